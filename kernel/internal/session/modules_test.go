package session

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"
)

func TestLocalModule(t *testing.T) {
	t.Parallel()
	u, dir := newUser(t, testConfig(t)), filepath.Join(t.TempDir(), "my module")
	write := func(name, text string) {
		if err := os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	const library = "package fields\nimport \"github.com/hasse-nt/hasse/nt\"\nfunc Small() nt.Ring { return nt.Must(nt.GF(%s)) }\n"
	write("go.mod", "module example.com/mine\ngo 1.26\nrequire github.com/hasse-nt/hasse v0.0.0\nreplace github.com/hasse-nt/hasse => /nowhere\n")
	write("fields/fields.go", fmt.Sprintf(library, "wrong"))
	u.want("%env GOPROXY=off\nimport \"example.com/mine/fields\"", `CompileError! In[1]:2:8: cannot import "example.com/mine/fields": …`)
	u.want("%cd "+dir+"\nimport \"example.com/mine/fields\"", "…undefined: wrong…")
	write("fields/fields.go", fmt.Sprintf(library, "7"))
	u.want("import \"example.com/mine/fields\"\nfields.Small().Elem(10)", "=> 3")
	write("fields/fields.go", fmt.Sprintf(library, "0+5"))
	u.want("1", "stderr: note: example.com/mine/fields has changed, but Go cannot load a package twice…%reset…\n=> 1")
	u.want("%reset\n%cd /\n%require '"+dir+"'\nimport \"example.com/mine/fields\"\nfields.Small().Elem(11)", "/\n=> 1")

	// This module is in the module cache, since Hasse is built with it.
	u.want("import \"golang.org/x/mod/semver\"\nsemver.Major(\"v1.2.3\")", "=> v1")
}
