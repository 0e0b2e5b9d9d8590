package funcfield

import (
	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Morphism is a map to the curve To, given by the functions X and Y on its
// domain. It is an affine point of To over the domain's function field.
type Morphism struct {
	To   *ec.Curve
	X, Y Function
}

// Identity returns the identity of E.
func Identity(E *ec.Curve) Morphism { return Morphism{E, X(E), Y(E)} }

// Translation returns the map P ↦ P + Q.
func Translation(E *ec.Curve, Q ec.Point) Morphism {
	if Q.IsZero() {
		return Identity(E)
	}
	return Identity(E).Add(Morphism{E, Constant(E, Q.X), Constant(E, Q.Y)})
}

// Neg returns P ↦ −m(P).
func (m Morphism) Neg() Morphism {
	return Morphism{m.To, m.X, m.Y.Add(m.X.Scale(m.To.A1)).AddConstant(m.To.A3).Neg()}
}

// Add returns P ↦ m(P) + n(P), for n ≠ −m.
func (m Morphism) Add(n Morphism) Morphism {
	E := m.To
	rise, run := n.Y.Sub(m.Y), n.X.Sub(m.X)
	if run.IsZero() {
		rise = m.X.Scale(E.Ring.Int(3)).AddConstant(E.A2.MulInt(2)).Mul(m.X).AddConstant(E.A4).Sub(m.Y.Scale(E.A1))
		run = m.Y.Sub(m.Neg().Y)
	}
	slope := rise.Div(run)
	x := slope.AddConstant(E.A1).Mul(slope).AddConstant(E.A2.Neg()).Sub(m.X).Sub(n.X)
	return Morphism{E, x, slope.Mul(x.Sub(m.X)).Add(m.Y)}.Neg()
}

// After returns m∘n, for an n that is not constant.
func (m Morphism) After(n Morphism) Morphism { return Morphism{m.To, n.Pullback(m.X), n.Pullback(m.Y)} }

// Pullback returns f∘m, for a function f on m.To and an m that is not constant.
func (m Morphism) Pullback(f Function) Function {
	checkDegree(float64(f.size()) * float64(m.X.size()))
	return m.substitute(f.A).Add(m.Y.Mul(m.substitute(f.B)))
}

func (m Morphism) substitute(a ring.Frac) Function {
	E := m.X.E
	if a.IsZero() {
		return FromFrac(E, a)
	}
	if m.X.B.IsZero() {
		return FromFrac(E, a.Compose(m.X.A))
	}
	horner := func(p ring.Poly) Function {
		z := Constant(E, p.Lead())
		for i := p.Degree() - 1; i >= 0; i-- {
			task.Poll()
			z = z.Mul(m.X).AddConstant(p.Coeff(i))
		}
		return z
	}
	return horner(a.Num()).Div(horner(a.Den()))
}

// PullbackInvariant returns m*ω′/ω, for the invariant differentials of the two
// curves, from the definition ω′ = dX/(2Y + a₁X + a₃).
func (m Morphism) PullbackInvariant() Function { return m.X.Derivative().Div(m.Y.Sub(m.Neg().Y)) }

// PullbackDivisor returns m*D, for an m that is not constant. The order of a
// place above P is the least order there of the generators of P's ideal.
func (m Morphism) PullbackDivisor(t *task.Task, D Divisor) Divisor {
	var terms []Term
	for _, term := range D.Terms {
		generators := term.Place.generators(D.E)
		for i, f := range generators {
			generators[i] = m.Pullback(f)
		}
		for _, above := range generators[0].Divisor(t).Terms {
			order := above.N
			for _, f := range generators[1:] {
				order = min(order, f.Order(above.Place))
			}
			if order > 0 {
				terms = append(terms, Term{above.Place, times(order, term.N)})
			}
		}
	}
	return NewDivisor(m.X.E, terms...)
}
