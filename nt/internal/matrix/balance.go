package matrix

// Real and complex numbers carry a bound on their error. In elimination that bound grows by a
// factor at each step, as it cannot see errors cancel, and two hundred rows would use up fifty
// digits. So a first elimination ignores the errors, and finds exact triangular matrices X and Y of
// determinant 1 for which XAY is nearly diagonal. That product has errors no larger than they must
// be, and its elimination takes multipliers so small that the errors only add (after Hansen and
// Smith). A poor X or Y would cost digits, but could not make a result wrong.

import (
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// maxUnbalanced is the most pivots that lose too few digits to be worth the sixfold work.
const maxUnbalanced = 8

// balance returns an elimination of a that has taken all the steps that the first one suggests.
func balance(t *task.Task, a Matrix, rounded ring.Archimedean) *elimination {
	rough := eliminateCenters(t, a, rounded)
	lower := rough.work.Pick(Indices(0, rough.rank()), Indices(0, rough.rank()))
	upper := lower.clone()
	for i, inverse := range rough.inverses {
		upper.scaleRow(i, inverse)
	}
	x, y := invertLower(t, lower, rounded), invertLower(t, upper.Transpose(), rounded)
	for n := rough.rank(); ; {
		e := &elimination{task: t, source: rough.source, rows: rough.rows, columns: rough.columns, odd: rough.odd}
		leading := Indices(0, n)
		e.left, e.right = x.Pick(leading, leading), y.Pick(leading, leading).Transpose()
		columns := e.source.Pick(e.rows, e.columns).Transpose()
		columns.multiplyTop(t, e.right.Transpose())
		e.work = columns.Transpose()
		e.work.multiplyTop(t, e.left)
		for k := 0; k < n && !e.work.At(k, k).IsZero(); k++ {
			e.step(e.work.At(k, k).Inv().Value())
		}
		if e.rank() == n {
			return e
		}
		// The first elimination took noise for a pivot. Later steps may exchange rows, so X and Y must end here.
		n = e.rank()
	}
}

// eliminateCenters drops the errors of a row and a column as soon as their pivot is chosen.
func eliminateCenters(t *task.Task, a Matrix, rounded ring.Archimedean) *elimination {
	e := newElimination(t, a)
	for {
		p, ok := e.search(e.rank(), a.columns)
		if !ok {
			return e
		}
		e.place(p)
		k := e.rank()
		center(e.work.row(k)[k:], rounded)
		for i := k + 1; i < a.rows; i++ {
			center(e.work.row(i)[k:k+1], rounded)
		}
		e.step(rounded.Center(p.inverse))
	}
}

func center(entries []ring.Value, rounded ring.Archimedean) {
	for j, x := range entries {
		entries[j] = rounded.Center(x)
	}
}

// invertLower returns an exact matrix near the inverse of the lower triangle of a, with 1 on the
// diagonal of both.
func invertLower(t *task.Task, a Matrix, rounded ring.Archimedean) Matrix {
	x := Identity(a.ring, a.rows)
	for i := range a.rows {
		for k := range i {
			addMul(t, x.row(i)[:k+1], a.At(i, k).Neg(), x.row(k))
		}
		center(x.row(i), rounded)
	}
	return x
}

// multiplyTop multiplies the first rows of a by the square matrix m, in place.
func (a Matrix) multiplyTop(t *task.Task, m Matrix) {
	if m.rows > 0 {
		top := Matrix{a.ring, m.rows, a.columns, a.entries[:m.rows*a.columns]}
		copy(top.entries, m.Mul(t, top).entries)
	}
}
