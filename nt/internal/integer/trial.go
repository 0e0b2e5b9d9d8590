package integer

import (
	"iter"
	"math"
	"math/big"
	"sync"

	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// Multiplication by 1/p modulo 2⁶⁴ takes the multiples of an odd p to their
// quotients, and being a bijection it takes no other word so low. So one product
// tests a word. A long number is first reduced modulo a product of several primes.

const (
	trialBits  = 12
	trialLimit = 1 << trialBits // bounds the primes that factoring removes by division
	tableLimit = 1 << 16        // bounds those that a test of primality may try
)

// A trialPrime is an odd prime with 1/p modulo 2⁶⁴, and the largest quotient of a word by it.
type trialPrime struct{ p, inverse, most uint64 }

func (q *trialPrime) divides(n uint64) bool { return n*q.inverse <= q.most }

// trialPrimes are the odd primes below trialLimit.
var trialPrimes = newTrialPrimes(trialLimit)

func newTrialPrimes(limit uint64) (primes []trialPrime) {
	composite := make([]bool, limit)
	for p := uint64(3); p < limit; p += 2 {
		if !composite[p] {
			primes = append(primes, trialPrime{p, limb.InvWord(p), math.MaxUint64 / p})
			for n := p * p; n < limit; n += 2 * p {
				composite[n] = true
			}
		}
	}
	return primes
}

// A trialGroup is consecutive primes whose product suits limb.Rem.
type trialGroup struct {
	product uint64
	primes  []trialPrime
}

var trialGroups = sync.OnceValue(func() (groups []trialGroup) {
	for rest := newTrialPrimes(tableLimit); len(rest) > 0; {
		product, count := uint64(1), 0
		for ; count < len(rest) && product < rest[count].most/8; count++ {
			product *= rest[count].p
		}
		groups, rest = append(groups, trialGroup{product, rest[:count]}), rest[count:]
	}
	return groups
})

// smallDivisors yields in order the primes that divide n ≠ 0: all those below the
// limit, which is at most tableLimit, and perhaps a few more.
func smallDivisors(n *big.Int, limit uint64) iter.Seq[uint64] {
	return func(yield func(uint64) bool) {
		words := limb.Words(n)
		if words[0]%2 == 0 && !yield(2) {
			return
		}
		for _, group := range trialGroups() {
			if group.primes[0].p >= limit {
				return
			}
			r := limb.Rem(words, group.product)
			for i := range group.primes {
				if group.primes[i].divides(r) && !yield(group.primes[i].p) {
					return
				}
			}
		}
	}
}

// leastDivisor returns the first of smallDivisors, or 0.
func leastDivisor(n *big.Int, limit uint64) uint64 {
	for p := range smallDivisors(n, limit) {
		return p
	}
	return 0
}
