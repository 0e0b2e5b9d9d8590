package rewrite

import (
	"fmt"
	"go/ast"
	"go/types"

	"github.com/hasse-nt/hasse/kernel/internal/formula"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
	"github.com/hasse-nt/hasse/kernel/internal/watch"
)

// formula writes n if it is a formula, or an operand that has been evaluated already, and reports whether it did.
func (w *Writer) formula(n ast.Node) bool {
	if name := w.early[n]; name != "" {
		w.replace(n)
		w.Write(" " + name)
		return true
	}
	f := w.Formulas.At(n)
	if f == nil {
		return false
	}
	w.replace(n)
	// A formula that is written twice, in the left side of +=, declares its variables twice.
	early := f.Early(w.Info)
	defer func() {
		for _, operand := range early {
			delete(w.early, operand)
		}
	}()
	assign, isStatement := n.(*ast.AssignStmt)
	if early != nil {
		w.evaluate(f, early, isStatement)
	}
	if isStatement {
		w.Node(assign.Lhs[0])
		w.Place(Anchor(assign.Lhs[0]))
		w.Write(" = ")
	}
	w.generated(f.Value())
	if early != nil {
		w.Write(" }()")
	}
	w.cursor = n.End()
	return true
}

// evaluate opens a function literal, which the compiler inlines, and puts operands into its variables.
func (w *Writer) evaluate(f *formula.Formula, operands []*ast.ParenExpr, isStatement bool) {
	w.Write(" func")
	w.Place(f.Root.Pos())
	w.Write("() ")
	if !isStatement {
		w.resultTypes(w.Info.TypeOf(f.Value()))
	}
	w.Write(" { ")
	if w.early == nil {
		w.early = map[ast.Node]string{}
	}
	for _, operand := range operands {
		name := fmt.Sprintf("operand%s%d", scope.Mark, len(w.early))
		w.Write(name + " := ")
		w.generated(operand)
		w.Write("; ")
		w.early[operand] = name
	}
	if !isStatement {
		w.Write("return ")
	}
}

func (w *Writer) resultTypes(t types.Type) {
	results, several := t.(*types.Tuple)
	if !several {
		results = types.NewTuple(types.NewParam(0, nil, "", types.Default(t)))
	}
	p := scope.Printer{Objects: w.Objects}
	for result := range results.Variables() {
		p.Type(result.Type())
		p.Write(",")
	}
	w.Write("(")
	w.Append(p.Text)
	w.Write(")")
}

// generated writes code that has no text in the cell.
func (w *Writer) generated(e ast.Expr) {
	switch e := e.(type) {
	case *ast.ParenExpr:
		w.Write("(")
		if name := w.early[e]; name != "" {
			w.Write(name)
		} else if w.Formulas.IsOperand(e) {
			w.Node(e.X)
		} else {
			w.generated(e.X)
		}
		w.Write(")")
	case *ast.BasicLit:
		w.Write(e.Value)
	case *ast.Ident:
		if e.Name == scope.Must {
			w.Support("Must")
		} else {
			w.Add(scope.Universe, e.Name, 0)
		}
	case *ast.UnaryExpr:
		w.Write(e.Op.String())
		w.generated(e.X)
	case *ast.BinaryExpr:
		w.generated(e.X)
		w.Write(" " + e.Op.String() + " ")
		w.generated(e.Y)
	case *ast.SelectorExpr:
		w.generatedCallee(e)
	case *ast.CallExpr:
		if w.onWords(e, false) {
			return
		}
		callee, _ := Callee(w.Info, e).(*types.Func)
		takesNumber := watch.InLibrary(callee) && callee.Signature().Params().Len() > 0 && types.IsInterface(callee.Signature().Params().At(0).Type())
		w.generated(e.Fun)
		w.Place(Anchor(e))
		w.Write("(")
		for i, arg := range e.Args {
			if i > 0 {
				w.Write(", ")
			}
			if !w.onWords(arg, takesNumber) {
				w.generated(arg)
			}
		}
		if e.Ellipsis.IsValid() {
			w.Write("...")
		}
		w.Write(")")
	}
}

func (w *Writer) generatedCallee(e *ast.SelectorExpr) {
	function := w.Info.Uses[e.Sel].(*types.Func)
	receiver := function.Signature().Recv()
	if receiver == nil {
		w.Qualified(function.Pkg().Path(), function.Name())
		return
	}
	w.generated(e.X)
	w.Place(Anchor(e))
	w.Write(".")
	w.Dynamic = w.Dynamic || types.IsInterface(receiver.Type())
	if _, pointer := receiver.Type().(*types.Pointer); pointer {
		w.addressed(e.X)
	}
	if own := w.Objects[function.Origin()]; own != 0 {
		w.Add(w.callRole(), function.Name(), own)
	} else {
		w.Write(function.Name())
	}
}
