package matrix

// Small matrices of short integers first try machine words. A function here reports false if those do not suffice.

import (
	"math/bits"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/linalg"
	"github.com/hasse-nt/hasse/nt/internal/ring"
)

// maxShortEntries bounds the work that is lost if the words overflow, and that cannot be interrupted.
const maxShortEntries = 1024

// short returns a copy of a rational matrix in words.
func (a Matrix) short() (z linalg.Short, ok bool) {
	if len(a.entries) > maxShortEntries {
		return z, false
	}
	z = linalg.Short{Rows: a.rows, Columns: a.columns, Entries: make([]int64, len(a.entries))}
	for k, x := range a.entries {
		n, ok := a.ring.Elem(x).Int64()
		if !ok || n <= -linalg.MaxShort || n >= linalg.MaxShort {
			return z, false
		}
		z.Entries[k] = n
	}
	return z, true
}

// shortBits returns the length of the longest entry, if the matrix is small and all are integers of one word.
func (a Matrix) shortBits() (size int, ok bool) {
	if len(a.entries) > maxShortEntries {
		return 0, false
	}
	var all uint64
	for _, x := range a.entries {
		if x.Box != nil {
			return 0, false
		}
		all |= integer.Abs64(int64(x.Word))
	}
	return bits.Len64(all), true
}

func (a Matrix) shortMul(b Matrix) (z Matrix, ok bool) {
	aBits, aShort := a.shortBits()
	bBits, bShort := b.shortBits()
	if !aShort || !bShort || aBits+bBits+bits.Len(uint(a.columns)) > 63 {
		return z, false
	}
	z = Zero(a.ring, a.rows, b.columns)
	for i := range a.rows {
		sums := z.row(i)
		for k, x := range a.row(i) {
			for j, y := range b.row(k)[:len(sums)] {
				sums[j].Word += x.Word * y.Word
			}
		}
	}
	return z, true
}

func (a Matrix) shortDet() (det ring.Elem, ok bool) {
	z, ok := a.short()
	if !ok {
		return det, false
	}
	pivots, last, ok := z.Bareiss(make([]int, 0, 32), false)
	if len(pivots) < a.rows {
		last = 0
	}
	return a.ring.Int(last), ok
}

func (a Matrix) shortRank() (rank int, ok bool) {
	z, ok := a.short()
	if !ok || z.HasFullRank() {
		return min(a.rows, a.columns), ok
	}
	z, _ = a.short()
	pivots, _, ok := z.Bareiss(make([]int, 0, 32), false)
	return len(pivots), ok
}

func (a Matrix) shortEchelon() (e Echelon, ok bool) {
	z, ok := a.short()
	if !ok {
		return e, false
	}
	pivots, last, ok := z.Bareiss(make([]int, 0, a.rows), true)
	if !ok {
		return e, false
	}
	free, denominator := linalg.Complement(pivots, a.columns), ring.QQ.Int(last)
	return Echelon{pivots, free, Of(ring.QQ, len(pivots), len(free), func(i, k int) ring.Elem {
		return ring.QQ.Int(z.Row(i)[free[k]]).Div(denominator)
	})}, true
}

func (a Matrix) shortHermite() (h Matrix, ok bool) {
	z, ok := a.short()
	if ok {
		_, ok = z.Hermite()
	}
	if !ok {
		return h, false
	}
	return Of(a.ring, a.rows, a.columns, func(i, j int) ring.Elem { return a.ring.Int(z.Row(i)[j]) }), true
}

func (a Matrix) shortDivisors() (divisors []ring.Elem, ok bool) {
	z, ok := a.short()
	if !ok {
		return nil, false
	}
	words, ok := z.Divisors()
	divisors = slices.Grow(divisors, min(a.rows, a.columns))
	for _, d := range words {
		divisors = append(divisors, a.ring.Int(d))
	}
	return divisors, ok
}
