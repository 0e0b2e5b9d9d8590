package standalone

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/cell"
	"github.com/hasse-nt/hasse/kernel/internal/check"
	"github.com/hasse-nt/hasse/kernel/internal/rewrite"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
)

// A statement stands in a cell's function. With no text it is only comments.
type statement struct {
	piece
	definition *definition // if it defines variables of the session
}

// runs reports whether a cell has anything to do.
func (part *part) runs() bool {
	return slices.ContainsFunc(part.body, func(s *statement) bool { return s.text != nil })
}

// steps adds what the cell does, in the order in which the kernel does it.
func (t *translation) steps() {
	w, c := t.writer(t.checked.Statements), t.checked.Cell
	for _, command := range c.Commands {
		if !check.InOrder(c, command) {
			w.command(command)
		}
	}
	var clock scope.ID // of %time
	for i, step := range t.checked.Steps {
		switch step.Action {
		case check.Run:
			w.run(step)
		case check.Show:
			w.show(step)
		case check.ShowNumber:
			w.call("fmt", "Println", func() { w.Write(strconv.Quote(step.Text.String())) })
			w.end(step.Expr)
		case check.Repeat:
			w.repeat(step.Stmt.(*ast.BlockStmt))
		case check.Call:
			w.Append(ref(t.mention(step.Func)), code("()"))
			w.end(nil)
		case check.Command:
			w.command(c.Commands[step.Command])
		case check.StartClock:
			clock = w.startClock(t.checked.Steps[i+1:])
		case check.StopClock:
			w.Append(ref(clock), code("()"))
			w.end(nil)
		case check.ParseFlags:
			if t.imports["flag"] != nil {
				w.call(helpersPath, "ParseFlags", func() {})
				w.end(nil)
			}
		case check.Test: // Its command has left a comment.
		}
	}
}

// end makes what has been written a statement, which stands for the user's node unless that is nil.
func (w *writer) end(n ast.Node) *statement {
	s := &statement{piece: piece{text: w.take()}}
	if n != nil {
		w.place(&s.piece, n)
	}
	w.part.body = append(w.part.body, s)
	return s
}

func (w *writer) run(step check.Step) {
	c := w.checked.Cell
	switch s := step.Stmt.(type) {
	case nil:
		w.call(helpersPath, "Succeeded", func() { w.node(step.Expr) })
		w.end(step.Expr)
		return
	case *ast.EmptyStmt:
		return
	case *ast.AssignStmt:
		if !s.Lhs[0].Pos().IsValid() { // The checker's own, which drops a final value.
			w.drop(s.Rhs[0])
			w.end(s.Rhs[0])
			return
		}
	case *ast.BlockStmt:
		if c.Main >= 0 && c.Offset(s.Pos()) > c.Main {
			w.mainBody(s)
			return
		}
	}
	d := w.definition(step.Stmt)
	w.statement(step.Stmt)
	w.end(step.Stmt).definition = d
}

// statement writes one, which may be a line that the checker has taken out of a group of variables.
func (w *writer) statement(s ast.Stmt) {
	if decl, ok := s.(*ast.DeclStmt); ok {
		if group := decl.Decl.(*ast.GenDecl); len(group.Specs) == 1 && group.TokPos == group.Specs[0].Pos() {
			w.Write("var ")
		}
	}
	w.node(s)
}

// drop writes an expression as a statement.
func (w *writer) drop(e ast.Expr) {
	call, ok := ast.Unparen(e).(*ast.CallExpr)
	if !ok || !w.pass.Info.Types[call.Fun].IsValue() {
		w.Write("_ = ")
	} else if inner, ok := rewrite.Unwrapped(call).(*ast.CallExpr); ok && prints(rewrite.Callee(w.pass.Info, inner)) {
		e = inner
	}
	w.node(e)
}

// prints reports whether a function is one of fmt's that no Go program asks for its error.
func prints(callee types.Object) bool {
	f, ok := callee.(*types.Func)
	return ok && strings.HasPrefix(f.FullName(), "fmt.Print")
}

// mainBody writes the statements after %%, whose variables are their own.
func (w *writer) mainBody(block *ast.BlockStmt) {
	enclose := w.checked.Cell.Stmts[0].Pos() < block.Pos()
	if enclose {
		w.Write("{")
		w.end(nil)
	}
	for _, s := range block.List {
		w.node(s)
		w.end(s)
	}
	if enclose {
		w.Write("}")
		w.end(nil)
	}
}

func (w *writer) show(step check.Step) {
	switch value := func() { w.node(step.Expr) }; {
	case step.Fails:
		w.call(helpersPath, "ShowAll", func() {
			w.call(helpersPath, "Succeeded", value)
			w.Write("...")
		})
	case isA[*types.Tuple](w.pass.Info.TypeOf(step.Expr)):
		w.call(helpersPath, "ShowAll", value)
	default:
		w.call(displayPath, "Show", value)
	}
	w.end(step.Expr)
}

// repeat writes the statements of %timeit, so that the compiler cannot drop their work.
func (w *writer) repeat(block *ast.BlockStmt) {
	w.qualified(helpersPath, "TimeRuns")
	w.Write("(func() {")
	w.end(nil)
	for _, s := range block.List {
		if e, ok := s.(*ast.ExprStmt); ok && w.pass.Info.Types[e.X].IsValue() && !isA[*types.Tuple](w.pass.Info.TypeOf(e.X)) {
			w.call("runtime", "KeepAlive", func() { w.node(e.X) })
		} else {
			w.statement(s)
		}
		w.end(s)
		for _, name := range specOf(s).Names {
			if name.Name != "_" {
				w.call("runtime", "KeepAlive", func() { w.Write(name.Name) })
				w.end(nil)
			}
		}
	}
	w.Write("})")
	w.end(nil)
}

// startClock starts the clock of %time, and returns the variable that stops it, unless the cell's end does.
func (w *writer) startClock(later []check.Step) (stop scope.ID) {
	if slices.ContainsFunc(later, func(s check.Step) bool { return s.Action == check.StopClock }) {
		stop = w.invent(scope.Var, "stopClock", w.part.number)
		w.things[stop].local = true
		w.Append(ref(stop), code(" := "))
		w.call(helpersPath, "StartClock", func() {})
	} else {
		w.Write("defer ")
		w.call(helpersPath, "StartClock", func() {})
		w.Write("()")
	}
	w.end(nil)
	return stop
}

// command writes what a program can do of a command. Any other becomes a comment.
func (w *writer) command(c cell.Command) {
	words, _ := c.Words() // The kernel refuses a cell in which they are malformed.
	switch c.Name {
	case "%time", "%timeit", "%go", "%help", "%who", "%direct", "%rm", "%require":
		return
	case "%exec":
		words = words[min(1, len(words)):]
		fallthrough
	case "%args", "%main":
		if len(words) > 0 {
			w.Write("defer ")
			w.call(helpersPath, "SetArgs", func() { w.Write(quoted(words)) })
			w.Write("()")
			w.end(nil)
		}
		return
	}
	text := strings.TrimSpace(w.checked.Cell.Code[c.Start:c.End] + "\n" + c.Body)
	first, _, _ := strings.Cut(text, "\n")
	w.notef("only a notebook can run %s, so it is a comment", strings.TrimSpace(first))
	w.end(nil).before = strings.TrimSuffix(comment("Only a notebook can run this:\n"+indented(text)), "\n")
}

func quoted(words []string) string {
	list := make([]string, len(words))
	for i, word := range words {
		list[i] = fmt.Sprintf("%q", word)
	}
	return strings.Join(list, ", ")
}

// specOf returns the names and values that a statement defines, if any.
func specOf(s ast.Stmt) *ast.ValueSpec {
	switch s := s.(type) {
	case *ast.DeclStmt:
		if group := s.Decl.(*ast.GenDecl); group.Tok == token.VAR && len(group.Specs) == 1 {
			return group.Specs[0].(*ast.ValueSpec)
		}
	case *ast.AssignStmt:
		if s.Tok == token.DEFINE {
			spec := &ast.ValueSpec{Values: s.Rhs}
			for _, name := range s.Lhs {
				spec.Names = append(spec.Names, name.(*ast.Ident))
			}
			return spec
		}
	}
	return &ast.ValueSpec{}
}
