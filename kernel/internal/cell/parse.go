package cell

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"slices"
	"strings"
)

// A Cell is a parsed cell. Its declarations and its statements are parsed from
// two copies of the text, each with the other part blanked, so every node keeps
// its place.
type Cell struct {
	*Source
	Fset     *token.FileSet
	Commands []Command
	Decls    []ast.Decl // imports, constants, types, functions and methods
	Stmts    []ast.Stmt // all else, var declarations included
	Quiet    bool       // the cell ends with a semicolon
	Main     int        // the offset from which statements are the body of func main, or -1
	Errors   Errors     // of syntax

	text                  []byte
	declFile, stmtFile    *token.File
	declTree, stmtTree    *ast.File
	declarations, program []byte
}

const (
	declPrefix = "package p\n"
	stmtPrefix = "package p\nfunc _(){\n"
)

// Parse parses a cell. The error, if any, is of type [Errors], and the cell
// then holds as much as could be understood.
func Parse(source *Source) (*Cell, error) {
	l := scan(source.Code)
	c := &Cell{Source: source, Fset: token.NewFileSet(), Commands: l.commands, Main: -1, text: l.code, Quiet: l.last() == token.SEMICOLON}
	local := len(source.Code)
	if i := slices.IndexFunc(c.Commands, func(c Command) bool { return c.Name == "%main" }); i >= 0 {
		c.Main, local = c.Commands[i].Start, c.Commands[i].Start
	}
	c.declarations, c.program = l.split(local)

	var problems Errors
	parse := func(prefix string, code []byte, suffix string) (*ast.File, *token.File) {
		base := c.Fset.Base()
		file, err := parser.ParseFile(c.Fset, source.Name(), prefix+string(code)+suffix, parser.ParseComments)
		list, _ := errors.AsType[scanner.ErrorList](err)
		for _, e := range list {
			// Imports may come anywhere.
			if !strings.HasPrefix(e.Msg, "imports must appear before") {
				problems = append(problems, c.syntaxError(e.Pos.Offset-len(prefix), e.Msg)...)
			}
		}
		return file, c.Fset.File(token.Pos(base))
	}
	decls, declFile := parse(declPrefix, c.declarations, "\n")
	stmts, stmtFile := parse(stmtPrefix, c.program, "\n}")
	c.Decls, c.declFile, c.stmtFile = decls.Decls, declFile, stmtFile
	c.declTree, c.stmtTree = decls, stmts
	if len(stmts.Decls) > 0 {
		c.Stmts = slices.DeleteFunc(stmts.Decls[0].(*ast.FuncDecl).Body.List, func(s ast.Stmt) bool {
			_, empty := s.(*ast.EmptyStmt)
			return empty
		})
	}

	// Later syntax errors mostly follow from the first.
	slices.SortStableFunc(problems, func(a, b Error) int { return a.Offset() - b.Offset() })
	switch {
	case l.stray >= 0 && (problems == nil || problems[0].Offset() >= l.stray):
		c.Errors = source.Errorf(l.stray, "syntax error: %c closes nothing", source.Code[l.stray])
	case problems == nil:
		return c, nil
	case len(l.open) > 0 && !l.cutShort && problems[0].Offset() >= c.end():
		open := l.open[len(l.open)-1]
		c.Errors = source.Errorf(open.offset, "syntax error: %s is not closed", open.token)
	default:
		c.Errors = problems[:1]
	}
	return c, c.Errors
}

// end returns the offset after the last of the Go code.
func (c *Cell) end() int { return len(strings.TrimRight(string(c.text), " \t\r\n")) }

func (c *Cell) syntaxError(offset int, message string) Errors {
	if offset >= c.end() {
		offset = c.end()
		if before, _, ok := strings.Cut(message, ", found "); ok {
			message = before + ", found the end of the cell"
		}
	}
	return c.Errorf(offset, "syntax error: %s", message)
}

// Holds reports whether pos is in the cell.
func (c *Cell) Holds(pos token.Pos) bool {
	file := c.Fset.File(pos)
	return file == c.declFile || file == c.stmtFile
}

// Offset returns the byte offset in the cell of a position of its syntax trees.
func (c *Cell) Offset(pos token.Pos) int {
	if int(pos) < c.stmtFile.Base() {
		return int(pos) - c.declFile.Base() - len(declPrefix)
	}
	return int(pos) - c.stmtFile.Base() - len(stmtPrefix)
}

// Pos returns the position, in the tree that holds it, of a byte offset.
func (c *Cell) Pos(offset int) token.Pos {
	pos := token.Pos(c.declFile.Base() + len(declPrefix) + offset)
	for _, d := range c.Decls {
		if d.Pos() <= pos && pos <= d.End() {
			return pos
		}
	}
	return token.Pos(c.stmtFile.Base() + len(stmtPrefix) + offset)
}

// Position returns the place in the cell of a position of its syntax trees.
func (c *Cell) Position(pos token.Pos) Position { return c.At(c.Offset(pos)) }

// Text returns the code between two positions of one tree.
func (c *Cell) Text(from, to token.Pos) string {
	text := c.program
	if int(from) < c.stmtFile.Base() {
		text = c.declarations
	}
	end := min(c.Offset(to), len(text))
	return string(text[min(c.Offset(from), end):end])
}

// IsPowerAssignment reports whether the *= at a position is the end of **=.
func (c *Cell) IsPowerAssignment(pos token.Pos) bool {
	offset := c.Offset(pos)
	return offset > 0 && strings.HasPrefix(c.Code[offset-1:], "**=")
}

// DeclFile returns a file for the type checker that holds some of the cell's declarations.
func (c *Cell) DeclFile(decls []ast.Decl) *ast.File {
	file := *c.declTree
	file.Decls, file.Imports = decls, nil
	return &file
}

// StmtFile returns a file for the type checker with one function, whose body is stmts.
func (c *Cell) StmtFile(stmts []ast.Stmt) *ast.File {
	file := *c.stmtTree
	start := token.Pos(c.stmtFile.Base() + len(declPrefix))
	file.Decls = []ast.Decl{&ast.FuncDecl{
		Name: &ast.Ident{Name: "_", NamePos: start},
		Type: &ast.FuncType{Func: start, Params: &ast.FieldList{Opening: start, Closing: start}},
		Body: &ast.BlockStmt{Lbrace: start, List: stmts, Rbrace: file.FileEnd - 1},
	}}
	return &file
}

// FunctionAt returns the name of the function or method that is declared around a position, or "".
func FunctionAt(p Position) string {
	c, _ := Parse(p.Source)
	pos := c.Pos(p.Offset())
	for _, decl := range c.Decls {
		if f, ok := decl.(*ast.FuncDecl); ok && f.Pos() <= pos && pos < f.End() {
			if f.Recv != nil {
				return ReceiverName(f) + "." + f.Name.Name
			}
			return f.Name.Name
		}
	}
	return ""
}

// ReceiverName returns the name of the type that a method is declared on.
func ReceiverName(method *ast.FuncDecl) string {
	for _, field := range method.Recv.List {
		for n := range ast.Preorder(field.Type) {
			if id, ok := n.(*ast.Ident); ok {
				return id.Name
			}
		}
	}
	return ""
}
