package export

import (
	"html"
	"regexp"
	"strings"
)

// A formula is TeX found in text.
type formula struct {
	source  string // with its delimiters
	tex     string
	display bool
}

var (
	opensFormula   = regexp.MustCompile(`^\s*\\(\(|\[|begin\{)`)
	begin          = regexp.MustCompile(`^\\begin\{([a-zA-Z]+\*?)\}`)
	crossReference = regexp.MustCompile(`^\\(eq)?ref\{[^{}]*\}`)
	blankLine      = regexp.MustCompile(`^\n[ \t>]*\n`)
)

// formulaAt returns the formula with which text begins. It follows JupyterLab,
// where a formula ends before a blank line and, in Markdown, the delimiters \(
// and \[ are typed with two backslashes.
func formulaAt(text string, markdown bool) (formula, bool) {
	if m := begin.FindStringSubmatch(text); m != nil {
		end := closing(text, len(m[0]), m[0], `\end{`+m[1]+`}`, false)
		return formula{text[:end], text[:end], true}, end > 0
	}
	if ref := crossReference.FindString(text); ref != "" {
		return formula{ref, ref, false}, true
	}
	for _, d := range []struct {
		open, close string
		display, ok bool
	}{
		{"$$", "$$", true, true},
		{"$", "$", false, !strings.HasPrefix(text, "$$")},
		{`\\(`, `\\)`, false, markdown},
		{`\\[`, `\\]`, true, markdown},
		{`\(`, `\)`, false, true},
		// In Markdown, \[ within a line is a plain bracket.
		{`\[`, `\]`, true, !markdown || strings.HasPrefix(text, "\\[\n") || strings.HasPrefix(text, `\[ `)},
	} {
		if !d.ok || !strings.HasPrefix(text, d.open) {
			continue
		}
		end := closing(text, len(d.open), "", d.close, markdown)
		if end == 0 || d.open == "$" && isPrice(text, end) {
			break
		}
		return formula{text[:end], text[len(d.open) : end-len(d.close)], d.display}, true
	}
	return formula{}, false
}

// closing returns the offset after the delimiter that closes a formula, or 0.
// One inside braces, as in \text{if $x$}, counts only if there is no other.
func closing(text string, from int, nested, delimiter string, endsAtBlankLine bool) int {
	braces, depth, fallback := 0, 0, 0
	for i := from; i < len(text); i++ {
		switch rest := text[i:]; {
		case strings.HasPrefix(rest, delimiter) && depth > 0:
			depth--
		case strings.HasPrefix(rest, delimiter) && braces == 0:
			return i + len(delimiter)
		case strings.HasPrefix(rest, delimiter) && fallback == 0:
			fallback = i + len(delimiter)
		case nested != "" && strings.HasPrefix(rest, nested):
			depth++
		case rest[0] == '\\':
			i++
		case rest[0] == '{':
			braces++
		case rest[0] == '}':
			braces = max(braces-1, 0)
		case endsAtBlankLine && rest[0] == '\n' && blankLine.MatchString(rest):
			return fallback
		}
	}
	return fallback
}

// isPrice reports whether two dollar signs both stand before a number, as in
// "$5 or $10".
func isPrice(text string, end int) bool {
	digit := func(i int) bool { return i < len(text) && '0' <= text[i] && text[i] <= '9' }
	return digit(1) && digit(end)
}

// typeset returns the formula as HTML and reports a fault. One that cannot be read at all is shown as its source.
func (p *page) typeset(f formula) string {
	markup, err := p.math.HTML(f.tex, f.display)
	if err != nil {
		p.report("%v in the formula %s", err, shorten(f.source, 70))
	}
	if err != nil && markup == "" {
		return `<code class="unconverted" title="` + html.EscapeString(err.Error()) + `">` + html.EscapeString(f.source) + "</code>"
	}
	return markup
}

// typesetText returns the text of an HTML element as HTML, with its formulas typeset.
func (p *page) typesetText(text string) string {
	var b strings.Builder
	for {
		i := strings.IndexAny(text, `$\`)
		if i < 0 {
			return b.String() + html.EscapeString(text)
		}
		b.WriteString(html.EscapeString(text[:i]))
		text = text[i:]
		if f, ok := formulaAt(text, false); ok {
			b.WriteString(p.typeset(f))
			text = text[len(f.source):]
			continue
		}
		if strings.HasPrefix(text, `\$`) {
			text = text[1:]
		}
		b.WriteString(text[:1])
		text = text[1:]
	}
}
