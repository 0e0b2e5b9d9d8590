package task

import (
	"sync/atomic"

	"github.com/hasse-nt/hasse/internal/host"
)

var lastBarID atomic.Uint64

// A Bar reports the progress of one piece of work. The receiver decides when
// it is worth drawing, so quick work shows nothing.
type Bar struct {
	id     uint64
	label  string
	report func(host.Progress)
}

// Start begins a piece of work. The caller defers [Bar.Done].
func (t *Task) Start(label string) Bar {
	report := host.Current().Progress
	if t != nil && t.Report != nil {
		report = t.Report
	}
	if report == nil || t != nil && t.silent {
		return Bar{}
	}
	return Bar{id: lastBarID.Add(1), label: label, report: report}
}

// Set reports the fraction that is done; a negative one means unknown.
func (b Bar) Set(fraction float64) {
	if b.report != nil {
		b.report(host.Progress{ID: b.id, Label: b.label, Fraction: min(fraction, 1)})
	}
}

// Done ends the piece of work.
func (b Bar) Done() {
	if b.report != nil {
		b.report(host.Progress{ID: b.id, Label: b.label, Fraction: 1, Done: true})
	}
}
