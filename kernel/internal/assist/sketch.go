package assist

import (
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
)

// A Sketcher imports packages without compiling or downloading any. One that is
// not compiled yet is sketched from the declarations in its source, which takes
// milliseconds where compiling can take a minute. It is not safe for concurrent use.
type Sketcher struct {
	Compiled types.Importer           // fails at once for a package that is not compiled
	Dir      func(path string) string // finds a package's source
	// Deep sketches what a package imports too. Otherwise the types that it takes from there stay unknown.
	Deep bool

	sketches map[string]*types.Package
}

// Import returns the compiled package, or else its sketch.
func (s *Sketcher) Import(path string) (*types.Package, error) {
	pkg, err := s.Compiled.Import(path)
	if err == nil {
		return pkg, nil
	}
	if pkg := s.sketches[path]; pkg != nil {
		return pkg, nil
	}
	fset := token.NewFileSet()
	files := parseFiles(sourcesIn(s.Dir(path)), func(name string) (*ast.File, error) {
		source, err := os.ReadFile(name)
		if err != nil {
			return nil, err
		}
		if file, err := parser.ParseFile(fset, name, withoutBodies(source), parser.SkipObjectResolution); err == nil {
			return file, nil
		}
		return parser.ParseFile(fset, name, source, parser.SkipObjectResolution)
	})
	if len(files) == 0 {
		return nil, err
	}
	keepSurface(files)
	config := types.Config{Importer: s.Compiled, IgnoreFuncBodies: true, FakeImportC: true, Error: func(error) {}}
	if s.Deep {
		config.Importer = s
	}
	pkg, _ = config.Check(path, fset, files, nil)
	if s.sketches == nil {
		s.sketches = map[string]*types.Package{}
	}
	s.sketches[path] = pkg
	return pkg, nil
}

// sourcesIn returns the paths of the files that make the package in dir on this system.
func sourcesIn(dir string) (paths []string) {
	here := build.Default // It follows the environment, which may be set up for another platform.
	here.GOOS, here.GOARCH = runtime.GOOS, runtime.GOARCH
	entries, _ := os.ReadDir(dir) // Whatever can be read is of use.
	for _, entry := range entries {
		if name := entry.Name(); strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go") {
			if builds, _ := here.MatchFile(dir, name); builds {
				paths = append(paths, filepath.Join(dir, name))
			}
		}
	}
	return paths
}

func isStandard(path string) bool {
	host, _, _ := strings.Cut(path, "/")
	return !strings.Contains(host, ".")
}

// parseFiles parses files at once, and leaves out those that it cannot.
func parseFiles(names []string, parse func(name string) (*ast.File, error)) []*ast.File {
	files := make([]*ast.File, len(names))
	var wg sync.WaitGroup
	for i, name := range names {
		wg.Go(func() {
			if file, err := parse(name); err == nil {
				files[i] = file
			}
		})
	}
	wg.Wait()
	return slices.DeleteFunc(files, func(f *ast.File) bool { return f == nil })
}
