package nt

import (
	"fmt"
	"strings"

	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Point is a point of a [Curve], affine or at infinity.
type Point struct {
	_     incomparable
	curve *Curve
	p     ec.Point
}

func (E *Curve) point(p ec.Point) Point { return Point{curve: E, p: p} }

// own unwraps a point that must lie on E.
func (E *Curve) own(P Point) ec.Point {
	if !E.Equal(P.Curve()) {
		advice := ""
		if !E.c.Ring.Equal(P.curve.c.Ring) {
			advice = "; ChangeRing takes a point to another field"
		}
		panic(task.Faultf("mixed curves: %v is a point of %v, not of %v%s", P, P.curve, E, advice))
	}
	return P.p
}

// Point returns the point (x, y) or (X : Y : Z) of E. The coordinates may also come as
// one slice, as another point, or as a string in the form of [Point.String], Sage or
// gp: "(1, 3)", "O", "(1 : 3 : 1)", "[1, 3]", "[0]".
func (E *Curve) Point(coordinates ...Number) (P Point, err error) {
	defer task.Catch(&err)
	var p ec.Point
	if c := coordinatesOf(coordinates); len(c) == 2 {
		p = ec.Point{X: task.Must(toElem(E.c.Ring, c[0])), Y: task.Must(toElem(E.c.Ring, c[1]))}
	} else if v := toVector(E.c.Ring, c[0], c[1], c[2]); !v[2].IsZero() {
		p = ec.Point{X: v[0].Div(v[2]), Y: v[1].Div(v[2])}
	} else if !v[0].IsZero() {
		return P, fmt.Errorf("%v is not on %v", v, E)
	} else if !v[2].IsExactZero() {
		return P, fmt.Errorf("precision exhausted: %v may or may not be the point at infinity", v)
	} else if !v[1].IsUnit() {
		return P, fmt.Errorf("%v is no projective point: %w", v, task.Try(func() { v[1].Inv() }))
	}
	if !E.c.Contains(p) {
		return P, fmt.Errorf("%v is not on %v", p, E)
	}
	return E.point(p), nil
}

// Contains reports whether (x, y) lies on E.
func (E *Curve) Contains(x, y Number) bool {
	return E.c.Contains(ec.Point{X: task.Must(toElem(E.c.Ring, x)), Y: task.Must(toElem(E.c.Ring, y))})
}

// Zero returns the point at infinity, the neutral element O.
func (E *Curve) Zero() Point { return E.point(ec.Point{}) }

// LiftX returns a point with the given x-coordinate; over a field the only other is its
// negative. It has the larger y over Q, and the smaller over a finite field.
func (E *Curve) LiftX(x Number) (P Point, err error) {
	defer task.Catch(&err)
	a := task.Must(toElem(E.c.Ring, x))
	p, ok := E.c.LiftX(a)
	if !ok {
		return P, &noPointError{E, a}
	}
	return E.point(p), nil
}

// A noPointError is written out only if it is read, since a search meets many.
type noPointError struct {
	curve *Curve
	x     ring.Elem
}

func (e *noPointError) Error() string { return fmt.Sprintf("no point of %v has x = %v", e.curve, e.x) }

// RandomPoint returns a uniformly random point of a curve over a finite field.
func (E *Curve) RandomPoint() Point {
	return E.point(E.c.FromFinite(E.flat("RandomPoint").Random(task.Shared())))
}

// Curve returns the curve on which P lies.
func (P Point) Curve() *Curve {
	if P.curve == nil {
		panic(task.Faultf("the point was never set: make one with Point or Zero of a curve"))
	}
	return P.curve
}

// IsZero reports whether P is the point at infinity.
func (P Point) IsZero() bool { return P.Curve().own(P).IsZero() }

func (P Point) affine() ec.Point {
	if P.IsZero() {
		panic(task.Faultf("the point at infinity has no affine coordinates"))
	}
	return P.p
}

// X returns the x-coordinate of an affine point.
func (P Point) X() Element { return element(P.affine().X) }

// Y returns the y-coordinate of an affine point.
func (P Point) Y() Element { return element(P.affine().Y) }

// Equal reports whether P and Q, two points of one curve, are the same.
func (P Point) Equal(Q Point) bool { return P.p.Equal(P.Curve().own(Q)) }

// Add returns P + Q, by the chord and tangent law. Over a p-adic field the sum is
// O if the known digits of P and −Q agree, so O proves no relation there.
// Further sums keep only the digits that such an O determines.
//
// Over Z/n or R[x]/(h) the slope may have a denominator that is neither 0 nor a unit. Then
// Add and [Point.Mul] panic with a [*NotInvertibleError], which holds a factor: see [Try].
func (P Point) Add(Q Point) Point { return P.Curve().point(P.curve.c.Add(P.p, P.curve.own(Q))) }

// Sub returns P − Q.
func (P Point) Sub(Q Point) Point { return P.Add(Q.Neg()) }

// Neg returns −P.
func (P Point) Neg() Point { return P.Curve().point(P.curve.c.Neg(P.p)) }

// Double returns 2P.
func (P Point) Double() Point { return P.Add(P) }

// Mul returns nP, for an integer n of either sign, in O(log n) additions. Over Q and
// Q[x]/(h) the x-coordinate of the result is limited to 2²² bits.
func (P Point) Mul(n Number) Point { return P.Curve().point(P.curve.c.Mul(mustInt(n), P.p)) }

// Frobenius returns (xᵖ, yᵖ), a point of [Curve.Conjugate]. That is the curve of
// P itself if its coefficients lie in GF(p). The q-th power map is
// [Curve.FrobeniusEndomorphism].
func (P Point) Frobenius() Point {
	E := P.Curve()
	if F := E.Conjugate(); !F.Equal(E) {
		E = F
	}
	return E.point(P.p.Map(func(a ring.Elem) ring.Elem { return a.Frobenius(1) }))
}

// ChangeRing returns P as a point of [Curve.ChangeRing]. A rational point whose
// denominators the characteristic divides reduces to the point at infinity. If that
// happens only modulo a factor of n, the error over Z/n is a [*NotInvertibleError].
func (P Point) ChangeRing(K Ring) (Q Point, err error) {
	defer task.Catch(&err)
	E, to := P.Curve(), K.inner().FractionField()
	image := ring.Change(E.c.Ring, to)
	F := curve(task.Must(E.c.Map(image)))
	if to.Properties().Finite && !E.c.Ring.Properties().Finite && reducesToZero(P.p, image) {
		return F.Zero(), nil
	}
	p := P.p.Map(image)
	if !F.c.Contains(p) {
		return Q, fmt.Errorf("%v is not on %v", p, F)
	}
	return F.point(p), nil
}

// reducesToZero reports whether the affine point (x/y : 1 : 1/y) has the image (0 : 1 : 0).
func reducesToZero(P ec.Point, image func(ring.Elem) ring.Elem) (zero bool) {
	if P.IsZero() {
		return false
	}
	err := task.Try(func() { zero = image(P.Y.Inv()).IsZero() && image(P.X.Div(P.Y)).IsZero() })
	return err == nil && zero
}

// String writes (x, y), or O for the point at infinity.
func (P Point) String() string {
	if P.curve == nil {
		return unset
	}
	return P.p.String()
}

// LaTeX typesets P.
func (P Point) LaTeX() string {
	if P.curve == nil {
		return ""
	}
	return P.p.LaTeX()
}

// Format lets fmt print both coordinates with a verb of [Element.Format], such as %x.
func (P Point) Format(f fmt.State, verb rune) {
	if P.curve == nil || !strings.ContainsRune(integerVerbs+floatVerbs, verb) {
		formatText(f, verb, P.String())
	} else if P.IsZero() {
		_, _ = fmt.Fprint(f, P.String())
	} else {
		each := fmt.FormatString(f, verb)
		_, _ = fmt.Fprintf(f, "("+each+", "+each+")", P.X(), P.Y())
	}
}

// MarshalText makes P a string in JSON, which [Curve.Point] reads back.
func (P Point) MarshalText() ([]byte, error) { return []byte(P.String()), nil }
