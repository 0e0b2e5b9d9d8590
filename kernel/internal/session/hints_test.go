package session

import (
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
)

// follow runs a cell that must fail, and then what its hint says to write, and returns what that shows.
func (u *user) follow(code string) string {
	u.t.Helper()
	failure := u.run(code)
	at := strings.LastIndex(failure, "Write")
	if at < 0 || !strings.Contains(failure, "Error! ") {
		u.t.Errorf("%s gets no advice:\n%s", code, failure)
		return ""
	}
	return strings.TrimPrefix(u.run(strings.TrimSpace(failure[at+len("Write"):])), "=> ")
}

func TestAdviceOnSageRuns(t *testing.T) {
	t.Parallel()
	u := newUser(t, testConfig(t))
	u.run("a, b, k := -5, 13, 3\nq := 2**7 - 1")
	for _, c := range [][2]string{
		{"p = 2^61-1  # Mersenne\nF = GF(p)\nE = EllipticCurve(GF(101), [1, 1])\nE.cardinality() + p", "2305843009213694056"},
		{"show(E(0, 1).order())", "display: 21"},
		{"K.<t> = GF(7^2, modulus=x^2+1)\nt^2 == -1 and True", "true"},
		{"R.<u, v> = QQ[]\n(u + v)^2", "u^2 + 2*u*v + v^2"},
		{"def odd(n):\n    return n % 2 == 1\nprint([n^2 // 2 for n in [1..7] if odd(n)], [p for p in primes(11)])", "[0 4 12 24] [2 3 5 7]"},
		{`nt.EllipticCurve(nt.QQ, "y^2 = x^3 + a*x + b")`, "y^2 = x^3 - 5*x + 13 over QQ"},
		{`nt.EllipticCurve(nt.QQ, "y^2 = x^3 + a*x^2 - b")`, "y^2 = x^3 - 5*x^2 - 13 over QQ"},
		{`nt.Polynomial(nt.QQ, "x^k - 2a")`, "x^3 + 10"},
		{`nt.GF("q")`, "GF(127)"},
		{`nt.IsPrime("2^q - 1")`, "true"},
	} {
		if got := u.follow(c[0]); got != c[1] {
			t.Errorf("%s\n--- leads to\n%s\n--- want\n%s", c[0], got, c[1])
		}
	}
	u.want("help(E)", "CompileError! …Write ?E, …")
	u.want(`func f(c int) nt.Poly { return nt.Polynomial(nt.QQ, "x + c") }; f(1)`, `Error! …(c). Write nt.Polynomial(nt.QQ, fmt.Sprintf("x + (%v)", c))`)
	u.want(`nt.GF("15")`, "Error! error: 15 is not a prime power…^")
	u.want("sum := 0\nsum += F.Elem(3)", "Error! …such as sum := nt.Exact(0)")
	u.want("sum = sum + q/2", "Error! …such as sum := nt.Exact(0)")
	u.want("sum := nt.Exact(0)\nsum += F.Elem(3)\nsum", "=> 3")
	u.want("k *= q**20", "Error! …such as k := nt.Exact(1)")
	u.want("k = 2**0 + nt.Int(q/2)", "Error! …^")
	u.want("n := k//2", "stderr: In[…]:1:7: warning: // starts a comment…")
	u.want("%go\n!echo never\nn := 2**k - q\nn", "package main\n…// Earlier cells declare k, q.…n := nt.Exact(2).Pow(k).Sub(q)\n\tdisplay.Show(n)\n}")
	u.want("n", "=> 3")
	u.want("%go 2*nothing", "CompileError! …undefined: nothing…")
}

func TestAdviceOnGPGivesItsValues(t *testing.T) {
	t.Parallel()
	lines := []string{
		"nextprime(7)", "precprime(7)", "primepi(97)", "sqrtint(99)", "sigma(12)", "numdiv(12)", "eulerphi(2^5)", "binomial(40, 20)",
		"lift(Mod(3, 7)^-2)", "znorder(Mod(2, 101))", "znlog(Mod(5, 101), Mod(2, 101))", `-7\2 + 2*7\3^2`, "floor(-7/2) + ceil(1/3) + abs(-2)",
		"matdet([1,2;3,1/4])", "poldegree(polcyclo(15))", "qfbclassno(-23)", "gcd(2^10 - 1, 20!)", "kronecker(2, 15)", "moebius(30)",
		"ellcard(ellinit([3, 7], 2^31 - 1))", "ellap(ellinit([0, 0, 1, -1, 0]), 101)", "ellap(ellinit([1, 1], 101))",
	}
	if testenv.Level() > 0 { // These are compiled.
		lines = append(lines, "sum(i=1, 10, 1/i^2)", "prod(i=1, 30, i)", "s = 0; forprime(p=3, 29, s += p); s", "s2 = 0; fordiv(12, d, s2 += d^2); s2",
			"v = [d | d <- [1..20], isprime(d)]; w = #v; w", "w2 = vector(5, i, i^2); #w2")
	}
	var script string
	for _, line := range lines {
		last := strings.LastIndex(line, "; ")
		script += line[:last+1] + "print(" + line[last+1:] + ")\n"
	}
	want := testenv.GP(t, script)
	u := newUser(t, testConfig(t))
	for i, line := range lines {
		if got := u.follow(line); got != want[i] {
			t.Errorf("%s leads to %s, and gp gives %s", line, got, want[i])
		}
	}
}
