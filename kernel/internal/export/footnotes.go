package export

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/notebook"
)

// A footnote is written [^label], and defined by a line that begins [^label]: in any cell.
type footnote struct {
	label string
	cell  int  // where it is defined
	cited bool // so far
}

// footnotes lists those of a notebook in the order of their definitions, which gives their numbers.
type footnotes []*footnote

var (
	citation = regexp.MustCompile(`^\[\^([^\]\s]+)\]`)
	// A definition runs to the end of its paragraph, and on through indented ones.
	definitionStart = regexp.MustCompile(`^ {0,3}\[\^([^\]\s]+)\]:[ \t]*`)
	definitionEnd   = regexp.MustCompile(`\n {0,3}(\[\^[^\]\s]+\]:|#)|\n([ \t]*\n)+ {0,3}\S`)
	indentation     = regexp.MustCompile(`\n( {4}|\t)`)
)

// definitionAt returns the label and the text of the footnote that is defined at an offset, and the length of all that.
func definitionAt(source string, i int) (label, text string, length int) {
	if i > 0 && source[i-1] != '\n' {
		return "", "", 0
	}
	rest := source[i:]
	m := definitionStart.FindStringSubmatch(rest)
	if m == nil {
		return "", "", 0
	}
	if end := definitionEnd.FindStringIndex(rest); end != nil {
		rest = rest[:end[0]]
	}
	return m[1], indentation.ReplaceAllString(rest[len(m[0]):], "\n"), len(rest)
}

func findFootnotes(cells []*notebook.Cell) (notes footnotes) {
	for cell, c := range cells {
		if source := c.Text(); c.Type == notebook.Markdown && !c.HasTag("remove-cell") && strings.Contains(source, "[^") {
			rewriteOutsideCode(source, func(i int) (string, int) {
				label, _, length := definitionAt(source, i)
				if length > 0 {
					notes = append(notes, &footnote{label: label, cell: cell})
				}
				return "", length
			})
		}
	}
	return notes
}

// find returns the index of the footnote that a label means in a cell, or -1. Cells
// may each have their own [^1], so it is the next definition, or else the last.
func (notes footnotes) find(label string, cell int) int {
	found := -1
	for i, note := range notes {
		if note.label == label && (found < 0 || notes[found].cell < cell) {
			found = i
		}
	}
	return found
}

// placeFootnotes writes the footnotes of the current cell as HTML, each where it is defined.
func (p *page) placeFootnotes(source string) string {
	if !strings.Contains(source, "[^") {
		return source
	}
	return rewriteOutsideCode(source, func(i int) (string, int) {
		if label, text, length := definitionAt(source, i); length > 0 {
			at, back := p.notes.find(label, p.cell), ""
			if at < 0 {
				return "", 0
			}
			if p.notes[at].cited {
				back = fmt.Sprintf(` <a href="#footnote-mark-%d" title="Back to the text">↑</a>`, at+1)
			}
			const form = "\n<div class=\"hasse-footnote\" id=\"footnote-%d\">\n\n<sup>%[1]d</sup> %s%s\n\n</div>\n"
			return fmt.Sprintf(form, at+1, p.placeFootnotes(strings.TrimSpace(text)), back), length
		}
		m := citation.FindStringSubmatch(source[i:])
		if m == nil || i > 0 && source[i-1] == '\\' {
			return "", 0
		}
		at, id := p.notes.find(m[1], p.cell), ""
		if at < 0 {
			p.report("the footnote %s is not defined", m[0])
			return "", 0
		}
		if !p.notes[at].cited {
			p.notes[at].cited, id = true, fmt.Sprintf(` id="footnote-mark-%d"`, at+1)
		}
		return fmt.Sprintf(`<sup><a href="#footnote-%d"%s>%[1]d</a></sup>`, at+1, id), len(m[0])
	})
}

// dropUnusedFootnotes removes the footnotes that no cell cites, as when only a solution did.
func dropUnusedFootnotes(cells []*notebook.Cell) {
	cited := func(label string) bool {
		mark := "[^" + label + "]"
		return slices.ContainsFunc(cells, func(c *notebook.Cell) bool {
			return strings.Count(c.Source, mark) > strings.Count("\n"+c.Source, "\n"+mark+":")
		})
	}
	for _, c := range cells {
		if source := c.Source; c.Type == notebook.Markdown && strings.Contains(source, "[^") {
			c.Source = cutOutsideCode(source, func(i int) int {
				if label, _, length := definitionAt(source, i); length > 0 && !cited(label) {
					return length
				}
				return 0
			})
		}
	}
}
