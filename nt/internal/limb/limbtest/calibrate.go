package limbtest

import (
	"flag"
	"math"
	"testing"
	"time"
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
	for n := high; n >= low; n -= 1 + n/8 {
		first, next := methods(n)
		a, b := time.Hour, time.Hour
		for range 7 { // the least of interleaved runs ignores other load
			a, b = min(a, timed(first)), min(b, timed(next))
		}
		if total += math.Log(float64(a) / float64(b)); total > gain {
			best, gain = n, total
		}
	}
	return best
}

func timed(work func()) time.Duration {
	start := time.Now()
	for runs := time.Duration(1); ; runs++ {
		if work(); time.Since(start) > 30*time.Microsecond {
			return time.Since(start) / runs
		}
	}
}
