package acceptance

import (
	"cmp"
	"crypto/rand"
	"crypto/sha256"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"syscall"
	"testing"
	"time"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/kernel/internal/kerneltest"
)

// TestJupyterLab runs the tour in JupyterLab in Chromium, and then works the
// keyboard and the stop button there. It needs the lab-check script, which
// bundles JupyterLab, beside the checkout. HASSE_SCREENSHOTS names a folder in
// which to keep the pictures.
func TestJupyterLab(t *testing.T) {
	testenv.Extended(t)
	labCheck := filepath.Join(testenv.Root(t), "..", "shared", "jupyterlab")
	if _, err := os.Stat(labCheck); err != nil {
		t.Skip("needs lab-check beside the checkout")
	}
	node, chromium, python := testenv.Tool(t, "node"), testenv.Tool(t, "chromium"), python(t, "jupyterlab_server")
	env, pictures := withKernel(t), cmp.Or(os.Getenv("HASSE_SCREENSHOTS"), t.TempDir())

	check := exec.Command(filepath.Join(labCheck, "lab-check"), tour(t), pictures)
	check.Env = env
	t.Log(run(t, check))

	recipe := append(must(os.ReadFile(filepath.Join(labCheck, "package.json"))), must(os.ReadFile(filepath.Join(labCheck, "build.mjs")))...)
	cache := cmp.Or(os.Getenv("XDG_CACHE_HOME"), filepath.Join(must(os.UserHomeDir()), ".cache"))
	app := filepath.Join(cache, "lab-check", fmt.Sprintf("%.6x", sha256.Sum256(recipe)))
	url := serveLab(t, python, app, env)
	t.Log(run(t, exec.CommandContext(kerneltest.Context(t), node, "testdata/keyboard.mjs", app, chromium, url, pictures)))
}

// serveLab serves an empty folder on loopback until the test ends.
func serveLab(t *testing.T, python, app string, env []string) (url string) {
	free := must(net.Listen("tcp", "127.0.0.1:0"))
	address, token := free.Addr().(*net.TCPAddr), "t"+rand.Text()
	free.Close()
	server := exec.Command(python, "serve.py", "--allow-root", "--no-browser", "--ip", "127.0.0.1", "--port", strconv.Itoa(address.Port),
		"--ServerApp.port_retries=0", "--ServerApp.token="+token, "--ServerApp.root_dir="+t.TempDir())
	server.Dir, server.Env = app, env
	must(0, server.Start())
	t.Cleanup(func() {
		_ = server.Process.Signal(syscall.SIGTERM)
		_ = server.Wait()
	})
	eventually(t, "the server listens", func() bool {
		conn, err := net.Dial("tcp", address.String())
		return err == nil && conn.Close() == nil
	})
	return fmt.Sprintf("http://%s/lab?reset&token=%s", address, token)
}

func eventually(t *testing.T, what string, done func() bool) {
	t.Helper()
	for ctx := kerneltest.Context(t); !done(); time.Sleep(20 * time.Millisecond) {
		if ctx.Err() != nil {
			t.Fatalf("gave up waiting until %s", what)
		}
	}
}
