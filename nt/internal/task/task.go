// Package task carries what long work needs: cancellation, progress, threads
// and reproducible random numbers.
//
// Cancellation unwinds by panic, so that arithmetic needs no error results. A
// public function that returns an error defers [Catch]; a plain one lets the
// panic reach the kernel's worker, which reports an interrupt.
package task

import (
	"context"
	"fmt"
	"runtime"

	"github.com/hasse-nt/hasse/internal/host"
)

// A Task is the setting of one call. The nil *Task is valid: it follows the
// host's stop button and progress bar, and uses every core.
type Task struct {
	Context context.Context     // cancels the work, as the host's context also does; may be nil
	Workers int                 // the most goroutines at work at once; 0 means one for each core
	Report  func(host.Progress) // receives progress instead of the host; may be nil
	silent  bool
}

// Err returns the reason why the work must stop, or nil. It takes a few
// nanoseconds.
func (t *Task) Err() error {
	if t != nil && t.Context != nil {
		if err := t.Context.Err(); err != nil {
			return err
		}
	}
	if ctx := host.Current().Context; ctx != nil {
		return ctx.Err()
	}
	return nil
}

// Check panics with [host.Stopped] if the work must stop. Every loop that can
// run for a tenth of a second calls it.
func (t *Task) Check() {
	if err := t.Err(); err != nil {
		panic(host.Stopped{Cause: err})
	}
}

// Poll is Check for code that has no Task: it follows the host alone.
func Poll() { (*Task)(nil).Check() }

// A Fault is the panic value of arithmetic that the user's input makes
// impossible, such as a division by zero or a sum across two rings.
type Fault struct{ error }

// Unwrap returns the cause.
func (f Fault) Unwrap() error { return f.error }

// Faultf returns a Fault to panic with.
func Faultf(format string, args ...any) Fault { return Fault{fmt.Errorf(format, args...)} }

// Must returns v, or panics with err as a Fault.
func Must[T any](v T, err error) T {
	if err != nil {
		panic(Fault{err})
	}
	return v
}

// Catch turns a cancellation or a Fault into *err, when deferred. Other panics
// go on.
func Catch(err *error) {
	switch p := recover().(type) {
	case nil:
	case host.Stopped:
		*err = p
	case Fault:
		*err = p.error
	default:
		panic(p)
	}
}

// Try runs work, and returns the error of a Fault that ends it. Other panics go on,
// and so does a cancellation.
func Try(work func()) (err error) {
	defer func() {
		switch p := recover().(type) {
		case nil:
		case Fault:
			err = p.error
		default:
			panic(p)
		}
	}()
	work()
	return nil
}

// Threads returns how many goroutines the work may keep busy.
func (t *Task) Threads() int {
	if t != nil && t.Workers > 0 {
		return t.Workers
	}
	return runtime.GOMAXPROCS(0)
}

// Inner returns a task for one part of the work: cancelled with t, on one
// thread, and with no progress bar of its own.
func (t *Task) Inner() *Task {
	inner := &Task{Workers: 1, silent: true}
	if t != nil {
		inner.Context = t.Context
	}
	return inner
}
