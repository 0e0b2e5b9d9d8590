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
// keyboard, a slider and the stop button there, and floods it. HASSE_SCREENSHOTS names a folder in which
// to keep the pictures.
func TestJupyterLab(t *testing.T) {
	testenv.Extended(t)
	node, chromium, python := testenv.Tool(t, "node"), testenv.Tool(t, "chromium"), python(t, "jupyterlab_server")
	app, pictures := assembleLab(t, node), cmp.Or(os.Getenv("HASSE_SCREENSHOTS"), t.TempDir())
	url := serveLab(t, python, app)
	for _, script := range []string{"tour.mjs", "keyboard.mjs", "sliders.mjs", "strain.mjs"} {
		t.Run(script, func(t *testing.T) {
			t.Log(run(t, exec.CommandContext(kerneltest.Context(t), node, filepath.Join(labScripts, script), app, chromium, url, pictures)))
		})
	}
}

const labScripts = "testdata/jupyterlab"

// assembleLab returns a folder with JupyterLab's front end. Fetching and
// bundling it takes a minute, so it is kept in the tests' cache.
func assembleLab(t *testing.T, node string) string {
	script := must(filepath.Abs(filepath.Join(labScripts, "assemble.mjs")))
	app := filepath.Join(testenv.Cache(t), fmt.Sprintf("jupyterlab-%.6x", sha256.Sum256(must(os.ReadFile(script)))))
	if _, err := os.Stat(filepath.Join(app, "static", "index.html")); err != nil {
		testenv.Tool(t, "npm")
		must(0, os.MkdirAll(app, 0o755))
		assemble := exec.Command(node, script)
		assemble.Dir = app
		run(t, assemble)
	}
	return app
}

// serveLab serves a folder with a copy of the tour on loopback until the test ends.
func serveLab(t *testing.T, python, app string) (url string) {
	root, settings := t.TempDir(), t.TempDir()
	must(0, os.WriteFile(filepath.Join(root, "tour.ipynb"), must(os.ReadFile(tour(t))), 0o644))
	// Every cell is to be in the page, also those that are out of sight.
	must(0, os.WriteFile(filepath.Join(settings, "overrides.json"), []byte(`{
		"@jupyterlab/notebook-extension:tracker": {"windowingMode": "none"},
		"@jupyterlab/apputils-extension:notification": {"fetchNews": "false", "checkForUpdates": false}}`), 0o644))

	free := must(net.Listen("tcp", "127.0.0.1:0"))
	address, token := free.Addr().(*net.TCPAddr), "t"+rand.Text()
	free.Close()
	server := exec.Command(python, "-m", "jupyterlab_server", "--allow-root", "--no-browser", "--ip", "127.0.0.1", "--port", strconv.Itoa(address.Port),
		"--ServerApp.port_retries=0", "--ServerApp.token="+token, "--ServerApp.root_dir="+root)
	for name, dir := range map[string]string{
		"static": app + "/static", "templates": app + "/static", "schemas": app + "/schemas", "themes": app + "/themes",
		"app_settings": settings, "user_settings": t.TempDir(), "workspaces": t.TempDir(),
	} {
		server.Args = append(server.Args, "--LabServerApp."+name+"_dir="+dir)
	}
	server.Env = withKernel(t)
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
