package export

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/microcosm-cc/bluemonday"
	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// storedHTML returns a notebook's HTML made safe, or "" if nothing is left to see.
func (p *page) storedHTML(markup string) string { return p.clean(markup, nil, false) }

// clean sanitises markup and then adds what is ours: formulas, highlighting and
// anchors. The result is balanced, so that it cannot close the page's elements.
func (p *page) clean(markup string, formulas setAside, listed bool) string {
	root, err := parseFragment(markup)
	if err == nil {
		for _, n := range slices.Collect(root.Descendants()) {
			for i := range n.Attr {
				n.Attr[i].Val = formulas.restore(n.Attr[i].Val)
			}
			p.inlinePicture(n, formulas)
		}
		root, err = parseFragment(policy().Sanitize(innerHTML(root)))
	}
	if err != nil {
		p.report("its HTML is shown as text: %v", err)
		return terminalHTML(formulas.restore(markup), "")
	}
	if !visible(root) {
		return ""
	}
	p.finish(root, formulas, listed)
	return innerHTML(root)
}

func (p *page) finish(n *html.Node, formulas setAside, listed bool) {
	switch n.DataAtom {
	case atom.Pre, atom.Code, atom.Kbd, atom.Samp, atom.Math:
		for d := range n.Descendants() {
			if d.Type == html.TextNode {
				d.Data = formulas.restore(d.Data)
			}
		}
		if code := n.FirstChild; n.DataAtom == atom.Pre && code != nil && code.FirstChild != nil && code.FirstChild == code.LastChild {
			if language, ok := strings.CutPrefix(attribute(code, "class"), "language-"); ok && code.FirstChild.Type == html.TextNode {
				code.FirstChild.Type, code.FirstChild.Data = html.RawNode, highlight(code.FirstChild.Data, language)
			}
		}
		return
	case atom.A:
		p.relink(n)
	case atom.Table:
		frame := &html.Node{Type: html.ElementNode, Data: "div", Attr: []html.Attribute{{Key: "class", Val: "scroll"}}}
		n.Parent.InsertBefore(frame, n)
		n.Parent.RemoveChild(n)
		frame.AppendChild(n)
	case atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6:
		if listed {
			defer p.addHeading(n, formulas.restore(textOf(n)))
		}
	}
	if n.Type == html.TextNode && formulas == nil {
		n.Type, n.Data = html.RawNode, p.typesetText(n.Data)
	} else if n.Type == html.TextNode {
		n.Type, n.Data = html.RawNode, formulas.replace(n.Data, html.EscapeString, p.typeset)
	}
	for _, child := range slices.Collect(n.ChildNodes()) {
		p.finish(child, formulas, listed)
	}
}

func visible(root *html.Node) bool {
	for n := range root.Descendants() {
		if n.Type == html.TextNode && strings.TrimSpace(n.Data) != "" ||
			slices.Contains([]atom.Atom{atom.Img, atom.Hr, atom.Table, atom.A, atom.Progress}, n.DataAtom) {
			return true
		}
	}
	return false
}

var policy = sync.OnceValue(func() *bluemonday.Policy {
	p := bluemonday.UGCPolicy()
	p.RequireNoFollowOnLinks(false)
	p.AllowDataURIImages()
	p.AllowElements("center", "kbd", "u")
	p.AllowAttrs("alt", "title").Globally()
	p.AllowAttrs("id", "name").Matching(regexp.MustCompile(`^\S+$`)).OnElements("a", "h1", "h2", "h3", "h4", "h5", "h6")
	p.AllowAttrs("align").Matching(bluemonday.CellAlign).OnElements("div", "p")
	p.AllowAttrs("color").Matching(regexp.MustCompile(`^#?\w+$`)).OnElements("font")
	p.AllowAttrs("start").Matching(bluemonday.Integer).OnElements("ol")
	p.AllowAttrs("type").Matching(regexp.MustCompile(`^checkbox$`)).OnElements("input")
	p.AllowAttrs("checked", "disabled").Matching(regexp.MustCompile(`^$`)).OnElements("input")
	p.AllowAttrs("class").Matching(regexp.MustCompile(`^language-[\w+-]+$`)).OnElements("code")
	p.AllowAttrs("class").Matching(regexp.MustCompile(`^alert( alert-\w+)*$`)).OnElements("div")

	mathML := strings.Fields("math mi mn mo mtext mspace mrow mfrac msqrt mroot mstyle msub msup msubsup munder mover munderover mtable mtr mtd")
	p.AllowNoAttrs().OnElements(mathML...)
	p.AllowAttrs("display", "displaystyle", "mathvariant", "stretchy", "accent", "linethickness", "width").OnElements(mathML...)
	p.SkipElementsContent("annotation", "annotation-xml")

	// Nothing that could lift an element out of its cell, or name a resource.
	value := regexp.MustCompile(`^([-\w\s#%.,'"/+*)]|(rgba?|hsla?|var|calc|min|max)\()+$`)
	properties := strings.Fields(`color background background-color opacity font font-family font-size font-style font-weight
		font-variant font-variant-numeric line-height letter-spacing text-align text-decoration text-indent vertical-align white-space
		overflow overflow-x overflow-y overflow-wrap word-break display flex flex-wrap flex-direction gap align-items justify-content
		width min-width max-width height min-height max-height border-collapse border-spacing border-radius border-color table-layout
		caption-side list-style-type float`)
	for _, box := range []string{"margin", "padding", "border"} {
		properties = append(properties, box, box+"-top", box+"-right", box+"-bottom", box+"-left")
	}
	p.AllowStyles(properties...).Matching(value).Globally()
	return p
})

// parseFragment returns a div that holds the markup.
func parseFragment(markup string) (*html.Node, error) {
	root := &html.Node{Type: html.ElementNode, Data: "div", DataAtom: atom.Div}
	nodes, err := html.ParseFragment(strings.NewReader(markup), root)
	for _, n := range nodes {
		root.AppendChild(n)
	}
	return root, err
}

func innerHTML(n *html.Node) string {
	var b strings.Builder
	for child := range n.ChildNodes() {
		b.WriteString(outerHTML(child))
	}
	return b.String()
}

func outerHTML(n *html.Node) string {
	var b strings.Builder
	_ = html.Render(&b, n) // a parsed tree renders, and a Builder cannot fail
	return b.String()
}

func textOf(n *html.Node) string {
	var b strings.Builder
	for d := range n.Descendants() {
		if d.Type == html.TextNode {
			b.WriteString(d.Data)
		}
	}
	return b.String()
}

func attribute(n *html.Node, key string) string {
	for _, a := range n.Attr {
		if a.Key == key {
			return a.Val
		}
	}
	return ""
}

// setAttribute sets an attribute, or removes it if value is empty.
func setAttribute(n *html.Node, key, value string) {
	n.Attr = slices.DeleteFunc(n.Attr, func(a html.Attribute) bool { return a.Key == key })
	if value != "" {
		n.Attr = append(n.Attr, html.Attribute{Key: key, Val: value})
	}
}
