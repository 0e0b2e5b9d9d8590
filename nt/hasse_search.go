package nt

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/count"
	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A PointMultiple is the point K·P.
type PointMultiple struct {
	K     *big.Int
	Point Point
}

// A HasseSearch is a search of the Hasse interval for a multiple of the order of
// a point P.
type HasseSearch struct {
	Multiple *big.Int // an M in the interval with MP = O

	// BabySteps and GiantSteps count group operations. They leave out the O(log q)
	// that lead to the first giant step, and the unused end of the last batch. A
	// linear search has only giant steps.
	BabySteps, GiantSteps int
	// Babies and Giants are the first 65,536 steps of each kind. The last giant
	// step matches the baby step whose K is its distance from Multiple.
	Babies, Giants []PointMultiple
}

// HasseSearch finds a multiple of the order of P in the Hasse interval, by
// Shanks's baby steps and giant steps in O(q^(1/4)) group operations, and
// returns both tables. [Optimize] switches its refinements, and
// Using(MestreLinear) makes it a linear search. One that would take over an hour
// is refused.
func (P Point) HasseSearch(opts ...Option) (search HasseSearch, err error) {
	defer task.Catch(&err)
	s, E := newSettings(opts), P.Curve()
	M, steps, err := count.Search(s.task, E.flat("HasseSearch"), P.p.Finite(), s.countOptions(true))
	if err != nil {
		return search, err
	}
	boxed := func(m ecff.Multiple) PointMultiple { return PointMultiple{m.K, E.flatPoint(m.Point)} }
	return HasseSearch{M, int(steps.BabySteps), int(steps.GiantSteps), mapSlice(steps.Babies, boxed), mapSlice(steps.Giants, boxed)}, nil
}

func (s HasseSearch) table() *display.Table {
	if s.Multiple == nil {
		return unsetTable()
	}
	table := display.NewTable(
		display.Line{"M = ", s.Multiple, " has MP = O, after ", s.BabySteps, " baby and ", s.GiantSteps, " giant steps"},
		display.LaTeX("j"), display.Line{"baby step ", display.LaTeX("jP")}, display.LaTeX("k"), display.Line{"giant step ", display.LaTeX("kP")})
	table.MaxRows, table.Rest = 40, "the fields Babies and Giants have them"
	for i := range max(len(s.Babies), len(s.Giants)) {
		var row []any
		for _, steps := range [][]PointMultiple{s.Babies, s.Giants} {
			if i < len(steps) {
				row = append(row, steps[i].K, steps[i].Point)
			} else if len(steps) > 0 {
				row = append(row, nil, nil)
			}
		}
		table.Add(row...)
	}
	if len(s.Babies) == 0 {
		table.Caption = display.Line{"M = ", s.Multiple, " has MP = O, after ", s.GiantSteps, " steps"}
		table.Headers = []any{display.LaTeX("k"), display.LaTeX("kP")}
	} else if len(s.Giants) == s.GiantSteps {
		k := s.Giants[len(s.Giants)-1].K
		table.Note = display.Line{"The match: ", k, "·P = ", new(big.Int).Sub(k, s.Multiple), "·P."}
	}
	return table
}

// String writes the two tables side by side, and the match.
func (s HasseSearch) String() string { return s.table().String() }

// HTML shows the two tables side by side, and the match.
func (s HasseSearch) HTML() string { return s.table().HTML() }
