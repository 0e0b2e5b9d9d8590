package nt_test

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/hasse-nt/hasse/nt"
)

// A string always takes the general way, so it checks the short cuts for words.
func TestWordsAndStringsAgree(t *testing.T) {
	answers := func(a, b, c nt.Number) []string {
		s := fmt.Sprint
		return []string{
			s(nt.GCD(a, b)), s(nt.LCM(a, b)), s(nt.XGCD(a, b)), s(nt.InvMod(a, b)), s(nt.PowMod(a, c, b)),
			s(nt.RationalReconstruction(a, b)), s(nt.Legendre(a, b)), s(nt.Jacobi(a, b)), s(nt.Kronecker(a, b)),
			s(nt.SqrtMod(a, b)), s(nt.IsSquare(a)), s(nt.IntRoot(a, c)), s(nt.Valuation(a, b)), s(nt.IsPrime(a)),
			s(nt.IsPrimePower(a)), s(nt.NextPrime(a)), s(nt.PrevPrime(a)), s(nt.Factor(a)), s(nt.EulerPhi(a)),
			s(nt.Moebius(a)), s(nt.Sigma(a, c)), s(nt.MultiplicativeOrder(a, b)), s(nt.PrimitiveRoot(b)),
			s(nt.FundamentalDiscriminant(a)), s(nt.CRT([]nt.Number{a, c}, []nt.Number{b, 12})),
		}
	}
	source := rand.New(rand.NewPCG(9, 9))
	edges := []int{0, 1, -1, 2, 3, 4, 257 * 257, 263 * 263 * 263, 1 << 32, 1<<61 - 1, 1 << 62, math.MaxInt64, math.MinInt64}
	random := func() int {
		n := int(source.Int64() >> source.IntN(63))
		switch source.IntN(6) {
		case 0:
			return edges[source.IntN(len(edges))]
		case 1:
			return -n
		case 2:
			return int(nt.Must(nt.NextPrime(n / 2)).Int64())
		case 3:
			return n >> 32 * (n >> 32)
		}
		return n
	}
	for range 600 {
		a, b, c := random(), random(), source.IntN(14)-2
		got, want := answers(a, b, c), answers(fmt.Sprint(a), fmt.Sprint(b), fmt.Sprint(c))
		for i := range got {
			if got[i] != want[i] {
				t.Fatalf("question %d on %d, %d, %d: %s for words, and %s for strings", i, a, b, c, got[i], want[i])
			}
		}
	}
}

func TestArithmeticFunctionsAgreeWithGP(t *testing.T) {
	o, source := newOracle(t), rand.New(rand.NewPCG(10, 10))
	for i := range 150 {
		n := big.NewInt(1)
		for range 1 + i%4 {
			p := nt.Must(nt.NextPrime(source.Int64N(1 << source.IntN(22))))
			n.Mul(n, p.Exp(p, big.NewInt(1+source.Int64N(3)), nil))
		}
		a, D := nt.Must(nt.NextPrime(1<<23+i)), -4*(1+source.IntN(1<<(1+i%28)))+i%2
		o.let("n = %v", n)
		o.claim("[sigma(n, %d), eulerphi(n), coredisc(-n), znorder(Mod(%v, n)), isprimepower(n) > 0, qfbclassno(%d)] == [%v, %v, %v, %v, %d, %d]",
			i%7, a, D, nt.Must(nt.Sigma(n, i%7)), nt.Must(nt.EulerPhi(n)), nt.Must(nt.FundamentalDiscriminant(new(big.Int).Neg(n))),
			nt.Must(nt.MultiplicativeOrder(a, n)), map[bool]int{true: 1}[nt.Must(nt.IsPrimePower(n))], nt.Must(nt.ClassNumber(D)))
		if g, err := nt.PrimitiveRoot(n); err == nil {
			o.claim("[g | g <- [1..%v], gcd(g, n) == 1 && znorder(Mod(g, n)) == eulerphi(n)] == [%[1]v]", g)
		}
	}
	for D := -3; D > -500; D-- {
		if D&3 < 2 {
			o.claim("qfbclassno(%d) == %d", D, nt.Must(nt.ClassNumber(D)))
		}
	}
}

func TestWordsAllocateOnlyTheirAnswer(t *testing.T) {
	n := 1_000_003
	for want, work := range []func(){
		func() {
			nt.Must(nt.IsPrime(n))
			nt.Must(nt.Moebius(n + 2))
			nt.Must(nt.Legendre(n+5, n))
			nt.Must(nt.Valuation(n+5, 3))
		},
		func() { nt.Must(nt.EulerPhi(n + 1)) },
		func() { nt.Must(nt.GCD(n, n+1)); nt.Must(nt.PowMod(n+1, n+2, n)) },
	} {
		if got := testing.AllocsPerRun(10, work); got > float64(want) {
			t.Errorf("%v allocations in place of %d", got, want)
		}
	}
}

func TestIntegerResultsShareNothingWithArguments(t *testing.T) {
	p := nt.Must(nt.Int("2^127 - 1"))
	z, c := nt.Must(nt.XGCD(p, 0)), nt.Must(nt.CRT([]*big.Int{p}, []*big.Int{p}))
	results := append(nt.Must(nt.Divisors(p)), z.A, z.GCD, c.Modulus, nt.Must(nt.GCD(p)), nt.Must(nt.GCD(p, 0)), nt.Must(nt.LCM(p)),
		nt.Must(nt.LCM(p, 1)), nt.Must(nt.IntRoot(p, 1)), nt.Must(nt.Factor(p)).Factors[0].Base, nt.Must(nt.PowMod(p, 1, "2^200")))
	for _, n := range results {
		n.SetInt64(5)
	}
	if p.Cmp(nt.Must(nt.Int("2^127 - 1"))) != 0 {
		t.Errorf("the argument became %v", p)
	}
}

func TestArraysOfOneAreLists(t *testing.T) {
	for _, list := range []any{[1]*big.Int{big.NewInt(-6)}, [1]*big.Rat{big.NewRat(6, 1)}, [1]int{6}, [1]string{"6"}, [1]any{6}, [2]*big.Int{big.NewInt(12), big.NewInt(18)}} {
		if g, err := nt.GCD(list); err != nil || g.Int64() != 6 {
			t.Errorf("the gcd of the %T is %v, %v", list, g, err)
		}
	}
	if _, err := nt.GCD([1]*big.Float{big.NewFloat(6)}); err == nil {
		t.Error("a float has a gcd")
	}
}
