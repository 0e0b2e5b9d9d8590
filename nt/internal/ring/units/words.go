package units

// The units modulo a word n, in words. Modulo an odd pᵉ they are cyclic. Their part of
// order pᵉ⁻¹ has the generator 1 + p. For lᵏ ‖ p − 1, any a that is no l-th power modulo p
// gives the generator a^(φ/lᵏ) of the part of order lᵏ. Modulo 2ᵉ, −1 and 5 generate.

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Structure is [Group.Structure] for the units of r, with the hints of [Of].
func Structure(t *task.Task, r *ring.Ring, hints []*big.Int) (orders []*big.Int, generators []ring.Elem) {
	if _, ok := r.Kind().(ring.Residues); !ok || !r.Char().IsInt64() {
		return Of(t, r, hints).Structure(t)
	}
	n := r.Char().Uint64()
	summands := appendSummands(make([]wordSummand, 0, 32), n)
	slices.SortFunc(summands, func(a, b wordSummand) int {
		return cmp.Or(cmp.Compare(a.prime, b.prime), cmp.Compare(b.order, a.order))
	})
	// Invariant i is the product of summand i of each prime.
	joined, place := make([]wordSummand, 0, 16), 0
	for i, s := range summands {
		if i > 0 && s.prime != summands[i-1].prime {
			place = 0
		}
		if place == len(joined) {
			joined = append(joined, wordSummand{order: 1, generator: 1})
		}
		joined[place].order *= s.order
		joined[place].generator = integer.MulMod64(joined[place].generator, s.generator, n)
		place++
	}
	words, generators := make([]uint64, len(joined)), make([]ring.Elem, len(joined))
	for i, s := range joined {
		words[i], generators[i] = s.order, r.Int(int64(s.generator))
	}
	return bigint.Words(words), generators
}

// A wordSummand is a cyclic group whose order is a power of the prime.
type wordSummand struct{ prime, order, generator uint64 }

// appendSummands appends subgroups whose direct sum is the units modulo n.
func appendSummands(all []wordSummand, n uint64) []wordSummand {
	for _, q := range new(integer.Factors64).Of(n) {
		first := len(all)
		power, _ := integer.Pow64(q.P, q.E)
		all = appendLocalSummands(all, q.P, power)
		// Each generator becomes 1 modulo the rest of n.
		rest := n / power
		inverse, _ := integer.InvMod64(rest, power)
		for i, s := range all[first:] {
			all[first+i].generator = 1 + rest*integer.MulMod64(s.generator-1, inverse, power)
		}
	}
	return all
}

// appendLocalSummands is appendSummands for a power of the prime p.
func appendLocalSummands(all []wordSummand, p, power uint64) []wordSummand {
	if p == 2 {
		if power > 4 {
			all = append(all, wordSummand{2, power / 4, 5})
		}
		if power > 2 {
			all = append(all, wordSummand{2, 2, power - 1})
		}
		return all
	}
	if power > p {
		all = append(all, wordSummand{p, power / p, 1 + p})
	}
	m, phi := limb.NewMod(power), power/p*(p-1)
	for _, l := range new(integer.Factors64).Of(p - 1) {
		order, _ := integer.Pow64(l.P, l.E)
		// The search ends below p, so a is a unit.
		for a := uint64(2); ; a++ {
			if g := m.Pow(m.To(a), phi/order); m.Pow(g, order/l.P) != m.One {
				all = append(all, wordSummand{l.P, order, m.From(g)})
				break
			}
		}
	}
	return all
}
