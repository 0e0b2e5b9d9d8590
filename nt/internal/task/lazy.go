package task

import (
	"sync"
	"sync/atomic"
)

// Lazy returns a function that makes its value once. Unlike sync.OnceValue, it
// tries again if an attempt was interrupted.
func Lazy[T any](build func() T) func() T {
	var (
		mu    sync.Mutex
		value atomic.Pointer[T]
	)
	return func() T {
		if value.Load() == nil {
			mu.Lock()
			defer mu.Unlock()
			if value.Load() == nil {
				value.Store(new(build()))
			}
		}
		return *value.Load()
	}
}
