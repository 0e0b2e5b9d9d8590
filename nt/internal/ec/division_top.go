package ec

import (
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// PsiSquaredTop returns the first n coefficients of ψₙ², from that of x^(n²−1)
// down, as a polynomial with the top one as its constant term. It costs
// O(log n) products of length n, although ψₙ² has n² coefficients.
//
// The polynomials are homogeneous when x weighs 2 and aᵢ weighs i. So with
// x = 1 and aᵢwⁱ for aᵢ, their top terms are the lowest in w.
func (E *Curve) PsiSquaredTop(n int) ring.Poly {
	weigh := func(a ring.Elem, i int) ring.Poly { return a.Constant().Shift(i) }
	truncated := func(a, b ring.Poly) ring.Poly {
		task.Poll()
		return a.Mul(b).Trunc(2 * n)
	}
	d := newDivision(truncated, E.Ring.PolyFromInts(1), weigh(E.A1, 1), weigh(E.A2, 2), weigh(E.A3, 3), weigh(E.A4, 4), weigh(E.A6, 6))
	series, top := d.PsiSquared(n), make([]ring.Elem, n)
	for i := range top {
		top[i] = series.Coeff(2 * i)
	}
	return E.Ring.Poly(top...)
}
