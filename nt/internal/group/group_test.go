package group_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/group"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A product is Z/n₁ × … × Z/nᵣ, with nothing but its law.
type product []uint64

func (g product) each(coordinate func(i int) uint64) []uint64 {
	a := make([]uint64, len(g))
	for i := range a {
		a[i] = coordinate(i) % g[i]
	}
	return a
}

func (g product) Zero() []uint64           { return make([]uint64, len(g)) }
func (g product) Equal(a, b []uint64) bool { return slices.Equal(a, b) }
func (g product) Key(a []uint64) uint64    { return group.Hash(1, a...) }

func (g product) Add(a, b []uint64) []uint64 {
	return g.each(func(i int) uint64 { return a[i] + b[i] })
}

func (g product) Mul(k *big.Int, a []uint64) []uint64 {
	return g.each(func(i int) uint64 { return integer.MulMod64(integer.Mod64(k, g[i]), a[i], g[i]) })
}

func (g product) random(source *rand.Rand) []uint64 {
	return g.each(func(int) uint64 { return source.Uint64() })
}

func (g product) order() []integer.Power {
	n := big.NewInt(1)
	for _, side := range g {
		n.Mul(n, new(big.Int).SetUint64(side))
	}
	return integer.Factor(nil, n).Primes
}

// span lists the subgroup that the generators give.
func (g product) span(generators ...[]uint64) map[string]bool {
	seen, queue := map[string]bool{fmt.Sprint(g.Zero()): true}, [][]uint64{g.Zero()}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, generator := range generators {
			if a := g.Add(queue[0], generator); !seen[fmt.Sprint(a)] {
				seen[fmt.Sprint(a)] = true
				queue = append(queue, a)
			}
		}
	}
	return seen
}

// chains are groups in the form that Invariants returns.
var chains = []product{{2}, {360}, {8, 4, 2}, {16, 16}, {27, 3, 3}, {12, 6, 2, 2}, {25, 5, 5}, {2, 2, 2, 2, 2, 2, 2}, {11, 11, 11}}

func TestStructureAgreesWithEnumeration(t *testing.T) {
	source := rand.New(rand.NewPCG(1, 1))
	for _, g := range slices.Repeat(chains, 4) {
		summands := group.Summands(nil, g, g.order(), func() []uint64 { return g.random(source) })
		orders, generators := group.Invariants(g, summands)
		if fmt.Sprint(orders) != fmt.Sprint(g) || int64(len(g.span(generators...))) != integer.Product(g.order()).Int64() {
			t.Fatalf("%v has the orders %v and the generators %v", g, orders, generators)
		}
		for i, a := range generators {
			if len(g.span(a)) != int(g[i]) {
				t.Errorf("in %v, %v does not have order %d", g, a, g[i])
			}
		}
	}
}

func TestOrdersAndLogarithmsAgreeWithEnumeration(t *testing.T) {
	source := rand.New(rand.NewPCG(2, 2))
	for _, g := range slices.Repeat(chains, 20) {
		base, target := g.random(source), g.random(source)
		if source.IntN(2) == 0 {
			target = g.Mul(big.NewInt(source.Int64()), base)
		}
		multiples, order := g.span(base), group.Order(nil, g, base, g.order())
		if n := integer.Product(order); n.Int64() != int64(len(multiples)) {
			t.Fatalf("in %v, %v has order %d, not %v", g, base, len(multiples), n)
		}
		k, _ := group.Log(nil, g, target, base, order)
		if (k != nil) != multiples[fmt.Sprint(target)] || k != nil && (!g.Equal(g.Mul(k, base), target) || k.Int64() >= int64(len(multiples))) {
			t.Fatalf("in %v, the logarithm of %v to %v is not %v", g, target, base, k)
		}
	}
}

func TestRhoFindsALogarithmOrGivesUp(t *testing.T) {
	const l = 4294967311
	g, order := product{l, l}, []integer.Power{{P: big.NewInt(l), E: 1}}
	if k, _ := group.Log(nil, g, []uint64{3 * 1234567, 1234567}, []uint64{3, 1}, order); k.Int64() != 1234567 {
		t.Errorf("the logarithm is %v", k)
	}
	err := task.Try(func() { group.Log(nil, g, []uint64{1, 0}, []uint64{3, 1}, order) })
	if err == nil || !strings.Contains(err.Error(), "almost surely there is none") {
		t.Errorf("an independent target gives %v", err)
	}
}
