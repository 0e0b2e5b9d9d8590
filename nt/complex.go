package nt

import (
	"fmt"
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Complex is a numerical result in the complex plane; see [Real].
type Complex struct {
	_      incomparable
	v      bigfloat.Estimate
	digits int
}

// ComplexNumber returns z as a Complex, to the precision of the option [Digits].
func ComplexNumber(z Number, opts ...Option) (c Complex, err error) {
	defer task.Catch(&err)
	p := newSettings(opts).precision()
	return p.complex(toArgument(z).at(p.bits + 32)), nil
}

// An argument is a complex number from the user: exact, or a numerical result.
type argument struct {
	re, im *big.Rat
	known  Complex // if re is nil
}

func (a argument) at(prec uint) bigfloat.Estimate {
	if a.re != nil {
		return bigfloat.Rational(a.re, a.im, prec)
	}
	v := a.known.estimate()
	v.Complex = v.WithPrec(max(prec, v.Prec()))
	return v
}

// evaluate applies an analytic function, which gives its own error, and adds
// the effect of the argument's error. That is measured by one step, so it must be
// far below 2^scale, the distance at which the function may repeat itself.
func (a argument) evaluate(scale int, f func(a argument) bigfloat.Estimate) bigfloat.Estimate {
	inexact := a.re == nil && !a.known.estimate().IsExact()
	if inexact && a.known.v.Error > scale-6 {
		panic(task.Faultf("the argument %v has too few digits: give it exactly, or ask for more with Digits", a.known))
	}
	value := f(a)
	if inexact {
		step := bigfloat.New(1, a.known.v.Prec()).Shift(a.known.v.Error + 1)
		a.known.v.Complex = a.known.v.Add(step.Complex())
		value.Error = max(value.Error, f(a).Sub(value.Complex).Exponent()+1)
	}
	return value
}

func toArgument(z Number) argument {
	decimal := func(x float64, size int) *big.Rat {
		if math.IsNaN(x) || math.IsInf(x, 0) {
			panic(task.Faultf("%v is not a finite number", z))
		}
		q, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'g', -1, size))
		return q
	}
	switch z := z.(type) {
	case Complex:
		return argument{known: z}
	case Real:
		return argument{known: z.z}
	case float32:
		return argument{re: decimal(float64(z), 32), im: new(big.Rat)}
	case float64:
		return argument{re: decimal(z, 64), im: new(big.Rat)}
	case complex128:
		return argument{re: decimal(real(z), 64), im: decimal(imag(z), 64)}
	case *big.Float:
		if z != nil && !z.IsInf() {
			return parseGaussian(z.Text('g', -1))
		}
	case string:
		return parseGaussian(z)
	}
	return argument{re: task.Must(toRat(z)), im: new(big.Rat)}
}

// scientific matches a decimal with an exponent, which the exact parser refuses as rounded.
// It takes in any groups of digits before it, lest they become a factor.
var scientific = regexp.MustCompile(`(\d[\d\s\pZ_'’,]*\.\d+)[eE]([-+−]?\d+)`)

// parseGaussian reads an expression in i (or I) with decimal or rational numbers.
func parseGaussian(text string) argument {
	exact := scientific.ReplaceAllString(text, "($1*10^($2))")
	f, name, err := ring.QQ.ParseFrac(exact)
	if f = task.Must(f, err); name != "" && !strings.EqualFold(name, "i") {
		panic(task.Faultf("cannot read %q: the only name in a complex number is i", text))
	}
	modulus := ring.QQ.PolyFromInts(1, 0, 1)
	unit, inverse, _ := f.Den().XGCD(modulus)
	if !unit.IsOne() {
		panic(task.Faultf("cannot read %q: division by zero", text))
	}
	z := f.Num().Mul(inverse).Rem(modulus)
	return argument{re: z.Coeff(0).Rat(), im: z.Coeff(1).Rat()}
}

func (z Complex) estimate() bigfloat.Estimate {
	if z.digits == 0 {
		panic(task.Faultf("the number was never set: make one with RealNumber or ComplexNumber"))
	}
	return z.v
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
func (z Complex) Sqrt() Complex {
	if z.Im().Sign() == 0 { // rounding must not choose the side of the cut
		z = z.Re().z
	}
	return z.with(z.v.Root())
}

// maxExponentBits keeps a power far from the exponents that stand for zero and "exact".
const maxExponentBits = 24

// Pow returns zⁿ, for an integer n of either sign up to 10⁶, by squaring and multiplying.
func (z Complex) Pow(n Number) Complex {
	k := mustBeWithin(n, "the exponent", -1e6, 1e6)
	if k < 0 {
		z, k = z.Inv(), -k
	}
	v := z.estimate()
	if size := max(v.Exponent(), v.Error); size > bigfloat.Exact && max(size, -size)*k > 1<<maxExponentBits {
		panic(task.Faultf("the power is out of range: the limit is 2^(±2^%d)", maxExponentBits))
	}
	power := z.operand(1)
	for ; k > 0; k >>= 1 {
		if k&1 == 1 {
			power = power.Mul(z)
		}
		z = z.Mul(z)
	}
	return power
}

// Exp returns e^z, for real and imaginary parts below 2²³.
func (z Complex) Exp() Complex {
	switch v := z.estimate(); {
	case v.Exponent() >= maxExponentBits:
		panic(task.Faultf("%v is too large for Exp: the limit is 2^%d", z, maxExponentBits-1))
	case v.Error > -2:
		panic(task.Faultf("%v has too few digits for Exp: ask for more with Digits", z))
	}
	return z.with(z.v.Exponential())
}

// Near reports whether z and w agree within their errors.
func (z Complex) Near(w Number) bool { return z.Sub(w).v.MayBeZero() }

// Complex128 returns the nearest complex128.
func (z Complex) Complex128() complex128 { return complex(z.Re().Float64(), z.Im().Float64()) }

// digitsPerLine is where a long decimal is broken for typesetting.
const digitsPerLine = 80

// decimal writes one part of z, and reports whether any digit is certain.
func (z Complex) decimal(x bigfloat.Real) (format.Term, bool) {
	mantissa, exponent := bigfloat.Decimal(x.Abs(), z.v.Error, z.digits)
	if mantissa == "0" {
		return format.Term{Text: fmt.Sprintf("0e%d", exponent), TeX: fmt.Sprintf(`0 \pm 10^{%d}`, exponent)}, false
	}
	t := format.Term{Negative: x.Sign() < 0, Text: mantissa, TeX: mantissa}
	if len(mantissa) > digitsPerLine {
		t.TeX = breakDigits(mantissa)
	}
	if exponent != 0 {
		t.Text, t.TeX = fmt.Sprintf("%se%d", t.Text, exponent), fmt.Sprintf(`%s \cdot 10^{%d}`, t.TeX, exponent)
	}
	return t, true
}

func breakDigits(digits string) string {
	const maxLines = 15
	var lines []string
	for ; len(digits) > digitsPerLine && len(lines) < maxLines; digits = digits[digitsPerLine:] {
		lines = append(lines, digits[:digitsPerLine])
	}
	if len(digits) > digitsPerLine {
		digits = fmt.Sprintf(`\ldots\ \text{(String() gives the other %d digits)}`, len(digits))
	}
	return format.Lines(append(lines, digits)...)
}

// terms leaves out a part that is lost in the error, unless both are.
func (z Complex) terms() (parts []format.Term) {
	if z.v.IsZero() && z.v.IsExact() {
		return []format.Term{{Text: "0", TeX: "0"}}
	}
	re, certain := z.decimal(z.v.Re)
	im, imaginary := z.decimal(z.v.Im)
	if certain || !imaginary {
		parts = append(parts, re)
	}
	if imaginary {
		parts = append(parts, format.Term{Negative: im.Negative, Text: im.Text + "*I", TeX: im.TeX + `\,i`})
	}
	return parts
}

// String writes the certain digits, with I for the imaginary unit.
func (z Complex) String() string {
	if z.digits == 0 {
		return unset
	}
	return format.Sum(z.terms()).String()
}

// LaTeX typesets the certain digits.
func (z Complex) LaTeX() string {
	if z.digits == 0 {
		return ""
	}
	var pieces []string
	for i, t := range z.terms() {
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
