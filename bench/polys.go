package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/internal/gp"
	"github.com/hasse-nt/hasse/nt"
)

// A formula is a row of work on values that gp draws, and that both sides read from text.
type formula struct {
	name   string
	over   domain
	inputs string // the entries of a vector in gp, which are called f, g and h there
	times  int
	gp     string
	ours   func(R nt.Ring, inputs []string) func() any // reads the inputs, and returns the work
	check  string                                      // whether gp's result r agrees with ours, s; by default r == s
}

// A domain is a ring, and the gp code that makes its unit o.
type domain struct {
	name, gp string
	ring     func() nt.Ring
}

var (
	overZZ = domain{"Z", "o = 1", func() nt.Ring { return nt.ZZ }}
	overQQ = domain{"Q", "o = 1", func() nt.Ring { return nt.QQ }}
)

func overGF(name, p string) domain {
	return domain{"GF(" + name + ")", "o = Mod(1, " + p + ")", func() nt.Ring { return nt.Must(nt.GF(p)) }}
}

// gpFamilies defines the families from which gp draws.
const gpFamilies = `sd(n) = my(f = x); forprime(p = 2, prime(n), f = polresultant(subst(f, x, x - y), y^2 - p, y)); f;
num(b) = (1 + random(2^b))*(-1)^random(2);
rnd(d, b) = Pol(vector(d + 1, i, num(b)));
rat(d, b) = Pol(vector(d + 1, i, num(b)/(1 + random(12))));
rnd2(d, b) = sum(i = 0, d, subst(rnd(d - i, b), x, y)*x^i);
rnd3(d, b) = sum(i = 0, d, substvec(rnd2(d - i, b), [x, y], [y, z])*x^i);
setrand(1);
`

func runFormulas(t *table, rows ...[]formula) error {
	for _, row := range slices.Concat(rows...) {
		name := fmt.Sprintf("%s: %s", row.over.name, row.name)
		if row.times > 1 {
			name += fmt.Sprintf(", %d times", row.times)
		}
		if !t.wants(name) {
			continue
		}
		if err := row.measure(t, name); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
	}
	return nil
}

func (row formula) measure(t *table, name string) error {
	texts, err := gp.Run(gpFamilies + "foreach([" + row.inputs + "], f, print(f))")
	if err != nil {
		return err
	}
	var result any
	work := row.ours(row.over.ring(), texts)
	ours := cpuTime(func() {
		for range row.times {
			result = work()
		}
	})
	setup := row.over.gp
	for i, text := range texts {
		setup += fmt.Sprintf("; %c = o*(%s)", 'f'+i, text)
	}
	check := fmt.Sprintf("s = %v; %s", result, cmp.Or(row.check, "r == o*s"))
	theirs, agree, err := gpTime(setup, fmt.Sprintf("(() -> for(i = 2, %d, %s); %[2]s)()", row.times, row.gp), "(() -> "+check+")()")
	if err != nil {
		return err
	}
	if agree != "1" {
		return fmt.Errorf("gp's answer is not %.200v", result)
	}
	t.compare(name, ours, "gp", theirs, 1)
	return nil
}

// reading makes the work of a formula from a function of up to three values, which read makes from text.
func reading[T any](read func(R nt.Ring, text string) (T, error)) func(func(f, g, h T) any) func(nt.Ring, []string) func() any {
	return func(work func(f, g, h T) any) func(nt.Ring, []string) func() any {
		return func(R nt.Ring, texts []string) func() any {
			var v [3]T
			for i, text := range texts {
				v[i] = nt.Must(read(R, text))
			}
			return func() any { return work(v[0], v[1], v[2]) }
		}
	}
}

var (
	onElements  = reading(func(R nt.Ring, text string) (nt.Element, error) { return R.Elem(text) })
	onPolys     = reading(func(R nt.Ring, text string) (nt.Poly, error) { return nt.Polynomial(R, text) })
	onFractions = reading(func(R nt.Ring, text string) (nt.RatFunc, error) { return nt.RationalFunction(R, text) })
	onMultis    = reading(func(R nt.Ring, text string) (nt.MultiPoly, error) { return nt.MultiPolynomial(R, text) })
	onSeries    = reading(nt.PowerSeries)
)

// A vector prints as gp reads it.
type vector []nt.Element

func (v vector) String() string {
	texts := make([]string, len(v))
	for i, x := range v {
		texts[i] = x.String()
	}
	return "[" + strings.Join(texts, ", ") + "]"
}

func init() {
	suites["factor"] = func(t *table) error { return runFormulas(t, factorings()) }
	suites["polys"] = func(t *table) error {
		word, long := overGF("2⁶¹ − 1", "2^61 - 1"), overGF("2²⁵⁵ − 19", "2^255 - 19")
		return runFormulas(t,
			polyRows(overZZ, "rnd", 5, 10, 1000), polyRows(overZZ, "rnd", 100, 60, 1), polyRows(overQQ, "rat", 5, 10, 1000), polyRows(overQQ, "rat", 50, 20, 1),
			polyRows(word, "rnd", 5, 60, 1000), polyRows(word, "rnd", 300, 60, 1), polyRows(long, "rnd", 30, 250, 10), specialRows(),
			fractionRows(overQQ, 3, 100), fractionRows(overQQ, 30, 1), fractionRows(word, 3, 100), fractionRows(word, 100, 1),
			numberFieldRows("x^3 - 2", 8), numberFieldRows("x^3 - 2", 200), numberFieldRows("x^8 - 3*x^5 + x^2 + 7*x - 1", 8), numberFieldRows("x^20 - x - 1", 8))
	}
	suites["series"] = func(t *table) error {
		word := overGF("2⁶¹ − 1", "2^61 - 1")
		return runFormulas(t, seriesRows(overQQ, 15, 15, 100), seriesRows(overQQ, 100, 100, 1), seriesRows(overQQ, 2, 200, 1),
			seriesRows(word, 15, 15, 100), seriesRows(word, 300, 300, 1))
	}
	suites["multipolys"] = func(t *table) error { return runFormulas(t, multiRows(overZZ), multiRows(overGF("10007", "10007"))) }
	suites["padics"] = func(t *table) error {
		return runFormulas(t, padicRows(7, 20, 1000), padicRows(2, 100, 1000), padicRows(7, 1000, 10), padicRows(7, 50000, 1))
	}
}

// degreeSquares prints a sum that tells factorisations of one polynomial apart.
type degreeSquares nt.PolyFactorization

func (z degreeSquares) String() string {
	sum := 0
	for _, f := range z.Factors {
		sum += f.Poly.Degree() * f.Poly.Degree()
	}
	return fmt.Sprint(sum)
}

func factorings() []formula {
	row := func(over domain, name, input string, times int) formula {
		return formula{"factor " + name, over, input, times, "factor(f)",
			onPolys(func(f, _, _ nt.Poly) any { return degreeSquares(f.Factor()) }), "norml2(apply(poldegree, r[, 1])) == s"}
	}
	two := overGF("2", "2")
	return []formula{
		row(two, "x¹⁰⁰⁰⁰ + x³ + 1", "x^10000 + x^3 + 1", 1),
		row(two, "a dense one of degree 10⁴", "x^10000 + rnd(9999, 9)", 1),
		row(two, "one of degree 100", "x^100 + rnd(99, 9)", 100),
		row(overGF("101", "101"), "one of degree 8", "x^8 + rnd(7, 20)", 100),
		row(overGF("3", "3"), "one of degree 100", "x^100 + rnd(99, 20)", 10),
		row(overGF("2⁶¹ − 1", "2^61 - 1"), "one of degree 100", "rnd(100, 60)", 1),
		row(overZZ, "Swinnerton-Dyer, degree 64", "sd(6)", 1),
		row(overZZ, "Swinnerton-Dyer at x + 1, degree 64", "subst(sd(6), x, x + 1)", 1),
		row(overZZ, "Swinnerton-Dyer at x + 1, degree 128", "subst(sd(7), x, x + 1)", 1),
		row(overZZ, "x²⁴⁰ − 1", "x^240 - 1", 1),
		row(overZZ, "(x + 1)¹²⁰ − 1", "(x + 1)^120 - 1", 1),
		row(overZZ, "a quartic", "rnd(4, 8)", 100),
		row(overZZ, "two cubics", "rnd(3, 8)*rnd(3, 8)", 100),
		row(overZZ, "three of degree 10", "prod(j = 1, 3, rnd(10, 30))", 10),
		row(overZZ, "one of degree 100", "rnd(100, 30)", 1),
		row(overZZ, "two of degree 250", "rnd(250, 100)*rnd(250, 100)", 1),
		row(overZZ, "two quintics of 10⁴ bits", "rnd(5, 10^4)*rnd(5, 10^4)", 1),
		row(overZZ, "(x − 1)(x − 2)…(x − 100)", "prod(i = 1, 100, x - i)", 1),
		row(overZZ, "ψ₁₅ of [0,−1,1,0,0]", "elldivpol(ellinit([0, -1, 1, 0, 0]), 15)", 1),
	}
}
