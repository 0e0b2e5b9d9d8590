package export

import (
	"io"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/net/html"

	"github.com/hasse-nt/hasse/kernel/internal/textfile"
)

// relink points a link to a notebook or Markdown file of the site at its page.
func (p *page) relink(a *html.Node) {
	u, err := url.Parse(attribute(a, "href"))
	if err != nil || u.Scheme == "data" {
		setAttribute(a, "href", "")
		return
	}
	file, ok := p.localFile(u)
	if !ok {
		return
	}
	if target := p.pageOf(file); target != "" {
		href := p.urlOf(target)
		if u.Fragment != "" {
			href += "#" + u.EscapedFragment()
		}
		setAttribute(a, "href", href)
	} else if p.root != "" {
		if _, err := os.Stat(filepath.Join(filepath.Dir(p.target(p.doc)), filepath.FromSlash(u.Path))); err != nil {
			p.report("the link to %s leads to no file in %s", shorten(u.Path, 70), p.out)
		}
	}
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
	if err != nil || !filepath.IsLocal(name) {
		return ""
	}
	text, err := readText(file)
	if err != nil {
		return ""
	}
	doc := markdownDocument(file, filepath.ToSlash(strings.TrimSuffix(name, ".md")), text)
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
