package matrix

// Gauss's elimination over the fractions of any ring. After k steps, with the rows and columns
// of A put in the order of their pivots,
//
//	A = (L 0; M 1)·(U V; 0 S),
//
// where L and U are triangular of size k, L has 1 on its diagonal, and U has units. So
// det A = ±det U·det S, whatever the ring. The steps end when S has no unit. If S is then zero,
// k is the rank.
//
// Over an inexact ring the pivot is the largest entry, so that no row is multiplied by more
// than 1. A p-adic S is then known to as many places as A was.

import (
	"math"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/linalg"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

type elimination struct {
	task          *task.Task
	source        Matrix // A
	work          Matrix // (U V; M S), with L below the diagonal of U
	rows, columns []int  // the place in A of each row and column of work
	odd           bool   // whether those two orders differ in sign
	inverses      []ring.Value
	obstacle      error // why the last search found no pivot, if not for want of a non-zero entry

	// If they are set, the first rows of A were multiplied by left, and the first columns by right.
	left, right Matrix
}

func newElimination(t *task.Task, a Matrix) *elimination {
	a = a.InFractions()
	return &elimination{task: t, source: a, work: a.clone(), rows: Indices(0, a.rows), columns: Indices(0, a.columns)}
}

func (e *elimination) rank() int { return len(e.inverses) }

// eliminate takes its pivots from anywhere.
func eliminate(t *task.Task, a Matrix) *elimination {
	e := newElimination(t, a)
	if rounded, ok := e.work.ring.Kind().(ring.Archimedean); ok && min(a.rows, a.columns) > maxUnbalanced {
		e = balance(t, a, rounded)
	}
	for {
		p, ok := e.search(e.rank(), a.columns)
		if !ok {
			return e
		}
		e.place(p)
		e.step(p.inverse)
	}
}

// eliminateInOrder takes its pivots from the earliest columns, and stops at an obstacle.
func eliminateInOrder(t *task.Task, a Matrix) *elimination {
	e := newElimination(t, a)
	for j := 0; j < a.columns && e.obstacle == nil; j++ {
		if p, ok := e.search(j, j+1); ok {
			e.place(p)
			e.step(p.inverse)
		}
	}
	return e
}

// A pivot is a unit at some place.
type pivot struct {
	i, j    int
	inverse ring.Value
}

// search finds a pivot in a range of the columns of S.
func (e *elimination) search(from, to int) (p pivot, ok bool) {
	p, ok, e.obstacle = e.work.findPivot(e.task, e.rank(), from, to)
	return p, ok
}

// sizeIn returns a function that rises with the absolute value, or nil if r has none.
func sizeIn(r *ring.Ring) func(ring.Value) float64 {
	switch kind := r.Kind().(type) {
	case ring.Archimedean:
		return kind.Log2Bound
	case ring.Valued:
		return func(x ring.Value) float64 { return -float64(kind.Valuation(x)) }
	}
	return nil
}

// findPivot returns the largest non-zero entry from row top down in a range of columns, or if the
// ring has no sizes the first unit. The obstacle is the failure to invert a non-zero entry.
func (a Matrix) findPivot(t *task.Task, top, from, to int) (p pivot, ok bool, obstacle error) {
	kind, size, largest := a.ring.Kind(), sizeIn(a.ring), math.Inf(-1)
	for j := from; j < to; j++ {
		t.Check()
		for i := top; i < a.rows; i++ {
			switch x := a.at(i, j); {
			case size != nil:
				if s := size(x); s > largest && !kind.IsZero(x) {
					p, ok, largest = pivot{i: i, j: j}, true, s
				}
			case !kind.IsZero(x):
				obstacle = task.Try(func() { p = pivot{i, j, kind.Inv(x)} })
				if obstacle == nil {
					return p, true, nil
				}
			}
		}
	}
	if ok {
		p.inverse = kind.Inv(a.at(p.i, p.j))
	}
	return p, ok, obstacle
}

func (a Matrix) swapRows(i, k int) {
	for j, x := range a.row(i) {
		a.set(i, j, a.at(k, j))
		a.set(k, j, x)
	}
}

func (a Matrix) swapColumns(j, k int) {
	for i := range a.rows {
		row := a.row(i)
		row[j], row[k] = row[k], row[j]
	}
}

// place moves a pivot to the corner of S.
func (e *elimination) place(p pivot) {
	k := e.rank()
	if p.i != k {
		e.work.swapRows(p.i, k)
		e.rows[p.i], e.rows[k], e.odd = e.rows[k], e.rows[p.i], !e.odd
	}
	if p.j != k {
		e.work.swapColumns(p.j, k)
		e.columns[p.j], e.columns[k], e.odd = e.columns[k], e.columns[p.j], !e.odd
	}
}

// step clears the column under the corner of S, given the inverse of that.
func (e *elimination) step(inverse ring.Value) {
	k, K := e.rank(), e.work.ring
	for i := k + 1; i < e.work.rows; i++ {
		row := e.work.row(i)
		row[k] = K.Kind().Mul(row[k], inverse)
		addMul(e.task, row[k+1:], K.Elem(row[k]).Neg(), e.work.row(k)[k+1:])
	}
	e.inverses = append(e.inverses, inverse)
}

// remainder returns S.
func (e *elimination) remainder() Matrix {
	return e.work.Pick(Indices(e.rank(), e.work.rows), Indices(e.rank(), e.work.columns))
}

// det returns det A, given a way to find det S.
func (e *elimination) det(ofRemainder func(Matrix) ring.Elem) ring.Elem {
	det := e.work.ring.One()
	if e.rank() < e.work.rows {
		det = ofRemainder(e.remainder())
	}
	for k := range e.rank() {
		det = det.Mul(e.work.At(k, k))
	}
	if e.odd {
		return det.Neg()
	}
	return det
}

// substitute returns the unknowns of the pivots, in their order, that meet the equations of the
// pivots' rows when the other unknowns are 0.
func (e *elimination) substitute(b Matrix) Matrix {
	x, n := b.InFractions().pickRows(e.rows[:e.rank()]), e.rank()
	x.multiplyTop(e.task, e.left)
	for i := range n {
		for k := range i {
			addMul(e.task, x.row(i), e.work.At(i, k).Neg(), x.row(k))
		}
	}
	e.divideByUpper(x)
	x.multiplyTop(e.task, e.right)
	return x
}

// divideByUpper replaces x by U⁻¹x.
func (e *elimination) divideByUpper(x Matrix) {
	for i, inverse := range slices.Backward(e.inverses) {
		for k := i + 1; k < e.rank(); k++ {
			addMul(e.task, x.row(i), e.work.At(i, k).Neg(), x.row(k))
		}
		x.scaleRow(i, inverse)
	}
}

func (a Matrix) scaleRow(i int, c ring.Value) {
	for j, x := range a.row(i) {
		a.set(i, j, a.ring.Kind().Mul(c, x))
	}
}

// solve returns the solution whose free unknowns are 0, if there is one. There is no obstacle.
func (e *elimination) solve(b Matrix) (x Matrix, ok bool) {
	x = Zero(e.work.ring, e.source.columns, b.columns)
	x.setRows(e.columns[:e.rank()], e.substitute(b))
	others := e.rows[e.rank():]
	return x, e.source.pickRows(others).Mul(e.task, x).Equal(b.InFractions().pickRows(others))
}

// echelon writes the other columns in terms of the pivots' columns. That is the echelon form if
// those are the earliest possible, but for the zeros before a pivot, which may be inexact.
func (e *elimination) echelon() Echelon {
	rank := e.rank()
	pivots, free := linalg.SortingOrder(e.columns[:rank]), linalg.SortingOrder(e.columns[rank:])
	z := Echelon{Pivots: linalg.Pick(e.columns, pivots), Free: linalg.Pick(e.columns[rank:], free)}
	if e.left.ring != nil || e.work.columns < e.source.columns { // then work does not hold V
		z.Rest = e.substitute(e.source.pickColumns(z.Free)).pickRows(pivots)
		return z
	}
	rest := e.work.Pick(Indices(0, rank), Indices(rank, e.work.columns))
	e.divideByUpper(rest)
	z.Rest = rest.Pick(pivots, free)
	return z
}
