package notebook

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/paths"
)

// A File is a notebook that the user named, directly or by its folder.
type File struct {
	Path string
	Name string // its path below an output folder, with slashes and without extension
}

// Find lists the notebooks at the given paths, searching folders in name order,
// with 2 before 10.
// It passes over hidden files and the folder out, which holds earlier results.
// Folders named together each keep their own name in the files' Names.
func Find(roots []string, out string) ([]File, error) {
	var files []File
	byName := map[string]string{}
	for _, root := range roots {
		found, err := search(root, out, len(roots) > 1)
		if err != nil {
			return nil, err
		}
		for _, f := range found {
			other, seen := byName[f.Name]
			if seen && paths.Same(other, f.Path) {
				continue
			}
			if seen && out != "" {
				return nil, fmt.Errorf("%s and %s would have the same name in %s: give the folder that holds both", other, f.Path, out)
			}
			byName[f.Name] = f.Path
			files = append(files, f)
		}
	}
	return files, nil
}

func search(root, out string, keepFolder bool) ([]File, error) {
	info, err := os.Stat(root)
	if err != nil {
		return nil, err
	}
	if !info.IsDir() {
		return []File{{root, trimExtension(filepath.Base(root))}}, nil
	}
	folder := ""
	if keepFolder {
		abs, err := filepath.Abs(root)
		if err != nil {
			return nil, err
		}
		folder = filepath.Base(abs)
	}
	var files []File
	err = fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || name == "." {
			return err
		}
		path, hidden := filepath.Join(root, name), strings.HasPrefix(entry.Name(), ".")
		if entry.IsDir() && (hidden || paths.Same(path, out)) {
			return fs.SkipDir
		}
		if stem := trimExtension(name); !entry.IsDir() && !hidden && stem != name {
			files = append(files, File{path, filepath.ToSlash(filepath.Join(folder, stem))})
		}
		return nil
	})
	if err == nil && len(files) == 0 {
		err = fmt.Errorf("%s holds no .ipynb file", root)
	}
	slices.SortStableFunc(files, func(a, b File) int { return strings.Compare(sortKey(a.Name), sortKey(b.Name)) })
	return files, err
}

var digits = regexp.MustCompile(`\d+`)

// sortKey orders numbers by their value, and keeps the files of a folder together.
func sortKey(name string) string {
	return digits.ReplaceAllStringFunc(strings.ReplaceAll(name, "/", "\x00"), func(n string) string { return fmt.Sprintf("%020s", n) })
}

func trimExtension(name string) string {
	if ext := filepath.Ext(name); strings.EqualFold(ext, ".ipynb") {
		return strings.TrimSuffix(name, ext)
	}
	return name
}

// Target returns the path of the file's result with the given extension: in the
// folder out, or beside the notebook if out is empty.
func (f File) Target(out, extension string) string {
	if out == "" {
		return trimExtension(f.Path) + extension
	}
	return filepath.Join(out, filepath.FromSlash(f.Name)+extension)
}
