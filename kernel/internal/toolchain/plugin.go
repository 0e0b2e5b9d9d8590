package toolchain

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/hasse-nt/hasse/internal/goenv"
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

func (t *tools) compile(ctx context.Context, dir, path string, args ...string) (said []byte, err error) {
	flags := []string{"-p", path, "-lang=" + goenv.CellLanguage(t.version), "-dynlink", "-dwarf=false", "-pack", "-e", "-importcfg", "importcfg"}
	return t.tool(ctx, dir, "compile", append(flags, args...)...)
}

// link runs the C compiler through env. The linker first tries three options that no
// cell needs, each by building a C program, but only with the command's first word. So these trials fail at once.
func (t *tools) link(ctx context.Context, dir string, args ...string) error {
	_, err := t.tool(ctx, dir, "link", append([]string{"-s", "-w", "-checklinkname=0", "-extld", "env " + t.cc, "-importcfg", "importcfg"}, args...)...)
	return err
}

// A Built is a plugin that has been linked.
type Built struct {
	File    string
	Remarks string // what the compiler has printed, as -gcflags=-m makes it
}

// Build compiles and links a cell. Its file stays until the next build. The
// compiler's complaints come as an [*Error] of the tool "compile".
func (w *Workspace) Build(ctx context.Context, p generate.Plugin) (Built, error) {
	for _, path := range p.Imports {
		if err := w.load(ctx, path); err != nil {
			return Built{}, fmt.Errorf("cannot import %q: %w", path, err)
		}
	}
	w.builds++
	name, dir := fmt.Sprintf("cell%d", w.builds), filepath.Join(w.tools.janitor.Dir, "build")
	built, err := w.tools.buildPlugin(ctx, dir, name, p, w.currentKit(), w.allArchives(), w.currentFlags().compiler)
	if err == nil {
		w.markLinked(p.Imports)
	}
	return built, err
}

// buildPlugin builds in a directory, which it empties, with a kit's archives and perhaps more.
//
// The cell's package has the path main, like all cells'. But the runtime wants
// each plugin to have a path of its own, so a second, tiny package gives it this name.
// Only that one is initialised, and with it all that the cell imports.
func (t *tools) buildPlugin(ctx context.Context, dir, name string, p generate.Plugin, k *kit, archives map[string]archive, flags []string) (Built, error) {
	if err := errors.Join(os.RemoveAll(dir), os.Mkdir(dir, 0o700)); err != nil {
		return Built{}, err
	}
	entry := fmt.Appendf(nil, "package main\nimport _ \"unsafe\"\nimport support %q\n", rewrite.Support)
	for _, path := range p.Imports {
		entry = fmt.Appendf(entry, "import _ %q\n", path)
	}
	entry = fmt.Appendf(entry, "//go:linkname run main.%s\nfunc run(support.Cell)\nfunc Run(c support.Cell) { run(c) }\n", p.Entry)
	entry = fmt.Appendf(entry, "//line /%s:1\nfunc Padding() {}\n", strings.Repeat("p", mostSourceFiles))
	for file, data := range map[string][]byte{"cell.go": []byte(p.Code), "entry.go": entry, "importcfg": importConfig(archives)} {
		if err := os.WriteFile(filepath.Join(dir, file), data, 0o600); err != nil {
			return Built{}, err
		}
	}

	var compiling sync.WaitGroup
	var entryErr error
	compiling.Go(func() { _, entryErr = t.compile(ctx, dir, name, "-o", "entry.a", "entry.go") })
	remarks, err := t.compile(ctx, dir, "main", slices.Concat(flags, []string{"-o", "cell.x", "-linkobj", "cell.a", "cell.go"})...)
	if compiling.Wait(); err == nil {
		err = entryErr
	}
	if err == nil {
		err = join(filepath.Join(dir, "entry.a"), filepath.Join(dir, "cell.a"))
	}
	if err != nil {
		return Built{}, err
	}

	args := []string{"-buildmode=plugin", "-pluginpath", name, "-o", name + ".so"}
	// Hollow archives hold no C, and reading the C library is half of the C linker's work.
	if k.Hollow && !slices.ContainsFunc(p.Imports, func(path string) bool { return k.Archives[path].File == "" }) {
		args = append(args, "-extldflags=-nostdlib")
	}
	return Built{filepath.Join(dir, name+".so"), string(remarks)}, t.link(ctx, dir, append(args, "entry.a")...)
}

// mostSourceFiles bounds the source files of all that a cell imports, among which its own are numbered.
// The runtime gives no position in a file whose number passes the length, in bytes, of the plugin's table
// of file names (see funcline1). A plugin uses few names, so one long one pads that table.
const mostSourceFiles = 1 << 15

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
