package nt

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ball"
	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/ring/reals"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// isNumerical reports whether a is set, and lies in a RealField or ComplexField.
func (a Element) isNumerical() bool { return a.v.Ring() != nil && reals.Of(a.v.Ring()) != nil }

// numerical returns the field of a, which is nil for Z and Q. It refuses what is not in C.
func (a Element) numerical(question string) *reals.Field {
	k := reals.Of(a.field())
	if k == nil && !a.field().IsRational() {
		panic(task.Faultf("%s needs a rational, real or complex number, not an element of %s", question, a.field().Abridged()))
	}
	return k
}

// ordered is numerical, and refuses C too.
func (a Element) ordered(question string) *reals.Field {
	k := a.numerical(question)
	if k != nil && k.Complex {
		panic(task.Faultf("%s needs a real number, not an element of %v: take its Re", question, a.field()))
	}
	return k
}

// realValued applies f to a real or complex number, and returns exact for a rational one.
func (a Element) realValued(question string, f func(ball.Ball) ball.Ball, exact func(Element) Element) Element {
	k := a.numerical(question)
	if k == nil {
		return exact(a)
	}
	return element(reals.New(k.Digits, false).Wrap(f(reals.Unwrap(a.v))))
}

// Re returns the real part of a rational, real or complex number.
func (a Element) Re() Element {
	return a.realValued("Re", ball.Ball.Re, func(a Element) Element { return a })
}

// Im returns the imaginary part of a rational, real or complex number.
func (a Element) Im() Element {
	return a.realValued("Im", ball.Ball.Im, func(a Element) Element { return a.Ring().Zero() })
}

// Abs returns |a| for a rational, real or complex number.
func (a Element) Abs() Element {
	return a.realValued("Abs", ball.Ball.Abs, func(a Element) Element { return a.Mul(a.Sign()) })
}

// Conjugate returns the complex conjugate of a rational, real or complex number.
func (a Element) Conjugate() Element {
	if k := a.numerical("Conjugate"); k != nil {
		return element(k.Wrap(reals.Unwrap(a.v).Conj()))
	}
	return a
}

// Sign returns −1, 0 or 1 for a rational or real number: 0 also if it is lost in its error.
func (a Element) Sign() int {
	a.ordered("Sign")
	return a.v.Cmp(a.field().Zero())
}

// Floor returns the greatest integer that is at most the rational or real number a. It panics if
// an integer lies within the error of a: then [Element.Round] may be what is meant.
func (a Element) Floor() *big.Int { return a.floor("Floor") }

// Ceil returns the least integer that is at least a; see [Element.Floor].
func (a Element) Ceil() *big.Int {
	n := a.Neg().floor("Ceil")
	return n.Neg(n)
}

func (a Element) floor(question string) *big.Int {
	if a.ordered(question) != nil {
		return reals.Unwrap(a.v).Integer(question, bigfloat.Real.Floor)
	}
	num, den := a.v.Fraction()
	return bigint.Div(new(big.Int), num, den)
}

// Round returns the integer nearest to a rational or real number; halves go away from zero. It panics
// if the error of a leaves that in doubt.
func (a Element) Round() *big.Int {
	if a.ordered("Round") != nil {
		return reals.Unwrap(a.v).Integer("Round", bigfloat.Real.Round)
	}
	n := a.Abs().Mul(2).Add(1).Div(2).Floor()
	if a.Sign() < 0 {
		n.Neg(n)
	}
	return n
}

// Complex128 returns the nearest complex128 to a rational, real or complex number.
func (a Element) Complex128() complex128 {
	if a.numerical("Complex128") != nil {
		return reals.Unwrap(a.v).Mid.Complex128()
	}
	return complex(a.Float64(), 0)
}

// numericalPower returns exp(e·log a) for an exponent that is no integer. If neither has an error it
// panics with notInteger, since nothing then says to how many digits.
func (a Element) numericalPower(e Number, notInteger error) Element {
	if exponent, err := natural(a.field(), e); !a.isNumerical() && (err != nil || reals.Of(exponent.Ring()) == nil) {
		if err == nil && exponent.Ring().IsRational() {
			panic(task.Faultf("%w: Sqrt and NthRoot give a root in the ring, and a RealField gives digits", notInteger))
		}
		panic(task.Faultf("%w", notInteger))
	}
	z, w := toArgument(a), toArgument(e)
	return element(evaluate(nil, func(_ *task.Task, prec uint) ball.Ball {
		if w.Re != nil && w.Im == nil {
			return z.At(prec).PowRat(w.Re)
		}
		return z.At(prec).Pow(w.At(prec))
	}, z, w))
}
