package linalg

// Small matrices in machine words, where setting up long integers or primes would cost more than
// the work. Each function gives up as soon as a number passes 62 bits.

import (
	"math/bits"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// MaxShort bounds the size of an entry of a Short.
const MaxShort = 1 << 62

// A Short is a matrix of integers below MaxShort in size. Its methods overwrite it.
type Short struct {
	Rows, Columns int
	Entries       []int64
	modulus       int64 // see hermiteModulo
}

// Row returns a row, sharing a's memory.
func (a *Short) Row(i int) []int64 { return a.Entries[i*a.Columns:][:a.Columns] }

func (a *Short) at(i, j int) int64 { return a.Entries[i*a.Columns+j] }

func (a *Short) swap(i, k int) {
	v, w := a.Row(i), a.Row(k)
	for j := range v {
		v[j], w[j] = w[j], v[j]
	}
}

// cross returns ax − by, in two words.
func cross(a, x, b, y int64) (high int64, low uint64) {
	h, l := bits.Mul64(uint64(a), uint64(x))
	k, m := bits.Mul64(uint64(b), uint64(y))
	low, borrow := bits.Sub64(l, m, 0)
	// A negative factor was read as 2⁶⁴ more than it is.
	return int64(h-k-borrow) - a>>63&x - x>>63&a + b>>63&y + y>>63&b, low
}

// combine returns ax − by, and whether it is below MaxShort in size.
func combine(a, x, b, y int64) (int64, bool) {
	high, low := cross(a, x, b, y)
	z := int64(low)
	return z, high == z>>63 && -MaxShort < z && z < MaxShort
}

// Bareiss is [bareiss]. It appends the pivots' columns to an empty slice, and returns the last
// pivot, which is the determinant of a regular matrix. If whole is set, the first rows are then
// the echelon form times that.
func (a *Short) Bareiss(pivots []int, whole bool) (_ []int, denominator int64, ok bool) {
	previous := int64(1)
	for j := 0; j < a.Columns && len(pivots) < a.Rows; j++ {
		rank := len(pivots)
		i := rank
		for i < a.Rows && a.at(i, j) == 0 {
			i++
		}
		if i == a.Rows {
			continue
		}
		if i > rank {
			// An exchange with a change of sign keeps the determinant.
			a.swap(i, rank)
			negate(a.Row(i))
		}
		// The exact quotient by 2^shift·odd is a shift and a product modulo 2⁶⁴.
		top, shift := a.Row(rank), uint(bits.TrailingZeros64(uint64(previous)))
		inverse, limit := limb.InvWord(uint64(previous>>shift)), uint64(max(previous, -previous))
		for i := range a.Rows {
			if i == rank || i < rank && !whole {
				continue
			}
			row, from := a.Row(i), j // before that, this row and the top one are zero
			if i < rank {
				from = pivots[i]
			}
			for k, c := from, row[j]; k < len(row); k++ {
				high, low := cross(row[k], top[j], c, top[k])
				// The quotient fits if the dividend over 2⁶¹, rounded towards 0, is less than the divisor.
				if size := uint64(high^high>>63)<<3 | (low^uint64(high>>63))>>61; size >= limit || (high^high>>63)>>61 != 0 {
					return nil, 0, false
				}
				row[k] = int64((low>>shift | uint64(high)<<(64-shift)) * inverse)
			}
		}
		pivots, previous = append(pivots, j), top[j]
	}
	return pivots, previous, true
}

func negate(row []int64) {
	for j, x := range row {
		row[j] = -x
	}
}

// HasFullRank reports whether one prime shows that the rank is the shorter side.
func (a *Short) HasFullRank() bool {
	const p = 1<<31 - 1
	for k, x := range a.Entries {
		a.Entries[k] = x % p
	}
	rank := 0
	for j := 0; j < a.Columns && rank < a.Rows; j++ {
		for i := rank + 1; i < a.Rows && a.at(rank, j) == 0; i++ {
			a.swap(i, rank)
		}
		top := a.Row(rank)[j:]
		if top[0] == 0 {
			continue
		}
		for i := rank + 1; i < a.Rows; i++ {
			row := a.Row(i)[j:]
			for k, c := 1, row[0]; k < len(top); k++ {
				row[k] = (row[k]*top[0] - c*top[k]) % p
			}
		}
		rank++
	}
	return rank == min(a.Rows, a.Columns)
}

// subMul takes q·w from v, and reports whether all fits, if need be by the modulus.
func (a *Short) subMul(v, w []int64, q int64) (ok bool) {
	for k, x := range w {
		if uint64((q+1<<30)|(x+1<<30)|(v[k]>>31+1<<30)) < 1<<31 { // then no sum passes 2⁶¹ + 2⁶⁰
			v[k] -= q * x
			continue
		}
		z, ok := combine(1, v[k], q, x)
		if !ok && a.modulus == 0 {
			return false
		}
		if !ok {
			high, low := cross(1, v[k], q, x)
			z = int64(bits.Rem64(uint64(high%a.modulus+a.modulus), low, uint64(a.modulus)))
		}
		v[k] = z
	}
	return true
}

// Hermite brings a to Hermite's form.
func (a *Short) Hermite() (rank int, ok bool) {
	given := append(make([]int64, 0, 64), a.Entries[:a.Rows*a.Columns]...)
	rank, ok = a.euclid()
	if ok {
		return rank, true
	}
	copy(a.Entries, given)
	pivots, minor, ok := a.Bareiss(make([]int, 0, 32), false)
	if !ok || len(pivots) < a.Columns {
		return 0, false
	}
	a.hermiteModulo(given, max(minor, -minor))
	return a.Columns, true
}

// hermiteModulo sets a to the form of the given entries, whose lattice holds d·Zⁿ. Those n vectors join the
// rows. Each is untouched until its column is reached, so entries in later columns count only modulo d.
func (a *Short) hermiteModulo(given []int64, d int64) {
	n := a.Columns
	b := Short{a.Rows + n, n, make([]int64, len(given)+n*n), d}
	copy(b.Entries, given)
	for j := range n {
		b.Row(a.Rows + j)[j] = d
	}
	b.euclid()
	copy(a.Entries, b.Entries[:len(given)])
}

// euclid is Hermite, by Euclid's algorithm on all the rows at once.
func (a *Short) euclid() (rank int, ok bool) {
	for j := 0; j < a.Columns && rank < a.Rows; j++ {
		if !a.clearBelow(rank, j) {
			return 0, false
		}
		top := a.Row(rank)[j:]
		if top[0] == 0 {
			continue
		}
		for i := range rank {
			row := a.Row(i)[j:]
			if !a.subMul(row, top, row[0]/top[0]+row[0]%top[0]>>63) {
				return 0, false
			}
		}
		rank++
	}
	return rank, true
}

// clearBelow leaves the gcd of column j, from row top down, in that row and zeros under it.
func (a *Short) clearBelow(top, j int) (ok bool) {
	for {
		least, size, count := top, int64(MaxShort), 0
		for i := top; i < a.Rows; i++ {
			if x := a.Entries[i*a.Columns+j]; x != 0 {
				x = max(x, -x)
				count++
				if x < size {
					least, size = i, x
				}
			}
		}
		a.swap(least, top)
		if a.at(top, j) < 0 {
			negate(a.Row(top))
		}
		if count <= 1 {
			return true
		}
		pivot := a.Row(top)[j:]
		for i := top + 1; i < a.Rows; i++ {
			row := a.Entries[i*a.Columns+j:][:len(pivot)]
			if x := row[0]; x != 0 && !a.subMul(row, pivot, (x+(x>>63|1)*(size/2))/size) {
				return false
			}
		}
	}
}

// Divisors returns the non-zero entries of Smith's form.
func (a *Short) Divisors() (d []int64, ok bool) {
	other := &Short{Entries: make([]int64, len(a.Entries))}
	for diagonal := false; !diagonal; a, other = other, a {
		rank, ok := a.Hermite()
		if !ok {
			return nil, false
		}
		other.Rows, other.Columns, diagonal = a.Columns, rank, true
		for i := range rank {
			for j, x := range a.Row(i) {
				other.Entries[j*rank+i], diagonal = x, diagonal && (i == j || x == 0)
			}
		}
	}
	d = slices.Grow(d, a.Columns)
	for i := range a.Columns {
		d = append(d, a.at(i, i))
		for k := i; k > 0 && d[k]%d[k-1] != 0; k-- {
			g := int64(integer.GCD64(uint64(d[k-1]), uint64(d[k])))
			d[k], ok = combine(d[k-1]/g, d[k], 0, 0)
			if !ok {
				return nil, false
			}
			d[k-1] = g
		}
	}
	return d, true
}
