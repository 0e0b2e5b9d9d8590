package tex

import (
	"html"
	"strings"
	"unicode"
)

// HTML writes a formula in plain HTML, for a front end that does not typeset.
func (l List) HTML() string {
	var b strings.Builder
	for i, n := range l {
		// Without brackets, half of x would read 1/2x.
		if n.Kind == Fraction && (n.Above != nil || i+1 < len(l) && l[i+1].startsFactor()) {
			b.WriteString("(" + n.html() + ")")
		} else {
			b.WriteString(n.html())
		}
		if n.Below != nil {
			b.WriteString("<sub>" + n.Below.HTML() + "</sub>")
		}
		if n.Above != nil {
			b.WriteString("<sup>" + n.Above.HTML() + "</sup>")
		}
	}
	return tidyHTML.Replace(b.String())
}

func (n Node) startsFactor() bool {
	if n.Kind != Symbol {
		return n.Kind != Space
	}
	return n.class == opening || strings.IndexFunc(n.Text, unicode.IsLetter) == 0
}

// The delimiters of formulas are set apart, so that no front end takes the result for TeX.
var (
	tidyHTML   = strings.NewReplacer("</i><i>", "", "</b><b>", "", "  ", " ")
	delimiters = strings.NewReplacer("$", "<tt>$</tt>", `\`, `<tt>\</tt>`)
)

func (n Node) html() string {
	switch n.Kind {
	case Space:
		if n.Width >= 1 {
			return "\u2003"
		}
		return strings.Repeat(" ", min(int(10*n.Width), 1))
	case Group:
		return n.Body.HTML()
	case Fraction:
		return n.Body.factor() + "/" + n.Second.factor()
	case Root:
		return List{{Above: n.Second}, {Text: "√"}}.HTML() + n.Body.factor()
	case Accent:
		if len(n.Body) == 1 && n.Body[0].Kind == Symbol {
			n.Body = List{n.Body[0]}
			n.Body[0].Text += n.Text
			return n.Body.HTML()
		}
		return n.Body.factor() + n.Text
	case Grid:
		return n.gridHTML()
	}
	text := delimiters.Replace(html.EscapeString(n.Text))
	switch {
	case n.Bold:
		return "<b>" + text + "</b>"
	case n.Italic:
		return "<i>" + text + "</i>"
	}
	return text
}

// factor puts brackets round anything but a number or one symbol, for 1/2x would be misread.
func (l List) factor() string {
	for _, n := range l {
		if len(l) > 1 && (n.Kind != Symbol || strings.Trim(n.Text, "0123456789.") != "") || n.Kind == Fraction {
			return "(" + l.HTML() + ")"
		}
	}
	return l.HTML()
}

// gridHTML writes the lines of one formula as lines, and a matrix by rows: 1, 2; 3, 4.
func (n Node) gridHTML() string {
	betweenCells, betweenRows := ", ", "; "
	if n.Text == "aligned" {
		betweenCells, betweenRows = "", "<br>"
	}
	var rows []string
	for _, row := range n.Rows {
		var cells []string
		for _, cell := range row {
			cells = append(cells, cell.HTML())
		}
		rows = append(rows, strings.Join(cells, betweenCells))
	}
	return strings.Join(rows, betweenRows)
}
