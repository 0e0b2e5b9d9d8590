package runner

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/internal/render"
	"github.com/hasse-nt/hasse/kernel/internal/notebook"
)

// A notebook outlives the release that ran it, and the next may typeset a value
// otherwise or find something to warn of. So a cell's result is what it printed,
// its error, and the plain text of what it showed. Another form counts wherever
// the text cannot stand for it: in a picture, in the user's own markup, and where
// it says more than the text.

// changedResult describes how the results in two lists of outputs differ, or is empty.
// Lines of standard error that match one of remarks are no results.
func changedResult(stored, fresh []*notebook.Output, remarks []*regexp.Regexp) string {
	stored, fresh = without(remarks, stored), without(remarks, fresh)
	if len(stored) != len(fresh) {
		return difference(stored, fresh)
	}
	// What has only a new look is left out of the description.
	for i := range stored {
		if sameResult(stored[i].Data, fresh[i].Data) {
			fresh[i] = stored[i]
		} else if stored[i].Data != nil {
			// A form for print that an earlier release lacked must not hide what did change.
			out := *fresh[i]
			out.Data = maps.Clone(out.Data)
			maps.DeleteFunc(out.Data, func(mime string, _ any) bool {
				return stored[i].Data[mime] == nil && (mime == "application/pdf" || mime == "text/latex" && out.Data["text/html"] != nil)
			})
			fresh[i] = &out
		}
	}
	return difference(stored, fresh)
}

// sameResult reports whether two bundles show one value.
func sameResult(stored, fresh notebook.Object) bool {
	if stored["text/plain"] == nil || fresh["text/plain"] == nil {
		return false
	}
	stored, fresh = withoutAids(stored), withoutAids(fresh)
	a, b := stored.Text("text/plain"), fresh.Text("text/plain")
	if len(stored) == 1 {
		return a == b
	}
	if isPlot(stored) && isPlot(fresh) {
		return a == b && samePlot(stored.Text(svg), fresh.Text(svg))
	}
	if isSlider(stored) && isSlider(fresh) {
		return a == b && sameFrames(a, stored.Text("text/html"), fresh.Text("text/html"))
	}

	own := maps.Clone(stored) // the forms that no release changes
	delete(own, "text/plain")
	delete(own, "text/latex")
	var was, now page
	if hasseMarkup.MatchString(stored.Text("text/html")) {
		delete(own, "text/html")
		was, now = pageOf(stored.Text("text/html")), pageOf(fresh.Text("text/html"))
	}
	told := wordsOf(a)
	if formDifference(own, fresh) != "" || !told.agree(stored.Text("text/latex"), fresh.Text("text/latex")) {
		return false
	}
	if was.columns != nil && now.columns != nil {
		return sameTable(a, b, was, now)
	}
	return told.agree(was.text, now.text) && slices.EqualFunc(strings.Split(a, "\n"), strings.Split(b, "\n"), func(x, y string) bool {
		return slices.Equal(strings.Fields(x), strings.Fields(y))
	})
}

// withoutAids returns a bundle less what Hasse derives from its HTML for VS Code and for nbconvert.
func withoutAids(data notebook.Object) notebook.Object {
	if markup := data.Text("text/html"); hasseMarkup.MatchString(markup) || isSlider(data) {
		data = maps.Clone(data)
		data["text/html"] = render.WithoutStandIns(markup)
		if !strings.HasPrefix(data.Text("text/latex"), "$") { // that would be the value's own formula
			delete(data, "text/latex")
		}
	}
	return data
}

// sameTable compares two tables, given with their plain texts. The second may have gained columns, a caption or a note.
func sameTable(a, b string, was, now page) bool {
	newColumns, newLines := len(now.columns)-len(was.columns), max(len(now.remarks)-len(was.remarks), 0)
	told := wordsOf(a)
	if newColumns > 0 {
		told = nil // The text does not say which column an entry is in.
	}
	sameColumn := func(x, y []string) bool {
		return slices.EqualFunc(x, y, func(u, v string) bool { return (u == "") == (v == "") && told.agree(u, v) })
	}
	sameLine := func(x, y string) bool {
		return within(tableCells(x), tableCells(y), newColumns, func(u, v string) bool { return u == v })
	}
	return within(was.columns, now.columns, newColumns, sameColumn) &&
		within(was.remarks, now.remarks, newLines, wordsOf(a).agree) &&
		within(strings.Split(a, "\n"), strings.Split(b, "\n"), newLines, sameLine)
}

// within reports whether whole is part with at most so many items put in.
func within[T any](part, whole []T, extra int, matches func(a, b T) bool) bool {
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
