package setup

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := writeFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}

// Version 0.1.0 wrote testdata/0.1.0, which never changes.
func TestRecordOfTheFirstReleaseIsRead(t *testing.T) {
	in, err := Prefix("testdata/0.1.0").Installation()
	if err != nil || in.JupyterData != "/home/ada/.local/share/jupyter" || !slices.Equal(in.ToolDirs, []string{"/usr/local/go/bin", "/usr/bin"}) {
		t.Errorf("got %+v, error %v", in, err)
	}
	if command, err := specCommand("testdata/0.1.0/share/jupyter"); command != "/home/ada/.local/bin/hasse" {
		t.Errorf("its kernelspec starts %q, error %v", command, err)
	}
	if !isOurCache("testdata/0.1.0/cache") {
		t.Error("uninstall would leave its cache")
	}
	p := Prefix(t.TempDir())
	for record, want := range map[string]string{`{"tool_dirs": 1, "format": 2}`: "needs a later version", `{"format": 1`: "damaged", `{}`: "damaged"} {
		write(t, p.recordFile(), record)
		if _, err := p.Installation(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v", record, err)
		}
	}
}

func TestUninstallTakesOnlyOurPartOfACache(t *testing.T) {
	for name, mine := range map[string][]string{"scratch": {"scratch/thesis.tex"}, "link": nil} {
		home := t.TempDir()
		t.Chdir(home)
		t.Setenv("HOME", home)
		t.Setenv("TMPDIR", home)
		t.Setenv("HASSE_CACHE", name)
		if os.Mkdir("scratch", 0o755) != nil || os.Symlink("scratch", "link") != nil {
			t.Fatal("cannot make the cache")
		}
		if _, err := openCache(); err != nil {
			t.Fatal(err)
		}
		for _, path := range append(mine, "scratch/kits/a/worker", "scratch/modpoly-v1/atkin-277") {
			write(t, path, "")
		}
		if err := Uninstall(Installation{Prefix: Prefix(filepath.Join(home, ".local")), JupyterData: home}, io.Discard); err != nil {
			t.Fatal(err)
		}
		if left, _ := fs.Glob(os.DirFS(home), "scratch/*"); !slices.Equal(left, mine) {
			t.Errorf("with the cache %s, there is still %q", name, left)
		}
	}
}

func TestKernelspecOfAnEnvironmentHidesOurs(t *testing.T) {
	home, environment := t.TempDir(), t.TempDir()
	in := Installation{Prefix: Prefix(home), JupyterData: filepath.Join(home, "data")}
	for prefix, data := range map[Prefix]string{in.Prefix: in.JupyterData, Prefix(environment): filepath.Join(environment, "share", "jupyter")} {
		if writeFile(prefix.Binary(), nil, 0o755) != nil || writeKernelSpec(data, prefix.Binary()) != nil {
			t.Fatal("cannot write the kernelspec")
		}
	}
	for settings, hidden := range map[string]bool{
		"":                                      false,
		"VIRTUAL_ENV=@":                         true,
		"CONDA_PREFIX=@ CONDA_DEFAULT_ENV=work": true,
		"CONDA_PREFIX=@ CONDA_DEFAULT_ENV=base": false,
		"CONDA_PREFIX=@ JUPYTER_PREFER_ENV_PATH=1":  true,
		"VIRTUAL_ENV=@ JUPYTER_PREFER_ENV_PATH=Off": false,
	} {
		for _, name := range strings.Fields("JUPYTER_PATH VIRTUAL_ENV CONDA_PREFIX CONDA_DEFAULT_ENV JUPYTER_PREFER_ENV_PATH") {
			t.Setenv(name, "")
			os.Unsetenv(name)
		}
		t.Setenv("JUPYTER_DATA_DIR", in.JupyterData)
		for setting := range strings.FieldsSeq(settings) {
			name, value, _ := strings.Cut(setting, "=")
			t.Setenv(name, strings.ReplaceAll(value, "@", environment))
		}
		if _, err := in.checkSpec(jupyterPath()); (err != nil) != hidden || hidden && !strings.Contains(err.Error(), "starts another Hasse") {
			t.Errorf("with %q: %v", settings, err)
		}
	}
}
