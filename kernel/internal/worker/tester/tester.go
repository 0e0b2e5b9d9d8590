// Package tester runs a session's tests and benchmarks inside the worker, for %test.
package tester

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	_ "unsafe" // for linkname

	"github.com/hasse-nt/hasse/kernel/internal/worker/support"
)

// Each run of a testing.M adds to this list, and runs every test once for each entry.
//
//go:linkname cpuList testing.cpuList
var cpuList []int

// A Suite is the functions to run.
type Suite struct {
	tests      []testing.InternalTest
	benchmarks []testing.InternalBenchmark
	start      func() *testing.M
}

// New returns an empty suite, given the arguments by which go test starts one.
func New[D any](deps any, start func(D, []testing.InternalTest, []testing.InternalBenchmark, []testing.InternalFuzzTarget, []testing.InternalExample) *testing.M) *Suite {
	s := &Suite{}
	s.start = func() *testing.M { return start(deps.(D), s.tests, s.benchmarks, nil, nil) }
	return s
}

// Test adds a test.
func (s *Suite) Test(name string, f func(*testing.T)) *Suite {
	s.tests = append(s.tests, testing.InternalTest{Name: name, F: Contained(f)})
	return s
}

// Benchmark adds a benchmark.
func (s *Suite) Benchmark(name string, f func(*testing.B)) *Suite {
	s.benchmarks = append(s.benchmarks, testing.InternalBenchmark{Name: name, F: Contained(f)})
	return s
}

// Contained makes a test fail at a panic or an interrupt, for which testing would end the process.
func Contained[T testing.TB](test func(T)) func(T) {
	return func(t T) {
		returned := false
		defer func() {
			if p := recover(); p != nil {
				fmt.Fprintln(t.Output(), "panic:", p)
				t.FailNow()
			} else if !returned && !t.Skipped() {
				t.FailNow()
			}
		}()
		test(t)
		returned = true
	}
}

// Run runs the suite with the flags in os.Args, which may lack their prefix "test.".
func (s *Suite) Run() (passed bool) {
	args := []string{os.Args[0], "-test.v", "-test.bench=."}
	for _, arg := range os.Args[1:] {
		if name := strings.TrimLeft(arg, "-"); name != arg && !strings.HasPrefix(name, "test.") {
			arg = "-test." + name
		}
		args = append(args, arg)
	}
	if slices.ContainsFunc(args, func(arg string) bool { return strings.HasPrefix(arg, "-test.run") }) {
		args[2] = "-test.bench="
	}
	os.Args, cpuList = args, nil
	m := s.start()
	support.ParseFlags()
	return m.Run() == 0
}
