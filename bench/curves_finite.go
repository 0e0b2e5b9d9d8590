package main

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/hasse-nt/hasse/nt"
)

func init() { suites["curves-finite"] = everydayFiniteCurves }

// A finiteCurve is an equation over GF(p)[z]/(modulus), which passes through (0, 0).
type finiteCurve struct {
	name, p, modulus, equation string
	rounds                     int // how many additions make a row
}

func everydayFiniteCurves(t *table) error {
	const p256 = "2^256 - 2^224 + 2^192 + 2^96 - 1"
	var groups [][]race
	for _, c := range []finiteCurve{
		{"GF(10007)", "10007", "", "[0,0,1,-7,0]", 10000},
		{"GF(2⁶¹ − 1)", "2^61 - 1", "", "[0,0,1,-7,0]", 10000},
		{"256 bits", p256, "", "[0,0,1,-7,0]", 1000},
		{"1024 bits", "2^1024 - 105", "", "[0,0,1,-7,0]", 1000},
		{"GF(p²), 61 bits", "2^61 - 1", "z^2 + 1", "[0,0,1,z,0]", 1000},
		{"GF(p²), 256 bits", p256, "z^2 + 1", "[0,0,1,z,0]", 1000},
		{"GF(10007⁶)", "10007", "z^6 + z + 7", "[0,0,1,z,0]", 1000},
		{"GF(2¹²⁷)", "2", "z^127 + z + 1", "[1,0,z,z^5,0]", 1000},
		{"GF(3⁴⁰)", "3", "z^40 + z + 2", "[0,1,z,z^5,0]", 1000},
	} {
		groups = append(groups, c.races())
	}
	for _, c := range []finiteCurve{
		{"GF(101)", "101", "", "", 1000},
		{"GF(10007)", "10007", "", "", 1000},
		{"GF(10⁹ + 7)", "10^9 + 7", "", "", 100},
		{"GF(2⁶¹ − 1)", "2^61 - 1", "", "", 10},
		{"GF(2⁸)", "2", "z^8 + z^4 + z^3 + z + 1", "", 100},
		{"GF(10007²)", "10007", "z^2 + 1", "", 100},
	} {
		groups = append(groups, c.groupRaces())
	}
	// With p = 4·3·1009·r·k − 1 for a prime r, y² = x³ + x has (p + 1)² points over GF(p²).
	groups = append(groups, supersingularRaces("61 bits", "2^31 - 1", 61), supersingularRaces("256 bits", "2^160 - 47", 256))
	return runCurveRaces(t, groups...)
}

// field returns the field, and the gp code that makes its generator z and its unit o.
func (c finiteCurve) field() (nt.Ring, string) {
	if c.modulus == "" {
		return nt.Must(nt.GF(c.p)), fmt.Sprintf("p = %s; o = Mod(1, p); z = o; D = p", c.p)
	}
	return nt.Must(nt.GF(c.p, c.modulus)), fmt.Sprintf("p = %s; z = ffgen(Mod(1, p)*(%s), 'z); o = z^0; D = z", c.p, c.modulus)
}

// inField is a race whose answer is an element of a finite field.
func inField(name, setup string, ours func() nt.Element, gp string) race {
	return race{
		name: name, setup: setup, work: "(() -> " + gp + ")()",
		ours:   func() string { return strings.ReplaceAll(ours().String(), " ", "") },
		answer: `strjoin(strsplit(Str(lift(r)), " "))`,
	}
}

func (c finiteCurve) races() []race {
	F, setup := c.field()
	E := nt.Must(nt.EllipticCurve(F, c.equation))
	P := origin(E).Mul(1000)
	k := new(big.Int).Div(F.Order(), big.NewInt(3))
	setup += fmt.Sprintf("; E = ellinit(%s, D); P = ellmul(E, [0,0]*o, 1000); k = %v", c.equation, k)
	n := c.rounds
	row := func(format string, count int, ours func() nt.Element, gp string) race {
		return inField(c.name+": "+fmt.Sprintf(format, count), setup, ours, strings.ReplaceAll(gp, "N", fmt.Sprint(count)))
	}
	// repeat applies a step to a start so many times.
	repeat := func(count int, step func(Q nt.Point) nt.Point) func() nt.Element {
		return func() nt.Element {
			Q := P
			for range count {
				Q = step(Q)
			}
			return Q.X()
		}
	}
	return []race{
		row("make %d curves", n/10, func() nt.Element {
			sum := F.Zero()
			a := P.X()
			for range n / 10 {
				a = a.Add(P.Y())
				sum = sum.Add(nt.Must(nt.EllipticCurve(F, 1, 0, 0, a, P.Y())).J())
			}
			return sum
		}, "my(a = P[1]); sum(i = 1, N, a += P[2]; ellinit([1,0,0,a,P[2]], D).j)"),
		row("%d additions", n, repeat(n, P.Add), "my(Q = P); for(i = 1, N, Q = elladd(E, P, Q)); Q[1]"),
		row("%d multiples by 13", n/10, repeat(n/10, func(Q nt.Point) nt.Point { return Q.Mul(13) }),
			"my(Q = P); for(i = 1, N, Q = ellmul(E, Q, 13)); Q[1]"),
		row("%d multiples of full length", n/100, func() nt.Element {
			sum := F.Zero()
			for range n / 100 {
				sum = sum.Add(P.Mul(k).X())
			}
			return sum
		}, "sum(i = 1, N, ellmul(E, P, k)[1])"),
		row("lift %d values of x", n/10, func() nt.Element {
			sum, x := F.Zero(), P.X()
			for range n / 10 {
				x = x.Mul(P.Y())
				if _, err := E.LiftX(x); err == nil {
					sum = sum.Add(x)
				}
			}
			return sum
		}, "my(x = P[1]); sum(i = 1, N, x *= P[2]; if(#ellordinate(E, x), x))"),
		row("%d random points", n/10, func() nt.Element {
			Q := P
			for range n / 10 {
				Q = E.RandomPoint()
			}
			return Q.Sub(Q).Add(P).X()
		}, "my(Q); for(i = 1, N, Q = random(E)); elladd(E, ellsub(E, Q, Q), P)[1]"),
		row("%d quadratic twists", n/10, func() nt.Element {
			T := E
			for range n / 10 {
				T = T.QuadraticTwist()
			}
			return T.J()
		}, "my(T = E); for(i = 1, N, T = ellinit(elltwist(T))); T.j"),
		row("division polynomial %d", 7, func() nt.Element { return nt.Must(E.DivisionPolynomial(7)).Coeff(1) }, "polcoef(elldivpol(E, N), 1)"),
		row("division polynomial %d", 61, func() nt.Element { return nt.Must(E.DivisionPolynomial(61)).Coeff(1) }, "polcoef(elldivpol(E, N), 1)"),
	}
}

// groupRaces makes a new curve for each question, so that counting is part of the work.
func (c finiteCurve) groupRaces() []race {
	F, setup := c.field()
	row := func(question string, ours func(E *nt.Curve) *big.Int, gp string) race {
		return race{
			name: fmt.Sprintf("%s: %s, on %d curves", c.name, question, c.rounds),
			ours: func() string {
				sum, a := new(big.Int), F.One()
				for range c.rounds {
					a = a.Mul(F.Gen()).Add(F.Gen())
					if E, err := nt.EllipticCurve(F, 1, 0, a, 5, 0); err == nil {
						sum.Add(sum, ours(E))
					}
				}
				return sum.String()
			},
			setup:  setup,
			work:   fmt.Sprintf("(() -> my(a = o); sum(i = 1, %d, a = a*z + z; my(E = ellinit([1,0,a,5,0], D)); if(#E, %s)))()", c.rounds, gp),
			answer: "r",
		}
	}
	return []race{
		row("order of the curve", (*nt.Curve).Order, "ellcard(E)"),
		row("order of a point", func(E *nt.Curve) *big.Int { return origin(E).Order() }, "ellorder(E, [0,0]*o)"),
		row("group structure", (*nt.Curve).Exponent, "ellgroup(E)[1]"),
		row("generators", func(E *nt.Curve) *big.Int { return big.NewInt(int64(len(nt.Must(E.Generators())))) }, "#ellgenerators(E)"),
	}
}

// supersingularRaces works on y² = x³ + x over GF(p²), which has all its points of order p + 1.
func supersingularRaces(name, prime string, bits uint) []race {
	r := nt.Must(nt.ZZ.Elem(prime)).Lift()
	step := new(big.Int).Mul(r, big.NewInt(4*3*1009))
	order := new(big.Int).Lsh(big.NewInt(1), bits-1)
	order.Sub(order, new(big.Int).Mod(order, step))
	p := new(big.Int)
	for !p.ProbablyPrime(0) {
		p.Sub(order.Add(order, step), big.NewInt(1))
	}
	F, setup := finiteCurve{p: p.String(), modulus: "z^2 + 1"}.field()
	base := nt.Must(nt.GF(p))
	E, E0 := nt.Must(nt.EllipticCurve(F, 1, 0)), nt.Must(nt.EllipticCurve(base, 1, 0))
	ofOrder := func(C *nt.Curve, n *big.Int) nt.Point {
		for {
			if P := C.RandomPoint().Mul(new(big.Int).Div(order, n)); !P.IsZero() {
				return P
			}
		}
	}
	literal := func(P nt.Point) string { return fmt.Sprintf("[%v, %v]", P.X(), P.Y()) }
	P, Q, R := ofOrder(E, r), ofOrder(E, r), E0.RandomPoint()
	setup += fmt.Sprintf("; E = ellinit([1,0], z); E0 = ellinit([1,0], p); n = %v; P = %s*o; Q = %s*o; R = %s*Mod(1, p)", r, literal(P), literal(Q), literal(R))
	races := []race{
		inField("GF(p²), "+name+": Weil pairing", setup, func() nt.Element { return nt.Must(P.WeilPairing(Q, r)) }, "ellweilpairing(E, P, Q, n)"),
		inField("GF(p²), "+name+": Tate pairing", setup, func() nt.Element { return nt.Must(P.TatePairing(Q, r)) },
			"elltatepairing(E, P, Q, n)^((p^2 - 1)/n)"),
	}
	for _, l := range []int64{3, 1009} {
		K := ofOrder(E0, big.NewInt(l))
		races = append(races, inField(fmt.Sprintf("%s: isogeny of degree %d, and an image", name, l), setup+"; K = "+literal(K)+"*Mod(1, p)",
			func() nt.Element { return nt.Must(E0.Isogeny(K)).Eval(R).X() }, "ellisogenyapply(ellisogeny(E0, K)[2], R)[1]"),
			inField(fmt.Sprintf("%s: codomain of an isogeny of degree %d", name, l), setup+"; K = "+literal(K)+"*Mod(1, p)",
				func() nt.Element { return nt.Must(E0.Isogeny(K)).Codomain().A6() }, "ellisogeny(E0, K, 1)[5]"))
	}
	return races
}
