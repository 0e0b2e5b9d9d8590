package tex

import (
	"runtime"
	"strings"
	"sync/atomic"
)

// A LaTeX method takes no argument, and abridges what would not fit a notebook. It may be the
// user's own, and call the library's. So the wish for all of a value cannot be passed down:
// code that is about to leave something out looks for it on the stack.

var unabridging atomic.Int32 // the calls of Unabridged under way, in any goroutine

// Unabridged runs write, and makes [Whole] true within it. Other goroutines are not affected.
//
//go:noinline
func Unabridged(write func()) {
	unabridging.Add(1)
	defer unabridging.Add(-1)
	write()
}

// Whole reports whether the caller runs within [Unabridged], and so must leave nothing out.
func Whole() bool {
	if unabridging.Load() == 0 {
		return false
	}
	var callers [32]uintptr
	for skip := 2; ; skip += len(callers) {
		n := runtime.Callers(skip, callers[:])
		for _, pc := range callers[:n] {
			if strings.HasSuffix(runtime.FuncForPC(pc-1).Name(), "/internal/tex.Unabridged") {
				return true
			}
		}
		if n < len(callers) {
			return false
		}
	}
}
