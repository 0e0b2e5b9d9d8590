package toolchain

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"
	modpath "golang.org/x/mod/module"

	"github.com/hasse-nt/hasse/internal/atomicfile"
)

// Other modules are added to a copy of Hasse's go.mod, and the go command reads
// it in place of the real one. Hasse thus stays the main module, so a module that
// imports nt gets the very same nt as the worker has.

// ModuleDir returns the directory of the session's go.mod.
func (w *Workspace) ModuleDir() string { return filepath.Join(w.tools.janitor.Dir, "module") }

func (w *Workspace) modFile() string { return filepath.Join(w.ModuleDir(), "go.mod") }

func (w *Workspace) copyModule() error {
	if err := os.MkdirAll(w.ModuleDir(), 0o700); err != nil {
		return err
	}
	for _, name := range []string{"go.mod", "go.sum"} {
		data, err := os.ReadFile(filepath.Join(w.tools.config.Sources, name))
		if err != nil {
			return fmt.Errorf("cannot read Hasse's sources: %w", err)
		}
		if err := os.WriteFile(filepath.Join(w.ModuleDir(), name), data, 0o600); err != nil {
			return err
		}
	}
	return nil
}

func (w *Workspace) setting() (dir string, env []string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.workDir, slices.Concat(w.env, w.flags.env())
}

func within(path, modulePath string) bool { return strings.HasPrefix(path+"/", modulePath+"/") }

// find compiles a package, which comes last in the list, and all that it imports.
// It looks in the module around the working directory, and then downloads.
func (w *Workspace) find(ctx context.Context, path string) ([]listed, error) {
	switch {
	case path == "C":
		return nil, errors.New("cells cannot use cgo; put that code in a module of your own")
	case modfile.IsDirectoryPath(path):
		return nil, errors.New("import a package by its module's path, after %require DIR")
	case modpath.CheckImportPath(path) != nil || slices.Contains([]string{"all", "std", "cmd", "tool", "work", "main"}, path):
		return nil, errors.New("that is not a package's path")
	}
	dir, env := w.setting()
	if !w.standard(path) && !within(path, module) {
		for _, root := range modulesAround(dir) {
			if local, err := readModule(root); err == nil && within(path, local.Module.Mod.Path) {
				if err := w.use(root); err != nil {
					return nil, err
				}
			}
		}
	}
	mode := "-mod=mod"
	if within(path, module) {
		mode = "-mod=readonly" // This module is not published.
	}
	packages, err := w.tools.list(ctx, env, nil, "-export", "-deps", mode, "-modfile="+w.modFile(), "--", path)
	if err != nil {
		return nil, err
	}
	if err := firstError(packages); err != nil {
		if text := err.Error(); strings.Contains(text, path+" is not in std") {
			return nil, errors.New("it is neither in the standard library nor in a module that is in use; for a module of your own, run %require DIR")
		} else if within(path, module) && strings.Contains(text, "providing package") {
			return nil, errors.New("there is no such package in Hasse")
		}
		return nil, err
	}
	if len(packages) == 0 {
		return nil, errors.New("there is no such package")
	}
	return packages, nil
}

// modulesAround returns the roots of the modules that hold dir, and of those that a go.work above it lists.
func modulesAround(dir string) (roots []string) {
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		roots = append(roots, dir)
		if data, err := os.ReadFile(filepath.Join(dir, "go.work")); err == nil {
			if work, err := modfile.ParseWork("go.work", data, nil); err == nil {
				for _, use := range work.Use {
					roots = append(roots, resolve(dir, use.Path))
				}
			}
		}
	}
	return roots
}

func resolve(dir, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(dir, path)
}

func readModule(dir string) (*modfile.File, error) {
	name := filepath.Join(dir, "go.mod")
	data, err := os.ReadFile(name)
	if err != nil {
		return nil, err
	}
	file, err := modfile.Parse(name, data, nil)
	if err == nil && file.Module == nil {
		err = fmt.Errorf("%s names no module", name)
	}
	return file, err
}

// use makes the module in a directory importable, with the replacements that it asks for.
func (w *Workspace) use(dir string) error {
	local, err := readModule(dir)
	if err != nil {
		return err
	}
	ours, err := readModule(w.ModuleDir())
	if err != nil {
		return err
	}
	path := local.Module.Mod.Path
	if path == module {
		return errors.New("that is Hasse itself; install it to use it")
	}
	_, major, _ := modpath.SplitPathVersion(path)
	version := "v0.0.0"
	if major != "" {
		version = modpath.PathMajorPrefix(major) + ".0.0"
	}
	err = errors.Join(ours.AddRequire(path, version), ours.AddReplace(path, "", dir, ""))
	for _, r := range local.Replace {
		if r.New.Version == "" {
			r.New.Path = resolve(dir, r.New.Path)
		}
		if r.Old.Path != module {
			err = errors.Join(err, ours.AddReplace(r.Old.Path, r.Old.Version, r.New.Path, r.New.Version))
		}
	}
	// The go command reads the go.mod of each version of Hasse that a module requires.
	for _, r := range local.Require {
		if r.Mod.Path == module {
			err = errors.Join(err, ours.AddReplace(module, r.Mod.Version, w.tools.config.Sources, ""))
		}
	}
	ours.Cleanup()
	data, formatErr := ours.Format()
	if err := errors.Join(err, formatErr); err != nil {
		return err
	}
	if sums, err := os.ReadFile(filepath.Join(dir, "go.sum")); err == nil {
		name := filepath.Join(w.ModuleDir(), "go.sum")
		known, _ := os.ReadFile(name)
		if err := atomicfile.Write(name, slices.Concat(known, []byte("\n"), sums), 0o600); err != nil {
			return err
		}
	}
	return atomicfile.Write(w.modFile(), data, 0o600)
}

// Require adds a module to the session: the one in a directory, or one with a
// path and perhaps a version. It returns the loaded packages that this would change.
func (w *Workspace) Require(ctx context.Context, what string) (stuck []string, err error) {
	dir, env := w.setting()
	info, statErr := os.Stat(resolve(dir, what))
	switch path, _, _ := strings.Cut(what, "@"); {
	case modfile.IsDirectoryPath(what) || statErr == nil && info.IsDir():
		err = w.use(resolve(dir, what))
	case within(path, module):
		err = errors.New("that is part of Hasse, and needs no requirement")
	default:
		_, err = w.tools.run(ctx, w.tools.config.Sources, env, nil, w.tools.command, "get", "-modfile="+w.modFile(), "--", what)
	}
	if err != nil {
		return nil, err
	}
	return w.Reconsider(ctx)
}

// Reconsider takes up changes to the session's go.mod. It returns the loaded packages that they would change.
func (w *Workspace) Reconsider(ctx context.Context) (stuck []string, err error) {
	w.Forget()
	archives, args := w.allArchives(), []string{"-export", "-mod=mod", "-modfile=" + w.modFile(), "--"}
	for _, path := range slices.Sorted(maps.Keys(archives)) {
		if !w.standard(path) && !within(path, module) {
			args = append(args, path)
		}
	}
	_, env := w.setting()
	packages, err := w.tools.list(ctx, env, nil, args...)
	w.mu.Lock()
	defer w.mu.Unlock()
	for _, p := range packages {
		if p.BuildID != archives[p.ImportPath].BuildID {
			stuck = append(stuck, p.ImportPath)
			w.outdated = w.outdated || w.extras[p.ImportPath] == nil
		}
	}
	return stuck, err
}

func (w *Workspace) standard(path string) bool {
	_, err := os.Stat(filepath.Join(w.tools.root, "src", path))
	return err == nil
}
