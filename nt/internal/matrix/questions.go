package matrix

import (
	"errors"
	"fmt"

	"github.com/hasse-nt/hasse/nt/internal/expr"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A method answers the questions of this file for some rings. A result is over the ring of the
// arguments, but those of echelon and solve are over its fractions.
type method interface {
	mul(t *task.Task, a, b Matrix) Matrix
	det(t *task.Task, a Matrix) ring.Elem
	charPoly(t *task.Task, a Matrix) ring.Poly
	rank(t *task.Task, a Matrix) int
	echelon(t *task.Task, a Matrix) Echelon
	kernel(t *task.Task, a Matrix) Matrix
	solve(t *task.Task, a, b Matrix) (x Matrix, ok bool)
}

// methodFor returns the best method for matrices over r whose shorter side is n.
func methodFor(r *ring.Ring, n int) method {
	switch {
	case n == 0:
		return generic{}
	case r.IsRational():
		return rational{}
	case r.IsFiniteField() && n >= minFlat:
		return flat{r, r.Field()}
	case !isResidues(r):
		return generic{}
	case n >= minPrimeResidues && r.IsField():
		return primeResidues(r)
	}
	return residues{}
}

func (a Matrix) method() method { return methodFor(a.ring, min(a.rows, a.columns)) }

// Det returns the determinant.
func (a Matrix) Det(t *task.Task) ring.Elem {
	// Without pivots, three factors can cancel digits that elimination would keep.
	if n := a.MustBeSquare("the determinant"); n <= 2 || n <= 4 && a.ring.IsExact() {
		return a.expand()
	}
	return a.method().det(t, a)
}

// expand returns the determinant of at most four rows, by Laplace's rule.
func (a Matrix) expand() ring.Elem {
	// minor is that of the rows i and i + 1 in the columns j and k.
	minor := func(i, j, k int) ring.Elem { return a.At(i, j).Mul(a.At(i+1, k)).Sub(a.At(i, k).Mul(a.At(i+1, j))) }
	switch a.rows {
	case 0:
		return a.ring.One()
	case 1:
		return a.At(0, 0)
	case 2:
		return minor(0, 0, 1)
	case 3:
		return a.At(2, 0).Mul(minor(0, 1, 2)).Add(a.At(2, 1).Mul(minor(0, 2, 0))).Add(a.At(2, 2).Mul(minor(0, 0, 1)))
	}
	sum := a.ring.Zero()
	for _, even := range [...][4]int{{0, 1, 2, 3}, {0, 2, 3, 1}, {0, 3, 1, 2}, {1, 2, 0, 3}, {1, 3, 2, 0}, {2, 3, 0, 1}} {
		sum = sum.Add(minor(0, even[0], even[1]).Mul(minor(2, even[2], even[3])))
	}
	return sum
}

// CharPoly returns det(x − a).
func (a Matrix) CharPoly(t *task.Task) ring.Poly {
	if a.MustBeSquare("the characteristic polynomial") <= maxBerkowitz {
		return generic{}.charPoly(t, a)
	}
	return a.method().charPoly(t, a)
}

// Rank returns the rank over the fractions.
func (a Matrix) Rank(t *task.Task) int { return a.method().rank(t, a) }

// An Echelon is a reduced echelon form, known by its columns that hold no pivot.
type Echelon struct {
	Pivots, Free []int  // the columns with a pivot, and the others, both rising
	Rest         Matrix // the free columns of the non-zero rows
}

// Echelon returns the reduced echelon form over the fractions.
func (a Matrix) Echelon(t *task.Task) Echelon { return a.method().echelon(t, a) }

// Matrix writes e out, with so many rows.
func (e Echelon) Matrix(rows int) Matrix {
	K := e.Rest.ring
	z, one := Zero(K, rows, len(e.Pivots)+len(e.Free)), K.One().Value()
	for i, pivot := range e.Pivots {
		z.set(i, pivot, one)
		for k, j := range e.Free {
			z.set(i, j, e.Rest.at(i, k))
		}
	}
	return z
}

// kernel returns the solutions in which one free unknown is 1 and the others are 0.
func (e Echelon) kernel() Matrix {
	K := e.Rest.ring
	z, one := Zero(K, len(e.Pivots)+len(e.Free), len(e.Free)), K.One().Value()
	z.setRows(e.Pivots, e.Rest.Neg())
	for k, j := range e.Free {
		z.set(j, k, one)
	}
	return z
}

// solution reads off the solution whose free unknowns are 0, if e is the form of (a | b) for an
// a with so many columns.
func (e Echelon) solution(unknowns int) (x Matrix, ok bool) {
	rank := len(e.Pivots)
	if rank > 0 && e.Pivots[rank-1] >= unknowns {
		return x, false
	}
	right := e.Rest.pickColumns(Indices(unknowns-rank, len(e.Free)))
	x = Zero(right.ring, unknowns, right.columns)
	x.setRows(e.Pivots, right)
	return x, true
}

// Kernel returns columns that generate {x : ax = 0}. Except over Z/n they are a basis. Over
// a subring other than Z or one with a valuation, they are one of the kernel over the fractions.
func (a Matrix) Kernel(t *task.Task) Matrix {
	CheckSize(a.columns, max(0, a.columns-a.rows), 0)
	return a.method().kernel(t, a)
}

// Solve returns some x over the fractions with ax = b, if there is one.
func (a Matrix) Solve(t *task.Task, b Matrix) (x Matrix, ok bool) {
	if a.rows != b.rows {
		panic(task.Faultf("the matrix has %d rows, and the right side has %d", a.rows, b.rows))
	}
	CheckSize(a.columns, b.columns, 0)
	t.Check()
	if a.suitsCofactors() {
		if x, regular := a.inverseByCofactors(); regular {
			return x.Mul(t, b), true
		}
	}
	return a.method().solve(t, a, b)
}

func (a Matrix) suitsCofactors() bool {
	return a.ring.IsFiniteField() && a.rows == a.columns && (a.rows == 2 || a.rows == 3)
}

// inverseByCofactors is Cramer's rule over a field, for two or three rows.
func (a Matrix) inverseByCofactors() (x Matrix, regular bool) {
	n, kind := a.rows, a.ring.Kind()
	x = blank(a.ring, n, n)
	if e := a.entries; n == 2 {
		copy(x.entries, []ring.Value{e[3], kind.Neg(e[1]), kind.Neg(e[2]), e[0]})
	} else {
		next := [...]int{1, 2, 0, 1}
		for k := range x.entries {
			// In cyclic order, no cofactor has a sign.
			top, bottom, left, right := 3*next[k%3], 3*next[k%3+1], next[k/3], next[k/3+1]
			x.entries[k] = kind.Sub(kind.Mul(e[top+left], e[bottom+right]), kind.Mul(e[top+right], e[bottom+left]))
		}
	}
	det := kind.Mul(x.entries[0], a.entries[0])
	for j := 1; j < n; j++ {
		det = kind.Add(det, kind.Mul(x.entries[j], a.entries[j*n]))
	}
	if kind.IsZero(det) {
		return x, false
	}
	inverse := kind.Inv(det)
	for k, c := range x.entries {
		x.entries[k] = kind.Mul(c, inverse)
	}
	return x, true
}

// Inverse returns 1/a. As for an element, that of integers is over Q, and any
// other stays in its ring if it can.
func (a Matrix) Inverse(t *task.Task) Matrix {
	n := a.MustBeSquare("the inverse")
	if a.suitsCofactors() {
		if x, regular := a.inverseByCofactors(); regular {
			return x
		}
	}
	var x Matrix
	// Over Q the rank spares the long echelon form of a singular matrix beside the identity.
	ok := !a.ring.IsRational() || n < 20 || a.Rank(t) == n
	if ok {
		x, ok = a.Solve(t, Identity(a.ring, n))
	}
	switch {
	case !ok:
		panic(task.Faultf("%w", a.whySingular(t)))
	case a.ring.IsRational():
		return x
	}
	return x.narrow(a.ring)
}

func (a Matrix) whySingular(t *task.Task) error {
	singular := fmt.Errorf("%w: the matrix is singular", expr.ErrDivisionByZero)
	switch {
	case !a.ring.IsExact():
		return fmt.Errorf("%w, as far as its digits tell", singular)
	case a.ring.IsRational() || a.ring.IsFiniteField():
		return singular
	}
	det := a.Det(t)
	switch err := task.Try(func() { det.Inv() }); {
	case !errors.As(err, new(ring.NotInvertible)):
	case det.IsZero():
		return fmt.Errorf("the matrix is singular: %w", err)
	default:
		return fmt.Errorf("the determinant is no unit: %w", err)
	}
	return singular
}
