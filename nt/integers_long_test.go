package nt_test

import (
	"context"
	"errors"
	"math/big"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/host"
	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt"
)

// These have 400,000 digits each.
const longA, longB = "3^838000 + 2", "7^473000 + 4"

func TestLongIntegersAgreeWithGP(t *testing.T) {
	o := newOracle(t)
	short := func(n *big.Int, err error) nt.Element { return nt.Must(nt.ZZ.Elem(nt.Must(n, err))).Mod(1<<61 - 1) }
	for _, size := range []string{"20", "300", "4000", "40000"} {
		a, b := "(3^(2*"+size+") + 2)", "(7^"+size+" + 4)"
		o.let("a = %s; b = %s; p = 2^61 - 1", a, b)
		z, c := nt.Must(nt.XGCD(a, b)), nt.Must(nt.CRT([]int{5, 5 + 3*7*11}, []string{a + "*3", "7*" + b}))
		o.claim("[x %% p | x <- gcdext(a, b)] == [%v, %v, %v]", short(z.U, nil), short(z.V, nil), short(z.GCD, nil))
		o.claim("[lcm(a*6, b*4), lift(chinese(Mod(5, 3*a), Mod(236, 7*b))), sqrtint(a*b), sqrtnint(a, 7)] %% p == [%v, %v, %v, %v]",
			short(nt.LCM(a+"*6", b+"*4")), short(c.Residue, nil), short(nt.IntRoot(a+"*"+b, 2)), short(nt.IntRoot(a, 7)))
		o.claim("[kronecker(a, b), valuation(a - 2, 3), lift(Mod(a, 1024*b)^(2^65 + 1)) %% p] == [%d, %d, %v]",
			nt.Must(nt.Jacobi(a, b)), nt.Must(nt.Valuation(a+" - 2", 3)), short(nt.PowMod(a, "2^65 + 1", "1024*"+b)))

		m := "11^(3*" + size + ")"
		q := nt.Must(nt.QQ.Elem("-" + a + "/" + b))
		residue := nt.Must(nt.ZZ.Elem(nt.Must(nt.InvMod(q.Denominator(), m)))).Mul(q.Numerator())
		if back := nt.Must(nt.RationalReconstruction(residue, m)); !back.Equal(q.String()) {
			t.Errorf("a fraction of size %s is not found again", size)
		}
	}
}

func TestLongIntegersCanBeStopped(t *testing.T) {
	a, b := nt.Must(nt.Int(longA)), nt.Must(nt.Int(longB))
	x, digits := nt.Must(nt.ZZ.Elem(a)), strings.Repeat("1234567", 60000)
	for name, work := range map[string]func() error{
		"GCD":                    func() error { return errorOf(nt.GCD(a, b)) },
		"LCM":                    func() error { return errorOf(nt.LCM(a, b)) },
		"XGCD":                   func() error { return errorOf(nt.XGCD(a, b)) },
		"Jacobi":                 func() error { return errorOf(nt.Jacobi(a, b)) },
		"InvMod":                 func() error { return errorOf(nt.InvMod(a, b)) },
		"PowMod":                 func() error { return errorOf(nt.PowMod(a, a, b)) },
		"CRT":                    func() error { return errorOf(nt.CRT([]int{1, 1}, []*big.Int{a, b})) },
		"RationalReconstruction": func() error { return errorOf(nt.RationalReconstruction(b, a)) },
		"IntRoot":                func() error { return errorOf(nt.IntRoot(a, 2)) },
		"Int":                    func() error { return errorOf(nt.Int(digits)) },
		"Divisors":               func() error { return errorOf(nt.Divisors("2^2000*3^50")) },
		"Div":                    func() error { x.Div(b); return nil },
		"Mul":                    func() error { x.Mul(x).Mul(x); return nil },
		"String":                 func() error { return errors.New(x.String()[:10]) },
	} {
		// Some checks pass first, so that the one that fails is inside the work.
		host.Attach(host.Host{Context: afterChecks{t.Context(), new(5)}})
		failure := failureOf(func() { nt.Must(0, work()) })
		host.Attach(host.Host{})
		if stopped := (host.Stopped{Cause: context.Canceled}); !strings.Contains(failure, stopped.Error()) {
			t.Errorf("%s was not stopped: %.100s", name, failure)
		}
	}
}

func TestIntegerMemoryFollowsTheAnswer(t *testing.T) {
	refused := func(t *testing.T, err error, want string) {
		if err == nil || !strings.Contains(err.Error(), want) || len(err.Error()) > 1000 {
			t.Errorf("got %.300v, want %q", err, want)
		}
	}
	for _, c := range []struct {
		name      string
		megabytes int
		work      func(t *testing.T)
	}{
		{"refusals", 30, func(t *testing.T) {
			refused(t, errorOf(nt.Divisors("2^40000*3^50")), "2040051 divisors would take 4.9 GB")
			refused(t, errorOf(nt.Divisors("1000!")), "more than 4194304 divisors")
			refused(t, errorOf(nt.Sigma(6, 1<<30)), "too large")
			refused(t, errorOf(nt.Int("(10^9)!")), "too large")
			refused(t, errorOf(nt.Jacobi(1, "2*3^100000")), "(47713 digits)")
		}},
		{"divisors of 30 MB", 70, func(t *testing.T) {
			list := nt.Must(nt.Divisors("2^4000*3^22"))
			if len(list) != 4001*23 || list[4].Int64() != 6 {
				t.Errorf("%d divisors", len(list))
			}
		}},
		{"primes of 24 MB", 40, func(t *testing.T) {
			if n := len(nt.Must(nt.Primes(50_000_000))); n != 3_001_134 {
				t.Errorf("%d primes", n)
			}
		}},
		{"Euclid on 400,000 digits", 60, func(t *testing.T) {
			z := nt.Must(nt.XGCD(longA, longB))
			if !nt.Must(nt.ZZ.Elem(z.U)).Mul(z.A).Add(nt.Must(nt.ZZ.Elem(z.V)).Mul(z.B)).Equal(z.GCD) {
				t.Error("the cofactors are wrong")
			}
			// The value is gp's.
			if symbol := nt.Must(nt.Jacobi(z.A, z.B)); symbol != -1 {
				t.Errorf("the Jacobi symbol is %d", symbol)
			}
		}},
	} {
		t.Run(c.name, func(t *testing.T) { testenv.MemoryCap(t, c.megabytes, func() { c.work(t) }) })
	}
}
