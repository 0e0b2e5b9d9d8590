// Package display shows values in a notebook: formulas, tables, sliders, outputs that
// change in place, and progress bars. [Save] and [TeX] take them into a paper.
//
// A type chooses how it is shown by plain methods, and needs no import:
//
//	LaTeX() string     bare TeX, without dollar signs
//	HTML() string
//	Markdown() string
//	SVG() string
//	PNG() []byte
//	PDF() []byte       beside SVG, for nbconvert
//
// Its String method, or else its fields, give the plain text that is always
// sent too. Values also show under the gonb kernel. Outside a notebook, the
// plain text goes to standard output.
package display

import (
	"fmt"
	"math/rand/v2"
	"sync/atomic"

	"github.com/hasse-nt/hasse/internal/gonb"
	"github.com/hasse-nt/hasse/internal/host"
	"github.com/hasse-nt/hasse/internal/render"
)

// Show displays each value as if it were the last expression of a cell.
func Show(values ...any) {
	for _, v := range values {
		send(v, "", false)
	}
}

// An Output is a place in the notebook whose content can be replaced, also
// from a later cell or another goroutine.
type Output struct {
	id    string
	shown atomic.Bool
}

// NewOutput returns an Output, which takes its place at the first call of
// [Output.Show].
func NewOutput() *Output { return &Output{id: fmt.Sprintf("hasse-%016x", rand.Uint64())} }

// Show displays v instead of what the output showed before.
func (o *Output) Show(v any) { send(v, o.id, o.shown.Swap(true)) }

// String describes the output, not its content.
func (o *Output) String() string { return "an output that can be updated" }

func send(v any, id string, update bool) {
	show := host.Current().Display
	if show == nil && !gonb.Present() {
		fmt.Println(render.Text(v))
		return
	}
	d := render.Display(v)
	d.ID, d.Update = id, update
	if show != nil {
		show(d)
	} else if !gonb.Send(d) {
		fmt.Println(render.Text(v))
	}
}
