package standalone

import (
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/goenv"
	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/kernel/internal/cell"
	"github.com/hasse-nt/hasse/kernel/internal/check"
	"github.com/hasse-nt/hasse/kernel/internal/notebook"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
	"github.com/hasse-nt/hasse/kernel/internal/watch"
)

// compiled imports packages from the go command's cache, which the programs' builds fill anyway.
type compiled struct {
	types.Importer
	paths map[string]string
}

func (c compiled) Implicit(name string) string { return c.paths[name] }

var shared Packages

func packages(t *testing.T) Packages {
	if shared.Packages != nil {
		return shared
	}
	root := testenv.Root(t)
	files, paths := map[string]string{}, map[string]string{}
	listed := goCommand(t, root, "list", "-export", "-deps", "-f", "{{.Name}} {{.ImportPath}} {{.Export}}", "./nt", "./nt/plot", "./nt/display",
		"./kernel/internal/standalone/helpers", watch.Exact)
	listed = goCommand(t, root, "list", "-find", "-f", "{{.Name}} {{.ImportPath}} ", "std") + listed
	for line := range strings.Lines(listed) {
		fields := strings.SplitN(strings.TrimSuffix(line, "\n"), " ", 3)
		name, path := fields[0], fields[1]
		if files[path] = fields[2]; !strings.Contains(path, "internal") && (paths[name] == "" || len(path) < len(paths[name])) {
			paths[name] = path
		}
	}
	paths["rand"], paths["plot"] = "math/rand/v2", libraryPath+"/plot"
	open := func(path string) (io.ReadCloser, error) {
		if files[path] == "" {
			list := exec.Command("go", "list", "-export", "-f", "{{.Export}}", path)
			list.Env = append(os.Environ(), "GOPROXY=off")
			file, _ := list.Output() // A script may import what does not exist.
			files[path] = strings.TrimSpace(string(file))
		}
		return os.Open(files[path])
	}
	dir := func(path string) string { return filepath.Join(root, strings.TrimPrefix(path, module)) }
	shared = Packages{compiled{importer.ForCompiler(token.NewFileSet(), "gc", open), paths}, dir}
	return shared
}

func goCommand(t *testing.T, dir string, args ...string) string {
	t.Helper()
	command := exec.Command("go", args...)
	command.Dir, command.Env = dir, append(os.Environ(), goenv.Native()...)
	var complaints strings.Builder
	command.Stderr = &complaints
	out, err := command.Output()
	if err != nil {
		t.Fatalf("go %s: %v\n%s", args[0], err, &complaints)
	}
	return string(out)
}

// buildAndRun makes a program a module of its own, where no internal package can be imported, and returns all that it prints.
func buildAndRun(t *testing.T, source string) string {
	t.Helper()
	dir, root := filepath.Join(t.TempDir(), "program"), testenv.Root(t)
	if err := writeModule(dir, source, root, root); err != nil {
		t.Fatal(err)
	}
	goCommand(t, dir, "build", "-ldflags=-w")
	program := exec.Command("./program")
	program.Dir = dir
	out, err := program.CombinedOutput()
	if err != nil {
		t.Fatalf("the program fails: %v\n%s\n%s", err, out, source)
	}
	return string(out)
}

// script reads a notebook from text in which "-- code", "-- markdown" or "-- TAG" begins a
// cell, and "-- prints" what the program prints for it. After @ comes a stored traceback.
func script(text string) (nb *notebook.Notebook, prints string) {
	nb = &notebook.Notebook{}
	for _, section := range strings.Split("\n"+text, "\n-- ")[1:] {
		heading, body, _ := strings.Cut(section, "\n")
		kind, _, _ := strings.Cut(heading, ":")
		body, frame, _ := strings.Cut(strings.TrimSpace(body), "\n@")
		c := &notebook.Cell{Type: notebook.Code, Source: body, Outputs: []*notebook.Output{{Traceback: []string{frame}}}}
		switch kind {
		case "prints":
			prints += body + "\n"
			continue
		case notebook.Markdown:
			c.Type = kind
		default:
			c.Metadata = notebook.Object{"tags": []any{kind}}
		}
		nb.Cells = append(nb.Cells, c)
	}
	return nb, prints
}

// matches compares a text with a pattern, in which … stands for any text.
func matches(text, pattern string) bool {
	return text == pattern || regexp.MustCompile("(?s)^"+strings.ReplaceAll(regexp.QuoteMeta(pattern), "…", ".*")+"$").MatchString(text)
}

// compare checks printed lines against patterns.
func compare(t *testing.T, got, want, source string) {
	t.Helper()
	gotLines, wantLines := strings.Split(got, "\n"), strings.Split(want, "\n")
	for i, line := range wantLines {
		if i >= len(gotLines) || !matches(gotLines[i], line) {
			t.Fatalf("line %d should be\n%s\nbut from there the program prints\n%.600s\n%s", i+1, line, strings.Join(gotLines[min(i, len(gotLines)):], "\n"), source)
		}
	}
}

func TestProgramsPrintWhatCellsShow(t *testing.T) {
	files, _ := filepath.Glob("testdata/*.txt")
	if len(files) == 0 {
		t.Fatal("no scripts")
	}
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		nb, want := script(string(text))
		source, _, err := Notebook(nb, packages(t), Options{Name: file + "\n"})
		if err != nil {
			t.Fatalf("%s: %v\n%s", file, err, source)
		}
		compare(t, buildAndRun(t, source), want, source)
	}
}

// The scripts that test the kernel's formulas say what their cells show.
func TestProgramsAgreeWithTheKernel(t *testing.T) {
	testenv.Extended(t)
	remark := regexp.MustCompile(`(?m)^(stderr: )?(In\[\d+\]:\d+:\d+: warning|note): .*\n?`)
	failure := regexp.MustCompile(`(?ms)^\w+! .*`)
	marks := regexp.MustCompile(`(?m)^(=> |display: |stderr: )`)
	for _, name := range []string{"formulas", "direct_formulas"} {
		t.Run(name, func(t *testing.T) {
			text, err := os.ReadFile(filepath.Join("..", "session", "testdata", name+".txt"))
			if err != nil {
				t.Fatal(err)
			}
			var cells, shown []string
			for _, section := range strings.Split("\n"+string(text), "\n-- ")[1:] {
				heading, body, _ := strings.Cut(section, "\n")
				if !strings.HasPrefix(heading, "shows") {
					cells, shown = append(cells, "code\n"+body), append(shown, "")
					continue
				}
				last := len(cells) - 1
				if failure.MatchString(body) {
					cells[last] = "raises-exception" + strings.TrimPrefix(cells[last], "code")
				}
				shown[last] = marks.ReplaceAllString(failure.ReplaceAllString(remark.ReplaceAllString(body, ""), ""), "")
			}
			const between = "\n-- code\nprint(\"\\f\")\n-- "
			nb, _ := script("-- " + strings.Join(cells, between))
			source, _, err := Notebook(nb, packages(t), Options{})
			if err != nil {
				t.Fatalf("%v\n%s", err, source)
			}
			for i, got := range strings.Split(buildAndRun(t, source), "\f") {
				got, _, _ = strings.Cut(got, "error: ")
				if !matches(strings.TrimSpace(got), strings.TrimSpace(shown[i])) {
					t.Errorf("%s\n--- prints\n%s\n--- but the kernel shows\n%s", cells[i], got, shown[i])
				}
			}
		})
	}
}

func TestShippedNotebooks(t *testing.T) {
	testenv.Extended(t)
	files, err := notebook.Find([]string{filepath.Join(testenv.Root(t), "notebooks")}, "")
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range files {
		t.Run(file.Name, func(t *testing.T) {
			nb, err := notebook.Read(file.Path)
			if err != nil {
				t.Fatal(err)
			}
			source, notes, err := Notebook(nb, packages(t), Options{})
			if err != nil || notes != nil {
				t.Fatalf("%v, %q\n%s", err, notes, source)
			}
			if file.Name != "00-tour" && file.Name != "lei/1-basics" && testenv.Level() < 2 {
				return // It has passed the type checker.
			}
			compare(t, buildAndRun(t, source), storedText(nb), "")
		})
	}
}

// storedText returns the plain text of a notebook's outputs. A timing may be anything.
func storedText(nb *notebook.Notebook) (text string) {
	for _, c := range nb.Cells {
		for _, output := range c.Outputs {
			shown := output.Text
			if output.Type != notebook.Stream {
				shown = output.Data.Text("text/plain") + "\n"
			}
			if c.HasTag("timing") {
				shown = strings.Repeat("…\n", strings.Count(shown, "\n"))
			}
			text += shown
		}
	}
	return text
}

func TestAProgramReadsAsItsNotebook(t *testing.T) {
	nb, _ := script(`-- markdown
# Orders
-- code
// The curve.
E := nt.EllipticCurve(nt.GF(101), 1, 1) // over a small field

// order is shorter.
func order() *big.Int { return E.Order() }
-- code
!ls
P := E.Point(0,1)

P.Order()`)
	const want = `// Written by hasse export from "a.ipynb".

package main

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt"
	"github.com/hasse-nt/hasse/nt/display"
)

func main() {
	cell2()
	cell3()
}

// # Orders

// order is shorter.
func order() *big.Int { return E.Order() }

var E *nt.Curve

func cell2() {
	// The curve.
	E = nt.Must(nt.EllipticCurve(nt.Must(nt.GF(101)), 1, 1)) // over a small field
}

func cell3() {
	// Only a notebook can run this:
	//
	//	!ls
	P := nt.Must(E.Point(0, 1))

	display.Show(P.Order())
}
`
	source, notes, err := Notebook(nb, packages(t), Options{Name: "a.ipynb"})
	if err != nil || source != want || !slices.Equal(notes, []string{"cell 3: only a notebook can run !ls, so it is a comment"}) {
		t.Errorf("%v, %q\n%s", err, notes, source)
	}
}

func TestWhatCannotLeave(t *testing.T) {
	for cells, want := range map[string]string{
		"x := 1|y := z":                   "cell 2 (y := z): it does not compile: line 1: undefined: z",
		"f(":                              "cell 1 (f(): it does not compile: line 1: syntax error",
		"%rm x":                           "%rm: x is not defined",
		"order := binary.BigEndian|order": "the type of order has no name outside its package",
		"type T int\nfunc (T) f() {}\nvar i interface{ f() } = T(0)|func (T) f(int) {}": "its cells cannot be one program",
		"type T int\nT(1)|func (T) String() string { return \"\" }":                     "cell 2: T has its method String from the start",
		"%env A=b": "only a notebook can run %env A=b",
	} {
		nb, _ := script("-- code\n" + strings.ReplaceAll(cells, "|", "\n-- code\n"))
		_, notes, err := Notebook(nb, packages(t), Options{})
		if err != nil {
			notes = []string{err.Error()}
		}
		if len(notes) != 1 || !strings.Contains(notes[0], want) {
			t.Errorf("%s: got %q, want %q", cells, notes, want)
		}
	}
}

func TestOneCell(t *testing.T) {
	s := &scope.Scope{}
	var checked *check.Program
	for i, code := range []string{"E, n := nt.EllipticCurve(nt.QQ, -5, 13), 2", "%go P := E.Point(1, 3)\nQ := P.Mul(n)\nP"} {
		c, err := cell.Parse(&cell.Source{Code: code, Serial: i + 1})
		if err != nil {
			t.Fatal(err)
		}
		if checked, err = check.Cell(s, packages(t), c); err != nil {
			t.Fatal(err)
		}
		s = checked.Scope
	}
	const want = "// Earlier cells declare E, n.\n\nfunc main() {\n\tP := nt.Must(E.Point(1, 3))\n\tQ := P.Mul(n)\n\t_ = Q\n\tdisplay.Show(P)\n}\n"
	if got, err := Cell(checked, packages(t)); err != nil || !strings.HasSuffix(got, want) {
		t.Errorf("%v\n%s", err, got)
	}
}

func TestFilesOfOthersAreKept(t *testing.T) {
	dir, root := t.TempDir(), testenv.Root(t)
	const own = "module mine\n"
	write := func(name, text string) {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	write("go.mod", own)
	for range 2 {
		if err := writeModule(dir, comment(mark), root, root); err != nil {
			t.Fatal(err)
		}
	}
	write("main.go", own)
	if err := writeModule(dir, comment(mark), root, root); err == nil {
		t.Error("another's main.go is no error")
	}
	for _, name := range []string{"go.mod", "main.go"} {
		if text, _ := os.ReadFile(filepath.Join(dir, name)); string(text) != own {
			t.Errorf("%s has become %s", name, text)
		}
	}
}
