// Package dlog finds discrete logarithms on elliptic curves and in finite fields: it
// gives package group their searches and walks on flat limbs.
package dlog

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/group"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// OnCurve returns the least k ≥ 0 with k·base = target, or nil if there is
// none, given the exact order of base. The caller has checked that their Weil
// pairing is 1, since rho cannot tell an independent point.
func OnCurve(t *task.Task, E *ecff.Curve, target, base ecff.Point, order []integer.Power) (*big.Int, []group.Step) {
	return group.Log[ecff.Point](t, curveGroup{ecff.Group{Curve: E}}, target, base, order)
}

// InField returns the least k ≥ 0 with baseᵏ = target, or nil if there is none,
// given the exact order of base.
func InField(t *task.Task, F ff.Field, target, base ff.Elem, order []integer.Power) (*big.Int, []group.Step) {
	return group.Log[ff.Elem](t, unitGroup{F}, target, base, order)
}

type curveGroup struct{ ecff.Group }

func (g curveGroup) Search(t *task.Task, target, base ecff.Point, n int64) int64 {
	return g.Log(t, target, base, n)
}

type curveWalks struct {
	adder      *ecff.Adder
	at, chosen ecff.Points
	steps      []ecff.Point
}

func (g curveGroup) Walks(starts, steps []ecff.Point) group.Walks {
	w := &curveWalks{g.NewAdder(), g.NewPoints(len(starts)), g.NewPoints(len(starts)), steps}
	for i, P := range starts {
		w.at.Set(i, P)
	}
	return w
}

func (w *curveWalks) Advance(choices []int) {
	for i, choice := range choices {
		w.chosen.Set(i, w.steps[choice])
	}
	w.adder.AddEach(w.at, w.at, w.chosen)
}

func (w *curveWalks) Key(i int) uint64 { return w.at.At(i).Key() }

// A unitGroup is the multiplicative group of a finite field.
type unitGroup struct{ F ff.Field }

func (g unitGroup) Zero() ff.Elem            { return g.F.One() }
func (g unitGroup) Equal(a, b ff.Elem) bool  { return ff.Equal(a, b) }
func (g unitGroup) Key(a ff.Elem) uint64     { return group.Hash(1, a...) }
func (g unitGroup) Add(a, b ff.Elem) ff.Elem { return ff.Calc{F: g.F}.Mul(a, b) }

func (g unitGroup) Mul(k *big.Int, a ff.Elem) ff.Elem {
	z := ff.New(g.F)
	g.F.Pow(z, a, k)
	return z
}

type unitWalks struct {
	F          ff.Field
	at, chosen ff.Vec
	steps      []ff.Elem
}

func (g unitGroup) Walks(starts, steps []ff.Elem) group.Walks {
	return &unitWalks{g.F, slices.Concat(starts...), ff.NewVec(g.F, len(starts)), steps}
}

func (w *unitWalks) Advance(choices []int) {
	for i, choice := range choices {
		copy(ff.At(w.F, w.chosen, i), w.steps[choice])
	}
	w.F.VecMul(w.at, w.at, w.chosen)
}

func (w *unitWalks) Key(i int) uint64 { return group.Hash(1, ff.At(w.F, w.at, i)...) }
