package nt_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hasse-nt/hasse/internal/host"
	"github.com/hasse-nt/hasse/nt"
)

func TestPolynomialsAgreeWithGP(t *testing.T) {
	o, source := newOracle(t), rand.New(rand.NewPCG(1, 2))
	for _, R := range sampleRings() {
		o.over(R)
		for range 12 {
			common := samplePoly(R, source.IntN(3), source)
			f := samplePoly(R, 1+source.IntN(6), source).Mul(common)
			g := samplePoly(R, 1+source.IntN(4), source).Mul(common)
			if back := nt.Must(nt.Polynomial(R, f.String())); !back.Equal(f) {
				t.Errorf("%v over %v parses back as %v", f, R, back)
			}
			q, r := f.QuoRem(g)
			z := f.XGCD(g)
			o.let("f = one*(%v); g = one*(%v); d = gcd(f, g); d /= pollead(d)", f, g)
			o.claim("f*g == %v && f - g == %v && f' == %v", f.Mul(g), f.Sub(g), f.Derivative())
			o.claim("divrem(f, g) == [%v, %v]~", q, r)
			o.claim("d == %v && d == %v && d == f*(%v) + g*(%v)", f.GCD(g).Monic(), z.GCD, z.U, z.V)
			o.claim("one*(%s)", strings.Replace(z.String(), " = ", ") == one*(", 1))
			o.claim("polresultant(f, g + 1) == %v && poldisc(f) == %v", f.Resultant(g.Add(1)), f.Discriminant())
			o.claim("subst(f, x, g) == %v && subst(f, x, 5) == %v", f.Compose(g), f.Eval(5))
			o.claim("f^11 %% g == %v && subst(f, x, f) %% g == %v", f.PowMod(11, g), f.ComposeMod(f, g))
			if steps := nt.Must(f.XGCDSteps(g)); !steps.GCD.Equal(z.GCD) || !steps.U.Equal(z.U) || !steps.V.Equal(z.V) {
				t.Errorf("XGCD(%v, %v) is %v, but its steps are\n%v", f, g, z, steps)
			}

			h := f.Mul(g)
			factors := h.Factor()
			o.let("m = factor(f*g)")
			o.claim("#m~ == %d && f*g == %v", len(factors.Factors), factors)
			o.claim("polisirreducible(f) == %d", map[bool]int{true: 1}[f.IsIrreducible()])
			if !factors.Poly().Equal(h) {
				t.Errorf("%v is not %v", factors, h)
			}
			if R.IsField() {
				o.claim("#[p | p <- m[,1], poldegree(p) == 1] == %d && [subst(f*g, x, r) | r <- %s] == 0*%[2]s", len(h.Roots()), gpList(h.Roots()))
			}
		}
	}
}

func TestFactorOverZ(t *testing.T) {
	for text, want := range map[string]string{
		"x^4 + 1":           "(x^4 + 1)",
		"-6x^3 + 6x":        "-6 * (x - 1) * x * (x + 1)",
		"(2x+3)^3(x^2-2)^2": "(2*x + 3)^3 * (x^2 - 2)^2",
		// Both split into quadratics or less modulo every prime.
		"(x^8 - 40x^6 + 352x^4 - 960x^2 + 576)(x^4 - 10x^2 + 1)": "(x^4 - 10*x^2 + 1) * (x^8 - 40*x^6 + 352*x^4 - 960*x^2 + 576)",
	} {
		if got := nt.Must(nt.Polynomial(nt.ZZ, text)).Factor().String(); got != want {
			t.Errorf("%s = %s, want %s", text, got, want)
		}
	}
	if n := len(nt.Must(nt.Polynomial(nt.ZZ, "x^120 - 1")).Factor().Factors); n != 16 {
		t.Errorf("x^120 − 1 has %d factors, not one for each of the 16 divisors", n)
	}
	roots := nt.Must(nt.Polynomial(nt.QQ, "x(3^80x - 2^200 - 1)^2(x + 10^50)(x^2 + 1)")).Roots()
	if len(roots) != 3 || !roots[0].Equal("-10^50") || !roots[1].IsZero() || !roots[2].Equal("(2^200 + 1)/3^80") {
		t.Errorf("got roots %v", roots)
	}
}

func TestRationalFunctionsAndSeriesAgreeWithGP(t *testing.T) {
	o, source := newOracle(t), rand.New(rand.NewPCG(3, 4))
	o.let("same(a, b) = a == b && serprec(a, x) == serprec(b, x)")
	for _, R := range []nt.Ring{nt.QQ, nt.Must(nt.GF(101)), nt.Must(nt.GF("29^2"))} {
		o.over(R)
		for range 10 {
			sample := func() nt.RatFunc { return samplePoly(R, 3, source).Div(samplePoly(R, 2, source)) }
			f, g := sample(), sample()
			o.let("f = one*(%v); g = one*(%v)", f, g)
			o.claim("f + g == %v && f/g == %v && f^-2 == %v", f.Add(g), f.Div(g), f.Pow(-2))
			o.claim("f' == %v && subst(f, x, g) == %v", f.Derivative(), f.Compose(g))
			if back := nt.Must(nt.RationalFunction(R, f.String())); !back.Equal(f) {
				t.Errorf("%v parses back as %v", f, back)
			}

			a := f.Div("x^2").Series(7)
			b := samplePoly(R, 8, source).Mul("x^2").Add("2x").Series(10)
			o.let("a = f/x^2 + O(x^7); b = one*(%v)", b)
			for expression, ours := range map[string]nt.Series{
				"a": nt.Must(nt.PowerSeries(R, a.String())), "a + b": a.Add(b), "a*b": a.Mul(b), "a/b": a.Div(b),
				"a^-3": a.Pow(-3), "a'": a.Derivative(), "a*x^5": a.Mul("x^5"), "b/x^3": b.Div("x^3"),
				"subst(a, x, b)": nt.Must(a.Compose(b)), "serreverse(b)": nt.Must(b.Reverse()),
				"exp(b)": nt.Must(b.Exp()), "log(1 + b)": nt.Must(b.Add(1).Log()), "intformal(b)": nt.Must(b.Integral()),
				"1 + b": nt.Must(b.Add(1).Pow(2).Sqrt()),
			} {
				o.claim("same(%s, %v)", expression, ours)
			}
		}
	}
}

func TestMultiPolyAgreesWithGP(t *testing.T) {
	o := newOracle(t)
	f := nt.Must(nt.MultiPolynomial(nt.QQ, "3x^2y - Ay^3/2 + (x - B)^3"))
	o.let("f = 3*x^2*y - A*y^3/2 + (x - B)^3")
	o.claim("f^3 == %v && f*(x - t) == %v", f.Pow(3), f.Mul("x - t"))
	o.claim("deriv(f, y) == %v && subst(f, x, y^2 + x) == %v", f.Derivative("y"), f.Subs("x", "y^2 + x"))
	o.claim("substvec(f, [x, y, A, B], [1, 2, 3, 1/5]) == %v", f.Eval(1, 2, 3, "1/5"))
	o.claim("divrem(f, y^2 - x^3 - A*x - B, y)[2] == %v", f.Mod("y^2 = x^3 + Ax + B", "y"))
	o.claim("polcoef(f, 2, x) == %v", f.CoeffIn("x", 2))
	o.claim("z^4*substvec(f, [x, y, A, B], [x, y, A, B]/z) == %v", f.Homogenize("z"))
}

func FuzzPolynomialsParseBack(f *testing.F) {
	for _, seed := range []string{"3x^2 - x/2", "(x+1)^5/(x+1)", "x² − z", "2^2^2^99", "1 + O(x^3)", "0x^2", "t^-1*t^3", "(z+1)^-2 x"} {
		f.Add(seed)
	}
	rings := []nt.Ring{nt.QQ, nt.Must(nt.GF("3^2")), nt.Must(nt.Qp(5, 4))}
	huge := func(c nt.Element) bool {
		return !c.Ring().IsFinite() && c.Rat().Num().BitLen()+c.Rat().Denom().BitLen() > 1<<16
	}
	f.Fuzz(func(t *testing.T, text string) {
		if len(text) > 24 {
			return
		}
		for _, R := range rings {
			// A few characters can ask for long work, which the stop button must end.
			stop, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
			host.Attach(host.Host{Context: stop})
			_, _ = R.Elem(text) // must not panic
			p, err := nt.Polynomial(R, text)
			host.Attach(host.Host{})
			cancel()
			if err != nil || p.Degree() > 100 || slices.ContainsFunc(p.Coeffs(), huge) {
				continue
			}
			if back, err := nt.Polynomial(R, p.String()); err != nil || !back.Equal(p) {
				t.Errorf("%q over %v is %v, which parses back as %v, %v", text, R, p, back, err)
			}
		}
	})
}

func TestFactorStepsAreTheWorking(t *testing.T) {
	source := rand.New(rand.NewPCG(13, 14))
	for _, F := range sampleRings()[2:] {
		f := samplePoly(F, 1, source).Pow(2)
		for _, degree := range []int{1, 1, 2, 2, 3, 3} {
			f = f.Mul(samplePoly(F, degree, source))
		}
		work, roots := nt.Must(f.FactorSteps()), nt.Must(f.RootsSteps())
		if work.Factorization.String() != f.Factor().String() || !work.SquareFree.Poly().Equal(f) || gpList(roots.Roots) != gpList(f.Roots()) {
			t.Errorf("the steps for %v end elsewhere:\n%v\n%v", f, work, roots)
		}
		for _, s := range work.Degrees {
			x := nt.Must(nt.Polynomial(F, "x"))
			if !x.PowMod(nt.ZZ.One().Mul(F.Order()).Pow(s.Degree), s.Poly).Equal(s.Power) || !s.Poly.GCD(s.Power.Sub(x)).Equal(s.GCD) {
				t.Errorf("wrong step %v", s)
			}
		}
		splits := 0
		for _, s := range roots.Splits {
			if s.Splits() && s.Poly.GCD(s.Test).Equal(s.GCD) {
				splits++
			}
		}
		if splits != len(roots.Roots)-1 {
			t.Errorf("%d splits for %d roots", splits, len(roots.Roots))
		}
	}
}
