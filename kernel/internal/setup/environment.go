package setup

import (
	"context"
	"fmt"
	"go/version"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/hasse-nt/hasse/internal/bundle"
	"github.com/hasse-nt/hasse/internal/goenv"
	"github.com/hasse-nt/hasse/kernel/internal/sources"
	"github.com/hasse-nt/hasse/kernel/internal/toolchain"
)

// oldestGo is the language version in go.mod.
const oldestGo = "go1.26"

// An Environment is what a kernel builds cells with.
type Environment struct {
	Go        sources.Go // its Dir holds the module
	GoVersion string     // such as "go1.26.1"
	CacheDir  string

	moduleCache string
}

// Survey finds the go command and the cache, and unpacks the module there unless
// checkout names a copy of it. When it has been unpacked before, that takes some
// milliseconds. It adds to this process's PATH what a front end may leave out.
func Survey(ctx context.Context, checkout string) (*Environment, error) {
	extendPath()
	cache, err := openCache()
	if err != nil {
		return nil, err
	}
	command, err := toolchain.FindGo()
	if err != nil {
		return nil, err
	}
	e := &Environment{Go: sources.Go{Command: command, Dir: checkout}, CacheDir: cache}
	if checkout == "" {
		tree, err := sources.Read(bundle.Files)
		if err != nil {
			return nil, err
		}
		if e.Go.Dir, err = tree.Unpack(filepath.Join(cache, "sources")); err != nil {
			return nil, fmt.Errorf("unpacking the library: %w", err)
		}
	}
	// It is asked inside the module, where an old go command may pass the work to a newer one.
	settings, err := e.Go.Run(ctx, nil, "env", "GOVERSION", "GOROOT", "GOMODCACHE")
	if err != nil {
		return nil, err
	}
	var root string
	e.GoVersion, settings, _ = strings.Cut(settings, "\n")
	root, e.moduleCache, _ = strings.Cut(settings, "\n")
	if _, err := os.Stat(filepath.Join(root, "src", "runtime")); err != nil {
		return nil, fmt.Errorf("GOROOT is %s, which lacks Go's standard library: unset GOROOT, or install Go again", root)
	}
	if v := goenv.Language(e.GoVersion); v != "" && version.Compare(v, oldestGo) < 0 {
		return nil, fmt.Errorf("%s is %s, and Hasse needs %s or later: get it from https://go.dev/dl", command, e.GoVersion, oldestGo)
	}
	return e, nil
}

// Language returns the version of the Go language in which cells are written, such as "1.26".
func (e *Environment) Language() string {
	if e == nil {
		return strings.TrimPrefix(goenv.CellLanguage(runtime.Version()), "go")
	}
	return strings.TrimPrefix(goenv.CellLanguage(e.GoVersion), "go")
}

// extendPath appends, so that the user's own choice of tools goes first.
func extendPath() {
	dirs := filepath.SplitList(os.Getenv("PATH"))
	in, _ := Installed() // Without an installation there is nothing more to add.
	for _, dir := range append(in.ToolDirs, "/usr/bin", "/bin") {
		if !slices.Contains(dirs, dir) {
			dirs = append(dirs, dir)
		}
	}
	os.Setenv("PATH", strings.Join(dirs, string(filepath.ListSeparator)))
}

// SeedModules puts the installed third-party modules where the go command finds them with no network.
func (e *Environment) SeedModules(ctx context.Context) error {
	// An unpacked release archive has modules of its own, and no record.
	_, own, err := self()
	if err != nil {
		return err
	}
	if err := e.Go.Seed(ctx, own.Modules(), e.moduleCache); err != nil {
		return err
	}
	if in, err := Installed(); err == nil && in.Prefix != own {
		_ = e.Go.Seed(ctx, in.Prefix.Modules(), e.moduleCache) // They may be another version's.
	}
	return nil
}

// Outdated reports whether this program was built by another release of Go than
// the one that will compile the cells. Its type checker then reads another
// language, and may not understand the compiler's export data.
func (e *Environment) Outdated() bool {
	return goenv.Language(e.GoVersion) != goenv.Language(runtime.Version())
}

// Rebuilt returns this command as built by the present Go, and builds it the
// first time. It carries no sources: it must be told that they are in e.Go.Dir.
func (e *Environment) Rebuilt(ctx context.Context) (string, error) {
	if err := e.SeedModules(ctx); err != nil {
		return "", err
	}
	// Beside the sources, it is removed with them.
	binary := filepath.Join(e.Go.Dir, "_rebuilt", strings.TrimPrefix(goenv.Language(e.GoVersion), "go")+"-hasse")
	if _, err := os.Stat(binary); err == nil {
		return binary, nil
	}
	partial := fmt.Sprintf("%s.%d.%d", binary, os.Getpid(), time.Now().UnixNano())
	defer os.Remove(partial)
	if _, err := e.Go.Run(ctx, []string{"CGO_ENABLED=0"}, "build", "-trimpath", "-o", partial, "./kernel/cmd/hasse"); err != nil {
		return "", err
	}
	return binary, os.Rename(partial, binary)
}
