package nt

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/modpoly"
)

// String writes the whole polynomial in X and Y.
func (f ModularPoly) String() string {
	if f.p == nil {
		return unset
	}
	return f.MultiPoly().String()
}

// HTML shows the coefficients as a table: a grid if that fits the page, and
// else a list of the first and last terms with long numbers shortened.
func (f ModularPoly) HTML() string {
	return f.table().HTML()
}

func (f ModularPoly) table() *display.Table {
	if f.p == nil {
		return unsetTable()
	}
	const gridWidth, gridHeight = 130, 45 // in digits and in rows
	digits := len(f.Height().String())
	if (f.DegreeY()+1)*(digits+4) <= gridWidth && f.DegreeX() < gridHeight {
		return f.grid()
	}
	return f.list(digits)
}

// Save writes a row for each term c·XⁱYʲ, with i, j and all of c, to a file whose name ends
// in .csv, .tex or .md. [display.TeX] gives the polynomial as a formula.
func (f ModularPoly) Save(path string) error { return display.Save(f, path) }

func (f ModularPoly) everyTerm() *display.Table {
	table := display.NewTable(f.title(), display.LaTeX("i"), display.LaTeX("j"), "coefficient")
	table.Note = display.Line{"Each row is the term in ", display.LaTeX("X^i Y^j"), "."}
	for _, m := range f.monomials() {
		table.Add(m.i, m.j, f.p.Rows[m.i][m.j])
	}
	return table
}

func (f ModularPoly) title() display.Line {
	name := map[modpoly.Kind]string{modpoly.KindCanonical: "^{c}", modpoly.KindAtkin: "^{A}"}[f.p.Kind]
	title := display.Line{
		fmt.Sprintf("The %v modular polynomial ", f.p.Kind), display.LaTeX(fmt.Sprintf(`\Phi%s_{%d}(X, Y)`, name, f.Level())),
	}
	if f.modulus != nil {
		title = append(title, " modulo ", f.modulus)
	}
	return title
}

func (m monomial) tex() string { return format.Power("X", m.i).Times(format.Power("Y", m.j)).TeX }

func (f ModularPoly) grid() *display.Table {
	table, width := display.NewTable(f.title(), ""), f.DegreeY()+1
	for j := range width {
		table.Headers = append(table.Headers, display.LaTeX(monomial{0, j}.tex()))
	}
	for i, row := range f.p.Rows {
		cells := []any{display.LaTeX(monomial{i, 0}.tex())}
		for _, c := range row[:width] {
			if cells = append(cells, c); c.Sign() == 0 {
				cells[len(cells)-1] = nil
			}
		}
		table.Add(cells...)
	}
	return table
}

func (f ModularPoly) list(digits int) *display.Table {
	const first, last = 16, 6
	terms := f.monomials()
	table := display.NewTable(f.title(), "term", "coefficient", "digits")
	note := fmt.Sprintf("Degree %d in X and %d in Y, with %d terms; the largest coefficient has %d digits.",
		f.DegreeX(), f.DegreeY(), len(terms), digits)
	symmetric := f.p.Kind == modpoly.KindClassical
	if symmetric {
		terms = slices.DeleteFunc(terms, func(m monomial) bool { return m.i < m.j })
	}
	complete := true
	for k, m := range terms {
		if len(terms) > 2*(first+last) && k >= first && k < len(terms)-last {
			if complete = false; k == first {
				table.Add("⋮")
			}
			continue
		}
		term := m.tex()
		if symmetric && m.i != m.j {
			term += " + " + monomial{m.j, m.i}.tex()
		}
		text, n := shortened(f.p.Rows[m.i][m.j])
		complete = complete && !strings.Contains(text, "…")
		table.Add(display.LaTeX(term), text, n)
	}
	if table.Note = note; !complete {
		table.Note = note + " Coeff(i, j) gives any of them in full."
	}
	return table
}

// shortened returns n without its middle if it is long, and its number of digits.
func shortened(n *big.Int) (text string, digits int) {
	const head, tail = 36, 12
	text = n.String()
	digits = len(strings.TrimPrefix(text, "-"))
	if len(text) > head+tail+4 {
		text = text[:head] + "…" + text[len(text)-tail:]
	}
	return text, digits
}
