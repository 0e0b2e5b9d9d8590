package assist

import (
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"slices"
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
	listing, _ := build.ImportDir(s.Dir(path), 0) // Whatever can be read is of use.
	fset := token.NewFileSet()
	files := parseFiles(fset, listing.Dir, append(listing.GoFiles, listing.CgoFiles...), parser.SkipObjectResolution)
	if len(files) == 0 {
		return nil, err
	}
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

// parseFiles parses files at once, and leaves out those that it cannot.
func parseFiles(fset *token.FileSet, dir string, names []string, mode parser.Mode) []*ast.File {
	files := make([]*ast.File, len(names))
	var wg sync.WaitGroup
	for i, name := range names {
		wg.Go(func() {
			if file, err := parser.ParseFile(fset, filepath.Join(dir, name), nil, mode); err == nil {
				files[i] = file
			}
		})
	}
	wg.Wait()
	return slices.DeleteFunc(files, func(f *ast.File) bool { return f == nil })
}
