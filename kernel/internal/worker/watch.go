package worker

import (
	"cmp"
	"fmt"
	"os"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/hasse-nt/hasse/kernel/internal/worker/family"
	"github.com/hasse-nt/hasse/kernel/internal/worker/memory"
	"github.com/hasse-nt/hasse/kernel/internal/worker/protocol"
	"github.com/hasse-nt/hasse/kernel/internal/worker/stack"
	"github.com/hasse-nt/hasse/kernel/internal/worker/support"
)

const (
	busyPeriod = 10 * time.Millisecond
	idlePeriod = 200 * time.Millisecond

	// deepStack is the growth of the stacks in one period that makes every check measure its own.
	deepStack = 8 << 20
	// deepLooks is for how many periods they must then find only shallow ones. A
	// period without checks does not count: a deep stack takes long to move.
	deepLooks = 100
	// steepTime is how long checks see to a late look after the heap has grown steeply.
	steepTime = 2 * time.Second
)

// A watch stops a cell before it exhausts memory or its stack, either of which would end the worker.
type watch struct {
	worker *worker
	wake   chan struct{}

	mu        sync.Mutex
	gauge     *memory.Gauge
	cell      *run // nil between cells
	untidy    bool // a cell has ended since the last look
	allHalted bool // the goroutines of all cells have been stopped
	lastSteep time.Time
	deepFor   int // so many more periods

	due           atomic.Pointer[time.Time] // of the next look, while the heap grows steeply
	stackLimit    atomic.Int64              // not 0 while checks measure stacks
	deep, shallow atomic.Bool               // what they have found in this period
	granted       atomic.Int64              // the size of the last stack that was allowed to double
}

func newWatch(w *worker) *watch {
	gauge := memory.NewGauge(os.DirFS(cmp.Or(os.Getenv(memory.RootVariable), "/")))
	gauge.Pause, gauge.Children = support.Pause, family.Memory
	return &watch{worker: w, gauge: gauge, wake: make(chan struct{}, 1)}
}

// follow names the cell that starts, or with nil says that it has ended.
func (w *watch) follow(r *run) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.cell, w.untidy, w.allHalted = r, r == nil, false
	if err := w.gauge.Set(os.Getenv(memory.Variable)); err != nil {
		fmt.Fprintln(os.Stderr, "note:", err)
	}
	w.gauge.Restart()
	w.deepFor = 0
	w.due.Store(nil)
	w.measureStacks(false)
	select {
	case w.wake <- struct{}{}:
	default:
	}
}

// patrol looks at memory for ever. Goroutines that outlive their cell can exhaust it too.
func (w *watch) patrol() {
	for timer := time.NewTimer(idlePeriod); ; {
		select {
		case <-w.wake:
			timer.Reset(busyPeriod)
			continue
		case <-timer.C:
		}
		w.mu.Lock()
		if w.untidy {
			w.gauge.Tidy()
			w.untidy = false
		}
		if trend := w.look(); w.cell != nil || trend.Held > 0 {
			timer.Reset(busyPeriod)
		} else {
			timer.Reset(idlePeriod)
		}
		w.mu.Unlock()
	}
}

func (w *watch) look() memory.Trend {
	trend, shortage := w.gauge.Look()
	if shortage != nil {
		w.relieve(shortage)
	}
	now := time.Now()
	if trend.Steep {
		w.lastSteep = now
	}
	if now.Sub(w.lastSteep) < steepTime {
		w.due.Store(new(now.Add(busyPeriod)))
	} else {
		w.due.Store(nil)
	}
	switch deep, shallow := w.deep.Swap(false), w.shallow.Swap(false); {
	case deep || trend.Stacks >= deepStack:
		w.deepFor = deepLooks
	case shallow:
		w.deepFor = max(w.deepFor-1, 0)
	}
	w.measureStacks(w.deepFor > 0)
	return trend
}

// relieve takes the mildest step that has not been tried: it stops the cell, then the
// goroutines of all cells, and at last kills the process at fault, before the system picks a victim.
func (w *watch) relieve(shortage *memory.Shortage) {
	w.gauge.Restart()
	report := protocol.Event{Shortage: shortage.Cause}
	switch {
	case w.cell != nil && !w.cell.group.Stopped():
		w.cell.stop(&fault{kind: protocol.OutOfMemory, message: "out of memory: " + shortage.Cause})
	case shortage.Children:
		if p, ok := family.Largest(); ok && shortage.Dire {
			_ = syscall.Kill(p.ID, syscall.SIGKILL)
			fmt.Fprintf(os.Stderr, "Process %d is killed, for want of memory: %s.\n", p.ID, shortage.Cause)
		}
	case !w.allHalted:
		w.allHalted = true
		time.AfterFunc(settleTime, support.InterruptAll())
		fmt.Fprintf(os.Stderr, "The goroutines of all cells are stopped, for want of memory: %s.\n", shortage.Cause)
	case shortage.Dire:
		w.worker.send(report)
		_ = syscall.Kill(os.Getpid(), syscall.SIGKILL)
	}
	w.worker.send(report)
}

// reserve ends the calling goroutine, and the cell, if there is no room for a block.
func (w *watch) reserve(bytes int64) {
	if shortage := w.ask(bytes); shortage != nil {
		w.abort(protocol.OutOfMemory, "out of memory: "+shortage.Cause)
	}
}

func (w *watch) ask(bytes int64) *memory.Shortage {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.gauge.Ask(bytes)
}

func (w *watch) abort(kind protocol.Fault, message string) {
	why := &fault{kind: kind, message: message}
	why.frames, _ = userFrames()
	w.worker.fail(why)
	support.Exit()
}

func (w *watch) measureStacks(on bool) {
	if on && w.stackLimit.Load() == 0 {
		w.stackLimit.Store(stack.Limit())
	} else if !on {
		w.stackLimit.Store(0)
		w.granted.Store(0)
	}
	support.Inspect(on || w.due.Load() != nil)
}

// inspect is called by every check while the heap grows steeply or some stack is deep.
func (w *watch) inspect() {
	// The copying of a large block and the collector that waits for it can keep the patrol from every processor.
	if due := w.due.Load(); due != nil && time.Until(*due) < 0 {
		w.mu.Lock()
		if w.due.Load() == due {
			w.look()
		}
		w.mu.Unlock()
	}
	// Deferred calls run on top of the stack as it is.
	if w.stackLimit.Load() != 0 && !support.Exiting() {
		w.inspectStack()
	}
}

func (w *watch) inspectStack() {
	used, size := stack.Usage()
	if used < deepStack/2 {
		raise(&w.shallow)
		return
	}
	raise(&w.deep)
	// The last 64th of a stack is left for the calls between two checks.
	if used < size-size/64 {
		return
	}
	const overflow = "stack overflow: the calls in progress fill %d MiB"
	if size == w.stackLimit.Load() {
		w.abort(protocol.StackOverflow, fmt.Sprintf(overflow, size>>20))
	}
	if w.granted.Swap(size) == size {
		return
	}
	if shortage := w.ask(2 * size); shortage != nil {
		w.abort(protocol.StackOverflow, fmt.Sprintf(overflow+", and there is no memory for more: %s", size>>20, shortage.Cause))
	}
}

// raise sets a flag, but does not make all processors fight for it.
func raise(flag *atomic.Bool) {
	if !flag.Load() {
		flag.Store(true)
	}
}
