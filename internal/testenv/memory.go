package testenv

import (
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"runtime/metrics"
	"strings"
	"testing"
	"time"
)

// cappedVariable names the test that a child process runs under a cap.
const cappedVariable = "HASSE_TEST_CAPPED"

// MemoryCap runs work in a process of its own, and fails the test if the memory of that
// process grows by more than the given number of megabytes. Work that runs away is ended
// at the cap. The new process runs the same test from its start, so a test or subtest
// calls MemoryCap once, and does little else.
func MemoryCap(t *testing.T, megabytes int, work func()) {
	t.Helper()
	if os.Getenv(cappedVariable) == t.Name() {
		runCapped(megabytes, work)
		return
	}
	var pattern []string
	for name := range strings.SplitSeq(t.Name(), "/") {
		pattern = append(pattern, "^"+regexp.QuoteMeta(name)+"$")
	}
	child := exec.CommandContext(t.Context(), os.Args[0], "-test.v", "-test.timeout=5m", "-test.run="+strings.Join(pattern, "/"))
	child.Env = append(os.Environ(), cappedVariable+"="+t.Name(), "GOMAXPROCS=2")
	output, err := child.CombinedOutput()
	switch {
	case err == nil && strings.Contains(string(output), "--- SKIP: "+t.Name()):
		t.Skipf("%s", output)
	case err != nil || !strings.Contains(string(output), cappedVerdict):
		t.Fatalf("under a cap of %d MB: %v\n%s", megabytes, err, output)
	}
}

// cappedVerdict shows that the child reached the end of the work.
const cappedVerdict = "stayed under the cap"

func runCapped(megabytes int, work func()) {
	start := mappedMegabytes()
	check := func() {
		if grown := mappedMegabytes() - start; grown > megabytes {
			fmt.Printf("memory grew by %d MB\n", grown)
			os.Exit(1)
		}
	}
	go func() {
		for range time.Tick(2 * time.Millisecond) {
			check()
		}
	}()
	work()
	check()
	fmt.Printf("%s, at %d MB\n", cappedVerdict, mappedMegabytes()-start)
}

// mappedMegabytes counts what the runtime has given back too, so it misses no peak.
func mappedMegabytes() int {
	sample := []metrics.Sample{{Name: "/memory/classes/total:bytes"}}
	metrics.Read(sample)
	return int(sample[0].Value.Uint64() >> 20)
}
