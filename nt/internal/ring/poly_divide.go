package ring

import (
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// exact refuses an operation whose result jumps with the unknown digits of an
// inexact polynomial.
func (a Poly) exact(operation string) {
	if !a.ring.IsExact() {
		panic(task.Faultf("%s needs exact coefficients, not those of %v", operation, a.ring))
	}
}

// A euclidean form of coefficients has something better than Euclid's algorithm.
// The result is over the ring of b.
type euclidean interface {
	gcd(b Poly) Poly
	resultant(b Poly) Elem // neither is 0
}

// DivRem returns the quotient and remainder of a by b. They are over the
// fraction field, unless b's leading coefficient is a unit.
func (a Poly) DivRem(b Poly) (q, r Poly) {
	if b.Degree() < 0 {
		panic(ErrDivisionByZero)
	}
	R := a.ring
	divisor := a.with(b)
	if !R.HasFractions() {
		R = R.Narrow(b.Lead().Inv().InFractions()).ring
	}
	q.c, r.c = a.c.divRem(divisor)
	q.ring, r.ring = R, R
	return q, r
}

// Div returns the quotient of a by b.
func (a Poly) Div(b Poly) Poly {
	q, _ := a.DivRem(b)
	return q
}

// Rem returns the remainder of a by b.
func (a Poly) Rem(b Poly) Poly {
	_, r := a.DivRem(b)
	return r
}

// Monic returns a divided by its leading coefficient, over the fraction field.
// It leaves 0 alone.
func (a Poly) Monic() Poly {
	if a = a.OverField(); a.Degree() < 0 {
		return a
	}
	return a.Scale(a.Lead().Inv())
}

// GCD returns the greatest common divisor: monic over the fractions, but over Z with
// a positive leading coefficient. Over a ring with divisors of zero it is the monic
// generator of the ideal (a, b), and panics if Euclid's algorithm meets one of them.
func (a Poly) GCD(b Poly) Poly {
	a.with(b)
	a.exact("a gcd")
	if form, ok := a.c.(euclidean); ok {
		return form.gcd(Poly{a.ring, b.c})
	}
	a, b = a.OverField(), b.OverField()
	for !b.IsZero() {
		b = b.Monic()
		a, b = b, a.Rem(b)
	}
	return a.Monic()
}

// XGCD returns the monic gcd g, and the u and v of least degree with
// ua + vb = g, over the fraction field.
func (a Poly) XGCD(b Poly) (g, u, v Poly) {
	a.with(b)
	a.exact("a gcd")
	if r := a.ring; r.IsFiniteField() {
		g, u, v := a.Finite().XGCD(b.Finite())
		return r.PolyFromFinite(g), r.PolyFromFinite(u), r.PolyFromFinite(v)
	}
	a, b = a.OverField(), b.OverField()
	g, u = a, a.ring.PolyFromInts(1)
	// Monic remainders keep the coefficients small.
	for h, w := b, a.ring.Poly(); !h.IsZero(); {
		inverse := h.Lead().Inv()
		h, w = h.Scale(inverse), w.Scale(inverse)
		q, r := g.DivRem(h)
		g, u, h, w = h, w, r, u.Sub(q.Mul(w))
	}
	if g.IsZero() {
		return g, g, g
	}
	if g, u = g.Monic(), u.Scale(g.Lead().Inv()); b.IsZero() {
		return g, u, b
	}
	return g, u, g.Sub(u.Mul(a)).Div(b)
}

// Resultant returns the resultant of a and b.
func (a Poly) Resultant(b Poly) Elem {
	a.with(b)
	a.exact("a resultant")
	r := a.ring
	if a.IsZero() || b.IsZero() {
		return r.Zero()
	}
	if form, ok := a.c.(euclidean); ok {
		return form.resultant(Poly{r, b.c})
	}
	if z, ok := a.euclideanResultant(b); ok {
		return z
	}
	return need[Resultants](r, "a resultant").Resultant(a, b)
}

// euclideanResultant returns the resultant of two exact polynomials, neither of them
// 0, unless Euclid's algorithm meets a divisor of zero.
func (a Poly) euclideanResultant(b Poly) (z Elem, ok bool) {
	R := a.ring
	ok = Invertible(func() {
		a, b, z = a.OverField(), b.OverField(), R.fractions.One()
		for b.Degree() > 0 {
			// Res(a, b) = ±lead(b)^(deg a − deg r)·Res(b, r), for r = a mod b.
			r := a.Rem(b)
			z = z.Mul(b.Lead().Pow(a.Degree() - max(r.Degree(), 0)))
			if a.Degree()%2 == 1 && b.Degree()%2 == 1 {
				z = z.Neg()
			}
			a, b = b, r
		}
		z = R.Narrow(z.Mul(b.Lead().Pow(a.Degree())))
	})
	return z, ok
}

// Discriminant returns the discriminant, which is 0 for a constant.
func (a Poly) Discriminant() Elem {
	n, derivative := a.Degree(), a.Derivative()
	if derivative.IsZero() {
		return a.ring.Zero()
	}
	// In characteristic p the derivative's degree may be less than n − 1.
	d := a.Resultant(derivative).InFractions().Mul(a.Lead().InFractions().Pow(n - 2 - derivative.Degree()))
	if n%4 >= 2 {
		d = d.Neg()
	}
	return task.Must(a.ring.Convert(d))
}
