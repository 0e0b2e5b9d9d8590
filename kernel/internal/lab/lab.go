// Package lab finds or installs a Jupyter front end, and keeps the user's own copy of the notebooks.
package lab

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
)

// Find returns the command of JupyterLab or else of Jupyter Notebook, or nil if
// there is neither. The user's own JupyterLab goes before the one in the private environment.
func Find(ctx context.Context, environment string) []string {
	for _, frontEnd := range []struct{ command, module string }{{"jupyter-lab", "jupyterlab"}, {"jupyter-notebook", "notebook"}} {
		for _, command := range []string{frontEnd.command, filepath.Join(environment, "bin", frontEnd.command)} {
			if path, err := exec.LookPath(command); err == nil {
				return []string{path}
			}
		}
		// "pip install --user" often leaves its commands off the PATH.
		probe := exec.CommandContext(ctx, "python3", "-c", "import importlib.util as u, sys; sys.exit(not u.find_spec(sys.argv[1] + '.__main__'))", frontEnd.module)
		if probe.Dir = "/"; probe.Run() == nil {
			return []string{probe.Path, "-m", frontEnd.module}
		}
	}
	return nil
}

func installSteps(environment string) [][]string {
	return [][]string{
		{"python3", "-m", "venv", "--clear", environment},
		{filepath.Join(environment, "bin", "python"), "-m", "pip", "install", "--quiet", "jupyterlab"},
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

// Install makes a virtual environment and installs JupyterLab in it. The tools' output goes to w.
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
