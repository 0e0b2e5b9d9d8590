package assist

import (
	"errors"
	"math/rand/v2"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/kernel/internal/cell"
	"github.com/hasse-nt/hasse/kernel/internal/check"
)

// faults returns the errors of a cell, of syntax or else of types.
func (a Assistant) faults(code string) cell.Errors {
	c, err := cell.Parse(&cell.Source{Code: code, Serial: 2})
	if err == nil {
		_, err = check.Cell(a.Scope, a.Packages, c)
	}
	faults, _ := errors.AsType[cell.Errors](err)
	return faults
}

// The session's tests run such advice, and compare its values with gp's.
func TestRewriting(t *testing.T) {
	a := assistant(t)
	for _, c := range [][2]string{
		{"p = 7", "p := 7"},
		{"p = 2^61-1", "p := 2**61-1"},
		{"a, b = 1, 2\na = b", "a, b := 1, 2\na = b"},
		{"mask = count ^ 0xff", "mask := count ^ 0xff"},
		{"q = (count - 1)/2 + 8/4 + count % 2 + (1 - count) % 5", "q := nt.Exact(count - 1)/2 + 8/4 + count % 2 + nt.Exact(1 - count) % 5"},
		{"r = (1 - count) % 5; s = 8/4 + count % 2", "r := nt.Exact(1 - count) % 5; s := 8/4 + count % 2"},
		{"L = [k/2 for k in range(3)]", "var L []nt.Element\nfor k := range 3 {\n    L = append(L, nt.Exact(k)/2)\n}"},
		{"half := count/2\nr = 1", "half := count/2\nr := 1"},
		{"q = 9/4", "q := nt.Exact(9)/4"},
		{"C = EllipticCurve(GF(101), [3, 7])", "C := nt.EllipticCurve(nt.GF(101), 3, 7)"},
		{"C := nt.EllipticCurve(nt.QQ, [3, 7])", "C := nt.EllipticCurve(nt.QQ, []int{3, 7})"},
		{"EllipticCurve([0, 0, 1, -1, 0])", "nt.EllipticCurve(nt.QQ, 0, 0, 1, -1, 0)"},
		{"C = ellinit([3,7], 2^7-1); ellcard(C)", "C := nt.EllipticCurve(nt.GF(2**7-1), 3,7); C.Order()"},
		{"show(E)", "display.Show(E)"},
		{"E.plot()", "plot.Curve(E)"},
		{"plot(E)", "plot.Curve(E)"},
		{"E.torsion_subgroup().order()", "E.Torsion().Order()"},
		{"E.j", "E.J()"},
		{"E([1, 3]) + E(0)", "E.Point(1, 3) + E.Zero()"},
		{"2*elladd(E, P, Q)", "2*(P + Q)"},
		{"ellmul(E, P + Q, count + 1)", "(count + 1)*(P + Q)"},
		{"nt.GF('2^61-1')", `nt.GF("2^61-1")`},
		{"GF(9, name='a')", `nt.GF(9, "a")`},
		{`s = 'it\'s "so"'`, `s := "it's \"so\""`},
		{"# it's a comment\ncount # and (another", "// it's a comment\ncount // and (another"},
		{`count \\ of GP`, "count // of GP"},
		{"Mod(3, 7)^5", "nt.Zmod(7).Elem(3)**5"},
		{"nt.Mod(3, 7)", "nt.Zmod(7).Elem(3)"},
		{"n.is_prime() and not count > 2 or False", "nt.IsPrime(n) && !(count > 2) || false"},
		{"not True", "(!true)"},
		{"q = 2*count // 3 + 1", "q := nt.Exact(2*count).Quo(3) + 1"},
		{"nt.IsPrime(count // 2)", "nt.IsPrime(nt.Exact(count).Quo(2))"},
		{`-count\2^2`, "nt.Exact(-count).Quo(2**2)"},
		{"q = 7 // a prime", "q := 7 // a prime"},
		{"q = 7 // prime", "q := 7 // prime"},
		{"R := E(1, 3) // 2", "R := E.Point(1, 3) // 2"},
		{"v = [1, 2]; w = #v", "v := []int{1, 2}; w := len(v)"},
		{"L = [P, 2*P]\nL.append(Q)", "L := []nt.Point{P, 2*P}\nL = append(L, Q)"},
		{"matrix(ZZ, [[1, 2], [3, 4]]).det()", "nt.Matrix(nt.ZZ, [][]int{[]int{1, 2}, []int{3, 4}}).Det()"},
		{"matdet([1, 2; 3, 4])", "nt.Matrix(nt.QQ, [][]nt.Number{{1, 2}, {3, 4}}).Det()"},
		{"R.<x> = PolynomialRing(GF(7))\n(x^2 - 2).roots()", "x := nt.Polynomial(nt.GF(7), \"x\")\n(x**2 - 2).Roots()"},
		{"R.<t>=QQ[]", `t := nt.Polynomial(nt.QQ, "t")`},
		{"R.<x, y> = ZZ['x,y']", `x := nt.MultiPolynomial(nt.ZZ, "x", "x", "y")` + "\n" + `y := nt.MultiPolynomial(nt.ZZ, "y", "x", "y")`},
		{"K.<a> = GF(3^2)", "K := nt.GF(3**2, \"a\")\na := K.Gen()"},
		{"var('u')", `u := nt.Polynomial(nt.QQ, "u")`},
		{"factor(x^4 - 2x + 1)", "x := nt.Polynomial(nt.QQ, \"x\")\n(x**4 - 2*x + 1).Factor()"},
		{"for p in primes(20):\n    print(p, E.ap(p)) # a_p", "for _, p := range nt.Primes(20 - 1) {\n    fmt.Println(p, E.Ap(p)) // a_p\n}"},
		{"for i in range(1, 10, 2): count += i", "for i := 1; i < 10; i += 2 {\n    count += i\n}"},
		{"for i in range(3) { count++ }", "for range 3 { count++ }"},
		{"for i := range [1..10] { count += i }", "for i := 1; i <= 10; i++ { count += i }"},
		{"for a in GF(5): print(a)", "for _, a := range nt.GF(5).Elements() {\n    fmt.Println(a)\n}"},
		{"for R := range E { fmt.Println(R) }", "for _, R := range E.Points() { fmt.Println(R) }"},
		{"forprime(p=2, 20, print(p))", "for _, p := range nt.PrimesBetween(2, 20) {\n    fmt.Println(p)\n}"},
		{"for(i=1, 3, count += i; if(i > 1, print(i)))", "for i := 1; i <= 3; i++ {\n    count += i; if i > 1 {\n        fmt.Println(i)\n    }\n}"},
		{"while count < 9:\n  count += 1\n\ncount", "for count < 9 {\n  count += 1\n}\n\ncount"},
		{"def f(k):\n  if k < 2:\n    return 1\n  elif k == 2:\n    return 2\n  else:\n    return k*f(k-1)",
			"func f(k nt.Element) nt.Element {\n  if k < 2 {\n    return 1\n  } else if k == 2 {\n    return 2\n  } else {\n    return k*f(k-1)\n  }\n}"},
		{"def good(E, p): return E.ap(p) != 0", "func good(E *nt.Curve, p nt.Element) bool {\n    return E.Ap(p) != 0\n}"},
		{"f(t) = t^2 + 1", "func f(t nt.Element) nt.Element {\n    return t**2 + 1\n}"},
		{"[1..3]", "var list []int\nfor i := 1; i <= 3; i++ {\n    list = append(list, i)\n}\nlist"},
		{"L = [k*P for k in range(5) if k != 2]", "var L []nt.Point\nfor k := range 5 {\n    if k != 2 {\n        L = append(L, k*P)\n    }\n}"},
		{"sum(1/k^2 for k in [1..4])", "total := nt.Exact(0)\nfor k := 1; k <= 4; k++ {\n    total += 1/k**2\n}\ntotal"},
		{"sum([1, 2])", "total := nt.Exact(0)\nfor _, term := range []int{1, 2} {\n    total += term\n}\ntotal"},
		{"list(range(2))", "var numbers []int\nfor term := range 2 {\n    numbers = append(numbers, term)\n}\nnumbers"},
		{"L = []\nL.append(2*P)", "L := []nt.Point{}\nL = append(L, 2*P)"},
		{"R = PolynomialRing(QQ, 't')\nt = R.gen()\nt^2, True", "t := nt.Polynomial(nt.QQ, \"t\")\n\nfmt.Println(t**2, true)"},
		{"%time factor(20!)", `%time nt.Factor(nt.Exact("20!"))`},
		{"func g(k int) int {\n\tm = k + 5\n\treturn m ^ k\n}", "func g(k int) int {\n\tm := k + 5\n\treturn m ^ k\n}"},
	} {
		code, want := c[0], c[1]
		faults := a.faults(code)
		if faults == nil {
			t.Errorf("%s compiles", code)
			continue
		}
		got := a.Rewrite(faults)
		if got.Code != want || !got.Compiles || a.faults(got.Code) != nil {
			t.Errorf("%s\n--- becomes\n%s\n--- want\n%s\n--- %s\n%v", code, got.Code, want, got.Hint, a.faults(got.Code))
		}
	}
}

func TestWordsOfRewriting(t *testing.T) {
	a := assistant(t)
	for code, want := range map[string]string{
		"count++\np = 2^5\n3":      "A power is written **. A new name is defined with :=. Write p := 2**5",
		"cuont = 5":                "Did you mean count? A new name is defined with :=. Write cuont := 5",
		"a = 1\nb = 2":             "A new name is defined with :=. Write\n    a := 1\n    b := 2",
		"EllipticCurve(F, [3, 7])": "A list is written with its type, in braces. The library's names start with nt and a capital. Start from nt.EllipticCurve(F, 3, 7)",
		"help(E)":                  "Write ?E, or press Shift-Tab on a name",
		"help(is_prime)":           "Write ?nt.IsPrime, or press Shift-Tab on a name",
		"from sage.all import *":   "The packages nt, display and plot need no import. Leave it out",
		"if count > 1 and True {\nq = 1; count = q\n}": "Go spells True as true. Go's and, or and not are &&, || and !. A new name is defined with :=. Write\n" +
			"    if count > 1 && true {\n    q := 1; count = q\n    }",
		"k = 1 if n else 2":   "Go's if is a statement, and has no value.",
		"k = k + 1":           "",
		"count ^ 2 + nothing": "",
		"E.Ordre()":           "",
		"E.is_ordinary()":     "",
		"f(":                  "",
		"x := [3]int{1, 2":    "",
	} {
		if got := a.Rewrite(a.faults(code)).Hint; got != want {
			t.Errorf("%s: got %q, want %q", code, got, want)
		}
	}
}

func TestHabits(t *testing.T) {
	a := assistant(t)
	for code, want := range map[string]string{
		"q := count//2":               "// starts a comment",
		"q := (count+1)//count":       "// starts a comment",
		"q := count // 3":             "",
		"q := count//why":             "",
		"q := count//a remark":        "",
		"//2":                         "",
		"nt.Polynomial(nt.QQ, 'x')":   `'x' is the number 120 in Go. A string stands in double quotes: write "x"`,
		"nt.GF(29).Elem('x')":         "",
		"strings.IndexByte(\"\",'x')": "",
	} {
		program, err := a.checked(t, code, 2)
		if got := Habits(program); err != nil || len(got) != min(len(want), 1) || !strings.Contains(got.Error(), want) {
			t.Errorf("%s: got %q, want %q; error %v", code, got.Error(), want, err)
		}
	}
}

// Whatever the mixture of languages, a hint must come without a panic, and be right about what compiles.
func TestAnyDialect(t *testing.T) {
	a := assistant(t)
	random := rand.New(rand.NewPCG(3, 4))
	pieces := strings.Split("PolynomialRing|list|lambda |for |for(| in |def |if |else|while |not | and |range|sum|vector|Mod|GF|E|P|x|k|plot|order|count|.|.<|>|..|(|(|)|)|[|[|]|]|{|}|,|,|:|;|"+
		"\n|\n  | |=|=|:=|^|/|//|\\|#|!|'|'a'|\"|1|2|return |<-|\x00|é|%time |[1..2]|f(k)|[k for k in L]", "|")
	for range 1000 * (1 + 9*testenv.Level()) {
		var code string
		for range 1 + random.IntN(10) {
			code += pieces[random.IntN(len(pieces))]
		}
		func() {
			defer func() {
				if r := recover(); r != nil {
					t.Fatalf("%q: %v\n%s", code, r, debug.Stack())
				}
			}()
			if faults := a.faults(code); faults != nil {
				if got := a.Rewrite(faults); got.Compiles && a.faults(got.Code) != nil {
					t.Errorf("%q becomes %q, which does not compile", code, got.Code)
				}
			}
		}()
	}
}
