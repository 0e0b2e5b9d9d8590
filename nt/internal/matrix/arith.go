package matrix

import (
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// IsZero reports whether every entry is 0.
func (a Matrix) IsZero() bool {
	kind := a.ring.Kind()
	return !slices.ContainsFunc(a.entries, func(x ring.Value) bool { return !kind.IsZero(x) })
}

// Equal reports whether a and b have the same shape and entries.
func (a Matrix) Equal(b Matrix) bool {
	return a.rows == b.rows && a.columns == b.columns && slices.EqualFunc(a.entries, b.entries, a.ring.Kind().Equal)
}

// Add returns a + b.
func (a Matrix) Add(b Matrix) Matrix { return a.entrywise(b, "sum", ring.Kind.Add) }

// Sub returns a − b.
func (a Matrix) Sub(b Matrix) Matrix { return a.entrywise(b, "difference", ring.Kind.Sub) }

// Neg returns −a.
func (a Matrix) Neg() Matrix {
	return a.entrywise(a, "", func(kind ring.Kind, x, _ ring.Value) ring.Value { return kind.Neg(x) })
}

// Scale returns c·a.
func (a Matrix) Scale(c ring.Elem) Matrix {
	if bits := bitsOf(c); bits*float64(len(a.entries)) > MaxBits {
		CheckSize(a.rows, a.columns, bits*a.density())
	}
	return a.entrywise(a, "", func(kind ring.Kind, x, _ ring.Value) ring.Value { return kind.Mul(c.Value(), x) })
}

func (a Matrix) entrywise(b Matrix, result string, op func(kind ring.Kind, x, y ring.Value) ring.Value) Matrix {
	if a.rows != b.rows || a.columns != b.columns {
		panic(task.Faultf("a %s matrix and a %s matrix have no %s", a.shape(), b.shape(), result))
	}
	z, kind := blank(a.ring, a.rows, a.columns), a.ring.Kind()
	for i, x := range a.entries {
		if i%16 == 15 {
			task.Poll()
		}
		z.entries[i] = op(kind, x, b.entries[i])
	}
	return z
}

// density returns the share of the entries that are not 0.
func (a Matrix) density() float64 {
	count, kind := 0, a.ring.Kind()
	for _, x := range a.entries {
		if !kind.IsZero(x) {
			count++
		}
	}
	return float64(count) / float64(max(len(a.entries), 1))
}

// Trace returns the sum of the diagonal.
func (a Matrix) Trace() ring.Elem {
	sum := a.ring.Zero()
	for i := range a.MustBeSquare("the trace") {
		sum = sum.Add(a.At(i, i))
	}
	return sum
}

// Mul returns a·b.
func (a Matrix) Mul(t *task.Task, b Matrix) Matrix {
	if a.columns != b.rows {
		panic(task.Faultf("a %s matrix and a %s matrix have no product: %d columns meet %d rows", a.shape(), b.shape(), a.columns, b.rows))
	}
	CheckSize(a.rows, b.columns, float64(a.ring.Properties().Bits))
	if a.ring.Properties().Bits == 0 && a.rows*b.columns > 16 {
		checkProduct(a, b)
	}
	return methodFor(a.ring, min(a.rows, a.columns, b.columns)).mul(t, a, b)
}

// checkProduct refuses a product in a [ring.Growing] ring. An entry is taken to be as long
// as the longest of its row of a and of its column of b together.
func checkProduct(a, b Matrix) {
	rows, columns := make([]float64, a.rows), make([]float64, b.columns)
	for k, x := range a.entries {
		if x.Box != nil {
			rows[k/a.columns] = max(rows[k/a.columns], bitsOf(a.ring.Elem(x)))
		}
	}
	for k, x := range b.entries {
		if x.Box != nil {
			columns[k%b.columns] = max(columns[k%b.columns], bitsOf(b.ring.Elem(x)))
		}
	}
	if bits := mean(rows) + mean(columns); bits*float64(a.rows*b.columns) > MaxBits {
		CheckSize(a.rows, b.columns, bits*min(1, a.density()*b.density()*float64(a.columns)))
	}
}

func mean(x []float64) (m float64) {
	for _, c := range x {
		m += c / float64(len(x))
	}
	return m
}

func (generic) mul(t *task.Task, a, b Matrix) Matrix {
	if prefersCoordinates(a, b) {
		return mulByCoordinates(t, a, b)
	}
	z := Zero(a.ring, a.rows, b.columns)
	for i := range a.rows {
		for k, c := range a.row(i) {
			addMul(t, z.row(i), a.ring.Elem(c), b.row(k))
		}
	}
	return z
}

// addMul adds c·x to z.
func addMul(t *task.Task, z []ring.Value, c ring.Elem, x []ring.Value) {
	if c.IsExactZero() {
		return
	}
	t.Check()
	kind, factor := c.Ring().Kind(), c.Value()
	for j, y := range x[:len(z)] {
		z[j] = kind.Add(z[j], kind.Mul(factor, y))
	}
}
