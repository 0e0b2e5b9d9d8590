package padic

// Newton's method in Z_p, in place. If f(x) = pᵏv, then x − pᵏ·v/f′(x) is a root to 2k digits,
// and the quotient counts only modulo pᵏ. So all but the value of f is work on half the digits.
// The inverse of the slope is improved along with the root. Extensions use residues.go.

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// An equation sets value to f(x) modulo m, and slope to f′(x) modulo half, where f has the constants c.
// Neither need be the least residue.
type equation func(value, slope, x *big.Int, c []*big.Int, m, half *power)

// LiftRoot returns the root of f modulo pⁿ that reduces to 0 ≤ x < p, a simple root modulo p.
func (r *Ring) LiftRoot(f []*big.Int, x *big.Int, n int) *big.Int {
	c, m := make([]*big.Int, len(f)), r.power(n)
	for i := range c {
		c[i] = m.least(f[i])
	}
	return r.hensel(x, polynomial, c, n)
}

// hensel lifts x, a simple root of f modulo p, to n digits.
func (r *Ring) hensel(x *big.Int, f equation, c []*big.Int, n int) *big.Int {
	t := borrow()
	r.henselWith(t, t[3].Set(x), f, c, n)
	x = new(big.Int).Set(&t[3])
	t.release()
	return x
}

// henselWith is hensel in place. It leaves −1/f′(x) to ⌈n/2⌉ digits in t[0], for n > 1.
func (r *Ring) henselWith(t *spare, x *big.Int, f equation, c []*big.Int, n int) {
	if n == 1 {
		return
	}
	k := (n + 1) / 2
	m, half := r.power(n), r.power(k)
	c = m.shortened(c)
	r.henselWith(t, x, f, c, k)
	task.Poll()
	inverse, value, slope := &t[0], &t[1], &t[2]
	f(value, slope, x, c, m, half)
	if k == 1 {
		half.reduce(inverse, inverse.Neg(bigint.ModInverse(inverse, slope, r.P)))
	} else {
		// With w ≈ −1/s, the error 1 + sw is squared by w ← w + w(1 + sw).
		half.mulAdd(inverse, inverse, half.mulAdd(slope, slope, inverse, unit[0]), inverse)
	}
	r.power(n-k).mul(value, half.quo(value, value), inverse)
	x.Add(x, bigint.Mul(slope, value, half.Int))
}

// shortened returns the constants modulo m, in a new list if one of them is long.
func (m *power) shortened(c []*big.Int) []*big.Int {
	if !slices.ContainsFunc(c, func(a *big.Int) bool { return len(a.Bits()) > max(len(m.Bits()), 4) }) {
		return c
	}
	short := make([]*big.Int, len(c))
	for i, a := range c {
		short[i] = m.least(a)
	}
	return short
}

// polynomial is the equation Σ cᵢxⁱ = 0, of degree at least 1, by Horner's rule.
func polynomial(value, slope, x *big.Int, c []*big.Int, m, half *power) {
	value.Set(c[len(c)-1])
	slope.SetUint64(0)
	for _, a := range slices.Backward(c[:len(c)-1]) {
		task.Poll()
		half.mulAdd(slope, slope, x, value)
		m.mulAdd(value, value, x, a)
	}
}

// binomial returns the equation xᵉ = c₀, for e ≥ 2.
func binomial(e *big.Int) equation {
	below := new(big.Int).Sub(e, unit[0])
	return func(value, slope, x *big.Int, c []*big.Int, m, half *power) {
		m.exp(slope, x, below)
		value.Sub(m.mul(value, slope, x), c[0])
		half.mul(slope, slope, e)
	}
}

// invert sets z = 1/a to n digits, for a unit 0 < a < pⁿ that is not z.
func (r *Ring) invert(z, a *big.Int, n int) *big.Int {
	m, k := r.power(n), (n+1)/2
	switch {
	case m.mask != nil && n <= 64:
		return z.SetUint64(limb.InvWord(a.Uint64()) & m.mask.Uint64())
	case m.word != 0:
		inverse, _ := integer.InvMod64(a.Uint64(), m.word)
		return z.SetUint64(inverse)
	case n == 1 || m.mask == nil && a.BitLen() <= gcdInverseBits:
		return bigint.ModInverse(z, a, m.Int)
	}
	half, t := r.power(k), borrow()
	r.invert(z, half.reduce(&t[0], a), k)
	// With az = 1 − pᵏv, the inverse is z + pᵏ·vz.
	task.Poll()
	v := half.quo(&t[0], t[0].Sub(unit[0], bigint.Mul(&t[1], a, z)))
	rest := r.power(n - k)
	rest.mul(v, rest.reduce(v, v), z)
	z.Add(z, bigint.Mul(&t[1], v, half.Int))
	t.release()
	return z
}

// dyadicRoot sets z to the square root of u ≡ 1 mod 8 that is 1 mod 4. From n digits of u it finds n − 1.
func (r *Ring) dyadicRoot(z, u *big.Int, n int) {
	t := borrow()
	r.power(n-1).mul(z, u, r.dyadicInverseRoot(t, u, n))
	t.release()
}

// dyadicInverseRoot returns y ≡ 1 mod 4 with uy² ≡ 1 mod 2ⁿ, in t[0].
// If that holds modulo 2ᵏ, then y + y(1 − uy²)/2 serves modulo 2²ᵏ⁻².
func (r *Ring) dyadicInverseRoot(t *spare, u *big.Int, n int) *big.Int {
	if n <= 64 {
		low, y := uint64(u.Bits()[0]), uint64(1)
		for k := 3; k < n; k = 2*k - 2 {
			y += y * ((1 - low*y*y) >> 1)
		}
		return t[0].SetUint64(y)
	}
	y, m := r.dyadicInverseRoot(t, u, (n+3)/2), r.power(n)
	task.Poll()
	defect := m.mul(&t[1], m.mul(&t[1], y, y), m.reduce(&t[2], u))
	defect.Sub(unit[0], defect)
	return m.mulAdd(y, y, defect.Rsh(defect, 1), y)
}
