package bigint

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/limb/limbtest"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// TestCalibrate prints newtonLimbs, barrettLimbs, halfLimbs, and the thresholds that one path has alone.
func TestCalibrate(t *testing.T) {
	limbtest.Calibrating(t)
	limbtest.EachPath(t, func(t *testing.T, r *rand.Rand) {
		random := func(n int) *big.Int { x := task.Below(r, limbtest.Power(64*n)); return x.SetBit(x, 0, 1) }
		p, q, rest := limb.Current(), new(big.Int), new(big.Int)
		t.Log("newtonLimbs", limbtest.Crossing(10, 20000, func(n int) (_, _ func()) {
			x, y := random(2*n), random(n)
			return func() { shortQuoRem(q, rest, x, y) }, func() { divisorFor(x, y).divide(q, rest, x) }
		}))
		t.Log("barrettLimbs", limbtest.Crossing(4, 10000, func(n int) (_, _ func()) {
			x, y := random(2*n), random(n)
			d := newDivisor(y, n+1)
			return func() { shortQuoRem(q, rest, x, y) }, func() { d.divide(q, rest, x) }
		}))
		defer func(old int) { halfLimbs[p] = old }(halfLimbs[p])
		t.Log("halfLimbs", limbtest.Crossing(6, 800, func(d int) (_, _ func()) {
			x, y := random(4*d), random(4*d)
			halve := func(threshold int) func() {
				return func() {
					halfLimbs[p] = threshold
					e := newEuclid(x, y, 2)
					e.reduce(128*d + 1)
					e.release()
				}
			}
			return halve(4 * d), halve(d - 2)
		}))
		if p == limb.AVX2 {
			defer func(old int) { recursionLimbs = old }(recursionLimbs)
			t.Log("recursionLimbs", limbtest.Crossing(6, 200, func(k int) (_, _ func()) {
				x, y := random(4*k), random(2*k)
				divide := func(threshold int) func() {
					return func() { recursionLimbs = threshold; longDivide(q, rest, x, y) }
				}
				return divide(2 * k), divide(k)
			}))
			t.Log("maxMontgomeryLimbs", limbtest.Crossing(20, 1000, func(n int) (_, _ func()) {
				m, x := random(n), limb.Words(random(n))
				long, dividing := limb.NewLongMont(m), &dividingMultiplier{Divisor: NewDivisor(m)}
				return func() { long.MulAdd(x, x, x, nil) }, func() { dividing.MulAdd(x, x, x, nil) }
			}))
		}
		if p == limb.IFMA {
			t.Log("maxDigitLimbs", limbtest.Crossing(100, limb.MaxDigitLimbs, func(n int) (_, _ func()) {
				m := random(n)
				digits := limb.NewDigitMont(m, func(bits int) *big.Int { return negInverse(m, bits) })
				dividing := &dividingMultiplier{Divisor: NewDivisor(m)}
				x, y := make([]uint64, digits.Size), limb.Words(random(n))
				digits.Load(x, random(n-1))
				return func() { digits.MulAdd(x, x, x, nil) }, func() { dividing.MulAdd(y, y, y, nil) }
			}))
		}
	})
}
