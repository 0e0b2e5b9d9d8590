package bigint

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// GCD sets z to the greatest common divisor of x and y, which is not negative,
// and returns z. For n limbs it costs O(log n) products of that length.
func GCD(z, x, y *big.Int) *big.Int {
	if length(x) < length(y) {
		x, y = y, x
	}
	switch length(y) {
	case 0:
		return z.Abs(x)
	case 1:
		return z.SetUint64(gcdWord(x, lowWord(y)))
	}
	e := newEuclid(x, y, 0)
	e.gcdOnly = true
	e.reduce(0)
	z.Set(&e.v[0])
	e.release()
	return z
}

// gcdWord returns gcd(x, w), for w > 0.
func gcdWord(x *big.Int, w uint64) uint64 {
	switch {
	case w == 1:
		return 1
	case length(x) == 1:
		return limb.GCD(lowWord(x), w)
	}
	return limb.GCD(limb.Rem(limb.Words(x), w), w)
}

// XGCD sets g = gcd(x, y) = ux + vy, with the cofactors of Euclid's algorithm, and
// returns g. Either of u and v may be nil.
func XGCD(g, u, v, x, y *big.Int) *big.Int {
	if x.Sign() == 0 || y.Sign() == 0 {
		return g.GCD(u, v, x, y)
	}
	e := newEuclid(y, x, 1)
	e.reduce(0)
	// Both numbers are now g, so m₁₁ and −m₁₂ are cofactors of |x|. Euclid's is the smaller.
	gcd, cofactor := &e.v[0], &e.rows[0][0]
	if other := &e.rows[0][1]; other.Cmp(cofactor) < 0 {
		cofactor = other.Neg(other)
	}
	negateIf(x.Sign() < 0, cofactor)
	if v != nil {
		rest := e.t[0].Sub(gcd, Mul(&e.t[1], cofactor, x))
		DivExact(v, rest, y)
	}
	if u != nil {
		u.Set(cofactor)
	}
	g.Set(gcd)
	e.release()
	return g
}

// ModInverse sets z = 1/x mod m, for m ≠ 0, and returns z. If x is no unit it
// returns nil and leaves z alone.
func ModInverse(z, x, m *big.Int) *big.Int {
	if m.CmpAbs(one) == 0 {
		return z.SetUint64(0)
	}
	e := newEuclid(m, x, 1)
	defer e.release()
	e.untilOne = true
	e.reduce(0)
	// Modulo m the pair is −m₁₂|x| and m₁₁|x|.
	i := 1 - e.larger()
	if !isOne(&e.v[i]) {
		return nil
	}
	u := &e.rows[0][1-i]
	if (i == 0) != (x.Sign() < 0) {
		u.Sub(e.t[0].Abs(m), u)
	}
	return z.Set(u)
}

// EuclidUntil returns the first remainder r ≤ bound that Euclid's algorithm meets
// from a > b ≥ 0, counting b, with the cofactor t for which r ≡ tb modulo a. It
// costs no more than a gcd.
func EuclidUntil(a, b, bound *big.Int) (r, t *big.Int) {
	e := newEuclid(a, b, 1)
	e.reduce(bound.BitLen())
	last := 1
	for zero := new(big.Int); e.v[last].Cmp(bound) > 0; e.divide(last, zero) {
		last = e.larger()
	}
	r, t = new(big.Int).Set(&e.v[last]), new(big.Int).Set(&e.rows[0][1-last])
	e.release()
	return r, negateIf(last == 0, t)
}
