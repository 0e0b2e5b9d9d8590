package mathml

import (
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"
)

// labels is what a document's formulas have said with \label, \tag and \ref.
type labels struct {
	tags     map[string]string // the TeX of the tag of each label
	untagged []string          // the labels of formulas with no tag, in order
	used     []string          // every tag
	wanted   []string          // the labels that a reference did not find
}

// Again returns a converter for a second reading of the document, which knows
// every label from the first. It is nil if no reference would gain by that.
// A formula with no tag gets a number if something refers to it.
func (c *Converter) Again() *Converter {
	if len(c.wanted) == 0 {
		return nil
	}
	tags, number := maps.Clone(c.tags), 1
	for _, label := range c.untagged {
		if _, tagged := tags[label]; tagged || !slices.Contains(c.wanted, label) {
			continue
		}
		for slices.Contains(c.used, strconv.Itoa(number)) {
			number++
		}
		tags[label], number = strconv.Itoa(number), number+1
	}
	return &Converter{labels: labels{tags: tags}}
}

// anchorOf returns the id that MathJax gives to the formula with a label.
func anchorOf(label string) string { return "mjx-eqn:" + strings.ReplaceAll(label, " ", "_") }

// mark reads a \tag or a \label of the current line.
func (p *parser) mark(command string) {
	if command == `\label` {
		p.label = p.word(command)
		p.anchors = append(p.anchors, p.label)
		return
	}
	bare := p.accept("*")
	p.tagText = spell(p.rawArgument(command))
	p.used = append(p.used, p.tagText)
	p.tag = p.tagOf(p.tagText, bare)
}

func (p *parser) tagOf(tex string, bare bool) *node {
	if p.expanded += len(tex); p.expanded > maxExpansion {
		fail("the tags refer to each other without end")
	}
	if !bare {
		tex = "(" + tex + ")"
	}
	return p.text(tokenize(tex), "")
}

// settleLabel ties the label of the line just read to its tag.
func (p *parser) settleLabel() {
	number, numbered := p.tags[p.label]
	switch {
	case p.label == "":
	case p.tag != nil:
		p.tags[p.label] = p.tagText
	case numbered:
		p.tag = p.tagOf(number, false)
	default:
		p.untagged = append(p.untagged, p.label)
	}
}

// reference reads \ref or \eqref.
func (p *parser) reference(command string) *node {
	label := p.word(command)
	tag, ok := p.tags[label]
	if !ok {
		p.wanted = append(p.wanted, label)
		return p.flaw(map[string]string{`\ref`: "???", `\eqref`: "(???)"}[command], `no formula on the page has the \label %s`, label)
	}
	return link((&url.URL{Fragment: anchorOf(label)}).String(), p.tagOf(tag, command == `\ref`))
}

// hyperlink reads \href or \url.
func (p *parser) hyperlink(command string) *node {
	address := strings.NewReplacer(`\#`, "#", `\%`, "%", `\&`, "&", `\_`, "_").Replace(p.word(command))
	content := leaf("mtext", address).set("class", "tex-tt")
	if command == `\href` {
		content = p.argument(command)
	}
	u, err := url.Parse(address)
	if err != nil || !slices.Contains([]string{"", "http", "https", "mailto"}, u.Scheme) {
		p.flaw("", "%q is not the address of a page", address)
		return content
	}
	if p.Link != nil {
		address = p.Link(address)
	}
	return link(address, content)
}

// link makes content a link. MathML Core has none, but its text may hold HTML.
func link(address string, content *node) *node {
	a := element("a", element("math", content)).set("href", address)
	if len(content.kids) == 1 && content.kids[0].tag == "mtext" && content.kids[0].attrs == nil && content.kids[0].kids == nil {
		a.kids, a.text = nil, content.kids[0].text
	}
	return element("mtext", a)
}
