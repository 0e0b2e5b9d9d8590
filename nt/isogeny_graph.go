package nt

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/isogeny"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// An IsogenyGraph has a curve for each isomorphism class over the field that
// isogenies of some prime degrees reach, and an edge for each kernel. A twist is
// a different curve, even though it has the same j-invariant.
type IsogenyGraph struct {
	Curves []*Curve // the first is where the search began
	Edges  []IsogenyEdge
	// Levels says how far each curve lies below the crater, if the graph is a
	// volcano: for one prime ℓ ≠ p, and an ordinary curve. Otherwise it is nil.
	Levels []int
}

// An IsogenyEdge leads from Curves[From] to Curves[To].
type IsogenyEdge struct {
	From, To int
	Degree   int
	Isogeny  Isogeny
}

// IsogenyGraph returns the curves, up to 2000, that chains of separable isogenies
// reach from E. Their degree is a prime, or a slice of primes.
func (E *Curve) IsogenyGraph(degree Number, opts ...Option) (G IsogenyGraph, err error) {
	defer task.Catch(&err)
	primes := mapSlice(mustInts(degree), func(l *big.Int) int { return mustSmall(l, "the degree") })
	return E.isogenyGraph(newSettings(opts), slices.Compact(slices.Sorted(slices.Values(primes)))), nil
}

// IsogenyClass returns all curves isogenous to a curve over Q, and the isogenies
// of prime degree between them. The equations are Vélu's, and need not be minimal.
func (E *Curve) IsogenyClass(opts ...Option) (G IsogenyGraph, err error) {
	defer task.Catch(&err)
	if !E.c.Ring.IsRational() {
		return G, fmt.Errorf("an isogeny class needs a curve over QQ, not over %v: IsogenyGraph takes chosen degrees", E.c.Ring)
	}
	return E.isogenyGraph(newSettings(opts), isogeny.RationalPrimes()), nil
}

// IsIsogenous reports whether an isogeny over their field joins E and F. Over a finite
// field it compares their orders, by Tate's theorem, and over Q it searches
// [Curve.IsogenyClass].
func (E *Curve) IsIsogenous(F *Curve) bool {
	E.global("IsIsogenous")
	if E.checkField(F); E.c.Ring.IsFiniteField() {
		return E.Order().Cmp(F.Order()) == 0
	}
	return slices.ContainsFunc(E.isogenyGraph(newSettings(nil), isogeny.RationalPrimes()).Curves, F.IsIsomorphic)
}

func (E *Curve) isogenyGraph(s *settings, primes []int) (G IsogenyGraph) {
	K, c := E.global("IsogenyGraph").Ring, E.isogenyContext(s)
	g := isogeny.Explore(c, E.c, primes)
	G.Curves = append([]*Curve{E}, mapSlice(g.Curves[1:], curve)...)
	for _, e := range g.Edges {
		G.Edges = append(G.Edges, IsogenyEdge{e.From, e.To, int(e.Map.Degree.Int64()), Isogeny{from: G.Curves[e.From], to: G.Curves[e.To], m: e.Map}})
	}
	if K.IsFiniteField() && len(primes) == 1 && !K.HasChar(int64(primes[0])) && !E.IsSupersingular() {
		G.Levels = g.Levels(primes[0])
	}
	return G
}

func (G IsogenyGraph) table() *display.Table {
	if G.Curves == nil {
		return unsetTable()
	}
	table := display.NewTable(fmt.Sprintf("Curves: %d. Isogenies: %d.", len(G.Curves), len(G.Edges)),
		"", "curve", display.LaTeX("j"), "isogenous to (degree)")
	if G.Levels != nil {
		table.Headers = append(table.Headers, "level")
	}
	table.Rest = "range over Curves and Edges"
	targets := make([][]string, len(G.Curves))
	for _, e := range G.Edges {
		targets[e.From] = append(targets[e.From], fmt.Sprintf("%d (%d)", e.To, e.Degree))
	}
	for i, E := range G.Curves {
		row := []any{i, E.c, E.J(), strings.Join(targets[i], ", ")}
		if G.Levels != nil {
			row = append(row, G.Levels[i])
		}
		table.Add(row...)
	}
	return table
}

// String writes a row for each curve.
func (G IsogenyGraph) String() string { return G.table().String() }

// HTML shows a row for each curve.
func (G IsogenyGraph) HTML() string { return G.table().HTML() }
