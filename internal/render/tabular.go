package render

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/internal/tex"
)

// table fits a table to the page, under its caption.
func (p page) table(t *Table) string {
	g := t.grid()
	if len(g.numeric) == 0 {
		return p.paragraph(t.Caption) + p.paragraph(t.Note)
	}
	l := p.layOut(t, &g)
	environment, place := "tabular", ""
	if l.lines > p.tallest {
		environment, place = "longtable", "[l]"
	}
	var b strings.Builder
	b.WriteString(strings.Replace(p.paragraph(t.Caption), `\par}\smallskip`, `\par}\nopagebreak\smallskip`, 1))
	if place != "" {
		l.size += `\setlength\LTpre{0pt}\setlength\LTpost{0pt}`
	} else {
		l.size += `\noindent`
	}
	fmt.Fprintf(&b, `{%s\begin{%s}%s{%s}`+"\n\\hline\n", l.size, environment, place, strings.Join(l.columns, ""))
	if len(t.Headers) > 0 {
		b.WriteString(l.row(t.Headers, nil) + `\hline` + "\n")
		if place != "" {
			b.WriteString(`\endhead` + "\n")
		}
	}
	for i, row := range g.rows {
		poll(i)
		b.WriteString(l.row(row, g.texts[i]))
		if i+1 == g.gap {
			b.WriteString(`$\vdots$ \\` + "\n")
		}
	}
	return b.String() + `\hline` + "\n" + `\end{` + environment + `}\par}\smallskip` + "\n" + p.paragraph(g.omitted) + p.paragraph(t.Note)
}

// A layout is how a table fits its page.
type layout struct {
	size    string   // of the type
	columns []string // as tabular takes them
	room    float64  // a wider column wraps
	lines   int
}

var (
	lowerCase = regexp.MustCompile(`[a-z ]`)
	typeSizes = []struct {
		command string
		scale   float64
	}{{"", 1}, {`\small`, 0.92}, {`\footnotesize`, 0.85}, {`\scriptsize`, 0.78}, {`\tiny`, 0.62}}
)

// displayed sets a formula on lines of its own, in the largest type that fits.
func (p page) displayed(formula string) string {
	command := ""
	for _, size := range typeSizes {
		if command = size.command; size.scale*float64(tex.Width(formula)+2) <= p.width {
			break
		}
	}
	return "{" + command + `\[ ` + tex.Math(formula) + ` \]}` + "\n"
}

// decimalColumns meet at the decimal point.
const decimalColumns = "r@{}l"

// layOut gives the widest columns an equal share of what the others leave.
func (p page) layOut(t *Table, g *grid) (l layout) {
	// A letter is a little narrower than a digit.
	ruler := dialect{
		text: func(text string) string {
			return strings.Repeat("0", width(text)-len(lowerCase.FindAllString(text, -1))/10)
		},
		formula: func(formula string) string { return "{" + formula + "}" },
	}
	widths, widestCells, fractions := make([]float64, len(g.numeric)), make([]float64, len(g.rows)+1), false
	for i, row := range append([][]any{t.Headers}, g.rows...) {
		poll(i)
		for j := range widths {
			source := ruler.inline(at(row, j))
			width := float64(tex.Width(source))
			widths[j], widestCells[i], fractions = max(widths[j], width), max(widestCells[i], width), fractions || strings.Contains(source, `\frac`)
		}
	}
	for j, decimals := range g.decimals {
		if decimals > 0 {
			widths[j] += float64(min(decimals, 4)) // the longest whole part and the longest fraction may be in two rows
		}
	}
	var line float64
	for _, size := range typeSizes {
		l.size, line = size.command, p.width/size.scale
		l.room = share(widths, line-columnGap/size.scale*float64(len(widths)))
		if l.room >= leastColumn {
			break
		}
	}
	if fractions {
		l.size += `\renewcommand{\arraystretch}{1.35}`
	}
	l.room = max(l.room, 4)
	for _, width := range widestCells {
		l.lines += 1 + int(width/l.room)
	}
	for j, width := range widths {
		column := "l"
		switch {
		case width > l.room:
			column = fmt.Sprintf(`p{%.3f\linewidth}`, l.room/line)
		case g.decimals[j] > 0:
			column = decimalColumns
		case g.numeric[j]:
			column = "r"
		}
		l.columns = append(l.columns, column)
	}
	return l
}

// share returns the largest width to which the columns must be cut to fit in total.
func share(widths []float64, total float64) float64 {
	for i, width := range slices.Sorted(slices.Values(widths)) {
		if each := total / float64(len(widths)-i); width > each {
			return each
		}
		total -= width
	}
	return math.Inf(1)
}

// row writes some cells, which are headers if they come without their plain texts.
func (l layout) row(values []any, texts []string) string {
	cells, end, d := make([]string, len(l.columns)), ` \\`, latexWithin(l.room)
	for j, column := range l.columns {
		cells[j] = d.inline(at(values, j))
		switch {
		case column[0] == 'p':
			cells[j], end = `\raggedright `+cells[j], ` \tabularnewline`
		case column == decimalColumns && texts != nil && decimal.MatchString(texts[j]):
			whole := len(texts[j]) - len(afterPoint(texts[j]))
			number := decimalTeX(texts[j])
			cells[j] = "$" + number[:whole] + "$&${}" + number[whole:] + "$"
		case column == decimalColumns:
			cells[j] = `\multicolumn{2}{r}{` + cells[j] + "}"
		}
	}
	if strings.HasPrefix(strings.TrimSpace(cells[0]), "[") || strings.HasPrefix(strings.TrimSpace(cells[0]), "*") {
		cells[0] = "{}" + cells[0] // the \\ before it would take it for an argument
	}
	return strings.Join(cells, " & ") + end + "\n"
}
