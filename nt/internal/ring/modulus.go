package ring

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Modulus is a polynomial of positive degree over a ring with fractions, prepared
// for many reductions. The arguments of its methods are reduced, except that of Reduce.
type Modulus struct {
	f    Poly
	flat *ffpoly.Modulus // over a finite field
}

// NewModulus prepares f over the fractions of its ring.
func NewModulus(f Poly) Modulus {
	m := Modulus{f: f.OverField()}
	if f.ring.IsFiniteField() {
		m.flat = ffpoly.NewModulus(f.Finite())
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
	return a.Mul(b).Rem(m.f)
}

// Pow returns aᵉ mod f, for e ≥ 0.
func (m Modulus) Pow(t *task.Task, a Poly, e *big.Int) Poly {
	r := m.f.ring
	switch {
	case m.flat == nil:
		return Power(r.PolyFromInts(1), a, e, func(x, y Poly) Poly { return m.Mul(x, y).checked() })
	case a.Equal(r.X()):
		return r.PolyFromFinite(m.flat.PowX(t, e))
	}
	return r.PolyFromFinite(m.flat.PowMod(t, a.Finite(), e))
}

// Inv returns 1/a mod f by Euclid's algorithm, or else false and their monic gcd.
func (m Modulus) Inv(a Poly) (Poly, bool) {
	if m.flat != nil {
		z, ok := m.flat.InvMod(a.Finite())
		return m.f.ring.PolyFromFinite(z), ok
	}
	g, inverse, _ := a.XGCD(m.f)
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

// ComposeMod returns a(g) mod f over the fractions: by Brent and Kung's
// method over a finite field, and else by Horner's rule.
func (a Poly) ComposeMod(t *task.Task, g, f Poly) Poly {
	a, g, f = a.OverField(), g.OverField(), f.OverField()
	a.with(g)
	g = g.Rem(f)
	if a.ring.IsFiniteField() && f.Degree() > 0 {
		return a.ring.PolyFromFinite(ffpoly.NewModulus(f.Finite()).Compose(t, a.Finite(), g.Finite()))
	}
	z := a.ring.Poly()
	for i := a.Degree(); i >= 0; i-- {
		z = z.Mul(g).Add(a.Coeff(i).Constant()).Rem(f)
	}
	return z
}
