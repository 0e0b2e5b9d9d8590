package runner

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/hasse-nt/hasse/kernel/internal/export"
	"github.com/hasse-nt/hasse/kernel/internal/notebook"
)

// code returns a cell. Its source may begin with tags, as in "timing: pid".
func code(source string) *notebook.Cell {
	c := &notebook.Cell{Type: notebook.Code, Source: source}
	if tag, rest, ok := strings.Cut(source, ": "); ok {
		c.Source, c.Metadata = rest, notebook.Object{"tags": []any{tag}}
	}
	return c
}

func save(t *testing.T, path string, sources ...string) string {
	t.Helper()
	nb := &notebook.Notebook{Metadata: notebook.Object{"kernelspec": notebook.Object{"name": "gonb", "display_name": "gonb"}}}
	for _, source := range sources {
		nb.Cells = append(nb.Cells, code(source))
	}
	if err := nb.Write(path); err != nil {
		t.Fatal(err)
	}
	return content(t, path)
}

func content(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func put(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}

// outputs returns the text of each cell's outputs, with | between cells.
func outputs(t *testing.T, path string) string {
	t.Helper()
	nb, err := notebook.Read(path)
	if err != nil {
		t.Fatal(err)
	}
	var cells []string
	for _, c := range nb.Cells {
		cells = append(cells, strings.TrimSpace(transcript(c.Outputs)))
	}
	return strings.Join(cells, "|")
}

// run checks that a run fails, or not, and logs each of the texts.
func run(t *testing.T, path string, opts Options, fails bool, texts ...string) {
	t.Helper()
	var log strings.Builder
	opts.Log = &log
	if err := Run(t.Context(), []string{path}, opts); (err != nil) != fails {
		t.Fatalf("got the error %v\n%s", err, &log)
	}
	for _, text := range texts {
		if !strings.Contains(log.String(), text) {
			t.Errorf("the log lacks %q:\n%s", text, &log)
		}
	}
}

func TestRunStoresOutputs(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "a.ipynb")
	put(t, filepath.Join(dir, "data"), "beside")
	save(t, path, "a\r\nb\r\nvalue 1", "show old", "bar first\nupdate new\ny\nbar second", "raises-exception: fail no", "skip-execution: die", "read data")
	run(t, path, Options{}, false, "ok ")
	if got, want := outputs(t, path), "a\nb\n1|new|y|Error: no||beside"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	first := content(t, path)
	if !strings.Contains(first, `"name": "gonb"`) || !strings.Contains(first, `"a\r\n"`) || !strings.Contains(first, `"execution_count": 5`) {
		t.Errorf("stored:\n%s", first)
	}
	run(t, path, Options{HTML: true}, false, "a.html")
	if content(t, path) != first || !strings.Contains(content(t, filepath.Join(dir, "a.html")), "beside") {
		t.Error("a second run changes the file, or its page lacks an output")
	}
}

func TestFailuresNameTheCellAndKeepTheFile(t *testing.T) {
	t.Chdir(t.TempDir())
	before := save(t, "a.ipynb", "one", "fail oh no", "three")
	save(t, "b.ipynb", "die")
	put(t, "c.ipynb", "{")
	put(t, "d.ipynb", `{"nbformat": 4, "cells": [], "metadata": {"kernelspec": {"language": "python"}}}`)
	save(t, "e.ipynb", "fine")
	run(t, ".", Options{}, true, "a.ipynb: cell 2 (fail oh no) failed:\n    oh no\n", "b.ipynb: cell 1 (die): ", "c.ipynb: line 1", "in python", "ok    e.ipynb")
	if content(t, "a.ipynb") != before || content(t, "c.ipynb") != "{" {
		t.Error("a notebook that failed was overwritten")
	}
	run(t, "a.ipynb", Options{Out: "out"}, true)
	if got := outputs(t, "out/a.ipynb"); got != "one|Error: oh no|" {
		t.Errorf("the partial result is %q", got)
	}

	save(t, "f.ipynb", "hang")
	run(t, "f.ipynb", Options{Timeout: 100 * time.Millisecond}, true, "cell 1 (hang): it ran for more than 100ms")
	save(t, "g.ipynb", "remove g.ipynb")
	run(t, "g.ipynb", Options{}, true, "was changed while it ran")
}

func TestNoCellRunsIfItsOutputCannotBeStored(t *testing.T) {
	t.Chdir(t.TempDir())
	put(t, "witness", "")
	save(t, "a.ipynb", "remove witness")
	if err := os.Chmod("a.ipynb", 0o444); err != nil {
		t.Fatal(err)
	}
	run(t, "a.ipynb", Options{}, true, "a.ipynb: it is read-only")
	run(t, "a.ipynb", Options{Out: "witness/results"}, true)
	content(t, "witness")
	run(t, "a.ipynb", Options{Out: "new/results"}, false)
}

func TestCheck(t *testing.T) {
	t.Chdir(t.TempDir())
	put(t, "data", "same\norder 12\nsame\n")
	save(t, "a.ipynb", "timing: pid", "read data")
	run(t, "a.ipynb", Options{Check: true}, true, "+ order 12")
	run(t, "a.ipynb", Options{}, false)
	stored := content(t, "a.ipynb")
	run(t, "a.ipynb", Options{Check: true}, false)
	put(t, "data", "same\norder 13\nsame\n")
	run(t, "a.ipynb", Options{Check: true}, true, "new):\n    cell 2 (read data):\n        - order 12\n        + order 13\n")
	if content(t, "a.ipynb") != stored {
		t.Error("a check changed the notebook")
	}
}

func TestWarnings(t *testing.T) {
	t.Chdir(t.TempDir())
	const warning = "In[1]:2:3: warning: ^ is XOR\n"
	put(t, "said", "mine")
	save(t, "a.ipynb", "warn said\nvalue 1", "raises-exception: warn said")
	run(t, "a.ipynb", Options{Strict: true}, false)
	stored := content(t, "a.ipynb")

	put(t, "said", "note: f is old\nmine"+warning)
	run(t, "a.ipynb", Options{Check: true}, false, "warn  a.ipynb: cell 1 (warn said):\n    "+warning,
		"note  a.ipynb: cell 1 (warn said):\n    f is old\n", "the warnings have changed in cell 1, 2;")
	run(t, "a.ipynb", Options{Check: true, Exact: true}, true, "+ note: f is old")
	run(t, "a.ipynb", Options{Check: true, Strict: true}, true, "--strict allows no warning, and it has 1\n")
	run(t, "a.ipynb", Options{Strict: true}, true)
	if content(t, "a.ipynb") != stored {
		t.Error("a notebook that failed was overwritten")
	}
	run(t, "a.ipynb", Options{Strict: true, Out: "out"}, true)
	if got := outputs(t, "out/a.ipynb"); strings.Count(got, "is XOR") != 2 {
		t.Errorf("the results are %q", got)
	}

	// A notebook's own notes are results.
	save(t, "c.ipynb", "value println(\"note:\", r)\nwarn said")
	put(t, "said", "note: rank 1\n")
	run(t, "c.ipynb", Options{}, false)
	put(t, "said", "note: rank 2\n")
	run(t, "c.ipynb", Options{Check: true}, true, "+ note: rank 2")

	put(t, "said", "exit status 3\n")
	save(t, "b.ipynb", "warn said")
	run(t, "b.ipynb", Options{Strict: true}, false)
	save(t, "b.ipynb", "!false\nwarn said")
	run(t, "b.ipynb", Options{Strict: true}, true, "a shell command has failed: exit status 3")
}

func TestParametersGoAfterTheirCell(t *testing.T) {
	t.Chdir(t.TempDir())
	save(t, "a.ipynb", "parameters: n := 1", "last")
	with := func(value string) []Parameter { return []Parameter{{"n", value}} }
	run(t, "a.ipynb", Options{Parameters: with("2")}, true, "would replace the notebook")
	run(t, "a.ipynb", Options{Parameters: with("2"), Out: "two"}, false)
	run(t, "two/a.ipynb", Options{Parameters: with("3"), Out: "three"}, false)
	if got := outputs(t, "three/a.ipynb"); got != "n := 1|// Parameters\nn = 3|last" {
		t.Errorf("got %q", got)
	}
}

func TestPagesWithoutSolutionsLieBesideTheStudentsNotebook(t *testing.T) {
	t.Chdir(t.TempDir())
	save(t, "a.ipynb", "question", "solution: secret", "parameter: x")
	opts := Options{HTML: true, Page: export.Options{NoSolutions: true}}
	run(t, "a.ipynb", opts, false, "warn  a.ipynb lies among the pages", "the tag parameter has no effect")
	run(t, "a.ipynb", Options{Out: "class"}, false, "the tag parameter has no effect")
	opts.Out = "class"
	run(t, "a.ipynb", opts, false)
	if got := content(t, "class/a.ipynb") + content(t, "class/a.html"); strings.Contains(got, "secret") || outputs(t, "class/a.ipynb") != "question||x" {
		t.Errorf("the class gets\n%s", content(t, "class/a.ipynb"))
	}
}
