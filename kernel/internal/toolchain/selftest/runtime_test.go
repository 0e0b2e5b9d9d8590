package selftest

import "testing"

// These need no kit, so they are the quick way to try a new release of Go. One that fails ends the process.
func TestThisRuntimeIsAsAssumed(*testing.T) {
	stacks()
	heap()
	tracebacks()
}
