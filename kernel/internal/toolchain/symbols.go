package toolchain

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/scope"
)

// commonTypes lists more types that direct cells may name, as their keys.
var commonTypes = []string{
	"[][]int", "[][]int64", "[][]float64", "[][]string", "[][]any", "[2]int", "[][2]int", "[][2]float64", "[3]int",
	"map[string]int", "map[string]string", "map[string]float64", "map[string]bool", "map[string]any",
	"map[int]int", "map[int]string", "map[int]bool", "map[int]float64", "map[int][]int",
}

// workerSource returns the worker's package main, which lists the functions,
// variables and types of the preloaded packages for direct cells.
func workerSource(archives map[string]archive) ([]byte, error) {
	load := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(archives[path].File) })
	aliases := map[string]string{workerPackage: "worker", selfTestPackage: "selftest"}
	alias := func(path string) string {
		if aliases[path] == "" {
			aliases[path] = fmt.Sprintf("p%d", len(aliases))
		}
		return aliases[path]
	}
	symbols, named := map[string]string{}, map[string]string{}
	addType := func(t types.Type) {
		text, ok := scope.Objects{}.TypeText(t)
		if i, isInterface := t.Underlying().(*types.Interface); !ok || isInterface && !i.IsMethodSet() {
			return
		}
		code := text.Spell(func(p scope.Part) string {
			if p.Role == scope.Package {
				return alias(p.Code)
			}
			return p.Code
		})
		for _, prefix := range []string{"", "[]", "[]*"} {
			named[prefix+text.Key(nil)] = "(*" + prefix + code + ")(nil)"
		}
	}
	for _, name := range types.Universe.Names() {
		if t, ok := types.Universe.Lookup(name).(*types.TypeName); ok {
			addType(t.Type())
		}
	}
	for _, key := range commonTypes {
		named[key] = "(*" + key + ")(nil)"
	}
	for _, path := range preloaded {
		pkg, err := load.Import(path)
		if err != nil {
			return nil, err
		}
		for _, name := range slices.DeleteFunc(pkg.Scope().Names(), func(name string) bool { return !token.IsExported(name) }) {
			obj := pkg.Scope().Lookup(name)
			if generic, ok := obj.Type().(interface{ TypeParams() *types.TypeParamList }); ok && generic.TypeParams().Len() > 0 {
				continue
			}
			switch obj.(type) {
			case *types.Func:
				symbols[path+"."+name] = alias(path) + "." + name
			case *types.Var:
				symbols[path+"."+name] = "&" + alias(path) + "." + name
			case *types.TypeName:
				addType(obj.Type())
			}
		}
	}

	var b strings.Builder
	b.WriteString("package main\n")
	for _, path := range slices.Sorted(maps.Keys(aliases)) {
		fmt.Fprintf(&b, "import %s %q\n", aliases[path], path)
	}
	b.WriteString("func main() { selftest.RunIfAsked(); worker.Main(")
	for _, table := range []map[string]string{symbols, named} {
		b.WriteString("map[string]any{\n")
		for _, key := range slices.Sorted(maps.Keys(table)) {
			fmt.Fprintf(&b, "%q: %s,\n", key, table[key])
		}
		b.WriteString("}, ")
	}
	b.WriteString(") }\n")
	return []byte(b.String()), nil
}
