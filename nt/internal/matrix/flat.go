package matrix

import (
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/linalg"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// The least sides at which it pays to copy the entries to limbs, and to test a modulus for
// being prime first.
const minFlat, minPrimeResidues = 5, 24

// flat is the method of a ring that is the finite field F: a [ring.Flat] one, or Z/p.
type flat struct {
	ring *ring.Ring
	F    ff.Field
}

func primeResidues(r *ring.Ring) flat { return flat{r, ff.NewPrime(r.Char())} }

func (m flat) unbox(a Matrix) linalg.Limbs {
	kind, ok := m.ring.Kind().(ring.Flat)
	if !ok {
		return linalg.Residues(m.F, a.lifts())
	}
	entries := make(ff.Vec, 0, len(a.entries)*m.F.Limbs())
	for _, x := range a.entries {
		entries = kind.AppendLimbs(entries, x)
	}
	return linalg.Limbs{F: m.F, Rows: a.rows, Columns: a.columns, Entries: entries}
}

// box may keep the limbs.
func (m flat) box(a linalg.Limbs) Matrix {
	z, w := blank(m.ring, a.Rows, a.Columns), m.F.Limbs()
	value := func(x ff.Elem) ring.Value { return m.ring.SharedInt(m.F.Big(x)).Value() }
	if kind, ok := m.ring.Kind().(ring.Flat); ok {
		value = kind.FromLimbs
	}
	for i := range z.entries {
		z.entries[i] = value(slices.Clip(a.Entries[i*w:][:w]))
	}
	return z
}

func (m flat) boxAll(v ff.Vec) []ring.Elem {
	return m.box(linalg.Limbs{F: m.F, Rows: 1, Columns: len(v) / m.F.Limbs(), Entries: v}).Row(0)
}

func (m flat) mul(t *task.Task, a, b Matrix) Matrix { return m.box(m.unbox(a).Mul(t, m.unbox(b))) }
func (m flat) det(t *task.Task, a Matrix) ring.Elem { return m.boxAll(m.unbox(a).Det(t))[0] }
func (m flat) rank(t *task.Task, a Matrix) int      { return len(m.unbox(a).Echelon(t).Pivots) }
func (m flat) kernel(t *task.Task, a Matrix) Matrix { return m.echelon(t, a).kernel() }

func (m flat) charPoly(t *task.Task, a Matrix) ring.Poly {
	return m.ring.Poly(m.boxAll(m.unbox(a).CharPoly(t))...)
}

func (m flat) echelon(t *task.Task, a Matrix) Echelon {
	e := m.unbox(a).Echelon(t)
	return Echelon{e.Pivots, e.Free, m.box(e.Rest)}
}

func (m flat) solve(t *task.Task, a, b Matrix) (Matrix, bool) {
	return m.echelon(t, a.adjoin(b)).solution(a.columns)
}
