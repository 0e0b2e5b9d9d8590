package export

import (
	"html"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	goldhtml "github.com/yuin/goldmark/renderer/html"
	"github.com/yuin/goldmark/text"
	"golang.org/x/net/html/atom"
)

var markdownEngine = sync.OnceValue(func() goldmark.Markdown {
	return goldmark.New(
		goldmark.WithExtensions(extension.GFM),
		goldmark.WithRendererOptions(goldhtml.WithUnsafe()), // clean removes what is unsafe
	)
})

// markdown returns source as safe HTML. Its headings join the table of contents
// if listed is true.
func (p *page) markdown(source string, listed bool) string {
	source, formulas := setAsideFormulas(source)
	if listed {
		source = p.placeFootnotes(source)
	}
	var markup strings.Builder
	_ = markdownEngine().Convert([]byte(source), &markup) // a Builder cannot fail
	return p.clean(escapeFalseTags(markup.String()), &piece{formulas: formulas, markdown: true, listed: listed})
}

var (
	bareTag = regexp.MustCompile(`<([a-zA-Z][a-zA-Z0-9-]*)((?:\s+\w+)*)\s*>`)
	endTag  = regexp.MustCompile(`</([a-zA-Z][a-zA-Z0-9-]*)`)
	fullTag = regexp.MustCompile(`<([a-zA-Z][a-zA-Z0-9-]*)\s+[\w-]+=`)
)

// escapeFalseTags keeps as text what Markdown takes for a tag and a mathematician
// does not: the group <P>, the type List<int>, or a<b and c>d. Such a tag is
// never closed, and is no element that people leave open, as they do <br> or <b>.
func escapeFalseTags(markup string) string {
	closed := map[string]int{}
	for _, m := range endTag.FindAllStringSubmatch(markup, -1) {
		closed[m[1]]++
	}
	// The end of a link does not close the group <a>.
	for _, m := range fullTag.FindAllStringSubmatch(markup, -1) {
		closed[m[1]]--
	}
	return bareTag.ReplaceAllStringFunc(markup, func(tag string) string {
		m := bareTag.FindStringSubmatch(tag)
		name, lower := m[1], strings.ToLower(m[1])
		element := atom.Lookup([]byte(lower)) != 0
		if len(name) == 1 {
			element = m[2] == "" && strings.Contains("bipu", name)
		}
		// Markdown's own </p> closes no <p and q>.
		if element || closed[name] > 0 && m[2] == "" {
			return tag
		}
		return html.EscapeString(tag)
	})
}

// A placeholder stands for a formula while Markdown is read, since _, * and |
// mean something else there. It is a number between two private-use characters.
const placeholderOpen, placeholderClose = "\ue000", "\ue001"

var placeholder = regexp.MustCompile(placeholderOpen + `(\d+)` + placeholderClose)

// setAside holds the formulas of one piece of markup.
type setAside []formula

// add returns the placeholder of a new formula.
func (formulas *setAside) add(f formula) string {
	*formulas = append(*formulas, f)
	return placeholderOpen + strconv.Itoa(len(*formulas)-1) + placeholderClose
}

// replace returns text with each placeholder, and each stretch between two, mapped.
func (formulas setAside) replace(text string, plain func(string) string, typeset func(formula) string) string {
	var b strings.Builder
	start := 0
	for _, m := range placeholder.FindAllStringSubmatchIndex(text, -1) {
		if i, err := strconv.Atoi(text[m[2]:m[3]]); err == nil && i < len(formulas) {
			b.WriteString(plain(text[start:m[0]]) + typeset(formulas[i]))
			start = m[1]
		}
	}
	return b.String() + plain(text[start:])
}

// restore puts back the source of the formulas, for a place where none is typeset.
func (formulas setAside) restore(text string) string {
	return formulas.replace(text, func(s string) string { return s }, func(f formula) string { return f.source })
}

var (
	quoteMarks = regexp.MustCompile(`\n[ \t]*(>[ \t]*)+`)
	linkTarget = regexp.MustCompile(`^\]\(([^()\s]|\([^()\s]*\))*\)`)
)

func setAsideFormulas(source string) (string, setAside) {
	code := codeRanges(source)
	formulas := setAside{}
	var b strings.Builder
	for i := 0; i < len(source); {
		for len(code) > 0 && code[0].Stop <= i {
			code = code[1:]
		}
		limit := len(source)
		if len(code) > 0 {
			limit = code[0].Start
		}
		step := 1
		switch c := source[i]; {
		case limit <= i:
			step = code[0].Stop - i
		case c == ']':
			step = max(len(linkTarget.FindString(source[i:limit])), 1)
		case c == '$' || c == '\\':
			f, ok := formulaAt(source[i:limit], true)
			if !ok {
				if c == '\\' || strings.HasPrefix(source[i:], "$$") {
					step = min(2, len(source)-i)
				}
				break
			}
			if line := source[strings.LastIndexByte(source[:i], '\n')+1:]; strings.HasPrefix(strings.TrimSpace(line), ">") {
				f.tex = quoteMarks.ReplaceAllString(f.tex, "\n")
			}
			// JupyterLab puts a formula back as HTML, where entities count.
			f.tex = strings.NewReplacer("&lt;", "<", "&gt;", ">", "&amp;", "&").Replace(f.tex)
			b.WriteString(formulas.add(f))
			i += len(f.source)
			continue
		}
		b.WriteString(source[i : i+step])
		i += step
	}
	return b.String(), formulas
}

// codeRanges returns, in order, the parts of source that Markdown reads as code
// spans and fenced code. A dollar sign there opens no formula. Indented code is
// not among them, since the lines of a formula are often indented: restore mends it.
func codeRanges(source string) []text.Segment {
	var ranges []text.Segment
	root := markdownEngine().Parser().Parse(text.NewReader([]byte(source)))
	_ = ast.Walk(root, func(n ast.Node, entering bool) (ast.WalkStatus, error) { // it returns no error
		if _, fenced := n.(*ast.FencedCodeBlock); fenced && entering {
			ranges = append(ranges, n.Lines().Sliced(0, n.Lines().Len())...)
		}
		if t, ok := n.(*ast.Text); ok && entering && n.Parent().Kind() == ast.KindCodeSpan {
			ranges = append(ranges, t.Segment)
		}
		return ast.WalkContinue, nil
	})
	return ranges
}

var markdownPunctuation = regexp.MustCompile("[\\\\`*_$\\[\\]~]")

func escapeMarkdown(s string) string {
	return markdownPunctuation.ReplaceAllString(html.EscapeString(s), `\$0`)
}
