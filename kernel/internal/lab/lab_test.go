package lab

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o755); err != nil {
		t.Fatal(err)
	}
}

func TestCopyNotebooksKeepsEdits(t *testing.T) {
	dir := t.TempDir()
	release := func(version string, wantOutdated []string, want map[string]string) {
		t.Helper()
		files := fstest.MapFS{}
		for name := range want {
			files[name] = &fstest.MapFile{Data: []byte(version)}
		}
		if outdated, err := CopyNotebooks(dir, files); err != nil || !slices.Equal(outdated, wantOutdated) {
			t.Fatalf("%s: outdated %q, error %v", version, outdated, err)
		}
		for name, text := range want {
			if got, _ := os.ReadFile(filepath.Join(dir, name)); string(got) != text {
				t.Errorf("%s: %s holds %q, want %q", version, name, got, text)
			}
		}
	}
	release("v1", nil, map[string]string{"a": "v1", "sub/b": "v1"})
	write(t, filepath.Join(dir, "a"), "mine")
	write(t, filepath.Join(dir, "c"), "also mine")
	release("v1", nil, map[string]string{"a": "mine", "sub/b": "v1"})
	release("v2", []string{"a", "c"}, map[string]string{"a": "mine", "sub/b": "v2", "c": "also mine", "d": "v2"})
	write(t, filepath.Join(dir, ledgerFile), "damaged")
	release("v3", []string{"a", "sub/b"}, map[string]string{"a": "mine", "sub/b": "v2"})
}

// Version 0.1.0 wrote testdata/0.1.0, and its user then edited a file. Those files never change.
func TestCopyOfTheFirstReleaseIsUpdated(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("testdata/0.1.0")); err != nil {
		t.Fatal(err)
	}
	newer := fstest.MapFS{"untouched.txt": {Data: []byte("newer")}, "part/edited.txt": {Data: []byte("newer")}}
	ledgerPath := filepath.Join(dir, ledgerFile)
	var written []os.FileInfo
	for range 2 {
		if outdated, err := CopyNotebooks(dir, newer); err != nil || !slices.Equal(outdated, []string{"part/edited.txt"}) {
			t.Fatalf("outdated %q, error %v", outdated, err)
		}
		info, _ := os.Stat(ledgerPath)
		written = append(written, info)
	}
	if !os.SameFile(written[0], written[1]) {
		t.Error("a copy that is up to date was written to")
	}

	write(t, ledgerPath, `{"format": 2, "sha256": []}`)
	if _, err := CopyNotebooks(dir, newer); err == nil || !strings.Contains(err.Error(), "needs a later version") {
		t.Errorf("a later format gives %v", err)
	}
}

func TestFindPrefersLab(t *testing.T) {
	bin, environment := t.TempDir(), t.TempDir()
	t.Setenv("PATH", bin)
	if got, _ := Find(t.Context(), environment); got != nil {
		t.Errorf("found %q", got)
	}
	for _, better := range []string{bin + "/jupyter-notebook", environment + "/bin/jupyter-lab", bin + "/jupyter-lab"} {
		write(t, better, "#!/bin/sh\n")
		if got, _ := Find(t.Context(), environment); !slices.Equal(got, []string{better}) {
			t.Errorf("found %q, want %s", got, better)
		}
	}
}

func TestFindPassesOverWhatCannotStart(t *testing.T) {
	bin, environment := t.TempDir(), t.TempDir()
	t.Setenv("PATH", bin)
	for script, want := range map[string]string{
		"#!" + environment + "/bin/python3\n":                          "its Python is gone",
		"#!/bin/sh\nexec '" + environment + "/bin/python3'":            "python3",
		"#!/bin/sh\necho 'Traceback\nNo module named x' >&2; exit 1\n": "cannot start: No module named x",
	} {
		write(t, environment+"/bin/jupyter-lab", script)
		if got, broken := Find(t.Context(), environment); got != nil || len(broken) != 1 || !strings.Contains(broken[0].Error(), want) {
			t.Errorf("%s: found %q, and passed over %v", script, got, broken)
		}
	}
	write(t, bin+"/jupyter-notebook", "#!/bin/sh\n")
	if got, broken := Find(t.Context(), environment); !slices.Equal(got, []string{bin + "/jupyter-notebook"}) || len(broken) != 1 {
		t.Errorf("found %q, and passed over %v", got, broken)
	}
}

func TestDataPathAsksTheFrontEndsOwnJupyter(t *testing.T) {
	environment, link := t.TempDir(), filepath.Join(t.TempDir(), "jupyter-lab")
	write(t, environment+"/jupyter-lab", "")
	if err := os.Symlink(environment+"/jupyter-lab", link); err != nil {
		t.Fatal(err)
	}
	if got := DataPath(t.Context(), []string{link}); got != nil {
		t.Errorf("with no jupyter: %q", got)
	}
	write(t, environment+"/jupyter", `#!/bin/sh
		test "$*" = "--paths --json" && echo '{"config": ["c"], "data": ["a", "b"]}'`)
	if got := DataPath(t.Context(), []string{link}); !slices.Equal(got, []string{"a", "b"}) {
		t.Errorf("got %q", got)
	}
}

func TestQuoteSurvivesAShell(t *testing.T) {
	const word = "a b'c\"$HOME`x`;\\*"
	if got, err := exec.Command("/bin/sh", "-c", Quote("printf", "%s", word)).Output(); err != nil || string(got) != word {
		t.Errorf("got %q, error %v", got, err)
	}
}

// The stand-in for Python makes an environment whose pip obeys PIP_STATUS.
func TestInstallAndItsCommandAgree(t *testing.T) {
	bin := t.TempDir()
	write(t, filepath.Join(bin, "python3"), `#!/bin/sh
		case "$*" in
		"-m venv --clear "*) mkdir -p "$4/bin" && cp "$0" "$4/bin/python" ;;
		"-m pip install --quiet --no-user jupyterlab") cp "$0" "${0%python}jupyter-lab"; exit $PIP_STATUS ;;
		*) exit 1 ;;
		esac`)
	t.Setenv("PATH", bin+":/bin:/usr/bin")
	for name, install := range map[string]func(string) error{
		"Install": func(environment string) error { return Install(t.Context(), environment, io.Discard) },
		"InstallCommand": func(environment string) error {
			return exec.Command("/bin/sh", "-c", InstallCommand(environment)).Run()
		},
	} {
		environment := filepath.Join(t.TempDir(), "it's here")
		err := install(environment)
		if _, missing := os.Stat(filepath.Join(environment, "bin", "jupyter-lab")); err != nil || missing != nil {
			t.Errorf("%s: %v, %v", name, err, missing)
		}
	}
	t.Setenv("PIP_STATUS", "1")
	environment := filepath.Join(t.TempDir(), "half")
	err := Install(t.Context(), environment, io.Discard)
	if _, gone := os.Stat(environment); err == nil || gone == nil {
		t.Errorf("a failed installation gave %v and left its folder", err)
	}
}
