package formula

import (
	"go/ast"
	"go/token"
	"go/types"
	"iter"
)

// A node is a part of an operator expression: an operand, parentheses, a sign or a binary operation.
type node struct {
	op       token.Token // ILLEGAL for an operand, and LPAREN for parentheses
	at       token.Pos   // of the operator
	from, to token.Pos
	x, y     *node // y is nil for a sign and for parentheses

	// Of an operand:
	slot *ast.Expr
	value
}

// power stands for **, which is no token of Go.
const power = token.TILDE

func operation(op token.Token, at token.Pos, x, y *node) *node {
	return &node{op: op, at: at, from: x.from, to: y.to, x: x, y: y}
}

func (n *node) isLeaf() bool { return n.x == nil }

func (n *node) isSign() bool { return n.y == nil && (n.op == token.ADD || n.op == token.SUB) }

// bare returns n without its parentheses.
func (n *node) bare() *node {
	for n.op == token.LPAREN {
		n = n.x
	}
	return n
}

func (n *node) has(wanted func(*node) bool) bool {
	return n != nil && (wanted(n) || n.x.has(wanted) || n.y.has(wanted))
}

func (n *node) leaves() iter.Seq[*node] {
	return func(yield func(*node) bool) {
		n.has(func(m *node) bool { return m.isLeaf() && !yield(m) })
	}
}

// isConstant reports whether all operands are integer constants.
func (n *node) isConstant() bool {
	return !n.has(func(m *node) bool { return m.isLeaf() && m.exact == nil })
}

func isComparison(op token.Token) bool { return op.Precedence() == token.EQL.Precedence() }

// read returns the tree of the operators in a slot, and lowers what is inside their
// operands. A comparison belongs to the tree only at its top.
func (l *lowering) read(slot *ast.Expr, top bool) *node {
	n := &node{from: (*slot).Pos(), to: (*slot).End()}
	switch e := (*slot).(type) {
	case *ast.ParenExpr:
		if l.At(e) == nil && !l.IsOperand(e) {
			n.op, n.at, n.x = token.LPAREN, e.Lparen, l.read(&e.X, top)
			return n
		}
	case *ast.UnaryExpr:
		if e.Op == token.ADD || e.Op == token.SUB || e.Op == token.XOR {
			n.op, n.at, n.x = e.Op, e.OpPos, l.read(&e.X, false)
			return n
		}
	case *ast.BinaryExpr:
		switch {
		case e.Op.Precedence() == token.MUL.Precedence():
			return l.readProduct(e)
		case e.Op.Precedence() == token.ADD.Precedence(), isComparison(e.Op) && top:
			return operation(e.Op, e.OpPos, l.read(&e.X, false), l.read(&e.Y, false))
		case isComparison(e.Op):
			n.slot, n.value = slot, l.expr(slot, place{})
			return n
		}
	}
	n.slot, n.value = slot, l.operand(slot)
	if !top && l.Info.Types[*slot].IsType() {
		n.t = nil
	}
	return n
}

// readProduct reads a run of factors. Go's parser takes a**b for a * (*b), and
// so -a/b**c**d for (((-a)/b) * (*c)) * (*d). It is regrouped as (-a)/(b**(c**d)).
func (l *lowering) readProduct(e *ast.BinaryExpr) *node {
	run := []*ast.BinaryExpr{e} // from right to left
	for {
		inner, ok := run[len(run)-1].X.(*ast.BinaryExpr)
		if !ok || inner.Op.Precedence() != token.MUL.Precedence() {
			break
		}
		run = append(run, inner)
	}
	// Each factor after the first is held as an operation that lacks its left side.
	factors := []*node{{y: l.read(&run[len(run)-1].X, false)}}
	for i := len(run) - 1; i >= 0; i-- {
		factors = append(factors, l.readFactor(run[i]))
	}
	for i := len(factors) - 1; i > 0; i-- {
		if factors[i].op == power {
			factors[i-1].y = raised(factors[i-1].y, factors[i].at, factors[i].y)
		}
	}
	product := factors[0].y
	for _, f := range factors[1:] {
		if f.op != power {
			product = operation(f.op, f.at, product, f.y)
		}
	}
	return product
}

func (l *lowering) readFactor(e *ast.BinaryExpr) *node {
	star, ok := e.Y.(*ast.StarExpr)
	if !ok || e.Op != token.MUL || star.Star != e.OpPos+1 {
		return &node{op: e.Op, at: e.OpPos, y: l.read(&e.Y, false)}
	}
	exponent := l.read(&star.X, false)
	// Where Go could multiply by *b, that is what is meant.
	if pointer, ok := underlying(single(exponent.bare().value).t).(*types.Pointer); ok && isBasic(pointer.Elem()) {
		pointee := &node{from: star.Pos(), to: star.End(), slot: &e.Y, value: l.known(star, exponent.bare().stale, pointer.Elem())}
		return &node{op: e.Op, at: e.OpPos, y: pointee}
	}
	return &node{op: power, at: e.OpPos, y: exponent}
}

// raised returns base**exponent. A sign of the base stays outside.
func raised(base *node, at token.Pos, exponent *node) *node {
	if base.isSign() {
		return &node{op: base.op, at: base.at, from: base.from, to: exponent.to, x: raised(base.x, at, exponent)}
	}
	return operation(power, at, base, exponent)
}

// goType returns the type that Go gives a tree, or nil if it refuses its operands' types or one is not known.
func (l *lowering) goType(n *node) types.Type {
	switch {
	case n.isLeaf():
		return n.t
	case n.op == token.LPAREN:
		return l.goType(n.x)
	}
	x := single(value{t: l.goType(n.x)}).t
	if n.y == nil && isBasic(x) {
		return x
	}
	if n.y == nil || n.op == power || x == nil {
		return nil
	}
	y := single(value{t: l.goType(n.y)}).t
	switch {
	case y == nil:
		return nil
	case (n.op == token.EQL || n.op == token.NEQ) && goCompares(x, y):
		return types.Typ[types.UntypedBool]
	case !isBasic(x) || !isBasic(y):
		return nil
	case n.op == token.SHL || n.op == token.SHR:
		return x
	}
	both := matched(x, y)
	if both != nil && isComparison(n.op) {
		return types.Typ[types.UntypedBool]
	}
	return both
}

func goCompares(x, y types.Type) bool {
	if x == types.Typ[types.UntypedNil] || y == types.Typ[types.UntypedNil] {
		return true
	}
	return types.Comparable(x) && types.Comparable(y) && (types.AssignableTo(x, y) || types.AssignableTo(y, x))
}

// matched returns the type in which Go combines two of its own, or nil.
func matched(x, y types.Type) types.Type {
	switch {
	case has(x, types.IsUntyped) && has(y, types.IsUntyped):
		return types.Typ[max(x.(*types.Basic).Kind(), y.(*types.Basic).Kind())]
	case has(x, types.IsUntyped):
		return y
	case has(y, types.IsUntyped), types.Identical(x, y):
		return x
	}
	return nil
}
