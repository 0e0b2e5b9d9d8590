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

// termCost is that of a product in a [sum].
func termCost(x, y float64) float64 {
	if products := (x/64 + 1) * (y/64 + 1); products <= maxShortProducts {
		return 7 + products
	}
	return 10 + mulCost(x, y)
}

// termsCost is that of a product of each term of a with each term of b.
func termsCost(a, b Poly) float64 {
	aBits, aTerms := a.Size()
	bBits, bTerms := b.Size()
	m, n := float64(aTerms), float64(bTerms)
	return m * n * termCost(float64(aBits)/m, float64(bBits)/n)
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
	if len(b) <= MaxWideSchoolbook && a.FitsWords() && b.FitsWords() {
		var room [64]int64
		words := b.AppendWords(a.AppendWords(slices.Grow(room[:0], len(a)+len(b))))
		return words[:len(a)].MulWide(words[len(a):], n)
	}
	if k := productSpacing(a, b); k > 1 {
		u, v := a.Valuation(), b.Valuation()
		x := a.Shift(-u).every(k)
		y := x
		if !same(a, b) {
			y = b.Shift(-v).every(k)
		}
		return x.MulTrunc(y, max(n-u-v+k-1, 0)/k).Inflate(k).Shift(u + v)
	}
	slot := productSlot(a, b)
	switch {
	case termsCost(a, b) < packedCost(len(a), len(b), slot):
		return mulTerms(a, b, n)
	case (len(a)+len(b))*slot > maxPackedBits:
		half := len(a) / 2
		return a.Trunc(half).MulTrunc(b, n).Add(a.Shift(-half).MulTrunc(b, n-half).Shift(half))
	}
	x := a.pack(slot)
	y := x
	if !same(a, b) {
		y = b.pack(slot)
	}
	return unpack(bigint.Mul(new(big.Int), x, y), slot, n)
}

// same reports whether a and b are one slice, so that their product is a square.
func same(a, b Poly) bool { return len(a) == len(b) && len(a) > 0 && &a[0] == &b[0] }

// appendSupport appends the exponents of the terms of a.
func (a Poly) appendSupport(exponents []int) []int {
	for i, c := range a {
		if c.Sign() != 0 {
			exponents = append(exponents, i)
		}
	}
	return exponents
}

// A window follows the exponents of a polynomial that lie between two bounds, as those rise.
type window struct {
	exponents  []int
	first, end int
}

func (w *window) between(low, high int) []int {
	for w.end < len(w.exponents) && w.exponents[w.end] <= high {
		w.end++
	}
	for w.first < w.end && w.exponents[w.first] < low {
		w.first++
	}
	return w.exponents[w.first:w.end]
}

// mulTerms is the schoolbook product of the terms that are not zero. It sums by columns, unless a is sparse.
func mulTerms(a, b Poly, n int) Poly {
	var room [32]int
	inner := window{exponents: b.appendSupport(room[:0])}
	if _, terms := a.Size(); 4*terms >= len(a) {
		return sums(n, func(s *sum, k int) {
			for _, j := range inner.between(k-len(a)+1, k) {
				s.add(a[k-j], b[j])
			}
		})
	}
	totals, product := make([]big.Int, n), new(big.Int)
	for _, i := range a.appendSupport(nil) {
		task.Poll()
		for _, j := range inner.exponents {
			if i+j < n {
				totals[i+j].Add(&totals[i+j], bigint.Mul(product, a[i], b[j]))
			}
		}
	}
	z := make(Poly, n)
	for i := range z {
		z[i] = &totals[i]
	}
	return New(z...)
}

// Combination returns Σ weights[i]·polys[i].
func Combination(weights []*big.Int, polys []Poly) Poly {
	length := 0
	for _, a := range polys[:len(weights)] {
		length = max(length, len(a))
	}
	return sums(length, func(s *sum, j int) {
		for i, weight := range weights {
			s.add(weight, polys[i].Coeff(j))
		}
	})
}

// MaxShortModulus is the highest degree for which [Poly.MulMod] beats a product and a division.
const MaxShortModulus = 16

// MulMod returns ab modulo the monic m, for a and b of lower degree. Each column
// of the product goes straight into the long division.
func (a Poly) MulMod(b, m Poly) Poly {
	n, w := m.Degree(), borrow()
	length := max(len(a)+len(b)-1, 0)
	room := w.integers(len(a) + max(length-n, 0))
	doubles, q := room[:len(a)], room[len(a):]
	square := same(a, b)
	for i := 0; square && i < len(a); i++ {
		doubles[i].Lsh(a[i], 1)
	}
	column := func(z *big.Int, k int) {
		for j := max(k-len(a)+1, 0); j <= min(k, len(b)-1); j++ {
			if !square || 2*j == k {
				w.add(a[k-j], b[j])
			} else if 2*j < k {
				w.add(&doubles[k-j], a[j])
			}
		}
		for i := max(k-n+1, 0); i <= min(k, len(q)-1); i++ {
			w.sub(&q[i], m[k-i])
		}
		w.take(z)
	}
	for i := len(q) - 1; i >= 0; i-- {
		column(&q[i], i+n)
	}
	r := w.generate(min(length, n), column)
	w.release()
	return r
}

// Pow returns aᵉ, for e ≥ 0. The power of a short polynomial comes from a
// recurrence, in no more space than it takes itself.
func (a Poly) Pow(e int) Poly {
	if e == 0 || len(a) == 0 {
		return Poly{one}.Trunc(max(1-e, 0))
	}
	v := a.Valuation()
	a = a.Shift(-v)
	if len(a) > 1 {
		if b, k := a.deflate(); k > 1 {
			return b.Pow(e).Inflate(k).Shift(v * e)
		}
	}
	if _, terms := a.Size(); e > 2*terms && a.recurrenceWins(e*a.Bits()) {
		return Power(a, bigint.Int(int64(e)), one).terms(bigint.Pow(new(big.Int), a[0], uint(e)), e*a.Degree()+1).Shift(v * e)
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
	each := 20 + termCost(float64(size/terms), float64(termBits))
	return float64(terms)*each < 300+2*float64(termBits)
}

// product multiplies a list that is not empty, in a balanced tree.
func product[P any](list []P, mul func(a, b P) P) P {
	if len(list) == 1 {
		return list[0]
	}
	return mul(product(list[:len(list)/2], mul), product(list[len(list)/2:], mul))
}
