package zpoly

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// longDivision divides a by b ≠ 0. Its caller chooses each coefficient q of the
// quotient from the leading coefficient of what is left, or gives up.
func longDivision(a, b Poly, choose func(q, top *big.Int) bool) (quotient, remainder Poly, ok bool) {
	if len(a) < len(b) {
		return nil, a, true
	}
	r := generate(len(a), func(z *big.Int, i int) { z.Set(a[i]) })
	q := make(Poly, len(a)-len(b)+1)
	product := new(big.Int)
	for i := len(q) - 1; i >= 0; i-- {
		task.Poll()
		if q[i] = new(big.Int); !choose(q[i], r[i+b.Degree()]) {
			return nil, nil, false
		}
		for j, c := range b[:b.Degree()] {
			if c.Sign() != 0 {
				r[i+j].Sub(r[i+j], product.Mul(q[i], c))
			}
		}
	}
	return New(q...), r.Trunc(b.Degree()), true
}

// divideOverZ divides a by b if the quotient has integer coefficients.
func divideOverZ(a, b Poly) (q, r Poly, ok bool) {
	rest := new(big.Int)
	return longDivision(a, b, func(q, top *big.Int) bool {
		q.QuoRem(top, b.Lead(), rest)
		return rest.Sign() == 0
	})
}

// DivExact returns a/b, if b ≠ 0 divides a in Z[x].
func (a Poly) DivExact(b Poly) (Poly, bool) {
	q, r, ok := divideOverZ(a, b)
	return q, ok && len(r) == 0
}

// PseudoDivRem returns q and r with scale·a = qb + r and deg r < deg b, where
// scale is a power of b's leading coefficient, and 1 if that is enough.
func (a Poly) PseudoDivRem(b Poly) (q, r Poly, scale *big.Int) {
	if q, r, ok := divideOverZ(a, b); ok {
		return q, r, one
	}
	scale = integer.Pow(b.Lead(), len(a)-len(b)+1)
	q, r, _ = divideOverZ(a.Scale(scale), b)
	return q, r, scale
}

// DivRemMod divides a by the monic b, modulo m.
func (a Poly) DivRemMod(b Poly, m *big.Int) (q, r Poly) {
	q, r, _ = longDivision(a, b, func(q, top *big.Int) bool {
		q.Mod(top, m)
		return true
	})
	return q, r.Mod(m)
}
