package siqs

import (
	"math"
	"math/big"
	"math/bits"
	"sync"

	"github.com/hasse-nt/hasse/nt/internal/task"
)

// spareBytes follow the block, and take the strokes that fall outside it.
const spareBytes = 64

// arrays are long enough for any index of 16 bits, which then needs no check.
type arrays struct {
	block  [1<<16 + spareBytes]uint8
	logs   [1 << 16]uint8
	places [1 << 16]uint32
}

// idleArrays spares small numbers the cost of new arrays.
var idleArrays = sync.Pool{New: func() any { return new(arrays) }}

// A worker sieves the polynomials of one A after another.
type worker struct {
	*sieve
	*arrays
	first, second []uint32 // the places of the roots modulo each prime
	hits          []uint32 // the index of a long prime, above 16 bits of a place
	found         []uint32 // room for a list of primes

	ofA     []uint32 // the indices of its primes
	twoA, b big.Int
	changes []*big.Int // 2B_q for each prime of A
	steps   [][]uint32 // B_q/A modulo each prime

	// The polynomial is near a(x² − width²), and has the value (y² − kN)/4A.
	a, widthSquared float64
	y, v, x         big.Int
	factoring
	relations []*relation
}

func newWorker(s *sieve) *worker {
	n := len(s.primes)
	return &worker{
		sieve: s,
		first: make([]uint32, n), second: make([]uint32, n), hits: make([]uint32, 2*(n-s.medium)+8),
		found: make([]uint32, 2*n+8),
	}
}

// run returns the relations from all the polynomials of one A.
func (w *worker) run(t *task.Task, factors []int) []*relation {
	w.arrays = idleArrays.Get().(*arrays)
	defer idleArrays.Put(w.arrays)
	w.setA(factors)
	twoA, _ := w.twoA.Float64()
	kn, _ := w.kn.Float64()
	w.a, w.widthSquared, w.relations = twoA/2, kn/(twoA*twoA), nil
	// The signs follow Gray's code. Only the last never changes, and the turn before the first sets it.
	last := len(factors) - 1
	for turn := range uint(1) << last {
		t.Check()
		l, back := last, 0
		if turn > 0 {
			l = bits.TrailingZeros(turn)
			back = int(turn >> (l + 1) & 1)
		}
		if back == 1 {
			w.b.Add(&w.b, w.changes[l])
		} else {
			w.b.Sub(&w.b, w.changes[l])
		}
		w.moveRoots(w.steps[l], back)
		w.strike()
		for _, place := range w.scan() {
			w.examine(place)
		}
	}
	return w.relations
}

// The bits by which the sum of rounded logarithms may fall short: before the powers of
// the small primes are known, and after.
const roughMargin, fineMargin = 7, 3

// examine factors the value at a place, and gives up as soon as too much would be left.
func (w *worker) examine(place uint32) {
	x := int64(place) - int64(w.length/2)
	allowed := int(w.block[place]) + bits.Len64(w.maxProduct)
	smallPrimes, smallLogs := w.dividing(0, w.small, place), 0
	for _, i := range smallPrimes {
		smallLogs += int(w.logs[i])
	}
	if _, size := math.Frexp(w.a * (float64(x*x) - w.widthSquared)); size > allowed+smallLogs+roughMargin {
		return
	}

	w.y.Add(w.y.Mul(&w.twoA, w.x.SetInt64(x)), &w.b)
	w.start(w.v.Sub(w.v.Mul(&w.y, &w.y), w.kn))
	w.removeEach(w.ofA)
	w.removeEach(smallPrimes)
	if w.bitLen() > allowed+fineMargin {
		return
	}

	w.removeEach(w.dividing(w.small, w.medium, place))
	w.removeEach(w.hitting(place))
	if p, q, ok := w.largePrimes(); ok {
		w.relations = append(w.relations, w.relation(&w.y, p, q))
	}
}

func (w *worker) removeEach(indices []uint32) {
	for _, i := range indices {
		w.remove(w.divisors, i)
	}
}

// largePrimes writes what is left of a value as pq within the bounds, where either may be 1.
func (w *worker) largePrimes() (p, q uint64, ok bool) {
	rest, last := w.rest[0], uint64(w.primes[len(w.primes)-1])
	switch {
	case w.limbs > 1 || rest > w.maxProduct:
		return 0, 0, false
	case rest <= w.maxLarge:
		return 1, rest, true
	case rest < last*last: // a prime
		return 0, 0, false
	}
	p = w.split(rest)
	if p == 0 {
		return 0, 0, false
	}
	return p, rest / p, max(p, rest/p) <= w.maxLarge
}
