package main

import (
	"fmt"
	"strings"
	"time"
)

// formulas times loops of formulas beside the same loops in methods, in one kernel.
func (b kernelBench) formulas() {
	const loop = "func %s() string {\n%s\nfor i := range %d {\n%s\n}\nreturn fmt.Sprint(a)\n}\n"
	const word = "F := nt.GF(nt.Exact(2).Pow(61).Sub(1)); a, b := F.Elem(2), F.Elem(3)"
	for _, c := range []struct {
		work, setup      string
		passes           int
		formula, methods string
	}{
		{"a*a + b in GF(p)", word, 3e6, "a = a*a + b; _ = i", "a = a.Mul(a).Add(b); _ = i"},
		{"(a*a + i) % m in Z", "a := nt.Exact(2)", 3e6, "a = (a*a + i) % 1000003", "a = a.Mul(a).Add(i).Mod(1000003)"},
		{"3*a**2 - 2*a*b + i", word, 1e6, "a = 3*a**2 - 2*a*b + i", "a = a.Pow(2).Mul(3).Sub(a.Mul(2).Mul(b)).Add(i)"},
		{"a*b + 2*i + 1, with Go's integers", word, 2e6, "a = a*b + (2*i + 1)", "a = a.Mul(b).Add(2*i + 1)"},
		{"a += i*next(), in order", word + "; next := func() nt.Element { b = b.Add(1); return b }", 2e6, "a += i*next()", "a = a.Add(next().Mul(i))"},
		{"2*a - Q on a curve", "E := nt.EllipticCurve(nt.GF(1000003), 1, 1); a, Q := E.Point(0, 1), E.Point(0, -1).Mul(5)", 1e5,
			"a = 2*a - Q; _ = i", "a = a.Mul(2).Sub(Q); _ = i"},
	} {
		work := "formula in a loop: " + c.work
		if !b.wants(work) {
			continue
		}
		b.ask("hasse", "execute", fmt.Sprintf(loop, "byFormula", c.setup, c.passes, c.formula)+fmt.Sprintf(loop, "byMethods", c.setup, c.passes, c.methods))
		run := func(function string) (took time.Duration, value string) {
			_, text := b.ask("hasse", "execute", strings.Replace(timed, "work", function, 1))
			_, _ = fmt.Sscan(text, &took, &value) // agree notices a failure.
			return took, value
		}
		b.duel(work, "methods", 1/1.1, 9, func() (time.Duration, time.Duration) {
			ours, got := run("byFormula")
			theirs, want := run("byMethods")
			b.agree(got, want)
			return ours, theirs
		})
	}

	chain := func(line string) string {
		lines := []string{"x0 := nt.GF(1000003).Elem(2)"}
		for k := range 200 {
			lines = append(lines, fmt.Sprintf(line, k+1, k))
		}
		return strings.Join(append(lines, "x200"), "\n")
	}
	b.duel("200 dependent formulas, checked and run (limit 100 ms)", "methods", 0, 9, func() (time.Duration, time.Duration) {
		ours, got := b.ask("hasse", "execute", chain("x%d := (3*x%d**2 + 1) / 2"))
		theirs, want := b.ask("hasse", "execute", chain("x%d := x%d.Pow(2).Mul(3).Add(1).Div(2)"))
		b.agree(got, want)
		return ours, theirs
	})
}
