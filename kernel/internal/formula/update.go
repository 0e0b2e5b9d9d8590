package formula

import (
	"go/ast"
	"go/token"
	"go/types"
	"math/big"
)

// compound lowers x += y and its kin.
func (l *lowering) compound(slot *ast.Stmt, s *ast.AssignStmt) {
	op, at := s.Tok-token.ADD_ASSIGN+token.ADD, s.TokPos
	if l.cell.IsPowerAssignment(at) {
		op, at = power, at-1
	}
	target := l.target(&s.Lhs[0])
	l.update(slot, operation(op, at, target, l.read(&s.Rhs[0], false)))
}

// increment lowers x++ and x--.
func (l *lowering) increment(slot *ast.Stmt, s *ast.IncDecStmt) {
	op := token.ADD
	if s.Tok == token.DEC {
		op = token.SUB
	}
	one := &node{from: s.TokPos, to: s.End(), value: value{t: types.Typ[types.UntypedInt], exact: big.NewRat(1, 1)}}
	l.update(slot, operation(op, s.TokPos, l.target(&s.X), one))
}

func (l *lowering) target(slot *ast.Expr) *node {
	v := l.one(slot, nil)
	v.exact = nil // Go refuses to assign to a constant.
	return &node{from: (*slot).Pos(), to: (*slot).End(), slot: slot, value: v}
}

// update replaces a statement by x = x op y, if that is a formula.
func (l *lowering) update(slot *ast.Stmt, tree *node) {
	if !l.isFormula(tree, l.goType(tree), place{}) {
		return
	}
	b, result := l.build(tree, place{t: tree.x.t})
	if b == nil {
		return
	}
	l.markPlace(b, *tree.x.slot)
	assign := &ast.AssignStmt{
		Lhs: []ast.Expr{*tree.x.slot}, TokPos: tree.at, Tok: token.ASSIGN, Rhs: []ast.Expr{spanning(result.expr, tree.at, tree.to)},
	}
	l.replaceStatement(slot, assign)
	l.add(assign, b.operands)
}

// markPlace makes operands of the indices and pointers that lead to a variable, so
// that it is found once, though it is both read and written.
func (l *lowering) markPlace(b *builder, e ast.Expr) {
	mark := func(slot *ast.Expr) { l.replace(slot, b.operand(*slot)) }
	switch e := ast.Unparen(e).(type) {
	case *ast.StarExpr:
		mark(&e.X)
	case *ast.IndexExpr:
		if _, array := underlying(l.Info.TypeOf(e.X)).(*types.Array); array {
			l.markPlace(b, e.X)
		} else {
			mark(&e.X)
		}
		mark(&e.Index)
	case *ast.SelectorExpr:
		if _, pointer := underlying(single(value{t: l.Info.TypeOf(e.X)}).t).(*types.Pointer); pointer {
			mark(&e.X)
		} else {
			l.markPlace(b, e.X)
		}
	}
}
