package descent

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// searchBudget bounds the pairs (M, e) of one round of search, over all quartics.
const searchBudget = 1 << 31

// A Result joins the descents through all rational points of order 2.
type Result struct {
	Lower, Upper int
	Best         *Isogeny    // one that gives Upper
	Points       []ecq.Point // they span a group of rank at least Lower
}

// Run descends through each of the points, which have order 2, and searches the
// quartics ever further until the bounds meet, the lower one reaches enough,
// or about a second's work is spent.
func Run(t *task.Task, m *ecq.Model, kernels []ecq.Point, enough int, hints ...*big.Int) (Result, error) {
	var all []*Isogeny
	for _, T := range kernels {
		phi, err := New(t, m, T, hints...)
		if err != nil {
			return Result{}, err
		}
		all = append(all, phi)
		hints = append(append(hints[:len(hints):len(hints)], phi.Sides[0].generators...), phi.Sides[1].generators...)
	}
	bar := t.Start("Searching quartics")
	defer bar.Done()
	for bound := int64(8); ; bound *= 3 {
		bar.Set(-1)
		r, undecided := summarize(all)
		if r.Lower >= min(r.Upper, enough) || int64(undecided+1)*bound*bound > searchBudget {
			for _, phi := range all {
				r.Points = append(r.Points, phi.Points()...)
			}
			return r, nil
		}
		for _, phi := range all {
			phi.Search(t, bound)
		}
	}
}

func summarize(all []*Isogeny) (r Result, undecided int) {
	bestLower := 0
	for _, phi := range all {
		lower, upper := phi.Bounds()
		if r.Best == nil || upper < r.Upper || upper == r.Upper && lower > bestLower {
			r.Best, r.Upper, bestLower = phi, upper, lower
		}
		r.Lower, undecided = max(r.Lower, lower), undecided+phi.Undecided()
	}
	return r, undecided
}
