package standalone

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/cell"
	"github.com/hasse-nt/hasse/kernel/internal/check"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
	"github.com/hasse-nt/hasse/kernel/internal/watch"
)

// A program cannot import these packages, so it gets a copy of each function that it calls.
const (
	helpersPath = module + "/kernel/internal/standalone/helpers"
	exactPath   = watch.Exact
)

func isCopied(importPath string) bool { return importPath == helpersPath || importPath == exactPath }

// copies holds the functions that are to be copied, by package and name.
type copies map[string]map[string]scope.ID

// copyOf returns the program's copy of a function: Succeeded is succeeded there, and exact.Float is exactFloat.
func (p *program) copyOf(importPath, name string) scope.ID {
	if p.copies == nil {
		p.copies = copies{helpersPath: {}, exactPath: {}}
	}
	if p.copies[importPath][name] == 0 {
		ours := strings.ToLower(name[:1]) + name[1:]
		if importPath != helpersPath {
			ours = path.Base(importPath) + strings.ToUpper(name[:1]) + name[1:]
		}
		p.copies[importPath][name] = p.invent(scope.Func, ours, 0)
	}
	return p.copies[importPath][name]
}

// copyHelpers returns the copies that the cells need, and those that these need.
func (p *program) copyHelpers() (*part, error) {
	all := &part{}
	for i, importPath := range []string{exactPath, helpersPath} {
		if len(p.copies[importPath]) == 0 {
			continue
		}
		decls, err := p.copyPackage(importPath, copySerial+i)
		if err != nil {
			return nil, fmt.Errorf("cannot copy %s: %w", importPath, err)
		}
		all.decls = append(all.decls, decls...)
	}
	if all.decls != nil {
		all.prose = comment("In a notebook, the kernel does the work of the functions below.") + "\n"
	}
	return all, nil
}

// copySerial keeps the entities of a copied package apart from those of every cell.
const copySerial = 1 << 30

var packageClause = regexp.MustCompile(`(?m)^package \w+$`)

// copyPackage reads a package of functions as a cell, and returns those that are wanted.
func (p *program) copyPackage(importPath string, serial int) ([]*declaration, error) {
	dir := os.DirFS(p.packages.SourceDir(importPath))
	files, _ := fs.Glob(dir, "*.go") // The pattern is well formed.
	source := &cell.Source{Serial: serial}
	for _, name := range slices.DeleteFunc(files, func(name string) bool { return strings.HasSuffix(name, "_test.go") }) {
		text, err := fs.ReadFile(dir, name)
		if err != nil {
			return nil, err
		}
		source.Code += packageClause.Split(string(text), 2)[1]
	}
	parsed, err := cell.Parse(source)
	if err != nil {
		return nil, err
	}
	checked, err := check.Cell(&scope.Scope{}, p.packages, parsed)
	if err != nil {
		return nil, err
	}
	library := newProgram(p.packages)
	library.imports = p.imports
	library.add(checked, 1)

	var roots []scope.ID
	for name := range p.copies[importPath] {
		e := checked.Scope.Lookup(name)
		if e == nil {
			return nil, fmt.Errorf("it has no function %s", name)
		}
		roots = append(roots, e.ID)
	}
	var wanted []*declaration
	for _, e := range checked.Scope.Reach(roots, (*scope.Entity).Uses) {
		d := library.things[e.ID].versions[0]
		d.before = strings.Replace(d.before, "// "+e.Name, "// "+p.things[p.copyOf(importPath, e.Name)].Name, 1)
		for i, part := range d.text {
			if part.Ref != 0 {
				d.text[i].Ref = p.copyOf(importPath, part.Code)
			}
		}
		wanted = append(wanted, d)
	}
	return wanted, nil
}
