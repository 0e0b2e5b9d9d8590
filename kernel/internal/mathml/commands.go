package mathml

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hasse-nt/hasse/kernel/internal/colour"
)

// command reads the arguments of a command that is not a plain symbol. The
// result is nil if nothing is drawn.
func (p *parser) command(name string) *node {
	if font, ok := fontCommands[name]; ok {
		p.font = font
		return joinLetters(p.argument(name))
	}
	if css, ok := textCommands[name]; ok {
		return p.text(p.rawArgument(name), css)
	}
	if a, ok := accents[name]; ok {
		return a.on(p.argument(name))
	}
	if c, ok := classCommands[name]; ok {
		n := p.argument(name).as(c)
		if c == op {
			n.limits = aboveInDisplay
		}
		return n
	}
	if css, ok := decorations[name]; ok {
		return p.argument(name).wrap().set("class", css)
	}
	if arrow, ok := longArrows[name]; ok {
		return p.longArrow(name, arrow)
	}
	if m := bigPattern.FindStringSubmatch(name); m != nil {
		size := map[string]string{"big": "1.2em", "Big": "1.8em", "bigg": "2.4em", "Bigg": "3em"}[m[1]]
		class := map[string]class{"l": opening, "r": closing, "m": rel}[m[2]]
		return fence(p.delimiter(name), class).set("minsize", size).set("maxsize", size)
	}
	switch name {
	case `\frac`, `\binom`:
		return fraction(name, p.argument(name), p.argument(name))
	case `\genfrac`:
		return p.generalFraction()
	case `\sqrt`:
		if index := p.optional(); index != nil {
			degree := p.parse(index)
			return element("mroot", p.argument(name), degree)
		}
		return element("msqrt", p.argument(name))
	case `\left`:
		return p.fenced()
	case `\begin`:
		return p.environment()
	case `\operatorname`:
		return p.operatorName()
	case `\overset`, `\underset`:
		script, base := p.argument(name), p.argument(name)
		n := element(map[string]string{`\overset`: "mover", `\underset`: "munder"}[name], base, script)
		if len(base.kids) == 1 && (base.kids[0].class == rel || base.kids[0].class == bin) {
			n.class = base.kids[0].class
		}
		return n
	case `\not`:
		return negate(p.argument(name))
	case `\dots`:
		if s := symbols()[p.peek()]; s.class == bin || s.class == rel {
			return p.nucleus(`\cdots`)
		}
		return p.nucleus(`\ldots`)
	case `\phantom`:
		return element("mphantom", p.argument(name))
	case `\hphantom`:
		return element("mpadded", element("mphantom", p.argument(name))).set("height", "0").set("depth", "0")
	case `\vphantom`:
		return element("mpadded", element("mphantom", p.argument(name))).set("width", "0")
	case `\smash`:
		p.optional()
		return element("mpadded", p.argument(name)).set("height", "0").set("depth", "0")
	case `\hspace`, `\mspace`, `\kern`, `\mkern`, `\hskip`, `\mskip`:
		return space(p.length(name))
	case `\unicode`:
		p.optional() // its size and font
		code := p.word(name)
		r, err := strconv.ParseInt(strings.Replace(strings.TrimLeft(code, "0"), "x", "0x", 1), 0, 32)
		if err != nil || !unicode.IsGraphic(rune(r)) {
			fail("%s is not the number of a character", code)
		}
		return leaf("mtext", string(rune(r)))
	case `\tag`, `\label`:
		p.mark(name)
		return nil
	case `\ref`, `\eqref`:
		return p.reference(name)
	case `\href`, `\url`:
		return p.hyperlink(name)
	case `\root`:
		degree := p.parse(p.until(`\of`))
		return element("mroot", p.argument(name), degree)
	case `\buildrel`:
		script := p.parse(p.until(`\over`))
		return element("mover", p.argument(name), script).as(rel)
	case `\toggle`:
		first := p.argument(name)
		p.until(`\endtoggle`)
		return first
	case `\mmlToken`:
		p.word(name)
		p.optional()
		return leaf("mtext", p.word(name))
	case `\set`, `\Set`, `\Braket`:
		return p.barred(name)
	}
	if n, ok := p.box(name); ok {
		return n
	}
	if defines(name) {
		p.define(name)
		return nil
	}
	if n := verbatimLength(name); n > 0 {
		_, mark := utf8.DecodeRuneInString(name[len(`\verb`):])
		return leaf("mtext", strings.ReplaceAll(name[len(`\verb`)+mark:n-mark], " ", noBreak)).set("class", "tex-tt")
	}
	if s, ok := textSymbols()[name]; ok {
		return leaf("mtext", s)
	}
	return p.flaw(name, "unknown command %s", name)
}

// barred reads a set or a bracket of the package braket, which | divides.
func (p *parser) barred(name string) *node {
	forms := map[string][3]string{
		`\set`: {`\{`, `\mid`, `\}`}, `\Set`: {`\left\{`, `\;\middle|\;`, `\right\}`}, `\Braket`: {`\left<`, `\middle|`, `\right>`},
	}[name]
	tokens, depth, divided := tokenize(forms[0]), 0, false
	for _, t := range p.rawArgument(name) {
		depth += map[string]int{"{": 1, "}": -1}[t]
		if t == "|" && depth == 0 && (!divided || name == `\Braket`) {
			tokens, divided = append(tokens, tokenize(forms[1])...), true
		} else {
			tokens = append(tokens, t)
		}
	}
	return p.parse(append(tokens, tokenize(forms[2])...))
}

// wrap returns a row that is free to take attributes of its own.
func (n *node) wrap() *node {
	if n.attrs == nil {
		return n
	}
	return row(n)
}

var bigPattern = regexp.MustCompile(`^\\([bB]igg?)([lrm]?)$`)

var classCommands = map[string]class{
	`\mathord`: ord, `\mathop`: op, `\mathbin`: bin, `\mathrel`: rel,
	`\mathopen`: opening, `\mathclose`: closing, `\mathpunct`: punct, `\mathinner`: inner,
}

// decorations are drawn by the style sheet.
var decorations = map[string]string{
	`\boxed`: "tex-box", `\cancel`: "tex-cancel", `\bcancel`: "tex-bcancel", `\xcancel`: "tex-xcancel",
	`\overline`: "tex-over", `\underline`: "tex-under",
	`\mathclap`: "tex-clap", `\mathllap`: "tex-llap", `\llap`: "tex-llap", `\mathrlap`: "tex-rlap", `\rlap`: "tex-rlap",
}

var (
	styles = map[string]style{
		`\displaystyle`: displayStyle, `\textstyle`: textStyle, `\scriptstyle`: scriptStyle, `\scriptscriptstyle`: tinyStyle,
	}
	sizes = map[string]string{
		`\tiny`: "50%", `\scriptsize`: "70%", `\footnotesize`: "80%", `\small`: "90%", `\normalsize`: "100%",
		`\large`: "120%", `\Large`: "144%", `\LARGE`: "173%", `\huge`: "207%", `\Huge`: "249%",
	}
)

// declaration reads t if it acts on the rest of its list, and returns the node
// that will hold that rest.
func (p *parser) declaration(t string) *node {
	if s, ok := styles[t]; ok {
		p.next()
		return styled(s)
	}
	if size, ok := sizes[t]; ok {
		p.next()
		return element("mstyle").set("mathsize", size)
	}
	if !p.accept(`\color`) {
		return nil
	}
	return element("mstyle").set("style", colour.Ink(p.colour(t)))
}

func styled(s style, kids ...*node) *node {
	n := element("mstyle", kids...)
	n.style = s
	return n.set("displaystyle", strconv.FormatBool(s == displayStyle)).set("scriptlevel", strconv.Itoa(int(max(s-textStyle, 0))))
}

func fraction(command string, top, bottom *node) *node {
	n := element("mfrac", top, bottom)
	if command == `\frac` {
		return n
	}
	n.set("linethickness", "0")
	return row(fence("(", opening), n, fence(")", closing))
}

// infixFences holds the commands that stand between two halves, with their delimiters.
var infixFences = map[string][2]string{`\over`: {}, `\atop`: {}, `\above`: {}, `\choose`: {"(", ")"}, `\brace`: {"{", "}"}, `\brack`: {"[", "]"}}

func isInfix(t string) bool {
	_, ok := infixFences[strings.TrimSuffix(t, "withdelims")]
	return ok
}

// infix reads a fraction of plain TeX, from the command after its top.
func (p *parser) infix(top *node) *node {
	name, delimited := strings.CutSuffix(p.next(), "withdelims")
	fences := infixFences[name]
	if delimited {
		fences = [2]string{p.delimiter(name), p.delimiter(name)}
	}
	n := element("mfrac")
	if name == `\above` {
		n.set("linethickness", ems(p.length(name)))
	} else if name != `\over` {
		n.set("linethickness", "0")
	}
	n.kids = []*node{top, p.list()}
	if fences == [2]string{} {
		return n
	}
	return row(fence(fences[0], opening), n, fence(fences[1], closing))
}

// generalFraction reads \genfrac, with which people write Legendre symbols.
func (p *parser) generalFraction() *node {
	const name = `\genfrac`
	left, right := symbols()[p.word(name)].text, symbols()[p.word(name)].text
	thickness, level := p.word(name), p.word(name)
	n := element("mfrac", p.argument(name), p.argument(name))
	if thickness != "" {
		n.set("linethickness", ems(parseLength(thickness)))
	}
	n = row(fence(left, opening), n, fence(right, closing))
	if i := slices.Index([]string{"0", "1", "2", "3"}, level); i >= 0 {
		return row(styled(displayStyle+style(i), n))
	}
	return n
}

// fence returns a delimiter that grows with its neighbours.
func fence(text string, c class) *node {
	if text == "" || text == "." {
		return element("mrow").as(c)
	}
	return leaf("mo", text).as(c).set("stretchy", "true").set("symmetric", "true")
}

func (p *parser) delimiter(command string) string {
	t := p.next()
	if t == "{" {
		t = strings.TrimSpace(strings.Join(p.until("}"), ""))
	}
	s := symbols()[t]
	switch {
	case s.text == "<":
		return "⟨"
	case s.text == ">":
		return "⟩"
	case s.text == "∣":
		return "|"
	case s.class != opening && s.class != closing && !strings.ContainsAny(s.text, `.|‖/\↑↓↕⇑⇓`):
		fail("%s needs a delimiter, not %q", command, t)
	}
	return s.text
}

func (p *parser) fenced() *node {
	n := row(fence(p.delimiter(`\left`), opening)).as(inner)
	for n.kids = append(n.kids, p.unbroken().kids...); p.accept(`\middle`); n.kids = append(n.kids, p.unbroken().kids...) {
		n.kids = append(n.kids, fence(p.delimiter(`\middle`), ord))
	}
	p.expect(`\right`)
	n.kids = append(n.kids, fence(p.delimiter(`\right`), closing))
	// Chromium leaves room for the widest form of a delimiter that may grow.
	if first, last := n.kids[0], n.kids[len(n.kids)-1]; !slices.ContainsFunc(n.kids[1:len(n.kids)-1], (*node).isTall) {
		for _, end := range []*node{first, last} {
			if end.tag == "mo" {
				end.set("stretchy", "false")
			}
		}
	}
	return n
}

func (n *node) isTall() bool {
	switch n.tag {
	case "mfrac", "mtable", "msqrt", "mroot", "mover", "munder", "munderover":
		return true
	}
	return n.tag == "mo" && (n.class == op || slices.Contains(n.attrs, [2]string{"stretchy", "true"})) ||
		n.limits != beside && n.hasScripts() || slices.ContainsFunc(n.kids, (*node).isTall)
}

func (p *parser) operatorName() *node {
	starred := p.accept("*")
	p.font = roman
	n := joinLetters(p.argument(`\operatorname`)).as(op)
	for _, kid := range n.kids {
		if kid.text == "−" {
			*kid = *leaf("mtext", "-")
		}
	}
	if starred {
		n.limits = aboveInDisplay
	}
	return n
}

var longArrows = map[string]string{
	`\xrightarrow`: "→", `\xleftarrow`: "←", `\xRightarrow`: "⇒", `\xLeftarrow`: "⇐", `\xleftrightarrow`: "↔",
	`\xmapsto`: "↦", `\xhookrightarrow`: "↪", `\xtwoheadrightarrow`: "↠", `\xhookleftarrow`: "↩", `\xtwoheadleftarrow`: "↞",
	`\xLeftrightarrow`: "⇔", `\xlongequal`: "=", `\xtofrom`: "⇄", `\xrightleftharpoons`: "⇌", `\xleftrightharpoons`: "⇋",
	`\xrightharpoonup`: "⇀", `\xrightharpoondown`: "⇁", `\xleftharpoonup`: "↼", `\xleftharpoondown`: "↽",
}

// longArrow reads an arrow that stretches under its label.
func (p *parser) longArrow(name, arrow string) *node {
	below := p.parse(p.optional())
	return labelledArrow(arrow, p.argument(name), below, 0.5)
}

func labelledArrow(arrow string, above, below *node, margin float64) *node {
	padded := func(label *node) *node { return row(space(margin), label, space(margin)) }
	shaft := leaf("mo", arrow).set("stretchy", "true")
	if len(below.kids) > 0 {
		return element("munderover", shaft, padded(below), padded(above)).as(rel)
	}
	return element("mover", shaft, padded(above)).as(rel)
}

var lengthPattern = regexp.MustCompile(`^([-+]?(?:\d+\.?\d*|\.\d+))(em|ex|mu|pt|pc|px|mm|cm|in)$`)

// parseLength returns a TeX length in ems of a 10 pt font.
func parseLength(length string) float64 {
	m := lengthPattern.FindStringSubmatch(strings.NewReplacer(" ", "", ",", ".").Replace(length))
	if m == nil {
		fail("%q is not a length", length)
	}
	value, _ := strconv.ParseFloat(m[1], 64) // the pattern admits only numbers
	unit := map[string]float64{"em": 1, "ex": 0.43, "mu": 1.0 / 18, "pt": 0.1, "pc": 1.2, "px": 0.0625, "mm": 0.285, "cm": 2.85, "in": 7.23}
	return max(-100, min(value*unit[m[2]], 100))
}

// length reads a length, with or without braces.
func (p *parser) length(command string) float64 {
	if p.accept("*"); p.peek() == "{" {
		return parseLength(p.word(command))
	}
	var length string
	for len(length) < 12 && !lengthPattern.MatchString(length) && !p.endsList(p.peek()) {
		length += p.next()
	}
	return parseLength(length)
}
