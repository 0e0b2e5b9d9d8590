// Package zpoly is arithmetic on polynomials in one variable over the integers,
// up to their factorisation.
package zpoly

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/integer"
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
func FromInts(c ...int64) Poly { return Words(c).Wide() }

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

// Size returns the total length of the coefficients in bits, and how many are not zero.
func (a Poly) Size() (bits, terms int) {
	for _, c := range a {
		if c.Sign() != 0 {
			bits, terms = bits+c.BitLen(), terms+1
		}
	}
	return bits, terms
}

// Valuation returns how often x divides a, or 0 if a is 0.
func (a Poly) Valuation() int {
	return max(slices.IndexFunc(a, func(c *big.Int) bool { return c.Sign() != 0 }), 0)
}

// Add returns a + b. It shares the coefficients that only the longer has.
func (a Poly) Add(b Poly) Poly {
	if len(a) < len(b) {
		a, b = b, a
	}
	if len(a) == len(b) {
		return generate(len(a), func(z *big.Int, i int) { z.Add(a[i], b[i]) })
	}
	z := slices.Clone(a)
	fill(z[:len(b)], func(z *big.Int, i int) { z.Add(a[i], b[i]) })
	return New(z...)
}

// Sub returns a − b.
func (a Poly) Sub(b Poly) Poly {
	if len(a) <= len(b) {
		return generate(len(b), func(z *big.Int, i int) { z.Sub(a.Coeff(i), b[i]) })
	}
	z := make(Poly, len(a))
	copy(z, a)
	fill(z[:len(b)], func(z *big.Int, i int) { z.Sub(a[i], b[i]) })
	return New(z...)
}

// Neg returns −a, which shares the digits of a.
func (a Poly) Neg() Poly {
	z, block := make(Poly, len(a)), make([]big.Int, len(a))
	for i, c := range a {
		if z[i] = block[i].SetBits(slices.Clip(c.Bits())); c.Sign() > 0 {
			z[i].Neg(z[i])
		}
	}
	return z
}

// isOne reports whether c = 1.
func isOne(c *big.Int) bool { return len(c.Bits()) == 1 && c.Bits()[0] == 1 && c.Sign() > 0 }

// power returns cᵉ, which may be c itself, or 1 for e ≤ 0.
func power(c *big.Int, e int) *big.Int {
	switch {
	case e <= 0:
		return one
	case e == 1 || isOne(c):
		return c
	}
	return integer.Pow(c, e)
}

// Scale returns c·a.
func (a Poly) Scale(c *big.Int) Poly {
	if isOne(c) {
		return a
	}
	return generate(len(a), func(z *big.Int, i int) { bigint.Mul(z, a[i], c) })
}

// Quo returns a/c, for c that divides every coefficient.
func (a Poly) Quo(c *big.Int) Poly {
	if isOne(c) {
		return a
	}
	return generate(len(a), func(z *big.Int, i int) { bigint.DivExact(z, a[i], c) })
}

// A reducer takes integers into [0, m), and keeps its work space between calls.
type reducer struct {
	m        *big.Int
	quotient big.Int
}

// reduce sets z, which is not x, to x mod m.
func (r *reducer) reduce(z, x *big.Int) {
	switch {
	case x.CmpAbs(r.m) < 0:
		z.Set(x)
	case r.m.IsUint64():
		z.SetUint64(integer.Mod64(x, r.m.Uint64()))
	default:
		bigint.QuoRem(&r.quotient, z, x, r.m)
	}
	if z.Sign() < 0 {
		z.Add(z, r.m)
	}
}

// Mod reduces every coefficient into [0, m).
func (a Poly) Mod(m *big.Int) Poly {
	if !slices.ContainsFunc(a, func(c *big.Int) bool { return c.Sign() < 0 || c.Cmp(m) >= 0 }) {
		return a
	}
	r := reducer{m: m}
	return generate(len(a), func(z *big.Int, i int) { r.reduce(z, a[i]) })
}

// centered reduces every coefficient into (−m/2, m/2].
func (a Poly) centered(m *big.Int) Poly {
	r, half := reducer{m: m}, new(big.Int).Rsh(m, 1)
	return generate(len(a), func(z *big.Int, i int) {
		if r.reduce(z, a[i]); z.Cmp(half) > 0 {
			z.Sub(z, m)
		}
	})
}

// Reverse returns the first n coefficients in the opposite order.
func (a Poly) Reverse(n int) Poly {
	z := make(Poly, n)
	for i := range z {
		z[i] = a.Coeff(n - 1 - i)
	}
	return New(z...)
}

// Inflate returns a(xᵏ), for k ≥ 1.
func (a Poly) Inflate(k int) Poly {
	z := slices.Repeat(Poly{zero}, max(a.Degree()*k+1, 0))
	for i, c := range a {
		z[i*k] = c
	}
	return z
}

// Spacing returns the largest k for which a is a polynomial in xᵏ, or 0 for a constant.
func (a Poly) Spacing() (k int) {
	for i := 1; i < len(a) && k != 1; i++ {
		if a[i].Sign() != 0 {
			k = int(integer.GCD64(uint64(k), uint64(i)))
		}
	}
	return k
}

// deflate returns the b and the largest k with a = b(xᵏ), for a that is not constant.
func (a Poly) deflate() (b Poly, k int) {
	k = a.Spacing()
	if k == 1 {
		return a, 1
	}
	return a.every(k), k
}

// every returns the coefficients of 1, xᵏ, x²ᵏ, ….
func (a Poly) every(k int) Poly {
	b := make(Poly, 0, len(a)/k+1)
	for i := 0; i < len(a); i += k {
		b = append(b, a[i])
	}
	return b
}

// productSpacing returns a k ≥ 1 such that in a and in b, which are not 0, exponents differ by multiples of k.
func productSpacing(a, b Poly) int {
	k := b.Shift(-b.Valuation()).Spacing()
	if k != 1 {
		k = int(integer.GCD64(uint64(k), uint64(a.Shift(-a.Valuation()).Spacing())))
	}
	return max(k, 1)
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
	k := new(big.Int)
	return generate(max(len(a)-1, 0), func(z *big.Int, i int) { z.Mul(a[i+1], k.SetInt64(int64(i+1))) })
}

// Integral returns the terms aᵢxⁱ/(first + i) over their least common denominator, for first > 0.
func (a Poly) Integral(first int) (num Poly, den *big.Int) {
	den, word := big.NewInt(1), new(big.Int)
	for i, c := range a {
		k := uint64(first + i)
		k /= integer.GCD64(k, integer.Mod64(c, k))
		if missing := k / integer.GCD64(k, integer.Mod64(den, k)); missing > 1 {
			den.Mul(den, word.SetUint64(missing))
		}
	}
	product := new(big.Int)
	return generate(len(a), func(z *big.Int, i int) {
		bigint.DivExact(z, bigint.Mul(product, a[i], den), word.SetInt64(int64(first+i)))
	}), den
}

// Content returns the non-negative gcd of start and the coefficients, which the caller must not change.
func (a Poly) Content(start *big.Int) *big.Int {
	w := borrow()
	g := w.result.Abs(start)
	for i := 0; i < len(a) && !isOne(g); i++ {
		// The ends are often the shortest, and the first to leave a gcd of 1.
		c := a[i/2]
		if i%2 == 0 {
			c = a[len(a)-1-i/2]
		}
		switch {
		case c.Sign() == 0:
		case g.Sign() == 0:
			g.Abs(c)
		case g.IsUint64():
			g.SetUint64(integer.GCD64(g.Uint64(), integer.Mod64(c, g.Uint64())))
		default:
			task.Poll()
			if _, rest := bigint.QuoRem(&w.spare[0], &w.spare[1], c, g); rest.Sign() != 0 {
				bigint.GCD(g, g, rest)
			}
		}
	}
	content := one
	if !isOne(g) {
		content = new(big.Int).Set(g)
	}
	w.release()
	return content
}

// Primitive returns a without its content, with a positive leading coefficient.
func (a Poly) Primitive() Poly {
	if a.Lead().Sign() < 0 {
		a = a.Neg()
	}
	if isOne(a.Lead()) {
		return a
	}
	return a.Quo(a.Content(zero))
}
