package sources

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"testing"
	"testing/fstest"
	"time"
)

func TestReadLeavesOutWhatNoBuildNeeds(t *testing.T) {
	files := fstest.MapFS{}
	for _, name := range []string{"go.mod", "nt/a.go", "nt/a_test.go", "nt/example_test.go", "nt/testdata/x", "notebooks/t.ipynb"} {
		files[name] = &fstest.MapFile{}
	}
	tree, err := Read(files)
	if got, want := slices.Sorted(maps.Keys(tree)), []string{"go.mod", "hasse.go", "nt/a.go", "nt/example_test.go"}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, error %v", got, err)
	}
}

func TestUnpackAtOnceAndAfterDamage(t *testing.T) {
	tree, parent := Tree{"go.mod": []byte("module m"), "a/b/c.go": []byte("package b")}, t.TempDir()
	unpack := func() {
		dir, err := tree.Unpack(parent)
		for name, want := range tree {
			if got, _ := os.ReadFile(filepath.Join(dir, name)); err != nil || string(got) != string(want) {
				t.Errorf("%s holds %q; error %v", name, got, err)
			}
		}
	}
	var wg sync.WaitGroup
	for range 8 {
		wg.Go(unpack)
	}
	wg.Wait()

	old, err := Tree{"go.mod": nil}.Unpack(parent)
	if err != nil || os.Chtimes(old, time.Time{}, time.Now().Add(-2*unusedFor)) != nil ||
		os.Truncate(filepath.Join(parent, tree.ID(), "go.mod"), 3) != nil || os.RemoveAll(filepath.Join(parent, tree.ID(), "a")) != nil {
		t.Fatal("cannot do the damage")
	}
	if unpack(); exists(old) {
		t.Error("a tree long unused was kept")
	}
}
