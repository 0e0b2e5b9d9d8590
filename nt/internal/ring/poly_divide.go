package ring

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// exact refuses an operation whose result jumps with the unknown digits of a
// p-adic polynomial.
func (a Poly) exact(operation string) {
	if a.ring.padic != nil {
		panic(task.Faultf("%s needs exact coefficients, not those of %v", operation, a.ring))
	}
}

// DivRem returns the quotient and remainder of a by b. They are over the
// fraction field, unless b's leading coefficient is a unit.
func (a Poly) DivRem(b Poly) (q, r Poly) {
	if b.Degree() < 0 {
		panic(errDivisionByZero)
	}
	R := a.ring
	if !R.IsField() {
		if _, err := R.Convert(b.Lead().Inv()); err != nil {
			R = R.fractions
		}
	}
	q.c, r.c = a.c.divRem(R.fractions, a.with(b))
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

// GCD returns the greatest common divisor: monic over a field, and over Z with
// a positive leading coefficient.
func (a Poly) GCD(b Poly) Poly {
	a.with(b)
	a.exact("a gcd")
	if a.ring.finite != nil {
		return a.ring.PolyFromFinite(a.Finite().GCD(b.Finite()))
	}
	x, _ := a.Fraction()
	y, _ := b.Fraction()
	if a.ring == ZZ {
		return ZZ.PolyFromZ(x.GCD(y).Scale(y.Content(x.Content(new(big.Int)))))
	}
	return QQ.PolyFromZ(x.GCD(y)).Monic()
}

// XGCD returns the monic gcd g, and the u and v of least degree with
// ua + vb = g, over the fraction field.
func (a Poly) XGCD(b Poly) (g, u, v Poly) {
	a.with(b)
	a.exact("a gcd")
	if r := a.ring; r.finite != nil {
		g, u, v := a.Finite().XGCD(b.Finite())
		return r.PolyFromFinite(g), r.PolyFromFinite(u), r.PolyFromFinite(v)
	}
	a, b = a.OverField(), b.OverField()
	g, u = a, QQ.PolyFromInts(1)
	// Monic remainders keep the coefficients small.
	for h, w := b, QQ.Poly(); !h.IsZero(); {
		h, w = h.Monic(), w.Scale(h.Lead().Inv())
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
	if r.finite != nil {
		return r.FromLimbs(a.Finite().Resultant(b.Finite()))
	}
	x, dx := a.Fraction()
	y, dy := b.Fraction()
	den := zz.Mul(integer.Pow(dx, b.Degree()), integer.Pow(dy, a.Degree()))
	return Elem{ring: r, rat: new(big.Rat).SetFrac(x.Resultant(y), den)}
}

// Discriminant returns the discriminant, which is 0 for a constant.
func (a Poly) Discriminant() Elem {
	n, derivative := a.Degree(), a.Derivative()
	if derivative.IsZero() {
		return a.ring.Zero()
	}
	// In characteristic p the derivative's degree may be less than n − 1.
	d := a.Resultant(derivative).inField().Mul(a.Lead().inField().Pow(n - 2 - derivative.Degree()))
	if n%4 >= 2 {
		d = d.Neg()
	}
	return task.Must(a.ring.Convert(d))
}

// PowMod returns aᵉ mod f over the fraction field. A negative e needs a to be
// coprime to f.
func (a Poly) PowMod(t *task.Task, e *big.Int, f Poly) Poly {
	a, f = a.OverField(), f.OverField()
	if a = a.Rem(f); f.Degree() == 0 {
		return a
	}
	if e.Sign() < 0 {
		g, inverse, _ := a.XGCD(f)
		if !g.IsOne() {
			panic(task.Faultf("%w: the polynomial shares the factor %v with the modulus", errDivisionByZero, g))
		}
		a, e = inverse, new(big.Int).Neg(e)
	}
	r := a.ring
	if r.finite == nil {
		return Power(r.PolyFromInts(1), a, e, func(x, y Poly) Poly { return x.Mul(y).Rem(f).checked() })
	}
	m := ffpoly.NewModulus(f.Finite())
	if a.Equal(r.X()) {
		return r.PolyFromFinite(m.PowX(t, e))
	}
	return r.PolyFromFinite(m.PowMod(t, a.Finite(), e))
}

// ComposeMod returns a(g) mod f over the fraction field: by Brent and Kung's
// method over a finite field, and else by Horner's rule.
func (a Poly) ComposeMod(t *task.Task, g, f Poly) Poly {
	a, g, f = a.OverField(), g.OverField(), f.OverField()
	a.with(g)
	if g = g.Rem(f); a.ring.finite != nil && f.Degree() > 0 {
		return a.ring.PolyFromFinite(ffpoly.NewModulus(f.Finite()).Compose(t, a.Finite(), g.Finite()))
	}
	z := a.ring.Poly()
	for i := a.Degree(); i >= 0; i-- {
		z = z.Mul(g).Add(a.Coeff(i).Constant()).Rem(f)
	}
	return z
}
