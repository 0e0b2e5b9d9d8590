package toolchain

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"sync"

	"github.com/hasse-nt/hasse/kernel/internal/generate"
	"github.com/hasse-nt/hasse/kernel/internal/goobject"
	"github.com/hasse-nt/hasse/kernel/internal/rewrite"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
)

func importConfig(archives map[string]archive) []byte {
	var b bytes.Buffer
	for path, a := range archives {
		fmt.Fprintf(&b, "packagefile %s=%s\n", path, a.File)
	}
	return b.Bytes()
}

func (t *tools) compile(ctx context.Context, dir, path string, args ...string) error {
	return t.tool(ctx, dir, "compile", append([]string{"-p", path, "-dynlink", "-dwarf=false", "-pack", "-e", "-importcfg", "importcfg"}, args...)...)
}

func (t *tools) link(ctx context.Context, dir string, args ...string) error {
	return t.tool(ctx, dir, "link", append([]string{"-s", "-w", "-checklinkname=0", "-extld", t.cc, "-importcfg", "importcfg"}, args...)...)
}

// Build compiles and links a cell, and returns the plugin's file. It stays until
// the next build. The compiler's complaints come as an [*Error] of the tool "compile".
//
// The cell's package has the path main, like all cells'. But the runtime wants
// each plugin to have a path of its own, so a second, tiny package gives it one.
// Only that one is initialised, and with it all that the cell imports.
func (w *Workspace) Build(ctx context.Context, p generate.Plugin) (string, error) {
	for _, path := range p.Imports {
		if err := w.load(ctx, path); err != nil {
			return "", fmt.Errorf("cannot import %q: %w", path, err)
		}
	}
	w.builds++
	name, dir := fmt.Sprintf("cell%d", w.builds), filepath.Join(w.tools.janitor.Dir, "build")
	if err := errors.Join(os.RemoveAll(dir), os.Mkdir(dir, 0o700)); err != nil {
		return "", err
	}
	entry := fmt.Appendf(nil, "package main\nimport _ \"unsafe\"\nimport support %q\n", rewrite.Support)
	for _, path := range p.Imports {
		entry = fmt.Appendf(entry, "import _ %q\n", path)
	}
	entry = fmt.Appendf(entry, "//go:linkname run main.%s\nfunc run(support.Cell)\nfunc Run(c support.Cell) { run(c) }\n", p.Entry)
	for file, data := range map[string][]byte{
		"cell.go": []byte(p.Code), "entry.go": entry, "importcfg": importConfig(w.allArchives()),
	} {
		if err := os.WriteFile(filepath.Join(dir, file), data, 0o600); err != nil {
			return "", err
		}
	}

	var compiling sync.WaitGroup
	var entryErr error
	compiling.Go(func() { entryErr = w.tools.compile(ctx, dir, name, "-o", "entry.a", "entry.go") })
	err := w.tools.compile(ctx, dir, "main", "-o", "cell.x", "-linkobj", "cell.a", "cell.go")
	if compiling.Wait(); err == nil {
		err = entryErr
	}
	if err == nil {
		err = join(filepath.Join(dir, "entry.a"), filepath.Join(dir, "cell.a"))
	}
	if err != nil {
		return "", err
	}
	if err := w.tools.link(ctx, dir, "-buildmode=plugin", "-pluginpath", name, "-o", name+".so", "entry.a"); err != nil {
		return "", err
	}
	w.markLinked(p.Imports)
	return filepath.Join(dir, name+".so"), nil
}

// join adds the object in the cell's archive to the entry's, and gives its types the names that the user wrote.
func join(entryFile, cellFile string) error {
	entry, entryErr := os.ReadFile(entryFile)
	cell, cellErr := os.ReadFile(cellFile)
	if err := errors.Join(entryErr, cellErr); err != nil {
		return err
	}
	joined, err := goobject.Join(entry, cell, scope.Unmark)
	if err != nil {
		return err
	}
	return os.WriteFile(entryFile, joined, 0o600)
}
