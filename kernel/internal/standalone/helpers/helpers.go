// Package helpers holds what a program does for itself that the kernel does for a cell.
//
// Nothing imports it: a program gets a copy of each function that it calls, with its
// comment. So it declares only functions, and imports only what any program may.
package helpers

import (
	"flag"
	"fmt"
	"os"
	"reflect"
	"time"

	"github.com/hasse-nt/hasse/nt/display"
)

// Succeeded returns the results of a call, and panics if the last is an error.
func Succeeded(results ...any) []any {
	last := results[len(results)-1]
	if v := reflect.ValueOf(last); last != nil && (v.Kind() != reflect.Pointer || !v.IsNil()) {
		panic(last)
	}
	return results
}

// ShowAll shows several values on one line.
func ShowAll(values ...any) {
	line := display.Line{values[0]}
	for _, v := range values[1:] {
		line = append(line, ", ", v)
	}
	display.Show(line)
}

// MayFail runs a cell that is meant to fail, and prints its error.
func MayFail(cell func()) {
	defer func() {
		if failure := recover(); failure != nil {
			fmt.Fprintln(os.Stderr, "error:", failure)
		}
	}()
	cell()
}

// StartClock returns a function that prints the time since this call.
func StartClock() (stop func()) {
	start := time.Now()
	return func() { fmt.Println("Wall time:", time.Since(start)) }
}

// TimeRuns prints the mean time of as many runs as take a tenth of a second.
func TimeRuns(run func()) {
	for n := 1; ; n *= 10 {
		start := time.Now()
		for range n {
			run()
		}
		if took := time.Since(start); took >= 100*time.Millisecond {
			fmt.Printf("%v per run (mean of %d runs)\n", took/time.Duration(n), n)
			return
		}
	}
}

// SetArgs replaces the program's arguments until its result is called.
func SetArgs(args ...string) (restore func()) {
	own := os.Args
	os.Args = append([]string{own[0]}, args...)
	return func() { os.Args = own }
}

// ParseFlags parses the flags, starting from their defaults.
func ParseFlags() {
	flag.Visit(func(set *flag.Flag) { _ = set.Value.Set(set.DefValue) })
	flag.Parse()
}
