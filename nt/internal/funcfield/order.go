package funcfield

import (
	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// parts writes f ≠ 0 as (c/d)·(a + by) with a and b coprime. Then a + by
// vanishes at no inert place, and at no more than one place above each u, where
// its order is that of u in its norm.
func (f Function) parts() (a, b, c, d ring.Poly) {
	if f.IsZero() {
		panic(task.Faultf("the function 0 vanishes to every order, and has no divisor"))
	}
	a, b, d = f.Split()
	c = a.GCD(b)
	return a.Div(c), b.Div(c), c, d
}

// remove returns the n and the rest with a = uⁿ·rest, for a ≠ 0.
func remove(a, u ring.Poly) (n int, rest ring.Poly) {
	q, r := a.DivRem(u)
	if !r.IsZero() {
		return 0, a
	}
	n, rest = remove(q, u.Sqr())
	if q, r = rest.DivRem(u); r.IsZero() {
		return 2*n + 2, q
	}
	return 2*n + 1, rest
}

// Order returns the order of f ≠ 0 at P. It factors nothing.
func (f Function) Order(P Place) int {
	a, b, c, d := f.parts()
	if P.AtInfinity() {
		return 2*(d.Degree()-c.Degree()) - poleOrder(a, b)
	}
	zeros, _ := remove(c, P.U)
	poles, _ := remove(d, P.U)
	order := (zeros - poles) * P.ramification(f.E)
	if !P.Inert && a.Add(b.Mul(P.V)).Rem(P.U).IsZero() {
		zeros, _ = remove(norm(f.E, a, b), P.U)
		order += zeros
	}
	return order
}

// Eval returns f(P), or false at a pole.
func (f Function) Eval(P ec.Point) (ring.Elem, bool) {
	if f.IsZero() {
		return f.E.Ring.Zero(), true
	}
	if !P.IsZero() {
		a, okA := f.A.Eval(P.X)
		if b, okB := f.B.Eval(P.X); okA && okB {
			return a.Add(b.Mul(P.Y)), true
		}
	}
	if order := f.Order(PlaceOf(P)); order != 0 {
		return f.E.Ring.Zero(), order > 0
	}
	a, b, c, d := f.parts()
	if P.IsZero() {
		return a.Lead().Mul(c.Lead()), true
	}
	// Both halves vanish. With its mirror image, a + by becomes a function of x.
	mirror := a.Eval(P.X).Add(b.Eval(P.X).Mul(f.E.Neg(P).Y))
	value, _ := ring.NewFrac(c.Mul(norm(f.E, a, b)), d).Eval(P.X)
	return value.Div(mirror), true
}

// Divisor returns the divisor of f ≠ 0, with every zero and pole, rational or not.
func (f Function) Divisor(t *task.Task) Divisor {
	a, b, c, d := f.parts()
	terms := []Term{{Place{}, f.Order(Place{})}}
	var known []Place
	for _, factor := range norm(f.E, a, b).Factor(t) {
		P := Place{U: factor.Poly, V: rootOf(t, a, b, factor.Poly)}
		terms, known = append(terms, Term{P, factor.Exp}), append(known, P)
	}
	above := func(u ring.Poly) []Place {
		for _, P := range known {
			if P.U.Equal(u) {
				return withOpposite(f.E, P)
			}
		}
		return placesAbove(t, f.E, u)
	}
	for i, p := range []ring.Poly{c, d} {
		for _, factor := range p.Factor(t) {
			for _, P := range above(factor.Poly) {
				terms = append(terms, Term{P, (1 - 2*i) * factor.Exp * P.ramification(f.E)})
			}
		}
	}
	return NewDivisor(f.E, terms...)
}

// Degree returns the number of poles of f, with their orders. It factors nothing.
func (f Function) Degree() int {
	if f.B.IsZero() {
		return 2 * f.A.Degree()
	}
	// The degree is that in x of f's minimal equation d²T² − d(2a − bh)T + norm.
	a, b, d := f.Split()
	h, _ := f.E.Sides()
	equation := []ring.Poly{d.Sqr(), d.Mul(a.ScaleInt(2).Sub(b.Mul(h))), norm(f.E, a, b)}
	return max(equation[0].Degree(), equation[1].Degree(), equation[2].Degree()) - ring.Fold(equation, ring.Poly.GCD).Degree()
}
