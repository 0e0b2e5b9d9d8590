package main

import (
	"fmt"
	"runtime"
	"strconv"
	"time"

	"github.com/hasse-nt/hasse/internal/cputime"
	"github.com/hasse-nt/hasse/internal/gp"
)

// leastTime is how long a measurement repeats its work, in Hasse and in gp.
const leastTime = 500 * time.Millisecond

// cpuTime returns the mean processor time of work on one thread, garbage
// collection included.
func cpuTime(work func()) time.Duration {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	runtime.GC()
	start := cputime.Used()
	for runs := time.Duration(1); ; runs++ {
		work()
		if spent := cputime.Used() - start; spent >= leastTime {
			return spent / runs
		}
	}
}

// gpTime runs setup in gp, then measures the one-line expression work as
// cpuTime does. It also returns what gp prints for answer, in which r is the
// value of work, so that the caller can check that both did the same.
func gpTime(setup, work, answer string) (time.Duration, string, error) {
	lines, err := gp.Run(fmt.Sprintf(
		"%s;\nruns=0; start=getabstime(); until(getabstime()-start>=%d, r=%s; runs++); print((getabstime()-start)*10^6\\runs);\nprint(%s);",
		setup, leastTime.Milliseconds(), work, answer))
	if err != nil {
		return 0, "", err
	}
	if len(lines) != 2 {
		return 0, "", fmt.Errorf("gp printed %q", lines)
	}
	ns, err := strconv.ParseInt(lines[0], 10, 64)
	return time.Duration(ns), lines[1], err
}
