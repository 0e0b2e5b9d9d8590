package dialect

import (
	"go/token"
	"regexp"
	"slices"
	"strings"
)

type kind int

const (
	word    kind = iota
	number       // or what begins as one, such as 2x
	text         // in quotes
	sign         // an operator or a separator
	group        // brackets and what they hold
	remark       // a comment, or a line that is a command
	newline      // also inside brackets
	done         // an operand that is Go already
)

// An item is a token of Go, Python or GP, or a pair of brackets. Printing items gives their source back.
type item struct {
	kind        kind
	space, text string // the text of a group is its opening bracket
	line        int
	inner       items
	closer      string // with the space before it
}

type items []item

func (list items) String() string {
	var b strings.Builder
	for _, x := range list {
		b.WriteString(x.space + x.text + x.inner.String() + x.closer)
	}
	return b.String()
}

func (list items) trimmed() string { return strings.TrimSpace(list.String()) }

// at returns an item, or beyond the ends a sign without text.
func (list items) at(i int) item {
	if i < 0 || i >= len(list) {
		return item{kind: sign}
	}
	return list[i]
}

// index returns where the first of some words or signs stands, or −1.
func (list items) index(texts ...string) int {
	return slices.IndexFunc(list, func(x item) bool { return x.is(texts...) })
}

// split cuts a list at each separator.
func (list items) split(separator string) (pieces []items) {
	for i := list.index(separator); i >= 0; i = list.index(separator) {
		pieces, list = append(pieces, list[:i]), list[i+1:]
	}
	return append(pieces, list)
}

// holds reports whether a word or sign is in the list, at any depth.
func (list items) holds(texts ...string) bool {
	return slices.ContainsFunc(list, func(x item) bool { return x.is(texts...) || x.inner.holds(texts...) })
}

// call returns the arguments of a list that is one call of a function with one of these names.
func (list items) call(names ...string) (arguments []items, ok bool) {
	if len(list) != 2 || !list[0].is(names...) || !list[1].is("(") {
		return nil, false
	}
	return list[1].inner.split(","), true
}

func (x item) is(texts ...string) bool { return x.kind != remark && slices.Contains(texts, x.text) }

// isKeyword reports whether x is a word of Go or Python that no operand ends with.
func (x item) isKeyword() bool {
	return x.kind == word && (token.IsKeyword(x.text) && x.text != "map" || x.is("in", "and", "or", "not", "elif", "while", "assert"))
}

func (x item) isOperand() bool {
	return x.kind == word && !x.isKeyword() || x.kind == number || x.kind == text || x.kind == group || x.kind == done
}

var (
	spaces      = regexp.MustCompile(`\A[ \t\r]*`)
	timing      = regexp.MustCompile(`\A%%?(timeit|time|go)\b[ \t]*`)
	restOfLine  = regexp.MustCompile(`\A.*`)
	longComment = regexp.MustCompile(`\A(?s:/\*.*?(\*/|\z))`)
	patterns    = []struct {
		kind
		*regexp.Regexp
	}{
		{newline, regexp.MustCompile(`\A\n`)},
		{word, regexp.MustCompile(`\A[\pL_][\pL\pN_]*`)},
		{number, regexp.MustCompile(`\A\d\w*(\.\d\w*)?`)},
		{text, regexp.MustCompile(`\A((?s:""".*?""")|"(\\.|[^"\\\n])*"|'(\\.|[^'\\\n])*'|` + "`[^`]*`)")},
		{sign, regexp.MustCompile(`\A(\.\.\.?|//=?|\*\*=?|<<=?|>>=?|&\^|&&|\|\||<-|\+\+|--|[-+*/%^&|:=!<>]=|(?s:.))`)},
	}
)

// A lexer reads items. Whether // and # start comments depends on the whole cell.
type lexer struct {
	*translator
	rest  string
	line  int
	depth int
	deep  bool // brackets were nested beyond mostDepth
}

// mostDepth bounds the nesting of brackets.
const mostDepth = 100

func (l *lexer) take(n int) (taken string) {
	taken, l.rest = l.rest[:n], l.rest[n:]
	l.line += strings.Count(taken, "\n")
	return taken
}

// read returns the items up to a closing bracket, and that with its space.
func (l *lexer) read() (list items, closer string) {
	for {
		x := item{space: l.take(len(spaces.FindString(l.rest))), line: l.line}
		first := l.depth == 0 && (len(list) == 0 || list[len(list)-1].kind == newline)
		if first {
			x.space += l.take(len(timing.FindString(l.rest)))
		}
		switch {
		case l.rest == "" && l.depth == 0:
			return append(list, item{kind: newline, space: x.space}), ""
		case l.rest == "" || l.deep:
			l.rest = ""
			return list, x.space
		case strings.ContainsAny(l.rest[:1], ")]}") && l.depth > 0:
			return list, x.space + l.take(1)
		case strings.ContainsAny(l.rest[:1], "([{"):
			x.kind, x.text = group, l.take(1)
			l.depth++
			l.deep = l.depth > mostDepth
			x.inner, x.closer = l.read()
			l.depth--
		case strings.HasPrefix(l.rest, "/*"):
			x.kind, x.text = remark, l.take(len(longComment.FindString(l.rest)))
		case first && strings.ContainsAny(l.rest[:1], "%!"), l.atComment(list):
			x.kind, x.text = remark, l.take(len(restOfLine.FindString(l.rest)))
		default:
			x.kind, x.text = l.token()
		}
		list = append(list, x)
	}
}

func (l *lexer) token() (kind, string) {
	for _, pattern := range patterns {
		if n := len(pattern.FindString(l.rest)); n > 0 {
			return pattern.kind, l.take(n)
		}
	}
	return sign, l.take(1)
}

var length = regexp.MustCompile(`\A#[\pL(\[]`)

func (l *lexer) atComment(before items) bool {
	last := before.at(len(before) - 1)
	switch {
	case strings.HasPrefix(l.rest, "//"):
		return !last.isOperand() || !l.divides(before, restOfLine.FindString(l.rest[2:]), l.line)
	case strings.HasPrefix(l.rest, "#"):
		// In GP, #v is the length of v.
		expectsOperand := last.kind == sign && !last.is(":", ";") && (len(before) > 0 || l.depth > 0)
		alone := !last.isOperand() && l.isVariable(strings.TrimRight(restOfLine.FindString(l.rest[1:]), " \t\r"))
		return !length.MatchString(l.rest) || !expectsOperand && !alone
	}
	return strings.HasPrefix(l.rest, `\\`)
}
