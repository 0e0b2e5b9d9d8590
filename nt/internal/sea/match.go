package sea

// Atkin's match and sort. Let U be the product of the moduli, and T = ⌊2√q⌋. By
// the Chinese remainder theorem t + T is a sum of one term for each list of
// traces, a constant, and a multiple of U. The terms are shared between a baby
// side α and a giant side γ, each reduced to at most U/2 in size so that few
// multiples of U remain. For a point P, (q + 1 − t)P = 0 then reads
//
//	(γ − q − 1 − T)P = −αP.
//
// The lists are symmetric about 0, so half of the α and a comparison of
// x-coordinates do.

import (
	"math/big"
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

const (
	// More than maxMatches show that P has a small order.
	maxMatches = 200
	// tieBreaks is how many random points may try to tell candidates apart.
	tieBreaks = 40
	// matchStream names the random choices of the search.
	matchStream = 0x5ea
)

// find returns the only trace that the steps and the group law allow, or nil if
// points of the curve and of its twist cannot single it out.
func (p *plan) find(t *task.Task, c *curve) (*big.Int, *Match) {
	if p.span == 1 {
		trace, _ := p.known.congruence()
		return trace, nil
	}
	random := task.Rand(matchStream)
	for _, twist := range []bool{false, true} {
		E, P := c.E.Sample(random, twist)
		traces, match := p.search(t, E, P, twist)
		for i := 0; i < tieBreaks && len(traces) > 1; i++ {
			twist := i%2 == 0
			E, P := c.E.Sample(random, twist)
			traces = slices.DeleteFunc(traces, func(trace *big.Int) bool { return !kills(E, P, trace, twist) })
		}
		if len(traces) == 1 {
			return traces[0], match
		}
		if match != nil && len(traces) == 0 {
			panic("sea: no trace fits the residues that were found")
		}
	}
	return nil, nil
}

// kills reports whether the order that goes with a trace kills P.
func kills(E *ecff.Curve, P ecff.Point, trace *big.Int, twist bool) bool {
	if twist {
		trace = new(big.Int).Neg(trace)
	}
	return E.Mul(ecff.Complement(E.F.Order(), trace), P).IsZero()
}

// search returns every candidate trace that fits P, or nothing if those are
// too many.
func (p *plan) search(t *task.Task, E *ecff.Curve, P ecff.Point, twist bool) ([]*big.Int, *Match) {
	w := newWalk(p, E, P)
	baby, giant, reach := p.sides()

	// The constant: t's residue at the exact primes and 0 at the others, plus T.
	known, modulus := p.known.congruence()
	constant, _, _ := integer.CRT(known, modulus, new(big.Int), new(big.Int).Quo(p.unit, modulus))
	start := term{integer.Centered(constant.Add(constant, p.bound), p.unit), reach}
	target := new(big.Int).Add(E.F.Order(), big.NewInt(1))
	if twist {
		target.Neg(target)
	}
	target.Add(target, p.bound)

	var babies, giants grid
	t.Each(2, func(i int) {
		if i == 0 {
			babies = w.grid(baby, w.single(term{fraction: new(big.Int)}, ecff.Point{}), true)
		} else {
			giants = w.grid(giant, w.single(start, E.Mul(new(big.Int).Sub(w.value(start), target), P)), false)
		}
	})
	table := newFingerprints(babies.size())
	keys := make([]uint64, babies.size())
	w.scan(t, babies, func(i int, key uint64) { keys[i] = key })
	for i, key := range keys {
		if !table.insert(key, i) {
			return nil, nil
		}
	}
	var (
		pairs [maxMatches][2]int
		count atomic.Int64
	)
	w.scan(t, giants, func(i int, key uint64) {
		table.each(key, func(k int) {
			if n := count.Add(1); n <= maxMatches {
				pairs[n-1] = [2]int{i, k}
			}
		})
	})
	if count.Load() > maxMatches {
		return nil, nil
	}

	var traces []*big.Int
	for _, pair := range pairs[:count.Load()] {
		centre, alpha := w.valueAt(giants, pair[0]), w.valueAt(babies, pair[1])
		centre.Sub(centre, p.bound)
		for _, trace := range []*big.Int{new(big.Int).Add(centre, alpha), new(big.Int).Sub(centre, alpha)} {
			seen := slices.ContainsFunc(traces, func(other *big.Int) bool { return other.Cmp(trace) == 0 })
			if !seen && trace.CmpAbs(p.bound) <= 0 && kills(E, P, trace, twist) {
				traces = append(traces, trace)
			}
		}
	}
	match := &Match{BabySteps: babies.size(), GiantSteps: giants.size(), Candidates: new(big.Int).Lsh(p.bound, 1)}
	for _, s := range p.lists {
		match.Primes = append(match.Primes, s.Prime)
		match.Candidates.Mul(match.Candidates, big.NewInt(int64(len(s.Traces))))
	}
	match.Candidates.Quo(match.Candidates, p.unit).Add(match.Candidates, big.NewInt(1))
	slices.Sort(match.Primes)
	return traces, match
}

// fingerprints is a hash table of baby steps. A slot holds the high bits of a
// key, and in the low bits its index plus 1.
type fingerprints struct {
	slots []uint64
	low   uint64
}

func newFingerprints(n int) fingerprints {
	size := 2 << bits.Len(uint(n))
	return fingerprints{make([]uint64, size), uint64(size - 1)}
}

// insert adds a key, unless it is already there many times.
func (f fingerprints) insert(key uint64, index int) bool {
	const maxCopies = 16
	at, copies := key&f.low, 0
	for ; f.slots[at] != 0; at = (at + 1) & f.low {
		if f.slots[at]^key <= f.low {
			copies++
		}
	}
	f.slots[at] = key&^f.low | uint64(index+1)
	return copies < maxCopies
}

func (f fingerprints) each(key uint64, found func(index int)) {
	for at := key & f.low; f.slots[at] != 0; at = (at + 1) & f.low {
		if f.slots[at]^key <= f.low {
			found(int(f.slots[at]&f.low) - 1)
		}
	}
}
