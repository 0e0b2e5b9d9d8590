package nt_test

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/hasse-nt/hasse/nt"
)

var (
	rr = nt.Must(nt.RealField(50))
	cc = nt.Must(nt.ComplexField(50))
)

func realOf(x nt.Number) nt.Element    { return nt.Must(rr.Elem(x)) }
func complexOf(x nt.Number) nt.Element { return nt.Must(cc.Elem(x)) }

var shownNumber = regexp.MustCompile(`(- ?)?(\d+)(?:\.(\d+))?(?:e(-?\d+))?(\*I)?`)

// shows claims that each part of got is within 0.6 units of its last place of gp's value, and that the
// larger has at least so many digits. A part that is left out must be below the last place of the other.
func (o *oracle) shows(got fmt.Stringer, digits int, want string) {
	o.t.Helper()
	parts, most := shownNumber.FindAllStringSubmatch(got.String(), -1), 0
	claim := "my(v = " + want + "); 1"
	for _, m := range parts {
		mine, other, unit := "real", "imag", fmt.Sprintf("10^(0%s%s - %d)", map[bool]string{true: "+"}[m[4] != ""], m[4], len(m[3]))
		if m[5] != "" {
			mine, other = other, mine
		}
		claim += fmt.Sprintf(" && abs(%s(v) - (%s)) <= 0.6*%s", mine, strings.TrimSuffix(m[0], "*I"), unit)
		if len(parts) == 1 {
			claim += fmt.Sprintf(" && abs(%s(v)) <= 16*%s", other, unit)
		}
		most = max(most, len(strings.TrimLeft(m[2]+m[3], "0")))
	}
	if most < digits || len(parts) == 0 {
		o.t.Errorf("%s is shown as %.80v, with fewer than %d digits", want, got, digits)
	}
	o.claim("(() -> %s)()", claim)
}

type numericalFunction = func(nt.Number, ...nt.Option) (nt.Element, error)

var numericalFunctions = map[string]numericalFunction{
	"exp": nt.Exp, "log": nt.Log, "sqrt": nt.Sqrt, "arg": nt.Arg, "sin": nt.Sin, "cos": nt.Cos, "tan": nt.Tan,
	"sinh": nt.Sinh, "cosh": nt.Cosh, "tanh": nt.Tanh, "asin": nt.Asin, "acos": nt.Acos, "atan": nt.Atan,
	"asinh": nt.Asinh, "acosh": nt.Acosh, "atanh": nt.Atanh, "gamma": nt.Gamma, "lngamma": nt.LogGamma, "zeta": nt.Zeta,
}

const (
	nearPi   = "3141592653589793238462643383279502884197169399375105820974944592307816406286/10^75"
	nearZero = "1/2 + 14134725141734693790457251983562470270784257115699243175685567460149963429809/10^75*I"
)

// The points lie on the cuts, and beside zeros, poles and branch points.
func TestFunctionsShowOnlyRightDigits(t *testing.T) {
	o := newOracle(t)
	o.let("default(realprecision, 330)")
	for name, f := range numericalFunctions {
		for _, x := range []string{
			"1/3", "7/2", "-7/3", "-1/5", "3*I", "-3*I", "I/7", "2/3 + I/5", "-41/3 - 20*I", "1000/7", "1/10^70", "-1/10^70 + I/10^90",
			"1 + 1/10^70", "1 - 1/10^70", "-1 - 1/10^70", "2 + 1/10^70", "-4 + 1/10^70", "I + 1/10^70", "-3/2 - I/10^70", nearPi, nearPi + "/2", nearZero,
		} {
			if name == "arg" && !strings.ContainsAny(x[:1], "-I") && !strings.Contains(x, "I") {
				continue // it is exactly 0
			}
			want := fmt.Sprintf("%s((%s)*1.)", name, x)
			if name == "arg" && strings.Contains(x, "10^70") {
				want = fmt.Sprintf("arg(%s)", x)
			}
			got, err := f(x, nt.Digits(40))
			if err != nil {
				t.Errorf("%s: %v", want, err)
				continue
			}
			o.shows(got, 40, want)
			if rounded, err := f(complexOf(x)); err == nil && !rounded.IsZero() {
				o.shows(rounded, 0, want)
			} else if !strings.Contains(x, "10^7") {
				t.Errorf("%s of a rounded argument: %v, %v", want, rounded, err)
			}
		}
	}
}

func TestSpecialValuesAgreeWithGP(t *testing.T) {
	o := newOracle(t)
	o.let("default(realprecision, 330)")
	for want, got := range map[string]nt.Element{
		"exp(Pi*sqrt(163))":                     nt.Must(nt.Exp(rr.Pi().Mul(nt.Must(realOf(163).Sqrt())))),
		"sin(10^100)":                           nt.Must(nt.Sin("10^100", nt.Digits(50))),
		"gamma(10^6 + 1/3)":                     nt.Must(nt.Gamma(realOf("10^6 + 1/3"))),
		"gamma(1/2 + 1000*I)":                   nt.Must(nt.Gamma(complexOf("1/2 + 1000i"))),
		"lngamma(10^80 - 10^81*I)":              nt.Must(nt.LogGamma(complexOf("10^80 - 10^81*i"))),
		"zeta(-1001)":                           nt.Must(nt.Zeta(realOf(-1001))),
		"zeta(3)":                               nt.Must(nt.Zeta(realOf(3))),
		"zeta(4)":                               nt.Must(nt.Zeta(realOf(4))),
		"zeta(1/2 + 1000*I)":                    nt.Must(nt.Zeta(complexOf(0.5 + 1000i))),
		"eta(1/3 + I/10^4, 1)":                  nt.Must(nt.DedekindEta("1/3 + I/10^4", nt.Digits(50))),
		"eta(1000*I + 10^20, 1)":                nt.Must(nt.DedekindEta("1000*I + 10^20", nt.Digits(50))),
		"theta(exp(Pi*I*(1/3 + I/5)), Pi/7)":    nt.Must(nt.JacobiTheta(1, "1/7", complexOf("1/3 + I/5"))),
		"theta(exp(-Pi), Pi*(1 + 1/10^70))":     nt.Must(nt.JacobiTheta(1, "1 + 1/10^70", "I", nt.Digits(50))),
		"Pi^(1/4)/gamma(3/4)":                   nt.Must(nt.JacobiTheta(3, 0, cc.Gen())),
		"agm(1, 1/10^500)":                      nt.Must(nt.AGM(realOf(1), "1/10^500")),
		"agm(3, -1)":                            nt.Must(nt.AGM(realOf(3), -1)),
		"agm(1, -1 + 1/10^70)":                  nt.Must(nt.AGM(1, "-1 + 1/10^70", nt.Digits(50))),
		"2^(1/3)":                               realOf(2).Pow("1/3"),
		"(-8)^(2/3)":                            realOf(-8).Pow(big.NewRat(2, 3)),
		"I^I":                                   cc.Gen().Pow(cc.Gen()),
		"2^Pi":                                  nt.Must(nt.ZZ.Elem(2)).Pow(rr.Pi()),
		"(1 + 1/2^100)^(10^30)":                 realOf("1 + 1/2^100").Pow("10^30"),
		"(1/3)^(1234567/10^6)":                  realOf("1/3").Pow(1.234567),
		"abs(1/3 + I/7) + norm(2/3 + I) + 2*Pi": complexOf("1/3 + I/7").Abs().Add(complexOf("2/3 + I").Norm()).Add(cc.Pi().Trace()),
	} {
		o.shows(got, 50, strings.Replace(want, "(1 + 1/2^100)", "(1. + 1/2^100)", 1))
	}
	o.shows(nt.Must(nt.EllipticJ(complexOf("1/3 + I/5"))), 50, "ellj(1/3 + I/5)")
	o.shows(nt.Must(nt.EllipticJ("1/2 + 866025403784438646763723170753/10^30*I")), 30, "ellj(1/2 + 866025403784438646763723170753/10^30*I)")
	for k := 2; k < 70; k++ {
		o.shows(nt.Must(nt.Zeta(k, nt.Digits(4*k))), 4*k, fmt.Sprintf("zeta(%d)", k))
	}
	o.let("default(realprecision, 3100)")
	o.shows(nt.Must(nt.EllipticJ("0.1 + 1.2i", nt.Digits(3000))), 3000, "ellj(1/10 + 6/5*I)")
}

func TestNumbersOfEveryKindCombine(t *testing.T) {
	third, pi := nt.Must(nt.QQ.Elem("1/3")), nt.Must(nt.Pi(nt.Digits(10)))
	short := nt.Must(nt.RealField(5))
	x := nt.Must(short.Elem("1/3"))
	described := func(a nt.Element) string { return fmt.Sprint(a, " in ", a.Ring()) }
	for i, test := range []struct {
		got  any
		want string
	}{
		{described(third.Add(pi)), "3.474925987 in RealField(10)"},
		{pi.Add(third), "3.474925987"},
		{described(third.Mul(x)), "0.11111 in RealField(5)"},
		{described(x.Mul(third)), "0.11111 in RealField(5)"},
		{described(x.Add(cc.Gen())), "0.33333 + 1.0000*I in ComplexField(5)"},
		{described(cc.Gen().Add(x)), "0.33333 + 1.0000*I in ComplexField(5)"},
		{described(x.Sub(0.1).Mul(2i)), "0.46667*I in ComplexField(5)"},
		{described(x.Add("1.5e-3").Div(big.NewFloat(0.1))), "3.3483 in RealField(5)"},
		{described(nt.Must(nt.Log(x.Neg()))), "-1.0986 + 3.1416*I in ComplexField(5)"},
		{described(nt.Must(nt.Must(short.Elem(complexOf("I").Pow(2))).Exp())), "0.36788 in RealField(5)"},
		{nt.Must(nt.RealNumber(rr.Pi())), rr.Pi().String()},
		{nt.Must(nt.ComplexNumber(complexOf("1/3 - 2i"), nt.Digits(3))), "0.333 - 2.00*I"},
		{realOf(nt.Must(nt.Pi(nt.Digits(50)))), rr.Pi().String()},
		{len(realOf(pi).String()) < 16, "true"},
		{pi.Cmp(rr.Pi()), "0"},
		{[]bool{third.Equal(x), x.Equal("0.333333"), x.Equal("0.3333"), rr.Pi().Equal(math.Pi)}, "[true true false false]"},
		{[]int{third.Cmp(pi), rr.Pi().Cmp("22/7"), x.Neg().Sign(), x.Mul(3).Sub(1).Sign()}, "[-1 -1 -1 0]"},
		{[]*big.Int{x.Floor(), x.Neg().Floor(), x.Ceil(), x.Mul(3).Round(), realOf(-2.5).Round(), realOf(7).Floor()}, "[0 -1 1 1 -3 7]"},
		{[]any{third.Neg().Floor(), third.Neg().Ceil(), third.Mul("-15/2").Round(), third.Neg().Abs(), third.Im()}, "[-1 0 -3 1/3 0]"},
		{fmt.Sprintf("%.3f, %.1e, %v", rr.Pi(), complexOf("10 - I"), rr.Pi().Float64() == math.Pi), "3.142, 1.0e+01 - 1.0e+00i, true"},
		{nt.Must(nt.Polynomial(short, "x^2/3 - 1.5e10")), "0.33333*x^2 - 1.5000e10"},
		{nt.Must(nt.Polynomial(nt.ZZ, "x^2 - 1")).Eval(pi), "8.869604401"},
	} {
		if got := fmt.Sprint(test.got); got != test.want {
			t.Errorf("case %d is %s, not %s", i, got, test.want)
		}
	}
}

func TestNumericalRefusalsNameTheCause(t *testing.T) {
	one := realOf("1/3").Mul(3)
	for i, test := range []struct {
		want string
		f    func()
	}{
		{"from 1 to 1000000", func() { nt.Must(nt.RealField(0)) }},
		{"from 1 to 1000000", func() { nt.Must(nt.ComplexField(math.MaxInt)) }},
		{"pole", func() { nt.Must(nt.Gamma(-3)) }},
		{"pole", func() { nt.Must(nt.Gamma(one.Neg())) }},
		{"pole", func() { nt.Must(nt.Zeta(1)) }},
		{"pole", func() { nt.Must(nt.Zeta(one)) }},
		{"pole", func() { nt.Must(nt.Tan(rr.Pi().Div(2))) }},
		{"logarithm of 0", func() { nt.Must(nt.Log(0)) }},
		{"logarithm of 0", func() { nt.Must(nt.Atanh(1)) }},
		{"too few digits", func() { nt.Must(nt.Log(one.Sub(1))) }},
		{"too few digits", func() { nt.Must(nt.Sin(realOf("10^80/3"))) }},
		{"branch cut", func() { nt.Must(nt.Log(nt.Must(nt.Exp(cc.Pi().Mul(1i))))) }},
		{"too large", func() { nt.Must(nt.Exp("10^9")) }},
		{"too large", func() { nt.Must(nt.Gamma("10^9")) }},
		{"too large", func() { nt.Must(nt.Zeta("1/2 + 10^9*I")) }},
		{"too large", func() { realOf(3).Pow("10^30") }},
		{"too large", func() { realOf(2).Pow(1 << 27).Floor() }},
		{"too many digits", func() { nt.Must(nt.Gamma(nt.Must(nt.RealField(100_000)).Pi())) }},
		{"upper half-plane", func() { nt.Must(nt.DedekindEta(2)) }},
		{"too near a cusp", func() { nt.Must(nt.DedekindEta("I/10^20")) }},
		{"index of θ", func() { nt.Must(nt.JacobiTheta(5, 0, "I")) }},
		{"not a finite number", func() { realOf(math.NaN()) }},
		{"division by zero", func() { one.Div(one.Sub(1)) }},
		{"jumps within its error", func() { one.Floor() }},
		{"jumps within its error", func() { realOf("10^80/3").Round() }},
		{"approximate", func() { realOf("10^80/3").Lift() }},
		{"approximate", func() { nt.Must(nt.QQ.Elem(one)) }},
		{"approximate", func() { nt.Must(nt.Int(nt.Must(nt.Pi()))) }},
		{"is not real", func() { realOf(cc.Gen()) }},
		{"no order", func() { cc.Gen().Cmp(0) }},
		{"not a square", func() { nt.Must(one.Neg().Sqrt()) }},
		{"mixed rings", func() { one.Add(nt.Must(nt.GF(7)).One()) }},
		{"not an integer", func() { nt.QQ.One().Pow("1/2") }},
		{"may be rounded", func() { nt.QQ.One().Add(0.1) }},
		{"needs a rational, real or complex", func() { nt.Must(nt.GF(7)).One().Abs() }},
		{"give them exactly", func() { nt.Must(nt.Polynomial(rr, "(x - 1/3)^2")).Roots() }},
		{"leading coefficient", func() { nt.Must(nt.Polynomial(cc, []nt.Element{one, one, one.Sub(1)})).Roots() }},
		{"not 0", func() { nt.Must(nt.Must(nt.Polynomial(nt.QQ, 0)).RealRoots()) }},
		{"the limit is 10000", func() { nt.Must(nt.Must(nt.Polynomial(nt.QQ, "x^10001 - 2")).ComplexRoots()) }},
		{"not available over GF(7)", func() { nt.Must(nt.Polynomial(nt.Must(nt.GF(7)), "x")).CountRealRoots() }},
		{"needs a real number", func() { nt.Must(nt.ContinuedFraction("I")) }},
		{"are positive", func() { nt.Must(nt.ContinuedFraction([]int{1, 0, 2})) }},
		{"too few digits", func() { nt.Must(nt.BestApproximation(rr.Pi(), "10^40")) }},
		{"chance", func() { nt.Must(nt.RecognizeRational(rr.Pi())) }},
		{"chance", func() { nt.Must(nt.RecognizeRational(math.E)) }},
		{"chance", func() { nt.Must(nt.AlgDep(rr.Pi(), 6)) }},
	} {
		if got := failureOf(test.f); !strings.Contains(got, test.want) {
			t.Errorf("case %d fails with %q, want %q", i, got, test.want)
		}
	}
}

func TestNumericalWorkCanBeCancelled(t *testing.T) {
	for name, work := range map[string]func(nt.Option){
		"ζ": func(stop nt.Option) { nt.Must(nt.Zeta("1/3 + 10^5*I", nt.Digits(10000), stop)) },
		"roots": func(stop nt.Option) {
			nt.Must(nt.Must(nt.Polynomial(nt.ZZ, "x^10000 + x + 1")).ComplexRoots(stop))
		},
		"AlgDep": func(stop nt.Option) { nt.Must(nt.AlgDep(nt.Must(nt.RealField(10000)).Pi(), 150, stop)) },
	} {
		ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
		if err := failureOf(func() { work(nt.Context(ctx)) }); !strings.Contains(err, "deadline") {
			t.Errorf("%s ends with %v", name, err)
		}
		cancel()
	}
}

func TestRootsOfPolynomialsAgreeWithGP(t *testing.T) {
	o := newOracle(t)
	o.let("default(realprecision, 200)")
	for _, text := range []string{"x^5 - x - 1", "(x^2 - 2)^3*(3*x - 1)*(x^2 + x + 5)^2", "x^9 - 2*(10^20*x - 1)^2", "(x - 1)^2 + 1/10^120"} {
		f := nt.Must(nt.Polynomial(nt.QQ, text))
		reals, all := nt.Must(f.RealRoots(nt.Digits(60))), nt.Must(f.ComplexRoots(nt.Digits(60)))
		o.claim("[polsturm(%s), #polrootsreal(%[1]s), poldegree(%[1]s)] == [%d, %d, %d]", text, f.CountRealRoots(), len(reals), len(all))
		o.claim("polsturm(%s) == %d", text, len(nt.Must(f.RootsOver(rr))))
		for i, z := range reals {
			o.shows(z, 60, fmt.Sprintf("polrootsreal(%s)[%d]", text, i+1))
		}
		for i, z := range all {
			o.shows(z, 60, fmt.Sprintf("polroots(%s)[%d]", text, i+1))
		}
	}
	for i, z := range nt.Must(nt.Polynomial(cc, "x^4 + (1/3 + i)*x - 1/7")).Roots() {
		o.shows(z, 50, fmt.Sprintf("vecsort(polroots(x^4 + (1/3 + I)*x - 1/7), z -> abs(imag(z)))[%d]", i+1))
	}
	for i, x := range nt.Must(nt.Polynomial(rr, "x^3 - 7*x")).Add(rr.Pi()).Roots() {
		o.shows(x, 50, fmt.Sprintf("polrootsreal(x^3 - 7*x + Pi)[%d]", i+1))
	}
}

// An error ε in the coefficients moves a root of multiplicity m by about ε^(1/m), and its ball says so.
func TestRepeatedRootsKeepTheDigitsThatAreLeft(t *testing.T) {
	x := nt.Must(nt.Polynomial(cc, "x"))
	for _, size := range []string{"1/3", "10^55/3"} {
		lost := realOf(size).Sub(size)
		for m := 2; m <= 3; m++ {
			for centre := range 2 {
				for _, z := range nt.Must(x.Sub(centre).Pow(m).Add(x.Add(1).Mul(lost)).ComplexRoots()) {
					if !z.Equal(centre) || z.Equal(centre+1) {
						t.Errorf("(x − %d)^%d + %v·(x + 1) has the root %v", centre, m, lost, z)
					}
				}
			}
		}
	}
}

func TestContinuedFractionsAgreeWithGP(t *testing.T) {
	o := newOracle(t)
	o.let("default(realprecision, 3000)")
	R := nt.Must(nt.RealField(2000))
	for want, x := range map[string]nt.Element{"Pi": R.Pi(), "-exp(1)": nt.Must(R.One().Exp()).Neg(), "sqrt(2)/10^50": nt.Must(nt.Sqrt(R.One().Mul(2))).Div("10^50")} {
		c := nt.Must(nt.ContinuedFraction(x))
		last := c.Convergent(len(c.Terms) - 1)
		o.claim("%s == contfrac(%s)[1..%d] && %v", gpList(c.Terms), want, len(c.Terms), map[bool]int{false: 1}[c.Complete])
		o.claim("abs((%v)/(%s) - 1) < 1e-2000", last, want)
		o.claim("%v == bestappr(%s, 10^700)", nt.Must(nt.BestApproximation(x, "10^700")), want)
		if back := nt.Must(nt.ContinuedFraction(c.String())); back.String() != c.String() || !c.Convergents()[len(c.Terms)-1].Equal(last) {
			t.Errorf("%s: the text or the convergents differ", want)
		}
	}
	for _, q := range []string{"0", "-5", "-415/93", "3^2000/5^1000", "1/2^300"} {
		c := nt.Must(nt.ContinuedFraction(q))
		o.claim("%s == contfrac(%s) && %v == %[2]s", gpList(c.Terms), q, c.Convergent(len(c.Terms)-1))
		o.claim("%v == bestappr(%s, 50)", nt.Must(nt.BestApproximation(q, 50)), q)
	}
	// The next term is 7 or 6, as the number is below or above 22/7.
	if got := fmt.Sprint(nt.Must(nt.ContinuedFraction(realOf("22/7"))), nt.Must(nt.ContinuedFraction(realOf(2.75)))); got != "[3; …] [2; 1, 3]" {
		t.Errorf("22/7 and 2.75 are %s", got)
	}
}

func TestRecognition(t *testing.T) {
	for want, x := range map[string]nt.Number{
		"-1/12": nt.Must(nt.Zeta(-1)), "1/7": "0.142857143", "1/2": 0.5, "3/10": 0.30000000000000004, "0": rr.Zero(),
		"1/945": nt.Must(nt.Zeta(realOf(6))).Div(rr.Pi().Pow(6)), "22/7": "22/7", "1/3": nt.Must(nt.RealNumber("1/3")),
		"-262537412640768000": nt.Must(nt.EllipticJ(nt.Must(nt.Sqrt(complexOf(-163))).Add(1).Div(2))),
	} {
		if got, err := nt.RecognizeRational(x); got.String() != want {
			t.Errorf("%v is taken for %v, not %s: %v", x, got, want, err)
		}
	}
	C := nt.Must(nt.ComplexField(200))
	root := func(a, n int) nt.Element { return nt.Must(C.Elem(a)).Pow(big.NewRat(1, int64(n))) }
	for want, x := range map[string]nt.Number{
		"x^2 - 2": 1.4142135623731, "x^2 - x - 1": "1.6180339887", "3*x - 2": realOf("2/3"), "x": C.Zero(), "4*x^2 - 4*x + 37": "1/2 + 3i",
		"x^6 - 6*x^4 - 6*x^3 + 12*x^2 - 36*x + 1": root(2, 2).Add(root(3, 3)), "x^6 - x^5 + x^4 - x^3 + x^2 - x + 1": root(-1, 7),
		"10000000000*x^2 - 3":                               root(3, 2).Div(100_000),
		"x^3 + 3491750*x^2 - 5151296875*x + 12771880859375": nt.Must(nt.EllipticJ(root(-23, 2).Add(1).Div(2))),
	} {
		if got, err := nt.AlgDep(x, 8); got.String() != want {
			t.Errorf("%.30v is taken for a root of %v, not %s: %v", x, got, want, err)
		}
	}
	for k := range 60 {
		x := nt.Must(nt.Log(k+2, nt.Digits(10+k)))
		if f, err := nt.AlgDep(x, 1+k%6); err == nil {
			t.Errorf("log %d is taken for a root of %v", k+2, f)
		}
	}
}
