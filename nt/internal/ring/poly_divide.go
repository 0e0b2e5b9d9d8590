package ring

import (
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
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

// divisionRing returns the ring of a quotient by b: the fraction field, unless b's leading coefficient is a unit.
func (a Poly) divisionRing(b Poly) *Ring {
	R := a.ring
	switch {
	case b.Degree() < 0:
		panic(ErrDivisionByZero)
	case R.HasFractions():
		return R
	case R == ZZ:
		if lead, _ := b.Lead().Int64(); lead == 1 || lead == -1 {
			return ZZ
		}
		return QQ
	}
	return R.Narrow(b.Lead().Inv().InFractions()).ring
}

// DivRem returns the quotient and remainder of a by b. They are over the
// fraction field, unless b's leading coefficient is a unit.
func (a Poly) DivRem(b Poly) (q, r Poly) {
	divisor, R := a.with(b), a.divisionRing(b)
	quotient, remainder := a.form().divRem(divisor)
	return Poly{R, quotient}, Poly{R, remainder}
}

// Div returns the quotient of a by b.
func (a Poly) Div(b Poly) Poly {
	q, _ := a.DivRem(b)
	return q
}

// Rem returns the remainder of a by b, in space that follows a and the result.
func (a Poly) Rem(b Poly) Poly {
	divisor, R := a.with(b), a.divisionRing(b)
	switch form := a.form().(type) {
	case native:
		return Poly{R, form.rem(divisor)}
	case densePoly:
		return Poly{R, form.rem(divisor.(densePoly))}
	}
	panic("a form of coefficients has no remainder")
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
	if form, ok := a.form().(euclidean); ok {
		return form.gcd(Poly{a.ring, b.c})
	}
	a, b = a.OverField(), b.OverField()
	for !b.IsZero() {
		b = b.Monic()
		a, b = b, a.Rem(b)
	}
	return a.Monic()
}

// cofactors returns the monic gcd g of a and b, which are over a field and not 0, with a/g and b/g.
func (a Poly) cofactors(b Poly) (g, aRest, bRest Poly) {
	if x, y, ok := bothWords(a.c, b.c); ok && x.num.SurelyCoprime(y.num) {
		return QQ.PolyFromInts(1), a, b
	}
	if x, ok := asRatPoly(a.form()); ok {
		y := wide(a.with(b))
		common, xRest, yRest := x.num.Cofactors(y.num)
		if common.Degree() == 0 {
			return monicOverQ(common), a, b
		}
		lead := common.Lead()
		return monicOverQ(common), Poly{QQ, lowestTerms(xRest.Scale(lead), x.den)}, Poly{QQ, lowestTerms(yRest.Scale(lead), y.den)}
	}
	if g = a.GCD(b); g.Degree() == 0 {
		return g, a, b
	}
	return g, a.Div(g), b.Div(g)
}

// XGCD returns the monic gcd g, and the u and v of least degree with
// ua + vb = g, over the fraction field.
func (a Poly) XGCD(b Poly) (g, u, v Poly) {
	a.with(b)
	if r := a.ring; r.IsFiniteField() {
		g, u, v := a.Finite().XGCD(b.Finite())
		return r.PolyFromFinite(g), r.PolyFromFinite(u), r.PolyFromFinite(v)
	}
	a, b = a.OverField(), b.OverField()
	if u, v, ok := shortCofactors(a, b); ok {
		return QQ.PolyFromInts(1), u, v
	}
	if g, u = a.bezout(b); b.IsZero() {
		return g, u, b
	}
	return g, u, g.Sub(u.Mul(a)).Div(b)
}

// shortCofactors returns the u and v of XGCD for short coprime polynomials over Q. Times the resultant, both are integral.
func shortCofactors(a, b Poly) (u, v Poly, ok bool) {
	_, isPacked := a.c.(packed)
	_, bothPacked := b.c.(packed)
	if !isPacked || !bothPacked || max(a.Degree(), b.Degree()) >= zpoly.ShortSequence {
		return u, v, false
	}
	if a.Degree() > b.Degree() {
		v, u, ok = shortCofactors(b, a)
		return u, v, ok
	}
	x, y := wide(a.c), wide(b.c)
	first, resultant, ok := x.num.ShortInvMod(y.num)
	if !ok {
		return u, v, false
	}
	second, _, _ := zpoly.Poly{resultant}.Sub(first.Mul(x.num)).PseudoDivRem(y.num)
	return Poly{QQ, lowestTerms(first.Scale(x.den), resultant)}, Poly{QQ, lowestTerms(second.Scale(y.den), resultant)}, true
}

// bezout is XGCD without v, for a ring with fractions.
func (a Poly) bezout(b Poly) (g, u Poly) {
	a.exact("a gcd")
	if !a.ring.IsRational() || a.IsZero() || b.IsZero() {
		g, u, _ = a.euclid(b, func(Poly) bool { return true })
		return g, u
	}
	// The minors of Sylvester's matrix can dwarf the cofactors of sparse polynomials, which Euclid's algorithm finds in a few steps.
	if b.Degree() > minSparseDegree && a.isShort() && b.isShort() && a.Degree() <= 4*b.Degree() {
		steps, done := 0, false
		err := task.Try(func() {
			g, u, done = a.euclid(b, func(h Poly) bool {
				steps++
				return steps <= maxSparseSteps && h.isShort()
			})
		})
		if err == nil && done {
			return g, u
		}
	}
	gcd, cofactor := wide(a.form()).bezout(wide(a.with(b)))
	return Poly{QQ, gcd}, Poly{QQ, cofactor}
}

const (
	minSparseDegree = 128
	maxSparseSteps  = 40
)

// euclid is bezout by Euclid's algorithm, which it gives up at a divisor that does not suit.
func (a Poly) euclid(b Poly, suits func(divisor Poly) bool) (g, u Poly, done bool) {
	g, u = a, a.ring.PolyFromInts(1)
	// Monic remainders keep the coefficients small.
	for h, w := b, a.ring.Poly(); !h.IsZero(); {
		if !suits(h) {
			return g, u, false
		}
		inverse := h.Lead().Inv()
		h, w = h.Scale(inverse), w.Scale(inverse)
		q, r := g.DivRem(h)
		if r.IsZero() {
			return h, w, true
		}
		g, u, h, w = h, w, r, u.Sub(q.MulChecked(w))
	}
	if g.IsZero() {
		return g, g, true
	}
	return g.Monic(), u.Scale(g.Lead().Inv()), true
}

// Resultant returns the resultant of a and b.
func (a Poly) Resultant(b Poly) Elem {
	a.with(b)
	if finder, ok := a.ring.kind.(Resultants); ok && a.ring.Archimedean() != nil && min(a.Degree(), b.Degree()) >= 0 {
		return finder.Resultant(a, b)
	}
	a.exactOrArchimedean("a resultant")
	r := a.ring
	if a.IsZero() || b.IsZero() {
		return r.Zero()
	}
	if form, ok := a.form().(euclidean); ok {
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
	if _, ok := a.ring.kind.(Residues); ok && !a.ring.IsFiniteField() {
		// The leading coefficient may be no unit.
		return a.ring.SharedInt(a.lifted().Discriminant().Int())
	}
	// In characteristic p the derivative's degree may be less than n − 1.
	d, lead := a.Resultant(derivative).InFractions(), a.Lead().InFractions()
	if a.ring.IsRational() {
		d = d.Div(lead)
	} else {
		d = d.Mul(lead.Pow(n - 2 - derivative.Degree()))
	}
	if n%4 >= 2 {
		d = d.Neg()
	}
	return task.Must(a.ring.Convert(d))
}

// lifted returns a polynomial over [Residues] as one over Z.
func (a Poly) lifted() Poly { return a.Map(ZZ, Change(a.ring, ZZ)) }
