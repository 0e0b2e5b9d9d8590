package bigfloat

import (
	"math"

	"github.com/hasse-nt/hasse/nt/internal/task"
)

// guard is the number of extra bits that absorb the rounding inside a function.
const guard = 12

// maxExpBits bounds the exponent of an argument of Exp.
const maxExpBits = 40

// Exp returns e^x, for |x| < 2⁴⁰. At p bits it costs O(∛p) products.
func (x Real) Exp() Real {
	n, rest := x.expParts(x.Prec() + guard)
	return rest.AddInt(1).Shift(n).WithPrec(x.Prec())
}

// Expm1 returns e^x − 1, which is accurate also near 0.
func (x Real) Expm1() Real {
	n, rest := x.expParts(x.Prec() + guard)
	if n != 0 {
		rest = rest.AddInt(1).Shift(n).AddInt(-1)
	}
	return rest.WithPrec(x.Prec())
}

// expParts returns n and a small r with e^x = 2ⁿ·(1 + r).
func (x Real) expParts(prec uint) (n int, r Real) {
	if x.Exponent() > maxExpBits {
		panic(task.Faultf("the number is too large or too small: it is the exponential of more than 2^%d", maxExpBits))
	}
	if x.Exponent() >= 0 {
		n = int(math.Round(x.Float64() / math.Ln2))
		x = x.Sub(Ln2(prec + uint(x.exp)).MulInt(n))
	}
	v, sinh := versine(x.WithPrec(prec), hyperbolic)
	return n, v.Add(sinh)
}

// SinhCosh returns sinh x and cosh x, for |x| < 2⁴⁰.
func (x Real) SinhCosh() (sinh, cosh Real) {
	wide := x.WithPrec(x.Prec() + guard)
	if x.Exponent() < 0 {
		v, sinh := versine(wide, hyperbolic)
		return sinh.WithPrec(x.Prec()), v.AddInt(1).WithPrec(x.Prec())
	}
	up := wide.Exp()
	down := up.Inv()
	return up.Sub(down).Shift(-1).WithPrec(x.Prec()), up.Add(down).Shift(-1).WithPrec(x.Prec())
}

// SinCos returns sin x and cos x, each accurate also near its zeros. It needs π to as many
// more bits as x has before the point.
func (x Real) SinCos() (sin, cos Real) {
	prec := x.Prec() + guard
	if x.Exponent() < 0 {
		return quadrant(x.WithPrec(prec), 0, x.Prec())
	}
	for extra := 16; ; extra = 2*extra + 32 {
		right := Pi(prec + uint(x.exp+extra)).Shift(-1)
		n := x.WithPrec(uint(x.exp) + 32).Div(right.WithPrec(uint(x.exp) + 32)).Nearest()
		if t := x.Sub(right.Mul(n)); t.Exponent() > -extra {
			return quadrant(t.WithPrec(prec), n.mod4(), x.Prec())
		}
	}
}

// SinCosPi returns sin πx and cos πx. They are exact at the multiples of 1/2.
func (x Real) SinCosPi() (sin, cos Real) {
	n := x.Shift(1).Nearest()
	return quadrant(x.Sub(n.Shift(-1)).Mul(Pi(x.Prec()+guard)), n.mod4(), x.Prec())
}

// mod4 returns the integer x modulo 4.
func (x Real) mod4() int {
	rest := x.Sub(x.Shift(-2).Nearest().Shift(2))
	return int(rest.Float64()) & 3
}

// quadrant returns the sine and cosine of t + n·π/2, for |t| < 1.
func quadrant(t Real, n int, prec uint) (sin, cos Real) {
	v, sin := versine(t, circular)
	sin, cos = sin.WithPrec(prec), v.Neg().AddInt(1).WithPrec(prec)
	if n&1 != 0 {
		sin, cos = cos, sin.Neg()
	}
	if n&2 != 0 {
		sin, cos = sin.Neg(), cos.Neg()
	}
	return sin, cos
}

// order is that of the iterations that invert Exp and SinCos: each starts from a value that has
// this part of the bits, and corrects it by that many terms of a series. So an inverse costs
// little more than the function.
const order = 8

// Log returns the natural logarithm of x > 0.
func (x Real) Log() Real {
	if x.sign <= 0 {
		panic(task.Faultf("the logarithm of a number that is not positive is not real"))
	}
	f, n := x.Frexp()
	if f < math.Sqrt2/2 {
		n--
	}
	prec := x.Prec() + guard
	log := log1p(x.Shift(-n).WithPrec(prec).AddInt(-1))
	if n != 0 {
		log = log.Add(Ln2(prec).MulInt(n))
	}
	return log.WithPrec(x.Prec())
}

// Log1p returns log(1 + x), for x > −1. It is accurate also near 0.
func (x Real) Log1p() Real {
	wide := x.WithPrec(x.Prec() + guard)
	if x.Exponent() < -1 {
		return log1p(wide).WithPrec(x.Prec())
	}
	return wide.AddInt(1).Log().WithPrec(x.Prec())
}

// log1p returns log(1 + x) for |x| < 1/2, and loses a few bits.
func log1p(x Real) Real {
	if -x.Exponent()*order >= int(x.prec) {
		return harmonicSeries(x, x.Neg(), 1, x.Exponent()-int(x.prec))
	}
	var y Real
	if x.prec <= order*floatBits {
		y = New(math.Log1p(x.Float64()), x.Prec())
	} else {
		y = log1p(x.WithPrec(x.Prec()/order + guard)).WithPrec(x.Prec())
	}
	v, sinh := versine(y, hyperbolic)
	e := v.Sub(sinh)
	rest := x.Add(e).Add(x.Mul(e)) // 1 + rest = (1 + x)·exp(−y)
	return y.Add(harmonicSeries(rest, rest.Neg(), 1, y.exp-int(x.prec)))
}

// harmonicSeries returns Σ first·ratioᵏ/(1 + k·step) to within about 2^unit, for a tiny ratio.
func harmonicSeries(first, ratio Real, step, unit int) Real {
	sum, power := first, first
	for k := 1 + step; power.Exponent()+ratio.Exponent() > unit; k += step {
		prec := uint(power.exp+ratio.exp-unit) + 32
		power = power.WithPrec(prec).Mul(ratio.WithPrec(prec))
		sum = sum.Add(power.DivInt(k).WithPrec(min(prec, first.Prec())))
	}
	return sum
}

// Arg returns the argument of z, in (−π, π]; that of 0 is 0.
func (z Complex) Arg() Real {
	prec := z.Prec()
	if z.Im.sign == 0 && z.Re.sign < 0 {
		return Pi(prec)
	} else if z.Im.sign == 0 {
		return Int(0, prec)
	}
	return arg(z.Shift(-z.Exponent()).WithPrec(prec + guard)).WithPrec(prec)
}

// arg is Arg for a z of size about 1 that is not real, and loses a few bits.
func arg(z Complex) Real {
	prec := z.Prec()
	if z.Re.sign > 0 && -z.Im.exp*order >= int(prec) {
		return tinyArctan(z.Im.Div(z.Re), z.Im.exp-int(prec))
	}
	var y Real
	if prec <= order*floatBits {
		y = New(math.Atan2(z.Im.Float64(), z.Re.Float64()), prec)
	} else {
		y = arg(z.WithPrec(prec/order + guard)).WithPrec(prec)
	}
	sin, cos := y.SinCos()
	z = z.Mul(Complex{cos, sin.Neg()})
	return y.Add(tinyArctan(z.Im.Div(z.Re), y.exp-int(prec)))
}

func tinyArctan(x Real, unit int) Real { return harmonicSeries(x, x.Square().Neg(), 2, unit) }

// Exp returns e^z, for |Re z| < 2⁴⁰.
func (z Complex) Exp() Complex {
	z = z.WithPrec(z.Prec())
	sin, cos := z.Im.SinCos()
	return Complex{cos, sin}.Scale(z.Re.Exp())
}

// Log returns the logarithm of z ≠ 0 with imaginary part in (−π, π].
func (z Complex) Log() Complex {
	if z.Im.sign == 0 {
		return Complex{z.Re.Abs().WithPrec(z.Prec()).Log(), z.Arg()}
	}
	w := z.WithPrec(z.Prec() + guard)
	if e := z.Exponent(); e < 0 || e > 1 {
		return Complex{w.Norm().Log().Shift(-1).WithPrec(z.Prec()), z.Arg()}
	}
	// Near 1 the logarithm is small, so |z|² − 1 must not be rounded as |z|² is.
	excess := w.Re.AddInt(-1).Mul(w.Re.AddInt(1)).Add(w.Im.Square())
	return Complex{excess.Log1p().Shift(-1).WithPrec(z.Prec()), z.Arg()}
}
