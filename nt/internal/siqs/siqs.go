// Package siqs is the self-initialising quadratic sieve (Contini, "Factoring integers with
// the self-initializing quadratic sieve").
//
// A relation is a y for which y² − kn is a product of small primes, those of the factor base,
// and of at most two large ones. Some relations multiply to a square z², and with x the
// product of their y, x² ≡ z² modulo n. So gcd(x − z, n) is a proper divisor half the time.
//
// The y are taken as 2Ax + B with B² ≡ kn modulo 4A, so that only (y² − kn)/4A has to be
// smooth. That is a quadratic in x, whose roots modulo p say where p divides it. If A has s
// primes there are 2ˢ⁻¹ values of B, and from one to the next the roots move by known steps.
// This is so cheap that each polynomial is sieved on one block, which stays in the cache.
package siqs

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/task"
)

// MaxBits is the size of the largest number that the sieve takes: 100 digits.
const MaxBits = 333

// A Problem is an odd number N with two distinct primes, and its factor base.
type Problem struct {
	N *big.Int
	// Multiplier is the squarefree k. It is 1 if N is a word, and otherwise kN ≡ 1 modulo 8.
	Multiplier uint32
	// Primes are the first [BaseSize] odd primes modulo which kN is a square. None divides N.
	Primes []uint32
	Roots  []uint32 // of kN
	// Split returns a proper divisor of an odd word, or 0 if it is prime.
	Split func(uint64) uint64
}

// A Relation says that Y² − kN is the product of the Factors, which increase and may begin with −1.
type Relation struct {
	Y       *big.Int
	Factors []int
}

// A Result is a proper divisor, gcd(X − Z, N), with the way to it.
type Result struct {
	Divisor, X, Z *big.Int
	Polynomials   int
	Full, Partial int // the relations found without and with large primes
	Combined      int // the products of partial relations in which the large primes pair off
	base          []uint32
	square        []*relation
}

// Square returns the relations whose product is X² ≡ Z².
func (r Result) Square() []Relation {
	list := make([]Relation, len(r.square))
	for i, rel := range r.square {
		list[i].Y = rel.root(new(big.Int))
		for _, column := range rel.columns {
			list[i].Factors = append(list[i].Factors, factorAt(r.base, int(column)))
		}
		for _, p := range rel.large {
			if p > 1 {
				list[i].Factors = append(list[i].Factors, int(p))
			}
		}
		slices.Sort(list[i].Factors)
	}
	return list
}

// Solve finds a proper divisor. The result depends only on the problem and the seed.
func Solve(t *task.Task, p Problem) Result {
	c := newCollection(p)
	var gather func(wanted int)
	if p.N.IsUint64() {
		gather = c.byDivision(t)
	} else {
		gather = c.bySieving(t)
	}
	surplus := min(len(p.Primes)/16+2, 48)
	for wanted := c.columns() + surplus; ; wanted = c.rows() + surplus {
		gather(wanted)
		if c.findSquare(t) {
			return c.Result
		}
	}
}

// A batch is what the polynomials of one A gave.
type batch struct {
	factors   []int // the places in the pool of the primes of A
	relations []*relation
}

// bySieving returns a function that adds relations until there are so many rows. Batches
// run side by side but are taken in order, so the threads do not matter.
func (c *collection) bySieving(t *task.Task) func(wanted int) {
	s := newSieve(c.Problem)
	chooser, threads := newChooser(s), t.Threads()
	if c.N.BitLen() < minParallelBits {
		t, threads = t.Inner(), 1
	}
	idle := make(chan *worker, threads)
	for range threads {
		idle <- nil
	}
	var waiting []batch
	sieveMore := func() {
		waiting = make([]batch, min(threads*threads, 4*threads))
		for i := range waiting {
			waiting[i].factors = chooser.next()
		}
		t.Each(len(waiting), func(i int) {
			w := <-idle
			defer func() { idle <- w }()
			if w == nil {
				w = newWorker(s)
			}
			waiting[i].relations = w.run(t, waiting[i].factors)
		})
	}
	return func(wanted int) {
		bar := t.Start("Factoring: quadratic sieve")
		defer bar.Done()
		for ; c.rows() < wanted; waiting = waiting[1:] {
			if len(waiting) == 0 {
				bar.Set(c.progress(wanted))
				sieveMore()
			}
			c.Polynomials += 1 << (len(waiting[0].factors) - 1)
			for _, r := range waiting[0].relations {
				c.add(r)
			}
		}
	}
}

// byDivision is bySieving for a word, which is too small for a choice of polynomials. It
// divides y² − N for the y nearest √N in turn, as one does by hand.
func (c *collection) byDivision(t *task.Task) func(wanted int) {
	root, divisors := new(big.Int).Sqrt(c.N).Int64(), newDivisors(c.Primes)
	c.Polynomials = 1
	var turn int64
	return func(wanted int) {
		var y, v big.Int
		for ; c.rows() < wanted; turn++ {
			t.Check()
			// The offsets are 0, 1, −1, 2, −2, …
			if y.SetInt64(root+(turn+1)/2*(2*(turn%2)-1)).Sign() <= 0 {
				continue
			}
			var f factoring
			f.start(v.Sub(v.Mul(&y, &y), c.N))
			for i := range divisors {
				f.remove(divisors, uint32(i))
			}
			if f.bitLen() == 1 {
				c.add(f.relation(&y, 1, 1))
			}
		}
	}
}
