// Package lll reduces lattices by the algorithm of Lenstra, Lenstra and Lovász.
//
// Let b*ᵢ be the part of bᵢ that is orthogonal to the earlier vectors, and
// μₖⱼ = ⟨bₖ, b*ⱼ⟩/|b*ⱼ|². A basis is reduced if |μₖⱼ| ≤ η for j < k, and
// |b*ₖ|² ≥ (δ − μₖ,ₖ₋₁²)·|b*ₖ₋₁|², which is Lovász's condition.
//
// The vectors are exact and the orthogonalization is approximate, as in Nguyen
// and Stehlé's L². It starts in float64, and its precision doubles until an
// exact certificate shows that the result is reduced. Long entries are first
// shortened by transformations found from their leading bits.
//
// For d vectors with n entries of B bits there are O(d²B) swaps, each of O(dn)
// operations. Past about 160 vectors float64 may no longer do, and a swap then
// costs a hundred times as much.
package lll

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/linalg"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

const (
	// Eta bounds the μₖⱼ of a reduced basis.
	Eta = 0.51
	// DefaultDelta is the usual constant of Lovász's condition.
	DefaultDelta = 0.99
	// MinDelta is the least value of that constant.
	MinDelta = 0.3
	// MaxDelta is its greatest.
	MaxDelta = 0.999

	// margin is how much more the loop asks than the certificate, to cover rounding.
	margin, preciseMargin = 0x1p-12, 0x1p-26
)

// Options say what is wanted of a reduction. The zero value asks for the basis alone.
type Options struct {
	Delta     float64 // δ; 0 means DefaultDelta
	Transform bool    // whether to fill Result.Transform and Result.Relations

	// Bound, if not nil, drops the last vector for as long as its |b*|² provably
	// exceeds it. Each v of the lattice with |v|² ≤ Bound is in the span of the rest.
	Bound *big.Int

	// Precision, if not 0, is the number of bits to start with in place of float64.
	// It decides between factors that are all but tied.
	Precision uint

	// Observe, if not nil, is told of every step, in order. The shortcut for
	// long entries is then not taken.
	Observe func(Step)
}

// A Result is a reduced basis. Unless vectors were dropped, Transform and
// Relations together are the rows of a unimodular matrix.
type Result struct {
	Basis     linalg.Ints // independent rows; nil for a Gram matrix
	Transform linalg.Ints // each vector of the basis as a combination of those given
	Relations linalg.Ints // a basis of the combinations that vanish
}

// A Step changes the list of vectors, which is numbered from 0.
type Step struct {
	Kind StepKind
	K, J int
	Q    *big.Int
}

// A StepKind says what a step does.
type StepKind int

// The kinds of step.
const (
	Subtract StepKind = iota // vector K loses Q times vector J < K
	Swap                     // vectors K and J = K − 1 change places
	Remove                   // vector K is zero and leaves the list
)

// Reduce returns a reduced basis of the lattice that the rows generate. They
// may be dependent.
func Reduce(t *task.Task, rows linalg.Ints, o Options) Result {
	return newLattice(t, rows, false, o).reduce()
}

// ReduceGram is Reduce for vectors known by their scalar products, a symmetric
// matrix. It always gives the transformation, and panics with a [task.Fault]
// unless the matrix is positive semidefinite.
func ReduceGram(t *task.Task, gram linalg.Ints, o Options) Result {
	return newLattice(t, gram, true, o).reduce()
}

func (l *lattice) reduce() Result {
	if l.Observe == nil {
		l.shorten()
	}
	for prec := l.Precision; ; prec = max(128, 2*prec) {
		var g orthogonalization
		if prec == 0 {
			g = newDoubles(l)
		} else {
			g = newPrecise(l, prec)
		}
		if l.run(g) {
			if kept, ok := l.certify(g.inverse()); ok {
				return l.result(kept)
			}
		}
	}
}

// An orthogonalization holds approximate μₖⱼ and |b*ₖ|². Its methods take the
// vectors before k to be reduced, and their data to be known.
type orthogonalization interface {
	// update computes the data of vector k, and reports whether they make sense.
	update(k int) bool
	// subtract takes from vector k the multiples of earlier ones that its μₖⱼ
	// suggest. It returns the bit length of the largest factor, or 0 for none.
	subtract(k int) int
	// place returns where swaps take vector k before Lovász's condition holds.
	place(k int) int
	// move follows vector k down to its place.
	move(k, place int)
	// forget drops the data of the vectors from k on.
	forget(k int)
	// inverse returns a power of 2 times the inverse of the triangular matrix μ,
	// rounded, or nil if it is out of range.
	inverse() linalg.Ints
}

// run is the loop of LLL. It reports false if the precision is plainly too low.
func (l *lattice) run(g orthogonalization) bool {
	swapsLeft := l.maxSwaps()
	for k := 0; k < len(l.rows); {
		// The vectors before k are reduced.
		if !l.sizeReduce(g, k) {
			return false
		}
		if l.rows[k].left.isZero() {
			l.remove(k)
			g.forget(k)
			continue
		}
		place := g.place(k)
		g.move(k, place)
		l.move(k, place)
		swapsLeft -= float64(k - place)
		if swapsLeft < 0 {
			return false
		}
		k = place + 1
	}
	return true
}

// maxStalls is how many rounds of one size reduction may bring no progress.
const maxStalls = 4

// sizeReduce makes |μₖⱼ| ≤ η. A round removes only as many bits of the μₖⱼ as
// are known, so a long vector takes several.
func (l *lattice) sizeReduce(g orthogonalization, k int) bool {
	for least, stalls := 0, 0; stalls <= maxStalls; {
		l.task.Check()
		if !g.update(k) {
			return false
		}
		size := g.subtract(k)
		switch {
		case size == 0:
			return true
		case least == 0 || size < least:
			least = size
		default:
			stalls++
		}
	}
	return false
}
