package mathml

import (
	"slices"
	"strings"
)

// An environment is a kind of table.
type environment struct {
	columns     string // l, c or r for each, repeating, with | for a rule; "" if the author gives them
	left, right string
	style       style // of the cells; 0 for display style
	aligned     bool  // the columns go in pairs that meet at a relation
}

var environments = map[string]environment{
	"matrix":      {columns: "c", style: textStyle},
	"pmatrix":     {columns: "c", style: textStyle, left: "(", right: ")"},
	"bmatrix":     {columns: "c", style: textStyle, left: "[", right: "]"},
	"Bmatrix":     {columns: "c", style: textStyle, left: "{", right: "}"},
	"vmatrix":     {columns: "c", style: textStyle, left: "|", right: "|"},
	"Vmatrix":     {columns: "c", style: textStyle, left: "‖", right: "‖"},
	"smallmatrix": {columns: "c", style: scriptStyle},
	"array":       {style: textStyle},
	"subarray":    {style: scriptStyle},
	"cases":       {columns: "l", style: textStyle, left: "{"},
	"dcases":      {columns: "l", left: "{"},
	"rcases":      {columns: "l", style: textStyle, right: "}"},
	"align":       {columns: "rl", aligned: true},
	"aligned":     {columns: "rl", aligned: true},
	"alignat":     {columns: "rl", aligned: true},
	"alignedat":   {columns: "rl", aligned: true},
	"split":       {columns: "rl", aligned: true},
	"eqnarray":    {columns: "rcl"},
	"equation":    {columns: "c"},
	"displaymath": {columns: "c"},
	"gather":      {columns: "c"},
	"gathered":    {columns: "c"},
	"multline":    {columns: "c"},
}

// A line is one row of a table.
type line struct {
	cells        []*node
	tag          *node
	above, below bool    // it has a rule there
	gap          float64 // more space under it, in ems
}

// lines reads rows up to the end of the environment or formula.
func (p *parser) lines(nested bool) []line {
	var lines []line
	for more := true; more; {
		var l line
		for p.accept(`\hline`) {
			l.above = true
		}
		for ok := true; ok; ok = p.accept("&") {
			l.cells = append(l.cells, p.list())
		}
		if !nested {
			l.tag, p.tag, p.label = p.tag, nil, ""
		}
		if more = p.accept(`\\`); more && p.acceptRaw("[") {
			// A row may also begin with a bracket, as in \\[n]P.
			if tokens := p.until("]"); lengthPattern.MatchString(strings.ReplaceAll(strings.Join(tokens, ""), " ", "")) {
				l.gap = parseLength(strings.Join(tokens, ""))
			} else {
				p.push(slices.Concat([]string{"["}, tokens, []string{"]"})...)
			}
		}
		if !more && len(lines) > 0 && len(l.cells) == 1 && len(l.cells[0].kids) == 0 && l.tag == nil {
			lines[len(lines)-1].below = l.above
			break
		}
		lines = append(lines, l)
	}
	return lines
}

func (p *parser) environment() *node {
	name := p.word(`\begin`)
	kind := strings.TrimSuffix(name, "*")
	if name == "CD" {
		return p.diagram()
	}
	env, ok := environments[kind]
	if !ok {
		fail("unknown environment %s", name)
	}
	if env.columns == "" || kind == "aligned" || kind == "gathered" {
		if position := p.optional(); position != nil && !slices.Contains([]string{"t", "c", "b"}, strings.Join(position, "")) {
			p.push(slices.Concat([]string{"["}, position, []string{"]"})...)
		}
	}
	if strings.HasSuffix(kind, "at") {
		p.word(name) // the number of pairs of columns
	}
	if env.columns == "" {
		env.columns = strings.NewReplacer(" ", "", "@{}", "", ":", "|").Replace(p.word(name))
		if strings.Trim(env.columns, "lcr|") != "" || strings.Trim(env.columns, "|") == "" {
			fail("the columns of %s must be l, c, r or |, not %q", name, env.columns)
		}
	}
	tagsEachLine := slices.Contains([]string{"align", "alignat", "eqnarray", "gather"}, kind)
	lines := p.lines(!tagsEachLine)
	if !p.accept(`\end`) || p.word(`\end`) != name {
		fail(`\begin{%s} lacks its \end{%[1]s}`, name)
	}
	if (kind == "equation" || kind == "displaymath") && len(lines) == 1 && len(lines[0].cells) == 1 {
		return styled(displayStyle, lines[0].cells[0].kids...)
	}
	n := table(lines, env)
	if env.left == "" && env.right == "" {
		return n
	}
	return row(fence(env.left, opening), n, fence(env.right, closing)).as(inner)
}

func table(lines []line, env environment) *node {
	n := element("mtable")
	n.style = max(env.style, displayStyle)
	switch {
	case env.aligned:
		n.set("class", "tex-aligned").set("displaystyle", "true")
	case n.style == displayStyle:
		n.set("displaystyle", "true")
	case n.style == scriptStyle:
		n.set("class", "tex-small").set("scriptlevel", "1")
	}
	width := 0
	for _, l := range lines {
		width = max(width, len(l.cells))
	}
	columns := columnClasses(env.columns)
	for _, l := range lines {
		tr := element("mtr")
		for i := 0; i < width && (i < len(l.cells) || l.tag != nil || l.above || l.below); i++ {
			td := element("mtd").set("class", l.classes(columns[i%len(columns)]))
			if i < len(l.cells) {
				td.kids = l.cells[i].kids
			}
			if env.aligned && i%2 == 1 {
				td.kids = slices.Insert(td.kids, 0, row()) // a left operand, as in amsmath
			}
			if l.gap > 0 {
				td.set("style", "padding-bottom:"+ems(l.gap+0.2))
			}
			tr.kids = append(tr.kids, td)
		}
		if l.tag != nil {
			tr.kids = append(tr.kids, element("mtd", l.tag).set("class", "r tex-tag"))
		}
		n.kids = append(n.kids, tr)
	}
	return n
}

func (l line) classes(column string) string {
	if l.above {
		column += " top"
	}
	if l.below {
		column += " bottom"
	}
	return column
}

// columnClasses turns a specification such as "r|l" into a class for each column.
func columnClasses(spec string) []string {
	var classes []string
	for _, c := range spec {
		if c != '|' {
			classes = append(classes, string(c))
		} else if len(classes) > 0 {
			classes[len(classes)-1] += " right"
		}
	}
	if spec[0] == '|' {
		classes[0] += " left"
	}
	return classes
}
