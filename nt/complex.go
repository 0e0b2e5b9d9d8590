package nt

import (
	"fmt"
	"strings"

	"github.com/hasse-nt/hasse/nt/internal/ball"
	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/ring/reals"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Complex is a numerical result in the complex plane; see [Real].
type Complex struct {
	_      incomparable
	v      bigfloat.Estimate
	digits int
}

// ComplexNumber returns z as a Complex, to the precision of the option [Digits]. For an element
// of a [RealField] or [ComplexField], the default is that of its field.
func ComplexNumber(z Number, opts ...Option) (c Complex, err error) {
	defer task.Catch(&err)
	p := newSettings(opts).precisionFor(z)
	return p.complex(toArgument(z).at(p.bits + 32)), nil
}

func (z Complex) estimate() bigfloat.Estimate {
	if z.digits == 0 {
		panic(task.Faultf("the number was never set: make one with RealNumber or ComplexNumber"))
	}
	return z.v
}

// in returns z as an element of the real or the complex field with its digits.
func (z Complex) in(isComplex bool) ring.Elem {
	value, k := ball.FromEstimate(z.estimate()), reals.New(z.digits, isComplex)
	return k.Wrap(value.WithPrec(k.Prec()))
}

func (z Complex) with(v bigfloat.Estimate) Complex { return Complex{v: v, digits: z.digits} }

func (z Complex) operand(w Number) Complex { return z.with(toArgument(w).at(z.estimate().Prec())) }

func (z Complex) part(x bigfloat.Real) Real { return withDigits(z.digits).absolute(x, z.v.Error) }

// real returns z, which must be real within its error.
func (z Complex) real() Real {
	if z.Im().Sign() != 0 {
		panic(task.Faultf("%v is not real: use ComplexNumber", z))
	}
	return z.Re()
}

// Re returns the real part.
func (z Complex) Re() Real { return z.part(z.estimate().Re) }

// Im returns the imaginary part.
func (z Complex) Im() Real { return z.part(z.estimate().Im) }

// Add returns z + w.
func (z Complex) Add(w Number) Complex { return z.with(z.v.Plus(z.operand(w).v)) }

// Sub returns z − w.
func (z Complex) Sub(w Number) Complex { return z.Add(z.operand(w).Neg()) }

// Mul returns z·w.
func (z Complex) Mul(w Number) Complex { return z.with(z.v.Times(z.operand(w).v)) }

// Div returns z/w. It panics if w cannot be told from zero.
func (z Complex) Div(w Number) Complex { return z.Mul(z.operand(w).Inv()) }

// Inv returns 1/z. It panics if z cannot be told from zero.
func (z Complex) Inv() Complex {
	if z.estimate().MayBeZero() {
		panic(task.Faultf("division by zero: the divisor is %v", z))
	}
	return z.with(z.v.Reciprocal())
}

// Neg returns −z.
func (z Complex) Neg() Complex {
	return z.with(bigfloat.Estimate{Complex: z.estimate().Neg(), Error: z.v.Error})
}

// Conjugate returns the complex conjugate.
func (z Complex) Conjugate() Complex {
	v := z.estimate()
	v.Im = v.Im.Neg()
	return z.with(v)
}

// Abs returns |z|.
func (z Complex) Abs() Real { return Real{z.with(z.estimate().Modulus())} }

// Sqrt returns the square root with positive real part; that of a negative number
// has positive imaginary part.
func (z Complex) Sqrt() Complex { return z.with(z.estimate().Root()) }

// Pow returns zⁿ, for an integer n of either sign up to 10⁶, by squaring and multiplying.
// For any other number it is exp(n·log z), with the principal logarithm.
func (z Complex) Pow(n Number) Complex {
	if _, err := toInteger(n); err != nil {
		return task.Must(ComplexNumber(element(z.in(true)).Pow(n)))
	}
	k := mustBeWithin(n, "the exponent", -1e6, 1e6)
	if k < 0 {
		z, k = z.Inv(), -k
	}
	return z.with(z.estimate().Power(k))
}

// Exp returns e^z, for real and imaginary parts below 2²³.
func (z Complex) Exp() Complex {
	switch v := z.estimate(); {
	case v.Exponent() >= bigfloat.MaxPowerBits:
		panic(task.Faultf("%v is too large for Exp: the limit is 2^%d", z, bigfloat.MaxPowerBits-1))
	case v.Error > -2:
		panic(task.Faultf("%v has too few digits for Exp: ask for more with Digits", z))
	}
	return z.with(z.v.Exponential())
}

// Near reports whether z and w agree within their errors.
func (z Complex) Near(w Number) bool { return z.Sub(w).v.MayBeZero() }

// Complex128 returns the nearest complex128.
func (z Complex) Complex128() complex128 { return complex(z.Re().Float64(), z.Im().Float64()) }

// String writes the certain digits, with I for the imaginary unit.
func (z Complex) String() string {
	if z.digits == 0 {
		return unset
	}
	return format.Sum(ball.FromEstimate(z.v).Terms(z.digits)).String()
}

// LaTeX typesets the certain digits.
func (z Complex) LaTeX() string {
	if z.digits == 0 {
		return ""
	}
	var pieces []string
	for i, t := range ball.FromEstimate(z.v).Terms(z.digits) {
		sign := []string{"", "{} + "}[i]
		if t.Negative {
			sign = []string{"-", "{} - "}[i]
		}
		pieces = append(pieces, sign+t.TeX)
	}
	if len(pieces) == 1 {
		return pieces[0]
	}
	return format.Beside(pieces[0], pieces[1])
}

// Format lets fmt print both parts of z with %e, %f and %g, as well as %v and %s.
func (z Complex) Format(f fmt.State, verb rune) {
	if !strings.ContainsRune(floatVerbs, verb) {
		formatText(f, verb, z.String())
		return
	}
	z.Re().Format(f, verb)
	if sign := z.Im().Sign(); sign != 0 {
		_, _ = fmt.Fprintf(f, " %c "+fmt.FormatString(f, verb)+"i", "- +"[sign+1], z.Im().Abs())
	}
}

// MarshalText makes z a string in JSON, which [ComplexNumber] reads back.
func (z Complex) MarshalText() ([]byte, error) { return []byte(z.String()), nil }
