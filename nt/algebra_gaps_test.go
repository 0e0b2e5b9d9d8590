package nt_test

import (
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/nt"
)

func TestIsFieldOfAQuotientOfAQuotient(t *testing.T) {
	tower := func(R nt.Ring, moduli ...string) nt.Ring {
		for _, h := range moduli {
			R = quotientOf(R, h)
		}
		return R
	}
	F3 := nt.Must(nt.GF(3))
	for _, c := range []struct {
		R     nt.Ring
		field bool
	}{
		{tower(nt.QQ, "a^2 - 2", "b^2 - 3"), true},
		{tower(nt.QQ, "a^2 - 2", "b^2 - 8"), false},
		{tower(nt.QQ, "a^2 - 2", "b^2 - 3 - 2a"), false},
		{tower(nt.QQ, "a^2 - 2", "b^2 - a"), true},
		{tower(nt.QQ, "a^2 - 2", "b^4 + 1"), false},
		{tower(nt.QQ, "a^2 - 2", "(b - a)^2"), false},
		{tower(nt.QQ, "a^3 - 2", "b^2 + a*b + a^2"), true},
		{tower(nt.QQ, "a^2 - 2", "b^2 - 3", "c^2 - 6"), false},
		{tower(nt.QQ, "a^2 - 2", "b^2 - 3", "c^2 - 5"), true},
		{tower(nt.QQ, "a^2 - 1", "b^2 - 3"), false},
		{tower(nt.ZZ, "a^2 - 2", "b^2 - 3"), false},
		{tower(F3, "a^2 + 1", "b^2 + b + 2"), false},
		{tower(F3, "a^2 + 1", "b^3 - b - 1"), true},
		{tower(nt.Must(nt.Zmod(3)), "a^2 + 1", "b^2 - a - 1"), true},
	} {
		if c.R.IsField() != c.field {
			t.Errorf("%v: want %v", c.R, c.field)
		}
	}
	// Of the 81 monic quadratics over GF(9), 36 are irreducible.
	K, fields := tower(F3, "a^2 + 1"), 0
	b := nt.Must(nt.Polynomial(K, "b"))
	for _, s := range K.Elements() {
		for _, p := range K.Elements() {
			if nt.Must(nt.QuotientRing(b.Add(s).Mul(b).Add(p))).IsField() {
				fields++
			}
		}
	}
	if fields != 36 {
		t.Errorf("%d quadratic fields over GF(9)", fields)
	}
}

func TestMinimalPolynomialNamesWhatIsInTheWay(t *testing.T) {
	for cause, R := range map[string]nt.Ring{"divisors of zero": nt.Must(nt.Zmod(6)), "exact coefficients": nt.Must(nt.Qp(7, 10))} {
		if failure := failureOf(func() { quotientOf(R, "x^2 + 1").Gen().MinimalPolynomial() }); !strings.Contains(failure, cause) {
			t.Errorf("over %v: %q", R, failure)
		}
	}
}

// The first p or p² candidates lie in subfields.
func TestPrimitiveElementPassesOverSubfields(t *testing.T) {
	for _, p := range []string{"7", "2^31 - 1"} {
		F2 := nt.Must(nt.GF(p, "u^2 + 1"))
		for _, R := range []nt.Ring{nt.Must(F2.Extension("v^3 - 5")), quotientOf(F2, "v^3 - 5")} {
			g, units := R.PrimitiveElement(), nt.Must(nt.ZZ.Elem(R.Order())).Sub(1)
			generates := func(a nt.Element) bool { return !a.IsZero() && units.Equal(a.MultiplicativeOrder()) }
			if !generates(g) {
				t.Errorf("%v does not generate %v", g, R)
			}
			if p != "7" {
				continue
			}
			for _, a := range R.Elements() {
				if a.Equal(g) {
					break
				}
				if generates(a) {
					t.Fatalf("in %v, %v comes before %v", R, a, g)
				}
			}
		}
	}
}

// The values are gp's, at 100,100 digits.
func TestHugeExactAngles(t *testing.T) {
	const sin, cos = "0.172237674247312330893792995129", "-0.985055421572754312755291468606"
	for want, got := range map[string]nt.Element{
		sin:                               nt.Must(nt.Sin("10^100000")),
		cos:                               nt.Must(nt.Cos("10^100000")),
		"1.52200815652128379875951519385": nt.Must(nt.Tan("10^100000/3")),
		cos + " + " + sin + "*I":          nt.Must(nt.Exp("10^100000*I")),
	} {
		if !got.Equal(want) {
			t.Errorf("got %v, want %s", got, want)
		}
	}
	for limit, err := range map[string]error{
		"limit of an angle": errorOf(nt.Sin("10^2000000")),
		"extra bits":        errorOf(nt.JacobiTheta(3, "10^100000/3", "I")),
	} {
		if err == nil || !strings.Contains(err.Error(), limit) {
			t.Errorf("got %v, want the %s", err, limit)
		}
	}
}

func TestPrimitiveElementExistsIfTheUnitsAreCyclic(t *testing.T) {
	var rings []nt.Ring
	for n := 2; n < 70; n++ {
		rings = append(rings, nt.Must(nt.Zmod(n)))
	}
	for _, q := range []int{2, 3, 4} {
		for _, h := range []string{"x", "x^2", "x^3", "x^4", "x^2 + x", "x^3 + x", "(x^2 + x + 1)^2", "x^3*(x^2 + x + 1)", "x^2*(x + 1)^2", "x^5 + x^4 + 1"} {
			rings = append(rings, quotientOf(nt.Must(nt.GF(q)), h))
		}
	}
	for _, R := range rings {
		cyclic := len(nt.Must(R.UnitGroup()).Generators()) <= 1
		if failure := failureOf(func() { R.PrimitiveElement() }); cyclic != (failure == "") {
			t.Errorf("%v: %q", R, failure)
		}
	}
	// Its generators are out of reach.
	if failure := failureOf(func() { quotientOf(nt.Must(nt.GF(2)), "x^200").PrimitiveElement() }); !strings.Contains(failure, "not cyclic") {
		t.Error(failure)
	}
}
