package display

import (
	"strings"

	"github.com/hasse-nt/hasse/internal/render"
)

// LaTeX is a formula in bare TeX, without dollar signs.
type LaTeX string

// LaTeX returns the source.
func (l LaTeX) LaTeX() string { return string(l) }

// String returns the formula with common commands written in Unicode:
// `t \bmod \ell` becomes "t mod ℓ".
func (l LaTeX) String() string { return render.UnicodeMath(string(l)) }

// HTML is markup that is shown as it is. Text from elsewhere belongs in a
// [Line] or a [Table], which escape it.
type HTML string

// HTML returns the source.
func (h HTML) HTML() string { return string(h) }

// String returns the source.
func (h HTML) String() string { return string(h) }

// Markdown is text in Jupyter's Markdown, with formulas between dollar signs.
type Markdown string

// Markdown returns the source.
func (m Markdown) Markdown() string { return string(m) }

// String returns the source.
func (m Markdown) String() string { return string(m) }

// A Line is a sentence of text and values, joined with nothing between them.
// Strings stay text, and values with a LaTeX method are typeset:
//
//	display.Line{"the sum is ", P.Add(Q)}
type Line []any

// HTML returns the line with its formulas between dollar signs.
func (l Line) HTML() string {
	// The empty element keeps two adjacent formulas from forming "$$".
	return `<span style="overflow-wrap:anywhere">` + l.join(render.SentenceHTML, "<span></span>") + "</span>"
}

// String returns the line as plain text.
func (l Line) String() string { return l.join(render.InlineText, "") }

func (l Line) join(form func(any) string, betweenFormulas string) string {
	var b strings.Builder
	for _, v := range l {
		part := form(v)
		if tex, ok := v.(LaTeX); ok { // TeX drops the spaces that set it off from its neighbours.
			if strings.HasPrefix(string(tex), " ") {
				part = " " + part
			}
			if strings.HasSuffix(string(tex), " ") {
				part += " "
			}
		}
		if strings.HasPrefix(part, "$") && strings.HasSuffix(b.String(), "$") {
			b.WriteString(betweenFormulas)
		}
		b.WriteString(part)
	}
	return b.String()
}
