// Package special computes Γ, ζ, the modular functions η, θ and j, and the
// arithmetic-geometric mean, on balls.
//
// A function works at the precision of its argument and bounds its error, but may lose bits
// to cancellation; [ball.Evaluate] makes them good. Long sums run on midpoints, with guard bits for
// their rounding, and the radius of the argument enters by a bound on the derivative.
package special

// The asymptotic series of log Γ and of ζ have the coefficients
//
//	cₖ = B₂ₖ/(2k)! = (−1)^(k+1)·2ζ(2k)/(2π)^(2k).
//
// The Dirichlet series of ζ(2k) is short if the precision is below about 2k·log₂ k bits. For a higher
// one, that many bits still fix B₂ₖ, whose denominator is known (von Staudt and Clausen).

import (
	"math"
	"math/big"
	"sync/atomic"

	"github.com/hasse-nt/hasse/nt/internal/ball"
	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

var log2TwoPi = math.Log2(2 * math.Pi)

// maxSeriesBits bounds the precision of a series in the cₖ, which take memory as its square.
const maxSeriesBits = 70_000

func checkPrecision(z ball.Ball, function string) {
	if z.Prec() > maxSeriesBits {
		panic(task.Faultf("%s would need too many digits: the limit is 20,000, with those that cancel", function))
	}
}

// knownCoefficients holds the longest and most precise list of the cₖ so far.
var knownCoefficients atomic.Value

// coefficients returns at least c₁, …, cₙ, to at least prec bits.
func coefficients(t *task.Task, n int, prec uint) []bigfloat.Real {
	c, _ := knownCoefficients.Load().([]bigfloat.Real)
	if len(c) >= n && c[0].Prec() >= prec {
		return c
	}
	n, prec = n+n/16+8, prec+prec/32+128
	if len(c) > 0 {
		n, prec = max(n, len(c)), max(prec, c[0].Prec())
	}
	c = computeCoefficients(t, n, prec)
	knownCoefficients.Store(c)
	return c
}

func computeCoefficients(t *task.Task, n int, prec uint) []bigfloat.Real {
	work := prec + 32
	denominators := bernoulliDenominators(n)
	needed := func(k int) uint { // the bits of the numerator of B₂ₖ, and a few to round it
		log, _ := math.Lgamma(float64(2*k + 1))
		return min(uint(log/math.Ln2-float64(2*k)*log2TwoPi+float64(denominators[k].BitLen())+10), work)
	}
	step := bigfloat.Pi(work).Shift(1).Square().Inv().Neg()
	scale, factorial, inverse := bigfloat.Int(-2, work), bigfloat.Int(1, work), bigfloat.Int(1, work)
	c := make([]bigfloat.Real, 0, n)
	for from := 1; from <= n; from = len(c) + 1 {
		to, bits := min(from+from/8, n), uint(0)
		for k := from; k <= to; k++ {
			bits = max(bits, needed(k))
		}
		for i, zeta := range evenZetas(t, from, to, bits) {
			t.Check()
			k := from + i
			scale, factorial, inverse = scale.Mul(step), factorial.MulInt(2*k*(2*k-1)), inverse.DivInt(2*k*(2*k-1))
			value := zeta.Mul(scale.WithPrec(zeta.Prec()))
			if bits < work {
				denominator := bigfloat.FromInt(denominators[k], zeta.Prec())
				numerator := value.Mul(factorial.WithPrec(zeta.Prec())).Mul(denominator).Nearest()
				value = numerator.Mul(inverse).Div(denominator)
			}
			c = append(c, value.WithPrec(prec))
		}
	}
	return c
}

// bernoulliDenominators returns, at each k ≤ n, the product of the primes p with p − 1 dividing 2k.
func bernoulliDenominators(n int) []*big.Int {
	d := make([]*big.Int, n+1)
	for k := range d {
		d[k] = big.NewInt(2)
	}
	least := leastOddFactors(2*n + 1)
	for half := 1; half <= n; half++ {
		for k := half; least[half] == 0 && k <= n; k += half {
			d[k].Mul(d[k], big.NewInt(int64(2*half+1)))
		}
	}
	return d
}

// leastOddFactors returns, at i, the least prime factor of 2i + 1 ≤ n, or 0 if there is no proper one.
func leastOddFactors(n int) []uint16 {
	least := make([]uint16, (n+1)/2)
	for p := 3; p*p <= n; p += 2 {
		for m := p * p; least[p/2] == 0 && m <= n; m += 2 * p {
			if least[m/2] == 0 {
				least[m/2] = uint16(p)
			}
		}
	}
	return least
}

// evenZetas returns ζ(2k) for from ≤ k ≤ to, to the given bits. It sums the odd terms in fixed point.
func evenZetas(t *task.Task, from, to int, bits uint) []bigfloat.Real {
	point := bits + 32
	one := new(big.Int).Lsh(big.NewInt(1), point)
	sums := make([]big.Int, to-from+1)
	last := int64(math.Exp2(float64(bits)/float64(2*from-1))) + 2
	for n := int64(3); n <= last; n += 2 {
		t.Check()
		square, term := big.NewInt(n*n), new(big.Int)
		bigint.Quo(term, one, bigint.Pow(term, square, uint(from)))
		for i := 0; i < len(sums) && term.Sign() > 0; i++ {
			sums[i].Add(&sums[i], term)
			term.Quo(term, square)
		}
	}
	zetas := make([]bigfloat.Real, len(sums))
	for i := range sums {
		// The even terms make a factor 1 + 4⁻ᵏ + 4⁻²ᵏ + …, which is (1 + 4⁻ᵏ)(1 + 4⁻²ᵏ)(1 + 4⁻⁴ᵏ)….
		sum := sums[i].Add(&sums[i], one)
		for shift := uint(2 * (from + i)); shift < point; shift *= 2 {
			sum.Add(sum, new(big.Int).Rsh(sum, shift))
		}
		zetas[i] = bigfloat.FromInt(sum, point).Shift(-int(point))
	}
	return zetas
}

// bernoulliSeries returns c₁ + r₁·(c₂ + r₂·(c₃ + …)) to n terms, with an error of about n·2^−prec
// times the largest term. The function times multiplies h by rₖ at the precision of h, and log2 bounds
// log₂|rₖ|. A small term is computed in few bits.
func bernoulliSeries(t *task.Task, n int, prec uint, log2 func(k int) float64, times func(h *bigfloat.Complex, k int)) bigfloat.Complex {
	c, precisions := coefficients(t, n, prec), make([]uint, n+1)
	depth := 0.0
	for k := 1; k <= n; k++ {
		precisions[k] = prec
		if prec > bigfloat.ShortBits {
			precisions[k] = uint(min(max(float64(prec)-depth+8, 64), float64(prec)))
			depth += 2*log2TwoPi - log2(k)
		}
	}
	var h bigfloat.Complex
	for k := n; k >= 1; k-- {
		t.Check()
		if p := precisions[k]; p > h.Prec() {
			h = h.WithPrec(p)
		}
		times(&h, k)
		h.Re = h.Re.Add(c[k-1].WithPrec(h.Prec()))
	}
	return h
}
