package lll

// Long entries. As in Lehmer's and Schönhage's gcd, the first steps depend on
// the leading bits alone. So the leading half is reduced, recursively, and its
// transformation is applied in one product. An identity matrix stands in for the
// bits cut off: it keeps the transformation from growing past the point where
// they matter. Any unimodular matrix is sound here; a poor one only costs time.

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/linalg"
)

// shorten applies such transformations for as long as they gain much.
func (l *lattice) shorten() {
	for len(l.rows) > 1 && l.size() > wordBits*len(l.rows)/2 {
		before := l.size()
		u, kept := l.leadingTransform()
		if u == nil {
			return
		}
		var combinations linalg.Ints
		if l.Transform {
			combinations = linalg.Mul(l.task, u, l.combinations())
		}
		l.set(linalg.Mul(l.task, u, l.lefts()), combinations)
		if before-l.size() < kept/2 {
			return
		}
	}
}

// size returns the sum of the bit lengths of the vectors.
func (l *lattice) size() (sum int) {
	for k, r := range l.rows {
		if l.isGram {
			sum += l.product(k, k).BitLen() / 2
		} else {
			sum += r.left.bits()
		}
	}
	return sum
}

// leadingTransform returns a matrix that reduces the leading bits of the
// vectors, and their number. It returns nil if the entries are short.
func (l *lattice) leadingTransform() (u linalg.Ints, kept int) {
	n := len(l.rows)
	if l.isGram {
		gram := l.gram()
		kept = linalg.MaxBits(gram...) / 2
		if kept < 2*wordBits {
			return nil, 0
		}
		// The errors of truncation have a norm below n, so a semidefinite matrix becomes definite.
		for i, row := range gram {
			truncate(row, kept)
			row[i].Add(row[i], big.NewInt(int64(n)))
		}
		return l.roughly(gram).combinations(), kept / 2
	}
	columns := linalg.Transpose(l.lefts())
	top := linalg.MaxBits(columns...)
	columns = slices.DeleteFunc(columns, func(c []*big.Int) bool { return linalg.MaxBits(c) <= top/2 })
	// The bits of a few long columns spread over all n vectors, which then fit words.
	if top <= 2*wordBits || top*len(columns) <= 40*n {
		return nil, 0
	}
	for _, c := range columns {
		truncate(c, top/2)
	}
	u = l.roughly(linalg.Transpose(append(columns, linalg.Identity(n)...))).lefts()
	for i := range u {
		u[i] = u[i][len(columns):]
	}
	return u, top - top/2
}

func truncate(entries []*big.Int, bits int) {
	for _, x := range entries {
		x.Rsh(x, uint(bits))
	}
}

// roughly reduces independent vectors, given as those of l are, as far as float64 can.
func (l *lattice) roughly(rows linalg.Ints) *lattice {
	inner := newLattice(l.task, rows, l.isGram, Options{Delta: l.Delta})
	inner.shorten()
	inner.run(newDoubles(inner))
	return inner
}
