package acceptance

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/kernel/internal/client"
	"github.com/hasse-nt/hasse/kernel/internal/kerneltest"
	"github.com/hasse-nt/hasse/kernel/internal/lab"
	"github.com/hasse-nt/hasse/kernel/internal/sources"
)

const module = "github.com/hasse-nt/hasse"

// A machine has a git repository of this checkout and a module proxy, both on disk, and a Go build cache.
type machine struct {
	dir, buildCache string
	user            *syscall.Credential // nil for ourselves
}

func newMachine(t *testing.T) *machine {
	testenv.Tool(t, "git")
	m := &machine{dir: must(os.MkdirTemp("", "hasse-machine-"))}
	t.Cleanup(func() { removeAll(m.dir) })
	root, tool := testenv.Root(t), sources.Go{Command: "go", Dir: testenv.Root(t)}
	must(0, tool.FillStore(t.Context(), m.path("proxy")))
	git := []string{"--git-dir", m.path("hasse.git"), "-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"}
	run(t, exec.Command("git", "init", "-q", "--bare", "-b", "main", m.path("hasse.git")))
	for _, args := range [][]string{{"add", "-A"}, {"commit", "-q", "--no-verify", "-m", "Snapshot"}, {"tag", "v0.1.0"}} {
		cmd := exec.Command("git", slices.Concat(git, []string{"--work-tree", "."}, args)...)
		cmd.Dir = root
		run(t, cmd)
	}
	m.buildCache = must(tool.Run(t.Context(), nil, "env", "GOCACHE"))
	// Another user cannot share our build cache, and filling a new one takes minutes.
	if os.Getuid() == 0 && testenv.Level() >= 2 {
		const nobody = 65534
		m.user, m.buildCache = &syscall.Credential{Uid: nobody, Gid: nobody}, m.path("build cache")
		must(0, filepath.WalkDir(m.dir, func(path string, _ fs.DirEntry, _ error) error { return os.Lchown(path, nobody, nobody) }))
	}
	return m
}

func (m *machine) path(names ...string) string { return filepath.Join(m.dir, filepath.Join(names...)) }

// removeAll also removes a module cache, whose directories are read-only.
func removeAll(dir string) {
	_ = exec.Command("chmod", "-R", "u+w", dir).Run()
	os.RemoveAll(dir)
}

// shell runs a script in a home directory, where the proxy and the repository are all the network there is.
func (m *machine) shell(t *testing.T, home, script string, env ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "/bin/sh", "-ec", `mkdir -p "$HOME"; cd; `+script)
	cmd.Dir, cmd.SysProcAttr = m.dir, &syscall.SysProcAttr{Credential: m.user}
	cmd.Env = append([]string{
		"HOME=" + home, "GOCACHE=" + m.buildCache, "PATH=" + filepath.Dir(must(exec.LookPath("go"))) + ":/usr/bin:/bin",
		"GOPROXY=file://" + m.path("proxy"), "GOSUMDB=off", "GONOPROXY=" + module, "URL=file://" + m.path("hasse.git"),
		"GIT_ALLOW_PROTOCOL=file", "GIT_CONFIG_COUNT=1", "GIT_CONFIG_KEY_0=url.file://" + m.path("hasse.git") + ".insteadOf",
		"GIT_CONFIG_VALUE_0=https://" + module,
	}, env...)
	return run(t, cmd)
}

func TestInstallAnywhere(t *testing.T) {
	testenv.Extended(t)
	m := newMachine(t)
	const forget = `chmod -R u+w go; rm -rf go clone` // the source and the module cache
	for _, way := range []struct{ name, script, prefix string }{
		{"clone", `git clone -q "$URL" clone; (cd clone; go run ./install)`, ".local"},
		{"go install", `go install -trimpath ` + module + `/kernel/cmd/hasse@latest; go/bin/hasse install --prefix "my prefix"`, "my prefix"},
		{"archive", `git clone -q "$URL" clone; (cd clone; go run ./kernel/cmd/release ` + runtime.GOOS + "/" + runtime.GOARCH + `)
			tar xzf clone/dist/*.tar.gz; ` + forget + `; GOPROXY=off hasse-*/bin/hasse install; rm -r hasse-*`, ".local"},
	} {
		t.Run(way.name, func(t *testing.T) {
			home := m.path("home of " + way.name)
			hasse := lab.Quote(filepath.Join(home, way.prefix, "bin", "hasse"))
			checkContains(t, m.shell(t, home, way.script), "Hasse works", hasse+" lab")
			checkContains(t, string(must(os.ReadFile(filepath.Join(home, way.prefix, "share/hasse/tour/00-tour.html")))), "<math")

			// A stand-in for JupyterLab runs the tour, with no source, cache, network or PATH.
			out := m.shell(t, home, forget+` .cache Library/Caches; mkdir stand-in
				printf '#!/bin/sh\nPATH=/nowhere "$HASSE" run 00-tour.ipynb\n' >stand-in/jupyter-lab; chmod +x stand-in/jupyter-lab
				export HASSE=`+hasse+`; PATH="$HOME/stand-in" "$HASSE" lab; "$HASSE" doctor; "$HASSE" uninstall`, "GOPROXY=off")
			checkContains(t, out, "ok    00-tour.ipynb", "compiles and runs a cell", "Removed")
			left := m.shell(t, home, `find . -type f ! -path './go/*' ! -path '*/go/telemetry/*' ! -path './stand-in/*' ! -path './hasse-notebooks/*'; ls hasse-notebooks/00-*`)
			if strings.TrimSpace(left) != "hasse-notebooks/00-tour.ipynb" {
				t.Errorf("after uninstall there is:\n%s", left)
			}
		})
	}
	t.Run("nt in a module without cgo", func(t *testing.T) {
		const program = `package main; import ("fmt"; "` + module + `/nt")
			func main() { fmt.Println("order", nt.Must(nt.EllipticCurve(nt.Must(nt.GF(5)), 1, 1)).Order()) }`
		out := m.shell(t, m.path("programmer"), `mkdir m; cd m; go mod init m; echo "$PROGRAM" >main.go; go get `+module+`/nt; go run -trimpath .`,
			"CGO_ENABLED=0", "PROGRAM="+program)
		checkContains(t, out, "order 9")
	})
}

// hasseAt returns the command with a home directory of its own, but our Go caches.
func hasseAt(t *testing.T, home string, args ...string) *exec.Cmd {
	caches := strings.Split(run(t, exec.Command("go", "env", "GOCACHE", "GOMODCACHE")), "\n")
	cmd := exec.Command(kerneltest.Binary(t), args...)
	cmd.Env = []string{"HOME=" + home, "PATH=" + os.Getenv("PATH"), "GOCACHE=" + caches[0], "GOMODCACHE=" + caches[1], "GOPROXY=off", "TMPDIR=" + t.TempDir()}
	return cmd
}

func fails(t *testing.T, cmd *exec.Cmd, env ...string) string {
	t.Helper()
	cmd.Env = append(cmd.Env, env...)
	out, err := cmd.CombinedOutput()
	if err == nil {
		t.Errorf("%s succeeded:\n%s", cmd, out)
	}
	return string(out)
}

func write(t *testing.T, path, text string) {
	t.Helper()
	must(0, os.MkdirAll(filepath.Dir(path), 0o755))
	must(0, os.WriteFile(path, []byte(text), 0o755))
}

func TestFaultsAreExplained(t *testing.T) {
	home := t.TempDir()
	const noCompiler = "CC=/no/such/compiler"
	checkContains(t, fails(t, hasseAt(t, home, "install"), noCompiler), "C compiler", "install")
	checkContains(t, fails(t, hasseAt(t, home, "lab")), "not installed")
	write(t, filepath.Join(home, "other/bin/hasse"), "another program")
	checkContains(t, fails(t, hasseAt(t, home, "install", "--prefix", "~/other")), "is another program")

	install := hasseAt(t, home, "install", "--quick")
	install.Env = append(install.Env, "JUPYTER_DATA_DIR="+filepath.Join(home, "data"))
	run(t, install)
	spec := filepath.Join(home, "data/kernels/hasse/kernel.json")
	checkContains(t, string(must(os.ReadFile(spec))), filepath.Join(home, ".local/bin/hasse"), "Go (Hasse)")

	write(t, spec, `{"argv": ["/no/such/hasse"]}`)
	write(t, filepath.Join(home, "bin/python3"), "#!/bin/sh\nexit 1\n")
	checkContains(t, fails(t, hasseAt(t, home, "doctor"), noCompiler, "TMPDIR=/no/such/folder"),
		"FAULT  C compiler", "Set TMPDIR", "/no/such/hasse, which is gone")
	checkContains(t, fails(t, hasseAt(t, home, "lab"), "PATH="+filepath.Join(home, "bin")), "python3 -m venv", "pip install")

	// Neither another's kernelspec nor a cache folder that holds the user's files is ours to remove.
	mine := []string{spec, filepath.Join(home, "hasse-notebooks/00-tour.ipynb"), filepath.Join(home, "other/bin/hasse"), filepath.Join(home, ".local/share/hasse/tour/notes")}
	write(t, mine[3], "mine")
	uninstall := hasseAt(t, home, "uninstall")
	uninstall.Env = append(uninstall.Env, "HASSE_CACHE="+filepath.Join(home, "other"))
	checkContains(t, run(t, uninstall), "Removed "+filepath.Join(home, ".local/bin/hasse"))
	for _, path := range mine {
		if _, err := os.Stat(path); err != nil {
			t.Error(err)
		}
	}
}

func TestMissingCompilerIsToldInACell(t *testing.T) {
	result := kerneltest.Start(t, "CC=/no/such/compiler").Try("func f() {}")
	checkContains(t, result.Text(), "C compiler", "install")
}

func TestKernelWorksWithNoHomeAndNoPath(t *testing.T) {
	testenv.Extended(t)
	// Nobody, not even root, can make a directory inside a file.
	home := filepath.Join(t.TempDir(), "home")
	write(t, home, "")
	prefix := t.TempDir()
	run(t, exec.Command(kerneltest.Binary(t), "install", "--prefix", prefix, "--quick"))
	env := append(hasseAt(t, home).Env, "PATH=", "XDG_CACHE_HOME=", "HASSE_CACHE=")
	k := kerneltest.StartWith(t, client.Options{Argv: []string{filepath.Join(prefix, "bin", "hasse"), "kernel"}, Env: env})
	checkContains(t, k.Run("func f() int { return 6 * 7 }\nfmt.Println(f())\n"+printFolder), "42", "hasse-cache-")
}

// The stand-in go command claims to be of a later release.
func TestKernelRebuildsItselfAfterAnUpgrade(t *testing.T) {
	testenv.Extended(t)
	bin, cache := t.TempDir(), t.TempDir()
	write(t, filepath.Join(bin, "go"), "#!/bin/sh\nreal="+lab.Quote(must(exec.LookPath("go")))+`
		if [ "$*" = "env GOVERSION GOMODCACHE" ]; then echo go1.99.0; exec "$real" env GOMODCACHE; fi; exec "$real" "$@"`)
	k := kerneltest.StartWith(t, client.Options{Env: []string{"PATH=" + bin + ":" + os.Getenv("PATH"), "HASSE_CACHE=" + cache}})
	checkContains(t, k.Run("func f() int { return 6 * 7 }\nf()"), "42")
	checkContains(t, run(t, exec.Command("ps", "-ww", "-o", "args=", "-p", strconv.Itoa(k.PID()))), "_rebuilt/1.99-hasse")
}
