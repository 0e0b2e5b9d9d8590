package nt

import (
	"errors"
	"fmt"

	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// An Isomorphism is a change of Weierstrass coordinates [u, r, s, t], as in PARI
// and Sage: it takes (x, y) to the (x′, y′) with x = u²x′ + r and
// y = u³y′ + su²x′ + t.
type Isomorphism struct {
	_        incomparable
	from, to *Curve
	change   ec.Change
}

// ChangeCoordinates returns the equation of E after the change [u, r, s, t] of
// an [Isomorphism].
func (E *Curve) ChangeCoordinates(u, r, s, t Number) (F *Curve, err error) {
	defer task.Catch(&err)
	v := mapSlice([]Number{u, r, s, t}, func(x Number) ring.Elem { return task.Must(toElem(E.c.Ring, x)) })
	if v[0].IsZero() {
		return nil, errors.New("a change of coordinates needs u ≠ 0")
	}
	return curve(ec.Change{U: v[0], R: v[1], S: v[2], T: v[3]}.Curve(E.c)), nil
}

// ShortWeierstrass returns the isomorphic curve y² = x³ + Ax + B that the change
// with u = 1 gives. There is none in characteristic 2, nor in characteristic 3
// unless j = 0.
func (E *Curve) ShortWeierstrass() (short *Curve, err error) {
	defer task.Catch(&err)
	if !E.c.Ring.HasChar(2) {
		if F := E.c.ToShort().Curve(E.c); F.IsShort() {
			return curve(F), nil
		}
	}
	return nil, fmt.Errorf("%v has no short Weierstrass form in characteristic %v", E.c, E.c.Ring.Char())
}

func (E *Curve) checkField(F *Curve) {
	if !E.c.Ring.Equal(F.c.Ring) {
		panic(task.Faultf("mixed rings: the curves are over %v and %v", E.c.Ring, F.c.Ring))
	}
}

func (E *Curve) isomorphisms(F *Curve) []Isomorphism {
	E.checkField(F)
	if !E.c.Ring.Properties().Domain { // j may be 0 modulo one factor alone
		panic(E.c.Ring.Unable("the search for isomorphisms"))
	}
	return mapSlice(E.c.Isomorphisms(F.c), func(c ec.Change) Isomorphism { return Isomorphism{from: E, to: F, change: c} })
}

// IsIsomorphic reports whether E and F are isomorphic over their field. Over R, C or
// a p-adic field, true means that the known digits allow it.
func (E *Curve) IsIsomorphic(F *Curve) bool { return len(E.isomorphisms(F)) > 0 }

// IsomorphismTo returns an isomorphism from E to F over their field, with u = 1
// if there is such a one.
func (E *Curve) IsomorphismTo(F *Curve) (iso Isomorphism, err error) {
	defer task.Catch(&err)
	switch all := E.isomorphisms(F); {
	case len(all) > 0:
		return all[0], nil
	case E.J().Equal(F.J()):
		return iso, fmt.Errorf("the curves are twists: they are isomorphic only over an extension of %v", E.c.Ring)
	}
	return iso, fmt.Errorf("the curves are not isomorphic: their j-invariants are %v and %v", E.J(), F.J())
}

// Automorphisms returns the automorphisms of E over its field, the identity first.
func (E *Curve) Automorphisms() []Isomorphism { return E.isomorphisms(E) }

func (m Isomorphism) inner() ec.Change {
	if m.from == nil {
		panic(task.Faultf("the isomorphism was never set: make one with IsomorphismTo of a curve"))
	}
	return m.change
}

// Domain returns the curve that the map leaves.
func (m Isomorphism) Domain() *Curve { return m.from }

// Codomain returns the curve that the map reaches.
func (m Isomorphism) Codomain() *Curve { return m.to }

// Coeffs returns u, r, s and t.
func (m Isomorphism) Coeffs() []Element {
	c := m.inner()
	return mapSlice([]ring.Elem{c.U, c.R, c.S, c.T}, element)
}

// Eval returns the image of P.
func (m Isomorphism) Eval(P Point) Point { return m.to.point(m.inner().Point(m.from.own(P))) }

// Inverse returns the map back.
func (m Isomorphism) Inverse() Isomorphism {
	return Isomorphism{from: m.to, to: m.from, change: m.inner().Inverse()}
}

// String writes [u, r, s, t].
func (m Isomorphism) String() string {
	if m.from == nil {
		return unset
	}
	return fmt.Sprintf("[%v, %v, %v, %v]", m.change.U, m.change.R, m.change.S, m.change.T)
}

// LaTeX typesets the map on (x, y).
func (m Isomorphism) LaTeX() string {
	if m.from == nil {
		return ""
	}
	back := m.change.Inverse()
	K, scale := m.from.c.Ring, back.U.Sqr()
	x := linearInY(K.Poly(back.R, scale), K.Poly())
	y := linearInY(K.Poly(back.T, back.S.Mul(scale)), back.U.Mul(scale).Constant())
	return mapsTo(K) + `\left(` + format.Beside(x.p.Format().LaTeX()+`,\,`, y.p.Format().LaTeX()) + `\right)`
}

// mapsTo begins the formula of a map from a curve over K.
func mapsTo(K *ring.Ring) string {
	x, y := K.Coordinates()
	return "(" + x + ", " + y + `) \mapsto `
}

// Twist returns the quadratic twist by d: Ad² and Bd³ in place of A and B. In
// characteristic 2 it is the twist by a root of x² + x + d.
func (E *Curve) Twist(d Number) (F *Curve, err error) {
	defer task.Catch(&err)
	return curve(task.Must(E.c.Twist(task.Must(toElem(E.c.Ring, d))))), nil
}

// QuadraticTwist returns the quadratic twist of a curve over GF(q); the two orders
// add up to 2q + 2. It is not isomorphic to E, even at j = 1728, except for a curve
// with q + 1 points in characteristic 2, which is its own twist.
func (E *Curve) QuadraticTwist() *Curve {
	finiteField(E.c.Ring, "QuadraticTwist (unlike Twist by a given d)")
	return curve(E.c.QuadraticTwist())
}

// Twists returns one curve from each isomorphism class over a finite field that
// has E's j-invariant, starting with E. There are two, unless j is 0 or 1728.
func (E *Curve) Twists() []*Curve {
	finiteField(E.c.Ring, "Twists")
	return append([]*Curve{E}, mapSlice(E.c.Twists()[1:], curve)...)
}
