// Package dialect rewrites the syntax of Sage and PARI/GP as that of cells, for hints.
//
// It knows no types and runs nothing. A cell may mix the three languages, so it works
// on tokens in brackets, and copies all that it does not recognise. Names stay as they
// are, and so does = for a new one: the type checker finds those.
package dialect

import (
	"regexp"
	"slices"
	"strings"
)

// Unknown stands in a translation for a type that only the checker can find.
const Unknown = "unknownType"

// A Cell is code that does not compile.
type Cell struct {
	Code   string
	Faulty func(line int) bool    // from 1
	Known  func(name string) bool // in the session
}

// A Translation is a cell in Go's syntax.
type Translation struct {
	Code    string
	Reasons []string // a sentence for each kind of change, in their order
	// Foreign says that some change was of what cannot be Go. The others,
	// such as that of ^ to **, are right only if the cell was not meant as Go.
	Foreign bool
	// GoLike says that the cell has marks of Go, so what is valid Go in it is likely to be meant.
	GoLike bool
}

type translator struct {
	Cell
	Translation
	words          map[string]int // how often each stands in the cell
	braces         int            // how many are open
	ring, variable string         // of the last PolynomialRing
	hoisted        []string       // statements that must come before the present one
}

var (
	goMarks = regexp.MustCompile(`:=|\bfunc\b|\bvar \w`)
	anyWord = regexp.MustCompile(`[\pL_][\pL\pN_]*`)
)

// Translate returns a cell with Go's syntax in place of the others'.
func Translate(c Cell) Translation {
	t := &translator{Cell: c, Translation: Translation{GoLike: goMarks.MatchString(c.Code)}, words: map[string]int{}}
	for _, word := range anyWord.FindAllString(c.Code, -1) {
		t.words[word]++
	}
	l := &lexer{translator: t, rest: c.Code, line: 1}
	all, _ := l.read()
	if l.deep {
		return Translation{Code: c.Code}
	}
	t.Translation.Code = t.block(linesOf(all))
	return t.Translation
}

// because records a change of what cannot be Go.
func (t *translator) because(reason string) {
	t.Foreign = true
	t.also(reason)
}

// also records a change of what might be Go.
func (t *translator) also(reason string) {
	if !slices.Contains(t.Reasons, reason) {
		t.Reasons = append(t.Reasons, reason)
	}
}

var (
	arithmetic   = regexp.MustCompile(`^[\w\s+\-*/%^()\[\].,:=<>]+$`)
	twoOperands  = regexp.MustCompile(`[\w)\]]\s+\w+`)
	nameOrMember = regexp.MustCompile(`\.?\b[A-Za-z_]\w*\(?`)
	keywords     = regexp.MustCompile(`\b(for|in|if|and|or|not)\b`)
)

// divides tells Python's // from a comment. What follows must read as arithmetic
// on known names, and Go must be unlikely: by the spaces, the brackets or the line.
func (t *translator) divides(before items, after string, line int) bool {
	after, _, _ = strings.Cut(after, "#")
	after = keywords.ReplaceAllString(strings.TrimRight(after, " \t\r"), "+")
	if !arithmetic.MatchString(after) || twoOperands.MatchString(after) {
		return false
	}
	for _, name := range nameOrMember.FindAllString(after, -1) {
		if !strings.ContainsAny(name, ".(") && !t.isVariable(name) {
			return false
		}
	}
	closes := strings.Count(after, ")")+strings.Count(after, "]") > strings.Count(after, "(")+strings.Count(after, "[")
	return closes || strings.HasSuffix(after, ":") || !t.GoLike || t.Faulty(line) && !before.holds(":=")
}

// isVariable reports whether a word in what may be a comment is a name of the session, or stands elsewhere in the cell too.
func (t *translator) isVariable(word string) bool {
	return t.Known(word) || t.words[word] > 1
}

// fresh returns a name that is not in use.
func (t *translator) fresh(name string) string {
	for t.Known(name) || t.words[name] > 0 {
		name += "2"
	}
	t.words[name]++
	return name
}
