// Package ecword finds the trace of Frobenius over a prime field of under 27 bits, in
// machine words and with no allocation. The answer is proved, and no working is kept.
package ecword

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// Limit is above every prime that this package takes.
const Limit = 1 << 27

// searchFrom is above Mestre's bound 229, and where searching beats counting.
const searchFrom = 400

var searchers = sync.Pool{New: func() any { return new(searcher) }}

// Trace returns a_p for the elliptic curve η² = 4x³ + b₂x² + 2b₄x + b₆, whose
// coefficients are reduced modulo the odd prime p. It takes O(p^¼) operations.
func Trace(p, b2, b4, b6 uint64) int {
	if p >= searchFrom {
		// The short form is y² = x³ − 27c₄x − 54c₆.
		c4 := (b2*b2 + 24*(p-b4)) % p
		minusC6 := (b2*(c4+12*(p-b4)) + 216*b6) % p
		s := searchers.Get().(*searcher)
		ap, ok := s.trace(p, 27*(p-c4)%p, 54*minusC6%p)
		searchers.Put(s)
		if ok {
			return ap
		}
	}
	return byCounting(p, b2, b4, b6)
}

// byCounting tabulates the cubic by its finite differences, in O(p) additions.
func byCounting(p, b2, b4, b6 uint64) (ap int) {
	mod, character := limb.Mod{P: p}, characters(p)
	value, first, second, third := b6, (4+b2+2*b4)%p, (24+2*b2)%p, 24%p
	for range p {
		ap -= int(character[value])
		value, first, second = mod.Add(value, first), mod.Add(first, second), mod.Add(second, third)
	}
	return ap
}

var smallCharacters [searchFrom]atomic.Pointer[[]int8]

// characters returns the Legendre symbols modulo an odd prime.
func characters(p uint64) []int8 {
	if p < searchFrom && smallCharacters[p].Load() != nil {
		return *smallCharacters[p].Load()
	}
	table := slices.Repeat([]int8{-1}, int(p))
	for y := range p {
		table[y*y%p] = 1
	}
	table[0] = 0
	if p < searchFrom {
		smallCharacters[p].Store(&table)
	}
	return table
}
