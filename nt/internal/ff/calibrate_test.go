package ff

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/limb/limbtest"
)

// TestCalibrate prints the entries of the table calibration.
func TestCalibrate(t *testing.T) {
	limbtest.Calibrating(t)
	limbtest.EachPath(t, func(t *testing.T, r *rand.Rand) {
		for _, row := range calibration {
			F := NewPrime(limbtest.PrimeBelow(row.bits)).(oddPrime)
			m := F.polynomials()
			product := func(method func(z, x, y Vec), n int) func() {
				x, y, z := edgyVec(F, n, r), edgyVec(F, n, r), NewVec(F, 2*n-1)
				return func() { method(z, x, y) }
			}
			const never, high = math.MaxInt32, 999
			m.thresholds = thresholds{never, never, never}
			karatsuba := limbtest.Crossing(4, high, func(n int) (_, _ func()) {
				return product(F.schoolbook, n), product(m.karatsubaProduct, n)
			})
			m.karatsuba = karatsuba
			m.transform = limbtest.Crossing(4, high, func(n int) (_, _ func()) {
				return product(m.PolyMul, n), product(m.ring.Mul, n)
			})
			quotient := limbtest.Crossing(4, high, func(n int) (_, _ func()) {
				f := slices.Concat(largest(F, n), F.One())
				square := func(threshold int) func() {
					m.quotient = threshold
					ring := NewQuotient(F, f)
					return product(func(z, x, _ Vec) { ring.Mul(z, x, x) }, n)
				}
				return square(never), square(0)
			})
			t.Logf("%d bits: {%d, %d, %d}", row.bits, karatsuba, m.transform, quotient)
		}
	})
}
