package nt

import (
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

const maxCyclotomicOrder = 1_000_000

// CyclotomicPolynomial returns the polynomial over Z whose roots are the primitive
// n-th roots of unity, for n ≤ 10⁶. It is ±∏ (1 − xᵈ)^μ(n/d) over the divisors d of n,
// taken as a power series: φ(n)/2 additions for each factor.
func CyclotomicPolynomial(n Number) (f Poly, err error) {
	defer task.Catch(&err)
	order := mustBeWithin(n, "the order", 1, maxCyclotomicOrder)
	return Poly{p: ring.ZZ.PolyFromZ(zpoly.Cyclotomic(order))}, nil
}
