package ntt

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/limb/limbtest"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// TestCalibrate prints minLimbs and minDigitLimbs.
func TestCalibrate(t *testing.T) {
	limbtest.Calibrating(t)
	limbtest.EachPath(t, func(t *testing.T, r *rand.Rand) {
		type product func(z, x, y []uint64)
		crossing := func(low, high int, first, next product) int {
			return limbtest.Crossing(low, high, func(n int) (_, _ func()) {
				x, y := limb.Words(task.Below(r, limbtest.Power(64*n))), limb.Words(task.Below(r, limbtest.Power(64*n)))
				z := make([]uint64, 2*n, 8*n)
				return func() { first(z, x, y) }, func() { next(z, x, y) }
			})
		}
		var a, b, c big.Int
		plain := func(z, x, y []uint64) { limb.Adopt(&c, z).Mul(limb.View(&a, x), limb.View(&b, y)) }
		if limb.Current() == limb.IFMA {
			t.Log(crossing(20, limb.MaxDigitLimbs, limb.MulDigits, mulLimbs), crossing(4, 100, plain, limb.MulDigits))
		} else {
			t.Log(crossing(20, 8000, plain, mulLimbs))
		}
	})
}
