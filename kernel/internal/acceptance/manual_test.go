package acceptance

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/kernel/internal/kerneltest"
)

// example matches a block of Go and, if one follows at once, its output.
var example = regexp.MustCompile("(?s)\n```go\n(.*?)\n```(?:\n+```text\n(.*?)\n```)?")

func markdownPages(t *testing.T, patterns ...string) map[string]string {
	t.Helper()
	pages := map[string]string{}
	for _, pattern := range patterns {
		paths, _ := filepath.Glob(filepath.Join(testenv.Root(t), pattern))
		for _, path := range paths {
			data, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			pages[path] = string(data)
		}
	}
	return pages
}

// The examples of each page run in order, in a kernel of their own.
func TestManualExamples(t *testing.T) {
	testenv.Extended(t)
	trailing := regexp.MustCompile(`(?m) +$`)
	tidy := func(text string) string { return strings.TrimSpace(trailing.ReplaceAllString(text, "")) }
	for path, page := range markdownPages(t, "README.md", "docs/*.md") {
		examples := example.FindAllStringSubmatch(page, -1)
		if len(examples) == 0 {
			continue
		}
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			k := kerneltest.Start(t)
			for _, e := range examples {
				if got := k.Run(e[1]); e[2] != "" && tidy(got) != tidy(e[2]) {
					t.Errorf("%s\ngives\n%s\nbut the page has\n%s", e[1], got, e[2])
				}
			}
		})
	}
}

func TestManualLinksLeadSomewhere(t *testing.T) {
	link := regexp.MustCompile(`\]\(([\w./-]+\.\w+)(?:#[^)]*)?\)`)
	for path, page := range markdownPages(t, "README.md", "docs/*.md", "notebooks/*.md") {
		for _, target := range link.FindAllStringSubmatch(page, -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(path), target[1])); err != nil {
				t.Errorf("%s links to %s, which is not there", path, target[1])
			}
		}
	}
}
