package toolchain

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/janitor"
)

// tools runs one installation of Go.
type tools struct {
	config    Config // its Sources is absolute
	janitor   *janitor.Janitor
	command   string
	version   string // GOVERSION
	switching string // GOTOOLCHAIN
	os, arch  string // the worker's
	root      string // GOROOT
	dir       string // of the compiler and the linker
	cc        string
	env       []string
	settings  string // what buildVariables say
	stamp     string // of the compiler's file
}

// stamp returns a text that changes when one of the files does.
func stamp(files ...string) string {
	var b strings.Builder
	for _, file := range files {
		if info, err := os.Stat(file); err == nil {
			fmt.Fprintln(&b, file, info.Size(), info.ModTime().UnixNano())
		}
	}
	return b.String()
}

// An Error is what a tool said when it failed.
type Error struct{ Tool, Output string }

// Error returns the tool's words.
func (e *Error) Error() string { return e.Tool + ": " + e.Output }

// run returns what a command prints. Its messages also go to log, unless that is nil.
func (t *tools) run(ctx context.Context, dir string, env []string, log io.Writer, path string, args ...string) ([]byte, error) {
	var stdout, stderr bytes.Buffer
	cmd := exec.Command(path, args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, &stdout, &stderr
	cmd.Env = slices.Concat(t.env, env, []string{"PWD=" + dir})
	if log != nil {
		cmd.Stderr = io.MultiWriter(&stderr, log)
	}
	err := t.janitor.Run(ctx, cmd)
	if _, exited := errors.AsType[*exec.ExitError](err); exited {
		if said := strings.TrimSpace(stdout.String() + stderr.String()); said != "" {
			err = &Error{filepath.Base(path), said}
		}
	}
	return stdout.Bytes(), err
}

// tool runs the compiler or the linker. They are brief, and quicker without much garbage collection.
func (t *tools) tool(ctx context.Context, dir, name string, args ...string) (said []byte, err error) {
	said, err = t.run(ctx, dir, []string{"GOGC=800"}, nil, filepath.Join(t.dir, name), args...)
	if err != nil && ctx.Err() == nil && stamp(filepath.Join(t.dir, "compile")) != t.stamp {
		return nil, errors.New("the installed Go has changed since the kernel started: restart the kernel")
	}
	return said, err
}

// A listed is a package as go list describes it.
type listed struct {
	ImportPath, Name, Dir, Export, BuildID string
	Standard                               bool
	Deps                                   []string
	GoFiles, CgoFiles, SFiles, EmbedFiles  []string
	Module                                 *struct {
		Replace *struct{ Version string }
	}
	Error *struct{ Err string }
}

// list runs go list in the sources, with the flags for plugins unless args has others.
// With -trimpath, copies of the sources in different places share the go command's cache.
func (t *tools) list(ctx context.Context, env []string, log io.Writer, args ...string) (packages []listed, err error) {
	const fields = "-json=ImportPath,Name,Dir,Export,BuildID,Standard,Deps,GoFiles,CgoFiles,SFiles,EmbedFiles,Module,Error"
	out, err := t.run(ctx, t.config.Sources, env, log, t.command, append([]string{"list", "-e", "-trimpath", "-buildmode=plugin", "-gcflags=all=-dwarf=false", fields}, args...)...)
	for decoder := json.NewDecoder(bytes.NewReader(out)); err == nil && decoder.More(); {
		var p listed
		err = decoder.Decode(&p)
		packages = append(packages, p)
	}
	return packages, err
}

// archivesOf returns the archives of packages that were listed with -export.
func archivesOf(packages []listed) map[string]archive {
	archives := map[string]archive{}
	for _, p := range packages {
		if p.Export != "" {
			archives[p.ImportPath] = archive{p.Export, p.BuildID}
		}
	}
	return archives
}

// firstError returns the first fault of the packages, or nil.
func firstError(packages []listed) error {
	for _, p := range packages {
		if p.Error != nil {
			return errors.New(strings.TrimSpace(p.Error.Err))
		}
	}
	return nil
}
