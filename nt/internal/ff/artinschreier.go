package ff

// In characteristic 2 the map z ↦ z² + z is linear, with kernel {0, 1}, onto the elements
// of trace 0. For a fixed d of trace 1, just one of two roots has Tr(dz²) = 0.

import (
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// packed unwraps a field of characteristic 2.
func packed(F Field) *binary { return F.(interface{ packed() *binary }).packed() }

// TraceOne returns the first power of the generator that has trace 1, in a
// field of characteristic 2.
func TraceOne(F Field) Elem {
	d := Int(F, 1)
	if f := packed(F); f.degree > 1 {
		traces := *f.traces()
		i := slices.IndexFunc(traces, func(w uint64) bool { return w != 0 })
		d[0] = 0
		d[i] = traces[i] & -traces[i]
	}
	return d
}

// A solver keeps the inverse of z ↦ z² + z as a matrix, once that pays.
type solver struct {
	calls atomic.Int64
	roots func() *Vec // the root for c is the sum of the elements i for which c has the bit i
}

const (
	callsBeforeMatrix = 16
	maxSolverDegree   = 2048
)

// SolveQuadratic reports whether z² + z = c has a solution, in a field of degree n over
// GF(2), and if so sets z to the one with Tr(dz²) = 0, for the d of [TraceOne]. The other
// is z + 1. The first calls take 3n products, and later ones n/2 sums.
func SolveQuadratic(F Field, z, c Elem) bool {
	s := limb.Borrow()
	defer s.Return()
	trace, root := s.Take(1), s.Zeros(len(c))
	F.Trace(trace, c)
	if trace[0] != 0 {
		return false
	}
	if f := packed(F); 1 < f.degree && f.degree <= maxSolverDegree && f.calls.Add(1) > callsBeforeMatrix {
		roots := *f.roots()
		for i, word := range c {
			for ; word != 0; word &= word - 1 {
				limb.Xor(root, root, at(roots, 64*i+bits.TrailingZeros64(word), f.limbs))
			}
		}
	} else { // the additive form of Hilbert's Theorem 90
		d, sum, term := TraceOne(F), s.Copy(c), s.Take(len(c))
		for range F.Degree() - 1 {
			F.Sqr(root, root)
			F.Sqr(sum, sum)
			F.Mul(term, sum, d)
			F.Add(root, root, term)
			F.Add(sum, sum, c)
		}
	}
	copy(z, root)
	return true
}

// newRoots is Gauss–Jordan elimination on pairs (z² + z, z).
func (f *binary) newRoots() *Vec {
	n, w := f.degree, f.limbs
	has := func(x Elem, i int) bool { return x[i/64]>>(i%64)&1 == 1 }
	// Pair i is 0, or the only one whose first half has the bit i.
	pairs, pair, d, t, trace := make(Vec, 2*w*n), make(Vec, 2*w), TraceOne(f), New(f), Elem{0}
	for k := 1; k < n; k++ {
		clear(pair)
		image, z := pair[:w], pair[w:]
		z[k/64] = 1 << (k % 64)
		f.Sqr(image, z)
		f.Mul(t, image, d)
		f.Add(image, image, z)
		f.Trace(trace, t)
		z[0] ^= trace[0]
		for i := range n {
			if has(image, i) {
				limb.Xor(pair, pair, at(pairs, i, 2*w))
			}
		}
		pivot := limb.BitLen(image) - 1
		for i := range n {
			if other := at(pairs, i, 2*w); has(other, pivot) {
				limb.Xor(other, other, pair)
			}
		}
		copy(at(pairs, pivot, 2*w), pair)
	}
	roots := NewVec(f, n)
	for i := range n {
		copy(at(roots, i, w), at(pairs, 2*i+1, w))
	}
	return &roots
}
