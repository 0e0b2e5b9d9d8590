package formula

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/hasse-nt/hasse/internal/operands"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
)

// call lowers the arguments of a call. If what is called is no function, it replaces the
// call in its slot. That is nil after go and defer, where only Go's own calls may stand.
func (l *lowering) call(slot *ast.Expr, e *ast.CallExpr) value {
	if fun := l.Info.Types[e.Fun]; fun.IsType() && len(e.Args) == 1 {
		l.typeExpr(e.Fun)
		want := valid(fun.Type)
		if basic, ok := underlying(want).(*types.Basic); ok {
			want = basic
		}
		return l.known(e, l.one(&e.Args[0], want).stale, fun.Type)
	}
	if builtin, ok := typeutil.Callee(l.Info, e).(*types.Builtin); ok {
		return l.builtin(slot, e, builtin.Name())
	}
	if hider, ok := e.Fun.(*ast.CallExpr); ok && l.hiders[hider] {
		fun := value{t: l.one(&hider.Args[0], nil).t, stale: true}
		return l.evaluation(slot, e, hider.Args[0], fun)
	}
	fun := l.one(&e.Fun, nil)
	signature, ok := underlying(fun.t).(*types.Signature)
	callee, _ := typeutil.Callee(l.Info, e).(*types.Func)
	switch {
	case callee != nil && len(e.Args) == 1 && (callee.Name() == scope.Must || callee.Name() == "Must" && inLibrary(callee)):
		x := l.expr(&e.Args[0], place{})
		return l.known(e, x.stale, single(x).t)
	case callee != nil && callee.Signature().TypeParams().Len() > 0:
		// Stale arguments would have given it the wrong type arguments.
		stale := slices.ContainsFunc(l.arguments(e, callee.Signature()), func(v value) bool { return v.stale })
		return l.known(e, stale || fun.stale, nil)
	case ok:
		l.arguments(e, signature)
		return l.known(e, fun.stale, resultsOf(signature))
	case fun.t != nil && slot != nil:
		return l.evaluation(slot, e, e.Fun, fun)
	}
	l.arguments(e, nil)
	return l.known(e, fun.stale, nil)
}

func resultsOf(signature *types.Signature) types.Type {
	if signature.Results().Len() == 1 {
		return signature.Results().At(0).Type()
	}
	return signature.Results()
}

// arguments lowers those of a call of a function with a signature, which may be nil.
func (l *lowering) arguments(e *ast.CallExpr, signature *types.Signature) []value {
	values := make([]value, len(e.Args))
	for i := range e.Args {
		var want types.Type
		if signature != nil && (!e.Ellipsis.IsValid() || i < len(e.Args)-1) {
			want = parameter(signature, i)
		}
		// A lone argument may stand for several, and go/types has then seen it as it is.
		v := l.expr(&e.Args[i], place{t: want})
		values[i] = single(v)
		values[i].stale = v.stale
	}
	return values
}

// parameter returns the type of a function's ith argument, or nil.
func parameter(signature *types.Signature, i int) types.Type {
	switch last := signature.Params().Len() - 1; {
	case signature.Variadic() && i >= last:
		return elementOf(signature.Params().At(last).Type())
	case i <= last:
		return valid(signature.Params().At(i).Type())
	}
	return nil
}

func (l *lowering) builtin(slot *ast.Expr, e *ast.CallExpr, name string) value {
	if len(e.Args) == 0 {
		return l.known(e, false, nil)
	}
	all := l.expr(&e.Args[0], place{})
	first := single(all)
	var want, result types.Type
	switch name {
	case "len", "cap", "copy":
		result = intType
	case "make":
		want, result = intType, first.t
	case "append":
		if result = first.t; !e.Ellipsis.IsValid() {
			want = elementOf(first.t)
		}
	case "delete":
		if m, ok := underlying(first.t).(*types.Map); ok {
			want = keyOf(m)
		}
	}
	values, stale := []value{first}, all.stale
	for i := range e.Args[1:] {
		values = append(values, l.one(&e.Args[i+1], want))
		stale = stale || values[i+1].stale
	}
	if extreme := map[string]string{"min": "Least", "max": "Greatest"}[name]; extreme != "" && slot != nil && l.areExact(values) {
		return l.replaceCall(slot, e, func(b *builder, args []ast.Expr) term { return b.helper(extreme, e.Pos(), args...) })
	}
	return l.known(e, stale, result)
}

// areExact reports whether all values are integers, fractions or elements, and one is not Go's.
func (l *lowering) areExact(values []value) bool {
	exact := func(v value) bool { return operands.Takes(operands.Rational, l.tableName(v.t)) || v.exact != nil }
	return !slices.ContainsFunc(values, func(v value) bool { return !exact(v) }) &&
		slices.ContainsFunc(values, func(v value) bool { return l.callsForFormula(v.t) })
}

// evaluation lowers f(x) for a value f with a method Eval. At a polynomial or the like, that is Compose.
func (l *lowering) evaluation(slot *ast.Expr, e *ast.CallExpr, callee ast.Expr, fun value) value {
	own, name := libraryName(fun.t), "Eval"
	if own == "Series" {
		name = "Compose"
	}
	method := l.method(fun.t, true, name)
	switch {
	case method == nil:
		l.arguments(e, nil)
		return l.known(e, true, nil)
	case !fun.stale:
		// go/types has skipped the arguments. It looks at them if the function has no type at all.
		hider := &ast.CallExpr{Fun: l.newBuilder(place{}).name(Invalid, e.Pos()), Lparen: e.Pos(), Args: []ast.Expr{e.Fun}, Rparen: e.Fun.End() - 1}
		l.hiders[hider] = true
		l.undo = append(l.undo, func() { delete(l.hiders, hider) })
		l.replace(&e.Fun, hider)
		return l.known(e, true, nil)
	}
	values := l.arguments(e, method.Signature())
	composes := l.method(fun.t, true, "Compose") != nil && operands.IsRing(own) && len(values) == 1
	if composes && values[0].t == nil && !l.Last {
		return l.known(e, true, nil)
	}
	if hider, ok := e.Fun.(*ast.CallExpr); ok {
		delete(l.hiders, hider)
	}
	return l.replaceCall(slot, e, func(b *builder, args []ast.Expr) term {
		f := b.termOf(b.operand(callee), fun)
		if composes {
			at := libraryName(values[0].t)
			switch {
			case own != "Poly":
			case at == "RatFunc":
				f = b.converted(f, values[0].t, e.Lparen)
			case slices.Contains([]string{"Mat", "Series", "MultiPoly", "Function"}, at):
				return b.helper("At"+at, callee.Pos(), f.expr, args[0])
			}
			if operands.IsRing(at) && !operands.IsNumber(at) && operands.Takes(f.name, at) {
				method = l.method(f.t, true, "Compose")
			}
		}
		evaluated := call(b.selected(f.expr, method.Name(), callee.Pos()), e.Lparen, args...)
		evaluated.Ellipsis = e.Ellipsis
		return term{expr: evaluated, value: value{t: resultsOf(method.Signature())}}
	})
}

// replaceCall puts generated code in place of a call, given its arguments as operands.
func (l *lowering) replaceCall(slot *ast.Expr, e *ast.CallExpr, build func(b *builder, args []ast.Expr) term) value {
	b := l.newBuilder(place{})
	var args []ast.Expr
	for _, arg := range e.Args {
		args = append(args, b.operand(arg))
	}
	var result term
	if failure := catch(func() { result = build(b, args) }); failure != nil {
		l.faults = append(l.faults, types.Error{Pos: failure.at, Msg: failure.message})
		result = term{expr: call(b.name(Invalid, e.Pos()), e.Pos(), args...)}
	}
	root := spanning(result.expr, e.Pos(), e.End())
	l.replace(slot, root)
	l.add(root, b.operands)
	l.known(result.expr, true, result.t) // by which the checker sees that it may come with an error
	return value{t: result.t, stale: true}
}

func call(fun ast.Expr, at token.Pos, args ...ast.Expr) *ast.CallExpr {
	return &ast.CallExpr{Fun: fun, Lparen: at, Args: args, Rparen: at}
}
