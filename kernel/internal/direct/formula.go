package direct

import (
	"go/ast"

	"github.com/hasse-nt/hasse/kernel/internal/worker/protocol"
)

// inFormula translates an expression that may be a formula, or an operand of one.
func (t *translator) inFormula(e ast.Expr) *op {
	if number, ok := t.early[e]; ok {
		return &op{Code: protocol.Recall, Int: number}
	}
	if t.Formulas.IsOperand(e) {
		// A formula's order of evaluation is not the compiler's to choose.
		defer func(exposed int) { t.exposed = exposed }(t.exposed)
	}
	return t.ordered(e, func() *op { return t.plain(e) })
}

// ordered translates a node. If it is a formula, its early operands go first.
func (t *translator) ordered(n ast.Node, translate func() *op) *op {
	f := t.Formulas.At(n)
	if f == nil {
		return translate()
	}
	var first []*op
	for _, operand := range f.Early(t.Info) {
		value := t.expr(operand)
		t.early[operand] = int64(len(t.early))
		first = append(first, &op{Code: protocol.Remember, Int: t.early[operand], Args: []*op{value}})
	}
	o := translate()
	o.First = append(first, o.First...)
	return o
}
