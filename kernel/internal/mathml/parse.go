package mathml

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A parser reads one formula.
type parser struct {
	*Converter
	input      []string // the tokens still to read, last first
	expanded   int
	depth      int
	inferences int
	font       alphabet

	inText bool // the formula stands in text, and $ ends it

	tag                   *node // of the current line
	tagText, label        string
	cellGround, rowGround string
	anchors               []string // the labels of the formula
	fault                 error    // the first that did not keep the formula from being shown
}

// catch returns the syntax error with which read ends, if any.
func catch(read func()) (err error) {
	defer func() {
		switch e := recover().(type) {
		case nil:
		case syntaxError:
			err = e.error
		default:
			panic(e)
		}
	}()
	read()
	return nil
}

// flaw notes a fault, and returns the text that stands in red in its place.
func (p *parser) flaw(text, format string, args ...any) *node {
	if p.fault == nil {
		p.fault = fmt.Errorf(format, args...)
	}
	return leaf("mtext", text).set("class", "unconverted")
}

func (p *parser) formula(tex string) *node {
	p.push(tokenize(tex)...)
	lines := p.lines(false, false)
	p.expect("")
	if len(lines) == 1 && len(lines[0].cells) == 1 {
		p.tag = lines[0].tag
		return lines[0].cells[0]
	}
	if slices.ContainsFunc(lines, func(l line) bool { return len(l.cells) > 1 }) {
		fail("& stands outside an environment such as aligned")
	}
	return row(table(lines, environment{columns: "c"}))
}

// expect takes the token that must end the list just read.
func (p *parser) expect(end string) {
	switch t := p.next(); t {
	case end:
	case "":
		fail("missing %s", end)
	default:
		fail("unexpected %s", t)
	}
}

func (p *parser) endsList(t string) bool {
	switch t {
	case "", "}", "&", `\\`, `\end`, `\right`, `\middle`:
		return true
	}
	return p.inText && (t == "$" || t == `\)`)
}

// descend guards the stack; the caller defers the result.
func (p *parser) descend() func() {
	if p.depth++; p.depth > maxDepth {
		fail("the formula is nested too deeply")
	}
	font := p.font
	return func() { p.depth, p.font = p.depth-1, font }
}

// list reads atoms up to the end of the enclosing group, cell or fence.
func (p *parser) list() *node {
	defer p.descend()()
	atoms := row()
	for t := p.peek(); !p.endsList(t); t = p.peek() {
		if font, ok := fontSwitches[t]; ok {
			p.next()
			p.font = font
		} else if scope := p.declaration(t); scope != nil {
			scope.kids = p.list().kids
			atoms.kids = append(atoms.kids, scope)
		} else if isInfix(t) {
			return row(p.infix(atoms))
		} else if atom := p.atom(); atom != nil {
			atoms.kids = append(atoms.kids, atom)
		}
	}
	return atoms
}

// group reads up to a closing brace.
func (p *parser) group() *node {
	n := p.unbroken()
	p.expect("}")
	return n
}

// unbroken reads a list in which no line can end. MathJax passes over \\ there.
func (p *parser) unbroken() *node {
	n := p.list()
	for p.accept(`\\`) {
		n.kids = append(n.kids, p.list().kids...)
	}
	return n
}

// argument reads one symbol or group.
func (p *parser) argument(command string) *node {
	t := p.next()
	if p.endsList(t) || t == "^" || t == "_" {
		fail("%s lacks an argument", command)
	}
	if n := p.nucleus(t); t == "{" {
		return n
	} else if n != nil {
		return row(n)
	}
	return row()
}

// parse reads tokens that were set aside, such as an optional argument.
func (p *parser) parse(tokens []string) *node {
	p.push("}")
	p.push(tokens...)
	return p.group()
}

// atom reads a nucleus with its scripts; it is nil if nothing is drawn.
func (p *parser) atom() *node {
	base := row()
	if t := p.peek(); isDigit(t) {
		base = leaf("mn", p.font.spell(p.number()))
	} else if t != "^" && t != "_" && t != "'" {
		if base = p.nucleus(p.next()); base == nil {
			return nil
		}
	}
	var sub, sup *node
	primes := 0
	for {
		switch {
		case p.accept(`\limits`):
			base.limits = above
		case p.accept(`\nolimits`):
			base.limits = beside
		case p.accept("'"):
			primes++
		case p.accept("_"):
			if sub != nil {
				fail("double subscript")
			}
			sub = p.argument("_")
		case p.accept("^"):
			if sup != nil {
				fail("double superscript")
			}
			sup = p.argument("^")
		default:
			if primes > 0 {
				marks := leaf("mi", strings.Repeat("′", primes))
				if sup == nil {
					sup = marks
				} else {
					sup = row(marks, sup)
				}
			}
			return scripted(base, sub, sup)
		}
	}
}

func scripted(base, sub, sup *node) *node {
	var n *node
	switch {
	case sub == nil && sup == nil:
		return base
	case sup == nil:
		n = element("msub", base, sub)
	case sub == nil:
		n = element("msup", base, sup)
	default:
		n = element("msubsup", base, sub, sup)
	}
	n.class, n.limits = base.class, base.limits
	return n
}

func isDigit(t string) bool { return len(t) == 1 && '0' <= t[0] && t[0] <= '9' }

func (p *parser) number() string {
	var digits strings.Builder
	for {
		n := len(p.input)
		if n == 0 || !isDigit(p.input[n-1]) && (p.input[n-1] != "." || n < 2 || !isDigit(p.input[n-2])) {
			return digits.String()
		}
		digits.WriteString(p.raw())
	}
}

// nucleus reads what the token t begins; it is nil if nothing is drawn.
func (p *parser) nucleus(t string) *node {
	defer p.descend()()
	if t == "{" {
		return p.group()
	}
	if s, ok := symbols()[t]; ok {
		return s.node(p.font)
	}
	if width, ok := spaces[t]; ok {
		return space(width)
	}
	r, _ := utf8.DecodeRuneInString(t)
	switch {
	case r == '\\':
		return p.command(t)
	case r == '#':
		fail(`# stands outside a definition: write \#`)
	case isDigit(t):
		return leaf("mn", p.font.spell(t))
	case unicode.IsLetter(r):
		return letter(r, p.font)
	}
	return leaf("mtext", t)
}
