package watch

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// A Role is the part that an expression plays in watched arithmetic, which is a
// tree of operators and conversions on integers. The value of the whole is
// compared with the exact one, so an overflow that cancels, as in 1<<n - 1 for
// n = 63 or in a*b&mask, is none.
type Role int

// The roles.
const (
	Whole     Role = iota + 1 // the root of a tree
	Operation                 // an operator, a conversion or parentheses below the root
	Operand                   // a leaf, whose value is taken as it is
)

// Terms returns the expressions that an operation of watched arithmetic works on.
func Terms(e ast.Expr) []ast.Expr {
	switch e := e.(type) {
	case *ast.ParenExpr:
		return []ast.Expr{e.X}
	case *ast.UnaryExpr:
		return []ast.Expr{e.X}
	case *ast.BinaryExpr:
		return []ast.Expr{e.X, e.Y}
	case *ast.CallExpr:
		return e.Args
	}
	return nil
}

// Quote returns the arithmetic as a warning shows it.
func Quote(source string) string {
	const most = 60
	text := []rune(strings.Join(strings.Fields(source), " "))
	if len(text) > most {
		return string(text[:most]) + "…"
	}
	return string(text)
}

func (s Sites) mark(info *types.Info, e ast.Expr) {
	if !isOperation(info, e) {
		s.Arithmetic[e] = Operand
		return
	}
	s.Arithmetic[e] = Operation
	for _, term := range Terms(e) {
		s.mark(info, term)
	}
}

// isOperation reports whether e is worked out from integers as the cell runs.
// A conversion counts only around arithmetic: alone, it may be meant to cut bits off.
func isOperation(info *types.Info, e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.UnaryExpr:
		if e.Op == token.ARROW {
			return false
		}
	case *ast.CallExpr:
		if !info.Types[e.Fun].IsType() || len(e.Args) != 1 || !canOverflow(info, e.Args[0]) {
			return false
		}
	case *ast.ParenExpr:
		return isOperation(info, e.X)
	case *ast.BinaryExpr:
	default:
		return false
	}
	value := info.Types[e]
	return value.IsValue() && value.Value == nil && isInteger(value.Type)
}

// canOverflow reports whether e is a tree with an operator whose result may not fit.
func canOverflow(info *types.Info, e ast.Expr) bool {
	if !isOperation(info, e) {
		return false
	}
	switch e := e.(type) {
	case *ast.CallExpr:
		return true
	case *ast.UnaryExpr:
		if e.Op == token.SUB {
			return true
		}
	case *ast.BinaryExpr:
		if slices.Contains([]token.Token{token.ADD, token.SUB, token.MUL, token.QUO, token.SHL}, e.Op) {
			return true
		}
	}
	return slices.ContainsFunc(Terms(e), func(term ast.Expr) bool { return canOverflow(info, term) })
}

// isInteger reports whether t is an integer type, or a type parameter that stands only for such.
func isInteger(t types.Type) bool {
	if _, parameter := types.Unalias(t).(*types.TypeParam); parameter {
		return types.Satisfies(t, integers)
	}
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&types.IsInteger != 0
}

var integers = func() *types.Interface {
	var terms []*types.Term
	for kind := types.Int; kind <= types.Uintptr; kind++ {
		terms = append(terms, types.NewTerm(true, types.Typ[kind]))
	}
	return types.NewInterfaceType(nil, []types.Type{types.NewUnion(terms)}).Complete()
}()
