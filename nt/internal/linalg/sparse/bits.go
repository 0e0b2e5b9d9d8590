// Package sparse finds dependencies in the large and nearly empty matrices that sieves
// produce. It stands apart from package linalg because factoring lies below the fields.
package sparse

import (
	"math/bits"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/task"
)

// minLanczos is the number of rows from which Lanczos's method beats elimination.
const minLanczos = 450

// Dependencies returns up to 64 sets of rows that sum to zero over GF(2): bit k of word i
// says whether row i is in set k. A row lists the columns of its ones, each once.
// With r more rows than columns it finds about min(r, 60) sets.
func Dependencies(t *task.Task, rows [][]uint32, columns int) []uint64 {
	m, kept := prune(rows, columns)
	var found []uint64
	if len(m.rows) < minLanczos {
		found = eliminate(m.dense())
	} else {
		found = m.lanczos(t)
	}
	sets := make([]uint64, len(rows))
	for i, word := range found {
		sets[kept[i]] = word
	}
	return sets
}

// A bitMatrix has the columns of the ones of each row.
type bitMatrix struct {
	rows    [][]uint32
	columns int
}

// prune drops each row that is alone in some column, since no dependency has it, and then
// the empty columns. It also returns the indices of the rows that are left.
func prune(rows [][]uint32, columns int) (m bitMatrix, kept []int) {
	weight, ones := make([]uint32, columns), 0
	for i, row := range rows {
		kept, ones = append(kept, i), ones+len(row)
		for _, j := range row {
			weight[j]++
		}
	}
	for before := -1; before != len(kept); {
		before = len(kept)
		kept = slices.DeleteFunc(kept, func(i int) bool {
			if !slices.ContainsFunc(rows[i], func(j uint32) bool { return weight[j] == 1 }) {
				return false
			}
			for _, j := range rows[i] {
				weight[j]--
			}
			return true
		})
	}
	renamed := make([]uint32, columns)
	for j, w := range weight {
		if w > 0 {
			renamed[j] = uint32(m.columns)
			m.columns++
		}
	}
	all := make([]uint32, 0, ones)
	for _, i := range kept {
		for _, j := range rows[i] {
			all = append(all, renamed[j])
		}
		m.rows, all = append(m.rows, all), all[len(all):]
	}
	return m, kept
}

// packedRows returns rows of zeros with 64 entries to a word.
func packedRows(rows, columns int) [][]uint64 {
	width := columns/64 + 1
	return slices.Collect(slices.Chunk(make([]uint64, rows*width), width))
}

func (m bitMatrix) dense() [][]uint64 {
	packed := packedRows(len(m.rows), m.columns)
	for i, row := range m.rows {
		for _, j := range row {
			// The last columns are the emptiest, and taking them first keeps the rows sparse for longer.
			k := m.columns - 1 - int(j)
			packed[i][k/64] |= 1 << (k % 64)
		}
	}
	return packed
}

// eliminate is [Dependencies] for packed rows, which it overwrites.
func eliminate(rows [][]uint64) []uint64 {
	sets, found := make([]uint64, len(rows)), 0
	// Throughout, row i is the sum of the original rows that history[i] names.
	history := packedRows(len(rows), len(rows))
	for i := range history {
		history[i][i/64] = 1 << (i % 64)
	}
	for i := 0; i < len(rows) && found < 64; i++ {
		w := slices.IndexFunc(rows[i], func(word uint64) bool { return word != 0 })
		if w < 0 {
			for k := range i + 1 {
				sets[k] |= history[i][k/64] >> (k % 64) & 1 << found
			}
			found++
			continue
		}
		pivot := uint64(1) << bits.TrailingZeros64(rows[i][w])
		for k := i + 1; k < len(rows); k++ {
			if rows[k][w]&pivot != 0 {
				addTo(rows[k][w:], rows[i][w:])
				addTo(history[k], history[i][:i/64+1])
			}
		}
	}
	return sets
}

func addTo(z, x []uint64) {
	z = z[:len(x)]
	for i, word := range x {
		z[i] ^= word
	}
}
