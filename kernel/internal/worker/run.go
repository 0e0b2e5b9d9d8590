package worker

import (
	"context"
	"errors"
	"os"
	"runtime"
	"runtime/pprof"
	"sync"
	"time"

	"github.com/hasse-nt/hasse/internal/render"
	"github.com/hasse-nt/hasse/kernel/internal/worker/eval"
	"github.com/hasse-nt/hasse/kernel/internal/worker/family"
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

	mu       sync.Mutex
	over     bool
	endSweep func() // of child processes, once the cell is stopped
	crash    *fault // of another goroutine, which has ended the cell
}

// start begins a cell, and returns once it can be interrupted.
func (w *worker) start(request *protocol.Run) {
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
		w.current.Store(r)
		w.watch.follow(r)
		close(ready)
		defer r.protect(r.render)
		r.protect(r.execute)
	}()
	<-ready
	go r.attend(ended, goroutines+1)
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
	r.worker.watch.follow(nil)
	r.mu.Lock()
	r.over = true
	r.mu.Unlock()
	if r.group.Stopped() {
		// One more goroutine looks for child processes.
		for start := time.Now(); runtime.NumGoroutine() > goroutines+1 && time.Since(start) < settleTime; {
			time.Sleep(time.Millisecond)
		}
		r.group.Settle()
	}
	if r.endSweep != nil {
		r.endSweep()
	}
	if r.crash != nil {
		r.crash.record(&r.outcome)
		r.outcome.Result = nil
	}
	r.worker.progress.reset()
	r.outcome.Dir, _ = os.Getwd()
	r.worker.send(protocol.Event{Finished: &r.outcome})
}

// stop ends the cell, for the stop button or a crash, unless it is over.
func (r *run) stop(crash *fault) (running bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.over {
		return false
	}
	if !r.group.Stopped() {
		r.crash = crash
		// The list comes first, lest it hold a process that a deferred call has started.
		children := family.List()
		r.group.Interrupt()
		r.endSweep = interruptChildren(children)
		r.worker.stdin.answer(protocol.Input{EOF: true})
	}
	return true
}

func (r *run) execute() {
	defer r.StopClock()
	if r.request.Plugin != "" {
		support.Must(itab.Load(r.request.Plugin, "Run")).(func(support.Cell))(r)
	} else if r.CanRun(r.request.Direct) {
		r.Begin()
		r.machine.Run(r.request.Direct, r)
	}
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

type number string

func (n number) String() string { return string(n) }

func (r *run) NumberResult(digits string) { r.Result(number(digits)) }

func (r *run) Test(run func() bool) {
	if !run() {
		panic(support.Failure{Err: errors.New("the tests failed")})
	}
}
