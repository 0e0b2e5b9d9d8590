package display_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/host"
	"github.com/hasse-nt/hasse/nt/display"
)

func ExampleTable() {
	t := display.NewTable("Traces", display.LaTeX(`\ell`), display.LaTeX(`t \bmod \ell`), "kind")
	t.Add(3, 2, "Elkies")
	t.Add(11, 10, "Atkin")
	display.Show(t)
	// Output:
	// Traces
	//  ℓ  t mod ℓ  kind
	//  3        2  Elkies
	// 11       10  Atkin
}

func ExampleLine() {
	display.Show(display.Line{"the trace is ", display.LaTeX(`\pm 2\sqrt{q}`)})
	// Output: the trace is ± 2√q
}

func TestLineFlowsLikeText(t *testing.T) {
	broken := display.LaTeX(`\begin{aligned}&x^2 \\ &{} - x \\ &{} + 1\end{aligned}`)
	if got := (display.Line{"f is ", broken, "."}).HTML(); !strings.Contains(got, "f is $x^2 - x + 1$.") {
		t.Errorf("got %s", got)
	}
	system := display.LaTeX(`\begin{aligned}&x = 1 \\ &y = 2\end{aligned}`)
	if got := (display.Line{system}).HTML(); !strings.Contains(got, "aligned") {
		t.Errorf("two equations became %s", got)
	}
	if line := (display.Line{display.LaTeX(`\ell = `), 3}); line.String() != "ℓ = 3" || !strings.Contains(line.HTML(), "$ 3") {
		t.Errorf("got %s and %s", line, line.HTML())
	}
}

func TestLongTableKeepsItsEnds(t *testing.T) {
	table := &display.Table{MaxRows: 5, Rest: "see Rows"}
	for i := range 1000 {
		table.Add(i)
	}
	want := "  0\n  1\n  2\n  3\n⋮\n999\n995 of 1000 rows are not shown: see Rows"
	if got := table.String(); got != want {
		t.Errorf("got\n%s", got)
	}
	if got := table.HTML(); strings.Count(got, "<tr>") != 6 || !strings.Contains(got, "see Rows") {
		t.Errorf("got\n%s", got)
	}
}

func TestOutputUpdatesInPlace(t *testing.T) {
	var sent []host.Display
	host.Attach(host.Host{Display: func(d host.Display) { sent = append(sent, d) }})
	defer host.Attach(host.Host{})
	out := display.NewOutput()
	out.Show(1)
	out.Show(display.Markdown("*2*"))
	if len(sent) != 2 || sent[0].Update || !sent[1].Update || sent[0].ID == "" || sent[0].ID != sent[1].ID ||
		sent[1].Data["text/markdown"] != "*2*" {
		t.Errorf("sent %+v", sent)
	}
}

func TestRangeEndsItsBarOnBreak(t *testing.T) {
	var fractions []float64
	var last host.Progress
	host.Attach(host.Host{Progress: func(p host.Progress) { fractions, last = append(fractions, p.Fraction), p }})
	defer host.Attach(host.Host{})
	for i := range display.Range("work", 4) {
		if i == 2 {
			break
		}
	}
	if !slices.Equal(fractions, []float64{0, 0.25, 0.5, 1}) || !last.Done || last.Label != "work" {
		t.Errorf("reported %v, last %+v", fractions, last)
	}
}
