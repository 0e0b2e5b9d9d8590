package nt

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A JacobianPoint is a point in the coordinates (X : Y : Z) with x = X/Z² and
// y = Y/Z³, in which the group law needs no inversion. It is there to be
// studied: [Point.Mul] is the fast way to a multiple. The field is Q or finite.
type JacobianPoint struct {
	_     incomparable
	curve *Curve
	p     ec.Jacobian
}

// Jacobian returns (x : y : 1), or (1 : 1 : 0) for the point at infinity.
func (P Point) Jacobian() JacobianPoint {
	P.Curve().global("Jacobian")
	if P.IsZero() {
		return JacobianPoint{curve: P.curve, p: P.curve.c.Infinity()}
	}
	return JacobianPoint{curve: P.curve, p: ec.Jacobian{X: P.p.X, Y: P.p.Y, Z: P.curve.c.Ring.One()}}
}

// JacobianPoint returns the point of E with the Jacobian coordinates (X : Y : Z).
func (E *Curve) JacobianPoint(X, Y, Z Number) (P JacobianPoint, err error) {
	defer task.Catch(&err)
	v := toVector(E.global("JacobianPoint").Ring, X, Y, Z)
	p := ec.Jacobian{X: v[0], Y: v[1], Z: v[2]}
	if !E.c.Contains(p.Affine()) || p.Z.IsZero() && !p.Y.Sqr().Equal(p.X.Pow(3)) {
		return P, fmt.Errorf("%v, in Jacobian coordinates, is not on %v", v, E)
	}
	return JacobianPoint{curve: E, p: p}, nil
}

// Curve returns the curve on which P lies.
func (P JacobianPoint) Curve() *Curve {
	if P.curve == nil {
		panic(task.Faultf("the point was never set: make one with Jacobian of a point"))
	}
	return P.curve
}

// Coordinates returns X, Y and Z.
func (P JacobianPoint) Coordinates() []Element {
	P.Curve()
	return []Element{element(P.p.X), element(P.p.Y), element(P.p.Z)}
}

// Affine returns the same point in affine coordinates, with one inversion.
func (P JacobianPoint) Affine() Point { return P.Curve().point(P.p.Affine()) }

// Equal reports whether P and Q are the same point, however they are scaled.
func (P JacobianPoint) Equal(Q JacobianPoint) bool { return P.Affine().Equal(Q.Affine()) }

// Neg returns −P.
func (P JacobianPoint) Neg() JacobianPoint {
	return JacobianPoint{curve: P.curve, p: P.Curve().c.NegJacobian(P.p)}
}

// Add returns P + Q.
func (P JacobianPoint) Add(Q JacobianPoint) JacobianPoint { return P.AddSteps(Q).Result }

// Double returns 2P.
func (P JacobianPoint) Double() JacobianPoint { return P.DoubleSteps().Result }

// AddSteps returns P + Q with each line of the formula and its cost. On
// y² = x³ + Ax + B that is 12 multiplications and 4 squarings.
func (P JacobianPoint) AddSteps(Q JacobianPoint) JacobianSteps {
	P.Curve().own(Q.Curve().Zero())
	tape := &ec.Tape{E: P.curve.c}
	return P.curve.jacobianSteps(tape, tape.Add(P.p, Q.p))
}

// DoubleSteps returns 2P with each line of the formula and its cost. On
// y² = x³ + Ax + B that is 3 multiplications, 6 squarings and a product by A; if
// A = −3, it is 4 multiplications and 4 squarings.
func (P JacobianPoint) DoubleSteps() JacobianSteps {
	tape := &ec.Tape{E: P.Curve().c}
	return P.curve.jacobianSteps(tape, tape.Double(P.p))
}

// String writes (X : Y : Z).
func (P JacobianPoint) String() string { return P.triple().String() }

// LaTeX typesets P.
func (P JacobianPoint) LaTeX() string { return P.triple().LaTeX() }

func (P JacobianPoint) triple() ProjectivePoint {
	return ProjectivePoint{v: [3]ring.Elem{P.p.X, P.p.Y, P.p.Z}}
}

// A FieldCost counts operations in a field. Sums and small multiples are free.
type FieldCost struct {
	Multiplications, Squarings int
	ByCoefficient              int // products by a coefficient of the curve
}

// String writes the counts as "3M + 6S + 1C".
func (c FieldCost) String() string {
	var parts []string
	for i, n := range []int{c.Multiplications, c.Squarings, c.ByCoefficient} {
		if n > 0 {
			parts = append(parts, fmt.Sprintf("%d%c", n, "MSC"[i]))
		}
	}
	return cmp.Or(strings.Join(parts, " + "), "0")
}

// LaTeX typesets the counts.
func (c FieldCost) LaTeX() string { return `\mathrm{` + c.String() + "}" }

// A JacobianStep is one line of the group law's formula.
type JacobianStep struct {
	Formula display.LaTeX
	Value   Element
	Cost    FieldCost
}

// JacobianSteps is a sum in Jacobian coordinates, with its working.
type JacobianSteps struct {
	Result JacobianPoint
	Steps  []JacobianStep
	Cost   FieldCost // of all steps
}

func (E *Curve) jacobianSteps(tape *ec.Tape, result ec.Jacobian) JacobianSteps {
	s := JacobianSteps{Result: JacobianPoint{curve: E, p: result}}
	for _, line := range tape.Lines {
		cost := FieldCost{line.Cost.Products, line.Cost.Squares, line.Cost.ByCoefficient}
		s.Steps = append(s.Steps, JacobianStep{display.LaTeX(line.Formula), element(line.Value), cost})
		s.Cost.Multiplications += cost.Multiplications
		s.Cost.Squarings += cost.Squarings
		s.Cost.ByCoefficient += cost.ByCoefficient
	}
	return s
}

func (s JacobianSteps) table() *display.Table {
	table := display.NewTable(display.Line{"The result is ", s.Result}, "formula", "value", "cost")
	for _, step := range s.Steps {
		table.Add(step.Formula, step.Value, step.Cost)
	}
	table.Note = display.Line{"In all ", s.Cost, " (M: multiplication, S: squaring, C: product by a coefficient)."}
	return table
}

// String writes a row for each line of the formula.
func (s JacobianSteps) String() string { return s.table().String() }

// HTML shows a row for each line of the formula.
func (s JacobianSteps) HTML() string { return s.table().HTML() }
