package nt

import (
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/ring/reals"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Real is a numerical result: an approximation together with an estimate of
// its error. Arithmetic carries the error along, and the display has only the
// digits that it leaves certain. A value lost in its error is written 0e-30,
// which means below 10⁻³⁰ in size.
//
// Where a Real or [Complex] is wanted, a [Number] may also be one of those, a
// float64 or a complex128 (read as the decimal that it prints as), a string
// such as "1.5e-3" or "1/2 + 14i", or an element of a [RealField] or [ComplexField].
// Those fields have polynomials and matrices, and take a Real or Complex in turn.
type Real struct{ z Complex }

// RealNumber returns x as a Real; see [ComplexNumber].
func RealNumber(x Number, opts ...Option) (r Real, err error) {
	defer task.Catch(&err)
	return task.Must(ComplexNumber(x, opts...)).real(), nil
}

// Pi returns π.
func Pi(opts ...Option) (r Real, err error) {
	defer task.Catch(&err)
	p := newSettings(opts).precision()
	return p.relative(bigfloat.Pi(p.bits + 2)), nil
}

// Add returns x + y.
func (x Real) Add(y Number) Real { return x.z.Add(y).real() }

// Sub returns x − y.
func (x Real) Sub(y Number) Real { return x.z.Sub(y).real() }

// Mul returns x·y.
func (x Real) Mul(y Number) Real { return x.z.Mul(y).real() }

// Div returns x/y. It panics if y cannot be told from zero.
func (x Real) Div(y Number) Real { return x.z.Div(y).real() }

// Neg returns −x.
func (x Real) Neg() Real { return x.z.Neg().real() }

// Inv returns 1/x. It panics if x cannot be told from zero.
func (x Real) Inv() Real { return x.z.Inv().real() }

// Abs returns |x|.
func (x Real) Abs() Real { return x.z.Abs() }

// Sqrt returns √x, for x ≥ 0.
func (x Real) Sqrt() Real { return x.z.Sqrt().real() }

// Pow returns xⁿ as [Complex.Pow] does, and panics unless that is real.
func (x Real) Pow(n Number) Real { return x.z.Pow(n).real() }

// Exp returns e^x, for |x| < 2²³.
func (x Real) Exp() Real { return x.z.Exp().real() }

// Log returns the natural logarithm of x > 0.
func (x Real) Log() Real {
	if x.Sign() <= 0 {
		panic(task.Faultf("Log needs a positive number, not %v", x))
	}
	return x.z.with(x.z.v.Logarithm()).real()
}

// Near reports whether x and y agree within their errors.
func (x Real) Near(y Number) bool { return x.z.Near(y) }

// Cmp returns −1 or 1 as x is less or greater than y, or 0 if they cannot be told apart.
func (x Real) Cmp(y Number) int { return x.Sub(y).Sign() }

// Sign returns −1 or 1, or 0 if x cannot be told from zero.
func (x Real) Sign() int {
	if v := x.z.estimate(); !v.MayBeZero() {
		return v.Re.Sign()
	}
	return 0
}

// Round returns the nearest integer. It panics if the error is too large for that.
func (x Real) Round() *big.Int {
	v := x.z.estimate()
	if v.Error > -3 {
		panic(task.Faultf("%v has too few digits to round: ask for more with Digits", x))
	}
	return v.Re.Round()
}

// Float64 returns the nearest float64.
func (x Real) Float64() float64 { return x.z.estimate().Re.Float64() }

// BigFloat returns the approximation.
func (x Real) BigFloat() *big.Float { return x.z.estimate().Re.Big() }

// String writes the certain digits.
func (x Real) String() string { return x.z.String() }

// LaTeX typesets the certain digits.
func (x Real) LaTeX() string { return x.z.LaTeX() }

// Format lets fmt print x with %e, %f and %g, as well as %v and %s. As for a
// float64, the first three print as many digits as are asked for, certain or not.
func (x Real) Format(f fmt.State, verb rune) {
	switch verb {
	case 'e', 'E', 'f', 'F', 'g', 'G':
		x.BigFloat().Format(f, verb)
	default:
		_, _ = fmt.Fprintf(f, fmt.FormatString(f, verb), x.String())
	}
}

// MarshalText makes x a string in JSON, which [RealNumber] reads back.
func (x Real) MarshalText() ([]byte, error) { return []byte(x.String()), nil }

const (
	defaultDigits = 30
	maxDigits     = 10_000
)

// Digits sets the number of significant decimal digits of a numerical result,
// from 1 to 10,000. The default is 30.
func Digits(n int) Option { return Option{func(s *settings) { s.digits = &n }} }

// A precision is what a result shows, and the bits that it needs for that.
type precision struct {
	digits int
	bits   uint
}

func withDigits(digits int) precision { return precision{digits, bigfloat.Bits(digits)} }

func (s *settings) precision() precision {
	if s.digits == nil {
		return withDigits(defaultDigits)
	}
	if *s.digits < 1 || *s.digits > maxDigits {
		panic(task.Faultf("the number of digits must be from 1 to %d, not %d", maxDigits, *s.digits))
	}
	return withDigits(*s.digits)
}

// precisionFor is precision, but by default that of the field of x, if it is real or complex.
func (s *settings) precisionFor(x Number) precision {
	if a, ok := x.(Element); ok && a.isNumerical() && s.digits == nil {
		return withDigits(reals.Of(a.field()).Digits)
	}
	return s.precision()
}

func (p precision) complex(v bigfloat.Estimate) Complex { return Complex{v: v, digits: p.digits} }

// relative wraps a number that is right to p.bits significant bits.
func (p precision) relative(x bigfloat.Real) Real {
	if x.Sign() == 0 {
		return p.absolute(x, bigfloat.Exact)
	}
	return p.absolute(x, x.Exponent()-int(p.bits))
}

// absolute wraps a number whose error is below 2^errorExponent.
func (p precision) absolute(x bigfloat.Real, errorExponent int) Real {
	return Real{p.complex(bigfloat.Estimate{Complex: x.Complex(), Error: errorExponent})}
}
