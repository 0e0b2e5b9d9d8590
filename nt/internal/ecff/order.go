package ecff

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Product returns the integer with the given factorisation.
func Product(powers []integer.Power) *big.Int {
	n := big.NewInt(1)
	for _, f := range powers {
		if f.E == 1 {
			n.Mul(n, f.P)
		} else {
			n.Mul(n, integer.Pow(f.P, f.E))
		}
	}
	return n
}

// Order returns the factorisation of the order of P, given that of a multiple
// of it. Splitting the primes in halves, it takes O(log r) multiplications of
// full length for r primes, where trying each in turn takes r.
func (E *Curve) Order(t *task.Task, P Point, multiple []integer.Power) []integer.Power {
	t.Check()
	if P.IsZero() {
		return nil
	}
	if len(multiple) == 1 {
		f := integer.Power{P: multiple[0].P, E: 1}
		for ; f.E < multiple[0].E; f.E++ {
			if P = E.Mul(f.P, P); P.IsZero() {
				break
			}
		}
		return []integer.Power{f}
	}
	low, high := multiple[:len(multiple)/2], multiple[len(multiple)/2:]
	return slices.Concat(E.Order(t, E.Mul(Product(high), P), low), E.Order(t, E.Mul(Product(low), P), high))
}

// Log returns the k in [0, n) with kP = Q, or −1 if there is none, where n is
// the order of P. It takes O(√n) additions.
func (E *Curve) Log(t *task.Task, Q, P Point, n int64) int64 {
	s := Search{Range: Range{new(big.Int), one, n}, Tactics: Tactics{Balanced: true, Negation: true}}
	return s.solve(t, E, func(k int64) Point { return E.Sub(E.MulInt(k, P), Q) }, P)
}
