// Package ball is real and complex arithmetic that carries a bound on its error, with the
// elementary functions.
//
// A number is a disc that holds the true value: a midpoint and a radius. Unlike a rectangle, a
// disc does not swell when it is turned, so a long product loses only what its condition demands.
// A disc cannot say on which side of an axis a number near it lies, which decides the branch of a
// logarithm or a root. So a ball also records whether the sign of each part of its midpoint is that
// of the true value, and a real number is one whose imaginary part is surely 0.
//
// An operation whose operands are too rough to give any digit panics with [ErrImprecise].
// [Evaluate] then tries again at a higher precision.
package ball

import (
	"errors"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Ball is a complex number within Radius of Mid. The zero value is exactly 0.
type Ball struct {
	Mid    bigfloat.Complex
	Radius Size
	doubt  parts
}

// parts is a set of the real and the imaginary part. That of a ball holds those whose
// sign may not be the midpoint's.
type parts uint8

const (
	realPart parts = 1 << iota
	imaginaryPart
	bothParts = realPart | imaginaryPart
)

// MaxExponent bounds the binary exponent of a number and of its error.
const MaxExponent = 1 << 28

// ErrImprecise is the cause of a failure that more digits might mend.
var ErrImprecise = errors.New("too few digits")

// Imprecise returns the fault of a function whose argument is too rough.
func Imprecise(function string) task.Fault {
	return task.Faultf("the argument has %w for %s: give it exactly, or compute it with more", ErrImprecise, function)
}

// Exact returns z with no error.
func Exact(z bigfloat.Complex) Ball { return Ball{Mid: z} }

// Int returns n at a precision of at least 64 bits.
func Int(n int, prec uint) Ball { return Exact(bigfloat.Int(n, max(prec, 64)).Complex()) }

// New returns a complex number within radius of mid.
func New(mid bigfloat.Complex, radius Size) (z Ball) {
	z.Mid = mid
	z.settle(radius, bothParts)
	return z
}

// NewReal returns a real number within radius of mid.
func NewReal(mid bigfloat.Real, radius Size) (z Ball) {
	z.Mid = mid.Complex()
	z.settle(radius, realPart)
	return z
}

// Rounded returns a real number that is within a few units in the last place of x.
func Rounded(x bigfloat.Real) Ball { return NewReal(x, NewSize(x.Frexp()).Shift(2-int(x.Prec()))) }

// Pi returns π.
func Pi(prec uint) Ball { return Rounded(bigfloat.Pi(prec)) }

// FromEstimate returns the ball whose radius is the error of e. It is real if e has no imaginary part at all.
func FromEstimate(e bigfloat.Estimate) Ball {
	if e.IsExact() {
		return Exact(e.Complex)
	}
	z := Ball{e.Complex, Pow2(e.Error), bothParts}
	if e.Im.Sign() == 0 {
		z.doubt = realPart
	}
	z.clearDoubt()
	return z
}

// Estimate returns z with its radius rounded up to a power of two. It undoes [FromEstimate].
func (z Ball) Estimate() bigfloat.Estimate {
	return bigfloat.Estimate{Complex: z.Mid, Error: z.Radius.Exponent()}
}

// FromInt returns n, rounded to prec bits.
func FromInt(n *big.Int, prec uint) Ball {
	z := Exact(bigfloat.FromInt(n, prec).Complex())
	if n.BitLen()-int(n.TrailingZeroBits()) > int(prec) {
		z.settle(z.rounding(1), 0)
	}
	return z
}

// FromRat returns re + im·i, rounded to prec bits. A nil im is 0.
func FromRat(re, im *big.Rat, prec uint) Ball {
	e := bigfloat.Rational(re, im, prec)
	z := Exact(e.Complex)
	if !e.IsExact() {
		z.settle(z.rounding(1), 0)
	}
	return z
}

// rounding bounds an error of 2^bits units of 2^−prec, relative to z.
func (z *Ball) rounding(bits int) Size { return SizeOf(&z.Mid).Shift(bits - int(z.prec())) }

// settle completes a ball whose midpoint is set. It pays for the rounding of the radius.
func (z *Ball) settle(radius Size, doubt parts) {
	if size := z.Exponent(); size > MaxExponent || radius.m != 0 && radius.e > MaxExponent ||
		max(size, radius.Exponent()) < -MaxExponent && (radius.m != 0 || !z.Mid.IsZero()) {
		panic(task.Faultf("the number is too large or too small: the limit is 2^±%d", MaxExponent))
	}
	if radius.m == 0 {
		z.Radius, z.doubt = Size{}, 0
		return
	}
	z.Radius, z.doubt = radius.Scale(1+0x1p-40), doubt
	z.clearDoubt()
}

// clearDoubt drops the doubt about a part that is larger than the radius.
func (z *Ball) clearDoubt() {
	if z.Mid.Re.Exponent() > z.Radius.e+1 {
		z.doubt &^= realPart
	}
	if z.Mid.Im.Exponent() > z.Radius.e+1 {
		z.doubt &^= imaginaryPart
	}
}

// Prec returns the number of bits that the midpoint carries.
func (z Ball) Prec() uint { return z.prec() }

// prec copies nothing.
func (z *Ball) prec() uint { return max(z.Mid.Re.Prec(), z.Mid.Im.Prec()) }

// WithPrec returns z rounded or padded to prec bits.
func (z Ball) WithPrec(prec uint) Ball {
	rounded := prec < z.Mid.Prec() && max(z.Mid.Re.Span(), z.Mid.Im.Span()) > int(prec)
	z.Mid = z.Mid.WithPrec(prec)
	if rounded {
		z.settle(z.Radius.Add(z.rounding(1)), z.doubt)
	}
	return z
}

// Widen adds to the error of z. A real z stays real.
func (z Ball) Widen(by Size) Ball {
	z.settle(z.Radius.Add(by), z.realOrDoubtful())
	return z
}

// Forget returns the ball about 0 that holds z.
func (z Ball) Forget() Ball {
	zero := Int(0, z.Prec())
	zero.settle(z.Upper(), z.realOrDoubtful())
	return zero
}

// realOrDoubtful is the doubt about the value at z of a function that is real on the real axis.
func (z *Ball) realOrDoubtful() parts {
	if z.isReal() {
		return realPart
	}
	return bothParts
}

// IsExact reports whether z has no error.
func (z Ball) IsExact() bool { return z.Radius.m == 0 }

// IsZero reports whether z is surely 0.
func (z Ball) IsZero() bool { return z.Radius.m == 0 && z.Mid.IsZero() }

// IsReal reports whether z is surely real.
func (z Ball) IsReal() bool { return z.isReal() }

func (z *Ball) isReal() bool      { return z.Mid.Im.Sign() == 0 && z.doubt&imaginaryPart == 0 }
func (z *Ball) isImaginary() bool { return z.Mid.Re.Sign() == 0 && z.doubt&realPart == 0 }

// IsInt reports whether z is surely an integer.
func (z Ball) IsInt() bool { return z.IsExact() && z.isReal() && z.Mid.Re.IsInt() }

// Side returns the sign of the imaginary part, and whether that is known.
func (z Ball) Side() (sign int, known bool) { return z.Mid.Im.Sign(), z.doubt&imaginaryPart == 0 }

// MayBeZero reports whether z is lost in its error, which is so unless it is four times as large.
func (z Ball) MayBeZero() bool { return !z.Radius.Shift(2).Less(SizeOf(&z.Mid)) }

// Exponent returns the larger exponent of the parts of the midpoint.
func (z *Ball) Exponent() int { return max(z.Mid.Re.Exponent(), z.Mid.Im.Exponent()) }

// Size returns the modulus of the midpoint.
func (z Ball) Size() Size { return SizeOf(&z.Mid) }

// Upper bounds |z| from above.
func (z Ball) Upper() Size { return SizeOf(&z.Mid).Add(z.Radius) }

// Lower bounds |z| from below.
func (z Ball) Lower() Size { return SizeOf(&z.Mid).Scale(1 - 0x1p-48).Sub(z.Radius) }

// Accuracy returns the number of leading bits of z that are right, up to its precision.
func (z Ball) Accuracy() int {
	if z.IsExact() {
		return int(z.Prec())
	}
	return min(max(z.Mid.Exponent()-z.Radius.Exponent(), 0), int(z.Prec()))
}

// Re returns the real part.
func (z Ball) Re() Ball {
	if z.isImaginary() {
		z.Radius = Size{}
	}
	return Ball{z.Mid.Re.Complex(), z.Radius, z.doubt & realPart}
}

// Im returns the imaginary part.
func (z Ball) Im() Ball { return z.DivI().Re() }

// Neg returns −z.
func (z Ball) Neg() Ball { return Ball{z.Mid.Neg(), z.Radius, z.doubt} }

// Conj returns the complex conjugate.
func (z Ball) Conj() Ball { return Ball{z.Mid.Conj(), z.Radius, z.doubt} }

// MulI returns z·i.
func (z Ball) MulI() Ball { return Ball{z.Mid.MulI(), z.Radius, z.doubt.swapped()} }

// DivI returns z/i.
func (z Ball) DivI() Ball {
	return Ball{bigfloat.Complex{Re: z.Mid.Im, Im: z.Mid.Re.Neg()}, z.Radius, z.doubt.swapped()}
}

func (p parts) swapped() parts { return p>>1 | p&1<<1 }

// Shift returns z·2^k.
func (z Ball) Shift(k int) Ball { return Ball{z.Mid.Shift(k), z.Radius.Shift(k), z.doubt} }

// Bounds returns the ends of the interval that holds the real part.
func (z Ball) Bounds() (low, high bigfloat.Real) {
	x := z.Re()
	if x.IsExact() {
		return x.Mid.Re, x.Mid.Re
	}
	prec := x.Prec() + 64
	r := x.Radius.Add(x.Size().Shift(2 - int(prec))).Scale(1 + 0x1p-40).Real().WithPrec(prec)
	return x.Mid.Re.Sub(r), x.Mid.Re.Add(r)
}

// maxIntegerBits bounds a number that becomes an integer or a fraction.
const maxIntegerBits = 1 << 24

// CheckRange refuses a number so large or so small that it cannot be written as a fraction.
func (z Ball) CheckRange(function string) {
	if size := z.Upper().Exponent(); !z.IsZero() && max(size, -size) > maxIntegerBits {
		panic(task.Faultf("the number is too large or too small for %s: the limit is 2^±%d", function, maxIntegerBits))
	}
}

// Integer applies a rounding that rises with its argument to the real part. It panics if the error
// leaves the result in doubt.
func (z Ball) Integer(function string, round func(bigfloat.Real) *big.Int) *big.Int {
	if z.Upper().Exponent() > 0 {
		z.CheckRange(function)
	}
	low, high := z.Bounds()
	n := round(low)
	if n.Cmp(round(high)) != 0 {
		panic(task.Faultf("the number has %w for %s, which jumps within its error", ErrImprecise, function))
	}
	return n
}
