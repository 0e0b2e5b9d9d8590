package nt

import (
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// binaryMethod computes x^e for e ≥ 0 from the top bit down, and reports each
// prefix of e with the power that it gives (Lei, Note on Computational Elliptic
// Curves, Algorithm 2).
func binaryMethod[T any](one, x T, e *big.Int, mul func(T, T) T, record func(prefix *big.Int, power T)) T {
	checkStepBits(e)
	z := one
	for i := e.BitLen() - 1; i >= 0; i-- {
		task.Poll()
		switch {
		case i == e.BitLen()-1:
			z = x
		case e.Bit(i) == 1:
			z = mul(mul(z, z), x)
		default:
			z = mul(z, z)
		}
		record(new(big.Int).Rsh(e, uint(i)), z)
	}
	return z
}

// A binaryTable lays out the binary method in the words of one group.
type binaryTable struct {
	*display.Table
	double, add   string
	doubles, adds int
}

func (t *binaryTable) row(prefix *big.Int, value fmt.Stringer) {
	operation := "start"
	if len(t.Rows) > 0 {
		t.doubles, operation = t.doubles+1, t.double
		if prefix.Bit(0) == 1 {
			t.adds, operation = t.adds+1, t.double+", "+t.add
		}
	}
	t.Add(prefix.Bit(0), operation, prefix, value)
	t.Note = fmt.Sprintf("%d × %s and %d × %s.", t.doubles, t.double, t.adds, t.add)
}

// PowSteps is a power with its working.
type PowSteps struct {
	Power Element
	Steps []PowStep // one for each bit of the exponent, from the top
}

// A PowStep is the power reached after the bits that make up Exponent.
type PowStep struct {
	Exponent *big.Int
	Power    Element
}

// PowSteps returns aᵉ by squaring and multiplying, a row for each bit of e. For a
// negative e it starts from 1/a. The limit is 32,768 bits.
func (a Element) PowSteps(e Number) (result PowSteps, err error) {
	defer task.Catch(&err)
	n := mustInt(e)
	if a.field().IsRational() {
		a.Pow(n) // refuses a result past the limit
	}
	if n.Sign() < 0 {
		a = a.Inv()
	}
	mul := func(x, y Element) Element { return x.Mul(y) }
	result.Power = binaryMethod(a.Ring().One(), a, n.Abs(n), mul, func(prefix *big.Int, z Element) {
		result.Steps = append(result.Steps, PowStep{prefix, z})
	})
	return result, nil
}

func (r PowSteps) table() *display.Table {
	if r.Power.v.Ring() == nil {
		return unsetTable()
	}
	t := binaryTable{double: "square", add: "multiply",
		Table: display.NewTable("Square and multiply", "bit", "operation", display.LaTeX("k"), display.LaTeX("a^k"))}
	for _, s := range r.Steps {
		t.row(s.Exponent, s.Power)
	}
	return t.Table
}

// String returns the steps as a table of plain text.
func (r PowSteps) String() string { return r.table().String() }

// HTML returns the steps as a table.
func (r PowSteps) HTML() string { return r.table().HTML() }

// MulSteps is a multiple of a point with its working.
type MulSteps struct {
	Point Point
	Steps []MulStep // one for each bit of the multiplier, from the top
}

// A MulStep is the multiple reached after the bits that make up Multiplier.
type MulStep struct {
	Multiplier *big.Int
	Point      Point
}

// MulSteps returns nP by doubling and adding, a row for each bit of n. For a
// negative n it starts from −P. The limit is 32,768 bits.
func (P Point) MulSteps(n Number) (result MulSteps, err error) {
	defer task.Catch(&err)
	k := mustInt(n)
	if k.Sign() < 0 {
		P = P.Neg()
	}
	result.Point = binaryMethod(P.Curve().Zero(), P, k.Abs(k), Point.Add, func(prefix *big.Int, Q Point) {
		P.curve.c.CheckGrowth(Q.p, prefix.BitLen(), k.BitLen()-prefix.BitLen())
		result.Steps = append(result.Steps, MulStep{prefix, Q})
	})
	return result, nil
}

func (r MulSteps) table() *display.Table {
	if r.Point.curve == nil {
		return unsetTable()
	}
	t := binaryTable{double: "double", add: "add",
		Table: display.NewTable("Double and add", "bit", "operation", display.LaTeX("k"), display.LaTeX("kP"))}
	for _, s := range r.Steps {
		t.row(s.Multiplier, s.Point)
	}
	return t.Table
}

// String returns the steps as a table of plain text.
func (r MulSteps) String() string { return r.table().String() }

// HTML returns the steps as a table.
func (r MulSteps) HTML() string { return r.table().HTML() }
