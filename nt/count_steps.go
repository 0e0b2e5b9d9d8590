package nt

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/count"
	"github.com/hasse-nt/hasse/nt/internal/ec"
)

// A shown value has both forms of display.
type shown interface {
	String() string
	HTML() string
}

// String writes the order, the method, and the table of its steps.
func (c PointCount) String() string { return strings.Join(mapSlice(c.parts(), shown.String), "\n") }

// HTML shows what String writes.
func (c PointCount) HTML() string {
	html := ""
	for _, part := range c.parts() {
		html += `<div style="margin-bottom:0.5em">` + part.HTML() + "</div>"
	}
	return html
}

func (c PointCount) parts() []shown {
	if c.Curve == nil {
		return []shown{unsetTable()}
	}
	parts := []shown{
		display.Line{display.LaTeX(`\#E`), " = ", c.Order},
		display.Line{
			"The trace is ", c.Trace, ", by " + count.Method(c.Method).Title() + "; checked on the curve and its twist.",
		},
	}
	switch c.Method {
	case AllPairs, LegendreSum, SquareTable:
		table := c.Columns.table()
		if c.Curve.Field().Order().Cmp(big.NewInt(count.MaxColumns)) > 0 {
			table.Note = fmt.Sprintf("Only the first %d values of x are kept.", count.MaxColumns)
		}
		return append(parts, table)
	case MestreLinear, Mestre:
		return append(parts, c.Mestre)
	case Schoof, SchoofElkies, SEA:
		return append(parts, c.Primes)
	case Satoh:
		return append(parts, c.Satoh)
	case CanonicalLift:
		return append(parts, c.liftLines()...)
	case Subfield:
		return append(parts, c.candidateTable(display.Line{
			"The j-invariant lies in ", c.Subfield.Curve.Field(), ", where a curve with that invariant has trace ", c.Subfield.Trace,
			", by " + count.Method(c.Subfield.Method).Title() + ". That gives the trace up to sign.",
		}))
	case CM:
		return append(parts, c.candidateTable(display.Line{
			"The curve has complex multiplication by an order in ", display.LaTeX(fmt.Sprintf(`\mathbb{Q}(\sqrt{%d})`, c.discriminant)),
			", which leaves these traces.",
		}))
	}
	return append(parts, c.candidateTable("A supersingular curve over this field has one of these traces."))
}

func (c PointCount) candidateTable(caption any) *display.Table {
	table := display.NewTable(caption, "trace", "fits random points")
	for _, t := range c.Candidates {
		fits := "no"
		if t.Cmp(c.Trace) == 0 {
			fits = "yes"
		}
		table.Add(t, fits)
	}
	return table
}

func (c PointCount) liftLines() []shown {
	digits := strings.Join(mapSlice(c.precisions, strconv.Itoa), " → ")
	return []shown{
		display.Line{"Newton's method on ", display.LaTeX(`\Phi_p(J, \sigma J) = 0`), " lifts the j-invariant to " + digits + " digits."},
		display.Line{
			"The norm of ", display.LaTeX(`p\,\Phi_Y/\Phi_X`), " gives the unit root ", display.LaTeX("u"),
			" of Frobenius, and the trace is ", display.LaTeX("u + q/u"), ":",
		},
		display.Line{display.LaTeX("u"), " = ", c.UnitRoot},
	}
}

// A ColumnStep is the number of points with one x-coordinate. In odd
// characteristic, that is 1 plus a quadratic character.
type ColumnStep struct {
	X      Element
	Points int
}

// ColumnSteps is the working of a count that goes through every x.
type ColumnSteps []ColumnStep

func (E *Curve) columnSteps(columns []count.Column) ColumnSteps {
	return mapSlice(columns, func(c count.Column) ColumnStep { return ColumnStep{element(E.c.Ring.FromLimbs(c.X)), c.Points} })
}

func (s ColumnSteps) table() *display.Table {
	table := display.NewTable(nil, display.LaTeX("x"), "points", "so far, with O")
	table.MaxRows = 32
	total := 1
	for _, step := range s {
		total += step.Points
		table.Add(step.X, step.Points, total)
	}
	return table
}

// String writes a row for each x.
func (s ColumnSteps) String() string { return s.table().String() }

// HTML shows a row for each x.
func (s ColumnSteps) HTML() string { return s.table().HTML() }

// A MestreStep is the work of Mestre's method on one random point.
type MestreStep struct {
	OnTwist    bool
	Point      Point    // on the curve, or on its quadratic twist
	Multiple   *big.Int // an M in the Hasse interval with M·Point = O
	Order      *big.Int // of Point
	BabySteps  int
	GiantSteps int      // for a linear search, all its steps
	Candidates *big.Int // how many orders of the curve fit all the points so far

	linear bool
}

// MestreSteps is the working of Mestre's method. It ends when one candidate is left.
type MestreSteps []MestreStep

func (E *Curve) mestreSteps(r *count.Result) MestreSteps {
	var twist *Curve
	if r.Twist != nil {
		twist = curve(ec.FromFinite(E.c.Ring, r.Twist))
	}
	return mapSlice(r.Mestre, func(s count.MestreStep) MestreStep {
		on := E
		if s.OnTwist {
			on = twist
		}
		return MestreStep{s.OnTwist, on.flatPoint(s.Point), s.Multiple, s.Order, int(s.BabySteps), int(s.GiantSteps), s.Candidates, r.Method == count.MestreLinear}
	})
}

func (s MestreSteps) table() *display.Table {
	linear := len(s) > 0 && s[0].linear
	work := []any{"baby steps", "giant steps"}
	if linear {
		work = []any{"steps"}
	}
	table := display.NewTable(nil, slices.Concat([]any{"on", display.LaTeX("P")}, work, []any{display.LaTeX("M"), "order of P", "candidates left"})...)
	table.Note = "M is a multiple of the order of P in the Hasse interval."
	for _, step := range s {
		on := "curve"
		if step.OnTwist {
			on = "twist"
		}
		if linear {
			table.Add(on, step.Point, step.GiantSteps, step.Multiple, step.Order, step.Candidates)
		} else {
			table.Add(on, step.Point, step.BabySteps, step.GiantSteps, step.Multiple, step.Order, step.Candidates)
		}
	}
	// Four numbers of this size do not fit in one row of a page.
	if len(s) > 0 && s[0].Multiple.BitLen() > 44 {
		return fieldByField(table)
	}
	return table
}

// fieldByField gives each cell of t a row of its own, beside its header.
func fieldByField(t *display.Table) *display.Table {
	tall := &display.Table{Caption: t.Caption, Note: t.Note}
	for _, row := range t.Rows {
		for i, cell := range row {
			tall.Add(t.Headers[i], cell)
		}
	}
	return tall
}

// String writes a row for each point.
func (s MestreSteps) String() string { return s.table().String() }

// HTML shows a row for each point.
func (s MestreSteps) HTML() string { return s.table().HTML() }
