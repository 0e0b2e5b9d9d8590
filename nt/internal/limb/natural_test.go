package limb_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/limb/limbtest"
)

func needKernels(t *testing.T) {
	if limb.Current() == limb.Generic {
		t.Skip("the generic path uses math/big")
	}
}

// edgyLimbs returns a number of n limbs, with the zeros that it may have on top.
func edgyLimbs(r *rand.Rand, n int) (*big.Int, []uint64) {
	x, limbs := limbtest.Edgy(r, limbtest.Power(64*n)), make([]uint64, n)
	limb.SetBig(limbs, x)
	return x, limbs
}

// setThresholds sets those of MulLong, and returns a function that puts them back.
func setThresholds(values ...int) (restore func()) {
	thresholds := []*int{limb.KaratsubaLimbs, limb.KaratsubaSquareLimbs, limb.ToomLimbs, limb.ToomSquareLimbs}
	for i, p := range thresholds {
		values[i], *p = *p, values[i]
	}
	return func() { setThresholds(values...) }
}

func TestMulLong(t *testing.T) {
	needKernels(t)
	r := rand.New(rand.NewPCG(1, 1))
	check := func(n, m int) {
		a, x := edgyLimbs(r, n)
		b, y := edgyLimbs(r, m)
		z := make([]uint64, 2*n)
		for i := range z {
			z[i] = r.Uint64()
		}
		if limb.MulLong(z, x, y); limb.Big(z[:n+m]).Cmp(new(big.Int).Mul(a, b)) != 0 {
			t.Fatalf("the product of %#x and %#x", a, b)
		}
		copy(z, x)
		if limb.MulLong(z, z[:n], z[:n]); limb.Big(z).Cmp(new(big.Int).Mul(a, a)) != 0 {
			t.Fatalf("the square of %#x", a)
		}
	}
	everyShape := func() {
		for n := 1; n <= 60; n++ {
			for m := 1; m <= n; m++ {
				check(n, m)
				check(n, n)
			}
		}
	}
	everyShape()
	for range 200 {
		m := 1 + r.IntN(700)
		check(m+r.IntN(2)*r.IntN(900), m)
	}
	defer setThresholds(4, 4, 9, 12)()
	everyShape()
}

// A dividend just below or above a multiple reaches the rare corrections of a digit.
func TestDivide(t *testing.T) {
	needKernels(t)
	r := rand.New(rand.NewPCG(2, 2))
	for range 20000 {
		n, k := 2+r.IntN(1+r.IntN(20)), 1+r.IntN(4)
		_, d := edgyLimbs(r, n)
		d[n-1] |= 1 << 63
		quotient, q := edgyLimbs(r, k)
		rest, x := limbtest.Edgy(r, limb.Big(d)), make([]uint64, n+k)
		dividend := new(big.Int).Mul(quotient, limb.Big(d))
		limb.SetBig(x, dividend.Add(dividend, rest))
		clear(q)
		limb.Divide(q, x, d)
		if limb.Big(q).Cmp(quotient) != 0 || limb.Big(x[:n]).Cmp(rest) != 0 {
			t.Fatalf("the quotient of %#x by %#x", dividend, limb.Big(d))
		}
	}
}

func TestLongMont(t *testing.T) {
	needKernels(t)
	r := rand.New(rand.NewPCG(2, 2))
	for round := range 2000 {
		n := 1 + round%70
		m, _ := edgyLimbs(r, n)
		m.SetBit(m, 0, 1).SetBit(m, 64*(n-1), 1)
		a, x := edgyLimbs(r, n)
		b, y := edgyLimbs(r, n)
		c, addend := limbtest.Edgy(r, m), make([]uint64, n)
		limb.SetBig(addend, c)
		limb.NewLongMont(m).MulAdd(x, x, y, addend)
		got := limb.Big(x)
		if got.Sub(got.Lsh(got.Sub(got, c), uint(64*n)), new(big.Int).Mul(a, b)); got.Mod(got, m).Sign() != 0 {
			t.Fatalf("%#x times %#x plus %#x modulo %#x", a, b, c, m)
		}
	}
}

// TestCalibrateLong prints the thresholds of MulLong.
func TestCalibrateLong(t *testing.T) {
	limbtest.Calibrating(t)
	needKernels(t)
	r := rand.New(rand.NewPCG(3, 3))
	for i, threshold := range []*int{limb.KaratsubaLimbs, limb.KaratsubaSquareLimbs, limb.ToomLimbs, limb.ToomSquareLimbs} {
		old := *threshold
		t.Log(limbtest.Crossing(old/3, 4*old, func(n int) (_, _ func()) {
			x, z := make([]uint64, 2*n), make([]uint64, 2*n)
			for j := range x {
				x[j] = r.Uint64()
			}
			from := func(limbs int) func() {
				return func() { *threshold = limbs; limb.MulLong(z, x[n:], x[i%2*n:][:n]) }
			}
			return from(n + 1), from(n)
		}))
		*threshold = old
	}
}
