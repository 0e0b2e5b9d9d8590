package session

import (
	"context"
	"fmt"
	"html"
	"sync/atomic"

	"github.com/hasse-nt/hasse/internal/host"
	"github.com/hasse-nt/hasse/kernel/internal/engine"
	"github.com/hasse-nt/hasse/kernel/internal/process"
	"github.com/hasse-nt/hasse/kernel/internal/worker/protocol"
)

// drawBar returns the picture of a progress bar, or nil if the work is done.
func drawBar(p host.Progress) host.Bundle {
	if p.Done {
		return nil
	}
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
	engine.Output
	ctx context.Context // ends with the cell, or at an interrupt
}

func (l *listener) attach(ctx context.Context, out engine.Output) {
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

func (l *listener) Progress(p host.Progress) { l.latest.Load().Progress(drawBar(p)) }

func (l *listener) WantInput(w *process.Worker) {
	a := l.latest.Load()
	go func() {
		var prompt string
		var password bool
		if l.side != nil {
			prompt, password, _ = l.side.TakePrompt()
		}
		// An interrupt ends the input by itself, and after the cell an answer would reach the next.
		if line, err := a.Input(a.ctx, prompt, password); a.ctx.Err() == nil {
			w.Input(protocol.Input{Line: line, EOF: err != nil})
		}
	}()
}
