// Package formula gives cells their operators. It replaces each expression that Go
// refuses, and that is mathematics, by the calls that mean it: 2*P - Q becomes
// P.Mul(2).Sub(Q). All later steps see plain Go.
//
// go/types stays the judge. [Set.Lower] runs only on a file that has errors, and the
// file is checked again afterwards. But go/types knows no type after a formula, so
// Lower carries types forward itself, and one run serves a whole chain of lines.
package formula

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/cell"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
)

// Invalid is a name that the checker must declare with the invalid type. A formula that
// has no meaning becomes a call of it, so that only its operands give further errors.
const Invalid = "invalid" + scope.Mark + "0"

// Untyped is the error of a formula that has an operand with no type. It is worth showing only if nothing else says why.
const Untyped = "an operand of this formula has no value"

// A Formula is generated code around the user's own operands.
type Formula struct {
	// Root is an *ast.ParenExpr that spans the user's text, or for += and its kin an
	// *ast.AssignStmt whose left side is the user's. Each generated call has its operator's position.
	Root ast.Node
	// Operands holds the user's expressions, each in parentheses of ours, in the order of
	// their evaluation. One may occur twice in Root, and the left side of += may hold others.
	Operands []*ast.ParenExpr
}

// A Set is the formulas of one cell. The nil Set is empty.
type Set struct {
	// Packages holds the paths of the packages that generated code uses, by the names that it gives them.
	Packages map[string]string

	cell      *cell.Cell
	formulas  map[ast.Node]*Formula
	operands  map[ast.Node]bool
	generated map[*ast.Ident]bool
	hiders    map[*ast.CallExpr]bool // calls of Invalid around a value that is called
	updates   map[ast.Stmt]ast.Stmt
	undo      []func()
}

// NewSet returns an empty set for a cell.
func NewSet(c *cell.Cell) *Set {
	return &Set{
		Packages: map[string]string{}, cell: c, formulas: map[ast.Node]*Formula{},
		operands: map[ast.Node]bool{}, generated: map[*ast.Ident]bool{}, updates: map[ast.Stmt]ast.Stmt{},
		hiders: map[*ast.CallExpr]bool{},
	}
}

// At returns the formula whose root is n, or nil.
func (s *Set) At(n ast.Node) *Formula {
	if s == nil {
		return nil
	}
	return s.formulas[n]
}

// IsOperand reports whether n is among the operands of a formula.
func (s *Set) IsOperand(n ast.Node) bool { return s != nil && s.operands[n] }

// Generated reports whether the user did not write a name.
func (s *Set) Generated(id *ast.Ident) bool { return s != nil && s.generated[id] }

// Current returns what now stands in the place of a statement.
func (s *Set) Current(stmt ast.Stmt) ast.Stmt { return cmp.Or(s.updates[stmt], stmt) }

// Waits reports whether a formula may need a run of Lower, though go/types finds no error.
// It finds none in n **= 2, which it is shown as n *= 2.
func (s *Set) Waits() bool { return len(s.hiders) > 0 || strings.Contains(s.cell.Code, "**=") }

// Len returns how many changes have been made to the cell's trees.
func (s *Set) Len() int { return len(s.undo) }

// Undo takes back all but the first n changes.
func (s *Set) Undo(n int) {
	for _, undo := range slices.Backward(s.undo[n:]) {
		undo()
	}
	s.undo = s.undo[:n]
}

func (s *Set) add(root ast.Node, operands []*ast.ParenExpr) {
	// An operand comes after those inside it.
	slices.SortFunc(operands, func(a, b *ast.ParenExpr) int {
		return cmp.Or(cmp.Compare(a.End(), b.End()), cmp.Compare(b.Pos(), a.Pos()))
	})
	s.formulas[root] = &Formula{root, operands}
	s.undo = append(s.undo, func() { delete(s.formulas, root) })
}

// replace puts e in a slot of the tree.
func (s *Set) replace(slot *ast.Expr, e ast.Expr) {
	old := *slot
	*slot = e
	s.undo = append(s.undo, func() { *slot = old })
}

func (s *Set) replaceStatement(slot *ast.Stmt, stmt ast.Stmt) {
	old := *slot
	*slot, s.updates[old] = stmt, stmt
	s.undo = append(s.undo, func() {
		*slot = old
		delete(s.updates, old)
	})
}

// mark returns e as an operand.
func (s *Set) mark(e ast.Expr) *ast.ParenExpr {
	operand := spanning(e, e.Pos(), e.End())
	s.operands[operand] = true
	return operand
}

func spanning(e ast.Expr, from, to token.Pos) *ast.ParenExpr {
	return &ast.ParenExpr{Lparen: from, X: e, Rparen: to - 1}
}

// Plain puts the user's text in place of generated code, in a message of go/types about pos.
func (s *Set) Plain(message string, pos token.Pos) string {
	if !s.cell.Holds(pos) {
		return message
	}
	line := s.cell.Position(pos).Line
	var near []*Formula
	for root, f := range s.formulas {
		if s.cell.Position(root.Pos()).Line <= line && line <= s.cell.Position(root.End()).Line {
			near = append(near, f)
		}
	}
	// The outer ones go first.
	slices.SortFunc(near, func(a, b *Formula) int {
		return cmp.Or(cmp.Compare(a.Root.Pos(), b.Root.Pos()), cmp.Compare(b.Root.End(), a.Root.End()), len(types.ExprString(b.Value()))-len(types.ExprString(a.Value())))
	})
	for _, f := range near {
		text := s.text(f.Root.Pos(), f.Root.End())
		message = strings.ReplaceAll(message, types.ExprString(f.Value()), text)
		if call, ok := f.Value().X.(*ast.CallExpr); ok {
			message = strings.ReplaceAll(message, types.ExprString(call), text)
		}
		for _, operand := range f.Operands {
			message = strings.ReplaceAll(message, " "+types.ExprString(operand), " "+types.ExprString(operand.X))
		}
	}
	return message
}

// Value returns the generated expression: the root, or its right side.
func (f *Formula) Value() *ast.ParenExpr {
	if assign, ok := f.Root.(*ast.AssignStmt); ok {
		return assign.Rhs[0].(*ast.ParenExpr)
	}
	return f.Root.(*ast.ParenExpr)
}

// text returns the user's code on one line.
func (s *Set) text(from, to token.Pos) string {
	return strings.Join(strings.Fields(s.cell.Code[min(s.cell.Offset(from), len(s.cell.Code)):min(s.cell.Offset(to), len(s.cell.Code))]), " ")
}
