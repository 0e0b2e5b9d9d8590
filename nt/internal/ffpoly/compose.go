package ffpoly

import (
	"math"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Composer holds the powers 1, g, …, gᵏ modulo f that Brent and Kung's
// composition needs. Then a(g) is a product of matrices, which evaluates each
// block of k coefficients of a at g, and Horner's rule in gᵏ. It is safe for
// concurrent use.
type Composer struct {
	m      *Modulus
	k      int
	powers *ff.Matrix
	stride ff.Multiplier // gᵏ
}

// maxTableLimbs bounds the table of powers, before it is prepared.
const maxTableLimbs = 1 << 22

// Composer prepares for about uses compositions with the inner polynomial g.
// For f of degree n they take 2√(n·uses) products in all, and n² operations in the field each.
func (m *Modulus) Composer(t *task.Task, g Poly, uses int) *Composer {
	return m.composer(t, g, min(int(math.Sqrt(float64(m.Degree()*max(uses, 1)))+0.5), m.Degree()))
}

func (m *Modulus) composer(t *task.Task, g Poly, k int) *Composer {
	F := m.f.F
	size := m.Degree() * F.Limbs()
	k = max(min(k, maxTableLimbs/size), 1)
	table, step := make(ff.Vec, (k+1)*size), m.Multiplier(g).b
	copy(table, F.One())
	copy(table[size:], m.Reduce(g).C)
	for i := 2 * size; i < len(table); i += size {
		t.Check()
		step.Mul(table[i:i+size], table[i-size:i])
	}
	return &Composer{m, k, ff.NewMatrix(F, table[:k*size], m.Degree()), m.ring.Multiplier(table[k*size:])}
}

// Compose returns a(g) mod f.
func (c *Composer) Compose(t *task.Task, a Poly) Poly {
	F, z := a.F, c.m.newResidue()
	size, block := len(z), c.k*F.Limbs()
	blocks := (a.Len() + c.k - 1) / c.k
	batch := min(blocks, max(maxTableLimbs/size/16, 1))
	values := make(ff.Vec, batch*size)
	for end := blocks; end > 0; end -= batch {
		start := max(end-batch, 0)
		c.powers.Apply(values, a.C[start*block:min(end*block, len(a.C))])
		for i := end - 1; i >= start; i-- {
			if t.Check(); i < blocks-1 {
				c.stride.Mul(z, z)
			}
			F.VecAdd(z, z, values[(i-start)*size:][:size])
		}
	}
	return New(F, z)
}

// Compose returns a(g) mod f.
func (m *Modulus) Compose(t *task.Task, a, g Poly) Poly {
	return m.composer(t, g, int(math.Sqrt(float64(a.Len()))+0.5)).Compose(t, a)
}

// compositionCost is about the number of squares modulo f that cost as much as one Compose.
func (m *Modulus) compositionCost() int {
	n := m.Degree()
	if m.f.F.Degree() > 1 {
		return 2*int(math.Sqrt(float64(n))) + n/4 + 2 // the matrix product has no fast kernel here
	}
	return 2*int(math.Sqrt(float64(n))) + 2
}

// frobeniusMap returns the function that raises residues to the power q, for about uses calls, given x^q.
func (m *Modulus) frobeniusMap(t *task.Task, xq Poly, uses int) func(Poly) Poly {
	q := m.f.F.Order()
	if float64(q.BitLen()) <= float64(m.compositionCost())/math.Sqrt(float64(uses)) {
		return func(a Poly) Poly { return m.PowMod(t, a, q) }
	}
	c := m.Composer(t, xq, uses)
	return func(a Poly) Poly { return c.Compose(t, a) }
}

// FrobeniusPower returns x^(qᵏ) mod f for k ≥ 1, given x^q, by at most 2·log₂ k compositions.
func (m *Modulus) FrobeniusPower(t *task.Task, xq Poly, k int) Poly {
	if k == 1 {
		return xq
	}
	h := m.FrobeniusPower(t, xq, k/2)
	if h = m.Compose(t, h, h); k%2 == 1 {
		h = m.frobeniusMap(t, xq, 1)(h)
	}
	return h
}
