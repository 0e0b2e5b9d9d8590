package special

// Let c₀, …, cₙ be the sizes of the coefficients of the Chebyshev polynomial Tₙ(1 − 2x), and eⱼ = cⱼ + … + cₙ. Then
//
//	(1 − 2^(1−k))·ζ(k) = Σ (−1)^(j−1)·(eⱼ/e₀)/jᵏ, to within 3/(3 + √8)ⁿ
//
// (Borwein, "An efficient algorithm for the Riemann zeta function"). For an integer k that takes only
// products and quotients of one long integer with short ones.

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// zetaOfInt returns ζ(k) for 2 ≤ k < 32.
func zetaOfInt(t *task.Task, k int, prec uint) bigfloat.Real {
	if prec <= bigfloat.ShortBits {
		return shortZetaOfInt(k).WithPrec(prec)
	}
	// A division costs several products, so terms wait over a common denominator while that is a word.
	var sum, waiting, term, rest, word big.Int
	den := uint64(1)
	settle := func(divisor *big.Int) {
		bigint.QuoRem(&term, &rest, &waiting, divisor)
		sum.Add(&sum, &term)
		waiting.SetInt64(0)
		den = 1
	}
	first := chebyshevTails(int64(float64(int(prec)+bits.Len(prec)+8)/2.54)+1, func(j int64, e *big.Int) {
		t.Check()
		power, left := wordPower(j, k)
		if over, _ := bits.Mul64(den, power); over != 0 || left > 0 {
			settle(word.SetUint64(den))
		}
		term.Mul(e, word.SetUint64(den))
		if j%2 == 0 {
			term.Neg(&term)
		}
		waiting.Add(&term, rest.Mul(&waiting, word.SetUint64(power)))
		den *= power
		if left > 0 {
			settle(bigint.Pow(&word, word.SetInt64(j), uint(k)))
		}
	})
	settle(word.SetUint64(den))
	first.Mul(first, word.SetInt64(1<<(k-1)-1))
	return bigfloat.FromInt(&sum, prec+8).Shift(k - 1).Div(bigfloat.FromInt(first, prec+8)).WithPrec(prec)
}

// chebyshevTails shows eₙ, …, e₁ to visit, and returns e₀.
func chebyshevTails(n int64, visit func(j int64, e *big.Int)) *big.Int {
	var product, word big.Int
	c, e := new(big.Int).Lsh(big.NewInt(1), uint(2*n-1)), new(big.Int)
	for j := n; j >= 1; j-- {
		visit(j, e.Add(e, c))
		product.Mul(c, word.SetInt64(j*(2*j-1)))
		bigint.DivExact(c, &product, word.SetInt64(2*(n+j-1)*(n-j+1)))
	}
	return e.Add(e, c)
}

// wordPower returns j^(k − left), for a small left with which that fits a word.
func wordPower(j int64, k int) (power uint64, left int) {
	for power, left = 1, k; left > 0 && bits.Len64(power)+bits.Len64(uint64(j)) <= 64; left-- {
		power *= uint64(j)
	}
	return power, left
}

// shortTerms is the n that gives 252 bits.
const shortTerms = 100

// shortWeights holds eⱼ/e₀ at j − 1, in four words after the point.
var shortWeights = sync.OnceValue(func() *[shortTerms][4]uint64 {
	weights, first := new([shortTerms][4]uint64), chebyshevTails(shortTerms, func(int64, *big.Int) {})
	chebyshevTails(shortTerms, func(j int64, e *big.Int) {
		scaled := new(big.Int).Lsh(e, 256)
		limb.SetBig(weights[j-1][:], scaled.Quo(scaled, first))
	})
	return weights
})

// shortZetaOfInt returns ζ(k) to [bigfloat.ShortBits] bits. The weights do not depend on k.
func shortZetaOfInt(k int) bigfloat.Real {
	var sum [4]uint64
	weights := shortWeights()
	for j := int64(shortTerms); j >= 1; j-- {
		term := weights[j-1]
		for left := k; left > 0; {
			var divisor, rest uint64
			divisor, left = wordPower(j, left)
			for i := 3; i >= 0; i-- {
				term[i], rest = bits.Div64(rest, term[i], divisor)
			}
		}
		var borrow uint64
		for i := range sum {
			sum[i], borrow = bits.Sub64(term[i], sum[i], borrow)
		}
	}
	return bigfloat.FromInt(limb.View(new(big.Int), sum[:]), bigfloat.ShortBits).Shift(k - 257).DivInt(1<<(k-1) - 1)
}
