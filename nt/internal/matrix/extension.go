package matrix

import (
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// minCoordinates is the least side at which it pays to take a matrix over R[z]/(h) apart.
const minCoordinates = 4

// prefersCoordinates reports whether mulByCoordinates is the best way to a·b.
func prefersCoordinates(a, b Matrix) bool {
	r := a.ring
	if !r.IsExtension() || !r.IsExact() || r.IsFiniteField() {
		return false
	}
	d := r.Modulus().Degree()
	return min(a.rows, a.columns, b.columns) >= max(minCoordinates, d) && d*d*max(a.rows*b.columns, len(a.entries), len(b.entries)) <= MaxEntries
}

// coordinates returns, for each row of a over R[z]/(h), the d rows of the coefficients of 1, z, ….
func (a Matrix) coordinates(below *ring.Ring, d int) Matrix {
	z := blank(below, a.rows*d, a.columns)
	for i := range a.rows {
		task.Poll()
		for j := range a.columns {
			f := a.At(i, j).Poly()
			for k := range d {
				z.set(i*d+k, j, f.Coeff(k).Value())
			}
		}
	}
	return z
}

// mulByCoordinates takes one product over R, and reduces each entry modulo h only once.
func mulByCoordinates(t *task.Task, a, b Matrix) Matrix {
	K := a.ring.FractionField()
	below, d := K.Modulus().Ring(), K.Modulus().Degree()
	products := a.coordinates(below, d).Mul(t, b.Transpose().coordinates(below, d).Transpose())
	c := make([]ring.Elem, 2*d-1)
	return Of(a.ring, a.rows, b.columns, func(i, j int) ring.Elem {
		for k := range c {
			c[k] = below.Zero()
			for l := max(0, k-d+1); l <= min(k, d-1); l++ {
				c[k] = c[k].Add(products.At(i*d+l, j*d+k-l))
			}
		}
		return K.AtGen(below.Poly(c...))
	})
}
