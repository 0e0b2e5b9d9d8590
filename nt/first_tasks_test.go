package nt_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/nt"
)

func TestDiscriminantsAgreeWithPARI(t *testing.T) {
	o := newOracle(t)
	for n := 1; n <= 200; n++ {
		o.claim("[coredisc(%d), coredisc(-%[1]d)] == [%v, %v]", n, nt.Must(nt.FundamentalDiscriminant(n)), nt.Must(nt.FundamentalDiscriminant(-n)))
		if D := -n; D&3 < 2 {
			H := nt.Must(nt.HilbertClassPolynomial(D))
			o.claim("polclass(%d) == %v && %d == %d", D, H, H.Degree(), nt.Must(nt.ClassNumber(D)))
		}
	}
	for _, D := range []int{-1555, -2700, -5460} {
		o.claim("polclass(%d) == %v", D, nt.Must(nt.HilbertClassPolynomial(D)))
	}
	o.claim("qfbclassno(-9999991) == %d", nt.Must(nt.ClassNumber(-9999991)))
}

func TestMultiplicativeOrderAgreesWithPARI(t *testing.T) {
	o, source := newOracle(t), rand.New(rand.NewPCG(1, 2))
	for i := range 200 {
		a, m := source.IntN(2000)-1000, 1+source.IntN(1<<(i%30))
		if k, err := nt.MultiplicativeOrder(a, m); err == nil {
			o.claim("znorder(Mod(%d, %d)) == %v", a, m, k)
		} else {
			o.claim("gcd(%d, %d) > 1", a, m)
		}
	}
}

func TestDivisionPointsAgreeWithEnumeration(t *testing.T) {
	source := rand.New(rand.NewPCG(3, 4))
	for _, q := range []int{2, 3, 4, 8, 9, 13, 25} {
		F := nt.Must(nt.GF(q))
		for range 5 {
			a := func() nt.Element { return sampleElement(F, source) }
			E, err := nt.EllipticCurve(F, a(), a(), a(), a(), a())
			if err != nil {
				continue
			}
			all := E.Points()
			for _, n := range []int{-3, -2, 1, 2, 4, 5, 6} {
				for _, P := range all {
					want := slices.DeleteFunc(slices.Clone(all), func(Q nt.Point) bool { return !Q.Mul(n).Equal(P) })
					got := nt.Must(P.DivisionPoints(n))
					if len(got) != len(want) || slices.ContainsFunc(want, func(Q nt.Point) bool { return !slices.ContainsFunc(got, Q.Equal) }) {
						t.Fatalf("%v divided by %d on %v: got %v, want %v", P, n, E, got, want)
					}
				}
			}
		}
	}
}

func TestPadicRootsAgreeWithPARI(t *testing.T) {
	o, source, found := newOracle(t), rand.New(rand.NewPCG(5, 6)), 0
	for i := range 120 {
		p, f := []int{2, 3, 7, 13}[i%4], samplePoly(nt.ZZ, 1+i%5, source)
		var roots []nt.Element
		if failure := failureOf(func() { roots = nt.Must(f.ChangeRing(nt.Must(nt.Qp(p, 12)))).Roots() }); failure != "" {
			if !strings.Contains(failure, "HenselLift finds one") {
				t.Errorf("%v over Q_%d: %s", f, p, failure)
			}
			continue
		}
		found += len(roots)
		o.let("theirs = polrootspadic(%v, %d, 40); ours = %s", f, p, gpList(roots))
		o.claim("#theirs == #ours && prod(i = 1, #ours, #[r | r <- theirs, r == ours[i]] == 1) /* %v, %d */", f, p)
	}
	if found < 30 {
		t.Errorf("only %d roots were compared", found)
	}
}

func TestVerbsAndJSON(t *testing.T) {
	E := nt.Must(nt.EllipticCurve(nt.Must(nt.GF(1009)), 2, 3))
	P, third := nt.Must(E.Point(550, 264)), nt.Must(nt.QQ.Elem("1/3"))
	z, w := nt.Must(nt.GF(9)).Gen(), nt.Must(nt.ComplexNumber("1/2 - 3i"))
	for got, want := range map[string]string{
		fmt.Sprintf("%x|%#X|%5d|%-5v|%q", P.X(), P.X(), P.X(), P.X(), P.X()): `226|0X226|  550|550  |"550"`,
		fmt.Sprintf("%04x %d %v %x", P, P, P, E.Zero()):                      "(0226, 0108) (550, 264) (550, 264) O",
		fmt.Sprintf("%d %.25f %x %x", third, third, third, z):                "1/3 0.3333333333333333333333333 %!x(1/3) %!x(z)",
		fmt.Sprintf("%.2f %.2f", w, nt.Must(nt.ComplexNumber(2))):            "0.50 - 3.00i 2.00",
		fmt.Sprintf("%v %d", nt.Element{}, nt.Point{}):                       "<unset> <unset>",
		string(nt.Must(json.Marshal([]any{E, P, third, z.Poly()}))):          `["y^2 = x^3 + 2*x + 3 over GF(1009)","(550, 264)","1/3","z"]`,
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestFirstGuessesAreToldWhatToWrite(t *testing.T) {
	F := nt.Must(nt.GF(9))
	E := nt.Must(nt.EllipticCurve(nt.Must(nt.GF(3)), 1, 0))
	wider := nt.Must(E.ChangeRing(F))
	for want, err := range map[string]error{
		`write GF("3^2")`:                      errorOf(nt.GF(3, 2)),
		"hexadecimal digits need 0x":           errorOf(nt.Int("FFFFFFFF 00000001")),
		"and no colons":                        errorOf(F.Elem("00:ff:ff:00:01")),
		"no table of curves":                   errorOf(nt.EllipticCurve(nt.QQ, "389a1")),
		"looks like a label":                   errorOf(nt.EllipticCurve(nt.QQ, "389.a1")),
		"the generator of GF(3^2) is z":        errorOf(nt.Polynomial(F, "x^4 + a*x + 1")),
		"ChangeRing takes a point":             errorOf(E.Zero().WeilPairing(wider.Zero(), 2)),
		"Reduce(p) gives the curve":            errorOf(nt.Must(nt.EllipticCurve(nt.QQ, 1, 0)).Count()),
		"see BSD().Generators":                 errorOf(nt.Must(nt.EllipticCurve(nt.QQ, 1, 0)).Generators()),
		"the degree is too large":              errorOf(E.Isogenies("2^70")),
		"the polynomial is 0 over GF(3^2)":     errorOf(nt.Must(nt.Polynomial(nt.ZZ, "3x")).RootsOver(F)),
		"3.14 is approximate":                  errorOf(nt.IsPrime(nt.Must(nt.Pi(nt.Digits(3))))),
		"take its Residue":                     errorOf(nt.IsPrime(nt.Must(nt.CRT([]int{1}, []int{2})))),
		"nt.Poly is not a number: see its own": errorOf(nt.Factor(F.Modulus())),
		"see TraceOfFrobenius":                 errorOf(E.Ap(3)),
		"DiscreteLog takes a base":             errorOf(F.Gen().Log()),
		"Z[√-5] has the discriminant -20":      errorOf(nt.ClassNumber(-5)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func ExampleGF_namedGenerator() {
	F := nt.Must(nt.GF(9, "a"))
	fmt.Println(F.Modulus(), nt.Must(F.Elem("a^3")))
	// Output: a^2 + 1 2*a
}

func ExampleHilbertClassPolynomial() {
	fmt.Println(nt.Must(nt.HilbertClassPolynomial(-15)))
	// Output: x^2 + 191025*x - 121287375
}

func ExamplePoint_DivisionPoints() {
	E := nt.Must(nt.EllipticCurve(nt.QQ, 0, 0, 1, -1, 0))
	fmt.Println(nt.Must(nt.Must(E.Point("1/4", "-5/8")).DivisionPoints(5)))
	// Output: [(0, 0)]
}
