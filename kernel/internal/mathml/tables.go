package mathml

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// An environment is a kind of table.
type environment struct {
	columns     string // l, c or r for each, repeating, with | for a rule; "" if the author gives them
	left, right string
	style       style // of the cells; 0 for display style
	words       bool  // the second column is text
	aligned     bool  // the columns go in pairs that meet at a relation
}

var environments = map[string]environment{
	"matrix":          {columns: "c", style: textStyle},
	"pmatrix":         {columns: "c", style: textStyle, left: "(", right: ")"},
	"bmatrix":         {columns: "c", style: textStyle, left: "[", right: "]"},
	"Bmatrix":         {columns: "c", style: textStyle, left: "{", right: "}"},
	"vmatrix":         {columns: "c", style: textStyle, left: "|", right: "|"},
	"Vmatrix":         {columns: "c", style: textStyle, left: "‖", right: "‖"},
	"smallmatrix":     {columns: "c", style: scriptStyle},
	"array":           {style: textStyle},
	"subarray":        {style: scriptStyle},
	"cases":           {columns: "l", style: textStyle, left: "{"},
	"dcases":          {columns: "l", left: "{"},
	"rcases":          {columns: "l", style: textStyle, right: "}"},
	"drcases":         {columns: "l", right: "}"},
	"numcases":        {columns: "l", left: "{", words: true},
	"subnumcases":     {columns: "l", left: "{", words: true},
	"flalign":         {columns: "rl", aligned: true},
	"xalignat":        {columns: "rl", aligned: true},
	"xxalignat":       {columns: "rl", aligned: true},
	"multlined":       {columns: "c"},
	"lgathered":       {columns: "l"},
	"rgathered":       {columns: "r"},
	"spreadlines":     {columns: "c"},
	"crampedsubarray": {style: scriptStyle},
	"align":           {columns: "rl", aligned: true},
	"aligned":         {columns: "rl", aligned: true},
	"alignat":         {columns: "rl", aligned: true},
	"alignedat":       {columns: "rl", aligned: true},
	"split":           {columns: "rl", aligned: true},
	"eqnarray":        {columns: "rcl"},
	"equation":        {columns: "c"},
	"displaymath":     {columns: "c"},
	"gather":          {columns: "c"},
	"gathered":        {columns: "c"},
	"multline":        {columns: "c"},
}

// A line is one row of a table.
type line struct {
	cells        []*node
	tag          *node
	above, below bool     // it has a rule there
	grounds      []string // the background of each cell, or ""
	gap          float64  // more space under it, in ems
}

// lines reads rows up to the end of the environment or formula.
func (p *parser) lines(nested, words bool) []line {
	var lines []line
	for more := true; more; {
		var l line
		for p.accept(`\hline`) {
			l.above = true
		}
		for ok := true; ok; ok = p.accept("&") {
			l.cells = append(l.cells, p.cell(words && len(l.cells) == 1))
			l.grounds, p.cellGround = append(l.grounds, cmp.Or(p.cellGround, p.rowGround)), ""
		}
		p.rowGround = ""
		if !nested {
			p.settleLabel()
			l.tag, p.tag, p.label = p.tag, nil, ""
		}
		more = p.accept(`\\`)
		if more {
			p.acceptRaw("*")
		}
		if more && p.acceptRaw("[") {
			// A row may also begin with a bracket, as in \\[n]P.
			if tokens := p.bracketed(); lengthPattern.MatchString(strings.ReplaceAll(strings.Join(tokens, ""), " ", "")) {
				l.gap = parseLength(strings.Join(p.until("]"), ""))
			} else {
				p.push("[")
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

// bracketed returns, without taking them, the few tokens before the next ].
func (p *parser) bracketed() (tokens []string) {
	for _, t := range slices.Backward(p.input[max(len(p.input)-20, 0):]) {
		if t == "]" {
			return tokens
		}
		tokens = append(tokens, t)
	}
	return nil
}

// cell reads one entry of a table, as text if words is true.
func (p *parser) cell(words bool) *node {
	if p.skipSpace(); !words {
		return p.list()
	}
	return p.text(p.before(`\end`, "&", `\\`, `\cr`), "")
}

// lookUp returns the environment of a name. The star of mathtools gives cases a column of text.
func lookUp(name string) environment {
	kind, starred := strings.CutSuffix(name, "*")
	env, ok := environments[kind]
	if large := strings.Replace(kind, "small", "", 1); !ok && strings.HasSuffix(kind, "smallmatrix") {
		env, ok = environments[large]
		env.style = scriptStyle
	}
	if !ok {
		fail("unknown environment %s", name)
	}
	env.words = env.words || starred && strings.HasSuffix(kind, "cases")
	return env
}

var (
	repeatedColumns = regexp.MustCompile(`\*\{(\d\d?)\}\{([^{}]*)\}`)
	paragraphColumn = regexp.MustCompile(`[pmb]\{[^{}]*\}`)
	notAColumn      = regexp.MustCompile(`\{[^{}]*\}|\\[a-zA-Z]+|[^lcr|]`)
)

// columnsOf reduces the preamble of an array to l, c, r and |.
func columnsOf(preamble string) string {
	preamble = repeatedColumns.ReplaceAllStringFunc(preamble, func(repeat string) string {
		m := repeatedColumns.FindStringSubmatch(repeat)
		count, _ := strconv.Atoi(m[1]) // the pattern admits only digits
		return strings.Repeat(m[2], count)
	})
	preamble = paragraphColumn.ReplaceAllString(strings.ReplaceAll(preamble, ":", "|"), "l")
	columns := notAColumn.ReplaceAllString(preamble, "")
	if strings.Trim(columns, "|") == "" {
		return columns + "c"
	}
	return columns
}

func (p *parser) environment() *node {
	name := p.word(`\begin`)
	switch name {
	case "CD":
		return p.diagram()
	case "prooftree":
		return p.proofTree()
	case "empheq":
		return p.emphasised()
	}
	env, kind := lookUp(name), strings.TrimSuffix(name, "*")
	if env.columns == "" || strings.HasSuffix(kind, "ed") || strings.HasSuffix(name, "matrix*") {
		switch option := p.optional(); strings.Join(option, "") {
		case "", "t", "c", "b":
		case "l", "r":
			env.columns = option[0]
		default:
			p.push(slices.Concat([]string{"["}, option, []string{"]"})...)
		}
	}
	var leftSide *node
	switch {
	case strings.HasSuffix(kind, "at"), kind == "spreadlines":
		p.word(name) // the number of pairs of columns, or a length
	case strings.HasSuffix(kind, "numcases"):
		leftSide = p.argument(name)
	case env.columns == "":
		env.columns = columnsOf(spell(p.rawArgument(name)))
	}
	tagsEachLine := slices.Contains([]string{"align", "alignat", "flalign", "xalignat", "eqnarray", "gather", "numcases", "subnumcases"}, kind)
	lines := p.lines(!tagsEachLine, env.words)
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
	n = row(fence(env.left, opening), n, fence(env.right, closing)).as(inner)
	if leftSide != nil {
		return row(append(leftSide.kids, n)...)
	}
	return n
}

var empheqCommand = regexp.MustCompile(`\\empheq(?:big)?(?:([lr])\b|([a-zA-Z]+))`)

// emphasised reads the environment empheq, which puts something left or right of another.
func (p *parser) emphasised() *node {
	sides := map[string]string{}
	for option := range strings.SplitSeq(spell(p.optional()), ",") {
		key, value, _ := strings.Cut(option, "=")
		sides[strings.TrimSpace(key)] = strings.NewReplacer("{", "", "}", "").Replace(value)
	}
	kind, argument, _ := strings.Cut(p.word("empheq"), "=")
	if argument != "" {
		argument = "{" + argument + "}"
	}
	var body []string
	for {
		body = append(body, p.until(`\end`)...)
		name := p.word(`\end`)
		if name == "empheq" {
			break
		}
		body = append(body, tokenize(`\end{`+name+`}`)...)
	}
	side := func(text, command string) string {
		if !empheqCommand.MatchString(text) {
			return map[string]string{`\left`: text + `\left.`, `\right`: `\right.` + text}[command]
		}
		return strings.ReplaceAll(empheqCommand.ReplaceAllString(text, command+`\$2`), `\\`, `\`)
	}
	return p.parse(slices.Concat(
		tokenize(side(sides["left"], `\left`)+`\begin{`+kind+`}`+argument), body, tokenize(`\end{`+kind+`}`+side(sides["right"], `\right`))))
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
			if i < len(l.grounds) && l.grounds[i] != "" {
				td.paint(l.grounds[i])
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
