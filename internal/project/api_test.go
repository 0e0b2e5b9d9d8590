package project

import (
	"flag"
	"fmt"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"

	"github.com/hasse-nt/hasse/internal/atomicfile"
	"github.com/hasse-nt/hasse/internal/testenv"
)

var record = flag.Bool("record", false, "add new exported names to docs/api.txt")

// Every line of docs/api.txt is a promise. Recording only ever adds lines.
func TestAPIKeepsItsPromises(t *testing.T) {
	path := filepath.Join(testenv.Root(t), "docs", "api.txt")
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	promised := strings.FieldsFunc(string(data), func(r rune) bool { return r == '\n' })
	var present []string
	for _, pkg := range load(t, packages.NeedTypes, "./nt", "./nt/display", "./nt/plot") {
		present = append(present, features(pkg.Types)...)
	}
	for _, line := range promised {
		if !slices.Contains(present, line) {
			t.Errorf("incompatible change: gone or altered: %s", line)
		}
	}
	for _, line := range present {
		switch {
		case strings.Contains(line, "internal/"):
			t.Errorf("an internal type shows: %s", line)
		case slices.Contains(promised, line):
		case *record:
			promised = append(promised, line)
		default:
			t.Errorf("not recorded (go test ./internal/project -record): %s", line)
		}
	}
	if *record {
		slices.Sort(promised)
		if err := atomicfile.Write(path, []byte(strings.Join(promised, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

// features lists, one to a line, everything in pkg that a program can rely on.
func features(pkg *types.Package) (lines []string) {
	add := func(format string, args ...any) { lines = append(lines, pkg.Name()+": "+fmt.Sprintf(format, args...)) }
	write := func(t types.Type) string {
		return types.TypeString(withoutNames(t), func(p *types.Package) string {
			if p == pkg {
				return ""
			}
			return local(p.Path())
		})
	}
	signature := func(f types.Object) string { return f.Name() + strings.TrimPrefix(write(f.Type()), "func") }
	for _, name := range pkg.Scope().Names() {
		object := pkg.Scope().Lookup(name)
		if !object.Exported() {
			continue
		}
		switch object := object.(type) {
		case *types.Const:
			add("const %s %s = %s", name, write(object.Type()), object.Val().ExactString())
		case *types.Var:
			add("var %s %s", name, write(object.Type()))
		case *types.Func:
			add("func %s", signature(object))
		case *types.TypeName:
			if object.IsAlias() {
				add("type %s = %s", name, write(types.Unalias(object.Type())))
				continue
			}
			if fields, ok := object.Type().Underlying().(*types.Struct); ok {
				add("type %s struct", name)
				for field := range fields.Fields() {
					if field.Exported() {
						add("type %s field %s %s", name, field.Name(), write(field.Type()))
					}
				}
			} else {
				add("type %s %s", name, write(object.Type().Underlying()))
			}
			for method := range types.NewMethodSet(types.NewPointer(object.Type())).Methods() {
				receiver := "*" + name
				if types.NewMethodSet(object.Type()).Lookup(pkg, method.Obj().Name()) != nil {
					receiver = name
				}
				if method.Obj().Exported() {
					add("type %s method (%s) %s", name, receiver, signature(method.Obj()))
				}
			}
		}
	}
	return lines
}

// withoutNames drops the names of parameters and results, which callers cannot see.
func withoutNames(t types.Type) types.Type {
	f, ok := t.(*types.Signature)
	if !ok || f.TypeParams() != nil {
		return t
	}
	strip := func(tuple *types.Tuple) *types.Tuple {
		var vars []*types.Var
		for v := range tuple.Variables() {
			vars = append(vars, types.NewParam(0, nil, "", withoutNames(v.Type())))
		}
		return types.NewTuple(vars...)
	}
	return types.NewSignatureType(nil, nil, nil, strip(f.Params()), strip(f.Results()), f.Variadic())
}
