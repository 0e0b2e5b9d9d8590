package nt_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hasse-nt/hasse/nt"
)

func sampleFunction(E *nt.Curve, source *rand.Rand) nt.Function {
	poly := func(most int) nt.Function {
		return nt.Must(E.Function(samplePoly(E.Field(), source.IntN(most+1), source)))
	}
	return poly(3).Add(poly(1).Mul("y")).Mul(poly(3)).Div(poly(4))
}

func functionCurves() []*nt.Curve {
	return append(smallCurves(), curveOverQ(-5, 13), curveOverQ(1, 0, 1, 4, -6), curveOverQ(-1, 0))
}

func TestDivisorOfAFunction(t *testing.T) {
	source := rand.New(rand.NewPCG(1, 2))
	for _, E := range functionCurves() {
		f, g := sampleFunction(E, source), sampleFunction(E, source)
		D := f.Divisor()
		if !D.IsPrincipal() || !nt.Must(D.Function()).Div(f).IsConstant() || !f.Mul(g).Divisor().Equal(D.Add(g.Divisor())) {
			t.Errorf("%v: div(%v) = %v", E, f, D)
		}
		// The norm has the same places, but finds them from their x alone.
		a, b := f.Parts()
		mirror := nt.Must(E.Function("-y")).Sub(nt.Must(E.Function("x")).Mul(E.A1())).Sub(E.A3()).Mul(b).Add(a)
		if !f.Mul(mirror).Divisor().Equal(D.Add(mirror.Divisor())) {
			t.Errorf("%v: the norm of %v has the divisor %v", E, f, f.Mul(mirror).Divisor())
		}
		zeros := 0
		for _, term := range D.Terms() {
			zeros += max(term.Multiplicity, 0) * term.Place.Degree()
			points, err := term.Place.Points()
			if err != nil && E.Field().IsFinite() || err == nil && len(points) != term.Place.Degree() {
				t.Fatalf("%v: %v has the points %v, %v", E, term.Place, points, err)
			}
			for _, P := range points {
				if !P.IsZero() && !P.Curve().Contains(P.X(), P.Y()) || f.Ord(P) != term.Multiplicity {
					t.Errorf("%v: %v has order %d at %v, but the divisor %v", E, f, f.Ord(P), P, D)
				}
			}
		}
		if zeros != f.Degree() || !f.Equal(f.String()) {
			t.Errorf("%v: %v has degree %d and %d zeros", E, f, f.Degree(), zeros)
		}
		df, dg := f.Differential(), g.Differential()
		if !f.Mul(g).Differential().Equal(df.Mul(g).Add(dg.Mul(f))) {
			t.Errorf("%v: Leibniz's rule fails", E)
		}
	}
}

func TestValuesSurviveTranslation(t *testing.T) {
	source := rand.New(rand.NewPCG(3, 4))
	for _, E := range smallCurves() {
		f, Q := sampleFunction(E, source), E.RandomPoint()
		g := f.Translate(Q)
		for _, P := range E.Points() {
			want, err := f.Eval(P.Add(Q))
			if got, _ := g.Eval(P); g.Ord(P) != f.Ord(P.Add(Q)) || err == nil && !got.Equal(want) {
				t.Errorf("%v: %v at %v + %v is %v, not %v", E, f, P, Q, want, got)
			}
		}
		if omega := E.InvariantDifferential(); !omega.Translate(Q).Equal(omega) || !f.Differential().Translate(Q).Equal(g.Differential()) {
			t.Errorf("%v: translation by %v moves a differential wrongly", E, Q)
		}
	}
}

func TestRiemannRochSpaces(t *testing.T) {
	source := rand.New(rand.NewPCG(5, 6))
	for _, E := range functionCurves() {
		O := E.Zero().Divisor()
		place := sampleFunction(E, source).Divisor().Terms()[0].Place.Divisor()
		other := nt.Must(E.Function("y + x^2")).Divisor().Terms()[0].Place.Divisor()
		for _, D := range []nt.Divisor{O.Mul(5), O.Neg(), O.Mul(0), place, place.Add(other), place.Mul(2).Sub(other), place.Sub(O.Mul(place.Degree()))} {
			basis := nt.Must(D.Basis())
			if len(basis) != D.Dimension() || D.Dimension()-D.Neg().Dimension() != D.Degree() {
				t.Errorf("%v: L(%v) has the basis %v", E, D, basis)
			}
			if D.IsEffective() && !slices.ContainsFunc(basis, nt.Function.IsConstant) {
				t.Errorf("%v: the basis of L(%v) lacks 1", E, D)
			}
			for i, f := range basis {
				// Distinct orders at infinity make the functions independent.
				if !f.Divisor().Add(D).IsEffective() || i > 0 && f.Ord(E.Zero()) >= basis[i-1].Ord(E.Zero()) {
					t.Errorf("%v: %v does not belong in the basis of L(%v)", E, f, D)
				}
			}
		}
	}
}

// The dual isogeny is the pull-back on Pic⁰.
func TestPullbackOfDivisors(t *testing.T) {
	for _, E := range smallCurves() {
		maps := append(nt.Must(E.Isogenies(3)), E.Multiplication(2))
		if E.Field().Order().Int64() < 20 {
			maps = append(maps, E.FrobeniusIsogeny())
		}
		for _, phi := range maps {
			F := phi.Codomain()
			Q, f := F.RandomPoint(), nt.Must(F.Function("(y + x)/(x^2 + 1)"))
			if D := nt.Must(phi.PullbackDivisor(Q.Divisor().Sub(F.Zero().Divisor()))); D.Degree() != 0 || !D.Sum().Equal(phi.Dual().Eval(Q)) {
				t.Errorf("%v: (%v) − (O) pulls back to %v", phi, Q, D)
			}
			if !nt.Must(phi.PullbackDivisor(f.Divisor())).Equal(nt.Must(phi.Pullback(f)).Divisor()) {
				t.Errorf("%v: the pull-back does not commute with div", phi)
			}
		}
	}
}

func TestFunctionRefusals(t *testing.T) {
	E := curveOverQ(-5, 13)
	P, O := nt.Must(E.Point(1, 3)), E.Zero()
	wantRefusals(t, map[string]error{
		"on the whole curve": errorOf(E.Function("1/(y^2 - x^3 + 5x - 13)")),
		"not t":              errorOf(E.Function("t + 1")),
		"too large":          errorOf(E.Function("(x + y)^1000000")),
		"pole of order 3":    errorOf(nt.Must(E.Function("y")).Eval(O)),
		"its degree is 1":    errorOf(P.Divisor().Function()),
		"add up to (1, 3)":   errorOf(P.Divisor().Sub(O.Divisor()).Function()),
		"the limit is 500":   errorOf(O.Divisor().Mul(501).Basis()),
		"number field":       errorOf(nt.Must(E.Function("x")).Divisor().Terms()[0].Place.Points()),
	})
}

func ExampleFunction_Divisor() {
	E := nt.Must(nt.EllipticCurve(nt.QQ, -5, 13))
	for _, f := range []string{"2y - x - 5", "y - 3", "x"} {
		fmt.Println(nt.Must(E.Function(f)).Divisor())
	}
	// Output:
	// (-3, 1) + (1, 3) + (9/4, 29/8) - 3*(O)
	// (1, 3) + {x^2 + x - 4 = 0, y = 3} - 3*(O)
	// {x = 0} - 2*(O)
}

func ExampleDivisor_Basis() {
	E := nt.Must(nt.EllipticCurve(nt.QQ, -5, 13))
	P := nt.Must(E.Point(1, 3))
	fmt.Println(nt.Must(E.Divisor(P, E.Zero(), E.Zero()).Basis()))
	// Output: [1 (y + 3)/(x - 1) x]
}
