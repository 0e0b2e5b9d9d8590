package nt_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt"
)

func form(coefficients ...nt.Number) nt.BinaryForm { return nt.Must(nt.QuadraticForm(coefficients...)) }

func qfb(f nt.BinaryForm) string { return fmt.Sprintf("Qfb(%v, %v, %v)", f.A(), f.B(), f.C()) }

func TestFormsReadBack(t *testing.T) {
	f := form(2, -1, 3)
	for _, x := range []nt.Number{f, f.String(), "Qfb(2, -1, 3)", "[2, -1, 3]", "(2,-1,3)", "2u^2 - u*v + 3v^2", []int{2, -1, 3}, nt.Must(nt.MultiPolynomial(nt.ZZ, f.String()))} {
		if g := form(x); !g.Equal(f) {
			t.Errorf("%v reads as %v", x, g)
		}
	}
	if g := form(-1, 0, 2); !form(g.String()).Equal(g) {
		t.Errorf("%v does not read back", g)
	}
}

func TestFormsFollowTheirTransformations(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		f, err := nt.QuadraticForm(r.IntN(400)-100, r.IntN(400)-200, r.IntN(400)-100)
		if err != nil {
			continue
		}
		steps, cycle := nt.Must(f.ReduceSteps()), nt.Must(f.Cycle())
		g := cycle[len(cycle)/2]
		M := nt.Must(f.Equivalence(g))
		if !steps.Reduced.IsReduced() || !nt.Must(f.Transform(steps.Matrix)).Equal(f.Reduce()) || !nt.Must(f.Transform(M)).Equal(g) || !M.Det().Equal(1) {
			t.Fatalf("%v does not go to %v", f, g)
		}
		n := f.Eval(r.IntN(30), r.IntN(30))
		if xy := nt.Must(f.Solve(n)); !f.Eval(xy[0], xy[1]).Equal(n) {
			t.Fatalf("%v is not %v at %v", f, n, xy)
		}
		if !f.IsPrimitive() {
			continue
		}
		G := nt.Must(nt.NarrowClassGroup(f.Discriminant()))
		product, one := f.Inv(), nt.Must(nt.PrincipalForm(f.Discriminant()))
		for i, e := range nt.Must(G.Log(f)) {
			product = product.Mul(G.Generators()[i].Pow(e))
		}
		order := nt.Must(G.OrderOf(f))
		if !product.IsEquivalent(one) || !f.Pow(order).IsEquivalent(f.Div(f)) || f.IsEquivalent(one) != (order.Int64() == 1) {
			t.Fatalf("%v has the wrong logarithm in %v", f, G)
		}
	}
}

func TestQuadraticOrdersAgreeWithPARI(t *testing.T) {
	o := newOracle(t)
	for D := -160; D < 330; D++ {
		G, err := nt.ClassGroup(D)
		if err != nil {
			o.claim("(%d)%%4 > 1 || issquare(%[1]d)", D)
			continue
		}
		o.claim("[%v, %d] == [1, 1]*quadclassunit(%d).no", G.Order(), nt.Must(nt.ClassNumber(D)), D)
		for _, p := range []int{2, 3, 7} {
			if f, err := nt.PrimeForm(D, p); err == nil {
				o.claim("%s == qfbprimeform(%d, %d)", qfb(f), D, p)
			}
		}
		if D < 0 {
			o.claim("%d == qfbclassno(%d)", len(nt.Must(nt.ReducedForms(D))), D)
			continue
		}
		u := nt.Must(nt.FundamentalUnit(D))
		o.claim("%v == quadclassunit(%d).no*(3 + quadunitnorm(%[2]d))/2", nt.Must(nt.NarrowClassGroup(D)).Order(), D)
		o.claim("normlp([log(%v), %v, %v] - [1, 1, 1]*quadregulator(%d)) < 1e-25", u, nt.Must(u.Log(nt.Digits(30))), nt.Must(G.Regulator(nt.Digits(30))), D)
	}
}

func TestPellHasTheLeastSolution(t *testing.T) {
	for d := int64(2); d < 200; d++ {
		xy, err := nt.Pell(d)
		if err != nil {
			continue
		}
		steps := nt.Must(nt.PellSteps(d))
		for i, s := range steps.Steps {
			if !form(1, 0, -d).Eval(s.X, s.Y).Equal(s.Norm) || (s.Norm.Cmp(big.NewInt(1)) == 0) != (i == len(steps.Steps)-1) {
				t.Fatalf("d = %d: step %d is %+v", d, i, s)
			}
		}
		if xy[0].Cmp(steps.X) != 0 || xy[1].Cmp(steps.Y) != 0 {
			t.Errorf("d = %d: %v, but the convergents give %v and %v", d, xy, steps.X, steps.Y)
		}
	}
	// Archimedes's cattle: Lenstra, "Solving the Pell equation", gives x 103,273 digits.
	if x := nt.Must(nt.Pell(410286423278424))[0]; len(x.String()) != 103273 {
		t.Errorf("x has %d digits", len(x.String()))
	}
}

func TestConditionalGroupsSaySo(t *testing.T) {
	for D, conditional := range map[string]bool{"-10^13": false, "-10^13 - 3": true, "10^9": false, "10^9 + 1": true, "10^9 + 9": true} {
		steps := nt.Must(nt.ClassGroupSteps(D))
		for _, text := range []string{steps.Group.String(), steps.Group.LaTeX(), steps.String(), steps.HTML()} {
			if strings.Contains(text, "GRH") != conditional || steps.Group.AssumesGRH() != conditional {
				t.Errorf("D = %s: %.200s", D, text)
			}
		}
		if h := nt.Must(nt.ClassNumber(D)); steps.Group.Order().Int64() != int64(h) {
			t.Errorf("D = %s: the class number is %d, not %v", D, h, steps.Group.Order())
		}
	}
}

func TestClassPolynomialsOverOtherRings(t *testing.T) {
	for _, R := range []nt.Ring{nt.QQ, nt.Must(nt.GF(4)), nt.Must(nt.GF(27)), nt.Must(nt.Zmod(1000)), nt.Must(nt.Zmod(91)), nt.Must(nt.GF("2^127 - 1"))} {
		for _, invariant := range []nt.ClassInvariant{nt.InvariantJ, nt.InvariantGamma2, nt.InvariantWeber} {
			steps := nt.Must(nt.ClassPolynomialSteps(-971, invariant))
			if H := nt.Must(nt.ClassPolynomial(R, -971, invariant)); !H.Equal(nt.Must(steps.Polynomial.ChangeRing(R))) || H.Degree() != len(steps.Steps) {
				t.Errorf("%v over %v: %v", invariant, R, H)
			}
		}
	}
}

// Modulo a prime t² − D, the class polynomial has a root, and its curve has the trace ±2t.
func TestLargeClassPolynomialsGiveTheirCurves(t *testing.T) {
	testenv.Extended(t)
	for _, D := range []int64{-2000003, -20000327, -10000020} {
		trace := int64(1 << 30)
		for !nt.Must(nt.IsPrime(trace*trace - D)) {
			trace++
		}
		H := nt.Must(nt.ClassPolynomial(nt.Must(nt.GF(trace*trace-D)), D, nt.InvariantJ))
		roots := H.Roots()
		got := nt.Must(nt.EllipticCurveFromJ(H.Ring(), roots[0])).TraceOfFrobenius()
		if len(roots) != nt.Must(nt.ClassNumber(D)) || got.CmpAbs(big.NewInt(2*trace)) != 0 {
			t.Errorf("D = %d: %d roots, and the trace %v", D, len(roots), got)
		}
	}
}

func TestCurvesWithOrderAreCounted(t *testing.T) {
	secp := "2^256 - 432420386565659656852420866394968145599"
	for _, c := range [][2]nt.Number{{"2^256 - 2^32 - 977", secp}, {"2^21", "2^21 + 1000"}, {"1009^2", "1009^2 - 1"}, {"1009^2", "1010^2"}, {"3^13", "3^13 + 99"}} {
		F := nt.Must(nt.GF(c[0]))
		E := nt.Must(nt.CurveWithOrderOver(F, c[1]))
		if count := nt.Must(E.Count()).Order; count.Cmp(nt.Must(nt.Int(c[1]))) != 0 || E.Order().Cmp(count) != 0 {
			t.Errorf("%v has %v points, not %v", E, count, c[1])
		}
	}
}

func TestBrandtMatricesHaveTheEigenvaluesOfPARI(t *testing.T) {
	o := newOracle(t)
	for _, p := range []int{11, 37, 131, 389} {
		M := nt.Must(nt.Must(nt.SupersingularIsogenyGraph(p, 3)).AdjacencyMatrix())
		o.claim("%v == (x - 4)*charpoly(mfheckemat(mfinit([%d, 2], 0), 3))", M.CharacteristicPolynomial(), p)
		o.claim("ellissupersingular(Mod(%v, %d)) && %d == %d", nt.Must(nt.SupersingularJ(p)), p, len(nt.Must(nt.SupersingularJInvariants(p))), M.NumRows())
	}
	p := "2^130 + 5617"
	o.claim("ellissupersingular(Mod(%v, nextprime(%s)))", nt.Must(nt.SupersingularJ(nt.Must(nt.NextPrime(p+" - 1")))), p)
}

func TestFormsRefuseBadInput(t *testing.T) {
	f, G, F := form(2, 1, 3), nt.Must(nt.ClassGroup(-23)), nt.Must(nt.GF(101))
	for _, c := range []struct {
		want string
		err  error
	}{
		{"is a square", errorOf(nt.QuadraticForm(1, 3, 2))},
		{"is a square", errorOf(nt.ClassNumber(0))},
		{"is a square", errorOf(nt.Pell(49))},
		{"negative definite", errorOf(nt.QuadraticForm(-1, 0, -1))},
		{"homogeneous", errorOf(nt.QuadraticForm("x^2 + y"))},
		{"3 coefficients", errorOf(nt.QuadraticForm(1, 2))},
		{"limit for quadratic forms", errorOf(nt.QuadraticForm("2^200000", 1, 1))},
		{"-23 and -4 differ", nt.Try(func() { f.Mul(form(1, 0, 1)) })},
		{"share the factor 2", errorOf(G.Log(form(2, 2, 2)))},
		{"never set", nt.Try(func() { nt.BinaryForm{}.Reduce() })},
		{"never set", errorOf(nt.FormClassGroup{}.Log(f))},
		{"not equivalent", errorOf(f.Equivalence(f.Inv()))},
		{"determinant", errorOf(f.Transform([][]int{{1, 2}, {2, 4}}))},
		{"inert", errorOf(nt.PrimeForm(-23, 5))},
		{"conductor", errorOf(nt.PrimeForm(-36, 3))},
		{"assumes GRH", errorOf(nt.ClassNumber("-10^30"))},
		{"limit is 55 digits", errorOf(nt.ClassGroup("-10^60"))},
		{"positive discriminant", errorOf(nt.FundamentalUnit(-4))},
		{"too large to record", errorOf(nt.PellSteps(410286423278424))},
		{"which 3 divides", errorOf(nt.ClassPolynomial(nt.ZZ, -15, nt.InvariantGamma2))},
		{"ClassInvariant(7)", errorOf(nt.ClassPolynomial(nt.ZZ, -15, 7))},
		{"odd characteristic", errorOf(nt.HilbertClassPolynomial(-10000003))},
		{"Hasse's theorem", errorOf(nt.CurveWithOrderOver(F, 130))},
		{"no supersingular curve", errorOf(nt.CurveWithOrderOver(nt.Must(nt.GF(125)), 121))},
		{"out of reach", errorOf(nt.CurveWithOrderOver(nt.Must(nt.GF("2^61 - 1")), "2^61 + 11"))},
		{"finite field", errorOf(nt.CurveWithOrderOver(nt.QQ, 5))},
		{"quaternion", errorOf(nt.Must(nt.EllipticCurve(F, 0, 1)).EndomorphismRing())},
		{"other than the characteristic", errorOf(nt.SupersingularIsogenyGraph(5, 5))},
		{"too many", errorOf(nt.SupersingularJInvariants("2^61 - 1"))},
	} {
		if c.err == nil || !strings.Contains(c.err.Error(), c.want) {
			t.Errorf("got %v, want an error with %q", c.err, c.want)
		}
	}
	for _, v := range []fmt.Stringer{
		nt.BinaryForm{}, nt.FormClassGroup{}, nt.FormClassSteps{}, nt.FormReductionSteps{}, nt.QuadraticUnit{}, nt.PellConvergentSteps{},
		nt.ClassValueSteps{}, nt.CMSteps{}, nt.EndomorphismRing{}, nt.VolcanoSteps{}, nt.SupersingularGraph{},
	} {
		if v.String() != "<unset>" {
			t.Errorf("%T prints as %q", v, v)
		}
	}
}

func TestWorkOnFormsStopsAtItsFirstReport(t *testing.T) {
	for i, work := range []func(...nt.Option) error{
		func(o ...nt.Option) error { return errorOf(nt.ClassNumber("-10^16 + 1", o...)) },
		func(o ...nt.Option) error { return errorOf(nt.ClassNumber("10^12 - 3", o...)) },
		func(o ...nt.Option) error { return errorOf(nt.ClassGroup("10^54 + 1", o...)) },
		func(o ...nt.Option) error { return errorOf(nt.Pell("10^30 + 57", o...)) },
		func(o ...nt.Option) error { return errorOf(nt.HilbertClassPolynomial(-9999991, o...)) },
		func(o ...nt.Option) error { return errorOf(nt.CurveWithOrder("2^1279 - 1", o...)) },
		func(o ...nt.Option) error { return errorOf(nt.SupersingularJInvariants(24999983, o...)) },
	} {
		ctx, stop := context.WithCancel(t.Context())
		if err := work(nt.Context(ctx), nt.OnProgress(func(string, float64) { stop() })); !errors.Is(err, context.Canceled) {
			t.Errorf("work %d ends with %v", i, err)
		}
		stop()
	}
}
