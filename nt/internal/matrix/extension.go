package matrix

import (
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/linalg"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// minCoordinates is the least side at which it pays to take a matrix over R[z]/(h) apart.
const minCoordinates = 4

// reducesLate reports whether r is some R[z]/(h) in which a sum of products is best reduced only once.
func reducesLate(r *ring.Ring) bool { return r.IsExtension() && r.IsExact() && !r.IsFiniteField() }

// dot returns Σ xᵢyᵢ, in a ring with fractions.
func dot(K *ring.Ring, x, y []ring.Value) ring.Value {
	if reducesLate(K) {
		sum := K.Modulus().Ring().Poly()
		for i := range x {
			sum = sum.Add(K.Elem(x[i]).Poly().Mul(K.Elem(y[i]).Poly()))
		}
		return K.AtGen(sum).Value()
	}
	sum, kind := K.Zero().Value(), K.Kind()
	for i := range x {
		sum = kind.Add(sum, kind.Mul(x[i], y[i]))
	}
	return sum
}

// prefersCoordinates reports whether mulByCoordinates is the best way to a·b.
func prefersCoordinates(a, b Matrix) bool {
	r := a.ring
	if !reducesLate(r) {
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

// Kronecker's substitution pays for coefficients of at most so many bits, and is given so many in all.
const maxKroneckerBits, maxKroneckerTotal = 256, 1 << 28

// charPolyByKronecker serves Q[z]/(h), or reports false. It works over Z[z], where a power of 2
// stands for z, and reduces modulo h only at the end.
func charPolyByKronecker(t *task.Task, a Matrix) (f ring.Poly, ok bool) {
	K, n := a.ring.FractionField(), a.rows
	if !reducesLate(K) || !K.Modulus().Ring().IsRational() {
		return f, false
	}
	polys, scale := make([]ring.Poly, len(a.entries)), one
	for k, x := range a.entries {
		t.Check()
		polys[k] = K.Elem(x).Poly()
		_, den := polys[k].Fraction()
		scale = integer.LCM(scale, den)
		if scale.BitLen() > maxKroneckerBits {
			return f, false
		}
	}
	nums, size, terms := make([]zpoly.Poly, len(polys)), 0, 1
	for k, p := range polys {
		nums[k], _ = p.Scale(ring.QQ.SharedInt(scale)).Fraction()
		size, terms = max(size, nums[k].Bits()), max(terms, len(nums[k]))
	}
	// Where |x| = |z| = 1 each row of x − a has a sum of at most n·terms·2^size. The product of those
	// bounds the determinant there, and so its coefficients.
	slot := n*(size+bits.Len(uint(n*terms))) + 2
	if size > maxKroneckerBits || n*n*terms*slot > maxKroneckerTotal {
		return f, false
	}
	z, rows, ones := new(big.Int).Lsh(one, uint(slot)), make(linalg.Ints, n), make([]*big.Int, n)
	for i := range rows {
		t.Check()
		ones[i] = one
		for _, num := range nums[i*n:][:n] {
			rows[i] = append(rows[i], num.Eval(z))
		}
	}
	c := make([]ring.Elem, n+1)
	for i, value := range linalg.CharPoly(t, rows, ones) {
		t.Check()
		c[i] = K.AtGen(ring.QQ.PolyFromZ(zpoly.FromValue(value, slot)).Scale(ring.QQ.SharedInt(scale).Pow(i - n)))
	}
	return a.ring.NarrowPoly(K.Poly(c...)), true
}
