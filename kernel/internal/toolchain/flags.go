package toolchain

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/internal/goenv"
)

// buildFlags are those flags of go build that a session can follow.
type buildFlags struct {
	given    []string
	compiler []string // from -gcflags, for cells
	tags     string   // from -tags, for the packages that cells import
}

var (
	// valuedFlags take the next word as their value, if they have no "=".
	valuedFlags = []string{
		"gcflags", "tags", "ldflags", "asmflags", "gccgoflags", "p", "mod", "modfile", "o", "buildmode", "compiler",
		"covermode", "coverpkg", "installsuffix", "overlay", "pgo", "pkgdir", "toolexec", "C",
	}
	// idleFlags change how go build works, but not what a program does.
	idleFlags = []string{"a", "p", "v", "x", "work", "json", "mod", "modcacherw", "trimpath", "buildvcs"}
	// wholeProgramFlags would need another worker.
	wholeProgramFlags = []string{"race", "msan", "asan", "cover", "linkshared", "n"}
)

// parseFlags also returns the flags that it cannot follow.
func parseFlags(words []string) (f buildFlags, ignored []string, err error) {
	f.given = slices.DeleteFunc(slices.Clone(words), func(word string) bool { return word == "" })
	for rest := f.given; len(rest) > 0; rest = rest[1:] {
		name, value, hasValue := strings.Cut(strings.TrimLeft(rest[0], "-"), "=")
		if !strings.HasPrefix(rest[0], "-") || !slices.Contains(slices.Concat(valuedFlags, idleFlags, wholeProgramFlags), name) {
			return f, nil, fmt.Errorf("%s is not a flag of go build", rest[0])
		}
		if !hasValue && slices.Contains(valuedFlags, name) {
			rest = rest[1:]
			if len(rest) == 0 {
				return f, nil, fmt.Errorf("-%s needs a value", name)
			}
			value = rest[0]
		}
		pattern, afterPattern, _ := strings.Cut(value, "=")
		switch {
		case name == "tags":
			f.tags = strings.Join(strings.Fields(strings.ReplaceAll(value, ",", " ")), ",")
		case name == "gcflags" && (value == "" || strings.HasPrefix(value, "-")):
			f.compiler = strings.Fields(value)
		case name == "gcflags" && slices.Contains([]string{"all", "main", ".", "./..."}, pattern):
			f.compiler = strings.Fields(afterPattern)
		case !slices.Contains(idleFlags, name):
			ignored = append(ignored, "-"+name)
		}
	}
	return f, ignored, nil
}

// env returns the variable that gives the go command the tags.
func (f buildFlags) env() []string {
	if f.tags == "" {
		return nil
	}
	return []string{"GOFLAGS=" + goenv.Flags + " -tags=" + f.tags}
}

// Flags returns what [Workspace.SetFlags] was last given, and whether some of it is for the compiler of cells.
func (w *Workspace) Flags() (words []string, forCompiler bool) {
	f := w.currentFlags()
	return f.given, len(f.compiler) > 0
}

func (w *Workspace) currentFlags() buildFlags {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.flags
}

// SetFlags takes flags of go build for what is built from now on. It returns
// those that have no effect here, and the loaded packages that the others would change.
func (w *Workspace) SetFlags(ctx context.Context, words []string) (ignored, stuck []string, err error) {
	f, ignored, err := parseFlags(words)
	if err != nil {
		return nil, nil, err
	}
	// The compiler stops at -V, if it has understood all before it.
	if _, err := w.tools.tool(ctx, w.ModuleDir(), "compile", append(slices.Clone(f.compiler), "-V")...); err != nil {
		complaint, _, _ := strings.Cut(err.Error(), "\n")
		return nil, nil, fmt.Errorf("-gcflags: %s", complaint)
	}
	w.mu.Lock()
	retagged := f.tags != w.flags.tags
	w.flags = f
	w.mu.Unlock()
	if retagged {
		stuck, err = w.Reconsider(ctx)
	}
	return ignored, stuck, err
}
