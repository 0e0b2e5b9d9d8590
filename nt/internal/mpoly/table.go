package mpoly

import (
	"math/bits"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ring"
)

// A table holds a sum for each of some numbers of monomials. It is a hash table with linear
// probing, at most half full, which is several times as quick as a map for this.
type table struct {
	slots   []slot
	numbers []int64 // in the order of their coming
}

// A slot is empty if its sum is the zero Elem.
type slot struct {
	number int64
	sum    ring.Elem
}

func newTable(room int) *table {
	return &table{make([]slot, 2<<bits.Len(uint(room))), make([]int64, 0, room)}
}

// find returns the slot that has the number, or else would.
func (t *table) find(number int64) *slot {
	mask := uint64(len(t.slots) - 1)
	for i := uint64(number) * 0x9e3779b97f4a7c15 >> bits.LeadingZeros64(mask); ; i = (i + 1) & mask {
		if s := &t.slots[i]; s.number == number || s.sum.Ring() == nil {
			return s
		}
	}
}

// add adds c to the sum of a number, and reports whether that is new.
func (t *table) add(number int64, c ring.Elem) bool {
	s := t.find(number)
	if s.sum.Ring() != nil {
		s.sum = s.sum.Add(c)
		return false
	}
	*s = slot{number, c}
	t.numbers = append(t.numbers, number)
	if 2*len(t.numbers) > len(t.slots) {
		old := t.slots
		t.slots = make([]slot, 2*len(old))
		for _, s := range old {
			if s.sum.Ring() != nil {
				*t.find(s.number) = s
			}
		}
	}
	return true
}

// A queue is a heap of numbers with the highest on top.
type queue []int64

func (q queue) push(n int64) queue {
	q = append(q, n)
	for i := len(q) - 1; i > 0 && q[(i-1)/2] < n; i = (i - 1) / 2 {
		q[i], q[(i-1)/2] = q[(i-1)/2], n
	}
	return q
}

// pop drops the top.
func (q queue) pop() queue {
	last := len(q) - 1
	q[0], q = q[last], q[:last]
	for i, child := 0, 1; child < len(q); i, child = child, 2*child+1 {
		if child+1 < len(q) && q[child+1] > q[child] {
			child++
		}
		if q[i] >= q[child] {
			break
		}
		q[i], q[child] = q[child], q[i]
	}
	return q
}

// collected returns the terms whose sums are not 0, in order.
func (b *box) collected(t *table) []Term {
	slices.Sort(t.numbers)
	terms := make([]Term, 0, len(t.numbers))
	for _, n := range slices.Backward(t.numbers) {
		if sum := t.find(n).sum; !sum.IsZero() {
			terms = append(terms, Term{b.exponents(n), sum})
		}
	}
	return terms
}
