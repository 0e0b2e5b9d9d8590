package nt_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/nt"
)

func TestGeneratorNamedLikeACoordinate(t *testing.T) {
	for gen, equation := range map[string]string{"x": "Y^2 = X^3 + x*X + 1", "y": "Y^2 = x^3 + y*x + 1", "z": "y^2 = x^3 + z*x + 1"} {
		K := nt.Must(nt.GF(7, gen+"^2 + 1"))
		E := nt.Must(nt.EllipticCurve(K, gen, 1))
		if got := E.String(); got != equation+" over GF(7^2)" {
			t.Errorf("the curve is written %s", got)
		}
		for _, form := range []nt.Number{equation, E.Equation()} {
			if !nt.Must(nt.EllipticCurve(K, form)).Equal(E) {
				t.Errorf("%v does not give its curve", form)
			}
		}
		if f := nt.Must(E.Function(E.Equation())); !f.IsZero() {
			t.Errorf("the equation of %v is the function %v", E, f)
		}
		if f := nt.Must(E.Function(nt.Must(E.DivisionPsi(4)))); f.Degree() != 15 || !f.Equal(f.String()) {
			t.Errorf("ψ₄ of %v has degree %d and is written %v", E, f.Degree(), f)
		}
		f := nt.Must(K.Modulus().ChangeRing(K))
		if !f.Equal(f.String()) || !f.Div(2).Equal(f.Div(2).String()) || !f.Series(3).Equal(f.Series(3).String()) {
			t.Errorf("%v does not parse back", f)
		}
	}
}

func TestRefusesWhatCouldBeMisread(t *testing.T) {
	F, K := nt.Must(nt.GF(7)), nt.Must(nt.GF(49))
	overFive := nt.Must(nt.EllipticCurve(nt.Must(nt.GF(5)), 1, 1))
	wantRefusals(t, map[string]error{
		"operator is missing":     errorOf(nt.Int("2^255 19")),
		"missing before a number": errorOf(nt.QQ.Elem("2^-127 1")),
		"before a number":         errorOf(nt.QQ.Elem("100 1/2")),
		"e is a name here":        errorOf(nt.Must(nt.GF(49, "e")).Elem("2e+1")),
		"write 2*e+1":             errorOf(nt.MultiPolynomial(nt.ZZ, "d = e^2+2e-1")),
		"QQ and GF(5)":            errorOf(nt.EllipticCurve(nt.Must(nt.Qp(7, 3)), overFive.Equation())),
		"Z is the generator":      errorOf(nt.PlaneCubic(nt.Must(nt.GF(49, "Z")), "X^3 + Y^3 + Z^3")),
		"write a power with ^":    errorOf(nt.GF(7, "x2 + 1")),
		"ambiguous":               errorOf(nt.PlaneCubic(K, "x^3 + y^3 + z^3")),
		"generator has that name": errorOf(nt.MultiPolynomial(K, nt.Must(nt.MultiPolynomial(nt.ZZ, "x + z")))),
		"mixed rings":             errorOf(nt.EllipticCurve(F, overFive.Equation())),
		"division by zero":        errorOf(nt.BatchInverse([]nt.Element{F.One(), nt.Must(nt.ZZ.Elem(7))})),
	})
}

func TestRationalsMeetOtherRings(t *testing.T) {
	F, one := nt.Must(nt.GF(7)), nt.Must(nt.Zp(7, 2)).One()
	seventh, line := nt.Must(nt.QQ.Elem("1/7")), nt.Must(nt.Polynomial(nt.QQ, "x/7 + 1"))
	for _, got := range []nt.Element{seventh.Add(one), one.Add(seventh), line.Eval(one), line.Mul(one).Eval(1)} {
		if got.String() != "7^-1 + 1 + O(7)" {
			t.Errorf("1 + 1/7 = %v", got)
		}
	}
	if got := nt.Must(nt.RationalFunction(F, nt.Must(nt.RationalFunction(nt.QQ, "x/(7x + 2)")))); fmt.Sprint(got) != "4*x" {
		t.Errorf("x/(7x + 2) reduces to %v", got)
	}
}

func TestSeriesWithNoKnownTerm(t *testing.T) {
	f := nt.Must(nt.PowerSeries(nt.QQ, "O(x^5)"))
	if got := f.Div("x^7").String(); got != "O(x^-2)" {
		t.Errorf("O(x^5)/x^7 = %s", got)
	}
	if failure := failureOf(func() { f.Truncate(math.MinInt) }); !strings.Contains(failure, "too large") {
		t.Errorf("a precision of −2⁶³ fails with %q", failure)
	}
}

func TestCubicOverAGeneratorNamedLikeACoordinate(t *testing.T) {
	for _, gen := range []string{"X", "Y", "Z"} {
		K := nt.Must(nt.GF(7, gen+"^2 + 1"))
		C := nt.Must(nt.EllipticCurve(K, K.Gen(), 1)).Cubic()
		if got, want := C.String(), "6*x^3 + 6*"+gen+"*x*z^2 + y^2*z + 6*z^3 = 0 over GF(7^2)"; got != want {
			t.Errorf("the cubic is written %s, not %s", got, want)
		}
		if back := nt.Must(nt.PlaneCubic(K, C.String())); !back.Equation().Equal(C.Equation()) {
			t.Errorf("%v is read back as %v", C, back)
		}
		P := nt.Must(C.Point(0, 1))
		m := nt.Must(C.Weierstrass(P))
		if !m.Eval(P).IsZero() || !strings.Contains(m.LaTeX(), "(x : y : z)") || fmt.Sprint(nt.Must(C.Chord(P, P)).Variables()) != "[x y z]" {
			t.Errorf("the map is %s", m.LaTeX())
		}
	}
}

func TestDifferentialNamesTheCoordinate(t *testing.T) {
	E := nt.Must(nt.EllipticCurve(nt.Must(nt.GF(7, "x^2 + 1")), "x", 1))
	if got := E.InvariantDifferential().String(); got != "dX/(2*Y)" {
		t.Errorf("the differential is %s", got)
	}
}

func TestGroupedDigitsBeforeAnExponent(t *testing.T) {
	for text, want := range map[string]string{"1 000.5e3": "1000500", "1\u202f000.5e3": "1000500", "1_000.5e−1": "100.05", "2 + 1.5e3": "1502"} {
		if x, err := nt.RealNumber(text); err != nil || !x.Near(want) {
			t.Errorf("%s is read as %v, %v", text, x, err)
		}
	}
	for _, text := range []string{"2 1.5e3", "0x1.5e3", "x - x"} {
		if x, err := nt.RealNumber(text); err == nil {
			t.Errorf("%s is read as %v", text, x)
		}
	}
}
