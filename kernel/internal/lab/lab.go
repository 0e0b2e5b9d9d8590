// Package lab finds or installs a Jupyter front end, and keeps the user's own copy of the notebooks.
package lab

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"time"
)

// patience is how long a front end may take to answer a question.
const patience = 20 * time.Second

// Find returns the command of JupyterLab or else of Jupyter Notebook, or nil if
// neither starts. The user's own JupyterLab goes before the one in the private environment.
// It also says what is wrong with each that it has passed over.
func Find(ctx context.Context, environment string) (frontEnd []string, broken []error) {
	for _, f := range []struct{ command, module string }{{"jupyter-lab", "jupyterlab"}, {"jupyter-notebook", "notebook"}} {
		for _, command := range []string{f.command, filepath.Join(environment, "bin", f.command)} {
			path, err := exec.LookPath(command)
			if err != nil {
				continue
			}
			err = tryStart(ctx, path)
			if err == nil {
				return []string{path}, broken
			}
			broken = append(broken, err)
		}
		// "pip install --user" often leaves its commands off the PATH.
		probe := exec.CommandContext(ctx, "python3", "-c", "import importlib.util as u, sys; sys.exit(not u.find_spec(sys.argv[1] + '.__main__'))", f.module)
		if probe.Dir = "/"; probe.Run() == nil {
			return []string{probe.Path, "-m", f.module}, broken
		}
	}
	return nil, broken
}

// tryStart says why a Python program cannot start. Its script stays behind when its
// Python is removed, or is replaced by a release that does not see its packages.
func tryStart(ctx context.Context, path string) error {
	_, err := ask(ctx, path, "--version")
	exit, started := errors.AsType[*exec.ExitError](err)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("%s cannot start: its Python is gone", path)
	case err == nil, errors.Is(err, exec.ErrWaitDelay), ctx.Err() != nil:
		return nil
	case !started:
		return fmt.Errorf("%s cannot start: %w", path, err)
	case !exit.Exited(), exit.ExitCode() == 2: // It is slow, or a wrapper that does not know the option.
		return nil
	}
	complaint := strings.TrimSpace(string(exit.Stderr))
	return fmt.Errorf("%s cannot start: %s", path, cmp.Or(complaint[strings.LastIndex(complaint, "\n")+1:], exit.Error()))
}

func ask(ctx context.Context, command ...string) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	cmd.WaitDelay = time.Second
	return cmd.Output()
}

// DataPath asks the Jupyter of a front end where it looks for kernels, in order. It is nil if there is no answer.
func DataPath(ctx context.Context, frontEnd []string) []string {
	if len(frontEnd) == 0 {
		return nil
	}
	jupyter := []string{frontEnd[0], "-m", "jupyter_core"}
	if script, err := filepath.EvalSymlinks(frontEnd[0]); err == nil && len(frontEnd) == 1 {
		jupyter = []string{filepath.Join(filepath.Dir(script), "jupyter")}
	}
	answer, err := ask(ctx, append(jupyter, "--paths", "--json")...)
	var paths struct{ Data []string }
	if err != nil || json.Unmarshal(answer, &paths) != nil {
		return nil
	}
	return paths.Data
}

func installSteps(environment string) [][]string {
	return [][]string{
		{"python3", "-m", "venv", "--clear", environment},
		// pip may be set up to install in the home directory, which it refuses to do from an environment.
		{filepath.Join(environment, "bin", "python"), "-m", "pip", "install", "--quiet", "--no-user", "jupyterlab"},
	}
}

// InstallCommand returns one shell command that does what Install does.
func InstallCommand(environment string) string {
	var steps []string
	for _, step := range installSteps(environment) {
		steps = append(steps, Quote(step...))
	}
	return strings.Join(steps, " && ")
}

// Install makes a virtual environment and installs JupyterLab in it, in place of any that is there. The tools' output goes to w.
func Install(ctx context.Context, environment string, w io.Writer) error {
	if _, err := exec.LookPath("python3"); err != nil {
		return errors.New(`JupyterLab needs Python 3: install it ("apt install python3-venv", "dnf install python3" or "brew install python") and try again`)
	}
	advice := []string{` (on Debian and Ubuntu it needs "apt install python3-venv")`, " (it needs the network)"}
	for i, step := range installSteps(environment) {
		cmd := exec.CommandContext(ctx, step[0], step[1:]...)
		cmd.Stdout, cmd.Stderr = w, w
		if err := cmd.Run(); err != nil {
			os.RemoveAll(environment)
			return fmt.Errorf("%s failed%s: %w", Quote(step...), advice[i], err)
		}
	}
	if _, err := os.Stat(filepath.Join(environment, "bin", "jupyter-lab")); err != nil {
		return fmt.Errorf(`pip has not put JupyterLab in %s: see whether "pip config list" sets a target or a prefix`, environment)
	}
	return nil
}

var plainWord = regexp.MustCompile(`^[\w@%+=:,./-]+$`)

// Quote writes a command as a shell would read it.
func Quote(words ...string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		if quoted[i] = word; !plainWord.MatchString(word) {
			quoted[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(quoted, " ")
}
