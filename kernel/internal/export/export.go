// Package export writes notebooks as HTML pages that need no network and no
// JavaScript: one page for a notebook, and a linked site for a folder.
//
// Nothing in a notebook is trusted. Its markup is sanitised before anything of
// ours, such as MathML, is put into it, and each page forbids scripts and
// requests by a content security policy as well.
package export

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/internal/atomicfile"
	"github.com/hasse-nt/hasse/kernel/internal/notebook"
	"github.com/hasse-nt/hasse/kernel/internal/paths"
)

// Options say what a page shows.
type Options struct {
	NoCode      bool // show the outputs of code cells without their source
	NoSolutions bool // leave out the cells tagged "solution", and all else that may hold an answer
	Student     bool // as NoSolutions, and write such a notebook beside each page, with the files that it needs
}

// A Document is a notebook with the place that it came from.
type Document struct {
	notebook.File
	*notebook.Notebook
}

// place opens a message on cell i.
func (d Document) place(i int) string {
	if !d.isNotebook() {
		return d.Path + ": "
	}
	return d.Path + ", " + d.Place(i) + ": "
}

func (d Document) isNotebook() bool { return d.Path != "" && path.Ext(d.Path) != ".md" }

// A Report says what came of an export.
type Report struct {
	Entry    string   // the page to open first
	Pages    int      // how many were written
	Problems []string // what a page could not show as meant, each with its file and cell
	Remarks  []string // what was left out of the student's version, or copied for it
	Leaks    []string // what may give an answer away
}

// A site is the set of pages that one call of Write makes.
type site struct {
	Options
	out                      string
	root                     string     // the folder that the site stands for, if there is just one
	notebooks                []Document // in the order of the index
	titles                   []string   // of the notebooks
	queue                    []Document // the pages still to write; it grows by the Markdown files that they link
	targets                  map[string]string
	handouts                 map[string]*handout // by the path of each notebook
	links                    []reference         // to be checked when all is written
	wanted                   []reference         // the files that the student's version needs
	written                  map[string]bool     // by absolute path
	problems, remarks, leaks []string
}

// Write writes a page for each document, in the folder out or, if that is empty,
// beside each notebook. The roots are the paths from which the documents were found.
// If they name a folder or several notebooks, out also gets an index, which
// opens with the folder's README.md or index.ipynb.
func Write(roots []string, docs []Document, out string, opts Options) (Report, error) {
	if len(docs) == 0 {
		return Report{}, nil
	}
	s := &site{Options: opts, out: out, targets: map[string]string{}, handouts: map[string]*handout{}, written: map[string]bool{}}
	s.NoSolutions = s.NoSolutions || s.Student
	if info, err := os.Stat(roots[0]); err == nil && info.IsDir() && len(roots) == 1 {
		s.root = roots[0]
	}
	if s.out == "" {
		s.out = s.root
	}
	for _, doc := range docs {
		if s.Student && paths.Same(doc.Path, doc.Target(s.out, ".ipynb")) {
			return Report{}, fmt.Errorf("the student's notebook would replace %s: choose another folder for the output", doc.Path)
		}
	}
	docs = slices.Clone(docs)
	for i, doc := range docs {
		s.review(doc)
		if s.NoSolutions {
			h := newHandout(doc.Notebook)
			h.explain(s, doc)
			s.findRepeatedAnswers(h, doc)
			s.handouts[doc.Path], docs[i].Notebook = h, h.page()
		}
	}
	for _, doc := range docs {
		s.add(doc)
		if doc.Name != indexName {
			s.notebooks, s.titles = append(s.notebooks, doc), append(s.titles, s.title(doc))
		}
	}
	report := Report{Entry: s.target(docs[0])}
	if s.out != "" && (s.root != "" || len(docs) > 1) {
		switch index := filepath.Join(s.out, indexName+".html"); {
		case slices.ContainsFunc(docs, func(d Document) bool { return d.Name == indexName }):
			report.Entry = index
		case isForeign(index):
			s.problems = append(s.problems, index+" is kept, since Hasse did not write it: remove it to get a list of the notebooks")
		default:
			s.add(s.index())
			report.Entry = index
		}
	} else {
		s.notebooks = nil
	}
	for ; report.Pages < len(s.queue); report.Pages++ {
		if err := s.write(s.queue[report.Pages]); err != nil {
			return report, err
		}
	}
	err := s.supply()
	s.checkLinks()
	if s.NoSolutions {
		s.checkHandouts()
	}
	report.Problems, report.Remarks, report.Leaks = s.problems, s.remarks, s.leaks
	return report, err
}

const (
	indexName = "index"
	// These are in page.html: the first on every page, the second on one without solutions.
	generatorMark = `<meta name="generator" content="Hasse">`
	handoutMark   = `<html class="handout">`
)

// isForeign reports whether a file is there that is not one of our pages.
func isForeign(file string) bool {
	return exists(file) && !isOurPage(file)
}

func exists(file string) bool {
	_, err := os.Stat(file)
	return err == nil
}

func isOurPage(file string) bool {
	text, err := readText(file)
	return err == nil && strings.Contains(text, generatorMark)
}

func (s *site) target(doc Document) string { return doc.Target(s.out, ".html") }

func (s *site) add(doc Document) {
	s.queue = append(s.queue, doc)
	s.targets[absolute(doc.Path)] = s.target(doc)
}

// index returns the folder's README.md as a document, or else a bare title.
func (s *site) index() Document {
	if s.root == "" {
		return s.markdownDocument("", indexName, "# Notebooks")
	}
	readme := filepath.Join(s.root, "README.md")
	text, err := readText(readme)
	if err != nil {
		text = "# " + escapeMarkdown(filepath.Base(absolute(s.root)))
	}
	s.targets[absolute(s.root)] = filepath.Join(s.out, indexName+".html")
	return s.markdownDocument(readme, indexName, text)
}

func (s *site) markdownDocument(file, name, text string) Document {
	if s.NoSolutions {
		text = studentText(text)
	}
	cell := &notebook.Cell{Type: notebook.Markdown, Source: text}
	return Document{notebook.File{Path: file, Name: name}, &notebook.Notebook{Cells: []*notebook.Cell{cell}}}
}

func (s *site) write(doc Document) error {
	page, err := s.page(doc)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(s.target(doc)), 0o755); err != nil {
		return err
	}
	if s.offersNotebook(doc) {
		target := doc.Target(s.out, ".ipynb")
		if err := s.handouts[doc.Path].notebook().Write(target); err != nil {
			return err
		}
		s.written[absolute(target)] = true
		s.wantData(doc)
	}
	s.written[absolute(s.target(doc))] = true
	return atomicfile.Write(s.target(doc), page, 0o644)
}

func (s *site) offersNotebook(doc Document) bool {
	return s.Student && doc.isNotebook()
}

func absolute(file string) string {
	if abs, err := filepath.Abs(file); err == nil {
		return abs
	}
	return file
}

// Print writes the problems, and where the pages are.
func (r Report) Print(w io.Writer) {
	for _, problem := range slices.Concat(r.Remarks, r.Problems) {
		fmt.Fprintln(w, "note ", problem)
	}
	for _, leak := range r.Leaks {
		fmt.Fprintln(w, "warn ", leak)
	}
	if r.Pages == 1 {
		fmt.Fprintln(w, "wrote", r.Entry)
	} else if r.Pages > 1 {
		fmt.Fprintf(w, "wrote %d pages: open %s\n", r.Pages, r.Entry)
	}
}

// Stored writes pages for the notebooks at the given paths from their stored
// outputs. The others are still written when one is damaged.
func Stored(roots []string, out string, opts Options) (Report, error) {
	files, err := notebook.Find(roots, out)
	if err != nil {
		return Report{}, err
	}
	var docs []Document
	var damage []error
	var lost []string
	for _, file := range files {
		nb, faults, err := notebook.Salvage(file.Path)
		if err != nil {
			damage = append(damage, err)
			continue
		}
		docs = append(docs, Document{file, nb})
		for _, fault := range faults {
			lost = append(lost, fmt.Sprintf("%s, %v, so the page lacks that output", file.Path, fault))
		}
	}
	report, err := Write(roots, docs, out, opts)
	report.Problems = append(lost, report.Problems...)
	return report, errors.Join(append(damage, err)...)
}
