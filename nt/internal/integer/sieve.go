package integer

import (
	"iter"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/task"
)

const (
	segmentLength = 1 << 15 // odd numbers in a segment, to fit the first-level cache
	maxSievePrime = 1 << 22 // what survives these primes gets a primality test
)

// Primes returns the primes up to and including limit.
func Primes(limit uint64) []uint64 { return slices.Collect(PrimesBetween(2, limit)) }

// PrimesBetween yields the primes p with lo ≤ p ≤ hi in increasing order, by
// a segmented sieve of Eratosthenes in bounded memory.
func PrimesBetween(lo, hi uint64) iter.Seq[uint64] {
	return func(yield func(uint64) bool) {
		if hi < 2 || lo > hi || lo <= 2 && !yield(2) {
			return
		}
		var base []uint64
		var baseLimit uint64
		composite := make([]bool, min(segmentLength, (hi-lo)/2+1))
		for start := max(lo, 3) | 1; start <= hi; {
			task.Poll()
			segment := composite[:min(uint64(len(composite)), (hi-start)/2+1)]
			last := start + 2*uint64(len(segment)-1)
			root := Sqrt64(last)
			if need := min(root, maxSievePrime, 64+64*uint64(len(composite))); need > baseLimit {
				baseLimit = min(2*need, Sqrt64(hi))
				base = slices.Collect(PrimesBetween(3, baseLimit))
			}
			strike(segment, start, base)
			for i, struck := range segment {
				if n := start + 2*uint64(i); !struck && (root <= baseLimit || IsPrime64(n)) && !yield(n) {
					return
				}
			}
			if hi-last < 2 {
				return
			}
			start = last + 2
		}
	}
}

// strike marks segment[i] if start + 2i is a multiple, from p² on, of some p in primes.
func strike(segment []bool, start uint64, primes []uint64) {
	clear(segment)
	for _, p := range primes {
		offset := p*p - start
		if p*p < start {
			offset = (p - start%p) % p
			offset += p * (offset & 1)
		}
		for i := offset / 2; i < uint64(len(segment)); i += p {
			segment[i] = true
		}
	}
}
