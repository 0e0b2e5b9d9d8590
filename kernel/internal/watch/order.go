package watch

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/hasse-nt/hasse/kernel/internal/scope"
)

// The compiler makes the calls among a function's arguments before it reads the
// variables among them: f(n + next()) sees the n that next has left. Watched
// arithmetic is itself made of calls, and would read n first.

// overtaken reports whether a call, later among the same arguments, may change what the arithmetic e reads.
func overtaken(info *types.Info, e ast.Expr, stack []ast.Node) (found bool) {
	read := firstRead(info, e)
	if read == nil {
		return false
	}
	for _, n := range slices.Backward(stack) {
		if call, ok := n.(*ast.CallExpr); ok && isCall(info, call) {
			e = call
			break
		}
	}
	ast.Inspect(e, func(n ast.Node) bool {
		found = found || n != nil && n.Pos() >= read.End() && mayChangeIntegers(info, n)
		_, literal := n.(*ast.FuncLit)
		return !literal
	})
	return found
}

// firstRead returns the first operand of some arithmetic that is neither a constant nor a call, or nil.
func firstRead(info *types.Info, e ast.Expr) ast.Expr {
	if !isOperation(info, e) {
		if call, ok := e.(*ast.CallExpr); ok && isCall(info, call) || info.Types[e].Value != nil {
			return nil
		}
		return e
	}
	for _, term := range Terms(e) {
		if read := firstRead(info, term); read != nil {
			return read
		}
	}
	return nil
}

// isCall reports whether e calls a function that is not built in.
func isCall(info *types.Info, e *ast.CallExpr) bool { return info.Types[e.Fun].IsValue() }

func mayChangeIntegers(info *types.Info, n ast.Node) bool {
	switch n := n.(type) {
	case *ast.UnaryExpr:
		return n.Op == token.ARROW // The sender may have.
	case *ast.CallExpr:
		switch callee := typeutil.Callee(info, n).(type) {
		case *types.Builtin:
			return callee.Name() == "append" || callee.Name() == "copy"
		case *types.Func:
			generated := strings.HasSuffix(callee.Name(), scope.Mark)
			return !generated && !passesOn(callee) && !ChangesNothing(info, callee, n)
		}
		return isCall(info, n)
	}
	return false
}

// ChangesNothing reports whether a call of f, which may be nil, leaves alone all that a cell can read.
func ChangesNothing(info *types.Info, f *types.Func, e *ast.CallExpr) bool {
	if f == nil || f.Pkg() == nil {
		return false
	}
	callback := slices.ContainsFunc(e.Args, func(arg ast.Expr) bool {
		_, function := info.TypeOf(arg).Underlying().(*types.Signature)
		return function
	})
	switch f.Pkg().Path() {
	case Library, Exact, "math", "math/bits":
		return !callback
	case "strings", "math/big":
		return !callback && f.Signature().Recv() == nil
	}
	return false
}
