package export

import (
	"cmp"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/text/unicode/norm"

	"github.com/hasse-nt/hasse/kernel/internal/textfile"
)

// A reference is a relative link, or the name of a file, in a cell.
type reference struct {
	doc      Document
	cell     int
	text     string // as the author wrote it
	source   string // the file that it names beside the notebook
	target   string // the file that it leads to from the page
	fragment string
}

func (r reference) place() string { return r.doc.place(r.cell) }

func (p *page) reference(text string, u *url.URL) reference {
	r := reference{doc: p.doc, cell: p.cell, text: text, target: p.target(p.doc), fragment: u.Fragment}
	if u.Path != "" {
		r.source, _ = p.localFile(u)
		r.target = filepath.Join(filepath.Dir(r.target), filepath.FromSlash(u.Path))
	}
	return r
}

var strayPercent = regexp.MustCompile(`%([0-9a-fA-F]{2})?`)

// relink returns the address that a link has on the page, or "" if it can have
// none. A link to a notebook or Markdown file of the site leads to its page.
func (p *page) relink(href string) string {
	// Browsers take what people type, and package url does not.
	href = strayPercent.ReplaceAllStringFunc(strings.TrimSpace(href), func(code string) string { return code + "25"[:3-len(code)] })
	href = strings.ReplaceAll(href, " ", "%20")
	u, err := url.Parse(href)
	switch {
	case err != nil || !slices.Contains([]string{"", "http", "https", "mailto"}, u.Scheme):
		p.report("the link to %s is removed: a page can link only to the web, to mail, and to files by a relative path", shorten(href, 70))
		return ""
	case u.Scheme != "" || u.Host != "":
		return href
	case strings.HasPrefix(u.Path, "/"):
		p.report("the link to %s leads out of the site: name the file by a relative path", shorten(u.Path, 70))
		return href
	}
	text := u.Path
	if u.Fragment != "" {
		text += "#" + u.Fragment
	}
	r := p.reference(shorten(text, 70), u)
	if r.source != "" {
		target := cmp.Or(p.pageOf(r.source), earlierPage(r.target))
		if target == "" || p.doc.isNotebook() {
			p.wanted = append(p.wanted, r)
		}
		if target != "" {
			r.target, href = target, p.urlOf(target)+(&url.URL{Fragment: u.Fragment, RawFragment: u.RawFragment}).String()
		}
	}
	p.links = append(p.links, r)
	return href
}

// earlierPage returns the page that an earlier export has written for a notebook, or "".
func earlierPage(file string) string {
	stem, isNotebook := strings.CutSuffix(file, ".ipynb")
	if !isNotebook || !isOurPage(stem+".html") {
		return ""
	}
	return stem + ".html"
}

// checkLinks reports each link whose file or anchor is not there, now that all is written.
func (s *site) checkLinks() {
	anchors, reported := map[string][]string{}, map[string]bool{}
	for _, r := range s.links {
		problem := ""
		if !exists(r.target) {
			problem = "leads to no file in " + cmp.Or(s.out, filepath.Dir(r.doc.Path))
		} else if _, inside := within(s.out, r.target); !inside && s.Student {
			problem = "leads out of " + s.out + ", where students cannot follow"
		} else if r.fragment != "" && r.fragment != "top" && filepath.Ext(r.target) == ".html" {
			if anchors[r.target] == nil {
				anchors[r.target] = anchorsIn(r.target)
			}
			problem = missingAnchor(r, anchors[r.target])
		}
		if message := r.place() + "the link to " + r.text + " " + problem; problem != "" && !reported[message] {
			s.problems, reported[message] = append(s.problems, message), true
		}
	}
}

var notAlphanumeric = regexp.MustCompile(`[^\pL\pN]`)

func missingAnchor(r reference, anchors []string) string {
	if slices.Contains(anchors, r.fragment) {
		return ""
	}
	problem := "leads to no heading or anchor in " + r.target
	loose := func(name string) string {
		return strings.ToLower(notAlphanumeric.ReplaceAllString(norm.NFC.String(name), ""))
	}
	if at := slices.IndexFunc(anchors, func(a string) bool { return loose(a) == loose(r.fragment) }); at >= 0 {
		problem += ": write #" + anchors[at]
	}
	return problem
}

func anchorsIn(file string) []string {
	anchors := []string{}
	text, _ := readText(file) // one that cannot be read has none
	for z := html.NewTokenizer(strings.NewReader(text)); z.Next() != html.ErrorToken; {
		token := z.Token()
		for _, a := range token.Attr {
			if a.Key == "id" || a.Key == "name" && token.Data == "a" {
				anchors = append(anchors, a.Val)
			}
		}
	}
	return anchors
}

// localFile returns the file that a relative URL names.
func (p *page) localFile(u *url.URL) (string, bool) {
	relative := u.Scheme == "" && u.Host == "" && u.Path != "" && !strings.HasPrefix(u.Path, "/")
	return filepath.Join(filepath.Dir(p.doc.Path), filepath.FromSlash(u.Path)), relative
}

// pageOf returns the path of a file's page, or "". A Markdown file in the site's
// folder gets a page when it is first linked; others there stay private.
func (s *site) pageOf(file string) string {
	if info, err := os.Stat(file); err == nil && info.IsDir() && s.targets[absolute(file)] == "" {
		file = filepath.Join(file, "README.md")
	}
	if target, ok := s.targets[absolute(file)]; ok || s.root == "" || filepath.Ext(file) != ".md" {
		return target
	}
	name, err := filepath.Rel(absolute(s.root), absolute(file))
	if err != nil || !filepath.IsLocal(name) || s.NoSolutions && (suggestsAnswers(name) || s.writtenBySolution(file)) {
		return ""
	}
	text, err := readText(file)
	if err != nil {
		return ""
	}
	doc := s.markdownDocument(file, filepath.ToSlash(strings.TrimSuffix(name, ".md")), text)
	for _, other := range s.queue {
		if other.Name == doc.Name {
			doc.Name += ".md"
		}
	}
	s.add(doc)
	return s.target(doc)
}

// urlOf returns the URL of a file relative to this page.
func (p *page) urlOf(target string) string {
	relative, err := filepath.Rel(filepath.Dir(absolute(p.target(p.doc))), absolute(target))
	if err != nil {
		relative = target
	}
	return (&url.URL{Path: filepath.ToSlash(relative)}).String()
}

func readText(file string) (string, error) {
	f, err := os.Open(file)
	if err != nil {
		return "", err
	}
	defer f.Close()
	text, err := io.ReadAll(textfile.NewReader(f))
	return strings.ToValidUTF8(string(text), "\ufffd"), err
}
