package zpoly

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// The costs below are rough nanoseconds, and serve only to choose a method.

// mulCost is that of a product of integers with so many bits.
func mulCost(x, y float64) float64 {
	x, y = x/64+1, y/64+1
	return 20 + min(0.6*x*y, 30*(x+y))
}

// termsCost is that of a product of each term of a with each term of b.
func termsCost(a, b Poly) float64 {
	aBits, aTerms := a.Size()
	bBits, bTerms := b.Size()
	m, n := float64(aTerms), float64(bTerms)
	return m * n * (10 + mulCost(float64(aBits)/m, float64(bBits)/n))
}

// packedCost is that of a product of m by n coefficients by Kronecker's substitution.
func packedCost(m, n, slot int) float64 {
	return 200 + float64(m+n)*(20+float64(slot)/32) + mulCost(float64(m*slot), float64(n*slot))
}

// maxPackedBits bounds one product of integers, whose work space is several times its size.
const maxPackedBits = 1 << 28

// Mul returns ab, in time quasi-linear in its size.
func (a Poly) Mul(b Poly) Poly { return a.MulTrunc(b, math.MaxInt) }

// MulTrunc returns ab mod xⁿ. A square is quicker, if a and b are the same slice.
func (a Poly) MulTrunc(b Poly, n int) Poly {
	if a, b = a.Trunc(n), b.Trunc(n); len(a) < len(b) {
		a, b = b, a
	}
	n = min(n, len(a)+len(b)-1)
	switch len(b) {
	case 0:
		return nil
	case 1:
		return a.Scale(b[0])
	}
	slot := productSlot(a, b)
	switch {
	case slot <= 64 && len(b) <= 48:
		return mulWords(a, b, n)
	case termsCost(a, b) < packedCost(len(a), len(b), slot):
		return mulTerms(a, b, n)
	case (len(a)+len(b))*slot > maxPackedBits:
		half := len(a) / 2
		return a.Trunc(half).MulTrunc(b, n).Add(a.Shift(-half).MulTrunc(b, n-half).Shift(half))
	}
	x := a.pack(slot)
	y := x
	if len(a) != len(b) || &a[0] != &b[0] {
		y = b.pack(slot)
	}
	return unpack(bigint.Mul(new(big.Int), x, y), slot, n)
}

// mulWords is the schoolbook product, where every sum fits a word.
func mulWords(a, b Poly, n int) Poly {
	var room [64]int64
	words := slices.Grow(room[:0], len(a)+len(b))
	for _, factor := range []Poly{a, b} {
		for _, c := range factor {
			words = append(words, c.Int64())
		}
	}
	x, y := words[:len(a)], words[len(a):]
	return generate(n, func(z *big.Int, k int) {
		var sum int64
		for j := max(k-len(x)+1, 0); j <= min(k, len(y)-1); j++ {
			sum += x[k-j] * y[j]
		}
		z.SetInt64(sum)
	})
}

// support returns the exponents of the terms of a.
func (a Poly) support() []int {
	exponents := make([]int, 0, min(len(a), 16))
	for i, c := range a {
		if c.Sign() != 0 {
			exponents = append(exponents, i)
		}
	}
	return exponents
}

// mulTerms is the schoolbook product of the terms that are not zero.
func mulTerms(a, b Poly, n int) Poly {
	sums, inner, product := make([]big.Int, n), b.support(), new(big.Int)
	for _, i := range a.support() {
		task.Poll()
		for _, j := range inner {
			if i+j < n {
				sums[i+j].Add(&sums[i+j], bigint.Mul(product, a[i], b[j]))
			}
		}
	}
	z := make(Poly, n)
	for i := range z {
		z[i] = &sums[i]
	}
	return New(z...)
}

// Combination returns Σ weights[i]·polys[i].
func Combination(weights []*big.Int, polys []Poly) Poly {
	length, term := 0, new(big.Int)
	for _, a := range polys[:len(weights)] {
		length = max(length, len(a))
	}
	return generate(length, func(z *big.Int, j int) {
		z.SetInt64(0)
		for i, weight := range weights {
			z.Add(z, bigint.Mul(term, weight, polys[i].Coeff(j)))
		}
	})
}

// Pow returns aᵉ, for e ≥ 0. The power of a short polynomial comes from a
// recurrence, in no more space than it takes itself.
func (a Poly) Pow(e int) Poly {
	if e == 0 || len(a) == 0 {
		return Poly{one}.Trunc(max(1-e, 0))
	}
	v := a.Valuation()
	a = a.Shift(-v)
	if _, terms := a.Size(); e > 2*terms && a.recurrenceWins(e*a.Bits()) {
		power := Power(a, big.NewRat(int64(e), 1))
		return power.terms(bigint.Pow(new(big.Int), a[0], uint(e)), e*a.Degree()+1).Shift(v * e)
	}
	z := a
	for i := bits.Len(uint(e)) - 2; i >= 0; i-- {
		if z = z.Mul(z); e>>i&1 == 1 {
			z = z.Mul(a)
		}
	}
	return z.Shift(v * e)
}

// recurrenceWins reports whether a recurrence with the coefficients of a gives
// terms of so many bits sooner than a few long products do.
func (a Poly) recurrenceWins(termBits int) bool {
	size, terms := a.Size()
	each := 40 + mulCost(float64(size/terms), float64(termBits))
	return float64(terms)*each < 300+2*float64(termBits)
}

// product multiplies a list that is not empty, in a balanced tree.
func product[P any](list []P, mul func(a, b P) P) P {
	if len(list) == 1 {
		return list[0]
	}
	return mul(product(list[:len(list)/2], mul), product(list[len(list)/2:], mul))
}
