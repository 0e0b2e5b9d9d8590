package display_test

import (
	"encoding/csv"
	"fmt"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/render"
	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt"
	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/plot"
)

func ExampleTeX() {
	fmt.Println(display.TeX([]any{big.NewRat(-1, 2), 1.5e-7, "50%"}))
	// Output: \left[-\frac{1}{2},\, 1.5\cdot 10^{-7},\, \text{50\%}\right]
}

func saved(t *testing.T, v any, extension string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "saved"+extension)
	if err := display.Save(v, path); err != nil {
		t.Fatal(err)
	}
	return string(nt.Must(os.ReadFile(path)))
}

func savedRows(t *testing.T, v any) [][]string {
	t.Helper()
	return nt.Must(csv.NewReader(strings.NewReader(saved(t, v, ".csv"))).ReadAll())
}

var nonDigits = regexp.MustCompile(`\D`)

func digitsOf(text string) string { return nonDigits.ReplaceAllString(text, "") }

func longCurve(p string) *nt.Curve { return nt.Must(nt.EllipticCurve(nt.Must(nt.GF(p)), -3, -5)) }

func TestSaveLeavesNothingOut(t *testing.T) {
	huge := nt.Must(nt.Int("7^3000"))
	table := &display.Table{MaxRows: 5}
	for i := range 300 {
		table.Add(slices.Repeat([]any{1000 + i}, 60)...)
	}
	table.Rows[150][59] = display.Line{"is ", huge}
	for _, extension := range []string{".csv", ".tex", ".md"} {
		text := saved(t, table, extension)
		if strings.Count(text, "1200") < 60 || !strings.Contains(text, huge.String()) || strings.ContainsAny(text, "…⋮") {
			t.Errorf("the %s file is not whole: %.200s", extension, text)
		}
	}
	if err := table.Save(filepath.Join(t.TempDir(), "a.xlsx")); err == nil || !strings.Contains(err.Error(), ".csv, .tex or .md") {
		t.Errorf("an unknown format gives %v", err)
	}
}

func awkwardTable() *display.Table {
	table := display.NewTable("- 50% of ℓ", "=A1", display.LaTeX("|x|"))
	table.Add(" @SUM(1)", -5)
	table.Add("[a]|b,\n$c$", big.NewRat(-1, 2))
	table.Add(`-\input{x}<b>`, 2.5)
	return table
}

func TestSavedTextStaysText(t *testing.T) {
	want := [][]string{{"'=A1", "|x|"}, {"' @SUM(1)", "-5"}, {"[a]|b,\n$c$", "-1/2"}, {`'-\input{x}<b>`, "2.5"}}
	if got := savedRows(t, awkwardTable()); !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("the rows are %q", got)
	}
	for extension, wants := range map[string][]string{
		".md":  {`\- 50% of ℓ`, `| =A1 | $\vert{}x\vert{}$ |`, `| \[a\]\|b,<br>\$c\$ |`, `-\\input{x}\<b\>`},
		".tex": {`50\% of \ensuremath{{\ell}}`, `{}[a]\textbar{}b, \$c\$`, `\textbackslash{}input\{x\}`, `$2$&${}.5$`},
	} {
		for _, want := range wants {
			if got := saved(t, awkwardTable(), extension); !strings.Contains(got, want) {
				t.Errorf("%s is missing from\n%s", want, got)
			}
		}
	}
}

func TestStepsAndModularPolynomialsAreSaved(t *testing.T) {
	phi := nt.Must(nt.ModularPolynomial(11))
	rows, terms := savedRows(t, phi)[1:], 0
	for i := range 13 {
		for j := range 13 {
			if c := phi.Coeff(i, j); c.Sign() != 0 {
				terms++
				if !slices.ContainsFunc(rows, func(row []string) bool { return strings.Join(row, " ") == fmt.Sprint(i, j, c) }) {
					t.Fatalf("the term in X^%d Y^%d is missing", i, j)
				}
			}
		}
	}
	if len(rows) != terms {
		t.Errorf("there are %d rows for %d terms", len(rows), terms)
	}
	count := nt.Must(longCurve("211").Count(nt.Using(nt.LegendreSum)))
	if rows := savedRows(t, count); len(rows) != 212 || rows[211][2] != count.Order.String() {
		t.Errorf("the count has %d rows, and ends in %q", len(rows), rows[len(rows)-1])
	}
}

// A pair is a user's type, whose formula holds the library's.
type pair struct{ a, b nt.Ring }

func (p pair) LaTeX() string  { return p.a.LaTeX() + `\times ` + p.b.LaTeX() }
func (p pair) String() string { return fmt.Sprint(p.a, p.b) }

func TestTeXHasEveryDigit(t *testing.T) {
	E := longCurve("2^255 - 19")
	rows := make([][]int, 25)
	for i := range rows {
		rows[i] = display.Between(1e9+25*i, 1e9+25*i+24)
	}
	for i, v := range []interface {
		String() string
		LaTeX() string
	}{
		E, longCurve("2^521 - 1"), nt.Must(E.DivisionPolynomial(7)), nt.Must(nt.ZZ.Elem("3^5000")),
		nt.Must(nt.Matrix(nt.ZZ, rows)), pair{E.Field(), E.Field()},
	} {
		if got := display.TeX(v); digitsOf(got) != digitsOf(v.String()) {
			t.Errorf("value %d is not whole: %.300s", i, got)
		}
		if digitsOf(v.LaTeX()) == digitsOf(v.String()) {
			t.Errorf("value %d is not abridged in a notebook", i)
		}
	}
	if phi := nt.Must(nt.ModularPolynomial(7)); digitsOf(display.TeX(phi)) != digitsOf(phi.String()) {
		t.Error("the modular polynomial is not whole")
	}
}

func TestLongCurveReadsFromTheTop(t *testing.T) {
	for _, p := range []string{"2^255 - 19", "2^521 - 1"} {
		got := longCurve(p).LaTeX()
		if !strings.HasPrefix(got, `\begin{aligned}&y^{2} = x^{3} \\ &\quad {} + `) || strings.Count(got, `\begin`) != 1 {
			t.Errorf("got %s", got)
		}
	}
}

func TestDecimalPointsLineUp(t *testing.T) {
	table := display.NewTable(nil, "x", "n")
	for i, x := range []float64{0.5, -12.25, 3, 1e-7} {
		table.Add(x, i)
	}
	if got := table.String(); got != "      x  n\n  0.5    0\n-12.25   1\n  3      2\n  1e-07  3" {
		t.Errorf("got\n%s", got)
	}
	if got := table.HTML(); !strings.Contains(got, ">0.5\u2007\u2007<") || !strings.Contains(got, ">3\u2008\u2007\u2007\u2007<") {
		t.Errorf("got %s", got)
	}
}

func TestFormsForOtherReaders(t *testing.T) {
	table := awkwardTable()
	forms := render.Display(table).Data
	if got := forms["text/html"]; strings.Count(got, `<span hidden="hidden">`) != 1 || !strings.Contains(got, "|<i>x</i>|") || render.WithoutStandIns(got) != table.HTML() {
		t.Errorf("the HTML is %s", got)
	}
	if !strings.Contains(forms["text/latex"], `\begin{longtable}`) {
		t.Errorf("the LaTeX is %s", forms["text/latex"])
	}
	if own := render.Display(display.HTML("$x$")).Data; own["text/html"] != "$x$" || own["text/latex"] != "" {
		t.Errorf("the user's HTML became %q", own)
	}
	frames := nt.Must(nt.Must(display.Slider("n", []int{2, 3}, func(n int) int { return 7 * n })).StartAt(3))
	if got := render.Display(frames).Data["text/latex"]; !strings.Contains(got, "21") || strings.Contains(got, "14") {
		t.Errorf("the slider prints as %s", got)
	}
}

func TestPaperCompiles(t *testing.T) {
	testenv.Long(t)
	dir, E := t.TempDir(), longCurve("2^255 - 19")
	body := `\includegraphics[width=0.9\linewidth]{plot.pdf}\par`
	for _, v := range []any{
		awkwardTable(), E, []*nt.Curve{E, E}, nt.Must(nt.ModularPolynomial(7)), nt.Must(longCurve("2^61 - 1").Count(nt.Using(nt.SEA))),
	} {
		body += saved(t, v, ".tex")
	}
	picture := nt.Must(plot.Line(nil, []int{1, 4, 9})).Title(`traces in $\mathbb{F}_\ell$`)
	source := `\documentclass{article}\usepackage{amsmath,amssymb,graphicx,longtable}\begin{document}` + body + `\end{document}`
	if err := picture.Save(filepath.Join(dir, "plot.pdf")); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(dir, "paper.tex"), []byte(source), 0o644); err != nil {
		t.Fatal(err)
	}
	for _, engine := range []string{"pdflatex", "xelatex"} {
		cmd := exec.Command(testenv.Tool(t, engine), "-halt-on-error", "-interaction=nonstopmode", "paper.tex")
		cmd.Dir = dir
		if log, err := cmd.CombinedOutput(); err != nil || regexp.MustCompile(`Missing character|Overfull \\hbox \(\d\d`).Match(log) {
			t.Fatalf("%s: %v\n%s", engine, err, log)
		}
		text := string(nt.Must(exec.Command(testenv.Tool(t, "pdftotext"), filepath.Join(dir, "paper.pdf"), "-").Output()))
		if !strings.Contains(text, "traces in 𝔽") || !strings.Contains(text, "input{x}<b>") {
			t.Errorf("%s gives\n%.1000s", engine, text)
		}
	}
}

func TestNewerRecordsSaveWhole(t *testing.T) {
	p := nt.Must(nt.ZZ.Elem("2^127 - 1"))
	certificate := nt.Must(nt.ProvePrime(p))
	if got := saved(t, certificate, ".csv"); strings.Contains(got, "…") || !strings.Contains(got, p.String()) || !strings.Contains(certificate.String(), "…") {
		t.Errorf("the certificate is saved as\n%s", got)
	}
	steps := nt.DiscreteLogSteps{Log: big.NewInt(4), Steps: []nt.DiscreteLogStep{{Prime: big.NewInt(5), Exponent: 1, Method: "by trial", Residue: big.NewInt(4)}}}
	if rows := savedRows(t, steps); len(rows) != 2 || rows[1][1] != "by trial" {
		t.Errorf("the logarithm is saved as %q", rows)
	}
}

func TestNoSeparatorFreesAFormula(t *testing.T) {
	if got := saved(t, []string{"a;=1+1", "a\t=1", "", `"`}, ".csv"); got != "\"a;=1+1\"\n\"a\t=1\"\n\"\"\n\"\"\"\"\n" {
		t.Errorf("got %q", got)
	}
}
