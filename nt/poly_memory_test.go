package nt_test

import (
	"math/big"
	"math/bits"
	"runtime"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt"
)

func overZ(text string) nt.Poly         { return nt.Must(nt.Polynomial(nt.ZZ, text)) }
func seriesOverQ(text string) nt.Series { return nt.Must(nt.PowerSeries(nt.QQ, text)) }

// fibonacci uses F(2k) = F(k)·(2F(k+1) − F(k)) and F(2k+1) = F(k)² + F(k+1)².
func fibonacci(n int) nt.Element {
	a, b := nt.ZZ.Zero(), nt.ZZ.One()
	for i := bits.Len(uint(n)) - 1; i >= 0; i-- {
		if a, b = a.Mul(b.Mul(2).Sub(a)), a.Pow(2).Add(b.Pow(2)); n>>i&1 == 1 {
			a, b = b, a.Add(b)
		}
	}
	return a
}

func TestPolynomialMemoryFollowsTheAnswer(t *testing.T) {
	// The extended run has answers of several hundred megabytes, and the default one a sixteenth of that.
	scale := 4 / (1 + 3*min(testenv.Level(), 1))
	n, e := 100000/scale, 60000/scale
	for _, c := range []struct {
		name      string
		megabytes int
		holds     func() bool
	}{
		{"remainder", 48, func() bool { return overZ("x^300000").Mod("x^2 - x - 1").Coeff(1).Equal(fibonacci(300000)) }},
		{"remainder with fractions", 48, func() bool {
			return overZ("x^200000 + 1").Mod("3x^2 - x - 1").Equal(overZ("x").PowMod(200000, "3x^2 - x - 1").Add(1))
		}},
		{"resultant", 48, func() bool { return overZ("x^300000 - 1").Resultant("x - 2").Equal("2^300000 - 1") }},
		{"inverse modulo", 48, func() bool {
			return overZ("x^300000").PowMod(-1, "x^2 - x - 1").Coeff(1).Neg().Equal(fibonacci(300000))
		}},
		{"value", 48, func() bool { return overZ("x^300000 - 1").Eval(3).Equal("3^300000 - 1") }},
		{"inverse series", 32 + 520/scale/scale, func() bool {
			return overZ("1 - x - x^2").Series(n).Inv().Coeff(n - 1).Equal(fibonacci(n))
		}},
		{"binomials", 32 + 400/scale/scale, func() bool {
			return overZ("x + 1").Pow(e).Coeff(100).Equal(new(big.Int).Binomial(int64(e), 100))
		}},
		{"quotient that rises and falls", 32 + 1200/scale/scale, func() bool {
			return overZ("x + 1").Pow(e).Quo("x + 1").Coeff(1).Equal(e - 1)
		}},
		{"power that ends", 96, func() bool { return seriesOverQ("1 + x + O(x^1000000)").Pow(9000).Coeff(8999).Equal(9000) }},
		{"logarithm", 96, func() bool {
			log := nt.Must(seriesOverQ("1 + x + O(x^100000)").Log())
			return log.Mul("1 + x").Add(1).Coeff(99999).Equal("1/99999 - 1/99998") && log.Derivative().Mul("1 + x").Equal(1)
		}},
	} {
		t.Run(c.name, func(t *testing.T) {
			testenv.MemoryCap(t, c.megabytes, func() {
				if !c.holds() {
					t.Error("wrong answer")
				}
			})
		})
	}
}

// Each answer would take gigabytes.
func TestHugePolynomialsAreRefusedAtOnce(t *testing.T) {
	testenv.MemoryCap(t, 200, func() {
		for name, work := range map[string]func(){
			"quotient":    func() { overZ("x^300000").Quo("x^2 - x - 1") },
			"cofactors":   func() { overZ("x^300000").XGCD("x^2 - x - 1") },
			"power":       func() { overZ("(x + 1)^100000") },
			"power mod":   func() { overZ("x").PowMod("10^12", "x^2 - x - 1") },
			"composition": func() { overZ("x^100000").Compose("x + 1") },
			"value":       func() { overZ("x^100000").Eval("10^100000") },
			"inverse":     func() { seriesOverQ("1/(1 - x - x^2) + O(x^1000000)") },
			"fractions":   func() { seriesOverQ("1/(3 - x) + O(x^1000000)") },
			"long inverse": func() {
				overZ("(1 - x^50)/(1 - x) - 3x").Series(1000000).Inv()
			},
			"exp":       func() { nt.Must(seriesOverQ("x + O(x^1000000)").Exp()) },
			"root":      func() { nt.Must(seriesOverQ("1 - 4x + O(x^1000000)").Sqrt()) },
			"reversion": func() { nt.Must(seriesOverQ("x - x^2 + O(x^1000000)").Reverse()) },
			"variables": func() { nt.Must(nt.MultiPolynomial(nt.ZZ, "(10^1000*x + y)^3000")) },
		} {
			t.Log(name)
			runtime.GC()
			if failure := failureOf(work); !strings.Contains(failure, "too large") {
				t.Errorf("%s: %q", name, failure)
			}
		}
	})
}

// Each of these is modest, but looks huge from its bounds or from its first terms.
func TestModestPolynomialsAreNotRefused(t *testing.T) {
	for name, holds := range map[string]func() bool{
		"power that stops doubling": func() bool {
			return overZ("1 + 2^40*x").PowMod("2^20", "x^130").Coeff(2).Equal("2^99*(2^20 - 1)")
		},
		"quotient with one jump": func() bool {
			return overZ("x^300000 + 2^1000*x^295000").Quo("x - 1").Coeff(0).Equal("2^1000 + 1")
		},
		"series with one jump": func() bool {
			return seriesOverQ("(1 + 2^1000*x^5000)/(1 - x) + O(x^300000)").Coeff(299999).Equal("2^1000 + 1")
		},
		"remainder of a multiple": func() bool {
			return overZ("(x^200000 + 1)*(x - 10^10000) + 5").Mod("x - 10^10000").Equal(5)
		},
		"cofactors of a short polynomial": func() bool {
			return overZ("x^2 + x + 1").XGCD("x^150000 + 2").V.Equal("1/3")
		},
		"cyclotomic cofactors": func() bool {
			z := overZ("x^30000 - 1").XGCD("x^18001 - 1")
			return z.GCD.Equal("x - 1") && z.U.Mul(z.A).Add(z.V.Mul(z.B)).Equal("x - 1")
		},
		"gcd with one long coefficient": func() bool {
			g := overZ("3x - 10^30")
			return g.Mul("x^100000 + 10^100000").GCD(g.Mul("x + 1")).Equal(g)
		},
		"power of a monomial": func() bool { return overZ("2x").Pow(100000).LeadingCoeff().Equal("2^100000") },
		"power with gaps":     func() bool { return overZ("x^1000 + 1").Pow(3000).Coeff(2000).Equal(3000 * 2999 / 2) },
		"power with few terms": func() bool {
			return overZ("x^100000 + x + 10^10000").Pow(3).Coeff(100001).Equal("6*10^10000")
		},
		"power with one long denominator": func() bool {
			return nt.Must(nt.Polynomial(nt.QQ, "(x + 1)/10^500")).Pow(2000).Coeff(1).Mul("10^1000000").Equal(2000)
		},
		"composition with a monomial": func() bool { return overZ("x^100000 + 1").Compose("2x^2").Coeff(200000).Equal("2^100000") },
		"composition with gaps":       func() bool { return overZ("x^3000 + x").Compose("x^1000 + 1").Coeff(1000).Equal(3001) },
		"composition of a fraction": func() bool {
			return nt.Must(nt.RationalFunction(nt.QQ, "(x^100000 + 1)/x")).Compose("2x").Degree() == 100000
		},
		"sparse power modulo": func() bool {
			return overZ("x").PowMod("10^10 + 99999", "x^100000 - 2").Coeff(99999).Equal("2^100000")
		},
		"sparse inverse": func() bool {
			return overZ("x^50000 + 3").PowMod(-1, "x^100000 - 2").Equal("(3 - x^50000)/7")
		},
		"inverse series with gaps": func() bool {
			f := overZ("(1 - x^40)/(1 - x) - 1000x")
			return f.Compose("x^1000").Series(1000000).Inv().Coeff(999000).Equal(f.Series(1000).Inv().Coeff(999))
		},
		"sparse cofactors": func() bool {
			z := overZ("10^60*x^500 + 3").XGCD("x^100000 - 2")
			return z.U.Mul(z.A).Add(z.V.Mul(z.B)).Equal(1)
		},
		"homogeneous product": func() bool {
			f := nt.Must(nt.MultiPolynomial(nt.ZZ, "(x + y)^300")).Mul("2^50000")
			return f.Mul("(x - y)^300").Equal("2^50000*(x^2 - y^2)^300")
		},
	} {
		t.Run(name, func(t *testing.T) {
			testenv.MemoryCap(t, 300, func() {
				if failure := failureOf(func() {
					if !holds() {
						t.Error("wrong answer")
					}
				}); failure != "" {
					t.Error(failure)
				}
			})
		})
	}
}
