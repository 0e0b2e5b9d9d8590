package nt

import (
	"github.com/hasse-nt/hasse/nt/internal/ring/reals"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// RealRoots returns the real roots of f ≠ 0 in increasing order, each as often as its multiplicity, in a
// [RealField]. They have the digits of the option [Digits], or else those of f's own field, or 30.
// [Poly.RootsOver] lists each root once. The degree is at most 10,000.
//
// Over Z and Q the list is proved to be complete, however close the roots are: Descartes's rule of signs
// isolates them, and Newton's method refines them. Over a RealField it is refused if the errors of
// the coefficients leave in doubt whether a root is real, as they do at a repeated one.
func (f Poly) RealRoots(opts ...Option) ([]Element, error) { return f.numericalRoots(false, opts) }

// ComplexRoots is [Poly.RealRoots] for all the roots, in a [ComplexField]. The real ones come first, and the
// others follow by |Im|, Re and Im. Aberth's method finds them, with O(n²) operations a step at degree n,
// and Gershgorin's theorem proves them.
//
// If the errors of the coefficients do not separate some roots, they share one value with fewer digits.
func (f Poly) ComplexRoots(opts ...Option) ([]Element, error) { return f.numericalRoots(true, opts) }

func (f Poly) numericalRoots(isComplex bool, opts []Option) (roots []Element, err error) {
	defer task.Catch(&err)
	wanted := argument{complex: isComplex}
	if k := reals.Of(f.inner().Ring()); k != nil {
		wanted.digits = k.Digits
	}
	t, k := fieldFor(opts, wanted)
	return mapSlice(k.RepeatedRoots(t, f.p), element), nil
}

// CountRealRoots returns the number of distinct real roots of f ≠ 0, which is PARI's polsturm. It is
// proved, by the method and within the limits of [Poly.RealRoots].
func (f Poly) CountRealRoots() int { return reals.CountReal(nil, f.inner()) }
