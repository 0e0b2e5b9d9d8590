package qform

// For a fundamental discriminant D < 0 and a given a, the b of the forms are the roots of D modulo 4a,
// counted modulo 2a. Their number r(a) is multiplicative: a power of p gives 1 + (D/p), except that p²
// gives none if p divides D. While 4a² < |D| every root gives a reduced form, and past 3a² = |D| none
// does. So two sums of r(a) enclose the class number, with a gap of 15%. The order of a class divides
// the class number, and nearly always leaves one candidate. If not, the forms in the gap are listed.
// Nothing rests on a hypothesis.

import (
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zint"
)

// ClassNumber returns the number of classes of invertible ideals, for a discriminant below 2⁶⁰ in size.
// For D < 0 it takes a Kronecker symbol for each prime up to √|D|, and for D > 0 it lists the cycles.
func ClassNumber(t *task.Task, D int64) int {
	if D > 0 {
		return len(NewCycles(t, NewOrder(zint.Of(D)), false).Leaders)
	}
	fundamental := integer.FundamentalDiscriminant64(D)
	h := fundamentalClassNumber(t, fundamental)
	if fundamental == D {
		return int(h)
	}
	for _, q := range new(integer.Factors64).Of(integer.Sqrt64(uint64(D / fundamental))) {
		power, _ := integer.Pow64(q.P, q.E-1)
		h *= int64(power) * (int64(q.P) - int64(integer.Kronecker64(fundamental, int64(q.P))))
	}
	switch fundamental { // whose extra units the smaller order lacks
	case -3:
		h /= 3
	case -4:
		h /= 2
	}
	return int(h)
}

const (
	shortGap  = 100     // so many values of a are listed sooner than an order is found
	blockSize = 1 << 19 // the integers that one thread takes at a time
)

func fundamentalClassNumber(t *task.Task, D int64) int64 {
	sure, last := int64(integer.Sqrt64(uint64(-D-1)/4)), largestLead(D)
	r := newRootCounts(t, D, last)
	low := min(sure, 1) + r.sum(uint32(sure), 0)
	if last-sure > shortGap {
		if h, ok := onlyCandidate(t, D, r.primes, low, 1+r.sum(uint32(last), 0)); ok {
			return h
		}
	}
	return low + countReduced(t, D, sure+1, last)
}

// inBlocks calls work on consecutive parts of the integers from lo to hi, on all threads.
func inBlocks(t *task.Task, lo, hi int64, work func(block int, lo, hi int64)) {
	if hi-lo < blockSize {
		work(0, lo, hi)
		return
	}
	bar := t.Start("class number")
	defer bar.Done()
	t.Each(int((hi-lo)/blockSize)+1, func(i int) {
		start := lo + int64(i)*blockSize
		bar.Set(float64(start-lo) / float64(hi-lo))
		work(i, start, min(start+blockSize-1, hi))
	})
}

func countReduced(t *task.Task, D, from, to int64) int64 {
	var count atomic.Int64
	inBlocks(t, from, to, func(_ int, lo, hi int64) {
		eachReduced(t, D, lo, hi, func(_, _, _ int64) { count.Add(1) })
	})
	return count.Load()
}

// rootCounts holds r(p) for the primes that have r(p) > 0.
type rootCounts struct {
	primes []uint32
	before []uint32 // the sum of r over the primes before each, and over all
}

func newRootCounts(t *task.Task, D, last int64) rootCounts {
	blocks := make([][]uint32, last/blockSize+1)
	inBlocks(t, 0, last, func(i int, lo, hi int64) {
		// An entry is 2p, plus 1 if p splits.
		list := make([]uint32, 0, (hi-lo)/12+8)
		for p := range integer.PrimesBetween(uint64(lo), uint64(hi)) {
			if symbol := integer.Kronecker64(D, int64(p)); symbol >= 0 {
				list = append(list, uint32(2*p)+uint32(symbol))
			}
		}
		blocks[i] = list
	})
	primes := slices.Concat(blocks...)
	before := make([]uint32, len(primes)+1)
	for i, entry := range primes {
		primes[i], before[i+1] = entry/2, before[i]+1+entry%2
	}
	return rootCounts{primes, before}
}

// sum returns the sum of r(a) over 1 < a ≤ x with no prime factor before the one with the index from.
func (r rootCounts) sum(x uint32, from int) int64 {
	end, _ := slices.BinarySearch(r.primes, x+1)
	if end <= from {
		return 0
	}
	total := int64(r.before[end] - r.before[from])
	// Any other a has a least prime p ≤ √x.
	for i := from; i < end && r.primes[i] <= x/r.primes[i]; i++ {
		p := r.primes[i]
		if r.before[i+1]-r.before[i] == 1 {
			total += r.sum(x/p, i+1)
			continue
		}
		for rest := x / p; rest >= p; rest /= p {
			total += 2 * (r.sum(rest, i+1) + 1) // pᵉ times larger primes, and pᵉ⁺¹
		}
	}
	return total
}

// onlyCandidate returns the class number, if the orders of some prime forms leave one value from low to high.
func onlyCandidate(t *task.Task, D int64, primes []uint32, low, high int64) (h int64, ok bool) {
	o := NewOrder(zint.Of(D))
	// By genus theory, n primes in D give n − 1 even invariant factors. The exponent has only one of them.
	extraTwos := max(len(new(integer.Factors64).Of(uint64(-D)))-2, 0)
	m := int64(1) // divides the exponent
	for _, p := range primes[:min(len(primes), 40)] {
		f, _ := o.Prime(uint64(p))
		k, order := o.killers(t, o.Pow(t, f, big.NewInt(m)), (low+m-1)/m, high/m)
		if order == 0 {
			return k * m, true
		}
		m *= order
		if step := m << extraTwos; high/step == (low+step-1)/step {
			return high / step * step, true
		}
	}
	return 0, false
}

// killers returns the k from low to high with fᵏ = 1 if there is only one, and else the order of the
// reduced definite form f. There must be such a k. It takes baby steps and giant steps.
func (o Order) killers(t *task.Task, f Form, low, high int64) (only, order int64) {
	n := int64(integer.Sqrt64(uint64(high-low))) + 1
	babies, stride := make(map[[2]int32]int64, n), o.Identity()
	for i := range n {
		babies[key(stride)] = i
		stride = o.Compose(stride, f)
		if stride.A.IsOne() {
			return 0, i + 1
		}
	}
	first := (low + n - 1) / n
	giant := o.Pow(t, stride, big.NewInt(first))
	for top := first * n; top-n < high; top += n {
		if i, ok := babies[key(giant)]; ok && low <= top-i && top-i <= high {
			if only != 0 {
				return 0, top - i - only
			}
			only = top - i
		}
		giant = o.Compose(giant, stride)
	}
	if only == 0 {
		panic("no multiple of the order of a class lies between the bounds on the class number")
	}
	return only, 0
}
