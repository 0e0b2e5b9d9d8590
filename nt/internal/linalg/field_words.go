package linalg

//go:generate go run -C ../asmgen . -pkg linalg -out ../linalg/kernels_amd64.s -stubs ../linalg/kernels_amd64.go

// Products modulo a prime of one word, by fused multiply-adds. A residue of least size is a
// polynomial in X = 2^width with d ≤ 3 short digits of either sign. As in Toom's method, a sum of
// products of such is known by its values at 2d − 1 points. Those are products of matrices of
// floats, which are exact while the sums stay within 2⁵³, and the value at X is a fixed
// combination of them modulo p.

import (
	"math"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/limb"
)

const (
	tileRows, tileColumns = 6, 8
	tileSize              = tileRows * tileColumns
	// maxTerms is the most terms in one call of the kernel whose factors fit the cache.
	maxTerms = 512
	// The primes of one digit and of two have at most so many bits, which leaves room for 128 terms.
	oneDigitBits, twoDigitBits = 24, 46
	// exactSums bounds the sums, and is added to make them positive.
	exactSums = 1 << 53
)

// finitePoints are those that follow ∞, the first point.
var finitePoints = []int64{0, 1, -1, 2}

// A wordMatrix is a right factor, laid out for the kernel. Floats are held by their bits.
type wordMatrix struct {
	mod           limb.Mod
	rows, columns int
	width         uint
	chunk         int      // the rows that the kernel takes at once
	weights       []uint64 // of the value at each point, not in Montgomery's form
	offset        uint64   // makes up for the exactSums added to each value
	plane         int      // the length of the values at one point
	values        []uint64 // by point, then by tile of columns, then by row
}

// prefersTiles reports whether they are the best way to a product whose shortest side is n.
// From two digits to 2²⁸, the integer kernels of package ff need only one product.
func prefersTiles(mod limb.Mod, n int) bool {
	size := bits.Len64(mod.P)
	return limb.Current() != limb.Generic && (size <= oneDigitBits && n >= tileRows || size > 28 && n >= 2*tileRows)
}

// newWords keeps the values in s.
func newWords(a Limbs, mod limb.Mod, s *limb.Scratch) *wordMatrix {
	size, digits := bits.Len64(mod.P), 3
	if size <= twoDigitBits {
		digits = 1 + min(1, (size-1)/oneDigitBits)
	}
	m := &wordMatrix{mod: mod, rows: a.Rows, columns: a.Columns, width: uint((size + digits - 1) / digits)}
	// The largest value is that at d − 1, by Horner's rule.
	largest := 1<<(size-1-(digits-1)*int(m.width)) + 1
	for range digits - 1 {
		largest = largest*(digits-1) + 1<<(m.width-1)
	}
	m.chunk = min(maxTerms, exactSums/(largest*largest))
	m.weigh(finitePoints[:2*digits-2])

	m.plane = roundUp(m.columns, tileColumns) * m.rows
	m.values = s.Take(len(m.weights) * m.plane)
	for j := 0; j < m.columns; j += tileColumns {
		entries, step := a.Entries[j:], m.columns
		if j+tileColumns > m.columns {
			entries, step = s.Zeros(m.rows*tileColumns), tileColumns
			for i := range m.rows {
				copy(entries[i*step:], a.Row(i)[j:])
			}
		}
		m.evaluate(m.values[j*m.rows:], m.plane, entries, m.rows, step)
	}
	return m
}

func roundUp(n, step int) int { return (n + step - 1) / step * step }

// weigh finds the weights by Lagrange's formula. That of ∞ is Π (X − t).
func (m *wordMatrix) weigh(points []int64) {
	mod := m.mod
	for k := -1; k < len(points); k++ {
		weight, denominator := mod.One, int64(1)
		for l, t := range points {
			if l != k {
				weight = mod.Mul(weight, mod.ToInt(1<<m.width-t))
			}
			if l != k && k >= 0 {
				denominator *= points[k] - t
			}
		}
		if denominator != 1 {
			weight = mod.Mul(weight, mod.Inv(mod.ToInt(denominator)))
		}
		m.weights, m.offset = append(m.weights, mod.From(weight)), mod.Sub(m.offset, mod.Mul(weight, exactSums))
	}
}

// evaluate writes the values of groups of eight entries, which start a step apart. Each point has a plane.
func (m *wordMatrix) evaluate(to []uint64, plane int, entries []uint64, groups, step int) {
	points := len(m.weights)
	_, _ = to[(points-1)*plane+groups*tileColumns-1], entries[(groups-1)*step+tileColumns-1]
	valuesAVX2(&to[0], &entries[0], groups, step, plane, (points+1)/2, m.mod.P, uint64(m.width))
}

// apply adds to z the product of the rows in c with m.
func (m *wordMatrix) apply(z, c []uint64) {
	s := limb.Borrow()
	defer s.Return()
	rows := len(c) / m.rows
	height := roundUp(rows, tileRows)
	// An odd number of lines of the cache keeps the rows in different sets.
	stride := roundUp(min(m.chunk, m.rows), tileColumns) | tileColumns
	left, sums := s.Take(len(m.weights)*height*stride), s.Take(len(m.weights)*height*roundUp(m.columns, tileColumns))
	padded := s.Zeros(stride)
	for from := 0; from < m.rows; from += m.chunk {
		terms := min(m.chunk, m.rows-from)
		// Whatever residues fill the last group and the last tile reach no sum that is used.
		for i := range height {
			entries := c[min(i, rows-1)*m.rows+from:]
			if len(entries) < stride {
				copy(padded, entries)
				entries = padded
			}
			m.evaluate(left[i*stride:], height*stride, entries, roundUp(terms, tileColumns)/tileColumns, tileColumns)
		}
		// The sums go by tile of columns, then by tile of rows, then by point.
		for point := range m.weights {
			for j, at := 0, point*tileSize; j < m.columns; j += tileColumns {
				right := m.values[point*m.plane+j*m.rows+from*tileColumns:][:terms*tileColumns]
				for i := 0; i < rows; i, at = i+tileRows, at+len(m.weights)*tileSize {
					tileAVX2(&sums[at : at+tileSize][0], &left[(point*height+i)*stride], &right[0], terms, stride)
				}
			}
		}
		for j := 0; j < m.columns; j += tileColumns {
			for i := range rows {
				tile := sums[(j*height+(i-i%tileRows)*tileColumns)*len(m.weights):]
				m.gather(z[i*m.columns:][j:min(j+tileColumns, m.columns)], tile[i%tileRows*tileColumns:])
			}
		}
	}
}

// gather adds to z the residues whose values stand a tile apart.
func (m *wordMatrix) gather(z, sums []uint64) {
	mod, weights := m.mod, m.weights
	positive := func(sum uint64) uint64 { return uint64(int64(math.Float64frombits(sum)) + exactSums) }
	for j := range z {
		// The points are written out, as a loop over them costs as much as their products.
		high, low := limb.MulAdd(0, m.offset, positive(sums[j]), weights[0])
		if len(weights) >= 3 {
			high, low = limb.MulAdd(high, low, positive(sums[tileSize+j]), weights[1])
			high, low = limb.MulAdd(high, low, positive(sums[2*tileSize+j]), weights[2])
		}
		if len(weights) == 5 {
			high, low = limb.MulAdd(high, low, positive(sums[3*tileSize+j]), weights[3])
			high, low = limb.MulAdd(high, low, positive(sums[4*tileSize+j]), weights[4])
		}
		z[j] = mod.Add(z[j], mod.Reduce(high, low))
	}
}

// byColumns returns a function that multiplies the rows in c by a, one scalar product at a time.
func (a Limbs) byColumns(mod limb.Mod) func(z, c []uint64) {
	columns := a.Transpose().Entries
	return func(z, c []uint64) {
		for ; len(c) > 0; z, c = z[a.Columns:], c[a.Rows:] {
			for j := range z[:a.Columns] {
				low, middle, high := addDot(0, 0, 0, c[:a.Rows], columns[j*a.Rows:])
				if high != 0 || middle >= mod.P {
					middle = mod.To(mod.Reduce(high, middle))
				}
				z[j] = mod.Reduce(middle, low)
			}
		}
	}
}
