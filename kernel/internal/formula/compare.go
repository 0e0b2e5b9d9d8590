package formula

import (
	"go/token"
	"go/types"

	"github.com/hasse-nt/hasse/internal/operands"
)

// mirrored gives the comparison that holds with its sides exchanged.
var mirrored = map[token.Token]token.Token{
	token.EQL: token.EQL, token.NEQ: token.NEQ, token.LSS: token.GTR, token.GTR: token.LSS, token.LEQ: token.GEQ, token.GEQ: token.LEQ,
}

// comparison returns x op y by a method of x, or else of y, or else as Go compares.
func (b *builder) comparison(op token.Token, at token.Pos, x, y term) (term, bool) {
	if result, ok := b.compare(op, at, x, y); ok {
		return result, true
	}
	if result, ok := b.compare(mirrored[op], at, y, x); ok {
		return result, true
	}
	if (op == token.EQL || op == token.NEQ) && types.Comparable(x.t) && types.Comparable(y.t) && goCompares(x.t, y.t) {
		return b.native(op, at, x, y), true
	}
	return term{}, false
}

// compare returns x op y by a method of x.
func (b *builder) compare(op token.Token, at token.Pos, x, y term) (term, bool) {
	if op == token.EQL || op == token.NEQ {
		if equal, ok := b.equality(at, x, y); ok && has(equal.t, types.IsBoolean) {
			if op == token.NEQ {
				return b.signed(token.NOT, at, equal), true
			}
			return equal, true
		}
	}
	if op == token.GEQ && x.name == "Divisor" {
		return b.dominance(at, x, y)
	}
	if sign, ok := b.attempt(x, "Cmp", at, y); ok && sign.kind == goInteger {
		return b.native(op, at, sign, b.small(0, at)), true
	}
	return term{}, false
}

func (b *builder) equality(at token.Pos, x, y term) (term, bool) {
	if x.name == "Complex" {
		return b.attempt(x, "Near", at, y)
	}
	if equal, ok := b.attempt(x, "Equal", at, y); ok {
		return equal, true
	}
	switch {
	case isZero(y) && x.kind == withMethods && x.name != operands.Rational && x.name != "Real":
		return b.unaryMethod(x, "IsZero", at)
	case x.name == "Isogeny" && operands.Takes(x.name, y.name):
		difference, _ := b.arithmetic(token.SUB, at, x, y)
		return b.unaryMethod(difference, "IsZero", at)
	}
	return term{}, false
}

// dominance returns D >= F, which says that D - F is effective.
func (b *builder) dominance(at token.Pos, x, y term) (term, bool) {
	if isZero(y) {
		return b.unaryMethod(x, "IsEffective", at)
	}
	if difference, ok := b.attempt(x, "Sub", at, y); ok {
		return b.unaryMethod(difference, "IsEffective", at)
	}
	return term{}, false
}

func isZero(x term) bool { return x.exact != nil && x.exact.Sign() == 0 }
