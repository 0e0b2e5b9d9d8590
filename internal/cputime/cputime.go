// Package cputime reads the processor time of this process, which other work on
// the machine disturbs far less than the clock.
package cputime

import (
	"syscall"
	"time"
)

// Used returns the user and system time of all threads so far.
func Used() time.Duration {
	var use syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &use); err != nil {
		panic(err) // It fails only on a bad argument.
	}
	return time.Duration(use.Utime.Nano() + use.Stime.Nano())
}
