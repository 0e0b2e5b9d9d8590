package check

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"

	"golang.org/x/tools/go/ast/astutil"

	"github.com/hasse-nt/hasse/kernel/internal/rewrite"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
	"github.com/hasse-nt/hasse/kernel/internal/watch"
)

var errorType = types.Universe.Lookup("error").Type()

// mustFunction returns func[T any](T, error) T.
func mustFunction(pkg *types.Package) *types.Func {
	t := types.NewTypeParam(types.NewTypeName(token.NoPos, pkg, "T", nil), types.Universe.Lookup("any").Type())
	value := func(t types.Type) *types.Var { return types.NewParam(token.NoPos, pkg, "", t) }
	signature := types.NewSignatureType(nil, nil, []*types.TypeParam{t}, types.NewTuple(value(t), value(errorType)), types.NewTuple(value(t)), false)
	return types.NewFunc(token.NoPos, pkg, scope.Must, signature)
}

// unwrapCalls wraps [scope.Must] around each call that returns (T, error)
// where one value is wanted. It reports whether there was any.
func unwrapCalls(file *ast.File, info *types.Info, wanted map[ast.Stmt]bool) (changed bool) {
	calls := map[ast.Node]bool{}
	ast.PreorderStack(file, nil, func(n ast.Node, stack []ast.Node) bool {
		if call, ok := n.(*ast.CallExpr); ok {
			results, ok := info.TypeOf(call).(*types.Tuple)
			if ok && results.Len() == 2 && types.Identical(results.At(1).Type(), errorType) && wantsOne(info, call, stack, wanted) {
				calls[call] = true
			}
		}
		return true
	})
	if len(calls) == 0 {
		return false
	}
	astutil.Apply(file, nil, func(c *astutil.Cursor) bool {
		if call, ok := c.Node().(*ast.CallExpr); ok && calls[call] {
			name := &ast.Ident{Name: scope.Must, NamePos: call.Pos()}
			delete(calls, call) // A formula may hold it twice.
			c.Replace(&ast.CallExpr{Fun: name, Lparen: call.Pos(), Args: []ast.Expr{call}, Rparen: call.Rparen})
		}
		return true
	})
	return true
}

// wantsOne reports whether Go would refuse two values where the call stands.
func wantsOne(info *types.Info, call ast.Node, stack []ast.Node, wanted map[ast.Stmt]bool) bool {
	for {
		paren, ok := stack[len(stack)-1].(*ast.ParenExpr)
		if !ok {
			break
		}
		call, stack = paren, stack[:len(stack)-1]
	}
	switch parent := stack[len(stack)-1].(type) {
	case *ast.ExprStmt:
		return wanted[parent]
	case *ast.GoStmt, *ast.DeferStmt:
		return false
	case *ast.AssignStmt:
		return len(parent.Lhs) == len(parent.Rhs)
	case *ast.ValueSpec:
		return len(parent.Names) == len(parent.Values)
	case *ast.ReturnStmt:
		for i := len(stack) - 1; ; i-- {
			switch function := stack[i].(type) {
			case *ast.FuncLit:
				return function.Type.Results.NumFields() == len(parent.Results)
			case *ast.FuncDecl:
				return function.Type.Results.NumFields() == len(parent.Results)
			}
		}
	case *ast.CallExpr:
		if len(parent.Args) == 1 && parent.Args[0] == call && !parent.Ellipsis.IsValid() {
			return rewrite.Unwrapped(parent) == nil && !takesError(info, parent)
		}
	}
	return true
}

// takesError reports whether an error may be the call's second argument. It
// says yes while the function's type is not known.
func takesError(info *types.Info, call *ast.CallExpr) bool {
	switch callee := rewrite.Callee(info, call).(type) {
	case *types.Builtin:
		// Whoever prints what Hasse has computed wants no <nil> after it.
		inner, _ := rewrite.Callee(info, ast.Unparen(call.Args[0]).(*ast.CallExpr)).(*types.Func)
		return strings.HasPrefix(callee.Name(), "print") && !watch.InLibrary(inner)
	case *types.Func:
		// Hasse's own functions take any for a number or a thing to show, and an error is neither.
		if watch.InLibrary(callee) {
			params := callee.Signature().Params()
			return params.Len() > 1 && params.At(1).Type() == errorType
		}
	}
	fun := info.Types[call.Fun]
	if fun.Type == nil {
		return true
	}
	signature, ok := fun.Type.Underlying().(*types.Signature)
	if !ok || fun.IsType() {
		return false
	}
	var second types.Type
	switch params, variadic := signature.Params(), signature.Variadic(); {
	case variadic && params.Len() <= 2:
		rest, ok := params.At(params.Len() - 1).Type().(*types.Slice)
		if !ok {
			return false
		}
		second = rest.Elem()
	case params.Len() == 2 || variadic && params.Len() == 3:
		second = params.At(1).Type()
	default:
		return false
	}
	if parameter, ok := second.(*types.TypeParam); ok {
		constraint, ok := parameter.Underlying().(*types.Interface)
		return ok && types.Satisfies(errorType, constraint)
	}
	return types.AssignableTo(errorType, second)
}
