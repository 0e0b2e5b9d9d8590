// Package assist helps a user to write cells: it completes names, explains
// them, and adds advice to the compiler's errors.
//
// It works on an immutable scope and never asks the worker, so it answers while a cell runs.
package assist

import (
	"errors"
	"go/ast"
	"go/scanner"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hasse-nt/hasse/kernel/internal/cell"
	"github.com/hasse-nt/hasse/kernel/internal/check"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
)

const libraryPath = "github.com/hasse-nt/hasse/nt"

// Packages are the packages that cells may import.
type Packages struct {
	types.Importer
	Paths map[string]string // of those that need no import, by name
}

// Implicit returns the path of the package that a name means without an import, or "".
func (p Packages) Implicit(name string) string { return p.Paths[name] }

// An Assistant answers questions about one moment of a session.
type Assistant struct {
	Scope    *scope.Scope
	Packages Packages
	Manual   *Manual
}

// draftSerial keeps the entities of a draft apart from those of every real cell.
const draftSerial = 1 << 30

// A place is a position in a checked cell.
type place struct {
	*check.Program
	pass *check.Pass
	pos  token.Pos
	path []ast.Node // the nodes that hold pos, innermost last
}

// locate checks code that is still being written, and finds the offset in it.
// The name that is of interest ends at end.
func (a Assistant) locate(code string, offset, end int) place {
	// A declaration further down may be needed, so the whole cell is tried
	// first. Then what follows the name gives way to whatever closes it.
	closers := closersOf(code[:end])
	drafts := []string{code, code + "\n" + closersOf(code), code[:end] + closers}
	for i := range len(closers) + 1 { // The name may be in the head of an if, for, switch or func.
		drafts = append(drafts, code[:end]+closers[:i]+" {}"+closers[i:])
	}
	drafts = append(drafts, code[:end]+":"+closers, code[:end]+"()"+closers, blankBrokenLines(code[:end]+closers, offset))
	var c *cell.Cell
	for _, draft := range drafts {
		var err error
		if c, err = cell.Parse(&cell.Source{Code: draft, Serial: draftSerial}); err == nil {
			break
		}
	}
	program, _ := check.Cell(a.Scope, a.Packages, c) // Errors are to be expected.
	return placeIn(program, offset)
}

func placeIn(program *check.Program, offset int) place {
	p := place{Program: program}
	p.pass, p.pos = program.At(offset)
	for _, root := range p.pass.Nodes {
		ast.PreorderStack(root, nil, func(n ast.Node, stack []ast.Node) bool {
			if id, ok := n.(*ast.Ident); ok && id.Pos() <= p.pos && p.pos < id.End() && !strings.Contains(id.Name, scope.Mark) && !p.pass.Formulas.Generated(id) {
				p.path = append(slices.Clone(stack), n)
			}
			return true
		})
	}
	return p
}

// node returns the nth node outwards from the name at the place, or nil.
func (p place) node(n int) ast.Node {
	if n >= len(p.path) {
		return nil
	}
	return p.path[len(p.path)-1-n]
}

// selector returns x.f if the place is on f.
func (p place) selector() *ast.SelectorExpr {
	if s, ok := p.node(1).(*ast.SelectorExpr); ok && s.Sel == p.node(0) {
		return s
	}
	return nil
}

// blankBrokenLines removes the lines with syntax errors, but for the one that holds offset.
func blankBrokenLines(code string, offset int) string {
	const mostLines = 8
	for range mostLines {
		source := &cell.Source{Code: code}
		_, err := cell.Parse(source)
		faults, _ := errors.AsType[cell.Errors](err)
		if len(faults) == 0 {
			break
		}
		// An unfinished line is often noticed only in the next.
		line := min(faults[0].Line, source.At(offset).Line-1)
		lines := strings.Split(code, "\n")
		for line > 0 && strings.TrimSpace(lines[line-1]) == "" {
			line--
		}
		if line == 0 {
			break
		}
		lines[line-1] = strings.Repeat(" ", len(lines[line-1]))
		code = strings.Join(lines, "\n")
		code = code[:wordEnd(code, offset)]
		code += closersOf(code)
	}
	return code
}

// A lexeme is a token and its place in the code.
type lexeme struct {
	token      token.Token
	start, end int
}

// lex returns the tokens and comments of code, and the brackets that it leaves open. Command lines are skipped.
func lex(code string) (all, open []lexeme) {
	text := []byte(code)
	parsed, _ := cell.Parse(&cell.Source{Code: code})
	for _, c := range parsed.Commands {
		end := c.End
		if c.Timing() {
			end = wordEnd(code, c.Start+strings.IndexFunc(code[c.Start:], unicode.IsLetter))
		} else if strings.HasPrefix(c.Name, "%%") {
			end = len(code)
		}
		copy(text[c.Start:end], strings.Repeat(" ", end-c.Start))
	}
	var s scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(text))
	s.Init(file, text, nil, scanner.ScanComments)
	for {
		pos, tok, literal := s.Scan()
		x := lexeme{tok, file.Offset(pos), file.Offset(pos) + max(len(literal), 1)}
		switch tok {
		case token.EOF:
			return all, open
		case token.SEMICOLON:
			continue
		case token.LPAREN, token.LBRACK, token.LBRACE:
			open = append(open, x)
		case token.RPAREN, token.RBRACK, token.RBRACE:
			open = open[:max(0, len(open)-1)]
		}
		all = append(all, x)
	}
}

func closersOf(code string) string {
	_, open := lex(code)
	var closers []byte
	for _, x := range slices.Backward(open) {
		closers = append(closers, map[token.Token]byte{token.LPAREN: ')', token.LBRACK: ']', token.LBRACE: '}'}[x.token])
	}
	return string(closers)
}

// inText reports whether the end of code is inside a string, a character or a comment.
func inText(code string) bool {
	// A letter after the end is a token of its own, or ends one, unless text swallows it.
	all, _ := lex(code + " x")
	return len(all) == 0 || all[len(all)-1] != lexeme{token.IDENT, len(code) + 1, len(code) + 2}
}

func inName(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

func wordStart(code string, offset int) int { return len(strings.TrimRightFunc(code[:offset], inName)) }

func wordEnd(code string, offset int) int {
	return len(code) - len(strings.TrimLeftFunc(code[offset:], inName))
}

func startsWithDigit(word string) bool {
	r, _ := utf8.DecodeRuneInString(word)
	return unicode.IsDigit(r)
}

// withoutQuery blanks the question marks of ?name, so that the name reads as code.
func withoutQuery(code string) string {
	rest := strings.TrimLeft(code, "? \t\r\n")
	return strings.ReplaceAll(code[:len(code)-len(rest)], "?", " ") + rest
}

// qualifier names a package as a cell would.
func qualifier(p *types.Package) string {
	if p.Path() == scope.MainPath {
		return ""
	}
	return p.Name()
}

func typeText(t types.Type) string { return scope.Unmark(types.TypeString(t, qualifier)) }
