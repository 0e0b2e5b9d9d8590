package server

import (
	"crypto/rand"

	"github.com/hasse-nt/hasse/internal/host"
	"github.com/hasse-nt/hasse/kernel/internal/wire"
)

// A bar is the state of a cell's one progress bar.
//
// Jupyter can clear all of a cell's outputs but cannot remove one. So a bar that
// is alone is cleared away before anything follows it. One that follows other
// output is emptied, and what becomes of the blank depends on the client:
//
//   - A notebook, which names the cell in its request, has the cell cleared at
//     its end and the other outputs sent again.
//   - A client that takes no input, such as nbconvert, has nobody watching, and
//     is not shown such a bar.
//   - A console keeps the blank. It saves nothing, and would print everything twice.
type bar struct {
	id      string // of its display, if it has one
	showing bool
	follows bool // there is other output
}

// Progress shows the bar, or removes it if picture is nil.
func (o *output) Progress(picture host.Bundle) {
	o.mu.Lock()
	defer o.mu.Unlock()
	switch {
	case picture == nil:
		o.removeBar()
	case o.over(), o.bar.follows && !o.allowStdin && !o.inNotebook():
	default:
		o.drawBar(picture)
		o.bar.showing = true
	}
}

func (o *output) inNotebook() bool { return o.request.CellID != "" }

func (o *output) drawBar(picture host.Bundle) {
	d := host.Display{ID: o.bar.id, Update: o.bar.id != "", Data: picture}
	if !d.Update {
		d.ID = "progress-" + rand.Text()
		o.bar.id = d.ID
	}
	it := displayItem(d)
	it.passing = true
	o.add(it)
}

func (o *output) removeBar() {
	switch {
	case !o.bar.showing:
	case o.bar.follows:
		o.drawBar(host.Bundle{})
	default:
		o.clear(false)
	}
	o.bar.showing = false
}

func (o *output) clear(wait bool) {
	o.bar.id = ""
	o.add(item{kind: "clear_output", content: wire.Object{"wait": wait}, passing: true})
}

// makeRoom comes before any other output.
func (o *output) makeRoom() {
	if !o.bar.follows {
		o.removeBar()
	}
	o.bar.follows = true
}

// removeBlank takes away the bar and, where it can, the output that held it.
func (o *output) removeBlank() {
	if o.removeBar(); o.bar.id == "" || !o.inNotebook() {
		return
	}
	o.send()
	if o.shown.partial {
		return
	}
	items := o.shown.items
	o.shown = transcript{}
	o.clear(len(items) > 0)
	for _, it := range items {
		it.needed = true
		o.add(it)
	}
}
