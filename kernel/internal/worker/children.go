package worker

import (
	"bytes"
	"os"
	"runtime"
	"syscall"
	"time"

	"github.com/hasse-nt/hasse/kernel/internal/worker/family"
)

// sweepPeriod is how often a stopped cell is searched for new child processes.
const sweepPeriod = 50 * time.Millisecond

// interruptChildren sends SIGINT to the cells' processes, and then to each that
// starts before finish is called: a cell may be stopped just before it starts one.
// No process gets a second signal, which many take as an order not to tidy up.
func interruptChildren(present []family.Process) (finish func()) {
	known, seen := map[int]bool{}, map[int]bool{}
	for _, p := range present {
		known[p.ID] = true
	}
	sweep := func() {
		for _, p := range family.List() {
			// A grandchild may be a step of a script's own tidying, unless it lives through a whole period.
			if !known[p.ID] && (p.Parent == os.Getpid() || seen[p.ID]) && !deferredCallRunsChild() {
				_ = syscall.Kill(p.ID, syscall.SIGINT)
				known[p.ID] = true
			}
			seen[p.ID] = true
		}
	}
	_ = syscall.Kill(-os.Getpid(), syscall.SIGINT)
	done := make(chan struct{})
	go func() {
		for ticks := time.Tick(sweepPeriod); ; sweep() {
			select {
			case <-done:
				return
			case <-ticks:
			}
		}
	}()
	return func() {
		done <- struct{}{}
		clear(seen)
		sweep()
	}
}

// deferredCallRunsChild reports whether a goroutine that is ending waits for a process.
func deferredCallRunsChild() bool {
	stacks, _ := allStacks()
	for stack := range bytes.SplitSeq(stacks, []byte("\n\n")) {
		ending := bytes.Contains(stack, []byte("\nruntime.Goexit(")) || bytes.Contains(stack, []byte("\npanic("))
		if ending && bytes.Contains(stack, []byte("\nos/exec.")) {
			return true
		}
	}
	return false
}

// allStacks returns the tracebacks of the goroutines, and whether they are all there. It stops the world.
func allStacks() (stacks []byte, whole bool) {
	stacks = make([]byte, 1<<20)
	n := runtime.Stack(stacks, true)
	return stacks[:n], n < len(stacks)
}
