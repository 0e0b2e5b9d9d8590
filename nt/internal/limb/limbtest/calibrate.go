package limbtest

import (
	"flag"
	"math"
	"testing"
	"time"

	"github.com/hasse-nt/hasse/internal/cputime"
)

var calibrate = flag.Bool("calibrate", false, "measure the thresholds between algorithms")

// Calibrating skips the test unless it was asked for, by
//
//	go test -run Calibrate -v PACKAGE -calibrate
func Calibrating(t *testing.T) {
	if !*calibrate {
		t.Skip("needs -calibrate")
	}
}

// Crossing returns the size, on a geometric scale from low to high, at which
// changing from one method to the next loses the least time in proportion, or
// high if the next never pays. Methods returns the two for a size.
func Crossing(low, high int, methods func(n int) (first, next func())) int {
	best, gain, total := high, 0.0, 0.0
	for n := high; n >= low; n -= 1 + n/6 {
		first, next := methods(n)
		a, b := time.Hour, time.Hour
		// The least of interleaved runs ignores other load.
		for runs := 0; runs < 2 || runs < 7 && a < time.Millisecond; runs++ {
			a, b = min(a, timed(first)), min(b, timed(next))
		}
		if total += math.Log(float64(a) / float64(b)); total > gain {
			best, gain = n, total
		}
	}
	return best
}

// timed returns the mean time of work. A run long enough to be descheduled is timed by the processor's clock.
func timed(work func()) time.Duration {
	before, start := cputime.Used(), time.Now()
	for runs := time.Duration(1); ; runs++ {
		work()
		if spent := time.Since(start); spent > time.Millisecond {
			return (cputime.Used() - before) / runs
		} else if spent > 30*time.Microsecond {
			return spent / runs
		}
	}
}
