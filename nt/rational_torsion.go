package nt

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/ecq/torsion"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// Torsion returns the torsion subgroup of a curve over Q. It bounds the order by
// counting points modulo small primes and finds the rational roots of division
// polynomials p-adically, so it factors nothing.
func (E *Curve) Torsion() Group {
	q := E.rational("Torsion")
	return q.group(q.torsion())
}

func (q *rationalCurve) torsion() torsion.Group {
	return remembered(q.curve, "torsion", func() torsion.Group { return torsion.Of(nil, q.model) })
}

// group wraps the torsion subgroup of the model.
func (q *rationalCurve) group(g torsion.Group) Group {
	n := slices.Concat(g.Invariants, []int{1, 1})
	return Group{curve: q.curve, n1: zz.Int(n[0]), n2: zz.Int(n[1]), torsion: &g}
}

// NagellLutzSteps is the torsion subgroup found by the theorem of Nagell and Lutz.
type NagellLutzSteps struct {
	Group        Group    // on the given curve
	Model        *Curve   // y² = f(x) over Z: the given equation, if it has that form
	Discriminant *big.Int // of f
	Candidates   []NagellLutzCandidate
}

// A NagellLutzCandidate is a value Y ≥ 0 that the theorem allows, with an integer X
// such that (X, Y) lies on the model.
type NagellLutzCandidate struct {
	X, Y  *big.Int // X is nil if there is none
	Order int      // of (X, Y); 0 if it is infinite or there is no X
}

// TorsionNagellLutz finds the torsion subgroup of a curve over Q from the fact
// that a torsion point of y² = f(x) has integer coordinates, with y = 0 or y²
// dividing the discriminant of f. It factors that, takes the option [KnownPrimes],
// and refuses more than a million candidates.
func (E *Curve) TorsionNagellLutz(opts ...Option) (steps NagellLutzSteps, err error) {
	defer task.Catch(&err)
	q, s := E.rational("TorsionNagellLutz"), newSettings(opts)
	g, candidates, err := torsion.NagellLutz(s.task, q.model, q.hints(s)...)
	if err != nil {
		return steps, err
	}
	cubic, _ := q.model.CompleteSquare()
	return NagellLutzSteps{q.group(g), modelCurve(cubic), cubic.Disc.Over(16).Big(),
		mapSlice(candidates, func(c torsion.Candidate) NagellLutzCandidate { return NagellLutzCandidate(c) })}, nil
}

func (s NagellLutzSteps) table() *display.Table {
	if s.Model == nil {
		return unsetTable()
	}
	t := display.NewTable(display.Line{"Nagell–Lutz on ", s.Model, ", whose cubic has discriminant ", s.Discriminant},
		display.LaTeX(`\pm y`), display.LaTeX("x"), "order")
	for _, c := range s.Candidates {
		switch {
		case c.X == nil:
			t.Add(c.Y, "no integer", nil)
		case c.Order == 0:
			t.Add(c.Y, c.X, "infinite")
		default:
			t.Add(c.Y, c.X, c.Order)
		}
	}
	t.Note = display.Line{"Torsion of the given curve: ", s.Group}
	return t
}

// String writes a row for each candidate.
func (s NagellLutzSteps) String() string { return s.table().String() }

// HTML shows a row for each candidate.
func (s NagellLutzSteps) HTML() string { return s.table().HTML() }

// DoudSteps is the torsion subgroup found by Doud's analytic method.
type DoudSteps struct {
	Group  Group  // on the given curve
	Model  *Curve // y² = f(x) over Z: the given equation, if it has that form
	Bound  int    // a multiple of the order, from counts modulo small primes
	Trials []DoudTrial
}

// A DoudTrial is a real point of order N of the model, at z = ω₁/N + I·ω₁/2 + J·ω₂/2.
type DoudTrial struct {
	N, I, J int
	X       Real
	Y       *big.Int // nil unless the point is rational, and X therefore an integer
}

// TorsionDoud finds the torsion subgroup of a curve over Q by evaluating ℘ at
// fractions of the periods, and checking exactly each x that rounds to an
// integer. It factors nothing.
func (E *Curve) TorsionDoud(opts ...Option) (steps DoudSteps, err error) {
	defer task.Catch(&err)
	q := E.rational("TorsionDoud")
	g, trials := torsion.Doud(newSettings(opts).task, q.model)
	cubic, _ := q.model.CompleteSquare()
	return DoudSteps{q.group(g), modelCurve(cubic), torsion.Bound(q.model),
		mapSlice(trials, func(t torsion.Trial) DoudTrial {
			return DoudTrial{t.N, t.I, t.J, Real{withDigits(12 + max(t.X.WithPrec(48).Exponent(), 0)*3/10).complex(t.X)}, t.Y}
		})}, nil
}

func (s DoudSteps) table() *display.Table {
	if s.Model == nil {
		return unsetTable()
	}
	t := display.NewTable(display.Line{"Doud's method on ", s.Model, fmt.Sprintf(": the order divides %d", s.Bound)},
		"order", display.LaTeX("z"), display.LaTeX("x(z)"), "rational point")
	for _, trial := range s.Trials {
		z := fmt.Sprintf(`\omega_1/%d`, trial.N) + strings.Repeat(` + \omega_1/2`, trial.I) + strings.Repeat(` + \omega_2/2`, trial.J)
		if trial.N == 2 && trial.I == 1 {
			z = `\omega_2/2`
		}
		var point any = "none"
		if trial.Y != nil {
			point = task.Must(s.Model.Point(trial.X.Round(), trial.Y))
		}
		t.Add(trial.N, display.LaTeX(z), trial.X, point)
	}
	t.Note = display.Line{"Torsion of the given curve: ", s.Group}
	return t
}

// String writes a row for each point tried.
func (s DoudSteps) String() string { return s.table().String() }

// HTML shows a row for each point tried.
func (s DoudSteps) HTML() string { return s.table().HTML() }
