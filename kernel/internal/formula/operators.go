package formula

import (
	"cmp"
	"go/token"
	"go/types"
	"strings"

	"github.com/hasse-nt/hasse/internal/operands"
	"github.com/hasse-nt/hasse/kernel/internal/watch"
)

// whole returns the code of a formula at its place.
func (b *builder) whole(tree *node, at place) term {
	b.refuseCaret(tree)
	x := b.term(tree)
	where := cmp.Or(tree.bare().at, tree.from)
	switch {
	case at.constant:
		return b.constant(x, tree)
	case at.t != nil && b.converts(x.t, at.t):
		x = b.converted(x, at.t, where)
	case x.kind == goInteger || x.kind == bigNumber:
		x = b.element(x, where)
	}
	x.exact = nil // What uses a formula is judged on its own.
	return x
}

// refuseCaret shows the line of the first ^ as it should be written.
func (b *builder) refuseCaret(tree *node) {
	var carets []int
	first := token.NoPos
	tree.has(func(n *node) bool {
		if n.op == token.XOR && n.y == nil {
			failf(n.at, "a formula has no ^x: write -x - 1")
		}
		if n.op == token.XOR {
			carets, first = append(carets, b.cell.Offset(n.at)), min(cmp.Or(first, n.at), n.at)
		}
		return false
	})
	if carets == nil {
		return
	}
	code := []byte(b.cell.Code)
	for _, offset := range carets {
		code[offset] = 0
	}
	line := strings.Split(string(code), "\n")[b.cell.Position(first).Line-1]
	failf(first, "^ is not a power. Write %s", strings.ReplaceAll(strings.TrimSpace(line), "\x00", "**"))
}

func (b *builder) term(n *node) term {
	switch {
	case n.isLeaf():
		return b.leaf(n)
	case n.op == token.LPAREN:
		return b.term(n.x)
	case n.y == nil:
		return b.sign(n, b.term(n.x))
	case n.op == token.REM:
		return b.remainder(n)
	}
	return b.binary(n, b.term(n.x), b.term(n.y))
}

func (b *builder) sign(n *node, x term) term {
	switch {
	case x.kind == noOperand:
	case n.op == token.ADD:
		return x
	default:
		if negative, ok := b.negated(x, n.at); ok {
			return negative
		}
	}
	failf(n.at, "invalid operation: %s (%s has no sign%s)", b.text(n.from, n.to), typeName(x.t), b.lacks(x, "Neg()"))
	return term{}
}

func (b *builder) negated(x term, at token.Pos) (term, bool) {
	switch {
	case x.kind == goFloat:
		return b.signed(token.SUB, at, x), true
	case x.name == operands.Rational:
		return b.rational(token.SUB, at, term{}, x), true
	}
	return b.unaryMethod(x, "Neg", at)
}

func (b *builder) unaryMethod(x term, name string, at token.Pos) (term, bool) {
	if method := b.method(x.t, x.addressable, name); method != nil && method.Signature().Params().Len() == 0 {
		return b.apply(x, name, at), true
	}
	return term{}, false
}

// binary returns the operation n on the terms of its sides.
func (b *builder) binary(n *node, x, y term) term {
	if result, ok := b.combine(n.op, n.at, x, y); ok {
		return result
	}
	symbol, method := n.op.String(), methodNames[n.op]
	if n.op == power {
		symbol = "**"
	}
	advice := b.advice(n, x, y)
	if advice == "" && method != "" {
		advice = cmp.Or(b.lacks(x, method+"("+typeName(y.t)+")"), b.lacks(y, method+"("+typeName(x.t)+")"))
	}
	failf(n.at, "invalid operation: %s (%s is not defined between %s and %s%s)", b.text(n.from, n.to), symbol, typeName(x.t), typeName(y.t), advice)
	return term{}
}

// lacks advises on a user's own type.
func (b *builder) lacks(x term, method string) string {
	if x.name != "" || x.kind == goFloat || isBasic(x.t) && x.kind != withMethods || !strings.Contains(x.t.String(), "main.") {
		return ""
	}
	return ": " + typeName(x.t) + " has no method " + method
}

func (b *builder) advice(n *node, x, y term) string {
	left, right := b.text(n.x.from, n.x.to), b.text(n.y.from, n.y.to)
	switch {
	case n.op == token.REM && x.name == "MultiPoly":
		return ": Mod takes the variable too"
	case n.op == token.REM && operands.IsRing(x.name) && !operands.IsNumber(x.name) && operands.IsNumber(y.name):
		return ": to reduce the coefficients, use ChangeRing(nt.Zmod(" + right + "))"
	case n.op == token.QUO && y.name == "MultiPoly":
		return ": a quotient in x and y is a Function on a curve"
	case x.name == "Point" && n.op == token.QUO && operands.IsNumber(y.name):
		return ": see DivisionPoints"
	case x.name == "Point" && n.op == power:
		return ": the group is additive, so write " + right + "*" + left
	case has(x.t, types.IsString) || has(y.t, types.IsString):
		return ": fmt.Sprint makes text of a number, and nt.Exact a number of text"
	}
	return ""
}

var methodNames = map[token.Token]string{
	token.ADD: "Add", token.SUB: "Sub", token.MUL: "Mul", token.QUO: "Div", token.REM: "Mod", power: "Pow",
	token.EQL: "Equal", token.NEQ: "Equal", token.LSS: "Cmp", token.LEQ: "Cmp", token.GTR: "Cmp", token.GEQ: "Cmp",
}

func isExact(x term) bool { return x.name == operands.Rational || x.name == "Element" }

// combine returns x op y, if the mathematics has it.
func (b *builder) combine(op token.Token, at token.Pos, x, y term) (term, bool) {
	isPlain := func(x term) bool { return x.name == operands.Rational || x.kind == goFloat || b.toFloat && isExact(x) }
	switch {
	case isExact(x) && isExact(y):
		return b.rational(op, at, x, y), true
	case methodNames[op] == "":
		return term{}, false
	case isPlain(x) && isPlain(y), op == power && x.kind == goFloat && isExact(y):
		return b.floating(op, at, x, y)
	case x.name == "Element" && y.kind == goFloat:
		x = b.helper("Inexact", at, x.expr)
	case x.kind == goFloat && y.name == "Element":
		y = b.helper("Inexact", at, y.expr)
	case x.name == "Real" && has(y.t, types.IsComplex):
		x = b.function(watch.Library, "ComplexNumber", at, x.expr)
	case has(x.t, types.IsComplex) && y.name == "Real":
		y = b.function(watch.Library, "ComplexNumber", at, y.expr)
	}
	if isComparison(op) {
		return b.comparison(op, at, x, y)
	}
	return b.arithmetic(op, at, x, y)
}

// attempt returns x.name(y), if x has such a method and it takes y.
func (b *builder) attempt(x term, name string, at token.Pos, y term) (term, bool) {
	if x.kind != withMethods || x.name == operands.Rational {
		return term{}, false
	}
	method := b.method(x.t, x.addressable, name)
	if method == nil || method.Signature().Params().Len() != 1 {
		return term{}, false
	}
	switch want := parameter(method.Signature(), 0); {
	case want == nil:
		return term{}, false
	case inLibrary(method) && isAny(want):
		argument := y.name
		if y.kind == goFloat {
			argument = "Real"
		}
		if _, column := underlying(y.t).(*types.Slice); column {
			argument = "Mat"
		}
		if name == "Pow" && !operands.Takes(exponentsOf(x.name), argument) || name != "Pow" && !operands.Takes(x.name, argument) {
			return term{}, false
		}
	case b.converts(y.t, want):
		y = b.converted(y, want, at)
	case !types.AssignableTo(y.t, want):
		return term{}, false
	}
	return b.apply(x, name, at, y.expr), true
}

// exponentsOf returns the type that takes the same arguments as a type does exponents.
func exponentsOf(name string) string {
	if operands.IsNumber(name) {
		return "Element"
	}
	return operands.Rational
}

// passes reports whether x may stand on either side of y in a sum or a product.
func passes(x, y term) bool {
	return x.kind == goFloat || operands.IsNumber(x.name) || y.name != "" && x.name != y.name && operands.Result(x.name, y.name) == y.name
}

// arithmetic returns x op y by a method of x, or else of y.
func (b *builder) arithmetic(op token.Token, at token.Pos, x, y term) (term, bool) {
	if result, ok := b.special(op, at, x, y); ok || result.expr != nil {
		return result, ok
	}
	if result, ok := b.attempt(x, methodNames[op], at, y); ok {
		return result, true
	}
	// x - y is x + (-y), and x/y is x·(1/y).
	inverse, by, ok := y, methodNames[op], true
	switch op {
	case token.SUB:
		inverse, ok = b.negated(y, at)
		by = "Add"
	case token.QUO:
		inverse, ok = b.inverted(y, at)
		by = "Mul"
	case token.REM, power:
		return term{}, false
	}
	if !ok {
		return term{}, false
	}
	if op == token.SUB || op == token.QUO && operands.Takes(x.name, x.name) || x.name == "Differential" {
		if result, ok := b.attempt(x, by, at, inverse); ok {
			return result, true
		}
	}
	if !passes(x, y) {
		return term{}, false
	}
	return b.attempt(inverse, by, at, x)
}

func (b *builder) inverted(x term, at token.Pos) (term, bool) {
	if x.name == operands.Rational {
		return b.rational(token.QUO, at, b.small(1, at), x), true
	}
	return b.unaryMethod(x, "Inv", at)
}

// special returns the operations that go by another method than their own. A term that is not ok refuses the operation.
func (b *builder) special(op token.Token, at token.Pos, x, y term) (term, bool) {
	isNumber := func(x term) bool { return x.kind == goFloat || operands.IsNumber(x.name) }
	switch {
	case op == token.QUO && x.name == "Poly" && isNumber(y):
		return b.attempt(x, "Quo", at, y)
	case op == token.QUO && x.name == "Poly" && y.name == "RatFunc":
		return b.apply(x, "Div", at, y.expr), true
	case op == power && x.name == "Poly" && y.exact != nil && y.exact.Sign() < 0:
		return b.apply(b.apply(x, "Inv", at), "Pow", at, b.rational(token.SUB, at, term{}, y).expr), true
	case op == power && (x.name == operands.Rational || x.kind == goFloat) && (y.name == "Real" || y.name == "Complex"):
		return b.attempt(b.converted(x, y.t, at), "Pow", at, y)
	case op == token.REM && operands.IsRing(x.name) && y.name != "Poly":
		return x, false // f % 7 would be 0, since 7 is a unit.
	case op == token.REM && isNumber(x) && y.name == "Poly":
		return b.attempt(b.helper("Polynomial", at, x.expr), "Mod", at, y)
	case x.name == "Isogeny" && y.name == "Isogeny" && op == token.MUL:
		return b.apply(x, "Compose", at, y.expr), true
	case x.name == "Isogeny" && operands.Takes(x.name, y.name) && (op == token.ADD || op == token.SUB):
		if op == token.SUB {
			y, _ = b.negated(y, at)
		}
		return b.helper("PlusMultiplication", at, x.expr, y.expr), true
	case y.name == "Isogeny" && operands.Takes(y.name, x.name) && (op == token.ADD || op == token.SUB):
		if op == token.SUB {
			y, _ = b.negated(y, at)
		}
		return b.helper("PlusMultiplication", at, y.expr, x.expr), true
	}
	return term{}, false
}
