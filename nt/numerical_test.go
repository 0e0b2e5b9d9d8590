package nt_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt"
)

// The printed digits are checked, on an equation that is neither integral nor minimal.
func TestNumericalResultsAgreeWithGP(t *testing.T) {
	o := newOracle(t)
	E := nt.Must(overQ(0, 1, 1, -2, 0).ChangeCoordinates("3/2", "1/3", 1, 2))
	P := nt.Must(E.SearchPoints(1000))[0]
	digits := nt.Digits(50)
	w := nt.Must(E.Periods(digits))
	o.let("default(realprecision, 70)")
	o.let("E = ellinit(%s); P = [%v, %v]", gpList(E.AInvariants()), P.X(), P.Y())
	for want, got := range map[string]any{
		"E.omega[1]":               w.Omega1,
		"I*abs(E.omega[2])":        w.Omega2,
		"ellheight(E, P)":          nt.Must(P.Height(digits)),
		"ellwp(E, 0.3 + I/7)":      nt.Must(E.WeierstrassP("0.3 + i/7", digits)),
		"ellwp(E, 1000.25, 1)[2]":  nt.Must(E.WeierstrassPPrime(1000.25, digits)),
		"ellwp(E, 1e-40)":          nt.Must(E.WeierstrassP("1.0e-40", digits)),
		"P[1] + E.b2/12":           nt.Must(E.WeierstrassP(nt.Must(P.EllipticLog(nt.Digits(55))), digits)),
		"E.j":                      nt.Must(nt.EllipticJ(w.Tau, digits)),
		"ellj(0.1 + 0.01*I)":       nt.Must(nt.EllipticJ(0.1+0.01i, digits)),
		"lfun(E, 1/2 + 3*I)":       nt.Must(E.L("1/2 + 3I", digits)),
		"lfun(E, 1, 4)":            nt.Must(E.LDerivative(1, 4, digits)),
		"lfun(E, 1, 2)/2":          nt.Must(E.LeadingTerm(digits)).Coefficient,
		"sqrt(-Pi/3 + 1e-20)*1e60": nt.Must(nt.ComplexNumber(nt.Must(nt.Pi(digits)), digits)).Div(-3).Add(1e-20).Sqrt().Mul("10^60"),
	} {
		o.claim("abs((%v)/(%s) - 1) < 1e-48", got, want)
	}
	o.claim("%v == ellwp(E, z + O(z^30)) + O(z^15)", nt.Must(E.WeierstrassSeries(15)))
	o.claim("(%v)*Mod(1, 131) == ellwp(ellinit([1, 23]), z + O(z^30)) + O(z^12)",
		nt.Must(nt.Must(nt.EllipticCurve(nt.Must(nt.GF(131)), 1, 23)).WeierstrassSeries(12)))
}

// Each result must be right in all the digits that it prints, and keep at least so many.
func TestElementaryFunctionsAgreeWithGP(t *testing.T) {
	o := newOracle(t)
	o.let("default(realprecision, 200)")
	check := func(got fmt.Stringer, least int, want string, args ...any) {
		mantissa, _, _ := strings.Cut(got.String(), "e")
		digits := len(strings.TrimLeft(strings.ReplaceAll(mantissa, ".", ""), "-0"))
		o.claim("%d >= %d && abs((%v)/(%s) - 1) < 10^(1 - %[1]d)", digits, least, got, fmt.Sprintf(want, args...))
	}
	for _, text := range []string{"1/3", "2", "163/7", "1001/1000", "1/10^40", "1000000/3"} {
		x := nt.Must(nt.RealNumber(text))
		blurred := x.Add(x.Mul("10^25")).Sub(x.Mul("10^25"))
		for least, x := range map[int]nt.Real{30: x, 5: blurred} {
			check(x.Exp(), least, "exp(%s)", text)
			check(x.Neg().Exp(), least, "exp(-%s)", text)
			check(x.Log(), least, "log(%s)", text)
			check(x.Neg().Pow(7), least, "(-%s)^7", text)
			check(x.Pow(-1000), least-5, "(%s)^-1000", text)
		}
	}
	z := nt.Must(nt.ComplexNumber("1/3 - 22i/7"))
	o.claim("abs((%v)/exp(1/3 - 22*I/7) - 1) < 1e-29 && abs((%v)/(1/3 - 22*I/7)^-5 - 1) < 1e-29", z.Exp(), z.Pow(-5))
	zero := nt.Must(nt.RealNumber(0))
	o.claim("[%v, %v, %v, %v] == [1, 1, 0, 0]", zero.Exp(), zero.Pow(0), zero.Pow(1e6), nt.Must(nt.RealNumber(1)).Log())
	huge := nt.Must(nt.RealNumber("10^70/3"))
	for want, f := range map[string]func(){
		"Log needs a positive number": func() { zero.Log() },
		"too large for Exp":           func() { huge.Exp() },
		"too few digits for Exp":      func() { huge.Sub(huge).Exp() },
		"out of range":                func() { huge.Pow(1e6) },
		"division by zero":            func() { zero.Pow(-1) },
	} {
		if got := failureOf(f); !strings.Contains(got, want) {
			t.Errorf("got the failure %q, want %q", got, want)
		}
	}
}

func TestDisplayHasOnlyCertainDigits(t *testing.T) {
	third := nt.Must(nt.RealNumber("1/3", nt.Digits(10)))
	root := func(d int) nt.Complex { return nt.Must(nt.ComplexNumber(d)).Sqrt() }
	E := overQ(0, 1, 1, -2, 0)
	for want, got := range map[string]any{
		"0.3333333333":                     third,
		"0.333":                            fmt.Sprintf("%.3f", third),
		"1728.00000000000000000000000000":  nt.Must(nt.EllipticJ("i")),
		"-262537412640768000.000000000000": nt.Must(nt.EllipticJ(root(-163).Add(1).Div(2))),
		"0":                                nt.Must(E.L(-3)),
		"0.500 - 2.00*I":                   nt.Must(nt.ComplexNumber("0.5 + 2/i", nt.Digits(3))),
		"<unset>":                          nt.Real{},
	} {
		if fmt.Sprint(got) != want {
			t.Errorf("got %v, want %s", got, want)
		}
	}
	for _, zero := range []any{nt.Must(E.L(1)), third.Mul(3).Sub(1), nt.Must(nt.EllipticJ(root(-3).Add(1).Div(2)))} {
		if !strings.HasPrefix(fmt.Sprint(zero), "0e-") {
			t.Errorf("%v is not shown as lost in its error", zero)
		}
	}
	if cancelled := third.Add(1e20).Sub(1e20).String(); !strings.HasPrefix(cancelled, "0.3") || len(cancelled) > 6 {
		t.Errorf("after cancellation: %s", cancelled)
	}
	if third.Near("0.3333334") || !third.Near("1/3") || !strings.Contains(failureOf(func() { third.Div(third.Sub(third)) }), "division by zero") {
		t.Error("Near or Div ignores the error")
	}
}

// gp's generators and ellbsd give Sha independently. Multiples of the generators,
// moved by torsion, must be divided back to them.
func TestBSDAgreesWithTheTables(t *testing.T) {
	script := fmt.Sprintf(`show(C) = {my(E = ellinit(C[2]), G = C[3], T = elltors(E)[3], r = #G, k = [2, 3, 5, 7, 6, 4][1 + random(6)]);
			print1(C[2], ";", round(ellanalyticrank(E)[2]/r!/ellbsd(E)/matdet(ellheightmatrix(E, G))));
			for(i = 1, r, my(P = ellmul(E, elladd(E, G[i], if(i < r, G[r], [0])), if(ellheight(E, G[i]) < 9, k, 1)));
				print1(";", elladd(E, P, if(#T, T[1], [0]))[1])); print()};
		i = 0; forell(C, 1, 1000, if(i++ %% %d == 0, show(C)));
		foreach(["66b3", "389a1", "571a1", "681b1", "5077a1"], name, show(ellsearch(name)))`, []int{150, 15, 1}[testenv.Level()])
	for _, line := range testenv.GP(t, script) {
		fields := strings.Split(line, ";")
		E := overQ(fields[0])
		var points []nt.Point
		for _, x := range fields[2:] {
			points = append(points, nt.Must(E.LiftX(x)))
		}
		f, err := E.BSD(nt.KnownPoints(points...))
		if err != nil || !f.AnalyticSha.Near(fields[1]) || len(f.AnalyticSha.String()) < 30 {
			t.Errorf("%s: %v\n%v", line, err, f)
		}
	}
	for _, equation := range []string{"[0,0,1,-7,6]", "[1,-1,0,-79,289]", "[0,0,0,-37^2,0]", "[0,0,0,-1/16,1/256]"} {
		if f, err := overQ(equation).BSD(); err != nil || !f.AnalyticSha.Near(1) {
			t.Errorf("%s, with no points given: %v\n%v", equation, err, f)
		}
	}
}

// On y² = x³ + ax + 1, twice (0, 1) has x = a²/4, so its logarithm is 2/a to many digits.
func TestEllipticLogNearZero(t *testing.T) {
	for _, k := range []int{50, 150, 300} {
		E := overQ(fmt.Sprintf("10^%d", k), 1)
		P := nt.Must(E.Point(0, 1)).Double()
		if got, want := nt.Must(P.EllipticLog(nt.Digits(5))).String(), fmt.Sprintf("2.0000e-%d", k); got != want {
			t.Errorf("the logarithm is %s, not %s", got, want)
		}
		if z := nt.Must(P.Neg().EllipticLog()); !z.Near(nt.Must(E.Periods()).Omega1) {
			t.Errorf("the logarithm of −P is %v", z)
		}
	}
}

func TestSearchReachesASmallRootBesideLargeOnes(t *testing.T) {
	for k := 30; k < 60; k++ {
		E := overQ(fmt.Sprintf("y^2 = (x - 4)(x - 10^%d - 7)(x - 3*10^%[1]d - 1)", k))
		if got := fmt.Sprint(nt.Must(E.SearchPoints(100))); got != "[(4, 0)]" {
			t.Errorf("with roots near 10^%d the search finds %s", k, got)
		}
	}
}

func TestRealsNeitherOverflowNorUnderflow(t *testing.T) {
	for _, start := range []string{"10^1000000", "10^-1000000"} {
		x := nt.Must(nt.RealNumber(start))
		if failure := failureOf(func() {
			for range 12 {
				x = x.Mul(x)
			}
		}); !strings.Contains(failure, "too large or too small") {
			t.Errorf("squaring %s ends with %q", start, failure)
		}
	}
}

// The value is L′(−5)·10⁻ᵏ, by gp's lfun.
func TestLBesideATrivialZero(t *testing.T) {
	E := overQ("[0,-1,1,-10,-20]")
	for _, k := range []int{20, 30, 100, 1000} {
		for digits, mantissa := range map[int]string{3: "-3.98", 15: "-3.97861210485731"} {
			if got, want := nt.Must(E.L(fmt.Sprintf("-5 + 1/10^%d", k), nt.Digits(digits))).String(), fmt.Sprintf("%se%d", mantissa, 1-k); got != want {
				t.Errorf("L(-5 + 10^-%d) is %s, not %s", k, got, want)
			}
		}
	}
	if _, err := E.L("-5 + 1/10^5000"); err == nil || !strings.Contains(err.Error(), "of the zero at -5") {
		t.Errorf("nearer still: %v", err)
	}
}

// An error as large as a period leaves nothing of the value, though a step of that size may not change it.
func TestArgumentsWithTooFewDigitsAreRefused(t *testing.T) {
	E := overQ("[0,-1,1,-10,-20]")
	rounded := func(z string) nt.Complex { return nt.Must(nt.ComplexNumber(z)) }
	for name, f := range map[string]func(){
		"j":                    func() { nt.Must(nt.EllipticJ(rounded("10^50/3 + I"))) },
		"j near the real axis": func() { nt.Must(nt.EllipticJ(rounded("10^38/3 + I/1024"))) },
		"℘":                    func() { nt.Must(E.WeierstrassP(rounded("10^50/3 + I/3"))) },
		"L":                    func() { nt.Must(E.L(rounded("10^42/3").Sub("10^42/3 + 3"))) },
	} {
		if failure := failureOf(f); !strings.Contains(failure, "too few digits") {
			t.Errorf("%s ends with %q", name, failure)
		}
	}
	shifted := nt.Must(E.ChangeCoordinates(1, "10^100", 0, 0)) // large coefficients, the same lattice
	if got, want := nt.Must(shifted.WeierstrassP(rounded("1/3"))), nt.Must(E.WeierstrassP("1/3")); got.String() != want.String() {
		t.Errorf("℘(1/3) is %v, not %v", got, want)
	}
	if j := nt.Must(nt.EllipticJ(rounded("10^20/3 + I"))); !strings.HasPrefix(j.String(), "260.443286924182") {
		t.Errorf("j(1/3 + i) is %v", j)
	}
}
