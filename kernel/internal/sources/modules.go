package sources

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/module"

	"github.com/hasse-nt/hasse/internal/atomicfile"
	"github.com/hasse-nt/hasse/internal/goenv"
)

// A store is a directory of third-party modules, laid out as a Go module proxy.
// An installation has one, so that it works offline whatever becomes of the
// user's module cache. The go command checks what it takes from there against go.sum.

// Go runs the go command in a copy of the module.
type Go struct {
	Command string // the path of the go command
	Dir     string // the module's root
}

// Run returns what the command prints. The variables in env are added to the
// environment, from which the user's settings for other projects are removed.
func (g Go) Run(ctx context.Context, env []string, args ...string) (string, error) {
	cmd := exec.CommandContext(ctx, g.Command, args...)
	cmd.Dir = g.Dir
	cmd.Env = slices.Concat(cmd.Environ(), goenv.Native(), env)
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w\n%s", args[0], err, bytes.TrimSpace(stderr.Bytes()))
	}
	return strings.TrimSpace(string(out)), nil
}

// FillStore copies into store every module that the library and the command
// import. It downloads those that are not in the module cache.
func (g Go) FillStore(ctx context.Context, store string) error {
	list, err := g.Run(ctx, nil, "list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}}@{{.Version}}{{end}}{{end}}",
		"./nt/...", "./kernel/cmd/hasse")
	if err != nil {
		return err
	}
	imported := slices.Compact(slices.Sorted(strings.FieldsSeq(list)))
	cache, err := g.Run(ctx, nil, "env", "GOMODCACHE")
	if err != nil {
		return err
	}
	keep := func(pathAtVersion, suffix string) error {
		name, err := proxyName(pathAtVersion)
		if err != nil {
			return err
		}
		return copyFile(filepath.Join(store, name+suffix), filepath.Join(cache, "cache", "download", name+suffix))
	}
	// A build needs no .info file, but "go mod download" does.
	for _, m := range imported {
		name, err := proxyName(m)
		if err != nil {
			return err
		}
		if err := errors.Join(keep(m, ".zip"), keep(m, ".mod")); err != nil {
			return err
		}
		_, version, _ := strings.Cut(m, "@")
		if err := atomicfile.Write(filepath.Join(store, name+".info"), fmt.Appendf(nil, "{\"Version\":%q}\n", version), 0o644); err != nil {
			return err
		}
	}
	// Importing a local module makes the go command read the go.mod of modules
	// that nothing imports. Without them only that needs the network, once.
	graph, _ := g.Run(ctx, nil, "mod", "graph")
	for _, m := range slices.Compact(slices.Sorted(strings.FieldsSeq(graph))) {
		_ = keep(m, ".mod")
	}
	return nil
}

// Seed puts into the module cache each module of store that it lacks. A store that is not there is empty.
func (g Go) Seed(ctx context.Context, store, moduleCache string) error {
	var missing []string
	err := fs.WalkDir(os.DirFS(store), ".", func(name string, _ fs.DirEntry, err error) error {
		name, isZip := strings.CutSuffix(name, ".zip")
		dir, version, ok := strings.Cut(name, "/@v/")
		if err != nil || !isZip || !ok {
			return err
		}
		if exists(filepath.Join(moduleCache, dir+"@"+version)) && exists(filepath.Join(moduleCache, "cache", "download", name+".ziphash")) {
			return nil
		}
		path, pathErr := module.UnescapePath(dir)
		version, versionErr := module.UnescapeVersion(version)
		missing = append(missing, path+"@"+version)
		return errors.Join(pathErr, versionErr)
	})
	if errors.Is(err, fs.ErrNotExist) || err == nil && len(missing) == 0 {
		return nil
	} else if err != nil {
		return err
	}
	// A comma would end the entry in GOPROXY.
	proxy := strings.ReplaceAll((&url.URL{Scheme: "file", Path: store}).String(), ",", "%2C")
	offline := []string{"GOPROXY=" + proxy, "GONOPROXY=none", "GOSUMDB=off"}
	if _, err := g.Run(ctx, offline, append([]string{"mod", "download"}, missing...)...); err != nil {
		return fmt.Errorf("unpacking the modules in %s: %w", store, err)
	}
	_, _ = g.Run(ctx, offline, "mod", "graph") // Takes the other go.mod files, if they are there.
	return nil
}

// proxyName returns the path of a module's files in a proxy, without their suffix.
func proxyName(pathAtVersion string) (string, error) {
	path, version, _ := strings.Cut(pathAtVersion, "@")
	path, pathErr := module.EscapePath(path)
	version, versionErr := module.EscapeVersion(version)
	return filepath.Join(path, "@v", version), errors.Join(pathErr, versionErr)
}

func copyFile(to, from string) error {
	data, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(to), 0o755); err != nil {
		return err
	}
	return atomicfile.Write(to, data, 0o644)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
