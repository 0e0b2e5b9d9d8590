// Package matrix is linear algebra over any ring.
//
// A [method] does the heavy work, and the ring's properties choose it: package
// linalg for Z, Q and finite fields, and else an elimination that divides only by
// units. Where that finds none it turns to a method without division, or panics with
// the [ring.NotInvertible] that it met. Over an inexact ring, zero means zero as far
// as the digits tell, and the error of each result holds the true value.
//
// Matrices are immutable. Two arguments must have the same ring: [Meet] brings them
// there. What is impossible, or too large, panics with a [task.Fault].
package matrix

import (
	"fmt"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Limits on a matrix, and on those that an algorithm builds on its way.
const (
	MaxEntries = 1 << 24
	MaxBits    = 1 << 32 // of all entries together
)

// A Matrix has entries in one ring. It may have no rows, or no columns.
type Matrix struct {
	ring          *ring.Ring
	rows, columns int
	entries       []ring.Value // row by row
}

// CheckSize refuses a matrix whose entries have so many bits on average.
func CheckSize(rows, columns int, bits float64) {
	switch entries := float64(rows) * float64(columns); {
	case rows < 0 || columns < 0:
		panic(task.Faultf("a matrix cannot be %d×%d", rows, columns))
	case entries > MaxEntries || max(rows, columns) > MaxEntries:
		panic(task.Faultf("a %d×%d matrix is too large: the limit is %d entries", rows, columns, MaxEntries))
	case entries*bits > MaxBits:
		panic(task.Faultf("a %d×%d matrix with entries of %.0f bits is too large: the limit is %d MB", rows, columns, bits, MaxBits>>23))
	}
}

// bitsOf is the Size of x, but quick for an integer.
func bitsOf(x ring.Elem) float64 {
	if _, short := x.Int64(); short {
		return 0
	}
	if x.IsInteger() {
		return float64(x.Int().BitLen())
	}
	return x.Size()
}

// blank returns a matrix whose entries the caller sets.
func blank(r *ring.Ring, rows, columns int) Matrix {
	CheckSize(rows, columns, float64(r.Properties().Bits))
	return Matrix{r, rows, columns, make([]ring.Value, rows*columns)}
}

// Of returns the matrix with the given entries, which lie in r or have its form of value.
func Of(r *ring.Ring, rows, columns int, entry func(i, j int) ring.Elem) Matrix {
	a, growing, bits := blank(r, rows, columns), r.Properties().Bits == 0, 0.0
	for i := range rows {
		task.Poll()
		for j := range columns {
			x := entry(i, j)
			a.set(i, j, x.Value())
			if growing && x.Value().Box != nil {
				bits += bitsOf(x)
			}
			if bits > MaxBits {
				CheckSize(rows, columns, bits/float64(i*columns+j+1))
			}
		}
	}
	return a
}

// Zero returns a zero matrix.
func Zero(r *ring.Ring, rows, columns int) Matrix {
	a, zero := blank(r, rows, columns), r.Zero().Value()
	for i := range a.entries {
		a.entries[i] = zero
	}
	return a
}

// Scalar returns c times the identity.
func Scalar(c ring.Elem, n int) Matrix {
	a := Zero(c.Ring(), n, n)
	for i := range n {
		a.set(i, i, c.Value())
	}
	return a
}

// Identity returns the identity matrix.
func Identity(r *ring.Ring, n int) Matrix { return Scalar(r.One(), n) }

// Ring returns the ring of the entries, which is nil for the zero Matrix.
func (a Matrix) Ring() *ring.Ring { return a.ring }

// Rows returns the number of rows.
func (a Matrix) Rows() int { return a.rows }

// Columns returns the number of columns.
func (a Matrix) Columns() int { return a.columns }

// At returns an entry. The indices are in range.
func (a Matrix) At(i, j int) ring.Elem { return a.ring.Elem(a.at(i, j)) }

func (a Matrix) at(i, j int) ring.Value     { return a.entries[i*a.columns+j] }
func (a Matrix) set(i, j int, x ring.Value) { a.entries[i*a.columns+j] = x }
func (a Matrix) row(i int) []ring.Value     { return a.entries[i*a.columns:][:a.columns] }

func (a Matrix) shape() string { return fmt.Sprintf("%d×%d", a.rows, a.columns) }

// MustBeSquare returns the size of a, and refuses the question unless a is square.
func (a Matrix) MustBeSquare(question string) int {
	if a.rows != a.columns {
		panic(task.Faultf("%s needs a square matrix, and this one is %s", question, a.shape()))
	}
	return a.rows
}

// clone returns a copy whose entries may be set.
func (a Matrix) clone() Matrix {
	a.entries = slices.Clone(a.entries)
	return a
}

// Transpose returns the transpose of a.
func (a Matrix) Transpose() Matrix {
	const tile = 16 // so that both matrices are met a cache line at a time
	z := blank(a.ring, a.columns, a.rows)
	for from := 0; from < a.rows; from += tile {
		for j := range a.columns {
			for i := from; i < min(from+tile, a.rows); i++ {
				z.set(j, i, a.at(i, j))
			}
		}
	}
	return z
}

// Indices returns from, …, to − 1.
func Indices(from, to int) []int {
	indices := make([]int, to-from)
	for i := range indices {
		indices[i] = from + i
	}
	return indices
}

// Pick returns the given rows and columns, in the given order.
func (a Matrix) Pick(rows, columns []int) Matrix {
	z := blank(a.ring, len(rows), len(columns))
	for k, i := range rows {
		to, from := z.row(k), a.row(i)
		for l, j := range columns {
			to[l] = from[j]
		}
	}
	return z
}

func (a Matrix) pickRows(rows []int) Matrix       { return a.Pick(rows, Indices(0, a.columns)) }
func (a Matrix) pickColumns(columns []int) Matrix { return a.Pick(Indices(0, a.rows), columns) }

// setRows writes the rows of b to the given rows of a.
func (a Matrix) setRows(rows []int, b Matrix) {
	for k, i := range rows {
		copy(a.row(i), b.row(k))
	}
}

// padded returns a over as many zero rows as make up the given number.
func (a Matrix) padded(rows int) Matrix {
	if a.rows >= rows {
		return a
	}
	return a.Above(Zero(a.ring, rows-a.rows, a.columns))
}

// Beside returns the matrix (a | b).
func (a Matrix) Beside(b Matrix) Matrix {
	if a.rows != b.rows {
		panic(task.Faultf("a %s matrix cannot stand beside a %s matrix", a.shape(), b.shape()))
	}
	CheckSize(a.rows, a.columns+b.columns, 0)
	return a.adjoin(b)
}

// adjoin is Beside without its limit, for a system whose two sides are each within it.
func (a Matrix) adjoin(b Matrix) Matrix {
	z := Matrix{a.ring, a.rows, a.columns + b.columns, make([]ring.Value, 0, len(a.entries)+len(b.entries))}
	for i := range a.rows {
		z.entries = append(append(z.entries, a.row(i)...), b.row(i)...)
	}
	return z
}

// Above returns the rows of a and then those of b.
func (a Matrix) Above(b Matrix) Matrix {
	if a.columns != b.columns {
		panic(task.Faultf("a %s matrix cannot stand above a %s matrix", a.shape(), b.shape()))
	}
	z := blank(a.ring, a.rows+b.rows, a.columns)
	copy(z.entries, a.entries)
	copy(z.entries[len(a.entries):], b.entries)
	return z
}

// Map returns the matrix over r of the images of the entries.
func (a Matrix) Map(r *ring.Ring, image func(ring.Elem) ring.Elem) Matrix {
	return Of(r, a.rows, a.columns, func(i, j int) ring.Elem { return image(a.At(i, j)) })
}

// InFractions returns a over the fractions of its ring.
func (a Matrix) InFractions() Matrix {
	a.ring = a.ring.FractionField()
	return a
}

// narrow returns a, which is over the fractions of r, over r if its entries lie there.
func (a Matrix) narrow(r *ring.Ring) Matrix {
	subring, ok := r.Kind().(ring.Subring)
	if !ok || !slices.ContainsFunc(a.entries, func(x ring.Value) bool { return !subring.Holds(x) }) {
		a.ring = r
	}
	return a
}

// Admit returns a over r if its entries lie there, and else over the fractions of r.
func (a Matrix) Admit(r *ring.Ring) Matrix {
	K := r.FractionField()
	switch {
	case a.ring == r:
		return a
	case a.ring.FractionField().Equal(K):
		a.ring = K
		return a.narrow(r)
	}
	return a.Map(K, func(x ring.Elem) ring.Elem { return task.Must(K.Convert(x)) }).narrow(r)
}

// Meet returns a and b over the ring in which they combine.
func Meet(a, b Matrix) (x, y Matrix) {
	r := task.Must(ring.Common(a.ring, b.ring))
	x, y = a.Admit(r), b.Admit(r)
	if x.ring != y.ring {
		return x.InFractions(), y.InFractions()
	}
	return x, y
}

// Row returns the entries of a row.
func (a Matrix) Row(i int) []ring.Elem {
	row := make([]ring.Elem, a.columns)
	for j := range row {
		row[j] = a.At(i, j)
	}
	return row
}
