// Package testenv tells tests which outside tools are there and how long they
// may take.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/hasse-nt/hasse/internal/gp"
)

// Missing ends a test that lacks something: a skip, or in CI a failure.
func Missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatalf("CI needs %s", what)
	}
	t.Skipf("needs %s", what)
}

// Tool returns the path of a command, or ends the test as [Missing] does.
func Tool(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		Missing(t, name)
	}
	return path
}

// GP runs a script in PARI/GP and returns the lines that it prints.
func GP(t testing.TB, script string) []string {
	t.Helper()
	Tool(t, "gp")
	lines, err := gp.Run(script)
	if err != nil {
		t.Fatal(err)
	}
	return lines
}

// Level is how thorough the run is, from HASSE_TEST: 0 by default, 1 for
// "extended", which CI sets, and 2 for "long".
func Level() int {
	return map[string]int{"extended": 1, "long": 2}[os.Getenv("HASSE_TEST")]
}

// Extended skips a test that takes too long for the default run.
func Extended(t testing.TB) {
	t.Helper()
	if Level() < 1 {
		t.Skip("set HASSE_TEST=extended to run")
	}
}

// Long skips a test that takes too long for CI.
func Long(t testing.TB) {
	t.Helper()
	if Level() < 2 {
		t.Skip("set HASSE_TEST=long to run")
	}
}

// Root returns the directory of the module.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "LICENSE")); err == nil {
			if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
				return dir
			}
		}
	}
	t.Fatal("not inside the module")
	return ""
}
