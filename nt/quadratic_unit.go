package nt

import (
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/qform"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zint"
)

// A QuadraticUnit is the unit (X + Y√D)/2 of the real quadratic order of discriminant D, so that X² − DY² = 4·Norm.
type QuadraticUnit struct {
	X, Y, D *big.Int
	Norm    int // 1 or −1
}

// FundamentalUnit returns the least unit above 1 in the order of discriminant D > 0, with proof. It follows half a
// period of a continued fraction, and multiplies its steps in a balanced tree. The unit can have about √D digits, and is
// refused past some 10⁷ of them; [FormClassGroup.Regulator] still gives its logarithm.
func FundamentalUnit(D Number, opts ...Option) (u QuadraticUnit, err error) {
	defer task.Catch(&err)
	o := quadraticOrder(D)
	if !o.IsReal() {
		return u, fmt.Errorf("a fundamental unit needs a positive discriminant: for %s the units are roots of 1", format.Brief(o.D.View()))
	}
	unit := o.FundamentalUnit(taskOf(opts))
	return QuadraticUnit{unit.X.Big(), unit.Y.Big(), o.D.Big(), unit.Norm}, nil
}

func (u QuadraticUnit) isSet() bool { return u.X != nil && u.Y != nil && u.D != nil }

// Log returns the natural logarithm of a unit above 1. That of the fundamental unit is the regulator.
// It takes the option [Digits].
func (u QuadraticUnit) Log(opts ...Option) (r Real, err error) {
	defer task.Catch(&err)
	if !u.isSet() {
		return r, fmt.Errorf("the unit was never set: make one with FundamentalUnit")
	}
	unit := qform.Unit{X: zint.From(u.X), Y: zint.From(u.Y), Norm: u.Norm}
	if u.X.Sign() <= 0 || u.Y.Sign() <= 0 || u.D.Sign() <= 0 || u.Norm*u.Norm != 1 ||
		!unit.X.Sqr().Sub(unit.Y.Sqr().Mul(zint.From(u.D))).Equal(zint.Of(4*u.Norm)) {
		return r, fmt.Errorf("the fields are not those of a unit above 1, which has X, Y > 0 and X² − DY² = 4·Norm = ±4")
	}
	p := newSettings(opts).precision()
	return p.relative(unit.Log(p.bits + 64).Mid.Re), nil
}

// parts returns x + y√d with the factors 2 taken out, and whether it is still to be halved.
func (u QuadraticUnit) parts() (sum format.Sum, halved bool) {
	x, y, d := zint.From(u.X), zint.From(u.Y), zint.From(u.D)
	if d.Residue(4) == 0 {
		y, d = y.Times(2), d.Over(4)
	}
	halved = x.Residue(2) == 1
	if !halved {
		x, y = x.Over(2), y.Over(2)
	}
	digits := bigint.Text(d.View())
	return append(format.Int(x.View()), format.Int(y.View()).Times(format.Term{Text: "sqrt(" + digits + ")", TeX: `\sqrt{` + digits + `}`})...), halved
}

// String writes u as 5 + 2*sqrt(6) or as (1 + sqrt(5))/2.
func (u QuadraticUnit) String() string {
	if !u.isSet() {
		return unset
	}
	sum, halved := u.parts()
	if halved {
		return "(" + sum.String() + ")/2"
	}
	return sum.String()
}

// LaTeX typesets what String writes.
func (u QuadraticUnit) LaTeX() string {
	if !u.isSet() {
		return ""
	}
	sum, halved := u.parts()
	if halved {
		sum = format.Quotient(sum, format.Int(big.NewInt(2)))
	}
	return sum.LaTeX()
}

// pellNumber reads the d of x² − dy² = 1.
func pellNumber(d Number) zint.Int {
	n := formCoefficient(mustPositive(d, "d"))
	if _, square := n.Sqrt(); square {
		panic(task.Faultf("%s is a square, so x² − dy² = 1 has only the solutions (±1, 0)", format.Brief(n.View())))
	}
	return n
}

// Pell returns the least x, y > 0 with x² − dy² = 1, for d > 0 that is no square. The method and the limit are those of
// [FundamentalUnit]. For another right side n, use QuadraticForm(1, 0, −d) and [BinaryForm.Solve].
func Pell(d Number, opts ...Option) (xy []*big.Int, err error) {
	defer task.Catch(&err)
	x, y := qform.Pell(taskOf(opts), pellNumber(d))
	return []*big.Int{x.Big(), y.Big()}, nil
}

// PellConvergentSteps is the least solution of X² − D·Y² = 1 with its working.
type PellConvergentSteps struct {
	D, X, Y *big.Int
	Steps   []PellStep
}

// A PellStep is one term of the continued fraction of √D.
type PellStep struct {
	P, Q     *big.Int // the complete quotient is (P + √D)/Q
	Quotient *big.Int // its integer part
	X, Y     *big.Int // the convergent that ends with it
	Norm     *big.Int // X² − D·Y²
}

// PellSteps is [Pell] with its working: it takes the convergents of √d in turn until one solves the equation.
// They may have up to 32,768 bits.
func PellSteps(d Number) (r PellConvergentSteps, err error) {
	defer task.Catch(&err)
	n := pellNumber(d)
	o, convergents := qform.NewOrder(n.Times(4)), qform.Identity()
	var steps []PellStep
	// The quotients of the order are (2P + √4d)/2Q, and the next Q is the norm, up to sign.
	for x, sign := o.FirstQuotient(), -1; ; sign = -sign {
		task.Poll()
		convergents = x.Advance(convergents)
		checkStepBits(convergents.P.View())
		next := o.NextQuotient(x)
		norm := next.Q.Over(2 * sign)
		steps = append(steps, PellStep{x.P.Over(2).Big(), x.Q.Over(2).Big(), x.Floor.Big(), convergents.P.Big(), convergents.R.Big(), norm.Big()})
		if norm.IsOne() {
			return PellConvergentSteps{n.Big(), convergents.P.Big(), convergents.R.Big(), steps}, nil
		}
		x = next
	}
}

func (r PellConvergentSteps) table() *display.Table {
	if r.D == nil {
		return unsetTable()
	}
	t := display.NewTable(display.Line{"Pell's equation for ", display.LaTeX("d"), " = ", r.D}, display.LaTeX("P"), display.LaTeX("Q"),
		display.LaTeX(`\lfloor (P + \sqrt{d})/Q \rfloor`), display.LaTeX("x"), display.LaTeX("y"), display.LaTeX("x^2 - dy^2"))
	for _, s := range r.Steps {
		t.Add(s.P, s.Q, s.Quotient, s.X, s.Y, s.Norm)
	}
	t.Note = display.Line{"The least solution is ", display.LaTeX("x"), " = ", r.X, " and ", display.LaTeX("y"), " = ", r.Y, "."}
	return t
}

// String returns the steps as a table of plain text.
func (r PellConvergentSteps) String() string { return r.table().String() }

// HTML returns the steps as a table.
func (r PellConvergentSteps) HTML() string { return r.table().HTML() }
