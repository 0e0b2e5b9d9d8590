package ec

// Over a p-adic field, two points whose known digits are opposite have a sum
// that is near O, and need not be O. It is held as O with a bound O(pⁿ) on its
// parameter t = −x/y, so that a point added to it later claims no more digits
// than are known.
//
// Give aᵢ the weight i, x the weight 2 and y the weight 3, and let s bound the
// valuation per unit of weight from below. The group law is homogeneous, so its
// series in t converge where v(t) + s > 0.

import (
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// closeness returns the bound on v(t) of a point that is O as far as is known.
func (P Point) closeness() int {
	if P.Y.Ring() != nil {
		return P.Y.Valuation()
	}
	return integer.Infinite
}

// nearZero returns O with v(t) ≥ n.
func (E *Curve) nearZero(n int) Point {
	if n == integer.Infinite {
		return Point{}
	}
	return Point{Y: E.Ring.BigO(n)}
}

// convergence returns s for E and the affine points, and refuses if v(t) ≥ n is
// too weak a bound for them.
func (E *Curve) convergence(n int, points ...Point) int {
	s := integer.Infinite
	weigh := func(a ring.Elem, weight int) {
		v := a.Valuation()
		s = min(s, (v-(v%weight+weight)%weight)/weight)
	}
	for i, weight := range []int{1, 2, 3, 4, 6} {
		weigh(E.A()[i], weight)
	}
	for _, P := range points {
		weigh(P.X, 2)
		weigh(P.Y, 3)
	}
	if n+s <= 0 {
		panic(task.Faultf("precision exhausted: the known digits of the points do not determine their sum"))
	}
	return s
}

// cancelled returns the sum of affine points whose chord is vertical as far as is
// known. Its t has the valuation of the reciprocal of the slope.
func (E *Curve) cancelled(P, Q Point) Point {
	if E.Ring.Archimedean() != nil {
		return E.cancelledInC(P, Q)
	}
	if E.Ring.Valued() == nil {
		return Point{}
	}
	n := -integer.Infinite
	rise, run := E.tangent(P, Q)
	for _, slope := range [][2]ring.Elem{{rise, run}, {Q.Y.Sub(P.Y), Q.X.Sub(P.X)}} {
		if !slope[0].IsZero() {
			n = max(n, slope[1].Div(slope[0]).Valuation())
		}
	}
	E.convergence(n, P, Q)
	return E.nearZero(n)
}

// addZero returns P + Z, for a Z that is O as far as is known.
func (E *Curve) addZero(P, Z Point) Point {
	if E.Ring.Archimedean() != nil {
		return E.addZeroInC(P, Z)
	}
	n := Z.closeness()
	switch {
	case n == integer.Infinite || E.Ring.Valued() == nil:
		return P
	case P.IsZero():
		return E.nearZero(min(n, P.closeness()))
	}
	s := E.convergence(n, P)
	return Point{P.X.Add(E.Ring.BigO(n + 3*s)), P.Y.Add(E.Ring.BigO(n + 4*s))}
}
