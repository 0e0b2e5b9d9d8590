package integer

import (
	"math/big"
	"sync/atomic"

	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A level is one method at one size, tried a number of times.
type level struct {
	label  string
	rounds int // for ECM, batches of curves
	bound  uint64
	try    func(t *task.Task, r *residues, b *bounds, round int) *big.Int
}

// levels is the order of attack. The curves of an ECM level find a factor of
// the stated size about two times in three; the last level never ends.
var levels = [...]level{
	{"Factoring", 1, 0, rho},
	{"Factoring", 1, 160, ecm},
	{"Factoring: factors of 12 digits", 3, 500, ecm},
	{"Factoring: factors of 15 digits", 6, 2000, ecm},
	{"Factoring: p − 1", 1, 50_000, pMinusOne},
	{"Factoring: factors of 20 digits", 3, 11_000, ecm},
	{"Factoring: factors of 25 digits", 10, 50_000, ecm},
	{"Factoring: p − 1", 1, 2_000_000, pMinusOne},
	{"Factoring: factors of 30 digits", 24, 250_000, ecm},
	{"Factoring: factors of 35 digits", 56, 1_000_000, ecm},
	{"Factoring: factors of 40 digits", 160, 3_000_000, ecm},
	{"Factoring: factors of over 40 digits", 1 << 40, 11_000_000, ecm},
}

// An effort says how far the attack on n has gone. It holds for n's divisors too.
type effort struct {
	n            *big.Int
	level, round int
}

// A splitter finds proper divisors, and does not repeat on a cofactor what
// failed on the whole.
type splitter struct {
	t       *task.Task
	history []effort
	bounds  [len(levels)]*bounds
}

// split returns a proper divisor of n > 2⁶⁴, which is odd and not a prime power.
func (s *splitter) split(n *big.Int) *big.Int {
	at := effort{n: n}
	for _, earlier := range s.history {
		if Divides(n, earlier.n) {
			at.level, at.round = earlier.level, earlier.round
		}
	}
	for r := newResidues(n); ; at.level, at.round = at.level+1, 0 {
		if d := s.runLevel(r, &at); d != nil {
			s.history = append(s.history, at)
			return d
		}
	}
}

func (s *splitter) runLevel(r *residues, at *effort) *big.Int {
	l := levels[at.level]
	bar := s.t.Start(l.label)
	defer bar.Done()
	if s.bounds[at.level] == nil {
		s.bounds[at.level] = boundsFor(s.t, l.bound)
	}
	for at.round < l.rounds {
		bar.Set(float64(at.round) / float64(l.rounds))
		var found atomic.Pointer[big.Int]
		count := min(s.t.Threads(), l.rounds-at.round)
		s.t.Each(count, func(i int) {
			if d := l.try(s.t, r, s.bounds[at.level], at.round+i); d != nil {
				found.Store(d)
			}
		})
		if d := found.Load(); d != nil {
			return d
		}
		at.round += count
	}
	return nil
}
