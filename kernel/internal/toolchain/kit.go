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
)

const workerPackage = module + "/kernel/internal/worker"

// preloaded lists the packages that are linked into the worker, for direct cells to call.
var preloaded = []string{
	module + "/nt", module + "/nt/display", module + "/nt/plot",
	"bufio", "bytes", "cmp", "context", "encoding/hex", "encoding/json", "errors", "fmt", "image", "image/color", "io", "iter",
	"maps", "math", "math/big", "math/bits", "math/cmplx", "math/rand/v2", "os", "path/filepath", "slices", "sort", "strconv",
	"strings", "sync", "sync/atomic", "time", "unicode", "unicode/utf8",
}

// preferred settles which of two packages of the standard library a name means, where the shorter path is not the one.
var preferred = map[string]string{"rand": "math/rand/v2", "template": "text/template", "scanner": "text/scanner"}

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
	roots := append([]string{"-deps", "-modfile=" + modFile, workerPackage, "runtime/cgo"}, preloaded...)
	planned, err := t.list(ctx, nil, nil, roots...)
	if err != nil {
		return err
	}
	// The worker itself takes as long as compiling this many packages.
	const linking = 40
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

	whole := map[string]archive{}
	for _, p := range packages {
		if p.Export != "" {
			whole[p.ImportPath] = archive{p.Export, p.BuildID}
		}
	}
	if err := t.buildWorker(ctx, dir, maps.Clone(whole)); err != nil {
		return err
	}
	k := &kit{Sizes: map[string]int64{}}
	if k.Archives, err = t.keep(ctx, dir, whole); err != nil {
		return err
	}
	if k.Implicit, err = t.implicit(ctx); err != nil {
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

// implicit returns the packages that need no import, by name.
func (t *tools) implicit(ctx context.Context) (map[string]string, error) {
	standard, err := t.list(ctx, nil, nil, "-find", "std")
	paths := map[string]string{"nt": module + "/nt", "display": module + "/nt/display", "plot": module + "/nt/plot"}
	for _, p := range standard {
		elements := strings.Split(p.ImportPath, "/")
		if slices.Contains(elements, "internal") || elements[0] == "vendor" {
			continue
		}
		if other, ok := paths[p.Name]; !ok || len(p.ImportPath) < len(other) && !strings.HasPrefix(other, module) {
			paths[p.Name] = p.ImportPath
		}
	}
	for name, path := range preferred {
		paths[name] = path
	}
	return paths, err
}

// buildWorker links the worker from the plugins' archives, so that nothing is
// compiled twice but the runtime. No plugin runs the runtime's start, and compiled
// for plugins it is wrong: in Go 1.26 it takes a bad pointer mask for the frames of reflect.MakeFunc.
func (t *tools) buildWorker(ctx context.Context, dir string, archives map[string]archive) error {
	base, err := t.list(ctx, nil, nil, "-buildmode=pie", "-export", "-deps", "runtime/cgo")
	if err = errors.Join(err, firstError(base)); err != nil {
		return err
	}
	for _, p := range base {
		if p.Export != "" {
			archives[p.ImportPath] = archive{File: p.Export}
		}
	}
	source, err := workerSource(archives)
	if err != nil {
		return err
	}
	for name, data := range map[string][]byte{"main.go": source, "importcfg": importConfig(archives)} {
		defer os.Remove(filepath.Join(dir, name))
		if err := os.WriteFile(filepath.Join(dir, name), data, 0o600); err != nil {
			return err
		}
	}
	defer os.Remove(filepath.Join(dir, "main.a"))
	if err := t.compile(ctx, dir, "main", "-o", "main.a", "main.go"); err != nil {
		return err
	}
	return t.link(ctx, dir, "-buildmode=pie", "-linkmode=external", "-o", "worker", "main.a")
}

// keep copies the worker's archives beside it, since the go command trims its own cache and the user may clean it.
func (t *tools) keep(ctx context.Context, dir string, whole map[string]archive) (map[string]archive, error) {
	hollow, err := t.hollower(ctx, filepath.Join(dir, "worker"))
	if err != nil {
		return nil, err
	}
	kept := map[string]archive{}
	for path, a := range whole {
		data, err := os.ReadFile(a.File)
		if err == nil && hollow != nil {
			data, err = hollow(data)
		}
		name := fmt.Sprintf("%s-%d.a", filepath.Base(path), len(kept))
		if err == nil {
			err = os.WriteFile(filepath.Join(dir, name), data, 0o600)
		}
		if err != nil {
			return nil, err
		}
		kept[path] = archive{name, a.BuildID}
	}
	return kept, nil
}
