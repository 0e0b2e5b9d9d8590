package nt_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt"
)

func gpVector[T any](list []T) string {
	texts := make([]string, len(list))
	for i, x := range list {
		texts[i] = fmt.Sprint(x)
	}
	return "[" + strings.Join(texts, ", ") + "]"
}

// clustered returns a polynomial whose roots are close, repeated or large at p.
func clustered(p int, source *rand.Rand) nt.Poly {
	f := nt.Must(nt.Polynomial(nt.ZZ, 1))
	for range 1 + source.IntN(3) {
		f = f.Mul(fmt.Sprintf("((%[1]d^%[2]d*x - %[3]d)^%[4]d + (%[5]d)*%[1]d^%[6]d)^%[7]d",
			p, source.IntN(5)/3, source.IntN(2*p), 1+source.IntN(4), source.IntN(19)-9, source.IntN(14), 1+source.IntN(5)/4))
	}
	return f
}

func TestPadicRootsAgreeWithGP(t *testing.T) {
	o, source := newOracle(t), rand.New(rand.NewPCG(7, 8))
	decided := 0
	rounds := 40 + 400*testenv.Level()
	for round := range rounds {
		p := []int{2, 3, 5, 101}[round%4]
		f, Z := clustered(p, source), nt.Must(nt.Zp(p, 10))
		roots := nt.Must(f.RootsOver(Z.FractionField()))
		o.let("f = %v; r = polrootspadic(f/gcd(f, f'), %d, 200)", f, p)
		o.claim("#r == %d && ![x | x <- r, ![y | y <- %s, x == y]] && ![y | y <- %[2]s, ![x | x <- r, x == y]]", len(roots), gpVector(roots))
		o.claim("#[x | x <- r, valuation(x, %d) >= 0] == %d", p, len(nt.Must(f.RootsOver(Z))))
		for _, x := range roots {
			if x.Valuation() != nt.Infinity && x.Precision()-x.Valuation() != 10 {
				t.Errorf("the root %v of %v lacks digits", x, f)
			}
		}

		// With rounded coefficients, the roots that are claimed hold for every polynomial that rounds alike.
		K := nt.Must(nt.Qp(p, 25))
		var rough []nt.Element
		if failure := failureOf(func() { rough = nt.Must(f.ChangeRing(K)).Roots() }); failure != "" {
			if !strings.Contains(failure, "precision exhausted") {
				t.Fatal(failure)
			}
			continue
		}
		decided++
		o.let("g = Pol([c*(1 + random(100)*%d^25) | c <- Vec(f)]); r = polrootspadic(g/gcd(g, g'), %[1]d, 200)", p)
		o.claim("#r == %d && ![y | y <- %s, ![x | x <- r, x == y]]", len(rough), gpVector(rough))
	}
	if decided < rounds/3 {
		t.Errorf("only %d of %d were decided", decided, rounds)
	}
}

func TestUnramifiedRootsAgreeWithGP(t *testing.T) {
	o, source := newOracle(t), rand.New(rand.NewPCG(9, 10))
	for _, q := range []int{4, 8, 9, 25} {
		K := nt.Must(nt.Qq(q, 10))
		p := int(K.Prime().Int64())
		polys := []nt.Poly{nt.Must(nt.Polynomial(nt.ZZ, "x^3 + 3x")), nt.Must(nt.Polynomial(nt.ZZ, "x^3 + 3x - 2"))}
		for range 6 + 60*testenv.Level() {
			polys = append(polys, clustered(p, source))
		}
		for _, f := range polys {
			roots := nt.Must(f.RootsOver(K))
			// A root lies in the field if its factor is unramified, of a degree that divides the field's.
			o.let("f = %v; f /= gcd(f, f'); f = poltomonic(f/content(f)); m = factorpadic(f, %d, 300)[, 1]", f, p)
			o.claim("vecsum([poldegree(g) | g <- m, %d %% poldegree(g) == 0 && valuation(nfdisc([liftall(g), [%d]]), %[2]d) == 0]) == %d", K.Degree(), p, len(roots))
			for _, x := range roots {
				if !f.Eval(x).IsZero() {
					t.Errorf("%v is no root of %v", x, f)
				}
			}
		}
	}
}

func TestLongPadicFunctionsAgreeWithGP(t *testing.T) {
	o := newOracle(t)
	for _, p := range []string{"2", "3", "7", "2^89 - 1"} {
		for _, digits := range []int{1, 2, 3, 5, 17, 64, 200, 700} {
			if len(p) > 1 && digits > 64 {
				continue
			}
			K := nt.Must(nt.Qp(p, digits))
			a := nt.Must(K.Elem("-1234567/1003"))
			o.let("p = %s; n = %d; a = -1234567/1003 + O(p^n)", p, digits)
			log, exp := nt.Must(a.Log()), nt.Must(a.Mul(p).Mul(p).Exp())
			o.claim("log(a) == %v && %d == n", log.Rat(), log.Precision())
			o.claim("exp(a*p^2) + O(p^n) == %v && %d == n", exp.Rat(), exp.Precision())
		}
	}
	for _, q := range []int{8, 9} {
		R := nt.Must(nt.Zq(q, 600))
		a, b := R.Gen().Div(11).Add(1), R.Gen().Pow(2).Sub("1/5")
		small := a.Mul(R.Prime()).Mul(R.Prime())
		if !nt.Must(a.Mul(b).Log()).Equal(nt.Must(a.Log()).Add(nt.Must(b.Log()))) || !nt.Must(nt.Must(small.Exp()).Log()).Equal(small) {
			t.Errorf("log and exp fail their identities in %v", R)
		}
	}
}

func TestNthRootsInFiniteFieldsByEnumeration(t *testing.T) {
	for _, q := range []int{2, 3, 16, 19, 27, 49, 73, 109} {
		F := nt.Must(nt.GF(q))
		for _, n := range []int{1, 2, 3, 4, 6, 8, 9, 10, 12, 18, 27, q - 1, 5 * q} {
			least := map[string]nt.Element{}
			for _, x := range F.Elements() {
				if _, known := least[x.Pow(n).String()]; !known {
					least[x.Pow(n).String()] = x
				}
			}
			for _, a := range F.Elements() {
				want, isPower := least[a.String()]
				if got, err := a.NthRoot(n); (err == nil) != isPower || isPower && !got.Equal(want) {
					t.Fatalf("root %d of %v in %v: got %v, %v; want %v", n, a, F, got, err, want)
				}
			}
		}
	}
}

func TestNthRootsOfPowers(t *testing.T) {
	source := rand.New(rand.NewPCG(11, 12))
	rings := []nt.Ring{nt.ZZ, nt.QQ, nt.Must(nt.GF(2)), nt.Must(nt.GF(9)), nt.Must(nt.GF("2^64 - 2^32 + 1")), nt.Must(nt.GF("10007^6"))}
	for _, R := range rings {
		for _, n := range []int{2, 3, 4, 6, 9} {
			for _, degree := range []int{0, 1, 5, 45} {
				f := samplePoly(R, degree, source)
				power := f.Pow(n)
				if root, err := power.NthRoot(n); err != nil || !root.Pow(n).Equal(power) || root.Ring().String() != R.String() {
					t.Errorf("root %d of (%v)^%[1]d over %[3]v: %v, %v", n, f, R, root, err)
				}
				if _, err := power.Add("x").NthRoot(n); err == nil && degree > 1 {
					t.Errorf("(%v)^%d + x is a power over %v", f, n, R)
				}
				if !R.Zero().Add(n).IsZero() {
					if s := power.Series(60); !nt.Must(s.NthRoot(n)).Pow(n).Equal(s) {
						t.Errorf("wrong root %d of %v", n, s)
					}
				}
			}
		}
	}
	p := nt.Must(nt.Int("1000003^2*2^20*65 + 1"))
	for !p.ProbablyPrime(1) {
		p.Add(p, big.NewInt(1000003*1000003<<20))
	}
	for _, n := range []string{"1000003", "2^15*1000003", "2^30*7", "2^127 - 1", "1000003^2"} {
		if a := nt.Must(nt.Must(nt.GF(p)).Elem(12345)).Pow(n); !nt.Must(a.NthRoot(n)).Pow(n).Equal(a) {
			t.Errorf("wrong root of degree %s modulo %v", n, p)
		}
	}
}

func TestPadicNthRootsAgreeWithGP(t *testing.T) {
	o := newOracle(t)
	for _, p := range []int{2, 3, 7} {
		K := nt.Must(nt.Qp(p, 12))
		for _, n := range []int{3, 4, 6, 7, 9, 12} {
			for _, text := range []string{"-1", "2", "10", "17", "28/55", "-27", "50", "64", "81", "(2/7)^12", "5^63"} {
				root, err := nt.Must(K.Elem(text)).NthRoot(n)
				o.let("r = polrootspadic(x^%d - (%s), %d, 90)", n, text, p)
				if err != nil {
					o.claim("#r == 0 && %d", strings.Count(err.Error(), "is not a"))
					continue
				}
				o.claim("#[y | y <- r, y == %v] && %d == 12 - valuation(%d, %d)", root, root.Precision()-root.Valuation(), n, p)
			}
		}
	}
	for _, q := range []int{8, 9, 25} {
		R := nt.Must(nt.Zq(q, 12))
		for n := 2; n < 20; n++ {
			if a := R.Gen().Add(R.Prime()).Pow(n); !nt.Must(a.NthRoot(n)).Pow(n).Equal(a) {
				t.Errorf("wrong root %d of %v", n, a)
			}
		}
	}
}

func TestRootRefusals(t *testing.T) {
	elem := func(R nt.Ring, x string) nt.Element { return nt.Must(R.Elem(x)) }
	series := func(R nt.Ring, text string) nt.Series { return nt.Must(nt.PowerSeries(R, text)) }
	Z9, Q3 := nt.Must(nt.Zmod(9)), nt.Must(nt.Qp(3, 8))
	wantRefusals(t, map[string]error{
		"9 is not a cube in ZZ":            errorOf(elem(nt.ZZ, "9").NthRoot(3)),
		"-16 is not a power of exponent 4": errorOf(elem(nt.QQ, "-16").NthRoot(4)),
		"2 is not a power":                 errorOf(elem(nt.QQ, "2").NthRoot("10^30")),
		"at least 1, not 0":                errorOf(elem(nt.QQ, "2").NthRoot(0)),
		"needs 3 significant digits":       errorOf(elem(Q3, "1 + O(3^2)").NthRoot(9)),
		"is not a square over ZZ":          errorOf(nt.Must(nt.Polynomial(nt.ZZ, "2x^2")).Sqrt()),
		"has divisors of zero":             errorOf(nt.Must(nt.Polynomial(Z9, "x^2")).Sqrt()),
		"no unique root of degree 3":       errorOf(series(nt.Must(nt.GF(3)), "1 + x^3 + O(x^9)").NthRoot(3)),
		"shares the factor 3":              errorOf(series(Z9, "(3 + x)^2 + O(x^9)").Sqrt()),
		"how many roots there are":         errorOf(nt.Must(nt.Polynomial(Q3, "(5x - 1)^2")).RootsOver(Q3)),
		"a root may be of any size":        errorOf(nt.Must(nt.Polynomial(Q3, "O(3^5)*x^2 + x + 1")).RootsOver(Q3)),
		"the point 2 is given twice":       errorOf(nt.Interpolate(nt.QQ, []int{1, 2, 2}, []int{1, 2, 3})),
		"3 points but 2 values":            errorOf(nt.Interpolate(nt.QQ, []int{1, 2, 3}, []int{1, 2})),
		"with the modulus":                 errorOf(nt.Interpolate(Z9, []int{1, 4}, []int{1, 2})),
	})
}
