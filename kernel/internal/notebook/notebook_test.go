package notebook

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/hasse-nt/hasse/internal/testenv"
)

// untidy has what files from other tools have.
const untidy = `{
"nbformat": 4, "nbformat_minor": 2, "course": "18.783",
"metadata": {"kernelspec": {"name": "gonb", "display_name": "Go (gonb)", "language": "go"}, "orig_nbformat": 3, "signature": "sha256:00", "seed": 123456789012345678901234567890},
"cells": [
 {"cell_type": "markdown", "source": "# Φ <b>\r\n![](attachment:a.png)", "outputs": [], "execution_count": null,
  "attachments": {"a.png": {"image/png": ["AAAA", "BBBB"]}}},
 {"cell_type": "code", "id": "same", "source": ["x := 1\n", "x"], "metadata": {"tags": ["a", "a", "", "b, c"], "trusted": true, "grade": {"points": 1.50}},
  "execution_count": 3, "outputs": [
   {"output_type": "stream", "name": "stdout", "text": "1\n2\r3\r\n4\f5\u20286\\u2028\u0085\n"},
   {"output_type": "execute_result", "execution_count": 3, "data": {"text/plain": "1", "application/json": ["a", "b"]}},
   {"output_type": "error", "ename": "E", "evalue": "v", "traceback": []}]},
 {"cell_type": "code", "id": "same", "source": ""},
 {"cell_type": "raw", "id": "not valid!", "source": [], "note": "mine"}
]}`

func rewrite(t *testing.T, text string) string {
	t.Helper()
	nb, err := Parse([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	data, err := nb.Bytes()
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestNothingIsLost(t *testing.T) {
	written := rewrite(t, untidy)
	for _, want := range []string{
		`"course": "18.783"`, `"name": "gonb"`, "123456789012345678901234567890", `"# Φ <b>\r\n"`, `"image/png": "AAAABBBB"`,
		`"points": 1.50`, "\"b\",\n     \"c\"", `"id": "same"`, `"note": "mine"`, "\"application/json\": [\n       \"a\",\n       \"b\"",
	} {
		if !strings.Contains(written, want) {
			t.Errorf("%s is lost", want)
		}
	}
	if again := rewrite(t, written); again != written {
		t.Errorf("a second writing differs:\n%s", again)
	}
	later := `{"nbformat": 4, "nbformat_minor": 9, "cells": [{"cell_type": "sketch", "strokes": [1]}]}`
	if got := rewrite(t, later); !strings.Contains(got, "\n   \"strokes\": [") || !strings.Contains(got, `"nbformat_minor": 9`) {
		t.Errorf("a later format became:\n%s", got)
	}
}

func TestEncodings(t *testing.T) {
	little, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(untidy)
	big, _ := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(untidy)
	for name, text := range map[string]string{
		"mark": "\ufeff" + untidy, "CRLF": strings.ReplaceAll(untidy, "\n", "\r\n"), "UTF-16LE": little, "UTF-16BE without a mark": big,
	} {
		if rewrite(t, text) != rewrite(t, untidy) {
			t.Errorf("%s reads differently", name)
		}
	}
}

func TestJupyterValidatesAndWritesTheSame(t *testing.T) {
	python := ""
	for _, candidate := range []string{"/usr/bin/python3", "python3"} {
		if python == "" && exec.Command(candidate, "-c", "import nbformat").Run() == nil {
			python = candidate
		}
	}
	if python == "" {
		testenv.Missing(t, "Python's nbformat")
	}
	ours := rewrite(t, strings.ReplaceAll(untidy, "1.50", "1.5"))
	cmd := exec.Command(python, "-X", "utf8", "-c", `
import json, sys, warnings, nbformat
warnings.simplefilter("error")
text = sys.stdin.read()
nbformat.validate(json.loads(text))
nbformat.write(nbformat.reads(text, 4), sys.stdout)`)
	var stderr bytes.Buffer
	cmd.Stdin, cmd.Stderr = strings.NewReader(ours), &stderr
	if theirs, err := cmd.Output(); err != nil || string(theirs) != ours {
		t.Errorf("%v\n%s\nours:\n%s\nJupyter's:\n%s", err, &stderr, ours, theirs)
	}
}

func TestDamageIsPlaced(t *testing.T) {
	edit := func(old, new string) string { return strings.Replace(untidy, old, new, 1) }
	for text, want := range map[string]string{
		"":                                       "the file is empty",
		"[1]":                                    "not a notebook",
		`{"cells": []}`:                          `no "nbformat" field`,
		untidy[:246]:                             "line 4, column 10: the file ends",
		untidy + "\n{}":                          "line 15, column 1: text follows",
		edit(`"cells": [`, "<<<<<<< HEAD"):       "line 4, column 1: a merge conflict",
		edit(`4, "nb`, `4 "nb`):                  "line 2, column 15: not valid JSON",
		edit("18.783", "caf\xe9"):                "line 2, column 51: the byte 0xE9 is not UTF-8",
		edit(`"nbformat": 4`, `"nbformat": 3`):   "format 3 is too old",
		edit(`["x := 1\n", "x"]`, `["x", 1]`):    `cell 2: "source" must be a string or a list`,
		edit(`"raw"`, `"rare"`):                  `cell 4: "cell_type" is "rare"`,
		edit(`"text/plain": "1"`, `"text/a": 1`): `cell 2: output 2: "text/a" must be`,
		edit(`"cells": [`, `"cells": [7,`):       "cell 1: must be a JSON object",
	} {
		if _, err := Parse([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestFind(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"a/1.ipynb", "a/b/2.IPYNB", "a/.ipynb_checkpoints/1.ipynb", "a/out/1.ipynb", "a/x.txt", "c/1.ipynb", "d/week10.ipynb", "d/week2.ipynb"} {
		if os.MkdirAll(filepath.Dir(name), 0o755) != nil || os.WriteFile(name, nil, 0o644) != nil {
			t.Fatal("cannot make", name)
		}
	}
	for paths, want := range map[string]string{
		"a":                   "1 b/2",
		"d":                   "week2 week10",
		"a c":                 "a/1 a/b/2 c/1",
		"c/1.ipynb c/1.ipynb": "1",
		"a/1.ipynb c/1.ipynb": "a/1.ipynb and c/1.ipynb would have the same name in a/out: give the folder that holds both",
	} {
		files, err := Find(strings.Fields(paths), "a/out")
		var got []string
		for _, f := range files {
			got = append(got, f.Name)
		}
		if err != nil {
			got = []string{err.Error()}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %v, want %s", paths, got, want)
		}
	}
}

func TestOutputsWithoutATypeGetOne(t *testing.T) {
	nb, err := Parse([]byte(`{"nbformat": 4, "cells": [{"cell_type": "code", "source": "", "outputs": [
		{"name": "stderr", "text": "a"}, {"text": "b"}, {"data": {}, "execution_count": 1}, {"data": {}}, {"ename": "E"}, {"more_output": true}]}]}`))
	if err != nil {
		t.Fatal(err)
	}
	got := ""
	for _, out := range nb.Cells[0].Outputs {
		got += out.Type + ":" + out.Name + " "
	}
	if want := "stream:stderr stream:stdout execute_result: display_data: error:E display_data: "; got != want || nb.Cells[0].Outputs[5].Metadata["more_output"] != true {
		t.Errorf("got %s", got)
	}
}

func TestNearMisses(t *testing.T) {
	for tag, want := range map[string]string{
		"solutions": "solution", "Soluton": "solution", "soultion": "solution", "solution-2": "solution", "model answer": "solution",
		"remove_cell": "remove-cell", "hide-input": "remove-input", "RemoveOutputs": "remove-output", "hidden": "remove-cell",
		"raise-exception": "raises-exception", "parameter": "parameters",
		"Solution": "", "no-solution": "", "resolution": "", "exercise": "", "section:solutions": "", "": "",
	} {
		got := ""
		for _, miss := range (&Cell{Metadata: Object{"tags": []any{tag}}}).NearMisses() {
			got += miss.Meant
		}
		if got != want {
			t.Errorf("%q is taken for %q, want %q", tag, got, want)
		}
	}
}
