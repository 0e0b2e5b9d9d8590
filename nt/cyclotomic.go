package nt

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

const maxCyclotomicOrder = 1_000_000

// CyclotomicPolynomial returns the polynomial over Z whose roots are the primitive
// n-th roots of unity, for n ≤ 10⁶. It is ±∏ (1 − xᵈ)^μ(n/d) over the divisors d of n,
// taken as a power series: φ(n) additions for each factor.
func CyclotomicPolynomial(n Number) (f Poly, err error) {
	defer task.Catch(&err)
	order := mustBeWithin(n, "the order", 1, maxCyclotomicOrder)
	if order == 1 {
		return Polynomial(ZZ, "x - 1")
	}
	c := make([]*big.Int, task.Must(EulerPhi(order)).Int64()+1)
	for i := range c {
		c[i] = new(big.Int)
	}
	c[0].SetInt64(1)
	for _, divisor := range task.Must(Divisors(order)) {
		task.Poll()
		switch d := int(divisor.Int64()); task.Must(Moebius(order / d)) {
		case 1:
			for i := len(c) - 1; i >= d; i-- {
				c[i].Sub(c[i], c[i-d])
			}
		case -1:
			for i := d; i < len(c); i++ {
				c[i].Add(c[i], c[i-d])
			}
		}
	}
	return Poly{p: ring.ZZ.PolyFromZ(zpoly.New(c...))}, nil
}
