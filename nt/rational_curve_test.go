package nt_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt"
)

func overQ(coefficients ...nt.Number) *nt.Curve {
	return nt.Must(nt.EllipticCurve(nt.QQ, coefficients...))
}

// tableCurves has gp print, for each chosen curve of Cremona's tables and for
// a random model of it, what the tables say and gp confirms.
const tableCurves = `setrand(5);
	show(C, N) = {my(E = ellinit(C[2]), r = #C[3], u = (1 + random(3))/(1 + random(60)), g = ellglobalred(E));
		if(g[1] != N || ellanalyticrank(E)[1] != r || ellrootno(E) != (-1)^r, error("gp and the tables differ at ", C[1]));
		foreach([E, ellchangecurve(E, [u, random(99)/(1 + random(2)), random(99), random(99)])], F,
			print(F[1..5], ";", N, " ", elltors(E)[2], " ", g[3], " ", (-1)^r, " ", r, " ", C[2]))};
	upTo(bound, every) = my(i = 0); forell(C, 1, bound, if(i++ % every == 0, show(C, ellconvertname(C[1])[1])));
	sample(files, each) = {for(i = 1, files, my(from = 1000*(1 + random(499)), left = each);
		while(left, my(N = from + 1 + random(999), all = ellsearch(N)); if(#all, show(all[1 + random(#all)], N); left--)))};
`

// CI takes every tenth curve of conductor up to 1000 and 30 larger ones; the long
// run takes all, and 500 larger ones.
func TestCremonaTables(t *testing.T) {
	t.Parallel()
	choice := []string{"upTo(1000, 50); sample(1, 3)", "upTo(1000, 10); sample(6, 5)", "upTo(1000, 1); sample(100, 5)"}[testenv.Level()]
	lines := testenv.GP(t, tableCurves+choice)
	if want := 2 * []int{105, 541, 5613}[testenv.Level()]; len(lines) != want {
		t.Fatalf("gp gave %d curves, not %d", len(lines), want)
	}
	for _, line := range lines {
		equation, want, _ := strings.Cut(line, ";")
		E := overQ(equation)
		got := fmt.Sprintf("%v %s %v %d %d %s", E.Conductor(), gpList(E.Torsion().Structure()), E.TamagawaProduct(),
			E.RootNumber(), int(E.AnalyticRank()), gpList(nt.Must(E.MinimalModel()).AInvariants()))
		if got != want {
			t.Errorf("%s: got %s, want %s", equation, got, want)
		}
	}
}

// One curve for each of Mazur's groups.
var mazurCurves = map[string]string{
	"[]": "[0,0,1,-1,0]", "[2]": "[0,0,0,1,0]", "[3]": "[0,0,0,0,4]", "[4]": "[0,0,0,4,0]", "[5]": "[0,-1,1,0,0]",
	"[6]": "[0,0,0,0,1]", "[7]": "[1,-1,1,-3,3]", "[8]": "[1,1,1,35,-28]", "[9]": "[1,-1,1,-14,29]", "[10]": "[1,0,0,-45,81]",
	"[12]": "[1,-1,1,-122,1721]", "[2 2]": "[0,0,0,-4,0]", "[4 2]": "[1,1,1,-10,-10]", "[6 2]": "[1,0,1,-19,26]", "[8 2]": "[1,0,0,-1070,7812]",
}

func checkTorsionMethods(t *testing.T, E *nt.Curve) {
	t.Helper()
	T := E.Torsion()
	for name, other := range map[string]nt.Group{"Nagell–Lutz": nt.Must(E.TorsionNagellLutz()).Group, "Doud": nt.Must(E.TorsionDoud()).Group} {
		if !slices.EqualFunc(T.Points(), other.Points(), nt.Point.Equal) {
			t.Errorf("%v: %s gives %v, not %v", E, name, other, T)
		}
	}
	for _, P := range T.Points() {
		if !P.Mul(T.Order()).IsZero() || !P.IsZero() && !E.Contains(P.X(), P.Y()) {
			t.Errorf("%v is no torsion point of %v", P, E)
		}
		if n := P.Order().Int64(); n == 0 || !P.Mul(n).IsZero() {
			t.Errorf("%v has order %d on %v", P, n, E)
		}
	}
}

func TestTorsionMethodsAgree(t *testing.T) {
	for want, equation := range mazurCurves {
		for _, E := range []*nt.Curve{overQ(equation), nt.Must(overQ(equation).ChangeCoordinates(2, "1/2", 1, -3))} {
			if got := fmt.Sprint(E.Torsion().Structure()); got != want {
				t.Errorf("%v has torsion %s, want %s", E, got, want)
			}
			checkTorsionMethods(t, E)
		}
	}
	for _, equation := range testenv.GP(t, fmt.Sprintf("forell(C, 1, %d, print(C[2]))", []int{30, 210, 1000}[testenv.Level()])) {
		checkTorsionMethods(t, overQ(equation))
	}
}

// The curve in Tate normal form has a point of order 9 and a discriminant of 1600 digits.
func TestTorsionNeedsNoFactorization(t *testing.T) {
	f := nt.Must(nt.QQ.Elem("10^60 + 7"))
	c := f.Mul(f).Mul(f.Sub(1))
	b := c.Mul(f.Mul(f.Sub(1)).Add(1))
	E := overQ(c.Neg().Add(1), b.Neg(), b.Neg(), 0, 0)
	if E.Torsion().Order().Int64() != 9 || nt.Must(E.TorsionDoud()).Group.Order().Int64() != 9 {
		t.Errorf("torsion %v", E.Torsion())
	}
}

func TestKnownPrimesAndCancellation(t *testing.T) {
	p, q := nt.Must(nt.NextPrime("10^70")), nt.Must(nt.NextPrime("10^80"))
	E := overQ(new(big.Int).Mul(p, q), 0)
	for name, work := range map[string]func(...nt.Option) error{
		"MinimalModel":      func(o ...nt.Option) error { _, err := E.MinimalModel(o...); return err },
		"TorsionNagellLutz": func(o ...nt.Option) error { _, err := E.TorsionNagellLutz(o...); return err },
		"RankBounds":        func(o ...nt.Option) error { _, err := E.RankBounds(o...); return err },
		"GlobalReduction":   func(o ...nt.Option) error { _, err := E.GlobalReduction(o...); return err },
	} {
		E = overQ(E.AInvariants())
		ctx, cancel := context.WithCancel(t.Context())
		if err := work(nt.Context(ctx), nt.OnProgress(func(string, float64) { cancel() })); !errors.Is(err, context.Canceled) {
			t.Errorf("%s, cancelled: %v", name, err)
		}
		if err := work(nt.KnownPrimes(91, p, 0)); err != nil {
			t.Errorf("%s, with a known prime: %v", name, err)
		}
	}
	nt.Must(E.GlobalReduction(nt.KnownPrimes([]*big.Int{q})))
	if got := E.BadPrimes(); len(got) != 3 || got[1].Cmp(p) != 0 {
		t.Errorf("bad primes %v", got)
	}
}

// The curve and its points were published by R. Martin and W. McMillen in 2000.
func TestRank24(t *testing.T) {
	text, err := os.ReadFile("testdata/martin-mcmillen-x.txt")
	if err != nil {
		t.Fatal(err)
	}
	E := overQ(1, 0, 1, "-120039822036992245303534619191166796374", "504224992484910670010801799168082726759443756222911415116")
	var points []nt.Point
	for x := range strings.FieldsSeq(string(text)) {
		points = append(points, nt.Must(E.LiftX(x)))
	}
	noFactoring := nt.OnProgress(func(label string, _ float64) {
		if strings.HasPrefix(label, "Factoring") {
			t.Error("the discriminant is being factored")
		}
	})
	if proof := nt.Must(E.IndependentSteps(points, noFactoring)); !proof.Independent || len(proof.Reductions) != 24 {
		t.Errorf("%v", proof)
	}
	if got := nt.Must(E.Regulator(points, nt.Digits(21), noFactoring)).String(); got != "1.04899016884108750894e26" {
		t.Errorf("regulator %s", got)
	}
	if E.Independent(append(points, points[3].Sub(points[7].Mul(2)).Add(points[20]))) {
		t.Error("25 points are called independent")
	}
}

// Elkies's curve has a point of order 2, and both bounds reach its rank.
func TestRank19ByDescent(t *testing.T) {
	testenv.Extended(t)
	E := overQ(1, -1, 1, "31368015812338065133318565292206590792820353345", "302038802698566087335643188429543498624522041683874493555186062568159847")
	if r := nt.Must(E.RankBounds()); r.String() != "rank = 19" || !E.Independent(r.Points) {
		t.Errorf("%v", r)
	}
}

func TestRankBoundsSayWhatIsOpen(t *testing.T) {
	for equation, want := range map[string]string{"[-1,0]": "rank = 0", "[-34^2,0]": "rank = 2", "[17,0]": "0 ≤ rank ≤ 2"} {
		if got := nt.Must(overQ(equation).RankBounds()).String(); got != want {
			t.Errorf("%s: got %s, want %s", equation, got, want)
		}
	}
}

func TestRelations(t *testing.T) {
	E := overQ(0, 0, 0, -34*34, 0) // rank 2, with all its 2-torsion
	P, Q, T := nt.Must(E.LiftX(-2)), nt.Must(E.LiftX(-16)), nt.Must(E.LiftX(34))
	for _, points := range [][]nt.Point{nil, {P}, {P, Q}, {P.Mul(15), Q.Mul(21).Add(T)}} {
		if !E.Independent(points) {
			t.Errorf("%v are called dependent", points)
		}
	}
	for _, points := range [][]nt.Point{{T}, {E.Zero()}, {P, P}, {P, P.Add(T)}, {P.Mul(7), Q, P.Mul(8)}, {P, Q, P.Mul(3).Sub(Q.Mul(5)).Add(T)}} {
		proof, sum := nt.Must(E.IndependentSteps(points)), E.Zero()
		for i, c := range proof.Relation {
			sum = sum.Add(points[i].Mul(c))
		}
		if !slices.ContainsFunc(proof.Relation, func(c *big.Int) bool { return c.Sign() != 0 }) || !sum.Double().IsZero() {
			t.Errorf("%v: %v", points, proof)
		}
		if r := nt.Must(E.Regulator(points)); r.String() != "0" {
			t.Errorf("%v have regulator %v", points, r)
		}
	}
	basis := nt.Must(E.ReducedBasis([]nt.Point{P.Mul(6).Add(Q), T, P.Mul(10), Q, P.Mul(15).Add(T)}))
	if len(basis) != 2 || !nt.Must(E.Regulator(basis)).Near(nt.Must(E.Regulator([]nt.Point{P, Q}))) {
		t.Errorf("basis %v", basis)
	}
}

func TestSearchPointsAgreesWithGP(t *testing.T) {
	o := newOracle(t)
	for _, equation := range []string{"[0,0,1,-7,6]", "[1,-1,0,-79,289]", "[1,0,0,-1070,7812]", "[0,0,0,0,17]", "[1,1,0,-11,0]", "[0,0,0,0,-3000000]"} {
		for _, bound := range []int{1, 64, 40000} {
			var xs []nt.Element
			for _, P := range nt.Must(overQ(equation).SearchPoints(bound)) {
				xs = append(xs, P.X())
			}
			o.claim("vecsort(%s) == vecsort(Set([P[1] | P <- ellratpoints(ellinit(%s), %d)]))", gpList(xs), equation, bound)
		}
	}
}

func TestLocalQuestionsAgreeWithGP(t *testing.T) {
	o := newOracle(t)
	E := nt.Must(overQ("[1,-1,1,-122,1721]").ChangeCoordinates("7/11", 1, "1/2", 0))
	o.let("E = ellinit(%s)", gpList(E.AInvariants()))
	o.claim("%s == concat(0, ellan(E, 500))", gpList(nt.Must(E.An(500))))
	for _, p := range []string{"2", "3", "5", "7", "11", "101", "100000007", "2^61-1", "2^89-1"} {
		o.claim("%v == ellap(E, %s)", nt.Must(E.Ap(p)), p)
		if F, err := E.Reduce(p); err == nil {
			o.claim("%v == ellcard(E, %s)", F.Order(), p)
		} else {
			o.claim("ellglobalred(E)[1] %% (%s) == 0", p)
		}
	}
	o.claim("abs(%v - vecsum([(2 - ellap(E, p))*log(p)/ellcard(E, p) | p <- primes([7, 999])])) < 1e-9", nt.Must(E.MestreNagao(999)))
}

func TestRationalCurvesRefuseBadInput(t *testing.T) {
	E, other := overQ(0, 0, 1, -1, 0), nt.Must(overQ(0, 1).LiftX(2))
	finite := nt.Must(E.Reduce(5))
	for want, f := range map[string]func(){
		"15 is not a prime: 3 · 5":               func() { nt.Must(E.Ap(15)) },
		"bad reduction at 37: non-split":         func() { nt.Must(E.Reduce(37)) },
		"Conductor needs a curve over QQ":        func() { finite.Conductor() },
		"from 0 to 100000000, not -1":            func() { nt.Must(E.An(-1)) },
		"digits must be from 1 to 10000, not 0":  func() { nt.Must(E.Periods(nt.Digits(0))) },
		"no rational point of order 2":           func() { nt.Must(E.RankBounds()) },
		"mixed curves":                           func() { nt.Must(E.Regulator([]nt.Point{other})) },
		"conductor is too large":                 func() { overQ(1000003, 7).AnalyticRank() },
		"|s| ≤ 200":                              func() { nt.Must(E.L("10^400")) },
		"pole at 0":                              func() { nt.Must(E.WeierstrassP(0)) },
		"as far as its digits tell":              func() { nt.Must(E.WeierstrassP(nt.Must(E.Periods()).Omega1.Mul(3))) },
		"upper half-plane":                       func() { nt.Must(nt.EllipticJ("1 - i")) },
		"the only name in a complex number is i": func() { nt.Must(nt.EllipticJ("1 + x")) },
		"divides by 5":                           func() { nt.Must(finite.WeierstrassSeries(3)) },
		"give generators with KnownPoints":       func() { nt.Must(overQ(0, 0, 0, -157*157, 0).BSD()) },
		"hypotenuse is not rational":             func() { nt.Must(nt.RightTriangle(1, 1)) },
		"not of the form":                        func() { nt.Must(other.Triangle()) },
		"descent proves":                         func() { nt.Must(nt.CongruentTriangle(1)) },
		"beyond the search":                      func() { nt.Must(nt.CongruentTriangle(373)) },
	} {
		if got := failureOf(f); !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestCongruentNumbers(t *testing.T) {
	// OEIS A003273.
	congruent := []int{5, 6, 7, 13, 14, 15, 20, 21, 22, 23, 24, 28, 29, 30, 31, 34, 37, 38, 39, 41, 45, 46, 47,
		52, 53, 54, 55, 56, 60, 61, 62, 63, 65, 69, 70, 71, 77, 78, 79, 80, 84, 85, 86, 87, 88, 92, 93, 94, 95, 96}
	for n := 1; n <= []int{50, 100, 100}[testenv.Level()]; n++ {
		want := slices.Contains(congruent, n)
		T, err := nt.CongruentTriangle(n)
		if nt.Must(nt.Tunnell(n)).Passes != want || (err == nil) != want {
			t.Errorf("n = %d: %v, %v", n, nt.Must(nt.Tunnell(n)), err)
		}
		if err != nil {
			continue
		}
		back := nt.Must(T.Point().Triangle())
		if !T.Area().Equal(n) || !nt.Must(nt.RightTriangle(T.A, T.B)).C.Equal(T.C) || back.String() != T.String() {
			t.Errorf("n = %d: %v, and back %v", n, T, back)
		}
	}
	o := newOracle(t)
	for _, n := range []int{1, 41, 1003, 20011} {
		odd, even := nt.Must(nt.Tunnell(n)), nt.Must(nt.Tunnell(2*n))
		o.claim("[%d, %d, %d, %d] == [2*qfrep(matdiagonal(d), %d)[%[5]d] | d <- [[2,1,8], [2,1,32], [4,1,8], [4,1,32]]]",
			odd.Solutions, odd.EvenZ, even.Solutions, even.EvenZ, n)
	}
}
