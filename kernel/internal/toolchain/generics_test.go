package toolchain

import (
	"fmt"
	"go/token"
	"go/types"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
)

// mostInstantiations bounds the methods of generic types that a cell compiles
// for the library's sake. Each costs it from a third of a millisecond to two.
const mostInstantiations = 60

const howToHide = `The compiler reads every type that a cell's types lead to, through fields and through the signatures
of methods, exported or not. It compiles all methods of each generic type that it meets. To hide one:
  - keep it in a field of an interface type that lists the methods you call, as ec.Division does;
  - use atomic.Value for atomic.Pointer[T], and a mutex with a map for sync.Map; or
  - cut its path, by making a method on that path a function.`

// The cell calls every function and method of the library, so that inlined bodies count too.
func TestCellsCompileFewInstantiations(t *testing.T) {
	w := must(open(t, Config{Sources: testenv.Root(t), CacheDir: filepath.Join(testenv.Cache(t), "session-tests")}))
	var public []types.Object
	importer := w.Importer()
	for _, name := range []string{"nt", "display", "plot"} {
		scope := must(importer.Import(importer.Implicit(name))).Scope()
		for _, name := range slices.DeleteFunc(scope.Names(), func(name string) bool { return !token.IsExported(name) }) {
			public = append(public, scope.Lookup(name))
		}
	}
	dir := t.TempDir()
	must(0, os.WriteFile(filepath.Join(dir, "cell.go"), []byte(callsOf(public)), 0o600))
	must(0, os.WriteFile(filepath.Join(dir, "importcfg"), importConfig(w.allArchives()), 0o600))
	listing := must(w.tools.compile(t.Context(), dir, "main", "-S", "-o", "cell.a", "cell.go"))
	if !strings.Contains(string(listing), "main.call0 STEXT") {
		t.Fatal("the compiler's listing has another form")
	}

	counts, total := map[string]int{}, 0
	for _, match := range regexp.MustCompile(`(?m)^([\w./-]+)\.(?:\(\*(\w+)\[.*\]\)|(\w+)\[.*\])\.\w+ STEXT`).FindAllSubmatch(listing, -1) {
		if !regexp.MustCompile(`\.(func|deferwrap|gowrap)\d+ STEXT$`).Match(match[0]) && !strings.HasPrefix(string(match[1]), "type") {
			counts[fmt.Sprintf("%s.%s%s", match[1], match[2], match[3])]++
			total++
		}
	}
	var report strings.Builder
	paths := pathsToGenerics(public)
	for _, generic := range slices.Sorted(maps.Keys(counts)) {
		if paths[generic] == nil {
			paths[generic] = []string{"the body of a function that is inlined (mark it //go:noinline)"}
		}
		fmt.Fprintf(&report, "%d of %s, through\n    %s\n", counts[generic], generic, strings.Join(paths[generic], "\n    "))
	}
	if t.Log(report.String()); total > mostInstantiations {
		t.Errorf("a cell compiles these %d methods of generic types, and the limit is %d.\n%s", total, mostInstantiations, howToHide)
	}
}

// callsOf returns a package that names each type and variable, and calls each function and method.
func callsOf(objects []types.Object) string {
	var code strings.Builder
	aliases := map[string]string{}
	alias := func(p *types.Package) string {
		if aliases[p.Path()] == "" {
			aliases[p.Path()] = fmt.Sprint("p", len(aliases))
		}
		return aliases[p.Path()]
	}
	calls, private := 0, regexp.MustCompile(`p\d+\.[a-z]`)
	call := func(receiver, function string, s *types.Signature) {
		parameters, arguments := "", ""
		for i := range s.Params().Len() {
			parameters += fmt.Sprintf("a%d %s, ", i, types.TypeString(s.Params().At(i).Type(), alias))
			arguments += fmt.Sprintf("a%d,", i)
		}
		if s.Variadic() {
			arguments = strings.TrimSuffix(arguments, ",") + "..."
		}
		if !private.MatchString(parameters) {
			fmt.Fprintf(&code, "func call%d(%s%s) { %s(%s) }\n", calls, receiver, parameters, function, arguments)
			calls++
		}
	}
	for _, object := range objects {
		name := alias(object.Pkg()) + "." + object.Name()
		switch object := object.(type) {
		case *types.Var:
			fmt.Fprintf(&code, "var _ = %s\n", name)
		case *types.Func:
			if object.Signature().TypeParams() == nil {
				call("", name, object.Signature())
			}
		case *types.TypeName:
			fmt.Fprintf(&code, "var _ *%s\n", name)
			for method := range types.NewMethodSet(types.NewPointer(object.Type())).Methods() {
				if method.Obj().Exported() {
					call("r *"+name+", ", "r."+method.Obj().Name(), method.Type().(*types.Signature))
				}
			}
		}
	}
	head := "package main\n"
	for path, alias := range aliases {
		head += fmt.Sprintf("import %s %q\n", alias, path)
	}
	return head + code.String()
}

// pathsToGenerics returns, for each generic type, the shortest way from the objects to each of its instances.
func pathsToGenerics(objects []types.Object) map[string][]string {
	type step struct {
		t    types.Type
		path string
	}
	var todo []step
	for _, object := range objects {
		todo = append(todo, step{object.Type(), object.Pkg().Name() + "." + object.Name()})
	}
	paths, seen := map[string][]string{}, map[string]bool{}
	for ; len(todo) > 0; todo = todo[1:] {
		path := todo[0].path
		visit := func(t types.Type, by string) { todo = append(todo, step{t, path + by}) }
		switch t := types.Unalias(todo[0].t).(type) {
		case *types.Named:
			if seen[t.String()] {
				continue
			}
			seen[t.String()] = true
			if name := types.TypeString(t, (*types.Package).Name); !strings.HasSuffix(path, name) {
				path += " → " + name
			}
			if t.TypeArgs() != nil {
				generic := t.Obj().Pkg().Path() + "." + t.Obj().Name()
				paths[generic] = append(paths[generic], path)
			}
			visit(t.Underlying(), "")
			for method := range t.Methods() {
				visit(method.Type(), "."+method.Name()+"()")
			}
		case *types.Struct:
			for field := range t.Fields() {
				visit(field.Type(), "."+field.Name())
			}
		case *types.Interface:
			for method := range t.Methods() {
				visit(method.Type(), "."+method.Name()+"()")
			}
		case *types.Signature:
			for _, v := range slices.AppendSeq(slices.Collect(t.Params().Variables()), t.Results().Variables()) {
				visit(v.Type(), "")
			}
		case *types.Map:
			visit(t.Key(), "")
			visit(t.Elem(), "")
		case interface{ Elem() types.Type }:
			visit(t.Elem(), "")
		}
	}
	return paths
}
