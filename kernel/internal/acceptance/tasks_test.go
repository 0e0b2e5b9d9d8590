package acceptance

import (
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/kernel/internal/kerneltest"
)

// newcomersTasks are what users of Sage and PARI come to do, each as a cell and as a
// script of gp that must print the same.
var newcomersTasks = []struct{ name, cell, gp string }{
	{"build curves by complex multiplication", `
p := nt.NextPrime("2^100")
xy, err := nt.Cornacchia(71, nt.ZZ.Elem(p).Mul(4))
for ; err != nil; xy, err = nt.Cornacchia(71, nt.ZZ.Elem(p).Mul(4)) {
	p = nt.NextPrime(p)
}
F := nt.GF(p)
j := nt.HilbertClassPolynomial(-71).RootsOver(F)[0]
E := nt.EllipticCurveFromJ(F, j)
if E.TraceOfFrobenius().Sign() < 0 {
	E = E.QuadraticTwist()
}
fmt.Println(p, xy[0], j, E.Order())`, `
p = nextprime(2^100); while(!#qfbcornacchia(71, p), p = nextprime(p + 1));
t = 2*qfbcornacchia(71, p)[1];
print(p, " ", t, " ", vecmin(lift(polrootsmod(polclass(-71), p))), " ", p + 1 - t)`},

	{"derive BLS12-381 and find its sextic twist", `
u := "-0xd201000000010000"
r := nt.CyclotomicPolynomial(12).Eval(u)
q := nt.Polynomial(nt.QQ, "(x - 1)^2 (x^4 - x^2 + 1)/3 + x").Eval(u)
E := nt.EllipticCurve(nt.GF(q), 0, 4)
fmt.Println(E.EmbeddingDegree(r), nt.ZZ.Elem(E.Order()).Div(r))
for _, T := range E.ChangeRing(nt.GF(q, "i^2 + 1")).Twists()[1:] {
	if n := nt.ZZ.Elem(T.Order()); n.Mod(r).IsZero() {
		fmt.Println(n.Div(r))
	}
}`, `
u = -0xd201000000010000; r = polcyclo(12, u); q = (u - 1)^2*r/3 + u;
print(znorder(Mod(q, r)), " ", ellcard(ellinit([0, 4], q))/r);
i = ffgen(Mod(1, q)*('i^2 + 1)); print(ellcard(ellinit([0, 4*(i + 1)]))/r)`},

	{"list the supersingular invariants", `
var inPrimeField []int
G := nt.EllipticCurve(nt.GF("431^2"), 1, 0).IsogenyGraph(2)
for _, E := range G.Curves {
	if j := E.J(); j.Frobenius().Equal(j) {
		inPrimeField = append(inPrimeField, int(j.Lift().Int64()))
	}
}
slices.Sort(inPrimeField)
fmt.Println(len(G.Curves), inPrimeField)`, `
z = ffgen(431^2); n = sum(k = 0, 431^2 - 1, ellissupersingular(k%431 + k\431*z));
print(n, " [", strjoin([j | j <- [0..430], ellissupersingular(Mod(j, 431))], " "), "]")`},

	{"sign, and verify with a pasted key", `
E := nt.EllipticCurve(nt.GF("2^256 - 2^32 - 977"), 0, 7)
G := E.LiftX("0x79BE667E F9DCBBAC 55A06295 CE870B07 029BFCDB 2DCE28D9 59F2815B 16F81798")
if G.Y().Lift().Bit(0) == 1 {
	G = G.Neg()
}
N := nt.GF(G.Order())
secret, nonce, digest := N.Elem("3^150"), N.Elem("5^100"), N.Elem("7^80")
r := N.Elem(G.Mul(nonce.Lift()).X().Lift())
s := digest.Add(r.Mul(secret)).Div(nonce)
key := E.Point(G.Mul(secret.Lift()).String())
fmt.Println(s, G.Mul(digest.Div(s).Lift()).Add(key.Mul(r.Div(s).Lift())).X())`, `
E = ellinit([0, 7], 2^256 - 2^32 - 977); n = ellcard(E);
x = 0x79BE667EF9DCBBAC55A06295CE870B07029BFCDB2DCE28D959F2815B16F81798;
r = lift(ellmul(E, [x, ellordinate(E, x)[1]], 5^100)[1]);
print((7^80 + r*3^150)/5^100 % n, " ", r)`},

	{"store a curve and a point, and load them", `
K := nt.GF(5, "a^3 + 3a + 3")
E := nt.EllipticCurve(K, "a", "a^2")
var stored map[string]string
json.Unmarshal(json.Marshal(map[string]any{"K": K, "E": E, "P": E.Point(0, "a")}), &stored)
P := nt.EllipticCurve(nt.GF(stored["K"]), stored["E"]).Point(stored["P"])
fmt.Println(P.Order(), P.Mul(5).X())`, `
a = ffgen(Mod(1, 5)*('a^3 + 3*'a + 3)); E = ellinit([a, a^2]);
print(ellorder(E, [0, a]), " ", ellmul(E, [0, a], 5)[1])`},

	{"find the small integral points of a Mordell curve", `
E := nt.EllipticCurve(nt.QQ, 0, 17)
var xs []int
for _, P := range E.SearchPoints(10000) {
	if P.X().Denominator().BitLen() == 1 {
		xs = append(xs, int(P.X().Lift().Int64()))
	}
}
slices.Sort(xs)
P := E.Point("[5234, 378661]")
fmt.Printf("%v %.20f %.20f\n", xs, P.Height().Sub(nt.RealNumber(P.X()).Log()), E.BSD().Regulator)`, `
E = ellinit([0, 17]); xs = [x | x <- [-2..10000], issquare(x^3 + 17)];
printf("[%s] %.20f %.20f\n", strjoin(xs, " "), ellheight(E, [5234, 378661]) - log(5234), matdet(ellheightmatrix(E, [[-2, 3], [-1, 4]])))`},

	{"tabulate ranks in a family of twists", `
E := nt.EllipticCurve(nt.QQ, 0, -1, 1, -10, -20)
for _, d := range []int{-3, -4, 5, -7, 8, -47} {
	T := E.Twist(d).MinimalModel()
	fmt.Printf("%v %d %.20f\n", T.Conductor(), T.AnalyticRank(), T.LeadingTerm().Coefficient)
}`, `
E = ellinit([0, -1, 1, -10, -20]);
foreach([-3, -4, 5, -7, 8, -47], d, T = ellinit(elltwist(E, d)); [r, c] = ellanalyticrank(T); printf("%d %d %.20f\n", ellglobalred(T)[1], r, c/r!))`},

	{"expand eta products", `
eta := nt.PowerSeries(nt.QQ, "1 + O(q^30)")
for n := 1; n < 30; n++ {
	eta = eta.Mul(fmt.Sprint("1 - q^", n))
}
tau := eta.Pow(24).Mul("q").Coeff(29)
fmt.Println(tau, tau.Sub(nt.Sigma(29, 11)).Mod(691))
fmt.Println(eta.Compose("q^11").Mul(eta).Pow(2).Mul("q").Poly().Coeffs()[1:])`, `
print(ramanujantau(29), " ", (ramanujantau(29) - sigma(29, 11)) % 691);
print("[", strjoin(ellan(ellinit([0, -1, 1, -10, -20]), 30), " "), "]")`},

	{"see why exp(π√163) is nearly an integer", `
digits := nt.Digits(50)
x := nt.Pi(digits).Mul(nt.RealNumber(163, digits).Sqrt()).Exp()
fmt.Printf("%.20f %v\n", x, nt.IntRoot(nt.ZZ.Elem(x.Round()).Sub(744), 3))`, `
default(realprecision, 60); x = exp(Pi*sqrt(163));
printf("%.20f %d\n", x, sqrtnint(polcoef(polclass(-163), 0), 3))`},

	{"count how a quintic splits", `
f := nt.Polynomial(nt.ZZ, "x^5 - x - 1")
var byFactors [6]int
for _, p := range nt.Primes(3000) {
	if !f.Discriminant().Mod(p).IsZero() {
		byFactors[len(f.FactorOver(nt.GF(p)).Factors)]++
	}
}
fmt.Println(nt.Factor(f.Discriminant()).Primes(), byFactors[1:])`, `
f = x^5 - x - 1; n = vector(5); forprime(p = 2, 3000, if(poldisc(f) % p, n[#factormod(f, p)~]++));
print("[", strjoin(factor(poldisc(f))[, 1]~, " "), "] [", strjoin(n, " "), "]")`},
}

func TestNewcomersTasksAgreeWithPARI(t *testing.T) {
	testenv.Extended(t)
	k := kerneltest.Start(t)
	for _, task := range newcomersTasks {
		want := strings.Join(testenv.GP(t, task.gp), "\n")
		if got := k.Try(task.cell).Text(); strings.TrimSpace(got) != want || want == "" {
			t.Errorf("to %s, the cell gives\n%s\nbut gp\n%s", task.name, got, want)
		}
	}
}
