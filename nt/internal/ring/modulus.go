package ring

import (
	"math"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// A Modulus is a polynomial of positive degree over a ring with fractions, prepared
// for many reductions. The arguments of its methods are reduced, except that of Reduce.
type Modulus struct {
	f     Poly
	flat  *ffpoly.Modulus // over a finite field
	monic zpoly.Poly      // the numerator of f, if that is short and monic
}

// NewModulus prepares f over the fractions of its ring.
func NewModulus(f Poly) Modulus {
	m := Modulus{f: f.OverField()}
	if f.ring.IsFiniteField() {
		m.flat = ffpoly.NewModulus(f.Finite())
	}
	if f.ring.IsRational() && f.Degree() <= zpoly.MaxShortModulus {
		if c, ok := asRatPoly(f.c); ok && isOne(c.num.Lead()) {
			m.monic = c.num
		}
	}
	return m
}

// Reduce returns a mod f.
func (m Modulus) Reduce(a Poly) Poly {
	if m.flat != nil {
		return m.f.ring.PolyFromFinite(m.flat.Reduce(a.Finite()))
	}
	return a.Rem(m.f)
}

// Mul returns ab mod f.
func (m Modulus) Mul(a, b Poly) Poly {
	if m.flat != nil {
		return m.f.ring.PolyFromFinite(m.flat.MulMod(a.Finite(), b.Finite()))
	}
	if m.monic == nil || a.isRationalList() || b.isRationalList() {
		return a.Mul(b).Rem(m.f)
	}
	if z := wordMulMod(a.c, b.c, m.f.c); z != nil {
		return Poly{QQ, z}
	}
	x, y := wide(a.c), wide(b.c)
	return Poly{QQ, lowestTerms(x.num.MulMod(y.num, m.monic), times(x.den, y.den))}
}

// MulPolys returns the product of two polynomials whose coefficients are residues. It is Kronecker's
// substitution: those are spaced so widely in one polynomial that their products do not overlap.
func (m Modulus) MulPolys(x, y []Value) []Value {
	R, width := m.f.ring, 2*m.f.Degree()-1
	product := R.spread(x, width).MulChecked(R.spread(y, width))
	z := make([]Value, len(x)+len(y)-1)
	for i := range z {
		task.Poll()
		z[i] = m.Reduce(product.slice(i*width, width)).Value()
	}
	return z
}

// spread returns Σ aᵢ·x^(i·width), for the polynomials aᵢ with the given values.
func (r *Ring) spread(values []Value, width int) Poly {
	if z := spreadWords(values, width); z != nil {
		return Poly{r, z}
	}
	c := make([]Elem, 0, len(values)*width)
	for _, v := range values {
		for i := range width {
			c = append(c, r.PolyOf(v).Coeff(i))
		}
	}
	return r.Poly(c...)
}

// slice returns the n terms of a from the first on, divided by x^first.
func (a Poly) slice(first, n int) Poly {
	end := min(first+n, a.c.length())
	first = min(first, end)
	switch c := a.c.(type) {
	case *wordPoly:
		return Poly{a.ring, copyWords(c.num[first:end]).over(c.den)}
	case ratPoly:
		return Poly{a.ring, lowestTerms(zpoly.New(slices.Clone(c.num[first:end])...), c.den)}
	}
	c := make([]Elem, end-first)
	for i := range c {
		c[i] = a.Coeff(first + i)
	}
	return a.ring.Poly(c...)
}

// Pow returns aᵉ mod f, for e ≥ 0.
func (m Modulus) Pow(t *task.Task, a Poly, e *big.Int) Poly {
	r := m.f.ring
	switch {
	case m.flat == nil:
		return m.power(t, a, e)
	case a.Equal(r.X()):
		return r.PolyFromFinite(m.flat.PowX(t, e))
	}
	return r.PolyFromFinite(m.flat.PowMod(t, a.Finite(), e))
}

// power squares and multiplies. Coefficients that have come to double with each
// square will go on so, and then it refuses at once a result past the limits.
func (m Modulus) power(t *task.Task, a Poly, e *big.Int) Poly {
	if e.Sign() == 0 {
		return m.f.ring.PolyFromInts(1)
	}
	z, size := a, 0.0
	// Below this size, doubling proves nothing: 1 + x modulo xⁿ doubles up to the exponent n, and then stops.
	n := float64(m.f.Degree())
	noise := 1024 + a.CoeffBits(32+4*n) + m.f.CoeffBits(32*n)
	for left := e.BitLen() - 2; left >= 0; left-- {
		t.Check()
		if n*size > MaxPolyBits/4 {
			z.checkProduct(z, math.MaxInt)
		}
		z = m.Mul(z, z)
		if e.Bit(left) == 1 {
			z = m.Mul(z, a)
		}
		if m.f.ring.properties.Bits > 0 {
			continue
		}
		last := size
		size = z.CoeffBits(1)
		CheckSize(float64(z.terms()-1), size)
		if last > noise && size > 1.9*last {
			CheckSize(float64(z.terms()-1), math.Ldexp(0.9*size, left))
		}
	}
	return z
}

// A ModularInverter inverts modulo a polynomial where Euclid's algorithm cannot, as
// the degree of an inexact remainder is not known. It panics if there is no inverse.
type ModularInverter interface {
	InvMod(a, f Poly) Poly
}

// Inv returns 1/a mod f, or else false and their monic gcd.
func (m Modulus) Inv(a Poly) (Poly, bool) {
	if m.flat != nil {
		z, ok := m.flat.InvMod(a.Finite())
		return m.f.ring.PolyFromFinite(z), ok
	}
	if inverter, ok := m.f.ring.kind.(ModularInverter); ok {
		return inverter.InvMod(a, m.f), true
	}
	g, inverse := a.OverField().bezout(m.f)
	if !g.IsOne() {
		return g, false
	}
	return inverse, true
}

// PowMod returns aᵉ mod f over the fractions. A negative e needs a to be
// coprime to f.
func (a Poly) PowMod(t *task.Task, e *big.Int, f Poly) Poly {
	a = a.OverField().Rem(f.OverField())
	if f.Degree() == 0 {
		return a
	}
	m := NewModulus(f)
	if e.Sign() >= 0 {
		return m.Pow(t, a, e)
	}
	inverse, ok := m.Inv(a)
	if !ok {
		panic(NotInvertible{PolyFactor: inverse, What: "the polynomial"}.Fault())
	}
	return m.Pow(t, inverse, new(big.Int).Neg(e))
}

// ComposeMod returns a(g) mod f over the fractions, by Brent and Kung's method.
func (a Poly) ComposeMod(t *task.Task, g, f Poly) Poly {
	a, g, f = a.OverField(), g.OverField(), f.OverField()
	a.with(g)
	g = g.Rem(f)
	if a.ring.IsFiniteField() && f.Degree() > 0 {
		return a.ring.PolyFromFinite(ffpoly.NewModulus(f.Finite()).Compose(t, a.Finite(), g.Finite()))
	}
	return a.substitute(g, func(x, y Poly, _ int) Poly {
		t.Check()
		return x.MulChecked(y).Rem(f)
	}).Rem(f)
}

// maxBabyBits bounds the powers that a composition keeps.
const maxBabyBits = 1 << 29

// substitute returns a(g) in a quotient ring, with about 2√n of its products: each
// block of a is a combination of the first powers of g, and Horner's rule joins the
// blocks. It tells mul by what power of g the product is still to be multiplied.
func (a Poly) substitute(g Poly, mul func(x, y Poly, later int) Poly) Poly {
	r, c := a.ring, a.Coeffs()
	powers, giant := []Poly{r.PolyFromInts(1)}, g
	// Horner's rule alone loses the fewest digits.
	for r.IsExact() && len(powers)*len(powers) < len(c) && len(powers)*giant.bits() < maxBabyBits {
		powers, giant = append(powers, giant), mul(giant, g, 0)
	}
	z, k := r.Poly(), len(powers)
	for first := (len(c) - 1) / k * k; first >= 0; first -= k {
		z = mul(z, giant, first).Add(r.Combination(c[first:min(first+k, len(c))], powers))
	}
	return z
}
