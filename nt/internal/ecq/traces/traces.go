// Package traces computes the coefficients a_p and a_n of the L-series of a
// curve over Q, in bulk and without factoring the discriminant.
package traces

import (
	"math"
	"sync/atomic"

	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/ecq/local"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zint"
)

// Limit is the largest p or n that this package takes.
const Limit = 100_000_000

// A Trace is a_p at the prime P.
type Trace struct {
	P, A int32
	Bad  bool
}

// At returns a_p for a prime p ≤ Limit. The model need not be minimal.
func At(m *ecq.Model, p uint64) Trace {
	if m.Disc.Residue(p) != 0 {
		return Trace{P: int32(p), A: int32(m.Trace(p))}
	}
	if d := local.Tate(nil, m, zint.Of(int64(p))); d.Disc > 0 {
		return Trace{int32(p), int32(d.Ap), true}
	}
	return At(local.MinimalAt(nil, m, zint.Of(int64(p))), p)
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
		part := list[k*chunk : min((k+1)*chunk, len(list))]
		for i := range part {
			part[i] = At(m, uint64(part[i].P))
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
