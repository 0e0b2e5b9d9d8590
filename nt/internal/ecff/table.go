package ecff

import (
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/ff"
)

// A Table finds points in a vector by their x-coordinates, and so up to sign.
// It holds at most one point for each x, and never the point at infinity.
type Table struct {
	x     ff.Vec
	limbs int
	// A slot is 0, or holds 1 + index in the bits of mask and some bits of the
	// hash in the rest, which settle nearly all misses without a look at x.
	slots []uint32
	mask  uint32
	shift uint
}

// NewTable returns an empty table for the points of v, fewer than 2³⁰.
func NewTable(v Points) *Table {
	size := uint(bits.Len(uint(3 * v.Len())))
	return &Table{
		x: v.X, limbs: v.limbs,
		slots: make([]uint32, 1<<size), mask: 1<<bits.Len(uint(v.Len())) - 1, shift: 64 - size,
	}
}

// probe returns the slot that holds x, or the empty one where it belongs.
func (t *Table) probe(x ff.Elem) (slot *uint32, tag uint32) {
	var hash uint64
	for _, w := range x {
		hash = (hash>>32 ^ hash ^ w) * 0x9e3779b97f4a7c15
	}
	tag = uint32(hash>>8) &^ t.mask
	for i := int(hash >> (t.shift & 63)); ; i++ {
		slot = &t.slots[i&(len(t.slots)-1)]
		if *slot == 0 || *slot&^t.mask == tag && ff.Equal(t.key(int(*slot&t.mask)-1), x) {
			return slot, tag
		}
	}
}

func (t *Table) key(i int) ff.Elem { return t.x[i*t.limbs : (i+1)*t.limbs] }

// Insert adds point i and returns −1, unless the table has a point with the
// same x: then it returns the index of that.
func (t *Table) Insert(i int) int {
	slot, tag := t.probe(t.key(i))
	if *slot != 0 {
		return int(*slot&t.mask) - 1
	}
	*slot = tag | uint32(i+1)
	return -1
}

// Find returns the index of the point with the given x, or −1.
func (t *Table) Find(x ff.Elem) int {
	slot, _ := t.probe(x)
	return int(*slot&t.mask) - 1
}
