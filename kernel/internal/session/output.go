package session

import (
	"context"
	"crypto/rand"
	"fmt"
	"html"
	"sync"
	"sync/atomic"

	"github.com/hasse-nt/hasse/internal/host"
	"github.com/hasse-nt/hasse/kernel/internal/engine"
	"github.com/hasse-nt/hasse/kernel/internal/process"
	"github.com/hasse-nt/hasse/kernel/internal/worker/protocol"
)

// An output is a cell's output with its one progress bar.
//
// Jupyter can clear all of a cell's outputs but cannot remove one. So a bar that
// is alone is cleared away before anything follows it, and any other is emptied.
type output struct {
	engine.Output

	mu      sync.Mutex
	used    bool   // there is other output
	bar     string // the display ID of the bar, if there is one
	showing bool
}

func (o *output) Stream(name, text string) {
	o.makeRoom()
	o.Output.Stream(name, text)
}

func (o *output) Display(d host.Display) {
	if !d.Update {
		o.makeRoom()
	}
	o.Output.Display(d)
}

func (o *output) Result(d host.Display) {
	o.makeRoom()
	o.Output.Result(d)
}

func (o *output) Clear(wait bool) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.bar, o.showing = "", false
	o.Output.Clear(wait)
}

func (o *output) makeRoom() {
	o.mu.Lock()
	defer o.mu.Unlock()
	if !o.used {
		o.removeBar()
	}
	o.used = true
}

func (o *output) removeBar() {
	switch {
	case !o.showing:
	case o.used:
		o.Output.Display(host.Display{ID: o.bar, Update: true, Data: host.Bundle{}})
	default:
		o.Output.Clear(false)
		o.bar = ""
	}
	o.showing = false
}

func (o *output) progress(p host.Progress) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if p.Done {
		o.removeBar()
		return
	}
	d := host.Display{ID: o.bar, Update: o.bar != "", Data: drawBar(p)}
	if !d.Update {
		d.ID = "progress-" + rand.Text()
	}
	o.bar, o.showing = d.ID, true
	o.Output.Display(d)
}

func drawBar(p host.Progress) host.Bundle {
	value, percent := "", "…"
	if p.Fraction >= 0 {
		value, percent = fmt.Sprintf(` value="%.3f"`, p.Fraction), fmt.Sprintf("%d%%", int(100*p.Fraction))
	}
	return host.Bundle{
		"text/plain": p.Label + " " + percent,
		"text/html": fmt.Sprintf(`<div class="tex2jax_ignore mathjax_ignore" style="display:flex;align-items:center;gap:0.7em">`+
			`<progress max="1"%s style="width:16em"></progress><span>%s %s</span></div>`, value, html.EscapeString(p.Label), percent),
	}
}

// A listener passes what the worker produces to the latest cell, which also
// gets the output of goroutines that outlive theirs.
type listener struct {
	side   Side
	latest atomic.Pointer[audience]
}

type audience struct {
	*output
	ctx context.Context // ends with the cell, or at an interrupt
}

func (l *listener) attach(ctx context.Context, out *output) {
	l.latest.Store(&audience{out, ctx})
	if l.side != nil {
		l.side.Attach(out)
	}
}

// drain gives the side channel's output its turn.
func (l *listener) drain() {
	if l.side != nil {
		l.side.Drain()
	}
}

func (l *listener) Stream(name, text string) {
	if a := l.latest.Load(); a != nil {
		a.Stream(name, text)
	}
}

func (l *listener) Display(d host.Display) {
	l.drain()
	l.latest.Load().Display(d)
}

func (l *listener) Progress(p host.Progress) { l.latest.Load().progress(p) }

func (l *listener) WantInput(w *process.Worker) {
	a := l.latest.Load()
	go func() {
		var prompt string
		var password bool
		if l.side != nil {
			prompt, password, _ = l.side.TakePrompt()
		}
		a.makeRoom()
		// An interrupt ends the input by itself, and after the cell an answer would reach the next.
		if line, err := a.Input(a.ctx, prompt, password); a.ctx.Err() == nil {
			w.Input(protocol.Input{Line: line, EOF: err != nil})
		}
	}()
}
