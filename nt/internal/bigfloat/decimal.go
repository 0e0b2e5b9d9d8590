package bigfloat

import (
	"math"
	"strings"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
)

// CertainDigits returns how many digits of a number below 2^exponent an error below 2^errorExponent leaves.
func CertainDigits(exponent, errorExponent int) int {
	return int(float64(exponent-errorExponent-4) * math.Log10(2))
}

// Decimal writes x, whose error is below 2^errorExponent, with at most the
// given number of significant digits and none that the error leaves in doubt.
// The value is mantissa·10^exponent, and exponent is 0 for numbers of moderate
// size. If no digit is certain, the mantissa is "0" and |x| < 10^exponent.
func Decimal(x Real, errorExponent, digits int) (mantissa string, exponent int) {
	digits = min(digits, CertainDigits(x.Exponent(), errorExponent))
	if digits < 1 {
		return "0", int(math.Ceil(float64(errorExponent+8) * math.Log10(2)))
	}
	sign := ""
	if x.sign < 0 {
		sign = "-"
	}
	text, exponent := significantDigits(x.Abs(), digits)
	switch {
	case digits == 1 && (exponent < -5 || exponent >= 0):
		return sign + text, exponent
	case exponent < -5 || exponent >= digits-1:
		return sign + text[:1] + "." + text[1:], exponent
	case exponent < 0:
		return sign + "0." + strings.Repeat("0", -exponent-1) + text, 0
	}
	return sign + text[:exponent+1] + "." + text[exponent+1:], 0
}

// significantDigits returns x > 0 as d.dd…d·10^exponent with n digits; a tie goes to the even one.
func significantDigits(x Real, n int) (digits string, exponent int) {
	x = x.WithPrec(max(x.Prec(), Bits(n)) + 96)
	f, e := x.Frexp()
	exponent = int(math.Floor(math.Log10(f) + float64(e)*math.Log10(2) - 1e-6)) // right, or one too small
	for ; ; exponent++ {
		scaled := x.TimesPowerOfTen(n - 1 - exponent)
		if !scaled.IsInt() && scaled.Shift(1).IsInt() {
			scaled = scaled.Shift(-1).Nearest().Shift(1)
		}
		digits = bigint.Text(scaled.Round())
		if len(digits) == n {
			return digits, exponent
		}
	}
}

// TimesPowerOfTen returns x·10ᵏ, with an error of up to |k| + 1 units in the last place.
func (x Real) TimesPowerOfTen(k int) Real {
	if k < 0 {
		return x.Div(Int(10, x.Prec()).PowInt(-k))
	}
	return x.Mul(Int(10, x.Prec()).PowInt(k))
}
