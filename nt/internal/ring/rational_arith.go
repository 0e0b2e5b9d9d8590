package ring

// Arithmetic in Z and Q tries machine integers, then short fractions, and only
// then package bigint. The forms are those of rational.go.

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/expr"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

func (k rationals) Add(x, y Value) Value {
	// A sum overflows when its sign differs from those of both terms.
	if sum := x.Word + y.Word; x.Box == nil && y.Box == nil && int64((sum^x.Word)&(sum^y.Word)) >= 0 {
		return Value{Word: sum}
	}
	return k.longSum(x, y, 1)
}

func (k rationals) Sub(x, y Value) Value {
	if difference := x.Word - y.Word; x.Box == nil && y.Box == nil && int64((x.Word^y.Word)&(difference^x.Word)) >= 0 {
		return Value{Word: difference}
	}
	return k.longSum(x, y, -1)
}

// longSum returns x + sign·y.
func (k rationals) longSum(x, y Value, sign int64) Value {
	switch {
	case k.IsZero(y):
		return x
	case k.IsZero(x) && sign > 0:
		return y
	}
	if isInteger(x) && isInteger(y) {
		// This word stays on the stack.
		m, n := asInt(x), big.NewInt(int64(y.Word))
		if y.Box != nil {
			n = asInt(y)
		}
		z := bigint.New(max(length(m), length(n)) + 1)
		if sign < 0 {
			return intValue(z.Sub(m, n))
		}
		return intValue(z.Add(m, n))
	}
	a, b, shortX := short(x)
	c, d, shortY := short(y)
	if shortX && shortY {
		return fractionValue(a*d+sign*c*b, b*d)
	}
	if shortY {
		return ratValue(bigint.SharedShortSum(asRat(x), sign*c, d))
	}
	return ratValue(bigint.SharedSum(asRat(x), asRat(y), sign))
}

func (k rationals) Neg(x Value) Value {
	if q, ok := x.Box.(*big.Rat); ok {
		return Value{Box: new(big.Rat).Neg(q)}
	}
	return k.Sub(Value{}, x)
}

// mulWords returns the product of two int64, if it is one.
func mulWords(x, y uint64) (product uint64, ok bool) {
	high, low := bits.Mul64(x, y)
	high -= uint64(int64(x)>>63)&y + uint64(int64(y)>>63)&x
	return low, int64(high) == int64(low)>>63
}

func (k rationals) Mul(x, y Value) Value {
	if product, ok := mulWords(x.Word, y.Word); ok && x.Box == nil && y.Box == nil {
		return Value{Word: product}
	}
	return k.longProduct(x, y)
}

func (rationals) longProduct(x, y Value) Value {
	if x.Box == nil {
		x, y = y, x
	}
	if isInteger(x) && y.Box == nil {
		m := asInt(x)
		return intValue(bigint.New(length(m)+1).Mul(m, big.NewInt(int64(y.Word))))
	}
	if isInteger(x) && isInteger(y) {
		m, n := asInt(x), asInt(y)
		return intValue(bigint.Mul(bigint.New(length(m)+length(n)), m, n))
	}
	a, b, shortX := short(x)
	c, d, shortY := short(y)
	if shortX && shortY {
		return fractionValue(a*c, b*d)
	}
	return fractionProduct(x, y, false)
}

func (k rationals) AddInt(x Value, n int64) Value { return k.Add(x, wordValue(n)) }
func (k rationals) MulInt(x Value, n int64) Value { return k.Mul(x, wordValue(n)) }
func (k rationals) Inv(x Value) Value             { return k.Div(wordValue(1), x) }

func (k rationals) Div(x, y Value) Value {
	a, b, shortX := short(x)
	c, d, shortY := short(y)
	switch {
	case k.IsZero(y):
		panic(ErrDivisionByZero)
	case shortX && shortY:
		return fractionValue(a*d, b*c)
	case x.Box == nil && y.Box == nil && min(a, c) > math.MinInt64:
		return fractionValue(a, c)
	}
	return fractionProduct(x, y, true)
}

// fractionProduct returns xy, or x/y if asked to divide.
func fractionProduct(x, y Value, divide bool) Value {
	if z, ok := wordFractionProduct(x, y, divide); ok {
		return z
	}
	a, b := asFraction(x)
	c, d := asFraction(y)
	if divide {
		c, d = d, c
	}
	return ratValue(bigint.MulFractions(a, b, c, d))
}

// wordFractionProduct is fractionProduct where all parts fit words.
func wordFractionProduct(x, y Value, divide bool) (z Value, ok bool) {
	a, b, okX := wordFraction(x)
	c, d, okY := wordFraction(y)
	if !okX || !okY {
		return z, false
	}
	if divide {
		c, d = d*int64(cmp.Compare(c, 0)), max(c, -c)
	}
	g, h := int64(integer.GCD64(integer.Abs64(a), uint64(d))), int64(integer.GCD64(integer.Abs64(c), uint64(b)))
	num, okNum := mulWords(uint64(a/g), uint64(c/h))
	den, okDen := mulWords(uint64(b/h), uint64(d/g))
	if !okNum || !okDen {
		return z, false
	}
	return coprimeValue(int64(num), int64(den)), true
}

func (rationals) Pow(x Value, e *big.Int) Value { return ratValue(task.Must(expr.PowRat(asRat(x), e))) }

func (k rationals) PowWord(x Value, e uint64) Value {
	num, den := int64(x.Word), int64(1)
	if x.Box != nil {
		num, den, _ = short(x)
	}
	// A long number has den = 0 here.
	if size := uint64(bits.Len64(uint64(max(num, -num)) | uint64(den))); den > 0 && e < 64 && size*e < 64 {
		top, bottom := int64(1), int64(1)
		for range e {
			top, bottom = top*num, bottom*den
		}
		return coprimeValue(top, bottom)
	}
	if n, ok := x.Box.(*big.Int); ok && e == 2 && n.BitLen() <= expr.MaxBits/2 {
		return k.Mul(x, x)
	}
	return k.Pow(x, new(big.Int).SetUint64(e))
}

func (rationals) Equal(x, y Value) bool {
	switch box := x.Box.(type) {
	case *big.Int:
		other, ok := y.Box.(*big.Int)
		return ok && box.Cmp(other) == 0
	case *big.Rat:
		other, ok := y.Box.(*big.Rat)
		return ok && box.Num().Cmp(other.Num()) == 0 && box.Denom().Cmp(other.Denom()) == 0
	}
	return x == y
}

func (rationals) Cmp(x, y Value) int {
	if x.Box == nil && y.Box == nil {
		return cmp.Compare(int64(x.Word), int64(y.Word))
	}
	// A long integer lies beyond all words.
	switch integers := isInteger(x) && isInteger(y); {
	case integers && y.Box == nil:
		return asInt(x).Sign()
	case integers && x.Box == nil:
		return -asInt(y).Sign()
	case integers:
		return asInt(x).Cmp(asInt(y))
	}
	a, b, shortX := short(x)
	c, d, shortY := short(y)
	if shortX && shortY {
		return cmp.Compare(a*d, c*b)
	}
	return bigint.CmpRat(asRat(x), asRat(y))
}

func (rationals) Sqrt(x Value) (Value, bool) {
	if n := int64(x.Word); x.Box == nil {
		root := int64(integer.Sqrt64(uint64(max(n, 0))))
		return wordValue(root), root*root == n
	}
	num, den := asFraction(x)
	top, ok := integer.SquareRoot(num)
	if !ok {
		return Value{}, false
	}
	bottom, ok := integer.SquareRoot(den)
	if !ok {
		return Value{}, false
	}
	return ratValue(bigint.CoprimeFrac(top, bottom)), true
}

func (k rationals) IsSquare(x Value) bool {
	_, ok := k.Sqrt(x)
	return ok
}

// Quo returns the q of a = qb + m with 0 ≤ m < |b|, for two elements of which IsInteger holds.
func (a Elem) Quo(b Elem) Elem {
	x, y := a.rational(), b.divisor()
	if n, d := int64(x.Word), int64(y.Word); x.Box == nil && y.Box == nil && d > 0 {
		return Elem{ZZ, wordValue(n/d + n%d>>63)}
	}
	m, n := asInt(x), asInt(y)
	return Elem{ZZ, intValue(bigint.Div(bigint.New(length(m)-length(n)+2), m, n))}
}

// Mod returns the m of [Elem.Quo].
func (a Elem) Mod(b Elem) Elem {
	y := b.divisor()
	if d := int64(y.Word); y.Box == nil && d > 0 {
		return a.ModInt(d)
	}
	n := asInt(y)
	return Elem{ZZ, intValue(bigint.Mod(bigint.New(length(n)), a.Int(), n))}
}

func (a Elem) divisor() Value {
	if a.IsZero() {
		panic(ErrDivisionByZero)
	}
	return a.rational()
}

// ModInt returns the integer a modulo d > 0.
func (a Elem) ModInt(d int64) Elem {
	x := a.rational()
	if x.Box == nil {
		rest := int64(x.Word) % d
		return Elem{ZZ, wordValue(rest + d&(rest>>63))}
	}
	n := x.Box.(*big.Int)
	return Elem{ZZ, Value{Word: integer.Mod64(n, uint64(d))}}
}
