package nt

import (
	"errors"

	"github.com/hasse-nt/hasse/nt/internal/task"
)

// DivisionPoints returns all Q with nQ = P for the multiplier n, over Q or the curve's
// finite field, by increasing x. So E.Zero().DivisionPoints(n) is the rational part of E[n]. It
// finds the roots of a polynomial of degree about n², with the limits of
// [Curve.DivisionPolynomial].
func (P Point) DivisionPoints(multiplier Number, opts ...Option) (points []Point, err error) {
	defer task.Catch(&err)
	E, n := P.Curve(), mustSmall(multiplier, "n")
	E.global("DivisionPoints")
	if n == 0 {
		return nil, errors.New("a point cannot be divided by 0")
	}
	f := task.Must(E.DivisionPolynomial(n, opts...))
	if P.IsZero() {
		points = append(points, P)
	} else {
		psiSquared := f.Mul(f)
		if n%2 == 0 {
			psiSquared = psiSquared.Quo(task.Must(E.DivisionPolynomial(2)))
		}
		f = task.Must(E.DivisionPhi(n, opts...)).Sub(psiSquared.Mul(P.X()))
	}
	for _, x := range f.roots(newSettings(opts).task) {
		q, ok := E.c.LiftX(x.v)
		if !ok {
			continue
		}
		Q := E.point(q)
		if Q.Mul(n).Equal(P) {
			points = append(points, Q)
		}
		if R := Q.Neg(); !R.Equal(Q) && R.Mul(n).Equal(P) {
			points = append(points, R)
		}
	}
	return points, nil
}
