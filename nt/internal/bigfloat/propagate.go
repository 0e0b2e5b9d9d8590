package bigfloat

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

// Rational returns re + im·i, rounded to prec bits.
func Rational(re, im *big.Rat, prec uint) Estimate {
	z := Complex{FromRat(re, prec), FromRat(im, prec)}
	if z.Re.Rat().Cmp(re) == 0 && z.Im.Rat().Cmp(im) == 0 {
		return Estimate{z, Exact}
	}
	return rounded(z, Exact)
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

// Root returns the principal square root of a with its error.
func (a Estimate) Root() Estimate {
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
