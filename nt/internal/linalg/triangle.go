package linalg

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A triangle is a basis in echelon form, with positive pivots, of a lattice to
// which vectors are added. Most pivots of a Hermite form are 1, with zeros above
// them, so every loop skips zeros.
type triangle struct {
	task *task.Task
	rows Ints // by the column of the pivot; nil where there is none
	// modulus is nil, or such that the lattice holds its multiple of every vector.
	modulus    *big.Int
	q, r, term big.Int
}

// newTriangle returns modulus·Zⁿ, or the zero lattice for a nil modulus.
func newTriangle(t *task.Task, n int, modulus *big.Int) *triangle {
	h := &triangle{task: t, rows: make(Ints, n), modulus: modulus}
	if modulus != nil {
		h.rows = NewInts(n, n)
		for j, row := range h.rows {
			row[j].Set(modulus)
		}
	}
	return h
}

// subMul takes q·w from v.
func (h *triangle) subMul(v, w []*big.Int, q *big.Int) {
	h.task.Check()
	for k, x := range w {
		if x.Sign() != 0 {
			v[k].Sub(v[k], bigint.Mul(&h.term, q, x))
		}
	}
}

// wrap shortens x by the modulus, if there is one.
func (h *triangle) wrap(x *big.Int) {
	if h.modulus != nil && x.CmpAbs(h.modulus) >= 0 {
		bigint.QuoRem(&h.q, x, h.term.Set(x), h.modulus)
	}
}

// reduceAt brings v[j] into [0, pivot), if column j has a pivot.
func (h *triangle) reduceAt(v []*big.Int, j int) {
	h.wrap(v[j])
	row := h.rows[j]
	if row == nil || v[j].Sign() == 0 || v[j].Sign() > 0 && v[j].Cmp(row[j]) < 0 {
		return
	}
	bigint.DivMod(&h.q, &h.r, v[j], row[j])
	v[j].Set(&h.r)
	h.subMul(v[j+1:], row[j+1:], &h.q)
}

// reduceFrom calls reduceAt for the columns from j on.
func (h *triangle) reduceFrom(v []*big.Int, j int) {
	for ; j < len(v); j++ {
		h.reduceAt(v, j)
	}
}

// add enlarges the lattice by the rows.
func (h *triangle) add(rows Ints) {
	for _, v := range clone(rows) {
		// Without a modulus only a reduced basis keeps the entries short (Kannan and Bachem).
		changed := h.insert(v)
		if h.modulus == nil {
			h.reduceFirst(changed)
		}
	}
}

// insert adds v, which it overwrites or keeps. It returns the column from which all rows are as before.
func (h *triangle) insert(v []*big.Int) (changed int) {
	for j := range v {
		// v is zero before column j.
		h.reduceAt(v, j)
		switch {
		case v[j].Sign() == 0:
			continue
		case h.rows[j] == nil:
			if v[j].Sign() < 0 {
				for _, x := range v[j:] {
					x.Neg(x)
				}
			}
			h.rows[j] = v
			return j + 1
		}
		mix(h.task, h.rows[j][j:], v[j:], gcdStep(h.rows[j][j], v[j]))
		h.reduceFrom(h.rows[j], j+1)
		for _, x := range v[j+1:] {
			h.wrap(x)
		}
		changed = j + 1
	}
	return changed
}

// gcdStep returns a matrix of determinant 1 that takes the column (x, y) to (gcd, 0).
func gcdStep(x, y *big.Int) [2][2]*big.Int {
	g, u, v := new(big.Int), new(big.Int), new(big.Int)
	bigint.XGCD(g, u, v, x, y)
	lower := bigint.DivExact(new(big.Int), y, g)
	return [2][2]*big.Int{{u, v}, {lower.Neg(lower), bigint.DivExact(new(big.Int), x, g)}}
}

// mix multiplies the pair of rows v and w by m, in place.
func mix(t *task.Task, v, w []*big.Int, m [2][2]*big.Int) {
	t.Check()
	var a, b, c, d big.Int
	for k, x := range v {
		if y := w[k]; x.Sign() != 0 || y.Sign() != 0 {
			a.Add(bigint.Mul(&a, m[0][0], x), bigint.Mul(&b, m[0][1], y))
			y.Add(bigint.Mul(&c, m[1][0], x), bigint.Mul(&d, m[1][1], y))
			x.Set(&a)
		}
	}
}

// reduceFirst reduces the rows whose pivots are in the first n columns.
func (h *triangle) reduceFirst(n int) {
	for j, row := range slices.Backward(h.rows[:n]) {
		if row != nil {
			h.reduceFrom(row, j+1)
		}
	}
}

// reduce brings the basis to Hermite's form, and returns it.
func (h *triangle) reduce() Ints {
	h.reduceFirst(len(h.rows))
	return slices.DeleteFunc(slices.Clone(h.rows), func(row []*big.Int) bool { return row == nil })
}

// coordinates returns the rows, which lie in the lattice, in terms of its basis of full rank.
func (h *triangle) coordinates(rows Ints) Ints {
	z := clone(rows)
	for _, v := range z {
		for j, row := range h.rows {
			h.subMul(v[j+1:], row[j+1:], bigint.DivExact(v[j], v[j], row[j]))
		}
	}
	return z
}
