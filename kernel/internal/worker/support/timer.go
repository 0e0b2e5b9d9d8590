package support

import (
	"context"
	"time"
)

// A timer's goroutine is started by the runtime, and so inherits no cell.

// AfterFunc is time.AfterFunc.
func AfterFunc(d time.Duration, f func()) *time.Timer { return time.AfterFunc(d, adopted(f)) }

// AfterContext is context.AfterFunc.
func AfterContext(ctx context.Context, f func()) (stop func() bool) {
	return context.AfterFunc(ctx, adopted(f))
}

// adopted makes f run in the caller's cell. If that cell is interrupted first, f
// runs in none, since it may be what releases a resource.
func adopted(f func()) func() {
	g := mine()
	return func() {
		if setLabel(nil); g != nil && !g.Stopped() {
			setLabel(g.label)
		}
		defer Guard()
		f()
	}
}
