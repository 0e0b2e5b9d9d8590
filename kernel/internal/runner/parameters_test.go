package runner

import (
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/kernel/internal/notebook"
)

// checkInjected compares the cell for some assignments, followed by its notes, or else a part of the error.
func checkInjected(t *testing.T, declared, assignments, want string) {
	t.Helper()
	nb := &notebook.Notebook{Cells: []*notebook.Cell{code("earlier := nt.Int(7)"), code("parameters: " + declared)}}
	var parameters []Parameter
	for assignment := range strings.SplitSeq(assignments, " & ") {
		name, value, _ := strings.Cut(assignment, "=")
		parameters = append(parameters, Parameter{name, value})
	}
	notes, err := inject(nb, parameters)
	if err != nil {
		if !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", assignments, err, want)
		}
	} else if got := strings.Join(append([]string{nb.Cells[2].Source}, notes...), "\n"); got != "// Parameters\n"+want {
		t.Errorf("%s with %s: got %s, want %s", declared, assignments, got, want)
	}
}

func TestParameterValues(t *testing.T) {
	const declared = "import \"math/big\"\n%time\np, n := \"101\", 5\nvar x float64\nconst c = 1.5\nconst k int64 = -1\nfunc field() int {\n\tlocal := 1\n\treturn local\n}\non := false\nF := field()"
	for assignment, want := range map[string]string{
		`p=2^255 - 19`:   `p = "2^255 - 19"`,
		`p=7`:            `p = "7"`,
		`p="; exit(); "`: `p = "\"; exit(); \""`,
		`n=010`:          `n = 10`,
		`n=-0xFF`:        `n = -0xFF`,
		`n=2^8`:          `n = 256`,
		`n=2**20`:        `n = 1048576`,
		`n=1/2`:          `n is an integer: 1/2 is not an integer`,
		`n=os.Exit(1)`:   `n is an integer: cannot read`,
		`n=2^64`:         `write its default as nt.Exact`,
		`x=1/4`:          `x = 0.25`,
		`x=10^400`:       `does not fit`,
		`c=2^3`:          `const c = 8.0`,
		`x=00.5`:         `x = 0.5`,
		`c=2`:            `const c = 2.0`,
		`k=0`:            `const k int64 = 0`,
		`on=True`:        `on = true`,
		`on=1`:           `on is true or false`,
		`F=f()`:          `F = "f()"`,
		`m=1`:            `no parameter m: cell 2 (import "math/big") declares F, c, k, n, on, p, x`,
	} {
		checkInjected(t, declared, assignment, want)
	}
}

func TestDefaultsThatAreFormulas(t *testing.T) {
	for _, c := range [][3]string{
		{"p := 2**255 - 19", "p=2^61-1", `p = nt.Exact("2^61-1")`},
		{"tol := 10.0**-9", "tol=0.001", `tol = nt.Exact("0.001")`},
		{"p := -(1<<127 - 1)", "p=1/2", `p = nt.Exact("1/2")`},
		{"p := 18446744073709551629", "p=101", `p = nt.Exact("101")`},
		{"p := nt.Exact(101)", "p=2**61-1", `p = nt.Exact("2**61-1")`},
		{"p := earlier + 1", "p=5", `p = nt.Exact("5")`},
		{"var p nt.Element", "p=5", `p = nt.Exact("5")`},
		{"p := 2**5", `p="); os.Exit(1); ("`, "p is an integer or a fraction: cannot read"},
		{"p := 1 << 20", "p=2^10", "p = 1024"},
		{"var p int = 2**5", "p=2^6", "p = 64"},
		{"var p *big.Int = 2**5", "p=2^6", `p = nt.Int("2^6")`},
		{"const p = 2**127 - 1", "p=2^65", "const p = 36893488147419103232"},
		{"const n = 127\np := 1<<n - 1", "p=2^65", "p = 36893488147419103232"},
		{"f := x**2 + 1", "f=x^3", `f = f.Mul(0).Add("x^3")`},
		{"a := F.Elem(3)", "a=1/2", `a = a.Mul(0).Add("1/2")`},
		{"ok := 2**5 > 3", "ok=false", "ok = false"},
		{"d := 5 * time.Second", "d=7", "d = 7"},
	} {
		checkInjected(t, c[0], c[1], c[2])
	}
}

func TestDefaultsThatAreComputedFromOthers(t *testing.T) {
	const stale = " gave it: set it too, or compute it in a later cell"
	for _, c := range [][3]string{
		{"p := 2**5 - 1 // a prime\nq := p**3", "p=7", "p := nt.Exact(\"7\") // a prime\nq := p**3"},
		{"p := 2**5 - 1\nq := p**3", "q=7", `q = nt.Exact("7")`},
		{"p, n := 5, int64(2)\nq := p**n\nF := nt.GF(q)", "n=3 & p=7", "p, n := 7, int64(3)\nq := p**n\nF := nt.GF(q)"},
		{"p := 5\nq := p**2", "p=7 & q=3", "p := 7\nq := nt.Exact(\"3\")"},
		{"const n = 3\nvar (\n\tx = 0.5\n\tq = 2**n\n)", "n=4 & x=2", "const n = 4\nvar (\n\tx = 2.0\n\tq = 2**n\n)"},
		{"n := f()\nq := 2**n", "n=4", "n := f(); n = 4\nq := 2**n"},
		{"const (\n\tm = iota\n\tn\n)\nq := 2**n", "n=4", "const n = 4\nq keeps the value that the default of n" + stale},
		// Without a formula the cell may be one of 0.1.0.
		{"n := 5\nm := 2*n", "n=7", "n = 7\nm keeps the value that the default of n" + stale},
		{"n := 5\nm := 2*n", "n=7 & m=1", "n = 7\nm = 1"},
		{"const big = 1 << 100\nvar u uint64 = 1 << 63\nk := 1 << 70 >> 69\nn := 5\nF := nt.GF(n)", "n=7", "n = 7\nF keeps the value that the default of n" + stale},
	} {
		checkInjected(t, c[0], c[1], c[2])
	}
}
