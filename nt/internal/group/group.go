// Package group finds orders, logarithms, roots and structure in any finite abelian group,
// from its law alone. A group that has faster searches offers them by the optional
// interfaces [Searcher] and [Walker].
package group

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Group is written additively. Its methods never change an element.
type Group[T any] interface {
	Zero() T
	Add(a, b T) T
	Mul(k *big.Int, a T) T // for k of either sign
	Equal(a, b T) bool
	Key(a T) uint64 // depends only on the value of a, and looks random: see [Hash]
}

// A Searcher has its own baby steps and giant steps.
type Searcher[T any] interface {
	// Search returns the logarithm to a base of order n, or −1.
	Search(t *task.Task, target, base T, n int64) int64
}

// A Walker advances many elements at less cost than one at a time.
type Walker[T any] interface {
	Walks(starts, steps []T) Walks
}

// Walks are elements that advance together.
type Walks interface {
	Advance(choices []int) // adds step choices[i] to element i
	Key(i int) uint64      // that of element i
}

// Hash stirs limbs into the key h. A new key starts from 1.
func Hash(h uint64, limbs ...uint64) uint64 {
	for _, limb := range limbs {
		h = (h ^ limb) * 0x9e3779b97f4a7c15
		h = (h ^ h>>32) * 0xd6e8feb86659fd93
		h ^= h >> 32
	}
	return h
}

func isZero[T any](g Group[T], a T) bool { return g.Equal(a, g.Zero()) }

// Order returns the factorisation of the order of a, given that of a multiple of it: see [integer.OrderDividing].
func Order[T any](t *task.Task, g Group[T], a T, multiple []integer.Power) []integer.Power {
	return integer.OrderDividing(t, a, multiple, g.Mul, func(a T) bool { return isZero(g, a) })
}
