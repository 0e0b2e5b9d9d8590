package toolchain

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/sys/cpu"

	"github.com/hasse-nt/hasse/internal/goenv"
	"github.com/hasse-nt/hasse/kernel/internal/janitor"
)

// buildVariables are the settings of the go command that change what it builds.
var buildVariables = []string{
	"GOVERSION", "GOOS", "GOARCH", "GOAMD64", "GOARM64", "GOEXPERIMENT",
	"CGO_CFLAGS", "CGO_CPPFLAGS", "CGO_LDFLAGS",
}

// targetDefaults has Go's defaults for the settings that describe a target. None
// is empty, since the go command would then take what "go env -w" stored.
var targetDefaults = map[string]string{
	"GOAMD64": "v1", "GOARM64": "v8.0", "CGO_CFLAGS": "-O2 -g", "CGO_CPPFLAGS": " ", "CGO_LDFLAGS": "-O2 -g",
}

// An Emulation has a worker built for another processor, and run by an emulator.
type Emulation struct {
	Arch     string   // as GOARCH
	CC       string   // the path of a C compiler for it
	Emulator []string // the command, to which a program and its arguments are added
}

// findTools returns the Go that the user's go command selects, given some more variables.
func findTools(ctx context.Context, c Config, j *janitor.Janitor, choice ...string) (*tools, error) {
	command, err := FindGo()
	if err != nil {
		return nil, err
	}
	cc, err := FindCC()
	if err != nil {
		return nil, err
	}
	t := &tools{config: c, janitor: j, command: command, cc: cc}
	if c.Emulation != nil {
		t.cc = c.Emulation.CC
	} else if strings.ContainsAny(cc, " \t") {
		t.cc = `"` + cc + `"`
	} else if words := strings.Fields(chosenCC()); len(words) > 1 {
		t.cc += " " + strings.Join(words[1:], " ")
	}
	t.env = slices.Concat(os.Environ(), goenv.Native(), []string{
		"CGO_ENABLED=1", "CC=" + t.cc, "GOTMPDIR=" + j.Dir, "TMPDIR=" + j.Dir, "GIT_TERMINAL_PROMPT=0",
		"PATH=" + strings.Join(slices.Concat(filepath.SplitList(os.Getenv("PATH")), []string{filepath.Dir(cc)}, usualDirs()), ":"),
	})

	// The user's own target tells whom the other settings are meant for.
	asked := append([]string{"env", "-json", "GOROOT", "GOTOOLDIR", "GOTOOLCHAIN", "GOHOSTOS", "GOHOSTARCH"}, buildVariables...)
	for _, name := range buildVariables {
		choice = append(choice, name+"="+os.Getenv(name))
	}
	out, err := t.run(ctx, c.Sources, choice, nil, command, asked...)
	if err != nil {
		return nil, err
	}
	var values map[string]string
	if err := json.Unmarshal(out, &values); err != nil {
		return nil, fmt.Errorf("go env: %w", err)
	}
	t.os, t.arch = values["GOHOSTOS"], values["GOHOSTARCH"]
	if c.Emulation != nil {
		t.arch = c.Emulation.Arch
	}
	retarget(values, t.os, t.arch)
	for _, name := range buildVariables {
		t.settings += name + "=" + strings.TrimSpace(values[name]) + "\n"
		t.env = append(t.env, name+"="+values[name])
	}

	// The go command may have passed the work to another Go.
	t.version, t.switching, t.root, t.dir = values["GOVERSION"], values["GOTOOLCHAIN"], values["GOROOT"], values["GOTOOLDIR"]
	if chosen, err := exec.LookPath(filepath.Join(t.root, "bin", "go")); err == nil {
		t.command, t.env = chosen, append(t.env, "GOTOOLCHAIN=local", "GOROOT="+t.root)
	}
	t.stamp = stamp(filepath.Join(t.dir, "compile"))
	return t, nil
}

// retarget changes the settings that are meant for another machine than the worker's.
func retarget(values map[string]string, system, arch string) {
	if values["GOOS"] != system || values["GOARCH"] != arch {
		maps.Copy(values, targetDefaults)
	}
	values["GOOS"], values["GOARCH"] = system, arch
	if level := values["GOAMD64"]; level == "v4" && !cpu.X86.HasAVX512VL || level == "v3" && !cpu.X86.HasAVX2 {
		values["GOAMD64"] = targetDefaults["GOAMD64"]
	}
	// A static program cannot load plugins.
	if flags := strings.Fields(values["CGO_LDFLAGS"]); slices.ContainsFunc(flags, isStatic) {
		values["CGO_LDFLAGS"] = strings.Join(slices.DeleteFunc(flags, isStatic), " ") + " "
	}
}

func isStatic(flag string) bool {
	return flag == "-static" || flag == "--static" || flag == "-static-pie"
}
