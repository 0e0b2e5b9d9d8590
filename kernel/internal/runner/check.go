package runner

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/notebook"
)

var colour = regexp.MustCompile(`\x1b\[[0-9;]*m`)

// check returns the differences between the stored results of each cell and its new
// ones, or nil. It logs the cells that only look different, unless it is to be exact.
// Cells tagged timing are exempt.
func check(path string, nb *notebook.Notebook, stored [][]*notebook.Output, opts Options) error {
	var changes, restyled []string
	remarks := remarksOf(nb)
	for i, cell := range nb.Cells {
		change := difference(stored[i], cell.Outputs)
		if change == "" || cell.HasTag("timing") {
			continue
		}
		if !opts.Exact {
			change = changedResult(stored[i], cell.Outputs, remarks)
		}
		if change == "" {
			restyled = append(restyled, strconv.Itoa(i+1))
		} else {
			changes = append(changes, indent(nb.Place(i)+":\n"+indent(change)))
		}
	}
	if len(restyled) > 0 {
		fmt.Fprintf(opts.Log, "note  %s: only the look or the warnings have changed in cell %s; --exact shows how\n", path, strings.Join(restyled, ", "))
	}
	if changes == nil {
		return nil
	}
	return fmt.Errorf("%s: outputs changed (- stored, + new):\n%s", path, strings.Join(changes, "\n"))
}

// difference describes how two lists of outputs differ, or is empty.
func difference(stored, fresh []*notebook.Output) string {
	stored, fresh = canonical(stored), canonical(fresh)
	if a, b := transcript(stored), transcript(fresh); a != b {
		return diff(a, b)
	}
	if !slices.EqualFunc(stored, fresh, func(a, b *notebook.Output) bool { return kind(a) == kind(b) }) {
		return diff(kinds(stored), kinds(fresh))
	}
	for i := range stored {
		if change := formDifference(stored[i].Data, fresh[i].Data); change != "" {
			return change
		}
	}
	return ""
}

// canonical puts stdout before stderr wherever they meet, since the two pipes race.
func canonical(outputs []*notebook.Output) []*notebook.Output {
	outputs = notebook.JoinStreams(outputs)
	for start := 0; start < len(outputs); start++ {
		end := start
		for end < len(outputs) && outputs[end].Type == notebook.Stream {
			end++
		}
		slices.SortStableFunc(outputs[start:end], func(a, b *notebook.Output) int { return cmp.Compare(b.Name, a.Name) })
		start = end
	}
	return notebook.JoinStreams(outputs)
}

// transcript returns the outputs as plain text. Of an error it has the name and
// the message, since a traceback changes with Go's version.
func transcript(outputs []*notebook.Output) string {
	var b strings.Builder
	for _, out := range outputs {
		switch out.Type {
		case notebook.Stream:
			b.WriteString(out.Text)
		case notebook.Error:
			b.WriteString(out.Name + ": " + out.Text + "\n")
		default:
			b.WriteString(out.Data.Text("text/plain") + "\n")
		}
	}
	return colour.ReplaceAllString(b.String(), "")
}

func kind(out *notebook.Output) string {
	return strings.Join(append(strings.Fields(out.Type+" "+out.Name), slices.Sorted(maps.Keys(out.Data))...), " ")
}

func kinds(outputs []*notebook.Output) string {
	var b strings.Builder
	for _, out := range outputs {
		b.WriteString("(" + kind(out) + ")\n")
	}
	return b.String()
}

// formDifference compares each form of the stored bundle with that of the fresh one.
func formDifference(stored, fresh notebook.Object) string {
	for _, mime := range slices.Sorted(maps.Keys(stored)) {
		a, b := formText(stored[mime]), formText(fresh[mime])
		switch {
		case a == b:
		case mime == "application/pdf" && (isPlot(stored) || isSlider(stored)): // it follows from the SVG
		case mime == "text/html" && isSlider(stored) && framesDifferByRounding(a, b):
		case mime == svg:
			if !sameDrawing(a, b, stored["image/png"] != nil) {
				return "the picture changed:\n" + diff(a, b)
			}
		case strings.HasPrefix(mime, "image/"):
			if change := pixelDifference(a, b); change != "" {
				return "the picture changed: " + change
			}
		default:
			return "as " + mime + ":\n" + diff(a, b)
		}
	}
	return ""
}

func formText(form any) string {
	if text, ok := form.(string); ok {
		return text
	}
	text, _ := json.MarshalIndent(form, "", " ") // it was read from JSON
	return string(text)
}

// keepPictures puts back each stored picture that was drawn again with only
// rounding changed, so that a run on another processor leaves the file as it is.
func keepPictures(stored, fresh []*notebook.Output) {
	for i := range min(len(stored), len(fresh)) {
		if kind(stored[i]) == kind(fresh[i]) && formDifference(stored[i].Data, fresh[i].Data) == "" {
			fresh[i].Data = stored[i].Data
		}
	}
}
