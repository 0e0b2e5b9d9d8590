package acceptance

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/kernel/internal/kerneltest"
	"github.com/hasse-nt/hasse/kernel/internal/setup"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// run runs a command that must succeed, and returns all that it prints.
func run(t *testing.T, cmd *exec.Cmd) string {
	t.Helper()
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", cmd, err, out)
	}
	return string(out)
}

func checkContains(t *testing.T, text string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(text, want) {
			t.Errorf("%q is missing from:\n%.3000s", want, text)
		}
	}
}

// python returns a Python that has the module.
func python(t *testing.T, module string) string {
	path := cmp.Or(os.Getenv("JUPYTER_PYTHON"), "/usr/bin/python3")
	if exec.Command(path, "-c", "import "+module).Run() != nil {
		testenv.Missing(t, module+" for "+path)
	}
	return path
}

// withKernel installs Hasse under a path with a space, and returns an environment in which Jupyter finds it.
func withKernel(t *testing.T) []string {
	prefix := filepath.Join(t.TempDir(), "a prefix")
	run(t, exec.Command(kerneltest.Binary(t), "install", "--prefix", prefix, "--quick"))
	return append(os.Environ(), "JUPYTER_PATH="+filepath.Join(prefix, "share", "jupyter"), "JUPYTER_RUNTIME_DIR="+t.TempDir(),
		"JUPYTER_CONFIG_DIR="+t.TempDir(), "JUPYTER_DATA_DIR="+t.TempDir(), "IPYTHONDIR="+t.TempDir())
}

func tour(t *testing.T) string { return filepath.Join(testenv.Root(t), "notebooks", setup.Tour) }

func TestJupyterKernelTest(t *testing.T) {
	testenv.Extended(t)
	cmd := exec.CommandContext(kerneltest.Context(t), python(t, "jupyter_kernel_test"), "testdata/conformance.py", "-v")
	cmd.Env = withKernel(t)
	// No call in a cell clears its output, so that one test has nothing to run.
	checkContains(t, run(t, cmd), "OK (skipped=1)")
}

func TestNbconvertExecutesTheTour(t *testing.T) {
	testenv.Extended(t)
	out := t.TempDir()
	cmd := exec.CommandContext(kerneltest.Context(t), python(t, "nbconvert"), "-m", "nbconvert",
		"--execute", "--to", "html", "--ClearOutputPreprocessor.enabled=True", "--output-dir", out, tour(t))
	cmd.Env = withKernel(t)
	run(t, cmd)
	checkContains(t, string(must(os.ReadFile(filepath.Join(out, "00-tour.html")))), `\frac{29}{8}`)
}
