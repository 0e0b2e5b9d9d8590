package nt_test

import (
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/host"
	"github.com/hasse-nt/hasse/nt"
)

// pointOver returns a point over R of the curve with these coefficients.
func pointOver(R nt.Ring, equation string, x, y nt.Number) nt.Point {
	return nt.Must(nt.Must(nt.EllipticCurve(R, equation)).Point(x, y))
}

func TestHugeMultiplesAreRefusedOverQuotientRings(t *testing.T) {
	K := quotientOf(nt.QQ, "a^2 - 2")
	L, split := quotientOf(K, "b^3 - a"), quotientOf(nt.QQ, "e^2 - e")
	for _, P := range []nt.Point{
		pointOver(K, "[0, 0, 0, 0, 1]", 1, "a"),
		pointOver(L, "[0, 0, 1, b, 0]", 0, 0),
		pointOver(split, "[0, 0, 1, -1 - 6*e, 0]", 0, 0),
		pointOver(nt.QQ, "[0, 0, 1, 1/3^200, 0]", 0, 0),
	} {
		for _, work := range []func(){func() { P.Mul("2^100") }, func() { nt.Must(P.MulSteps("-2^100")) }} {
			if failure := failureOf(work); !strings.Contains(failure, "too large") {
				t.Errorf("on %v: %q", P.Curve(), failure)
			}
		}
		if !P.Mul(12).Equal(P.Mul(5).Add(P.Mul(7))) {
			t.Errorf("on %v, 12P is not 5P + 7P", P.Curve())
		}
	}
}

func TestHugeMultiplesOfSmallSizeAreFound(t *testing.T) {
	// The general point of order 5, whose multiples have long coefficients.
	psi := nt.Must(overQ(1000003, 999983).DivisionPolynomial(5))
	K := nt.Must(nt.QuotientRing(psi))
	x := K.Gen()
	d := x.Pow(3).Add(x.Mul(1000003)).Add(999983) // the twist by d has the point (dx, d²)
	P := nt.Must(nt.Must(nt.EllipticCurve(K, d.Pow(2).Mul(1000003), d.Pow(3).Mul(999983))).Point(d.Mul(x), d.Pow(2)))
	if !P.Mul("2^21").Equal(P.Double()) {
		t.Error("2²¹P is not 2P for a point of order 5")
	}

	// This is (0, 1), of order 3, moved by an infinitesimal: its multiples are linear in n.
	Q := pointOver(quotientOf(nt.QQ, "e^2"), "[0, 0, 0, 0, 1]", "e", 1)
	if failure := failureOf(func() { Q.Mul("2^3000") }); failure != "" {
		t.Error(failure)
	} else if want := nt.Must(Q.Curve().Field().Elem("2^3000*e")); !Q.Mul("2^3000").X().Equal(want) {
		t.Errorf("x(2³⁰⁰⁰Q) is not 2³⁰⁰⁰·e")
	}
}

func TestAMultipleOverAQuotientRingCanBeStopped(t *testing.T) {
	P := pointOver(zmod("2^127 - 1"), "[0, 0, 1, -1, 0]", 0, 0)
	host.Attach(host.Host{Context: afterChecks{t.Context(), new(10)}})
	defer host.Attach(host.Host{})
	if failure := failureOf(func() { P.Mul("2^1000") }); !strings.Contains(failure, "cancel") {
		t.Errorf("got %q", failure)
	}
}
