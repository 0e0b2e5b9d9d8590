package main

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/hasse-nt/hasse/nt"
)

func init() {
	suites["forms"] = func(t *table) error { return runCurveRaces(t, formRaces(), classPolynomialRaces(), cmRaces()) }
}

func classGroupRace(name, D string) race {
	return race{
		name: name,
		ours: func() string { return strings.ReplaceAll(fmt.Sprint(nt.Must(nt.ClassGroup(D)).Structure()), " ", ", ") },
		work: fmt.Sprintf("quadclassunit(%s)", D), answer: "r.cyc",
	}
}

func formRaces() []race {
	classes := func(D int) int64 { return nt.Must(nt.ClassGroup(D)).Order().Int64() }
	power := func(name, D string, n int) race {
		f, e := nt.Must(nt.PrimeForm(D, 2)), integer("3^100")
		return loop(name, n, func(i int) int64 { return lowBits(f.Pow(plus(e, i)).A()) }, "Vec(f^(3^100 + i))[1]%2^30").
			with(fmt.Sprintf("f = qfbprimeform(%s, 2)", D))
	}
	return []race{
		loop("200 class numbers near −10⁹", 200, func(i int) int64 { return small(nt.ClassNumber(-1e9 - 4*i + 1)) }, "qfbclassno(-10^9 - 4*i + 1)"),
		loop("200 class groups near −10⁹", 200, func(i int) int64 { return classes(-1e9 - 4*i + 1) }, "quadclassunit(-10^9 - 4*i + 1).no"),
		loop("200 class groups near 10⁶", 200, func(i int) int64 { return classes(1e6 + 4*i + 1) }, "quadclassunit(10^6 + 4*i + 1).no"),
		classGroupRace("class group, D < 0 of 20 digits", "-3*10^19 - 47"),
		classGroupRace("class group, D < 0 of 30 digits", "-3*10^29 - 11"),
		classGroupRace("class group, D > 0 of 30 digits", "3*10^29 + 17"),
		power("powers of a form, D of 40 bits", "-8*7^13 - 15", 200),
		power("powers of a form, D of 100 bits", "-8*7^34 - 15", 50),
		power("powers of a form, D of 1024 bits", "-8*7^364 - 15", 5),
		loop("fundamental units near 10¹⁰", 20, func(i int) int64 { return lowBits(nt.Must(nt.FundamentalUnit(1e10 + 4*i + 1)).Y) },
			"imag(quadunit(10^10 + 4*i + 1))%2^30"),
	}
}

// classPolynomialRace compares the values at 2, modulo a prime.
func classPolynomialRace(name string, D int, invariant nt.ClassInvariant, code int) race {
	return race{
		name: fmt.Sprintf("%s, D = −%d", name, -D),
		ours: func() string {
			H := nt.Must(nt.ClassPolynomial(nt.ZZ, D, invariant))
			return nt.Must(H.ChangeRing(nt.Must(nt.GF(prime61)))).Eval(2).String()
		},
		work: fmt.Sprintf("polclass(%d, %d)", D, code), answer: "subst(r, x, 2)%(2^61 - 1)",
	}
}

func classPolynomialRaces() []race {
	const hilbert = "class polynomial"
	return []race{
		classPolynomialRace(hilbert, -99599, nt.InvariantJ, 0).aimingAt(2),
		classPolynomialRace(hilbert, -1000039, nt.InvariantJ, 0).aimingAt(2),
		classPolynomialRace(hilbert, -1000003, nt.InvariantJ, 0),
		classPolynomialRace(hilbert, -1000011, nt.InvariantJ, 0),
		classPolynomialRace(hilbert, -1000032, nt.InvariantJ, 0),
		classPolynomialRace("polynomial of γ₂", -1000039, nt.InvariantGamma2, 5),
		{
			name: "polynomial of Weber's function, D = −10000031",
			ours: func() string { // gp may take the negative of the invariant, which leaves this coefficient alone
				W := nt.Must(nt.ClassPolynomial(nt.ZZ, -10000031, nt.InvariantWeber))
				return W.Coeff(W.Degree() - 2).String()
			},
			work: "polclass(-10000031, 1)", answer: "polcoef(r, poldegree(r) - 2)",
		},
	}
}

func cmRaces() []race {
	p := big.NewInt(1200007)
	return []race{{
		name: "supersingular 2-isogeny graph of 10⁵ vertices",
		ours: func() string { return fmt.Sprint(len(nt.Must(nt.SupersingularIsogenyGraph(p, 2)).J)) },
		// gp has no such function, so it makes the same search: a quadratic equation at each vertex.
		setup: fmt.Sprintf("z = ffgen([%v, 2], 'z); phi = polmodular(2);\n"+
			"graph(j) = my(seen = Map(), queue = List([[j, polrootsmod(subst(phi, y, j))[1]]]), i = 0); mapput(seen, j, 1);"+
			"while(i < #queue, my([u, back] = queue[i++], f = subst(phi, y, u)\\(x - back), b = polcoef(f, 1), s = sqrt(b^2 - 4*polcoef(f, 0)));"+
			"foreach([back, (s - b)/2, (-s - b)/2], v, if(!mapisdefined(seen, v), mapput(seen, v, 1); listput(~queue, [v, u])))); #queue;\n0", p),
		work: "graph(1728*z^0)", answer: "r",
	}}
}
