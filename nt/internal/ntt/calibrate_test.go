package ntt

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/limb/limbtest"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// TestCalibrate prints minRowLimbs, minLimbs and minDigitLimbs.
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
		path := limb.Current()
		defer func(old int) { minRowLimbs[path] = old }(minRowLimbs[path])
		t.Log(limbtest.Crossing(50, 3000, func(n int) (_, _ func()) {
			x, y := task.Below(r, limbtest.Power(64*n)), task.Below(r, limbtest.Power(64*n))
			rows, spare := make([][2]big.Int, 1), new([4]big.Int)
			from := func(limbs int) func() {
				return func() {
					minRowLimbs[path] = limbs
					rows[0][0].Set(x)
					rows[0][1].Set(x)
					MulRows(rows, [2][2]*big.Int{{y, y}, {y, y}}, spare)
				}
			}
			return from(2 * n), from(0)
		}))
		var a, b, c big.Int
		plain := func(z, x, y []uint64) { limb.Adopt(&c, z).Mul(limb.View(&a, x), limb.View(&b, y)) }
		switch limb.Current() {
		case limb.IFMA:
			t.Log(crossing(20, limb.MaxDigitLimbs, limb.MulDigits, mulByTransforms), crossing(4, 100, limb.MulLong, limb.MulDigits))
		case limb.AVX2:
			t.Log(crossing(20, 8000, limb.MulLong, mulByTransforms))
		case limb.Generic:
			t.Log(crossing(20, 8000, plain, mulByTransforms))
		}
	})
}
