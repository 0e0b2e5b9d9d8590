package rewrite

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/scope"
)

// Callee returns the function, method, builtin or type that a call names, or
// nil if it calls a computed value.
func Callee(info *types.Info, call *ast.CallExpr) types.Object {
	fun := ast.Unparen(call.Fun)
	switch generic := fun.(type) {
	case *ast.IndexExpr:
		fun = generic.X
	case *ast.IndexListExpr:
		fun = generic.X
	}
	if selector, ok := fun.(*ast.SelectorExpr); ok {
		fun = selector.Sel
	}
	id, _ := fun.(*ast.Ident)
	if _, variable := info.Uses[id].(*types.Var); variable {
		return nil
	}
	return info.Uses[id]
}

// A use is what is known of how a function value will be called.
type use struct {
	goroutine bool // at the top of one, where an interrupt must not become a crash
	soon      bool // and not kept, so that no redefinition can come between
}

// call writes a call. If goroutine is set, it is the call of a go statement.
func (w *Writer) call(e *ast.CallExpr, goroutine bool) {
	if inner := Unwrapped(e); inner != nil {
		w.wrap("Must", inner, Anchor(e))
		return
	}
	var arguments use
	function, _ := Callee(w.Info, e).(*types.Func)
	switch fun := w.Info.Types[e.Fun]; {
	case Callee(w.Info, e) == types.Universe.Lookup("make") && len(e.Args) > 1:
		w.whole(e.Fun)
		w.make(e)
		return
	case fun.IsBuiltin() && strings.HasPrefix(Callee(w.Info, e).Name(), "print"):
		w.print(e)
		return
	case fun.IsType() || fun.IsBuiltin():
		goroutine = false
	case function == nil:
		w.Dynamic = true
	case isCallOf(w.Info, e, "(*sync.WaitGroup).Wait") && len(e.Args) == 0 && !goroutine:
		w.wrap("Wait", e.Fun, Anchor(e))
		w.cursor = e.End()
		return
	default:
		recv, pkg := function.Signature().Recv(), function.Pkg()
		w.Dynamic = w.Dynamic || recv != nil && types.IsInterface(recv.Type())
		w.Dynamic = w.Dynamic || pkg != nil && pkg.Path() == "fmt" // A String method may print its own receiver.
		arguments.goroutine = function.Name() == "Go" && pkg.Path() != scope.MainPath
		arguments.soon = arguments.goroutine || pkg != nil && (pkg.Path() == "slices" || pkg.Path() == "sort")
	}

	w.callee(e, w.callRole(), use{goroutine, !goroutine || w.isAwaited(e.Fun)})
	w.Place(Anchor(e))
	subtest := isCallOf(w.Info, e, "(*testing.T).Run") || isCallOf(w.Info, e, "(*testing.B).Run")
	for _, arg := range e.Args {
		if _, function := w.Info.TypeOf(arg).Underlying().(*types.Signature); function && subtest {
			w.copyTo(arg.Pos())
			w.Qualified(Tester, "Contained(")
			w.value(arg, scope.Name, arguments)
			w.Write(")")
		} else if _, function := w.Info.TypeOf(arg).(*types.Signature); function {
			w.value(arg, scope.Name, arguments)
		} else {
			w.visit(arg)
		}
	}
}

// callRole returns how a function of the session is called from here.
func (w *Writer) callRole() scope.Role {
	if w.hot && w.held == 0 {
		return scope.Call
	}
	return scope.HeldCall
}

func isCallOf(info *types.Info, e *ast.CallExpr, name string) bool {
	f, ok := Callee(info, e).(*types.Func)
	return ok && f.FullName() == name
}

// isAwaited reports whether a goroutine's function tells a WaitGroup when it is done.
func (w *Writer) isAwaited(function ast.Expr) bool {
	return slices.ContainsFunc(slices.Collect(ast.Preorder(function)), func(n ast.Node) bool {
		call, ok := n.(*ast.CallExpr)
		return ok && isCallOf(w.Info, call, "(*sync.WaitGroup).Done")
	})
}

// value writes a function that is called or passed on.
func (w *Writer) value(e ast.Expr, role scope.Role, u use) {
	if literal, ok := ast.Unparen(e).(*ast.FuncLit); ok {
		w.literal(literal, u)
		w.copyTo(e.End())
		return
	}
	var inferred scope.Text
	if u.goroutine {
		inferred, u.goroutine = w.inferredTypes(e)
	}
	if u.goroutine {
		w.copyTo(e.Pos())
		w.Support("Guarded(")
	}
	switch name := ast.Unparen(e).(type) {
	case *ast.Ident:
		w.name(name, name, role)
	case *ast.SelectorExpr:
		w.selector(name, role)
	default:
		w.visit(e)
	}
	if w.copyTo(e.End()); u.goroutine {
		w.Append(inferred)
		w.Write(")")
	}
}

// inferredTypes returns what must follow a function for it to be a value: its
// type arguments, if it is generic and has none. It fails if they cannot be written.
func (w *Writer) inferredTypes(e ast.Expr) (scope.Text, bool) {
	written := 0
	switch index := e.(type) {
	case *ast.IndexExpr:
		e, written = index.X, 1
	case *ast.IndexListExpr:
		e, written = index.X, len(index.Indices)
	}
	if selector, ok := e.(*ast.SelectorExpr); ok {
		e = selector.Sel
	}
	id, _ := ast.Unparen(e).(*ast.Ident)
	args := w.Info.Instances[id].TypeArgs
	if args.Len() == 0 || written > 0 {
		return nil, written >= args.Len()
	}
	p := scope.Printer{Objects: w.Objects}
	p.TypeArgs(args)
	return p.Text, !p.Failed && e == id
}

func (w *Writer) literal(e *ast.FuncLit, u use) {
	defer func(dynamic, hot bool, literals, held int) {
		w.Dynamic, w.hot, w.literals, w.held = dynamic, hot, literals, held
	}(w.Dynamic, w.hot, w.literals, w.held)
	w.Dynamic, w.hot = false, true
	if w.literals++; !u.soon {
		w.held++
	}
	w.placeAt(e.Pos(), e.Pos())
	w.visit(e.Type)
	if w.copyTo(e.Body.Lbrace + 1); u.goroutine {
		w.Write("defer ")
		w.Support("Guard();")
	}
	entry := w.Text
	w.Text = nil
	w.visit(e.Body)
	body := w.Text
	// A literal can recur only through a function value.
	if w.Text = entry; w.Dynamic {
		w.Support("Check();")
	}
	w.Append(body)
}
