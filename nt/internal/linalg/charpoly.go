package linalg

// Krylov's method. The vectors v, vA, vA², … span a subspace W that A keeps, and
// their first relation is the characteristic polynomial of A on W. The rest of
// the polynomial is that of A on the quotient by W.

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// CharPoly returns the coefficients of det(x − a), least first, in O(n³) operations.
func (a Limbs) CharPoly(t *task.Task) ff.Vec {
	F := a.F
	f := slices.Clone(F.One())
	for a.Rows > 0 {
		span, relation := a.orbit(t)
		product := make(ff.Vec, len(f)+len(relation)-F.Limbs())
		F.PolyMul(product, f, relation)
		f = product
		if span.Rows == a.Rows {
			break
		}
		// The unit vectors of the free columns are a basis of the quotient.
		e := span.Echelon(t)
		images := NewLimbs(F, len(e.Free), a.Columns)
		for k, i := range e.Free {
			copy(images.Row(k), a.Row(i))
		}
		a = images.pick(e.Free)
		a.addProduct(t, images.pick(e.Pivots), e.Rest, F.VecSub)
	}
	return f
}

// orbit returns the independent vectors v, vA, … for the first unit vector, and
// the monic polynomial of their relation with the next.
func (a Limbs) orbit(t *task.Task) (span Limbs, relation ff.Vec) {
	F, n := a.F, a.Rows
	apply := a.prepare(n)
	vectors := NewLimbs(F, n+1, n)
	copy(vectors.At(0, 0), F.One())
	// The lengths tried are (n + 1)/4ᵏ, so the work follows the length that is needed.
	shift := 0
	for (n+1)>>(shift+2) >= 4 {
		shift += 2
	}
	for known := 1; ; shift -= 2 {
		for ; known < (n+1)>>shift; known++ {
			t.Check()
			apply(vectors.Row(known), vectors.Row(known-1))
		}
		if e := vectors.band(0, known).Transpose().Echelon(t); len(e.Free) > 0 {
			relation = e.Rest.pick([]int{0}).Entries
			F.VecNeg(relation, relation)
			return vectors.band(0, len(e.Pivots)), append(relation, F.One()...)
		}
	}
}

// CharPoly returns the coefficients of det(x − a), least first, from their
// images modulo primes: O(n⁴B) operations on words, for entries of B bits.
func CharPoly(t *task.Task, a Ints) []*big.Int {
	// A coefficient is a sum of principal minors, so it is at most Π (1 + |row|).
	bits := hadamardBits(a, 1)
	m := newImages(t, "Characteristic polynomial", len(a), func(t *task.Task, F ff.Field) ff.Vec { return Residues(F, a).CharPoly(t) })
	defer m.bar.Done()
	m.extend(bits+1, bits+1)
	crt, c := m.remainders(), make([]*big.Int, len(a)+1)
	for i := range c {
		c[i] = crt.at(i)
	}
	return c
}
