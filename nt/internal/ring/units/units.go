// Package units is the multiplicative group of a finite ring.
//
// Such a ring is a product of local rings. One with qᵉ elements and the residue field
// GF(q) has (q − 1)qᵉ⁻¹ units. Package group does the rest.
package units

import (
	"cmp"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/group"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Law is the product of the units of a ring, as a [group.Group].
type Law struct{ *ring.Ring }

// Zero returns the neutral element, which is 1.
func (g Law) Zero() ring.Elem { return g.One() }

// Add returns ab.
func (Law) Add(a, b ring.Elem) ring.Elem { return a.Mul(b) }

// Mul returns aᵏ.
func (Law) Mul(k *big.Int, a ring.Elem) ring.Elem { return a.PowBig(k) }

// Equal reports whether a = b.
func (Law) Equal(a, b ring.Elem) bool { return a.Equal(b) }

// Key returns a hash of a.
func (Law) Key(a ring.Elem) uint64 { return hash(1, a) }

func hash(h uint64, a ring.Elem) uint64 {
	switch r := a.Ring(); {
	case a.Value().Box == nil:
		return group.Hash(h, a.Value().Word)
	case r.IsFiniteField():
		return group.Hash(h, a.Limbs()...)
	case r.IsExtension():
		for _, c := range a.Poly().Coeffs() {
			h = hash(h, c)
		}
		return h
	}
	for _, word := range task.Must(a.Lift()).Int().Bits() {
		h = group.Hash(h, uint64(word))
	}
	return h
}

// Order returns the factorisation of the order of a, given that of a multiple of it.
func Order(t *task.Task, a ring.Elem, multiple []integer.Power) []integer.Power {
	return group.Order[ring.Elem](t, Law{a.Ring()}, a, multiple)
}

// A Group is the units of a finite ring, whose number has been factored.
type Group struct {
	Annihilator []integer.Power // a multiple of the order of every unit
	ring        *ring.Ring
	parts       []part
}

// A part is the units that are 1 in all local rings but one.
type part struct {
	local      ring.LocalPart
	idempotent ring.Elem
	order      []integer.Power
}

// Of returns the units of a finite ring. It factors the modulus, and each q − 1, for
// which it tries the hints first. The ring keeps the result.
func Of(t *task.Task, r *ring.Ring, hints []*big.Int) Group {
	if known, ok := r.Units.Load().(Group); ok {
		return known
	}
	splitter, ok := r.Kind().(ring.Splitter)
	if !ok {
		panic(r.Unable("the group of units"))
	}
	G := Group{ring: r}
	for _, local := range splitter.LocalParts(t, hints) {
		order := residueUnits(t, local, hints)
		if local.Length > 1 {
			order = append(order, integer.Power{P: local.P, E: local.Degree * (local.Length - 1)})
		}
		G.parts = append(G.parts, part{local, r.Elem(local.Idempotent), order})
	}
	G.Annihilator = leastCommonMultiple(G.parts)
	r.Units.Store(G)
	return G
}

// residueUnits factors q − 1. The numbers pᵈ − 1 that divide it split most of it.
func residueUnits(t *task.Task, local ring.LocalPart, hints []*big.Int) []integer.Power {
	units := func(d int) *big.Int { return new(big.Int).Sub(integer.Pow(local.P, d), big.NewInt(1)) }
	hints = slices.Clone(hints)
	for d := 1; d < local.Degree; d++ {
		if local.Degree%d == 0 {
			hints = append(hints, units(d))
		}
	}
	return integer.Factor(t, units(local.Degree), hints...).Primes
}

// leastCommonMultiple returns that of the orders of the parts.
func leastCommonMultiple(parts []part) []integer.Power {
	var all []integer.Power
	for _, p := range parts {
		all = append(all, p.order...)
	}
	// Of each prime, the highest power comes first and stays.
	slices.SortFunc(all, func(a, b integer.Power) int { return cmp.Or(a.P.Cmp(b.P), b.E-a.E) })
	return slices.CompactFunc(all, func(a, b integer.Power) bool { return a.P.Cmp(b.P) == 0 })
}

// Structure returns independent generators and their orders, each a multiple of the next.
// The cost and limit of [group.Summands] apply to each local ring on its own.
func (G Group) Structure(t *task.Task) (orders []*big.Int, generators []ring.Elem) {
	source := task.Rand(0x756e697473)
	var summands []group.Summand[ring.Elem]
	for _, p := range G.parts {
		summands = append(summands, p.summands(t, source)...)
	}
	return group.Invariants[ring.Elem](Law{G.ring}, summands)
}

// summands searches only where the shape of the part is not known. The units of a field are
// cyclic, and so are those modulo pᵉ, except that −1 and 5 generate those modulo 2ᵉ.
func (p part) summands(t *task.Task, source *rand.Rand) []group.Summand[ring.Elem] {
	r := p.idempotent.Ring()
	law := Law{r}
	project := func(a ring.Elem) ring.Elem { return a.SubInt(1).Mul(p.idempotent).AddInt(1) }
	random := func() ring.Elem {
		for {
			t.Check()
			if a := project(r.Random(source)); a.IsUnit() {
				return a
			}
		}
	}
	_, isResidues := r.Kind().(ring.Residues)
	switch e := p.local.Length; {
	case isResidues && p.local.P.Bit(0) == 0 && e > 2:
		return []group.Summand[ring.Elem]{
			{Generator: project(r.Int(5)), Order: integer.Power{P: p.local.P, E: e - 2}},
			{Generator: project(r.Int(-1)), Order: integer.Power{P: p.local.P, E: 1}},
		}
	case isResidues || e == 1:
		return group.CyclicSummands[ring.Elem](t, law, p.order, random)
	}
	return group.Summands[ring.Elem](t, law, p.order, random)
}
