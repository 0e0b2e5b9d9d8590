package render

import "github.com/hasse-nt/hasse/internal/host"

// Library holds what the public packages know of their own types. They set it as they
// start, so that none of it has to be an exported method, which would be kept for good.
var Library = struct {
	// Unfolders each return what a value of their package is made of, or nil for any other value.
	// Unfolding ends at a [Table], a [Sentence], a [Sequence] or a [Slider].
	Unfolders []func(v any, use Use) any
	// Steady returns the plots among the frames of a slider on shared axes, each in its place, and nil for the rest.
	Steady func(frames []any) []any
	// Responsive returns a plot as an SVG that also suits a narrow screen, or "" for any other value.
	Responsive func(v any) string
	// Printed returns a plot with a caption as a PDF, or nil for any other value.
	Printed func(v any, caption string) []byte
}{
	Steady:     func([]any) []any { return nil },
	Responsive: func(any) string { return "" },
	Printed:    func(any, string) []byte { return nil },
}

// A Use is what a value is unfolded for.
type Use int

// The uses.
const (
	Shown   Use = iota // in a notebook
	Saved              // as rows in a file
	Typeset            // as TeX for a document
)

// A Sentence is text and values with nothing between them.
type Sentence []any

// A Sequence is values one under another.
type Sequence []any

func unfold(v any, use Use) any {
	for _, unfolder := range Library.Unfolders {
		if inner := unfolder(v, use); inner != nil {
			return unfold(inner, use)
		}
	}
	return v
}

// poll unwinds at every thousandth row if the stop button has been pressed. So a cell
// that was stopped can still show a short table as it ends.
func poll(row int) {
	if ctx := host.Current().Context; row%1000 == 999 && ctx != nil && ctx.Err() != nil {
		panic(host.Stopped{Cause: ctx.Err()})
	}
}
