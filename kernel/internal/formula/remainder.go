package formula

import (
	"go/token"

	"github.com/hasse-nt/hasse/internal/operands"
)

// In 2**(p-1) % p and (x**q - x) % h the power is far too large to hold, and only its
// remainder matters. So a remainder is taken of each power, through sums and products.

// remainder returns x % m.
func (b *builder) remainder(n *node) term {
	m := b.term(n.y)
	if n.x.isConstant() && m.exact != nil {
		if x := b.term(n.x); x.exact != nil {
			return b.binary(n, x, m)
		}
	}
	x, isReduced := b.congruent(n.x, m, n.at)
	if isReduced {
		return x
	}
	return b.binary(n, x, m)
}

// hasLargePower reports whether n is made by sums and products from a power that may be large.
func hasLargePower(n *node) bool {
	const small = 4 // bits
	switch n.op {
	case power:
		e := n.y.bare().exact
		return e == nil || e.Num().BitLen() > small
	case token.MUL:
		// A factor with a denominator might cancel a part of the modulus.
		divides := n.has(func(m *node) bool { return m.op == token.QUO && !inExponent(n, m) })
		return !divides && (hasLargePower(n.x) || hasLargePower(n.y))
	case token.LPAREN, token.ADD, token.SUB:
		return hasLargePower(n.x) || n.y != nil && hasLargePower(n.y)
	}
	return false
}

func inExponent(tree, part *node) bool {
	return tree.has(func(n *node) bool { return n.op == power && n.y.has(func(m *node) bool { return m == part }) })
}

// congruent returns a term that is congruent to n modulo m, and whether it is the remainder itself.
func (b *builder) congruent(n *node, m term, at token.Pos) (x term, isReduced bool) {
	switch {
	case !hasLargePower(n):
		return b.term(n), false
	case n.op == token.LPAREN:
		return b.congruent(n.x, m, at)
	case n.op == power:
		return b.powerModulo(n, m, at)
	}
	x, _ = b.congruent(n.x, m, at)
	if n.y == nil {
		return b.sign(n, x), false
	}
	y, _ := b.congruent(n.y, m, at)
	if n.op == token.MUL {
		x, y = b.asResidue(x, m, at), b.asResidue(y, m, at)
	}
	return b.binary(n, x, y), false
}

func (b *builder) powerModulo(n *node, m term, at token.Pos) (x term, isReduced bool) {
	base, exponent := b.term(n.x), b.term(n.y)
	switch {
	case !isExact(exponent):
	case isExact(base) && isExact(m):
		x = b.apply(b.element(base, n.at), "PowMod", at, exponent.expr, m.expr)
		x.name, x.integral = operands.Rational, true
		return x, true
	case base.name == "Poly" && m.name == "Poly":
		return b.apply(base, "PowMod", at, exponent.expr, m.expr), true
	}
	return b.binary(n, base, exponent), false
}

// asResidue reduces a factor that may have a denominator. That fails if the
// denominator shares a factor with m, when the product would be wrong.
func (b *builder) asResidue(x, m term, at token.Pos) term {
	if isExact(x) && isExact(m) && !x.integral {
		return b.rational(token.REM, at, x, m)
	}
	if x.name == "RatFunc" && m.name == "Poly" {
		return b.apply(x, "Mod", at, m.expr)
	}
	return x
}
