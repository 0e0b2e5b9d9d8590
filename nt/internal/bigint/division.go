package bigint

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// newtonLimbs is, for each path, the length of a quotient and divisor from which a [Divisor] beats long division.
var newtonLimbs = [...]int{limb.Generic: 10000, limb.AVX2: 1000, limb.IFMA: 40}

// isLong reports whether x/y is worth a reciprocal. As for products, the harmonic mean of two lengths decides.
func isLong(x, y *big.Int) bool {
	n, m := length(y), length(x)-length(y)+1
	return m > 0 && 2*n*m > newtonLimbs[limb.Current()]*(n+m)
}

func suitsLongDivision(x, y *big.Int) bool {
	return limb.Current() != limb.Generic && length(x) >= length(y) && length(y) >= 2
}

// QuoRem sets q to x/y rounded towards zero and r = x − qy, and returns both.
func QuoRem(q, r, x, y *big.Int) (*big.Int, *big.Int) {
	if !isLong(x, y) {
		return shortQuoRem(q, r, x, y)
	}
	negativeX, negativeY := x.Sign() < 0, y.Sign() < 0
	divisorFor(x, y).divide(q, r, x)
	return negateIf(negativeX != negativeY, q), negateIf(negativeX, r)
}

// shortQuoRem is QuoRem without a reciprocal.
func shortQuoRem(q, r, x, y *big.Int) (*big.Int, *big.Int) {
	if !suitsLongDivision(x, y) {
		return q.QuoRem(x, y, r)
	}
	negativeX, negativeY := x.Sign() < 0, y.Sign() < 0
	longDivide(q, r, x, y)
	return negateIf(negativeX != negativeY, q), negateIf(negativeX, r)
}

// DivMod sets q and m so that x = qy + m with 0 ≤ m < |y|, and returns both.
func DivMod(q, m, x, y *big.Int) (*big.Int, *big.Int) {
	if q == y || m == y {
		y = new(big.Int).Set(y)
	}
	QuoRem(q, m, x, y)
	switch {
	case m.Sign() >= 0:
		return q, m
	case y.Sign() > 0:
		return q.Sub(q, one), m.Add(m, y)
	}
	return q.Add(q, one), m.Sub(m, y)
}

// Quo sets z to x/y rounded towards zero, and returns z.
func Quo(z, x, y *big.Int) *big.Int {
	t := borrow()
	QuoRem(z, &t[0], x, y)
	t.release()
	return z
}

// Div sets z to the quotient of [DivMod], and returns z.
func Div(z, x, y *big.Int) *big.Int {
	t := borrow()
	DivMod(z, &t[0], x, y)
	t.release()
	return z
}

// Mod sets z to x mod y, in [0, |y|), and returns z.
func Mod(z, x, y *big.Int) *big.Int {
	if length(y) == 1 {
		return z.SetUint64(ModWord(x, lowWord(y)))
	}
	if x.Sign() > 0 && suitsLongDivision(x, y) && !isLong(x, y) {
		longDivide(nil, z, x, y)
		return z
	}
	t := borrow()
	DivMod(&t[0], &t[1], x, y)
	z.Set(&t[1]) // math/big would leave z as long as x
	t.release()
	return z
}

// ModWord returns x mod m in [0, m), without allocating.
func ModWord(x *big.Int, m uint64) uint64 {
	r := limb.Rem(limb.Words(x), m)
	if r != 0 && x.Sign() < 0 {
		return m - r
	}
	return r
}
