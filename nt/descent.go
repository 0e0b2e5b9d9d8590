package nt

import (
	"fmt"
	"math"
	"math/big"

	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/ecq/descent"
	"github.com/hasse-nt/hasse/nt/internal/ecq/mordell"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zint"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// KnownPoints gives rational points to [Curve.RankBounds] and [Curve.BSD], for when
// their own search does not reach far enough.
func KnownPoints(points ...Point) Option {
	return Option{func(s *settings) { s.knownPoints = append(s.knownPoints, points...) }}
}

// RankBounds are proved bounds on the rank of a curve over Q.
type RankBounds struct {
	Lower, Upper int
	Points       []Point // Lower independent points
}

// String writes the bounds.
func (r RankBounds) String() string {
	if r.Upper == 0 && r.Points == nil {
		return unset
	}
	if r.Lower == r.Upper {
		return fmt.Sprintf("rank = %d", r.Lower)
	}
	return fmt.Sprintf("%d ≤ rank ≤ %d", r.Lower, r.Upper)
}

// LaTeX typesets the bounds.
func (r RankBounds) LaTeX() string {
	if r.Upper == 0 && r.Points == nil {
		return ""
	}
	if r.Lower == r.Upper {
		return fmt.Sprintf(`\operatorname{rank} = %d`, r.Lower)
	}
	return fmt.Sprintf(`%d \le \operatorname{rank} \le %d`, r.Lower, r.Upper)
}

// RankBounds bounds the rank of a curve over Q that has a rational point of order
// 2, by descent through each 2-isogeny. The bounds can differ if the Tate–Shafarevich
// group of one of the curves has elements of order 2, or if a point is too large
// for about a second's search. It factors the discriminant, and takes the options
// [KnownPrimes] and [KnownPoints].
func (E *Curve) RankBounds(opts ...Option) (r RankBounds, err error) {
	defer task.Catch(&err)
	r, _ = E.rational("RankBounds").descend(newSettings(opts))
	return r, nil
}

func (q *rationalCurve) descend(s *settings) (RankBounds, *descent.Isogeny) {
	T := q.torsion()
	if len(T.Points)%2 == 1 {
		panic(task.Faultf("the curve has no rational point of order 2, and so no 2-isogeny to descend through: " +
			"SearchPoints and ReducedBasis give a lower bound, and AnalyticRank the expected rank"))
	}
	found := task.Must(descent.Run(s.task, q.model, T.OfOrderTwo(q.model), math.MaxInt, q.hints(s)...))
	basis := mordell.Basis(s.task, q.model, append(mapSlice(s.knownPoints, q.in), found.Points...), len(T.Points))
	return RankBounds{len(basis), found.Upper, mapSlice(basis, q.out)}, found.Best
}

// DescentSteps is a descent through a 2-isogeny.
type DescentSteps struct {
	Bounds RankBounds
	// Curves are y² = x³ + ax² + bx, isomorphic to the given curve, and its isogenous curve.
	Curves [2]*Curve
	// Quartics has, for each curve, every squarefree d dividing b. If there are over
	// 1024, it has at most that many, all from the Selmer group.
	Quartics [2][]DescentQuartic
}

// A DescentQuartic is what is known of N² = d·M⁴ + a·M²e² + (b/d)·e⁴, whose
// solutions are the points with x = d·M²/e².
type DescentQuartic struct {
	D           *big.Int
	InSelmer    bool     // it has solutions over R and every Q_p
	Obstruction *big.Int // if not, a prime at which it has none; nil stands for R
	Solved      bool     // it has a rational solution
	Point       Point    // from a solution found; O if d is a product of other solved values
}

// RankBoundsSteps is [Curve.RankBounds] with the quartics of the isogeny that gives
// the best upper bound.
func (E *Curve) RankBoundsSteps(opts ...Option) (steps DescentSteps, err error) {
	defer task.Catch(&err)
	bounds, phi := E.rational("RankBoundsSteps").descend(newSettings(opts))
	steps.Bounds = bounds
	for i, side := range phi.Sides {
		steps.Curves[i] = modelCurve(ecq.Cubic(zint.From(side.A), zint.From(side.B), zint.Int{}))
		q := steps.Curves[i].rational("RankBoundsSteps")
		steps.Quartics[i] = mapSlice(side.Verdicts(), func(v descent.Verdict) DescentQuartic {
			return DescentQuartic{v.D, v.InSelmer, v.Obstructed, v.InImage, q.out(v.Point)}
		})
	}
	return steps, nil
}

func (c DescentQuartic) verdict() any {
	switch {
	case !c.InSelmer && c.Obstruction == nil:
		return "no real solution"
	case !c.InSelmer:
		return fmt.Sprintf("no %v-adic solution", c.Obstruction)
	case !c.Solved:
		return "locally soluble; undecided"
	case c.Point.IsZero() && c.D.Cmp(zz.Int(1)) != 0:
		return "a product of solved values"
	}
	return display.Line{"solved by ", c.Point}
}

func (s DescentSteps) table() *display.Table {
	if s.Curves[0] == nil {
		return unsetTable()
	}
	t := display.NewTable(display.Line{"Descent between ", display.LaTeX("E"), ": ", s.Curves[0], " and ", display.LaTeX("E'"), ": ", s.Curves[1]},
		"curve", display.LaTeX("d"), display.LaTeX("N^2"), "verdict")
	for i, quartics := range s.Quartics {
		for _, c := range quartics {
			a, b := s.Curves[i].c.A2.Rat().Num(), s.Curves[i].c.A4.Rat().Num()
			sum := format.Int(c.D).Times(format.Power("M", 4))
			sum = append(sum, format.Int(a).Times(format.Power("M", 2).Times(format.Power("e", 2)))...)
			sum = append(sum, format.Int(new(big.Int).Quo(b, c.D)).Times(format.Power("e", 4))...)
			t.Add(display.LaTeX([]string{"E", "E'"}[i]), c.D, display.LaTeX(sum.LaTeX()), c.verdict())
		}
	}
	t.Note = display.Line{"Proved: ", s.Bounds}
	return t
}

// String writes a row for each quartic.
func (s DescentSteps) String() string { return s.table().String() }

// HTML shows a row for each quartic.
func (s DescentSteps) HTML() string { return s.table().HTML() }
