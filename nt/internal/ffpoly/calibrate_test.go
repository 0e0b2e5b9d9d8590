package ffpoly

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/limb/limbtest"
)

// TestCalibrate prints the entries of the table calibration.
func TestCalibrate(t *testing.T) {
	limbtest.Calibrating(t)
	limbtest.EachPath(t, func(t *testing.T, r *rand.Rand) {
		for kind, F := range []ff.Field{gf(65537, 1), gf(1<<61-1, 1), ff.NewPrime(limbtest.PrimeBelow(256)), gf(65537, 11)} {
			entry := &calibration[kind][limb.Current()]
			// Each crossing compares a threshold out of reach with one that is just met.
			calibrate := func(threshold *int, low, high int, work func(n int) func()) {
				*threshold = limbtest.Crossing(low, high, func(n int) (_, _ func()) {
					run := work(n)
					return func() { *threshold = math.MaxInt32; run() }, func() { *threshold = n - 2; run() }
				})
			}
			scale := 1 + F.Limbs()/2
			calibrate(&entry.newton, 6, 1500/scale, func(n int) func() {
				a, b := monic(F, 2*n, r), monic(F, n, r)
				return func() { a.DivRem(b) }
			})
			calibrate(&entry.base, 8, 1000/scale, func(n int) func() {
				a, b := monic(F, n, r), monic(F, n-1, r)
				return func() { euclid{thresholds: *entry}.half(a, b) }
			})
			calibrate(&entry.halfGCD, 120/scale, 6000/scale, func(n int) func() {
				a, b := monic(F, n+1, r), monic(F, n, r)
				return func() { a.GCD(b) }
			})
			t.Logf("kind %d: {%d, %d, %d}", kind, entry.newton, entry.base, entry.halfGCD)
		}
	})
}
