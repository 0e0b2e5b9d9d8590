package nt_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/nt"
)

func quotientOf(R nt.Ring, modulus string) nt.Ring {
	return nt.Must(nt.QuotientRing(nt.Must(nt.Polynomial(R, modulus))))
}

func zmod(n nt.Number) nt.Ring { return nt.Must(nt.Zmod(n)) }

// factorIn returns what the failure of work says of the modulus, or "".
func factorIn(work func()) string {
	failure, ok := errors.AsType[*nt.NotInvertibleError](nt.Try(work))
	switch {
	case !ok:
		return ""
	case failure.Factor != nil:
		return failure.Factor.String()
	}
	return failure.PolyFactor.String()
}

func TestResiduesAgreeWithPARI(t *testing.T) {
	o, source := newOracle(t), rand.New(rand.NewPCG(3, 3))
	for _, n := range []string{"4", "91", "2^7*3^4*5", "2^64-1", "2^64", "2^64+1", "1000003^3", "2*7^30", "30!"} {
		R := zmod(n)
		G := nt.Must(R.UnitGroup())
		o.let("n = %s; G = znstar(n, 1)", n)
		o.claim("G.cyc == %s && G.no == %v", gpList(G.Structure()), G.Order())
		o.claim("mathnf(concat(matdiagonal(G.cyc), matconcat([znlog(g, G) | g <- %s]))) == matid(#G.cyc)", gpList(G.Generators()))
		o.claim("[znorder(Mod(g, n)) | g <- %s] == G.cyc", gpList(G.Generators()))
		for range 8 {
			a, b, e := sampleElement(R, source).Pow(3).Add(1), sampleElement(R, source), source.Int64()
			o.claim("Mod(%v, n)^%d*%v - 7 == %v", a, e, b, a.Pow(e).Mul(b).Sub(7))
			o.claim("issquare(Mod(%v, n)) == %d", a, map[bool]int{true: 1}[a.IsSquare()])
			if !a.IsUnit() {
				o.claim("gcd(%v, n) == %s", a, factorIn(func() { b.Div(a) }))
				continue
			}
			o.claim("Mod(%v, n)/%v == %v", b, a, b.Div(a))
			o.claim("znorder(Mod(%v, n)) == %v", a, a.MultiplicativeOrder())
			if n != "2^64+1" { // its units have a prime order that takes seconds
				o.claim("%d %% znorder(Mod(%v, n)) == %v", e, a, nt.Must(a.Pow(e).DiscreteLog(a)))
			}
		}
	}
}

// Each question about the units of a small ring is answered again from the list of its elements.
func TestUnitsAgreeWithEnumeration(t *testing.T) {
	rings := []nt.Ring{
		quotientOf(nt.Must(nt.GF(2)), "x^7"), quotientOf(nt.Must(nt.GF(3)), "(x^2 + 1)^2"), quotientOf(nt.Must(nt.GF(5)), "x^3 - x"),
		quotientOf(nt.Must(nt.GF(4)), "x^3 + x"), quotientOf(nt.Must(nt.GF(7)), "x^2"), quotientOf(nt.Must(nt.GF(2)), "x^2 + x"),
	}
	for n := 2; n < 65; n++ {
		rings = append(rings, zmod(n))
	}
	for _, R := range rings {
		G, count, first := nt.Must(R.UnitGroup()), int64(0), ""
		for _, a := range R.Elements() {
			if !a.IsUnit() {
				continue
			}
			count++
			logs, power := map[string]int64{}, R.One()
			for k := int64(0); k == 0 || !power.Equal(1); k++ {
				logs[power.String()], power = k, power.Mul(a)
			}
			if a.MultiplicativeOrder().Int64() != int64(len(logs)) {
				t.Fatalf("%v has order %d in %v", a, len(logs), R)
			}
			if first == "" && int64(len(logs)) == G.Order().Int64() {
				first = a.String()
			}
			b := a.Pow(3).Add(a.Mul(2))
			want, exists := logs[b.String()]
			if k, err := b.DiscreteLog(a); (err == nil) != exists || exists && k.Int64() != want {
				t.Fatalf("in %v, the logarithm of %v to %v is not %v, %v", R, b, a, k, err)
			}
		}
		if G.Order().Int64() != count || G.IsCyclic() != (first != "") || G.IsCyclic() && R.PrimitiveElement().String() != first {
			t.Errorf("%v has %d units and the first generator %q, but the group %v", R, count, first, G)
		}
	}
}

func TestRootsOfResiduesAgreeWithEnumeration(t *testing.T) {
	for _, m := range []int{4, 8, 9, 12, 27, 32, 63, 64, 81, 91, 100, 125, 256, 343} {
		all := zmod(m).Elements()
		for n := 2; n <= 12; n++ {
			powers := map[string]bool{}
			for _, a := range all {
				powers[a.Pow(n).String()] = true
			}
			for _, a := range all {
				if root, err := a.NthRoot(n); (err == nil) != powers[a.String()] || err == nil && !root.Pow(n).Equal(a) {
					t.Fatalf("modulo %d, the root of degree %d of %v is not %v, %v", m, n, a, root, err)
				}
			}
		}
	}
	a := nt.Must(zmod("2^300*3^200*(2^61 - 1)^2").Elem(12345))
	if power := a.Pow("2^100*3*65537"); !nt.Must(power.NthRoot("2^100*3*65537")).Pow("2^100*3*65537").Equal(power) {
		t.Error("a large root is wrong")
	}
}

func TestQuotientsAgreeWithPARI(t *testing.T) {
	o, source := newOracle(t), rand.New(rand.NewPCG(4, 4))
	for _, R := range sampleRings() {
		o.over(R)
		for _, degree := range []int{1, 2, 5} {
			h := samplePoly(R, degree-1, source).Add(fmt.Sprintf("x^%d", degree))
			S := nt.Must(nt.QuotientRing(h))
			a, b := nt.Must(S.Elem(samplePoly(R, degree+2, source))), nt.Must(S.Elem(samplePoly(R, degree, source)))
			o.let("h = one*(%v); a = Mod(one*(%v), h); b = Mod(one*(%v), h)", h, a, b)
			o.claim("a^5*b - a == Mod(one*(%v), h)", a.Pow(5).Mul(b).Sub(a))
			o.claim("polresultant(h, lift(a), x) == one*(%v)", a.Norm())
			o.claim("sum(i = 0, %d, polcoef(lift(a*x^i), i, x)) == one*(%v)", degree-1, a.Trace())
			if !R.IsFinite() {
				o.claim("minpoly(a)/pollead(minpoly(a)) == %v", a.MinimalPolynomial())
			}
			if factor := factorIn(func() { b.Div(a) }); factor != "" {
				o.claim("gcd(h, lift(a))/pollead(gcd(h, lift(a))) == one*(%s)", factor)
			} else {
				o.claim("a*one*(%v) == b", b.Div(a))
			}
		}
	}
}

// Euclid's algorithm fails on many of these units.
func TestInversesOverRingsWithDivisorsOfZeroAgreeWithEnumeration(t *testing.T) {
	for _, S := range []nt.Ring{quotientOf(zmod(6), "x^2 + 1"), quotientOf(zmod(4), "x^3 + 2x + 1"), quotientOf(quotientOf(zmod(3), "x^2 - x"), "y^2 + x*y + 1")} {
		all := S.Elements()
		for _, a := range all {
			unit := slices.ContainsFunc(all, func(b nt.Element) bool { return a.Mul(b).Equal(1) })
			if a.IsUnit() != unit || a.Norm().IsUnit() != unit || unit && !a.Inv().Mul(a).Equal(1) {
				t.Fatalf("in %v, it is %v that %v is a unit", S, unit, a)
			}
		}
	}
}

func TestAFailedInverseCarriesTheFactor(t *testing.T) {
	S := quotientOf(nt.QQ, "t^3 - t")
	E := nt.Must(nt.EllipticCurve(nt.QQ, 0, 0, 1, -1, 0))
	for want, work := range map[string]func(){
		"7":       func() { nt.Must(zmod(91).Elem(14)).Inv() },
		"13":      func() { nt.Must(zmod(91).Elem("1/26")) },
		"91":      func() { zmod(91).Zero().Inv() },
		"t^2 - 1": func() { S.Gen().Pow(2).Sub(1).Pow(-2) },
		"37":      func() { nt.Must(E.ChangeRing(zmod(37 * 5))) },
		"2":       func() { nt.Must(nt.Must(E.Point(0, 0)).Mul(5).ChangeRing(zmod(2 * 7))) },
		"3":       func() { nt.Must(nt.Polynomial(zmod(15), "x^2")).Mod("3x + 1") },
	} {
		if got := factorIn(work); got != want {
			t.Errorf("the factor is %q, not %s", got, want)
		}
	}
}

// Over Z/n a multiple reduces to the multiple modulo each prime, or else finds a proper factor.
func TestTheGroupLawOverResiduesReduces(t *testing.T) {
	source, sums, factors := rand.New(rand.NewPCG(5, 5)), 0, 0
	for _, primes := range [][2]int{{101, 103}, {2, 1009}, {3, 3}, {5, 7}, {211, 211}} {
		R := zmod(primes[0] * primes[1])
		for range 60 {
			a1, a3, a4, x, y := sampleElement(R, source), sampleElement(R, source), sampleElement(R, source), sampleElement(R, source), sampleElement(R, source)
			E, err := nt.EllipticCurve(R, a1, 0, a3, a4, y.Add(a1.Mul(x)).Add(a3).Mul(y).Sub(x.Pow(3)).Sub(a4.Mul(x)))
			if err != nil {
				continue
			}
			P, k := nt.Must(E.Point(x, y)), source.IntN(200)-100
			var Q nt.Point
			if factor := factorIn(func() { Q = P.Mul(k) }); factor != "" {
				factors++
				if factor != fmt.Sprint(primes[0]) && factor != fmt.Sprint(primes[1]) {
					t.Fatalf("%d·%v on %v finds the factor %s", k, P, E, factor)
				}
				continue
			}
			sums++
			for _, p := range primes {
				if F := nt.Must(nt.GF(p)); !nt.Must(Q.ChangeRing(F)).Equal(nt.Must(P.ChangeRing(F)).Mul(k)) {
					t.Fatalf("%d·%v on %v is not %v modulo %d", k, P, E, Q, p)
				}
			}
		}
	}
	if sums < 50 || factors < 20 {
		t.Errorf("only %d sums and %d factors were seen", sums, factors)
	}
	// 5·(0, 0) = (1/4, −5/8) has x/y = −2/5, so it is O modulo 2 but not modulo 4. Its double is.
	P := nt.Must(overQ(0, 0, 1, -1, 0).Point(0, 0))
	if _, err := P.Mul(5).ChangeRing(zmod(4)); err == nil || !nt.Must(P.Mul(10).ChangeRing(zmod(4))).IsZero() {
		t.Error("the reduction modulo 4 is wrong")
	}
}

func TestTowersAgreeWithQuotientRings(t *testing.T) {
	source := rand.New(rand.NewPCG(6, 6))
	for _, moduli := range [][]string{
		{"2", "u^2 + u + 1", "v^3 + v + 1"}, {"2", "u^2 + u + 1", "v^2 + v + u", "w^2 + w + u*v"}, {"3", "u^3 - u + 1", "2v^2 + 2"},
		{"21888242871839275222246405745257275088696311157297823662689037894645226208583", "u^2 + 1", "v^3 - (u + 9)", "w^2 - v"},
	} {
		K := nt.Must(nt.GF(moduli[0]))
		S, below := K, K
		for _, modulus := range moduli[1:] {
			below, K, S = K, nt.Must(K.Extension(modulus)), quotientOf(S, modulus)
		}
		for range 5 {
			a, b, e := K.RandomElement(), K.RandomElement(), source.Int64()
			x, y := nt.Must(S.Elem(a.String())), nt.Must(S.Elem(b.String()))
			if got, want := a.Pow(e).Mul(b).Sub(a), x.Pow(e).Mul(y).Sub(x); got.String() != want.String() {
				t.Fatalf("in %v, %v is not %v", K, got, want)
			}
			for x.Ring().Degree() > 1 {
				x, y = x.Norm(), y.Trace()
			}
			if !a.Norm().Equal(x) || !b.Trace().Equal(y) {
				t.Fatalf("in %v, the norm of %v is %v and the trace of %v is %v", K, a, x, b, y)
			}
			if c := below.RandomElement(); c.Add(a).Sub(a).String() != c.String() || !nt.Must(below.Elem(c.Add(K.Zero()))).Equal(c) {
				t.Fatalf("%v does not pass through %v", c, K)
			}
		}
		var name string
		if json.Unmarshal(nt.Must(json.Marshal(K)), &name) != nil || !nt.Must(nt.GF(name)).Equal(K) || K.Equal(nt.Must(nt.GF(K.Order()))) {
			t.Errorf("%s does not read back", name)
		}
	}
}

func TestCurvesOverTowersHaveTheOrdersOfTheirBase(t *testing.T) {
	for _, c := range []struct {
		q, modulus string
		method     nt.Method
	}{{"2^2", "v^3 + z", nt.Auto}, {"5^2", "v^3 - z - 1", nt.Mestre}, {"2^2", "v^27 + z", nt.Satoh}, {"(2^31-1)^2", "v^2 - z - 2", nt.Auto}} {
		F := nt.Must(nt.GF(c.q))
		K := nt.Must(F.Extension(c.modulus))
		E := nt.Must(nt.EllipticCurve(F, 1, 0, 0, 0, "z"))
		if got, want := nt.Must(E.ChangeRing(K)).Order(), E.OrderOver(K.Degree()/F.Degree()); got.Cmp(want) != 0 {
			t.Errorf("%v has %v points over %v, not %v", E, want, K, got)
		}
		C := nt.Must(nt.EllipticCurve(K, 1, 0, 0, 0, "v + z"))
		count, flat := nt.Must(C.Count(nt.Using(c.method))), nt.Must(C.ChangeRing(nt.Must(nt.GF(K.Order()))))
		if count.Order.Cmp(flat.Order()) != 0 || !C.RandomPoint().Mul(count.Order).IsZero() || count.String() == "" {
			t.Errorf("%v has %v points, not %v", C, flat.Order(), count.Order)
		}
	}
}

func TestBadRingsAreRefused(t *testing.T) {
	F4 := nt.Must(nt.GF(4, "u"))
	wantRefusals(t, map[string]error{
		"at least 2, not 1":                  errorOf(nt.Zmod(1)),
		"the modulus is the constant 5":      errorOf(nt.QuotientRing(nt.Must(nt.Polynomial(nt.QQ, 5)))),
		"2 of the modulus is no unit of ZZ":  errorOf(nt.QuotientRing(nt.Must(nt.Polynomial(nt.ZZ, "2x^2 + 1")))),
		"is reducible over GF(2^2)":          errorOf(F4.Extension("v^2 + v + 1")),
		"needs a letter other than u":        errorOf(F4.Extension("u^3 + u + 1")),
		"the limit is 1024":                  errorOf(F4.Extension("v^729 + u")),
		"degree 6, not 4":                    errorOf(nt.GF("GF(2^4, u^2 + u + 1, v^3 + u)")),
		"not the tower":                      errorOf(nt.Zq(nt.Must(F4.Extension("v^3 + u")), 5)),
		"only a unit has":                    errorOf(zmod(91).One().DiscreteLog(7)),
		"mixed rings: Zmod(91) and Zmod(15)": nt.Try(func() { zmod(91).One().Add(zmod(15).One()) }),
		"are not cyclic":                     nt.Try(func() { zmod(8).PrimitiveElement() }),
		"needs a finite field or ring":       errorOf(nt.QQ.UnitGroup()),
	})
	if failure := failureOf(func() { quotientOf(nt.ZZ, "x^2 - x - 1").Gen().Pow("10^12") }); !strings.Contains(failure, "too large") {
		t.Errorf("a huge power fails with %q", failure)
	}
}

func TestSmallArithmeticAllocatesNothing(t *testing.T) {
	for _, R := range []nt.Ring{nt.ZZ, nt.QQ, zmod(91), zmod("2^64 - 1"), zmod(2), zmod("2^61 - 1"), nt.Must(nt.GF("2^63"))} {
		a, b, i, order := nt.Must(R.Elem(123457)), R.One(), 1000, 0
		allocations := testing.AllocsPerRun(100, func() {
			i++
			b = a.Mul(a).Add(i).Sub(a).Neg().Mul(int64(i)).Add(nt.Must(R.Elem(i)).Pow(2))
			order = b.Cmp(a.Sub(a.Pow(2)).Mul(i))
		})
		if allocations > 0 || order != 0 {
			t.Errorf("%v allocates %v times, and gives %v", R, allocations, b)
		}
	}
}

func TestAPolynomialIsEvaluatedAtTheGeneratorThatItNames(t *testing.T) {
	F2 := nt.Must(nt.GF(19, "u^2 + 1"))
	for _, R := range []nt.Ring{nt.Must(F2.Extension("v^3 - (u + 1)")), quotientOf(quotientOf(F2, "w^2 - w"), "v^2 - u")} {
		for text, want := range map[string]string{"u^3 + 2": "18*u + 2", "v + 2": "v + 2", "t + 2": "v + 2"} {
			if got := nt.Must(R.Elem(nt.Must(nt.Polynomial(nt.ZZ, text)))); !got.Equal(want) {
				t.Errorf("in %v, the polynomial %s is %v, not %s", R, text, got, want)
			}
		}
	}
}

func TestUnitsOfLargeRings(t *testing.T) {
	G := nt.Must(zmod("2^4000*3^500").UnitGroup())
	if got, want := fmt.Sprint(G.Structure()), fmt.Sprintf("[%v 2 2]", nt.Must(nt.Int("2^3998*3^499"))); got != want {
		t.Errorf("the structure is %s", got)
	}
	// No element of the base generates, and there are too many of them to try.
	F := nt.Must(nt.GF("1000003^2"))
	for _, S := range []nt.Ring{quotientOf(F, "x - z"), quotientOf(F, fmt.Sprintf("x^2 - (%v)", F.NonSquare()))} {
		if g := S.PrimitiveElement(); !nt.Must(nt.ZZ.Elem(S.Order())).Sub(1).Equal(g.MultiplicativeOrder()) {
			t.Errorf("%v does not generate the units of %v", g, S)
		}
	}
}

func TestPointsOverResiduesAgreeWithEnumeration(t *testing.T) {
	for _, n := range []int{4, 15, 16, 18, 70} {
		R := zmod(n)
		E := nt.Must(nt.EllipticCurve(R, 0, 0, 1, -1, 0))
		for _, x := range R.Elements() {
			exists := slices.ContainsFunc(R.Elements(), func(y nt.Element) bool { return E.Contains(x, y) })
			if P, err := E.LiftX(x); (err == nil) != exists || exists && !E.Contains(x, P.Y()) {
				t.Errorf("modulo %d, x = %v lifts to %v, %v", n, x, P, err)
			}
		}
	}
	E := nt.Must(nt.EllipticCurve(zmod(91), 1, 1))
	if factor := factorIn(func() { nt.Must(E.Point(0, 7, 0)) }); factor != "7" || !nt.Must(E.Point(0, 2, 0)).IsZero() {
		t.Errorf("(0 : 7 : 0) finds the factor %q modulo 91", factor)
	}
}

// A long multiple goes by windows.
func TestLongMultiplesOverResiduesReduce(t *testing.T) {
	const p, q = "2^89 - 1", "2^61 - 1"
	R, F := zmod("("+p+")*("+q+")"), nt.Must(nt.GF(p))
	P, image := nt.Must(nt.Must(nt.EllipticCurve(R, 5, -5)).Point(1, 1)), nt.Must(nt.Must(nt.EllipticCurve(F, 5, -5)).Point(1, 1))
	for _, n := range []string{"2^128", "2^200 - 1", "-(3^300)", "300!"} {
		if got := P.Mul(n); !image.Mul(n).X().Equal(got.X().Lift()) || !image.Mul(n).Y().Equal(got.Y().Lift()) {
			t.Errorf("%s times the point is %v", n, got)
		}
	}
	multiple := fmt.Sprintf("%v*3^100", image.Curve().Order())
	if factor := factorIn(func() { P.Mul(multiple) }); factor != F.Order().String() {
		t.Errorf("a multiple of the order modulo p finds the factor %q", factor)
	}
}
