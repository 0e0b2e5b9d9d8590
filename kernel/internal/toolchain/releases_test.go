package toolchain

import (
	"go/version"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/goenv"
	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/kernel/internal/sources"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func open(t *testing.T, c Config) (*Workspace, error) {
	j := must(c.Janitor())
	t.Cleanup(func() { j.Close() })
	w, err := Open(t.Context(), c, j, nil)
	if err == nil {
		t.Cleanup(func() { w.Close() })
	}
	return w, err
}

// Whole archives would pass every other test, only slowly.
func TestThisGoPassesTheSelfTestWithHollowArchives(t *testing.T) {
	w, err := open(t, Config{Sources: testenv.Root(t), CacheDir: filepath.Join(testenv.Cache(t), "session-tests")})
	if err != nil {
		t.Fatal(err)
	}
	if w.Substitution != "" || w.kit.Hollow != w.tools.canHollow() {
		t.Errorf("hollow is %v. %s", w.kit.Hollow, w.Substitution)
	}
}

func TestEveryPrivateNameOfGoIsProbed(t *testing.T) {
	var linked []string
	var probed string
	kernel, directive := os.DirFS(filepath.Join(testenv.Root(t), "kernel")), regexp.MustCompile(`(?m)^//go:linkname \S+ (\S+)`)
	must(0, fs.WalkDir(kernel, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(name, ".go") {
			return err
		}
		code := string(must(fs.ReadFile(kernel, name)))
		if strings.Contains(name, "/selftest/") {
			probed += code
		}
		for _, match := range directive.FindAllStringSubmatch(code, -1) {
			linked = append(linked, match[1])
		}
		return nil
	}))
	if unprobed := slices.DeleteFunc(slices.Clone(linked), func(name string) bool { return strings.Contains(probed, name) }); len(unprobed) > 0 || len(linked) == 0 {
		t.Errorf("of %v, the package selftest states no assumption about %v", linked, unprobed)
	}
}

func TestCIRunsTheTestedReleases(t *testing.T) {
	listed := strings.Fields(string(must(os.ReadFile(filepath.Join(testenv.Root(t), ".ci", "go-releases")))))
	if !slices.Equal(listed, testedReleases) {
		t.Errorf(".ci/go-releases has %v, and the kernel %v", listed, testedReleases)
	}
	if version.Lang(listed[0]) != goenv.NewestLanguage {
		t.Errorf("cells are held to %s, but %s is tested", goenv.NewestLanguage, listed[0])
	}
}

func TestSubstitute(t *testing.T) {
	newest, oldest := testedReleases[0], testedReleases[1]
	for _, c := range []struct {
		unfit, kernel, want string
		readable            bool
	}{
		{"go1.99.0", "go1.99.0", newest, true},
		{"go1.99.0", "devel go1.99-abc", newest, true},
		{"go1.99.0", oldest + " X:jsonv2", oldest, true},
		{newest, newest, oldest, true},
		{oldest, oldest, newest, false},
	} {
		if got, readable := substitute(c.unfit, c.kernel); got != c.want || readable != c.readable {
			t.Errorf("%+v: got %s, %v", c, got, readable)
		}
	}
}

// Under the Go that runs this test, a copy of the module leaves method tables as
// they come. What follows depends on whether an older release is a tested one.
func TestGoThatFailsTheSelfTest(t *testing.T) {
	testenv.Extended(t)
	tree := must(sources.Read(os.DirFS(testenv.Root(t))))
	const file, repair = "kernel/internal/worker/itab/itab.go", "original != nil {"
	broken := strings.Replace(string(tree[file]), repair, `runtime.Version() != "`+runtime.Version()+`" && `+repair, 1)
	tree[file] = []byte(strings.Replace(broken, "import (", `import ("runtime"`, 1))
	c := Config{Sources: must(tree.Unpack(t.TempDir())), CacheDir: t.TempDir()}
	t.Setenv("GOTOOLCHAIN", runtime.Version())

	const cause = "it is not so that runtime.getitab gives the one method table"
	release, readable := substitute(runtime.Version(), runtime.Version())
	w, err := open(t, c)
	if !readable {
		if err == nil || !strings.Contains(err.Error(), cause) || !strings.HasSuffix(err.Error(), "    go env -w GOTOOLCHAIN="+release) {
			t.Fatalf("got %v", err)
		}
		return
	}
	if err != nil {
		t.Fatal(err)
	}
	if w.tools.version != release || !strings.Contains(w.Substitution, cause) {
		t.Errorf("cells are built by %s, since %q", w.tools.version, w.Substitution)
	}
	if warm(t, c) {
		t.Error("the second start tried again")
	}

	defer func(releases []string) { testedReleases = releases }(testedReleases)
	testedReleases = []string{version.Lang(release) + ".999"}
	t.Setenv("GOTOOLCHAIN", "local")
	if _, err := open(t, c); err == nil || !strings.HasSuffix(err.Error(), "    GOTOOLCHAIN="+testedReleases[0]+" go version") {
		t.Errorf("where downloads are forbidden: %v", err)
	}
}
