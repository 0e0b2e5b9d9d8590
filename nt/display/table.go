package display

import (
	"cmp"

	"github.com/hasse-nt/hasse/internal/render"
)

// A Table shows rows of values under a caption.
//
// The caption, the note, a header or a cell may be any value. One with a LaTeX
// method is typeset, a string stays text whatever it holds, a [Line] mixes the
// two, and nil is blank. Long numbers and formulas wrap, and beyond 400
// characters their middle is left out. At most 50 columns are shown.
type Table struct {
	Caption any
	Headers []any
	Rows    [][]any
	Note    any    // stands under the table
	MaxRows int    // the most rows shown, from the start and the end; 0 means 100
	Rest    string // tells the reader how to get the rows left out; there is a default
}

// NewTable returns a table with no rows yet.
func NewTable(caption any, headers ...any) *Table {
	return &Table{Caption: caption, Headers: headers}
}

// Add appends a row.
func (t *Table) Add(cells ...any) { t.Rows = append(t.Rows, append([]any(nil), cells...)) }

// HTML returns the table with inline styles only, and its formulas between
// dollar signs.
func (t *Table) HTML() string { return t.layout().HTML() }

// String returns the table in aligned columns of plain text.
func (t *Table) String() string { return t.layout().Text() }

// Save writes all the rows to a file whose name ends in .csv, .tex or .md, as the function [Save] does.
func (t *Table) Save(path string) error { return Save(t, path) }

func (t *Table) layout() *render.Table {
	return &render.Table{
		Caption: t.Caption, Note: t.Note, Headers: t.Headers, MaxRows: t.MaxRows,
		Len: len(t.Rows), Row: func(i int) []any { return t.Rows[i] },
		Rest: cmp.Or(t.Rest, "range over the value to get them, or raise a Table's MaxRows"),
	}
}
