package export

import (
	"cmp"
	"html/template"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/text/unicode/norm"
)

// A heading is an entry of the table of contents.
type heading struct {
	Level int
	ID    string
	Title template.HTML
}

var (
	notInSlug = regexp.MustCompile(`[^\pL\pM\pN_-]`)
	linkTag   = regexp.MustCompile(`<sup><a href="#footnote.*?</sup>|</?a\b[^>]*>`)
	anyTag    = regexp.MustCompile(`<[^>]*>`)
)

// addHeading gives a heading the anchors that JupyterLab and the forges give it,
// so that links written for either work.
func (p *page) addHeading(n *html.Node, text string) {
	lab := strings.Join(strings.Fields(text), "-")
	own := cmp.Or(attribute(n, "id"), lab, "section")
	h := heading{
		Level: int(n.Data[1] - '0'),
		ID:    p.anchor(own),
		Title: template.HTML(linkTag.ReplaceAllString(innerHTML(n), "")),
	}
	p.headings = append(p.headings, h)
	setAttribute(n, "id", h.ID)
	names := []string{own}
	for _, name := range []string{lab, strings.ReplaceAll(text, " ", "-"), notInSlug.ReplaceAllString(strings.ToLower(lab), "")} {
		if name != "" && !slices.Contains(names, name) {
			names = append(names, name)
			n.InsertBefore(&html.Node{Type: html.ElementNode, Data: "span", Attr: []html.Attribute{{Key: "id", Val: p.anchor(name)}}}, n.FirstChild)
		}
	}
}

// anchor returns name, numbered if the page has it already.
func (p *page) anchor(name string) string {
	id := name
	for i := 1; p.anchors[id]; i++ {
		id = name + "-" + strconv.Itoa(i)
	}
	p.anchors[id] = true
	return id
}

// contents returns the two highest levels of headings under the title, as
// levels 1 and 2.
func (p *page) contents() []heading {
	list := p.headings
	if len(list) > 0 && !slices.ContainsFunc(list[1:], func(h heading) bool { return h.Level <= list[0].Level }) {
		list = list[1:]
	}
	top := 6
	for _, h := range list {
		top = min(top, h.Level)
	}
	var contents []heading
	for _, h := range list {
		if h.Level -= top - 1; h.Level <= 2 {
			contents = append(contents, h)
		}
	}
	return contents
}

// plainText returns our own markup as text, with the letters of formulas made plain.
func plainText(markup string) string {
	return strings.Map(func(r rune) rune {
		if r >= '𝐀' && r <= '𝟿' {
			return []rune(norm.NFKC.String(string(r)))[0]
		}
		return r
	}, html.UnescapeString(anyTag.ReplaceAllString(markup, "")))
}
