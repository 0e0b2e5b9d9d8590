package assist

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/hasse-nt/hasse/kernel/internal/cell"
	"github.com/hasse-nt/hasse/kernel/internal/check"
	"github.com/hasse-nt/hasse/kernel/internal/watch"
)

// Habits warns of Sage that is also valid Go, with another meaning: n//2, and 'x' for a string.
func Habits(program *check.Program) (warnings cell.Errors) {
	c := program.Cell
	for _, pass := range []*check.Pass{program.Statements, program.Bodies} {
		for _, root := range pass.Nodes {
			for n := range ast.Preorder(root) {
				if literal := characterForLibrary(pass.Info, n); literal != nil {
					warnings = append(warnings, c.Errorf(c.Offset(literal.Pos()), "%s is the number %s in Go. A string stands in double quotes: write %q",
						literal.Value, pass.Info.Types[literal].Value, strings.Trim(literal.Value, "'"))...)
				}
			}
		}
	}
	for _, group := range slices.Concat(c.DeclFile(nil).Comments, c.StmtFile(nil).Comments) {
		for _, comment := range group.List {
			if at := c.Offset(comment.Pos()); readsAsDivision(program, at, comment.Text) {
				warnings = append(warnings, c.Errorf(at, "// starts a comment in Go. For the quotient that rounds, write nt.Exact(a).Quo(b)")...)
			}
		}
	}
	slices.SortStableFunc(warnings, func(a, b cell.Error) int { return a.Offset() - b.Offset() })
	return slices.CompactFunc(warnings, func(a, b cell.Error) bool { return a.Line == b.Line })
}

// characterForLibrary returns the character literal that n passes to nt as a number, or nil.
func characterForLibrary(info *types.Info, n ast.Node) *ast.BasicLit {
	call, ok := n.(*ast.CallExpr)
	if !ok {
		return nil
	}
	// The methods of an element may well do arithmetic on the letters of a cipher.
	callee, _ := typeutil.Callee(info, call).(*types.Func)
	if !watch.InLibrary(callee) || callee.Pkg().Path() != libraryPath || callee.Signature().Recv() != nil || callee.Name() == "Exact" {
		return nil
	}
	for _, arg := range call.Args {
		if literal, ok := arg.(*ast.BasicLit); ok && literal.Kind == token.CHAR {
			return literal
		}
	}
	return nil
}

var operandEnd = regexp.MustCompile(`[\pL\pN_)\]]\z`)

// readsAsDivision reports whether a comment touches operands on both sides, which gofmt
// never leaves. With spaces, as in f(1) // 2, it is Go's way to note a result.
func readsAsDivision(program *check.Program, offset int, comment string) bool {
	divisor, ok := strings.CutPrefix(comment, "//")
	if !ok || !operandEnd.MatchString(program.Cell.Code[max(offset-4, 0):offset]) || strings.HasPrefix(divisor, " ") {
		return false
	}
	e, err := parser.ParseExpr(divisor)
	if err != nil {
		return false
	}
	name, bare := e.(*ast.Ident)
	return !bare || program.Scope.Lookup(name.Name) != nil || len(name.Name) == 1
}
