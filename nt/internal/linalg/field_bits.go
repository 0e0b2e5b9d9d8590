package linalg

import (
	"math/bits"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// isBinary reports whether F is GF(2), whose elements are the words 0 and 1.
func isBinary(F ff.Field) bool { return F.Order().IsUint64() && F.Order().Uint64() == 2 }

// A bitMatrix is a matrix over GF(2) with 64 entries to a word.
type bitMatrix struct {
	rows    [][]uint64
	columns int
}

func newBits(a Limbs) bitMatrix {
	width := (a.Columns + 63) / 64
	b := bitMatrix{cut(make([]uint64, a.Rows*width), a.Rows, width), a.Columns}
	for i, row := range b.rows {
		for j, x := range a.Row(i) {
			row[j>>6] |= x << (j & 63)
		}
	}
	return b
}

func bit(row []uint64, j int) uint64 { return row[j>>6] >> (j & 63) & 1 }

// apply sets z to the product of the rows in c with b. Neither is packed.
func (b bitMatrix) apply(z, c ff.Vec) {
	sum := make([]uint64, Width(b.rows))
	for ; len(c) > 0; z, c = z[b.columns:], c[len(b.rows):] {
		clear(sum)
		for k, row := range b.rows {
			if c[k] != 0 {
				limb.Xor(sum, sum, row)
			}
		}
		for j := range b.columns {
			z[j] = bit(sum, j)
		}
	}
}

// eliminate is [Limbs.eliminate]. It overwrites b.
func (b bitMatrix) eliminate(t *task.Task, F ff.Field) LimbEchelon {
	e := LimbEchelon{Minor: ff.Int(F, 1)}
	var reduced [][]uint64
	// A row is zero before its pivot.
	clearColumn := func(row, by []uint64, j int) {
		if bit(row, j) != 0 {
			limb.Xor(row[j>>6:], row[j>>6:], by[j>>6:])
		}
	}
	for i, row := range b.rows {
		t.Check()
		for k, j := range e.Pivots {
			clearColumn(row, reduced[k], j)
		}
		first := slices.IndexFunc(row, func(word uint64) bool { return word != 0 })
		if first >= 0 {
			e.Pivots = append(e.Pivots, 64*first+bits.TrailingZeros64(row[first]))
			e.Independent, reduced = append(e.Independent, i), append(reduced, row)
		}
	}
	e.Free = Complement(e.Pivots, b.columns)
	e.Rest = NewLimbs(F, len(reduced), len(e.Free))
	if len(e.Free) == 0 {
		return e
	}
	for i, row := range slices.Backward(reduced) {
		t.Check()
		for k := i + 1; k < len(reduced); k++ {
			clearColumn(row, reduced[k], e.Pivots[k])
		}
		rest := e.Rest.Row(i)
		for k, j := range e.Free {
			rest[k] = bit(row, j)
		}
	}
	return e
}
