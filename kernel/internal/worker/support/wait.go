package support

import (
	"iter"
	"time"
)

// These stand in for operations that block. Each checks again when it wakes,
// because a goroutine that was stopped may have woken it with its work undone.

// Sleep is time.Sleep.
func Sleep(d time.Duration) {
	timer := time.NewTimer(d)
	defer timer.Stop()
	Receive(timer.C)
}

// Wait calls wait, which is a WaitGroup's method.
func Wait(wait func()) {
	done := make(chan any, 1)
	go func() {
		defer func() { done <- recover() }()
		wait()
	}()
	if p := Receive(done); p != nil {
		panic(p)
	}
}

// Receive is <-c.
func Receive[T any](c <-chan T) T {
	v, _ := ReceiveOK(c)
	return v
}

// ReceiveOK is v, ok := <-c.
func ReceiveOK[T any](c <-chan T) (v T, ok bool) {
	select {
	case v, ok = <-c:
	default:
		select {
		case v, ok = <-c:
		case <-Stopping():
			Stop()
		}
	}
	Check()
	return v, ok
}

// Range is range c.
func Range[T any](c <-chan T) iter.Seq[T] {
	return func(yield func(T) bool) {
		for {
			if v, ok := ReceiveOK(c); !ok || !yield(v) {
				return
			}
		}
	}
}

// A Sender is a channel whose type is settled before a value is converted for it.
type Sender[T any] chan<- T

// To begins c <- v.
func To[T any](c chan<- T) Sender[T] { return c }

// Send completes c <- v.
func (c Sender[T]) Send(v T) {
	select {
	case c <- v:
	default:
		select {
		case c <- v:
		case <-Stopping():
			Stop()
		}
	}
}
