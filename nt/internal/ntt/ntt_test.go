package ntt

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/limb/limbtest"
)

// Ring, Quotient and Matrix are tested in package ff, against the schoolbook methods.

func TestEveryShape(t *testing.T) {
	limbtest.EachPath(t, func(t *testing.T, r *rand.Rand) {
		for n := 2; n < 10000; n += 1 + n/24 {
			split := 1 + r.IntN(n-1)
			x, y := limbtest.Edgy(r, limbtest.Power(64*split)), limbtest.Edgy(r, limbtest.Power(64*(n-split)))
			x.SetBit(x, 64*split-1, 1)
			y.SetBit(y, 64*(n-split)-1, 1)
			z := make([]uint64, len(x.Bits())+len(y.Bits()))
			mulByTransforms(z, limb.Words(x), limb.Words(y))
			if limb.Big(z).Cmp(new(big.Int).Mul(x, y)) != 0 {
				t.Fatalf("wrong product of %d by %d limbs", split, n-split)
			}
		}
	})
}

func TestRows(t *testing.T) {
	limbtest.EachPath(t, func(t *testing.T, r *rand.Rand) {
		for n := 1; n < 1500; n += 1 + n/4 {
			nx, ny := n+r.IntN(n), n+r.IntN(n)
			var m [2][2]*big.Int
			rows, want := make([][2]big.Int, 2), make([][2]big.Int, 2)
			for k := range 4 {
				m[k/2][k%2] = limbtest.Edgy(r, limbtest.Power(64*ny))
				rows[k/2][k%2].Set(limbtest.Edgy(r, limbtest.Power(64*nx)))
			}
			for k := range 8 {
				i, j, l := k/4, k/2%2, k%2
				want[i][j].Add(&want[i][j], new(big.Int).Mul(&rows[i][l], m[l][j]))
			}
			mulRowsByTransforms(rows, m, nx, ny)
			for k := range 4 {
				if rows[k/2][k%2].Cmp(&want[k/2][k%2]) != 0 {
					t.Fatalf("entry %d is wrong, for %d by %d limbs", k, nx, ny)
				}
			}
		}
	})
}

// TestLargestSums squares numbers of all ones, whose squares are known, on both sides of the need for a fourth prime.
func TestLargestSums(t *testing.T) {
	sizes := []int{6000}
	if testenv.Level() > 0 {
		sizes = append(sizes, 1<<20-1, 1<<20)
	}
	for _, limbs := range sizes {
		x := new(big.Int).Sub(limbtest.Power(64*limbs), big.NewInt(1))
		want := new(big.Int).Sub(limbtest.Power(128*limbs), limbtest.Power(64*limbs+1))
		if MulInt(x, x, x).Cmp(want.Add(want, big.NewInt(1))) != 0 {
			t.Errorf("wrong square of %d limbs", limbs)
		}
	}
}

func TestMulPoly(t *testing.T) {
	limbtest.EachPath(t, func(t *testing.T, r *rand.Rand) {
		random := func() []*big.Int {
			a, bound := make([]*big.Int, 1+r.IntN(40)), limbtest.Power([]int{1, 29, 30, 61, 64, 3000}[r.IntN(6)])
			for i := range a {
				if a[i] = limbtest.Edgy(r, bound); r.IntN(2) == 0 {
					a[i].Neg(a[i])
				}
			}
			return a
		}
		for round := range 200 {
			a, b := random(), random()
			if round%4 == 0 {
				b = a
			}
			for k, got := range MulPoly(a, b) {
				want := new(big.Int)
				for i := max(k-len(b)+1, 0); i <= min(k, len(a)-1); i++ {
					want.Add(want, new(big.Int).Mul(a[i], b[k-i]))
				}
				if got.Cmp(want) != 0 {
					t.Fatalf("coefficient %d of %v times %v is %v", k, a, b, got)
				}
			}
		}
	})
}

func ExampleMulPoly() {
	a := []*big.Int{big.NewInt(-1), big.NewInt(2)}
	fmt.Println(MulPoly(a, a))
	// Output: [1 -4 4]
}
