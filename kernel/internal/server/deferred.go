package server

import (
	"context"
	"sync"

	"github.com/hasse-nt/hasse/internal/host"
	"github.com/hasse-nt/hasse/kernel/internal/engine"
)

// Deferred returns at once an engine that stands for the one that start makes
// in the background. So the kernel answers while its engine is starting, and
// the reason why it cannot start reaches the user in a cell and not in a log.
// After a failure each cell tries again. Closing cancels start's context.
func Deferred(start func(context.Context) (engine.Engine, error)) engine.Engine {
	d := &deferred{start: start}
	d.ctx, d.cancel = context.WithCancel(context.Background())
	d.retry()
	return d
}

type deferred struct {
	start  func(context.Context) (engine.Engine, error)
	ctx    context.Context
	cancel context.CancelFunc

	mu     sync.Mutex
	latest *attempt
	stop   func() // ends the wait of a cell for an attempt; nil if none waits
}

type attempt struct {
	done   chan struct{}
	engine engine.Engine
	err    error
}

// retry returns the latest attempt, which is a new one if the last has failed.
func (d *deferred) retry() *attempt {
	d.mu.Lock()
	defer d.mu.Unlock()
	if a := d.latest; a != nil && (!a.over() || a.err == nil || d.ctx.Err() != nil) {
		return a
	}
	a := &attempt{done: make(chan struct{})}
	d.latest = a
	go func() {
		defer close(a.done)
		a.engine, a.err = d.start(d.ctx)
	}()
	return a
}

func (a *attempt) over() bool {
	select {
	case <-a.done:
		return true
	default:
		return false
	}
}

// await waits for the latest attempt, and returns nil if it has failed.
func (d *deferred) await() engine.Engine {
	d.mu.Lock()
	a := d.latest
	d.mu.Unlock()
	if <-a.done; a.err != nil {
		return nil
	}
	return a.engine
}

func (d *deferred) Execute(ctx context.Context, cell engine.Cell, out engine.Output) *engine.Failure {
	a := d.retry()
	if !a.over() {
		waiting, stop := context.WithCancel(ctx)
		defer stop()
		d.setStop(stop)
		select {
		case <-a.done:
		case <-waiting.Done():
		}
		if d.setStop(nil); waiting.Err() != nil {
			return &engine.Failure{Name: "Interrupted", Message: "the kernel was still starting, and the cell did not run"}
		}
	}
	if a.err != nil {
		return &engine.Failure{Name: "SetupError", Message: a.err.Error(), Traceback: []string{
			"Hasse cannot run cells: " + a.err.Error(), `Run "hasse doctor" in a terminal for a full check.`,
		}}
	}
	return a.engine.Execute(ctx, cell, out)
}

func (d *deferred) setStop(stop func()) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.stop = stop
}

func (d *deferred) Interrupt() {
	d.mu.Lock()
	a, waiting := d.latest, d.stop != nil
	if waiting {
		d.stop()
	}
	d.mu.Unlock()
	if !waiting && a.over() && a.err == nil {
		a.engine.Interrupt()
	}
}

func (d *deferred) IsComplete(code string) (engine.Completeness, string) {
	if e := d.await(); e != nil {
		return e.IsComplete(code)
	}
	return engine.Complete, ""
}

func (d *deferred) Complete(code string, offset int) engine.Completion {
	if e := d.await(); e != nil {
		return e.Complete(code, offset)
	}
	return engine.Completion{}
}

func (d *deferred) Inspect(code string, offset int) host.Bundle {
	if e := d.await(); e != nil {
		return e.Inspect(code, offset)
	}
	return nil
}

func (d *deferred) Close() error {
	d.cancel()
	if e := d.await(); e != nil {
		return e.Close()
	}
	return nil
}
