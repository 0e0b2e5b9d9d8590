package integer

// Let S(v) count the odd numbers from 3 to v that are prime, or have survived the sieve of
// Eratosthenes so far. Striking with p removes p·m for each survivor m ≥ p up to v/p, so
//
//	S(v) ← S(v) − (S(v/p) − S(p − 1))    for v ≥ p².
//
// This is Legendre's recurrence. It needs only the v ≤ √x, and the v = x/k for survivors k.
// After the primes up to ⁴√x, the former are final and the k are primes, so that what is left to
// do is a double sum, as in Meissel's formula.

import (
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// MaxCounted bounds the numbers up to which primes are counted. Below 2⁵³ a quotient in floating point is right.
const MaxCounted = 1e15

// CountPrimes returns π(x) for x ≤ [MaxCounted], in time x^(3/4)/log x and with 8√x bytes.
func CountPrimes(t *task.Task, x uint64) int {
	if x < bitmapLimit {
		return tabulatedCount(x)
	}
	bar := t.Start("Counting primes")
	defer bar.Done()
	c := newCounter(t, x)
	fourth := Sqrt64(c.root)
	for p := range PrimesBetween(3, fourth) {
		bar.Set(0.8 * float64(p) / float64(fourth))
		c.strike(p)
	}
	return 1 + c.finish(func(part float64) { bar.Set(0.8 + 0.2*part) })
}

// A counter holds the values of S. An odd number v, and v + 1, have the index (v − 1)/2.
type counter struct {
	t         *task.Task
	x, root   uint64
	small     []uint32 // S(v) for v ≤ √x
	large     []int64  // S(x/k) for the k among the survivors
	survivors []uint32 // 1 and the numbers up to √x with no prime factor among those used
	used      int64    // the number of those primes
}

func newCounter(t *task.Task, x uint64) *counter {
	root := Sqrt64(x)
	n := (root + 1) / 2
	c := &counter{t: t, x: x, root: root, small: make([]uint32, n), large: make([]int64, n), survivors: make([]uint32, n)}
	for i := range n {
		c.small[i], c.large[i], c.survivors[i] = uint32(i), int64(x/(2*i+1)-1)/2, uint32(2*i+1)
	}
	return c
}

// smallAt returns S(v/k) for a quotient from 1 to √x.
func smallAt(small []uint32, v float64, k uint32) int64 {
	return int64(small[(int64(v/float64(k))-1)>>1])
}

// inPieces calls work on ranges that make up [from, to), side by side.
func (c *counter) inPieces(from, to, size int, work func(from, to int)) {
	c.t.Each((to-from+size-1)/size, func(i int) { work(from+i*size, min(from+(i+1)*size, to)) })
}

func (c *counter) strike(p uint64) {
	q, kept := trialPrime{p, limb.InvWord(p), ^uint64(0) / p}, 0
	for _, k := range c.survivors {
		if c.survivors[kept] = k; !q.divides(uint64(k)) {
			kept++
		}
	}
	c.survivors = c.survivors[:kept]

	// In increasing order of k, the entry for kp is still the old one.
	within, _ := slices.BinarySearch(c.survivors, uint32(c.root/p+1))
	for _, k := range c.survivors[:within] {
		c.large[k/2] -= c.large[uint64(k)*p/2] - c.used
	}
	c.inPieces(within, kept, 1<<15, func(from, to int) {
		v, small, large, used := float64(c.x/p), c.small, c.large, c.used
		for _, k := range c.survivors[from:to] {
			large[k/2] -= smallAt(small, v, k) - used
		}
	})

	// In decreasing order of v, the entry for v/p is still the old one.
	end := uint64(len(c.small))
	for m := (c.root/p - 1) | 1; m >= p; m -= 2 {
		removed, run := c.small[m/2]-uint32(c.used), c.small[m*p/2:end]
		for i := range run {
			run[i] -= removed
		}
		end = m * p / 2
	}
	c.used++
}

// finish strikes with all the primes q from ⁴√x to √x, and returns S(x).
func (c *counter) finish(report func(part float64)) int {
	primes := c.survivors[1:]
	var removed atomic.Int64
	c.inPieces(0, len(primes), 256, func(from, to int) {
		report(min(1, 4*float64(from)/float64(len(primes))))
		var sum int64
		for i := from; i < to; i++ {
			// S(x/q) first gets the strokes of the smaller primes r of the list with r² ≤ x/q.
			v := c.x / uint64(primes[i])
			count, _ := slices.BinarySearch(primes[:i], uint32(Sqrt64(v)+1))
			sum += c.large[primes[i]/2] - (c.used + int64(i))
			for j, r := range primes[:count] {
				sum -= smallAt(c.small, float64(v), r) - (c.used + int64(j))
			}
		}
		removed.Add(sum)
	})
	return int(c.large[0] - removed.Load())
}

// tabulatedCount returns π(x) for x below bitmapLimit.
func tabulatedCount(x uint64) int {
	if x < 2 {
		return 0
	}
	odds, bitmap := (x+1)/2, primeBitmap()
	count := 1
	for _, word := range bitmap[:odds/64] {
		count += bits.OnesCount64(word)
	}
	if odds%64 > 0 {
		count += bits.OnesCount64(bitmap[odds/64] << (64 - odds%64))
	}
	return count
}
