package worker

import (
	"fmt"
	"os"
	"runtime"
	"strings"

	"github.com/hasse-nt/hasse/internal/render"
	"github.com/hasse-nt/hasse/kernel/internal/worker/protocol"
	"github.com/hasse-nt/hasse/kernel/internal/worker/support"
)

// A fault is why a goroutine ended early, and where.
type fault struct {
	kind    protocol.Fault
	message string
	frames  []protocol.Frame
}

func (f *fault) record(outcome *protocol.Finished) {
	outcome.Fault, outcome.Message = f.kind, f.message
	// A cell that is stopped from outside has itself recorded where.
	if f.frames != nil || f.kind != protocol.OutOfMemory {
		outcome.Frames = f.frames
	}
}

// describe is called with what recover gave, by the deferred function. The
// value's own methods may end the goroutine, so f is valid at each step.
func (f *fault) describe(p any) {
	var origin string
	f.frames, origin = userFrames()
	f.kind, f.message = protocol.Panicked, "a value that cannot be shown"
	err, _ := p.(error)
	_, bug := p.(runtime.Error)
	switch failure, failed := p.(support.Failure); {
	case failed:
		f.kind, f.message = protocol.Failed, render.Text(failure.Err)
	case err != nil && !bug && strings.HasPrefix(origin, "github.com/hasse-nt/hasse/nt"):
		// A plain question to nt has no error result, so its refusal comes as a panic.
		f.kind, f.message = protocol.Failed, render.Text(err)
	case p == nil:
		f.kind, f.message = protocol.Failed, "the cell called runtime.Goexit"
	default:
		f.message = fmt.Sprintf("%.10000s", fmt.Sprint(p))
	}
}

// protect calls f, and records why if it does not return.
func (r *run) protect(f func()) {
	returned := false
	defer func() {
		p := recover()
		if returned || r.outcome.Fault != protocol.NoFault {
			return
		}
		var why fault
		defer func() {
			if r.machine.At.File != "" {
				why.frames = append(why.frames, r.machine.At)
			}
			why.record(&r.outcome)
		}()
		if r.group.Stopped() {
			why.kind = protocol.Interrupted
			why.frames, _ = userFrames()
		} else {
			why.describe(p)
		}
	}()
	f()
	returned = true
}

// panicked gets the panic of a goroutine other than the cell's own.
func (w *worker) panicked(p any) {
	var why fault
	defer func() {
		why.message = "in a goroutine: " + why.message
		w.fail(&why)
	}()
	why.describe(p)
}

// fail makes a goroutine's fault the error of the running cell, even of a later
// one: that may be waiting for the goroutine's work.
func (w *worker) fail(why *fault) {
	if !w.current.Load().stop(why) {
		fmt.Fprintln(os.Stderr, "Failed after the cell's end,", why.message)
	}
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
