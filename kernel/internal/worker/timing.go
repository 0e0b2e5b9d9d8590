package worker

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/hasse-nt/hasse/internal/cputime"
)

// A clock is the start of what %time times.
type clock struct {
	wall time.Time
	cpu  time.Duration
}

func (r *run) StartClock() { r.clock = &clock{time.Now(), cputime.Used()} }

func (r *run) StopClock() {
	if c := r.clock; c != nil {
		wall, cpu := time.Since(c.wall), cputime.Used()-c.cpu
		fmt.Printf("Wall time: %s, CPU time: %s\n", threeFigures(float64(wall)), threeFigures(float64(cpu)))
		r.clock = nil
	}
}

// Repeat finds a number of runs that takes a while, and reports the median of several rounds of so many.
func (r *run) Repeat(run func(n int)) {
	const roundTime, totalTime, mostRounds = 50 * time.Millisecond, 2 * time.Second, 7
	measure := func(n int) time.Duration {
		start := time.Now()
		run(n)
		return time.Since(start)
	}
	n, took := 1, measure(1)
	for took < roundTime && n < 1e9 {
		n *= 10
		took = measure(n)
	}
	rounds := []time.Duration{took}
	for total := took; len(rounds) < mostRounds && total < totalTime; total += took {
		took = measure(n)
		rounds = append(rounds, took)
	}
	slices.Sort(rounds)
	each := func(i int) string { return threeFigures(float64(rounds[i]) / float64(n)) }
	fmt.Printf("%s per run (median of %d × %d runs; from %s to %s)\n", each(len(rounds)/2), len(rounds), n, each(0), each(len(rounds)-1))
}

func threeFigures(nanoseconds float64) string {
	for _, unit := range []string{"ns", "µs", "ms"} {
		if nanoseconds < 999.5 {
			return fmt.Sprintf("%.3g %s", nanoseconds, unit)
		}
		nanoseconds /= 1000
	}
	if nanoseconds >= 100 {
		return fmt.Sprintf("%.0f s", math.Round(nanoseconds))
	}
	return fmt.Sprintf("%.3g s", nanoseconds)
}
