package formula

import (
	"go/token"
	"go/types"
	"math/big"

	"github.com/hasse-nt/hasse/internal/operands"
)

// rational returns x op y for integers, fractions and elements. With no x, it returns -y.
func (b *builder) rational(op token.Token, at token.Pos, x, y term) term {
	if isComparison(op) {
		return b.compareExactly(op, at, x, y)
	}
	folded := fold(op, at, x, y)
	if folded != nil && folded.IsInt() && folded.Num().IsInt64() {
		return b.integer(folded.Num(), at)
	}
	var result term
	switch {
	case x.expr == nil:
		x.name, x.integral = y.name, y.integral
		result = b.apply(b.element(y, at), "Neg", at)
	case op == token.SHL:
		result = b.rational(token.MUL, at, x, b.rational(power, at, b.small(2, at), y))
	case op == token.SHR:
		result = b.apply(b.element(x, at), "Quo", at, b.rational(power, at, b.small(2, at), y).expr)
	case methodNames[op] == "":
		return b.bits(op, at, x, y)
	case (op == token.ADD || op == token.MUL) && goesSecond(x, y):
		result = b.apply(y, methodNames[op], at, x.expr)
	default:
		result = b.apply(b.element(x, at), methodNames[op], at, y.expr)
	}
	if x.name == operands.Rational && y.name == operands.Rational || op == token.REM || op == token.SHR {
		result.name = operands.Rational
	}
	switch op {
	case token.ADD, token.SUB, token.MUL:
		result.integral = x.integral && y.integral
	case power, token.SHL:
		result.integral = x.integral && y.exact != nil && y.exact.Sign() >= 0
	case token.REM, token.SHR:
		result.integral = true
	}
	result.exact = folded
	return result
}

// goesSecond reports whether x is quicker as the argument of y than as its receiver.
func goesSecond(x, y term) bool {
	return y.kind == withMethods && (x.kind != withMethods || x.name == operands.Rational && y.name != operands.Rational)
}

// isNative reports whether Go's own operators take two integers as they are.
func isNative(x, y term) bool {
	if x.kind != goInteger || y.kind != goInteger {
		return false
	}
	t, ok := underlying(matched(x.t, y.t)).(*types.Basic)
	return ok && (x.exact == nil || fits(x.exact, t)) && (y.exact == nil || fits(y.exact, t))
}

func (b *builder) compareExactly(op token.Token, at token.Pos, x, y term) term {
	if isNative(x, y) {
		return b.native(op, at, x, y)
	}
	if goesSecond(x, y) {
		op, x, y = mirrored[op], y, x
	}
	x = b.element(x, at)
	switch op {
	case token.EQL:
		return b.apply(x, "Equal", at, y.expr)
	case token.NEQ:
		return b.signed(token.NOT, at, b.apply(x, "Equal", at, y.expr))
	}
	return b.native(op, at, b.apply(x, "Cmp", at, y.expr), b.small(0, at))
}

// bits returns x & y, x | y or x &^ y, which cannot overflow.
func (b *builder) bits(op token.Token, at token.Pos, x, y term) term {
	if isNative(x, y) {
		return b.native(op, at, x, y)
	}
	result := b.helper(map[token.Token]string{token.AND: "And", token.OR: "Or", token.AND_NOT: "AndNot"}[op], at, x.expr, y.expr)
	result.name, result.integral, result.exact = operands.Rational, true, fold(op, at, x, y)
	return result
}

// foldedBits bounds the constants that are worked out while a cell is checked.
const foldedBits = 1 << 12

// fold returns the value of x op y if both are constants and it is small, or else nil.
func fold(op token.Token, at token.Pos, x, y term) *big.Rat {
	a, c := x.exact, y.exact
	if x.expr == nil {
		a = new(big.Rat)
	}
	if c != nil && c.Sign() == 0 && (op == token.QUO || op == token.REM) {
		failf(at, "invalid operation: division by zero")
	}
	if a == nil || c == nil || size(a)+size(c) > foldedBits {
		return nil
	}
	switch op {
	case token.ADD:
		return new(big.Rat).Add(a, c)
	case token.SUB:
		return new(big.Rat).Sub(a, c)
	case token.MUL:
		return new(big.Rat).Mul(a, c)
	case token.QUO:
		return new(big.Rat).Quo(a, c)
	case power:
		return foldPower(at, a, c)
	}
	if !a.IsInt() || !c.IsInt() {
		return nil
	}
	m, n, z := a.Num(), c.Num(), new(big.Int)
	switch isCount := n.Sign() >= 0 && n.Cmp(big.NewInt(foldedBits)) <= 0; {
	case op == token.REM:
		z.Mod(m, n)
	case op == token.AND:
		z.And(m, n)
	case op == token.OR:
		z.Or(m, n)
	case op == token.AND_NOT:
		z.AndNot(m, n)
	case op == token.SHL && isCount:
		z.Lsh(m, uint(n.Uint64()))
	case op == token.SHR && isCount:
		z.Rsh(m, uint(n.Uint64()))
	default:
		return nil
	}
	return new(big.Rat).SetInt(z)
}

func size(r *big.Rat) int { return r.Num().BitLen() + r.Denom().BitLen() - 1 }

func foldPower(at token.Pos, base, exponent *big.Rat) *big.Rat {
	e := new(big.Int).Abs(exponent.Num())
	if !exponent.IsInt() || e.BitLen() > 16 || int(e.Int64())*size(base) > foldedBits {
		return nil
	}
	num, den := new(big.Int).Exp(base.Num(), e, nil), new(big.Int).Exp(base.Denom(), e, nil)
	if exponent.Sign() < 0 {
		num, den = den, num
	}
	if den.Sign() == 0 {
		failf(at, "invalid operation: division by zero")
	}
	return new(big.Rat).SetFrac(num, den)
}

// floating returns x op y in Go's floats, which is where a float and a fraction meet.
func (b *builder) floating(op token.Token, at token.Pos, x, y term) (term, bool) {
	t, library := types.Typ[types.Float64], "math"
	if has(x.t, types.IsComplex) || has(y.t, types.IsComplex) {
		t, library = types.Typ[types.Complex128], "math/cmplx"
	}
	ordered := isComparison(op) && op != token.EQL && op != token.NEQ
	if op == token.REM || ordered && library != "math" {
		return term{}, false
	}
	x, y = b.converted(x, t, at), b.converted(y, t, at)
	if op == power {
		return b.function(library, "Pow", at, x.expr, y.expr), true
	}
	return b.native(op, at, x, y), true
}
