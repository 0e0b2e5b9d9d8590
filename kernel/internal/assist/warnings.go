package assist

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/hasse-nt/hasse/kernel/internal/cell"
	"github.com/hasse-nt/hasse/kernel/internal/check"
)

// Warnings lists the operations that compile, but that a mathematician probably means otherwise.
func Warnings(program *check.Program) (warnings cell.Errors) {
	for _, pass := range []*check.Pass{program.Declarations, program.Statements, program.Bodies} {
		p := place{Program: program, pass: pass}
		for _, root := range pass.Nodes {
			ast.PreorderStack(root, nil, func(n ast.Node, stack []ast.Node) bool {
				if pos, message := p.warning(n, stack); message != "" {
					warnings = append(warnings, cell.Error{Position: program.Cell.Position(pos), Message: message})
				}
				return true
			})
		}
	}
	// One for each line is enough, and the passes overlap.
	slices.SortStableFunc(warnings, func(a, b cell.Error) int { return a.Offset() - b.Offset() })
	return slices.CompactFunc(warnings, func(a, b cell.Error) bool { return a.Line == b.Line })
}

func (p place) warning(n ast.Node, stack []ast.Node) (token.Pos, string) {
	switch n := n.(type) {
	case *ast.BinaryExpr:
		if p.pass.Info.TypeOf(n) != nil {
			return n.OpPos, p.xorWarning(n, stack) + p.quotientWarning(n, stack) + p.pointerWarning(n)
		}
	case *ast.MapType:
		if heldByAddress(p.pass.Info.TypeOf(n.Key)) {
			return n.Key.Pos(), "these keys are pointers, so equal values make different keys. " + keyAdvice
		}
	case *ast.CallExpr:
		return n.Pos(), p.searchWarning(n)
	}
	return token.NoPos, ""
}

const keyAdvice = "Use a map[string], with each value's String() as its key"

// heldByAddress reports whether == on a number or a value of nt compares addresses.
func heldByAddress(t types.Type) bool {
	return t != nil && slices.Contains([]string{"*math/big.Int", "*math/big.Rat", "*math/big.Float", "*" + libraryPath + ".Curve"}, t.String())
}

func (p place) pointerWarning(e *ast.BinaryExpr) string {
	if heldByAddress(p.pass.Info.TypeOf(e.X)) {
		if call := p.asCall(e.X, e.Op, e.Y); call != "" {
			return fmt.Sprintf("%s compares pointers, not values. Write %s", e.Op, call)
		}
	}
	return ""
}

// searchWarning objects to the functions of package slices that would use == on such pointers.
func (p place) searchWarning(call *ast.CallExpr) string {
	callee, ok := typeutil.Callee(p.pass.Info, call).(*types.Func)
	if !ok || len(call.Args) == 0 || !slices.Contains([]string{"slices.Contains", "slices.Index", "slices.Equal", "slices.Compact"}, callee.FullName()) {
		return ""
	}
	if list, ok := p.pass.Info.TypeOf(call.Args[0]).(*types.Slice); !ok || !heldByAddress(list.Elem()) {
		return ""
	}
	return fmt.Sprintf("%[1]s compares pointers, not values. Use %[1]sFunc", callee.FullName())
}

// quotientWarning objects to a fraction of two integer literals that Go rounds:
// in an argument to nt, and anywhere if it becomes 0.
func (p place) quotientWarning(e *ast.BinaryExpr, stack []ast.Node) string {
	x, y := p.pass.Info.Types[e.X], p.pass.Info.Types[e.Y]
	if e.Op != token.QUO || x.Value == nil || y.Value == nil {
		return ""
	}
	text := p.text(e)
	if strings.ContainsFunc(text, unicode.IsLetter) || strings.Contains(text, ".") {
		return ""
	}
	exact, rounded := constant.BinaryOp(x.Value, token.QUO, y.Value), p.pass.Info.Types[e].Value
	switch {
	case rounded == nil || constant.ToInt(exact).Kind() == constant.Int:
	case p.argumentOfLibrary(stack):
		return fmt.Sprintf("/ rounds integers in Go, so %s is %s. For a fraction, give nt the string %q", text, rounded, text)
	case constant.Sign(rounded) == 0:
		return fmt.Sprintf("/ rounds integers in Go, so %s is 0. Write %s for a float64, or give nt the string %q", text, "float64("+p.text(e.X)+")/"+p.text(e.Y), text)
	}
	return ""
}

// xorWarning objects to ^ in an argument to nt, and anywhere between the literal
// 2 or 10 and a decimal one. A literal in hexadecimal or binary says that XOR is meant.
func (p place) xorWarning(xor *ast.BinaryExpr, stack []ast.Node) string {
	// In 3*2^10 the operand of ^ is 3*2, but the user sees 2^10.
	base, exponent := edgeLiteral(xor.X, true), edgeLiteral(xor.Y, false)
	if xor.Op != token.XOR || strings.HasPrefix(base, "0") && base != "0" || strings.HasPrefix(exponent, "0") && exponent != "0" {
		return ""
	}
	var whole ast.Expr = xor
	for _, n := range slices.Backward(stack) {
		if !arithmetic(n) {
			break
		}
		whole = n.(ast.Expr)
	}
	if !p.argumentOfLibrary(stack) && (base != "2" && base != "10" || exponent == "") {
		return ""
	}
	text := p.text(whole)
	if value := p.pass.Info.Types[whole].Value; value != nil && !strings.ContainsFunc(text, unicode.IsLetter) {
		return fmt.Sprintf("^ is XOR in Go, so %s is %s. For a power, give nt the string %q", text, value, text)
	}
	return fmt.Sprintf(`^ is XOR in Go, so %s holds no power. For one, give nt a string, such as fmt.Sprint(p, "^", n)`, text)
}

// edgeLiteral returns the literal with which x ends, or begins, or "".
func edgeLiteral(x ast.Expr, last bool) string {
	switch x := x.(type) {
	case *ast.BasicLit:
		return x.Value
	case *ast.BinaryExpr:
		return edgeLiteral(map[bool]ast.Expr{true: x.Y, false: x.X}[last], last)
	}
	return ""
}

func arithmetic(n ast.Node) bool {
	switch n.(type) {
	case *ast.BinaryExpr, *ast.UnaryExpr, *ast.ParenExpr:
		return true
	}
	return false
}

// argumentOfLibrary reports whether a value goes to nt through nothing but arithmetic, conversions, lists and math/big.
func (p place) argumentOfLibrary(stack []ast.Node) bool {
	for _, n := range slices.Backward(stack) {
		call, isCall := n.(*ast.CallExpr)
		_, isList := n.(*ast.CompositeLit)
		if arithmetic(n) || isList || isCall && p.pass.Info.Types[call.Fun].IsType() {
			continue
		} else if !isCall {
			return false
		}
		callee, ok := typeutil.Callee(p.pass.Info, call).(*types.Func)
		if !ok || callee.Pkg() == nil {
			return false
		} else if callee.Pkg().Path() != "math/big" {
			return callee.Pkg().Path() == libraryPath
		}
	}
	return false
}
