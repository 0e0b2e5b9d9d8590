package mathml

import (
	"slices"
	"strconv"
	"strings"
)

type macro struct {
	params int
	first  []string   // the default of an optional first parameter, or nil
	marks  [][]string // of a \def: what stands before the first parameter, and after each
	body   []string
	paired *pair // if it comes from \DeclarePairedDelimiter
}

// A pair is what stands around the body of a paired delimiter.
type pair struct{ before, left, right, after []string }

// primitive ends a token that \let has copied, so that no later definition changes it.
const primitive = "\x00"

func (p *parser) expand(name string, m macro) {
	if m.paired != nil {
		m.body = p.delimited(m)
	}
	args := make([][]string, m.params)
	if m.marks != nil {
		p.match(name, m.marks[0])
	}
	for i := range args {
		switch {
		case m.marks != nil && len(m.marks[i+1]) > 0:
			args[i] = p.before(m.marks[i+1][0])
			p.match(name, m.marks[i+1])
		case i > 0 || m.first == nil:
			args[i] = p.rawArgument(name)
		default:
			if args[i] = p.optional(); args[i] == nil {
				args[i] = m.first
			}
		}
	}
	var tokens []string
	for i := 0; i < len(m.body) && len(tokens) <= maxExpansion; i++ {
		if m.body[i] == "#" && i+1 < len(m.body) {
			if m.body[i+1] == "#" { // a parameter of a definition within
				i++
			} else if n, err := strconv.Atoi(m.body[i+1]); err == nil && n >= 1 && n <= m.params {
				tokens = append(tokens, args[n-1]...)
				i++
				continue
			}
		}
		tokens = append(tokens, m.body[i])
	}
	if p.expanded += len(tokens) + 1; p.expanded > maxExpansion {
		fail("the macro %s expands without end", name)
	}
	p.push(tokens...)
}

// expandEnvironment expands the \begin or \end that comes next, if \newenvironment has defined it.
func (p *parser) expandEnvironment() bool {
	input := p.input // taking tokens changes no element
	command := p.raw()
	name := command + " " + p.word(command)
	m, ok := p.macros[name]
	if ok {
		p.expand(name, m)
	} else {
		p.input = input
	}
	return ok
}

func (p *parser) match(name string, tokens []string) {
	for _, t := range tokens {
		if !p.acceptRaw(t) {
			fail("the use of %s does not match its definition", name)
		}
	}
}

// delimited reads the star or the size after a paired delimiter, and returns its body.
func (p *parser) delimited(m macro) []string {
	var left, right []string
	if p.acceptRaw("*") {
		left, right = []string{`\left`}, []string{`\right`}
	} else if size := p.optional(); len(size) == 1 {
		left, right = []string{size[0] + "l"}, []string{size[0] + "r"}
	}
	return slices.Concat(m.paired.before, left, m.paired.left, m.body, right, m.paired.right, m.paired.after)
}

func defines(command string) bool {
	switch command {
	case `\newcommand`, `\renewcommand`, `\providecommand`, `\def`, `\gdef`, `\let`, `\DeclareMathOperator`,
		`\newenvironment`, `\renewenvironment`, `\definecolor`, `\Newextarrow`:
		return true
	}
	return strings.HasPrefix(command, `\DeclarePairedDelimiter`)
}

// define reads the definition that the command begins, and returns the name that it defines.
func (p *parser) define(command string) string {
	operator := tokenize(`\operatorname`)
	if p.acceptRaw("*") {
		operator = append(operator, "*")
	}
	name := p.word(command)
	switch command {
	case `\definecolor`:
		p.colours[name] = modelColour(p.word(command), p.word(command))
		return name
	case `\newenvironment`, `\renewenvironment`:
		begin := p.parameters(name)
		begin.body = p.rawArgument(command)
		p.macros[`\begin `+name], p.macros[`\end `+name] = begin, macro{body: p.rawArgument(command)}
		return name
	}
	if !strings.HasPrefix(name, `\`) {
		fail("%s must define a command, not %q", command, name)
	}
	var m macro
	switch command {
	case `\DeclareMathOperator`:
		m.body = slices.Concat(operator, []string{"{"}, p.rawArgument(command), []string{"}"})
	case `\Newextarrow`:
		p.word(command) // its margins
		m = macro{params: 2, first: []string{}, body: tokenize(`\mathrel{\overset{#2}{\underset{#1}{\unicode{` + p.word(command) + `}}}}`)}
	case `\let`:
		m = p.meaning()
	case `\def`, `\gdef`:
		m = p.template()
	case `\newcommand`, `\renewcommand`, `\providecommand`:
		m = p.parameters(name)
		m.body = p.rawArgument(command)
	default:
		m = p.pairedDelimiter(command, name)
	}
	_, defined := p.macros[name]
	if !defined || command != `\providecommand` {
		p.macros[name] = m
	}
	return name
}

// parameters reads the number of parameters of a new command, and the default of the first.
func (p *parser) parameters(name string) (m macro) {
	if count := p.optional(); count != nil {
		var err error
		if m.params, err = strconv.Atoi(strings.TrimSpace(strings.Join(count, ""))); err != nil || m.params < 0 || m.params > 9 {
			fail("%s must have from 0 to 9 parameters", name)
		}
		m.first = p.optional()
	}
	return m
}

// meaning reads the right side of \let.
func (p *parser) meaning() macro {
	p.skipSpace()
	p.acceptRaw("=")
	old := p.word(`\let`)
	if m, ok := p.macros[old]; ok {
		return m
	}
	if m, ok := builtinMacros()[old]; ok {
		return m
	}
	return macro{body: []string{old + primitive}}
}

// template reads the parameters and the body of \def.
func (p *parser) template() macro {
	m := macro{marks: [][]string{nil}}
	for t := p.raw(); t != "{"; t = p.raw() {
		switch {
		case t == "":
			fail(`\def lacks its body`)
		case t == "#":
			p.raw()
			m.params, m.marks = m.params+1, append(m.marks, nil)
		case t != " ":
			m.marks[m.params] = append(m.marks[m.params], t)
		}
	}
	m.body = p.until("}")
	return m
}

// pairedDelimiter reads \DeclarePairedDelimiter of mathtools, and its forms X and XPP.
func (p *parser) pairedDelimiter(command, name string) macro {
	m := macro{params: 1, body: []string{"#", "1"}, paired: new(pair)}
	ownBody, surrounded := strings.Contains(command, "X"), strings.HasSuffix(command, "PP")
	if ownBody {
		m.params = p.parameters(name).params
	}
	if surrounded {
		m.paired.before = p.rawArgument(command)
	}
	m.paired.left, m.paired.right = p.rawArgument(command), p.rawArgument(command)
	if surrounded {
		m.paired.after = p.rawArgument(command)
	}
	if ownBody {
		m.body = p.rawArgument(command)
	}
	return m
}

// A Definition is the TeX that defines a command, an environment or a colour.
type Definition struct{ Name, TeX string }

// Definitions returns the definitions in a formula, up to the first that is malformed.
func Definitions(tex string) (list []Definition) {
	p := new(Converter).parser()
	tokens := tokenize(tex)
	p.push(tokens...)
	_ = catch(func() { // the fault is reported if the formula is shown
		for t := p.raw(); t != ""; t = p.raw() {
			if start := len(tokens) - len(p.input) - 1; defines(t) {
				name := p.define(t)
				list = append(list, Definition{name, spell(tokens[start : len(tokens)-len(p.input)])})
			}
		}
	})
	return list
}
