package acceptance

import (
	"bytes"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/text"

	"github.com/hasse-nt/hasse/internal/testenv"
)

// A block is a block of code in a page of the manual. Its language says how it is run:
//
//	go       a cell; a text block straight after it is its output
//	sh       commands that must succeed
//	console  commands after "$ ", each followed by what it prints
type block struct {
	line     int
	section  string // the heading above it
	language string // "" if it is indented, or in HTML
	code     string
	output   string // of a cell
}

func (b block) isShell() bool { return b.language == "sh" || b.language == "console" }

// pageNames returns the paths in the module that match the patterns.
func pageNames(t *testing.T, patterns ...string) (names []string) {
	for _, pattern := range patterns {
		names = append(names, must(fs.Glob(os.DirFS(testenv.Root(t)), pattern))...)
	}
	return names
}

func manualPages(t *testing.T) []string { return pageNames(t, "README.md", "docs/*.md") }

func readPage(t *testing.T, name string) []byte {
	return must(os.ReadFile(filepath.Join(testenv.Root(t), name)))
}

func parseBlocks(source []byte) (blocks []block) {
	section := ""
	root := goldmark.DefaultParser().Parse(text.NewReader(source))
	must(0, ast.Walk(root, func(n ast.Node, entering bool) (ast.WalkStatus, error) {
		if !entering || n.Type() != ast.TypeBlock || n.Lines().Len() == 0 {
			return ast.WalkContinue, nil
		}
		b := block{line: bytes.Count(source[:n.Lines().At(0).Start], []byte("\n")) + 1, section: section, code: string(n.Lines().Value(source))}
		switch n := n.(type) {
		case *ast.Heading:
			section = b.code
		case *ast.FencedCodeBlock:
			b.language = string(n.Language(source))
			if above, ok := n.PreviousSibling().(*ast.FencedCodeBlock); ok && b.language == "text" && string(above.Language(source)) == "go" {
				blocks[len(blocks)-1].output = b.code
			} else {
				blocks = append(blocks, b)
			}
		case *ast.CodeBlock:
			blocks = append(blocks, b)
		case *ast.HTMLBlock:
			if strings.Contains(b.code, "<pre") {
				blocks = append(blocks, b)
			}
		}
		return ast.WalkContinue, nil
	}))
	return blocks
}

// blocksOf returns a page's blocks in one language.
func blocksOf(t *testing.T, page, language string) []block {
	return slices.DeleteFunc(parseBlocks(readPage(t, page)), func(b block) bool { return b.language != language })
}

// examples are the shell blocks of a page.
type examples struct {
	page   string
	blocks []block
	ran    map[string]bool // by section
}

// shellExamples fails the test if it ends without having run them all.
func shellExamples(t *testing.T, page string) *examples {
	e := &examples{page, slices.DeleteFunc(parseBlocks(readPage(t, page)), func(b block) bool { return !b.isShell() }), map[string]bool{}}
	t.Cleanup(func() {
		someSubtests := strings.Contains(flag.Lookup("test.run").Value.String(), "/")
		for _, b := range e.blocks {
			if !e.ran[b.section] && !t.Failed() && !t.Skipped() && !someSubtests {
				t.Errorf("%s:%d: no test runs this block, under %q", page, b.line, b.section)
			}
		}
	})
	return e
}

// run runs the blocks under a heading, and returns all that they print.
func (e *examples) run(sh *shell, section string) (output string) {
	sh.t.Helper()
	for _, b := range e.blocks {
		if b.section == section {
			output += sh.runBlock(fmt.Sprintf("%s:%d", e.page, b.line), b)
			e.ran[section] = true
		}
	}
	if !e.ran[section] {
		sh.t.Fatalf("%s has no commands under %q", e.page, section)
	}
	return output
}

// runRest runs, in order, the sections that have not been run.
func (e *examples) runRest(sh *shell) {
	sh.t.Helper()
	for _, b := range e.blocks {
		if !e.ran[b.section] {
			e.run(sh, b.section)
		}
	}
}

func TestBlocksAreFoundInEveryForm(t *testing.T) {
	const page = "# A\n\n    indented\n\n```go\ncell\n```\n```text\nvalue\n```\n\n## B\n\n- item\n\n  ~~~sh\n  nested\n  ~~~\n\n```text\nstray\n```\n\n<pre>x</pre>\n"
	want := []block{{3, "A", "", "indented\n", ""}, {6, "A", "go", "cell\n", "value\n"}, {17, "B", "sh", "nested\n", ""},
		{21, "B", "text", "stray\n", ""}, {24, "B", "", "<pre>x</pre>\n", ""}}
	if got := parseBlocks([]byte(page)); !slices.Equal(got, want) {
		t.Errorf("got %#v", got)
	}
}
