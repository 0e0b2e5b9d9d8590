package ff

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/group"
)

// Units is the multiplicative group of a field, for package group, which writes it additively.
type Units struct{ F Field }

// Zero returns the neutral element, which is 1.
func (g Units) Zero() Elem { return g.F.One() }

// Equal reports whether a = b.
func (g Units) Equal(a, b Elem) bool { return Equal(a, b) }

// Key returns a hash of a.
func (g Units) Key(a Elem) uint64 { return group.Hash(1, a...) }

// Add returns ab.
func (g Units) Add(a, b Elem) Elem { return Calc(g).Mul(a, b) }

// Mul returns aᵏ.
func (g Units) Mul(k *big.Int, a Elem) Elem {
	z := New(g.F)
	g.F.Pow(z, a, k)
	return z
}

type unitWalks struct {
	F          Field
	at, chosen Vec
	steps      []Elem
}

// Walks returns elements that advance by products of vectors.
func (g Units) Walks(starts, steps []Elem) group.Walks {
	return &unitWalks{g.F, slices.Concat(starts...), NewVec(g.F, len(starts)), steps}
}

func (w *unitWalks) Advance(choices []int) {
	for i, choice := range choices {
		copy(At(w.F, w.chosen, i), w.steps[choice])
	}
	w.F.VecMul(w.at, w.at, w.chosen)
}

func (w *unitWalks) Key(i int) uint64 { return group.Hash(1, At(w.F, w.at, i)...) }
