package siqs

// Let A = ∏ q, and B_q = γ·A/q with γ chosen so that B_q² ≡ kN modulo q. Then every B = Σ ±B_q
// has B² ≡ kN modulo A, and adding A makes it odd if need be. The roots modulo p are
// (±√kN − B)/2A, so a change of one sign moves both by B_q/A = γ/q. The q come from a small pool
// whose inverses modulo every p are kept, and then a new A needs no inversion.

import (
	"encoding/binary"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A sieve is what all polynomials share.
type sieve struct {
	parameters
	kn          *big.Int
	split       func(uint64) uint64
	primes      []uint32
	roots       []uint32
	divisors    []divisor
	baseLogs    []uint8
	turns       []uint32 // ⌊length/p⌋
	reciprocals []uint32 // ⌊2¹⁶/p⌋
	medium      int      // the primes from this index on are long: they exceed the block

	threshold            int
	maxLarge, maxProduct uint64 // the bounds on a large prime, and on what the base leaves of a value

	logA     float64    // log₂ of the best A
	count    int        // of the primes in A
	pool     []int      // the indices of the primes that A may have
	inverses [][]uint32 // of each of those modulo each prime, times 2³²
	vector   bool
}

func newSieve(p Problem) *sieve {
	s := &sieve{
		parameters: parametersFor(p.N.BitLen()), split: p.Split, primes: p.Primes, roots: p.Roots,
		kn: new(big.Int).Mul(p.N, big.NewInt(int64(p.Multiplier))), divisors: newDivisors(p.Primes), vector: limb.Current() >= limb.AVX2,
	}
	n := len(s.primes)
	s.baseLogs, s.turns, s.reciprocals = make([]uint8, n), make([]uint32, n), make([]uint32, n)
	for i, q := range s.primes {
		s.turns[i], s.reciprocals[i] = uint32(s.length)/q, 1<<16/q
		s.baseLogs[i] = uint8(math.Log2(float64(q)) + 0.5)
		if s.roots[i] == 0 { // the one root is struck twice
			s.baseLogs[i] /= 2
		}
		if s.turns[i] > 0 {
			s.medium = i | 7 + 1
		}
	}
	last := float64(s.primes[n-1])
	s.maxLarge = uint64(s.large * last)
	s.maxProduct = max(s.maxLarge, uint64(math.Pow(float64(s.maxLarge), s.double)))

	// With |x| ≤ M, this A makes the least and greatest values ∓M√(kN/8).
	kn, _ := s.kn.Float64()
	half := float64(s.length / 2)
	s.logA = math.Log2(math.Sqrt(kn/2) / half)
	s.threshold = int(math.Log2(half*math.Sqrt(kn/8)/float64(s.maxProduct)) - s.slack)
	s.choosePool()
	return s
}

// choosePool takes the primes nearest to the size that those of A should have.
func (s *sieve) choosePool() {
	s.count = max(3, int(s.logA/s.factor+0.5))
	above, _ := slices.BinarySearch(s.primes, uint32(math.Exp2(s.logA/float64(s.count))))
	size := 2*s.count + max(16, s.count*s.count/2)
	for i := max(min(above-size/2, len(s.primes)-size), 0); i < len(s.primes) && len(s.pool) < size; i++ {
		if s.roots[i] != 0 {
			s.pool = append(s.pool, i)
		}
	}
	s.inverses = slices.Collect(slices.Chunk(make([]uint32, len(s.pool)*len(s.primes)), len(s.primes)))
	for i, d := range s.divisors {
		// Montgomery's trick inverts the whole pool at once. A prime has no inverse modulo itself, and gets 0.
		product := uint32(1)
		for k, j := range s.pool {
			if j != i {
				s.inverses[k][i], product = product, d.mul(product, s.primes[j])
			}
		}
		product = d.invert(product)
		for k, j := range slices.Backward(s.pool) {
			if j != i {
				s.inverses[k][i], product = d.mul(s.inverses[k][i], product), d.mul(product, s.primes[j])
			}
		}
	}
}

// A chooser draws values of A, never the same twice.
type chooser struct {
	*sieve
	random *rand.Rand
	logs   []float64 // of the pool
	order  []int     // the places in the pool, shuffled
	used   map[string]bool
}

func newChooser(s *sieve) *chooser {
	c := &chooser{sieve: s, random: task.Rand(0x73697173), used: map[string]bool{}}
	for k, i := range s.pool {
		c.order, c.logs = append(c.order, k), append(c.logs, math.Log2(float64(s.primes[i])))
	}
	return c
}

// next returns the places in the pool of the primes of a new A.
func (c *chooser) next() []int {
	for misses := 0; ; misses++ {
		if misses == 1000 { // the sets of this size are used up
			c.count, misses = c.count+1, 0
		}
		excess := -c.logA
		for i := range c.count {
			k := i + c.random.IntN(len(c.order)-i)
			c.order[i], c.order[k] = c.order[k], c.order[i]
			excess += c.logs[c.order[i]]
		}
		if math.Abs(excess) > 0.1+float64(misses*misses)/2000 {
			continue
		}
		factors := slices.Clone(c.order[:c.count])
		slices.Sort(factors)
		var key []byte
		for _, k := range factors {
			key = binary.AppendUvarint(key, uint64(k))
		}
		if !c.used[string(key)] {
			c.used[string(key)] = true
			return factors
		}
	}
}

// setA prepares the first polynomial of the A with these primes, in which all the signs are +.
func (w *worker) setA(factors []int) {
	copy(w.logs[:], w.baseLogs)
	w.ofA = w.ofA[:0]
	w.twoA.SetInt64(1)
	var word big.Int
	for _, k := range factors {
		w.ofA = append(w.ofA, uint32(w.pool[k]))
		w.logs[w.pool[k]] = 0 // the formula for the roots fails at these primes
		w.twoA.Mul(&w.twoA, word.SetUint64(uint64(w.primes[w.pool[k]])))
	}
	for len(w.steps) < len(factors) {
		w.steps, w.changes = append(w.steps, make([]uint32, len(w.primes))), append(w.changes, new(big.Int))
	}

	// While the sums run, first holds √kN/A and second holds B/A.
	copy(w.first, w.roots)
	clear(w.second)
	w.b.SetInt64(0)
	for l, k := range factors {
		at := w.pool[k]
		gamma := w.roots[at]
		for _, other := range factors {
			if other != k {
				gamma = w.divisors[at].mul(gamma, w.inverses[other][at])
			}
		}
		term := w.changes[l].Quo(&w.twoA, word.SetUint64(uint64(w.primes[at])))
		w.b.Add(&w.b, term.Mul(term, word.SetUint64(uint64(gamma))))
		term.Lsh(term, 1)
		n := len(w.divisors)
		inverses, steps, first, second := w.inverses[k][:n], w.steps[l][:n], w.first[:n], w.second[:n]
		for i, d := range w.divisors {
			step := d.mul(gamma, inverses[i])
			steps[i], first[i], second[i] = step, d.mul(first[i], inverses[i]), addMod(second[i], step, uint32(d.p))
		}
	}
	extra := uint32(1 - w.b.Bit(0))
	if extra == 1 {
		w.b.Add(&w.b, &w.twoA)
	}
	w.twoA.Lsh(&w.twoA, 1)

	// The place of x in the block is x + length/2.
	for i, p := range w.primes {
		middle := addMod(uint32(w.length)-w.turns[i]*p, p-addMod(w.second[i], extra, p), p)
		w.first[i], w.second[i] = halve(addMod(middle, w.first[i], p), p), halve(addMod(middle, p-w.first[i], p), p)
	}
}

// addMod returns a + b modulo p, for a sum below 2p.
func addMod(a, b, p uint32) uint32 {
	d := a + b - p
	return d + p&uint32(int32(d)>>31)
}

func halve(a, p uint32) uint32 { return (a + p&-(a&1)) / 2 }
