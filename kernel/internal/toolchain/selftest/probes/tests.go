//go:build ignore

// This probe does what %test does, and so brings packages that the worker lacks.
package main

import (
	"testing"
	"testing/internal/testdeps"

	"github.com/hasse-nt/hasse/kernel/internal/toolchain/selftest"
	"github.com/hasse-nt/hasse/kernel/internal/worker/support"
	"github.com/hasse-nt/hasse/kernel/internal/worker/tester"
)

func probe(support.Cell) {
	support.ParseFlags = func() {}
	runs := 0
	suite := tester.New(testdeps.TestDeps{}, testing.MainStart).Test("TestProbe", func(*testing.T) { runs++ })
	selftest.Assume("clearing testing.cpuList lets tests run once again", suite.Run() && suite.Run() && runs == 2)
}
