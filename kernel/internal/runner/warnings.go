package runner

import (
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/notebook"
)

// The kernel's remarks are lines of standard error, which is all that a stored notebook keeps of them.
var (
	// A warning may follow a line that the cell has left unfinished.
	warningLine = regexp.MustCompile(`(In\[\d+\]:\d+:\d+: warning: .*)\n`)
	noteLine    = regexp.MustCompile(`(?m)^note: (.*)\n`)
	ownNote     = regexp.MustCompile(`(?m)^(?:[^/\n]|/[^/\n])*note:`) // in code, before any comment

	// These failures let a cell go on: of a shell command, and of a goroutine between cells.
	failureLine  = regexp.MustCompile(`(?m)(?:exit status \d+|signal: [a-z ]+)$`)
	shellCommand = regexp.MustCompile(`(?m)^\s*!`)
	lateLine     = regexp.MustCompile(`Failed after the cell's end, .*`)
)

// remarksOf returns the patterns of the lines that only the kernel can have written in a notebook.
func remarksOf(nb *notebook.Notebook) []*regexp.Regexp {
	if slices.ContainsFunc(nb.Cells, func(c *notebook.Cell) bool { return runs(c) && ownNote.MatchString(c.Source) }) {
		return []*regexp.Regexp{warningLine}
	}
	return []*regexp.Regexp{warningLine, noteLine}
}

// without returns canonical outputs without some lines of standard error.
func without(lines []*regexp.Regexp, outputs []*notebook.Output) []*notebook.Output {
	outputs = canonical(outputs)
	for _, out := range outputs {
		for _, line := range lines {
			if isStderr(out) {
				out.Text = line.ReplaceAllString(out.Text, "")
			}
		}
	}
	return slices.DeleteFunc(outputs, func(out *notebook.Output) bool { return isStderr(out) && out.Text == "" })
}

func isStderr(out *notebook.Output) bool { return out.Type == notebook.Stream && out.Name == "stderr" }

// reportRemarks logs the warnings and notes of a run, and returns the number of
// warnings. A cell that is allowed to fail is allowed to warn.
func reportRemarks(log io.Writer, path string, nb *notebook.Notebook) (warnings int) {
	for i, cell := range nb.Cells {
		if !runs(cell) || cell.HasTag("raises-exception") {
			continue
		}
		var stderr strings.Builder
		for _, out := range cell.Outputs {
			if isStderr(out) {
				stderr.WriteString(out.Text)
			}
		}
		report := func(label string, lines []string) {
			if len(lines) > 0 {
				fmt.Fprintf(log, "%s  %s: %s:\n%s\n", label, path, nb.Place(i), indent(strings.Join(lines, "\n")))
			}
		}
		found := warningsIn(stderr.String(), cell)
		report("warn", found)
		report("note", captures(noteLine, stderr.String()))
		warnings += len(found)
	}
	return warnings
}

func warningsIn(stderr string, cell *notebook.Cell) []string {
	warnings := captures(warningLine, stderr)
	if shellCommand.MatchString(cell.Source) {
		for _, status := range failureLine.FindAllString(stderr, -1) {
			warnings = append(warnings, "a shell command has failed: "+status)
		}
	}
	return append(warnings, lateLine.FindAllString(stderr, -1)...)
}

func reportNearMisses(log io.Writer, path string, nb *notebook.Notebook) {
	for i, cell := range nb.Cells {
		for _, miss := range cell.NearMisses() {
			fmt.Fprintf(log, "note  %s, %s: %v\n", path, nb.Place(i), miss)
		}
	}
}
