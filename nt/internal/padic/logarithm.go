package padic

// The logarithm and the exponential, in quasi-linear time. A power series at an
// argument of valuation k that has only a few times k digits is summed exactly, by
// binary splitting. Any argument is cut into O(log n) such pieces, each closer to 0
// and longer than the last, and the functional equation joins their values.

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// Log returns Iwasawa's logarithm, with log p = 0. It is known modulo p^r if a
// has r significant digits.
func (a *Elem) Log() (*Elem, error) {
	switch {
	case a.IsExactZero():
		return nil, errors.New("0 has no logarithm")
	case a.IsZero():
		return nil, a.exhausted("it has no known logarithm")
	}
	return a.ring.scaled(a.ring.log(a.unit, a.digits), 0, a.digits), nil
}

// Exp returns exp(a). The series converges if the valuation is at least 1, or 2 for p = 2.
func (a *Elem) Exp() (*Elem, error) {
	r, least := a.ring, 1
	if r.even() {
		least = 2
	}
	switch {
	case a.val < least && a.IsZero():
		return nil, a.exhausted("exp may not converge")
	case a.val < least:
		return nil, fmt.Errorf("the %v-adic exp needs a valuation of at least %d, not %d", r.P, least, a.val)
	}
	n := min(a.Precision(), r.Cap)
	if a.val >= n {
		return r.element(0, n, unit), nil
	}
	if w, ok := r.words(n); ok {
		return r.element(0, n, wordPoly(w.exp(a.val, bigint.ModWord(a.unit[0], w.m)))), nil
	}
	return r.element(0, n, r.exp(a.unit.Scale(r.power(a.val).Int), a.val, n)), nil
}

// Cutting the argument saves nothing if the result has at most wholeBits, or at most
// wholeRatio times as many digits as the argument's valuation.
const (
	wholeBits  = 512
	wholeRatio = 128
)

// pieceEnd returns where the piece that starts at digit k ends, of n digits in all.
func (r *Ring) pieceEnd(k, n int) int {
	if r.power(n).BitLen() <= wholeBits || wholeRatio*k >= n {
		return n
	}
	return 3 * k
}

// log returns log u to n digits, for a unit u. It uses log((1 + y)/(1 − y)) = 2 Σ y^(2i+1)/(2i + 1).
func (r *Ring) log(u zpoly.Poly, n int) zpoly.Poly {
	if w, ok := r.words(n); ok {
		return wordPoly(w.log(u[0].Uint64()))
	}
	// The first pieces have most terms. A power of u spares them, and kills its root of unity.
	size := integer.Log2(r.P)
	lifts := min(int(math.Sqrt(float64(n)*size)/(4*size)), int(12/size))
	two := 0 // the valuation of 2
	if r.even() {
		lifts, two = max(lifts, 1), 1
	}
	n += lifts
	order, m, wide := new(big.Int).Sub(r.Residue.Order(), unit[0]), r.power(n), r.power(n+two)
	// Half the logarithm of the power is the sum of the pieces, each a fraction, and half of log(above/below).
	above, below := r.pow(u, new(big.Int).Mul(order, r.power(lifts).Int), wide), unit
	var pieces [][2]zpoly.Poly
	for k := 1 + lifts - two; k < n; {
		end := r.pieceEnd(k, n)
		sum, difference := above.Add(below).Quo(r.power(two).Int), above.Sub(below).Quo(r.power(two).Int)
		y := r.mul(r.power(end).mod(difference), r.inverse(sum, end-k), r.power(end))
		if len(y) > 0 {
			// Term i has a valuation of at least (2i + 1)k − log_p(2i + 1).
			terms := (n+int(math.Log2(float64(2*n))/size))/(2*k) + 1
			s := r.newSeries(y.Mul(y), terms, n, false, func(i int) int { return 2*i + 1 })
			top, bottom := s.sum(y)
			pieces = append(pieces, [2]zpoly.Poly{top, bottom})
		}
		if k = end; k < n {
			above, below = r.mul(above, unit.Sub(y), wide), r.mul(below, unit.Add(y), wide)
		}
	}
	// The last pieces have the shortest denominators.
	num, den := zpoly.Poly(nil), unit
	for _, piece := range slices.Backward(pieces) {
		num, den = r.mulAdd(num, piece[1], piece[0].Mul(den), m), r.mul(den, piece[1], m)
	}
	return r.mul(num.Add(num), r.inverse(den.Scale(order), n), m).Quo(r.power(lifts).Int)
}

// exp returns exp x to n digits, for x of valuation k < n at which the series converges.
func (r *Ring) exp(x zpoly.Poly, k, n int) zpoly.Poly {
	m, num, den := r.power(n), unit, unit
	// Term i has a valuation above i(k − 1/(p − 1)).
	loss := 1 / (math.Exp2(integer.Log2(r.P)) - 1)
	for k < n {
		end := r.pieceEnd(k, n)
		if y := r.power(end).mod(x); len(y) > 0 {
			s := r.newSeries(y, int(float64(n)/(float64(k)-loss))+2, n, true, func(i int) int { return max(i, 1) })
			top, bottom := s.sum(unit)
			x, num, den = x.Sub(y), r.mul(num, top, m), r.mul(den, bottom, m)
		}
		k = end
	}
	return r.mul(num, r.inverse(den, n), m)
}

// A series is Σ wⁱ/dᵢ over i < terms, or if it is cumulative Σ wⁱ/(d₀d₁…dᵢ).
type series struct {
	*Ring
	terms      int
	d          func(i int) int
	cumulative bool

	guard   int          // the valuation of the product of all dᵢ
	m       *power       // has that many more digits than the result
	powers  []zpoly.Poly // wⁱ, for a run of terms that is summed one by one
	squares []zpoly.Poly // w to the length of 1, 2, 4, … such runs
}

func (r *Ring) newSeries(w zpoly.Poly, terms, n int, cumulative bool, d func(int) int) *series {
	s := &series{Ring: r, terms: terms, d: d, cumulative: cumulative, powers: []zpoly.Poly{unit}}
	for i := 0; i < terms && r.P.IsInt64(); i++ {
		for p, rest := int(r.P.Int64()), d(i); rest%p == 0; rest /= p {
			s.guard++
		}
	}
	s.m = r.power(n + s.guard)
	w = s.shorten(w)
	run := 2
	switch {
	case 2*w.Bits() > s.m.BitLen():
		// All products have the full length, and so there are fewest (Paterson and Stockmeyer).
		run = max(int(math.Sqrt(float64(terms))), 2)
	case w.Bits() <= wholeBits:
		run = 16
	}
	next := w
	for len(s.powers) < min(run, terms) {
		if s.powers = append(s.powers, next); len(s.powers) < terms {
			next = s.shorten(next.Mul(w))
		}
	}
	for s.squares = append(s.squares, next); run<<len(s.squares) < terms; {
		next = s.shorten(next.Mul(next))
		s.squares = append(s.squares, next)
	}
	return s
}

// shorten reduces a, but leaves it alone while that costs more than it saves.
func (s *series) shorten(a zpoly.Poly) zpoly.Poly {
	if len(a) > s.Degree() {
		a, _ = a.PseudoRem(s.Modulus)
	}
	if a.Bits() > s.m.BitLen()*3/2 {
		return s.m.mod(a)
	}
	return a
}

// sum returns c times the series as a fraction with a unit below. That product must be integral.
func (s *series) sum(c zpoly.Poly) (num, den zpoly.Poly) {
	num, den = s.split(0, s.terms)
	excess := s.power(s.guard).Int
	return s.mul(s.m.mod(num), c, s.m).Quo(excess), s.m.mod(den).Quo(excess)
}

// split returns the series that has only the dᵢ for first ≤ i < end, over their product.
func (s *series) split(first, end int) (num, den zpoly.Poly) {
	run := len(s.powers)
	if end-first <= run {
		return s.direct(first, end)
	}
	level := bits.Len(uint((end-first-1)/run)) - 1
	low, lowDen := s.split(first, first+run<<level)
	high, highDen := s.split(first+run<<level, end)
	if !s.cumulative {
		high = high.Mul(lowDen)
	}
	return s.shorten(low.Mul(highDen).Add(high.Mul(s.squares[level]))), s.shorten(lowDen.Mul(highDen))
}

// direct is split for one run.
func (s *series) direct(first, end int) (num, den zpoly.Poly) {
	var d, weight, term big.Int
	product, sums := big.NewInt(1), make([]big.Int, s.Degree())
	for i := first; i < end; i++ {
		product.Mul(product, d.SetInt64(int64(s.d(i))))
	}
	whole := product
	for i := first; i < end; i++ {
		weight.Quo(whole, d.SetInt64(int64(s.d(i))))
		if s.cumulative {
			whole = &weight
		}
		for j, c := range s.powers[i-first] {
			sums[j].Add(&sums[j], bigint.Mul(&term, c, &weight))
		}
	}
	for j := range sums {
		num = append(num, &sums[j])
	}
	return zpoly.New(num...), zpoly.Poly{product}
}
