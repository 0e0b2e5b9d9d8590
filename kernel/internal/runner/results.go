package runner

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/hasse-nt/hasse/kernel/internal/notebook"
)

// A notebook outlives the release that ran it, and the next may typeset a value
// otherwise or find something to warn of. So a cell's result is what it printed,
// its error, and the plain text of what it showed. Another form counts only where
// the text cannot stand for it: in a picture, or if there is no text.

// changedResult describes how the results in two lists of outputs differ, or is empty.
func changedResult(stored, fresh []*notebook.Output) string {
	stored, fresh = withoutRemarks(stored), withoutRemarks(fresh)
	if len(stored) != len(fresh) {
		return difference(stored, fresh)
	}
	// What has only a new look is left out of the description.
	for i := range stored {
		if sameResult(stored[i].Data, fresh[i].Data) {
			fresh[i] = stored[i]
		}
	}
	return difference(stored, fresh)
}

// sameResult reports whether two bundles show one value.
func sameResult(stored, fresh notebook.Object) bool {
	if stored["text/plain"] == nil || fresh["text/plain"] == nil || !sameText(stored, fresh) {
		return false
	}
	if isPlot(stored) && isPlot(fresh) {
		return samePlot(stored.Text(svg), fresh.Text(svg))
	}
	// The user's own picture is a result as it stands.
	pictures := notebook.Object{}
	for mime, form := range stored {
		if strings.HasPrefix(mime, "image/") {
			pictures[mime] = form
		}
	}
	return formDifference(pictures, fresh) == ""
}

// sameText compares plain texts. That of a typeset value may be spaced otherwise.
func sameText(stored, fresh notebook.Object) bool {
	a, b := stored.Text("text/plain"), fresh.Text("text/plain")
	if a == b || len(stored) == 1 {
		return a == b
	}
	was, now := shapeOf(stored.Text("text/html")), shapeOf(fresh.Text("text/html"))
	if was.columns == nil || now.columns == nil {
		return slices.EqualFunc(strings.Split(a, "\n"), strings.Split(b, "\n"), func(x, y string) bool {
			return slices.Equal(strings.Fields(x), strings.Fields(y))
		})
	}
	// A table may also gain columns, a caption or a note.
	newColumns, newLines := len(now.columns)-len(was.columns), max(now.remarks-was.remarks, 0)
	return within(was.columns, now.columns, newColumns, equal) &&
		within(strings.Split(a, "\n"), strings.Split(b, "\n"), newLines, func(x, y string) bool {
			return within(tableCells(x), tableCells(y), newColumns, equal)
		})
}

func equal(a, b string) bool { return a == b }

// within reports whether whole is part with at most so many items put in.
func within(part, whole []string, extra int, matches func(a, b string) bool) bool {
	if len(whole) > len(part)+extra {
		return false
	}
	for _, item := range whole {
		if len(part) > 0 && matches(part[0], item) {
			part = part[1:]
		}
	}
	return len(part) == 0
}

var columnGap = regexp.MustCompile(`\s{2,}`)

func tableCells(line string) []string { return columnGap.Split(strings.TrimSpace(line), -1) }

// A shape is what the plain text of a table does not tell.
type shape struct {
	columns []string // each has a character for a row, which says whether the cell is blank
	remarks int      // captions and notes
}

// shapeOf returns the shape of the first table in some markup, or the zero shape.
func shapeOf(markup string) (s shape) {
	page, err := html.Parse(strings.NewReader(markup))
	if err != nil {
		return s
	}
	for body := range page.Descendants() {
		if body.DataAtom != atom.Tbody {
			continue
		}
		for block := range body.Parent.Parent.ChildNodes() {
			if block.DataAtom == atom.Div {
				s.remarks++
			}
		}
		for row := range body.ChildNodes() {
			s.addRow(row)
		}
		break
	}
	return s
}

func (s *shape) addRow(row *html.Node) {
	cells := slices.DeleteFunc(slices.Collect(row.ChildNodes()), func(n *html.Node) bool { return n.DataAtom != atom.Td })
	for j, cell := range cells {
		if j == len(s.columns) {
			s.columns = append(s.columns, "")
		}
		if cell.FirstChild == nil {
			s.columns[j] += " "
		} else {
			s.columns[j] += "x"
		}
	}
}
