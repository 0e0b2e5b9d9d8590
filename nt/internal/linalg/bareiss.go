package linalg

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// prefersBareiss reports whether a is so small, or its entries so long, that
// elimination in integers beats working modulo primes.
func prefersBareiss(a Ints) bool {
	n := min(len(a), Width(a))
	return n <= 10 || MaxBits(a...) > 2000*n
}

// bareiss eliminates without fractions. After each step every entry is a minor
// of a, so the division by the previous pivot is exact. The denominator is the
// last pivot, with the sign that makes it the determinant of a regular matrix.
// Numerators are found only if whole is set.
func bareiss(t *task.Task, a Ints, whole bool) Echelon {
	work, order := clone(a), Complement(nil, len(a))
	e, odd := Echelon{Denominator: big.NewInt(1)}, false
	var x, y big.Int
	for j := range Width(a) {
		rank := len(e.Pivots)
		i := slices.IndexFunc(work[rank:], func(row []*big.Int) bool { return row[j].Sign() != 0 })
		if i < 0 {
			e.Free = append(e.Free, j)
			continue
		}
		if i > 0 {
			work[rank], work[rank+i] = work[rank+i], work[rank]
			order[rank], order[rank+i] = order[rank+i], order[rank]
			odd = !odd
		}
		top := work[rank]
		update := func(row []*big.Int, k int) {
			x.Sub(bigint.Mul(&x, row[k], top[j]), bigint.Mul(&y, row[j], top[k]))
			bigint.DivExact(row[k], &x, e.Denominator)
		}
		for i, row := range work {
			if i == rank || i < rank && !whole {
				continue
			}
			t.Check()
			for _, k := range e.Free {
				update(row, k)
			}
			for k := j + 1; k < len(row); k++ {
				update(row, k)
			}
		}
		e.Pivots, e.Denominator = append(e.Pivots, j), top[j]
		checkAnswer(len(a)*(Width(a)-rank-1), top[j].BitLen())
	}
	e.Independent = order[:len(e.Pivots)]
	if whole {
		e.Numerators = columnsOf(work[:len(e.Pivots)], e.Free)
	}
	if odd {
		e.negate()
	}
	return e
}
