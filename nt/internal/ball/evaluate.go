package ball

import (
	"errors"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// An Argument is a number from the user: Re + Im·i exactly, or Known if Re is nil.
type Argument struct {
	Re, Im *big.Rat // Im is nil for 0
	Known  Ball
}

// At returns a with at least prec bits.
func (a Argument) At(prec uint) Ball {
	if a.Re != nil {
		return FromRat(a.Re, a.Im, prec)
	}
	return a.Known.WithPrec(max(prec, a.Known.Prec()))
}

// AtAngle is At modulo 2π, or modulo 2πi if the imaginary part is the angle. So a huge exact angle costs
// one long division, and no long series.
func (a Argument) AtAngle(prec uint, imaginary bool) Ball {
	angle := a.Re
	if imaginary {
		angle = a.Im
	}
	if angle == nil {
		return a.At(prec)
	}
	size := angle.Num().BitLen() - angle.Denom().BitLen()
	if size < int(prec) || size > 1<<maxAngleBits {
		return a.At(prec)
	}
	wide := prec + uint(size) + guard
	x, turn := FromRat(angle, nil, wide), Pi(wide).Shift(1)
	x = x.Sub(turn.Mul(Exact(x.Mid.Re.Div(turn.Mid.Re).Nearest().Complex()))).WithPrec(prec)
	if imaginary {
		return FromRat(a.Re, nil, prec).Add(x.MulI())
	}
	return FromRat(new(big.Rat), a.Im, prec).Add(x)
}

// Estimate is At for the rules of [bigfloat.Estimate].
func (a Argument) Estimate(prec uint) bigfloat.Estimate {
	if a.Re != nil {
		return bigfloat.Rational(a.Re, a.Im, prec)
	}
	return a.At(prec).Estimate()
}

// IsExact reports whether a can be had to any precision.
func (a Argument) IsExact() bool { return a.Re != nil || a.Known.IsExact() }

// length is the number of bits that it takes to write a down, which bounds how near it
// can be to a simple point such as an integer.
func (a Argument) length() int {
	if a.Re == nil {
		if a.Known.Mid.IsZero() {
			return 0
		}
		size := a.Known.Mid.Exponent()
		return int(a.Known.Prec()) + max(size, -size)
	}
	n := a.Re.Num().BitLen() + a.Re.Denom().BitLen()
	if a.Im != nil {
		n += a.Im.Num().BitLen() + a.Im.Denom().BitLen()
	}
	return n
}

// maxExtraBits bounds what Evaluate adds for the length of the arguments.
const maxExtraBits = 1 << 17

// Evaluate returns f(p) for a working precision p that makes about prec bits of it right, where
// f computes with the given arguments at p bits. It stops short of that if their own errors are
// in the way, or if the value still vanishes at a precision that they cannot explain.
func Evaluate(prec uint, f func(prec uint) Ball, args ...Argument) Ball {
	const slack = 12 // bits that may be lost without another try
	wanted, length, exact := int(prec), 0, true
	for i := range args {
		length += args[i].length()
		if !args[i].IsExact() {
			wanted, exact = min(wanted, args[i].Known.Accuracy()), false
		}
	}
	limit := 2*prec + uint(min(2*length, maxExtraBits))
	tooLong := exact && 2*length > maxExtraBits // then a failure is no fault of the arguments' digits
	var previous Size
	for extra := uint(guard); ; {
		value, ok := attempt(f, prec+extra, extra >= limit && !tooLong)
		if !ok && extra >= limit {
			panic(task.Faultf("the argument is too long: the value would need more than the limit of %d extra bits", maxExtraBits))
		}
		missing := wanted - value.Accuracy()
		if ok {
			stuck := !previous.IsZero() && previous.Less(value.Radius.Shift(4))
			if value.IsExact() || missing <= slack && !value.MayBeZero() || stuck || extra >= limit {
				return value.WithPrec(prec)
			}
			previous = value.Radius
		}
		extra = min(2*extra+uint(max(missing, guard)), limit)
	}
}

// attempt calls f. Unless this is the last try, it reports an ErrImprecise as not ok.
func attempt(f func(prec uint) Ball, prec uint, last bool) (value Ball, ok bool) {
	if !last {
		defer func() {
			p := recover()
			if fault, is := p.(task.Fault); p != nil && (!is || !errors.Is(fault, ErrImprecise)) {
				panic(p)
			}
		}()
	}
	return f(prec), true
}

// Perturb applies an analytic function, which estimates its own error, and adds the effect of the
// error of a. That is measured by one step, so it must be far below 2^scale, the distance
// at which the function may repeat itself.
func (a Argument) Perturb(function string, scale int, f func(a Argument) bigfloat.Estimate) bigfloat.Estimate {
	if a.IsExact() {
		return f(a)
	}
	size := a.Known.Radius.Exponent()
	if size > scale-6 {
		panic(Imprecise(function))
	}
	value := f(a)
	a.Known.Mid = a.Known.Mid.Add(bigfloat.Int(1, a.Known.Prec()).Shift(size + 1).Complex())
	value.Error = max(value.Error, f(a).Sub(value.Complex).Exponent()+1)
	return value
}

// Approximate returns f(a) to so many bits, in the manner of [bigfloat.Refine] and [Argument.Perturb]. If
// the ball of f(a) is small enough, neither has anything to add.
func (a Argument) Approximate(function string, scale int, bits uint, f func(Ball) Ball) bigfloat.Estimate {
	estimate := func(z Ball) (e bigfloat.Estimate, complete bool) {
		wanted := max(z.Mid.Exponent()-int(bits), -4*int(bits))
		return bigfloat.Estimate{Complex: z.Mid.WithPrec(bits + 96), Error: max(wanted, z.Radius.Exponent())}, z.Radius.Exponent() < wanted-2
	}
	if !a.IsExact() && a.Known.Radius.Exponent() <= scale-6 {
		if value, ok := attempt(func(prec uint) Ball { return f(a.At(prec)) }, bits+48, false); ok {
			if e, complete := estimate(value); complete {
				return e
			}
		}
	}
	return a.Perturb(function, scale, func(a Argument) bigfloat.Estimate {
		a.Known = Exact(a.Known.Mid)
		for extra := uint(48); ; extra = 2*extra + bits/2 {
			if value, ok := attempt(func(prec uint) Ball { return f(a.At(prec)) }, bits+extra, false); ok {
				if e, complete := estimate(value); complete {
					return e
				}
			}
		}
	})
}
