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
	return 5 * k / 2
}

// log returns log u to n digits, for a unit u. It uses log((1 + y)/(1 − y)) = 2 Σ y^(2i+1)/(2i + 1).
func (r *Ring) log(u zpoly.Poly, n int) zpoly.Poly {
	if w, ok := r.words(n); ok {
		return wordPoly(w.log(u[0].Uint64()))
	}
	// The first pieces have most terms. A power of u spares them, and kills its root of unity.
	size := integer.Log2(r.P)
	lifts := min(int(math.Sqrt(float64(n)*size)/(2*size)), int(18/size))
	twos := 0 // the valuation of 2
	if r.even() {
		lifts, twos = max(lifts, 1), 1
	}
	n += lifts
	order, m, wide := new(big.Int).Sub(r.Residue.Order(), unit[0]), r.power(n), r.power(n+twos)
	// Half the logarithm of the power is the sum of the pieces, each a fraction, and half of log(above/below).
	above, below := r.pow(u, new(big.Int).Mul(order, r.power(lifts).Int), wide), unit
	var pieces [][2]zpoly.Poly
	for k := 1 + lifts - twos; k < n; {
		end := r.pieceEnd(k, n)
		sum, difference := above.Add(below).Quo(r.power(twos).Int), above.Sub(below).Quo(r.power(twos).Int)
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
