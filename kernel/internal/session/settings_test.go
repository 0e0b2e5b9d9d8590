package session

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
)

func TestSettingsForOtherProjectsAreIgnored(t *testing.T) {
	stored, _ := os.UserConfigDir()
	settings, _ := os.ReadFile(filepath.Join(stored, "go", "env"))
	settings = append(settings, "\nGOOS=windows\nGOARCH=386\nGOAMD64=v4\nCGO_ENABLED=0\nCC=x86_64-w64-mingw32-gcc\n"+
		"CGO_CPPFLAGS=-include windows.h\nCGO_LDFLAGS=-lws2_32\nGOFLAGS=-race -mod=vendor\nGO111MODULE=off\nGOFIPS140=v1.0.0\n"...)
	file := filepath.Join(t.TempDir(), "env")
	if err := os.WriteFile(file, settings, 0o600); err != nil {
		t.Fatal(err)
	}
	t.Setenv("GOENV", file)
	newUser(t, testConfig(t)).want(`for range 1 { fmt.Print(runtime.GOOS != "windows", list.New().Len()) }`, "true 0")
}

func TestSupplementsNeedNoImport(t *testing.T) {
	t.Parallel()
	u := newUser(t, testConfig(t))
	u.run("%env GOPROXY=off")
	u.want("func double[T constraints.Integer | constraints.Float](x T) T { return 2 * x }\ndouble(1.25)", "=> 2.5")
	u.want("var g errgroup.Group\ng.Go(func() error { return io.EOF })\ng.Wait() == io.EOF", "=> true")
}

func TestGoFlags(t *testing.T) {
	t.Parallel()
	u := newUser(t, testConfig(t))
	u.want("%goflags -cover -trimpath -ldflags -s", "stderr: note: cells are built without -cover and -ldflags, …")
	u.want("%goflags", `%goflags=["-cover" "-trimpath" "-ldflags" "-s"]`)
	u.want("%goflags -fast", "CommandError! …-fast is not a flag of go build…")
	u.want("%goflags -gcflags=-fast", "CommandError! …flag provided but not defined: -fast…")
	u.want("%goflags -gcflags=all=-m\nfunc leak() *int {\n\tn := 1\n\treturn &n\n}", "stderr: …In[5]:3:…: moved to heap: n")
	u.want(`%goflags ""`+"\n%goflags\nfunc other() *int { return new(int) }", "%goflags=[]")
}

func TestBuildTags(t *testing.T) {
	testenv.Extended(t)
	t.Parallel()
	u := newUser(t, testConfig(t))
	dir := t.TempDir()
	for name, text := range map[string]string{
		"go.mod":   "module example.com/speed\ngo 1.26\n",
		"fast.go":  "//go:build fast\npackage speed\nconst Name = \"fast\"\n",
		"plain.go": "//go:build !fast\npackage speed\nconst Name = \"plain\"\n",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	const show = "import \"example.com/speed\"\nfor range 1 { fmt.Print(speed.Name) }"
	u.want("%require "+dir+"\n%goflags -tags fast\n"+show, "fast")
	u.want(`%goflags ""`, "stderr: note: example.com/speed has changed…%reset.")
	u.run("%reset")
	u.want(show, "plain")
}

// The C code of a package is in the worker, in the plugin, or in both.
func TestPackagesWithC(t *testing.T) {
	testenv.Extended(t)
	t.Parallel()
	u := newUser(t, testConfig(t))
	u.want("for range 1 { _, err := plugin.Open(\"/nowhere\"); fmt.Print(err) }", "…realpath failed")
	u.want("for range 1 { root, _ := user.LookupId(\"0\"); fmt.Print(root.Username) }", "root")
}
