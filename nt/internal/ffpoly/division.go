package ffpoly

import (
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ff"
)

// InvSeries returns 1/a mod xⁿ, by Newton's iteration. It panics with
// [ff.ErrDivisionByZero] if a(0) is 0.
func (a Poly) InvSeries(n int) Poly {
	z := ff.NewVec(a.F, n)
	ff.InvSeries(a.F, z, a.C)
	return New(a.F, z)
}

// DivRem returns the quotient and remainder of a by b, in a few products. It
// panics with [ff.ErrDivisionByZero] if b is 0.
func (a Poly) DivRem(b Poly) (q, r Poly) {
	F, n := a.F, a.Len()-b.Degree()
	switch {
	case b.IsZero():
		panic(ff.ErrDivisionByZero)
	case n <= 0:
		return Zero(F), a
	case worthPacking(a):
		q, r := a.packed().DivRem(b.packed())
		return unpacked(F, q), unpacked(F, r)
	case min(n, b.Len()) < thresholdsFor(a.F).newton:
		if m, ok := wordsOf(F); ok && len(b.C) <= maxShortDegree {
			z := slices.Clone(a.C)
			m.divide(z, b.C)
			return New(F, z[b.Degree():]), New(F, slices.Clip(z[:b.Degree()]))
		}
		quotient := ff.NewVec(F, n)
		rest := ff.DivRem(F, quotient, slices.Clone(a.C), b.C)
		return New(F, quotient), New(F, rest)
	}
	q = a.Div(b)
	return q, a.Trunc(b.Degree()).Sub(q.MulTrunc(b, b.Degree()))
}

// Div returns the quotient of a by b.
func (a Poly) Div(b Poly) Poly {
	n := a.Len() - b.Degree()
	if min(n, b.Len()) < thresholdsFor(a.F).newton || overTwo(a.F) {
		// Only the first n coefficients of each matter.
		skip := min(n-b.Len(), 0)
		if n <= 0 {
			skip = 0
		}
		q, _ := a.Shift(skip).DivRem(b.Shift(skip))
		return q
	}
	return a.Shift(-b.Degree()).Reverse(n).MulTrunc(b.Reverse(b.Len()).InvSeries(n), n).Reverse(n)
}

// Rem returns the remainder of a by b.
func (a Poly) Rem(b Poly) Poly {
	_, r := a.DivRem(b)
	return r
}
