package toolchain

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/rewrite"
	"github.com/hasse-nt/hasse/kernel/internal/watch"
)

const workerPackage = module + "/kernel/internal/worker"

// preloaded lists the packages that are linked into the worker, for direct cells to call.
var preloaded = []string{
	module + "/nt", module + "/nt/display", module + "/nt/plot", watch.Exact, rewrite.Word,
	"bufio", "bytes", "cmp", "context", "encoding/hex", "encoding/json", "errors", "fmt", "image", "image/color", "io", "iter",
	"maps", "math", "math/big", "math/bits", "math/cmplx", "math/rand/v2", "os", "path/filepath", "slices", "sort", "strconv",
	"strings", "sync", "sync/atomic", "time", "unicode", "unicode/utf8",
}

// counter calls a function with the number of lines written to it.
type counter struct {
	lines  int
	report func(lines int)
}

func (c *counter) Write(p []byte) (int, error) {
	c.lines += bytes.Count(p, []byte("\n"))
	c.report(c.lines)
	return len(p), nil
}

func (t *tools) buildKit(ctx context.Context, dir, modFile string, progress Progress) error {
	if progress == nil {
		progress = func(int, int) {}
	}
	roots := append([]string{"-deps", "-modfile=" + modFile, workerPackage, selfTestPackage, "runtime/cgo"}, preloaded...)
	planned, err := t.list(ctx, nil, nil, roots...)
	if err != nil {
		return err
	}
	// The worker and its test take as long as compiling this many packages.
	const linking = 60
	total := len(planned) + linking
	progress(0, total)
	compiled := &counter{report: func(n int) { progress(min(n, len(planned)), total) }}
	packages, err := t.list(ctx, nil, compiled, append([]string{"-export", "-v"}, roots...)...)
	if err != nil {
		return err
	}
	if err := firstError(packages); err != nil {
		if strings.Contains(err.Error(), "runtime/cgo") {
			return fmt.Errorf("the C compiler %s does not work: %s\n%w", t.cc, compilerAdvice(), err)
		}
		return err
	}
	progress(len(planned), total)

	whole := archivesOf(packages)
	if err := t.buildWorker(ctx, dir, maps.Clone(whole)); err != nil {
		return blameGo(err)
	}
	progress(total-linking/2, total)
	k := &kit{Sizes: map[string]int64{}, dir: dir}
	try := func(hollow bool) error {
		if err := t.keep(ctx, k, whole, hollow); err != nil {
			return err
		}
		return blameGo(t.selfTest(ctx, k, modFile))
	}
	// Whole archives link more slowly, and ask less of the format.
	if !t.canHollow() || try(true) != nil {
		if err := try(false); err != nil {
			return err
		}
	}
	k.Implicit, err = t.implicit(ctx)
	if err != nil {
		return err
	}
	entries, err := os.ReadDir(dir)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		info, err := entry.Info()
		if err != nil {
			return err
		}
		k.Sizes[entry.Name()] = info.Size()
	}
	data, err := json.Marshal(k)
	if err != nil {
		return err
	}
	progress(total, total)
	return os.WriteFile(filepath.Join(dir, manifest), data, 0o600)
}

// buildWorker links the worker from the plugins' archives, so that nothing is
// compiled twice but the runtime. No plugin runs the runtime's start, and compiled
// for plugins it is wrong: in Go 1.26 it takes a bad pointer mask for the frames of reflect.MakeFunc.
func (t *tools) buildWorker(ctx context.Context, dir string, archives map[string]archive) error {
	base, err := t.list(ctx, nil, nil, "-buildmode=pie", "-export", "-deps", "runtime/cgo")
	err = errors.Join(err, firstError(base))
	if err != nil {
		return err
	}
	maps.Copy(archives, archivesOf(base))
	source, err := workerSource(archives)
	if err != nil {
		return &Error{"type checker", err.Error()}
	}
	for name, data := range map[string][]byte{"main.go": source, "importcfg": importConfig(archives)} {
		defer os.Remove(filepath.Join(dir, name))
		if err := os.WriteFile(filepath.Join(dir, name), data, 0o600); err != nil {
			return err
		}
	}
	defer os.Remove(filepath.Join(dir, "main.a"))
	if _, err := t.compile(ctx, dir, "main", "-o", "main.a", "main.go"); err != nil {
		return err
	}
	if e := t.config.Emulation; e != nil {
		script := fmt.Sprintf("#!/bin/sh\nexec '%s' \"${0%%/*}/%s\" \"$@\"\n", strings.Join(e.Emulator, "' '"), t.program())
		if err := os.WriteFile(filepath.Join(dir, "worker"), []byte(script), 0o700); err != nil {
			return err
		}
	}
	return t.link(ctx, dir, "-buildmode=pie", "-linkmode=external", "-o", t.program(), "main.a")
}

// program returns the name of the worker's own file. Under emulation, the kit's worker is a script that starts it.
func (t *tools) program() string {
	if t.config.Emulation != nil {
		return "worker-" + t.arch
	}
	return "worker"
}

// keep copies the worker's archives into its kit, since the go command trims its own cache and the user may clean it.
func (t *tools) keep(ctx context.Context, k *kit, whole map[string]archive, hollow bool) (err error) {
	prepare := func(data []byte) ([]byte, error) { return data, nil }
	if hollow {
		prepare, err = t.hollower(ctx, filepath.Join(k.dir, t.program()))
		if err != nil {
			return err
		}
	}
	k.Archives, k.Hollow = map[string]archive{}, hollow
	for i, path := range slices.Sorted(maps.Keys(whole)) {
		data, err := os.ReadFile(whole[path].File)
		if err == nil {
			data, err = prepare(data)
		}
		name := fmt.Sprintf("%s-%d.a", filepath.Base(path), i)
		if err == nil {
			err = os.WriteFile(filepath.Join(k.dir, name), data, 0o600)
		}
		if err != nil {
			return err
		}
		k.Archives[path] = archive{name, whole[path].BuildID}
	}
	return nil
}
