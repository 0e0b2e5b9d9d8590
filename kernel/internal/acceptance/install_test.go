package acceptance

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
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

// jupyterLab stands in for JupyterLab, which would never exit. It checks its
// options, and that it would find the kernel and the tour.
const jupyterLab = `#!/bin/sh -e
for option; do
	case $option in --version) exit ;; --no-browser | --port=[0-9]*) ;; *) echo "unknown option $option"; exit 2 ;; esac
done
grep -qF 'Go (Hasse)' "${JUPYTER_PATH%%:*}/kernels/hasse/kernel.json"
test -s 00-tour.ipynb
echo "JupyterLab is in $PWD with [$*]"`

// goTestStandIn replaces the one go command that would run this test inside
// itself, by loading every package of the pattern and running the tests of one.
const goTestStandIn = `go() {
	if [ "$*" = "test ./..." ]; then command go list -find ./... && command go test ./internal/atomicfile; else command go "$@"; fi
}`

func newMachine(t *testing.T) *machine {
	testenv.Tool(t, "git")
	m := &machine{dir: must(filepath.EvalSymlinks(must(os.MkdirTemp("", "hasse-machine-"))))}
	t.Cleanup(func() { removeAll(m.dir) })
	root, tool := testenv.Root(t), sources.Go{Command: "go", Dir: testenv.Root(t)}
	must(0, tool.FillStore(t.Context(), m.path("proxy")))
	write(t, m.path("bin", "jupyter-lab"), jupyterLab)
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

// login makes a home with a clone in ~/hasse. The proxy and that clone are all the network there is.
func (m *machine) login(t *testing.T, name string) *shell {
	home := m.path("home of " + name)
	sh := &shell{t: t, home: home, dir: m.dir, user: m.user, functions: goTestStandIn, env: []string{
		"PATH=" + strings.Join([]string{filepath.Join(home, ".local/bin"), m.path("bin"), filepath.Dir(must(exec.LookPath("go"))), "/usr/bin:/bin"}, ":"),
		"GOPROXY=file://" + m.path("proxy"), "GOSUMDB=off", "GIT_ALLOW_PROTOCOL=file",
		"GOCACHE=" + m.buildCache, "GOFLAGS=-trimpath", // so that all homes share what is compiled
	}}
	sh.run(`mkdir "$HOME"; git clone -q "file://$PWD/hasse.git" "$HOME/hasse"`)
	sh.dir = home
	return sh
}

// TestInstallAnywhere runs docs/install.md and the README's commands.
func TestInstallAnywhere(t *testing.T) {
	testenv.Extended(t)
	m := newMachine(t)
	page, readme := shellExamples(t, "docs/install.md"), shellExamples(t, "README.md")
	const forget = `mkdir -p go; chmod -R u+w go; rm -rf go hasse` // the source and the module cache
	for _, way := range []struct {
		name    string
		install func(sh *shell) (output string)
	}{
		{"a checkout", func(sh *shell) string {
			page.run(sh.in("hasse"), "From a checkout")
			return readme.run(sh.in("hasse"), "Hasse") // Its installation is an upgrade.
		}},
		{"go install", func(sh *shell) string {
			defer sh.run("rm .gitconfig")
			return page.run(sh, "With `go install`")
		}},
		{"an archivé", func(sh *shell) string {
			page.run(sh.in("hasse"), "Making a release")
			sh.run("mv hasse/dist downloads; " + forget)
			defer sh.run("rm -r downloads")
			return page.run(sh.in("downloads").with("GOPROXY=off"), "From a release archive")
		}},
	} {
		t.Run(way.name, func(t *testing.T) {
			sh := m.login(t, way.name)
			checkContains(t, way.install(sh), "Hasse works", "    hasse lab\n")
			checkContains(t, sh.run("cat .local/share/hasse/tour/00-tour.html"), "<math")

			sh.run(forget + " .cache Library/Caches")
			sh = sh.with("GOPROXY=off")
			checkContains(t, page.run(sh, "Starting JupyterLab"), "/hasse-notebooks with []", "/course with [--no-browser --port=8890]")
			checkContains(t, sh.run("PATH=/nowhere .local/bin/hasse run hasse-notebooks/00-tour.ipynb"), "ok    hasse-notebooks")
			sh.saveNotebook("course/x.ipynb", codeCell("func half[T constraints.Float](x T) T { return x / 2 }\nnew(errgroup.Group).Wait()"))
			sh.run("hasse run course/x.ipynb")
			page.run(sh, "When something is wrong")
			page.run(sh, "Removing it")
			left := sh.run(`find . -type f ! -path './go/*' ! -path '*/go/telemetry/*' ! -path './course/*' ! -path './hasse-notebooks/*'; ls hasse-notebooks/00-*`)
			if left != "hasse-notebooks/00-tour.ipynb\n" {
				t.Errorf("after uninstall there is:\n%s", left)
			}
		})
	}
	t.Run("nt in a module without cgo", func(t *testing.T) {
		const program = `package main; import ("fmt"; "` + module + `/nt")
			func main() { fmt.Println("order", nt.Must(nt.EllipticCurve(nt.Must(nt.GF(5)), 1, 1)).Order()) }`
		sh := m.login(t, "a programmer").with("CGO_ENABLED=0", "GOPRIVATE="+module, "PROGRAM="+program)
		checkContains(t, sh.run(`git config --global url."file://$HOME/hasse".insteadOf https://`+module+`
			mkdir m; cd m; go mod init m; echo "$PROGRAM" >main.go; go get `+module+`/nt; go run .`), "order 9")
	})
}

// privateEnv returns an environment with no home and no network, but our Go caches.
func privateEnv(t *testing.T) []string {
	caches := strings.Split(run(t, exec.Command("go", "env", "GOCACHE", "GOMODCACHE")), "\n")
	return []string{"PATH=" + os.Getenv("PATH"), "GOCACHE=" + caches[0], "GOMODCACHE=" + caches[1], "GOPROXY=off", "TMPDIR=" + t.TempDir()}
}

// hasseAt returns the command with a home directory of its own, but our Go caches.
func hasseAt(t *testing.T, home string, args ...string) *exec.Cmd {
	cmd := exec.Command(kerneltest.Binary(t), args...)
	cmd.Env = append(privateEnv(t), "HOME="+home)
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
	checkContains(t, fails(t, hasseAt(t, home, "doctor"), "GOROOT="+home), "unset GOROOT")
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
	write(t, filepath.Join(home, ".local/share/hasse/jupyterlab/bin/jupyter-lab"), "#!/no/such/python\n")
	checkContains(t, fails(t, hasseAt(t, home, "lab"), "PATH="+filepath.Join(home, "bin")), "its Python is gone", "python3 -m venv --clear")
	checkContains(t, fails(t, hasseAt(t, home, "doctor"), noCompiler, "PATH="+filepath.Join(home, "bin")), "Jupyter", "its Python is gone")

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

func TestUninstallLeavesNothingOfTwoInstallations(t *testing.T) {
	sh := newShell(t).with("HASSE_CACHE=")
	sh.run(`JUPYTER_DATA_DIR=~/first hasse install --quick; hasse install --quick; hasse install --quick --prefix="~/my prefix"`)
	checkContains(t, sh.run(`hasse uninstall --prefix="~/my prefix"; ls -RA`), "my prefix/bin/hasse", "CACHEDIR.TAG")
	// Nobody reads what the command says.
	if left := sh.run(`hasse uninstall | true; find . -type f ! -path '*/go/telemetry/*'`); left != "" {
		t.Errorf("there is still:\n%s", left)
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
		if [ "$*" = "env GOVERSION GOROOT GOMODCACHE" ]; then echo go1.99.0; exec "$real" env GOROOT GOMODCACHE; fi; exec "$real" "$@"`)
	k := kerneltest.StartWith(t, client.Options{Env: []string{"PATH=" + bin + ":" + os.Getenv("PATH"), "HASSE_CACHE=" + cache}})
	checkContains(t, k.Run("func f() int { return 6 * 7 }\nf()"), "42")
	checkContains(t, run(t, exec.Command("ps", "-ww", "-o", "args=", "-p", strconv.Itoa(k.PID()))), "_rebuilt/1.99-hasse")
}
