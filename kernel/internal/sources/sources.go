// Package sources puts on disk what cells are built against: the module's own
// code, which the command carries, and the modules that it imports.
package sources

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/hasse-nt/hasse/internal/atomicfile"
)

// unusedFor is how long the tree of another version stays after a kernel last started on it.
const unusedFor = 90 * 24 * time.Hour

// A Tree is the code of one version of the module, by slash-separated path.
type Tree map[string][]byte

// Read takes from the module's files what a build needs, and the examples, which help shows.
func Read(files fs.FS) (Tree, error) {
	// The command imports the root package. Built from this tree, it is told where the tree is and embeds none.
	tree := Tree{"hasse.go": []byte("package hasse\n")}
	err := fs.WalkDir(files, ".", func(name string, d fs.DirEntry, err error) error {
		base := path.Base(name)
		switch {
		case err != nil:
			return err
		case d.IsDir() && (name == "notebooks" || base == "testdata"):
			return fs.SkipDir
		case d.IsDir(), strings.HasSuffix(base, "_test.go") && !strings.Contains(base, "example"):
			return nil
		}
		tree[name], err = fs.ReadFile(files, name)
		return err
	})
	return tree, err
}

// ID names the content of the tree.
func (t Tree) ID() string {
	h := sha256.New()
	for _, name := range slices.Sorted(maps.Keys(t)) {
		fmt.Fprintf(h, "%q %d\n", name, len(t[name]))
		h.Write(t[name])
	}
	return hex.EncodeToString(h.Sum(nil)[:8])
}

// Unpack returns a directory under parent that holds the tree. It writes each
// file that is missing or damaged, atomically, so any number of processes may
// unpack at once and one that is killed does no harm.
func (t Tree) Unpack(parent string) (string, error) {
	dir := filepath.Join(parent, t.ID())
	for name, want := range t {
		file := filepath.Join(dir, filepath.FromSlash(name))
		if have, err := os.ReadFile(file); err == nil && bytes.Equal(have, want) {
			continue
		}
		if err := os.MkdirAll(filepath.Dir(file), 0o700); err != nil {
			return "", err
		}
		if err := atomicfile.Write(file, want, 0o600); err != nil {
			return "", err
		}
	}
	now := time.Now()
	if err := os.Chtimes(dir, now, now); err != nil {
		return "", err
	}
	removeUnused(parent)
	return dir, nil
}

func removeUnused(parent string) {
	entries, _ := os.ReadDir(parent) // Tidying may fail.
	for _, entry := range entries {
		if _, err := hex.DecodeString(entry.Name()); err != nil || len(entry.Name()) != 16 {
			continue
		}
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > unusedFor {
			os.RemoveAll(filepath.Join(parent, entry.Name()))
		}
	}
}
