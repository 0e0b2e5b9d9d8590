package runner

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

var (
	// A shorter run of letters is a symbol, which markup may spell otherwise: F for GF.
	word       = regexp.MustCompile(`\d+|\pL{3,}`)
	number     = regexp.MustCompile(`\d+`)
	texCommand = regexp.MustCompile(`\\(begin|end)\{\w+\}(\{[lcr|]+\})?|\\[a-zA-Z]+`)
	// Where a formula is broken into lines, and how they are indented.
	texLayout = regexp.MustCompile(`\\(begin|end)\{(aligned|array)\}(\{l\})?|\\\\|\\quad|\\displaystyle|\{\}|[&$\s\pZ]`)
	// Hasse's own tables, lists and lines begin in these ways.
	hasseMarkup = regexp.MustCompile(`^<(div|span) style="(overflow-x:auto"|overflow-wrap:anywhere|margin-bottom:0.5em")`)
)

// A vocabulary is the numbers and words of a plain text. It is nil if the text stands for no markup.
type vocabulary map[string]bool

func wordsOf(text string) vocabulary {
	if strings.Contains(text, "…") || strings.Contains(text, "\n(shortened") {
		return nil
	}
	v := vocabulary{}
	for _, w := range word.FindAllString(text, -1) {
		v[w] = true
	}
	return v
}

// agree reports whether two typeset texts are the same, or say nothing beyond the plain one.
func (v vocabulary) agree(a, b string) bool {
	if slices.Equal(strings.Fields(a), strings.Fields(b)) || texLayout.ReplaceAllString(a, "") == texLayout.ReplaceAllString(b, "") && sameNumbers(a, b) {
		return true
	}
	words := word.FindAllString(texCommand.ReplaceAllString(a+" "+b, " "), -1)
	return v != nil && !slices.ContainsFunc(words, func(w string) bool { return !v[w] })
}

// sameNumbers keeps "1 23" apart from "12 3".
func sameNumbers(a, b string) bool {
	return slices.Equal(number.FindAllString(a, -1), number.FindAllString(b, -1))
}

// A page is what some HTML says, without its styles.
type page struct {
	text    string
	columns [][]string // if it is a table, each with its heading
	remarks []string   // a table's caption and notes
}

func pageOf(markup string) (p page) {
	nodes, err := html.ParseFragment(strings.NewReader(markup), &html.Node{Type: html.ElementNode, Data: "div", DataAtom: atom.Div})
	if err != nil {
		return page{text: markup}
	}
	for _, n := range nodes {
		p.text += contentOf(n)
	}
	if len(nodes) != 1 || nodes[0].DataAtom != atom.Div {
		return p
	}
	for block := range nodes[0].ChildNodes() {
		if block.DataAtom != atom.Table {
			p.remarks = append(p.remarks, contentOf(block))
			continue
		}
		for section := range block.ChildNodes() {
			for row := range section.ChildNodes() {
				p.addRow(row)
			}
		}
	}
	return p
}

func (p *page) addRow(row *html.Node) {
	for j, cell := range slices.Collect(row.ChildNodes()) {
		if slices.ContainsFunc(cell.Attr, func(a html.Attribute) bool { return a.Key == "colspan" }) {
			return // It stands for the rows that are left out.
		}
		if j == len(p.columns) {
			p.columns = append(p.columns, nil)
		}
		p.columns[j] = append(p.columns[j], strings.TrimSpace(contentOf(cell)))
	}
}

// contentOf returns the text in a node. An element that Hasse does not use, such as a picture, is kept whole.
func contentOf(n *html.Node) string {
	var b strings.Builder
	switch n.DataAtom {
	case atom.Wbr:
	case atom.Div, atom.Span, atom.Br, atom.Table, atom.Thead, atom.Tbody, atom.Tr, atom.Th, atom.Td:
		for child := range n.ChildNodes() {
			b.WriteString(contentOf(child))
		}
		b.WriteString(" ")
	default:
		if n.Type == html.TextNode {
			return n.Data
		}
		_ = html.Render(&b, n) // a Builder cannot fail
	}
	return b.String()
}
