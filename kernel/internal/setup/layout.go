// Package setup looks after Hasse's place on a machine: it installs, checks and
// removes it, and prepares what a kernel needs to build cells.
package setup

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sys/unix"

	"github.com/hasse-nt/hasse/internal/atomicfile"
	"github.com/hasse-nt/hasse/kernel/internal/paths"
)

// kernelName is the name of the kernelspec.
const kernelName = "hasse"

// A Prefix is the directory that holds an installation's bin and share.
// A release archive has the same shape.
type Prefix string

// Binary returns the path of the command.
func (p Prefix) Binary() string { return filepath.Join(string(p), "bin", "hasse") }

// Modules returns the directory of the third-party modules.
func (p Prefix) Modules() string { return p.data("modules") }

func (p Prefix) data(name string) string { return filepath.Join(string(p), "share", "hasse", name) }

func (p Prefix) tour() string { return p.data("tour") }

func (p Prefix) recordFile() string { return p.data("installed.json") }

// userPrefix returns the prefix of an installation for this user alone.
func userPrefix() (Prefix, error) {
	home, err := os.UserHomeDir()
	return Prefix(filepath.Join(home, ".local")), err
}

// LabEnvironment returns the directory of the private virtual environment for JupyterLab.
func LabEnvironment() (string, error) {
	p, err := userPrefix()
	return p.data("jupyterlab"), err
}

// self returns this executable, and the prefix that it would have if it were installed.
func self() (path string, p Prefix, err error) {
	if path, err = os.Executable(); err == nil {
		path, err = filepath.EvalSymlinks(path)
	}
	return path, Prefix(filepath.Dir(filepath.Dir(path))), err
}

// userJupyterData returns the directory in which Jupyter looks for this user's kernels.
func userJupyterData() (string, error) {
	if dir := os.Getenv("JUPYTER_DATA_DIR"); dir != "" {
		return filepath.Abs(dir)
	}
	if dir := os.Getenv("XDG_DATA_HOME"); dir != "" && runtime.GOOS != "darwin" {
		return filepath.Abs(filepath.Join(dir, "jupyter"))
	}
	home, err := os.UserHomeDir()
	if runtime.GOOS == "darwin" {
		return filepath.Join(home, "Library", "Jupyter"), err
	}
	return filepath.Join(home, ".local", "share", "jupyter"), err
}

// jupyterPath lists where the Jupyter of the active environment looks for kernels, in the order of jupyter_core 5.
func jupyterPath() []string {
	var user, active []string
	if dir, err := userJupyterData(); err == nil {
		user = []string{dir}
	}
	prefix := cmp.Or(os.Getenv("VIRTUAL_ENV"), os.Getenv("CONDA_PREFIX"))
	if prefix != "" {
		active = []string{filepath.Join(prefix, "share", "jupyter")}
	}
	own := slices.Concat(user, active)
	if environmentGoesFirst(prefix) {
		own = slices.Concat(active, user)
	}
	return slices.Concat(filepath.SplitList(os.Getenv("JUPYTER_PATH")), own, []string{"/usr/local/share/jupyter", "/usr/share/jupyter"})
}

// environmentGoesFirst reports whether Jupyter prefers the active environment to the user's
// directory. Unless it is told, it does so for one that the user owns, other than conda's base.
func environmentGoesFirst(prefix string) bool {
	if choice, told := os.LookupEnv("JUPYTER_PREFER_ENV_PATH"); told {
		return !slices.Contains([]string{"no", "n", "false", "off", "0", "0.0"}, strings.ToLower(choice))
	}
	if os.Getenv("VIRTUAL_ENV") == "" && cmp.Or(os.Getenv("CONDA_DEFAULT_ENV"), "base") == "base" {
		return false
	}
	var info unix.Stat_t
	return unix.Stat(prefix, &info) == nil && int(info.Uid) == os.Geteuid()
}

func holdsDir(dirs []string, dir string) bool {
	return slices.ContainsFunc(dirs, func(other string) bool { return paths.Same(other, dir) })
}

const recordFormat = 1

// An Installation is the record that Install leaves under its prefix.
type Installation struct {
	Prefix      Prefix   `json:"-"`
	Format      int      `json:"format"`
	JupyterData string   `json:"jupyter_data"` // holds kernels/hasse
	ToolDirs    []string `json:"tool_dirs"`    // of go and the C compiler, for a kernel started with a bare PATH
}

// ErrNotInstalled says that no installation was found.
var ErrNotInstalled = errors.New(`the kernel is not installed: run "hasse install"`)

// Installed returns the installation to which this executable belongs, or else this user's.
func Installed() (Installation, error) {
	if _, p, err := self(); err == nil {
		if in, err := p.Installation(); !errors.Is(err, ErrNotInstalled) {
			return in, err
		}
	}
	p, err := userPrefix()
	if err != nil {
		return Installation{}, ErrNotInstalled
	}
	return p.Installation()
}

// Installation reads the record of the installation under p.
func (p Prefix) Installation() (Installation, error) {
	in := Installation{Prefix: p}
	data, err := os.ReadFile(p.recordFile())
	if errors.Is(err, fs.ErrNotExist) {
		return in, ErrNotInstalled
	} else if err != nil {
		return in, err
	}
	if err := json.Unmarshal(data, &in); in.Format > recordFormat {
		return in, fmt.Errorf("%s has format %d, which needs a later version of Hasse: use %s, or install again", p.recordFile(), in.Format, p.Binary())
	} else if err != nil || in.Format != recordFormat || !filepath.IsAbs(in.JupyterData) {
		return in, fmt.Errorf("%s is damaged: install again", p.recordFile())
	}
	return in, nil
}

func writeJSON(path string, v any) error {
	data, err := json.MarshalIndent(v, "", "  ")
	if err != nil {
		return err
	}
	return writeFile(path, append(data, '\n'), 0o644)
}

func writeFile(path string, data []byte, perm fs.FileMode) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	return atomicfile.Write(path, data, perm)
}
