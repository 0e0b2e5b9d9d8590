// Package mathml converts the TeX of notebooks to MathML Core, which browsers
// typeset without scripts.
//
// A formula is parsed into a tree of atoms and then spaced by TeX's rules
// (Knuth, The TeXbook, chapter 18), because browsers space by the character and
// not by its role. What MathML Core lacks, such as aligned columns and boxes,
// comes from the style sheet that [CSS] returns.
package mathml

import (
	"cmp"
	"fmt"
	"html"
	"strings"
)

// A Converter converts the formulas of one document in order: a macro defined
// in one holds in the later ones. The zero value is ready to use.
type Converter struct {
	// Link, if it is set, returns what the address of an \href becomes.
	Link func(address string) string

	macros  map[string]macro
	colours map[string]string
	labels
}

func (c *Converter) parser() *parser {
	if c.macros == nil {
		c.macros, c.colours = map[string]macro{}, map[string]string{}
	}
	if c.tags == nil {
		c.tags = map[string]string{}
	}
	return &parser{Converter: c}
}

// HTML returns the formula as HTML around one or more math elements, set in the
// line of text or, if display is true, on a line of its own. An error names what
// is unknown or malformed. If that is only a command or a label, the formula is
// returned too, with the fault in red. The result is safe to put in a page whatever tex holds.
func (c *Converter) HTML(tex string, display bool) (string, error) {
	p := c.parser()
	var root *node
	if err := catch(func() { root = p.formula(tex) }); err != nil {
		return "", cmp.Or(p.fault, err)
	}
	if len(root.kids) == 0 && p.tag == nil {
		return "", p.fault // it only defined macros
	}
	style := textStyle
	if display {
		style = displayStyle
	}
	if len(root.kids) == 1 && root.kids[0].tag == "mstyle" && root.kids[0].style == displayStyle {
		root, style = row(root.kids[0].kids...), displayStyle
	}
	if !display {
		root = rejoin(root)
	}
	root.layout(style)

	var b strings.Builder
	for _, label := range p.anchors {
		b.WriteString(`<span id="` + html.EscapeString(anchorOf(label)) + `"></span>`)
	}
	if display {
		b.WriteString(`<span class="tex-display">`)
	}
	parts, widest := pieces(root.kids), 0.0
	for _, piece := range parts {
		widest = max(widest, row(piece...).width())
	}
	fmt.Fprintf(&b, `<span class="tex" style="--width:%.0f">`, widest+1)
	for _, piece := range parts {
		math := element("math", piece...)
		if style == displayStyle {
			math.set("displaystyle", "true")
		}
		math.write(&b)
	}
	b.WriteString("</span>")
	if p.tag != nil {
		p.tag.layout(textStyle)
		element("math", p.tag).set("class", "tex-tag").write(&b)
	}
	if display {
		b.WriteString("</span>")
	}
	return b.String(), p.fault
}

// A node is a MathML element, with what TeX knows about it.
type node struct {
	tag   string
	text  string
	attrs [][2]string
	kids  []*node

	class  class
	limits limits
	style  style // the style that the node imposes on its children, if any
}

// limits says where the scripts of an operator go.
type limits int

const (
	beside limits = iota
	aboveInDisplay
	above
)

func leaf(tag, text string) *node { return &node{tag: tag, text: text} }

func element(tag string, kids ...*node) *node { return &node{tag: tag, kids: kids} }

func row(kids ...*node) *node { return element("mrow", kids...) }

func (n *node) set(key, value string) *node {
	for i := range n.attrs {
		if n.attrs[i][0] == key {
			n.attrs[i][1] = value
			return n
		}
	}
	n.attrs = append(n.attrs, [2]string{key, value})
	return n
}

func (n *node) as(c class) *node {
	n.class = c
	return n
}

func (n *node) write(b *strings.Builder) {
	if n.tag == "mrow" && len(n.kids) == 1 && n.attrs == nil {
		n.kids[0].write(b)
		return
	}
	b.WriteString("<" + n.tag)
	for _, a := range n.attrs {
		b.WriteString(" " + a[0] + `="` + html.EscapeString(a[1]) + `"`)
	}
	b.WriteString(">" + html.EscapeString(n.text))
	for _, kid := range n.kids {
		kid.write(b)
	}
	b.WriteString("</" + n.tag + ">")
}
