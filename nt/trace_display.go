package nt

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hasse-nt/hasse/nt/display"
)

// String returns the table of the steps as plain text.
func (s TraceSteps) String() string { return s.table().String() }

// HTML returns a table with a row for each prime.
func (s TraceSteps) HTML() string { return s.table().HTML() }

func (s TraceSteps) table() *display.Table {
	table := display.NewTable(nil, display.LaTeX(`\ell`), "kind", "degree", "found", "t ≡", "mod")
	// Without a search the Chinese remainder theorem is the end of the story.
	running := s.Candidates == nil && len(s.Steps) > 0 && s.Steps[len(s.Steps)-1].Product.BitLen() <= 64
	if table.MaxRows = len(s.Steps); running {
		table.Headers = append(table.Headers, "so far t ≡", "mod")
	}
	for _, step := range s.Steps {
		row := []any{step.Prime, string(step.Kind), step.Degree, step.finding(), step.traces(), step.Modulus}
		if len(step.Traces) == 0 {
			row[5] = nil
		}
		if running && len(step.Traces) == 1 {
			row = append(row, step.Residue, step.Product)
		}
		table.Add(row...)
	}
	if len(s.Steps) == 0 {
		return table
	}
	last := s.Steps[len(s.Steps)-1]
	if s.Candidates == nil {
		table.Note = fmt.Sprintf("The product of the moduli, %v, exceeds 4√q, so t = %v.", last.Product, s.Trace)
		return table
	}
	lists := ""
	if len(s.Matched) > 0 {
		lists = " and the lists at ℓ = " + joinInts(s.Matched)
	}
	table.Note = fmt.Sprintf("The single residues (a modulus of %d bits)%s leave about %v traces. "+
		"Match and sort, with %d baby steps and %d giant steps, leaves only t = %v.",
		last.Product.BitLen(), lists, s.Candidates, s.BabySteps, s.GiantSteps, s.Trace)
	return table
}

// finding says in a few words what led to the traces.
func (s TraceStep) finding() string {
	switch {
	case s.Note != "":
		return s.Note
	case s.Eigenvalue != 0 && s.Modulus > s.Prime:
		return fmt.Sprintf("λ = %d, by an isogeny cycle", s.Eigenvalue)
	case s.Eigenvalue != 0:
		return fmt.Sprintf("λ = %d", s.Eigenvalue)
	case s.Order != 0:
		return fmt.Sprintf("no root; r = %d", s.Order)
	case s.Kind == AtkinPrime:
		return "no root"
	case s.Kind == HassePrime:
		return "the norm of the Hasse invariant"
	case s.Case == 1:
		return "case 1: φ²P = ±qP"
	case s.Case == 2:
		return "case 2: φ²P ≠ ±qP"
	case slices.Equal(s.Traces, []int{0}):
		return "a point of order 2"
	}
	return "no point of order 2"
}

// traces writes the possible traces. A list is symmetric about 0.
func (s TraceStep) traces() string {
	const mostShown = 8
	switch n := len(s.Traces); {
	case n <= 1:
		return joinInts(s.Traces)
	case n > mostShown:
		return fmt.Sprintf("one of %d", n)
	}
	var parts []string
	for _, t := range s.Traces {
		if t == 0 {
			parts = append(parts, "0")
		} else if 2*t < s.Modulus {
			parts = append(parts, "±"+strconv.Itoa(t))
		}
	}
	return strings.Join(parts, ", ")
}

func joinInts(v []int) string { return strings.Join(mapSlice(v, strconv.Itoa), ", ") }

// String returns the quantities of the step as plain text.
func (s TraceStep) String() string { return s.table().String() }

// HTML returns a table with a row for each quantity of the step.
func (s TraceStep) HTML() string { return s.table().HTML() }

func (s TraceStep) table() *display.Table {
	if s.Prime == 0 {
		return unsetTable()
	}
	table := display.NewTable(fmt.Sprintf("ℓ = %d (%s)", s.Prime, s.Kind))
	if s.Kind != SchoofPrime && s.Kind != HassePrime {
		table.Add("roots of the modular equation", s.Roots)
	}
	if s.Image != nil {
		table.Add("isogenous j-invariant", s.Image.J())
		table.Add("isogenous curve", s.Image)
		table.Add(display.LaTeX("p_1"), s.P1)
		table.Add("kernel polynomial", s.Kernel)
	} else if s.Degree > 0 {
		table.Add("degree of the modulus", s.Degree)
	}
	table.Add("found", s.finding())
	if len(s.Traces) > 0 {
		table.Add(fmt.Sprintf("t mod %d", s.Modulus), s.traces())
	}
	return table
}
