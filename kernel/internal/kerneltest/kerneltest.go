// Package kerneltest gives tests the real hasse command and kernels started from it.
package kerneltest

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/kernel/internal/client"
)

// patience bounds one step. The first cell on a machine compiles the library.
const patience = 8 * time.Minute

var built struct {
	sync.Once
	path string
	err  error
}

// Binary returns the path of the command, built from this checkout. It is kept
// in the tests' cache, one for each checkout, so that test packages share one link.
func Binary(t testing.TB) string {
	t.Helper()
	root, cache := testenv.Root(t), testenv.Cache(t)
	built.Do(func() { built.path, built.err = build(root, cache) })
	if built.err != nil {
		t.Fatal(built.err)
	}
	return built.path
}

func build(root, cache string) (string, error) {
	dir := filepath.Join(cache, "commands", fmt.Sprintf("%.6x", sha256.Sum256([]byte(root))))
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return "", err
	}
	lock, err := os.Open(dir)
	if err != nil {
		return "", err
	}
	defer lock.Close()
	if err := syscall.Flock(int(lock.Fd()), syscall.LOCK_EX); err != nil {
		return "", err
	}
	binary := filepath.Join(dir, "hasse")
	cmd := exec.Command("go", "build", "-buildvcs=false", "-o", binary, "./kernel/cmd/hasse")
	cmd.Dir = root
	if out, err := cmd.CombinedOutput(); err != nil {
		return "", fmt.Errorf("building hasse: %w\n%s", err, out)
	}
	// go test reuses a result until something that the test has opened changes, and it did not see that build.
	return binary, filepath.WalkDir(root, func(path string, d fs.DirEntry, err error) error {
		if err == nil && d.Name() == ".git" && d.IsDir() {
			return fs.SkipDir
		}
		return nil
	})
}

// A Kernel is a kernel that fails its test when it cannot be reached.
type Kernel struct {
	*client.Kernel
	t testing.TB
}

// Start starts a kernel in an empty directory, and shuts it down when the test
// ends. The variables in env, as NAME=VALUE, are added to its environment.
func Start(t testing.TB, env ...string) *Kernel {
	t.Helper()
	return StartWith(t, client.Options{Env: env})
}

// StartWith is Start with all the options; an empty Argv or Dir gets Start's.
func StartWith(t testing.TB, opts client.Options) *Kernel {
	t.Helper()
	if opts.Argv == nil {
		opts.Argv = []string{Binary(t), "kernel"}
	}
	if opts.Dir == "" {
		opts.Dir = t.TempDir()
	}
	k, err := client.Start(Context(t), opts)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := k.Close(); err != nil {
			t.Error(err)
		}
	})
	return &Kernel{k, t}
}

// Context returns a context with a generous deadline for one step of a test.
func Context(t testing.TB) context.Context {
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	t.Cleanup(cancel)
	return ctx
}

// Try runs a cell that may fail.
func (k *Kernel) Try(code string) client.Result {
	k.t.Helper()
	result, err := k.Execute(Context(k.t), code)
	if err != nil {
		k.t.Fatalf("%s\n%v\n%s", code, err, result.Text())
	}
	return result
}

// Run runs a cell that must succeed, and returns its output as text.
func (k *Kernel) Run(code string) string {
	k.t.Helper()
	result := k.Try(code)
	if result.Status != "ok" {
		k.t.Fatalf("%s\nfailed:\n%s", code, result.Text())
	}
	return result.Text()
}
