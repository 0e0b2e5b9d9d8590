package group

// Elements of an ℓ-group are independent exactly if their bottoms are, where the
// bottom of an element of order ℓʰ is its multiple by ℓʰ⁻¹. The bottoms lie in a
// vector space over GF(ℓ), so a basis is built by a kind of Gaussian elimination.

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// A Summand is a cyclic subgroup whose order is a prime power.
type Summand[T any] struct {
	Generator T
	Order     integer.Power
	bottom    T
}

// summand returns the subgroup that a generates, given that its order is a power of l.
func summand[T any](t *task.Task, g Group[T], a T, l *big.Int) Summand[T] {
	s := Summand[T]{Generator: a, Order: integer.Power{P: l}}
	for ; !isZero(g, a); a = g.Mul(l, a) {
		t.Check()
		s.bottom = a
		s.Order.E++
	}
	return s
}

// Summands returns subgroups whose direct sum is the group of the given order, from
// which random draws uniformly. The result is proved. A cyclic part costs a few
// multiplications. A part (Z/ℓ)ʳ costs about ℓ^((r−1)/2) additions, and is refused
// when ℓʳ⁻¹ passes 2⁴⁰.
func Summands[T any](t *task.Task, g Group[T], order []integer.Power, random func() T) (all []Summand[T]) {
	n := integer.Product(order)
	for _, part := range order {
		cofactor := new(big.Int).Div(n, integer.Pow(part.P, part.E))
		var basis []Summand[T]
		for length(basis) < part.E {
			basis = insert(t, g, basis, summand(t, g, g.Mul(cofactor, random()), part.P), part.E)
		}
		all = append(all, basis...)
	}
	return all
}

// CyclicSummands is [Summands] for a group that is known to be cyclic, and has no limit. At
// least half of the elements of each part generate it.
func CyclicSummands[T any](t *task.Task, g Group[T], order []integer.Power, random func() T) (all []Summand[T]) {
	n := integer.Product(order)
	for _, part := range order {
		cofactor, toBottom := zz.Div(n, integer.Pow(part.P, part.E)), integer.Pow(part.P, part.E-1)
		s := Summand[T]{Order: part, bottom: g.Zero()}
		for isZero(g, s.bottom) {
			t.Check()
			s.Generator = g.Mul(cofactor, random())
			s.bottom = g.Mul(toBottom, s.Generator)
		}
		all = append(all, s)
	}
	return all
}

// length returns the e for which a basis spans ℓᵉ elements.
func length[T any](basis []Summand[T]) (e int) {
	for _, s := range basis {
		e += s.Order.E
	}
	return e
}

// insert returns a basis of what x and the basis span, in a group of ℓ^full elements.
func insert[T any](t *task.Task, g Group[T], basis []Summand[T], x Summand[T], full int) []Summand[T] {
	l := x.Order.P
	if x.Order.E == full {
		return []Summand[T]{x}
	}
	for x.Order.E > 0 && length(basis) < full {
		bottoms := make([]T, len(basis))
		for i, s := range basis {
			bottoms[i] = s.bottom
		}
		c, dependent := coordinates(t, g, x.bottom, bottoms, l)
		if !dependent {
			return append(basis, x)
		}
		shortest := -1
		for i, s := range basis {
			if c[i] != 0 && (shortest < 0 || s.Order.E < basis[shortest].Order.E) {
				shortest = i
			}
		}
		if basis[shortest].Order.E < x.Order.E {
			// The bottoms stay independent, and the basis spans more.
			basis[shortest], x = x, basis[shortest]
			continue
		}
		// Multiples of the basis have the same bottom as x, so the difference has a lower order.
		a := x.Generator
		for i, s := range basis {
			if c[i] != 0 {
				k := new(big.Int).Mul(big.NewInt(-c[i]), integer.Pow(l, s.Order.E-x.Order.E))
				a = g.Add(a, g.Mul(k, s.Generator))
			}
		}
		x = summand(t, g, a, l)
	}
	return basis
}

// Invariants joins independent summands into as few cyclic groups as possible. It
// returns their orders, each a multiple of the next, and their generators.
func Invariants[T any](g Group[T], summands []Summand[T]) (orders []*big.Int, generators []T) {
	sorted := slices.Clone(summands)
	slices.SortStableFunc(sorted, func(a, b Summand[T]) int {
		return cmp.Or(a.Order.P.Cmp(b.Order.P), b.Order.E-a.Order.E)
	})
	place := 0 // among the summands of one prime
	for i, s := range sorted {
		if i > 0 && s.Order.P.Cmp(sorted[i-1].Order.P) != 0 {
			place = 0
		}
		if place == len(orders) {
			orders = append(orders, big.NewInt(1))
			generators = append(generators, g.Zero())
		}
		orders[place].Mul(orders[place], integer.Pow(s.Order.P, s.Order.E))
		generators[place] = g.Add(generators[place], s.Generator)
		place++
	}
	return orders, generators
}
