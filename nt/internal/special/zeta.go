package special

// The formula of Euler and Maclaurin is
//
//	ζ(s) = Σ_{n<N} n⁻ˢ + N⁻ˢ·(N/(s − 1) + ½ + Σ_{k≤K} cₖ·s(s + 1)…(s + 2k − 2)/N^(2k−1)) + R,
//
// with |R| ≤ 4·|s(s + 1)…(s + 2K − 1)|·N^(1−σ−2K)/(2π)^(2K) for σ = Re s > 2 − 2K. Only the primes
// among the n need an exponential. The functional equation gives the left half-plane.

import (
	"math"
	"math/bits"
	"math/cmplx"

	"github.com/hasse-nt/hasse/nt/internal/ball"
	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// maxZetaWork bounds the number of terms times their length in words, and with it the memory.
const maxZetaWork = 1 << 24

// Zeta returns ζ(s). At p bits it sums O(p + |Im s|) terms.
func Zeta(t *task.Task, s ball.Ball) ball.Ball {
	checkPrecision(s, "Zeta")
	prec, pole := s.Prec(), s.AddInt(-1)
	σ := s.Mid.Re.Float64()
	switch {
	case pole.IsZero():
		panic(task.Faultf("Zeta has a pole at 1"))
	case pole.MayBeZero():
		panic(task.Faultf("Zeta has a pole there, as far as the argument tells: it has %w", ball.ErrImprecise))
	case s.IsZero():
		return ball.Int(-1, prec).Shift(-1)
	case σ < 0 && s.Shift(-1).IsInt():
		return ball.Int(0, prec)
	case σ > 0 && s.Re().Lower().Float64() > float64(prec):
		return like(s, ball.Int(1, prec).Mid, ball.Pow2(1-int(prec)))
	case s.Radius.Exponent() > -4:
		panic(ball.Imprecise("Zeta"))
	case σ < -1<<maxGammaBits/2:
		panic(task.Faultf("the argument is too large for Zeta: the value would be out of range"))
	case σ < -0.25:
		factor := ball.Pi(prec).Shift(1).Pow(pole).Shift(1).Mul(s.Shift(-1).SinPi())
		return factor.Mul(Zeta(t, pole.Neg())).Mul(Gamma(t, pole.Neg()))
	case s.Shift(-1).IsInt() && σ < float64(prec)/16:
		k := int(σ) / 2
		c := ball.Rounded(coefficients(t, k, prec)[k-1].Abs().WithPrec(prec))
		return c.Mul(ball.Pi(prec).Shift(1).Pow(s)).Shift(-1)
	case s.IsInt() && σ < 32:
		return ball.Rounded(zetaOfInt(t, int(σ), prec))
	}
	value := eulerMaclaurin(t, s.Mid).WithPrec(prec)
	return like(s, value, ball.SizeOf(&value).Add(ball.Pow2(0)).Shift(2-int(prec)).Add(changeOfZeta(s)))
}

// changeOfZeta bounds how far ζ moves within s, for Re s ≥ −¼ and a radius of at most 1/16.
// It takes the derivative of the formula term by term, at N = |Im s| + 4.
func changeOfZeta(s ball.Ball) ball.Size {
	σ := s.Mid.Re.Float64() - 1.0/16
	if s.IsExact() || σ > 3 {
		return s.Radius.Shift(1 - int(σ))
	}
	n, gap := math.Abs(s.Mid.Im.Float64())+4, s.AddInt(-1).Lower()
	return s.Radius.Scale(4 * math.Pow(n, max(1-σ, 0)) * math.Log(n) * math.Log(n)).Add(s.Radius.Div(gap.Mul(gap)))
}

// cutoffs returns N and K for an error below 2^−p.
func cutoffs(s complex128, p float64, cheapPowers bool) (n float64, terms int) {
	σ := real(s)
	terms = int(p/7) + 4
	if cheapPowers {
		terms = int(p/14) + 4
	}
	terms += int(min(math.Abs(imag(s))/8, p/2+200))
	log2 := p + 2
	for k := range 2 * terms {
		log2 += math.Log2(cmplx.Abs(s+complex(float64(k), 0))+1) - log2TwoPi
	}
	n = math.Exp2(log2 / (σ + float64(2*terms-1)))
	if direct := math.Exp2(p / (σ - 1)); σ > 2 && direct < n+float64(terms) {
		return direct + 2, 0 // the tail is below (N − 1)^(1−σ)
	}
	// A smaller N would make the terms grow before they fall.
	return max(n, cmplx.Abs(s)/6) + 2, terms
}

// eulerMaclaurin returns ζ(s) to within 2^−p·(1 + |ζ(s)|), where s has p bits and Re s ≥ −¼.
func eulerMaclaurin(t *task.Task, s bigfloat.Complex) bigfloat.Complex {
	rough := s.Complex128()
	cheap := s.Im.Sign() == 0 && s.Re.IsInt() && real(rough) < 64
	cut, terms := cutoffs(rough, float64(s.Prec()), cheap)
	if !(cut*float64(s.Prec()/64+1) <= maxZetaWork) || s.Exponent() > 1<<10 {
		panic(task.Faultf("the imaginary part is too large for Zeta: at 30 digits the limit is about 2·10^7"))
	}
	n := int(cut) + 1
	prec := s.Prec() + 12 + uint(bits.Len(uint(n))*3/2+max(s.Exponent(), 0))
	s = s.WithPrec(prec)
	logs := integerLogs{prec: prec}
	power := func(n int) bigfloat.Complex {
		if cheap {
			return bigfloat.Int(n, prec).PowInt(int(real(rough))).Inv().Complex()
		}
		return s.Scale(logs.of(n).Neg()).Exp()
	}
	sum := powerSum(t, n-1, prec, power, !cheap)
	if terms == 0 {
		return sum
	}
	square := s.Square()
	series := bernoulliSeries(t, terms, prec,
		func(k int) float64 { return 2 * math.Log2((cmplx.Abs(rough+complex(float64(2*k), 0))+1)/float64(n)) },
		func(h *bigfloat.Complex, k int) { // by (s + 2k − 1)(s + 2k)/N²
			p := h.Prec()
			*h = h.Mul(square.WithPrec(p).Add(s.WithPrec(p).MulInt(4*k - 1)).AddInt(2 * k * (2*k - 1))).DivInt(n * n)
		})
	tail := series.Mul(s).DivInt(n).Add(s.AddInt(-1).Inv().MulInt(n)).Shift(1).AddInt(1).Shift(-1)
	return sum.Add(tail.Mul(power(n)))
}

// smallLogs remembers the logarithms of the small numbers, since ζ is often wanted at many points.
var smallLogs [1 << 13]bigfloat.Constant

// integerLogs gives the logarithms of integers at one precision.
type integerLogs struct {
	prec   uint
	primes map[int]bigfloat.Real // with guard bits
}

func (l *integerLogs) of(n int) bigfloat.Real {
	log := func(prec uint) bigfloat.Real { return bigfloat.Int(n, prec).Log() }
	switch {
	case l.prec >= 1<<13:
		return l.byFactors(n).WithPrec(l.prec)
	case n < len(smallLogs):
		return smallLogs[n].Get(l.prec, log)
	}
	return log(l.prec)
}

// byFactors adds up the logarithms of the primes in n. That of an odd prime p is the mean of those of
// p − 1 and p + 1, plus acoth(2p² − 1), whose series gains 4·log₂ p bits a term.
func (l *integerLogs) byFactors(n int) bigfloat.Real {
	prec, twos := l.prec+16, bits.TrailingZeros(uint(n))
	sum := bigfloat.Ln2(prec).MulInt(twos)
	if l.primes == nil {
		l.primes = map[int]bigfloat.Real{}
	}
	for p, rest := 3, n>>twos; rest > 1; p += 2 {
		if p*p > rest {
			p = rest
		}
		for ; rest%p == 0; rest /= p {
			if _, known := l.primes[p]; !known {
				l.primes[p] = l.byFactors(p - 1).Add(l.byFactors(p + 1)).Shift(-1).Add(bigfloat.Acoth(2*p*p-1, prec))
			}
			sum = sum.Add(l.primes[p])
		}
	}
	return sum
}

// powerSum returns f(1) + … + f(n) for a completely multiplicative f. If f is dear, it is called
// for the primes only. With S(m) the sum over the odd numbers up to m, this is Σ f(2)ʲ·S(n/2ʲ).
func powerSum(t *task.Task, n int, prec uint, f func(n int) bigfloat.Complex, dear bool) bigfloat.Complex {
	least, two := leastOddFactors(n), f(2)
	values := make([]bigfloat.Complex, n/6+1) // of the odd numbers up to n/3
	var sum bigfloat.Complex
	odd, m := bigfloat.Int(1, prec).Complex(), 3
	for j := bits.Len(uint(n)) - 1; j >= 0; j-- {
		for ; m <= n>>j; m += 2 {
			t.Check()
			var value bigfloat.Complex
			if p := int(least[m/2]); p != 0 && dear {
				value.SetMul(&values[p/2], &values[m/p/2])
			} else {
				value = f(m)
			}
			if dear && m <= n/3 {
				values[m/2] = value
			}
			odd.SetAdd(&odd, &value, 1)
		}
		sum = sum.Mul(two).Add(odd)
	}
	return sum
}
