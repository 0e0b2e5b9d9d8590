package standalone

import (
	"fmt"
	"go/ast"
	"go/types"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/formula"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
)

// formula writes n if it is a formula, or an operand that has been evaluated already, and reports whether it did.
func (w *writer) formula(n ast.Node) bool {
	name, f := w.early[n], w.pass.Formulas.At(n)
	if name == "" && f == nil {
		return false
	}
	w.replace(n)
	if name != "" {
		w.Write(name)
	} else if operands := f.Early(w.pass.Info); operands != nil {
		w.inOrder(f, operands)
	} else {
		w.value(f)
	}
	w.cursor = n.End()
	return true
}

// value writes the calls that a formula means, and for += and its kin the assignment.
func (w *writer) value(f *formula.Formula) {
	if assign, ok := f.Root.(*ast.AssignStmt); ok {
		w.node(assign.Lhs[0])
		w.Write(" = ")
	} else if strings.HasPrefix(w.checked.Cell.Text(f.Root.Pos(), f.Root.End()), "(") {
		w.operand(f.Value().X) // The user's parentheses may be needed still.
		return
	}
	w.generated(f.Value().X)
}

// inOrder writes a formula as a function literal that first evaluates operands with effects.
func (w *writer) inOrder(f *formula.Formula, operands []*ast.ParenExpr) {
	_, isStatement := f.Root.(*ast.AssignStmt)
	w.Write("func() ")
	if !isStatement {
		w.results(w.pass.Info.TypeOf(f.Value()))
	}
	w.Write(" {\n")
	for _, operand := range operands {
		name := w.unwritten(fmt.Sprint("operand", len(w.early)+1))
		w.Write(name + " := ")
		w.generated(operand)
		w.Write("\n")
		w.early[operand] = name
	}
	if !isStatement {
		w.Write("return ")
	}
	w.value(f)
	w.Write("\n}()")
	for _, operand := range operands {
		delete(w.early, operand)
	}
}

// results writes a type or a tuple as the results of a function.
func (w *writer) results(t types.Type) {
	printer := scope.Printer{Objects: w.pass.Objects}
	list, several := t.(*types.Tuple)
	if !several {
		list = types.NewTuple(types.NewParam(0, nil, "", types.Default(t)))
	}
	printer.Signature(types.NewSignatureType(nil, nil, nil, nil, list, false), nil, nil)
	entities := map[scope.ID]bool{}
	for obj := range w.pass.Objects {
		entities[w.entityOf(obj)] = true
	}
	for _, part := range printer.Text[len("()"):] {
		switch {
		case part.Role == scope.Package:
			w.uses(part.Code)
		case part.Ref != 0 && entities[part.Ref]:
			w.mention(part.Ref)
		default:
			part = scope.Part{Code: part.Code}
		}
		w.Append(scope.Text{part})
	}
}

// generated writes code that has no text in the cell, with no parentheses around it.
func (w *writer) generated(e ast.Expr) {
	switch e := e.(type) {
	case *ast.ParenExpr:
		if name := w.early[e]; name != "" {
			w.Write(name)
		} else if w.pass.Formulas.IsOperand(e) {
			w.node(e.X)
		} else {
			w.generated(e.X)
		}
	case *ast.BasicLit:
		w.Write(e.Value)
	case *ast.Ident:
		if e.Name == scope.Must {
			w.qualified(libraryPath, "Must")
		} else {
			w.Write(e.Name)
		}
	case *ast.UnaryExpr:
		w.Write(e.Op.String())
		w.operand(e.X)
	case *ast.BinaryExpr:
		w.operand(e.X)
		w.Write(" " + e.Op.String() + " ")
		w.operand(e.Y)
	case *ast.SelectorExpr:
		w.callee(e)
	case *ast.CallExpr:
		w.operand(e.Fun)
		w.Write("(")
		for i, arg := range e.Args {
			w.Write(strings.Repeat(", ", min(i, 1)))
			w.generated(arg)
		}
		if e.Ellipsis.IsValid() {
			w.Write("...")
		}
		w.Write(")")
	}
}

// operand writes generated code that an operator or a dot touches.
func (w *writer) operand(e ast.Expr) {
	if w.early[e] != "" || !isLoose(ast.Unparen(e)) {
		w.generated(e)
		return
	}
	w.Write("(")
	w.generated(e)
	w.Write(")")
}

// isLoose reports whether e has an operator outside brackets, or begins with a literal that the head of an if would misread.
func isLoose(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.BinaryExpr, *ast.UnaryExpr, *ast.StarExpr, *ast.CompositeLit:
		return true
	case *ast.SelectorExpr:
		return isLoose(e.X)
	case *ast.IndexExpr:
		return isLoose(e.X)
	case *ast.CallExpr:
		return isLoose(e.Fun)
	}
	return false
}

func (w *writer) callee(e *ast.SelectorExpr) {
	function := w.pass.Info.Uses[e.Sel].(*types.Func)
	if function.Signature().Recv() == nil {
		w.qualified(function.Pkg().Path(), function.Name())
		return
	}
	w.operand(e.X)
	w.Write(".")
	if own := w.pass.Objects[function.Origin()]; own != 0 {
		w.Add(scope.Name, function.Name(), w.mention(own))
	} else {
		w.Write(function.Name())
	}
}
