package integer

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/task"
)

func TestWordsAgreeWithBig(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 3000 {
		a, n := r.Uint64()>>r.IntN(64), r.Uint64()>>r.IntN(63)|1
		A, N := new(big.Int).SetUint64(a), new(big.Int).SetUint64(n)
		inverse, ok := InvMod64(a, n)
		switch {
		case IsPrime64(n) != N.ProbablyPrime(0):
			t.Fatalf("IsPrime64(%d)", n)
		case Jacobi64(a, n) != big.Jacobi(A, N):
			t.Fatalf("Jacobi64(%d, %d)", a, n)
		case GCD64(a, n) != GCD(A, N).Uint64():
			t.Fatalf("GCD64(%d, %d)", a, n)
		case ok != (GCD64(a, n) == 1) || ok && MulMod64(a%n, inverse, n) != 1%n:
			t.Fatalf("InvMod64(%d, %d)", a, n)
		case Sqrt64(a) != new(big.Int).Sqrt(A).Uint64():
			t.Fatalf("Sqrt64(%d)", a)
		}
		product := uint64(1)
		for _, q := range Factor64(n) {
			if !IsPrime64(q.P) {
				t.Fatalf("Factor64(%d) has %d", n, q.P)
			}
			product *= Pow(new(big.Int).SetUint64(q.P), q.E).Uint64()
		}
		if product != n {
			t.Fatalf("Factor64(%d) = %v", n, Factor64(n))
		}
	}
	for _, n := range []uint64{2047, 3215031751, 4759123141, 3825123056546413051} {
		if IsPrime64(n) {
			t.Errorf("the strong pseudoprime %d is called prime", n)
		}
	}
}

func TestSieve(t *testing.T) {
	if got := len(Primes(1e6)); got != 78498 {
		t.Errorf("π(10⁶) = %d", got)
	}
	if got := len(ListPrimes(nil, 1e6, 1e7)); got != 664579-78498 {
		t.Errorf("%d primes have seven digits", got)
	}
	if got := len(ListPrimes(nil, 1e12, 1e12+3e6)); got != 108623 {
		t.Errorf("%d primes among 3·10⁶ from 10¹²", got)
	}
	for _, lo := range []uint64{0, 1, 2, 3, 4, 9, 2047, bitmapLimit - 7, 1 << 32, 1e15, math.MaxUint64 - 1000} {
		for _, length := range []uint64{0, 1, 2, 7, 1000} {
			var want []uint64
			for i := range length + 1 {
				if new(big.Int).SetUint64(lo + i).ProbablyPrime(0) {
					want = append(want, lo+i)
				}
			}
			if got := slices.Collect(PrimesBetween(lo, lo+length)); !slices.Equal(got, want) {
				t.Errorf("primes from %d to %d: %v", lo, lo+length, got)
			}
		}
	}
}

func TestRootsAndPowers(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 100 {
		p := NextPrime(nil, task.Below(r, Pow(two, 1+r.IntN(100))))
		k := 2 + r.IntN(30)
		n := Pow(p, k)
		if q, e, ok := PrimePower(nil, n); !ok || e != k || q.Cmp(p) != 0 || Valuation(n, p) != k {
			t.Fatalf("%v^%d gives %v^%d", p, k, q, e)
		}
		if root, exact := Root(new(big.Int).Sub(n, one), k); exact || root.Add(root, one).Cmp(p) != 0 {
			t.Fatalf("root of %v^%d − 1", p, k)
		}
		if _, _, ok := PrimePower(nil, n.Mul(n, NextPrime(nil, p))); ok {
			t.Fatalf("%v is called a prime power", n)
		}
	}
}

func TestCRTByEnumeration(t *testing.T) {
	for i := range int64(8 * 8 * 8 * 8) {
		a, m, b, n := i%8-3, i/8%8+1, i/64%8-3, i/512+1
		want := int64(0)
		for want < m*n && ((want-a)%m != 0 || (want-b)%n != 0) {
			want++
		}
		x, _, ok := CRT(big.NewInt(a), big.NewInt(m), big.NewInt(b), big.NewInt(n))
		if ok != (want < m*n) || ok && x.Int64() != want {
			t.Fatalf("CRT(%d mod %d, %d mod %d) = %v", a, m, b, n, x)
		}
	}
}

func TestFactorSmall(t *testing.T) {
	for text, want := range map[string]string{
		"0": "0", "1": "1", "-1": "-1", "-60": "-2^2 · 3 · 5",
		"18446744073709551617":  "274177 · 67280421310721",
		"147573952589676412927": "193707721 · 761838257287",
	} {
		n, _ := new(big.Int).SetString(text, 10)
		if got := Factor(nil, n).String(); got != want {
			t.Errorf("%s = %s, want %s", text, got, want)
		}
	}
}
