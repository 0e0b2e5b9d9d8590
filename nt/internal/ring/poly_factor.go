package ring

import (
	"cmp"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/task"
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
	form, ok := a.c.(factoring)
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

// IsIrreducible reports whether a is irreducible over the fraction field.
// Constants are not.
func (a Poly) IsIrreducible(t *task.Task) bool {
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
