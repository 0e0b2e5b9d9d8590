package export

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/depend"
	"github.com/hasse-nt/hasse/kernel/internal/notebook"
)

// The student's version is built from nothing, by copying what is known to be
// meant for students. Its page is made from that copy, never from the original.

const (
	solutionTag = "solution"
	setupTag    = "setup"
	mayFailTag  = "raises-exception"
	blank       = "// Your solution"
)

func isSolution(c *notebook.Cell) bool {
	// nbgrader marks a cell so, and leaves it to the markers if it has any.
	graded := c.Metadata.Child("nbgrader")["solution"] == true && !solutionPart.MatchString(c.Text())
	return c.HasTag(solutionTag) || graded
}

// solutionPart matches the lines between the markers of nbgrader, or after an opening one that has no end.
var solutionPart = regexp.MustCompile(`(?ims)^([ \t]*)[^\w\n]*BEGIN (?:SOLUTION|HIDDEN TESTS|MARK SCHEME)[^\w\n]*$.*?(?:^[^\w\n]*END (?:SOLUTION|HIDDEN TESTS|MARK SCHEME)[^\w\n]*$|\z)`)

func holdsSolution(c *notebook.Cell) bool { return isSolution(c) || solutionPart.MatchString(c.Text()) }

// isHidden reports whether the author has kept the source of a cell from students.
func isHidden(c *notebook.Cell) bool {
	return (c.HasTag("remove-cell") || c.HasTag("remove-input")) && !c.HasTag(setupTag)
}

// A handout is a notebook without its answers.
type handout struct {
	original *notebook.Notebook
	// cells has the original's cells in their places. One that is left out is empty and tagged remove-cell.
	cells             []*notebook.Cell
	solutions, hidden depend.Result
}

func newHandout(nb *notebook.Notebook) *handout {
	nb = withParametersHidden(nb)
	h := &handout{original: nb, solutions: trace(nb, holdsSolution), hidden: trace(nb, isHidden)}
	withheld := make([][]string, len(nb.Cells)) // the formulas that were cut out of each cell
	for i, c := range nb.Cells {
		var kept *notebook.Cell
		kept, withheld[i] = h.copyCell(i, c)
		h.cells = append(h.cells, kept)
	}
	dropUnusedFootnotes(h.cells)
	for i, definitions := range neededDefinitions(h.cells, withheld) {
		addDefinitions(h.cells[i], definitions)
	}
	for _, c := range h.cells {
		c.Attachments = usedAttachments(c)
	}
	return h
}

// withParametersHidden returns the notebook with the values that -p has set kept from students, if their defaults are.
func withParametersHidden(nb *notebook.Notebook) *notebook.Notebook {
	at := slices.IndexFunc(nb.Cells, func(c *notebook.Cell) bool { return c.Type == notebook.Code && c.HasTag("parameters") })
	if at < 0 || !isHidden(nb.Cells[at]) && !holdsSolution(nb.Cells[at]) {
		return nb
	}
	tag := solutionTag
	if isHidden(nb.Cells[at]) {
		tag = "remove-cell"
	}
	cells := slices.Clone(nb.Cells)
	for i, c := range cells {
		if c.HasTag("injected-parameters") {
			hidden := *c
			hidden.Metadata = notebook.Object{"tags": []any{tag}}
			cells[i] = &hidden
		}
	}
	return &notebook.Notebook{Cells: cells, Metadata: nb.Metadata}
}

func trace(nb *notebook.Notebook, marked func(*notebook.Cell) bool) depend.Result {
	cells := make([]depend.Cell, len(nb.Cells))
	hasRun := slices.ContainsFunc(nb.Cells, func(c *notebook.Cell) bool { return c.Count > 0 })
	for i, c := range nb.Cells {
		if c.Type != notebook.Code {
			continue
		}
		failed := slices.ContainsFunc(c.Outputs, func(out *notebook.Output) bool { return out.Type == notebook.Error })
		cells[i] = depend.Cell{Code: c.Text(), Count: c.Count, Marked: marked(c), Unfinished: failed || hasRun && c.Count == 0}
		if c.HasTag("skip-execution") {
			cells[i].Count, cells[i].Unfinished = 0, true
		}
	}
	return depend.Trace(cells, nb.Language() == "" || nb.Language() == "go")
}

func absentCell() *notebook.Cell {
	return &notebook.Cell{Type: notebook.Markdown, Metadata: notebook.Object{"tags": []any{"remove-cell"}}}
}

// copyCell returns what students may have of cell i, and the formulas of the rest.
func (h *handout) copyCell(i int, c *notebook.Cell) (kept *notebook.Cell, withheld []string) {
	known := c.Type == notebook.Code || c.Type == notebook.Markdown || c.Type == notebook.Raw
	if !known || isSolution(c) || isHidden(c) && (c.Type != notebook.Code || c.HasTag("remove-cell")) {
		return absentCell(), formulasOf(c)
	}
	kept = &notebook.Cell{Type: c.Type, ID: c.ID, Metadata: publicMetadata(c), Attachments: c.Attachments}
	if c.Type != notebook.Code {
		kept.Source = studentText(c.Text())
		return kept, formulasOf(c)
	}
	if !isHidden(c) {
		kept.Source = solutionPart.ReplaceAllString(c.Text(), "${1}"+blank)
	}
	_, needsSolution := h.solutions.Needs[i]
	_, needsHidden := h.hidden.Needs[i]
	needsSolution = needsSolution || holdsSolution(c)
	if (needsSolution || needsHidden) && !kept.HasTag(mayFailTag) {
		tags, _ := kept.Metadata["tags"].([]any)
		kept.Metadata["tags"] = append(tags, mayFailTag)
	}
	if needsSolution || c.HasTag("remove-output") || c.HasTag("remove-cell") {
		return kept, formulasOf(c)
	}
	kept.Count = c.Count
	for _, out := range c.Outputs {
		out = publicOutput(out)
		if out.Type == notebook.Error && (needsHidden || isHidden(c)) {
			out.Traceback = []string{out.Name + ": " + out.Text} // the rest quotes the code
		}
		kept.Outputs = append(kept.Outputs, out)
	}
	return kept, nil
}

// studentText returns what students may have of a piece of Markdown.
func studentText(source string) string {
	return scrub(solutionPart.ReplaceAllString(strings.ReplaceAll(source, "\r\n", "\n"), "${1}*Your solution*"))
}

// pick returns a copy of the fields of o that have the keys.
func pick(o notebook.Object, keys ...string) notebook.Object {
	picked := notebook.Object{}
	for _, key := range keys {
		if v, ok := o[key]; ok {
			picked[key] = v
		}
	}
	return picked
}

// publicMetadata returns the metadata that says how a cell is shown and run.
func publicMetadata(c *notebook.Cell) notebook.Object {
	metadata := pick(c.Metadata, "collapsed", "scrolled", "editable", "deletable", "format", "raw_mimetype")
	for key, fields := range map[string][]string{"jupyter": {"source_hidden", "outputs_hidden"}, "slideshow": {"slide_type"}} {
		if child := pick(c.Metadata.Child(key), fields...); len(child) > 0 {
			metadata[key] = child
		}
	}
	var tags []any
	for _, tag := range notebook.KnownTags {
		if c.HasTag(tag) {
			tags = append(tags, tag)
		}
	}
	if tags != nil {
		metadata["tags"] = tags
	}
	return metadata
}

func publicOutput(out *notebook.Output) *notebook.Output {
	public := &notebook.Output{
		Type: out.Type, Name: out.Name, Text: out.Text, Count: out.Count, Traceback: out.Traceback,
		Data: maps.Clone(out.Data), Metadata: pick(out.Metadata, "needs_background"),
	}
	for mime := range out.Data {
		if size := pick(out.Metadata.Child(mime), "width", "height"); len(size) > 0 {
			public.Metadata[mime] = size
		}
		if mime == "text/html" || mime == "text/markdown" {
			public.Data[mime] = withoutComments(out.Data.Text(mime))
		}
	}
	return public
}

func (h *handout) metadata() notebook.Object {
	return pick(h.original.Metadata, "kernelspec", "language_info", "title", "authors")
}

// page returns the notebook from which the student's page is made.
func (h *handout) page() *notebook.Notebook {
	return &notebook.Notebook{Cells: h.cells, Metadata: h.metadata()}
}

// notebook returns the student's notebook, with one blank cell for each run of solutions.
func (h *handout) notebook() *notebook.Notebook {
	nb := &notebook.Notebook{Metadata: h.metadata()}
	var open *notebook.Cell // the blank cell of the current run
	for i, c := range h.cells {
		original := h.original.Cells[i]
		if imports := h.importsFrom(i); imports != "" {
			nb.Cells = append(nb.Cells, &notebook.Cell{Type: notebook.Code, Source: imports})
		}
		switch {
		case c.Type == notebook.Code && isHidden(original):
			if len(c.Outputs) > 0 {
				nb.Cells, open = append(nb.Cells, outputsAsProse(c)), nil
			}
		case !isSolution(original) && !isHidden(original):
			if c.Type == original.Type {
				nb.Cells, open = append(nb.Cells, c), nil
			}
		case c.Source != "": // definitions of macros
			nb.Cells = append(nb.Cells, &notebook.Cell{Type: notebook.Markdown, Source: c.Source})
		}
		if !isSolution(original) {
			continue
		}
		if open == nil {
			open = &notebook.Cell{Type: notebook.Code, Source: blank}
			nb.Cells = append(nb.Cells, open)
		}
		if names := slices.DeleteFunc(slices.Clone(h.solutions.Exports[i]), h.unmentioned); len(names) > 0 {
			open.Source += "\n// Later cells use " + enumerate(names) + "."
		}
	}
	return nb
}

// unmentioned reports whether no code for students holds the name. Only then could the name tell them something.
func (h *handout) unmentioned(name string) bool { return !mentions(h.cells, name) }

func mentions(cells []*notebook.Cell, name string) bool {
	mention := regexp.MustCompile(`(^|[^\pL\pN_])` + regexp.QuoteMeta(name) + `($|[^\pL\pN_])`)
	return slices.ContainsFunc(cells, func(c *notebook.Cell) bool { return c.Type == notebook.Code && mention.MatchString(c.Source) })
}

// importsFrom returns the imports of cell i that the student's code needs, if that cell is left out or may now fail.
func (h *handout) importsFrom(i int) string {
	c := h.original.Cells[i]
	leftOut := isSolution(c) || isHidden(c)
	if c.Type != notebook.Code || !leftOut && (c.HasTag(mayFailTag) || !h.cells[i].HasTag(mayFailTag)) {
		return ""
	}
	users := h.cells
	if !leftOut {
		// A cell that fails imports nothing, which matters to those that must not fail.
		users = slices.DeleteFunc(slices.Clone(h.cells[i:]), func(c *notebook.Cell) bool { return c.HasTag(mayFailTag) })
	}
	imports, needed := depend.Imports(c.Text()), ""
	for _, name := range slices.Sorted(maps.Keys(imports)) {
		if name != "" && mentions(users, name) {
			needed += imports[name]
		}
	}
	if needed != "" || leftOut && !isSolution(c) {
		needed = imports[""] + needed
	}
	return strings.TrimSpace(needed)
}

var (
	blankLines = regexp.MustCompile(`\n\s*\n`)
	backticks  = regexp.MustCompile("`+")
)

// outputsAsProse returns the outputs of a cell whose code is hidden as Markdown,
// which running the notebook does not clear.
func outputsAsProse(c *notebook.Cell) *notebook.Cell {
	prose := &notebook.Cell{Type: notebook.Markdown, ID: c.ID}
	var parts []string
	for _, out := range notebook.JoinStreams(c.Outputs) {
		// JupyterLab shows no SVG in Markdown, so that comes last.
		forms := []string{"text/html", "text/markdown", "text/latex", "image/png", "image/jpeg", "image/gif", svgType}
		at := slices.IndexFunc(forms, func(mime string) bool { return out.Data.Text(mime) != "" })
		switch {
		case at < 0:
			text := strings.TrimRight(escapeSequence.ReplaceAllString(out.Text+out.Data.Text("text/plain"), ""), "\n")
			fence := "```" + slices.Max(append(backticks.FindAllString(text, -1), ""))
			parts = append(parts, fence+"text\n"+text+"\n"+fence)
		case forms[at] == "text/html":
			parts = append(parts, "<div>"+blankLines.ReplaceAllString(out.Data.Text("text/html"), "\n")+"</div>")
		case strings.HasPrefix(forms[at], "text/"):
			parts = append(parts, out.Data.Text(forms[at]))
		default:
			name := "output" + strconv.Itoa(len(parts)+1)
			if prose.Attachments == nil {
				prose.Attachments = map[string]notebook.Object{}
			}
			prose.Attachments[name] = pick(out.Data, forms[at])
			parts = append(parts, "!["+escapeMarkdown(shorten(out.Data.Text("text/plain"), 70))+"](attachment:"+name+")")
		}
	}
	prose.Source = strings.Join(parts, "\n\n")
	return prose
}

// explain tells the author which cells have lost something with the solutions and the hidden cells.
func (h *handout) explain(s *site, doc Document) {
	for source := range h.cells {
		if users := h.users(h.solutions, source); users != "" {
			remark := "outputs are left out of " + users + ", which may depend on this solution"
			if h.solutions.Shuffled {
				remark += " (the cells ran out of order: fewer may be after hasse run)"
			}
			s.remarks = append(s.remarks, doc.place(source)+remark)
		}
		if users := h.users(h.hidden, source); users != "" && s.Student {
			s.problems = append(s.problems, fmt.Sprintf(
				"%sstudents do not get this hidden code, on which %s may depend: if it gives nothing away, tag it %s", doc.place(source), users, setupTag))
		}
	}
}

// users names the cells for students that depend on the cell source.
func (h *handout) users(r depend.Result, source int) string {
	var numbers []string
	for i, c := range h.original.Cells {
		if need, ok := r.Needs[i]; ok && need.Source == source && !isSolution(c) && !c.HasTag("remove-cell") {
			numbers = append(numbers, strconv.Itoa(i+1))
		}
	}
	switch len(numbers) {
	case 0:
		return ""
	case 1:
		return "cell " + numbers[0]
	}
	return "cells " + enumerate(numbers)
}

func enumerate(words []string) string {
	last := len(words) - 1
	if last == 0 {
		return words[0]
	}
	return strings.Join(words[:last], ", ") + " and " + words[last]
}
