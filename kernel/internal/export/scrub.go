package export

import (
	"maps"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/mathml"
	"github.com/hasse-nt/hasse/kernel/internal/notebook"
)

// anAttribute is one of an HTML tag. Prose such as "$0<x \le n$ is hidden, and $n>2$" must not pass for a tag.
const anAttribute = `\s+[a-z_:][\w:.-]*(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s<>"']+))?`

var (
	comment = regexp.MustCompile(`(?s)^(<!--.*?(-->|\z)|<\?.*?\?>|<!\[CDATA\[.*?\]\]>)`)
	// unseenTag opens an element whose content a reader does not see.
	unseenTag = regexp.MustCompile(`(?i)^<(?:(script|template|noscript)\b|([a-z][\w-]*)(?:` + anAttribute + `)*\s+` +
		`(?:hidden\b|style\s*=\s*(?:"[^"]*|'[^']*|[^\s<>"']*)(?:display\s*:\s*none|visibility\s*:\s*hidden)))[^<>]*>`)
	linkDefinition = regexp.MustCompile(`^ {0,3}(\[[^\]^][^\]]*\]):[ \t]*(<[^>\n]*>|\S+)(\s+("[^"]*"|'[^']*'|\([^()]*\)))?[ \t]*(\n|\z)`)
)

// rewriteOutsideCode returns Markdown with parts outside its code replaced. The function
// is given each offset, and returns the new text and the length of the part there, or 0.
func rewriteOutsideCode(source string, rewrite func(offset int) (string, int)) string {
	code := codeRanges(source)
	var b strings.Builder
	for i := 0; i < len(source); {
		for len(code) > 0 && code[0].Stop <= i {
			code = code[1:]
		}
		text, length := "", 0
		if len(code) == 0 || i < code[0].Start {
			text, length = rewrite(i)
		}
		if length == 0 {
			text, length = source[i:i+1], 1
		}
		b.WriteString(text)
		i += length
	}
	return b.String()
}

func cutOutsideCode(source string, length func(offset int) int) string {
	return rewriteOutsideCode(source, func(i int) (string, int) { return "", length(i) })
}

func commentLength(text string) int {
	if text[0] != '<' {
		return 0
	}
	return len(comment.FindString(text))
}

func withoutComments(markup string) string {
	if !strings.Contains(markup, "<!") && !strings.Contains(markup, "<?") {
		return markup
	}
	return cutOutsideCode(markup, func(i int) int { return commentLength(markup[i:]) })
}

// scrub returns Markdown without what its reader does not see: comments of HTML
// and of TeX, hidden elements, and link definitions that nothing uses, which serve as comments too.
func scrub(source string) string {
	lower := strings.ToLower(source)
	seen := cutOutsideCode(source, func(i int) int {
		rest := source[i:]
		if i == 0 || source[i-1] == '\n' {
			if m := linkDefinition.FindStringSubmatch(rest); m != nil {
				if label := strings.ToLower(m[1]); strings.Count(lower, label) == strings.Count(lower, label+":") {
					return len(m[0])
				}
			}
		}
		if rest[0] != '<' {
			return 0
		}
		if m := unseenTag.FindStringSubmatch(rest); m != nil && !strings.Contains(m[0], "math/tex") {
			return elementLength(rest, m[1]+m[2], len(m[0]))
		}
		return commentLength(rest)
	})
	text, formulas := setAsideFormulas(seen)
	return formulas.replace(text, func(s string) string { return s }, func(f formula) string {
		// A comment on the last line runs up to the closing delimiter.
		body, end := f.source, ""
		if m := closer.FindStringIndex(body); m != nil {
			body, end = body[:m[0]], body[m[0]:]
		}
		return mathml.WithoutComments(body) + end
	})
}

var closer = regexp.MustCompile(`(\$\$?|\\\\?[)\]]|\\end\{[^{}]*\})$`)

// elementLength returns the length of the element with which markup begins. One that is not closed takes the rest.
func elementLength(markup, name string, tagLength int) int {
	if slices.Contains([]string{"img", "input", "br", "hr"}, strings.ToLower(name)) {
		return tagLength
	}
	depth := 0
	for _, m := range regexp.MustCompile(`(?i)<(/?)`+name+`\b[^<>]*>`).FindAllStringSubmatchIndex(markup, -1) {
		if m[2] == m[3] {
			depth++
		} else if depth--; depth == 0 {
			return m[1]
		}
	}
	return len(markup)
}

// proseOf returns the texts of a cell in which formulas are typeset.
func proseOf(c *notebook.Cell) []string {
	if c.Type != notebook.Code {
		return []string{c.Text()}
	}
	var texts []string
	for _, out := range c.Outputs {
		texts = append(texts, out.Data.Text("text/html"), out.Data.Text("text/markdown"), out.Data.Text("text/latex"))
	}
	return texts
}

// formulasOf returns the TeX of the formulas that JupyterLab typesets for a cell.
func formulasOf(c *notebook.Cell) (list []string) {
	for _, text := range proseOf(c) {
		if !strings.Contains(text, `\`) {
			continue
		}
		_, formulas := setAsideFormulas(withoutComments(text))
		for _, f := range formulas {
			list = append(list, f.tex)
		}
	}
	return list
}

// neededDefinitions returns, for each cell, the definitions among its withheld
// formulas that the cells use, directly or through other definitions.
func neededDefinitions(cells []*notebook.Cell, withheld [][]string) map[int]string {
	type candidate struct {
		mathml.Definition
		cell   int
		needed bool
	}
	var candidates []*candidate
	for i, c := range cells {
		var kept []mathml.Definition
		for _, tex := range formulasOf(c) {
			kept = append(kept, mathml.Definitions(tex)...)
		}
		for _, tex := range withheld[i] {
			for _, d := range mathml.Definitions(tex) {
				if !slices.Contains(kept, d) {
					candidates = append(candidates, &candidate{Definition: d, cell: i})
				}
			}
		}
	}
	for again := true; again; {
		again = false
		for _, c := range candidates {
			if c.needed {
				continue
			}
			// A definition serves the cells from its own on, and other definitions wherever they stand.
			use := regexp.MustCompile(regexp.QuoteMeta(c.Name) + `([^a-zA-Z]|$)`)
			c.needed = slices.ContainsFunc(cells[c.cell:], func(later *notebook.Cell) bool { return slices.ContainsFunc(proseOf(later), use.MatchString) }) ||
				slices.ContainsFunc(candidates, func(other *candidate) bool { return other.needed && other.Name != c.Name && use.MatchString(other.TeX) })
			again = again || c.needed
		}
	}
	definitions := map[int]string{}
	for _, c := range candidates {
		if c.needed {
			definitions[c.cell] += c.TeX
		}
	}
	return definitions
}

// addDefinitions opens the cell with a formula that makes the definitions.
func addDefinitions(c *notebook.Cell, definitions string) {
	formula := "$" + definitions + "$"
	if c.Type == notebook.Code {
		c.Outputs = slices.Insert(c.Outputs, 0, &notebook.Output{Type: notebook.Display, Data: notebook.Object{"text/latex": formula}})
	} else {
		c.Source = strings.TrimRight(formula+"\n\n"+c.Source, "\n")
	}
}

// usedAttachments returns the attachments that a cell names. JupyterLab keeps one when its link is deleted.
func usedAttachments(c *notebook.Cell) map[string]notebook.Object {
	used := maps.Clone(c.Attachments)
	source := escapedByte.ReplaceAllStringFunc(c.Source, func(code string) string {
		plain, _ := url.PathUnescape(code) // the pattern admits only what is valid
		return plain
	})
	maps.DeleteFunc(used, func(name string, _ notebook.Object) bool {
		link := regexp.MustCompile(`attachment:` + regexp.QuoteMeta(name) + `([\s"')>]|$)`)
		return !link.MatchString(c.Source) && !link.MatchString(source)
	})
	if len(used) == 0 {
		return nil
	}
	return used
}

var escapedByte = regexp.MustCompile(`%[0-9a-fA-F]{2}`)
