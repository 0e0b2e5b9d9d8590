package direct

import (
	"go/ast"

	"github.com/hasse-nt/hasse/kernel/internal/rewrite"
	"github.com/hasse-nt/hasse/kernel/internal/watch"
	"github.com/hasse-nt/hasse/kernel/internal/worker/protocol"
)

// expr translates an expression, and marks its part in watched arithmetic.
func (t *translator) expr(e ast.Expr) *op {
	o := t.inFormula(e)
	switch t.Sites.Arithmetic[e] {
	case watch.Whole:
		text := watch.Quote(t.program.Cell.Text(e.Pos(), e.End()))
		return &op{Code: protocol.Watched, Args: []*op{o}, Type: t.key(t.Info.TypeOf(e)), Text: text, At: t.at(e.Pos())}
	case watch.Operand:
		return &op{Code: protocol.Operand, Args: []*op{o}}
	}
	return o
}

// discard translates a statement that is an expression.
func (t *translator) discard(s *ast.ExprStmt) *op {
	if !t.Sites.Errors[s] {
		return t.expr(s.X)
	}
	return &op{Code: protocol.Ignore, Args: []*op{t.expr(s.X)}, At: t.at(rewrite.Anchor(s.X))}
}
