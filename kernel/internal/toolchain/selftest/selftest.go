// Package selftest tries, inside a new worker, what Hasse assumes of Go's runtime,
// compiler and linker beyond the promises of the language. The files in probes are
// built and loaded just as cells are, and report here.
package selftest

import (
	"context"
	"fmt"
	"os"
	"runtime/pprof"
	"time"

	"github.com/hasse-nt/hasse/kernel/internal/worker/itab"
	"github.com/hasse-nt/hasse/kernel/internal/worker/support"
)

const (
	// Flag makes a worker test itself. The files of the probes follow it.
	Flag = "-self-test"
	// Passed is the last that such a worker prints, if all is well.
	Passed = "the self-test has passed"
	// Failed begins the line for an assumption that does not hold.
	Failed = "it is not so that "
)

// Kept holds values from one probe to the next.
var Kept = map[string]any{}

// RunIfAsked runs the probes that the arguments name, and then exits.
func RunIfAsked() {
	if len(os.Args) < 2 || os.Args[1] != Flag {
		return
	}
	files := os.Args[2:]
	os.Args = os.Args[:1] // As in a cell, since tests take their flags from here.
	for _, file := range files {
		support.Must(itab.Load(file, "Run")).(func(support.Cell))(nil)
	}
	stacks()
	heap()
	tracebacks()
	stopButton(Kept["loop"].(func()))
	fmt.Println(Passed)
	os.Exit(0)
}

// Assume ends the test unless a fact holds.
func Assume(fact string, holds bool) {
	if !holds {
		fmt.Println(Failed + fact)
		os.Exit(1)
	}
}

// stopButton runs an endless loop of a probe's in two cells, and interrupts one.
func stopButton(loop func()) {
	start := func() (*support.Group, <-chan struct{}) {
		group, ended := make(chan *support.Group), make(chan struct{})
		go func() {
			pprof.SetGoroutineLabels(pprof.WithLabels(context.Background(), pprof.Labels("hasse", "cell")))
			group <- support.NewGroup()
			go func() {
				defer close(ended)
				loop()
			}()
		}()
		return <-group, ended
	}
	_, spared := start()
	group, stopped := start()
	group.Interrupt()
	const fact = "runtime/pprof.runtime_getProfLabel and runtime/pprof.runtime_setProfLabel tell whose a goroutine is"
	select {
	case <-stopped:
	case <-time.After(time.Minute):
		Assume(fact, false)
	}
	select {
	case <-spared:
		Assume(fact, false)
	case <-time.After(20 * time.Millisecond):
	}
}
