package project

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"

	"github.com/hasse-nt/hasse/internal/testenv"
)

const module = "github.com/hasse-nt/hasse"

var public = []string{"nt", "nt/display", "nt/plot"}

// layers lists the folders of nt/internal from the bottom. A package imports
// only its own layer and those below.
var layers = [][]string{
	{"task", "format", "zz", "limb", "ntt", "bigint"},
	{"integer", "siqs", "primecert", "zint", "expr", "bigfloat", "ball", "special", "bitpoly", "ff", "group", "linalg"},
	{"ffpoly", "zpoly", "qform", "classgroup", "classpoly", "isolate", "diophantine", "padic", "ring", "mpoly", "matrix"},
	{"divpoly", "ecword", "ecz", "ec", "ecff"},
	{"funcfield", "cubic", "elkies", "isogeny", "pairing", "dlog", "primeproof", "sylow", "modpoly"},
	{"sea", "lift", "count", "cm", "ecq"},
}

func load(t *testing.T, mode packages.LoadMode, patterns ...string) []*packages.Package {
	t.Helper()
	all, err := packages.Load(&packages.Config{Mode: mode | packages.NeedName, Dir: testenv.Root(t)}, patterns...)
	if err != nil || len(all) == 0 || packages.PrintErrors(all) > 0 {
		t.Fatalf("cannot load %v: %v", patterns, err)
	}
	return all
}

func local(path string) string { return strings.TrimPrefix(path, module+"/") }

func under(path, folder string) bool { return strings.HasPrefix(path+"/", folder+"/") }

// layerOf returns the layer of a package in nt/internal, or −1.
func layerOf(path string) int {
	return slices.IndexFunc(layers, func(folders []string) bool {
		return slices.ContainsFunc(folders, func(folder string) bool { return under(path, "nt/internal/"+folder) })
	})
}

func TestImportsFollowTheLayers(t *testing.T) {
	for _, pkg := range load(t, packages.NeedImports, "./nt/...") {
		from := local(pkg.PkgPath)
		inner := under(from, "nt/internal")
		if inner && layerOf(from) < 0 {
			t.Errorf("%s has no layer", from)
		}
		for path := range pkg.Imports {
			to := local(path)
			if under(to, "kernel") || inner && (slices.Contains(public, to) || layerOf(to) > layerOf(from)) {
				t.Errorf("%s imports %s, which is above it", from, to)
			}
		}
	}
}

func TestLibraryStandsAlone(t *testing.T) {
	packages.Visit(load(t, packages.NeedImports|packages.NeedDeps, "./nt"), nil, func(pkg *packages.Package) {
		path := pkg.PkgPath
		host, _, _ := strings.Cut(path, "/")
		outside := strings.Contains(host, ".") && !under(path, module) && !under(path, "golang.org/x")
		if outside || path == "runtime/cgo" || local(path) == "nt/plot" {
			t.Errorf("nt depends on %s", path)
		}
	})
}

func TestOnlyThreePackagesArePublic(t *testing.T) {
	for _, pkg := range load(t, 0, "./...") {
		path := local(pkg.PkgPath)
		if pkg.Name == "main" || slices.Contains(strings.Split(path, "/"), "internal") || slices.Contains(public, path) {
			continue
		}
		if names := features(load(t, packages.NeedTypes, pkg.PkgPath)[0].Types); len(names) > 0 {
			t.Errorf("%s exports %v", path, names)
		}
	}
}
