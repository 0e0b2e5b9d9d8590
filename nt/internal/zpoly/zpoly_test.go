package zpoly

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// random returns a polynomial of the given degree, which is dense, sparse or uneven.
func random(r *rand.Rand, degree, bits int) Poly {
	shape := r.IntN(4)
	return generate(degree+1, func(z *big.Int, i int) {
		size := bits
		if shape == 0 {
			size = 1 + r.IntN(bits)
		}
		switch z.Lsh(one, uint(size)); {
		case shape == 1 && i > 0 && i < degree && r.IntN(8) > 0:
			z.SetInt64(0)
		case r.IntN(4) == 0:
			z.Sub(z, one) // the worst case for carries
		default:
			z.Add(task.Below(r, z), one)
		}
		if r.IntN(2) == 0 {
			z.Neg(z)
		}
	})
}

func inGP(a Poly) string {
	return "Polrev(" + strings.ReplaceAll(fmt.Sprint([]*big.Int(a)), " ", ",") + ")"
}

func fromGP(t *testing.T, line string) (a Poly) {
	for field := range strings.SplitSeq(strings.Trim(line, "[]"), ", ") {
		c, ok := new(big.Int).SetString(field, 10)
		if !ok {
			t.Fatalf("gp printed %q", line)
		}
		a = append(a, c)
	}
	return a
}

// claims collects statements for gp to judge.
type claims struct {
	script strings.Builder
	texts  []string
}

func (c *claims) add(format string, args ...any) {
	for i, arg := range args {
		if a, ok := arg.(Poly); ok {
			args[i] = inGP(a)
		}
	}
	c.texts = append(c.texts, fmt.Sprintf(format, args...))
	fmt.Fprintf(&c.script, "print(%s)\n", c.texts[len(c.texts)-1])
}

func (c *claims) check(t *testing.T) {
	lines := testenv.GP(t, c.script.String())
	if len(lines) != len(c.texts) {
		t.Fatalf("%d answers to %d claims", len(lines), len(c.texts))
	}
	for i, line := range lines {
		if line != "1" {
			t.Errorf("false: %.600s", c.texts[i])
		}
	}
}

func TestArithmeticAgainstGP(t *testing.T) {
	r, c := rand.New(rand.NewPCG(1, 2)), new(claims)
	for round := range 32 + 100*testenv.Level() {
		degree, bits := []int{3, 9, 40, 90}[round%4], []int{1, 3, 28, 63, 64, 130}[r.IntN(6)]
		a, b := random(r, r.IntN(2*degree), bits), random(r, 1+r.IntN(degree), bits)
		short, n := random(r, 1+r.IntN(3), 1+r.IntN(5)), 1+r.IntN(degree)
		c.add("%s*%s == %s", a, b, a.Mul(b))
		c.add("%s^2 %% x^%d == %s", a, n, a.MulTrunc(a, n))
		c.add("%s^%d == %s", short.Shift(round%3), n, short.Shift(round%3).Pow(n))
		q, rest, scale := a.PseudoDivRem(b)
		c.add("divrem(%s*%v, %s) == [%s, %s]~", a, scale, b, q, rest)
		long := random(r, 300, bits)
		rest, scale = long.PseudoRem(short)
		c.add("%s %% %s == %s/%v", long, short, rest, scale)
		c.add("polresultant(%s, %s) == %v", long, short, long.Resultant(short))
		c.add("subst(%s, x, %v/7)*7^300 == %v", long, b[0], long.EvalFraction(b[0], big.NewInt(7)))
		c.add("subst(%s, x, %s/%d)*%[3]d^%d == %s", a, short, n, a.Degree(), a.ComposeFraction(short, FromInts(int64(n))))
		monic := b.Trunc(b.Degree()).Add(Poly{one}.Shift(b.Degree()))
		q, rest = a.DivRemMod(monic, big.NewInt(1000))
		c.add("(%s - %s*%s - %s)*Mod(1, 1000) == 0 && %d", a, q, monic, rest, max(b.Degree()-rest.Degree(), 0))
		if quotient, ok := a.Mul(b).DivExact(b); !ok || !quotient.Equal(a) {
			t.Errorf("wrong exact quotient by %v", b)
		}
		if _, ok := a.Mul(b).Add(Poly{b[0]}).DivExact(b); ok {
			t.Errorf("%v divides a constant", b)
		}
		other := random(r, r.IntN(degree), bits)
		g := a.Mul(b).GCD(other.Mul(b))
		c.add("my(g = gcd(%s, %s)); g/pollead(g) == %s/%v", a.Mul(b), other.Mul(b), g, g.Lead())
		if degree < 90 || bits < 30 {
			c.add("polresultant(%s, %s) == %v", a, b, a.Resultant(b))
			if a.GCD(b).Degree() == 0 {
				v, den := a.InvMod(b)
				c.add("(%s*%s - (%v)) %% %s == 0 && (%[3]v) && %[5]d", a, v, den, b, max(b.Degree()-v.Degree(), 0))
			}
		}
		for series, recurrence := range map[string]Recurrence{
			fmt.Sprintf("%s/(%s + O(x^40))", inGP(a), inGP(short)):         Quotient(a, short),
			fmt.Sprintf("(%s/%v + O(x^40))^(-2/3)", inGP(short), short[0]): Power(short, big.NewInt(-2), big.NewInt(3)),
			fmt.Sprintf("exp(x*%s/6 + O(x^40))", inGP(short)):              Exponential(short.Shift(1), big.NewInt(6)),
		} {
			num, den := recurrence.Solve(40)
			c.add("truncate(%s) == %s/%v && %v == 1", series, num, den, num.Content(den))
		}
	}
	for n := 1; n < 400; n += 1 + n/50 {
		c.add("polcyclo(%d) == %s", n, Cyclotomic(n))
	}
	c.add("polcyclo(15015) == %s", Cyclotomic(15015))
	c.check(t)
}

// A quotient may be far longer than its dividend.
func TestLongExactQuotient(t *testing.T) {
	a, b := FromInts(-1, 1).Inflate(50).Pow(30), FromInts(-1, 1).Pow(30)
	if q, ok := a.DivExact(b); !ok || !q.Mul(b).Equal(a) {
		t.Error("(x − 1)³⁰ does not divide (x⁵⁰ − 1)³⁰")
	}
}

const gpFamilies = `
sd(n) = my(f = x); forprime(p = 2, prime(n), f = polresultant(subst(f, x, x - y), y^2 - p, y)); f;
rnd(d, b) = Pol(vector(d + 1, i, (1 + random(2^b))*(-1)^random(2)));
sums(f) = polresultant(subst(f, x, x - y), subst(f, x, y), y);
moved(f, g) = numerator(subst(f, x, g)/content(subst(f, x, g)));
mirrored(f) = f*subst(f, x, -x);
setrand(1);
`

func TestFactorAgainstGP(t *testing.T) {
	inputs := []string{
		"x^240 - 1", "x^90 + 1", "x^105 - 2^35", "x^4 + 4", "x^64 + 4", "x^12 - 729", "27*x^6 + 1", "x^8 - 16*81", "x^6 + 108",
		"sd(5)", "sd(6)", "moved(sd(5), x + 1)", "sd(4)*moved(sd(4), 2*x + 1)*sd(3)^2", "moved(x^60 - 1, x + 1)", "moved(x^48 - 1, (3*x + 1)/(x - 2))",
		"polcyclo(105)*polcyclo(77)*(x^2 - 3*x + 1)*(x - 2)*(2*x - 1)", "prod(i = 1, 40, i*x - 41)", "sums(x^7 - x - 1)", "sums(polcyclo(13))",
		"polchebyshev(60)", "polchebyshev(47, 2)", "pollegendre(30)*2^30", "elldivpol(ellinit([0, 1]), 9)", "elldivpol(ellinit([0, -1, 1, 0, 0]), 10)",
		"moved(polcyclo(385), x + 1)", "(x^2 + 10^200)*(x^3 - 10^150*x + 1)*(10^90*x^2 + x + 1)", "subst(x^6 - 3*x^2 + 1, x, x^6)", "(x^30 - 1)^3*x^2",
	}
	r := rand.New(rand.NewPCG(3, 4))
	for range 150 + 1500*testenv.Level() {
		var factors []string
		for range 1 + r.IntN(5) {
			factors = append(factors, fmt.Sprintf("subst(rnd(%d, %d), x, x^%d)^%d", 1+r.IntN(8), []int{1, 2, 10, 80}[r.IntN(4)], 1+r.IntN(5)/3, 1+r.IntN(6)/5))
		}
		inputs = append(inputs, strings.Join(factors, "*"), fmt.Sprintf("subst(mirrored(rnd(%d, 3)), x, x^%d)", 1+r.IntN(6), 1+r.IntN(3)))
	}
	script := gpFamilies
	for _, input := range inputs {
		script += "print(Vecrev(" + input + "))\n"
	}
	c := new(claims)
	for _, line := range testenv.GP(t, script) {
		f := fromGP(t, line)
		var factors, roots []string
		for _, factor := range f.Factor(nil) {
			factors = append(factors, fmt.Sprintf("[%s, %d]", inGP(factor.Poly), factor.Exp))
		}
		c.add("my(m = factor(%s)); #m~ == %d && Set([[m[i, 1]*sign(pollead(m[i, 1])), m[i, 2]] | i <- [1..#m~]]) == Set([%s])", f, len(factors), strings.Join(factors, ","))
		for _, root := range f.RationalRoots(nil) {
			roots = append(roots, root.RatString())
		}
		c.add("Set(nfroots(, %s)) == Set([%s])", f, strings.Join(slices.Compact(roots), ","))
	}
	c.check(t)
}
