// Package zpoly is arithmetic on polynomials in one variable over the integers,
// up to their factorisation.
package zpoly

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ntt"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Poly lists its coefficients, least first; the last is not zero. Neither the
// list nor the integers in it ever change, so polynomials may share them.
type Poly []*big.Int

var (
	zero = new(big.Int)
	one  = big.NewInt(1)
)

// New returns the polynomial with coefficients c, which it keeps.
func New(c ...*big.Int) Poly {
	for len(c) > 0 && c[len(c)-1].Sign() == 0 {
		c = c[:len(c)-1]
	}
	return c
}

// FromInts returns the polynomial with coefficients c, least first.
func FromInts(c ...int64) Poly {
	return generate(len(c), func(z *big.Int, i int) { z.SetInt64(c[i]) })
}

// generate returns the polynomial whose n coefficients are set by set.
func generate(n int, set func(z *big.Int, i int)) Poly {
	block := make([]big.Int, n)
	c := make([]*big.Int, n)
	for i := range c {
		if i%64 == 63 {
			task.Poll()
		}
		c[i] = &block[i]
		set(c[i], i)
	}
	return New(c...)
}

// Degree returns the degree, which is −1 for 0.
func (a Poly) Degree() int { return len(a) - 1 }

// Coeff returns the coefficient of xⁱ, for any i.
func (a Poly) Coeff(i int) *big.Int {
	if i < 0 || i >= len(a) {
		return zero
	}
	return a[i]
}

// Lead returns the leading coefficient.
func (a Poly) Lead() *big.Int { return a.Coeff(len(a) - 1) }

// Equal reports whether a = b.
func (a Poly) Equal(b Poly) bool {
	return slices.EqualFunc(a, b, func(x, y *big.Int) bool { return x.Cmp(y) == 0 })
}

// Bits returns the length of the longest coefficient.
func (a Poly) Bits() int {
	bits := 0
	for _, c := range a {
		bits = max(bits, c.BitLen())
	}
	return bits
}

// Add returns a + b.
func (a Poly) Add(b Poly) Poly {
	return generate(max(len(a), len(b)), func(z *big.Int, i int) { z.Add(a.Coeff(i), b.Coeff(i)) })
}

// Sub returns a − b.
func (a Poly) Sub(b Poly) Poly {
	return generate(max(len(a), len(b)), func(z *big.Int, i int) { z.Sub(a.Coeff(i), b.Coeff(i)) })
}

// Neg returns −a.
func (a Poly) Neg() Poly { return Poly(nil).Sub(a) }

// Scale returns c·a.
func (a Poly) Scale(c *big.Int) Poly {
	if c.Cmp(one) == 0 {
		return a
	}
	return generate(len(a), func(z *big.Int, i int) { z.Mul(a[i], c) })
}

// Quo returns a/c, for c that divides every coefficient.
func (a Poly) Quo(c *big.Int) Poly {
	if c.Cmp(one) == 0 {
		return a
	}
	return generate(len(a), func(z *big.Int, i int) { z.Quo(a[i], c) })
}

// Mod reduces every coefficient into [0, m).
func (a Poly) Mod(m *big.Int) Poly {
	return generate(len(a), func(z *big.Int, i int) { z.Mod(a[i], m) })
}

// Mul returns ab, in time quasi-linear in its size.
func (a Poly) Mul(b Poly) Poly {
	if len(a) == 0 || len(b) == 0 {
		return nil
	}
	return ntt.MulPoly(a, b)
}

// Shift returns a·xᵏ; for k < 0 the terms of negative degree are dropped.
func (a Poly) Shift(k int) Poly {
	if k <= 0 || len(a) == 0 {
		return a[min(-min(k, 0), len(a)):]
	}
	return append(slices.Repeat(Poly{zero}, k), a...)
}

// Trunc returns a mod xⁿ.
func (a Poly) Trunc(n int) Poly { return New(a[:min(n, len(a))]...) }

// Derivative returns a′.
func (a Poly) Derivative() Poly {
	return generate(max(len(a)-1, 0), func(z *big.Int, i int) { z.Mul(a[i+1], big.NewInt(int64(i+1))) })
}

// EvalMod returns a(x) mod m, by Horner's rule.
func (a Poly) EvalMod(x, m *big.Int) *big.Int {
	z := new(big.Int)
	for _, c := range slices.Backward(a) {
		task.Poll()
		z.Mod(z.Add(z.Mul(z, x), c), m)
	}
	return z
}

// Content returns the non-negative gcd of start and the coefficients.
func (a Poly) Content(start *big.Int) *big.Int {
	g := new(big.Int).Abs(start)
	for _, c := range slices.Backward(a) {
		if g.Cmp(one) == 0 {
			break
		}
		task.Poll()
		g.GCD(nil, nil, g, c)
	}
	return g
}

// Primitive returns a without its content, with a positive leading coefficient.
func (a Poly) Primitive() Poly {
	content := a.Content(zero)
	if a.Lead().Sign() < 0 {
		content.Neg(content)
	}
	return a.Quo(content)
}
