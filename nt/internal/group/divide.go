package group

// Division by n in a cyclic group of order ST, where S has the primes that divide n and T
// the others. The multiple by 1/n mod T is a quotient up to an error of order dividing
// S, and a logarithm in that subgroup removes the error. It is needed only for primes
// of n whose square divides the order (Adleman, Manders and Miller).

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// maxQuotients is the longest list that Divide returns.
const maxQuotients = 256

// Divide solves nx = a in a cyclic group of the given order, from which random draws
// uniformly. It returns all solutions if there are at most 256, and else one.
// It has the limit of [Log].
func Divide[T any](t *task.Task, g Group[T], a T, n, order *big.Int, random func() T) []T {
	count := integer.GCD(n, order)
	multiples := zz.Div(order, count)
	if count.BitLen() > 1 && !isZero(g, g.Mul(multiples, a)) {
		return nil
	}
	// If n is prime to the number of multiples of n, nothing needs factoring.
	many := count.Cmp(zz.Int(maxQuotients)) > 0
	if inverse := inverseMod(n, multiples); inverse != nil && (many || count.BitLen() == 1) {
		return []T{g.Mul(inverse, a)}
	}

	var whole, index []integer.Power // S, and S/count
	coprime := order
	for _, q := range integer.Factor(t, count).Primes {
		v, rest := integer.Remove(coprime, q.P)
		coprime = rest
		whole = append(whole, integer.Power{P: q.P, E: v})
		if v > q.E {
			index = append(index, integer.Power{P: q.P, E: v - q.E})
		}
	}
	_, generators := Invariants(g, CyclicSummands(t, g, whole, func() T { return g.Mul(coprime, random()) }))
	generator := generators[0]

	x := g.Mul(inverseMod(n, coprime), a)
	defect := g.Add(a, g.Mul(zz.Neg(n), x))
	k, _ := Log(t, g, defect, g.Mul(count, generator), index)
	x = g.Add(x, g.Mul(zz.Mul(k, inverseMod(zz.Div(n, count), integer.Product(index))), generator))

	all, step := []T{x}, g.Mul(integer.Product(index), generator)
	for !many && int64(len(all)) < count.Int64() {
		all = append(all, g.Add(all[len(all)-1], step))
	}
	return all
}

// inverseMod returns 1/a mod m, or nil.
func inverseMod(a, m *big.Int) *big.Int {
	if m.BitLen() == 1 {
		return new(big.Int)
	}
	return bigint.ModInverse(new(big.Int), a, m)
}
