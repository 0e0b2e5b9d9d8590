package matrix

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/expr"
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
	CheckSize(a.rows, a.columns, c.Size()*a.density())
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
	if a.ring.Properties().Bits == 0 {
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
			rows[k/a.columns] = max(rows[k/a.columns], a.ring.Elem(x).Size())
		}
	}
	for k, x := range b.entries {
		if x.Box != nil {
			columns[k%b.columns] = max(columns[k%b.columns], b.ring.Elem(x).Size())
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

// mul is the product by its definition.
func (generic) mul(t *task.Task, a, b Matrix) Matrix {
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

// Pow returns aᵉ, by squaring and multiplying.
func (a Matrix) Pow(t *task.Task, e *big.Int) Matrix {
	n := a.MustBeSquare("a power")
	switch e.Sign() {
	case -1:
		return a.Inverse(t).Pow(t, new(big.Int).Neg(e))
	case 0:
		return Identity(a.ring, n)
	}
	z, size := a, 0.0
	for i := e.BitLen() - 2; i >= 0; i-- {
		if a.ring.Properties().Bits == 0 {
			size = z.checkGrowth(size, i+1)
		}
		z = z.Mul(t, z)
		if e.Bit(i) == 1 {
			z = z.Mul(t, a)
		}
	}
	return z
}

// checkGrowth returns the size of the trace of a power, and refuses if that would pass the
// limits after so many more squarings. A trace that has begun to double in length shows an
// eigenvalue that is no root of unity. A long entry shows nothing: think of (1 c; 0 1).
func (a Matrix) checkGrowth(before float64, squarings int) float64 {
	size := a.Trace().Size()
	if before < 1<<10 || size < 1.5*before {
		return size
	}
	bits := size * float64(uint64(1)<<min(squarings, 62))
	if bits > expr.MaxBits {
		panic(task.Faultf("the power is too large: the limit is %d bits an entry", expr.MaxBits))
	}
	CheckSize(a.rows, a.columns, bits*a.density())
	return size
}
