package nt_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt"
)

func TestInterpolationGivesBackAPolynomial(t *testing.T) {
	source := rand.New(rand.NewPCG(13, 14))
	for _, R := range []nt.Ring{nt.ZZ, nt.QQ, nt.Must(nt.GF(101)), nt.Must(nt.GF("2^127 - 1")), nt.Must(nt.Zmod(101 * 103)), nt.Must(nt.Qp(101, 20))} {
		for _, n := range []int{1, 2, 7, 70} {
			f := nt.Must(samplePoly(nt.ZZ, n-1, source).ChangeRing(R))
			var xs, ys []nt.Element
			for _, i := range source.Perm(100)[:n] {
				x := R.Zero().Add(i - 50)
				xs, ys = append(xs, x), append(ys, f.Eval(x))
			}
			if g := nt.Must(nt.Interpolate(R, xs, ys)); !g.Equal(f) || g.Ring().String() != R.String() {
				t.Errorf("over %v: got %v, want %v", R, g, f)
			}
		}
	}
	newOracle(t).claim("polinterpolate([1/2, 3, -2/7], [5, 1/3, 0]) == %v", nt.Must(nt.Interpolate(nt.ZZ, []string{"1/2", "3", "-2/7"}, []string{"5", "1/3", "0"})))
}

// sampleMultiPoly returns a sum of so many random terms.
func sampleMultiPoly(R nt.Ring, variables string, degree, terms int, source *rand.Rand) nt.MultiPoly {
	text := "0"
	for range terms {
		text += fmt.Sprintf(" + (%v)", samplePoly(R, 0, source))
		for _, v := range variables {
			text += fmt.Sprintf("*%c^%d", v, source.IntN(degree+1))
		}
	}
	return nt.Must(nt.MultiPolynomial(R, text))
}

func TestResultantsInSeveralVariablesAgreeWithGP(t *testing.T) {
	o, source := newOracle(t), rand.New(rand.NewPCG(15, 16))
	for _, R := range []nt.Ring{nt.ZZ, nt.QQ, nt.Must(nt.GF(3)), nt.Must(nt.GF(101)), nt.Must(nt.GF(4)), nt.Must(nt.GF("29^2")), nt.Must(nt.Zmod(12))} {
		o.over(R)
		for _, shape := range []struct {
			variables     string
			degree, terms int
		}{{"x", 4, 4}, {"xy", 1, 3}, {"xy", 3, 3}, {"xy", 4, 12}, {"xyw", 2, 12}, {"xywt", 3, 3}} {
			for range 2 + 10*testenv.Level() {
				f := sampleMultiPoly(R, shape.variables, shape.degree, shape.terms, source)
				g := sampleMultiPoly(R, shape.variables, shape.degree, shape.terms, source)
				// gp's degrees in x are ours as long as nothing is reduced.
				if R.Degree() > 1 {
					o.let("f = simplify(one*(%v)); g = simplify(one*(%v))", f, g)
				} else {
					o.let("f = %v; g = %v", f, g)
				}
				o.claim("one*f*g == one*(%v) && one*f^3 == one*(%v)", f.Mul(g), f.Pow(3))
				if f.DegreeIn("x") > 0 && g.DegreeIn("x") > 0 {
					o.claim("one*polresultant(f, g, x) == one*(%v)", f.Resultant(g, "x"))
					o.claim("one*poldisc(f, x) == one*(%v)", f.Discriminant("x"))
				}
			}
		}
	}
	o.let("z = 'z")
	dense := nt.Must(nt.MultiPolynomial(nt.QQ, "(1 + x/2 - y + 3z)^9"))
	o.claim("(1 + x/2 - y + 3*z)^18 == %v", dense.Mul(dense))
	o.claim("poldisc(a*x^5 + b*x^4 + c*x^3 + d*x^2 + e*x + h) == %v", nt.Must(nt.MultiPolynomial(nt.ZZ, "a*x^5 + b*x^4 + c*x^3 + d*x^2 + e*x + h")).Discriminant("x"))
	o.claim("polresultant(x^2 - y, (x^2 - y)*(x + z)) == %v", nt.Must(nt.MultiPolynomial(nt.ZZ, "x^2 - y")).Resultant("(x^2 - y)*(x + z)", "x"))
	o.claim("y^3 == %v", nt.Must(nt.MultiPolynomial(nt.ZZ, "y")).Resultant("x^3 + z", "x"))
}

// Short and long arguments take different methods.
func TestLongSeriesAgreeWithGP(t *testing.T) {
	o, source := newOracle(t), rand.New(rand.NewPCG(17, 18))
	o.let("same(a, b) = a == b && serprec(a, x) == serprec(b, x)")
	for _, R := range []nt.Ring{nt.QQ, nt.Must(nt.GF(101)), nt.Must(nt.Zmod(101 * 103))} {
		o.over(R)
		for _, degree := range []int{0, 2, 45} {
			const n = 47
			sample := func() nt.Series {
				return nt.Must(samplePoly(nt.ZZ, degree, source).ChangeRing(R)).Mul("x^2").Add("2x").Series(n)
			}
			a, b := sample(), sample()
			o.let("a = one*(%v); b = one*(%v)", a, b)
			for expression, ours := range map[string]nt.Series{
				"a/b": a.Div(b), "1/(3 + b)": b.Add(3).Inv(), "(1 + a)^-5": a.Add(1).Pow(-5), "a^7": a.Pow(7),
				"subst(a, x, b)": nt.Must(a.Compose(b)), "subst(a, x, b^2)": nt.Must(a.Compose(b.Pow(2))), "serreverse(b)": nt.Must(b.Reverse()),
				"exp(b)": nt.Must(b.Exp()), "log(1 + b)": nt.Must(b.Add(1).Log()), "(1 + b)^(1/3)": nt.Must(b.Add(1).NthRoot(3)),
			} {
				o.claim("same(%s, %v)", expression, ours)
			}
		}
	}
}

func TestLongPolynomialsAgreeWithGP(t *testing.T) {
	o, source := newOracle(t), rand.New(rand.NewPCG(19, 20))
	for _, degree := range []int{1, 4, 30} {
		sample := func(degree int) nt.Poly { return samplePoly(nt.QQ, degree, source) }
		common, long := sample(2), sample(200)
		f, g := sample(degree).Mul(common), sample(degree+1).Mul(common)
		z := f.XGCD(g)
		o.let("f = %v; g = %v; h = %v; [u, v, d] = gcdext(f, g)", f, g, long)
		o.claim("[u, v, d]/pollead(d) == [%v, %v, %v]", z.U, z.V, z.GCD)
		o.claim("h %% f == %v && subst(h, x, -3/7) == %v", long.Mod(f), long.Eval("-3/7"))
		o.claim("subst(f, x, g) %% (x^7 - 3) == %v && subst(f, x, x/3 - 1) == %v", f.ComposeMod(g, "x^7 - 3"), f.Compose("x/3 - 1"))
		o.claim("lift(Mod(f, g + 1)^-2) == %v && (f/g^2)' == %v", f.PowMod(-2, g.Add(1)), f.Div(g.Pow(2)).Derivative())
	}
}

// Over rings that are neither Q nor finite fields, a method is right or refuses.
func TestPolynomialsOverOtherRings(t *testing.T) {
	quotient := func(R nt.Ring, h string) nt.Ring { return nt.Must(nt.QuotientRing(nt.Must(nt.Polynomial(R, h)))) }
	rings := []nt.Ring{
		nt.Must(nt.Zmod(7)), nt.Must(nt.Zmod(12)), nt.Must(nt.Zmod(101 * 103)), nt.Must(nt.Zmod("2^70")), nt.Must(nt.Qp(5, 30)),
		quotient(nt.ZZ, "i^2 + 1"), quotient(nt.QQ, "e^2"), quotient(nt.QQ, "e^2 - 1"), quotient(nt.Must(nt.GF(3)), "e^2 + 1"),
	}
	for _, R := range rings {
		source, answered := rand.New(rand.NewPCG(21, 22)), 0
		for range 6 {
			// Over Z everything is known, and whatever has no denominators there carries over.
			F, G := samplePoly(nt.ZZ, 4, source).Add("x^5"), samplePoly(nt.ZZ, 2, source).Add("x^3")
			in := func(f nt.Poly) nt.Poly { return nt.Must(f.ChangeRing(R)) }
			f, g := in(F).Add(R.Gen()), in(G)
			for name, holds := range map[string]func() bool{
				"QuoRem":       func() bool { q, r := f.QuoRem(g); return q.Mul(g).Add(r).Equal(f) && r.Degree() < 3 },
				"Mod":          func() bool { return in(F.Pow(9)).Mod(g).Equal(in(F.Pow(9).Mod(G))) },
				"PowMod":       func() bool { return f.PowMod(9, g).Equal(f.Pow(9).Mod(g)) },
				"inverse":      func() bool { return f.PowMod(-1, g).Mul(f).Mod(g).Equal(1) },
				"Compose":      func() bool { return f.Compose(g).Eval(R.Gen()).Equal(f.Eval(g.Eval(R.Gen()))) },
				"ComposeMod":   func() bool { return f.ComposeMod(f, g).Equal(f.Compose(f).Mod(g)) },
				"XGCD":         func() bool { z := f.XGCD(g); return z.U.Mul(f).Add(z.V.Mul(g)).Equal(z.GCD) && f.Mod(z.GCD).IsZero() },
				"Resultant":    func() bool { return in(F).Resultant(g).Equal(F.Resultant(G)) },
				"Discriminant": func() bool { return in(F.Mul(2)).Discriminant().Equal(F.Mul(2).Discriminant()) },
				"Factor":       func() bool { return f.Mul(g).Factor().Poly().Equal(f.Mul(g)) && !f.Mul(g).IsIrreducible() },
				"Sqrt":         func() bool { return nt.Must(f.Pow(2).Sqrt()).Pow(2).Equal(f.Pow(2)) },
				"Roots":        func() bool { return strings.Contains(fmt.Sprint(g.Mul("x").Roots()), "0") },
				"fraction":     func() bool { return f.Div(g).Mul(g).Equal(f) },
				"series":       func() bool { s := f.Mul("x").Add(1).Series(9); return s.Inv().Mul(s).Equal(1) },
				"exp":          func() bool { s := f.Mul("x").Series(5); return nt.Must(nt.Must(s.Exp()).Log()).Equal(s) },
				"reversion": func() bool {
					s := f.Mul("x^2").Add("x").Series(9)
					return nt.Must(s.Compose(nt.Must(s.Reverse()))).Equal("x")
				},
				"elimination": func() bool {
					return nt.Must(nt.MultiPolynomial(R, g)).Resultant("y - x^2", "x").Equal(nt.Must(nt.MultiPolynomial(nt.ZZ, G)).Resultant("y - x^2", "x"))
				},
			} {
				var right bool
				switch failure := failureOf(func() { right = holds() }); {
				case strings.Contains(failure, "runtime error") || strings.Contains(failure, "interface conversion"):
					t.Errorf("%s over %v: %s", name, R, failure)
				case failure == "" && !right:
					t.Errorf("%s is wrong over %v for %v and %v", name, R, f, g)
				case failure == "":
					answered++
				}
			}
		}
		if answered < 6*6 {
			t.Errorf("only %d questions were answered over %v", answered, R)
		}
	}
}
