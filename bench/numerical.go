package main

import (
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"strings"

	"github.com/hasse-nt/hasse/nt"
)

func init() { suites["numerical"] = numerical }

func numerical(t *table) error {
	races := []race{{
		name: "j(τ) to 10,000 digits",
		ours: func() string {
			return leadingDigits(nt.Must(nt.EllipticJ("0.1 + 1.2i", nt.Digits(10000))).Complex128())
		},
		setup: "default(realprecision, 10000)", work: "ellj(0.1 + 1.2*I)", answer: gpLeadingDigits,
	}}
	for _, digits := range []int{38, 1000, 3000, 10000} {
		for _, r := range functionRaces(digits) {
			// At 10,000 digits these take each side many seconds, so they stop at 3000.
			slow := strings.HasPrefix(r.name, "gamma") || strings.HasPrefix(r.name, "zeta")
			if digits <= 1000 || slow == (digits == 3000) {
				races = append(races, r)
			}
		}
	}
	return runCurveRaces(t, races, rootRaces(), recognitionRaces())
}

// gpLeadingDigits is leadingDigits of r.
const gpLeadingDigits = "(s -> round(s*10^(8 - floor(log(s)/log(10)))))(abs(real(r)) + 2*abs(imag(r)))"

func leadingDigits(z complex128) string {
	s := math.Abs(real(z)) + 2*math.Abs(imag(z))
	return fmt.Sprintf("%.0f", s*math.Pow(10, 8-math.Floor(math.Log10(s))))
}

// functionRaces take arguments that fill their precision. Each side remembers its constants.
func functionRaces(digits int) (races []race) {
	R, C := nt.Must(nt.RealField(digits)), nt.Must(nt.ComplexField(digits))
	x, y := R.Pi().Div(5), nt.Must(nt.Sqrt(R.One().Mul(7)))
	z, w := C.Gen().Mul(y).Div(2).Add(x), C.Gen().Mul(x).Add(y)
	setup := fmt.Sprintf("default(realprecision, %d); x = Pi/5; y = sqrt(7); z = x + I*y/2; w = y + I*x", digits)
	add := func(work string, calls int, ours func() nt.Element) {
		if digits < 1000 {
			calls *= 100
		}
		races = append(races, race{
			name: fmt.Sprintf("%s to %d digits, %d times", work, digits, calls),
			ours: func() string {
				for range calls - 1 {
					ours()
				}
				return leadingDigits(ours().Complex128())
			},
			setup: setup, work: fmt.Sprintf("if(1, for(i = 2, %d, %s); %[2]s)", calls, work), answer: gpLeadingDigits,
		})
	}
	add("x*y + x", 100, func() nt.Element { return x.Mul(y).Add(x) })
	add("z*w + z", 100, func() nt.Element { return z.Mul(w).Add(z) })
	add("x/y", 100, func() nt.Element { return x.Div(y) })
	add("z/w", 100, func() nt.Element { return z.Div(w) })
	add("x^y", 1, func() nt.Element { return x.Pow(y) })
	for _, f := range []struct {
		name string
		ours func(nt.Number, ...nt.Option) (nt.Element, error)
	}{{"sqrt", nt.Sqrt}, {"exp", nt.Exp}, {"log", nt.Log}, {"sin", nt.Sin}, {"tan", nt.Tan}, {"atan", nt.Atan}, {"asin", nt.Asin}, {"gamma", nt.Gamma}, {"zeta", nt.Zeta}} {
		add(f.name+"(x)", 1, func() nt.Element { return nt.Must(f.ours(x)) })
		add(f.name+"(z)", 1, func() nt.Element { return nt.Must(f.ours(z)) })
	}
	add("zeta(3)", 1, func() nt.Element { return nt.Must(nt.Zeta(R.One().Mul(3))) })
	add("agm(x, y)", 1, func() nt.Element { return nt.Must(nt.AGM(x, y)) })
	add("agm(z, w)", 1, func() nt.Element { return nt.Must(nt.AGM(z, w)) })
	add("eta(z, 1)", 1, func() nt.Element { return nt.Must(nt.DedekindEta(z)) })
	add("theta(exp(Pi*I*z), Pi*x)", 1, func() nt.Element { return nt.Must(nt.JacobiTheta(1, x, z)) })
	add("ellj(z)", 1, func() nt.Element { return nt.Must(C.Elem(nt.Must(nt.EllipticJ(z)))) })
	return races
}

func rootRaces() (races []race) {
	x := nt.Must(nt.Polynomial(nt.ZZ, "x"))
	dense := func(n int) (nt.Poly, string) {
		c := make([]int, n+1)
		for k := range c {
			c[k] = (k*k*k+7*k+1)%1009 - 504
		}
		return nt.Must(nt.Polynomial(nt.ZZ, c)), fmt.Sprintf("sum(k = 0, %d, ((k^3 + 7*k + 1)%%1009 - 504)*x^k)", n)
	}
	add := func(name string, digits int, f nt.Poly, gp string) {
		setup, name := fmt.Sprintf("default(realprecision, %d); f = %s", digits, gp), fmt.Sprintf("%s, to %d digits", name, digits)
		total := func(roots []nt.Element) string {
			sum := 1.0
			for _, z := range roots {
				sum += cmplx.Abs(z.Complex128())
			}
			return leadingDigits(complex(sum, 0))
		}
		const answer = "r = 1 + normlp(r, 1); " + gpLeadingDigits
		races = append(races,
			race{name: "complex roots of " + name, setup: setup, work: "polroots(f)", answer: answer,
				ours: func() string { return total(nt.Must(f.ComplexRoots(nt.Digits(digits)))) }},
			race{name: "real roots of " + name, setup: setup, work: "polrootsreal(f)", answer: answer,
				ours: func() string { return total(nt.Must(f.RealRoots(nt.Digits(digits)))) }})
		if digits < 1000 {
			races = append(races, race{name: "count the real roots of " + name, setup: setup, work: "polsturm(f)", answer: "r",
				ours: func() string { return fmt.Sprint(f.CountRealRoots()) }})
		}
	}
	for _, size := range [][2]int{{5, 38}, {100, 38}, {300, 38}, {21, 1000}, {5, 10000}} {
		f, gp := dense(size[0])
		add(fmt.Sprint("a polynomial of degree ", size[0]), size[1], f, gp)
	}
	wilkinson := x.Pow(0)
	for k := range 50 {
		wilkinson = wilkinson.Mul(x.Sub(k + 1))
	}
	add("(x − 1)⋯(x − 50) + 1", 38, wilkinson.Add(1), "prod(k = 1, 50, x - k) + 1")
	const mignotte = "x^40 - 2*(1000*x - 1)^2"
	add("x⁴⁰ − 2(1000x − 1)²", 38, nt.Must(nt.Polynomial(nt.ZZ, mignotte)), mignotte)
	return races
}

func recognitionRaces() (races []race) {
	for _, digits := range []int{38, 1000, 10000} {
		pi, k := nt.Must(nt.RealField(digits)).Pi(), digits*3/4
		races = append(races, race{
			name:  fmt.Sprintf("continued fraction of π to %d digits", digits),
			ours:  func() string { return nt.Must(nt.ContinuedFraction(pi)).Terms[k].String() },
			setup: fmt.Sprintf("default(realprecision, %d); x = Pi", digits), work: "contfrac(x)", answer: fmt.Sprintf("r[%d]", k+1),
		})
	}
	for _, size := range [][3]int{{2, 2, 38}, {3, 4, 200}, {5, 6, 1000}} {
		m, n, R := int64(size[0]), int64(size[1]), nt.Must(nt.RealField(size[2]))
		x := R.One().Mul(2).Pow(big.NewRat(1, m)).Add(R.One().Mul(3).Pow(big.NewRat(1, n)))
		races = append(races, race{
			name:  fmt.Sprintf("recognise a number of degree %d from %d digits", m*n, size[2]),
			ours:  func() string { return nt.Must(nt.AlgDep(x, int(m*n))).Eval(1).String() },
			setup: fmt.Sprintf("default(realprecision, %d); y = 2^(1/%d) + 3^(1/%d)", size[2], m, n),
			work:  fmt.Sprintf("algdep(y, %d)", m*n), answer: "subst(r, x, 1)",
		})
	}
	return races
}
