package toolchain

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
)

// usualDirs lists where compilers are installed, for a front end that starts the kernel with a bare PATH.
func usualDirs() []string {
	dirs := []string{"/usr/local/go/bin", "/usr/local/bin", "/opt/homebrew/bin", "/usr/bin", "/bin", "/usr/lib/go/bin", "/snap/bin"}
	if root := os.Getenv("GOROOT"); root != "" {
		dirs = append([]string{filepath.Join(root, "bin")}, dirs...)
	}
	return dirs
}

func find(names ...string) (string, bool) {
	for _, dir := range append([]string{""}, usualDirs()...) {
		for _, name := range names {
			if !filepath.IsAbs(name) {
				name = filepath.Join(dir, name)
			}
			if path, err := exec.LookPath(name); err == nil {
				return path, true
			}
		}
	}
	return "", false
}

// FindGo returns the path of the go command, or an error that says how to get it.
func FindGo() (string, error) {
	if path, ok := find("go"); ok {
		return path, nil
	}
	return "", errors.New("cells are compiled with Go, which is not installed or not on the PATH: get it from https://go.dev/dl/")
}

// FindCC returns the path of the C compiler, which links cells, or an error that says what to install.
func FindCC() (string, error) {
	names, missing := []string{"gcc", "cc", "clang"}, "none is installed"
	if runtime.GOOS == "darwin" {
		names = []string{"clang", "cc"}
	}
	if cc := chosenCC(); strings.TrimSpace(cc) != "" {
		names, missing = []string{cc, strings.Fields(cc)[0]}, fmt.Sprintf("CC names %s, which is not installed", cc)
	}
	if path, ok := find(names...); ok {
		return path, nil
	}
	return "", fmt.Errorf("cells are linked with a C compiler, and %s: %s", missing, compilerAdvice())
}

// chosenCC returns the variable CC, unless the environment is set up to compile for another platform.
func chosenCC() string {
	if cmp.Or(os.Getenv("GOOS"), runtime.GOOS) != runtime.GOOS || cmp.Or(os.Getenv("GOARCH"), runtime.GOARCH) != runtime.GOARCH {
		return ""
	}
	return os.Getenv("CC")
}

func compilerAdvice() string {
	if runtime.GOOS == "darwin" {
		return "run xcode-select --install"
	}
	return "install gcc (Debian, Ubuntu: sudo apt install build-essential; Fedora: sudo dnf install gcc)"
}
