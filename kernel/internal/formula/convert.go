package formula

import (
	"go/token"
	"go/types"
	"math/big"

	"github.com/hasse-nt/hasse/internal/operands"
	"github.com/hasse-nt/hasse/kernel/internal/watch"
)

// converts reports whether [builder.converted] takes values of one type to another.
func (l *lowering) converts(from, to types.Type) bool {
	if from == nil || to == nil {
		return false
	}
	name, isFloat := l.tableName(from), l.kindOf(from) == goFloat
	exact := name == operands.Rational || name == "Element"
	switch target := libraryName(to); {
	case isGoNumber(to) && has(to, types.IsInteger), isBig(to, "Int"), isBig(to, "Rat"):
		return exact
	case isGoNumber(to) && has(to, types.IsFloat):
		return exact || name == "Real" || isFloat && !has(from, types.IsComplex)
	case target == "Real":
		return exact || isFloat
	case target == "Complex":
		return exact || isFloat || name == "Real"
	case target == "Element":
		return operands.IsNumber(name)
	case target == "Poly":
		return exact || name == "RatFunc"
	case target == "RatFunc":
		return exact || name == "Poly"
	}
	return false
}

// needsConversion reports whether Go refuses a value at a place to which it converts.
// Between Go's own numbers, Go's rules hold.
func (l *lowering) needsConversion(from, to types.Type) bool {
	return l.converts(from, to) && !types.AssignableTo(from, to) && (!has(from, types.IsNumeric) || !isGoNumber(to))
}

// converted returns x as a value of another type. What does not fit is an error, never cut down.
func (b *builder) converted(x term, to types.Type, at token.Pos) term {
	if types.Identical(x.t, to) {
		return x
	}
	if basic, ok := types.Unalias(to).(*types.Basic); ok {
		if has(to, types.IsInteger) {
			return b.toInteger(x, basic, at)
		}
		return b.toFloating(x, basic, at)
	}
	switch target := libraryName(to); {
	case isBig(to, "Int"):
		return b.function(watch.Library, "Int", at, x.expr)
	case isBig(to, "Rat"):
		return b.helper("Fraction", at, x.expr)
	case target == "Real" || target == "Complex":
		return b.function(watch.Library, target+"Number", at, x.expr)
	case target == "Element":
		return b.element(x, at)
	case x.name != "Poly":
		x = b.helper("Polynomial", at, x.expr)
	}
	if libraryName(to) == "RatFunc" {
		return b.apply(x, "Div", at, b.small(1, at).expr)
	}
	return x
}

func (b *builder) toInteger(x term, to *types.Basic, at token.Pos) term {
	switch {
	case x.exact != nil && !x.exact.IsInt():
		failf(at, "%s is not an integer, and Go wants %s here", x.exact.RatString(), withArticle(to))
	case x.exact != nil && !fits(x.exact, to):
		failf(at, "the number does not fit %s", withArticle(to))
	case x.exact != nil:
		return b.termOf(number(x.exact.Num(), at), value{t: to})
	case to.Kind() == types.Int:
		return b.apply(b.element(x, at), "Int", at)
	}
	helper := "Signed"
	if has(to, types.IsUnsigned) {
		helper = "Unsigned"
	}
	return b.as(to, at, b.helper(helper, at, x.expr, b.small(bitsOf(to), at).expr))
}

func (b *builder) toFloating(x term, to *types.Basic, at token.Pos) term {
	switch {
	case has(x.t, types.IsUntyped) && (x.kind == goFloat || x.exact != nil):
		x.kind, x.name, x.exact, x.t = goFloat, "", nil, to
		return b.termOf(call(b.name(to.Name(), at), at, x.expr), x.value)
	case has(to, types.IsComplex) && !has(x.t, types.IsComplex):
		part := b.toFloating(x, types.Typ[types.Float64], at)
		return b.termOf(call(b.name("complex", at), at, part.expr, b.small(0, at).expr), value{t: to})
	case x.kind == goFloat || x.kind == goInteger:
		return b.as(to, at, x)
	}
	return b.as(to, at, b.helper("Float", at, x.expr, b.small(bitsOf(to), at).expr))
}

var sizes = types.SizesFor("gc", "amd64") // Hasse runs only where an int has 64 bits.

func bitsOf(t *types.Basic) int64 { return 8 * sizes.Sizeof(types.Default(t)) }

// fits reports whether a type of Go holds a constant.
func fits(r *big.Rat, t *types.Basic) bool {
	n := r.Num()
	switch {
	case !r.IsInt():
		return false
	case has(t, types.IsUnsigned):
		return n.Sign() >= 0 && int64(n.BitLen()) <= bitsOf(t)
	case n.Sign() < 0:
		n = new(big.Int).Not(n)
	}
	return int64(n.BitLen()) < bitsOf(t)
}

func withArticle(t *types.Basic) string {
	if t.Name()[0] == 'i' {
		return "an " + t.Name()
	}
	return "a " + t.Name()
}

// constant returns a formula as a constant of Go, for a const declaration or the length of an array.
func (b *builder) constant(x term, tree *node) term {
	const mostBits = 512
	if x.exact == nil || !x.exact.IsInt() || x.exact.Num().BitLen() > mostBits {
		failf(tree.from, "%s is not a constant of Go, which is an integer of at most %d bits made of other constants: use a variable", b.text(tree.from, tree.to), mostBits)
	}
	return b.termOf(number(x.exact.Num(), tree.from), value{t: types.Typ[types.UntypedInt], exact: x.exact})
}
