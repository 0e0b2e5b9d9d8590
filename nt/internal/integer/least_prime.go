package integer

// Small numbers are often factored one after another, so their least primes are sieved, a
// block at a time as they are first needed. All the blocks take 4 MB.

import "sync/atomic"

const (
	leastPrimeLimit = 1 << 22
	leastPrimeBlock = 1 << 14
)

// A leastPrimes has, for each odd number of a block, 0 if it is prime, and else one
// more than the index in trialPrimes of its least prime.
type leastPrimes [leastPrimeBlock / 2]uint16

var leastPrimeBlocks [leastPrimeLimit / leastPrimeBlock]atomic.Value

// leastPrime returns the least prime of an odd n with 1 < n < leastPrimeLimit, or nil if that is n.
func leastPrime(n uint64) *trialPrime {
	slot := &leastPrimeBlocks[n/leastPrimeBlock]
	block, known := slot.Load().(*leastPrimes)
	if !known {
		block = sieveLeastPrimes(n - n%leastPrimeBlock)
		slot.Store(block)
	}
	if entry := block[n%leastPrimeBlock/2]; entry > 0 {
		return &trialPrimes[entry-1]
	}
	return nil
}

func sieveLeastPrimes(start uint64) *leastPrimes {
	block := new(leastPrimes)
	// The least prime writes last.
	for i := len(trialPrimes) - 1; i >= 0; i-- {
		p := trialPrimes[i].p
		cofactor := max(p, (start+p-1)/p) | 1
		for n := p * cofactor; n < start+leastPrimeBlock; n += 2 * p {
			block[(n-start)/2] = uint16(i + 1)
		}
	}
	return block
}
