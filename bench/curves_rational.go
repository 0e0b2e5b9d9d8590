package main

import (
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt"
)

func init() { suites["curves-rational"] = everydayRationalCurves }

func everydayRationalCurves(t *table) error {
	return runCurveRaces(t, rationalPointRaces(), modelRaces(), torsionRaces(), analyticRaces(), rationalMapRaces())
}

// runCurveRaces holds every row to the speed of gp, at least.
func runCurveRaces(t *table, groups ...[]race) error {
	for _, races := range groups {
		for _, r := range races {
			r.target = max(r.target, 1)
			if _, err := r.run(t); err != nil {
				return err
			}
		}
	}
	return nil
}

// A family is a square of curves with a point on each, in Hasse and in gp.
type family struct {
	ours func(a, b int) *nt.Curve
	gp   string
}

var (
	shortCurves = family{func(a, b int) *nt.Curve { return nt.Must(nt.EllipticCurve(nt.QQ, a, b)) }, "[a,b]"}
	// These pass through (0, 0).
	pointedCurves = family{func(a, b int) *nt.Curve { return nt.Must(nt.EllipticCurve(nt.QQ, 1, a, b, a+7*b, 0)) }, "[1,a,b,a+7*b,0]"}
	// Most of these are not minimal, and have additive reduction at several primes.
	scaledCurves = family{func(a, b int) *nt.Curve { return nt.Must(nt.EllipticCurve(nt.QQ, 1296*a*b*b, 46656*a*a*b)) }, "[1296*a*b^2,46656*a^2*b]"}
	// The point (0, 0) has order 2.
	evenCurves = family{func(a, b int) *nt.Curve { return nt.Must(nt.EllipticCurve(nt.QQ, 0, a, 0, -b, 0)) }, "[0,a,0,-b,0]"}
	// The point (0, 0) has order 5.
	fiveCurves = family{func(a, b int) *nt.Curve {
		return nt.Must(nt.EllipticCurve(nt.QQ, a+b, a*b, a*b*b, 0, 0))
	}, "[a+b,a*b,a*b^2,0,0]"}
	// The torsion is Z/8 × Z/2.
	sixteenCurves = family{func(a, b int) *nt.Curve {
		u, v := nt.Must(nt.QQ.Elem(a*(a+2*b))).Pow(4), nt.Must(nt.QQ.Elem(2*b*(a+b))).Pow(4)
		return nt.Must(nt.EllipticCurve(nt.QQ, 0, u.Add(v), 0, u.Mul(v), 0))
	}, "[0,(a*(a+2*b))^4+(2*b*(a+b))^4,0,(2*a*b*(a+b)*(a+2*b))^4,0]"}
	largeCurves = family{func(a, b int) *nt.Curve {
		return nt.Must(nt.EllipticCurve(nt.QQ, 1, 0, 1, googol.Add(a), googol.Mul(b)))
	}, "[1,0,1,10^100+a,10^100*b]"}

	googol = nt.Must(nt.QQ.Elem("10^100"))
)

// sum races on the curves with 1 ≤ a ≤ rows and 1 ≤ b ≤ columns. Making each curve
// E is part of the work, and the answer is the sum of an integer over them.
func (f family) sum(name string, rows, columns int, ours func(E *nt.Curve) int64, gp string) race {
	return race{
		name: name,
		ours: func() string {
			var sum int64
			for a := 1; a <= rows; a++ {
				for b := 1; b <= columns; b++ {
					sum += ours(f.ours(a, b))
				}
			}
			return fmt.Sprint(sum)
		},
		work: fmt.Sprintf("sum(a = 1, %d, sum(b = 1, %d, my(E = ellinit(%s)); %s))", rows, columns, f.gp, gp), answer: "r",
	}
}

// lowBits stands for a long integer in an answer: it is abs(n)%2^30 in gp.
func lowBits(n *big.Int) int64 {
	if n.Sign() == 0 {
		return 0
	}
	return int64(n.Bits()[0] % (1 << 30))
}

// millionths is floor(10^6*x) in gp.
func millionths(x nt.Real) int64 {
	n := int64(1e6 * x.Float64())
	if x.Sign() < 0 {
		n--
	}
	return n
}

func origin(E *nt.Curve) nt.Point { return nt.Must(E.Point(0, 0)) }

// onCurve is a race whose answer is a rational point, and in which P = (0, 0) on E.
func onCurve(name, equation string, ours func(P nt.Point) nt.Point, gp string) race {
	return race{
		name: name,
		ours: func() string {
			Q := ours(origin(curveOverQ(equation)))
			return fmt.Sprint(lowBits(Q.X().Numerator()) + lowBits(Q.Y().Denominator()))
		},
		work:   "my(E = ellinit(" + equation + "), P = [0,0]); " + gp,
		answer: "abs(numerator(r[1]))%2^30 + denominator(r[2])%2^30",
	}
}

func rationalPointRaces() []race {
	runningSum := func(n int) func(P nt.Point) nt.Point {
		return func(P nt.Point) nt.Point {
			Q := P
			for range n - 1 {
				Q = Q.Add(P)
			}
			return Q
		}
	}
	times := func(n int) func(P nt.Point) nt.Point { return func(P nt.Point) nt.Point { return P.Mul(n) } }
	low := func(P nt.Point) int64 { return lowBits(P.X().Numerator()) }
	races := []race{
		onCurve("3001·(0, 0) on [0,0,1,−1,0]", "[0,0,1,-1,0]", times(3001), "ellmul(E, P, 3001)"),
		onCurve("300·P, singular at 2, 3 and 5", "[0,30,900,-1800,0]", times(300), "ellmul(E, P, 300)"),
		onCurve("200·P, with fractions in the equation", "[1/2,0,1/3,-1/5,0]", times(200), "ellmul(E, P, 200)"),
		onCurve("P, 2P, …, 500P by addition", "[0,0,1,-1,0]", runningSum(500), "my(Q = P); for(i = 2, 500, Q = elladd(E, Q, P)); Q"),
		onCurve("700P + 1001P", "[0,0,1,-1,0]", func(P nt.Point) nt.Point { return P.Mul(700).Add(P.Mul(1001)) },
			"elladd(E, ellmul(E, P, 700), ellmul(E, P, 1001))"),
		pointedCurves.sum("P, 2P, …, 6P by addition, on 10³ small curves", 10, 100,
			func(E *nt.Curve) int64 { return low(runningSum(6)(origin(E))) },
			"my(P = [0,0], Q = P); for(i = 2, 6, Q = elladd(E, Q, P)); abs(numerator(Q[1]))%2^30"),
		pointedCurves.sum("11·P on 10³ small curves", 10, 100,
			func(E *nt.Curve) int64 { return low(origin(E).Mul(11)) }, "abs(numerator(ellmul(E, [0,0], 11)[1]))%2^30"),
		pointedCurves.sum("order of a point, on 10³ small curves", 10, 100,
			func(E *nt.Curve) int64 { return origin(E).Order().Int64() }, "ellorder(E, [0,0])"),
		fiveCurves.sum("order of a torsion point, on 10³ small curves", 10, 100,
			func(E *nt.Curve) int64 { return origin(E).Order().Int64() }, "ellorder(E, [0,0])"),
		shortCurves.sum("lift x = 1, …, 100 on 100 curves", 10, 10, func(E *nt.Curve) (found int64) {
			for x := 1; x <= 100; x++ {
				if _, err := E.LiftX(x); err == nil {
					found++
				}
			}
			return found
		}, "sum(x = 1, 100, #ellordinate(E, x) > 0)"),
		shortCurves.sum("points up to height 10³ on 100 curves", 10, 10,
			func(E *nt.Curve) int64 { return int64(len(nt.Must(E.SearchPoints(1000)))) }, "#[P | P <- ellratpoints(E, 1000), P[2] >= 0]"),
		shortCurves.sum("points up to height 10⁵ on 10 curves", 2, 5,
			func(E *nt.Curve) int64 { return int64(len(nt.Must(E.SearchPoints(100000)))) }, "#[P | P <- ellratpoints(E, 10^5), P[2] >= 0]"),
		pointedCurves.sum("halve 2P on 100 curves", 10, 10,
			func(E *nt.Curve) int64 { return int64(min(len(nt.Must(origin(E).Double().DivisionPoints(2))), 1)) },
			"ellisdivisible(E, ellmul(E, [0,0], 2), 2, &Q)"),
	}
	for i := range races[:5] {
		races[i].work = "(() -> " + races[i].work + ")()"
	}
	return races
}

func modelRaces() []race {
	conductor := func(E *nt.Curve) int64 { return lowBits(E.Conductor()) }
	minimal := func(E *nt.Curve) int64 { return lowBits(nt.Must(E.MinimalModel()).A6().Numerator()) }
	ap := func(primes ...int) func(E *nt.Curve) int64 {
		return func(E *nt.Curve) (sum int64) {
			for _, p := range primes {
				sum += nt.Must(E.Ap(p)).Int64()
			}
			return sum
		}
	}
	return []race{
		shortCurves.sum("make 10⁴ small curves", 100, 100, func(E *nt.Curve) int64 { return lowBits(E.Discriminant().Numerator()) }, "abs(E.disc)%2^30"),
		largeCurves.sum("make 10³ curves of 100 digits", 10, 100, func(E *nt.Curve) int64 { return lowBits(E.J().Numerator()) }, "abs(numerator(E.j))%2^30"),
		shortCurves.sum("conductor of 10⁴ small curves", 100, 100, conductor, "ellglobalred(E)[1]%2^30"),
		scaledCurves.sum("conductor of 10³ curves that are not minimal", 10, 100, conductor, "ellglobalred(E)[1]%2^30"),
		fiveCurves.sum("conductor of 10³ curves with a point of order 5", 10, 100, conductor, "ellglobalred(E)[1]%2^30"),
		shortCurves.sum("minimal model of 10⁴ small curves", 100, 100, minimal, "abs(ellminimalmodel(E).a6)%2^30"),
		scaledCurves.sum("minimal model of 10³ curves that are not minimal", 10, 100, minimal, "abs(ellminimalmodel(E).a6)%2^30"),
		largeCurves.sum("minimal model of 10³ curves of 100 digits", 10, 100, minimal, "abs(ellminimalmodel(E).a6)%2^30"),
		scaledCurves.sum("local data at 2, 3 and 5 of 10³ curves", 10, 100, func(E *nt.Curve) (sum int64) {
			for _, p := range []int{2, 3, 5} {
				sum += int64(nt.Must(E.LocalReduction(p)).Tamagawa)
			}
			return sum
		}, "elllocalred(E, 2)[4] + elllocalred(E, 3)[4] + elllocalred(E, 5)[4]"),
		shortCurves.sum("root number of 10⁴ small curves", 100, 100, func(E *nt.Curve) int64 { return int64(E.RootNumber()) }, "ellrootno(E)"),
		shortCurves.sum("a_p at eight primes below 100, on 10³ curves", 10, 100, ap(2, 3, 5, 7, 11, 31, 61, 97),
			"vecsum([ellap(E, p) | p <- [2,3,5,7,11,31,61,97]])"),
		shortCurves.sum("a_p at 397 and 10007, on 10³ curves", 10, 100, ap(397, 10007), "ellap(E, 397) + ellap(E, 10007)"),
		shortCurves.sum("a_p at 10⁹ + 7, on 10³ curves", 10, 100, ap(1e9+7), "ellap(E, 10^9 + 7)"),
		shortCurves.sum("aₙ up to 100, on 10³ curves", 10, 100, func(E *nt.Curve) int64 { return int64(nt.Must(E.An(100))[91]) }, "ellan(E, 100)[91]"),
		shortCurves.sum("twist 10³ curves", 10, 100,
			func(E *nt.Curve) int64 { return lowBits(nt.Must(E.Twist(5)).Discriminant().Numerator()) }, "abs(ellinit(elltwist(E, 5)).disc)%2^30"),
		pointedCurves.sum("change coordinates on 10³ curves", 10, 100,
			func(E *nt.Curve) int64 { return lowBits(nt.Must(E.ChangeCoordinates(2, 3, 4, 5)).A6().Numerator()) },
			"abs(numerator(ellchangecurve(E, [2,3,4,5]).a6))%2^30"),
		scaledCurves.sum("isomorphism to the minimal model, on 10³ curves", 10, 100,
			func(E *nt.Curve) int64 {
				return lowBits(nt.Must(E.IsomorphismTo(nt.Must(E.MinimalModel()))).Coeffs()[0].Numerator())
			},
			"ellminimalmodel(E, &v); abs(v[1])%2^30"),
	}
}

func torsionRaces() []race {
	order := func(E *nt.Curve) int64 { return E.Torsion().Order().Int64() }
	return []race{
		shortCurves.sum("torsion of 10⁴ small curves", 100, 100, order, "elltors(E)[1]"),
		evenCurves.sum("torsion of 10³ curves with a point of order 2", 10, 100, order, "elltors(E)[1]"),
		fiveCurves.sum("torsion of 10³ curves with a point of order 5", 10, 100, order, "elltors(E)[1]"),
		sixteenCurves.sum("torsion of 100 curves with 16 points", 10, 10, order, "elltors(E)[1]"),
		largeCurves.sum("torsion of 10³ curves of 100 digits", 10, 100, order, "elltors(E)[1]"),
	}
}

// withDigits sets the precision of gp, whose least above Hasse's 30 digits is its default.
func withDigits(digits int, r race) race {
	r.setup = fmt.Sprintf("default(realprecision, %d)", digits)
	return r
}

func analyticRaces() []race {
	height := func(digits int) func(E *nt.Curve) int64 {
		return func(E *nt.Curve) int64 { return millionths(nt.Must(origin(E).Height(nt.Digits(digits)))) }
	}
	period := func(digits int) func(E *nt.Curve) int64 {
		return func(E *nt.Curve) int64 { return millionths(nt.Must(E.Periods(nt.Digits(digits))).Omega1) }
	}
	logarithm := func(digits int) func(E *nt.Curve) int64 {
		return func(E *nt.Curve) int64 { return millionths(nt.Must(origin(E).EllipticLog(nt.Digits(digits))).Re()) }
	}
	value := func(s string, digits int) func(E *nt.Curve) int64 {
		return func(E *nt.Curve) int64 { return millionths(nt.Must(E.L(s, nt.Digits(digits))).Abs()) }
	}
	const gpHeight, gpPeriod = "floor(10^6*ellheight(E, [0,0]))", "floor(10^6*E.omega[1])"
	const gpLogarithm = "floor(10^6*real(ellpointtoz(E, [0,0])))"
	return []race{
		pointedCurves.sum("10³ canonical heights", 10, 100, height(30), gpHeight),
		withDigits(1000, pointedCurves.sum("10 heights to 1000 digits", 2, 5, height(1000), gpHeight)),
		pointedCurves.sum("height of 20·P on 100 curves", 10, 10,
			func(E *nt.Curve) int64 { return millionths(nt.Must(origin(E).Mul(20).Height())) }, "floor(10^6*ellheight(E, ellmul(E, [0,0], 20)))"),
		{
			name: "regulator of three points",
			ours: func() string {
				E := curveOverQ("[0,0,1,-7,6]")
				points := []nt.Point{nt.Must(E.Point(-2, 3)), nt.Must(E.Point(-1, 3)), nt.Must(E.Point(0, 2))}
				return fmt.Sprint(millionths(nt.Must(E.Regulator(points))))
			},
			work: "matdet(ellheightmatrix(ellinit([0,0,1,-7,6]), [[-2,3],[-1,3],[0,2]]))", answer: "floor(10^6*r)",
		},
		pointedCurves.sum("periods of 10³ curves", 10, 100, period(30), gpPeriod),
		withDigits(1000, pointedCurves.sum("periods of 10 curves to 1000 digits", 2, 5, period(1000), gpPeriod)),
		pointedCurves.sum("100 elliptic logarithms", 10, 10, logarithm(30), gpLogarithm),
		withDigits(1000, pointedCurves.sum("10 elliptic logarithms to 1000 digits", 2, 5, logarithm(1000), gpLogarithm)),
		pointedCurves.sum("℘ at a point, on 100 curves", 10, 10,
			func(E *nt.Curve) int64 { return millionths(nt.Must(E.WeierstrassP("0.3 + 0.2i")).Abs()) }, "floor(10^6*abs(ellwp(E, 0.3 + 0.2*I)))"),
		shortCurves.sum("L(E, 1) of 100 small curves", 10, 10, value("1", 30), "floor(10^6*abs(ellL1(E)))"),
		withDigits(200, shortCurves.sum("L(E, 1) of 4 small curves to 200 digits", 2, 2, value("1", 200), "floor(10^6*abs(ellL1(E)))")),
		shortCurves.sum("L(E, 1 + 5i) of 4 small curves", 2, 2, value("1 + 5i", 30), "floor(10^6*abs(lfun(E, 1 + 5*I)))"),
		withDigits(19, shortCurves.sum("analytic rank of 100 small curves", 10, 10,
			func(E *nt.Curve) int64 { return int64(E.AnalyticRank()) }, "ellanalyticrank(E)[1]")),
	}
}

func rationalMapRaces() []race {
	division := func(n int) func(E *nt.Curve) int64 {
		return func(E *nt.Curve) int64 { return lowBits(nt.Must(E.DivisionPolynomial(n)).Coeff(1).Numerator()) }
	}
	class := func(E *nt.Curve) int64 { return int64(len(nt.Must(E.IsogenyClass()).Curves)) }
	return []race{
		pointedCurves.sum("ψ₅ of 10³ curves", 10, 100, division(5), "abs(polcoef(elldivpol(E, 5), 1))%2^30"),
		pointedCurves.sum("ψ₄₁ of a curve", 1, 1, division(41), "abs(polcoef(elldivpol(E, 41), 1))%2^30"),
		fiveCurves.sum("Vélu's isogeny of degree 5, on 100 curves", 10, 10,
			func(E *nt.Curve) int64 { return lowBits(nt.Must(E.Isogeny(origin(E))).Codomain().A6().Numerator()) },
			"abs(ellisogeny(E, [0,0])[1][5])%2^30"),
		shortCurves.sum("isogeny class of 100 small curves", 10, 10, class, "#ellisomat(E)[1]"),
		fiveCurves.sum("isogeny class of 10 curves with a point of order 5", 2, 5, class, "#ellisomat(E)[1]"),
	}
}
