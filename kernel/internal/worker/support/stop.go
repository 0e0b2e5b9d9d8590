package support

import (
	"context"
	"reflect"
	"runtime"
	"sync"
	"sync/atomic"
	"time"
	"unsafe"
)

// The stop button ends the goroutines of the running cell, and spares those of
// earlier cells. A goroutine's cell is told by its profiler label, which is the
// one thing that goroutines inherit. They end by runtime.Goexit, which runs
// deferred calls and which no recover can undo.

//go:linkname label runtime/pprof.runtime_getProfLabel
func label() unsafe.Pointer

//go:linkname setLabel runtime/pprof.runtime_setProfLabel
func setLabel(unsafe.Pointer)

// A Group is the goroutines of one cell.
type Group struct {
	label   unsafe.Pointer
	stopped atomic.Bool
	settled atomic.Bool
	done    chan struct{}
}

var (
	pending atomic.Int32 // counts the reasons for a check to take its slow path
	current atomic.Pointer[Group]
	groups  sync.Map // by label
)

// NewGroup starts the group of the calling goroutine, which has a new profiler
// label, and makes it the current one.
func NewGroup() *Group {
	g := &Group{label: label(), done: make(chan struct{})}
	groups.Store(g.label, g)
	current.Store(g)
	return g
}

// Interrupt makes the group's goroutines stop at their next check.
func (g *Group) Interrupt() {
	if !g.stopped.Swap(true) {
		pending.Add(1)
		close(g.done)
	}
}

// Stopped reports whether the group has been interrupted.
func (g *Group) Stopped() bool { return g.stopped.Load() }

// Settle makes checks cheap again, once an interrupted group has had time to stop.
func (g *Group) Settle() {
	if g.Stopped() && !g.settled.Swap(true) {
		pending.Add(-1)
	}
}

// InterruptAll interrupts the groups of all cells so far, and returns what settles them.
func InterruptAll() (settle func()) {
	pending.Add(1)
	for _, g := range groups.Range {
		if g := g.(*Group); !g.Stopped() {
			g.Interrupt()
			g.Settle()
		}
	}
	return func() { pending.Add(-1) }
}

// mine returns the group of the calling goroutine, or nil.
func mine() *Group {
	l, g := label(), current.Load()
	if l == nil {
		return nil
	}
	if g != nil && g.label != l {
		if earlier, ok := groups.Load(l); ok {
			return earlier.(*Group)
		}
	}
	return g
}

// Check ends the goroutine if its cell has been interrupted.
func Check() {
	if pending.Load() != 0 {
		Stop()
	}
}

// Stop is the slow part of [Check].
//
//go:noinline
func Stop() {
	awaitResume()
	if inspecting.Load() {
		Inspector()
	}
	if g := mine(); g != nil && g.Stopped() {
		Exit()
	}
}

// Exit ends the calling goroutine. Its deferred calls run to their end.
func Exit() {
	setLabel(nil)
	runtime.Goexit()
}

// Exiting reports whether the calling goroutine belongs to no cell, as after [Exit].
func Exiting() bool { return label() == nil }

// Stopping returns a channel that is closed when the goroutine must [Stop].
func Stopping() <-chan struct{} {
	if g := mine(); g != nil {
		return g.done
	}
	return nil
}

// Context is cancelled for just those goroutines that must stop.
type Context struct{}

// Deadline reports that there is none.
func (Context) Deadline() (time.Time, bool) { return time.Time{}, false }

// Done returns [Stopping].
func (Context) Done() <-chan struct{} { return Stopping() }

// Err returns context.Canceled if the calling goroutine must stop.
func (Context) Err() error {
	awaitResume()
	if g := mine(); g != nil && g.Stopped() {
		return context.Canceled
	}
	return nil
}

// Value returns nil.
func (Context) Value(any) any { return nil }

// Panicked gets a goroutine's panic, while its stack is still there. The worker sets it.
var Panicked func(value any)

// Guard is deferred at the top of a goroutine, to keep a panic from ending the worker.
func Guard() {
	// After an interrupt, any panic may come of work that was left half done.
	if p, g := recover(), mine(); p != nil && (g == nil || !g.Stopped()) {
		Panicked(p)
	}
}

// Guarded returns a function that calls f under [Guard].
func Guarded[F any](f F) F { return guarded(f).(F) }

func guarded(f any) any {
	v := reflect.ValueOf(f)
	if plain, ok := f.(func()); ok && plain != nil {
		return func() {
			defer Guard()
			plain()
		}
	}
	if v.IsNil() {
		return f
	}
	return reflect.MakeFunc(v.Type(), func(args []reflect.Value) (results []reflect.Value) {
		for t := range v.Type().Outs() {
			results = append(results, reflect.Zero(t))
		}
		defer Guard()
		return forward(v, args)
	}).Interface()
}

// forward calls f with the arguments that a function of the same type was given.
func forward(f reflect.Value, args []reflect.Value) []reflect.Value {
	if f.Type().IsVariadic() {
		return f.CallSlice(args)
	}
	return f.Call(args)
}
