package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/kernel/internal/notebook"
)

// A run with parameters, written as a program, builds where it lands and prints what the run showed.
func TestWorkLeavesTheNotebook(t *testing.T) {
	testenv.Extended(t)
	term := newTerminal(t)
	tagged := func(tag, source string) *notebook.Cell {
		return &notebook.Cell{Type: notebook.Code, Source: source, Metadata: notebook.Object{"tags": []any{tag}}}
	}
	nb := &notebook.Notebook{Cells: []*notebook.Cell{
		tagged("parameters", "p := 2**255 - 19\nq := p**2\nn := 1\nf := nt.Polynomial(nt.GF(p), \"x\")**2"),
		tagged("none", "!echo shell\nfmt.Println(p, q, n, f)"),
		tagged("solution", `"secret"`),
	}}
	if err := nb.Write(filepath.Join(term.dir, "my work.ipynb")); err != nil {
		t.Fatal(err)
	}
	const shown = "7 49 1024 x^3 + 1\n"
	term.run("hasse run 'my work.ipynb' -p 'p=2^3-1' -p 'n=2**10' -p 'f=x^3 + 8' --out runs", 0)
	if stored := term.read("runs/my work.ipynb"); !strings.Contains(stored, strings.TrimSpace(shown)) {
		t.Errorf("the run is\n%s", stored)
	}
	log := term.run("hasse export runs --to go --no-solutions --out 'the programs' 2>&1", 0)
	if want := "note  runs/my work.ipynb, cell 3: only a notebook can run !echo shell, so it is a comment\nwrote the programs/my work/main.go\n"; log != want {
		t.Errorf("the export says\n%s", log)
	}
	if got := term.run("cd 'the programs/my work' && GOPROXY=off go run .", 0); got != shown {
		t.Errorf("the program prints\n%s", got)
	}
	term.run("hasse export runs --to go --student --out class", 2)
	term.run("hasse export runs --to pdf --out class", 2)
}
