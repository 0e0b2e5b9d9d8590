package lll

import (
	"math"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/linalg"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A row is one vector of the list. The scalar product of two is that of the
// left side of one with the right side of the other. For a basis both sides are
// the vector. For a Gram matrix G they are uG and u, where u is the combination,
// so that no step touches a column.
type row struct {
	left, right *vector
	combination *vector // nil if it is not wanted
}

// A lattice is a list of generators on its way to a reduced basis.
type lattice struct {
	Options
	task      *task.Task
	isGram    bool
	rows      []row
	relations linalg.Ints
	scratch   scratch
}

func newLattice(t *task.Task, rows linalg.Ints, isGram bool, o Options) *lattice {
	if o.Delta == 0 {
		o.Delta = DefaultDelta
	}
	o.Transform = o.Transform || isGram
	l := &lattice{Options: o, task: t, isGram: isGram, rows: make([]row, len(rows))}
	var combinations linalg.Ints
	if o.Transform {
		combinations = linalg.Identity(len(rows))
	}
	l.set(rows, combinations)
	return l
}

// set replaces the vectors by copies of those given.
func (l *lattice) set(lefts, combinations linalg.Ints) {
	for i := range l.rows {
		v := newVector(lefts[i])
		r := row{left: v, right: v}
		if l.Transform {
			r.combination = newVector(combinations[i])
		}
		if l.isGram {
			r.right = r.combination
		}
		l.rows[i] = r
	}
}

func (l *lattice) lefts() linalg.Ints {
	return l.collect(func(r row) *vector { return r.left })
}

func (l *lattice) combinations() linalg.Ints {
	return l.collect(func(r row) *vector { return r.combination })
}

func (l *lattice) collect(side func(row) *vector) linalg.Ints {
	if len(l.rows) == 0 {
		return linalg.Ints{}
	}
	a := linalg.NewInts(len(l.rows), len(side(l.rows[0]).words))
	for i, r := range l.rows {
		side(r).copyTo(a[i])
	}
	return a
}

// gram returns the scalar products of the vectors.
func (l *lattice) gram() linalg.Ints {
	lefts := l.lefts()
	if l.isGram {
		return linalg.Products(l.task, lefts, l.combinations())
	}
	return linalg.Products(l.task, lefts, lefts)
}

// product returns ⟨bₖ, bⱼ⟩, which is valid until the next operation. It
// refuses a form that the product shows to be indefinite.
func (l *lattice) product(k, j int) *big.Int {
	z := l.rows[k].left.dot(l.rows[j].right, &l.scratch)
	if k == j && z.Sign() <= 0 && !l.rows[k].left.isZero() {
		panic(task.Faultf("the Gram matrix is not positive semidefinite"))
	}
	return z
}

// subtract takes q·2^shift times vector j from vector k. The caller then calls settle.
func (l *lattice) subtract(k, j int, q *big.Int, shift uint) {
	l.rows[k].left.subMul(l.rows[j].left, q, shift, &l.scratch)
	if l.Transform {
		l.rows[k].combination.subMul(l.rows[j].combination, q, shift, &l.scratch)
	}
	if l.Observe != nil {
		l.Observe(Step{Subtract, k, j, new(big.Int).Lsh(q, shift)})
	}
}

// settle ends a series of subtractions from vector k.
func (l *lattice) settle(k int) {
	l.rows[k].left.settle()
	if l.Transform {
		l.rows[k].combination.settle()
	}
}

// move takes vector k down to the given place, by swaps.
func (l *lattice) move(k, place int) {
	rotate(l.rows, k, place)
	for ; l.Observe != nil && k > place; k-- {
		l.Observe(Step{Kind: Swap, K: k, J: k - 1})
	}
}

// rotate moves s[k] down to s[place], and those between up by one.
func rotate[T any](s []T, k, place int) {
	moved := s[k]
	copy(s[place+1:k+1], s[place:k])
	s[place] = moved
}

// remove takes the zero vector k off the list.
func (l *lattice) remove(k int) {
	if l.Transform {
		l.relations = append(l.relations, l.rows[k].combination.ints())
	}
	l.rows = slices.Delete(l.rows, k, k+1)
	if l.Observe != nil {
		l.Observe(Step{Kind: Remove, K: k})
	}
}

// maxSwaps bounds the swaps of an exact reduction: each divides a product of
// at most d² squared lengths by 1/δ or more.
func (l *lattice) maxSwaps() float64 {
	size := 0
	for _, r := range l.rows {
		size = max(size, r.left.bits()+r.right.bits())
	}
	return float64(len(l.rows)*len(l.rows)) * float64(size+64) / -math.Log2(l.Delta+margin)
}

// result returns the first vectors.
func (l *lattice) result(kept int) Result {
	l.rows = l.rows[:kept]
	r := Result{Relations: l.relations}
	if !l.isGram {
		r.Basis = l.lefts()
	}
	if l.Transform {
		r.Transform = l.combinations()
	}
	return r
}
