package dlog

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// OnCurve returns the least k ≥ 0 with k·base = target, or nil if there is
// none, given the exact order of base. The caller has checked that their Weil
// pairing is 1, since rho would search for ever for an independent point.
func OnCurve(t *task.Task, E *ecff.Curve, target, base ecff.Point, order []integer.Power) (*big.Int, []Step) {
	return pohligHellman[ecff.Point](t, curveGroup{E}, target, base, order)
}

// InField returns the least k ≥ 0 with baseᵏ = target, or nil if there is none,
// given the exact order of base.
func InField(t *task.Task, F ff.Field, target, base ff.Elem, order []integer.Power) (*big.Int, []Step) {
	return pohligHellman[ff.Elem](t, unitGroup{F}, target, base, order)
}

type curveGroup struct{ *ecff.Curve }

func (g curveGroup) add(P, Q ecff.Point) ecff.Point          { return g.Add(P, Q) }
func (g curveGroup) mul(k *big.Int, P ecff.Point) ecff.Point { return g.Mul(k, P) }
func (g curveGroup) equal(P, Q ecff.Point) bool              { return P.Equal(Q) }

func (g curveGroup) search(t *task.Task, target, base ecff.Point, n int64) int64 {
	return g.Log(t, target, base, n)
}

type curveWalks struct {
	adder      *ecff.Adder
	at, chosen ecff.Points
	steps      []ecff.Point
}

func (g curveGroup) newWalks(starts, steps []ecff.Point) walks {
	w := &curveWalks{g.NewAdder(), g.NewPoints(len(starts)), g.NewPoints(len(starts)), steps}
	for i, P := range starts {
		w.at.Set(i, P)
	}
	return w
}

func (w *curveWalks) advance(choices []int) {
	for i, choice := range choices {
		w.chosen.Set(i, w.steps[choice])
	}
	w.adder.AddEach(w.at, w.at, w.chosen)
}

func (w *curveWalks) key(i int) uint64 {
	P := w.at.At(i)
	return hash(hash(1, P.X), P.Y)
}

type unitGroup struct{ ff.Field }

func (g unitGroup) equal(a, b ff.Elem) bool { return ff.Equal(a, b) }

func (g unitGroup) add(a, b ff.Elem) ff.Elem {
	z := ff.New(g.Field)
	g.Mul(z, a, b)
	return z
}

func (g unitGroup) mul(k *big.Int, a ff.Elem) ff.Elem {
	z := ff.New(g.Field)
	g.Pow(z, a, k)
	return z
}

func (g unitGroup) search(t *task.Task, target, base ff.Elem, n int64) int64 {
	stride := int64(integer.Sqrt64(uint64(n))) + 1
	babies := map[uint64][]int64{}
	power := slices.Clone(g.One())
	for j := range stride {
		t.Check()
		key := hash(1, power)
		babies[key] = append(babies[key], j)
		g.Mul(power, power, base)
	}
	g.Inv(power, power)
	giant := slices.Clone(target)
	for i := range stride {
		t.Check()
		for _, j := range babies[hash(1, giant)] {
			if ff.Equal(g.mul(big.NewInt(j), base), giant) {
				return (i*stride + j) % n
			}
		}
		g.Mul(giant, giant, power)
	}
	return -1
}

type unitWalks struct {
	F          ff.Field
	at, chosen ff.Vec
	steps      []ff.Elem
}

func (g unitGroup) newWalks(starts, steps []ff.Elem) walks {
	return &unitWalks{g.Field, slices.Concat(starts...), ff.NewVec(g.Field, len(starts)), steps}
}

func (w *unitWalks) advance(choices []int) {
	for i, choice := range choices {
		copy(ff.At(w.F, w.chosen, i), w.steps[choice])
	}
	w.F.VecMul(w.at, w.at, w.chosen)
}

func (w *unitWalks) key(i int) uint64 { return hash(1, ff.At(w.F, w.at, i)) }
