package export

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/microcosm-cc/bluemonday"
	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// A piece is one stretch of markup: a Markdown cell, or an output.
type piece struct {
	formulas setAside
	markdown bool // its formulas were set aside before it became HTML
	listed   bool // its headings join the table of contents
}

// storedHTML returns a notebook's HTML made safe, or "" if nothing is left to see.
func (p *page) storedHTML(markup string) string { return p.clean(markup, new(piece)) }

// clean sanitises markup and then adds what is ours: formulas, highlighting and
// anchors. The result is balanced, so that it cannot close the page's elements.
func (p *page) clean(markup string, in *piece) string {
	p.groups++
	root, err := parseFragment(markup)
	if err == nil {
		for _, n := range slices.Collect(root.Descendants()) {
			p.prepare(n, in)
		}
		root, err = parseFragment(policy().Sanitize(innerHTML(root)))
	}
	if err != nil {
		p.report("its HTML is shown as text: %v", err)
		return terminalHTML(in.formulas.restore(markup), "")
	}
	if !visible(root) {
		return ""
	}
	p.finish(root, in)
	return innerHTML(root)
}

var keptClass = regexp.MustCompile(`^(language-[\w+-]+|alert(-\w+)?|hasse-[\w-]+|(tex2jax|mathjax)_ignore)$`)

// prepare turns what the sanitiser would drop into what it keeps, where a page can show it.
func (p *page) prepare(n *html.Node, in *piece) {
	for i := range n.Attr {
		n.Attr[i].Val = in.formulas.restore(n.Attr[i].Val)
	}
	classes := slices.DeleteFunc(strings.Fields(attribute(n, "class")), func(class string) bool { return !keptClass.MatchString(class) })
	setAttribute(n, "class", strings.Join(classes, " "))
	if n.Type == html.ElementNode && n.DataAtom == 0 && n.Namespace == "" {
		n.Data, n.DataAtom = "span", atom.Span // an unknown element keeps its style, which may hide it
	}
	switch n.DataAtom {
	case atom.Script:
		// MathJax 2 kept formulas so, and Sage wrote them so.
		if kind := strings.ToLower(attribute(n, "type")); strings.HasPrefix(kind, "math/tex") {
			tex := in.formulas.restore(textOf(n))
			*n = html.Node{
				Type: html.TextNode, Data: in.formulas.add(formula{"$" + tex + "$", tex, strings.Contains(kind, "display")}),
				Parent: n.Parent, PrevSibling: n.PrevSibling, NextSibling: n.NextSibling,
			}
		}
	case atom.Iframe, atom.Video, atom.Audio, atom.Embed:
		p.linkEmbedded(n)
	case atom.A:
		if href := attribute(n, "href"); href != "" {
			setAttribute(n, "href", p.relink(href))
		}
	case atom.Input:
		if name := attribute(n, "name"); name != "" {
			setAttribute(n, "name", strconv.Itoa(p.groups)+"-"+name)
		}
	case atom.Svg, atom.Img:
		p.inlinePicture(n, in.formulas)
	}
	for _, old := range [][2]string{{"bgcolor", "background-color"}, {"color", "color"}} {
		if value := attribute(n, old[0]); value != "" {
			setAttribute(n, "style", old[1]+":"+value+";"+attribute(n, "style"))
		}
	}
}

func hasClass(n *html.Node, prefix string) bool {
	return slices.ContainsFunc(strings.Fields(attribute(n, "class")), func(class string) bool { return strings.HasPrefix(class, prefix) })
}

func (p *page) finish(n *html.Node, in *piece) {
	formulas := in.formulas
	suitColours(n)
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
	case atom.Img:
		suitPicture(n)
	case atom.Table:
		if hasClass(n.Parent, "hasse-") {
			break // whose style sheet counts on its children
		}
		frame := &html.Node{Type: html.ElementNode, Data: "div", Attr: []html.Attribute{{Key: "class", Val: "scroll"}}}
		n.Parent.InsertBefore(frame, n)
		n.Parent.RemoveChild(n)
		frame.AppendChild(n)
	case atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6:
		if in.listed {
			defer p.addHeading(n, formulas.restore(textOf(n)))
		}
	}
	if n.Type == html.TextNode {
		plain := p.typesetText
		if in.markdown || ignoresFormulas(n) {
			plain = html.EscapeString
		}
		n.Type, n.Data = html.RawNode, formulas.replace(n.Data, plain, p.typeset)
	}
	for _, child := range slices.Collect(n.ChildNodes()) {
		p.finish(child, in)
	}
}

func ignoresFormulas(n *html.Node) bool {
	for outer := range n.Ancestors() {
		if hasClass(outer, "tex2jax_ignore") || hasClass(outer, "mathjax_ignore") {
			return true
		}
	}
	return false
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
	p.AllowNoAttrs().OnElements("label", "fieldset", "legend", "font")
	p.AllowAttrs("alt", "title", "class", "hidden", "role", "aria-label", "aria-hidden").Globally() // prepare has sifted the classes
	p.AllowAttrs("id", "name").Matching(regexp.MustCompile(`^\S+$`)).OnElements("a", "h1", "h2", "h3", "h4", "h5", "h6", "div", "span", "p", "input")
	p.AllowAttrs("align").Matching(bluemonday.CellAlign).OnElements("div", "p")
	p.AllowAttrs("start").Matching(bluemonday.Integer).OnElements("ol")
	p.AllowAttrs("type").Matching(regexp.MustCompile(`^(checkbox|radio)$`)).OnElements("input")
	p.AllowAttrs("checked", "disabled", "value").OnElements("input")
	p.AllowAttrs("for").OnElements("label")

	mathML := strings.Fields(`math mi mn mo ms mtext mspace mrow mfrac msqrt mroot mstyle msub msup msubsup munder mover munderover
		mmultiscripts mprescripts mpadded mphantom mtable mtr mtd`)
	p.AllowNoAttrs().OnElements(mathML...)
	p.AllowAttrs(strings.Fields(`display displaystyle scriptlevel mathvariant stretchy symmetric largeop movablelimits form
		accent accentunder linethickness lspace rspace minsize maxsize width height depth`)...).OnElements(mathML...)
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
