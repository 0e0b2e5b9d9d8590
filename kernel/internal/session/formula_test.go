package session

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode"

	"github.com/hasse-nt/hasse/internal/testenv"
)

// A sample is one expression, as a cell writes it and as gp does.
type sample struct {
	formula, gp string
	level       int  // how tightly its outermost operator binds
	forced      bool // it holds something for which Go refuses it
}

const (
	sumLevel = iota
	productLevel
	signLevel
	powerLevel
	operandLevel
)

// at returns the formula with no more parentheses than it needs where a level is wanted.
func (s sample) at(level int) string {
	if s.level < level {
		return "(" + s.formula + ")"
	}
	return s.formula
}

// A world is some variables, and how gp writes the values that are made of them.
type world struct {
	name, setup, gpSetup string
	operands             []sample
	operators            string
	print                string // turns a value v of the cell into text that gp reads
}

func variables(forced bool, names ...string) (list []sample) {
	for _, name := range names {
		list = append(list, sample{name, name, operandLevel, forced})
	}
	return list
}

const (
	integersSetup = "a, b, c, d := 7, int8(-100), uint64(1<<63+5), 3\nN, r, e := nt.NextPrime(1e15), big.NewRat(-5, 6), 3**41\n"
	integersInGP  = "a=7; b=-100; c=2^63+5; d=3; N=nextprime(10^15); r=-5/6; e=3^41;"
)

var integers = append(variables(false, "a", "b", "c", "d"), variables(true, "N", "r", "e", "36893488147419103232")...)

var worlds = []world{
	{"QQ", integersSetup, integersInGP, integers, "+-*/%", "%s"},
	{"GF(p)", integersSetup + "F := nt.GF(2**61-1)\ns, t := F.Elem(12345), F.Elem(-2)", integersInGP + "s=Mod(12345, 2^61-1); t=Mod(-2, 2^61-1);",
		append(variables(true, "s", "t", "s", "t"), integers...), "+-*/", "Mod(%s, 2^61-1)"},
	{"QQ(x)", integersSetup + `x := nt.Polynomial(nt.ZZ, "x")` + "\nf, g := x**2-2, (x+1)/(x-3)", integersInGP + "f=x^2-2; g=(x+1)/(x-3);",
		append(variables(true, "x", "f", "g", "r"), integers[:2]...), "+-*/", "%s"},
	{"matrices", integersSetup + `A, B := nt.Matrix(nt.ZZ, "[1, 2; 3, 4]"), nt.Matrix(nt.QQ, "[0, 1/2; 5, -1]")`, integersInGP + "A=[1,2;3,4]; B=[0,1/2;5,-1];",
		append(variables(true, "A", "B", "A", "B", "r"), integers[:2]...), "+-*/", "%s"},
}

// random returns an expression tree. For gp it has all its parentheses, so that the two share no rules of precedence.
func (w world) random(rng *rand.Rand, depth int) sample {
	if depth == 0 || rng.IntN(8) == 0 {
		if rng.IntN(4) == 0 {
			return variables(false, fmt.Sprint(1+rng.IntN(9)))[0]
		}
		return w.operands[rng.IntN(len(w.operands))]
	}
	x := w.random(rng, depth-1)
	switch choice := rng.IntN(10); {
	case choice == 0:
		return sample{"- " + x.at(signLevel), "(-" + x.gp + ")", signLevel, x.forced}
	case choice <= 2:
		exponents := [][2]string{{"2", "2"}, {"d", "d"}, {"-1", "-1"}, {"0", "0"}, {"(d-1)", "d-1"}, {"2**1**d", "2"}, {"-2**1", "-2"}, {"(6/d)", "2"}}
		e := exponents[rng.IntN(len(exponents))]
		return sample{x.at(operandLevel) + "**" + e[0], "(" + x.gp + "^(" + e[1] + "))", powerLevel, true}
	}
	op, y := w.operators[rng.IntN(len(w.operators))], w.random(rng, depth-1)
	level := productLevel
	switch op {
	case '+', '-':
		level = sumLevel
	case '%':
		y = variables(false, "1000003", "N", "-1000033")[rng.IntN(3)]
		y.forced = y.formula == "N"
	}
	return sample{fmt.Sprintf("%s %c %s", x.at(level), op, y.at(level+1)), fmt.Sprintf("(%s%c(%s))", x.gp, op, y.gp), level, x.forced || y.forced}
}

// samples returns formulas for which gp has a value.
func (w world) samples(t *testing.T, n int) (list []sample) {
	rng := rand.New(rand.NewPCG(14, uint64(len(w.name))))
	script := w.gpSetup + "\n"
	for len(list) < n {
		// A huge literal makes no formula of a constant that comes out small.
		if s := w.random(rng, 4); s.forced && strings.ContainsAny(s.formula, "NrestxfgAB") {
			list = append(list, s)
			script += fmt.Sprintf("print(iferr(%s; 1, error_, 0))\n", s.gp)
		}
	}
	var defined []sample
	for i, line := range testenv.GP(t, script) {
		if line == "1" {
			defined = append(defined, list[i])
		}
	}
	if len(defined) < n*3/4 {
		t.Fatalf("gp has values for only %d of %d formulas", len(defined), n)
	}
	return defined
}

func TestRandomFormulasAgreeWithGP(t *testing.T) {
	t.Parallel()
	u := newUser(t, testConfig(t))
	for _, w := range worlds {
		list := w.samples(t, 60<<(2*testenv.Level()))
		var code strings.Builder
		for _, s := range list {
			fmt.Fprintf(&code, "fmt.Println(%s)\n", s.formula)
		}
		u.want(w.setup, "")
		loaded := u.loaded
		direct := u.run(code.String())
		if u.loaded != loaded {
			t.Errorf("%s: the formulas were built", w.name)
		}
		u.want("func() {\n"+code.String()+"}()", direct)
		values := strings.Split(direct, "\n")
		if len(values) != len(list) || strings.Contains(direct, "!") {
			t.Fatalf("%s: %s", w.name, direct[max(0, len(direct)-1000):])
		}
		script := w.gpSetup + "\n"
		for i, s := range list {
			script += fmt.Sprintf("print(("+w.print+") - %s == 0)\n", values[i], s.gp)
		}
		for i, line := range testenv.GP(t, script) {
			if line != "1" {
				t.Errorf("%s: %s is %s, but gp has another value for %s", w.name, list[i].formula, values[i], list[i].gp)
			}
		}
	}
}

func TestHelpAfterAFormula(t *testing.T) {
	t.Parallel()
	u := newUser(t, testConfig(t))
	u.want("E := nt.EllipticCurve(nt.QQ, -5, 13)\nP, Q := E.Point(-3, 1), E.Point(1, 3)\nf := nt.Polynomial(nt.QQ, \"x\")", "")
	for code, want := range map[string]string{
		"(P + Q).Heig":                "Height",
		"R := 2*P - Q\nR.Heig":        "Height",
		"(2**127 - 1).Numer":          "Numerator",
		"f(3).Numer":                  "Numerator",
		"f(f**2 + 1).Discrim":         "Discriminant",
		"3*P.X()**2 + E.Discrim":      "Discriminant",
		"f(E.Discrim":                 "Discriminant",
		"func g() { y := (1/f).Denom": "Denominator",
	} {
		if got := u.Complete(code, len(code)).Matches; len(got) == 0 || got[0].Text != want {
			t.Errorf("%s is completed by %v, want %s", code, got, want)
		}
		whole := strings.TrimRightFunc(code, unicode.IsLetter) + want
		if got := u.Inspect(whole, len(whole))["text/plain"]; !strings.Contains(got, ")."+want+"(") {
			t.Errorf("%s is explained as %q", whole, got)
		}
	}
	// The calls that stand for operators have their positions, and must not hide the operands.
	if got := u.Inspect("P+Q", 3)["text/plain"]; !strings.HasPrefix(got, "var Q nt.Point") {
		t.Errorf("Q is explained as %q", got)
	}
}
