package ec

import (
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Change is the substitution x = u²x′ + r, y = u³y′ + su²x′ + t, with u ≠ 0.
// As a map it takes (x, y) to (x′, y′).
type Change struct{ U, R, S, T ring.Elem }

// Scaling returns the change with r = s = t = 0.
func Scaling(u ring.Elem) Change {
	zero := u.Ring().Zero()
	return Change{u, zero, zero, zero}
}

// Curve returns the equation of E in the new coordinates.
func (c Change) Curve(E *Curve) *Curve {
	v, r, s, t := c.U.Inv(), c.R, c.S, c.T
	h, f := E.at(r)
	slope := r.MulInt(3).Add(E.A2.MulInt(2)).Mul(r).Add(E.A4)
	a3 := h.Add(t.MulInt(2))
	return task.Must(New(
		E.A1.Add(s.MulInt(2)).Mul(v),
		E.A2.Add(r.MulInt(3)).Sub(s.Mul(s.Add(E.A1))).Mul(v.Sqr()),
		a3.Mul(v.Pow(3)),
		slope.Sub(t.Mul(E.A1)).Sub(s.Mul(a3)).Mul(v.Pow(4)),
		f.Sub(t.Mul(t.Add(h))).Mul(v.Pow(6))))
}

// Point returns P in the new coordinates.
func (c Change) Point(P Point) Point {
	if P.IsZero() {
		return P
	}
	v, x := c.U.Inv(), P.X.Sub(c.R)
	return Point{x.Mul(v.Sqr()), P.Y.Sub(c.S.Mul(x)).Sub(c.T).Mul(v.Pow(3))}
}

// Inverse returns the change back.
func (c Change) Inverse() Change {
	v := c.U.Inv()
	return Change{v, c.R.Mul(v.Sqr()).Neg(), c.S.Mul(v).Neg(), c.R.Mul(c.S).Sub(c.T).Mul(v.Pow(3))}
}

// ToShort returns the change with u = 1 to y² = x³ + a₄x + a₆. In
// characteristic 3 it may leave a₂; there is none in characteristic 2.
func (E *Curve) ToShort() Change {
	r := E.Ring.Zero()
	if !E.Ring.HasChar(3) {
		r = E.B2.DivInt(-12)
	}
	return Change{E.Ring.One(), r, E.A1.DivInt(-2), E.A1.Mul(r).Add(E.A3).DivInt(-2)}
}

// Isomorphisms returns all the changes from E to F over their field, as far as its
// digits tell. Those with u = 1 come first, and the identity before all.
func (E *Curve) Isomorphisms(F *Curve) []Change {
	K := E.Ring
	if !K.Equal(F.Ring) {
		return nil
	}
	var all []Change
	for _, u := range E.scalings(F) {
		all = append(all, E.changes(F, u)...)
	}
	rank := func(c Change) int {
		switch {
		case c.U.IsOne():
			return 0
		case K.IsRational() && c.U.Rat().Sign() < 0:
			return 2
		}
		return 1
	}
	slices.SortStableFunc(all, func(c, d Change) int { return rank(c) - rank(d) })
	return all
}

// scalings returns in order the u that take c₄, c₆ and Δ of F to those of E.
func (E *Curve) scalings(F *Curve) []ring.Elem {
	power := func(n int, from, to ring.Elem) ring.Poly { return to.Constant().Shift(n).Sub(from.Constant()) }
	switch {
	case E.C4.IsZero() != F.C4.IsZero() || E.C6.IsZero() != F.C6.IsZero():
		return nil
	case E.Ring.HasChar(2) || E.Ring.HasChar(3):
		if !E.J().Equal(F.J()) {
			return nil
		}
		return commonRoots(power(4, E.C4, F.C4), power(6, E.C6, F.C6), power(12, E.Disc, F.Disc))
	case E.C4.IsZero():
		return power(6, E.C6, F.C6).Roots(nil)
	case E.C6.IsZero():
		return power(4, E.C4, F.C4).Roots(nil)
	}
	square := E.C6.Mul(F.C4).Div(F.C6.Mul(E.C4))
	if !square.Sqr().Mul(F.C4).Equal(E.C4) {
		return nil
	}
	u, ok := square.Sqrt()
	if !ok {
		return nil
	}
	both := []ring.Elem{u, u.Neg()}
	if E.Ring.IsExact() { // elsewhere the principal root comes first
		slices.SortFunc(both, ring.Elem.Cmp)
	}
	return both
}

// changes returns those from E to F with one of the scalings u. Where 6 is a unit there is one.
// Elsewhere r, s and t are found in turn, as the common roots of the relations that hold no
// later unknown.
func (E *Curve) changes(F *Curve, u ring.Elem) (all []Change) {
	K := E.Ring
	if !K.HasChar(2) && !K.HasChar(3) {
		r := u.Sqr().Mul(F.B2).Sub(E.B2).DivInt(12)
		return []Change{{u, r, u.Mul(F.A1).Sub(E.A1).DivInt(2), u.Pow(3).Mul(F.A3).Sub(E.A3).Sub(r.Mul(E.A1)).DivInt(2)}}
	}
	G := Scaling(u.Inv()).Curve(F)
	for _, r := range commonRoots(
		K.Poly(E.B2.Sub(G.B2), K.Int(12)),
		K.Poly(E.B4.Sub(G.B4), E.B2, K.Int(6)),
		E.TwoTorsion().Sub(G.B6.Constant()),
		K.Poly(E.B8.Sub(G.B8), E.B6.MulInt(3), E.B4.MulInt(3), E.B2, K.Int(3)),
	) {
		h, f := E.at(r)
		for _, s := range commonRoots(K.Poly(E.A1.Sub(G.A1), K.Int(2)), K.Poly(G.A2.Sub(E.A2).Sub(r.MulInt(3)), E.A1, K.One())) {
			for _, t := range commonRoots(K.Poly(h.Sub(G.A3), K.Int(2)), K.Poly(G.A6.Sub(f), h, K.One())) {
				if c := (Change{u, r, s, t}); c.Curve(E).Equal(F) {
					all = append(all, c)
				}
			}
		}
	}
	return all
}

// commonRoots needs a polynomial that is not zero among the given ones.
func commonRoots(polys ...ring.Poly) []ring.Elem {
	return ring.Fold(polys, ring.Poly.GCD).Roots(nil)
}

// IsIsomorphic reports whether E and F are isomorphic over their field.
func (E *Curve) IsIsomorphic(F *Curve) bool { return len(E.Isomorphisms(F)) > 0 }
