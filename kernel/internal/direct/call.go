package direct

import (
	"go/ast"
	"go/types"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/rewrite"
	"github.com/hasse-nt/hasse/kernel/internal/watch"
	"github.com/hasse-nt/hasse/kernel/internal/worker/protocol"
)

func (t *translator) call(e *ast.CallExpr) *op {
	if inner := rewrite.Unwrapped(e); inner != nil {
		return &op{Code: protocol.Must, Args: []*op{t.expr(inner)}}
	}
	callee := rewrite.Callee(t.Info, e)
	switch fun := t.Info.Types[e.Fun]; {
	case fun.IsType():
		return t.conversion(e.Args[0], fun.Type)
	case fun.IsBuiltin() && !strings.HasPrefix(callee.Name(), "print"):
		return t.builtin(e, callee.Name())
	}

	before := t.exposed
	function, _ := callee.(*types.Func)
	o := &op{Code: protocol.Call, Spread: e.Ellipsis.IsValid(), At: t.at(rewrite.Anchor(e))}
	selector, _ := ast.Unparen(e.Fun).(*ast.SelectorExpr)
	switch own := t.program.Scope.Get(t.Objects[callee]); {
	case function != nil && t.Info.Selections[selector] != nil:
		o.Args = t.method(selector, function)
	case own != nil:
		require(own.Slotted)
		o.Args = []*op{t.storage(own)}
	case t.Info.Types[e.Fun].IsBuiltin():
		o.Args = []*op{{Code: protocol.Symbol, Text: callee.Name()}}
	default:
		o.Args = []*op{t.expr(e.Fun)}
	}
	for _, arg := range e.Args {
		_, several := t.Info.TypeOf(arg).(*types.Tuple)
		require(!several || len(o.Args) == 1)
		o.Args = append(o.Args, t.expr(arg))
	}
	require(before == 0 || watch.ChangesNothing(t.Info, function, e))
	t.exposed = before
	return o
}

// method returns the first operands of a method's call: the method, or else its slot and its receiver.
func (t *translator) method(e *ast.SelectorExpr, method *types.Func) []*op {
	selection := t.Info.Selections[e]
	// Only compiled code can stop a wait.
	require(selection.Kind() == types.MethodVal && method.FullName() != "(*sync.WaitGroup).Wait")
	path := selection.Index()
	receiver, of := t.fields(e, path[:len(path)-1])
	_, have := of.Underlying().(*types.Pointer)
	_, want := types.Unalias(method.Signature().Recv().Type()).(*types.Pointer)
	if have && !want {
		receiver = t.risky(e, protocol.Deref, receiver)
	} else if want && !have {
		receiver = &op{Code: protocol.Address, Args: []*op{receiver}}
	}
	if own := t.program.Scope.Get(t.Objects[method]); own != nil && own.Slotted {
		return []*op{t.storage(own), receiver}
	}
	require(method.Exported() && method.Signature().TypeParams() == nil) // Reflection finds no others.
	return []*op{{Code: protocol.Method, Text: method.Name(), Args: []*op{receiver}}}
}

func (t *translator) conversion(e ast.Expr, to types.Type) *op {
	from := t.Info.Types[e]
	integer := is(from.Type, types.IsInteger) && (is(to, types.IsInteger) || hasKind(to, types.Float64))
	require(from.IsNil() || integer || types.IsInterface(to) || types.Identical(from.Type.Underlying(), to.Underlying()))
	return &op{Code: protocol.Convert, Type: t.key(to), Args: []*op{t.expr(e)}}
}

func (t *translator) builtin(e *ast.CallExpr, name string) *op {
	require(len(e.Args) == 1)
	switch arg := t.Info.Types[e.Args[0]]; {
	case name == "new" && arg.IsType():
		return &op{Code: protocol.Address, Type: t.key(t.Info.TypeOf(e)), Args: []*op{{Code: protocol.Zero, Type: t.key(arg.Type)}}}
	case name == "len":
		switch arg.Type.Underlying().(type) {
		case *types.Slice, *types.Map, *types.Basic:
			t.exposed++
			return &op{Code: protocol.Length, Args: []*op{t.expr(e.Args[0])}}
		}
	}
	panic(outside{})
}
