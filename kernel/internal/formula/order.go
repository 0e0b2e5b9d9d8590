package formula

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/hasse-nt/hasse/kernel/internal/scope"
	"github.com/hasse-nt/hasse/kernel/internal/watch"
)

// Operands are evaluated once, from left to right. Generated code need not do that:
// n*f() may become f().Mul(n), and Go is free to read a variable after a later call.
// Nobody can tell unless an operand has an effect, or is a call that the code holds twice.

// Early returns the operands that must be evaluated, in this order, before the rest
// of the formula. It returns nil if the generated code will do as it stands.
func (f *Formula) Early(info *types.Info) []*ast.ParenExpr {
	operands := slices.DeleteFunc(slices.Clone(f.Operands), func(e *ast.ParenExpr) bool {
		value := info.Types[e]
		_, several := value.Type.(*types.Tuple)
		return value.Value != nil || value.IsNil() || several || f.takesAddress(info, e) && !hasEffect(info, e)
	})
	var written []*ast.ParenExpr
	for n := range ast.Preorder(f.Root) {
		if paren, ok := n.(*ast.ParenExpr); ok && slices.Contains(operands, paren) {
			if slices.Contains(written, paren) && hasCall(info, paren) {
				return operands
			}
			written = append(written, paren)
		}
	}
	last := -1
	for i, operand := range operands {
		if hasEffect(info, operand) {
			last = i
		}
	}
	if last < 0 {
		return nil
	}
	// Go keeps the order of calls, and of nothing else.
	isRead := func(e *ast.ParenExpr) bool {
		call, ok := ast.Unparen(e).(*ast.CallExpr)
		return !ok || !info.Types[call.Fun].IsValue()
	}
	if slices.Equal(written, operands) && !slices.ContainsFunc(operands[:last], isRead) {
		return nil
	}
	return operands
}

// takesAddress reports whether an operand is a variable whose method may change it, and so must not be copied.
func (f *Formula) takesAddress(info *types.Info, operand *ast.ParenExpr) bool {
	if _, pointer := underlying(info.TypeOf(operand)).(*types.Pointer); pointer {
		return false
	}
	for n := range ast.Preorder(f.Root) {
		if selector, ok := n.(*ast.SelectorExpr); ok && selector.X == operand {
			method, ok := info.Uses[selector.Sel].(*types.Func)
			if !ok {
				return false
			}
			_, pointer := method.Signature().Recv().Type().(*types.Pointer)
			return pointer
		}
	}
	return false
}

// hasCall reports whether e calls a function that the user has named, which may take long.
func hasCall(info *types.Info, e ast.Expr) bool {
	for n := range ast.Preorder(e) {
		if call, ok := n.(*ast.CallExpr); ok {
			// Generated calls have no room between their parentheses.
			if _, function := typeutil.Callee(info, call).(*types.Func); function && call.Rparen > call.Lparen {
				return true
			}
		}
	}
	return false
}

func hasEffect(info *types.Info, e ast.Expr) bool {
	for n := range ast.Preorder(e) {
		switch n := n.(type) {
		case *ast.UnaryExpr:
			if n.Op == token.ARROW {
				return true
			}
		case *ast.CallExpr:
			if callHasEffect(info, n) {
				return true
			}
		}
	}
	return false
}

func callHasEffect(info *types.Info, call *ast.CallExpr) bool {
	switch callee := typeutil.Callee(info, call).(type) {
	case *types.Builtin:
		return slices.Contains([]string{"append", "copy", "recover"}, callee.Name())
	case *types.Func:
		// What is drawn at random depends on what was drawn before.
		return callee.Name() != scope.Must && (!watch.ChangesNothing(info, callee, call) || strings.Contains(callee.Name(), "Random"))
	}
	return !info.Types[call.Fun].IsType()
}
