// Package bigfloat is real and complex floating-point arithmetic at any precision,
// with the exponential, the logarithm and their circular kin.
//
// Values are immutable. An operation rounds to the larger precision of its
// operands, with an error below one unit in the last place, and is exact if the
// result fits. A function is accurate to a few units in the last place of its
// argument's precision. Up to [ShortBits] bits nothing is allocated.
//
// Package ball carries error bounds along. Where there are none, [Refine] finds the
// precision that a whole computation needs.
package bigfloat

import (
	"math"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Real is sign·m·2^exp with 1/2 ≤ m < 1, or zero. The zero value is a 0 of no
// precision, which takes that of any other operand.
type Real struct {
	top  fraction // the first 256 bits of m
	exp  int
	prec uint32
	sign int32
	long *[]uint64 // all of m, least word first and that not 0; nil if top is all of it
}

// zeroExponent is the exponent that 0 reports.
const zeroExponent = math.MinInt32

// Prec returns the number of bits that x carries.
func (x Real) Prec() uint { return uint(x.prec) }

// WithPrec returns x rounded or padded to prec bits.
func (x Real) WithPrec(prec uint) (z Real) {
	z.set(&x, x.sign, uint32(prec))
	return z
}

// The methods that set z, which may be an operand, do the work of the exported ones, since to hand a Real
// through several calls costs more than its arithmetic.
func (z *Real) set(x *Real, sign int32, prec uint32) {
	switch {
	case prec >= x.prec || sign == 0:
		z.top, z.exp, z.prec, z.sign, z.long = x.top, x.exp, prec, sign, x.long
	case prec <= ShortBits:
		z.round(x.top, x.exp, sign, prec)
	default:
		m := x.words()
		z.copyWords(m, x.exp-64*len(m), sign, prec)
	}
}

func (z *Real) setZero(prec uint32) {
	z.top, z.exp, z.prec, z.sign = fraction{}, 0, prec, 0
	z.dropLong()
}

// dropLong spares the collector's barrier on a pointer that is nil already.
func (z *Real) dropLong() {
	if z.long != nil {
		z.long = nil
	}
}

// Sign returns −1, 0 or 1.
func (x Real) Sign() int { return int(x.sign) }

// Exponent returns the least e with |x| < 2^e; for zero, a very negative number.
func (x Real) Exponent() int {
	if x.sign == 0 {
		return zeroExponent
	}
	return x.exp
}

// Leading returns m and e with |x| ≈ m·2^e and 1 ≤ m < 2, to 52 bits from below, for x ≠ 0. It copies nothing.
func (x *Real) Leading() (m float64, e int) {
	return math.Float64frombits(x.top.a<<1>>12 | 1023<<52), x.exp - 1
}

// Span returns the number of bits from the first 1 of x to the last.
func (x Real) Span() int {
	if x.long != nil {
		return 64*len(*x.long) - bits.TrailingZeros64((*x.long)[0])
	}
	return 256 - x.top.trailingZeros()
}

// IsInt reports whether x is an integer.
func (x Real) IsInt() bool { return x.sign == 0 || x.Span() <= x.exp }

// Cmp returns the sign of x − y.
func (x Real) Cmp(y Real) int { return x.Sub(y).Sign() }

// Add returns x + y.
func (x Real) Add(y Real) (z Real) {
	z.add(&x, &y, 1)
	return z
}

// Sub returns x − y.
func (x Real) Sub(y Real) (z Real) {
	z.add(&x, &y, -1)
	return z
}

// add sets z = x ± y.
func (z *Real) add(x, y *Real, sign int32) {
	prec, xSign, ySign := max(x.prec, y.prec), x.sign, y.sign*sign
	if xSign == 0 || ySign != 0 && x.exp < y.exp {
		x, y, xSign, ySign = y, x, ySign, xSign
	}
	switch {
	case ySign == 0 || x.exp-y.exp > int(prec)+2:
		z.set(x, xSign, prec)
	case prec <= ShortBits:
		z.addShort(x, y, xSign, ySign, prec)
	default:
		z.addLong(x, y, xSign, ySign, prec)
	}
}

// Mul returns x·y.
func (x Real) Mul(y Real) (z Real) {
	z.mul(&x, &y)
	return z
}

// Square returns x².
func (x Real) Square() (z Real) {
	z.mul(&x, &x)
	return z
}

func (z *Real) mul(x, y *Real) {
	prec, sign := max(x.prec, y.prec), x.sign*y.sign
	switch {
	case sign == 0:
		z.setZero(prec)
	case prec <= ShortBits:
		z.round(x.top.mul(y.top), x.exp+y.exp, sign, prec)
	default:
		z.mulLong(x, y, prec)
	}
}

// Div returns x/y, for y ≠ 0.
func (x Real) Div(y Real) (z Real) {
	z.div(&x, &y)
	return z
}

func (z *Real) div(x, y *Real) {
	prec := max(x.prec, y.prec)
	switch {
	case y.sign == 0:
		panic(task.Faultf("division by zero"))
	case x.sign == 0:
		z.setZero(prec)
	case prec <= ShortBits:
		z.round(x.top.shiftRight(1).div(y.top), x.exp+1-y.exp, x.sign*y.sign, prec)
	default:
		z.divLong(x, y, prec)
	}
}

// Inv returns 1/x, for x ≠ 0.
func (x Real) Inv() Real { return Int(1, x.Prec()).Div(x) }

// Neg returns −x.
func (x Real) Neg() Real {
	x.sign = -x.sign
	return x
}

// Abs returns |x|.
func (x Real) Abs() Real {
	x.sign *= x.sign
	return x
}

// Shift returns x·2^k.
func (x Real) Shift(k int) Real {
	x.exp += k
	return x
}

// AddInt returns x + n.
func (x Real) AddInt(n int) (z Real) {
	z.addInt(&x, n)
	return z
}

func (z *Real) addInt(x *Real, n int) {
	var y Real
	y.setInt(n, x.prec)
	z.add(x, &y, 1)
}

// MulInt returns x·n.
func (x Real) MulInt(n int) (z Real) {
	z.mulInt(&x, n)
	return z
}

func (z *Real) mulInt(x *Real, n int) {
	var y Real
	y.setInt(n, x.prec)
	z.mul(x, &y)
}

// DivInt returns x/n.
func (x Real) DivInt(n int) (z Real) {
	z.divInt(&x, n)
	return z
}

func (z *Real) divInt(x *Real, n int) {
	var y Real
	y.setInt(n, x.prec)
	z.div(x, &y)
}

// PowInt returns xⁿ for n ≥ 0, with an error of up to n units in the last place.
func (x Real) PowInt(n int) Real {
	if n == 0 {
		return Int(1, x.Prec())
	}
	power := x
	for i := bits.Len(uint(n)) - 2; i >= 0; i-- {
		power = power.Square()
		if n>>i&1 == 1 {
			power = power.Mul(x)
		}
	}
	return power
}

// Complex returns x + 0i.
func (x Real) Complex() Complex { return Complex{x, Real{prec: x.prec}} }
