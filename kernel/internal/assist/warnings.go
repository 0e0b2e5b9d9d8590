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
	"github.com/hasse-nt/hasse/kernel/internal/watch"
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
	warnings = slices.CompactFunc(warnings, func(a, b cell.Error) bool { return a.Line == b.Line })
	// A warning is one line, by which hasse run knows it.
	for i, w := range warnings {
		warnings[i].Message = strings.Join(strings.Fields(w.Message), " ")
	}
	return warnings
}

func (p place) warning(n ast.Node, stack []ast.Node) (token.Pos, string) {
	switch n := n.(type) {
	case *ast.BinaryExpr:
		if p.pass.Info.TypeOf(n) != nil {
			return n.OpPos, p.xorWarning(n, stack) + p.quotientWarning(n, stack) + p.pointerWarning(n) + p.starWarning(n)
		}
	case *ast.MapType:
		if heldByAddress(p.pass.Info.TypeOf(n.Key)) {
			return n.Key.Pos(), "these keys are pointers, so equal values make different keys. " + keyAdvice
		}
	case *ast.CallExpr:
		if arg, message := p.addressWarning(n); message != "" {
			return arg.Pos(), message
		}
		return n.Pos(), p.searchWarning(n) + p.printWarning(n, stack)
	case *ast.AssignStmt:
		return n.TokPos, p.xorAssignWarning(n, stack)
	}
	return token.NoPos, ""
}

const keyAdvice = "Use a map[string], with each value's String() as its key"

// heldByAddress reports whether == on a number or a value of nt compares addresses.
func heldByAddress(t types.Type) bool {
	return t != nil && slices.Contains([]string{"*math/big.Int", "*math/big.Rat", "*math/big.Float", "*" + libraryPath + ".Curve"}, t.String())
}

func (p place) pointerWarning(e *ast.BinaryExpr) string {
	x, y := p.pass.Info.Types[e.X], p.pass.Info.Types[e.Y]
	if !heldByAddress(x.Type) || x.IsNil() || y.IsNil() || p.pass.Formulas.IsOperand(e.X) {
		return ""
	}
	receiver, argument := p.text(e.X), p.text(ast.Unparen(e.Y))
	call := fmt.Sprintf("%s.Cmp(%s) %s 0", receiver, argument, e.Op)
	if p.is(e.X, "*"+libraryPath+".Curve") {
		call = map[token.Token]string{token.NEQ: "!"}[e.Op] + receiver + ".Equal(" + argument + ")"
	}
	return fmt.Sprintf("%s compares pointers, not values. Write %s", e.Op, call)
}

// starWarning objects to a**b where b is a pointer, so that Go takes it for a product.
func (p place) starWarning(e *ast.BinaryExpr) string {
	star, ok := e.Y.(*ast.StarExpr)
	if !ok || e.Op != token.MUL || star.Star != e.OpPos+1 {
		return ""
	}
	return fmt.Sprintf("%[2]s is a pointer, so %[1]s**%[2]s is a product. Write %[1]s * *%[2]s for that, or %[1]s**(*%[2]s) for a power",
		p.text(lastFactor(e.X)), p.text(star.X))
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
	fraction := "nt.Exact(" + p.text(e.X) + ")/" + p.text(e.Y)
	exact, rounded := constant.BinaryOp(x.Value, token.QUO, y.Value), p.pass.Info.Types[e].Value
	switch {
	case rounded == nil || constant.ToInt(exact).Kind() == constant.Int:
	case watch.ArgumentOfLibrary(p.pass.Info, stack):
		return fmt.Sprintf("/ rounds integers in Go, so %s is %s. For a fraction, write %s", text, rounded, fraction)
	case constant.Sign(rounded) == 0:
		return fmt.Sprintf("/ rounds integers in Go, so %s is 0. Write %s for a fraction, or float64(%s)/%s", text, fraction, p.text(e.X), p.text(e.Y))
	}
	return ""
}
