package count

// The group of a curve is Z/n₁ × Z/n₂ with n₂ | n₁ and, by the Weil pairing,
// n₂ | q − 1. So only the primes of gcd(#E, q − 1) can keep it from being cyclic.

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/sylow"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// SecondInvariant returns n₂, with proof, from the order of E. It factors
// gcd(#E, q − 1), which is small for most curves, but not the order.
func SecondInvariant(t *task.Task, E *ec.Curve, order *big.Int, hints ...*big.Int) *big.Int {
	q, random := E.Ring.Field().Order(), task.Rand(groupStream)
	if trace := ecff.Complement(q, order); trace.Mul(trace, trace).Cmp(new(big.Int).Lsh(q, 2)) == 0 {
		return new(big.Int).Sqrt(order) // Frobenius is an integer
	}
	n := big.NewInt(1)
	for _, f := range integer.Factor(t, integer.GCD(order, new(big.Int).Sub(q, n)), hints...).Primes {
		if integer.Valuation(order, f.P) > 1 {
			_, _, _, b := sylow.Basis(t, E, order, f.P, random)
			n.Mul(n, integer.Pow(f.P, b))
		}
	}
	return n
}

// Generators returns independent points of orders n₁ and n₂, from the
// factorisation of the order of E.
func Generators(t *task.Task, E *ec.Curve, order []integer.Power) (P, Q ecff.Point) {
	C, n, random := E.Finite(), integer.Product(order), task.Rand(groupStream)
	for _, f := range order {
		first, second, _, _ := sylow.Basis(t, E, n, f.P, random)
		P, Q = C.Add(P, first), C.Add(Q, second)
	}
	return P, Q
}
