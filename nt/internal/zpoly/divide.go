package zpoly

import (
	"math"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A chooser sets a coefficient q of a quotient from the leading coefficient of what is left, or gives up.
// It may use rest as it likes.
type chooser func(q, rest, top *big.Int) bool

// splitDivision is the length of quotient and divisor from which a division is done by halves.
const splitDivision = 24

// divide returns q and r with a = qb + r, but for the terms of degree deg b and
// above, which choose has dealt with. A long division finds the top half of the
// quotient from the top of b, and subtracts the rest in one product.
func divide(a, b Poly, choose chooser) (q, r Poly, ok bool) {
	n := len(a) - b.Degree()
	if n <= 0 {
		return nil, a, true
	}
	if length := min(n, len(b)); length < splitDivision || length <= MaxSchoolbook && b.FitsWords() && a.Bits() < 256 {
		return longDivision(a, b, choose)
	}
	if _, terms := b.Size(); terms < splitDivision/2 {
		return longDivision(a, b, choose)
	}
	if cut := len(b) - n; cut > 0 {
		q, r, ok = divide(a.Shift(-cut), b.Shift(-cut), choose)
		return q, r.Shift(cut).Add(a.Trunc(cut)).Sub(q.Mul(b.Trunc(cut))), ok
	}
	high, r, ok := divide(a.Shift(-n/2), b, choose)
	if !ok {
		return nil, nil, false
	}
	q, r, ok = divide(r.Shift(n/2).Add(a.Trunc(n/2)), b, choose)
	return high.Shift(n / 2).Add(q), r, ok
}

// longDivision is divide by the schoolbook method. It sums each column as it
// is needed, so it holds nothing but the results.
func longDivision(a, b Poly, choose chooser) (q, r Poly, ok bool) {
	var room [32]int
	w, n, lower := borrow(), len(a)-b.Degree(), b[:b.Degree()].appendSupport(room[:0])
	q, memory := newList(n)
	column := func(z *big.Int, k int) {
		w.add(a[k], one)
		first, _ := slices.BinarySearch(lower, k-n+1)
		for _, j := range lower[first:] {
			if j > k {
				break
			}
			w.sub(q[k-j], b[j])
		}
		w.take(z)
	}
	for i := n - 1; i >= 0; i-- {
		column(&w.spare[0], i+b.Degree())
		if !choose(&w.result, &w.spare[1], &w.spare[0]) {
			w.release()
			return nil, nil, false
		}
		q[i] = memory.keep(&w.result)
	}
	r = w.generate(b.Degree(), column)
	w.release()
	return New(q...), r, true
}

// exactly chooses the coefficients of the quotient of a by b over Z. It gives up at
// one that is no integer or has more than limit bits, and refuses a quotient that would pass [MaxBits].
func exactly(a, b Poly, limit int) chooser {
	growth, terms, size, excess := NewGrowth(len(a)-b.Degree()), 0, 0, 0
	return func(q, rest, top *big.Int) bool {
		if isOne(b.Lead()) {
			q.Set(top)
		} else {
			bigint.QuoRem(q, rest, top, b.Lead())
			if rest.Sign() != 0 {
				return false
			}
		}
		terms, size = terms+1, size+q.BitLen()
		CheckBits(float64(size))
		// Only what outgrows the same term of the dividend is a trend.
		excess += max(q.BitLen()-a.Coeff(len(a)-terms).BitLen(), 0)
		growth.Note(terms, excess)
		return q.BitLen() <= limit
	}
}

// DivExact returns a/b, if b ≠ 0 divides a in Z[x].
func (a Poly) DivExact(b Poly) (Poly, bool) {
	n := len(a) - b.Degree()
	if n <= 0 {
		return nil, len(a) == 0
	}
	if low := b.Valuation(); !integer.Divides(b[low], a[low]) {
		return nil, false
	}
	// A true quotient is seldom much longer than a, but a false one grows with every term.
	q, r, ok := divide(a, b, exactly(a, b, a.Bits()+64))
	if !ok && a.mayBeMultipleOf(b) {
		q, r, ok = divide(a, b, exactly(a, b, math.MaxInt))
	}
	return q, ok && len(r) == 0
}

// PseudoDivRem returns q and r with scale·a = qb + r and deg r < deg b, where
// scale divides a power of b's leading coefficient, and is 1 if that is enough.
func (a Poly) PseudoDivRem(b Poly) (q, r Poly, scale *big.Int) {
	n := len(a) - b.Degree()
	if q, r, ok := divide(a, b, exactly(a, b, math.MaxInt)); ok {
		return q, r, one
	}
	if _, terms := b.Size(); n > 4*terms {
		// The power of the leading coefficient may be far more than is needed.
		q, scale = Quotient(a.Reverse(len(a)), b.Reverse(len(b))).Solve(n)
		q = q.Reverse(n)
		return q, a.Trunc(b.Degree()).Scale(scale).Sub(q.MulTrunc(b, b.Degree())), scale
	}
	CheckBits(float64(len(a)) * float64(n) * integer.Log2(b.Lead()) / 2)
	scale = integer.Pow(b.Lead(), n)
	a = a.Scale(scale)
	q, r, _ = divide(a, b, exactly(a, b, math.MaxInt))
	return q, r, scale
}

// modestly chooses the coefficients of a quotient of a by b over Z, as long as it is hardly larger than a.
func modestly(a, b Poly) chooser {
	size, _ := a.Size()
	room := 2*size + 64*len(a)
	return func(q, rest, top *big.Int) bool {
		bigint.QuoRem(q, rest, top, b.Lead())
		room -= q.BitLen()
		return rest.Sign() == 0 && room >= 0
	}
}

// A fraction is num/den, not always in lowest terms.
type fraction struct {
	num Poly
	den *big.Int
}

// PseudoRem returns r and scale such that r/scale is the remainder of a by b over Q.
// A long quotient can be far larger than a and r together. So a is halved, and
// its upper half is multiplied by a power of x modulo b.
func (a Poly) PseudoRem(b Poly) (r Poly, scale *big.Int) {
	block := max(2*b.Degree(), 32)
	if len(a) <= 2*block {
		_, r, scale = a.PseudoDivRem(b)
		return r, scale
	}
	rem := func(f fraction) fraction {
		_, r, scale := f.num.PseudoDivRem(b)
		den := bigint.Mul(new(big.Int), scale, f.den)
		common := r.Content(den)
		return fraction{r.Quo(common), bigint.DivExact(den, den, common)}
	}
	mul := func(f, g fraction) fraction {
		CheckBits(float64(len(f.num)+len(g.num)) * float64(f.num.Bits()+g.num.Bits()) / 2)
		return fraction{f.num.Mul(g.num), bigint.Mul(new(big.Int), f.den, g.den)}
	}
	// If a is near a multiple of b, it is the powers of x that are far too large.
	if _, r, ok := divide(a, b, modestly(a, b)); ok {
		return r, one
	}
	powers := []fraction{rem(fraction{Poly{one}.Shift(block), one})} // x^(block·2ⁱ) mod b
	for block<<len(powers) < len(a) {
		last := powers[len(powers)-1]
		powers = append(powers, rem(mul(last, last)))
	}
	var reduce func(a Poly, level int) fraction
	reduce = func(a Poly, level int) fraction {
		task.Poll()
		switch {
		case len(a) == 0:
			return fraction{nil, one}
		case level < 0:
			return rem(fraction{a, one})
		}
		low, high := reduce(a.Trunc(block<<level), level-1), reduce(a.Shift(-block<<level), level-1)
		if len(high.num) == 0 {
			return low
		}
		high = mul(high, powers[level])
		return rem(fraction{low.num.Scale(high.den).Add(high.num.Scale(low.den)), bigint.Mul(new(big.Int), low.den, high.den)})
	}
	f := reduce(a, len(powers)-1)
	return f.num, f.den
}

// DivRemMod divides a by the monic b, modulo m.
func (a Poly) DivRemMod(b Poly, m *big.Int) (q, r Poly) {
	modulus := reducer{m: m}
	q, r, _ = divide(a, b, func(q, _, top *big.Int) bool {
		modulus.reduce(q, top)
		return true
	})
	return q, r.Mod(m)
}
