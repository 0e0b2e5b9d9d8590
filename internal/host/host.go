// Package host connects the library to the program that runs it.
//
// The kernel's worker attaches itself here, so that the stop button, progress
// bars and rich output reach nt although nt never imports the kernel. In a
// plain Go program nothing is attached.
package host

import (
	"context"
	"sync/atomic"
)

// A Bundle holds one value in several forms, by MIME type. Binary forms, such
// as image/png, are in base64.
type Bundle map[string]string

// A Display is one piece of rich output.
type Display struct {
	Data   Bundle
	Width  int    // of an image on the page, in CSS pixels; 0 leaves it to the front end
	ID     string // names the output so that it can be updated; may be empty
	Update bool   // replace the output called ID instead of adding one
}

// Progress is the state of one piece of long work.
type Progress struct {
	ID       uint64 // the same in every report of one piece of work, and larger for later work
	Label    string
	Fraction float64 // from 0 to 1, or negative when the end is not known
	Done     bool    // the last report, also after a cancellation
}

// A Host is what the running program offers. Any field may be nil. The
// functions are called from any goroutine, and Progress very often.
type Host struct {
	Context  context.Context // cancelled by the stop button
	Display  func(Display)
	Progress func(Progress)
}

var attached atomic.Pointer[Host]

// Attach makes h the host from now on.
func Attach(h Host) { attached.Store(&h) }

// Current returns the attached host, or the zero Host.
func Current() Host {
	if h := attached.Load(); h != nil {
		return *h
	}
	return Host{}
}

// Stopped is the panic value that unwinds cancelled work.
type Stopped struct{ Cause error }

// Error describes the cancellation.
func (s Stopped) Error() string { return "stopped: " + s.Cause.Error() }

// Unwrap returns the context's error.
func (s Stopped) Unwrap() error { return s.Cause }
