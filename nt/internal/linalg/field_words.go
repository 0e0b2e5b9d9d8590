package linalg

//go:generate go run -C ../asmgen . -pkg linalg -out ../linalg/kernels_amd64.s -stubs ../linalg/kernels_amd64.go

// Products modulo a prime of one word, by a vector kernel that multiplies 32 bits by 32. With
// a = Σ aₖ·2^(wk) in digits of w bits,
//
//	ab ≡ Σ aₖ·(2^(wk)·b mod p).
//
// So the left factor is written in digits, and the right gets a row for each of those multiples. The
// kernel takes the two halves of a word apart, and the digits are so short that hundreds of
// products add up in 64 bits. Below 2³² the halves are two entries.

import (
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/limb"
)

const (
	tileRows, tileWords = 6, 4
	// One call of the kernel sums at least minTerms products if there are as many, and no more than fit the cache.
	minTermBits, maxTerms = 8, 768
)

// A wordMatrix is a right factor, laid out for the kernel.
type wordMatrix struct {
	mod           limb.Mod
	rows, columns int
	digits, width int      // of an entry on the left
	panel         int      // the columns that the kernel takes at once
	chunk         int      // the rows that it takes at once
	words         []uint64 // by panel, then by row, then by digit
}

func newWords(a Limbs, mod limb.Mod) *wordMatrix {
	size := bits.Len64(mod.P)
	room := 64 - min(size, 32) // for a digit and the count of terms
	m := &wordMatrix{mod: mod, rows: a.Rows, columns: a.Columns, panel: tileWords}
	m.digits = (size + room - minTermBits - 1) / (room - minTermBits)
	m.width = (size + m.digits - 1) / m.digits
	m.chunk = min(maxTerms, 1<<min(room-m.width, 16)) / m.digits
	if size <= 32 {
		m.panel = 2 * tileWords
	}
	stride := m.rows * m.digits * tileWords
	m.words = make([]uint64, (m.columns+m.panel-1)/m.panel*stride)
	radix, row := mod.To(1<<m.width), make([]uint64, m.columns+m.panel)
	for i := range m.rows {
		copy(row, a.Row(i))
		for k := range m.digits {
			for j := 0; k > 0 && j < m.columns; j++ {
				row[j] = mod.Mul(row[j], radix)
			}
			for j, at := 0, (i*m.digits+k)*tileWords; j < m.columns; j, at = j+m.panel, at+stride {
				to := (*[tileWords]uint64)(m.words[at:])
				*to = [tileWords]uint64(row[j:])
				for l, x := range row[j+tileWords : j+m.panel] {
					to[l] |= x << 32
				}
			}
		}
	}
	return m
}

// apply adds to z the product of the rows in c with m.
func (m *wordMatrix) apply(z, c []uint64) {
	rows := len(c) / m.rows
	left := make([]uint32, (rows+tileRows-1)/tileRows*tileRows*min(m.chunk, m.rows)*m.digits)
	var sums [tileRows][2 * tileWords]uint64
	for from := 0; from < m.rows; from += m.chunk {
		count := min(m.chunk, m.rows-from)
		terms := count * m.digits
		for i := range rows {
			m.spread(left[i/tileRows*tileRows*terms+i%tileRows:], c[i*m.rows+from:][:count])
		}
		for j := 0; j < m.columns; j += m.panel {
			right := m.words[(j/m.panel*m.rows+from)*m.digits*tileWords:][:terms*tileWords]
			for i := 0; i < rows; i += tileRows {
				tileAVX2(&sums, &left[i*terms], &right[0], terms)
				for k := range min(tileRows, rows-i) {
					m.gather(z[(i+k)*m.columns:][j:min(j+m.panel, m.columns)], &sums[k])
				}
			}
		}
	}
}

// spread writes the digits of the entries to every sixth place.
func (m *wordMatrix) spread(to []uint32, entries []uint64) {
	width, at := uint(m.width)&63, 0
	for _, x := range entries {
		for range m.digits {
			to[at], x, at = uint32(x&(1<<width-1)), x>>width, at+tileRows
		}
	}
}

// gather adds one row of the kernel's sums to z.
func (m *wordMatrix) gather(z []uint64, sums *[2 * tileWords]uint64) {
	mod := m.mod
	if m.panel > tileWords {
		for j, sum := range sums[:len(z)] {
			z[j] = mod.Add(z[j], mod.From(sum))
		}
		return
	}
	for j, high := range sums[tileWords:][:len(z)] {
		low, carry := bits.Add64(sums[j], high<<32, 0)
		z[j] = mod.Add(z[j], mod.Reduce(high>>32+carry, low))
	}
}

// byColumns returns a function that multiplies the rows in c by a, one scalar product at a time.
func (a Limbs) byColumns(mod limb.Mod) func(z, c []uint64) {
	columns := a.Transpose()
	return func(z, c []uint64) {
		for k := range z {
			low, middle, high := addDot(0, 0, 0, c[k/a.Columns*a.Rows:][:a.Rows], columns.Row(k%a.Columns))
			z[k] = mod.Reduce(mod.To(mod.Reduce(high, middle)), low)
		}
	}
}
