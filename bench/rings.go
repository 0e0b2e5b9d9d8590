package main

import (
	"fmt"

	"github.com/hasse-nt/hasse/nt"
)

func init() { suites["rings"] = everydayRings }

// A benchRing is a ring in Hasse and in gp, with a first value a.
type benchRing struct {
	name  string
	start func() nt.Element
	gp    string // sets a
}

func residue(n, start string) benchRing {
	return benchRing{"Z/(" + n + ")", func() nt.Element { return nt.Must(nt.Must(nt.Zmod(n)).Elem(start)) }, fmt.Sprintf("a = Mod(%s, %s)", start, n)}
}

func primeField(p string) benchRing {
	R := residue(p, "3")
	R.name = "GF(" + p + ")"
	return R
}

func extensionField(p string, n int) benchRing {
	F := nt.Must(nt.GF(fmt.Sprintf("(%s)^%d", p, n)))
	return benchRing{fmt.Sprintf("GF((%s)^%d)", p, n), F.Gen, fmt.Sprintf("a = ffgen(Mod(1, %s)*(%v), 'z)", p, F.Modulus())}
}

func quotient(n, modulus string) benchRing {
	return benchRing{
		fmt.Sprintf("Z/(%s)[x]/(%s)", n, modulus),
		func() nt.Element {
			return nt.Must(nt.QuotientRing(nt.Must(nt.Polynomial(nt.Must(nt.Zmod(n)), modulus)))).Gen()
		},
		fmt.Sprintf("a = Mod(Mod(1, %s)*x, Mod(1, %[1]s)*(%s))", n, modulus),
	}
}

// iterate races on a ← step(a, b, i) for i from 1 to times, where b is the first a plus 2.
func (R benchRing) iterate(formula string, times int, target float64, step func(a, b nt.Element, i int) nt.Element) race {
	return race{
		name: fmt.Sprintf("a ← %s in %s, %d times", formula, R.name, times),
		ours: func() string {
			a := R.start()
			b := a.Add(2)
			for i := 1; i <= times; i++ {
				a = step(a, b, i)
			}
			return a.String()
		},
		setup: R.gp + "; first = a; b = a + 2", work: fmt.Sprintf("a = first; for(i = 1, %d, a = %s)", times, formula), answer: "liftall(a)", target: target,
	}
}

func squarePlusB(a, b nt.Element, _ int) nt.Element { return a.Mul(a).Add(b) }

func everydayRings(t *table) error {
	integers := benchRing{"Z", func() nt.Element { return nt.Must(nt.ZZ.Elem(3)) }, "a = 3"}
	rationals := benchRing{"Q", nt.QQ.One, "a = 1"}
	races := []race{
		primeField("2^61-1").iterate("a*a + b", 3e6, 5, squarePlusB),
		primeField("2^255-19").iterate("a*a + 5", 3e6, 4, func(a, _ nt.Element, _ int) nt.Element { return a.Mul(a).Add(5) }),
		integers.iterate("(a*a + i) % 1000003", 3e6, 4, func(a, _ nt.Element, i int) nt.Element { return a.Mul(a).Add(i).Mod(1000003) }),
	}
	modulus := nt.Must(nt.ZZ.Elem("2^200 + 235"))
	races = append(races,
		integers.iterate("(a*a + i) % (2^200 + 235)", 1e6, 1, func(a, _ nt.Element, i int) nt.Element { return a.Mul(a).Add(i).Mod(modulus) }),
		rationals.iterate("(a*i + b)/i - a/3*3", 1e6, 1, func(a, b nt.Element, i int) nt.Element { return a.Mul(i).Add(b).Div(i).Sub(a.Div(3).Mul(3)) }),
	)
	for _, R := range []benchRing{
		residue("10^18", "3"), residue("2^128+1", "3"), residue("10^100", "3"), residue("2^2048+1", "3"), primeField("2^521-1"),
		extensionField("2", 8), extensionField("2", 163), extensionField("3", 20), extensionField("2^127-1", 2),
		quotient("1000003", "x^12 - x"), quotient("10^18", "x^3 - 2"),
	} {
		races = append(races, R.iterate("a*a + b", 2e5, 1, squarePlusB))
	}
	for _, R := range []benchRing{primeField("2^61-1"), primeField("2^255-19"), residue("2^128+1", "3"), extensionField("2", 163), extensionField("3", 20)} {
		races = append(races,
			R.iterate("1/a + b", 5e4, 1, func(a, b nt.Element, _ int) nt.Element { return a.Inv().Add(b) }),
			R.iterate("a^i + b", 5e4, 1, func(a, b nt.Element, i int) nt.Element { return a.Pow(i).Add(b) }),
		)
	}
	for _, r := range append(races, unitRaces()...) {
		if _, err := r.run(t); err != nil {
			return err
		}
	}
	return nil
}

// total adds the integers term(i) for i from 1 to n.
func total(n int, term func(i int) nt.Number) func() string {
	return func() string {
		sum := nt.ZZ.Zero()
		for i := 1; i <= n; i++ {
			sum = sum.Add(term(i))
		}
		return sum.String()
	}
}

func unitRaces() []race {
	F, R := nt.Must(nt.GF("10^9+7")), nt.Must(nt.Zmod("1000003*1000033"))
	return []race{{
		name: "orders of 1 to 10⁴ in GF(10⁹ + 7)", work: "sum(i = 1, 10^4, znorder(Mod(i, 10^9+7)))", answer: "r", target: 1,
		ours: total(1e4, func(i int) nt.Number { return nt.Must(F.Elem(i)).MultiplicativeOrder() }),
	}, {
		name: "orders of 1 to 10⁴ modulo 1000003·1000033", work: "sum(i = 1, 10^4, znorder(Mod(i, 1000003*1000033)))", answer: "r", target: 1,
		ours: total(1e4, func(i int) nt.Number { return nt.Must(R.Elem(i)).MultiplicativeOrder() }),
	}, {
		name: "logarithms of 1 to 100 in GF(10⁹ + 7)", work: "sum(i = 1, 100, znlog(i, Mod(5, 10^9+7)))", answer: "r", target: 1,
		ours: total(100, func(i int) nt.Number { return nt.Must(nt.Must(F.Elem(i)).DiscreteLog(5)) }),
	}, {
		name: "groups of units modulo 10⁶ + 1 to 10⁶ + 10⁴", work: "sum(i = 1, 10^4, znstar(10^6 + i).cyc[1])", answer: "r", target: 1,
		ours: total(1e4, func(i int) nt.Number { return nt.Must(nt.Must(nt.Zmod(1e6 + i)).UnitGroup()).Exponent() }),
	}, {
		name: "Lenstra's method on 2²⁵⁶ + 1: a point times 1000!", target: 1,
		ours: func() string {
			E := nt.Must(nt.EllipticCurve(nt.Must(nt.Zmod("2^256+1")), 5, -5))
			return nt.Must(E.Point(1, 1)).Mul("1000!").X().String()
		},
		work: "ellmul(ellinit([5, -5]), [1, 1]*Mod(1, 2^256+1), 1000!)", answer: "lift(r[1])",
	}}
}
