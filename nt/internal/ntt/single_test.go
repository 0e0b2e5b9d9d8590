package ntt_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/limb/limbtest"
	"github.com/hasse-nt/hasse/nt/internal/ntt"
)

func TestSingleSumsProducts(t *testing.T) {
	limbtest.EachPath(t, func(t *testing.T, r *rand.Rand) {
		for _, n := range []int{1, 3, 16, 17, 32, 163, 256, 1100} {
			for _, cyclic := range []bool{false, true} {
				length := 2*n - 1
				if cyclic {
					length = n
				}
				s := ntt.NewSingle(length, cyclic)
				want, sum := make([]uint64, s.Size()), make([]uint64, s.Size())
				for term := range 2 {
					x, y := make([]uint64, s.Size()), make([]uint64, s.Size())
					for i := range n {
						x[i], y[i] = r.Uint64N(1<<18), r.Uint64N(1<<19)
					}
					for i, a := range x[:n] {
						for j, b := range y[:n] {
							want[(i+j)%s.Size()] += a * b
						}
					}
					s.Forward(x, x[:n])
					s.Forward(y, y[:n])
					s.Mul(sum, x, y, term > 0)
				}
				from := r.IntN(length)
				got := make([]uint64, length-from)
				if s.Inverse(got, sum, from); !slices.Equal(got, want[from:length]) {
					t.Errorf("n = %d, cyclic = %v: wrong coefficients from %d on", n, cyclic, from)
				}
			}
		}
	})
}
