package export

import (
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/notebook"
)

// What cannot be known to be an answer is handed out, and what looks like one is reported.

var (
	answerInName = regexp.MustCompile(`(?i)(^|[^a-z])(solutions?|solns?|sols|answers?|answerkey|marks|grades|instructors?|teachers?)([^a-z]|$)`)
	// A line such as "## Solution", "**Answer 2.**" or "// solution: …".
	answerHeading = regexp.MustCompile(`(?im)^(?:[#*_> \t]|<\w+>)*(?:model )?(?:solution|answer)s?(?: (?:to|of|for))?(?: exercises?| problem)?[ \d]*(?:[.:*_<]|$)`)
	answerComment = regexp.MustCompile(`(?im)//\s*(?:solution|answer)s?[ \d]*(?:[.:]|$)`)
	// A marker that solutionPart does not take, such as "// BEGIN SOLUTION 2" or one that shares its line with code.
	strayMarker = regexp.MustCompile(`\b(?:BEGIN|START|END)[ _-]*SOLUTION|SOLUTION[ _-]*(?:BEGIN|START|END)|(?i://\s*(?:begin|start|end)[ _-]*solution)`)
	filledBlank = regexp.MustCompile(`\\(underline|boxed)\s*\{\s*\\phantom`)
)

func suggestsAnswers(name string) bool { return answerInName.MatchString(name) }

// review reports the tags of a notebook that seem misspelt, and the cells for students that seem to be solutions.
func (s *site) review(doc Document) {
	for i, c := range doc.Cells {
		missed := false
		for _, miss := range c.NearMisses() {
			message := doc.place(i) + miss.String()
			if s.NoSolutions && (miss.Meant == solutionTag || strings.HasPrefix(miss.Meant, "remove-")) && !isSolution(c) {
				s.leaks, missed = append(s.leaks, message+", or students get the cell"), true
			} else {
				s.problems = append(s.problems, message)
			}
		}
		if s.NoSolutions && !isSolution(c) && !isHidden(c) {
			if marker := strayMarker.FindString(solutionPart.ReplaceAllString(c.Text(), "")); marker != "" {
				const form = "%sstudents get the lines around %s: write BEGIN SOLUTION and END SOLUTION, each alone in a comment on its own line"
				s.leaks, missed = append(s.leaks, fmt.Sprintf(form, doc.place(i), strings.TrimLeft(marker, "/ \t"))), true
			}
		}
		if !s.NoSolutions || missed || holdsSolution(c) || isHidden(c) {
			continue
		}
		if sign := signOfAnswer(c); sign != "" {
			s.leaks = append(s.leaks, fmt.Sprintf("%sstudents get this cell, which %s: tag it %s to leave it out", doc.place(i), sign, solutionTag))
		}
	}
	if s.NoSolutions && suggestsAnswers(doc.Name) && !slices.ContainsFunc(doc.Cells, holdsSolution) {
		s.leaks = append(s.leaks, doc.Path+": students get all of it, since no cell is tagged "+solutionTag)
	}
}

func signOfAnswer(c *notebook.Cell) string {
	found := answerComment.FindString(c.Text())
	if c.Type != notebook.Code {
		found = answerHeading.FindString(scrub(c.Text()))
	}
	switch {
	case found != "":
		return "says " + strings.Trim(anyTag.ReplaceAllString(found, ""), "/#*_<>.: \t")
	case c.Type != notebook.Code && filledBlank.MatchString(c.Source):
		return `fills a blank with \phantom`
	case c.Metadata.Child("slideshow").Text("slide_type") == "notes":
		return "holds a speaker's notes"
	case c.Metadata["solution2"] != nil && c.Metadata["solution2_first"] != true, c.Metadata["solution"] != nil && c.Metadata["solution_first"] != true:
		return "is a solution by its metadata"
	}
	return ""
}

// A number of fewer digits is too often met by chance.
var longNumber = regexp.MustCompile(`\d{3,}`)

// maxAnswers is the most numbers that a solution may print for each to count as an answer.
const maxAnswers = 3

// findRepeatedAnswers reports a number that a solution is the first to print, and that
// a later cell for students holds, as the check nt.Assert(N == 105) does.
func (s *site) findRepeatedAnswers(h *handout, doc Document) {
	given, answers := map[string]bool{}, map[string]int{}
	for i, c := range h.cells {
		for _, number := range longNumber.FindAllString(c.Source+"\n"+printed(c), -1) {
			if source, ok := answers[number]; ok && !given[number] && !c.HasTag("remove-cell") {
				s.leaks = append(s.leaks, fmt.Sprintf("%sstudents get this cell, which has the %s that the solution in cell %d prints", doc.place(i), shorten(number, 20), source+1))
			}
			given[number] = true
		}
		if numbers := longNumber.FindAllString(printed(doc.Cells[i]), -1); holdsSolution(doc.Cells[i]) && len(numbers) <= maxAnswers {
			for _, number := range numbers {
				answers[number] = i
			}
		}
	}
}

// printed returns the plain text of a cell's outputs.
func printed(c *notebook.Cell) string {
	var b strings.Builder
	for _, out := range c.Outputs {
		b.WriteString(out.Text + out.Data.Text("text/plain") + "\n")
	}
	return b.String()
}

// checkHandouts reports the answers that lie among the pages, but that this export did not write.
func (s *site) checkHandouts() {
	handouts := slices.Collect(maps.Values(s.handouts))
	if !slices.ContainsFunc(handouts, func(h *handout) bool { return slices.ContainsFunc(h.original.Cells, holdsSolution) }) {
		s.problems = append(s.problems, "no cell is tagged "+solutionTag+", so none is left out")
	}
	inspect := func(file string) {
		if reason := s.leftover(file); reason != "" {
			s.leaks = append(s.leaks, file+" lies among the pages, and "+reason+": do not hand it out")
		}
	}
	if s.out == "" {
		for _, file := range slices.Sorted(maps.Keys(s.handouts)) {
			inspect(file)
		}
		return
	}
	_ = filepath.WalkDir(s.out+string(filepath.Separator), func(file string, entry fs.DirEntry, err error) error { // it returns no error
		if err == nil && entry.IsDir() && entry.Name() == ".git" {
			return fs.SkipDir
		} else if err == nil && !entry.IsDir() {
			inspect(file)
		}
		return nil
	})
}

func (s *site) leftover(file string) string {
	if s.written[absolute(file)] {
		return ""
	}
	switch strings.ToLower(filepath.Ext(file)) {
	case ".ipynb":
		nb, _, err := notebook.Salvage(file)
		if err == nil && slices.ContainsFunc(nb.Cells, func(c *notebook.Cell) bool { return holdsSolution(c) || isHidden(c) }) {
			return "has solutions or hidden cells"
		}
	case ".html":
		if text, _ := readText(file); strings.Contains(text, generatorMark) && !strings.Contains(text, handoutMark) {
			return "is from an export that may have kept solutions"
		}
	}
	return ""
}
