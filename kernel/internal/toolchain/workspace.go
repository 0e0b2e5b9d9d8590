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
	"sync"

	"github.com/hasse-nt/hasse/kernel/internal/janitor"
)

// A Workspace builds for one session. Its importers may be used from any
// goroutine, and its other methods from one at a time.
type Workspace struct {
	// Substitution says why cells are compiled with another Go than the user's, if they are.
	Substitution string

	tools  *tools
	kits   string // the directory of the cache
	builds int

	mu         sync.Mutex
	kit        *kit
	extras     map[string]*extra // the packages beyond the kit's
	generation int               // counts the times that packages have been forgotten
	workDir    string
	env        []string
	flags      buildFlags
	outdated   bool // some module needs other versions than the kit has
}

// An extra is a package in the go command's cache.
type extra struct {
	listed
	files  []string // if the user can edit them
	stamp  string
	linked bool // the worker has it, for good
}

// Open returns a workspace in the janitor's folder. If the cache lacks a worker, it builds one.
func Open(ctx context.Context, c Config, j *janitor.Janitor, progress Progress) (*Workspace, error) {
	var err error
	c.Sources, err = filepath.Abs(c.Sources)
	if err != nil {
		return nil, err
	}
	w := &Workspace{extras: map[string]*extra{}}
	w.kits, err = c.dir("kits")
	if err != nil {
		return nil, err
	}
	w.tools, err = findTools(ctx, c, j)
	if err != nil {
		return nil, err
	}
	if err := w.copyModule(); err != nil {
		return nil, err
	}
	if err := w.openFitKit(ctx, progress); err != nil {
		return nil, err
	}
	w.workDir, _ = os.Getwd()
	return w, nil
}

// Worker returns the path of the worker's program.
func (w *Workspace) Worker() string { return w.currentKit().worker() }

// GoDir returns the directory of the go command.
func (w *Workspace) GoDir() string { return filepath.Dir(w.tools.command) }

func (w *Workspace) currentKit() *kit {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.kit
}

// Follow sets the session's working directory, in whose module imports are
// looked for, and the variables that it has set, such as GOPROXY.
func (w *Workspace) Follow(dir string, env []string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.workDir = dir
	w.env = slices.DeleteFunc(slices.Clone(env), func(setting string) bool {
		name, _, _ := strings.Cut(strings.ToUpper(setting), "=")
		return !strings.HasSuffix(name, "PROXY") && !slices.Contains([]string{"GOPRIVATE", "GOSUMDB", "GONOSUMDB", "GOINSECURE", "GOAUTH"}, name)
	})
}

// Restart forgets what the last worker had loaded. If the session's modules
// or tags change the worker's own packages, it builds another worker.
func (w *Workspace) Restart(ctx context.Context, progress Progress) error {
	w.mu.Lock()
	outdated := w.outdated
	for _, e := range w.extras {
		e.linked = false
	}
	w.mu.Unlock()
	if w.Forget(); !outdated {
		return nil
	}
	tagged, tags := *w.tools, w.currentFlags().env()
	tagged.env, tagged.settings = slices.Concat(tagged.env, tags), tagged.settings+strings.Join(tags, "")
	k, err := tagged.openKit(ctx, w.kits, w.modFile(), progress)
	if err != nil {
		return err
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	w.kit.lock.Close()
	w.kit, w.outdated = k, false
	w.generation++
	return nil
}

// Forget makes the packages of modules that the worker has not loaded be read again when they are next imported.
func (w *Workspace) Forget() {
	w.mu.Lock()
	defer w.mu.Unlock()
	before := len(w.extras)
	if maps.DeleteFunc(w.extras, func(_ string, e *extra) bool { return !e.linked && !e.Standard }); len(w.extras) != before {
		w.generation++
	}
}

// Edited looks for changes to the user's own packages. It takes up those that it
// can, and returns the packages that the worker has loaded in an earlier form.
func (w *Workspace) Edited() (stuck []string) {
	w.mu.Lock()
	changed := false
	for path, e := range w.extras {
		if now := stamp(e.files...); now != e.stamp {
			if e.stamp, changed = now, true; e.linked {
				stuck = append(stuck, path)
			}
		}
	}
	w.mu.Unlock()
	if changed {
		w.Forget()
	}
	slices.Sort(stuck)
	return stuck
}

// Close lets the cache drop the worker.
func (w *Workspace) Close() error { return w.currentKit().lock.Close() }

func (w *Workspace) allArchives() map[string]archive {
	w.mu.Lock()
	defer w.mu.Unlock()
	all := maps.Clone(w.kit.Archives)
	for path, e := range w.extras {
		all[path] = archive{e.Export, e.BuildID}
	}
	return all
}

// file returns the archive of a package that has been loaded, or "".
func (w *Workspace) file(path string) string {
	w.mu.Lock()
	defer w.mu.Unlock()
	if e := w.extras[path]; e != nil {
		return e.Export
	}
	return w.kit.Archives[path].File
}

// SourceDir returns the directory of a package that has been imported, or of one of the standard library or Hasse.
func (w *Workspace) SourceDir(path string) string {
	w.mu.Lock()
	defer w.mu.Unlock()
	if e := w.extras[path]; e != nil {
		return e.Dir
	}
	if rest, ok := strings.CutPrefix(path, module+"/"); ok {
		return filepath.Join(w.tools.config.Sources, rest)
	}
	return filepath.Join(w.tools.root, "src", path)
}

func (w *Workspace) markLinked(paths []string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	for _, path := range paths {
		if e := w.extras[path]; e != nil {
			e.linked = true
			for _, dependency := range e.Deps {
				if d := w.extras[dependency]; d != nil {
					d.linked = true
				}
			}
		}
	}
}

// load makes sure that a package and all that it imports are compiled.
func (w *Workspace) load(ctx context.Context, path string) error {
	if _, err := os.Stat(w.file(path)); err == nil || path == "unsafe" {
		return nil
	}
	packages, err := w.find(ctx, path)
	if err != nil {
		return err
	}
	if packages[len(packages)-1].Name == "main" {
		return errors.New("it is a program, not a library")
	}
	return w.add(packages)
}

func (w *Workspace) add(packages []listed) error {
	w.mu.Lock()
	defer w.mu.Unlock()
	const advice = "run %%reset, which loses the session's values, and then run the cells again"
	for _, p := range packages {
		if a, ok := w.kit.Archives[p.ImportPath]; ok && a.BuildID != p.BuildID {
			w.outdated = true
			return fmt.Errorf("it needs another version of %s than the worker was built with: "+advice, p.ImportPath)
		}
		if e := w.extras[p.ImportPath]; e != nil && e.linked && e.BuildID != p.BuildID {
			return fmt.Errorf("it needs another version of %s than the one that is loaded: "+advice, p.ImportPath)
		}
	}
	for _, p := range packages {
		if _, ok := w.kit.Archives[p.ImportPath]; ok || p.Export == "" {
			continue
		}
		old, e := w.extras[p.ImportPath], &extra{listed: p}
		if p.Module != nil && p.Module.Replace != nil && p.Module.Replace.Version == "" {
			e.files = []string{p.Dir}
			for _, name := range slices.Concat(p.GoFiles, p.CgoFiles, p.SFiles, p.EmbedFiles) {
				e.files = append(e.files, filepath.Join(p.Dir, name))
			}
		}
		e.stamp, e.linked, w.extras[p.ImportPath] = stamp(e.files...), old != nil && old.linked, e
	}
	return nil
}
