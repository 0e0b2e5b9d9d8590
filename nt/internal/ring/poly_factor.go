package ring

import (
	"cmp"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// A Factor is Poly^Exp.
type Factor struct {
	Poly Poly
	Exp  int
}

// A factoring form of coefficients knows how to factor a polynomial over r.
type factoring interface {
	factor(t *task.Task, r *Ring) []Factor
	isIrreducible(t *task.Task, r *Ring) bool
	roots(t *task.Task, r *Ring) []Elem
}

func (a Poly) factoring(operation string) factoring {
	a.exact(operation)
	a.nonzero(operation)
	if _, ok := a.ring.kind.(Residues); ok && !a.ring.IsFiniteField() && a.ring.IsField() {
		lift, _ := a.lifted().Fraction()
		return finitePoly{ffpoly.FromBigs(ff.NewPrime(a.ring.Char()), lift)}
	}
	form, ok := a.form().(factoring)
	if !ok {
		panic(a.ring.Unable(operation))
	}
	return form
}

func (a Poly) nonzero(operation string) {
	if a.Degree() < 0 {
		panic(task.Faultf("%s needs a polynomial that is not 0", operation))
	}
}

// Cmp orders polynomials by degree, then by their coefficients from the top.
func (a Poly) Cmp(b Poly) int {
	order := cmp.Compare(a.Degree(), b.Degree())
	for i := a.Degree(); i >= 0 && order == 0; i-- {
		order = a.Coeff(i).Cmp(b.Coeff(i))
	}
	return order
}

// Factor returns the irreducible factors of positive degree of a ≠ 0, in the
// order of Cmp: monic over a field, and over Z primitive with a positive
// leading coefficient.
func (a Poly) Factor(t *task.Task) []Factor {
	factors := a.factoring("factorisation").factor(t, a.ring)
	slices.SortFunc(factors, func(f, g Factor) int { return f.Poly.Cmp(g.Poly) })
	return factors
}

// An IrreducibilityTester cannot factor polynomials, but if it is an exact field it can tell whether they have factors.
type IrreducibilityTester interface {
	IsIrreducible(t *task.Task, f Poly) bool // for a positive degree
}

// IsIrreducible reports whether a is irreducible over the fraction field.
// Constants are not.
func (a Poly) IsIrreducible(t *task.Task) bool {
	if tester, ok := a.ring.fractions.kind.(IrreducibilityTester); ok && a.Degree() >= 1 && a.ring.IsExact() && a.ring.fractions.IsField() {
		return tester.IsIrreducible(t, a.OverField())
	}
	return a.Degree() >= 1 && a.factoring("factorisation").isIrreducible(t, a.ring)
}

// Roots returns the distinct roots of a ≠ 0 in its own ring, in the order of
// Elem.Cmp.
func (a Poly) Roots(t *task.Task) []Elem {
	const operation = "finding all roots"
	if finder, ok := a.ring.kind.(RootFinder); ok {
		a.nonzero(operation)
		return finder.Roots(t, a)
	}
	return a.factoring(operation).roots(t, a.ring)
}

// An ExactRootFinder has inexact elements, but finds the roots of an exact
// polynomial to its full precision, however close they are.
type ExactRootFinder interface {
	// RootsOfExact returns the roots in r, the ring of this kind, of the squarefree f.
	RootsOfExact(t *task.Task, r *Ring, f zpoly.Poly) []Elem
}

// ExactRoots returns the distinct roots in r of a ≠ 0, if a is over Z or Q and r is an [ExactRootFinder].
func (a Poly) ExactRoots(t *task.Task, r *Ring) (roots []Elem, ok bool) {
	finder, ok := r.kind.(ExactRootFinder)
	if !ok || !a.ring.IsRational() {
		return nil, false
	}
	a.nonzero("finding all roots")
	num, _ := a.Fraction()
	return finder.RootsOfExact(t, r, num.SquareFreePart()), true
}
