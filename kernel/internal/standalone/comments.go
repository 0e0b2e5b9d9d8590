package standalone

import (
	"go/ast"
	"go/build/constraint"
	"go/scanner"
	"go/token"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/hasse-nt/hasse/kernel/internal/scope"
)

// A piece is code with the comments that go with it.
type piece struct {
	text       scope.Text
	before     string // whole lines
	after      string // the rest of its last line
	start, end int    // the byte offsets in the cell of what it stands for
}

// place records that a piece stands for a node of the cell.
func (t *translation) place(p *piece, n ast.Node) {
	p.start, p.end = t.checked.Cell.Offset(n.Pos()), t.checked.Cell.Offset(n.End())
	t.pieces = append(t.pieces, p)
}

// attachComments gives each comment outside the pieces to the one that ends on its line,
// or else to the next. A blank line before a piece or comment is kept.
func (t *translation) attachComments() {
	c := t.checked.Cell
	comments := map[int]string{}
	for _, group := range slices.Concat(c.DeclFile(nil).Comments, c.StmtFile(nil).Comments) {
		for _, one := range group.List {
			comments[c.Offset(one.Pos())] = one.Text
		}
	}
	blankBefore := func(offset int) string {
		space := c.Code[len(strings.TrimRight(c.Code[:offset], " \t\r\n")):offset]
		return strings.Repeat("\n", min(max(strings.Count(space, "\n")-1, 0), 1))
	}
	slices.SortStableFunc(t.pieces, func(a, b *piece) int { return a.start - b.start })
	last := &statement{}
	for _, offset := range slices.Sorted(maps.Keys(comments)) {
		next, _ := slices.BinarySearchFunc(t.pieces, offset, func(p *piece, offset int) int { return p.start - offset })
		line := blankBefore(offset) + comments[offset] + "\n"
		switch {
		case next > 0 && offset < t.pieces[next-1].end:
		case next > 0 && !strings.Contains(c.Code[t.pieces[next-1].end:offset], "\n"):
			t.pieces[next-1].after += " " + comments[offset]
		case next < len(t.pieces):
			t.pieces[next].before += line
		default:
			last.before += line
		}
	}
	for _, p := range t.pieces {
		p.before += blankBefore(p.start)
	}
	if last.before != "" {
		t.part.body = append(t.part.body, last)
	}
}

// comment returns any text as lines of comment, none of which is a directive.
func comment(text string) string {
	text = strings.Map(func(r rune) rune {
		if r != '\n' && r != '\t' && (unicode.IsControl(r) || r == '\uFEFF') {
			return ' '
		}
		return r
	}, text)
	var b strings.Builder
	for line := range strings.SplitSeq(strings.Trim(text, "\n"), "\n") {
		b.WriteString(strings.TrimRight("// "+line, " \t") + "\n")
	}
	return b.String()
}

func indented(text string) string {
	return "  " + strings.ReplaceAll(strings.TrimSpace(text), "\n", "\n  ")
}

// withoutConstraints quotes the comments that gofmt would take for build constraints and move to the top.
func withoutConstraints(source string) []byte {
	var s scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(source))
	s.Init(file, []byte(source), nil, scanner.ScanComments)
	var out []byte
	copied := 0
	for pos, tok, text := s.Scan(); tok != token.EOF; pos, tok, text = s.Scan() {
		if tok == token.COMMENT && (constraint.IsGoBuild(text) || constraint.IsPlusBuild(text)) {
			start := file.Offset(pos) + len("//")
			out, copied = append(append(out, source[copied:start]...), " > "...), start
		}
	}
	return append(out, source[copied:]...)
}
