package server

import (
	"context"
	"io"
	"log"
	"os"
	"sync"
	"testing"
	"time"

	"github.com/hasse-nt/hasse/internal/host"
	"github.com/hasse-nt/hasse/kernel/internal/client"
	"github.com/hasse-nt/hasse/kernel/internal/engine"
	"github.com/hasse-nt/hasse/kernel/internal/wire"
)

// A script is an engine whose cells are Go functions, found by their code. Any other code is its own value.
type script struct {
	cells map[string]func(context.Context, engine.Output) *engine.Failure

	mu     sync.Mutex
	ran    []string
	cancel func()
	closed bool
}

func (s *script) Execute(ctx context.Context, cell engine.Cell, out engine.Output) *engine.Failure {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	s.mu.Lock()
	s.ran, s.cancel = append(s.ran, cell.Code), cancel
	s.mu.Unlock()
	switch cell.Code {
	case "fail":
		return &engine.Failure{Name: "Error", Message: "as asked"}
	case "wait":
		out.Stream("stdout", "waiting")
		<-ctx.Done()
		return &engine.Failure{Name: "Interrupted"}
	}
	if f := s.cells[cell.Code]; f != nil {
		return f(ctx, out)
	}
	out.Result(text(cell.Code))
	return nil
}

func (s *script) Interrupt() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.cancel()
}

func (s *script) IsComplete(string) (engine.Completeness, string) { return engine.Incomplete, "\t" }

// Complete proposes to replace all before the cursor by itself.
func (s *script) Complete(code string, offset int) engine.Completion {
	return engine.Completion{End: offset, Matches: []engine.Match{{Text: code[:offset]}}}
}

func (s *script) Inspect(string, int) host.Bundle { panic("no help") }

func (s *script) Close() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.closed = true
	return nil
}

func text(s string) host.Display { return host.Display{Data: host.Bundle{"text/plain": s}} }

// A fixture is a server on a script, and a client of it.
type fixture struct {
	*testing.T
	*client.Kernel
	ctx    context.Context
	script *script
	served chan error
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func start(t *testing.T, tcp bool) *fixture {
	dir := must(os.MkdirTemp("", "server"))
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	f := &fixture{T: t, ctx: ctx, served: make(chan error, 1)}
	f.script = &script{cells: map[string]func(context.Context, engine.Output) *engine.Failure{}}
	c := must(client.NewConnection(dir, tcp))
	s := must(Listen(Config{Connection: c, Engine: f.script, Log: log.New(io.Discard, "", 0)}))
	go func() {
		f.served <- s.Serve(ctx)
		close(f.served)
	}()
	f.Kernel = must(client.Connect(ctx, c))
	t.Cleanup(func() {
		f.Close()
		cancel()
		if err := <-f.served; err != nil {
			t.Error(err)
		}
		os.RemoveAll(dir)
	})
	return f
}

// submit runs a function as a cell.
func (f *fixture) submit(hooks client.Hooks, cell func(context.Context, engine.Output)) *client.Call {
	f.script.mu.Lock()
	f.script.cells["cell"] = func(ctx context.Context, out engine.Output) *engine.Failure { cell(ctx, out); return nil }
	f.script.mu.Unlock()
	return f.Submit(wire.ExecuteRequest{Code: "cell"}, hooks)
}

func (f *fixture) run(cell func(engine.Output)) client.Result {
	return must(f.submit(client.Hooks{}, func(_ context.Context, out engine.Output) { cell(out) }).Wait(f.ctx))
}

// block returns when a cell is running that ends only on an interrupt.
func (f *fixture) block() *client.Call {
	started := make(chan struct{}, 2)
	call := f.Submit(wire.ExecuteRequest{Code: "wait", StopOnError: true}, client.Hooks{Output: func(client.Output) { started <- struct{}{} }})
	<-started
	return call
}

func (f *fixture) request(msgType string, content, reply any) {
	f.Helper()
	if err := f.Request(f.ctx, msgType, content, reply); err != nil {
		f.Fatal(err)
	}
}

func (f *fixture) interrupt() { f.request("interrupt_request", wire.Object{}, &struct{}{}) }
