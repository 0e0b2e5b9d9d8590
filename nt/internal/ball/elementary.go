package ball

// The functions of this file take the value at the midpoint from package bigfloat, and add to its
// rounding the radius times a bound on the derivative.

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// guard is the number of extra bits for a short formula.
const guard = 16

const (
	maxGrowthBits = 27 // e^(2^27) is below 2^MaxExponent
	maxAngleBits  = 22 // an angle takes π to as many bits as it has before the point
)

// checkExponent panics unless e^z can be computed, and the radius of z is below 1/4.
func (z *Ball) checkExponent(function string) {
	switch {
	case z.Mid.Re.Exponent() > maxGrowthBits:
		panic(task.Faultf("the argument is too large for %s: the value would pass e^(±2^%d)", function, maxGrowthBits))
	case z.Mid.Im.Exponent() > 1<<maxAngleBits:
		panic(task.Faultf("the argument is too large for %s: the limit of an angle is 2^(2^%d)", function, maxAngleBits))
	case z.Radius.Exponent() > -2:
		panic(Imprecise(function))
	}
}

// Exp returns e^z.
func (z Ball) Exp() Ball {
	if z.IsZero() {
		return Int(1, z.Prec())
	}
	z.checkExponent("Exp")
	value := Exact(z.Mid.Exp())
	value.settle(value.Size().Mul(z.Radius).Scale(1+z.Radius.Float64()).Add(value.rounding(3)), z.realOrDoubtful())
	return value
}

// ExpPiI returns e^(πiz). The real part of z is reduced exactly.
func (z Ball) ExpPiI() Ball {
	if z.Radius.Exponent() > -4 {
		panic(Imprecise("Exp"))
	}
	prec := z.Prec()
	sin, cos := z.Mid.Re.WithPrec(prec).SinCosPi()
	growth := Pi(prec + uint(min(max(z.Mid.Im.Exponent(), 0), 64)) + 4).Mul(Exact(z.Mid.Im.Neg().Complex())).Exp().WithPrec(prec)
	value, doubt := Exact(bigfloat.Complex{Re: cos, Im: sin}.Scale(growth.Mid.Re)), bothParts
	if z.isImaginary() || z.IsExact() && z.Mid.Re.IsInt() {
		doubt = realPart
	}
	value.settle(value.Size().Mul(z.Radius).Scale(3.5).Add(growth.Radius).Add(value.rounding(3)), doubt)
	return value
}

// Log returns the logarithm with imaginary part in (−π, π].
func (z Ball) Log() Ball { return z.log("Log") }

func (z Ball) log(function string) Ball {
	change := z.changeOfLog(function)
	value := Exact(z.Mid.Log())
	value.settle(change.Add(value.rounding(4)), z.realOrDoubtful())
	return value
}

// changeOfLog bounds how far the logarithm moves within z.
func (z *Ball) changeOfLog(function string) Size {
	switch {
	case z.IsZero():
		panic(task.Faultf("%s has no value there: it is the logarithm of 0", function))
	case z.MayBeZero():
		panic(Imprecise(function))
	}
	z.checkCut(function)
	return z.Radius.Div(z.Lower())
}

// log1p returns log(1 + z), which keeps the digits of a small z.
func (z Ball) log1p(function string) Ball {
	if z.Upper().Exponent() > -2 {
		return z.AddInt(1).log(function)
	}
	var value Ball
	if z.Mid.Im.Sign() == 0 {
		value.Mid = z.Mid.Re.Log1p().Complex()
	} else {
		value.Mid.Re = z.Mid.Re.Shift(1).Add(z.Mid.Norm()).Log1p().Shift(-1)
		value.Mid.Im = z.Mid.AddInt(1).Arg()
	}
	value.settle(z.Radius.Scale(4.0/3).Add(value.rounding(5)), z.realOrDoubtful())
	return value
}

// Arg returns the argument, in (−π, π].
func (z Ball) Arg() Ball { return z.arg("Arg") }

func (z Ball) arg(function string) Ball {
	change, angle := z.changeOfLog(function), z.Mid.Arg()
	if z.isReal() || z.isImaginary() {
		change = Size{}
	}
	return Rounded(angle).Widen(change)
}

// Pow returns z^w = exp(w·log z).
func (z Ball) Pow(w Ball) Ball {
	switch {
	case w.IsInt() && w.Mid.Exponent() <= 64:
		return z.PowInt(w.Mid.Re.Round())
	case z.IsZero() && w.Mid.Re.Sign() > 0 && !w.Re().MayBeZero():
		return z
	case z.IsZero():
		panic(task.Faultf("division by zero: a power of 0 needs an exponent with positive real part"))
	}
	prec := z.Prec()
	extra := guard + min(max(w.Mid.Exponent(), 0), int(prec)) + big.NewInt(int64(z.Mid.Exponent())).BitLen()
	return z.WithPrec(prec + uint(extra)).log("Pow").Mul(w).Exp().WithPrec(prec)
}

// Sinh returns sinh z.
func (z Ball) Sinh() Ball {
	sinh, _ := z.sinhCosh("Sinh")
	return sinh
}

// Cosh returns cosh z.
func (z Ball) Cosh() Ball {
	_, cosh := z.sinhCosh("Cosh")
	return cosh
}

// Sin returns sinh(iz)/i.
func (z Ball) Sin() Ball {
	sinh, _ := z.MulI().sinhCosh("Sin")
	return sinh.DivI()
}

// Cos returns cosh iz.
func (z Ball) Cos() Ball {
	_, cosh := z.MulI().sinhCosh("Cos")
	return cosh
}

func (z Ball) sinhCosh(function string) (sinh, cosh Ball) {
	if z.IsZero() {
		return z, Int(1, z.Prec())
	}
	z.checkExponent(function)
	z.Mid = z.Mid.WithPrec(z.Prec())
	sinhDoubt, coshDoubt := realPart, realPart
	switch {
	case z.isReal():
		sinh.Mid.Re, cosh.Mid.Re = z.Mid.Re.SinhCosh()
	case z.isImaginary():
		sinh.Mid.Im, cosh.Mid.Re = z.Mid.Im.SinCos()
		sinhDoubt = imaginaryPart
	default:
		sh, ch := z.Mid.Re.SinhCosh()
		sin, cos := z.Mid.Im.SinCos()
		sinh.Mid, cosh.Mid = bigfloat.Complex{Re: sh.Mul(cos), Im: ch.Mul(sin)}, bigfloat.Complex{Re: ch.Mul(cos), Im: sh.Mul(sin)}
		sinhDoubt, coshDoubt = bothParts, bothParts
	}
	sinh.Mid, cosh.Mid = sinh.Mid.WithPrec(z.Prec()), cosh.Mid.WithPrec(z.Prec())

	// By the addition theorem, f moves by at most |f′|·sinh r + |f|·(cosh r − 1).
	s, c, first, second := sinh.Size(), cosh.Size(), z.Radius.Scale(1.02), z.Radius.Mul(z.Radius).Scale(0.51)
	sinh.settle(c.Mul(first).Add(s.Mul(second)).Add(sinh.rounding(3)), sinhDoubt)
	cosh.settle(s.Mul(first).Add(c.Mul(second)).Add(cosh.rounding(3)), coshDoubt)
	return sinh, cosh
}

// SinPi returns sin πz, which is exactly 0 at an integer.
func (z Ball) SinPi() Ball {
	n := z.Mid.Re.Nearest()
	sin := z.Sub(Exact(n.Complex())).Mul(Pi(z.Prec())).Sin()
	if !n.Shift(-1).IsInt() {
		return sin.Neg()
	}
	return sin
}

// Tanh returns tanh z.
func (z Ball) Tanh() Ball { return z.tanh("Tanh") }

// Tan returns tan z.
func (z Ball) Tan() Ball { return z.MulI().tanh("Tan").DivI() }

func (z Ball) tanh(function string) Ball {
	if prec := z.Prec(); z.Re().Lower().Float64() > float64(prec) {
		one := Int(z.Mid.Re.Sign(), prec)
		one.settle(Pow2(-int(prec)), z.realOrDoubtful())
		return one
	}
	sinh, cosh := z.sinhCosh(function)
	if cosh.MayBeZero() {
		panic(task.Faultf("%s has a pole there, as far as the argument tells: it has %w", function, ErrImprecise))
	}
	value, least := Exact(sinh.Mid.Div(cosh.Mid)), cosh.Lower()
	value.settle(z.Radius.Div(least.Mul(least)).Add(value.rounding(6)), productDoubt(&sinh, new(cosh.Conj())))
	return value
}
