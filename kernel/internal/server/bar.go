package server

import (
	"crypto/rand"
	"fmt"
	"maps"
	"time"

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
//
// Nor can Jupyter keep an output out of a saved file, and a page that is reloaded
// hears no more of a running cell. So a bar shows only while it is drawn again and again.
type bar struct {
	id      string // of its display, if it has one
	showing bool
	follows bool // there is other output
	renewal *time.Timer
}

const barRenewal = time.Second

// perishable is hidden but for its style sheet, which a front end strips from
// an untrusted file, and which shows it for the length of an animation.
const perishable = `<div class="hasse-progress %[1]s" hidden style="display:none" onanimationend="this.remove()"><style>` +
	`div.%[1]s[hidden]{display:block!important;visibility:hidden;animation:hasse-progress 5s}` +
	`@keyframes hasse-progress{from,to{visibility:visible}}</style>%[2]s</div>`

// Progress shows the bar, or removes it if picture is nil.
func (o *output) Progress(picture host.Bundle) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.progress(picture)
}

func (o *output) progress(picture host.Bundle) {
	switch {
	case picture == nil:
		o.removeBar()
	case o.over(), o.bar.follows && !o.watched():
	default:
		o.drawBar(picture)
		o.bar.showing = true
		if o.watched() {
			o.renewBar(picture)
		}
	}
}

// renewBar draws the picture again later, unless another has come by then.
func (o *output) renewBar(picture host.Bundle) {
	var renewal *time.Timer
	renewal = time.AfterFunc(barRenewal, func() {
		o.mu.Lock()
		defer o.mu.Unlock()
		if o.bar.showing && o.bar.renewal == renewal {
			o.progress(picture)
		}
	})
	o.bar.renewal = renewal
}

func (o *output) watched() bool { return o.allowStdin || o.inNotebook() }

func (o *output) inNotebook() bool { return o.request.CellID != "" }

func (o *output) drawBar(picture host.Bundle) {
	d := host.Display{ID: o.bar.id, Update: o.bar.id != "", Data: picture}
	if !d.Update {
		d.ID = "progress-" + rand.Text()
		o.bar.id = d.ID
	}
	if page := picture["text/html"]; page != "" {
		d.Data = maps.Clone(picture)
		d.Data["text/html"] = fmt.Sprintf(perishable, d.ID, page)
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
