// Package gp runs PARI/GP, the reference of the tests and the peer of the
// benchmarks. The product never uses it.
package gp

import (
	"bytes"
	"fmt"
	"os/exec"
	"strings"
)

// Run feeds script to gp on one thread and returns the lines that it prints.
// Anything on gp's standard error is a failure.
func Run(script string) ([]string, error) {
	cmd := exec.Command("gp", "-q", "-f", "-D", "nbthreads=1", "-D", "debugmem=0",
		"-D", "parisize=256M", "-D", "parisizemax=8G")
	cmd.Stdin = strings.NewReader(script + "\n")
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("gp: %w: %s", err, &stderr)
	}
	if stderr.Len() > 0 {
		return nil, fmt.Errorf("gp: %s", &stderr)
	}
	return strings.FieldsFunc(string(out), func(r rune) bool { return r == '\n' }), nil
}
