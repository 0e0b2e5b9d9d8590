package toolchain

import (
	"context"
	"errors"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"maps"
	"os"
)

// An Importer gives go/types the packages of a workspace. It is not safe for
// concurrent use, and neither are its packages while it imports another.
type Importer struct {
	// Context bounds the compiling of a package. If it is nil, only the packages
	// that are compiled already can be imported.
	Context context.Context
	// Fset holds the positions of the packages' objects.
	Fset *token.FileSet

	workspace  *Workspace
	generation int
	reader     types.Importer
	failed     map[string]error // under the present Context
	failedFor  context.Context
}

// ErrNotCompiled is the answer of an [Importer] without a context.
var ErrNotCompiled = errors.New("the package has not been compiled yet")

// Importer returns a new importer.
func (w *Workspace) Importer() *Importer { return &Importer{workspace: w, Fset: token.NewFileSet()} }

// Import returns a package, and compiles or even downloads it if need be.
func (i *Importer) Import(path string) (*types.Package, error) {
	w := i.workspace
	if i.failed == nil || i.failedFor != i.Context {
		i.failed, i.failedFor = map[string]error{}, i.Context
	}
	if w.file(path) == "" && path != "unsafe" {
		if i.Context == nil {
			return nil, ErrNotCompiled
		}
		if i.failed[path] == nil {
			i.failed[path] = w.load(i.Context, path)
		}
		if err := i.failed[path]; err != nil {
			return nil, err
		}
	}
	w.mu.Lock()
	generation := w.generation
	w.mu.Unlock()
	if i.reader == nil || i.generation != generation {
		i.generation = generation
		i.reader = importer.ForCompiler(i.Fset, "gc", func(path string) (io.ReadCloser, error) { return os.Open(w.file(path)) })
	}
	return i.reader.Import(path)
}

// Implicit returns the path of the package that a name means without an import, or "".
func (i *Importer) Implicit(name string) string { return i.workspace.currentKit().Implicit[name] }

// Implicit returns the paths of all the packages that need no import, by name.
func (w *Workspace) Implicit() map[string]string { return maps.Clone(w.currentKit().Implicit) }
