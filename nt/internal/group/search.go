package group

import (
	"iter"
	"math/big"
	"math/bits"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// maxSpanBits bounds the size of a group that coordinates goes through.
const maxSpanBits = 40

// coordinates returns the c in [0, l)ʳ with target = Σ cᵢ·basis[i], if there are any, for
// r independent elements of order l. It is Shanks's baby steps and giant steps: the
// digits of c are cut in two, and a table of one half is matched with the other.
func coordinates[T any](t *task.Task, g Group[T], target T, basis []T, l *big.Int) ([]int64, bool) {
	r := len(basis)
	if r == 0 {
		return nil, isZero(g, target)
	}
	if float64(r)*integer.Log2(l) > maxSpanBits {
		panic(task.Faultf("the group has a part (Z/%v)^%d or more, which is too large to search: the limit is 2^%d elements", l, r, maxSpanBits))
	}
	// The cut falls between two digits, or inside the middle one if r is odd.
	n, middle, stride := l.Int64(), r/2, int64(1)
	if r%2 == 1 {
		stride = int64(integer.Sqrt64(uint64(n-1))) + 1
	}
	var babies, giants box[T]
	for i, b := range basis {
		switch {
		case i < middle:
			babies.extend(b, n)
		case i > middle:
			giants.extend(g.Mul(big.NewInt(-1), b), n)
		default:
			babies.extend(b, stride)
			giants.extend(g.Mul(big.NewInt(-stride), b), (n+stride-1)/stride)
		}
	}
	table := newTable(babies.size())
	for index, a := range babies.all(t, g, g.Zero()) {
		table.put(g.Key(a), index)
	}
	for index, a := range giants.all(t, g, target) {
		for match := range table.matches(g.Key(a)) {
			low, high := babies.digits(match), giants.digits(index)
			if g.Equal(babies.sum(g, low), a) {
				low[middle] = (low[middle] + stride*high[0]) % n
				return append(low, high[1:]...), true
			}
		}
	}
	return nil, false
}

// A table finds indices by their keys. A slot is 0, or the upper half of a key above an
// index plus 1. A key whose slot is taken goes to the next free one.
type table []uint64

const lowHalf = 1<<32 - 1

func newTable(size int64) table { return make(table, 2<<bits.Len64(uint64(size))) }

func (t table) put(key uint64, index int64) {
	mask := uint64(len(t) - 1)
	i := key & mask
	for t[i] != 0 {
		i = (i + 1) & mask
	}
	t[i] = key&^lowHalf | uint64(index+1)
}

// matches yields every index that was put with the key, and rarely another.
func (t table) matches(key uint64) iter.Seq[int64] {
	return func(yield func(int64) bool) {
		mask := uint64(len(t) - 1)
		for i := key & mask; t[i] != 0; i = (i + 1) & mask {
			if t[i]>>32 == key>>32 && !yield(int64(t[i]&lowHalf)-1) {
				return
			}
		}
	}
}

// A box is the combinations Σ cᵢ·steps[i] with 0 ≤ cᵢ < sides[i]. The index of one
// has the digits cᵢ, least first.
type box[T any] struct {
	steps []T
	sides []int64
}

func (b *box[T]) extend(step T, side int64) {
	b.steps = append(b.steps, step)
	b.sides = append(b.sides, side)
}

func (b *box[T]) size() int64 {
	n := int64(1)
	for _, side := range b.sides {
		n *= side
	}
	return n
}

func (b *box[T]) digits(index int64) []int64 {
	c := make([]int64, len(b.sides))
	for i, side := range b.sides {
		c[i] = index % side
		index /= side
	}
	return c
}

func (b *box[T]) sum(g Group[T], c []int64) T {
	a := g.Zero()
	for i, step := range b.steps {
		a = g.Add(a, g.Mul(big.NewInt(c[i]), step))
	}
	return a
}

// all yields start plus each combination, with its index, at one addition each.
func (b *box[T]) all(t *task.Task, g Group[T], start T) iter.Seq2[int64, T] {
	return func(yield func(int64, T) bool) {
		c := make([]int64, len(b.sides))
		partial := slices.Repeat([]T{start}, len(c)) // start, plus the terms from i on
		for index := int64(0); yield(index, partial[0]); index++ {
			t.Check()
			i := 0
			for i < len(c) && c[i]+1 == b.sides[i] {
				i++
			}
			if i == len(c) {
				return
			}
			c[i]++
			partial[i] = g.Add(partial[i], b.steps[i])
			for j := range i {
				c[j], partial[j] = 0, partial[i]
			}
		}
	}
}
