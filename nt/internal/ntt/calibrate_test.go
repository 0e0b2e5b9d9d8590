package ntt

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/limb/limbtest"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// TestCalibrate prints minLimbs.
func TestCalibrate(t *testing.T) {
	limbtest.Calibrating(t)
	limbtest.EachPath(t, func(t *testing.T, r *rand.Rand) {
		t.Log(limbtest.Crossing(20, 8000, func(n int) (_, _ func()) {
			x, y := task.Below(r, limbtest.Power(64*n)), task.Below(r, limbtest.Power(64*n))
			return func() { new(big.Int).Mul(x, y) }, func() { mulLimbs(limb.Words(x), limb.Words(y)) }
		}))
	})
}
