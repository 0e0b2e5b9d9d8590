package nt

import (
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/lift"
	"github.com/hasse-nt/hasse/nt/internal/padic"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/ring/finite"
	"github.com/hasse-nt/hasse/nt/internal/ring/padics"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// SatohSteps is the working of Satoh's algorithm, as in §7 of Birkedal,
// "Counting Points on Elliptic Curves".
type SatohSteps struct {
	Ring       Ring           // Z_q, whose residue field is the curve's
	Cycle      CycleSteps     // the lifting of the j-invariants
	Conjugates ConjugateSteps // the lifted curves, their kernels and each cᵢ²
	Product    Element        // of all the cᵢ², in Z_p: the square of UnitRoot
	// Residue settles the sign of the square root. It is the trace modulo p, which
	// is the norm of the Hasse invariant, or for p = 2 the trace modulo 4.
	Residue  int
	UnitRoot Element // u, in Z_p; the trace is u + q/u
}

// A CycleStep is the j-invariants of the canonical lifts of E and its conjugates,
// J[i] ≡ j^(pⁱ), as far as one step of Newton's method has found them.
type CycleStep struct {
	Precision int // digits
	J         []Element
}

// CycleSteps is Newton's method on Φ_p(Jᵢ, Jᵢ₊₁) = 0, from one digit on.
type CycleSteps []CycleStep

// A ConjugateStep is the canonical lift Eᵢ: y² + A1·xy = x³ + A4·x + A6 of a curve
// with invariant j^(pⁱ), and the dual of Frobenius from Eᵢ to Eᵢ₋₁.
type ConjugateStep struct {
	J          Element
	A1, A4, A6 Element // A1 is 0, or 1 if p ≤ 3
	Kernel     Poly    // the monic factor of ψ_p that belongs to the kernel
	// KernelLifts is that factor modulo p, and after each step of Newton's method.
	KernelLifts []Poly
	Alpha, Beta Element // A4 and A6 of Vélu's quotient of Eᵢ by the kernel
	CSquared    Element // cᵢ², where the isogeny multiplies the invariant differential by cᵢ
}

// ConjugateSteps has a step for each of the n conjugates.
type ConjugateSteps []ConjugateStep

// padicInteger returns x + O(p^precision), in the characteristic of E.
func (E *Curve) padicInteger(x *big.Int, precision int) Element {
	Zp := Must(Zp(E.c.Ring.Char(), precision))
	return element(Zp.r.BigInt(x)).Truncate(precision)
}

func (E *Curve) satohSteps(stages *lift.Stages) SatohSteps {
	K := finite.Flattened(E.c.Ring)
	Zq := padics.New(padic.NewRing(K.Field(), zpoly.Lift(K.Modulus().Finite()), stages.Working), K.GenName())
	to := func(precision int) func(lift.Element) ring.Elem {
		return func(x lift.Element) ring.Elem {
			return padics.Wrap(Zq, padics.Of(Zq).FromPoly(zpoly.New(x...)).Truncate(precision))
		}
	}
	full := func(x lift.Element) Element { return element(to(stages.Working)(x)) }
	s := SatohSteps{
		Ring: Ring{r: Zq}, Residue: int(stages.Residue),
		Product: E.padicInteger(stages.Product, stages.Working), UnitRoot: E.padicInteger(stages.UnitRoot, stages.Precision),
	}
	s.Cycle = mapSlice(stages.Cycle, func(a lift.Approximation) CycleStep {
		return CycleStep{a.Precision, mapSlice(mapSlice(a.Values, to(a.Precision)), element)}
	})
	s.Conjugates = mapSlice(stages.Conjugates, func(c lift.Conjugate) ConjugateStep {
		kernels := mapSlice(c.Kernel, func(a lift.Approximation) Poly {
			return Poly{p: Zq.Poly(append(mapSlice(a.Values[:len(a.Values)-1], to(a.Precision)), Zq.One())...)}
		})
		return ConjugateStep{
			J: full(c.J), A1: element(Zq.Int(stages.A1)), A4: full(c.A4), A6: full(c.A6),
			Kernel: kernels[len(kernels)-1], KernelLifts: kernels,
			Alpha: full(c.Alpha), Beta: full(c.Beta), CSquared: full(c.CSquared),
		}
	})
	return s
}

func (s SatohSteps) table() *display.Table {
	if s.Ring.r == nil {
		return unsetTable()
	}
	table := display.NewTable(nil, "quantity", "value")
	table.MaxRows, table.Rest = 16, "the field Conjugates has them all"
	for i, c := range s.Conjugates {
		table.Add(display.LaTeX(fmt.Sprintf("J_{%d}", i)), c.J)
		table.Add(display.LaTeX(fmt.Sprintf("c_{%d}^2", i)), c.CSquared)
	}
	modulus := s.Ring.Prime().Int64()
	if modulus == 2 {
		modulus = 4
	}
	table.Note = display.Line{
		"The product of the ", display.LaTeX("c_i^2"), " is ", s.Product, ". Its square root that is ", s.Residue, " modulo ", modulus,
		" is ", display.LaTeX("u"), " = ", s.UnitRoot, ", and the trace is ", display.LaTeX("u + q/u"), ".",
	}
	return table
}

// String writes each lifted j-invariant and cᵢ², and how they give the trace.
func (s SatohSteps) String() string { return s.table().String() }

// HTML shows what String writes.
func (s SatohSteps) HTML() string { return s.table().HTML() }

func (s CycleSteps) table() *display.Table {
	table := display.NewTable(nil, "digits", display.LaTeX("i"), display.LaTeX("J_i"))
	for _, step := range s {
		for i, J := range step.J {
			table.Add(step.Precision, i, J)
		}
	}
	return table
}

// String writes a row for each j-invariant at each precision.
func (s CycleSteps) String() string { return s.table().String() }

// HTML shows a row for each j-invariant at each precision.
func (s CycleSteps) HTML() string { return s.table().HTML() }

func (s ConjugateSteps) table() *display.Table {
	table := display.NewTable(nil, display.LaTeX("i"), "quantity", "value")
	for i, c := range s {
		table.Add(i, display.LaTeX("J_i"), c.J)
		table.Add(nil, display.LaTeX("a_4"), c.A4)
		table.Add(nil, display.LaTeX("a_6"), c.A6)
		table.Add(nil, "kernel", c.Kernel)
		table.Add(nil, display.LaTeX(`\alpha`), c.Alpha)
		table.Add(nil, display.LaTeX(`\beta`), c.Beta)
		table.Add(nil, display.LaTeX("c_i^2"), c.CSquared)
	}
	return table
}

// String writes the quantities of each conjugate, one to a row.
func (s ConjugateSteps) String() string { return s.table().String() }

// HTML shows the quantities of each conjugate, one to a row.
func (s ConjugateSteps) HTML() string { return s.table().HTML() }
