package bigfloat

// One series gives the exponential and the circular functions. With σ = ±1, let
//
//	v(t) = cosh t − 1 or 1 − cos t = t²·Σ (σt²)ᵏ/(2k + 2)!.
//
// It has half the terms of the series of exp, and v(2t) = 2v·(2 + σv) costs one square and
// cancels nothing. So the series is summed at t/2ʰ, and sinh t or sin t is √(v·(2 + σv)).

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A geometry is the sign σ.
type geometry int32

const (
	hyperbolic geometry = 1
	circular   geometry = -1
)

// versine returns v(t), and sinh t or sin t, for |t| ≤ 1. It loses a few bits.
func versine(t Real, σ geometry) (v, sine Real) {
	if t.sign == 0 {
		return t, t
	}
	sum, halvings := sumShort, 0
	if t.prec > ShortBits {
		sum, halvings = sumLong, max(t.exp+int(0.6*math.Cbrt(float64(t.prec))), 0)
	}
	x := t.Shift(-halvings).Square()
	v = sum(x, σ).Mul(x)
	sineSquared := func(v Real) Real {
		square := v.Square()
		square.sign *= int32(σ)
		return square.Add(v.Shift(1))
	}
	for range halvings {
		task.Poll()
		v = sineSquared(v).Shift(1)
	}
	sine = sineSquared(v).Sqrt()
	sine.sign = t.sign
	return v, sine
}

// ratio returns the k-th coefficient of the series over the next.
func ratio(k int) uint64 { return uint64((2*k + 3) * (2*k + 4)) }

// termsFor returns how many terms of the series give prec bits at x.
func termsFor(x Real) int {
	size, k := 1.0, 0
	for gained := 0; gained < int(x.prec); k++ {
		var e int
		size, e = math.Frexp(size * float64(ratio(k)))
		gained += e - x.exp
	}
	return k + 1
}

// coefficients holds 1/(2k + 2)!, until that is below 2⁻²⁵⁶.
var coefficients = func() (c [29]fraction) {
	c[0] = fraction{a: 1 << 63}
	for k := range c[1:] {
		d := Int(int(ratio(k)), 64)
		c[k+1] = c[k].shiftRight(uint(d.exp)).div(d.top)
	}
	return c
}()

// sumShort returns Σ (σx)ᵏ/(2k + 2)! for 0 < x < 1, by Horner's rule in fixed point.
func sumShort(x Real, σ geometry) Real {
	n := 1
	for n < len(coefficients) && 256-coefficients[n].bitLen()-n*x.exp < int(x.prec) {
		n++
	}
	y, sum := x.top.shiftRight(uint(min(-x.exp, 256))), coefficients[n-1]
	for k := n - 2; k >= 0; k-- {
		if σ == hyperbolic {
			sum, _ = coefficients[k].add(sum.mul(y))
		} else {
			sum, _ = coefficients[k].sub(sum.mul(y))
		}
	}
	x.round(sum, 0, 1, x.prec)
	return x
}

func (x fraction) bitLen() int {
	switch {
	case x.a != 0:
		return 192 + bits.Len64(x.a)
	case x.b != 0:
		return 128 + bits.Len64(x.b)
	case x.c != 0:
		return 64 + bits.Len64(x.c)
	}
	return bits.Len64(x.d)
}

// sumLong is sumShort by rectangular splitting. With a table of the powers up to xᵐ, a block of
// m terms takes one long product, and otherwise only products and quotients by single words.
// A later block is a smaller part of the sum, so it is computed in fewer words.
func sumLong(x Real, σ geometry) Real {
	terms, n := termsFor(x), wordsFor(x.prec+16)
	m := max(int(math.Sqrt(float64(terms)/2)), 1)
	x.sign = int32(σ)
	powers := fixedPowers(x, m, n)

	// above[j] is how many words block j lies below the first.
	above := make([]int, (terms+m-1)/m)
	for j, depth := 1, 0; j < len(above); j++ {
		for k := (j - 1) * m; k < j*m; k++ {
			depth += bits.Len64(ratio(k)) - 1 - x.exp
		}
		above[j] = min(depth/64, n-1)
	}

	// The terms from k on, over the k-th coefficient and a power of xᵐ, are sum/denominator.
	var view, scratch, word big.Int
	sum, denominator := new(big.Int), uint64(1)
	for k := terms - 1; k >= 0; k-- {
		j := k / m
		if overflow, _ := bits.Mul64(denominator, ratio(k)); overflow != 0 {
			sum.Quo(sum, word.SetUint64(denominator))
			denominator = 1
		}
		denominator *= ratio(k)
		sum.Add(sum, scratch.Mul(dropWords(&view, &powers[k%m], above[j]), word.SetUint64(denominator)))
		if k%m == 0 && j > 0 {
			task.Poll()
			bigint.Mul(&scratch, sum, dropWords(&view, &powers[m], above[j-1]))
			sum.Set(dropWords(&view, &scratch, n-above[j]))
		}
	}
	sum.Quo(sum, word.SetUint64(denominator))
	x.takeWords(limb.Words(sum), -64*n-1, 1, x.prec)
	return x
}

// fixedPowers returns 1, x, …, xᵐ with n words after the point.
func fixedPowers(x Real, m, n int) []big.Int {
	powers := make([]big.Int, m+1)
	powers[0].Lsh(big.NewInt(1), uint(64*n))
	powers[1].Set(x.Shift(64 * n).truncate())
	for i := 2; i <= m; i++ {
		dropWords(&powers[i], bigint.Mul(new(big.Int), &powers[i/2], &powers[i-i/2]), n)
	}
	return powers
}

// dropWords sets view to x without its n lowest words, in the memory of x.
func dropWords(view, x *big.Int, n int) *big.Int {
	words := x.Bits()
	view.SetBits(words[min(n, len(words)):])
	if x.Sign() < 0 {
		view.Neg(view)
	}
	return view
}
