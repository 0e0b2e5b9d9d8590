package integer

import (
	"encoding/binary"
	"iter"
	"math"
	"math/bits"
	"slices"
	"sync"

	"github.com/hasse-nt/hasse/nt/internal/task"
)

// The sieve of Eratosthenes runs over the odd numbers, a byte for each, in segments
// that fit a cache. A segment starts as a copy of the pattern that the
// smallest primes leave, and each other prime remembers its next multiple.
// The primes below 2²⁰ are kept, a bit for each odd number.

const (
	segmentLength = 1 << 15
	maxSievePrime = 1 << 22 // what survives these primes gets a primality test
	wheel         = 3 * 5 * 7 * 11 * 13
	wheelPrime    = 13
)

const bitmapLimit = 1 << 20

// primeBitmap has bit i set if 2i + 1 is a prime below bitmapLimit.
var primeBitmap = sync.OnceValue(func() *[bitmapLimit / 128]uint64 {
	bitmap := new([bitmapLimit / 128]uint64)
	for i := range bitmap {
		bitmap[i] = math.MaxUint64
	}
	bitmap[0] &^= 1
	for _, q := range trialPrimes {
		for i := q.p * q.p / 2; i < bitmapLimit/2; i += q.p {
			bitmap[i/64] &^= 1 << (i % 64)
		}
	}
	return bitmap
})

// wheelPattern has a 1 at i if 2i + 1 is prime to the wheel, for one period.
var wheelPattern = sync.OnceValue(func() []byte {
	pattern := make([]byte, wheel)
	for i := range pattern {
		if n := 2*i + 1; n%3 != 0 && n%5 != 0 && n%7 != 0 && n%11 != 0 && n%13 != 0 {
			pattern[i] = 1
		}
	}
	return pattern
})

// Primes returns the primes up to and including limit.
func Primes(limit uint64) []uint64 { return slices.Collect(PrimesBetween(2, limit)) }

// PrimesBetween yields the primes p with lo ≤ p ≤ hi in increasing order, in bounded memory.
func PrimesBetween(lo, hi uint64) iter.Seq[uint64] {
	return func(yield func(uint64) bool) {
		for batch := range primeBatches(lo, hi) {
			for _, p := range batch {
				if !yield(p) {
					return
				}
			}
		}
	}
}

// ListPrimes is [PrimesBetween] as a list, for lo, hi ≥ 0, in little more memory than the list needs.
func ListPrimes(t *task.Task, lo, hi int) (primes []int) {
	for batch := range primeBatches(uint64(lo), uint64(hi)) {
		t.Check()
		if primes == nil && len(batch) > 0 {
			// Near x one number in log x is a prime, and up to x one in log x − 1.
			expected := float64(hi-lo) / max(math.Log(float64(hi))-1.12, 1)
			primes = make([]int, 0, int(expected+4*math.Sqrt(expected))+8)
		}
		for _, p := range batch {
			primes = append(primes, int(p))
		}
	}
	return primes
}

// primeBatches yields the primes from lo to hi in lists, each of which the next overwrites.
func primeBatches(lo, hi uint64) iter.Seq[[]uint64] {
	return func(yield func([]uint64) bool) {
		const span = 1 << 11
		batch := make([]uint64, 0, min(hi-lo, span)/6+12)
		for ; lo <= hi && lo < bitmapLimit; lo = (lo/span + 1) * span {
			if !yield(tabulatedPrimes(batch, lo, min(hi, lo|(span-1)))) {
				return
			}
		}
		start := lo | 1
		if start > hi {
			return
		}
		// A prime is worth its division if it has a fair chance to strike something.
		odds := (hi-start)/2 + 1
		s := sieve{limit: min(maxSievePrime, 64+32*min(odds, maxSievePrime))}
		if Sqrt64(hi) > s.limit { // then the primes need a test anyway
			s.limit = min(s.limit, maxSievePrime/16)
		}
		// Each segment costs a step for each prime, so many primes want long segments.
		size := min(max(segmentLength, min(Sqrt64(hi), s.limit)), 16*segmentLength, odds)
		room := make([]byte, size+8)
		for odds > 0 {
			task.Poll()
			length := min(size, odds)
			proved := s.strike(room[:length], start)
			clear(room[length:])
			batch = appendSurvivors(batch[:0], room[:(length+7)&^7], start)
			if !proved {
				batch = slices.DeleteFunc(batch, func(n uint64) bool { return !bpsw64(n) })
			}
			if !yield(batch) {
				return
			}
			start, odds = start+2*length, odds-length
		}
	}
}

// tabulatedPrimes returns the primes from lo to hi, where lo ≤ hi < bitmapLimit, in the memory of an empty list.
func tabulatedPrimes(primes []uint64, lo, hi uint64) []uint64 {
	if lo <= 2 && 2 <= hi {
		primes = append(primes, 2)
	}
	bitmap := primeBitmap()
	for i := lo / 128; i <= hi/128; i++ {
		for mask := bitmap[i]; mask != 0; mask &= mask - 1 {
			if p := 128*i + 2*uint64(bits.TrailingZeros64(mask)) + 1; lo <= p && p <= hi {
				primes = append(primes, p)
			}
		}
	}
	return primes
}

// A sieve strikes consecutive segments with the primes up to its limit.
type sieve struct {
	limit, reached uint64
	primes         []sievingPrime
}

// A sievingPrime knows where its next odd multiple is, from the start of the next segment.
type sievingPrime struct{ p, next uint32 }

// strike sets segment[i] to 1 if start + 2i survives, and else to 0. It reports whether the survivors are surely prime.
func (s *sieve) strike(segment []byte, start uint64) (proved bool) {
	root := Sqrt64(start + 2*uint64(len(segment)-1))
	if min(root, s.limit) > s.reached {
		bound := min(root+root/8, s.limit) // below start, so no prime strikes itself
		for p := range PrimesBetween(max(s.reached, wheelPrime)+1, bound) {
			offset := p - 1 - (start-1)%p
			offset += p * (offset & 1)
			s.primes = append(s.primes, sievingPrime{uint32(p), uint32(offset / 2)})
		}
		s.reached = bound
	}
	pattern := wheelPattern()
	for filled := copy(segment, pattern[start/2%wheel:]); filled < len(segment); {
		filled += copy(segment[filled:], pattern)
	}
	length := uint(len(segment))
	for k, q := range s.primes {
		i := uint(q.next)
		for ; i < length; i += uint(q.p) {
			segment[i] = 0
		}
		s.primes[k].next = uint32(i - length)
	}
	return root <= s.reached
}

// appendSurvivors appends start + 2i for each segment[i] that is 1. The segment's length is a multiple of 8.
func appendSurvivors(list []uint64, segment []byte, start uint64) []uint64 {
	for ; len(segment) > 0; start += 2 * 64 {
		var mask uint64
		for shift := 0; shift < 64 && len(segment) > 0; shift, segment = shift+8, segment[8:] {
			// The product gathers the lowest bits of eight bytes in its top byte.
			mask |= binary.LittleEndian.Uint64(segment) * 0x0102040810204080 >> 56 << shift
		}
		for ; mask != 0; mask &= mask - 1 {
			list = append(list, start+2*uint64(bits.TrailingZeros64(mask)))
		}
	}
	return list
}
