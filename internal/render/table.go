package render

import (
	"cmp"
	"fmt"
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hasse-nt/hasse/internal/tex"
)

const (
	defaultRows    = 100
	maxColumns     = 50
	maxPadding     = 48 // a wider cell pushes its own row aside rather than widening the column
	maxTableMarkup = 4 << 20
	unbrokenWidth  = 24 // a cell up to this long stays on one line
)

// Colours are inherited or translucent grey, to suit both light and dark themes.
const (
	tableStyle = "border-collapse:collapse;table-layout:auto;margin:0;font-size:13px"
	cellStyle  = "padding:3px 10px"
	ruleStyle  = "border-bottom:1px solid rgba(128,128,128,0.6)"
	longStyle  = "overflow-wrap:anywhere;min-width:14em"
)

// A Table is a grid of values, of which only the rows shown are ever read.
type Table struct {
	Caption, Note any // may be nil
	Headers       []any
	Len           int
	Row           func(i int) []any
	MaxRows       int    // 0 means 100
	Rest          string // tells the reader how to get what is left out
}

// A grid is the part of a table that is shown.
type grid struct {
	rows     [][]any
	texts    [][]string
	headers  []string
	numeric  []bool // by column
	decimals []int  // by column, the most characters after the whole part of a number
	gap      int    // rows are left out before this one; -1 if none are
	omitted  string
}

func (t *Table) grid() grid {
	g := grid{gap: -1}
	shown := min(t.Len, cmp.Or(max(t.MaxRows, 0), defaultRows))
	widest := maxColumns
	if tex.Whole() {
		shown, widest = t.Len, math.MaxInt
	}
	var omitted []string
	if shown < t.Len {
		// The last rows of a table of steps hold its answer.
		g.gap = shown - shown/5
		omitted = append(omitted, fmt.Sprintf("%d of %d rows", t.Len-shown, t.Len))
	}
	columns := len(t.Headers)
	for i := range shown {
		if g.gap >= 0 && i >= g.gap {
			i += t.Len - shown
		}
		row := t.Row(i)
		columns = max(columns, len(row))
		g.rows = append(g.rows, row[:min(len(row), widest)])
	}
	if columns > widest {
		omitted = append(omitted, fmt.Sprintf("%d of %d columns", columns-maxColumns, columns))
	}
	if omitted != nil {
		g.omitted = strings.Join(omitted, " and ") + " are not shown: " + t.Rest
	}
	g.numeric = make([]bool, min(columns, widest))
	g.decimals = make([]int, len(g.numeric))
	for j := range g.numeric {
		g.numeric[j] = true
		g.headers = append(g.headers, InlineText(at(t.Headers, j)))
	}
	for i, row := range g.rows {
		poll(i)
		texts := make([]string, len(g.numeric))
		for j, v := range row {
			texts[j] = InlineText(v)
			g.numeric[j] = g.numeric[j] && isNumeric(texts[j])
			g.decimals[j] = max(g.decimals[j], len(afterPoint(texts[j])))
		}
		g.texts = append(g.texts, texts)
	}
	for j, numeric := range g.numeric {
		if !numeric {
			g.decimals[j] = 0
		}
	}
	return g
}

// HTML returns the table with inline styles only. Formulas stand between
// dollar signs, for the front end to typeset.
func (t *Table) HTML() string {
	g := t.grid()
	var b strings.Builder
	b.WriteString(`<div style="overflow-x:auto">`)
	if caption := InlineHTML(t.Caption); caption != "" {
		b.WriteString(`<div style="margin:4px 0;overflow-wrap:anywhere">` + caption + "</div>")
	}
	b.WriteString(`<table style="` + tableStyle + `">`)
	if len(t.Headers) > 0 {
		b.WriteString("<thead><tr>")
		for j := range g.numeric {
			fmt.Fprintf(&b, `<th style="%s;%s;%s">%s</th>`, g.alignment(j), cellStyle, ruleStyle, InlineHTML(at(t.Headers, j)))
		}
		b.WriteString("</tr></thead>")
	}
	b.WriteString("<tbody>\n")
	gapRow := fmt.Sprintf(`<tr><td colspan="%d" style="text-align:center">⋮</td></tr>`, len(g.numeric))
	for i, row := range g.rows {
		if b.Len() > maxTableMarkup {
			g.omitted = fmt.Sprintf("only the first %d of %d rows fit: %s", i, t.Len, t.Rest)
			break
		}
		b.WriteString("<tr>")
		for j, text := range g.texts[i] {
			wrapping := "white-space:nowrap"
			if utf8.RuneCountInString(text) > unbrokenWidth {
				wrapping = longStyle
			}
			content := InlineHTML(at(row, j))
			if g.decimals[j] > 0 {
				if content == "$"+text+"$" {
					content = text // the digits of a formula have another width
				}
				content, wrapping = content+g.padding(text, j, "\u2008", "\u2007"), "white-space:nowrap;font-variant-numeric:tabular-nums"
			}
			fmt.Fprintf(&b, `<td style="%s;%s;%s">%s</td>`, g.alignment(j), cellStyle, wrapping, content)
		}
		b.WriteString("</tr>\n")
		if i+1 == g.gap {
			b.WriteString(gapRow)
		}
	}
	b.WriteString("</tbody></table>")
	if g.omitted != "" {
		b.WriteString(`<div style="margin:4px 0;font-style:italic">` + textEscaper.Replace(g.omitted) + "</div>")
	}
	if note := InlineHTML(t.Note); note != "" {
		b.WriteString(`<div style="margin:4px 0;overflow-wrap:anywhere">` + note + "</div>")
	}
	return b.String() + "</div>"
}

func (g *grid) alignment(column int) string {
	if g.numeric[column] {
		return "text-align:right"
	}
	return "text-align:left"
}

func at(row []any, j int) any {
	if j < len(row) {
		return row[j]
	}
	return nil
}

// Text returns the table in aligned columns.
func (t *Table) Text() string {
	g := t.grid()
	rows := g.texts
	for _, row := range rows {
		for j, text := range row {
			row[j] += g.padding(text, j, " ", " ")
		}
	}
	if len(t.Headers) > 0 {
		rows = append([][]string{g.headers}, rows...)
		if g.gap >= 0 {
			g.gap++
		}
	}
	widths := make([]int, len(g.numeric))
	for _, row := range rows {
		for j := range row {
			row[j] = strings.ReplaceAll(row[j], "\n", " ")
			if w := width(row[j]); w <= maxPadding+g.decimals[j] {
				widths[j] = max(widths[j], w)
			}
		}
	}
	var lines []string
	addLine := func(line string) {
		if line != "" {
			lines = append(lines, line)
		}
	}
	addLine(InlineText(t.Caption))
	for i, row := range rows {
		for j, text := range row {
			padding := strings.Repeat(" ", max(widths[j]-width(text), 0))
			if row[j] = text + padding; g.numeric[j] {
				row[j] = padding + text
			}
		}
		lines = append(lines, strings.TrimRight(strings.Join(row, "  "), " "))
		if i+1 == g.gap {
			addLine("⋮")
		}
	}
	addLine(g.omitted)
	addLine(InlineText(t.Note))
	return strings.Join(lines, "\n")
}

// width counts characters other than combining accents.
func width(s string) int {
	n := 0
	for _, r := range s {
		if !unicode.Is(unicode.Mn, r) {
			n++
		}
	}
	return n
}
