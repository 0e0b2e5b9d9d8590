package export

import (
	"cmp"
	"encoding/base64"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/kernel/internal/notebook"
)

func printing(source, text string, tags ...any) *notebook.Cell {
	c := cell(notebook.Code, source, tags...)
	c.Outputs = []*notebook.Output{{Type: notebook.Stream, Name: "stdout", Text: text}}
	return c
}

func with(c *notebook.Cell, key string, value any) *notebook.Cell {
	c.Metadata[key] = value
	return c
}

func put(t *testing.T, files map[string]string) {
	t.Helper()
	for name, text := range files {
		if err := os.MkdirAll(filepath.Dir(name), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

func stored(cells ...*notebook.Cell) string {
	data, _ := (&notebook.Notebook{Cells: cells, Metadata: notebook.Object{"widgets": "SECRET"}}).Bytes()
	return string(data)
}

func handOut(t *testing.T, root string, opts Options) Report {
	t.Helper()
	report, err := Stored([]string{root}, "class", opts)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

// handedOut returns the names of the files in class, and fails if one holds SECRET.
func handedOut(t *testing.T) (names []string) {
	t.Helper()
	_ = fs.WalkDir(os.DirFS("class"), ".", func(name string, entry fs.DirEntry, _ error) error {
		if !entry.IsDir() {
			data, _ := os.ReadFile(filepath.Join("class", name))
			if leak := regexp.MustCompile(`.{0,60}SECRET.{0,20}`).Find(data); leak != nil {
				t.Errorf("%s holds %s", name, leak)
			}
			names = append(names, name)
		}
		return nil
	})
	return names
}

// reports checks that the messages match the patterns, one each and in order.
func reports(t *testing.T, messages []string, patterns ...string) {
	t.Helper()
	if !slices.EqualFunc(messages, patterns, func(message, pattern string) bool { return regexp.MustCompile(pattern).MatchString(message) }) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(messages, "\n"), strings.Join(patterns, "\n"))
	}
}

func TestNoAnswerIsHandedOut(t *testing.T) {
	t.Chdir(t.TempDir())
	attached := prose("![](attachment:a.png) <!-- ![](attachment:SECRET.png) -->")
	attached.Attachments = map[string]notebook.Object{"a.png": {"image/png": pixel}, "SECRET.png": {"image/png": pixel}, "a": {"text/plain": "SECRET"}}
	rich := showing(notebook.Object{"text/html": "rich<!-- SECRET -->"})
	rich.Outputs[0].Metadata = notebook.Object{"note": "SECRET"}
	answer := printing(`k, SECRET := 42, 1`, "SECRET", "solution")
	answer.ID = "SECRET"
	put(t, map[string]string{
		"course/README.md": "# Course <!-- SECRET -->\n<span hidden>SECRET</span>",
		"course/a.ipynb": stored(
			prose(`$\newcommand{\base}{\mathbb F} \newcommand{\Fq}{\base_q} \newcommand{\key}{SECRET}$ SECRET`, "remove-cell"),
			prose("# Title\n$\\Fq$ a<!-- SECRET\n\nSECRET -->b `<!-- code -->`\n\n[//]: # (SECRET)\n[used]: https://example.org\n\n[used]"),
			prose("$$x % SECRET\n+ 5\\% % SECRET$$ <div style='display: none'>$\\def\\one{1}$<div>SECRET</div>SECRET</div> $\\one$"),
			prose("Cited[^a].\n\n[^a]: Kept.\n[^b]: SECRET\n\nAfter.\n<!-- BEGIN SOLUTION -->\nSECRET\n<!-- END SOLUTION -->"),
			with(cell(notebook.Raw, "<p>raw<!-- SECRET --></p>", "SECRET"), "format", "text/html"),
			attached, rich,
			with(printing("p := 5", "five"), "remark", "SECRET"),
			printing(`fmt.Println("SECRET")`, "SECRET", "remove-cell"),
			printing(`fmt.Println() // SECRET`, "shown ```", "remove-input"),
			printing(`p + 1`, "SECRET", "remove-output"),
			prose("## SECRET[^b] [x](notes.md)", "solution"), answer,
			printing("m := k + 1", "SECRET"), printing("m", "SECRET"), printing("p", "still five"),
			printing("func f() int {\n\t// BEGIN SOLUTION\n\treturn SECRET3\n\t// END SOLUTION\n}", "SECRET"), printing("f()", "SECRET"),
			with(printing("SECRET2 := 1", "SECRET"), "nbgrader", map[string]any{"solution": true}),
		),
		"course/notes.md": "SECRET",
	})
	report := handOut(t, "course", Options{Student: true})
	if got := handedOut(t); !slices.Equal(got, []string{"a.html", "a.ipynb", "index.html"}) {
		t.Errorf("the class gets %v", got)
	}
	reports(t, report.Remarks, `cell 13 .*left out of cells 14 and 15,`, `cell 17 .*left out of cell 18,`)
	reports(t, slices.Concat(report.Problems, report.Leaks))
	for _, file := range []string{"class/a.html", "class/a.ipynb"} {
		expect(t, file, "still five", "shown ```", "Kept.", "After.", "-- code --", "https://example.org", pixel, "Your solution")
	}
	expect(t, "class/a.html", "𝔽", "!unconverted\"")
	expect(t, "class/a.ipynb", `\\newcommand{\\base}{\\mathbb F}\\newcommand{\\Fq}{\\base_q}`, "Later cells use k.", "````text")

	nb, err := notebook.Read("class/a.ipynb")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range nb.Cells {
		if want := regexp.MustCompile(`^(m|f\(\)|func f)`).MatchString(c.Source); c.HasTag(mayFailTag) != want {
			t.Errorf("%q may fail: %v", c.Source, !want)
		}
	}
	// The page alone is as careful.
	if err := os.RemoveAll("class"); err != nil {
		t.Fatal(err)
	}
	handOut(t, "course/a.ipynb", Options{NoSolutions: true})
	handedOut(t)
}

func TestHiddenCodeIsHandedOutOnlyAsSetup(t *testing.T) {
	t.Chdir(t.TempDir())
	failing := cell(notebook.Code, "check(n)")
	failing.Outputs = []*notebook.Output{{Type: notebook.Error, Name: "panic", Text: "wrong", Traceback: []string{"n := SECRET"}}}
	put(t, map[string]string{"a.ipynb": stored(
		printing("import r \"math/rand\"\nn := SECRET", "SECRET", "remove-cell"), printing("P := nt.Curve()", "SECRET", "remove-cell", "setup"),
		printing("P.Mul(n)", "(3, 4)"), printing("r.Int()", ""), printing("P", ""), prose("", "solution"), failing,
	)})
	reports(t, handOut(t, "a.ipynb", Options{Student: true}).Problems, `cell 1 .*on which cells 3 and 7 may depend.*tag it setup`)
	handedOut(t)
	expect(t, "class/a.ipynb", "P := nt.Curve()", `import r \"math/rand\"`, "(3, 4)", mayFailTag)
	expect(t, "class/a.html", "!Curve")
}

func TestStudentsGetTheFilesThatTheyNeed(t *testing.T) {
	t.Chdir(t.TempDir())
	dot, _ := base64.StdEncoding.DecodeString(pixel)
	put(t, map[string]string{
		"course/w/a.ipynb": stored(
			prose("![](../img/dot.png) [notes](<my notes.md>) [key](solutions.pdf) [far](../../far.txt) [old](a.html) ![](result.svg) <!-- [x](private.txt) -->"),
			cell(notebook.Code, `const out = "result.csv"; os.ReadFile(filepath.Join("data", "in.csv")); fmt.Sprintf("runs/%d.txt", 1); fmt.Sprintf("%dt", 1)`),
			cell(notebook.Code, `os.ReadDir("tables"); os.ReadFile(".token")`), cell(notebook.Code, `fmt.Println("private")`),
			cell(notebook.Code, `os.ReadFile("private.txt"); os.ReadFile("data/in.csv"); os.WriteFile(out, nil, 0); p.Save("result.svg")`, "solution"),
		),
		"course/img/dot.png": string(dot), "course/w/my notes.md": "Notes <!-- SECRET -->", "course/w/data/in.csv": "1", "course/w/runs/1.txt": "1",
		"course/w/tables/t.csv": "1", "course/w/tables/answers.csv": "SECRET", "course/w/data/other.csv": "SECRET", "course/w/private/x": "SECRET",
		"course/w/solutions.pdf": "SECRET", "far.txt": "SECRET", "course/w/private.txt": "SECRET", "course/w/.token": "SECRET",
		"course/w/result.csv": "SECRET", "course/w/result.svg": `<svg xmlns="">SECRET</svg>`, "course/w/a.html": generatorMark + "SECRET",
	})
	report := handOut(t, "course", Options{Student: true})
	want := []string{"img/dot.png", "index.html", "w/a.html", "w/a.ipynb", "w/data/in.csv", "w/my notes.html", "w/my notes.md", "w/runs/1.txt", "w/tables/t.csv"}
	if got := handedOut(t); !slices.Equal(got, want) {
		t.Errorf("the class gets %q", got)
	}
	reports(t, report.Remarks, `^copied .*img/dot.png.* to class$`)
	reports(t, report.Problems, `picture result.svg .*a solution writes it`, `solutions.pdf is not copied: its name`,
		`result.csv is not copied: a solution`, `tables/answers.csv is not copied`, `.token is not copied`,
		`link to solutions.pdf leads to no file`, `link to ../../far.txt leads out of class`)
}

func TestWhatMayBeAnAnswerIsReported(t *testing.T) {
	t.Chdir(t.TempDir())
	put(t, map[string]string{
		"course/a.ipynb": stored(
			prose("x", "solutions"), prose("x", "remove_cell"), prose("x", "parameter"), prose("**Solution.** 5"), cell(notebook.Code, "5 // answer"),
			prose("<details><summary>Answer</summary>5</details>"), prose("## Solutions of $x^2 = 1$\nThe solution: none.", "section:solutions", "exercise"),
			prose("## Solution", "solution"), printing("p := 101", ""), printing("N := count(p)", "105 over GF(101)", "solution"), printing("nt.Assert(N == 105, p == 101)", ""),
		),
		"course/b-solutions.ipynb":                    stored(prose("5")),
		"class/.ipynb_checkpoints/a-checkpoint.ipynb": stored(prose("5", "solution")),
		"old.ipynb": stored(prose("5", "solution")),
	})
	handOut(t, "old.ipynb", Options{})
	report := handOut(t, "course", Options{Student: true})
	reports(t, report.Problems, `cell 3 .*the tag parameter has no effect: write parameters$`)
	reports(t, report.Leaks, `cell 1 .*write solution, or students get the cell`, `cell 2 .*write remove-cell`, `cell 4 .*says Solution`, `cell 5 .*says answer`,
		`cell 6 .*says Answer`, `cell 11 .*the 105 that the solution in cell 10 prints`, `b-solutions.ipynb: students get all`, `a-checkpoint.ipynb lies among`, `class/old.html lies among`)

	// A page of an earlier student's export is none.
	handOut(t, "old.ipynb", Options{Student: true})
	if leaks := handOut(t, "course", Options{Student: true}).Leaks; len(leaks) != len(report.Leaks)-1 {
		t.Errorf("got %q", leaks)
	}
}

func TestADeclarationThatDidNotHappenHidesNoAnswer(t *testing.T) {
	failing := cell(notebook.Code, "k := 7 / zero", mayFailTag)
	failing.Outputs = []*notebook.Output{{Type: notebook.Error, Name: "panic"}}
	for _, between := range []*notebook.Cell{failing, cell(notebook.Code, "k := 7", "skip-execution"), cell(notebook.Code, "k := 7")} {
		t.Chdir(t.TempDir())
		answer, later := printing("k := 42", "", "solution"), printing("k", "SECRET")
		answer.Count, later.Count = 1, 2
		if between == failing {
			between.Count, later.Count = 2, 3
		}
		put(t, map[string]string{"a.ipynb": stored(answer, between, later)})
		handOut(t, "a.ipynb", Options{Student: true})
		handedOut(t)
	}
}

func TestOnlyWhatIsHiddenIsScrubbed(t *testing.T) {
	for source, want := range map[string]string{
		`Let $0<k \le n$ be the hidden number, for $n>2$. Find it.`:   "",
		`If $a<b + c$ is hidden and $c>0$, say so.`:                   "",
		`a<p style="font-family: 'Times'; display: none">SECRET</p>b`: "ab",
		`a<my-note class=x title="a > b" hidden>SECRET</my-note>b`:    "ab",
	} {
		if got := scrub(source); got != cmp.Or(want, source) {
			t.Errorf("%s becomes %s", source, got)
		}
	}
}

func TestMarkersThatHaveNoEffectAreReported(t *testing.T) {
	t.Chdir(t.TempDir())
	put(t, map[string]string{"a.ipynb": stored(
		cell(notebook.Code, "// BEGIN SOLUTION 2\nk := 42\n// END SOLUTION 2"), cell(notebook.Code, "k := 42 // begin solution"),
		cell(notebook.Code, "// BEGIN SOLUTION\nk := 42\n// END SOLUTION"), prose("We begin solutions with a guess."),
	)})
	reports(t, handOut(t, "a.ipynb", Options{Student: true}).Leaks, `cell 1 .*around BEGIN SOLUTION`, `cell 2 .*around begin solution`)
}

func TestFilesWithAnswersUnderAnotherNameAreWithheld(t *testing.T) {
	t.Chdir(t.TempDir())
	put(t, map[string]string{
		"course/a.ipynb":     stored(prose("[code](lib.go) [data](data.csv)"), prose("", "solution")),
		"course/lib.go":      "// BEGIN SOLUTION\nSECRET\n// END SOLUTION\n",
		"course/answers.csv": "SECRET",
	})
	if err := os.Symlink("answers.csv", "course/data.csv"); err != nil {
		t.Fatal(err)
	}
	reports(t, handOut(t, "course", Options{Student: true}).Problems, `lib.go is not copied`, `data.csv is not copied`, `link to lib.go`, `link to data.csv`)
	handedOut(t)
}

func TestTheAuthorsFilesAreNotReplaced(t *testing.T) {
	t.Chdir(t.TempDir())
	put(t, map[string]string{
		"class/week/a.ipynb":  stored(prose("[data](data.csv)"), prose("", "solution")),
		"class/week/data.csv": "of the week", "class/data.csv": "of the year",
	})
	reports(t, handOut(t, "class/week/a.ipynb", Options{Student: true}).Problems, `data.csv is not copied: it would replace class/data.csv`)
	expect(t, "class/data.csv", "of the year")
}

func TestImportsOutliveACellThatNeedsASolution(t *testing.T) {
	nb := newHandout(&notebook.Notebook{Cells: []*notebook.Cell{
		cell(notebook.Code, "k := 42", "solution"), cell(notebook.Code, "import r \"math/rand\"\nimport \"fmt\"\nfmt.Println(r.Intn(k))"), cell(notebook.Code, "r.Int()"),
	}}).notebook()
	if len(nb.Cells) != 4 || nb.Cells[1].Source != `import r "math/rand"` {
		t.Errorf("there are %d cells, and the second is %q", len(nb.Cells), nb.Cells[1].Source)
	}
}

func TestHiddenParametersStayHiddenWhenTheyAreSet(t *testing.T) {
	for _, tag := range []string{"remove-cell", "remove-input", "solution"} {
		t.Chdir(t.TempDir())
		put(t, map[string]string{"a.ipynb": stored(
			cell(notebook.Code, `n := "1"`, "parameters", tag), cell(notebook.Code, `n = "SECRET"`, "injected-parameters"), printing("P.Mul(n)", "(3, 4)"),
		)})
		handOut(t, "a.ipynb", Options{Student: true})
		handedOut(t)
	}
}
