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

func (a Poly) nonzero(operation string) {
	a.exact(operation)
	if a.IsZero() {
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
	a.nonzero("factorisation")
	var factors []Factor
	if r := a.ring; r.finite != nil {
		for _, f := range a.Finite().Factor(t) {
			factors = append(factors, Factor{r.PolyFromFinite(f.Poly), f.Exp})
		}
	} else {
		num, _ := a.Fraction()
		for _, f := range num.Factor(t) {
			p := r.PolyFromZ(f.Poly)
			if r == QQ {
				p = p.Monic()
			}
			factors = append(factors, Factor{p, f.Exp})
		}
	}
	slices.SortFunc(factors, func(f, g Factor) int { return f.Poly.Cmp(g.Poly) })
	return factors
}

// IsIrreducible reports whether a is irreducible over the fraction field.
// Constants are not.
func (a Poly) IsIrreducible(t *task.Task) bool {
	switch {
	case a.Degree() < 1:
		return false
	case a.ring.finite != nil:
		return a.Finite().IsIrreducible(t)
	}
	return a.Factor(t)[0].Poly.Degree() == a.Degree()
}

// Roots returns the distinct roots of a ≠ 0 in its own ring, in the order of
// Elem.Cmp.
func (a Poly) Roots(t *task.Task) []Elem {
	a.nonzero("finding all roots")
	var roots []Elem
	if a.ring.finite != nil {
		for _, x := range a.Finite().Roots(t) {
			roots = append(roots, a.ring.FromLimbs(x))
		}
		return roots
	}
	num, _ := a.Fraction()
	for _, q := range num.RationalRoots(t) {
		if x, err := a.ring.Rat(q); err == nil {
			roots = append(roots, x)
		}
	}
	return roots
}
