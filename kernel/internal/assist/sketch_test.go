package assist

import (
	"go/importer"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// surface lists a package's exported names and their members, with their types.
func surface(pkg *types.Package) (lines []string) {
	for _, obj := range slices.DeleteFunc(objectsOf(pkg.Scope()), hidden) {
		members := slices.DeleteFunc(append(methodsOf(obj.Type()), fieldsOf(obj.Type(), map[types.Type]bool{})...), hidden)
		for _, member := range append(members, obj) {
			line := obj.Name() + " " + member.Name() + " " + typeText(member.Type())
			if c, ok := member.(*types.Const); ok {
				line += " " + c.Val().String()
			}
			lines = append(lines, line)
		}
	}
	slices.Sort(lines)
	return lines
}

func TestSketchShowsWhatTheCompilerExports(t *testing.T) {
	compiled, sketcher := importer.ForCompiler(token.NewFileSet(), "gc", nil), assistant(t).Packages.Importer
	for _, path := range []string{"net/http", "go/types", "encoding/binary", "text/template", "unicode", "sync/atomic", "slices"} {
		want, err := compiled.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		got, err := sketcher.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		sketched := surface(got)
		for _, line := range surface(want) {
			if _, found := slices.BinarySearch(sketched, line); !found {
				t.Errorf("the sketch of %s lacks %s", path, line)
			}
		}
		if len(sketched) != len(surface(want)) {
			t.Errorf("the sketch of %s has %d names, want %d", path, len(sketched), len(surface(want)))
		}
	}
}

func TestSketchIsNotMisledByMargins(t *testing.T) {
	dir := t.TempDir()
	for name, source := range map[string]string{
		"string.go":  "package p\nconst A = `\nfunc f() {\n`\nfunc B() {\n}\n",
		"inner.go":   "package p\nfunc C() {\n_ = `\n}\nfunc Not() {\n`\n}\n",
		"comment.go": "package p\n/*\nfunc f() {\n*/\nfunc D() {\n}\n",
		"tight.go":   "package p\nfunc E() {\nif true {\n}\n}\nfunc F() {\n\treturn }\nfunc G() {\n}\n",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(source), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	pkg, err := (&Sketcher{Compiled: nothingCompiled{}, Dir: func(string) string { return dir }}).Import("example.com/p")
	if err != nil {
		t.Fatal(err)
	}
	if got := strings.Join(pkg.Scope().Names(), ""); got != "ABCDEFG" {
		t.Errorf("got the names %s", got)
	}
}
