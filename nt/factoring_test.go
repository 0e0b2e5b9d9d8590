package nt_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt"
)

// gpAgrees fails for each expression that gp does not find to be 1.
func gpAgrees(t *testing.T, setup string, claims []string) {
	t.Helper()
	lines := testenv.GP(t, setup+"\nprint("+strings.Join(claims, ")\nprint(")+")")
	if len(lines) != len(claims) {
		t.Fatalf("gp printed %q", lines)
	}
	for i, line := range lines {
		if line != "1" {
			t.Errorf("gp has %s for %.600s", line, claims[i])
		}
	}
}

func multiplyOut(powers []nt.Power) *big.Int {
	n := big.NewInt(1)
	for _, p := range powers {
		n.Mul(n, new(big.Int).Exp(p.Base, big.NewInt(int64(p.Exp)), nil))
	}
	return n
}

func TestIntegerFactorStepsAgreeWithGP(t *testing.T) {
	numbers := testenv.GP(t, `setrand(1); P(d) = randomprime([10^(d-1), 10^d]);
		for(d = 10, 22, print(P(d)*P(d))); for(d = 19, 40, print(-random(10^d)));
		print(P(14)*P(14)*P(14)); print(P(13)^2*P(14)); print((P(12)*P(13))^3); print(P(5)*P(5)*P(11)*P(60))`)
	for i, factors := range testenv.GP(t, "apply(n -> print(factor(abs(n))[,1]~), ["+strings.Join(numbers, ",")+"]);") {
		steps := nt.Must(nt.IntegerFactorSteps(numbers[i], nt.Threads(1)))
		if got := fmt.Sprint(steps.Factorization.Primes()); got != strings.ReplaceAll(factors, ",", "") {
			t.Errorf("%s has the primes %s, not %s", numbers[i], factors, got)
		}
		for _, step := range steps.Steps {
			if len(step.Parts) > 0 && multiplyOut(step.Parts).Cmp(step.Number) != 0 {
				t.Errorf("false step %v", step)
			}
		}
		if other := nt.Must(nt.IntegerFactorSteps(numbers[i], nt.Threads(3))); !reflect.DeepEqual(other, steps) {
			t.Errorf("one thread gives\n%v\nand three give\n%v", steps, other)
		}
	}
}

// The point's order modulo p, which gp finds, says what each curve must do.
func TestECMStepsFollowTheOrders(t *testing.T) {
	const fate = `fate(A, x, p) = my(B = Mod(x^3 + A*x^2 + x, p), o = ellorder(ellinit([0, A*B, 0, B^2, 0]), [x*B, B^2])); \
		o /= gcd(o, lcm([1..50])); if(o == 1, 1, isprime(o) && o > 50 && o <= 5000, 2, 0);`
	var claims []string
	for p := range nt.EachPrime(3e9, 3e9+500) {
		steps := nt.Must(nt.ECMSteps(fmt.Sprintf("%d * (2^89 - 1)", p), 50))
		for i, s := range steps.Steps {
			claim := "fate(%v, %v, %d) == 0"
			if i == len(steps.Steps)-1 { // the second stage catches some more by the way
				claim = "(fate(%v, %v, %d) == 1) == " + fmt.Sprint(2-s.Stage)
			}
			claims = append(claims, fmt.Sprintf(claim, s.A, s.X, p))
		}
		if steps.Divisor.Int64() != int64(p) {
			t.Errorf("%v", steps)
		}
	}
	gpAgrees(t, fate, claims)
}

func TestSmallNumbersSplitByEitherMethod(t *testing.T) {
	for n := 15; n < 1500; n += 2 {
		if f := nt.Must(nt.Factor(n)).Factors; len(f) == 1 || !slices.ContainsFunc(f, func(p nt.Power) bool { return p.Exp == 1 }) {
			continue
		}
		for _, d := range []*big.Int{nt.Must(nt.ECMSteps(n, 2)).Divisor, nt.Must(nt.ECMSteps(n, 300)).Divisor, nt.Must(nt.QuadraticSieveSteps(n)).Divisor} {
			if d := int(d.Int64()); d <= 1 || d >= n || n%d != 0 {
				t.Errorf("%d is no proper divisor of %d", d, n)
			}
		}
	}
}

func TestSieveStepsMakeASquare(t *testing.T) {
	var claims []string
	for _, n := range []string{"87463", "(2^31 - 1) * 1000000007", "2^101 - 1"} {
		s := nt.Must(nt.QuadraticSieveSteps(n))
		var xs, values []string
		for _, r := range s.Relations {
			xs, values = append(xs, r.X.String()), append(values, r.Value.String())
		}
		claims = append(claims, fmt.Sprintf("n = %s; X = [%s]; V = [%s]; [x^2 - %d*n | x <- X] == V && issquare(vecprod(V), &y) && [vecprod(X), y] %% n == [%v, %v] && gcd(vecprod(X) - y, n) == %v",
			n, strings.Join(xs, ","), strings.Join(values, ","), s.Multiplier, s.X, s.Y, s.Divisor))
	}
	gpAgrees(t, "", claims)
}

func TestSplittingRefusesWhatItCannotSplit(t *testing.T) {
	for n, want := range map[string]string{"1": "no proper", "-15": "positive", "101": "is a prime", "22": "is even", "15^3": "15^3"} {
		for _, err := range []error{errorOf(nt.ECMSteps(n, 100)), errorOf(nt.QuadraticSieveSteps(n))} {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%s: %v", n, err)
			}
		}
	}
	for want, err := range map[string]error{
		"100 digits": errorOf(nt.QuadraticSieveSteps("10^101 + 1")), "first stage": errorOf(nt.ECMSteps(91, 1)),
		"no factorisation": errorOf(nt.IntegerFactorSteps(0)), "10^15": errorOf(nt.PrimePi("10^15 + 1")),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v, where %q was expected", err, want)
		}
	}
	for _, v := range []fmt.Stringer{nt.FactoringSteps{}, nt.LenstraSteps{}, nt.SieveSteps{}} {
		if v.String() != "<unset>" {
			t.Errorf("%T prints as %v", v, v)
		}
	}
}

// stopAt returns options that cancel the work when it first reports progress under the label.
func stopAt(t *testing.T, label string) []nt.Option {
	ctx, cancel := context.WithCancel(t.Context())
	t.Cleanup(cancel)
	return []nt.Option{nt.Context(ctx), nt.OnProgress(func(l string, _ float64) {
		if strings.Contains(l, label) {
			cancel()
		}
	})}
}

func TestFactoringMethodsStop(t *testing.T) {
	const n = "(2^127 - 1) * (2^107 - 1)"
	for i, err := range []error{
		errorOf(nt.QuadraticSieveSteps(n, stopAt(t, "sieve")...)), errorOf(nt.ECMSteps(n, 1e4, stopAt(t, "curves")...)),
		errorOf(nt.PrimePi("10^13", stopAt(t, "Counting")...)), errorOf(nt.IntegerFactorSteps(n, stopAt(t, "15 digits")...)),
	} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%d: %v", i, err)
		}
	}
}

func TestPrimePi(t *testing.T) {
	var claims []string
	ends := []int{-5, 0, 1, 2, 3, 127, 128, 1<<20 - 1, 1 << 20, 37*37*37*37 - 1, 37 * 37 * 37 * 37, 1031*1031 - 1, 1031 * 1031, 211 * 211 * 211, 101 * 101 * 101 * 101}
	for x := 1000; x < 2e9; x += x/9 + 1 {
		ends = append(ends, x)
	}
	for _, x := range ends {
		claims = append(claims, fmt.Sprintf("primepi(%d) == %d", x, nt.Must(nt.PrimePi(x))))
	}
	gpAgrees(t, "", claims)
	// Published values of π(10ᵏ).
	k := 11 + 2*testenv.Level()
	if got := nt.Must(nt.PrimePi(fmt.Sprint("10^", k))); got != map[int]int{11: 4118054813, 13: 346065536839, 15: 29844570422669}[k] {
		t.Errorf("π(10^%d) = %d", k, got)
	}
}

func TestEachPrime(t *testing.T) {
	for _, ends := range [][2]int{{-3, 100}, {5, 4}, {0, -1}, {1<<20 - 500, 1<<20 + 200000}, {1<<63 - 2000, 1<<63 - 1}} {
		if got := slices.Collect(nt.EachPrime(ends[0], ends[1])); !slices.Equal(got, nt.Must(nt.PrimesBetween(ends[0], ends[1]))) {
			t.Errorf("%v has %v", ends, got)
		}
	}
}
