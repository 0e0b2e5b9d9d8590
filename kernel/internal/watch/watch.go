// Package watch finds the places in checked code where Go would go wrong without a
// word, and that a cell therefore watches as it runs. Compiled and direct cells
// both work from these, and neither changes what the code computes.
package watch

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"
)

// The packages whose calls are watched, and that formulas turn into.
const (
	Library = "github.com/hasse-nt/hasse/nt"
	Exact   = "github.com/hasse-nt/hasse/kernel/internal/worker/exact"
)

// Sites are the places to watch in some syntax trees.
type Sites struct {
	// Errors holds the statements that ignore an error.
	Errors map[*ast.ExprStmt]bool
	// Detached holds the calls after go or defer that ignore an error.
	Detached map[*ast.CallExpr]bool
	// Last is the last statement of a whole program, if there is one. Its error ends the cell.
	Last ast.Stmt
	// Arithmetic holds the integer arithmetic in arguments of nt and math/big.
	Arithmetic map[ast.Expr]Role
}

// Find returns the sites in some functions. That which holds the cell's
// statements, or is run as its main, is given as top, and may be nil.
func Find(info *types.Info, roots []ast.Node, top ast.Node) Sites {
	s := Sites{Errors: map[*ast.ExprStmt]bool{}, Detached: map[*ast.CallExpr]bool{}, Arithmetic: map[ast.Expr]Role{}}
	for _, root := range roots {
		ast.PreorderStack(root, nil, func(n ast.Node, stack []ast.Node) bool {
			switch n := n.(type) {
			case *ast.ExprStmt:
				clause, _ := stack[len(stack)-1].(*ast.CommClause)
				selected := clause != nil && clause.Comm == n
				s.Errors[n] = !selected && losesError(info, n.X, root == top && !inLiteral(stack))
			case *ast.GoStmt:
				s.Detached[n.Call] = losesError(info, n.Call, root == top && !inLiteral(stack))
			case *ast.DeferStmt:
				// Tidying up is often done twice on purpose, and only a function that is deferred itself can recover.
				s.Detached[n.Call] = losesError(info, n.Call, false)
			case *ast.ParenExpr:
			case ast.Expr:
				if s.Arithmetic[n] == 0 && canOverflow(info, n) && argumentOf(info, stack, wantsExact) && !overtaken(info, n, stack) {
					s.mark(info, n)
					s.Arithmetic[n] = Whole
				}
			}
			return true
		})
	}
	return s
}

func inLiteral(stack []ast.Node) bool {
	return slices.ContainsFunc(stack, func(n ast.Node) bool {
		_, literal := n.(*ast.FuncLit)
		return literal
	})
}

var errorInterface = types.Universe.Lookup("error").Type().Underlying().(*types.Interface)

// ErrorAt returns how many values a call or a receive yields if the last is an error that may be nil, and else 0.
func ErrorAt(info *types.Info, e ast.Expr) int {
	switch e := ast.Unparen(e).(type) {
	case *ast.CallExpr:
		if fun := info.Types[e.Fun]; fun.IsType() || fun.IsBuiltin() {
			return 0
		}
	case *ast.UnaryExpr:
		if e.Op != token.ARROW {
			return 0
		}
	default:
		return 0
	}
	values, last := 1, info.TypeOf(e)
	if tuple, ok := last.(*types.Tuple); ok && tuple.Len() > 0 {
		values, last = tuple.Len(), tuple.At(tuple.Len()-1).Type()
	}
	_, pointer := last.Underlying().(*types.Pointer)
	if !pointer && !types.IsInterface(last) || !types.Implements(last, errorInterface) {
		return 0
	}
	return values
}

// losesError reports whether to ignore the values of e is worth a warning. A function
// may ignore errors as any Go program does, but Hasse's always mean lost work.
func losesError(info *types.Info, e ast.Expr, topLevel bool) bool {
	var callee *types.Func
	if call, ok := ast.Unparen(e).(*ast.CallExpr); ok {
		callee, _ = typeutil.Callee(info, call).(*types.Func)
	}
	if ErrorAt(info, e) == 0 || callee != nil && strings.HasPrefix(callee.FullName(), "fmt.Print") {
		return false
	}
	return topLevel || InLibrary(callee)
}

// InLibrary reports whether a function, which may be nil, belongs to nt, display or plot.
func InLibrary(f *types.Func) bool {
	return f != nil && f.Pkg() != nil && strings.HasPrefix(f.Pkg().Path()+"/", Library+"/")
}

// ArgumentOfLibrary reports whether a value with these ancestors goes to nt through
// nothing but arithmetic, conversions, literals, math/big and the writing of its digits.
func ArgumentOfLibrary(info *types.Info, stack []ast.Node) bool { return argumentOf(info, stack, isNT) }

// isNT goes by the path, since nt may have a method from one of its internal packages.
func isNT(f *types.Func) bool {
	return f.Pkg() != nil && (f.Pkg().Path() == Library || strings.HasPrefix(f.Pkg().Path(), Library+"/internal/"))
}

// wantsExact reports whether a function is there for integers of any size.
func wantsExact(f *types.Func) bool { return isNT(f) || isBig(f) }

func isBig(f *types.Func) bool { return f.Pkg() != nil && f.Pkg().Path() == "math/big" }

func argumentOf(info *types.Info, stack []ast.Node, wanted func(*types.Func) bool) bool {
	for _, n := range slices.Backward(stack) {
		switch n := n.(type) {
		case *ast.BinaryExpr, *ast.ParenExpr, *ast.CompositeLit, *ast.KeyValueExpr:
		case *ast.UnaryExpr:
			if n.Op == token.ARROW {
				return false
			}
		case *ast.CallExpr:
			callee := typeutil.Callee(info, n)
			if f, ok := callee.(*types.Func); ok && wanted(f) {
				return true
			}
			if !info.Types[n.Fun].IsType() && !passesOn(callee) {
				return false
			}
		default:
			return false
		}
	}
	return false
}

// passesOn reports whether a function's result is its arguments in another form.
func passesOn(callee types.Object) bool {
	switch f := callee.(type) {
	case *types.Builtin:
		return f.Name() == "min" || f.Name() == "max" || f.Name() == "append"
	case *types.Func:
		digits := []string{"fmt.Sprint", "fmt.Sprintf", "strconv.Itoa", "strconv.FormatInt", "strconv.FormatUint"}
		return isBig(f) || slices.Contains(digits, f.FullName())
	}
	return false
}
