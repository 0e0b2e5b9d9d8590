package ec

import (
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/divpoly"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Division computes the division polynomials of one curve, each for the cost
// of a few products of its size. It is not safe for concurrent use.
type Division struct {
	sequence
	x ring.Poly
	a func(i int) ring.Poly // a₁, a₂, a₃, a₄, a₆
}

// A sequence is a [divpoly.Sequence] of polynomials. As an interface it keeps the
// generic type out of the export data, from which every cell would compile it again.
type sequence interface {
	F(n int) ring.Poly
	Square(n int) ring.Poly
	Torsion(n int) ring.Poly
	PsiSquared(n int) ring.Poly
	Multiple(n int, x ring.Poly) (num, den ring.Poly)
}

// Division returns a new calculator for E.
func (E *Curve) Division(t *task.Task) *Division {
	K := E.Ring
	var seeds [3]ring.Poly
	elements := divpoly.Ring[ring.Elem]{One: K.One(), Sub: ring.Elem.Sub, Mul: ring.Elem.Mul}
	for i, coefficients := range divpoly.Seeds(elements, ring.Elem.MulInt, E.B2, E.B4, E.B6, E.B8) {
		seeds[i] = K.Poly(coefficients...)
	}
	r := divpoly.Ring[ring.Poly]{One: elements.One.Constant(), Sub: ring.Poly.Sub, Mul: productUnder(t)}
	return &Division{divpoly.New(r, seeds), K.X(), func(i int) ring.Poly { return E.A()[i].Constant() }}
}

// productUnder returns a product that first checks for cancellation.
func productUnder(t *task.Task) func(a, b ring.Poly) ring.Poly {
	return func(a, b ring.Poly) ring.Poly {
		t.Check()
		switch { // the first terms of the sequence are 1
		case a.IsOne() && a.Ring().IsExact():
			return b
		case b.IsOne() && a.Ring().IsExact():
			return a
		}
		return a.Mul(b)
	}
}

// newDivision takes x and the coefficients as polynomials, so that the generic
// curve can put its own variables there, and a product that may be truncated.
func newDivision(mul func(a, b ring.Poly) ring.Poly, x, a1, a2, a3, a4, a6 ring.Poly) *Division {
	b2 := a1.Sqr().Add(a2.ScaleInt(4))
	b4 := a1.Mul(a3).Add(a4.ScaleInt(2))
	b6 := a3.Sqr().Add(a6.ScaleInt(4))
	b8 := b2.Mul(a6).Add(a2.Mul(a3).Sub(a1.Mul(a4)).Mul(a3)).Sub(a4.Sqr())
	r := divpoly.Ring[ring.Poly]{One: x.Ring().PolyFromInts(1), Sub: ring.Poly.Sub, Mul: mul}
	var seeds [3]ring.Poly
	for i, coefficients := range divpoly.Seeds(r, ring.Poly.ScaleInt, b2, b4, b6, b8) {
		seeds[i] = x.Ring().Poly()
		for _, c := range slices.Backward(coefficients) {
			seeds[i] = seeds[i].Mul(x).Add(c)
		}
	}
	return &Division{divpoly.New(r, seeds), x, func(i int) ring.Poly { return []ring.Poly{a1, a2, a3, a4, a6}[i] }}
}

// Psi returns u and v with ψₙ = u + vy.
func (d *Division) Psi(n int) (u, v ring.Poly) {
	if n%2 != 0 {
		return d.F(n), d.x.Ring().Poly()
	}
	return d.F(n).Mul(d.a(0).Mul(d.x).Add(d.a(2))), d.F(n).ScaleInt(2)
}

// Phi returns φₙ, so that x(nP) = φₙ/ψₙ².
func (d *Division) Phi(n int) ring.Poly {
	phi, _ := d.Multiple(n, d.x)
	return phi
}

// Omega returns u and v with ωₙ = u + vy, so that y(nP) = ωₙ/ψₙ³.
//
// The usual formula divides by 2. This one, which holds in every characteristic,
// comes from the addition law for nP + P: with g the right side of the equation,
//
//	ψ₂ωₙ = ψ₂yψₙ³ − (g′ − a₁y)ψₙ₊₁ψₙψₙ₋₁ + ψₙ₊₂ψₙ₋₁².
func (d *Division) Omega(n int) (u, v ring.Poly) {
	a1, a2, a3, a4, a6 := d.a(0), d.a(1), d.a(2), d.a(3), d.a(4)
	h := a1.Mul(d.x).Add(a3)
	slope := d.x.ScaleInt(3).Add(a2.ScaleInt(2)).Mul(d.x).Add(a4)
	triple := d.F(n + 1).Mul(d.F(n - 1)).Mul(d.F(n))
	cube := d.PsiSquared(n).Mul(d.F(n))
	u, v = d.F(n+2).Mul(d.Square(n-1)).Sub(slope.Mul(triple)), a1.Mul(triple)
	// ψ₂ = 2y + h, and ψ₂y = 2g − hy.
	twiceG := d.x.Add(a2).Mul(d.x).Add(a4).Mul(d.x).Add(a6).ScaleInt(2)
	if n%2 == 0 {
		return u.Add(twiceG.Mul(cube)), v.Sub(h.Mul(cube))
	}
	return h.Mul(u).Add(twiceG.Mul(v)), u.ScaleInt(2).Sub(h.Mul(v)).Add(cube)
}
