package reals

import (
	"github.com/hasse-nt/hasse/nt/internal/ball"
	"github.com/hasse-nt/hasse/nt/internal/isolate"
	"github.com/hasse-nt/hasse/nt/internal/matrix"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// Roots returns the distinct roots in k of a polynomial over Z, Q, R or C.
func (k *Field) Roots(t *task.Task, f ring.Poly) (roots []ring.Elem) {
	for _, z := range k.search(t, f) {
		roots = append(roots, k.Wrap(z.Ball))
	}
	return roots
}

// RootsOfExact is Roots for a polynomial over Z.
func (k *Field) RootsOfExact(t *task.Task, _ *ring.Ring, f zpoly.Poly) []ring.Elem {
	return k.Roots(t, ring.ZZ.PolyFromZ(f))
}

// RepeatedRoots is Roots with each as often as its multiplicity.
func (k *Field) RepeatedRoots(t *task.Task, f ring.Poly) (roots []ring.Elem) {
	for _, z := range k.search(t, f) {
		for range z.Count {
			roots = append(roots, k.Wrap(z.Ball))
		}
	}
	return roots
}

func (k *Field) search(t *task.Task, f ring.Poly) []isolate.Root {
	s := isolate.Search{Task: t, Prec: k.prec, RealOnly: !k.Complex}
	if f.Ring().IsRational() {
		num, _ := f.Fraction()
		return s.Exact(num)
	}
	if Of(f.Ring()) == nil {
		panic(f.Ring().Unable("finding real or complex roots"))
	}
	var c []ball.Ball
	for _, a := range f.Coeffs() {
		z := Unwrap(a)
		if s.RealOnly && !z.IsReal() {
			panic(task.Faultf("finding the real roots needs real coefficients, not %v: take all the complex roots", a))
		}
		c = append(c, z)
	}
	return s.Approximate(c)
}

// CountReal returns the number of distinct real roots of a polynomial over Z, Q or R.
func CountReal(t *task.Task, f ring.Poly) int {
	if f.Ring().IsRational() {
		num, _ := f.Fraction()
		return isolate.CountReal(t, num)
	}
	return len(New(1, false).search(t, f))
}

// maxSylvester bounds the rows of Sylvester's matrix.
const maxSylvester = 500

// Resultant is the determinant of Sylvester's matrix. Unlike Euclid's algorithm, that need not tell what is 0.
func (k *Field) Resultant(a, b ring.Poly) ring.Elem {
	m, n := a.Degree(), b.Degree()
	if m+n > maxSylvester {
		panic(task.Faultf("the degrees are too large for a resultant over %v: the limit is %d together", k.ring, maxSylvester))
	}
	return matrix.Of(k.ring, m+n, m+n, func(i, j int) ring.Elem {
		if i < n {
			return a.Coeff(m + i - j)
		}
		return b.Coeff(i - j)
	}).Det(nil)
}
