package setup

import (
	"context"
	"debug/buildinfo"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"github.com/hasse-nt/hasse/internal/bundle"
	"github.com/hasse-nt/hasse/kernel/internal/lab"
	"github.com/hasse-nt/hasse/kernel/internal/paths"
	"github.com/hasse-nt/hasse/kernel/internal/toolchain"
)

// Tour is the notebook to read first.
const Tour = "00-tour.ipynb"

const (
	tourPage    = "00-tour.html"
	commandPath = "github.com/hasse-nt/hasse/kernel/cmd/hasse"
)

// InstallOptions say where to install and how to report.
type InstallOptions struct {
	Prefix   string // if empty, this user's own, and the kernel goes where the user's Jupyter looks
	Quick    bool   // neither warm the build cache nor run the tour
	Log      io.Writer
	Terminal bool // Log can rewrite a line
}

// Install copies this executable and the modules that it needs under a prefix,
// registers the kernel, warms the build cache, and proves the result by running the tour.
func Install(ctx context.Context, opts InstallOptions) error {
	in, err := plan(opts.Prefix)
	if err != nil {
		return err
	}
	env, err := Survey(ctx, "")
	if err != nil {
		return err
	}
	compiler, err := toolchain.FindCC()
	if err != nil {
		return err
	}
	in.ToolDirs = slices.Compact([]string{filepath.Dir(env.Go.Command), filepath.Dir(compiler)})
	if err := env.SeedModules(ctx); err != nil {
		return err
	}
	if err := in.write(ctx, env); errors.Is(err, fs.ErrPermission) {
		return fmt.Errorf("%w\nWithout --prefix, Hasse installs for you alone, under ~/.local", err)
	} else if err != nil {
		return err
	}
	fmt.Fprintf(opts.Log, "Installed %s\nRegistered the kernel \"Go (Hasse)\" in %s\n", in.Prefix.Binary(), specDir(in.JupyterData))

	if !opts.Quick {
		if err := warm(ctx, env, opts); err != nil {
			return err
		}
		fmt.Fprintln(opts.Log, "Running the tour through the kernel…")
		if err := in.runTour(ctx); err != nil {
			return fmt.Errorf("the tour failed (\"hasse doctor\" may say why): %w", err)
		}
		fmt.Fprintf(opts.Log, "\nHasse works. The tour's results are in\n\n    %s\n", filepath.Join(in.Prefix.tour(), tourPage))
	}
	in.printNextSteps(opts.Log)
	return nil
}

// plan chooses the directories, and refuses to overwrite another program called hasse.
func plan(prefix string) (in Installation, err error) {
	in.Format = recordFormat
	if prefix == "" {
		if in.Prefix, err = userPrefix(); err == nil {
			in.JupyterData, err = userJupyterData()
		}
	} else {
		prefix, err = filepath.Abs(prefix)
		in.Prefix, in.JupyterData = Prefix(prefix), filepath.Join(prefix, "share", "jupyter")
	}
	if err != nil {
		return in, fmt.Errorf("%w: give --prefix", err)
	}
	if _, err := os.Stat(in.Prefix.Binary()); err == nil && !installed(in.Prefix) {
		if info, err := buildinfo.ReadFile(in.Prefix.Binary()); err != nil || info.Path != commandPath {
			return in, fmt.Errorf("%s is another program: remove it, or give another --prefix", in.Prefix.Binary())
		}
	}
	return in, nil
}

// write registers the kernel last, so that Jupyter never sees half an installation.
func (in Installation) write(ctx context.Context, env *Environment) error {
	path, _, err := self()
	if err != nil {
		return err
	}
	binary, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if err := in.writeModules(ctx, env); err != nil {
		return err
	}
	// The record names one kernelspec, so one that it named before would outlive an uninstall.
	if old, err := in.Prefix.Installation(); err == nil && !paths.Same(old.JupyterData, in.JupyterData) {
		if command, _ := specCommand(old.JupyterData); paths.Same(command, in.Prefix.Binary()) {
			for _, name := range []string{specFile, logoFile, ""} {
				os.Remove(filepath.Join(specDir(old.JupyterData), name))
			}
		}
	}
	if err := writeJSON(in.Prefix.recordFile(), in); err != nil {
		return err
	}
	if err := writeFile(in.Prefix.Binary(), binary, 0o755); err != nil {
		return err
	}
	return writeKernelSpec(in.JupyterData, in.Prefix.Binary())
}

// writeModules replaces the store, so that it keeps no module of an earlier version.
func (in Installation) writeModules(ctx context.Context, env *Environment) error {
	if err := os.MkdirAll(in.Prefix.data(""), 0o755); err != nil {
		return err
	}
	stage, err := os.MkdirTemp(in.Prefix.data(""), ".modules-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(stage)
	if err := env.Go.FillStore(ctx, filepath.Join(stage, "new")); err != nil {
		return err
	}
	if err := os.Rename(in.Prefix.Modules(), filepath.Join(stage, "old")); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return os.Rename(filepath.Join(stage, "new"), in.Prefix.Modules())
}

func warm(ctx context.Context, env *Environment, opts InstallOptions) error {
	// This program cannot read what another release of Go compiles. The tour's kernel will do that work.
	if env.Outdated() {
		fmt.Fprintf(opts.Log, "Rebuilding the kernel for %s…\n", env.GoVersion)
		_, err := env.Rebuilt(ctx)
		return err
	}
	const label = "Compiling the library"
	fmt.Fprint(opts.Log, label, "…")
	start, tenths := time.Now(), 0
	substitution, err := toolchain.Warm(ctx, toolchain.Config{Sources: env.Go.Dir, CacheDir: env.CacheDir}, func(done, total int) {
		if opts.Terminal {
			fmt.Fprintf(opts.Log, "\r%s… %d%%", label, 100*done/max(total, 1))
		} else if now := 10 * done / max(total, 1); now > tenths {
			tenths = now
			fmt.Fprintf(opts.Log, " %d%%", 10*now)
		}
	})
	fmt.Fprintf(opts.Log, " (%.0f s)\n", time.Since(start).Seconds())
	if substitution != "" {
		fmt.Fprintln(opts.Log, substitution)
	}
	return err
}

func (in Installation) runTour(ctx context.Context) error {
	tour, err := fs.ReadFile(bundle.Files, "notebooks/"+Tour)
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "hasse-tour-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	if err := os.WriteFile(filepath.Join(dir, Tour), tour, 0o600); err != nil {
		return err
	}
	run := exec.CommandContext(ctx, in.Prefix.Binary(), "run", Tour, "--out", "out", "--html")
	run.Dir = dir
	if log, err := run.CombinedOutput(); err != nil {
		return fmt.Errorf("%w\n%s", err, log)
	}
	page, err := os.ReadFile(filepath.Join(dir, "out", tourPage))
	if err != nil {
		return err
	}
	return writeFile(filepath.Join(in.Prefix.tour(), tourPage), page, 0o644)
}

func (in Installation) printNextSteps(w io.Writer) {
	command := "hasse"
	if !in.onPath() {
		command = lab.Quote(in.Prefix.Binary())
	}
	fmt.Fprintf(w, "\nTo work in JupyterLab, type\n\n    %s lab\n", command)
	if !in.onPath() {
		fmt.Fprintf(w, "\nTo type just \"hasse\", put %s on your PATH.\n", filepath.Dir(in.Prefix.Binary()))
	}
	if !holdsDir(jupyterPath(), in.JupyterData) {
		fmt.Fprintf(w, "A Jupyter that you start yourself finds the kernel with JUPYTER_PATH=%s.\n", lab.Quote(in.JupyterData))
	}
}

func (in Installation) onPath() bool {
	found, err := exec.LookPath("hasse")
	return err == nil && paths.Same(found, in.Prefix.Binary())
}
