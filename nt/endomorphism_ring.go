package nt

import (
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/cm"
	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// An EndomorphismRing is that of an ordinary curve over a finite field: an order in an imaginary quadratic field.
type EndomorphismRing struct {
	Discriminant            *big.Int // Conductor² times the fundamental one
	FundamentalDiscriminant *big.Int
	Conductor               *big.Int // its index in the maximal order, which divides that of Z[π]
	FrobeniusConductor      *big.Int // the index of Z[π] in the maximal order
}

// EndomorphismRing returns that of an ordinary curve over a finite field, with proof. It counts the points and factors
// t² − 4q = v²D, and takes [KnownPrimes]. For each prime ℓ of v it then finds the curve's level in the volcano of degree ℓ:
// by a shortest path to the floor (Kohel); for a larger ℓ by the roots of one modular equation; and past 271 by testing a
// relation of the class group with small isogenies (Bisson and Sutherland).
//
// If v has a prime factor above 1009, the orders that have to be tested may have discriminants of up to 40 digits.
func (E *Curve) EndomorphismRing(opts ...Option) (O EndomorphismRing, err error) {
	r, err := E.EndomorphismRingSteps(opts...)
	return r.Ring, err
}

// String names the order by its discriminant and conductor.
func (O EndomorphismRing) String() string {
	if O.Discriminant == nil || O.Conductor == nil {
		return unset
	}
	if O.Conductor.BitLen() == 1 {
		return fmt.Sprintf("the maximal order of discriminant %v", O.Discriminant)
	}
	return fmt.Sprintf("the order of discriminant %v and conductor %v", O.Discriminant, O.Conductor)
}

// VolcanoSteps is an endomorphism ring with its working.
type VolcanoSteps struct {
	Ring  EndomorphismRing
	Trace *big.Int
	Steps []VolcanoStep // none for j = 0 and 1728, whose automorphisms generate the maximal order
}

// A VolcanoStep is the place of a curve among its isogenies of one prime degree.
type VolcanoStep struct {
	Prime  *big.Int
	Depth  int       // of the volcano: the exponent of the prime in the conductor of Z[π]
	Level  int       // of the curve below the crater: the exponent in the conductor of its ring
	Method string    // "path", "splitting" or "relation"
	Path   []Element // by the first method, the j-invariants from the curve's down to the floor
}

// EndomorphismRingSteps is [Curve.EndomorphismRing] with its working.
func (E *Curve) EndomorphismRingSteps(opts ...Option) (r VolcanoSteps, err error) {
	defer task.Catch(&err)
	s, C := newSettings(opts), E.flat("EndomorphismRing")
	trace := ecff.Complement(C.F.Order(), E.order(s, "EndomorphismRing"))
	if integer.Divides(C.F.Char(), trace) {
		return r, errors.New("the curve is supersingular, so its endomorphisms are an order in a quaternion algebra: EndomorphismRing takes an ordinary curve")
	}
	e := cm.EndomorphismRing(s.task, C.F, C.J(), trace, func(n *big.Int) []integer.Power { return s.factor(n).Primes })
	r.Ring, r.Trace = EndomorphismRing{zz.Term(1, e.D, e.Conductor, e.Conductor), e.D, e.Conductor, e.V}, trace
	methods := [...]string{cm.Walk: "path", cm.Splitting: "splitting", cm.Relation: "relation"}
	for _, l := range e.Levels {
		path := mapSlice(l.Path, func(j ff.Elem) Element { return element(E.c.Ring.FromLimbs(j)) })
		r.Steps = append(r.Steps, VolcanoStep{new(big.Int).Set(l.Prime), l.Depth, l.Level, methods[l.Way], path})
	}
	return r, nil
}

func (r VolcanoSteps) table() *display.Table {
	if r.Trace == nil {
		return unsetTable()
	}
	caption := display.Line{"The trace is ", r.Trace, ", and ", display.LaTeX("t^2 - 4q = v^2 D"), " with ",
		display.LaTeX("v"), " = ", r.Ring.FrobeniusConductor, " and ", display.LaTeX("D"), " = ", r.Ring.FundamentalDiscriminant}
	t := display.NewTable(caption, display.LaTeX(`\ell`), "depth", "level", "found by")
	for _, s := range r.Steps {
		how := "the path to the floor " + strings.Join(mapSlice(s.Path, Element.String), " → ")
		switch {
		case s.Method == "splitting":
			how = "the number of roots of a modular equation"
		case s.Method == "relation":
			how = "relations in the class groups of the possible orders"
		case len(s.Path) == 1:
			how = "its single isogeny: it lies on the floor"
		}
		t.Add(s.Prime, s.Depth, s.Level, how)
	}
	t.Note = "The endomorphism ring is " + r.Ring.String() + "."
	return t
}

// String returns the steps as a table of plain text.
func (r VolcanoSteps) String() string { return r.table().String() }

// HTML returns the steps as a table.
func (r VolcanoSteps) HTML() string { return r.table().HTML() }
