package nt

import (
	"context"

	"github.com/hasse-nt/hasse/internal/host"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// An Option steers long work. A function ignores the options that do not concern it.
type Option struct{ apply func(*settings) }

// settings is what the options of one call add up to.
type settings struct {
	task          *task.Task
	maxCofactor   Number         // see EarlyAbort
	method        Method         // see Using
	optimizations *Optimizations // see Optimize

	digits      *int     // see Digits
	knownPrimes []Number // see KnownPrimes
	knownPoints []Point  // see KnownPoints
	interval    []Number // see KnownInterval
	delta       *float64 // see Delta
}

func newSettings(opts []Option) *settings {
	s := &settings{task: &task.Task{}}
	for _, opt := range opts {
		if opt.apply != nil {
			opt.apply(s)
		}
	}
	return s
}

// Context makes the work stop, with an error that wraps ctx.Err(), when ctx is done.
func Context(ctx context.Context) Option {
	return Option{func(s *settings) { s.task.Context = ctx }}
}

// Threads limits the work to n threads. The default, and any n < 1, is one for
// each core. Results and steps do not depend on it.
func Threads(n int) Option { return Option{func(s *settings) { s.task.Workers = n }} }

// OnProgress sends progress to report instead of the notebook's progress bar.
// The fraction runs from 0 to 1, or is negative when the end is not known.
// Report may be called often, and from several goroutines.
func OnProgress(report func(label string, fraction float64)) Option {
	return Option{func(s *settings) {
		s.task.Report = func(p host.Progress) {
			if report != nil {
				report(p.Label, p.Fraction)
			}
		}
	}}
}

// Seed sets the seed of all random choices, and restarts the sequence of random
// elements and points. It is 0 at each start.
func Seed(seed uint64) { task.Seed(seed) }
