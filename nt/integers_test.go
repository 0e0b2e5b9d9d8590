package nt_test

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/nt"
)

func TestIntegersAgreeWithGP(t *testing.T) {
	o, source := newOracle(t), rand.New(rand.NewPCG(8, 8))
	random := func() *big.Int {
		n := big.NewInt(source.Int64() >> source.IntN(64))
		return n.Mul(n, big.NewInt(source.Int64N(2000001)-1000000>>source.IntN(20)))
	}
	for range 100 {
		a, b := random(), random()
		n := new(big.Int).Abs(b)
		n.Add(n, big.NewInt(1))
		z := nt.Must(nt.XGCD(a, b))
		o.let("a = %v; b = %v; n = %v", a, b, n)
		o.claim("[gcd(a, b), gcd(a, b), lcm(a, b), kronecker(a, b)] == [%v, %v*a + %v*b, %v, %d]",
			nt.Must(nt.GCD(a, b)), z.U, z.V, nt.Must(nt.LCM([]*big.Int{a, b})), nt.Must(nt.Kronecker(a, b)))
		o.claim("[nextprime(a + 1), precprime(n + 1), eulerphi(n), moebius(n), sqrtnint(n, 3), valuation(n, 2)] == [%v, %v, %v, %d, %v, %d]",
			nt.Must(nt.NextPrime(a)), nt.Must(nt.PrevPrime(new(big.Int).Add(n, big.NewInt(2)))), nt.Must(nt.EulerPhi(n)),
			nt.Must(nt.Moebius(n)), nt.Must(nt.IntRoot(n, 3)), nt.Must(nt.Valuation(n, 2)))
		o.claim("divisors(n) == %s && Mod(a, n)^n == %v", gpList(nt.Must(nt.Divisors(n))), nt.Must(nt.PowMod(a, n, n)))
		if root, err := nt.SqrtMod(a, n); err == nil {
			o.claim("Mod(%v, n)^2 == a", root)
		} else {
			o.claim("!issquare(Mod(a, n))")
		}
		if a.Sign() != 0 {
			f := nt.Must(nt.Factor(new(big.Rat).SetFrac(a, n)))
			o.claim("%v == a/n && %s == factor(abs(a/n))[, 1]~", f, gpList(f.Primes()))
		}
	}
	o.claim("%s == primes([10^12, 10^12 + 1000])", gpList(nt.Must(nt.PrimesBetween("10^12", "10^12 + 1000"))))
	o.claim("isprime(%v) && #binary(%[1]v) == 100", nt.Must(nt.RandomPrime(100)))
}

func TestCancelledFactorIsMarkedIncomplete(t *testing.T) {
	const n = "-24 * (2^127 - 1) * (2^521 - 1)"
	ctx, cancel := context.WithCancel(t.Context())
	f, err := nt.Factor(n, nt.Context(ctx), nt.OnProgress(func(string, float64) { cancel() }))
	if !errors.Is(err, context.Canceled) || f.IsComplete() || !strings.HasPrefix(f.String(), "-2^3 * 3 * [1167") ||
		!strings.Contains(f.LaTeX(), "incomplete") || !strings.Contains(err.Error(), f.String()) {
		t.Errorf("%v, %v", f, err)
	}
	if f = nt.Must(nt.Factor(n, nt.KnownPrimes("2^127 - 1"))); !f.IsComplete() || f.IsProved() || !strings.Contains(f.LaTeX(), "probable") {
		t.Errorf("with a known prime: %v", f)
	}
}

func TestIntegersRefuseBadInput(t *testing.T) {
	for want, f := range map[string]func(){
		"0 has no factorisation":    func() { nt.Must(nt.Factor(0)) },
		"the limit for primality":   func() { nt.Must(nt.IsPrime("2^1000000 + 1")) },
		"1/2 is not an integer":     func() { nt.Must(nt.IsPrime("1/2")) },
		"9 is not a prime: 3^2":     func() { nt.Must(nt.Legendre(2, 9)) },
		"needs an odd prime":        func() { nt.Must(nt.Legendre(1, 2)) },
		"odd positive modulus":      func() { nt.Must(nt.Jacobi(1, 0)) },
		"differ modulo 2":           func() { nt.Must(nt.CRT([]int{1, 2}, []int{4, 6})) },
		"2 residues but 1 moduli":   func() { nt.Must(nt.CRT([]int{1, 2}, []int{4})) },
		"modulus must be positive":  func() { nt.Must(nt.SqrtMod(1, 0)) },
		"3 is not a square modulo":  func() { nt.Must(nt.SqrtMod(3, 7)) },
		"they share the factor 3":   func() { nt.Must(nt.InvMod(6, 9)) },
		"no prime below 2":          func() { nt.Must(nt.PrevPrime(2)) },
		"the limit is 10^9":         func() { nt.Must(nt.Primes("10^12")) },
		"no real root of degree 2":  func() { nt.Must(nt.IntRoot(-4, 2)) },
		"bits must be from 2 to 13": func() { nt.Must(nt.RandomPrime(1)) },
	} {
		if got := failureOf(f); !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestSqrtModWithManyTwos(t *testing.T) {
	const p = "3*2^534 + 1"
	for _, root := range []int64{0, 1, 2, 12345} {
		if got := nt.Must(nt.SqrtMod(root*root, p)); got.Int64() != root {
			t.Errorf("the root of %d² is %v", root, got)
		}
	}
	if got := nt.Must(nt.SqrtMod(-1, p)); nt.Must(nt.PowMod(got, 2, p)).Cmp(nt.Must(nt.Int(p+" - 1"))) != 0 {
		t.Errorf("%v is no root of −1", got)
	}
}
