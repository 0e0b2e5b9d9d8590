//go:build !race

package ff

import (
	"math/rand/v2"
	"runtime"
	"runtime/debug"
	"slices"
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/limb/limbtest"
)

// The race detector makes pools lose what is put into them, hence the build constraint.
func TestInnerLoopsAllocateNothing(t *testing.T) {
	// A collection, or a move to another processor, would bring an empty pool.
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	limbtest.EachPath(t, func(t *testing.T, r *rand.Rand) {
		for _, F := range sampleFields() {
			const n = 70
			x, y, z, c := edgyVec(F, n, r), edgyVec(F, n, r), NewVec(F, n), New(F)
			a := slices.Clone(F.Gen())
			ring := NewQuotient(F, slices.Concat(y, F.One()))
			fixed := ring.Multiplier(y)
			for name, op := range map[string]func(){
				"elements": func() {
					F.Add(c, a, a)
					F.Sub(c, c, a)
					F.Mul(c, c, a)
					F.Inv(c, c)
					F.MulInt64(c, c, 3)
					F.Pow(c, c, F.Char())
					F.Legendre(c)
				},
				"vectors":  func() { F.VecMul(z, x, y); F.VecAddMul(z, x, a); F.VecInv(z, z); F.Dot(c, x, y) },
				"products": func() { F.PolyMul(z, x, y); ring.Mul(z, x, y); ring.SqrShift(z, z); fixed.Mul(z, z) },
			} {
				for range 4 { // nested operations take turns with several scratches
					op()
				}
				if count := testing.AllocsPerRun(4, op); count != 0 {
					t.Errorf("%s over GF(%v): %v allocations", name, F.Order(), count)
				}
			}
		}
	})
}
