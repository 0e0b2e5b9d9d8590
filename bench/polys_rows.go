package main

import (
	"fmt"
	"strings"

	"github.com/hasse-nt/hasse/nt"
)

// polyRows draws from one of gpFamilies. In its inputs, P stands for a new polynomial of degree n.
func polyRows(over domain, family string, n, bits, times int) []formula {
	row := func(name, inputs, gp string, ours func(f, g, h nt.Poly) any) formula {
		inputs = strings.NewReplacer("P", fmt.Sprintf("%s(%d, %d)", family, n, bits), "N", fmt.Sprint(n)).Replace(inputs)
		return formula{name: fmt.Sprintf("%s, degree %d", name, n), over: over, inputs: inputs, times: times, gp: gp, ours: onPolys(ours)}
	}
	checked := func(row formula, check string) formula {
		row.check = check
		return row
	}
	points := make([]int, n+1)
	for i := range points {
		points[i] = i + 1
	}
	roots := "Set(nfroots(, f))"
	if over.gp != overZZ.gp {
		roots = "polrootsmod(f)~"
	}
	return []formula{
		row("sum", "P, P", "f + g", func(f, g, _ nt.Poly) any { return f.Add(g) }),
		row("product", "P, P", "f*g", func(f, g, _ nt.Poly) any { return f.Mul(g) }),
		row("fifth power", "P", "f^5", func(f, _, _ nt.Poly) any { return f.Pow(5) }),
		row("derivative", "P", "f'", func(f, _, _ nt.Poly) any { return f.Derivative() }),
		row("value", "P", "subst(f, x, 12345)", func(f, _, _ nt.Poly) any { return f.Eval(12345) }),
		row("remainder", "P*P, P", "f % g", func(f, g, _ nt.Poly) any { return f.Mod(g) }),
		row("exact quotient", "(c = P)*P, c", "f \\ g", func(f, g, _ nt.Poly) any { return f.Quo(g) }),
		row("composition with a cubic", "P, x^3 - 2*x + 5", "subst(f, x, g)", func(f, g, _ nt.Poly) any { return f.Compose(g) }),
		checked(row("gcd", "(c = P)*P, c*P", "gcd(f, g)", func(f, g, _ nt.Poly) any { return f.GCD(g) }), "r/pollead(r) == o*s/pollead(s)"),
		checked(row("extended gcd", "P, P", "gcdext(f, g)", func(f, g, _ nt.Poly) any { return f.XGCD(g).U }), "r[1]/r[3] == o*s"),
		row("resultant", "P, P", "polresultant(f, g)", func(f, g, _ nt.Poly) any { return f.Resultant(g) }),
		row("discriminant", "P", "poldisc(f)", func(f, _, _ nt.Poly) any { return f.Discriminant() }),
		row("power modulo", "P, x^(N + 1) + P", "lift(Mod(f, g)^10)", func(f, g, _ nt.Poly) any { return f.PowMod(10, g) }),
		checked(row("square root", "P^2", "issquare(f, &s); s", func(f, _, _ nt.Poly) any { return nt.Must(f.Sqrt()) }), "r^2 == o*s^2"),
		checked(row("roots", "P*(x - 5)*(x + 77)", roots, func(f, _, _ nt.Poly) any { return vector(f.Roots()) }), "r == o*s"),
		row("interpolation", "x^N + P", "polinterpolate(o*[1..poldegree(f) + 1], Vecrev(f))", func(f, _, _ nt.Poly) any {
			return nt.Must(nt.Interpolate(f.Ring(), points, f.Coeffs()))
		}),
	}
}

func specialRows() []formula {
	row := func(name, inputs, gp string, ours func(f, g, h nt.Poly) any) formula {
		return formula{name: name, over: overZZ, inputs: inputs, times: 1, gp: gp, ours: onPolys(ours)}
	}
	return []formula{
		row("x³⁰⁰⁰⁰ modulo x² − x − 1", "x^30000, x^2 - x - 1", "f % g", func(f, g, _ nt.Poly) any { return f.Mod(g) }),
		row("(x + 1)³⁰⁰⁰", "x + 1", "f^3000", func(f, _, _ nt.Poly) any { return f.Pow(3000) }),
		row("product, degree 3000, 300 bits", "rnd(3000, 300), rnd(3000, 300)", "f*g", func(f, g, _ nt.Poly) any { return f.Mul(g) }),
		row("shift by 1, degree 1000", "rnd(1000, 30), x + 1", "subst(f, x, g)", func(f, g, _ nt.Poly) any { return f.Compose(g) }),
		row("Φ₁₅₀₁₅", "x", "polcyclo(15015)", func(_, _, _ nt.Poly) any { return nt.Must(nt.CyclotomicPolynomial(15015)) }),
	}
}

// numberFieldRows works in Q[a]/(h), on elements with numerators of so many bits.
func numberFieldRows(h string, bits int) []formula {
	h = strings.ReplaceAll(h, "x", "a")
	over := domain{fmt.Sprintf("Q[a]/(%s), %d bits", h, bits), fmt.Sprintf("x; a; o = Mod(1, %s)", h), func() nt.Ring {
		return nt.Must(nt.QuotientRing(nt.Must(nt.Polynomial(nt.QQ, h))))
	}}
	element := fmt.Sprintf("subst(rnd(poldegree(%s) - 1, %d), x, a)/(1 + random(3))", h, bits)
	row := func(name, gp string, times int, ours func(f, g, h nt.Element) any) formula {
		return formula{name: name, over: over, inputs: element + ", " + element, times: times, gp: gp, ours: onElements(ours)}
	}
	product := func(degree, times int) formula {
		poly := fmt.Sprintf("sum(i = 0, %d, %s*x^i)", degree, element)
		return formula{name: fmt.Sprint("product of polynomials of degree ", degree), over: over, inputs: poly + ", " + poly, times: times,
			gp: "f*g", ours: onPolys(func(f, g, _ nt.Poly) any { return f.Mul(g) })}
	}
	return []formula{
		row("sum", "f + g", 1000, func(f, g, _ nt.Element) any { return f.Add(g) }),
		row("product", "f*g", 1000, func(f, g, _ nt.Element) any { return f.Mul(g) }),
		row("inverse", "1/f", 100, func(f, _, _ nt.Element) any { return f.Inv() }),
		row("power 20", "f^20", 100, func(f, _, _ nt.Element) any { return f.Pow(20) }),
		row("norm", "norm(f)", 100, func(f, _, _ nt.Element) any { return f.Norm() }),
		row("trace", "trace(f)", 100, func(f, _, _ nt.Element) any { return f.Trace() }),
		product(3, 10), product(50, 1),
	}
}

func fractionRows(over domain, n, times int) []formula {
	row := func(name, gp string, ours func(f, g, h nt.RatFunc) any) formula {
		return formula{name: fmt.Sprintf("%s of fractions, degree %d", name, n), over: over, times: times, gp: gp, ours: onFractions(ours),
			inputs: fmt.Sprintf("rnd(%[1]d, 10)/rnd(%[1]d, 10), rnd(%[1]d, 10)/rnd(%[1]d, 10), (x^2 + 1)/(3*x - 1)", n)}
	}
	return []formula{
		row("sum", "f + g", func(f, g, _ nt.RatFunc) any { return f.Add(g) }),
		row("product", "f*g", func(f, g, _ nt.RatFunc) any { return f.Mul(g) }),
		row("derivative", "f'", func(f, _, _ nt.RatFunc) any { return f.Derivative() }),
		row("composition", "subst(f, x, h)", func(f, _, h nt.RatFunc) any { return f.Compose(h) }),
		row("value", "subst(f, x, 12345)", func(f, _, _ nt.RatFunc) any { return nt.Must(f.Eval(12345)) }),
	}
}

// seriesRows works to n terms on polynomials of the given degree: f and g start with 1, and h with x.
func seriesRows(over domain, degree, n, times int) []formula {
	row := func(name, gp string, ours func(f, g, h nt.Series) any) formula {
		return formula{name: fmt.Sprintf("%s, %d terms of %d", name, degree, n), over: over, times: times, gp: gp, ours: onSeries(ours),
			inputs: fmt.Sprintf("1 + x*rnd(%[1]d - 1, 4) + O(x^%[2]d), 1 + x*rnd(%[1]d - 1, 4) + O(x^%[2]d), x + x^2*rnd(%[1]d - 2, 4) + O(x^%[2]d)", degree, n)}
	}
	return []formula{
		row("sum", "f + g", func(f, g, _ nt.Series) any { return f.Add(g) }),
		row("product", "f*g", func(f, g, _ nt.Series) any { return f.Mul(g) }),
		row("inverse", "1/f", func(f, _, _ nt.Series) any { return f.Inv() }),
		row("quotient", "f/g", func(f, g, _ nt.Series) any { return f.Div(g) }),
		row("power 24", "f^24", func(f, _, _ nt.Series) any { return f.Pow(24) }),
		row("square root", "sqrt(f)", func(f, _, _ nt.Series) any { return nt.Must(f.Sqrt()) }),
		row("exp", "exp(h)", func(_, _, h nt.Series) any { return nt.Must(h.Exp()) }),
		row("log", "log(f)", func(f, _, _ nt.Series) any { return nt.Must(f.Log()) }),
		row("composition", "subst(f, x, h)", func(f, _, h nt.Series) any { return nt.Must(f.Compose(h)) }),
		row("reversion", "serreverse(h)", func(_, _, h nt.Series) any { return nt.Must(h.Reverse()) }),
	}
}

func multiRows(over domain) []formula {
	row := func(name, inputs string, times int, gp string, ours func(f, g, h nt.MultiPoly) any) formula {
		return formula{name: name, over: over, inputs: inputs, times: times, gp: gp, ours: onMultis(ours)}
	}
	product := func(f, g, _ nt.MultiPoly) any { return f.Mul(g) }
	resultant := func(f, g, _ nt.MultiPoly) any { return f.Resultant(g, "x") }
	return []formula{
		row("sum of cubics in x, y", "rnd2(3, 8), rnd2(3, 8)", 1000, "f + g", func(f, g, _ nt.MultiPoly) any { return f.Add(g) }),
		row("product of cubics in x, y", "rnd2(3, 8), rnd2(3, 8)", 1000, "f*g", product),
		row("product in x, y, z, degree 12", "rnd3(12, 30), rnd3(12, 30)", 1, "f*g", product),
		row("sparse power", "1 + x^3*y + y^5*z + z^7*t + t^2*x", 1, "f^12", func(f, _, _ nt.MultiPoly) any { return f.Pow(12) }),
		row("value in x, y, z, degree 6", "rnd3(6, 8)", 100, "substvec(f, [x, y, z], [2, 3, 5])", func(f, _, _ nt.MultiPoly) any { return f.Eval(2, 3, 5) }),
		row("substitution in x, y, degree 8", "rnd2(8, 8), rnd2(2, 8)", 10, "subst(f, y, g)", func(f, g, _ nt.MultiPoly) any { return f.Subs("y", g) }),
		row("remainder in x, y, degree 12", "rnd2(12, 8), x^2 - y^3 - 5*y - 7", 10, "f % g", func(f, g, _ nt.MultiPoly) any { return f.Mod(g, "x") }),
		row("resultant of conics", "rnd2(2, 8), rnd2(2, 8)", 100, "polresultant(f, g)", resultant),
		row("resultant of quartics", "rnd2(4, 8), rnd2(4, 8)", 10, "polresultant(f, g)", resultant),
		row("resultant in x, y, degree 12", "rnd2(12, 8), rnd2(12, 8)", 1, "polresultant(f, g)", resultant),
		row("resultant in x, y, z, degree 5", "rnd3(5, 8), rnd3(5, 8)", 1, "polresultant(f, g)", resultant),
		row("discriminant of the general sextic", "x^6 + a*x^5 + b*x^4 + c*x^3 + d*x^2 + e*x + t", 1, "poldisc(f)",
			func(f, _, _ nt.MultiPoly) any { return f.Discriminant("x") }),
	}
}

// A digitSum prints a p-adic number as one rational, as gp cannot read a long sum of digits.
type digitSum nt.Element

func (a digitSum) String() string { return nt.Element(a).Rat().RatString() }

// padicRows works on a square f and on g, both with random digits, and on the multiple h of p².
func padicRows(p, digits, times int) []formula {
	over := domain{fmt.Sprintf("Qp(%d, %d)", p, digits), fmt.Sprintf("o = 1 + O(%d^%d)", p, digits),
		func() nt.Ring { return nt.Must(nt.Qp(p, digits)) }}
	row := func(name, gp, check string, ours func(f, g, h nt.Element) nt.Element) formula {
		return formula{name, over, fmt.Sprintf("(3 + %[1]d*2*random(%[1]d^%[2]d))^2, 3 + %[1]d*random(%[1]d^%[2]d), %[1]d^2*random(%[1]d^%[2]d)", p, digits),
			times, gp, onElements(func(f, g, h nt.Element) any { return digitSum(ours(f, g, h)) }), check}
	}
	const same = "r == s"
	three := nt.Must(over.ring().Elem(3))
	cubic := nt.Must(nt.Polynomial(nt.ZZ, "x^3 - 11x^2 + 3x + 14"))
	return []formula{
		row("sum", "f + g", same, func(f, g, _ nt.Element) nt.Element { return f.Add(g) }),
		row("product", "f*g", same, func(f, g, _ nt.Element) nt.Element { return f.Mul(g) }),
		row("quotient", "f/g", same, func(f, g, _ nt.Element) nt.Element { return f.Div(g) }),
		row("power", "g^1003", same, func(_, g, _ nt.Element) nt.Element { return g.Pow(1003) }),
		row("square root", "sqrt(f)", "r == s || r == -s", func(f, _, _ nt.Element) nt.Element { return nt.Must(f.Sqrt()) }),
		row("fifth root", "sqrtn(g, 5)", same, func(_, g, _ nt.Element) nt.Element { return nt.Must(g.NthRoot(5)) }),
		row("log", "log(g)", same, func(_, g, _ nt.Element) nt.Element { return nt.Must(g.Log()) }),
		row("log 3", "log(3*o)", same, func(_, _, _ nt.Element) nt.Element { return nt.Must(three.Log()) }),
		row("exp", "exp(h)", fmt.Sprintf("r + O(%d^%d) == s", p, digits), func(_, _, h nt.Element) nt.Element { return nt.Must(h.Exp()) }),
		row("Teichmüller lift", "teichmuller(g)", "r == s || r == -s", func(_, g, _ nt.Element) nt.Element { return nt.Must(g.Ring().Teichmuller(g)) }),
		row("roots of a cubic", fmt.Sprintf("polrootspadic(%v, %d, %d)", cubic, p, digits), "#[y | y <- r, y == s]", func(f, _, _ nt.Element) nt.Element {
			return nt.Must(cubic.RootsOver(f.Ring()))[0]
		}),
	}
}
