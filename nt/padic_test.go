package nt_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/nt"
)

func TestPadicsAgreeWithGP(t *testing.T) {
	o, source := newOracle(t), rand.New(rand.NewPCG(5, 6))
	for _, p := range []int{2, 3, 7, 1000003} {
		K := nt.Must(nt.Qp(p, 30))
		o.let("p = %d; same(a, b) = a == b && padicprec(a, p) == padicprec(b, p)", p)
		sample := func() nt.Element {
			a := nt.Must(K.Elem(1 + source.Int64())).Div(1 + source.IntN(1000))
			return a.Truncate(a.Valuation() + 4 + source.IntN(20))
		}
		for range 25 {
			a, b := sample(), sample()
			if back := nt.Must(K.Elem(a.String())); !back.Equal(a) || back.Precision() != a.Precision() {
				t.Errorf("%v parses back as %v", a, back)
			}
			o.let("a = %v; b = %v", a, b)
			o.claim("same(a + b, %v) && same(a*b, %v) && same(a/b, %v)", a.Add(b), a.Mul(b), a.Div(b))
			o.claim("same(log(a), %v)", nt.Must(a.Log()))
			o.claim("issquare(a) == %d", map[bool]int{true: 1}[a.IsSquare()])
			if small := a.Mul(nt.Must(K.Elem(p)).Pow(2 - a.Valuation())); small.Precision() <= 30 {
				o.claim("same(exp(%v), %v)", small, nt.Must(small.Exp()))
			}
			root := nt.Must(a.Mul(a).Sqrt())
			o.claim("same(sqrt(%v), %v) || same(-sqrt(%[1]v), %[2]v)", a.Mul(a), root)
		}
		o.claim("same(teichmuller(p - 1 + O(p^30)), %v)", nt.Must(K.Teichmuller(-1)))
		o.claim("same(teichmuller(5 + O(p^30)), %v)", nt.Must(K.Teichmuller(5)))
	}
}

// Honest precision means that the digits claimed do not depend on the unknown
// digits of the argument.
func TestPrecisionIsHonest(t *testing.T) {
	nt.Seed(7)
	defer nt.Seed(0)
	for _, q := range []int{2, 8, 3, 9, 125} {
		R := nt.Must(nt.Zq(q, 25))
		p := R.Prime()
		for name, f := range map[string]func(nt.Element) (nt.Element, error){
			"log":   nt.Element.Log,
			"sqrt":  nt.Element.Sqrt,
			"exp":   func(a nt.Element) (nt.Element, error) { return a.Mul(p).Mul(p).Exp() },
			"norm":  func(a nt.Element) (nt.Element, error) { return a.Norm(), nil },
			"sigma": func(a nt.Element) (nt.Element, error) { return a.Frobenius().Sub(a), nil },
			"hensel": func(a nt.Element) (nt.Element, error) {
				return nt.Must(nt.Polynomial(R, []nt.Number{a.Mul(p).Mul(p).Mul(p), p, 1})).HenselLift(0)
			},
		} {
			compared := 0
			for i := range 30 {
				a := R.RandomElement().Pow(2)
				rough, err := f(a.Truncate(3 + i%10))
				if err != nil {
					continue
				}
				compared++
				if fine := nt.Must(f(a)); !fine.Equal(rough) || fine.Precision() < rough.Precision() {
					t.Errorf("%s(%v) is %v, but %v with fewer digits", name, a, fine, rough)
				}
			}
			if compared < 10 {
				t.Errorf("%s over %v applied only %d times", name, R, compared)
			}
		}
	}
}

func TestUnramifiedIdentities(t *testing.T) {
	o := newOracle(t)
	for _, q := range []string{"2^5", "3^2", "5^7"} {
		R := nt.Must(nt.Zq(q, 12))
		p, F := R.Prime(), R.ResidueField()
		o.let("T = %v", R.Modulus())
		for range 5 {
			a, b := R.RandomElement(), R.RandomElement()
			small := a.Mul(p).Mul(p)
			tau := nt.Must(R.Teichmuller(a))
			for name, holds := range map[string]bool{
				"σ is multiplicative": a.Mul(b).Frobenius().Equal(a.Frobenius().Mul(b.Frobenius())),
				"σ(τ) = τ^p":          tau.Frobenius().Equal(tau.Pow(p)),
				"τ^q = τ ≡ a":         tau.Pow(F.Order()).Equal(tau) && nt.Must(tau.Residue()).Equal(nt.Must(F.Elem(a))),
				"log exp":             nt.Must(nt.Must(small.Exp()).Log()).Equal(small),
				"log norm":            nt.Must(a.Norm().Log()).Equal(nt.Must(a.Log()).Trace()),
				"inverse":             a.Div(b).Mul(b).Equal(a),
				"sqrt":                nt.Must(a.Pow(2).Sqrt()).Pow(2).Equal(a.Pow(2)),
				"parses back":         nt.Must(R.Elem(a.String())).Equal(a),
			} {
				if !holds {
					t.Errorf("%s fails at %v, %v", name, a, b)
				}
			}
			o.claim("norm(Mod(%v, T)) == %v && trace(Mod(%[1]v, T)) == %[3]v", a.Poly(), a.Norm(), a.Trace())
		}
	}
	if one := nt.Must(nt.Must(nt.Zq(9, 5)).Zero().Exp()); one.String() != "1 + O(3^5)" {
		t.Errorf("exp(0) = %v", one)
	}
}

// With few digits, many multiples on the way look like O. The result may then be O
// or be refused, but the digits that it does claim are those of the rational point.
func TestPadicMultiplesClaimOnlyRightDigits(t *testing.T) {
	for _, equation := range []string{"[0,0,1,-1,0]", "[1/2,1/9,1/5,3,0]", "[0,-1,1,0,0]", "[6,0,216,1296,0]"} {
		P, compared := nt.Must(overQ(equation).Point(0, 0)), 0
		for _, p := range []int{2, 3, 5} {
			for _, digits := range []int{4, 6, 9} {
				rough, err := P.ChangeRing(nt.Must(nt.Qp(p, digits)))
				for n, want := 1, P; n < 70 && err == nil; n, want = n+1, want.Add(P) {
					var got nt.Point
					if failure := failureOf(func() { got = rough.Mul(n) }); failure != "" {
						if !strings.Contains(failure, "precision exhausted") {
							t.Fatal(failure)
						}
					} else if !got.IsZero() {
						if compared++; want.IsZero() || !got.X().Equal(want.X()) || !got.Y().Equal(want.Y()) {
							t.Errorf("on %s over Qp(%d, %d), %d·P is not %v", equation, p, digits, n, got)
						}
					}
				}
			}
		}
		if compared < 50 {
			t.Errorf("only %d multiples on %s were affine", compared, equation)
		}
	}
	P := nt.Must(nt.Must(nt.EllipticCurve(nt.Must(nt.Qp(7, 5)), "[0,-1,1,0,0]")).Point(0, 0))
	if got := P.Mul(11).String(); got != "(O(7^5), O(7^5))" {
		t.Errorf("11 times a point of order 5 is %s", got)
	}
	wantRefusals(t, map[string]error{
		"QQ or a finite field":                   errorOf(P.Curve().JacobianPoint(0, 0, 1)),
		"may or may not":                         errorOf(P.Curve().Point(0, 1, "O(7^2)")),
		"the product over Qp(7, 5) is too large": errorOf(P.Curve().DivisionPolynomial(1000)),
	})
}
