// Package linalg is linear algebra on unboxed entries: integers, and the limbs
// of finite fields. Package lll reduces lattices, and package matrix serves
// every ring.
//
// An integer matrix is a slice of rows of equal length. No function changes its
// arguments, and a result may share entries with them.
package linalg

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// Ints is a matrix of integers, row by row.
type Ints = [][]*big.Int

// NewInts returns a zero matrix whose entries are distinct integers.
func NewInts(rows, columns int) Ints { return roomyInts(rows, columns, 1) }

// maxRoom bounds the words that an entry gets in advance, as it may never need them.
const maxRoom = 6

// roomyInts is NewInts for entries that are expected to fill so many words.
func roomyInts(rows, columns, room int) Ints {
	if room > maxRoom {
		room = 1
	}
	entries, pointers := make([]big.Int, rows*columns), make([]*big.Int, rows*columns)
	words := make([]big.Word, len(entries)*room) // so that a short value allocates nothing
	for i := range entries {
		pointers[i] = entries[i].SetBits(words[i*room : i*room : (i+1)*room])
	}
	return cut(pointers, rows, columns)
}

// cut returns the rows that follow each other in entries.
func cut[T any](entries []T, rows, columns int) [][]T {
	a := make([][]T, rows)
	for i := range a {
		a[i] = entries[i*columns : (i+1)*columns : (i+1)*columns]
	}
	return a
}

// Identity returns a new identity matrix.
func Identity(n int) Ints {
	a := NewInts(n, n)
	for i := range a {
		a[i][i].SetInt64(1)
	}
	return a
}

// Width returns the number of columns, taken as 0 if there is no row.
func Width[T any](a [][]T) int {
	if len(a) == 0 {
		return 0
	}
	return len(a[0])
}

// Transpose returns the columns of a.
func Transpose[T any](a [][]T) [][]T {
	z := cut(make([]T, len(a)*Width(a)), Width(a), len(a))
	for i, row := range a {
		for j, x := range row {
			z[j][i] = x
		}
	}
	return z
}

// MaxBits returns the bit length of the largest entry of the rows.
func MaxBits(rows ...[]*big.Int) int {
	size := 0
	for _, row := range rows {
		for _, x := range row {
			size = max(size, x.BitLen())
		}
	}
	return size
}

// Leading returns m and e ≥ 0 with x = m·2^e up to a relative 2⁻⁵², and |m| ≤ 2⁶⁴.
func Leading(x *big.Int) (m float64, e int) {
	words := limb.Words(x)
	switch n := len(words); n {
	case 0:
		return 0, 0
	case 1:
		m = float64(words[0])
	default:
		zeros := bits.LeadingZeros64(words[n-1])
		m, e = float64(words[n-1]<<zeros|words[n-2]>>(64-zeros)), 64*(n-1)-zeros
	}
	return m * float64(x.Sign()), e
}

func isOne(x *big.Int) bool { return x.IsUint64() && x.Uint64() == 1 }

// clone returns a copy of a whose entries may be changed.
func clone(a Ints) Ints {
	// A small matrix is copied to be eliminated, which lengthens its entries.
	room := 1
	if len(a)*Width(a) <= 1024 {
		room = 4
	}
	z := roomyInts(len(a), Width(a), room)
	for i, row := range a {
		for j, x := range row {
			z[i][j].Set(x)
		}
	}
	return z
}

// divide divides the entries of a, which are multiples of d, in place.
func divide(a Ints, d *big.Int) Ints {
	for _, row := range a {
		for _, x := range row {
			bigint.DivExact(x, x, d)
		}
	}
	return a
}

// columnsOf returns the given columns of a.
func columnsOf(a Ints, columns []int) Ints {
	z := make(Ints, len(a))
	for i, row := range a {
		z[i] = Pick(row, columns)
	}
	return z
}

// mirror returns a with its columns in the opposite order.
func mirror(a Ints) Ints {
	columns := Complement(nil, Width(a))
	slices.Reverse(columns)
	return columnsOf(a, columns)
}

// beside returns the matrix (a | b).
func beside(a, b Ints) Ints {
	z := make(Ints, len(a))
	for i := range z {
		z[i] = slices.Concat(a[i], b[i])
	}
	return z
}

// besideIdentity returns the matrix (a | 1), whose entries must not be changed.
func besideIdentity(a Ints) Ints {
	z, zeros, one := make(Ints, len(a)), slices.Repeat([]*big.Int{new(big.Int)}, len(a)), big.NewInt(1)
	for i, row := range a {
		z[i] = slices.Concat(row, zeros)
		z[i][len(row)+i] = one
	}
	return z
}

// split undoes beside, for a left part of the given width.
func split(z Ints, width int) (a, b Ints) {
	for _, row := range z {
		a, b = append(a, row[:width:width]), append(b, row[width:])
	}
	return a, b
}

// interleave returns the matrix with the columns of a and of b at the given places.
func interleave(a Ints, aPlaces []int, b Ints, bPlaces []int) Ints {
	return columnsOf(beside(a, b), SortingOrder(slices.Concat(aPlaces, bPlaces)))
}
