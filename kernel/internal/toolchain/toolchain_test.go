package toolchain

import (
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
)

// warm reports whether Warm had to build.
func warm(t *testing.T, c Config) (built bool) {
	_, err := Warm(t.Context(), c, func(done, total int) { built = built || done == total })
	if err != nil {
		t.Error(err)
	}
	return built
}

func TestCache(t *testing.T) {
	testenv.Extended(t)
	goCommand, err := FindGo()
	if err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", filepath.Dir(goCommand))
	t.Setenv("GOPROXY", "off")
	t.Setenv("GOFLAGS", "-race -mod=vendor")
	t.Setenv("CGO_ENABLED", "0")
	t.Setenv("GOOS", "windows")
	c := Config{Sources: testenv.Root(t), CacheDir: filepath.Join(t.TempDir(), "a cache, with spaces")}

	var builds atomic.Int32
	var kernels sync.WaitGroup
	for range 2 {
		kernels.Go(func() {
			if warm(t, c) {
				builds.Add(1)
			}
		})
	}
	if kernels.Wait(); builds.Load() != 1 {
		t.Fatalf("two kernels at once made %d builds", builds.Load())
	}
	workers, _ := filepath.Glob(filepath.Join(c.CacheDir, "kits", "*", "worker"))
	if len(workers) != 1 || warm(t, c) {
		t.Fatalf("a warm cache was built again, or holds the workers %v", workers)
	}
	if err := os.Truncate(workers[0], 100); err != nil {
		t.Fatal(err)
	}
	if !warm(t, c) {
		t.Error("a damaged worker was kept")
	}
	if left, _ := os.ReadDir(filepath.Join(c.CacheDir, "sessions")); len(left) > 0 {
		t.Errorf("%s is left", left[0].Name())
	}
}

func TestKeyFollowsGoAndSources(t *testing.T) {
	tools, seen := &tools{config: Config{Sources: t.TempDir()}}, map[string]string{}
	write := func(name, text string) {
		file := filepath.Join(tools.config.Sources, name)
		if os.MkdirAll(filepath.Dir(file), 0o700) != nil || os.WriteFile(file, []byte(text), 0o600) != nil {
			t.Fatal("cannot write", file)
		}
	}
	changed := func(what string) {
		key, err := tools.key(filepath.Join(tools.config.Sources, "go.mod"))
		if err != nil || seen[key] != "" {
			t.Errorf("%s gives the key of %q (error %v)", what, seen[key], err)
		}
		seen[key] = what
	}
	files := []string{"go.mod", "nt/internal/b.s", "compile"}
	for _, dir := range kitSources {
		files = append(files, dir+"/a.go")
	}
	for _, name := range files {
		write(name, "old")
	}
	changed("the start")
	for _, name := range files {
		write(name, "newer")
		if name == "compile" {
			tools.stamp = stamp(filepath.Join(tools.config.Sources, name))
		}
		changed(name)
	}
	tools.settings = "GOVERSION=go1.99"
	changed("a new version")
}

func TestMissingCompiler(t *testing.T) {
	t.Setenv("CC", "no-such-compiler")
	_, err := Warm(t.Context(), Config{Sources: testenv.Root(t), CacheDir: t.TempDir()}, nil)
	if err == nil || !strings.Contains(err.Error(), "no-such-compiler, which is not installed: "+compilerAdvice()) {
		t.Errorf("got %v", err)
	}
}
