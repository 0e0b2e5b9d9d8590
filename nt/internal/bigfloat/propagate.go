package bigfloat

// The rules here keep an error as a power of two. They decide the digits that nt's Real and Complex
// print, which must not change; package ball has sharper ones, for everything else.

import (
	"math"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Exact is the Error of a value that has none.
const Exact = math.MinInt32

// maxExponent keeps a product from overflowing, or from underflowing to an exact 0.
const maxExponent = 1 << 28

// IsExact reports whether the value has no error.
func (a Estimate) IsExact() bool { return a.Error <= Exact }

// MayBeZero reports whether the value is lost in its error.
func (a Estimate) MayBeZero() bool { return a.IsZero() || a.Exponent() <= a.Error+2 }

// Rational returns re + im·i, rounded to prec bits. A nil im is 0.
func Rational(re, im *big.Rat, prec uint) Estimate {
	z, exact := FromRat(re, prec).Complex(), fits(re, prec)
	if im != nil {
		z.Im, exact = FromRat(im, prec), exact && fits(im, prec)
	}
	if exact {
		return Estimate{z, Exact}
	}
	return rounded(z, Exact)
}

// fits reports whether prec bits hold q.
func fits(q *big.Rat, prec uint) bool {
	dyadic := q.IsInt() || q.Denom().BitLen() == int(q.Denom().TrailingZeroBits())+1
	return dyadic && q.Num().BitLen()-int(q.Num().TrailingZeroBits()) <= int(prec)
}

// rounded adds the rounding of one operation to an inherited error.
func rounded(z Complex, inherited int) Estimate {
	e := max(inherited, z.Exponent()-int(z.Prec())+3)
	if e < Exact/4*3 {
		return Estimate{z, Exact}
	}
	if max(e, -e) > maxExponent {
		panic(task.Faultf("the number is too large or too small: the limit is 2^±%d", maxExponent))
	}
	return Estimate{z, e}
}

// Plus returns a + b with its error.
func (a Estimate) Plus(b Estimate) Estimate {
	return rounded(a.Add(b.Complex), max(a.Error, b.Error)+1)
}

// Times returns a·b with its error.
func (a Estimate) Times(b Estimate) Estimate {
	return rounded(a.Mul(b.Complex), max(a.Exponent()+b.Error, b.Exponent()+a.Error, a.Error+b.Error)+3)
}

// Reciprocal returns 1/a with its error, unless a may be zero.
func (a Estimate) Reciprocal() Estimate { return rounded(a.Inv(), a.Error-2*a.Exponent()+4) }

// MaxPowerBits keeps a power far from the exponents that stand for zero and for [Exact].
const MaxPowerBits = 24

// Power returns aⁿ with its error, for n ≥ 0.
func (a Estimate) Power(n int) Estimate {
	if size := max(a.Exponent(), a.Error); size > Exact && max(size, -size)*n > 1<<MaxPowerBits {
		panic(task.Faultf("the power is out of range: the limit is 2^(±2^%d)", MaxPowerBits))
	}
	power := Estimate{Int(1, a.Prec()).Complex(), Exact}
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			power = power.Times(a)
		}
		a = a.Times(a)
	}
	return power
}

// Root returns the principal square root of a with its error.
func (a Estimate) Root() Estimate {
	if (Estimate{a.Im.Complex(), a.Error}).MayBeZero() { // rounding must not choose the side of the cut
		a.Complex = a.Re.Complex()
	}
	if a.MayBeZero() && !a.IsExact() {
		return rounded(a.Sqrt(), a.Error/2+2)
	}
	return rounded(a.Sqrt(), a.Error-max(a.Exponent(), Exact/4)/2+2)
}

// Modulus returns |a| with its error.
func (a Estimate) Modulus() Estimate { return rounded(a.Norm().Sqrt().Complex(), a.Error+1) }

// Exponential returns e^a with its error, for an a whose own error is at most 1/4.
func (a Estimate) Exponential() Estimate {
	z := a.Exp()
	return rounded(z, z.Exponent()+a.Error+2)
}

// Logarithm returns log a with its error, for a real a that is surely positive.
func (a Estimate) Logarithm() Estimate { return rounded(a.Re.Log().Complex(), a.Error-a.Exponent()+2) }
