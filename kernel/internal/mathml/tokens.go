package mathml

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// These bound the work of a macro that calls itself, and the parser's stack.
const (
	maxExpansion = 100_000
	maxDepth     = 200
)

// tokenLength returns the length of the token or comment with which tex begins,
// and of the white space that TeX passes over after it.
func tokenLength(tex string) int {
	rest := tex[1:]
	switch r, size := utf8.DecodeRuneInString(tex); {
	case r == '%':
		_, rest, _ = strings.Cut(rest, "\n")
	case r == '\\' && rest != "" && isLetter(rest[0]):
		if n := verbatimLength(tex); n > 0 {
			return n
		}
		for rest != "" && isLetter(rest[0]) {
			rest = rest[1:]
		}
	case r == '\\':
		_, size = utf8.DecodeRuneInString(rest)
		return 1 + size
	case !strings.ContainsRune(whiteSpace, r):
		return size
	}
	return len(tex) - len(strings.TrimLeft(rest, whiteSpace))
}

const whiteSpace = " \t\n\r\f"

var address = regexp.MustCompile(`^\{[^{}\\]*\}`)

// tokenize returns commands with their backslashes, single characters, and " " for any
// white space. A \verb and its text are one token. The end of a formula is the token "".
func tokenize(tex string) []string {
	var tokens []string
	for tex != "" {
		t := tex[:tokenLength(tex)]
		tex = tex[len(t):]
		switch t = strings.TrimRightFunc(t, unicode.IsSpace); {
		case t == "":
			tokens = append(tokens, " ")
		case t == `\`:
			tokens = append(tokens, `\ `)
		case t == `\href` || t == `\url`: // in whose address % opens no comment
			url := address.FindString(tex)
			tokens, tex = append(append(tokens, t), strings.Split(url, "")...), tex[len(url):]
		case t[0] != '%':
			tokens = append(tokens, t)
		}
	}
	return tokens
}

// verbatimLength returns the length of the \verb|…| with which tex begins, or 0.
func verbatimLength(tex string) int {
	rest, ok := strings.CutPrefix(tex, `\verb`)
	mark, size := utf8.DecodeRuneInString(rest)
	if !ok || size == 0 || unicode.IsLetter(mark) || unicode.IsSpace(mark) {
		return 0
	}
	end := strings.Index(rest[size:], rest[:size])
	if end < 0 {
		return 0
	}
	return len(`\verb`) + end + 2*size
}

// spell is the inverse of tokenize, up to comments and spaces.
func spell(tokens []string) string {
	var b strings.Builder
	for i, t := range tokens {
		if i > 0 && isLetter(t[0]) && len(tokens[i-1]) > 1 && isLetter(tokens[i-1][len(tokens[i-1])-1]) {
			b.WriteByte(' ')
		}
		b.WriteString(t)
	}
	return b.String()
}

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

// WithoutComments returns a formula without what follows % on each line.
func WithoutComments(tex string) string {
	var b strings.Builder
	for i := 0; i < len(tex); {
		end := i + 1
		switch rest := tex[i:]; {
		case strings.HasPrefix(rest, `\href{`), strings.HasPrefix(rest, `\url{`):
			end = i + max(strings.IndexByte(rest, '}'), 1)
		case rest[0] == '\\':
			end = min(i+max(verbatimLength(rest), 2), len(tex))
		case rest[0] == '%':
			comment, _, _ := strings.Cut(rest, "\n")
			b.WriteByte('%') // without it a line could become blank, which ends a formula
			i += len(comment)
			continue
		}
		b.WriteString(tex[i:end])
		i = end
	}
	return b.String()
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
		if (t == `\begin` || t == `\end`) && p.expandEnvironment() {
			continue
		}
		if !ok {
			return strings.TrimSuffix(t, primitive)
		}
		p.expand(p.raw(), m)
	}
}

func (p *parser) next() string {
	t := p.peek()
	p.raw()
	return t
}

func (p *parser) accept(t string) bool { return p.peek() == t && p.raw() != "" }

// until takes the tokens before the first end outside braces, and that end.
func (p *parser) until(end string) []string {
	tokens := p.before(end)
	p.raw()
	return tokens
}

// before takes the tokens before the first of the ends outside braces.
func (p *parser) before(ends ...string) []string {
	tokens := []string{}
	for depth := 0; ; {
		t := p.raw()
		switch {
		case depth == 0 && slices.Contains(ends, t):
			p.push(t)
			return tokens
		case t == "":
			fail("missing %s", ends[0])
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
