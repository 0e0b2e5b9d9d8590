package acceptance

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/kernel/internal/kerneltest"
	"github.com/hasse-nt/hasse/kernel/internal/notebook"
)

// The tests below run every block of these languages, whatever its page.
func TestEveryBlockOfTheManualIsRun(t *testing.T) {
	for _, page := range manualPages(t) {
		for _, b := range parseBlocks(readPage(t, page)) {
			switch {
			case b.language == "go", b.language == "sh", b.language == "console" && strings.HasPrefix(b.code, "$ "):
			case b.language == "" && strings.ContainsAny(b.code, "│├└"): // a diagram
			default:
				t.Errorf("%s:%d: no test runs this block: fence it as go, sh or console, and put output straight after its go block", page, b.line)
			}
		}
	}
}

// The cells of each page run in order, in a kernel of their own.
func TestManualExamples(t *testing.T) {
	testenv.Extended(t)
	trailing := regexp.MustCompile(`(?m) +$`)
	tidy := func(text string) string { return strings.TrimSpace(trailing.ReplaceAllString(text, "")) }
	for _, page := range manualPages(t) {
		cells := blocksOf(t, page, "go")
		if len(cells) == 0 {
			continue
		}
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			k := kerneltest.Start(t)
			for _, b := range cells {
				if got := k.Run(strings.TrimSuffix(b.code, "\n")); b.output != "" && tidy(got) != tidy(b.output) {
					t.Errorf("%s:%d:\n%sgives\n%s\nbut the page has\n%s", page, b.line, b.code, got, b.output)
				}
			}
		})
	}
}

// The commands of each page run in order, in a home of their own.
func TestManualCommands(t *testing.T) {
	testenv.Extended(t)
	// These give a page the files that it speaks of, and check what its commands leave.
	settings := map[string]func(*testing.T, *shell, *examples){
		"docs/batch.md": runBatchPage, "docs/teaching.md": runTeachingPage, "docs/performance.md": runPerformancePage,
	}
	for _, page := range manualPages(t) {
		// TestInstallAnywhere runs these two.
		if page == "README.md" || page == "docs/install.md" || !slices.ContainsFunc(parseBlocks(readPage(t, page)), block.isShell) {
			continue
		}
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			sh, e := newShell(t), shellExamples(t, page)
			if setting := settings[page]; setting != nil {
				setting(t, sh, e)
			} else {
				e.runRest(sh)
			}
		})
	}
}

func codeCell(source string, tags ...any) *notebook.Cell {
	return &notebook.Cell{Type: notebook.Code, Source: source, Metadata: notebook.Object{"tags": append([]any{}, tags...)}}
}

func (sh *shell) saveNotebook(name string, cells ...*notebook.Cell) {
	write(sh.t, filepath.Join(sh.dir, name), string(must((&notebook.Notebook{Cells: cells}).Bytes())))
}

func runTeachingPage(t *testing.T, sh *shell, e *examples) {
	title := func(text string) *notebook.Cell { return &notebook.Cell{Type: notebook.Markdown, Source: "# " + text} }
	curve, stale := codeCell("E := nt.EllipticCurve(nt.GF(101), 1, 1)"), codeCell("E.Order()")
	stale.Outputs = []*notebook.Output{{Type: notebook.Result, Data: notebook.Object{"text/plain": "104"}}}
	sh.saveNotebook("course/week1.ipynb", title("Orders"), curve, codeCell(`fmt.Println("order", E.Order())`, "solution"))
	sh.saveNotebook("draft.ipynb", title("Fields"), codeCell("F := nt.GF(15)"))
	sh.saveNotebook("powers.ipynb", codeCell("q := 7"), codeCell("q^2"))
	sh.saveNotebook("lecture.ipynb", title(`The group $\Sha$`), curve, stale)
	e.runRest(sh)
	if got := sh.run("grep -l 'order 105' */week1.*; ls class"); got != "course/week1.ipynb\nsite/week1.html\nindex.html\nweek1.html\nweek1.ipynb\n" {
		t.Errorf("the files with the solution, and then the class's, are\n%s", got)
	}
}

// sbatch stands in for Slurm, which needs its daemons. It runs the script once for each index of the array.
const sbatch = `#!/bin/bash -e
[[ $1 == --wait && $2 =~ ^--array=([0-9]+)-([0-9]+)$ && $(head -c 2 "$3") == '#!' ]]
shift 2
for i in $(seq "${BASH_REMATCH[1]}" "${BASH_REMATCH[2]}"); do
	SLURM_ARRAY_TASK_ID=$i SLURM_CPUS_PER_TASK=1 bash "$@"
done`

func runBatchPage(t *testing.T, sh *shell, e *examples) {
	testenv.Tool(t, "parallel")
	write(t, filepath.Join(sh.bin, "sbatch"), sbatch)
	sh.saveNotebook("survey.ipynb", codeCell(blocksOf(t, e.page, "go")[0].code, "parameters"), codeCell(`fmt.Println(trials, "over", p)`))
	e.runRest(sh)
	sh.run("hasse count family.csv > one; test -s one; cmp one orders.jsonl; hasse count --merge shards/* | cmp one")
	checkContains(t, sh.run("cat runs/127/survey.html runs/10/survey.ipynb"), "1000 over 170141183460469231731687303715884105727", "10 over 2305843009213693951")
}

func runPerformancePage(t *testing.T, sh *shell, e *examples) {
	testenv.Tool(t, "gp")
	sh.dir = testenv.Root(t)
	e.runRest(sh)
}

func TestManualLinksLeadSomewhere(t *testing.T) {
	link := regexp.MustCompile(`\]\(([\w./-]+\.\w+)(?:#[^)]*)?\)`)
	for _, page := range append(manualPages(t), pageNames(t, "notebooks/*.md")...) {
		for _, target := range link.FindAllStringSubmatch(string(readPage(t, page)), -1) {
			if _, err := os.Stat(filepath.Join(testenv.Root(t), filepath.Dir(page), target[1])); err != nil {
				t.Errorf("%s links to %s, which is not there", page, target[1])
			}
		}
	}
}
