package nt_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"testing"

	"github.com/hasse-nt/hasse/nt"
)

func TestPairingsAgreeWithGP(t *testing.T) {
	o := newOracle(t)
	for _, E := range smallCurves() {
		for _, n := range []int64{2, 3, 4, 6} {
			B := nt.Must(E.TorsionBasis(n))
			F, orders := B.Curve(), B.Structure()
			o.ellinit(F)
			o.claim("[ellorder(E, %s, %d), ellorder(E, %s, %[2]d)] == %[4]s", gpPoint(B.P()), n, gpPoint(B.Q()), gpList(orders))
			R := B.P().Mul(n - 1).Add(B.Q().Mul(5))
			if ab := nt.Must(B.Coordinates(R)); !B.P().Mul(ab[0]).Add(B.Q().Mul(ab[1])).Equal(R) {
				t.Errorf("%v: %v does not have coordinates %v", F, R, ab)
			}
			if orders[1].Int64() != n {
				continue
			}
			if e := nt.Must(B.P().WeilPairing(B.Q(), n)); e.MultiplicativeOrder().Int64() != n {
				t.Errorf("%v: the basis of E[%d] pairs to %v", F, n, e)
			}
			for _, P := range []nt.Point{B.P(), R.Mul(2), B.Q()} {
				for _, Q := range []nt.Point{R, P, P.Mul(2), P.Neg(), P.Mul(3), F.Zero()} {
					o.claim("ellweilpairing(E, %s, %s, %d) == %v", gpPoint(P), gpPoint(Q), n, nt.Must(P.WeilPairing(Q, n)))
					// Bilinearity reaches the dependent points through an independent one.
					S := F.RandomPoint()
					if !nt.Must(P.TatePairing(Q.Add(S), n)).Equal(nt.Must(P.TatePairing(Q, n)).Mul(nt.Must(P.TatePairing(S, n)))) {
						t.Errorf("%v: the Tate pairing of %v and %v, n = %d, is not linear", F, P, Q, n)
					}
				}
				S := F.RandomPoint()
				o.claim("elltatepairing(E, %s, %s, %d)^((%v - 1)/%[3]d) == %[5]v", gpPoint(P), gpPoint(S), n, F.Field().Order(), nt.Must(P.TatePairing(S, n)))
			}
		}
	}
}

func TestTorsionFieldIsLeast(t *testing.T) {
	o := newOracle(t)
	for _, E := range []*nt.Curve{finiteCurve(7, 0, 2), finiteCurve(13, 1, 0), finiteCurve(101, 1, 1), finiteCurve(5, 1, 1)} {
		for _, n := range []int{2, 3, 4, 8, 9, 12} {
			o.let("full(k) = my(g = ellgroup(ellinit(%s, ffgen([%v, k])))); #g == 2 && g[2] %% %d == 0", gpList(E.AInvariants()), E.Field().Order(), n)
			o.claim("[k | k <- divisors(%d), full(k)] == [%[1]d]", nt.Must(E.TorsionBasis(n)).Curve().Field().Degree())
		}
	}
}

func TestPairingsOfDependentPoints(t *testing.T) {
	P := nt.Must(finiteCurve(197, 47, 75).Point(133, 26))
	for k := range 24 {
		if s := nt.Must(P.WeilPairingSteps(P.Mul(k), 24)); !s.Pairing.Equal(1) {
			t.Errorf("e(P, %dP) = %v", k, s.Pairing)
		}
	}
	P = nt.Must(finiteCurve(7, 0, 2).Point(3, 1))
	if e := nt.Must(P.TatePairing(P, 3)); !e.Equal(2) {
		t.Errorf("the Tate pairing of P with itself is %v", e)
	}
	B := nt.Must(curveOverQ(-1, 0).TorsionBasis(2))
	if e := nt.Must(B.P().WeilPairing(B.Q(), 2)); !e.Equal(-1) {
		t.Errorf("e₂ over Q is %v", e)
	}
}

// Birkedal's Definition 23 is g(X + S)/g(X), where div g = [n]*((T) − (O)).
func TestWeilPairingFromItsDefinition(t *testing.T) {
	B := nt.Must(finiteCurve(31, 0, 11).TorsionBasis(5))
	E, S, T := B.Curve(), B.P(), B.Q()
	g := nt.Must(nt.Must(E.Multiplication(5).PullbackDivisor(T.Divisor().Sub(E.Zero().Divisor()))).Function())
	if e := nt.Must(T.WeilPairing(S, 5)); e.Equal(1) || !g.Translate(S).Div(g).Equal(e) {
		t.Errorf("Miller gives %v, and the definition %v", e, g.Translate(S).Div(g))
	}
}

func TestPairingFriendlyCurve(t *testing.T) {
	// The Barreto–Naehrig curve BN254.
	E := finiteCurve("21888242871839275222246405745257275088696311157297823662689037894645226208583", 0, 3)
	r := E.Order()
	B := nt.Must(E.TorsionBasis(r))
	e := nt.Must(B.P().TatePairing(B.Q(), r))
	if k := nt.Must(E.EmbeddingDegree(r)); k.Int64() != 12 || B.Curve().Field().Degree() != 12 || e.Equal(1) ||
		!nt.Must(B.P().Mul(5).TatePairing(B.Q().Mul(7), r)).Equal(e.Pow(35)) {
		t.Errorf("embedding degree %v, pairing %v", k, e)
	}
}

func TestEmbeddingDegreeAgreesWithGP(t *testing.T) {
	o, E := newOracle(t), finiteCurve(1000003, 1, 1)
	for _, n := range []int{1, 2, 1 << 20, 999983, 3 * 3 * 49 * 100003, 1000002} {
		o.claim("znorder(Mod(1000003, %d)) == %v", n, nt.Must(E.EmbeddingDegree(n)))
	}
}

func TestLogarithmsByEnumeration(t *testing.T) {
	for _, E := range smallCurves() {
		P := E.RandomPoint()
		logs := map[string]int64{}
		for k := range P.Order().Int64() {
			logs[P.Mul(k).String()] = k
		}
		for _, Q := range E.Points() {
			got, err := Q.DiscreteLog(P)
			if want, ok := logs[Q.String()]; ok != (err == nil) || ok && got.Int64() != want {
				t.Errorf("%v: log of %v to the base %v is %v, %v", E, Q, P, got, err)
			}
		}
	}
}

func TestLogarithmsByRho(t *testing.T) {
	k := big.NewInt(3_141_592_653)
	for _, q := range []string{"2^36 + 31", "2^37"} {
		for b := 1; ; b++ {
			K := nt.Must(nt.GF(q))
			P := finiteCurve(q, 1, 0, 0, 0, K.Gen().Pow(b).Add(b)).RandomPoint()
			s := nt.Must(P.Mul(k).DiscreteLogSteps(P))
			if s.Log.Cmp(new(big.Int).Mod(k, s.Order)) != 0 {
				t.Errorf("%v: the logarithm is %v", P.Curve(), s.Log)
			}
			if s.Steps[len(s.Steps)-1].Rho {
				break
			}
		}
	}
	// 2^59 − 1 = 179951 · 3203431780337
	g := nt.Must(nt.GF("2^59")).PrimitiveElement()
	if got := nt.Must(g.Pow("10^17").DiscreteLog(g)); got.Int64() != 1e17 {
		t.Errorf("the logarithm in GF(2^59) is %v", got)
	}
}

func TestLongSearchesCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	// 2^61 − 1 is prime, so rho would take about 2^31 steps.
	g := nt.Must(nt.GF("2^61")).Gen()
	_, err := g.Pow("10^17").DiscreteLog(g, nt.Context(ctx), nt.OnProgress(func(label string, _ float64) {
		if label == "Pollard's rho" {
			cancel()
		}
	}))
	E := finiteCurve(101, 1, 1)
	for i, err := range []error{err, errorOf(E.TorsionBasis(29, nt.Context(ctx))), errorOf(E.IsogenyGraph(3, nt.Context(ctx)))} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("search %d ended with %v", i, err)
		}
	}
}

func TestPairingRefusals(t *testing.T) {
	P := nt.Must(finiteCurve(197, 47, 75).Point(133, 26))
	G := nt.Must(finiteCurve("2^255-19", "y^2 = x^3 + 486662x^2 + x").LiftX(9))
	K := nt.Must(nt.GF(7))
	wantRefusals(t, map[string]error{
		"does not divide 12":     errorOf(P.WeilPairing(P, 12)),
		"must be positive":       errorOf(P.WeilPairing(P, 0)),
		"roots of unity":         errorOf(P.TatePairing(P, 24)),
		"characteristic divides": errorOf(P.Curve().EmbeddingDegree(197)),
		"the limit is 72 bits":   errorOf(G.Mul(12345).DiscreteLog(G)),
		"3 is not a power of 2":  errorOf(nt.Must(K.Elem(3)).DiscreteLog(2)),
		"0 is not a power of 3":  errorOf(K.Zero().DiscreteLog(3)),
		"base of no logarithm":   errorOf(K.One().DiscreteLog(0)),
	})
}

func ExamplePoint_DiscreteLog() {
	E := nt.Must(nt.EllipticCurve(nt.Must(nt.GF(197)), 47, 75))
	P := nt.Must(E.Point(133, 26))
	fmt.Println(nt.Must(P.Mul(1000).DiscreteLog(P)))
	// Output: 16
}

func ExamplePoint_TatePairing() {
	P := nt.Must(nt.Must(nt.EllipticCurve(nt.Must(nt.GF(7)), 0, 2)).Point(3, 1))
	fmt.Println(nt.Must(P.TatePairing(P, 3)))
	// Output: 2
}
