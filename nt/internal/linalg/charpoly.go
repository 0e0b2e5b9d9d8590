package linalg

// Krylov's method. The vectors v, vA, vA², … span a subspace W that A keeps, and
// their first relation is the characteristic polynomial of A on W. The rest of
// the polynomial is that of A on the quotient by W.

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/limb"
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
	s := limb.Borrow()
	defer s.Return()
	apply := a.prepare(n, 1, s)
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

// CharPoly returns the coefficients of det(xD − a), least first, for a diagonal matrix D of
// positive denominators. They come from their images modulo primes: O(n⁴B) operations on
// words, for entries of B bits.
func CharPoly(t *task.Task, a Ints, denominators []*big.Int) []*big.Int {
	// On the unit circle row i is no longer than dᵢ + |aᵢ|, which is at most √2 times the length of
	// (dᵢ | aᵢ), and no coefficient is larger than all the values there.
	bits := hadamardBits(a, 1)
	integral := MaxBits(denominators) == 1
	if !integral {
		bits = hadamardBits(beside(a, Transpose(Ints{denominators})), 0) + len(a)/2 + 1
	}
	checkAnswer(len(a), bits)
	m := newImages(t, "Characteristic polynomial", len(a), func(t *task.Task, F ff.Field) ff.Vec {
		image := Residues(F, a)
		if integral {
			return image.CharPoly(t)
		}
		lead, inverses := ff.Int(F, 1), Residues(F, Ints{denominators})
		for i := range a {
			F.Mul(lead, lead, inverses.At(0, i))
		}
		if ff.IsZero(lead) {
			return nil
		}
		F.VecInv(inverses.Entries, inverses.Entries)
		for i := range a {
			F.VecScale(image.Row(i), image.Row(i), inverses.At(0, i))
		}
		f := image.CharPoly(t)
		F.VecScale(f, f, lead)
		return f
	})
	defer m.bar.Done()
	m.extend(bits+1, bits+1)
	crt, c := m.remainders(), make([]*big.Int, len(a)+1)
	for i := range c {
		c[i] = crt.at(i)
	}
	return c
}
