package assist

import (
	"fmt"
	"go/ast"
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
				if e, ok := n.(*ast.BinaryExpr); ok && pass.Info.TypeOf(e) != nil {
					if message := p.xorWarning(e, stack) + p.pointerWarning(e); message != "" {
						warnings = append(warnings, cell.Error{Position: program.Cell.Position(e.OpPos), Message: message})
					}
				}
				return true
			})
		}
	}
	// One for each line is enough, and the passes overlap.
	slices.SortStableFunc(warnings, func(a, b cell.Error) int { return a.Offset() - b.Offset() })
	return slices.CompactFunc(warnings, func(a, b cell.Error) bool { return a.Line == b.Line })
}

// pointerWarning objects to == between two big numbers, which compares their addresses.
func (p place) pointerWarning(e *ast.BinaryExpr) string {
	if t := p.pass.Info.TypeOf(e.X); t != nil && slices.Contains([]string{"*math/big.Int", "*math/big.Rat", "*math/big.Float"}, t.String()) {
		if call := p.asCall(e.X, e.Op, e.Y); call != "" {
			return fmt.Sprintf("%s compares pointers, not numbers. Write %s", e.Op, call)
		}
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

// argumentOfLibrary reports whether a value goes to nt through nothing but arithmetic, conversions and math/big.
func (p place) argumentOfLibrary(stack []ast.Node) bool {
	for _, n := range slices.Backward(stack) {
		call, isCall := n.(*ast.CallExpr)
		if arithmetic(n) || isCall && p.pass.Info.Types[call.Fun].IsType() {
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
