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

// buildVariables are the settings of the go command that change what it builds.
var buildVariables = []string{
	"GOVERSION", "GOOS", "GOARCH", "GOAMD64", "GOARM64", "GOEXPERIMENT", "GOFIPS140",
	"CGO_CFLAGS", "CGO_CPPFLAGS", "CGO_LDFLAGS",
}

// tools runs one installation of Go.
type tools struct {
	janitor  *janitor.Janitor
	sources  string
	command  string
	root     string // GOROOT
	dir      string // of the compiler and the linker
	cc       string
	env      []string
	settings string // what buildVariables say
	stamp    string // of the compiler's file
}

func findTools(ctx context.Context, sources string, j *janitor.Janitor) (*tools, error) {
	command, err := FindGo()
	if err != nil {
		return nil, err
	}
	cc, err := FindCC()
	if err != nil {
		return nil, err
	}
	t := &tools{janitor: j, sources: sources, command: command, cc: cc}
	if strings.ContainsAny(cc, " \t") {
		t.cc = `"` + cc + `"`
	} else if words := strings.Fields(os.Getenv("CC")); len(words) > 1 {
		t.cc += " " + strings.Join(words[1:], " ")
	}
	// What the user has set for other projects must not reach these builds.
	t.env = append(os.Environ(),
		"GOWORK=off", "GO111MODULE=on", "GOFLAGS=-buildvcs=false", "GOOS=", "GOARCH=", "CGO_ENABLED=1", "CC="+t.cc,
		"GOTMPDIR="+j.Dir, "TMPDIR="+j.Dir, "GIT_TERMINAL_PROMPT=0",
		"PATH="+strings.Join(slices.Concat(filepath.SplitList(os.Getenv("PATH")), []string{filepath.Dir(cc)}, usualDirs()), ":"))
	out, err := t.run(ctx, sources, nil, nil, command, append([]string{"env", "-json", "GOROOT", "GOTOOLDIR"}, buildVariables...)...)
	if err != nil {
		return nil, err
	}
	var values map[string]string
	if err := json.Unmarshal(out, &values); err != nil {
		return nil, fmt.Errorf("go env: %w", err)
	}
	for _, name := range buildVariables {
		t.settings += name + "=" + values[name] + "\n"
		t.env = append(t.env, name+"="+values[name])
	}
	// The go command may have passed the work to a newer Go.
	t.root, t.dir = values["GOROOT"], values["GOTOOLDIR"]
	if chosen, err := exec.LookPath(filepath.Join(t.root, "bin", "go")); err == nil {
		t.command, t.env = chosen, append(t.env, "GOTOOLCHAIN=local")
	}
	t.stamp = stamp(filepath.Join(t.dir, "compile"))
	return t, nil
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
func (t *tools) tool(ctx context.Context, dir, name string, args ...string) error {
	_, err := t.run(ctx, dir, []string{"GOGC=800"}, nil, filepath.Join(t.dir, name), args...)
	if err != nil && ctx.Err() == nil && stamp(filepath.Join(t.dir, "compile")) != t.stamp {
		return errors.New("the installed Go has changed since the kernel started: restart the kernel")
	}
	return err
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
	out, err := t.run(ctx, t.sources, env, log, t.command, append([]string{"list", "-e", "-trimpath", "-buildmode=plugin", fields}, args...)...)
	for decoder := json.NewDecoder(bytes.NewReader(out)); err == nil && decoder.More(); {
		var p listed
		err = decoder.Decode(&p)
		packages = append(packages, p)
	}
	return packages, err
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
