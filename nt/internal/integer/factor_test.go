package integer

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hasse-nt/hasse/internal/host"
	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

func randomPrime(r *rand.Rand, digits int) *big.Int {
	low := Pow(big.NewInt(10), digits-1)
	return NextPrime(nil, new(big.Int).Add(low, task.Below(r, new(big.Int).Mul(low, big.NewInt(9)))))
}

func product(factors ...*big.Int) *big.Int {
	n := big.NewInt(1)
	for _, factor := range factors {
		n.Mul(n, factor)
	}
	return n
}

func checkFactorization(t *testing.T, n *big.Int, f Factorization) {
	t.Helper()
	z := big.NewInt(int64(f.Sign))
	for _, q := range slices.Concat(f.Primes, f.Composites) {
		z.Mul(z, Pow(q.P, q.E))
	}
	for i, q := range f.Primes {
		if !q.P.ProbablyPrime(2) || i > 0 && f.Primes[i-1].P.Cmp(q.P) >= 0 {
			t.Errorf("%v has a wrong prime %v", f, q.P)
		}
	}
	if z.Cmp(n) != 0 {
		t.Errorf("%v is not %v", f, n)
	}
}

func TestFactorRandomProducts(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for range 60 {
		n := randomPrime(r, 1+r.IntN(60))
		for range r.IntN(6) {
			n.Mul(n, Pow(randomPrime(r, 1+r.IntN(12)), 1+r.IntN(3)))
		}
		checkFactorization(t, n, Factor(nil, n))
	}
}

func TestFactorFindsLargeFactors(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for range []int{1, 1, 10}[testenv.Level()] {
		n := product(randomPrime(r, []int{19, 25, 25}[testenv.Level()]), randomPrime(r, 45))
		f := Factor(nil, n)
		if checkFactorization(t, n, f); len(f.Primes) != 2 {
			t.Errorf("%v", f)
		}
	}
}

// Each prime is 1 more than a smooth number times one large prime, on either side of a giant step.
func TestPMinusOneSecondStage(t *testing.T) {
	b, other := newBounds(nil, 1000), randomPrime(rand.New(rand.NewPCG(5, 5)), 40)
	for _, q := range []int64{1009, 49999, 50021, 99991} {
		p := big.NewInt(1)
		for k := int64(2); !IsPrime(p); k += 2 {
			p.SetInt64(k*q*991*997 + 1)
		}
		if d := pMinusOne(nil, newResidues(product(p, other)), b, 0); d == nil || d.Cmp(p) != 0 {
			t.Errorf("%v was missed", p)
		}
	}
}

// With B₁ = 2000 a curve finds a factor of 15 digits about one time in 20, and
// one in 200 without the second stage.
func TestECMSecondStageDoesItsShare(t *testing.T) {
	r, b, found := rand.New(rand.NewPCG(6, 6)), newBounds(nil, 2000), 0
	for round := range 48 {
		if ecm(nil, newResidues(product(randomPrime(r, 15), randomPrime(r, 22))), b, round) != nil {
			found++
		}
	}
	if found < 8 {
		t.Errorf("%d of 48 batches found the factor", found)
	}
}

func TestCancelledFactorKeepsWhatItHas(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 7))
	p, q := randomPrime(r, 60), randomPrime(r, 60)
	n := product(big.NewInt(-12), big.NewInt(1000003), p, q, q)
	ctx, cancel := context.WithCancel(t.Context())
	stopAtECM := &task.Task{Context: ctx, Report: func(p host.Progress) {
		if p.Label == levels[2].label {
			cancel()
		}
	}}
	f, err := FactorUntilStopped(stopAtECM, n)
	if checkFactorization(t, n, f); f.Complete() || len(f.Primes) != 3 || !errors.Is(err, context.Canceled) {
		t.Errorf("%v, %v", f, err)
	}
	if f = Factor(nil, n, q); len(f.Primes) != 5 {
		t.Errorf("with a known prime: %v", f)
	}
}

func TestBPSWAgreesWithBig(t *testing.T) {
	// 2047 and 3277 fool the first half alone, and 989 and 3239 the second.
	for k := int64(101); k < 20000; k += 2 {
		if n := big.NewInt(k); bpsw(nil, n) != n.ProbablyPrime(0) {
			t.Errorf("bpsw(%d)", k)
		}
	}
	for e, want := range map[int]bool{4253: true, 4259: false} {
		if n := Pow(two, e); IsPrime(n.Sub(n, one)) != want {
			t.Errorf("2^%d − 1", e)
		}
	}
}

func TestSqrtModByEnumeration(t *testing.T) {
	for n := int64(1); n <= 260; n++ {
		square, modulus := make([]bool, n), Factor(nil, big.NewInt(n)).Primes
		for x := range n {
			square[x*x%n] = true
		}
		for a := range n {
			if x, ok := SqrtModFactored(big.NewInt(a-n), modulus); ok != square[a] || ok && x.Int64()*x.Int64()%n != a {
				t.Fatalf("√%d mod %d = %v", a, n, x)
			}
		}
	}
}

func TestSqrtModHighPowers(t *testing.T) {
	r := rand.New(rand.NewPCG(8, 8))
	for e := 1; e < 200; e += 1 + e/8 {
		for _, p := range []*big.Int{two, big.NewInt(3), big.NewInt(17), randomPrime(r, 25)} {
			m := Pow(p, e)
			x := task.Below(r, m)
			root, ok := SqrtModFactored(x.Mul(x, x), []Power{{p, e}})
			if !ok || mulSub(root, root, x, m).Sign() != 0 {
				t.Fatalf("√%v mod %v^%d = %v", x, p, e, root)
			}
		}
	}
}

func BenchmarkECMBatch(b *testing.B) {
	r, bounds := rand.New(rand.NewPCG(9, 9)), newBounds(nil, 50_000)
	n := newResidues(product(randomPrime(r, 45), randomPrime(r, 45)))
	for b.Loop() {
		ecm(&task.Task{}, n, bounds, 0)
	}
}

func BenchmarkFactorSemiprimes(b *testing.B) {
	for _, digits := range []int{11, 13, 15} {
		r := rand.New(rand.NewPCG(10, 10))
		b.Run(fmt.Sprint(2*digits), func(b *testing.B) {
			for b.Loop() {
				Factor(nil, product(randomPrime(r, digits), randomPrime(r, digits)))
			}
		})
	}
}
