package nt

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/cubic"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/mpoly"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Cubic is a plane curve F(X, Y, Z) = 0 of degree 3 over Q or a finite field.
// It may be singular, or reducible.
type Cubic struct{ c *cubic.Cubic }

// PlaneCubic returns a cubic over the fraction field of R. The equation is a
// string or a [MultiPoly]: affine in x and y, such as "x^3 + y^3 = 9", or
// homogeneous in X, Y and Z. If the field's generator is one of those capitals,
// the homogeneous coordinates are x, y and z.
func PlaneCubic(R Ring, equation Number) (C *Cubic, err error) {
	defer task.Catch(&err)
	K := R.inner().FractionField()
	if K.IsExact() && !K.IsRational() && !K.IsFiniteField() {
		return nil, K.Unable("a plane cubic").Unwrap()
	}
	if text, ok := equation.(string); ok {
		equation = withoutField(K, text)
	}
	if text, ok := equation.(string); ok && looksHomogeneous(K, text) {
		name := K.GenNames()[slices.IndexFunc(K.GenNames(), func(gen string) bool { return strings.Contains("xyzXYZ", gen) })]
		return nil, fmt.Errorf("%s is the generator of %v, so %q is ambiguous: write a homogeneous equation in the other letter case, "+
			"or give an affine one as a MultiPolynomial", name, K, text)
	}
	f := naturalMultiPoly(K, equation).Convert(K)
	if f.Degree() != 3 {
		return nil, fmt.Errorf("%v = 0 is not a cubic over %v: its degree is %d", f, K, f.Degree())
	}
	coordinates, names := cubic.Variables(K), []string(nil)
	for _, name := range f.Vars {
		i := slices.IndexFunc(coordinates, func(c string) bool { return strings.EqualFold(c, name) })
		if i < 0 || slices.Contains(names, coordinates[i]) {
			return nil, fmt.Errorf("the variables of a cubic are x and y, or X, Y and Z, not (%s)", strings.Join(f.Vars, ", "))
		}
		names = append(names, coordinates[i])
	}
	F := mpoly.Poly{Ring: K, Vars: names, Terms: f.Terms}
	if !slices.Contains(names, coordinates[2]) {
		F = F.Homogenize(coordinates[2])
	}
	if !isCubicForm(F) {
		return nil, fmt.Errorf("%v has three variables, but is not homogeneous", f)
	}
	return &Cubic{cubic.New(F.In(coordinates))}, nil
}

func isCubicForm(f mpoly.Poly) bool {
	return !slices.ContainsFunc(f.Terms, func(t mpoly.Term) bool { return t.Exp.Total() != 3 })
}

// looksHomogeneous reports whether text is a cubic form in x, y and z, of either case,
// one of which is a generator of K.
func looksHomogeneous(K *ring.Ring, text string) bool {
	f, err := mpoly.Parse(K.Base(), text)
	return err == nil && strings.EqualFold(strings.Join(f.Vars, ""), "xyz") && slices.ContainsFunc(f.Vars, K.HasGenNamed) && isCubicForm(f)
}

// Cubic returns E as a plane cubic.
func (E *Curve) Cubic() *Cubic { return Must(PlaneCubic(E.Field(), E.Equation())) }

func (C *Cubic) own(P ProjectivePoint) cubic.Vector {
	if !C.Contains(P) {
		panic(task.Faultf("%v is not on %v", P, C))
	}
	return P.v
}

// Field returns the field over which C is defined.
func (C *Cubic) Field() Ring { return Ring{r: C.c.F.Ring} }

// Equation returns the homogeneous F(X, Y, Z).
func (C *Cubic) Equation() MultiPoly { return MultiPoly{p: C.c.F} }

// Point returns the point (x, y) or (X : Y : Z) of C, in any form that [Curve.Point] takes.
func (C *Cubic) Point(coordinates ...Number) (P ProjectivePoint, err error) {
	defer task.Catch(&err)
	if coordinates = coordinatesOf(coordinates); len(coordinates) == 2 {
		coordinates = []Number{coordinates[0], coordinates[1], 1}
	}
	return projective(C.own(projective(toVector(C.c.F.Ring, coordinates[0], coordinates[1], coordinates[2])))), nil
}

// Contains reports whether P, a point over the same field, lies on C.
func (C *Cubic) Contains(P ProjectivePoint) bool { return C.c.Contains(P.inner()) }

// PointsAtInfinity returns the points with Z = 0 that are rational over the field.
func (C *Cubic) PointsAtInfinity() []ProjectivePoint { return mapSlice(C.c.AtInfinity(), projective) }

// Points returns all points of a cubic over a field of up to 2¹⁶ elements.
func (C *Cubic) Points() []ProjectivePoint {
	if finiteField(C.c.F.Ring, "Points").Order().Cmp(big.NewInt(1<<16)) > 0 {
		panic(task.Faultf("%v is too large to list the points of a cubic: the limit is 2^16 elements", C.Field()))
	}
	return mapSlice(C.c.Points(), projective)
}

// IsSmooth reports whether C has no singular point, even over an extension.
func (C *Cubic) IsSmooth() bool { return C.c.IsSmooth() }

// A Singularity is a point at which F and all its derivatives vanish.
type Singularity struct {
	Point        ProjectivePoint
	Multiplicity int  // 2, or 3 where three lines meet
	Node         bool // a double point with two distinct tangents, which may be conjugate
}

func (s Singularity) line() display.Line {
	if s.Multiplicity == 0 {
		return display.Line{unset}
	}
	kind := "double point with one tangent (a cusp, if the cubic is irreducible)"
	if s.Node {
		kind = "node"
	} else if s.Multiplicity == 3 {
		kind = "triple point"
	}
	return display.Line{kind + " at ", s.Point}
}

// String names the kind of singularity and the point.
func (s Singularity) String() string { return s.line().String() }

// HTML names the kind of singularity and typesets the point.
func (s Singularity) HTML() string { return s.line().HTML() }

// SingularPoints returns the singular points that are rational over the field.
// An irreducible cubic has at most one, which is rational. Those of a reducible
// one may lie in an extension, and then only [Cubic.IsSmooth] tells of them. It
// is an error if a repeated line makes them infinitely many.
func (C *Cubic) SingularPoints() (points []Singularity, err error) {
	defer task.Catch(&err)
	for _, P := range C.c.SingularPoints() {
		multiplicity, node := C.c.Tangents(P)
		points = append(points, Singularity{projective(P), multiplicity, node})
	}
	return points, nil
}

// Chord returns the linear form of the line through two points of C, or of the
// tangent if they are equal.
func (C *Cubic) Chord(P, Q ProjectivePoint) (line MultiPoly, err error) {
	defer task.Catch(&err)
	return MultiPoly{p: C.c.Chord(C.own(P), C.own(Q)).Form()}, nil
}

// Third returns P ∗ Q, the third point in which the chord or tangent through two
// smooth points meets C.
func (C *Cubic) Third(P, Q ProjectivePoint) (R ProjectivePoint, err error) {
	defer task.Catch(&err)
	return projective(C.c.Third(C.own(P), C.own(Q))), nil
}

// IsFlex reports whether the tangent at the smooth point P meets C only there.
func (C *Cubic) IsFlex(P ProjectivePoint) bool { return Must(C.Third(P, P)).Equal(P) }

// String writes the equation and the field.
func (C *Cubic) String() string { return fmt.Sprintf("%v = 0 over %v", C.c.F, C.c.F.Ring) }

// LaTeX typesets the equation and the field.
func (C *Cubic) LaTeX() string {
	return format.Beside(C.c.F.Format().LaTeX(), `= 0 \quad\text{over } `+C.c.F.Ring.LaTeX())
}

// MarshalText makes C a string in JSON, which [PlaneCubic] reads back.
func (C *Cubic) MarshalText() ([]byte, error) {
	return fmt.Appendf(nil, "%v = 0 over %s", C.c.F, fullName(C.c.F.Ring)), nil
}

// A CubicGroup is the chord and tangent law on the smooth points of an
// irreducible cubic: P + Q = O ∗ (P ∗ Q), for a chosen base point O.
type CubicGroup struct {
	_     incomparable
	cubic *Cubic
	zero  cubic.Vector
}

// Group returns the group law whose zero is the smooth point O.
func (C *Cubic) Group(O ProjectivePoint) (G CubicGroup, err error) {
	if _, err := C.Third(O, O); err != nil {
		return G, err
	}
	return CubicGroup{cubic: C, zero: O.v}, nil
}

func (G CubicGroup) inner() *Cubic {
	if G.cubic == nil {
		panic(task.Faultf("the group was never set: make one with Group of a cubic"))
	}
	return G.cubic
}

// Zero returns the base point.
func (G CubicGroup) Zero() ProjectivePoint {
	G.inner()
	return projective(G.zero)
}

// Add returns P + Q.
func (G CubicGroup) Add(P, Q ProjectivePoint) ProjectivePoint {
	return projective(G.inner().c.Add(G.zero, G.inner().own(P), G.inner().own(Q)))
}

// Neg returns −P, which is P ∗ (O ∗ O).
func (G CubicGroup) Neg(P ProjectivePoint) ProjectivePoint {
	return projective(G.inner().c.Neg(G.zero, G.inner().own(P)))
}

// Mul returns nP, for an integer n of either sign.
func (G CubicGroup) Mul(P ProjectivePoint, n Number) ProjectivePoint {
	return projective(G.inner().c.Mul(G.zero, mustInt(n), G.inner().own(P)))
}

// String names the cubic and the base point.
func (G CubicGroup) String() string {
	if G.cubic == nil {
		return unset
	}
	return fmt.Sprintf("group of %v, with zero %v", G.cubic, G.zero)
}

// LaTeX typesets the cubic and the base point.
func (G CubicGroup) LaTeX() string {
	if G.cubic == nil {
		return ""
	}
	return format.Beside(G.cubic.LaTeX()+`,\quad`, `\mathcal{O} = `+G.Zero().LaTeX())
}

// A WeierstrassMap is an isomorphism of groups from a smooth cubic with a base
// point to an elliptic curve.
type WeierstrassMap struct {
	_     incomparable
	from  *Cubic
	to    *Curve
	model *cubic.Model
}

// Weierstrass returns the map to a Weierstrass curve that takes O to the point
// at infinity. It is linear if O is a flex, and otherwise quadratic (Nagell's
// method). Over Q the equation is integral, but see [Curve.MinimalModel].
func (C *Cubic) Weierstrass(O ProjectivePoint) (m WeierstrassMap, err error) {
	defer task.Catch(&err)
	model := C.c.Weierstrass(C.own(O))
	return WeierstrassMap{from: C, to: curve(model.Curve), model: model}, nil
}

func (m WeierstrassMap) inner() *cubic.Model {
	if m.model == nil {
		panic(task.Faultf("the map was never set: make one with Weierstrass of a cubic"))
	}
	return m.model
}

// Domain returns the cubic.
func (m WeierstrassMap) Domain() *Cubic { return m.from }

// Codomain returns the elliptic curve.
func (m WeierstrassMap) Codomain() *Curve { return m.to }

// Eval returns the image of any point of the cubic.
func (m WeierstrassMap) Eval(P ProjectivePoint) Point {
	return m.to.point(m.inner().Eval(m.from.own(P)))
}

// Preimage returns the point of the cubic that maps to P.
func (m WeierstrassMap) Preimage(P Point) ProjectivePoint {
	return projective(m.inner().Preimage(m.to.own(P)))
}

func multiPolys(forms [3]mpoly.Poly) []MultiPoly {
	return mapSlice(forms[:], func(f mpoly.Poly) MultiPoly { return MultiPoly{p: f} })
}

// Forms returns the three forms in X, Y and Z that give the map. If the base
// point is no flex they all vanish at two points, which Eval still maps.
func (m WeierstrassMap) Forms() []MultiPoly { return multiPolys(m.inner().To) }

// InverseForms returns the three forms that give the map back.
func (m WeierstrassMap) InverseForms() []MultiPoly { return multiPolys(m.inner().From) }

// String names the two curves and writes the forms of both directions.
func (m WeierstrassMap) String() string {
	if m.model == nil {
		return unset
	}
	to, from := m.model.To, m.model.From
	return fmt.Sprintf("from %v\nto %v\nby (%v : %v : %v)\nand back by (%v : %v : %v)",
		m.from, m.to, to[0], to[1], to[2], from[0], from[1], from[2])
}

// LaTeX typesets the two curves and both directions.
func (m WeierstrassMap) LaTeX() string {
	if m.model == nil {
		return ""
	}
	triple := func(f [3]mpoly.Poly) string {
		return "(" + strings.Join(m.from.c.F.Vars, " : ") + `) \mapsto ` +
			tripleTeX(f[0].Format().LaTeX(), f[1].Format().LaTeX(), f[2].Format().LaTeX())
	}
	return format.Lines(`C\colon `+m.from.LaTeX(), `E\colon `+m.to.c.LaTeX(),
		`C \to E\colon `+triple(m.model.To), `E \to C\colon `+triple(m.model.From))
}
