package mathml

// diagram reads a commutative diagram of amscd, after its \begin{CD}. Rows of
// objects and horizontal arrows alternate with rows of vertical arrows.
func (p *parser) diagram() *node {
	lines := []line{{}}
	var object []string
	add := func(cells ...*node) {
		last := &lines[len(lines)-1]
		last.cells, object = append(last.cells, cells...), nil
	}
	for depth := 0; ; {
		switch t := p.raw(); {
		case t == "":
			fail(`\begin{CD} lacks its \end{CD}`)
		case depth == 0 && t == "@" && len(lines)%2 == 1:
			add(p.parse(object), row(p.diagramArrow()))
		case depth == 0 && t == "@":
			add(row(p.diagramArrow()), row())
		case depth == 0 && t == `\\`:
			add(p.parse(object))
			lines = append(lines, line{})
		case depth == 0 && t == `\end`:
			add(p.parse(object))
			p.word(t)
			return table(lines, environment{columns: "c"})
		default:
			depth += map[string]int{"{": 1, `\begin`: 1, "}": -1, `\end`: -1}[t]
			object = append(object, t)
		}
	}
}

// diagramArrow reads what follows @, such as >f>> or VVgV.
func (p *parser) diagramArrow() *node {
	kind := p.raw()
	tall := func(arrow string) *node { return fence(arrow, ord).set("minsize", "2em") }
	switch kind {
	case ".":
		return row()
	case "=":
		return leaf("mo", "=")
	case "|":
		return tall("‖")
	case ">", "<":
		return labelledArrow(map[string]string{">": "→", "<": "←"}[kind], p.parse(p.until(kind)), p.parse(p.until(kind)), 1.5)
	case "V", "A":
		label := func(class string) *node {
			return row(styled(scriptStyle, space(0.2), p.parse(p.until(kind)), space(0.2))).set("class", class)
		}
		return row(label("tex-llap"), tall(map[string]string{"V": "↓", "A": "↑"}[kind]), label("tex-rlap"))
	}
	fail("@%s is not an arrow of a diagram", kind)
	return nil
}
