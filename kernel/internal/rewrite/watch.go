package rewrite

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"reflect"

	"github.com/hasse-nt/hasse/kernel/internal/scope"
	"github.com/hasse-nt/hasse/kernel/internal/watch"
)

// Overflow is the package that does watched arithmetic.
const Overflow = "github.com/hasse-nt/hasse/kernel/internal/worker/overflow"

// ignoring writes a statement whose last value, an error, is not used.
func (w *Writer) ignoring(s *ast.ExprStmt) {
	if s == w.Sites.Last {
		w.wrap("Succeeded", s.X, Anchor(s.X))
	} else {
		w.wrap("Ignored", s.X, Anchor(s.X))
	}
}

// callee writes the function of a call, so that after go or defer it warns of its error.
func (w *Writer) callee(e *ast.CallExpr, role scope.Role, u use) {
	inferred, isValue := w.inferredTypes(e.Fun)
	if !w.Sites.Detached[e] || !isValue {
		w.value(e.Fun, role, u)
		return
	}
	w.copyTo(e.Pos())
	w.Support("Heeded")
	w.Place(Anchor(e))
	w.Write("(")
	w.value(e.Fun, role, u)
	if !u.goroutine {
		w.Append(inferred)
	}
	w.Write(")")
}

// watched writes arithmetic that warns if it overflows. It writes nothing, and
// says so, if a type in it has no name at that place.
func (w *Writer) watched(e ast.Expr) (written bool) {
	result, ok := w.typeAt(e)
	for n := range ast.Preorder(e) {
		if term, _ := n.(ast.Expr); w.Sites.Arithmetic[term] != 0 && isTypeParam(w.Info.TypeOf(term)) {
			_, named := w.typeAt(term)
			ok = ok && named
		}
	}
	if !ok {
		return false
	}
	w.copyTo(e.Pos())
	w.Write(" ")
	w.Append(result)
	w.Write("(")
	w.term(e)
	w.Write(".Checked")
	w.Place(e.Pos())
	w.Write(fmt.Sprintf("(%q))", watch.Quote(w.Cell.Text(e.Pos(), e.End()))))
	w.cursor = e.End()
	return true
}

// term writes a part of watched arithmetic as an overflow.Int.
func (w *Writer) term(e ast.Expr) {
	if w.Sites.Arithmetic[e] == watch.Operand {
		w.operand(e)
		return
	}
	w.term(watch.Terms(e)[0])
	switch e := e.(type) {
	case *ast.UnaryExpr:
		w.Write(fmt.Sprintf(".Unary(%d)", e.Op))
	case *ast.CallExpr:
		w.Write(".To(")
		w.kind(e)
		w.Write(")")
	case *ast.BinaryExpr:
		w.Write(".Do")
		w.Place(e.OpPos)
		w.Write(fmt.Sprintf("(%d, ", e.Op))
		w.term(e.Y)
		w.Write(")")
	}
}

func (w *Writer) operand(e ast.Expr) {
	w.Qualified(Overflow, "Of(")
	w.kind(e)
	w.Write(", ")
	if value := w.Info.Types[e].Value; value != nil {
		bits := constant.BinaryOp(constant.ToInt(value), token.AND, constant.MakeUint64(1<<64-1))
		w.Write(bits.ExactString() + ")")
		return
	}
	w.Qualified(Overflow, "Bits(")
	w.Node(e)
	w.Write("))")
}

// kind writes the reflect.Kind of an integer.
func (w *Writer) kind(e ast.Expr) {
	t := w.Info.TypeOf(e)
	if isTypeParam(t) {
		name, _ := w.typeAt(e)
		w.Qualified(Overflow, "KindOf[")
		w.Append(name)
		w.Write("]()")
		return
	}
	// Only a shift's count can be left without a type. Both packages list the integers in one order.
	kind := reflect.Uint
	if basic := t.Underlying().(*types.Basic); basic.Info()&types.IsUntyped == 0 {
		kind = reflect.Int + reflect.Kind(basic.Kind()-types.Int)
	}
	w.Write(fmt.Sprintf("%d", kind))
}

// typeAt returns the type of an integer, and whether the text means that type where the integer stands.
func (w *Writer) typeAt(e ast.Expr) (scope.Text, bool) {
	t := types.Unalias(w.Info.TypeOf(e))
	text, ok := w.Objects.TypeText(t)
	if _, renamed := t.(*types.Named); !renamed {
		_, meant := w.Package.Scope().Innermost(e.Pos()).LookupParent(text.String(), e.Pos())
		_, isType := meant.(*types.TypeName)
		ok = w.Objects[meant] != 0 || isType && types.Identical(meant.Type(), t)
	}
	return text, ok
}

func isTypeParam(t types.Type) bool {
	_, ok := types.Unalias(t).(*types.TypeParam)
	return ok
}
