package mathml

import (
	"strconv"
	"strings"
	"sync"
)

type macro struct {
	params int
	first  []string // the default of an optional first parameter, or nil
	body   []string
}

func (p *parser) expand(name string, m macro) {
	args := make([][]string, m.params)
	for i := range args {
		if i > 0 || m.first == nil {
			args[i] = p.rawArgument(name)
		} else if args[i] = p.optional(); args[i] == nil {
			args[i] = m.first
		}
	}
	var tokens []string
	for i := 0; i < len(m.body) && len(tokens) <= maxExpansion; i++ {
		if m.body[i] == "#" && i+1 < len(m.body) {
			if n, err := strconv.Atoi(m.body[i+1]); err == nil && n >= 1 && n <= m.params {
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

// define reads the definition that the command begins.
func (p *parser) define(command string) {
	operator := tokenize(`\operatorname`)
	if p.acceptRaw("*") {
		operator = append(operator, "*")
	}
	name := p.word(command)
	if !strings.HasPrefix(name, `\`) {
		fail("%s must define a command, not %q", command, name)
	}
	var m macro
	switch command {
	case `\DeclareMathOperator`:
		m.body = append(append(append(operator, "{"), p.rawArgument(command)...), "}")
	case `\let`:
		p.acceptRaw("=")
		old, known := p.word(command), false
		if m, known = p.macros[old]; !known {
			m.body = []string{old}
		}
	case `\def`, `\gdef`:
		for p.acceptRaw("#") {
			p.raw()
			m.params++
		}
		if p.skipSpace(); !p.acceptRaw("{") {
			fail("%s%s has delimited parameters, which are not supported", command, name)
		}
		m.body = p.until("}")
	default:
		if count := p.optional(); count != nil {
			var err error
			if m.params, err = strconv.Atoi(strings.Join(count, "")); err != nil || m.params < 0 || m.params > 9 {
				fail("%s must have from 0 to 9 parameters", name)
			}
			m.first = p.optional()
		}
		m.body = p.rawArgument(command)
	}
	_, defined := p.macros[name]
	if !defined || command != `\providecommand` {
		p.macros[name] = m
	}
}

// builtinMacros holds the commands that other commands spell.
var builtinMacros = sync.OnceValue(func() map[string]macro {
	macros := map[string]macro{}
	for name, body := range map[string]string{
		`\bmod`:         `\mathbin{\mathrm{mod}}`,
		`\pmod`:         `\pod{\mathrm{mod}\mkern6mu #1}`,
		`\pod`:          `\mkern10mu(#1)`,
		`\mod`:          `\mkern14mu\mathrm{mod}\mkern6mu #1`,
		`\iff`:          `\;\Longleftrightarrow\;`,
		`\implies`:      `\;\Longrightarrow\;`,
		`\impliedby`:    `\;\Longleftarrow\;`,
		`\colon`:        `\mkern2mu{:}\mkern6mu`,
		`\limsup`:       `\operatorname*{lim\,sup}`,
		`\liminf`:       `\operatorname*{lim\,inf}`,
		`\injlim`:       `\operatorname*{inj\,lim}`,
		`\projlim`:      `\operatorname*{proj\,lim}`,
		`\varinjlim`:    `\mathop{\underrightarrow{\mathrm{lim}}}`,
		`\varprojlim`:   `\mathop{\underleftarrow{\mathrm{lim}}}`,
		`\dotsb`:        `\cdots`,
		`\dotsm`:        `\cdots`,
		`\dotsi`:        `\cdots`,
		`\dotsc`:        `\ldots`,
		`\dotso`:        `\ldots`,
		`\cfrac`:        `\dfrac{#1}{#2}`,
		`\dfrac`:        `{\displaystyle\frac{#1}{#2}}`,
		`\tfrac`:        `{\textstyle\frac{#1}{#2}}`,
		`\dbinom`:       `{\displaystyle\binom{#1}{#2}}`,
		`\tbinom`:       `{\textstyle\binom{#1}{#2}}`,
		`\substack`:     `\begin{subarray}{c}#1\end{subarray}`,
		`\stackrel`:     `\mathrel{\overset{#1}{#2}}`,
		`\textcolor`:    `{\color{#1}#2}`,
		`\fbox`:         `\boxed{\text{#1}}`,
		`\mathstrut`:    `\vphantom{(}`,
		`\strut`:        `\vphantom{\big(}`,
		`\ensuremath`:   `#1`,
		`\eqref`:        `(\ref{#1})`,
		`\TeX`:          `\text{TeX}`,
		`\LaTeX`:        `\text{LaTeX}`,
		`\nonumber`:     ``,
		`\notag`:        ``,
		`\relax`:        ``,
		`\allowbreak`:   ``,
		`\nobreak`:      ``,
		`\newline`:      `\\`,
		`\cr`:           `\\`,
		`\hdashline`:    `\hline`,
		`\displaylines`: `\begin{gathered}#1\end{gathered}`,
	} {
		m := macro{body: tokenize(body)}
		for strings.Contains(body, "#"+strconv.Itoa(m.params+1)) {
			m.params++
		}
		macros[name] = m
	}
	macros[`\require`] = macro{params: 1}
	return macros
})
