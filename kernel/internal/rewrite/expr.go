package rewrite

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/hasse-nt/hasse/kernel/internal/scope"
	"github.com/hasse-nt/hasse/kernel/internal/watch"
)

// substitutes gives the function of [Support] that stands in for a library's.
var substitutes = map[string]string{
	"time.Sleep": "Sleep", "time.AfterFunc": "AfterFunc", "context.AfterFunc": "AfterContext", "flag.Parse": "ParseFlags",
}

func (w *Writer) expr(e ast.Expr) {
	if w.Sites.Arithmetic[e] == watch.Whole && w.watched(e) {
		return
	}
	if w.formula(e) {
		return
	}
	switch e := e.(type) {
	case *ast.Ident:
		w.name(e, e, scope.Name)
	case *ast.SelectorExpr:
		w.selector(e, scope.Name)
	case *ast.CallExpr:
		w.call(e, false)
	case *ast.FuncLit:
		w.literal(e, use{})
	case *ast.IndexExpr:
		w.operation(e, e.X)
	case *ast.SliceExpr:
		if t := w.Info.TypeOf(e.X); t != nil {
			if _, array := t.Underlying().(*types.Array); array {
				w.addressed(e.X)
			}
		}
		w.operation(e, e.X)
	case *ast.TypeAssertExpr:
		w.operation(e, e.X)
	case *ast.BinaryExpr:
		switch e.Op {
		case token.QUO, token.REM, token.SHL, token.SHR, token.EQL, token.NEQ:
			w.operation(e, e.X)
		default:
			w.children(e, 0)
		}
	case *ast.StarExpr:
		if !w.Info.Types[e].IsType() {
			w.placeAt(e.Pos(), e.Pos())
		}
		w.visit(e.X)
	case *ast.UnaryExpr:
		if e.Op == token.AND {
			w.addressed(e.X)
		}
		if e.Op == token.ARROW {
			w.receive(e)
		} else {
			w.visit(e.X)
		}
	default:
		w.children(e, 0)
	}
}

// operation writes an expression whose operator follows its first operand and can panic.
func (w *Writer) operation(e, first ast.Expr) {
	w.whole(first)
	w.Place(Anchor(e))
	w.children(e, first.End())
}

// name writes id in place of the node at, which is id or a qualified form of it.
func (w *Writer) name(id *ast.Ident, at ast.Node, role scope.Role) {
	obj := w.Info.Uses[id]
	if obj == nil {
		obj = w.Info.Defs[id]
	}
	switch o := obj.(type) {
	case nil:
		return
	case *types.Func:
		obj = o.Origin()
	case *types.Var:
		if o.Embedded() {
			obj = embeddedName(o)
			if obj == nil || obj.Pkg() == nil || obj.Pkg().Path() != scope.MainPath {
				return
			}
		}
	}
	_, isType := obj.(*types.TypeName)
	_, isParameter := obj.Type().(*types.TypeParam)
	switch ref, pkg := w.Objects[obj], obj.Pkg(); {
	case ref != 0:
		w.replace(at)
		w.Add(role, id.Name, ref)
		if w.literals > 0 || w.function != 0 {
			w.Shared = append(w.Shared, ref)
		}
	case pkg == nil:
	case pkg.Path() != scope.MainPath && pkg.Scope().Lookup(id.Name) == obj:
		w.replace(at)
		if substitute, ok := substitutes[pkg.Path()+"."+id.Name]; ok {
			w.Support(substitute)
		} else {
			w.Qualified(pkg.Path(), id.Name)
		}
	case isType && w.function != 0 && id.Name != "_" && (!isParameter || obj.Type().(*types.TypeParam).Obj() != obj):
		w.replace(at)
		w.Add(scope.Local, id.Name, w.function)
	}
}

// embeddedName returns the type that gives an embedded field its name.
func embeddedName(field *types.Var) types.Object {
	t := field.Origin().Type()
	if pointer, ok := t.(*types.Pointer); ok {
		t = pointer.Elem()
	}
	if named, ok := t.(interface{ Obj() *types.TypeName }); ok {
		return named.Obj()
	}
	return nil
}

func (w *Writer) selector(e *ast.SelectorExpr, role scope.Role) {
	selection := w.Info.Selections[e]
	if selection == nil {
		w.name(e.Sel, e, role)
		return
	}
	w.whole(e.X)
	w.Place(Anchor(e))
	if method, ok := selection.Obj().(*types.Func); ok && selection.Kind() == types.MethodVal {
		if _, pointer := method.Signature().Recv().Type().(*types.Pointer); pointer {
			w.addressed(e.X)
		}
	}
	if selection.Kind() == types.FieldVal {
		w.name(e.Sel, e.Sel, scope.Name)
	} else if role != scope.Name {
		w.name(e.Sel, e.Sel, role)
	}
}

// addressed notes the variable, if any, that a pointer to e would point into.
func (w *Writer) addressed(e ast.Expr) {
	for {
		switch x := ast.Unparen(e).(type) {
		case *ast.Ident:
			if id := w.Objects[w.Info.Uses[x]]; id != 0 {
				w.Shared = append(w.Shared, id)
			}
			return
		case *ast.SelectorExpr:
			e = x.X
		case *ast.IndexExpr:
			e = x.X
		default:
			return
		}
		if t := w.Info.TypeOf(e); t != nil {
			switch t.Underlying().(type) {
			case *types.Pointer, *types.Slice, *types.Map:
				return
			}
		}
	}
}

// wrap writes e as the argument of a function of [Support].
func (w *Writer) wrap(function string, e ast.Expr, anchor token.Pos) {
	w.copyTo(e.Pos())
	w.Support(function)
	w.Place(anchor)
	w.Write("(")
	w.whole(e)
	w.Write(")")
}

func (w *Writer) receive(e *ast.UnaryExpr) {
	w.copyTo(e.Pos())
	w.cursor = e.X.Pos()
	w.Write(" ")
	if _, commaOK := w.Info.TypeOf(e).(*types.Tuple); commaOK {
		w.wrap("ReceiveOK", e.X, e.Pos())
	} else {
		w.wrap("Receive", e.X, e.Pos())
	}
}
