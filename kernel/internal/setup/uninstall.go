package setup

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/hasse-nt/hasse/kernel/internal/paths"
)

// Uninstall removes what Install wrote, this user's cache and the private
// JupyterLab, and names each on w. It leaves the user's notebooks, a kernelspec
// that belongs to another installation, and any file that it does not know.
func Uninstall(in Installation, w io.Writer) error {
	var failures []error
	remove := func(path string, how func(string) error) {
		if _, err := os.Lstat(path); err != nil {
			return
		}
		if err := how(path); err != nil {
			failures = append(failures, err)
			return
		}
		fmt.Fprintln(w, "Removed", path)
	}

	p, spec := in.Prefix, specDir(in.JupyterData)
	if command, err := specCommand(in.JupyterData); err != nil || command == p.Binary() || paths.Same(command, p.Binary()) {
		remove(filepath.Join(spec, specFile), os.Remove)
		remove(filepath.Join(spec, logoFile), os.Remove)
	} else {
		fmt.Fprintf(w, "Kept %s, which starts another installation: %s\n", spec, command)
	}
	remove(p.Binary(), os.Remove)
	remove(p.Modules(), os.RemoveAll)
	remove(filepath.Join(p.tour(), tourPage), os.Remove)

	// These two are the user's and not the prefix's, so they stay while another installation may need them.
	if user, err := userPrefix(); err != nil || paths.Same(string(user), string(p)) || !installed(user) {
		if dir, err := LabEnvironment(); err == nil {
			remove(dir, os.RemoveAll)
		}
		if dir, err := usualCacheDir(); err == nil && isOurCache(dir) {
			parts, others := cacheParts(dir)
			for _, part := range parts {
				remove(part, removeReadOnly)
			}
			if others {
				fmt.Fprintf(w, "Kept the other files in %s\n", dir)
			}
		}
		if dir := spareCacheDir(); checkPrivate(dir) == nil {
			remove(dir, removeReadOnly)
		}
	}
	if len(failures) > 0 {
		return errors.Join(failures...) // The record stays, for another try.
	}
	remove(p.recordFile(), os.Remove)
	for _, dir := range []string{spec, p.tour(), p.data("")} {
		os.Remove(dir) // Only if it is empty.
	}
	return errors.Join(failures...)
}

func installed(p Prefix) bool {
	_, err := p.Installation()
	return err == nil
}

func isOurCache(dir string) bool {
	tag, err := os.ReadFile(filepath.Join(dir, cacheTag))
	return err == nil && string(tag) == cacheTagText
}

// cacheParts returns what to remove of a cache, and whether it holds other files too.
func cacheParts(dir string) (parts []string, others bool) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if entry.Name() == cacheTag || cacheEntries.MatchString(entry.Name()) {
			parts = append(parts, filepath.Join(dir, entry.Name()))
		}
	}
	// Removing a link to another disk would free nothing.
	others = len(parts) < len(entries)
	if info, err := os.Lstat(dir); err == nil && info.IsDir() && !others {
		return []string{dir}, false
	}
	return parts, others
}

// removeReadOnly also removes a module cache, whose directories cannot be written.
func removeReadOnly(dir string) error {
	_ = filepath.WalkDir(dir, func(path string, d fs.DirEntry, err error) error {
		if err == nil && d.IsDir() {
			_ = os.Chmod(path, 0o700) // RemoveAll reports what is left.
		}
		return nil
	})
	return os.RemoveAll(dir)
}
