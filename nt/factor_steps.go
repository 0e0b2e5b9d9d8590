package nt

import (
	"strings"

	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A SplitStep is one random attempt to split a product of distinct irreducible
// polynomials of one degree over GF(q).
//
// For linear factors and odd q, Trial is x + δ and Test is (x + δ)^((q−1)/2) − 1.
// For a higher degree the trace of Trial down to GF(q) takes the place of x + δ.
// In characteristic 2, Test is the trace down to GF(2).
type SplitStep struct {
	Poly        Poly
	Degree      int  // of the factors
	Trial, Test Poly // modulo Poly
	GCD         Poly // of Poly and Test
}

// Splits reports whether the attempt found a proper factor.
func (s SplitStep) Splits() bool { return s.GCD.Degree() > 0 && s.GCD.Degree() < s.Poly.Degree() }

// A DegreeStep is the search for the factors of one degree d over GF(q).
type DegreeStep struct {
	Degree int
	Poly   Poly // what is left, with no factor of lower degree
	Power  Poly // x^(q^d) modulo Poly
	GCD    Poly // of Poly and Power − x: the product of the factors of degree d
}

// RootsSteps is the roots of a polynomial over GF(q), with their working.
type RootsSteps struct {
	Roots  []Element
	Linear Poly // gcd(f, x^q − x), the product of the distinct linear factors
	Splits []SplitStep
}

// FactorSteps is the factorisation of a polynomial over GF(q), with its working.
type FactorSteps struct {
	Factorization PolyFactorization
	SquareFree    PolyFactorization // into powers of coprime squarefree parts
	Degrees       []DegreeStep      // for each of those parts in turn
	Splits        []SplitStep
}

// forSteps unwraps f for an algorithm over finite fields that keeps its steps.
func (f Poly) forSteps(question string) ffpoly.Poly {
	finiteField(f.inner().Ring(), question)
	switch {
	case f.IsZero():
		panic(task.Faultf("%s needs a polynomial that is not 0", question))
	case f.Degree() > maxStepDegree:
		panic(task.Faultf("%w", errStepDegree))
	}
	return f.p.Finite()
}

func (f Poly) likeFinite(p ffpoly.Poly) Poly { return f.like(f.p.Ring().PolyFromFinite(p)) }

func (f Poly) splitSteps(steps []ffpoly.SplitStep) []SplitStep {
	return mapSlice(steps, func(s ffpoly.SplitStep) SplitStep {
		return SplitStep{f.likeFinite(s.Poly), s.Degree, f.likeFinite(s.Trial), f.likeFinite(s.Test), f.likeFinite(s.GCD)}
	})
}

// RootsSteps finds the roots of f over a finite field by Rabin's random splitting
// (Lei, Note on Computational Elliptic Curves, §1), a row for each attempt. Each
// succeeds with a chance of at least 1/3. The limit is degree 1,000.
func (f Poly) RootsSteps(opts ...Option) (result RootsSteps, err error) {
	defer task.Catch(&err)
	roots, linear, splits := f.forSteps("RootsSteps").RootsSteps(newSettings(opts).task)
	return RootsSteps{mapSlice(mapSlice(roots, f.p.Ring().FromLimbs), element), f.likeFinite(linear), f.splitSteps(splits)}, nil
}

// FactorSteps factors f over a finite field in three recorded stages: by
// multiplicity, by degree with one gcd for each, and by random splitting. The
// limit is degree 1,000.
func (f Poly) FactorSteps(opts ...Option) (result FactorSteps, err error) {
	defer task.Catch(&err)
	factors, working := f.forSteps("FactorSteps").FactorSteps(newSettings(opts).task)
	product := func(factors []ffpoly.Factor) PolyFactorization {
		return PolyFactorization{f.LeadingCoeff(), mapSlice(factors, func(g ffpoly.Factor) PolyFactor {
			return PolyFactor{f.likeFinite(g.Poly), g.Exp}
		})}
	}
	degrees := mapSlice(working.Degrees, func(s ffpoly.DegreeStep) DegreeStep {
		return DegreeStep{s.Degree, f.likeFinite(s.Poly), f.likeFinite(s.Power), f.likeFinite(s.GCD)}
	})
	return FactorSteps{product(factors), product(working.SquareFree), degrees, f.splitSteps(working.Splits)}, nil
}

// inVariable writes a heading with f's variable in place of x.
func inVariable(tex string, f Poly) display.LaTeX {
	return display.LaTeX(strings.ReplaceAll(tex, "x", format.NameTeX(f.Variable())))
}

func splitTable(caption display.Line, steps []SplitStep) *display.Table {
	t := display.NewTable(caption, "to split", "trial", "gcd with the test", "")
	for _, s := range steps {
		verdict := "try again"
		if s.Splits() {
			verdict = "split"
		}
		t.Add(s.Poly, s.Trial, s.GCD, verdict)
	}
	return t
}

func (r RootsSteps) table() *display.Table {
	if r.Linear.p.Ring() == nil {
		return unsetTable()
	}
	t := splitTable(display.Line{"Random splitting of ", inVariable(`\gcd(f, x^q - x)`, r.Linear), " = ", r.Linear}, r.Splits)
	note := display.Line{"There is no root."}
	for i, root := range r.Roots {
		if i == 0 {
			note = display.Line{"Roots: ", root}
		} else {
			note = append(note, ", ", root)
		}
	}
	t.Note = note
	return t
}

// String returns the steps as a table of plain text.
func (r RootsSteps) String() string { return r.table().String() }

// HTML returns the steps as a table.
func (r RootsSteps) HTML() string { return r.table().HTML() }

func (r FactorSteps) tables() (degrees, splits *display.Table) {
	f := r.SquareFree.Poly()
	degrees = display.NewTable(display.Line{"Distinct degrees in ", r.SquareFree}, display.LaTeX("d"),
		display.Line{"what is left, ", display.LaTeX("g")}, inVariable(`x^{q^d} \bmod g`, f), inVariable(`\gcd(g, x^{q^d} - x)`, f))
	for _, s := range r.Degrees {
		degrees.Add(s.Degree, s.Poly, s.Power, s.GCD)
	}
	splits = splitTable(display.Line{"Random splitting"}, r.Splits)
	splits.Note = display.Line{"The factorisation is ", r.Factorization}
	return degrees, splits
}

// String returns the stages as tables of plain text.
func (r FactorSteps) String() string {
	if r.SquareFree.Constant.v.Ring() == nil {
		return unset
	}
	degrees, splits := r.tables()
	return degrees.String() + "\n\n" + splits.String()
}

// HTML returns the stages as tables.
func (r FactorSteps) HTML() string {
	if r.SquareFree.Constant.v.Ring() == nil {
		return unsetTable().HTML()
	}
	degrees, splits := r.tables()
	return degrees.HTML() + splits.HTML()
}
