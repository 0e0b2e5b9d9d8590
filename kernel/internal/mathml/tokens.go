package mathml

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// These bound the work of a macro that calls itself, and the parser's stack.
const (
	maxExpansion = 100_000
	maxDepth     = 200
)

// A token is a command with its backslash, one character, or " " for any white
// space. The end of the formula is "".
var tokenPattern = regexp.MustCompile(`(?s)%[^\n]*\s*|\\[a-zA-Z]+\s*|\\.|\s+|.`)

func tokenize(tex string) []string {
	var tokens []string
	for _, t := range tokenPattern.FindAllString(tex, -1) {
		switch t = strings.TrimRightFunc(t, unicode.IsSpace); {
		case t == "":
			tokens = append(tokens, " ")
		case t == `\`:
			tokens = append(tokens, `\ `)
		case t[0] != '%':
			tokens = append(tokens, t)
		}
	}
	return tokens
}

// A syntaxError unwinds the parser; formula recovers it.
type syntaxError struct{ error }

func fail(format string, args ...any) { panic(syntaxError{fmt.Errorf(format, args...)}) }

func (p *parser) push(tokens ...string) {
	for _, t := range slices.Backward(tokens) {
		p.input = append(p.input, t)
	}
}

// raw takes the next token without expanding it.
func (p *parser) raw() string {
	if len(p.input) == 0 {
		return ""
	}
	t := p.input[len(p.input)-1]
	p.input = p.input[:len(p.input)-1]
	return t
}

// acceptRaw takes the next token if it is t, with no space before it.
func (p *parser) acceptRaw(t string) bool {
	if len(p.input) == 0 || p.input[len(p.input)-1] != t {
		return false
	}
	p.raw()
	return true
}

func (p *parser) skipSpace() {
	for p.acceptRaw(" ") {
	}
}

// peek returns the next token that is not a space, after expanding macros.
func (p *parser) peek() string {
	for {
		p.skipSpace()
		if len(p.input) == 0 {
			return ""
		}
		t := p.input[len(p.input)-1]
		m, ok := p.macros[t]
		if !ok {
			m, ok = builtinMacros()[t]
		}
		if !ok {
			return t
		}
		p.expand(p.raw(), m)
	}
}

func (p *parser) next() string {
	p.peek()
	return p.raw()
}

func (p *parser) accept(t string) bool { return p.peek() == t && p.acceptRaw(t) }

// until takes the tokens before the first end outside braces, and that end.
func (p *parser) until(end string) []string {
	tokens := []string{}
	for depth := 0; ; {
		t := p.raw()
		switch {
		case t == end && depth == 0:
			return tokens
		case t == "":
			fail("missing %s", end)
		case t == "{":
			depth++
		case t == "}":
			depth--
		}
		tokens = append(tokens, t)
	}
}

// rawArgument takes one token or the contents of one pair of braces.
func (p *parser) rawArgument(command string) []string {
	p.skipSpace()
	t := p.raw()
	if t == "{" {
		return p.until("}")
	}
	if t == "" || t == "}" {
		fail("%s lacks an argument", command)
	}
	return []string{t}
}

// word takes an argument that is a name, a length or the like.
func (p *parser) word(command string) string {
	return strings.TrimSpace(strings.Join(p.rawArgument(command), ""))
}

// optional takes an argument in square brackets; it is nil if there is none.
func (p *parser) optional() []string {
	p.skipSpace()
	if !p.acceptRaw("[") {
		return nil
	}
	return p.until("]")
}
