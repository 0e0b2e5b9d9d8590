package acceptance

import (
	"cmp"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/kernel/internal/kerneltest"
	"github.com/hasse-nt/hasse/kernel/internal/notebook"
)

// A line of testdata/examples names a notebook and sets some of its parameters:
//
//	birkedal/7-satoh.ipynb p=11 n=3 f="x^2 + 1"
var parameterSetting = regexp.MustCompile(`(\S+?)=("(?:[^"\\]|\\.)*"|\S+)`)

// otherExamples returns, for each notebook, the flags of the examples that it must also work with.
func otherExamples(t *testing.T) map[string][][]string {
	examples := map[string][][]string{}
	for _, file := range pageNames(t, "kernel/internal/acceptance/testdata/examples/*.txt") {
		for line := range strings.Lines(string(readPage(t, file))) {
			name, settings, _ := strings.Cut(strings.TrimSpace(line), " ")
			if name == "" || strings.HasPrefix(name, "#") {
				continue
			}
			var flags []string
			for _, setting := range parameterSetting.FindAllStringSubmatch(settings, -1) {
				unquoted, _ := strconv.Unquote(setting[2])
				flags = append(flags, "-p", setting[1]+"="+cmp.Or(unquoted, setting[2]))
			}
			if flags == nil {
				t.Errorf("%s: %s changes nothing", file, line)
			}
			examples["notebooks/"+name] = append(examples["notebooks/"+name], flags)
		}
	}
	return examples
}

func TestEveryNotebookNamesItsExampleOnce(t *testing.T) {
	examples := otherExamples(t)
	for _, name := range pageNames(t, "notebooks/*/*.ipynb") {
		nb := must(notebook.Read(filepath.Join(testenv.Root(t), name)))
		if cells := slices.DeleteFunc(nb.Cells, func(c *notebook.Cell) bool { return !c.HasTag("parameters") }); len(cells) != 1 {
			t.Errorf("%s has %d cells tagged parameters", name, len(cells))
		}
		if len(examples[name]) < 2 {
			t.Errorf("%s has %d other examples in testdata/examples, and needs several", name, len(examples[name]))
		}
	}
}

// A notebook's cells check their own claims, so a run that ends well has proved them for the new example.
func TestNotebooksWorkWithOtherExamples(t *testing.T) {
	testenv.Extended(t)
	for name, examples := range otherExamples(t) {
		if testenv.Level() < 2 {
			examples = examples[:1]
		}
		for _, flags := range examples {
			t.Run(filepath.Base(name), func(t *testing.T) {
				t.Parallel()
				args := append([]string{"run", "--strict", "--out", t.TempDir(), filepath.Join(testenv.Root(t), name)}, flags...)
				run(t, exec.CommandContext(t.Context(), kerneltest.Binary(t), args...))
			})
		}
	}
}
