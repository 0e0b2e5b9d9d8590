package lll

// Long entries. As in Lehmer's and Schönhage's gcd, the first steps depend on
// the leading bits alone. So the leading half is reduced, recursively, and its
// transformation is applied in one product. An identity matrix stands in for the
// bits cut off: it keeps the transformation from growing past the point where
// they matter. Any unimodular matrix is sound here; a poor one only costs time.
//
// A Gram matrix G first becomes a basis: the rows of a triangle L with LLᵀ near G + 1.

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/linalg"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// shorten applies such transformations for as long as they gain much.
func (l *lattice) shorten() {
	for len(l.rows) > 1 && l.size() > l.shortBits()*len(l.rows) && l.isSkew() {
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

// shortBits returns the length of vectors whose scalar products the loop finds quickly.
func (l *lattice) shortBits() int {
	if l.isGram {
		return wordBits / 4
	}
	return wordBits / 2
}

// isSkew reports whether a vector is much longer than its distance from the span of the
// earlier ones. If none is, few steps remain.
func (l *lattice) isSkew() bool {
	g := newDoubles(l)
	for k, p := range g.data {
		l.task.Check()
		if !g.update(k) || !(p.rest > p.square*0x1p-24) {
			return true
		}
	}
	return false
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
		basis := cholesky(l.task, l.gram())
		if basis == nil {
			return nil, 0
		}
		return l.roughly(basis, true).combinations(), 2 * n
	}
	columns := linalg.Transpose(l.lefts())
	top := linalg.MaxBits(columns...)
	columns = slices.DeleteFunc(columns, func(c []*big.Int) bool { return linalg.MaxBits(c) <= top/2 })
	// The bits of a few long columns spread over all n vectors, which then fit words.
	if top <= 2*wordBits || top*len(columns) <= 16*n {
		return nil, 0
	}
	for _, c := range columns {
		truncate(c, top/2)
	}
	u = l.roughly(linalg.Transpose(append(columns, linalg.Identity(n)...)), false).lefts()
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

// cholesky returns a lower triangle L for which LLᵀ is near a multiple of G + 1, or nil if G is not semidefinite.
func cholesky(t *task.Task, gram linalg.Ints) linalg.Ints {
	const keptBits = 4 // after the point
	// With so many bits after the point, the errors in LLᵀ are far below 1.
	n, point := len(gram), uint(linalg.MaxBits(gram...)/2+32)
	l, term := linalg.NewInts(n, n), new(big.Int)
	for k, row := range l {
		for j, x := range row[:k+1] {
			t.Check()
			x.Set(gram[k][j])
			if j == k {
				x.Add(x, one)
			}
			x.Lsh(x, 2*point)
			for i := range j {
				x.Sub(x, bigint.Mul(term, row[i], l[j][i]))
			}
			switch {
			case j < k:
				bigint.Quo(x, x, l[j][j])
			case x.Sign() <= 0 || x.BitLen() < 2*int(point): // a pivot of G + 1 is at least 1
				return nil
			default:
				bigint.Sqrt(x, x)
			}
		}
	}
	for _, row := range l {
		truncate(row, int(point)-keptBits)
	}
	return l
}

// roughly reduces independent vectors as far as float64 can.
func (l *lattice) roughly(rows linalg.Ints, transform bool) *lattice {
	inner := newLattice(l.task, rows, false, Options{Delta: l.Delta, Transform: transform})
	inner.shorten()
	inner.run(newDoubles(inner))
	return inner
}
