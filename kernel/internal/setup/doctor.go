package setup

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"golang.org/x/sys/unix"

	"github.com/hasse-nt/hasse/kernel/internal/client"
	"github.com/hasse-nt/hasse/kernel/internal/lab"
	"github.com/hasse-nt/hasse/kernel/internal/paths"
	"github.com/hasse-nt/hasse/kernel/internal/toolchain"
)

// enoughSpace holds a worker and a long session's plugins.
const enoughSpace = 500 << 20

// A note is a finding that does not keep Hasse from working.
type note struct{ error }

func notef(format string, args ...any) error { return note{fmt.Errorf(format, args...)} }

// Doctor checks all that a kernel depends on, and writes a line for each thing,
// with a remedy where it is wrong. It reports whether there was no fault.
func Doctor(ctx context.Context, w io.Writer) (healthy bool) {
	faults := 0
	report := func(what, finding string, err error) {
		verdict := "ok"
		if _, mild := errors.AsType[note](err); mild {
			verdict, finding = "note", err.Error()
		} else if err != nil {
			verdict, finding = "FAULT", err.Error()
			faults++
		}
		fmt.Fprintf(w, "%-6s %-16s %s\n", verdict, what, strings.ReplaceAll(strings.TrimSpace(finding), "\n", "\n"+strings.Repeat(" ", 24)))
	}
	check := func(what string, examine func() (string, error)) {
		finding, err := examine()
		report(what, finding, err)
	}

	env, err := Survey(ctx, "")
	if err != nil {
		report("Go and cache", "", err)
	} else {
		check("Go", env.checkGo)
		check("cache", env.checkCache)
	}
	check("C compiler", func() (string, error) { return checkCompiler(ctx) })
	check("temporary files", checkTemporary)
	if env != nil {
		check("modules", func() (string, error) { return env.checkModules(ctx) })
	}
	if faults == 0 {
		check("self-test", func() (string, error) { return env.checkKit(ctx) })
	}
	if faults == 0 {
		check("kernel", func() (string, error) { return checkKernel(ctx) })
	}
	environment, _ := LabEnvironment() // With no home, there is no private JupyterLab to find.
	frontEnd, broken := lab.Find(ctx, environment)
	in, err := Installed()
	if report("installation", string(in.Prefix), err); err == nil {
		check("kernelspec", func() (string, error) { return in.checkSpec(searchOrder(ctx, frontEnd, environment)) })
		check("command", in.checkCommand)
	}
	check("Jupyter", func() (string, error) { return checkJupyter(frontEnd, broken) })
	return faults == 0
}

func (e *Environment) checkGo() (string, error) {
	if e.Outdated() {
		return "", notef("%s is %s, not the release that built Hasse.\nThe kernel rebuilds itself for it, so its first start is slow.", e.Go.Command, e.GoVersion)
	}
	return e.GoVersion + ", " + e.Go.Command, nil
}

// checkCache wants a place from which code can run.
func (e *Environment) checkCache() (string, error) {
	probe, err := os.MkdirTemp(e.CacheDir, "doctor-")
	if err == nil {
		defer os.RemoveAll(probe)
		err = os.WriteFile(filepath.Join(probe, "run"), []byte("#!/bin/sh\n"), 0o700)
	}
	if err != nil {
		return "", fmt.Errorf("%w.\nSet HASSE_CACHE to a directory that can be written", err)
	}
	if err := exec.Command(filepath.Join(probe, "run")).Run(); errors.Is(err, fs.ErrPermission) {
		return "", fmt.Errorf("no program can run from %s, which is mounted noexec.\nSet HASSE_CACHE to a directory elsewhere", e.CacheDir)
	}
	var disk unix.Statfs_t
	if unix.Statfs(e.CacheDir, &disk) == nil && float64(disk.Bavail)*float64(disk.Bsize) < enoughSpace {
		return "", notef("%s has under %d MB free.\nMake room, or set HASSE_CACHE to a directory elsewhere.", e.CacheDir, enoughSpace>>20)
	}
	return e.CacheDir, nil
}

func checkTemporary() (string, error) {
	probe, err := os.MkdirTemp("", "hasse-doctor-")
	if err != nil {
		return "", fmt.Errorf("%w.\nSet TMPDIR to a directory that can be written", err)
	}
	return os.TempDir(), os.Remove(probe)
}

func checkCompiler(ctx context.Context) (string, error) {
	compiler, err := toolchain.FindCC()
	if err != nil {
		return "", err
	}
	cmd := exec.CommandContext(ctx, compiler, "-x", "c", "-o", os.DevNull, "-")
	cmd.Stdin = strings.NewReader("#include <dlfcn.h>\n#include <pthread.h>\n#include <stdlib.h>\nint main(void) { return 0; }\n")
	if out, err := cmd.CombinedOutput(); err != nil {
		return "", fmt.Errorf("%s cannot build a program: %s\nInstall the C library's headers: \"apt install build-essential\", \"dnf install glibc-devel\" or \"xcode-select --install\"",
			compiler, strings.TrimSpace(fmt.Sprintf("%v\n%s", err, out)))
	}
	return compiler, nil
}

func (e *Environment) checkModules(ctx context.Context) (string, error) {
	err := e.SeedModules(ctx)
	if err == nil {
		_, err = e.Go.Run(ctx, []string{"GOPROXY=off"}, "list", "-deps", "./nt/plot")
	}
	if err != nil {
		return "", fmt.Errorf("%w\nRun \"hasse install\" with the network on", err)
	}
	return "all that cells import is here", nil
}

// checkKit builds the worker, unless the cache has one that has passed its self-test.
func (e *Environment) checkKit(ctx context.Context) (string, error) {
	if e.Outdated() {
		return "left to the rebuilt kernel", nil
	}
	substitution, err := toolchain.Warm(ctx, toolchain.Config{Sources: e.Go.Dir, CacheDir: e.CacheDir}, nil)
	if substitution != "" {
		return "", notef("%s", substitution)
	}
	return "all that Hasse assumes of " + e.GoVersion + " holds", err
}

// checkKernel runs a cell that must be compiled, and that calls the library.
func checkKernel(ctx context.Context) (string, error) {
	k, err := client.Start(ctx, client.Options{})
	if err != nil {
		return "", err
	}
	defer k.Close()
	result, err := k.Execute(ctx, "func order() *big.Int { return nt.EllipticCurve(nt.GF(5), 1, 1).Order() }\nfmt.Print(order())")
	if err != nil {
		return "", err
	}
	if lines := strings.Split(result.Text(), "\n"); lines[len(lines)-1] != "9" { // A note may come first.
		return "", fmt.Errorf("a cell that should print 9 gave:\n%s", result.Text())
	}
	return "starts, and compiles and runs a cell", nil
}

// searchOrder returns where a Jupyter that the user starts looks for kernels. Only its own Python knows for sure.
func searchOrder(ctx context.Context, frontEnd []string, private string) []string {
	if frontEnd != nil && filepath.Dir(frontEnd[0]) != filepath.Join(private, "bin") {
		if dirs := lab.DataPath(ctx, frontEnd); dirs != nil {
			return dirs
		}
	}
	return jupyterPath()
}

func (in Installation) checkSpec(searched []string) (string, error) {
	for _, dir := range append(searched, in.JupyterData) {
		command, err := specCommand(dir)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			continue
		case err != nil:
			return "", fmt.Errorf("%w.\nInstall again", err)
		case unix.Access(command, unix.X_OK) != nil:
			return "", fmt.Errorf("%s starts %s, which is gone.\nRemove that folder, or install again", specDir(dir), command)
		case !paths.Same(command, in.Prefix.Binary()):
			return "", notef("Jupyter finds %s first, which starts another Hasse: %s.\n\"hasse lab\" uses this one.", specDir(dir), command)
		case !holdsDir(searched, dir):
			return "", notef("%s is not among Jupyter's usual places.\nUse \"hasse lab\", or set JUPYTER_PATH=%s", specDir(dir), lab.Quote(dir))
		}
		return specDir(dir), nil
	}
	return "", fmt.Errorf("%s is missing.\nInstall again", specDir(in.JupyterData))
}

func (in Installation) checkCommand() (string, error) {
	if !in.onPath() {
		return "", notef("typing \"hasse\" does not start %s.\nPut %s early on your PATH.", in.Prefix.Binary(), filepath.Dir(in.Prefix.Binary()))
	}
	return in.Prefix.Binary(), nil
}

func checkJupyter(frontEnd []string, broken []error) (string, error) {
	switch {
	case frontEnd != nil && broken != nil:
		return "", notef("%w.\n\"hasse lab\" uses %s.", errors.Join(broken...), lab.Quote(frontEnd...))
	case frontEnd != nil:
		return lab.Quote(frontEnd...), nil
	case broken != nil:
		return "", fmt.Errorf("%w.\nRun \"hasse lab\", which offers to install JupyterLab anew", errors.Join(broken...))
	}
	return "", notef("neither JupyterLab nor Jupyter Notebook is installed.\n\"hasse lab\" offers to install it; \"hasse run\" needs neither.")
}
