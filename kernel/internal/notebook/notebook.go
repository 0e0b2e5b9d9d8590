// Package notebook reads and writes Jupyter notebook files (nbformat 4).
//
// It reads files as users have them and writes them as Jupyter does, so that
// saving a notebook in one after the other changes nothing.
package notebook

import (
	"fmt"
	"slices"
	"strings"
)

// An Object is a JSON object whose contents are kept without being understood.
// Its numbers are json.Number, so that no digit is lost.
type Object map[string]any

// Child returns the object stored under key, or nil.
func (o Object) Child(key string) Object {
	switch v := o[key].(type) {
	case Object:
		return v
	case map[string]any:
		return v
	}
	return nil
}

// Text returns the string stored under key, or "".
func (o Object) Text(key string) string {
	s, _ := o[key].(string)
	return s
}

// A Notebook is the content of an .ipynb file.
type Notebook struct {
	Cells    []*Cell
	Metadata Object

	minor int    // the minor version of the format
	extra Object // fields of a later minor version
}

// The types of cell.
const (
	Code     = "code"
	Markdown = "markdown"
	Raw      = "raw"
)

// A Cell is one cell of a notebook.
type Cell struct {
	Type        string
	ID          string // if empty, one is made on writing
	Source      string
	Metadata    Object
	Attachments map[string]Object // MIME bundles by file name
	Count       int               // the execution count; 0 if the cell has not run
	Outputs     []*Output

	extra Object
}

// The types of output.
const (
	Stream  = "stream"
	Display = "display_data"
	Result  = "execute_result"
	Error   = "error"
)

// An Output is one output of a code cell. Its Type says which fields count.
type Output struct {
	Type string

	Name string // of a stream, or of an error
	Text string // of a stream, or the message of an error

	Data     Object // a MIME bundle; every form but JSON is one string
	Metadata Object
	Count    int

	Traceback []string

	extra Object
}

// Tags returns the cell's tags.
func (c *Cell) Tags() []string {
	list, _ := c.Metadata["tags"].([]any)
	var tags []string
	for _, v := range list {
		if tag, ok := v.(string); ok {
			tags = append(tags, tag)
		}
	}
	return tags
}

// HasTag reports whether the cell has the tag, in any letter case. Tags are
// typed, and a "Solution" that is missed would be handed out.
func (c *Cell) HasTag(tag string) bool {
	return slices.ContainsFunc(c.Tags(), func(has string) bool { return strings.EqualFold(strings.TrimSpace(has), tag) })
}

// Text returns the source with Unix line ends.
func (c *Cell) Text() string { return strings.ReplaceAll(c.Source, "\r\n", "\n") }

// Place names cell i for a message: its position, counting all cells from 1,
// and its first words.
func (nb *Notebook) Place(i int) string {
	line, _, _ := strings.Cut(strings.TrimSpace(nb.Cells[i].Text()), "\n")
	if line == "" {
		return fmt.Sprintf("cell %d", i+1)
	}
	if runes := []rune(line); len(runes) > 40 {
		line = string(runes[:40]) + "…"
	}
	return fmt.Sprintf("cell %d (%s)", i+1, line)
}

// Language returns the language of the code cells in lower case, or "" if the
// notebook does not say.
func (nb *Notebook) Language() string {
	language := nb.Metadata.Child("kernelspec").Text("language")
	if language == "" {
		language = nb.Metadata.Child("language_info").Text("name")
	}
	return strings.ToLower(language)
}

// isJSON reports whether a form of this MIME type is stored as JSON, not as text.
func isJSON(mime string) bool {
	return mime == "application/json" || strings.HasPrefix(mime, "application/") && strings.HasSuffix(mime, "+json")
}

// JoinStreams returns the outputs with each run of one stream made one output.
// How a stream is cut into messages depends on timing. So does a progress bar, which is dropped.
func JoinStreams(outputs []*Output) []*Output {
	outputs = withoutBars(outputs)
	var joined []*Output
	for i := 0; i < len(outputs); i++ {
		out := *outputs[i]
		if out.Type == Stream {
			parts := []string{out.Text}
			for ; i+1 < len(outputs) && outputs[i+1].Type == Stream && outputs[i+1].Name == out.Name; i++ {
				parts = append(parts, outputs[i+1].Text)
			}
			out.Text = strings.Join(parts, "")
		}
		joined = append(joined, &out)
	}
	return joined
}
