package formula_test

import (
	"fmt"
	"go/ast"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/hasse-nt/hasse/kernel/internal/cell"
	"github.com/hasse-nt/hasse/kernel/internal/check"
	"github.com/hasse-nt/hasse/kernel/internal/direct"
	"github.com/hasse-nt/hasse/kernel/internal/generate"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
	"github.com/hasse-nt/hasse/kernel/internal/watch"
)

// packages imports from the build cache, and counts the passes of the checker.
type packages struct {
	types.Importer
	paths  map[string]string
	passes int
}

func (p *packages) Implicit(name string) string { return p.paths[name] }

func (p *packages) Import(path string) (*types.Package, error) {
	if path == "unicode/utf16" { // Every pass declares the packages that the cell has imported.
		p.passes++
	}
	return p.Importer.Import(path)
}

var imports = sync.OnceValue(func() *packages {
	p := &packages{paths: map[string]string{}}
	paths := []string{watch.Library, watch.Exact, "fmt", "math", "math/big", "math/cmplx", "slices", "sync/atomic", "time", "unicode/utf16"}
	out, err := exec.Command("go", append([]string{"list", "-export", "-deps", "-f", "{{.ImportPath}}={{.Export}}"}, paths...)...).Output()
	if err != nil {
		panic(err)
	}
	files := map[string]string{}
	for line := range strings.Lines(string(out)) {
		name, file, _ := strings.Cut(strings.TrimSpace(line), "=")
		files[name] = file
	}
	for _, name := range paths {
		p.paths[path.Base(name)] = name
	}
	p.Importer = importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(files[path]) })
	return p
})

const variables = `
var (
	i, j int
	u uint8
	h float64
	ptr *int
	text string
	boxed any
	N, M *big.Int
	a, b nt.Element
	r nt.Real
	f, g nt.Poly
	P, Q nt.Point
	E, C *nt.Curve
	when time.Time
	counter atomic.Int64
	list []int
)
type level int
func (l level) Add(m level) level { return 0 }
type pair struct{ x, y int }
func (p pair) Equal(q pair) bool { return true }
func (p pair) Add(q pair) pair { return p }
func (p pair) Eval(k int) int { return k }
func next() int { return 0 }
`

func checked(t testing.TB, s *scope.Scope, code string) (*check.Program, error) {
	t.Helper()
	c, err := cell.Parse(&cell.Source{Code: code, Count: 1, Serial: 1 + len(s.Names())})
	if err != nil {
		t.Fatalf("%s: %v", code, err)
	}
	return check.Cell(s, imports(), c)
}

func session(t testing.TB) *scope.Scope {
	p, err := checked(t, &scope.Scope{}, variables)
	if err != nil {
		t.Fatal(err)
	}
	return p.Scope
}

// formulas returns the code of a cell's outermost formulas, without the parentheses around names.
func formulas(p *check.Program) string {
	var found []string
	for _, pass := range []*check.Pass{p.Declarations, p.Statements, p.Bodies} {
		for _, root := range pass.Nodes {
			ast.Inspect(root, func(n ast.Node) bool {
				f := pass.Formulas.At(n)
				if f != nil {
					found = append(found, types.ExprString(f.Value().X))
				}
				return f == nil
			})
		}
	}
	code := scope.Unmark(strings.Join(found, "; "))
	code = regexp.MustCompile(`\(\((\w+)\)([,)])`).ReplaceAllString(code, "($1$2")
	return regexp.MustCompile(`(^|[^\w)])\((\w+)\)`).ReplaceAllString(code, "$1$2")
}

func TestFormulasBecomeTheMethodsThatOneWouldWrite(t *testing.T) {
	s := session(t)
	for code, want := range map[string]string{
		"2*P - Q":               "P.Mul(2).Sub(Q)",
		"a = (a*a + i) % 17":    "a.Mul(a).Add(i).Mod(17)",
		"3*a**2 + 2*3*b":        "a.Pow(2).Mul(3).Add(b.Mul(6))",
		"2**255 - 19":           "nt.Exact(2).Pow(255).Sub(19)",
		"a - f":                 "f.Neg().Add(a)",
		"f / 2":                 "f.Quo(2)",
		"f**N % g":              "f.PowMod(N, g)",
		"i < 2**10":             "i < 1024",
		"i < a":                 "a.Cmp(i) > 0",
		"N != 0":                "!nt.Exact(N).Equal(0)",
		"list[a]":               "a.Int()",
		"list = make([]int, N)": "nt.Exact(N).Int()",
		"i = 2**10":             "1024",
		"N += 1":                "must(nt.Int(nt.Exact(N).Add(1)))",
		"f(i)":                  "f.Eval(i)",
		"f(g + 1)":              "f.Compose(((g.Add(1))))",
		"func sure[T any](x T, _ error) T { return x }; sure(a.Sqrt()) * 2": "(sure(a.Sqrt())).Mul(2)",
		"i **= 3":          "nt.Exact(i).Pow(3).Int()",
		"h **= 3":          "math.Pow(h, float64(3))",
		"a = 1e6":          "nt.Exact(1000000)",
		"r * 1i":           "must(nt.ComplexNumber(r)).Mul(1i)",
		"h**2":             "math.Pow(h, float64(2))",
		"var p pair; p(N)": "p.Eval(((nt.Exact(N).Int())))",
	} {
		p, err := checked(t, s, code)
		if got := formulas(p); err != nil || got != want {
			t.Errorf("%s becomes %s, %v; want %s", code, got, err, want)
		}
	}
}

// Each of these is valid Go, and looks like a formula.
var validGo = []string{
	"7/2", "5^2", "-7%2", "i**ptr", "i**ptr**ptr", "-i**ptr", "i * *ptr", "i/j**ptr", "2**ptr", "i**&j", "i**(ptr)", "i**new(int)",
	"N == M", "N != nil", "nil == N", "E == C", "boxed == N", "boxed == 1", "boxed != nil", "level(1) + 2", "-level(i)", "pair{} == pair{}",
	"1<<70 >> 69", "(1<<100)/(1<<99)", "1e30", "float64(1<<70)", "h * (1<<70)", "uint64(1<<64 - 1)", "u + 255", "i * 1e3", "'a' + 1",
	"text + text", "when == when", "2 * time.Second", "min(i, j)", "max(1, 2.5)", "i&1 == 0 && N == M", "len(list)/2", "int(h)", "h/2",
	"[]*big.Int{N, nil}", "map[*big.Int]int{N: 1}[M]", "(*big.Int)(nil)", "nt.Element(a)", "nt.GCD(i/2, j%3)", "new(big.Int).Add(N, M)",
	"time.Duration(1e9)", "when.Add(1e9)", "when.Add(2.5 * 4)", "[]level{1e3}", "nt.Real{}.Add(0.5)",
	"func() { switch N { case M, nil: } }", "func() { i *= *ptr; i++; u <<= 1; text += text; N = nil }",
	"func() { for i := range 10 { _ = i } }", "func() (p **int) { return (**int)(nil) }", "func() { const k = 1<<200; _ = k >> 199 }",
}

// Valid Go is left alone even beside an error, when every expression is looked at, and
// after a formula, when go/types has no types for it.
func TestValidGoIsUnchanged(t *testing.T) {
	s := session(t)
	const names = "i, j, u, h, ptr, text, boxed, N, M, a, E, C, when, list"
	const afterFormula = "all := slices.Repeat([]int{1}, 2**1)\n" + names + " := again(all)\n" + `func again[T any](T) (_, _ int, _ uint8, _ float64, ` +
		"_ *int, _ string, _ any, _, _ *big.Int, _ nt.Element, _, _ *nt.Curve, _ time.Time, _ []int) { return }\n"
	for _, code := range validGo {
		for before, want := range map[string]string{"": "", "i = 2**1\n": "2", "// i **= 2\n": "", afterFormula: "2", "n := 1<<70\ni := n.Int()\nptr := &i\nN := n.Lift()\n": "nt.Exact(2).Pow(70).Mul(1)"} {
			p, err := checked(t, s, before+"_ = "+code)
			if got := formulas(p); err != nil || got != want {
				t.Errorf("%s%s has the formulas %s, and the error %v", before, code, got, err)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	s := session(t)
	for code, want := range map[string]string{
		"i + u":                  "mismatched types int and uint8",
		"h = i":                  "cannot use i (variable of type int) as float64",
		"u = 300":                "cannot use 300 (untyped int constant) as uint8 value in assignment (overflows)",
		"u = 2**8":               "1:6: the number does not fit a uint8",
		"i = 2**-1":              "1/2 is not an integer, and Go wants an int here",
		"counter + 1":            "mismatched types atomic.Int64",
		"when - when":            "operator - not defined on when",
		"a / (2 - 2)":            "1:3: invalid operation: division by zero",
		"0**-1":                  "division by zero",
		"f % 7":                  "use ChangeRing(nt.Zmod(7))",
		"f < g":                  "< is not defined between nt.Poly and nt.Poly",
		"P + 1":                  "+ is not defined between nt.Point and int",
		"P**2":                   "write 2*P",
		"P / 2":                  "see DivisionPoints",
		"1 / P":                  "/ is not defined between int and nt.Point",
		"text + a":               "fmt.Sprint makes text of a number",
		"r % 2":                  "% is not defined between nt.Real and int",
		"h % a":                  "% is not defined",
		"-pair{}":                "pair has no method Neg()",
		"2 * pair{}":             "pair has no method Mul(int)",
		"a ^= 2":                 "Write a **= 2",
		"const k = 2**iota":      "is not a constant of Go",
		"P(1)":                   "cannot call P",
		"f(1, 2)":                "too many arguments in call to f.Eval",
		"pair{}(text)":           "cannot use text (variable of type string) as int value",
		"a + b\n1":               "the value of a + b is never used",
		"if a + b {}":            "non-boolean condition",
		"a = 0.5":                "cannot use 0.5 (untyped float constant) as nt.Element",
		"N = 1.5 * 3":            "cannot use 1.5 * 3 (untyped float constant 4.5) as *big.Int",
		"const k nt.Element = 3": "invalid constant type",
		"map[*big.Int]int{}[3]":  "as *big.Int value in map index",
		"text **= 2":             "** is not defined between string and int",
		"a * int":                "an operand of this formula has no value",
	} {
		_, err := checked(t, s, code)
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "\n") && !strings.Contains(want, "too many") || strings.Contains(err.Error(), "Exact(") {
			t.Errorf("%s: got %v, want only %s", code, err, want)
		}
	}
}

func TestOperandsThatGoFirst(t *testing.T) {
	s := session(t)
	const memo = "type memo struct{ calls int }\nfunc (m *memo) Eval(k int) int { m.calls++; return k }\nvar m memo\n"
	for code, want := range map[string]string{
		"(a**i + 1) % N":               "",
		"(a**i + 1) % nt.NextPrime(N)": "a i nt.NextPrime(N)",
		"list[i%a] += a":               "",
		"i * a + next()":               "i a next()",
		memo + "m(next())":             "", // A copy of m would get the count.
	} {
		p, err := checked(t, s, code)
		if err != nil {
			t.Fatal(err)
		}
		var early []string
		for n := range ast.Preorder(p.Statements.Nodes[0]) {
			if f := p.Statements.Formulas.At(n); f != nil {
				for _, operand := range f.Early(p.Statements.Info) {
					early = append(early, p.Cell.Text(operand.Pos(), operand.End()))
				}
			}
		}
		if got := strings.Join(early, " "); got != want {
			t.Errorf("%s evaluates %q first, want %q", code, got, want)
		}
	}
}

// chain returns lines of which each needs the type of the one before.
func chain(n int) string {
	lines := []string{`import "unicode/utf16"`, "_, x0 := utf16.Decode, 1<<70"}
	forms := []string{"x%d := (3*x%d**2 + 1) / 2", "x%d := (x%d + 1).Sqrt() - N", "x%d := []nt.Element{1}[x%d%%2] * nt.NextPrime(2**3)", "x%d := (f - x%d)(3)"}
	for k := range n {
		lines = append(lines, fmt.Sprintf(forms[k%len(forms)], k+1, k))
	}
	return strings.Join(lines, "\n")
}

func TestPassesDoNotGrowWithAChain(t *testing.T) {
	s := session(t)
	passes := func(n int) int {
		before := imports().passes
		if _, err := checked(t, s, chain(n)); err != nil {
			t.Fatal(err)
		}
		return imports().passes - before
	}
	if short, long := passes(4), passes(200); short < 2 || long > short {
		t.Errorf("4 lines take %d passes, and 200 take %d", short, long)
	}
}

func BenchmarkCheckOf200DependentLines(b *testing.B) {
	s, code := session(b), chain(200)
	for b.Loop() {
		if _, err := checked(b, s, code); err != nil {
			b.Fatal(err)
		}
	}
}

// Whatever is written, the checker ends, and shows no generated name.
func TestRandomCellsAreCheckedOrRefused(t *testing.T) {
	s, rng := session(t), rand.New(rand.NewPCG(14, 1))
	pick := func(text string) string {
		list := strings.Split(text, " ")
		return list[rng.IntN(len(list))]
	}
	var expr func(depth int) string
	expr = func(depth int) string {
		switch choice := rng.IntN(10); {
		case depth == 0:
			return pick("i u h ptr text boxed N a r f P E list level(1) pair{} next() nt.NextPrime(i) nil true 0 2 0.5 1i 1<<70 nowhere int")
		case choice == 0:
			return pick("- + ^ * & !") + " " + expr(depth-1)
		case choice == 1:
			return strings.Replace(pick("(…) f(…) list[…] int(…) float64(…) max(…,a) []nt.Poly{…}[0] (…).Neg()"), "…", expr(depth-1), 1)
		}
		return expr(depth-1) + " " + pick("+ - * / % ** ** == < >= << >> & |") + " " + expr(rng.IntN(depth))
	}
	accepted := 0
	for range 3000 {
		code := strings.Replace(pick("… x:=…;x**2 a+=… list[next()]*=… N=… h=… r=… for…{} switch…{case(1):} const‸k=…"), "…", " ("+expr(1+rng.IntN(2))+")", 1)
		p, err := checked(t, s, strings.Replace(code, "‸", " ", 1))
		if err == nil {
			accepted++
			direct.Translate(p, 0)
			generate.Cell(p, 0, nil)
		} else if message := err.Error(); regexp.MustCompile(`Exact\(|exact\.|must\(|invalid\(|\)\.(Add|Mul|Pow)\(|conflicts`).MatchString(message) {
			t.Errorf("%s: %s", code, message)
		}
	}
	if accepted < 200 {
		t.Errorf("only %d cells were accepted", accepted)
	}
}
