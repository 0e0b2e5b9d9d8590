package nt

import (
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/ecq/height"
	"github.com/hasse-nt/hasse/nt/internal/ecq/mordell"
	"github.com/hasse-nt/hasse/nt/internal/ecq/periods"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// saturationBound is the limit of the primes that cannot divide the index of BSD's generators.
const saturationBound = 100

// A BSDFormula holds the terms of the conjecture of Birch and Swinnerton-Dyer,
//
//	L⁽ʳ⁾(E, 1)/r! = Ω·Reg·∏c_p·#Ш / #E(Q)_tors².
type BSDFormula struct {
	Rank            NumericalRank
	Leading         Real    // L⁽ʳ⁾(E, 1)/r!
	RealVolume      Real    // Ω, of a minimal model
	Generators      []Point // Rank independent points, saturated at the primes below 100
	Regulator       Real    // of the generators
	TamagawaProduct *big.Int
	TorsionOrder    *big.Int
	AnalyticSha     Real // the value of #Ш that makes the formula true
}

// BSD computes the terms of the formula for a curve over Q, and solves it for the
// order of the Tate–Shafarevich group. That order is conjectural, and assumes that
// the generators have no index above 100.
//
// It needs as many independent points as the analytic rank. It looks for them up
// to naive height 10⁶ and by descent, and else fails: give them with [KnownPoints].
// It also takes the options [Digits] and [KnownPrimes].
func (E *Curve) BSD(opts ...Option) (f BSDFormula, err error) {
	defer task.Catch(&err)
	q, s := E.rational("BSD"), newSettings(opts)
	known := mapSlice(s.knownPoints, q.in)
	term, g, p := q.leadingTerm(s), q.reduction(s), s.precision()
	onto := g.Minimal()
	bits, rank, minimal := p.bits+32, int(term.Rank), onto.To
	fine := precision{p.digits, bits}
	volume, T := fine.relative(periods.Of(minimal, bits).RealVolume()), q.torsion().Along(onto)
	product := term.Coefficient.Mul(len(T.Points) * len(T.Points)).Div(volume).Div(g.Tamagawa.View())

	basis := task.Must(mordell.Find(s.task, minimal, T, rank, onto.ApplyAll(known), q.hints(s)...))
	if len(basis) != rank {
		return f, fmt.Errorf("found %d independent points, but the analytic rank is %d: give generators with KnownPoints "+
			"(their regulator times the order of Sha should be %.6f)", len(basis), rank, product)
	}
	basis = mordell.Saturate(s.task, minimal, basis, T, saturationBound)
	regulator := fine.relative(height.Regulator(s.task, minimal, basis, bits))
	return BSDFormula{term.Rank, term.Coefficient, volume, mapSlice(onto.Inverse().ApplyAll(basis), q.out),
		regulator, g.Tamagawa.Big(), zz.Int(len(T.Points)), product.Div(regulator)}, nil
}

func (f BSDFormula) table() *display.Table {
	if f.TorsionOrder == nil {
		return unsetTable()
	}
	t := display.NewTable("The formula of Birch and Swinnerton-Dyer", "term", "symbol", "value")
	t.Add("analytic rank", display.LaTeX("r"), f.Rank)
	t.Add("leading coefficient", display.LaTeX(`L^{(r)}(E, 1)/r!`), f.Leading)
	t.Add("real volume", display.LaTeX(`\Omega`), f.RealVolume)
	for i, P := range f.Generators {
		t.Add("generator", display.LaTeX(fmt.Sprintf("P_{%d}", i+1)), P)
	}
	t.Add("regulator", display.LaTeX(`\mathrm{Reg}`), f.Regulator)
	t.Add("Tamagawa product", display.LaTeX(`\prod c_p`), f.TamagawaProduct)
	t.Add("order of torsion", display.LaTeX(`\#T`), f.TorsionOrder)
	t.Add("analytic order of Sha", "#Ш", f.AnalyticSha)
	note := "The last row is the order of Sha only if the conjecture holds."
	if len(f.Generators) > 0 {
		note += fmt.Sprintf(" The generators are saturated at the primes below %d.", saturationBound)
	}
	t.Note = note
	return t
}

// String writes a row for each term.
func (f BSDFormula) String() string { return f.table().String() }

// HTML shows a row for each term.
func (f BSDFormula) HTML() string { return f.table().HTML() }
