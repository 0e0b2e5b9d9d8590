package classgroup

// Index calculus gives a group with a map to the narrow class group. Two consequences of the generalised
// Riemann hypothesis show that the map is an isomorphism.
//
// It is onto, because the primes up to 12·log²|D| generate (Bach, "Explicit bounds for primality testing and
// related problems"), and each of those is found to be a product of smaller ones.
//
// Then its order h′ is a multiple of h, and for D > 0 the regulator R′ of the units found is a multiple of R. The
// class number formula gives hR from L(1, χ), which a short Euler product fixes within a factor below √2 (Bach,
// "Improved approximations for Euler products"). So relations are added until h′R′ is below twice the least possible hR.

import (
	"cmp"
	"math"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/hasse-nt/hasse/nt/internal/ball"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/linalg"
	"github.com/hasse-nt/hasse/nt/internal/qform"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// Working is the record of index calculus.
type Working struct {
	Generators []qform.Form // the prime forms, and for D > 0 the form that begins with −1
	Relations  []Relation
	Dense      int     // the generators that the sparse elimination left
	Ratio      float64 // of h, or of hR, to its estimate from the Euler product
	Bound      int     // every prime up to this is in the group
}

const (
	eulerError = 0.3 // bounds that of log L(1, χ), and is below log √2
	batch      = 16  // the relations that one siever finds
	maxRounds  = 12  // of adding relations, with one base
	maxBases   = 8
)

// logEstimate returns the logarithm of the narrow class number, times the logarithm of the least unit of norm 1 if D > 0.
// It averages the Euler products that end at y, for x ≤ y < 2x, with the weights y·log y. Under GRH the error
// is below (A·log|D| + B)/(√x·log x), where for x ≥ 1000 the constants A = 9 and B = 30 leave room.
func logEstimate(t *task.Task, o qform.Order) float64 {
	logD, x := math.Log(math.Abs(float(o.D))), 1000.0
	for (9*logD+30)/(math.Sqrt(x)*math.Log(x)) > eulerError {
		x *= 1.1
	}
	weightTo := func(y float64) float64 { return y * y * (2*math.Log(y) - 1) }
	sum, all, total := logD/2, weightTo(2*x), weightTo(2*x)-weightTo(x)
	for p := range integer.PrimesBetween(2, uint64(2*x)) {
		t.Check()
		symbol, y := integer.Kronecker64(int64(o.D.Residue(4*p)), int64(p)), float64(p)
		sum -= math.Log1p(-float64(symbol)/y) * min((all-weightTo(y))/total, 1)
	}
	if !o.IsReal() {
		sum -= math.Log(math.Pi)
	}
	return sum
}

// calculus is the method of a group that was found from relations.
type calculus struct {
	*base
	*presentation
	relations []Relation
	seen      map[string]bool
	jobs      int // the relations sought so far
	lattice   *lattice
	units     *units // nil if D < 0
}

func (G *Group) fromRelations(t *task.Task) {
	estimate := logEstimate(t, G.Order)
	size := int(24 * math.Exp(0.1*(digitsOf(G.Order)-10)))
	for range maxBases {
		c := &calculus{base: newBase(G.Order, size), seen: map[string]bool{}}
		hermite, excess, ok := c.saturate(t, estimate)
		bound := int(12*math.Pow(float64(G.Order.D.BitLen())*math.Ln2, 2)) + 1
		if ok && c.generates(t, bound) {
			G.Sieve = &Working{Relations: c.relations, Dense: len(hermite), Ratio: math.Exp(excess), Bound: bound}
			G.finish(t, c, hermite)
			return
		}
		size += size / 2 // as these primes seem to generate a proper subgroup
	}
	panic(task.Faultf("the relations do not give a group of the size that the Riemann hypothesis predicts"))
}

// width returns the number of generators.
func (b *base) width() int {
	if b.order.IsReal() {
		return len(b.primes) + 1
	}
	return len(b.primes)
}

// saturate adds relations until the group is small enough. It returns Hermite's form of the dense matrix, and by how
// much the logarithm of the size passes its estimate.
func (c *calculus) saturate(t *task.Task, estimate float64) (hermite linalg.Ints, excess float64, ok bool) {
	for i := range c.width() {
		if i == len(c.primes) || c.primes[i].isRamified() {
			c.relations = append(c.relations, Relation{Terms: []Term{{i, 2}}})
		}
	}
	c.collect(t, c.rarest())
	for range maxRounds {
		c.collect(t, c.rarest()[:12+len(c.primes)/50])
		bar := t.Start("class group: linear algebra")
		bar.Set(-1)
		hermite, excess = c.measure(t, bar, estimate)
		if excess < math.Ln2-eulerError {
			return hermite, excess, excess >= -eulerError
		}
	}
	return nil, 0, false
}

// measure returns the results of saturate for the relations so far. The excess is +∞ if they are of too low a rank.
func (c *calculus) measure(t *task.Task, bar task.Bar, estimate float64) (hermite linalg.Ints, excess float64) {
	defer bar.Done()
	c.lattice = eliminate(t, c.relations, len(c.primes), c.width())
	hermite = linalg.Hermite(t, c.lattice.dense)
	if len(hermite) < len(c.lattice.columns) {
		return nil, math.Inf(1)
	}
	excess = -estimate
	for i, row := range hermite {
		excess += integer.Log2(row[i]) * math.Ln2
	}
	if c.order.IsReal() {
		c.units = newUnits(t, c.order, c.relations, c.lattice)
		if c.units.least.IsZero() {
			return nil, math.Inf(1)
		}
		excess += c.units.least.Size().Log2() * math.Ln2
	}
	return hermite, excess
}

// rarest returns the indices of the primes, first those that the fewest relations hold.
func (c *calculus) rarest() []int {
	weights, indices := make([]int, c.width()), make([]int, len(c.primes))
	for _, r := range c.relations {
		for _, term := range r.Terms {
			weights[term.Index]++
		}
	}
	for i := range indices {
		indices[i] = i
	}
	slices.SortStableFunc(indices, func(i, j int) int { return cmp.Compare(weights[i], weights[j]) })
	return indices
}

// inBatches calls work for 0 ≤ i < n on all threads. The random choices depend only on i and on the jobs before.
func (c *calculus) inBatches(t *task.Task, label string, n int, work func(s *siever, i int)) {
	bar := t.Start(label)
	defer bar.Done()
	t.Each((n+batch-1)/batch, func(k int) {
		bar.Set(float64(k*batch) / float64(n))
		s := c.siever(t, c.jobs+k*batch)
		for i := k * batch; i < min((k+1)*batch, n); i++ {
			work(s, i)
		}
	})
	c.jobs += n
}

// collect seeks one more relation for each of the given primes.
func (c *calculus) collect(t *task.Task, indices []int) {
	found := make([]Relation, len(indices))
	c.inBatches(t, "class group: relations", len(indices), func(s *siever, i int) { found[i], _ = s.relation(indices[i]) })
	for _, r := range found {
		// The relation of −t is the inverse of that of t.
		if key := r.T.Abs().String(); r.Terms != nil && !c.seen[key] {
			c.relations, c.seen[key] = append(c.relations, r), true
		}
	}
}

// generates reports whether every prime form up to the bound is found in the group of the base.
func (c *calculus) generates(t *task.Task, bound int) bool {
	var failed atomic.Bool
	larger := slices.Collect(integer.PrimesBetween(uint64(c.primes[len(c.primes)-1].p)+1, uint64(bound)))
	c.inBatches(t, "class group: larger primes", len(larger), func(s *siever, i int) {
		if f, ok := c.order.Prime(larger[i]); ok && !failed.Load() && !s.descends(primeOf(f)) {
			failed.Store(true)
		}
	})
	return !failed.Load()
}

func (G *Group) finish(t *task.Task, c *calculus, hermite linalg.Ints) {
	for i := range c.width() {
		G.Sieve.Generators = append(G.Sieve.Generators, c.generator(i))
	}
	if last := len(hermite) - 1; G.Order.IsReal() {
		// The last pivot is the order of the form that begins with −1, which is 1 exactly if a unit has norm −1.
		c.units.negative = hermite[last][last].BitLen() == 1
		if !G.Narrow {
			hermite[last][last] = big.NewInt(1)
		}
	}
	c.presentation = c.lattice.present(t, hermite, c.width())
	c.preferPrime()
	for i, word := range c.words {
		f := G.Order.Identity()
		for index := range c.width() {
			if k := word[index]; k != nil {
				f = G.Order.Compose(f, G.Order.Pow(t, c.generator(index), zz.Mod(k, c.invariants[0])))
			}
		}
		if f.A.Sign() < 0 {
			f = G.Order.Next(f).Result
		}
		if !G.Order.IsReal() && !G.Order.Pow(t, f, c.invariants[i]).A.IsOne() {
			panic("a generator of a class group does not have its order")
		}
		G.Generators = append(G.Generators, f)
	}
	G.Invariants, G.method = c.invariants, c
}

// preferPrime makes the generator of a cyclic group the first of the old generators that will do.
func (p *presentation) preferPrime() {
	if len(p.invariants) != 1 {
		return
	}
	for index, log := range p.logs {
		inverse := new(big.Int).ModInverse(log[0], p.invariants[0])
		if inverse == nil {
			continue
		}
		for _, log := range p.logs {
			log[0] = zz.Mod(zz.Mul(log[0], inverse), p.invariants[0])
		}
		p.words[0] = map[int]*big.Int{index: big.NewInt(1)}
		return
	}
}

func (c *calculus) log(t *task.Task, f qform.Form) []*big.Int {
	return c.sum(c.siever(t, 0).express(f))
}

func (c *calculus) regulator(t *task.Task, bits uint) ball.Ball { return c.units.regulator(t, bits) }
