package ring

// A rational number has the first of four forms that holds it, so equal numbers
// have equal forms, and the first two allocate nothing:
//
//	Box          the number
//	nil          the int64 in Word
//	shortBox     the fraction in Word: a numerator above a denominator, each below 2³¹ in size
//	*big.Int     an integer
//	*big.Rat     a fraction

import (
	"math"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// The integers and the rationals.
var (
	QQ = New(rationals{})
	ZZ = New(integers{})
)

type (
	rationals struct{}
	integers  struct{ rationals }
	shortBox  struct{}
)

func (rationals) Properties() Properties {
	return Properties{Char: new(big.Int), Domain: true, Exact: true}
}

func (rationals) IsField() bool            { return true }
func (rationals) Same(other Kind) bool     { return other == Kind(rationals{}) }
func (rationals) Name() (text, tex string) { return "QQ", `\mathbb{Q}` }

func (integers) IsField() bool            { return false }
func (integers) Same(other Kind) bool     { return other == Kind(integers{}) }
func (integers) Name() (text, tex string) { return "ZZ", `\mathbb{Z}` }
func (integers) Fractions() *Ring         { return QQ }
func (integers) Holds(x Value) bool       { return isInteger(x) }

func isInteger(x Value) bool {
	_, long := x.Box.(*big.Int)
	return x.Box == nil || long
}

func length(n *big.Int) int { return len(n.Bits()) }

func wordValue(n int64) Value { return Value{Word: uint64(n)} }

// intValue keeps n.
func intValue(n *big.Int) Value {
	if n.IsInt64() {
		return wordValue(n.Int64())
	}
	return Value{Box: n}
}

// ratValue keeps q.
func ratValue(q *big.Rat) Value {
	switch num, den := q.Num(), q.Denom(); {
	case q.IsInt():
		return intValue(num)
	case num.BitLen() < 32 && den.BitLen() < 32:
		return coprimeValue(num.Int64(), den.Int64())
	}
	return Value{Box: q}
}

func isShort(n int64) bool { return -math.MaxInt32 <= n && n <= math.MaxInt32 }

// coprimeValue returns num/den, which is in lowest terms with den > 0.
func coprimeValue(num, den int64) Value {
	switch {
	case den == 1:
		return wordValue(num)
	case isShort(num) && isShort(den):
		return Value{uint64(num)<<32 | uint64(den), shortBox{}}
	}
	return Value{Box: bigint.CoprimeFrac(bigint.Int(num), bigint.Int(den))}
}

// fractionValue returns num/den, for den ≠ 0 and neither of them −2⁶³.
func fractionValue(num, den int64) Value {
	if den < 0 {
		num, den = -num, -den
	}
	g := int64(integer.GCD64(uint64(max(num, -num)), uint64(den)))
	return coprimeValue(num/g, den/g)
}

// short returns x as a fraction, if sums of two products of such parts fit in an int64.
func short(x Value) (num, den int64, ok bool) {
	switch x.Box.(type) {
	case nil:
		return int64(x.Word), 1, isShort(int64(x.Word))
	case shortBox:
		return int64(x.Word) >> 32, int64(uint32(x.Word)), true
	}
	return 0, 0, false
}

// asInt returns the integer x, perhaps its own memory.
func asInt(x Value) *big.Int {
	if x.Box == nil {
		return bigint.Int(int64(x.Word))
	}
	return x.Box.(*big.Int)
}

// asRat returns x, perhaps in its own memory.
func asRat(x Value) *big.Rat {
	if q, ok := x.Box.(*big.Rat); ok {
		return q
	}
	num, den := asFraction(x)
	return bigint.CoprimeFrac(new(big.Int).Set(num), den)
}

func asFraction(x Value) (num, den *big.Int) {
	switch box := x.Box.(type) {
	case *big.Rat:
		return box.Num(), box.Denom()
	case shortBox:
		n, d, _ := short(x)
		return bigint.Int(n), bigint.Int(d)
	}
	return asInt(x), bigint.Int(1)
}

func (rationals) FromInt64(n int64) Value  { return wordValue(n) }
func (rationals) FromBig(n *big.Int) Value { return intValue(n) }
func (rationals) IsZero(x Value) bool      { return x.Box == nil && x.Word == 0 }
func (rationals) Terms(x Value) format.Sum { return format.Rat(asRat(x)) }

func (rationals) Size(x Value) float64 {
	if num, den, ok := wordFraction(x); ok {
		return math.Log2(max(1, math.Abs(float64(num))) * float64(den))
	}
	num, den := asFraction(x)
	return math.Max(0, integer.Log2(num)) + integer.Log2(den)
}

// Rational returns a copy of q in Q.
func Rational(q *big.Rat) Elem { return SharedRational(new(big.Rat).Set(q)) }

// SharedRational returns q in Q. Nobody may change it afterwards.
func SharedRational(q *big.Rat) Elem { return Elem{QQ, ratValue(q)} }

// rational returns the value of an element that must be in Z or Q.
func (a Elem) rational() Value {
	if !a.ring.IsRational() {
		panic(task.Faultf("%v is in %s, not in ZZ or QQ", a, a.ring.Abridged()))
	}
	return a.v
}

// Rat returns an element of Z or Q. The caller must not change it.
func (a Elem) Rat() *big.Rat { return asRat(a.rational()) }

// Fraction returns an element of Z or Q in lowest terms. The caller must not change them.
func (a Elem) Fraction() (num, den *big.Int) { return asFraction(a.rational()) }

// IsInteger reports whether a is an integer, in Z or Q.
func (a Elem) IsInteger() bool { return a.ring.IsRational() && isInteger(a.v) }

// Int64 returns a, if it is such an integer in Z or Q.
func (a Elem) Int64() (n int64, ok bool) {
	return int64(a.v.Word), a.v.Box == nil && a.ring.IsRational()
}

// Int returns an element for which IsInteger holds. The caller must not change it.
func (a Elem) Int() *big.Int { return asInt(a.rational()) }

// NewInt is Int, but returns an integer of the caller's own.
func (a Elem) NewInt() *big.Int {
	if n, ok := a.Int64(); ok {
		return bigint.Int(n)
	}
	return bigint.New(length(a.Int())).Set(a.Int())
}
