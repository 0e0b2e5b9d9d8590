package assist

import (
	"errors"
	"go/types"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/kernel/internal/cell"
	"github.com/hasse-nt/hasse/kernel/internal/check"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
)

type nothingCompiled struct{}

func (nothingCompiled) Import(path string) (*types.Package, error) {
	if path == "unsafe" {
		return types.Unsafe, nil
	}
	return nil, errors.New("not compiled")
}

const earlierCell = `
// Pair holds two numbers.
type Pair struct{ left, Right int }
// sum adds them.
func (p *Pair) sum() int { return p.left + p.Right }
type Named struct{ Pair; name string }
// Φ is a function of the session.
func Φ(ℓ int) Pair { return Pair{} }
E := nt.EllipticCurve(nt.QQ, -5, 13)
P, Q := E.Point(-3, 1), E.Point(1, 3)
n, count := big.NewInt(7), 3
`

var shared Assistant

// assistant returns an assistant for a session that has run earlierCell.
func assistant(t *testing.T) Assistant {
	if shared.Scope != nil {
		return shared
	}
	root := testenv.Root(t)
	goRoot, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		t.Fatal(err)
	}
	dir := func(path string) string {
		if rest, ok := strings.CutPrefix(path, "github.com/hasse-nt/hasse/"); ok {
			return filepath.Join(root, rest)
		}
		return filepath.Join(strings.TrimSpace(string(goRoot)), "src", path)
	}
	a := Assistant{Scope: &scope.Scope{}, Manual: NewManual(dir), Packages: Packages{
		Importer: &Sketcher{Compiled: nothingCompiled{}, Dir: dir, Deep: true},
		Paths: map[string]string{"nt": libraryPath, "big": "math/big", "strings": "strings", "fmt": "fmt", "math": "math", "slices": "slices",
			"display": libraryPath + "/display", "plot": libraryPath + "/plot"},
	}}
	program, err := a.checked(t, earlierCell, 1)
	if err != nil {
		t.Fatal(err)
	}
	a.Scope = program.Scope
	shared = a
	return a
}

func (a Assistant) checked(t *testing.T, code string, serial int) (*check.Program, error) {
	c, err := cell.Parse(&cell.Source{Code: code, Serial: serial})
	if err != nil {
		t.Fatal(err)
	}
	return check.Cell(a.Scope, a.Packages, c)
}

// cursor removes the ‸ from code, and returns where it was: at the end, if there is none.
func cursor(marked string) (code string, offset int) {
	before, after, _ := strings.Cut(marked, "‸")
	return before + after, len(before)
}

func TestComplete(t *testing.T) {
	a := assistant(t)
	// A proposal must be among the matches, or absent if it starts with -. A lone - means no match at all.
	for marked, wants := range map[string]string{
		"nt.G":                                  "GF -QQ",
		"nt.":                                   "GF QQ Curve -options",
		"Ell":                                   "nt.EllipticCurve nt.EllipticJ -nt.GF",
		"F := GF":                               "nt.GF",
		"is_pr":                                 "nt.IsPrime",
		"P":                                     "P Pair -nt.Pi",
		"E.GF":                                  "-",
		"_":                                     "-",
		"%go P.Ne":                              "Neg",
		"nt.gf":                                 "GF",
		"stri":                                  "string strings -struct",
		"co":                                    "count const complex -Pair",
		"Φ(1).":                                 "left Right sum",
		"var v Named\nv.":                       "name left sum Pair",
		"E.Or":                                  "Order",
		"E.Point(1, 3).A":                       "Add",
		"nt.GF(7).El":                           "Elem",
		"?nt.Elliptic":                          "EllipticCurve",
		"%time P.Ne":                            "Neg",
		"%ti":                                   "%time %timeit -%who",
		"!echo (\nP.Ne":                         "Neg",
		`import "math/b`:                        "math/big",
		"import (\n\"fmt\"\n\"ma":               "math math/big",
		`fmt.Println("nt.`:                      "-",
		"// nt.":                                "-",
		"!ls nt.":                               "-",
		"%%bash\nnt.":                           "-",
		"x := 1.":                               "-",
		"unknown.":                              "-",
		"Pair{le":                               "left len",
		"/* 😀 */ ℓ2 := 3\nℓ":                    "ℓ2",
		"F := nt.GF(7)\nF.Ch‸\nmore(":           "Characteristic",
		"for _, p := range []Pair{} {\n\tif p.": "left sum",
		"for i := range n.Bit":                  "BitLen",
		"switch count {\ncase n.Bit":            "BitLen",
		"func f(radius float64) {\n\treturn ra": "radius range",
		"func f(p nt.Po":                        "Point Poly",
		"func f() { later().‸ }\nfunc later() Pair {}": "left",
		"{ inner := 1 }\nin":                           "int -inner",
		"af‸\nafterwards := 1\n{ after := 2 }":         "-after",
		"x := := 3\nR := P\nR.Ne":                      "Neg",
		"R := P\ny := 1 +* /\nfmt.Println(R.Ne":        "Neg",
		"import s \"strings\"\ns.ToUpperS":             "ToUpperSpecial",
		"%%\nlocal := P\nlocal.Ne":                     "Neg",
	} {
		code, offset := cursor(marked)
		c := a.Complete(code, offset)
		var got []string
		for _, m := range c.Matches {
			got = append(got, m.Text)
			if !strings.HasPrefix(string(fold(strings.TrimPrefix(m.Text, "nt."))), string(fold(code[c.Start:c.End]))) || c.End != offset {
				t.Errorf("%q: %q would replace %q", marked, m.Text, code[c.Start:c.End])
			}
		}
		for want := range strings.FieldsSeq(wants) {
			if name, absent := strings.CutPrefix(want, "-"); slices.Contains(got, name) == absent || name == "" && got != nil {
				t.Errorf("%q: want %s, got %.200s", marked, want, strings.Join(got, " "))
			}
		}
	}
}

func TestInspect(t *testing.T) {
	a := assistant(t)
	for marked, wants := range map[string][]string{
		"nt.G‸F(7)":                  {"func nt.GF(", "GF returns", "Example:\n    ", "// Output"},
		`nt.GF("2^(`:                 {"func nt.GF("},
		"nt.GF(7)":                   {"func nt.GF("},
		"fmt.Println(Φ(1), ":         {"func fmt.Println("},
		"fmt.Println(Φ(nothing":      {"func Φ(ℓ int) Pair", "a function of the session"},
		"nt.EllipticCurve(nt.GF(7),": {"func nt.EllipticCurve("},
		"E.Order":                    {"(*nt.Curve).Order() *big.Int", "Order returns"},
		"nt.Curve.Order":             {"Order returns"},
		"E":                          {"var E *nt.Curve", "elliptic curve", "Methods: "},
		"Pair":                       {"type Pair struct {\n    left int", "holds two numbers", "Methods: sum"},
		"v := Φ(1)\nv.sum":           {"sum adds them"},
		"nt":                         {`package nt // import`, "Names: "},
		"math.Pi":                    {"= 3.14159"},
		"append":                     {"appends elements"},
		"strings.Repeat":             {"Example:", "banana"},
		"nt.PointCount{}.Trace":      {"field Trace *big.Int"},
		"%l‸s":                       {"%who", "list the names"},
		"nothing":                    nil,
		"1 + ":                       nil,
	} {
		code, offset := cursor(marked)
		got := a.Inspect(code, offset)["text/plain"]
		if (got == "") != (wants == nil) || slices.ContainsFunc(wants, func(want string) bool { return !strings.Contains(got, want) }) {
			t.Errorf("%q: want %q, got:\n%s", marked, wants, got)
		}
	}
}

func TestQuery(t *testing.T) {
	for code, want := range map[string]string{"?nt.GF": "nt.GF", " ?? E.Order \n": "E.Order", "Φ?": "Φ", "?": "", "x // why?": "no", "?a\nb": "no", "!ls a?": "no"} {
		if got, ok := Query(code); ok != (want != "no") || ok && got != want {
			t.Errorf("%q: got %q, %v", code, got, ok)
		}
	}
	if _, err := assistant(t).Explain("nt.ElipticCurve"); err == nil || !strings.HasSuffix(err.Error(), "Did you mean nt.EllipticCurve?") {
		t.Errorf("got %v", err)
	}
}

func TestHints(t *testing.T) {
	a := assistant(t)
	for code, want := range map[string]string{
		"nt.ElipticCurve(nt.QQ, 1, 1)":          "mean nt.EllipticCurve?",
		"E.Ordre()":                             "mean E.Order?",
		"E.division_polynomial(3)":              "mean E.DivisionPolynomial?",
		"cuont + 1":                             "mean count?",
		"GF(7)":                                 "mean nt.GF?",
		"elliptic_curve(7)":                     "mean nt.EllipticCurve?",
		"strngs.ToUpper(\"\")":                  "mean strings?",
		"func f(total int) int { return totl }": "mean total?",
		"Pair{Rigth: 1}":                        "mean Right?",
		"E.Cardinality()":                       "mean E.Order?",
		"E.j_invariant()":                       "mean E.J?",
		"E.Gens()":                              "mean E.Generators or E.BSD().Generators?",
		"E.Rank()":                              "mean E.AnalyticRank or E.RankBounds?",
		"E.Trace()":                             "mean E.TraceOfFrobenius?",
		"P.Log(Q)":                              "mean P.DiscreteLog or P.EllipticLog?",
		"E.Order().Factor()":                    "mean nt.Factor(E.Order())?",
		"count.is_prime()":                      "mean nt.IsPrime(count)?",
		"nt.PreviousPrime(9)":                   "mean nt.PrevPrime?",
		"ellcard(E)":                            "mean E.Order()?",
		"var x xyzzy.Float":                     "needs an import.",
		"xyzzy":                                 "",
		"z":                                     "",
		"for range nt.Factor(360) {}":           "mean nt.Factor(360).Factors?",
		"for P := range E { _ = P }":            "mean E.Points()?",
		"for range nt.GF(7) {}":                 "mean nt.GF(7).Elements()?",
		"for range 1.5 {}":                      "",
		"*count":                                "",
		"map[nt.Point]bool{}":                   "String() as its key",
		"E.Order().Mod(5)":                      "Write E.Order() % 5",
		"P.X().IsPrime()":                       "mean nt.IsPrime(P.X())?",
		"P.X().Coeffs()":                        "mean Poly().Coeffs?",
		"nt.Mod(3, 7)":                          "mean nt.Zmod(n).Elem(a) or nt.PowMod?",
		"E(1, 3)":                               "Write E.Point(1, 3)",
		"nt.GF(7)(3)":                           "Write nt.GF(7).Elem(3)",
		"E.FrobeniusPolynomial()[1]":            "Write E.FrobeniusPolynomial().Coeff(1)",
		"P[0]":                                  "Write P.X()",
		"len(nt.Factor(n))":                     "Write len(nt.Factor(n).Factors)",
		`count + "a"`:                           "",
		`fmt.Println(n == n && count)`:          "",
	} {
		program, err := a.checked(t, code, 2)
		faults, _ := errors.AsType[cell.Errors](err)
		if len(faults) == 0 {
			t.Errorf("%s compiles", code)
		} else if got := a.Hint(program, faults[0]); !strings.HasSuffix(got, want) || want == "" && got != "" {
			t.Errorf("%s: got %q, want %q, for: %v", code, got, want, faults[0].Message)
		}
	}
}

func TestSynonymsLeadToNamesThatExist(t *testing.T) {
	api, err := os.ReadFile(filepath.Join(testenv.Root(t), "docs", "api.txt"))
	if err != nil {
		t.Fatal(err)
	}
	name := regexp.MustCompile(`[A-Z]\w+`)
	known := append(name.FindAllString(string(api), -1), "BitLen", "Sprint") // those of math/big and fmt
	tables := slices.Concat(slices.AppendSeq(slices.Collect(maps.Values(sageNames)), maps.Values(methods))...)
	for _, table := range []map[string]string{pariNames, calls, constants} {
		tables = slices.AppendSeq(tables, maps.Values(table))
	}
	for _, advice := range tables {
		for _, ours := range name.FindAllString(advice, -1) {
			if !slices.Contains(known, ours) {
				t.Errorf("nt has no %s, for %s", ours, advice)
			}
		}
	}
}

func TestWarnings(t *testing.T) {
	a := assistant(t)
	for code, want := range map[string]string{
		"nt.GF(2^255 - 19)":                           `2^255 - 19 is 234. For a power, write 2**255 - 19`,
		"P.Mul(big.NewInt(int64(3^5)))":               "3^5 is 6",
		"func f(p int) { nt.GF(p^2) }":                "p^2 holds no power",
		"const bound = 3*10^6":                        "3*10^6 is 24",
		"mask := count^5":                             "",
		"E.Order() != n":                              "Write E.Order().Cmp(n) != 0",
		"E == E.MinimalModel()":                       "Write E.Equal(E.MinimalModel())",
		"seen := map[*big.Int]bool{}":                 "String() as its key",
		"slices.Contains([]*big.Int{n}, n)":           "Use slices.ContainsFunc",
		"slices.Contains([]int{1}, count)":            "",
		"E.Point(9/4, 1)":                             `9/4 is 2. For a fraction, write nt.Exact(9)/4`,
		"E.Point(1, -29/8)":                           "-29/8 is -3",
		"nt.CRT([]int{7/2}, []int{5})":                "7/2 is 3",
		"math.Pow(2, 1/3)":                            "Write nt.Exact(1)/3 for a fraction, or float64(1)/3",
		"math.Pow(2, 1.0/3)":                          "",
		"P.Mul((101-1)/2)":                            "",
		"P.Mul(count/2)":                              "",
		"third := 100/3":                              "",
		"n == nil":                                    "",
		"0x2^255":                                     "",
		"nt.GF(count ^ 0b1)":                          "",
		`nt.GF("2^255 - 19")`:                         "",
		"nt.GF([]int{1, 2}[count^1])":                 "",
		"count*count^2 +\n\t1":                        "count*count^2 + 1 holds no power. For one, write count*count**2 + 1",
		"print(n, count)":                             "run together",
		"print(n)\nprint(count)":                      "run together",
		"for i := range 3 { print(i) }":               "run together",
		"for i := range 3 { print(i); print(\" \") }": "",
		"print(n)":                                    "",
		"println(n, count)":                           "",
	} {
		program, err := a.checked(t, code, 2)
		if got := Warnings(program); err != nil || len(got) != min(len(want), 1) || !strings.Contains(got.Error(), want) {
			t.Errorf("%s: got %q, want %q; error %v", code, got.Error(), want, err)
		}
	}
}

func TestAddressesInPlaceOfValues(t *testing.T) {
	const declared = `type row struct{ p int; order *big.Int }; type Row struct{ Order *big.Int; P nt.Point }; type tree struct{ kids []tree; next *row }
		type told struct{ n *big.Int }; func (told) String() string { return "" }; var f nt.Poly
		`
	a := assistant(t)
	for code, want := range map[string]string{
		"fmt.Println(1, E.Order)":                                             "E.Order is a function",
		"fmt.Println(row{})":                                                  "lower-case field order",
		`fmt.Printf("%d%% of %+v", 1, &row{})`:                                "lower-case field order",
		"fmt.Sprint(map[int][]row{})":                                         "lower-case field order",
		"fmt.Print(struct{ rs [1]Row }{})":                                    "lower-case field rs",
		"fmt.Fprintln(&strings.Builder{}, []struct{ p nt.Point }{})":          "lower-case field p",
		`fmt.Printf("%5d", f)`:                                                "%5d does not suit f",
		"fmt.Println(Row{}, &Row{}, told{}, tree{}, n, P, E, f, nil, &count)": "",
		`fmt.Printf("%T %p %d %x %s", row{}, E.Order, n, P, f)`:               "",
		`fmt.Printf("%[2]T %[1]d", 1, row{})`:                                 "",
		"fmt.Println(nt.Factor(12))":                                          "",
	} {
		program, err := a.checked(t, declared+code, 2)
		if got := Warnings(program); err != nil || len(got) != min(len(want), 1) || !strings.Contains(got.Error(), want) {
			t.Errorf("%s: got %q, want %q; error %v", code, got.Error(), want, err)
		}
	}
}

func TestPowersAndMasks(t *testing.T) {
	const declared = `var a, b, c, e, i, j, k, m, p, q, x, y, mask, bits, rowMask, hash, degree int; var u, v uint64; var ch byte; var xs []int
		type style int; var bold, thin style
		`
	a := assistant(t)
	for warns, list := range map[bool]string{
		true: `4*a^3 + 27*b^2; 4*a ^ 3 + 27*b ^ 2; q^2; q ^ 2; 3^k; 3 ^ k; 5^2; 2^bits; 2^(bits-1); 10 ^ k; (p-1)^2; (-1)^k; -x^2; a^-1; 2^255;
			p^k; p ^ k; q^i; x^k; x^degree; a^(p-1) % p; a^b % m; xs[i]*x^i; p^k - 1; a^65537 % m; len(xs)^2; x^2 + y^2 == 25; u^2; 2^2^k;
			1<<3 < x^3; float64(q^3); mask = 2^8 - 1; x ^= 2; func() int { return x^3 }; nt.GF(a^b); fmt.Sprint(7^x); 1_000^k; 3*2 ^ k`,
		false: `mask ^ bits; mask^bits; nt.GF(mask ^ bits); rowMask^3; x ^ mask; a ^ b; a^b; i^j; x ^ 1; 1 ^ x; x ^ 0xff; x ^ 0b10; 0x3^k; x^255;
			255 ^ x; i ^ 123456789; x ^ (1 << k); x ^ x>>2; (x ^ 2) & 7; ch ^ 32; u ^ v; hash*31 ^ x; c*31 ^ x; bold ^ thin; bold ^ 2; ^x; x &^ 2;
			x ^= y; x ^= 1; mask ^= 4; mask = x ^ 4; a ^ b ^ c; xs[i^1]; c ^ 'a'; x ^ ^y; func xor3() int { return x^3 }`,
	} {
		for code := range strings.SplitSeq(list, ";") {
			program, err := a.checked(t, declared+strings.TrimSpace(code), 2)
			if got := Warnings(program); err != nil || (len(got) == 1) != warns {
				t.Errorf("%s: got %q, error %v", strings.TrimSpace(code), got.Error(), err)
			}
		}
	}
}

// Whatever the text and wherever the cursor, help must answer without a panic.
func TestAnyDraft(t *testing.T) {
	a := assistant(t)
	random := rand.New(rand.NewPCG(1, 2))
	pieces := strings.Split("nt.GF(7)|E|P|Pair|Φ|.|.|(|)|{|}|[|]|,|\n|\n| |:=|=|+|*|\"|`|//|/*|%time |%%\n|!|?|func |type |var |import |for |if |return |struct|x|1|😀|\r\n", "|")
	for range 1500 * (1 + 4*testenv.Level()) {
		var code string
		for range random.IntN(12) {
			code += pieces[random.IntN(len(pieces))]
		}
		offset := random.IntN(len(code) + 1)
		for offset < len(code) && !utf8.RuneStart(code[offset]) {
			offset++
		}
		func() {
			defer func() {
				if r := recover(); r != nil {
					t.Fatalf("%q at %d: %v\n%s", code, offset, r, debug.Stack())
				}
			}()
			if c := a.Complete(code, offset); c.Start > c.End || c.End != offset {
				t.Errorf("%q at %d: the range is %d to %d", code, offset, c.Start, c.End)
			}
			a.Inspect(code, offset)
		}()
	}
}
