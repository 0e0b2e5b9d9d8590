package matrix

// The characteristic polynomial over any ring. Let pₖ be that of the first k rows and columns,
// Aₖ. If the next row is R and then a, and the next column is C and then a, Samuelson's formula is
//
//	pₖ₊₁ = the polynomial part of pₖ·(x − a − Σ R·Aₖʲ·C/xʲ⁺¹).
//
// It never divides, and takes k³ operations for one row (Berkowitz). If the rows so far are
// zero below the subdiagonal, expanding along the last column takes k². So similarities first
// bring as many rows as they can to that form, which is Hessenberg's.

import (
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

const (
	// maxBerkowitz is the most rows for which no other method is quicker.
	maxBerkowitz = 4
	// maxCarefulRows is the most rows that are left to Berkowitz in order to keep p-adic digits.
	maxCarefulRows = 32
)

func (generic) charPoly(t *task.Task, a Matrix) ring.Poly {
	if a.rows > maxBerkowitz {
		if f, ok := charPolyByKronecker(t, a); ok {
			return f
		}
	}
	h, rows := a.InFractions(), 0
	// Where the elements can grow, similarities swell them far beyond the answer.
	if a.rows > maxBerkowitz && a.ring.Properties().Bits > 0 {
		h, rows = hessenberg(t, h)
	}
	return a.ring.NarrowPoly(h.berkowitz(t, h.expandHessenberg(t, rows)))
}

// hessenberg returns a matrix similar to a, and how many of its rows are taken as zero below the subdiagonal.
func hessenberg(t *task.Task, a Matrix) (h Matrix, rows int) {
	h = a.clone()
	for j := range h.rows - 2 {
		k := j + 1
		p, ok, _ := h.findPivot(t, k, j, k)
		if !ok && h.isExactlyZeroFrom(k, j) {
			continue
		}
		if !ok || h.rows-k <= maxCarefulRows && h.losesDigits(p) {
			return h, k + 1
		}
		h.swapRows(p.i, k)
		h.swapColumns(p.i, k)
		factors := make([]ring.Elem, h.rows)
		for i := k + 1; i < h.rows; i++ {
			factors[i] = h.At(i, j).Mul(h.ring.Elem(p.inverse))
			h.set(i, j, h.ring.Zero().Value())
			addMul(t, h.row(i)[k:], factors[i].Neg(), h.row(k)[k:])
		}
		for i := range h.rows {
			t.Check()
			sum := h.At(i, k)
			for l := k + 1; l < h.rows; l++ {
				sum = sum.Add(h.At(i, l).Mul(factors[l]))
			}
			h.set(i, k, sum.Value())
		}
	}
	return h, h.rows
}

// isExactlyZeroFrom reports whether column j is known to be zero from row top down.
func (a Matrix) isExactlyZeroFrom(top, j int) bool {
	for i := top; i < a.rows; i++ {
		if !a.At(i, j).IsExactZero() {
			return false
		}
	}
	return true
}

// losesDigits reports whether the pivot has more than the least valuation of an entry.
func (a Matrix) losesDigits(p pivot) bool {
	valued := a.ring.Valued()
	if valued == nil {
		return false
	}
	v := valued.Valuation(a.at(p.i, p.j))
	for _, x := range a.entries {
		if valued.Valuation(x) < v {
			return true
		}
	}
	return false
}

// expandHessenberg returns pₙ, for n rows in Hessenberg's form.
func (a Matrix) expandHessenberg(t *task.Task, n int) ring.Poly {
	p := Identity(a.ring, n+1) // row k will hold pₖ
	for k := range n {
		next := p.row(k + 1)
		copy(next[1:], p.row(k)[:k])
		// The entry (i, k) has the cofactor pᵢ times the subdiagonal from row i + 1 to row k.
		subdiagonal := a.ring.Int(-1)
		for i := k; i >= 0; i-- {
			addMul(t, next[:i+1], subdiagonal.Mul(a.At(i, k)), p.row(i))
			if i > 0 {
				subdiagonal = subdiagonal.Mul(a.At(i, i-1))
			}
		}
	}
	return a.ring.Poly(p.Row(n)...)
}

// berkowitz returns the characteristic polynomial, given some pₖ.
func (a Matrix) berkowitz(t *task.Task, start ring.Poly) ring.Poly {
	r := a.ring
	p := make([]ring.Value, a.rows+1) // from the highest term down
	for i := range p {
		p[i] = start.Coeff(start.Degree() - i).Value()
	}
	v, next, before := make([]ring.Value, len(p)), make([]ring.Value, len(p)), make([]ring.Value, len(p))
	for k := start.Degree(); k < a.rows; k++ {
		copy(before, p)
		addMul(t, p[1:k+2], a.At(k, k).Neg(), before)
		for i := range k {
			v[i] = a.at(i, k)
		}
		for j := range k {
			// v is Aₖʲ·C. Rows 0 to k give the next v and R·v, and at last only R·v is wanted.
			for i := k; i >= 0 && (i == k || j < k-1); i-- {
				t.Check()
				next[i] = dot(r, a.row(i)[:k], v)
			}
			addMul(t, p[j+2:k+2], r.Elem(next[k]).Neg(), before)
			v, next = next, v
		}
	}
	c := make([]ring.Elem, len(p))
	for i, x := range p {
		c[a.rows-i] = r.Elem(x)
	}
	return r.Poly(c...)
}
