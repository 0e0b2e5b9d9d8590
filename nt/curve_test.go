package nt_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hasse-nt/hasse/nt"
)

// curveThrough returns a random curve with a random point.
func curveThrough(K nt.Ring, source *rand.Rand) (*nt.Curve, nt.Point) {
	for {
		next := func() nt.Element { return sampleElement(K, source) }
		a1, a2, a3, a4, x, y := next(), next(), next(), next(), next(), next()
		a6 := y.Add(a1.Mul(x)).Add(a3).Mul(y).Sub(x.Add(a2).Mul(x).Add(a4).Mul(x))
		if E, err := nt.EllipticCurve(K, a1, a2, a3, a4, a6); err == nil {
			return E, nt.Must(E.Point(x, y))
		}
	}
}

func gpCoordinates(P nt.Point) string {
	if P.IsZero() {
		return "[0]"
	}
	return gpList([]nt.Element{P.X(), P.Y()})
}

func TestCurvesAgreeWithGP(t *testing.T) {
	o, source := newOracle(t), rand.New(rand.NewPCG(7, 8))
	for _, K := range sampleRings()[1:] {
		o.over(K)
		for range 6 {
			E, P := curveThrough(K, source)
			o.let("E = ellinit(one*%s); P = one*%s", gpList(E.AInvariants()), gpCoordinates(P))
			o.claim("[E.b2, E.b4, E.b6, E.b8] == %s && [E.c4, E.c6, E.disc, E.j] == [%v, %v, %v, %v]",
				gpList(E.BInvariants()), E.C4(), E.C6(), E.Discriminant(), E.J())
			o.claim("ellmul(E, P, -11) == %s && ellmul(E, P, 5) == %s", gpCoordinates(P.Mul(-11)), gpCoordinates(P.Double().Add(P.Mul(4)).Sub(P)))
			for n := 1; n <= 9; n++ {
				o.claim("elldivpol(E, %d) == %v", n, nt.Must(E.DivisionPolynomial(n)))
			}
			if back := nt.Must(nt.EllipticCurve(K, E.Equation())); !back.Equal(E) {
				t.Errorf("%v parses back as %v", E, back)
			}
			if j := sampleElement(K, source); !nt.Must(nt.EllipticCurveFromJ(K, j)).J().Equal(j) {
				t.Errorf("no curve with j = %v over %v", j, K)
			}
			if steps := nt.Must(P.MulSteps(-11)); !steps.Point.Equal(P.Mul(-11)) || len(steps.Steps) != 4 {
				t.Errorf("wrong steps for −11·%v:\n%v", P, steps)
			}

			change := []nt.Element{K.Gen(), sampleElement(K, source), sampleElement(K, source), sampleElement(K, source)}
			F := nt.Must(E.ChangeCoordinates(change[0], change[1], change[2], change[3]))
			iso := nt.Must(E.IsomorphismTo(F))
			o.claim("ellchangecurve(E, one*%s)[1..5] == %s", gpList(change), gpList(F.AInvariants()))
			o.claim("ellchangepoint(P, one*%s) == %s", gpList(iso.Coeffs()), gpCoordinates(iso.Eval(P)))
			if !iso.Inverse().Eval(iso.Eval(P)).Equal(P) {
				t.Errorf("%v and its inverse move %v", iso, P)
			}
		}
	}
}

func TestDivisionPolynomialsGiveMultiples(t *testing.T) {
	source := rand.New(rand.NewPCG(9, 10))
	for _, K := range sampleRings()[1:] {
		E, P := curveThrough(K, source)
		for n := -3; n <= 8; n++ {
			psi, Q := nt.Must(E.DivisionPsi(n)).Eval(P.X(), P.Y()), P.Mul(n)
			phi, omega := nt.Must(E.DivisionPhi(n)).Eval(P.X()), nt.Must(E.DivisionOmega(n)).Eval(P.X(), P.Y())
			if psi.IsZero() != Q.IsZero() || !Q.IsZero() && (!phi.Div(psi.Pow(2)).Equal(Q.X()) || !omega.Div(psi.Pow(3)).Equal(Q.Y())) {
				t.Errorf("%d·%v = %v on %v, but ψ, φ, ω are %v, %v, %v", n, P, Q, E, psi, phi, omega)
			}
		}
	}
}

func TestGenericDivisionPolynomialsSpecialise(t *testing.T) {
	E := nt.Must(nt.EllipticCurve(nt.QQ, -5, 13))
	for n := -2; n <= 9; n++ {
		for name, pair := range map[string][2]nt.MultiPoly{
			"ψ": {nt.Must(nt.DivisionPolynomial(n)), nt.Must(E.DivisionPsi(n))},
			"φ": {nt.Must(nt.DivisionPhi(n)), nt.Must(nt.MultiPolynomial(nt.QQ, nt.Must(E.DivisionPhi(n))))},
			"ω": {nt.Must(nt.DivisionOmega(n)), nt.Must(E.DivisionOmega(n))},
		} {
			if !pair[0].Subs("A", -5).Subs("B", 13).Equal(pair[1]) {
				t.Errorf("%s_%d = %v does not give %v", name, n, pair[0], pair[1])
			}
		}
	}
}

// sizeByEnumeration counts the pairs on a curve over a small field, and O.
func sizeByEnumeration(E *nt.Curve) int64 {
	count, field := int64(1), E.Field().Elements()
	for _, x := range field {
		for _, y := range field {
			if E.Contains(x, y) {
				count++
			}
		}
	}
	return count
}

// The classes over GF(q) have mass Σ 1/#Aut = 1 for each j.
func TestTwists(t *testing.T) {
	for _, q := range []int64{2, 3, 4, 5, 7, 8, 9, 11, 13, 16, 25, 27} {
		K := nt.Must(nt.GF(q))
		for _, j := range []nt.Number{0, 1728, K.Gen()} {
			twists, mass := nt.Must(nt.EllipticCurveFromJ(K, j)).Twists(), nt.QQ.Zero()
			for i, E := range twists {
				mass = mass.Add(nt.QQ.One().Div(len(E.Automorphisms())))
				F, size := E.QuadraticTwist(), sizeByEnumeration(E)
				ownTwist := q%2 == 0 && size == q+1
				if !E.J().Equal(j) || slices.ContainsFunc(twists[:i], E.IsIsomorphic) ||
					size+sizeByEnumeration(F) != 2*q+2 || E.IsIsomorphic(F) != ownTwist {
					t.Errorf("%v has the quadratic twist %v, among %v", E, F, twists)
				}
			}
			if !mass.Equal(1) {
				t.Errorf("the twists %v have mass %v", twists, mass)
			}
		}
	}
}

func TestReductionOfPoints(t *testing.T) {
	P := nt.Must(nt.Must(nt.EllipticCurve(nt.QQ, 0, 0, 1, -1, 0)).Point(0, 0))
	for _, K := range []nt.Ring{nt.Must(nt.GF(2)), nt.Must(nt.GF(7)), nt.Must(nt.GF(9))} {
		for n := range 20 {
			if !nt.Must(P.Mul(n).ChangeRing(K)).Equal(nt.Must(P.ChangeRing(K)).Mul(n)) {
				t.Errorf("reduction to %v does not respect %d·P", K, n)
			}
		}
	}
	Q := nt.Must(P.ChangeRing(nt.Must(nt.Qp(5, 30)))).Mul(8)
	if !Q.X().Equal("21/25") || Q.X().Precision() < 20 {
		t.Errorf("8P = %v over Q₅", Q)
	}
}

func TestIsomorphismsOverInexactFields(t *testing.T) {
	for _, c := range []struct {
		K             nt.Ring
		automorphisms [3]int // for j = 0, 1728 and another
	}{
		{nt.Must(nt.Qp(13, 20)), [3]int{6, 4, 2}},
		{nt.Must(nt.Qp(11, 20)), [3]int{2, 2, 2}},
		{nt.Must(nt.RealField(30)), [3]int{2, 2, 2}},
		{nt.Must(nt.ComplexField(30)), [3]int{6, 4, 2}},
	} {
		var before *nt.Curve
		for i, equation := range []string{"[0, 0, 1, 0, 0]", "[0, 0, 0, -1, 0]", "[0, 0, 1, -1, 0]"} {
			E := nt.Must(nt.EllipticCurve(c.K, equation))
			if got := len(E.Automorphisms()); got != c.automorphisms[i] {
				t.Errorf("%v has %d automorphisms", E, got)
			}
			if !E.IsIsomorphic(nt.Must(E.ChangeCoordinates(3, 1, 1, 1))) || before != nil && E.IsIsomorphic(before) {
				t.Errorf("%v is in the wrong class", E)
			}
			before = E
		}
	}
}
