// Package toolchain builds the worker and the cells' plugins, and finds the packages that cells import.
//
// The worker and its plugins must come from the same compiler, flags and
// sources. So the worker is built on the user's machine, and is kept in a cache
// with the archives of its packages, under a key made from all of these.
package toolchain

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/hasse-nt/hasse/kernel/internal/janitor"
)

const (
	module = "github.com/hasse-nt/hasse"
	// cacheFormat changes with the layout of a kit.
	cacheFormat = "1"
	// spareKits is how many kits stay in the cache while no kernel uses them.
	spareKits = 2
)

// A Config says where things are.
type Config struct {
	Sources  string // a copy of this module that builds offline
	CacheDir string // "" means hasse in the user's cache directory
	// Emulation is nil but in the tests of another processor.
	Emulation *Emulation
}

// Janitor returns a janitor whose folder is in the cache, since code may not be allowed to run from /tmp.
func (c Config) Janitor() (*janitor.Janitor, error) {
	dir, err := c.dir("sessions")
	if err != nil {
		return nil, err
	}
	return janitor.New(dir)
}

func (c Config) dir(name string) (string, error) {
	if c.CacheDir != "" {
		return filepath.Abs(filepath.Join(c.CacheDir, name))
	}
	dir, err := os.UserCacheDir()
	return filepath.Join(dir, "hasse", name), err
}

// Progress is told how many of the steps of a build are done. It may be nil.
type Progress func(done, total int)

// Warm builds what a kernel needs, unless the cache has it. It returns the [Workspace]'s Substitution.
func Warm(ctx context.Context, c Config, progress Progress) (substitution string, err error) {
	j, err := c.Janitor()
	if err != nil {
		return "", err
	}
	defer j.Close()
	w, err := Open(ctx, c, j, progress)
	if err != nil {
		return "", err
	}
	return w.Substitution, w.Close()
}

// A kit is one entry of the cache: a worker and the archives that it was linked from.
type kit struct {
	Archives map[string]archive // by import path
	Implicit map[string]string  // the paths of the packages that need no import, by name
	Sizes    map[string]int64   // of every file, to tell damage
	Hollow   bool               // the archives lack the code that the worker has

	dir  string
	lock *os.File
}

func (k *kit) worker() string { return filepath.Join(k.dir, "worker") }

// located returns the archives with their whole paths.
func (k *kit) located() map[string]archive {
	archives := map[string]archive{}
	for path, a := range k.Archives {
		archives[path] = archive{filepath.Join(k.dir, a.File), a.BuildID}
	}
	return archives
}

// An archive is a compiled package.
type archive struct {
	File    string
	BuildID string
}

// kitSources lists the code that is in a kit, and the code that makes one.
var kitSources = []string{"internal", "nt", "kernel/internal/worker", "kernel/internal/toolchain", "kernel/internal/goobject", "kernel/internal/scope"}

// key names all that a kit depends on.
func (t *tools) key(modFile string) (string, error) {
	h := sha256.New()
	fmt.Fprintln(h, cacheFormat, t.settings, t.stamp, t.cc)
	add := func(file string) error {
		data, err := os.ReadFile(file)
		fmt.Fprintln(h, filepath.Base(file), len(data))
		h.Write(data)
		return err
	}
	err := add(modFile)
	for _, root := range kitSources {
		err = errors.Join(err, filepath.WalkDir(filepath.Join(t.config.Sources, root), func(file string, d fs.DirEntry, err error) error {
			switch {
			case err != nil:
				return err
			case d.Name() == "testdata":
				return fs.SkipDir
			case d.IsDir() || strings.HasSuffix(file, "_test.go") || strings.HasPrefix(d.Name(), "."):
				return nil
			}
			return add(file)
		}))
	}
	if err != nil {
		return "", fmt.Errorf("cannot read Hasse's sources: %w", err)
	}
	return hex.EncodeToString(h.Sum(nil)[:10]), nil
}

// openKit returns the kit for a go.mod, and builds it if need be. One process
// builds at a time, and a kit appears by a rename, whole or not at all.
func (t *tools) openKit(ctx context.Context, root, modFile string, progress Progress) (*kit, error) {
	key, err := t.key(modFile)
	if err != nil {
		return nil, err
	}
	dir := filepath.Join(root, key)
	if k, err := readKit(dir); err == nil {
		return k, nil
	}
	if err := os.MkdirAll(root, 0o700); err != nil {
		return nil, err
	}
	turn, err := awaitLock(ctx, filepath.Join(root, "lock"))
	if err != nil {
		return nil, err
	}
	defer turn.Close()
	if k, err := readKit(dir); err == nil {
		return k, nil
	}
	draft, err := os.MkdirTemp(t.janitor.Dir, "kit-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(draft)
	if err := t.buildKit(ctx, draft, modFile, progress); err != nil {
		return nil, err
	}
	prune(root)
	if err := errors.Join(os.RemoveAll(dir), os.Rename(draft, dir)); err != nil {
		return nil, err
	}
	return readKit(dir)
}

const manifest = "manifest.json"

// readKit returns a sound kit, with a shared lock that keeps it from being pruned.
func readKit(dir string) (k *kit, err error) {
	lock, err := os.Open(filepath.Join(dir, manifest))
	if err != nil {
		return nil, err
	}
	defer func() {
		if err != nil {
			lock.Close()
		}
	}()
	_ = syscall.Flock(int(lock.Fd()), syscall.LOCK_SH) // Where there are no locks, nothing is pruned.
	k = &kit{dir: dir, lock: lock}
	if err := json.NewDecoder(lock).Decode(k); err != nil {
		return nil, err
	}
	for name, size := range k.Sizes {
		if info, err := os.Stat(filepath.Join(dir, name)); err != nil || info.Size() != size {
			return nil, fmt.Errorf("%s is damaged", filepath.Join(dir, name))
		}
	}
	if len(k.Sizes) == 0 {
		return nil, fmt.Errorf("%s is damaged", lock.Name())
	}
	k.Archives = k.located()
	_ = os.Chtimes(dir, time.Now(), time.Now())
	return k, nil
}

func awaitLock(ctx context.Context, name string) (*os.File, error) {
	file, err := os.OpenFile(name, os.O_CREATE|os.O_RDWR, 0o600)
	if err != nil {
		return nil, err
	}
	for errors.Is(syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB), syscall.EWOULDBLOCK) {
		select {
		case <-ctx.Done():
			file.Close()
			return nil, ctx.Err()
		case <-time.After(50 * time.Millisecond):
		}
	}
	return file, nil
}

// prune removes the kits that no kernel is using, but for the most recent.
func prune(root string) {
	entries, _ := os.ReadDir(root)
	var kits []fs.FileInfo
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && info.IsDir() {
			kits = append(kits, info)
		}
	}
	slices.SortFunc(kits, func(a, b fs.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	for _, info := range kits[min(spareKits, len(kits)):] {
		dir := filepath.Join(root, info.Name())
		lock, err := os.Open(filepath.Join(dir, manifest))
		if err != nil || syscall.Flock(int(lock.Fd()), syscall.LOCK_EX|syscall.LOCK_NB) == nil {
			os.RemoveAll(dir)
		}
		lock.Close()
	}
}
