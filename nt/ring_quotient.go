package nt

import (
	"fmt"

	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/ring/finite"
	"github.com/hasse-nt/hasse/nt/internal/ring/quotient"
	"github.com/hasse-nt/hasse/nt/internal/ring/zmod"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Zmod returns the ring Z/n, for n ≥ 2. For a prime of up to 16,384 bits that is [GF](n).
//
// An inverse that does not exist fails with a [*NotInvertibleError], which carries a
// factor of n. Only square roots, roots of polynomials, orders and logarithms factor n,
// once for each ring. Z/n maps into any ring in which n is 0.
func Zmod(n Number) (R Ring, err error) {
	defer task.Catch(&err)
	m := mustInt(n)
	switch {
	case m.Sign() <= 0 || m.BitLen() == 1:
		return R, fmt.Errorf("the modulus must be at least 2, not %v", m)
	case m.BitLen() <= maxPrimeBits && integer.IsPrime(m):
		return Ring{r: finite.Default(nil, m, 1)}, nil
	}
	return Ring{r: zmod.New(m)}, nil
}

// QuotientRing returns R[x]/(h), for a polynomial h over any ring R whose leading
// coefficient is a unit. Its generator is the class of h's variable, and has that name.
// Degrees, norms and traces refer to R, its [Ring.BaseRing].
//
// The modulus need not be irreducible: an inverse that does not exist fails with a
// [*NotInvertibleError], which carries a factor of h. Elements map on to R[x]/(g) for a
// factor g. To factor polynomials or count points over a finite field, make it with [GF]
// or [Ring.Extension] instead.
func QuotientRing(h Poly) (S Ring, err error) {
	defer task.Catch(&err)
	return Ring{r: task.Must(quotient.New(h.inner(), h.Variable()))}, nil
}
