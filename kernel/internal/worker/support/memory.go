package support

import (
	"math"
	"sync"
	"sync/atomic"
)

// Large is the size in bytes from which a block is allocated only after [Reserve].
const Large = 16 << 20

// The worker sets these. Either may end the calling goroutine.
var (
	// Reserve returns if there is room for a block of so many bytes.
	Reserve = func(bytes int64) {}
	// Inspector is called by every check while [Inspect] is on.
	Inspector func()
)

// Int names int where a cell may have hidden it.
type Int = int

// Fit returns n, an argument of make, if there is room for n elements of a size.
func Fit(n, size int) int {
	if n >= Large/size {
		fit(int64(n), int64(size))
	}
	return n
}

//go:noinline
func fit(n, size int64) { Reserve(min(n, math.MaxInt64/size) * size) }

var (
	inspecting atomic.Bool
	paused     atomic.Bool
	gate       sync.RWMutex
)

// Inspect turns the calls of [Inspector] on or off.
func Inspect(on bool) {
	switch was := inspecting.Swap(on); {
	case on && !was:
		pending.Add(1)
	case was && !on:
		pending.Add(-1)
	}
}

// Pause holds the goroutines of all cells at their next check, until resume is called.
func Pause() (resume func()) {
	gate.Lock()
	paused.Store(true)
	pending.Add(1)
	return func() {
		pending.Add(-1)
		paused.Store(false)
		gate.Unlock()
	}
}

func awaitResume() {
	if paused.Load() {
		gate.RLock()
		defer gate.RUnlock()
	}
}
