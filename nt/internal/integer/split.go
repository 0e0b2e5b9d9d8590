package integer

import (
	"math"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/siqs"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// The time of rho, p − 1 and elliptic curves depends on the size of the prime that they
// find, and that of the quadratic sieve only on the size of the number. So the former go
// first, by increasing size, until they have had a small part of the time that the sieve needs.

// The names of the methods, as steps show them.
const (
	byDivision = "trial division"
	byHint     = "known prime"
	byRoot     = "perfect power"
	byWord     = "methods for one word"
	byRho      = "Pollard's rho"
	byPMinus1  = "Pollard's p − 1"
	byCurves   = "elliptic curves"
	bySieve    = "quadratic sieve"
)

// A Step is one method tried on one number.
type Step struct {
	N      *big.Int
	Method string
	Bound  uint64 // B₁, or the bound of trial division or of the factor base
	Curves int
	Parts  []Power // whose product is N; none if the method failed
}

// A level is one method at one size, tried a number of times.
type level struct {
	method, label string
	rounds        int // for ECM, batches of curves
	bound         uint64
	try           func(t *task.Task, r *residues, b *bounds, round int) *big.Int
}

// levels is the order of attack. The curves of an ECM level find a factor of
// the stated size about two times in three; the last level never ends.
var levels = [...]level{
	{byRho, "Factoring", 1, 0, rho},
	{byCurves, "Factoring", 4, 160, ecm},
	{byCurves, "Factoring: factors of 12 digits", 3, 500, ecm},
	{byCurves, "Factoring: factors of 15 digits", 6, 2000, ecm},
	{byPMinus1, "Factoring: p − 1", 1, 50_000, pMinusOne},
	{byCurves, "Factoring: factors of 20 digits", 3, 11_000, ecm},
	{byCurves, "Factoring: factors of 25 digits", 10, 50_000, ecm},
	{byPMinus1, "Factoring: p − 1", 1, 2_000_000, pMinusOne},
	{byCurves, "Factoring: factors of 30 digits", 24, 250_000, ecm},
	{byCurves, "Factoring: factors of 35 digits", 56, 1_000_000, ecm},
	{byCurves, "Factoring: factors of 40 digits", 160, 3_000_000, ecm},
	{byCurves, "Factoring: factors of over 40 digits", 1 << 40, 11_000_000, ecm},
}

// curves returns the number of curves in one round.
func (l level) curves() int {
	if l.method != byCurves {
		return 0
	}
	return lanesFor(l.bound)
}

// products estimates the modular products of one round. That of p − 1 is mostly the making of its bounds.
func (l level) products() float64 {
	if l.method == byRho {
		return 2 * rhoSteps
	}
	return (2000 + 22*float64(l.bound)) * float64(max(l.curves(), 1))
}

// sieveOverLevels is the time of the sieve over that of the levels before it, roughly.
const sieveOverLevels = 8

// productsBeforeSieve is what the levels may spend on n: a quarter of the sieve's time at 30
// digits, and a tenth from 60 on.
func productsBeforeSieve(n *big.Int) float64 {
	if n.BitLen() > siqs.MaxBits {
		return math.Inf(1)
	}
	return 13600 * math.Exp2(float64(n.BitLen()-100)/12) / productCost(n)
}

// productCost is the time of a product modulo n, with that for four limbs as the unit.
func productCost(n *big.Int) float64 { return float64(6+len(n.Bits())*len(n.Bits())) / 22 }

// An effort says how far the attack on n has gone. It holds for n's divisors too.
type effort struct {
	n            *big.Int
	level, round int
	products     float64
}

// A splitter finds proper divisors, and does not repeat on a cofactor what
// failed on the whole.
type splitter struct {
	t       *task.Task
	record  func(Step)
	limit   float64 // on the work for one number, in products of four limbs
	history []effort
	bounds  [len(levels)]*bounds
}

// split returns a proper divisor of n > 2⁶⁴, which is odd and not a prime power; or nil at the limit.
func (s *splitter) split(n *big.Int) (d *big.Int) {
	var at effort
	for _, earlier := range s.history {
		if Divides(n, earlier.n) {
			at = earlier
		}
	}
	at.n = n
	defer func() { s.history = append(s.history, at) }()
	limit := s.limit / productCost(n)
	for r, budget := newResidues(n), min(productsBeforeSieve(n), limit); ; at.level, at.round = at.level+1, 0 {
		l := levels[at.level]
		affordable := max((budget-at.products)/l.products()+0.5, 0)
		if d = s.runLevel(r, &at, int(min(float64(l.rounds), float64(at.round)+affordable))); d != nil {
			return d
		}
		if at.round < l.rounds {
			break
		}
	}
	if sieveOverLevels*productsBeforeSieve(n) > limit {
		return nil
	}
	problem, result := QuadraticSieve(s.t, n)
	step := Step{N: n, Method: bySieve, Parts: twoParts(n, result.Divisor)}
	if len(problem.Primes) > 0 {
		step.Bound = uint64(slices.Max(problem.Primes))
	}
	s.record(step)
	return result.Divisor
}

// runLevel goes on until the given round. Of rounds that run side by side, the first that succeeds counts.
func (s *splitter) runLevel(r *residues, at *effort, rounds int) (d *big.Int) {
	l, first := levels[at.level], at.round
	if first >= rounds {
		return nil
	}
	bar := s.t.Start(l.label)
	defer bar.Done()
	if s.bounds[at.level] == nil {
		s.bounds[at.level] = boundsFor(s.t, l.bound)
	}
	for at.round < rounds && d == nil {
		bar.Set(float64(at.round) / float64(rounds))
		found := make([]*big.Int, min(s.t.Threads(), rounds-at.round))
		s.t.Each(len(found), func(i int) { found[i] = l.try(s.t, r, s.bounds[at.level], at.round+i) })
		failed := slices.IndexFunc(found, func(d *big.Int) bool { return d != nil })
		if failed < 0 {
			failed = len(found)
		} else {
			d = found[failed]
		}
		at.round += failed
	}
	// A round that succeeded is repeated on the cofactor, since it may have stopped early.
	at.products += float64(at.round-first) * l.products()
	step := Step{N: r.n, Method: l.method, Bound: l.bound, Curves: (at.round - first) * l.curves()}
	if d != nil {
		step.Curves, step.Parts = step.Curves+l.curves(), twoParts(r.n, d)
	}
	s.record(step)
	return d
}

// twoParts returns d and n/d, the smaller first.
func twoParts(n, d *big.Int) []Power {
	parts := []Power{{d, 1}, {bigint.DivExact(new(big.Int), n, d), 1}}
	slices.SortFunc(parts, byBase)
	return parts
}
