package export

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hasse-nt/hasse/internal/atomicfile"
	"github.com/hasse-nt/hasse/kernel/internal/depend"
	"github.com/hasse-nt/hasse/kernel/internal/notebook"
	"github.com/hasse-nt/hasse/kernel/internal/paths"
)

// The student's notebook needs its pictures, the files that it links, and those
// that its code reads. Only what a cell for students names is copied.

const maxCopy = 200 << 20

var (
	opensFiles = regexp.MustCompile(`\b(os|filepath|ioutil)\.|(?m)^\s*(!|%%|%require)`)
	// A string such as "data" is taken for a folder only in a cell that lists or enters one.
	opensFolders = regexp.MustCompile(`\.(ReadDir|Walk|WalkDir|DirFS|Chdir)\(|(?m)^\s*%(require|cd)`)
	// A pattern that names neither a folder nor an extension is more likely a message.
	plausiblePattern = regexp.MustCompile(`^[^*]+/|\.\w+$`)
)

// wantData notes the files that the code of a student's notebook names.
func (s *site) wantData(doc Document) {
	from, to := filepath.Dir(doc.Path), filepath.Dir(s.target(doc))
	readsFiles := slices.ContainsFunc(doc.Cells, func(c *notebook.Cell) bool { return c.Type == notebook.Code && opensFiles.MatchString(c.Source) })
	for i, c := range doc.Cells {
		if c.Type != notebook.Code {
			continue
		}
		for _, pattern := range depend.Files(c.Source) {
			if filepath.IsAbs(pattern) {
				if info, err := os.Stat(pattern); err == nil && info.Mode().IsRegular() && info.Mode()&0o111 == 0 && info.Size() > 0 {
					s.problems = append(s.problems, doc.place(i)+"students lack "+pattern+": put it beside the notebook, and name it by a relative path")
				}
				continue
			}
			names := []string{pattern}
			if strings.Contains(pattern, "*") {
				names = nil
				if readsFiles && plausiblePattern.MatchString(pattern) {
					names, _ = fs.Glob(os.DirFS(from), filepath.Clean(pattern)) // a malformed pattern matches nothing
				}
			}
			for _, name := range names {
				for _, file := range filesAt(from, name, opensFolders.MatchString(c.Source)) {
					s.wanted = append(s.wanted, reference{doc: doc, cell: i, text: file, source: filepath.Join(from, file), target: filepath.Join(to, file)})
				}
			}
		}
	}
}

// filesAt lists the file of that name below dir or, if folders count, those in the folder of that name.
func filesAt(dir, name string, folders bool) (files []string) {
	info, err := os.Stat(filepath.Join(dir, name))
	switch {
	case err != nil:
	case !info.IsDir():
		return []string{name}
	case folders:
		_ = fs.WalkDir(os.DirFS(filepath.Join(dir, name)), ".", func(inner string, entry fs.DirEntry, err error) error { // it returns no error
			if err == nil && !entry.IsDir() && !isDotted(inner) {
				files = append(files, filepath.Join(name, inner))
			}
			return nil
		})
	}
	return files
}

func isDotted(name string) bool { return strings.Contains("/"+filepath.ToSlash(name), "/.") }

// writtenBySolution reports whether a solution of any notebook, or a cell that depends on one, may write the file.
func (s *site) writtenBySolution(file string) bool {
	for path, h := range s.handouts {
		name, err := filepath.Rel(absolute(filepath.Dir(path)), absolute(file))
		if err == nil && slices.ContainsFunc(h.solutions.Written, func(pattern string) bool {
			matches, _ := filepath.Match(filepath.Clean(pattern), name) // a malformed pattern matches nothing
			return matches || filepath.Clean(pattern) == name
		}) {
			return true
		}
	}
	return false
}

// within returns the name of a file below a folder.
func within(folder, file string) (string, bool) {
	name, err := filepath.Rel(absolute(folder), absolute(file))
	return name, err == nil && filepath.IsLocal(name)
}

// supply copies the files that the students need.
func (s *site) supply() error {
	if !s.Student {
		return nil
	}
	var copied []string
	seen := map[string]bool{}
	for _, r := range s.wanted {
		info, err := os.Stat(r.source)
		target := absolute(r.target)
		if err != nil || !info.Mode().IsRegular() || seen[target] || s.written[target] || paths.Same(r.source, target) {
			continue // a link that leads nowhere is reported with the others
		}
		seen[target] = true
		if earlierPage(target) != "" && exists(target) {
			continue // an earlier export has handed that notebook out
		}
		if reason := s.reasonToWithhold(r, info); reason != "" {
			s.problems = append(s.problems, r.place()+r.text+" is not copied: "+reason)
			if _, inside := within(s.out, target); inside && sameContent(r.source, target) {
				s.leaks = append(s.leaks, r.target+" is there from before, and "+reason)
			}
			continue
		}
		if _, above := within(s.out, r.doc.Path); above && exists(target) {
			// The folder holds the author's own files, and this may be one.
			if !sameContent(r.source, target) {
				s.problems = append(s.problems, r.place()+r.text+" is not copied: it would replace "+r.target+", in a folder that holds the notebook")
			}
			continue
		}
		if err := copyForStudents(r.source, r.target, info); err != nil {
			return err
		}
		s.written[target] = true
		name, _ := within(s.out, target)
		copied = append(copied, name)
	}
	if len(copied) > 0 {
		s.remarks = append(s.remarks, "copied "+enumerate(copied)+" to "+s.out)
	}
	return nil
}

func sameContent(a, b string) bool {
	textA, errA := readText(a)
	textB, errB := readText(b)
	return errA == nil && errB == nil && textA == textB
}

func (s *site) reasonToWithhold(r reference, info fs.FileInfo) string {
	name, fits := within(s.out, r.target)
	// The folder that out stands for lies as far above the notebook as out does above its page.
	home, _ := filepath.EvalSymlinks(absolute(filepath.Join(filepath.Dir(r.doc.Path), strings.Repeat("../", strings.Count(r.doc.Name, "/")))))
	source, _ := filepath.EvalSymlinks(absolute(r.source))
	linked, belongs := within(home, source)
	switch extension := strings.ToLower(filepath.Ext(name)); {
	case !fits || !belongs:
		return "it is outside the folder that is handed out"
	case isDotted(name), isDotted(linked):
		return "it is a hidden file"
	case extension == ".ipynb", extension == ".html" && isOurPage(r.source):
		return "it may have solutions, and is not among the notebooks of this export"
	case s.writtenBySolution(r.source):
		return "a solution may write it"
	case suggestsAnswers(name), suggestsAnswers(linked):
		return "its name suggests answers"
	case info.Size() > maxCopy:
		return fmt.Sprintf("it is larger than %d MB", maxCopy>>20)
	case filepath.Ext(name) != ".md" && hasSolutionPart(source):
		return "some of its lines are marked as a solution"
	}
	return ""
}

func hasSolutionPart(file string) bool {
	data, _ := os.ReadFile(file) // the copy reports an error
	return utf8.Valid(data) && bytes.Contains(bytes.ToUpper(data), []byte("BEGIN ")) && solutionPart.Match(data)
}

func copyForStudents(source, target string, info fs.FileInfo) error {
	data, err := os.ReadFile(source)
	if err == nil && filepath.Ext(source) == ".md" {
		var text string
		text, err = readText(source)
		data = []byte(studentText(text))
	}
	if err == nil {
		err = os.MkdirAll(filepath.Dir(target), 0o755)
	}
	if err != nil {
		return err
	}
	return atomicfile.Write(target, data, 0o644|info.Mode().Perm()&0o111)
}
