package testenv

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"syscall"
	"testing"
)

var cache, cacheErr = openCache()

// No test, and no command that it starts, uses the cache in the user's home.
func init() { os.Setenv("HASSE_CACHE", cache) }

// Cache returns the HASSE_CACHE of tests. It is among the temporary files and
// outlasts a run, since filling it takes longer than most tests.
func Cache(t testing.TB) string {
	t.Helper()
	if cacheErr != nil {
		t.Fatal(cacheErr)
	}
	return cache
}

func openCache() (string, error) {
	dir := filepath.Join(os.TempDir(), "hasse-test-"+strconv.Itoa(os.Getuid()))
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return os.DevNull, err
	}
	info, err := os.Lstat(dir)
	if err != nil {
		return os.DevNull, err
	}
	// Tests run code from it.
	if stat, ok := info.Sys().(*syscall.Stat_t); !ok || int(stat.Uid) != os.Getuid() || info.Mode().Perm()&0o077 != 0 {
		return os.DevNull, fmt.Errorf("%s is not a private directory of this user", dir)
	}
	return dir, nil
}
