// Package dlog finds discrete logarithms on elliptic curves and among the units of finite rings.
// It chooses between the searches of package group, index calculus and kangaroos.
package dlog

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ecff"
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

// OfPoint answers a question about a curve. If the order is known, the caller has checked as for [OnCurve].
func OfPoint(t *task.Task, E *ecff.Curve, target, base ecff.Point, q Question) Answer {
	return solve[ecff.Point](t, curveGroup{ecff.Group{Curve: E}}, target, base, q)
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
