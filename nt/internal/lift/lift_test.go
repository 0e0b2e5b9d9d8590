package lift

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/limb/limbtest"
)

// randomCurve returns a curve that can be lifted, over a field with a dense
// random modulus.
func randomCurve(p int64, n int, r *rand.Rand) *ecff.Curve {
	Fp := ff.NewPrime(big.NewInt(p))
	f := ffpoly.Zero(Fp)
	for f.IsZero() || !f.IsIrreducible(nil) {
		f = ffpoly.Random(Fp, n, r).Trunc(n).Add(ffpoly.One(Fp).Shift(n))
	}
	return curveOver(ff.NewExtension(Fp, f.Padded(n+1)), r)
}

func curveOver(F ff.Field, r *rand.Rand) *ecff.Curve {
	for {
		var a [5]ff.Elem
		for i := range a {
			a[i] = ff.New(F)
			F.Random(a[i], r)
		}
		if E := ecff.New(F, a[0], a[1], a[2], a[3], a[4]); !ff.IsZero(E.Discriminant()) && Applies(E) == nil {
			return E
		}
	}
}

func TestTracesKillPoints(t *testing.T) { limbtest.EachPath(t, tracesKillPoints) }

func tracesKillPoints(t *testing.T, r *rand.Rand) {
	for _, size := range [][2]int{{2, 3}, {2, 8}, {2, 16}, {2, 47}, {3, 3}, {3, 32}, {5, 4}, {5, 19}, {7, 14}, {11, 5}, {13, 3}} {
		E := randomCurve(int64(size[0]), size[1], r)
		fast, err := Canonical(nil, E)
		if err != nil {
			t.Fatal(size, err)
		}
		slow, err := Satoh(nil, E)
		if err != nil {
			t.Error(size, err)
			continue
		}
		if fast.UnitRoot.Cmp(slow.UnitRoot) != 0 {
			t.Errorf("%v: unit root %v by the canonical lift, %v by Satoh", size, fast.UnitRoot, slow.UnitRoot)
		}
		for _, trace := range []*big.Int{fast.Trace, slow.Trace} {
			if !E.Mul(ecff.Complement(E.F.Order(), trace), E.Random(r)).IsZero() {
				t.Errorf("%v: the trace is not %v", size, trace)
			}
		}
	}
}

func BenchmarkCanonical(b *testing.B) {
	for _, size := range [][2]int{{2, 163}, {2, 571}, {3, 163}, {5, 107}, {7, 97}, {101, 37}} {
		b.Run(fmt.Sprintf("%d^%d", size[0], size[1]), func(b *testing.B) {
			E := curveOver(ffpoly.NewField(nil, big.NewInt(int64(size[0])), size[1]), rand.New(rand.NewPCG(1, 1)))
			for b.Loop() {
				if _, err := Canonical(nil, E); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
