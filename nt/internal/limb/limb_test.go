package limb_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/limb/limbtest"
)

// Mont and VecMod are tested in package ff, as prime fields against math/big.

func TestCompositeWordModuli(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 5000 {
		p := limbtest.Edgy(r, limbtest.Power(2+r.IntN(63)))
		m := limb.NewMod(p.Uint64() | 3)
		x := limbtest.Edgy(r, p.SetUint64(m.P))
		want := uint64(0)
		if inverse := new(big.Int).ModInverse(x, p); inverse != nil {
			want = inverse.Uint64()
		}
		if got := m.From(m.Inv(m.To(x.Uint64()))); got != want {
			t.Fatalf("1/%v mod %v = %d, want %d", x, p, got, want)
		}
		if got := m.Jacobi(x.Uint64()); got != big.Jacobi(x, p) {
			t.Fatalf("(%v/%v) = %d", x, p, got)
		}
	}
}

func TestCarryless(t *testing.T) {
	limbtest.EachPath(t, func(t *testing.T, r *rand.Rand) {
		words := func(n int) []uint64 {
			z := make([]uint64, n)
			limb.SetBig(z, limbtest.Edgy(r, limbtest.Power(64*n)))
			return z
		}
		for round := range 150 {
			x, y := words(r.IntN(round+1)), words(r.IntN(round+1))
			want := make([]uint64, len(x)+len(y))
			for bit := range 64 * len(y) {
				if limb.BitsAt(y, bit)&1 == 1 {
					limb.XorShifted(want, x, bit)
				}
			}
			got, square := words(len(want)), make([]uint64, 2*len(x))
			if limb.Current().Carryless(got, x, y); !slices.Equal(got, want) {
				t.Fatalf("wrong product of %d by %d words", len(x), len(y))
			}
			got = words(len(square))
			limb.Current().Carryless(square, x, x)
			if limb.Current().CarrylessSquare(got, x); !slices.Equal(got, square) {
				t.Fatalf("wrong square of %d words", len(x))
			}
		}
	})
}

// TestCalibrate prints carrylessKaratsuba.
func TestCalibrate(t *testing.T) {
	limbtest.Calibrating(t)
	limbtest.EachPath(t, func(t *testing.T, _ *rand.Rand) {
		path := limb.Current()
		t.Log(limbtest.Crossing(2, 100, func(n int) (_, _ func()) {
			x, z := make([]uint64, n), make([]uint64, 2*n)
			from := func(threshold int) func() {
				return func() { limb.CarrylessKaratsuba[path] = threshold; path.Carryless(z, x, x) }
			}
			return from(n + 1), from(n)
		}))
	})
}

func ExampleMod() {
	m := limb.NewMod(101)
	fmt.Println(m.From(m.Mul(m.To(20), m.Inv(m.To(3)))))
	// Output: 74
}
