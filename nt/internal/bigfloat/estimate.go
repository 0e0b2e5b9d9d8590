package bigfloat

import (
	"math"
	"math/big"
	"strconv"
	"strings"
)

// Bits returns the precision that carries a number of decimal digits, with a
// margin so that they are nearly always rounded correctly.
func Bits(digits int) uint { return uint(float64(digits)*math.Log2(10)) + 16 }

// An Estimate is a value with an error below 2^Error in each part.
type Estimate struct {
	Complex
	Error int
}

// Refine evaluates f at rising precision until two results agree to the given
// number of bits. A value that vanishes never does, so a difference below
// 2^(−4·bits) is accepted too. The error bound is thus observed, not proved.
func Refine(bits uint, f func(prec uint) Complex) Estimate {
	previous := f(bits + guard)
	for extra := uint(3 * guard); ; extra *= 2 {
		z := f(bits + extra)
		wanted := max(z.Exponent()-int(bits), -4*int(bits))
		if z.Sub(previous).Exponent() < wanted {
			return Estimate{z, wanted}
		}
		previous = z
	}
}

// Decimal writes x, whose error is below 2^errorExponent, with at most the
// given number of significant digits and none that the error leaves in doubt.
// The value is mantissa·10^exponent, and exponent is 0 for numbers of moderate
// size. If no digit is certain, the mantissa is "0" and |x| < 10^exponent.
func Decimal(x Real, errorExponent, digits int) (mantissa string, exponent int) {
	digits = min(digits, int(float64(x.Exponent()-errorExponent-4)*math.Log10(2)))
	if digits < 1 {
		return "0", int(math.Ceil(float64(errorExponent+8) * math.Log10(2)))
	}
	// Text takes time quadratic in the exponent, so that is divided out first.
	scale := int(float64(x.Exponent()) * math.Log10(2))
	text := x.Mul(powerOfTen(-scale, x.Prec()+2*guard)).f.Text('e', digits-1)
	mantissa, power, _ := strings.Cut(text, "e")
	exponent, _ = strconv.Atoi(power) // Text always writes a valid exponent
	if exponent += scale; exponent < -5 || exponent >= digits-1 {
		return mantissa, exponent
	}
	f, _, _ := big.ParseFloat(mantissa+"e"+strconv.Itoa(exponent), 10, Bits(digits), big.ToNearestEven)
	return f.Text('f', digits-1-exponent), 0
}

func powerOfTen(k int, prec uint) Real {
	if k < 0 {
		return New(1, prec).Div(powerOfTen(-k, prec))
	}
	power := New(1, prec)
	for base := New(10, prec); k > 0; k >>= 1 {
		if k&1 == 1 {
			power = power.Mul(base)
		}
		base = base.Mul(base)
	}
	return power
}
