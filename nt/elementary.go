package nt

import (
	"cmp"

	"github.com/hasse-nt/hasse/nt/internal/ball"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/ring/reals"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// fieldFor returns the task of a call, and the field of its result. That has the option's digits, or
// else the fewest of any argument, and is complex if any argument is.
func fieldFor(opts []Option, args ...argument) (t *task.Task, k *reals.Field) {
	digits, isComplex := 0, false
	for i := range args {
		if d := args[i].digits; d > 0 && (digits == 0 || d < digits) {
			digits = d
		}
		isComplex = isComplex || args[i].complex
	}
	if len(opts) > 0 {
		s := newSettings(opts)
		t = s.task
		if s.digits != nil {
			digits = s.precision().digits
		}
	}
	return t, reals.New(cmp.Or(digits, defaultDigits), isComplex)
}

// evaluate returns f, which computes with one or two arguments, at a precision that makes its digits right.
func evaluate(opts []Option, f func(t *task.Task, prec uint) ball.Ball, args ...argument) ring.Elem {
	t, k := fieldFor(opts, args...)
	var plain [2]ball.Argument
	for i := range args {
		plain[i] = args[i].Argument
	}
	return k.Wrap(ball.Evaluate(k.Prec(), func(prec uint) ball.Ball {
		t.Check()
		return f(t, prec)
	}, plain[:len(args)]...))
}

func elementary(x Number, opts []Option, f func(ball.Ball) ball.Ball) (y Element, err error) {
	defer task.Catch(&err)
	z := toArgument(x)
	return element(evaluate(opts, func(_ *task.Task, prec uint) ball.Ball { return f(z.At(prec)) }, z)), nil
}

// periodic is elementary for a function with the period 2π, or 2πi if that is imaginary.
func periodic(x Number, opts []Option, imaginary bool, f func(ball.Ball) ball.Ball) (y Element, err error) {
	defer task.Catch(&err)
	z := toArgument(x)
	return element(evaluate(opts, func(_ *task.Task, prec uint) ball.Ball { return f(z.AtAngle(prec, imaginary)) }, z)), nil
}

// Exp returns e^x, for |Re x| < 2²⁷. What follows holds for all the functions of real and complex numbers.
//
// The argument is exact, a float (read as the decimal that it prints as), a string such as "1/2 + 14i",
// a [Real] or [Complex], or an element of a [RealField] or [ComplexField]. The result has the digits of
// the option [Digits], or else those of the argument, or 30. It lies in a RealField if the argument and
// the value are real, and else in a ComplexField.
//
// An exact argument gives all those digits, also beside a zero or a pole; the error of any other is carried
// through. A pole is refused, and so is an argument whose error reaches one, or reaches across a branch cut.
func Exp(x Number, opts ...Option) (Element, error) { return periodic(x, opts, true, ball.Ball.Exp) }

// Log returns the natural logarithm, with imaginary part in (−π, π]; see [Exp].
func Log(x Number, opts ...Option) (Element, error) { return elementary(x, opts, ball.Ball.Log) }

// Sqrt returns the real or complex square root with positive real part; that of a negative number has
// positive imaginary part. See [Exp], and [Element.Sqrt] for a root in x's own ring.
func Sqrt(x Number, opts ...Option) (root Element, err error) {
	if a, ok := x.(Element); ok && a.isNumerical() && len(opts) == 0 { // no bits cancel in a root
		defer task.Catch(&err)
		return element(reals.Of(a.field()).Wrap(reals.Unwrap(a.v).Sqrt())), nil
	}
	return elementary(x, opts, ball.Ball.Sqrt)
}

// Arg returns the argument of z ≠ 0, a real number in (−π, π]; see [Exp].
func Arg(z Number, opts ...Option) (Element, error) {
	angle, err := elementary(z, opts, ball.Ball.Arg)
	if err != nil {
		return angle, err
	}
	return angle.Re(), nil
}

// Sin returns sin x; see [Exp].
func Sin(x Number, opts ...Option) (Element, error) { return periodic(x, opts, false, ball.Ball.Sin) }

// Cos returns cos x; see [Exp].
func Cos(x Number, opts ...Option) (Element, error) { return periodic(x, opts, false, ball.Ball.Cos) }

// Tan returns tan x; see [Exp].
func Tan(x Number, opts ...Option) (Element, error) { return periodic(x, opts, false, ball.Ball.Tan) }

// Sinh returns sinh x; see [Exp].
func Sinh(x Number, opts ...Option) (Element, error) { return periodic(x, opts, true, ball.Ball.Sinh) }

// Cosh returns cosh x; see [Exp].
func Cosh(x Number, opts ...Option) (Element, error) { return periodic(x, opts, true, ball.Ball.Cosh) }

// Tanh returns tanh x; see [Exp].
func Tanh(x Number, opts ...Option) (Element, error) { return periodic(x, opts, true, ball.Ball.Tanh) }

// Asin returns the principal arcsine; see [Exp]. Its values on a cut, like those of the other
// inverse functions, are PARI's.
func Asin(x Number, opts ...Option) (Element, error) { return elementary(x, opts, ball.Ball.Asin) }

// Acos returns the principal arccosine; see [Exp].
func Acos(x Number, opts ...Option) (Element, error) { return elementary(x, opts, ball.Ball.Acos) }

// Atan returns the principal arctangent; see [Exp].
func Atan(x Number, opts ...Option) (Element, error) { return elementary(x, opts, ball.Ball.Atan) }

// Asinh returns the principal inverse of [Sinh]; see [Exp].
func Asinh(x Number, opts ...Option) (Element, error) { return elementary(x, opts, ball.Ball.Asinh) }

// Acosh returns the principal inverse of [Cosh]; see [Exp].
func Acosh(x Number, opts ...Option) (Element, error) { return elementary(x, opts, ball.Ball.Acosh) }

// Atanh returns the principal inverse of [Tanh]; see [Exp].
func Atanh(x Number, opts ...Option) (Element, error) { return elementary(x, opts, ball.Ball.Atanh) }
