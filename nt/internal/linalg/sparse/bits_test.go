package sparse

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestDependenciesSumToZero(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, columns := range []int{1, 5, 64, 200, 440, 600, 1000, 5000} {
		rows := make([][]uint32, columns+30)
		for i := range rows {
			for range 20 {
				rows[i] = append(rows[i], uint32(r.IntN(1+r.IntN(columns)))) // the first columns are fullest, as in a sieve
			}
			slices.Sort(rows[i])
			rows[i] = slices.Compact(rows[i])
		}
		sets := Dependencies(nil, rows, columns)
		sums, used := make([]uint64, columns), uint64(0)
		bitMatrix{rows, columns}.transposeTimes(sums, sets)
		for _, word := range sets {
			used |= word
		}
		if slices.Max(sums) != 0 || bits.OnesCount64(used) < 25 {
			t.Errorf("%d columns: %d sets, of which %#x are false", columns, bits.OnesCount64(used), slices.Max(sums))
		}
	}
}
