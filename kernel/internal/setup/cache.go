package setup

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"syscall"

	"github.com/hasse-nt/hasse/kernel/internal/paths"
)

// cacheTag marks a directory as a cache, for backup programs and for Uninstall.
const cacheTag, cacheTagText = "CACHEDIR.TAG", "Signature: 8a477f597d28d172789f06886806bc55\n# Hasse can make everything here again.\n"

// cacheEntries matches what Hasse puts in a cache. Anything else there is the user's.
var cacheEntries = regexp.MustCompile(`^(sources|kits|sessions|modpoly-v\d+|doctor-\d+)$`)

// usualCacheDir returns where the cache belongs.
func usualCacheDir() (string, error) {
	if dir := os.Getenv("HASSE_CACHE"); dir != "" {
		return filepath.Abs(dir)
	}
	base, err := os.UserCacheDir()
	return filepath.Join(base, "hasse"), err
}

func spareCacheDir() string {
	return filepath.Join(os.TempDir(), "hasse-cache-"+strconv.Itoa(os.Getuid()))
}

// openCache returns a cache directory that can be written. Where the home
// directory is missing or read-only, it is a private one among the temporary
// files, and the go command's caches move there too.
func openCache() (string, error) {
	dir, err := usualCacheDir()
	if err == nil {
		err = claimCache(dir)
	}
	if err == nil {
		return dir, nil
	}
	if os.Getenv("HASSE_CACHE") != "" {
		return "", fmt.Errorf("HASSE_CACHE cannot be used: %w", err)
	}
	dir = spareCacheDir()
	if spareErr := errors.Join(os.MkdirAll(dir, 0o700), checkPrivate(dir)); spareErr != nil {
		return "", fmt.Errorf("there is no place for a cache, so set HASSE_CACHE: %w", errors.Join(err, spareErr))
	}
	for variable, value := range map[string]string{
		"HASSE_CACHE": dir, "GOCACHE": filepath.Join(dir, "go-build"), "GOPATH": filepath.Join(dir, "go"),
	} {
		if os.Getenv(variable) == "" {
			os.Setenv(variable, value)
		}
	}
	return dir, claimCache(dir)
}

// claimCache makes dir, and tags it unless it may hold something else.
func claimCache(dir string) error {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return err
	}
	if err := paths.CheckWritable(dir); err != nil {
		return err
	}
	entries, err := os.ReadDir(dir)
	if _, missing := os.Stat(filepath.Join(dir, cacheTag)); missing != nil && err == nil && (len(entries) == 0 || os.Getenv("HASSE_CACHE") == "") {
		return writeFile(filepath.Join(dir, cacheTag), []byte(cacheTagText), 0o600)
	}
	return err
}

// checkPrivate refuses a directory that another user could have filled, since we run code from it.
func checkPrivate(dir string) error {
	info, err := os.Lstat(dir)
	if err != nil {
		return err
	}
	if stat, ok := info.Sys().(*syscall.Stat_t); !ok || !info.IsDir() || int(stat.Uid) != os.Getuid() || info.Mode().Perm()&0o077 != 0 {
		return fmt.Errorf("%s is not a private directory of this user", dir)
	}
	return nil
}
