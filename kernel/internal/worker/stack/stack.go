// Package stack measures the stack of the calling goroutine.
package stack

import (
	"math"
	"math/bits"
	"runtime/debug"
	"unsafe"
)

// Usage returns how much of the goroutine's stack is in use, and its present
// size. Both are 0 where they cannot be told.
func Usage() (used, size int64) {
	var marker byte
	low, high := bounds()
	here := uintptr(unsafe.Pointer(&marker))
	if here < low || high < here {
		return 0, 0
	}
	return int64(high - here), int64(high - low)
}

// Limit returns the size of the largest stack that the runtime allows. Stacks double, so it is a power of two.
func Limit() int64 {
	const ceiling = 2e9 // which debug.SetMaxStack does not lift
	most := debug.SetMaxStack(math.MaxInt)
	debug.SetMaxStack(most)
	return 1 << bits.Len(uint(min(max(most, 1), ceiling))) / 2
}
