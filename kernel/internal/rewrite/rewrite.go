// Package rewrite turns a cell's checked code into text for the compiler. It
// leaves the session's names open, records positions for tracebacks, makes loops
// and waits answer the stop button, and adds the warnings of package watch.
package rewrite

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/hasse-nt/hasse/kernel/internal/cell"
	"github.com/hasse-nt/hasse/kernel/internal/formula"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
	"github.com/hasse-nt/hasse/kernel/internal/watch"
)

// Support is the package that generated code calls.
const Support = "github.com/hasse-nt/hasse/kernel/internal/worker/support"

// Tester is the package that runs the functions of %test.
const Tester = "github.com/hasse-nt/hasse/kernel/internal/worker/tester"

// A Writer rewrites pieces of one cell into its Text.
type Writer struct {
	scope.Text
	Cell     *cell.Cell
	Package  *types.Package
	Info     *types.Info
	Objects  scope.Objects
	Sites    watch.Sites
	Formulas *formula.Set

	// Dynamic is set by a call of a function value or an interface's method.
	Dynamic bool
	// Shared collects the session's names that are used inside functions or have their address taken.
	Shared []scope.ID

	cursor   token.Pos
	function scope.ID            // the declared function being written, if any
	literals int                 // the depth of function literals
	hot      bool                // in a loop or a declared function, where calls are worth binding early
	early    map[ast.Node]string // the variables that hold operands of formulas
	held     int                 // the depth of those that may be kept, and so call functions through their slots
}

// Function writes a function or method that is the entity id.
func (w *Writer) Function(decl *ast.FuncDecl, id scope.ID) {
	w.function, w.hot, w.cursor = id, true, decl.Pos()
	if decl.Doc != nil && slices.ContainsFunc(decl.Doc.List, func(c *ast.Comment) bool { return c.Text == "//go:noinline" }) {
		w.Write("//go:noinline\n")
	}
	w.Place(decl.Name.Pos())
	if decl.Recv != nil {
		w.visit(decl.Recv)
	}
	w.replace(decl.Name)
	w.Add(scope.Self, decl.Name.Name, id)
	w.children(decl.Type, decl.Name.End())
	// The base case of a recursion, which is half of its calls, need not look for an interrupt.
	first := slices.IndexFunc(decl.Body.List, w.calls)
	for i, s := range decl.Body.List {
		if i == first {
			w.copyTo(s.Pos())
			w.Add(scope.EntryCheck, "", id)
		}
		w.visit(s)
	}
	w.copyTo(decl.End())
}

func (w *Writer) calls(s ast.Stmt) bool {
	for n := range ast.Preorder(s) {
		switch n := n.(type) {
		case *ast.CallExpr:
			if !w.isCheap(n) {
				return true
			}
		case *ast.RangeStmt:
			if _, function := w.Info.TypeOf(n.X).Underlying().(*types.Signature); function {
				return true
			}
		}
	}
	return false
}

// Node writes a statement or an expression.
func (w *Writer) Node(n ast.Node) {
	w.cursor = n.Pos()
	w.visit(n)
	w.copyTo(n.End())
}

// Hot writes a node that will run many times.
func (w *Writer) Hot(n ast.Node) {
	defer func(hot bool) { w.hot = hot }(w.hot)
	w.hot = true
	w.Node(n)
}

// List writes expressions with commas between them.
func (w *Writer) List(list []ast.Expr) {
	for i, e := range list {
		if i > 0 {
			w.Write(", ")
		}
		w.Node(e)
	}
}

// Support writes a name of the package [Support], and then more code.
func (w *Writer) Support(code string) { w.Qualified(Support, code) }

// Place makes the compiler attribute the next token to pos.
func (w *Writer) Place(pos token.Pos) {
	p := w.Cell.Position(pos)
	w.Add(scope.Place, fmt.Sprintf(" /*line %s:%d*/", p.File(), p.Line), 0)
}

// Anchor returns the position that a traceback shows for a failure of e's outermost operation.
func Anchor(e ast.Expr) token.Pos {
	switch e := ast.Unparen(e).(type) {
	case *ast.CallExpr:
		if inner := Unwrapped(e); inner != nil {
			return Anchor(inner)
		}
		if _, called := ast.Unparen(e.Fun).(*ast.FuncLit); called {
			return e.Lparen
		}
		return Anchor(e.Fun)
	case *ast.SelectorExpr:
		return e.Sel.Pos()
	case *ast.IndexExpr:
		return e.Lbrack
	case *ast.SliceExpr:
		return e.Lbrack
	case *ast.TypeAssertExpr:
		return e.Lparen
	case *ast.BinaryExpr:
		return e.OpPos
	default:
		return e.Pos()
	}
}

// Unwrapped returns the call inside e if e is a call of [scope.Must], or else nil.
func Unwrapped(e *ast.CallExpr) ast.Expr {
	if name, ok := e.Fun.(*ast.Ident); ok && name.Name == scope.Must && len(e.Args) == 1 {
		return e.Args[0]
	}
	return nil
}

func (w *Writer) copyTo(pos token.Pos) {
	if pos > w.cursor {
		w.Write(w.Cell.Text(w.cursor, pos))
		w.cursor = pos
	}
}

// replace copies up to n and skips it.
func (w *Writer) replace(n ast.Node) {
	w.copyTo(n.Pos())
	w.cursor = n.End()
}

// whole writes n to its last byte.
func (w *Writer) whole(n ast.Node) {
	w.visit(n)
	w.copyTo(n.End())
}

// placeAt copies up to pos, and attributes the token there to anchor.
func (w *Writer) placeAt(pos, anchor token.Pos) {
	w.copyTo(pos)
	w.Place(anchor)
}

// children visits the children of n that start at or after from.
func (w *Writer) children(n ast.Node, from token.Pos) {
	ast.Inspect(n, func(child ast.Node) bool {
		if child != nil && child != n && child.Pos() >= from {
			w.visit(child)
		}
		return child == n
	})
}

func (w *Writer) visit(n ast.Node) {
	switch n := n.(type) {
	case *ast.CommentGroup:
	case ast.Expr:
		w.expr(n)
	case ast.Stmt:
		w.stmt(n)
	default:
		w.children(n, 0)
	}
}
