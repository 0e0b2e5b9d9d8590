package ring

// Over R and C a function of a series is found term by term, from the equation that it satisfies.
// Newton's iteration would be no quicker, as products are quadratic there, and it would cancel
// the digits of small terms such as xⁿ/n!.

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/task"
)

// exactOrArchimedean is exact, for an operation that can also do with discs.
func (a Poly) exactOrArchimedean(operation string) {
	if a.ring.Archimedean() == nil {
		a.exact(operation)
	}
}

// exactZeros returns how many of the first coefficients of a ≠ 0 are known to be 0.
func (a Poly) exactZeros() (v int) {
	if a.ring.IsExact() {
		return a.Valuation()
	}
	for a.Coeff(v).IsExactZero() {
		v++
	}
	return v
}

// byTerms returns z mod xⁿ, where zₖ = finish(k, Σ weight(k, j)·zₖ₋ⱼ), the sum over 0 < j ≤ reach.
func byTerms(first Elem, n, reach int, weight func(k, j int) Elem, finish func(k int, sum Elem) Elem) Poly {
	r, z := first.ring, []Elem{first}
	if reach > 0 {
		CheckSize(float64(n-1), float64(r.properties.Bits))
		r.CheckProduct(float64(n), float64(reach))
	}
	for k := 1; k < n && reach > 0; k++ {
		task.Poll()
		sum := r.Zero()
		for j := 1; j <= min(k, reach); j++ {
			sum = sum.Add(weight(k, j).Mul(z[k-j]))
		}
		z = append(z, finish(k, sum))
	}
	return r.Poly(z...)
}

// divByTerms solves bz = a, for a b that is not constant.
func (a Poly) divByTerms(b Poly, n int) Poly {
	return byTerms(a.Coeff(0).Div(b.Coeff(0)), n, b.Degree(),
		func(_, j int) Elem { return b.Coeff(j) },
		func(k int, sum Elem) Elem { return a.Coeff(k).Sub(sum).Div(b.Coeff(0)) })
}

// expByTerms solves z′ = a′z, for a(0) = 0.
func (a Poly) expByTerms(n int) Poly {
	slope := a.Derivative()
	return byTerms(a.ring.One(), n, a.Degree(),
		func(_, j int) Elem { return slope.Coeff(j - 1) },
		func(k int, sum Elem) Elem { return sum.DivInt(int64(k)) })
}

// rootByTerms solves e·az′ = a′z.
func (a Poly) rootByTerms(first Elem, e *big.Int, n int) Poly {
	exponent := a.ring.BigInt(e)
	return byTerms(first, n, a.Degree(),
		func(k, j int) Elem { return exponent.MulInt(int64(j - k)).AddInt(int64(j)).Mul(a.Coeff(j)) },
		func(k int, sum Elem) Elem { return sum.Div(exponent.MulInt(int64(k)).Mul(a.Coeff(0))) })
}
