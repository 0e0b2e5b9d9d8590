package matrix

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/linalg"
	"github.com/hasse-nt/hasse/nt/internal/linalg/lll"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// MaxVectors bounds the vectors that LLL takes.
const MaxVectors = 2048

// A Lattice is given by the rows of a matrix, or by their scalar products.
type Lattice struct {
	given  Matrix
	isGram bool
	scaled linalg.Ints // the rationals that stand for the entries, times scale
	scale  *big.Int
}

// NewLattice takes a matrix over Z, Q or the real numbers.
func NewLattice(a Matrix, isGram bool) Lattice {
	_, rounded := a.ring.Kind().(ring.Archimedean)
	switch {
	case !a.ring.IsRational() && !rounded:
		panic(task.Faultf("LLL needs integers, rationals or real numbers, not %s: ChangeRing(ZZ) lifts residues", a.ring.Abridged()))
	case a.rows > MaxVectors:
		panic(task.Faultf("there are %d vectors: the limit for LLL is %d", a.rows, MaxVectors))
	case isGram && !a.Equal(a.Transpose()):
		panic(task.Faultf("a Gram matrix is symmetric, and this %s matrix is not", a.shape()))
	}
	exact := a
	if rounded {
		exact = Of(ring.QQ, a.rows, a.columns, func(i, j int) ring.Elem {
			if isGram && j > i { // the two may differ within their errors
				i, j = j, i
			}
			return task.Must(a.At(i, j).Lift())
		})
	}
	scale := exact.denominator(exact.entries)
	CheckSize(a.rows, a.columns, bitsOf(scale))
	return Lattice{a, isGram, exact.times(func(int) ring.Elem { return scale }), scale.Int()}
}

// Reduce returns a reduced basis, or its Gram matrix. If o asks for it, u holds the new vectors in terms of the old.
func (l Lattice) Reduce(t *task.Task, o lll.Options) (reduced, u Matrix) {
	a := l.given
	if l.isGram {
		u = fromInts(ring.ZZ, lll.ReduceGram(t, l.scaled, o).Transform, a.rows)
		return u.Admit(a.ring).Mul(t, a).Mul(t, u.Admit(a.ring).Transpose()), u
	}
	o.Transform = o.Transform || !a.ring.IsExact()
	result := lll.Reduce(t, l.scaled, o)
	u = fromInts(ring.ZZ, result.Transform, a.rows)
	if !a.ring.IsExact() {
		return u.Admit(a.ring).Mul(t, a), u
	}
	if a.ring == ring.ZZ {
		return fromInts(a.ring, result.Basis, a.columns), u
	}
	return Of(a.ring, len(result.Basis), a.columns, func(i, j int) ring.Elem { return fraction(result.Basis[i][j], l.scale) }), u
}

// Limits on a reduction whose steps are kept.
const (
	MaxStepSide = 40
	MaxStepBits = 2048
	MaxSteps    = 20000
)

// A Step is one of LLL, with what decided it and what came of it.
type Step struct {
	lll.Step
	// Reason is μ before a subtraction. Before a swap it is the factor by which |b*ⱼ|² falls.
	Reason ring.Elem
	Vector []ring.Elem // the one that changed or moved forward; for a Gram matrix, in terms of those given
	Square ring.Elem   // of its length
}

// Steps is Reduce, with its working.
func (l Lattice) Steps(t *task.Task, o lll.Options) (reduced, u Matrix, steps []Step) {
	a := l.given
	if max(a.rows, a.columns) > MaxStepSide || linalg.MaxBits(l.scaled...) > MaxStepBits {
		panic(task.Faultf("the matrix is too large to record every step: the limits are %d rows and columns, and %d bits", MaxStepSide, MaxStepBits))
	}
	o.Transform = true
	o.Observe = func(s lll.Step) {
		if len(steps) == MaxSteps {
			panic(task.Faultf("there are too many steps to record: the limit is %d", MaxSteps))
		}
		steps = append(steps, Step{Step: s})
	}
	reduced, u = l.Reduce(t, o)

	K := a.ring.FractionField()
	gram, vectors, unit := l.scaled, Identity(ring.ZZ, a.rows), l.scale
	if !l.isGram {
		gram, vectors, unit = linalg.Products(t, gram, gram), a.clone(), new(big.Int).Mul(unit, unit)
	}
	replay, places := lll.NewReplay(gram), Indices(0, a.rows) // the row of vectors that is at each place
	for i := range steps {
		t.Check()
		s := &steps[i]
		reason, square := replay.Take(s.Step)
		row := places[s.K]
		switch s.Kind {
		case lll.Subtract:
			addMul(t, vectors.row(row), vectors.ring.BigInt(s.Q).Neg(), vectors.row(places[s.J]))
		case lll.Swap:
			places[s.K], places[s.J] = places[s.J], row
		case lll.Remove:
			places = append(places[:s.K], places[s.K+1:]...)
		}
		s.Reason, s.Vector, s.Square = K.Admit(ring.SharedRational(reason)), vectors.Row(row), a.ring.Admit(fraction(square, unit))
	}
	return reduced, u, steps
}
