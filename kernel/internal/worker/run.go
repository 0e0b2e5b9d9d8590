package worker

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"plugin"
	"runtime"
	"runtime/pprof"
	"strings"
	"sync"
	"syscall"
	"time"

	"github.com/hasse-nt/hasse/internal/render"
	"github.com/hasse-nt/hasse/kernel/internal/worker/eval"
	"github.com/hasse-nt/hasse/kernel/internal/worker/itab"
	"github.com/hasse-nt/hasse/kernel/internal/worker/protocol"
	"github.com/hasse-nt/hasse/kernel/internal/worker/support"
	"github.com/hasse-nt/hasse/nt/display"
)

// settleTime is how long an interrupted cell waits for its goroutines to end.
const settleTime = 400 * time.Millisecond

// A run is one cell at work. It implements [support.Cell].
type run struct {
	*eval.Store
	worker  *worker
	request *protocol.Run
	group   *support.Group
	machine eval.Machine
	outcome protocol.Finished
	results []any
	clock   *clock

	mu   sync.Mutex
	over bool
}

// start begins a cell, and returns once it can be interrupted.
func (w *worker) start(request *protocol.Run) *run {
	r := &run{Store: w.store, worker: w, request: request, machine: eval.Machine{Store: w.store}}
	w.store.Drop(request.Drop)
	w.stdin.reopen()
	w.flags.shelve()
	os.Args = append([]string{"hasse"}, request.Args...)

	ready, ended := make(chan struct{}), make(chan struct{})
	goroutines := runtime.NumGoroutine()
	go func() {
		defer close(ended)
		pprof.SetGoroutineLabels(pprof.WithLabels(context.Background(), pprof.Labels("hasse", "cell")))
		r.group = support.NewGroup()
		close(ready)
		defer r.protect(r.render)
		r.protect(r.execute)
	}()
	<-ready
	go r.attend(ended, goroutines+1)
	return r
}

// attend reports progress and asks for input until the cell ends, and then reports that.
func (r *run) attend(ended <-chan struct{}, goroutines int) {
	ticker := time.NewTicker(25 * time.Millisecond)
	defer ticker.Stop()
	for running := true; running; {
		select {
		case <-ended:
			running = false
		case <-ticker.C:
			if p, changed := r.worker.progress.sample(); changed {
				r.worker.send(protocol.Event{Progress: &p})
			}
			if !r.group.Stopped() && r.worker.stdin.wanted() {
				r.worker.send(protocol.Event{WantInput: true})
			}
		}
	}
	r.mu.Lock()
	r.over = true
	r.mu.Unlock()
	if r.group.Stopped() {
		for start := time.Now(); runtime.NumGoroutine() > goroutines && time.Since(start) < settleTime; {
			time.Sleep(time.Millisecond)
		}
		support.Settle()
	}
	r.worker.progress.reset()
	r.outcome.Dir, _ = os.Getwd()
	r.worker.send(protocol.Event{Finished: &r.outcome})
}

func (r *run) interrupt() {
	r.mu.Lock()
	defer r.mu.Unlock()
	if !r.over {
		r.group.Interrupt()
		r.worker.stdin.answer(protocol.Input{EOF: true})
		_ = syscall.Kill(-os.Getpid(), syscall.SIGINT)
	}
}

func (r *run) execute() {
	defer r.StopClock()
	if r.request.Plugin != "" {
		support.Must(load(r.request.Plugin))(r)
	} else if r.CanRun(r.request.Direct) {
		r.Begin()
		r.machine.Run(r.request.Direct, r)
	}
}

func load(file string) (func(support.Cell), error) {
	census := itab.Take()
	p, err := plugin.Open(file)
	if err != nil {
		return nil, err
	}
	symbol, err := p.Lookup("Run")
	if err != nil {
		return nil, err
	}
	name := strings.TrimSuffix(filepath.Base(file), ".so") + ".Run"
	if err := census.Unify(file, name, symbol); err != nil {
		return nil, fmt.Errorf("cannot link the cell: %w", err)
	}
	return symbol.(func(support.Cell)), nil
}

// protect calls f, and records why if it does not return.
func (r *run) protect(f func()) {
	returned := false
	defer func() {
		p := recover()
		if returned || r.outcome.Fault != protocol.NoFault {
			return
		}
		var origin string
		r.outcome.Frames, origin = userFrames()
		if r.machine.At.File != "" {
			r.outcome.Frames = append(r.outcome.Frames, r.machine.At)
		}
		// A plain question to nt has no error result, so its refusal comes as a panic.
		err, _ := p.(error)
		_, bug := p.(runtime.Error)
		failure, failed := p.(support.Failure)
		if err != nil && !bug && !failed && strings.HasPrefix(origin, "github.com/hasse-nt/hasse/nt") {
			failure, failed = support.Failure{Err: err}, true
		}
		switch {
		case r.group.Stopped():
			r.outcome.Fault = protocol.Interrupted
		case failed:
			r.outcome.Fault, r.outcome.Message = protocol.Failed, render.Text(failure.Err)
		case p == nil:
			r.outcome.Fault, r.outcome.Message = protocol.Failed, "the cell called runtime.Goexit"
		default:
			r.outcome.Fault, r.outcome.Message = protocol.Panicked, "a value that cannot be shown"
			r.outcome.Message = fmt.Sprintf("%.10000s", fmt.Sprint(p))
		}
	}()
	f()
	returned = true
}

// userFrames returns the innermost frames of the cells' own code, and the function that has panicked.
func userFrames() (list []protocol.Frame, origin string) {
	callers := make([]uintptr, 2000)
	frames := runtime.CallersFrames(callers[:runtime.Callers(0, callers)])
	for more, last := true, ""; more; {
		var f runtime.Frame
		if f, more = frames.Next(); strings.HasPrefix(f.File, "/cell/") {
			list = append(list, protocol.Frame{File: f.File, Line: f.Line})
		}
		if last == "runtime.gopanic" {
			origin = f.Function
		}
		last = f.Function
	}
	return list, origin
}

// render draws the result. Cancelled work may have left one, such as the factors found so far.
func (r *run) render() {
	if len(r.results) == 0 || r.outcome.Fault != protocol.NoFault && r.outcome.Fault != protocol.Interrupted {
		return
	}
	value := r.results[0]
	if len(r.results) > 1 {
		line := display.Line{value}
		for _, v := range r.results[1:] {
			line = append(line, ", ", v)
		}
		value = line
	}
	r.outcome.Result = new(render.Display(value))
}

func (r *run) Begin() { r.outcome.Began = true }

func (r *run) Done(defined int) {
	r.outcome.Defined = max(r.outcome.Defined, defined)
	support.Check()
}

func (r *run) Result(values ...any) { r.results = values }

func (r *run) ErrorResult(err error) {
	if err != nil {
		r.Result(err)
	}
}

type number string

func (n number) String() string { return string(n) }

func (r *run) NumberResult(digits string) { r.Result(number(digits)) }

func (r *run) Test(run func() bool) {
	if !run() {
		panic(support.Failure{Err: errors.New("the tests failed")})
	}
}
