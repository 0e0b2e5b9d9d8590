package special

// Stirling's series is
//
//	log Γ(w) = (w − ½)·log w − w + ½·log 2π + Σ B₂ₖ/(2k(2k − 1)·w^(2k−1)).
//
// Its remainder is at most the first term left out, with |w|·cos(½·arg w) in place of |w|. An
// argument is moved right by Γ(z + n) = z(z + 1)…(z + n − 1)·Γ(z) until about a tenth as many terms
// as bits are enough, and the left half-plane is reached by Γ(z)·Γ(1 − z) = π/sin πz.

import (
	"math"
	"math/big"
	"math/bits"
	"math/cmplx"

	"github.com/hasse-nt/hasse/nt/internal/ball"
	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// maxGammaBits keeps Γ(z) near the range of a ball.
const maxGammaBits = 27

// Gamma returns Γ(z). At p bits it costs O(p) products.
func Gamma(t *task.Task, z ball.Ball) ball.Ball {
	checkPrecision(z, "Gamma")
	checkPole(z, "Gamma")
	prec := z.Prec()
	switch x := z.Mid.Re.Float64(); {
	case z.Mid.Exponent() > maxGammaBits:
		panic(task.Faultf("the argument is too large for Gamma: take LogGamma"))
	case z.IsInt() && x < float64(prec):
		return ball.FromInt(new(big.Int).MulRange(1, int64(x)-1), prec)
	case x < 0.25:
		return ball.Pi(prec).Div(z.SinPi().Mul(Gamma(t, z.Neg().AddInt(1))))
	}
	change := changeOfLogGamma(z, "Gamma")
	if change.Exponent() > -2 {
		panic(ball.Imprecise("Gamma"))
	}
	log, rising, _ := stirling(t, z.Mid)
	value := log.Exp().Div(rising).WithPrec(prec)
	return like(z, value, ball.SizeOf(&value).Mul(change.Scale(1.2).Add(ball.Pow2(3-int(prec)))))
}

// LogGamma returns the logarithm of Γ(z) that is real for z > 0, analytic off the negative real
// axis, and continuous from above on it.
func LogGamma(t *task.Task, z ball.Ball) ball.Ball {
	checkPrecision(z, "LogGamma")
	checkPole(z, "LogGamma")
	prec := z.Prec()
	switch x := z.Mid.Re.Float64(); {
	case z.IsInt() && x < float64(prec):
		return Gamma(t, z).Log()
	case x < 0.25:
		return reflectedLogGamma(t, z)
	}
	change := changeOfLogGamma(z, "LogGamma")
	log, rising, shift := stirling(t, z.Mid)

	// The argument of the product is the sum of those of its factors.
	below, angle := rising.Log(), 0.0
	for k := 0; k < shift && !z.IsReal(); k++ {
		angle += cmplx.Phase(z.Mid.Complex128() + complex(float64(k), 0))
	}
	turns := int(math.Round((angle - below.Im.Float64()) / (2 * math.Pi)))
	value := log.Sub(below).Sub(bigfloat.TwoPiI(log.Prec()).MulInt(turns)).WithPrec(prec)
	return like(z, value, change.Add(ball.SizeOf(&value).Add(ball.Pow2(0)).Shift(2-int(prec))))
}

func reflectedLogGamma(t *task.Task, z ball.Ball) ball.Ball {
	side, known := z.Side()
	switch {
	case !known && (z.Mid.Re.Sign() <= 0 || z.MayBeZero()):
		panic(ball.OnTheCut("LogGamma"))
	case z.Mid.Re.Sign() >= 0:
		return LogGamma(t, z.AddInt(1)).Sub(z.Log())
	case side < 0:
		return reflectedLogGamma(t, z.Conj()).Conj()
	}
	// For |Re w| ≤ ½ and Im w ≥ 0, sin(πw)/i lies in the right half-plane, away from the cut. Far up
	// it is e^(−πiw)/2 to all bits.
	prec, n := z.Prec(), ball.Exact(z.Mid.Re.Nearest().Complex())
	pi, w := ball.Pi(prec), z.Sub(n)
	var logSin ball.Ball
	if w.Im().Lower().Float64() > float64(prec) {
		logSin = w.Mul(pi).DivI().Sub(ball.Rounded(bigfloat.Ln2(prec))).Widen(ball.Pow2(-int(prec)))
	} else {
		logSin = w.SinPi().DivI().Log()
	}
	logSin = logSin.Add(ball.Int(1, prec).Shift(-1).Sub(n).Mul(pi).MulI())
	return pi.Log().Sub(logSin).Sub(LogGamma(t, z.Neg().AddInt(1)))
}

func checkPole(z ball.Ball, function string) {
	n := z.Mid.Re.Nearest()
	if gap := z.Sub(ball.Exact(n.Complex())); n.Sign() > 0 || !gap.MayBeZero() {
		return
	}
	if z.IsExact() {
		panic(task.Faultf("%s has a pole at 0 and at each negative integer", function))
	}
	panic(task.Faultf("%s has a pole there, as far as the argument tells: it has %w", function, ball.ErrImprecise))
}

// like returns the value at z of a function that is real on the real axis.
func like(z ball.Ball, value bigfloat.Complex, radius ball.Size) ball.Ball {
	if z.IsReal() {
		return ball.NewReal(value.Re, radius)
	}
	return ball.New(value, radius)
}

// changeOfLogGamma bounds how far log Γ moves within z, where Re z ≥ ¼.
// For Re w > 0, |ψ(w)| ≤ |log(w + 1)| + 1 + 1/|w|.
func changeOfLogGamma(z ball.Ball, function string) ball.Size {
	if z.IsExact() {
		return ball.Size{}
	}
	if z.Re().MayBeZero() {
		panic(ball.Imprecise(function))
	}
	return z.Radius.Scale(z.Upper().Add(ball.Pow2(0)).Log2()*math.Ln2 + 2.6 + 1/z.Lower().Float64())
}

var logTwoPi bigfloat.Constant

// stirling returns log Γ(z + n) to within 2^−p, where z has p bits and Re z > 0, and the
// product z(z + 1)…(z + n − 1).
func stirling(t *task.Task, z bigfloat.Complex) (log, rising bigfloat.Complex, n int) {
	p := float64(z.Prec() + 4)
	prec := z.Prec() + 8 + uint(bits.Len(z.Prec())+bits.Len(uint(max(z.Exponent(), 8))))
	if z.Exponent() <= maxGammaBits { // beyond that, a relative error will do
		prec += uint(max(z.Exponent()-bits.Len(z.Prec()), 0))
	}
	z = z.WithPrec(prec)

	// The remainder after k − 1 terms is below (2k − 2)!/(2πR)^(2k−1), where R = |w|·cos(½·arg w).
	remainder := func(k int, log2R float64) float64 {
		log, _ := math.Lgamma(float64(2*k - 1))
		return log/math.Ln2 - float64(2*k-1)*(log2TwoPi+log2R)
	}
	terms := int(p/10) + 8
	least := math.Exp2((remainder(terms+1, 0) + p) / float64(2*terms+1))
	if z.Im.Float64() < 1.5*least && z.Im.Float64() > -1.5*least {
		n = 2 * int(math.Ceil(max(least-z.Re.Float64(), 0)/2))
	}
	w := z.AddInt(n)
	log2W := ball.SizeOf(&w).Log2()
	log2R := log2W + math.Log2(math.Cos(cmplx.Phase(w.Shift(-w.Exponent()).Complex128())/2))
	for step := terms / 2; step > 0; step /= 2 {
		for terms > step && remainder(terms-step+1, log2R) < -p {
			terms -= step
		}
	}

	inverse := w.Inv()
	square := inverse.Square()
	series := bernoulliSeries(t, terms, prec,
		func(k int) float64 { return 2 * (math.Log2(float64(2*k)) - log2W) },
		func(h *bigfloat.Complex, k int) { *h = h.Mul(square.WithPrec(h.Prec())).MulInt(2 * k * (2*k - 1)) })
	constant := logTwoPi.Get(prec, func(prec uint) bigfloat.Real { return bigfloat.Pi(prec).Shift(1).Log() })
	log = w.Shift(1).AddInt(-1).Mul(w.Log()).Add(constant.Complex()).Shift(-1).Sub(w).Add(series.Mul(inverse))
	return log, risingProduct(t, z, n), n
}

// risingProduct returns z(z + 1)…(z + n − 1) for an even n. Two factors from opposite ends
// make u + k(n − 1 − k), where u = z(z + n − 1).
func risingProduct(t *task.Task, z bigfloat.Complex, n int) bigfloat.Complex {
	const block = 16
	product, u := bigfloat.Int(1, z.Prec()).Complex(), z.Mul(z.AddInt(n-1))
	k := 0
	if z.Prec() > 2000 && n >= 8*block {
		// A block of factors is a polynomial in u with short coefficients, and so one long product.
		powers := []bigfloat.Complex{product}
		for i := range block {
			powers = append(powers, powers[i].Mul(u))
		}
		for ; k+block <= n/2; k += block {
			t.Check()
			factor := powers[block]
			for i, c := range expand(k, block, n) {
				factor = factor.Add(powers[i].Scale(bigfloat.FromInt(c, z.Prec())))
			}
			product = product.Mul(factor)
		}
	}
	for ; k < n/2; k++ {
		factor := u.AddInt(k * (n - 1 - k))
		product.SetMul(&product, &factor)
	}
	return product
}

// expand returns the lower coefficients of the product of u + k(n − 1 − k) over count values of k.
func expand(from, count, n int) []*big.Int {
	c := []*big.Int{big.NewInt(1)}
	for k := from; k < from+count; k++ {
		root := big.NewInt(int64(k * (n - 1 - k)))
		c = append([]*big.Int{new(big.Int)}, c...)
		for i := range c[1:] {
			c[i].Add(c[i], new(big.Int).Mul(c[i+1], root))
		}
	}
	return c[:count]
}
