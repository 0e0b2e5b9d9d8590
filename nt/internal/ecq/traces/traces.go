// Package traces computes the coefficients a_p and a_n of the L-series of a
// curve over Q, in bulk and without factoring the discriminant.
package traces

import (
	"math"
	"math/big"
	"sync/atomic"

	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/ecq/local"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Limit is the largest p or n that this package takes.
const Limit = 100_000_000

// searchFrom is above Mestre's bound 229, and where searching beats counting.
const searchFrom = 400

// A Trace is a_p at the prime P.
type Trace struct {
	P, A int32
	Bad  bool
}

// At returns a_p for a prime p ≤ Limit. The model need not be minimal.
func At(m *ecq.Model, p uint64) Trace { return new(searcher).at(m, p) }

func (s *searcher) at(m *ecq.Model, p uint64) Trace {
	disc := integer.Mod64(m.Disc, p)
	if disc == 0 {
		d := local.Tate(nil, m, new(big.Int).SetUint64(p))
		if d.Disc > 0 {
			return Trace{int32(p), int32(d.Ap), true}
		}
		return s.at(d.Minimal, p)
	}
	if p >= searchFrom {
		a, b := 27*(p-integer.Mod64(m.C4, p))%p, 54*(p-integer.Mod64(m.C6, p))%p
		if ap, ok := s.trace(p, a, b, disc); ok {
			return Trace{P: int32(p), A: int32(ap)}
		}
	}
	return Trace{P: int32(p), A: int32(byCounting(m, p))}
}

// byCounting counts, for each x, the solutions of the equation in y.
func byCounting(m *ecq.Model, p uint64) int {
	mod := func(n *big.Int) uint64 { return integer.Mod64(n, p) }
	ap := int(p)
	if p == 2 {
		for i := range uint64(4) {
			x, y := i/2, i%2
			ap -= int(1+y*(1+mod(m.A1)*x+mod(m.A3))+x*(1+mod(m.A2)+mod(m.A4))+mod(m.A6)) % 2
		}
		return ap
	}
	roots := make([]uint8, p)
	for y := range p {
		roots[y*y%p]++
	}
	b2, b4, b6 := mod(m.B2), mod(m.B4), mod(m.B6)
	for x := range p {
		ap -= int(roots[(((4*x+b2)*x+2*b4)%p*x+b6)%p])
	}
	return ap
}

// UpTo returns a_p for all primes p ≤ n ≤ Limit, at a cost of O(p^¼) each.
func UpTo(t *task.Task, m *ecq.Model, n int) []Trace {
	var list []Trace
	for p := range integer.PrimesBetween(2, uint64(n)) {
		list = append(list, Trace{P: int32(p)})
	}
	const chunk = 2048
	bar := t.Start("Traces of Frobenius")
	defer bar.Done()
	var done atomic.Int64
	t.Each((len(list)+chunk-1)/chunk, func(k int) {
		s, part := new(searcher), list[k*chunk:min((k+1)*chunk, len(list))]
		for i := range part {
			part[i] = s.at(m, uint64(part[i].P))
		}
		bar.Set(float64(done.Add(chunk)) / float64(len(list)))
	})
	return list
}

// Coefficients returns a_0 = 0, a_1, …, a_n, for n ≤ Limit.
func Coefficients[T int | int32](t *task.Task, m *ecq.Model, n int) []T {
	list := UpTo(t, m, n)
	a := make([]T, n+1)
	for i := 1; i <= n; i++ {
		a[i] = 1
	}
	for _, trace := range list {
		t.Check()
		p, ap, norm := int(trace.P), T(trace.A), T(trace.P)
		if trace.Bad {
			norm = 0
		}
		previous, current := T(1), ap
		for q := p; q <= n; q *= p {
			// Every p-th multiple of q belongs to a higher power.
			for i, k := q, 1; i <= n; i, k = i+q, k+1 {
				if k == p {
					k = 0
				} else {
					a[i] *= current
				}
			}
			previous, current = current, ap*current-norm*previous
		}
	}
	return a
}

// MestreNagao returns the sum of (2 − a_p)·log p/(p + 1 − a_p) over the good
// primes p ≤ n. It tends to be large for a curve of high rank.
func MestreNagao(t *task.Task, m *ecq.Model, n int) float64 {
	var sum float64
	for _, trace := range UpTo(t, m, n) {
		if p, ap := float64(trace.P), float64(trace.A); !trace.Bad {
			sum += (2 - ap) * math.Log(p) / (p + 1 - ap)
		}
	}
	return sum
}
