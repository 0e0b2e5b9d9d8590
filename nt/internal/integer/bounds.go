package integer

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// secondStage is the ratio B₂/B₁, at which the first stage takes about two thirds of the time.
const secondStage = 100

// smallBound is the largest B₁ whose bounds are kept, since making them would show in a loop.
const smallBound = 5000

var smallBounds sync.Map // from B₁ to *bounds

func boundsFor(t *task.Task, b1 uint64) *bounds {
	if b, ok := smallBounds.Load(b1); ok {
		return b.(*bounds)
	}
	b := newBounds(t, b1)
	if b1 <= smallBound {
		smallBounds.Store(b1, b)
	}
	return b
}

// bounds is what the methods p − 1 and ECM precompute. Both find p if a group
// order modulo p is a product of prime powers up to B₁ and one prime up to B₂.
type bounds struct {
	scalar *big.Int // the least common multiple of 1, …, B₁
	lanes  int      // the curves in a batch
	// Each prime in (B₁, B₂] is k·stride ± babies[i] for a set bit i of pairs[k].
	stride uint64
	babies []uint64
	pairs  [][4]uint64
}

// lanesFor returns the curves in a batch. A small factor takes few, so a large batch would be wasted on it.
func lanesFor(b1 uint64) int {
	switch {
	case b1 > smallBound:
		return 32
	case b1 > 200:
		return 8
	}
	return 2
}

func newBounds(t *task.Task, b1 uint64) *bounds {
	b := &bounds{stride: 2 * 3 * 5 * 7, lanes: lanesFor(b1)}
	if b1 > smallBound {
		b.stride *= 11
	}
	var powers []uint64
	for p := range PrimesBetween(2, b1) {
		q := p
		for q*p <= b1 {
			q *= p
		}
		powers = append(powers, q)
	}
	b.scalar = bigint.Product(powers)

	index := make([]int, b.stride/2+1)
	for j := uint64(1); j < b.stride/2; j += 2 {
		if GCD64(j, b.stride) == 1 {
			index[j], b.babies = len(b.babies), append(b.babies, j)
		}
	}
	b.pairs = make([][4]uint64, secondStage*b1/b.stride+2)
	for p := range PrimesBetween(b1+1, secondStage*b1) {
		t.Check()
		k := (p + b.stride/2) / b.stride
		i := index[max(p, k*b.stride)-min(p, k*b.stride)]
		if k > 0 { // else p is a baby step itself
			b.pairs[k][i/64] |= 1 << (i % 64)
		}
	}
	return b
}

// eachBaby calls f with the index of each baby step that pairs with giant step k.
func (b *bounds) eachBaby(k int, f func(i int)) {
	for w, word := range b.pairs[k] {
		for ; word != 0; word &= word - 1 {
			f(64*w + bits.TrailingZeros64(word))
		}
	}
}
