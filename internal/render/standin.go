package render

import (
	"html"
	"regexp"
	"strings"

	"github.com/hasse-nt/hasse/internal/tex"
)

// VS Code does not typeset the formulas in an HTML output. So each is followed by a hidden
// stand-in in plain HTML, and a style sheet swaps the two for as long as the formula is still text.
// A front end that strips the sheet shows the formula alone. It is hidden in a way that lets
// MathJax measure its font.
const standInCSS = `<style>.hasse-tex:not(:has(>:not(wbr))){position:absolute;visibility:hidden;width:1px;height:1px;overflow:hidden}` +
	`.hasse-tex:not(:has(>:not(wbr)))+[hidden]{display:inline!important}</style>`

var (
	// A tag is matched so that its attributes are passed over. The pieces of one formula have a wbr between them.
	tagOrFormula = regexp.MustCompile(`<[^>]*>|\$[^$<]+\$(<wbr>\$[^$<]+\$)*`)
	// The text in these is not typeset, or is a language of its own.
	verbatimHTML = regexp.MustCompile(`(?is)<(style|script|pre|code|textarea|svg|math)\b.*?</(style|script|pre|code|textarea|svg|math)>`)
	withStandIn  = regexp.MustCompile(`<span class="hasse-tex">(.*?)</span><span hidden="hidden">.*?</span>`)
)

// addStandIns gives each formula in Hasse's own markup its stand-in.
func addStandIns(markup string) string {
	var b strings.Builder
	done := 0
	for _, span := range append(verbatimHTML.FindAllStringIndex(markup, -1), []int{len(markup), len(markup)}) {
		b.WriteString(tagOrFormula.ReplaceAllStringFunc(markup[done:span[0]], func(match string) string {
			if match[0] == '<' {
				return match
			}
			formula := html.UnescapeString(strings.NewReplacer("$<wbr>${}", "", "$", "").Replace(match))
			// JupyterLab's sanitiser drops an attribute that has no value.
			return `<span class="hasse-tex">` + match + `</span><span hidden="hidden">` + tex.Parse(formula).HTML() + "</span>"
		}))
		b.WriteString(markup[span[0]:span[1]])
		done = span[1]
	}
	if b.Len() == len(markup) || b.Len() > maxMarkup {
		return markup
	}
	return b.String() + standInCSS
}

// WithoutStandIns returns the HTML of an output as the value's own method gave it.
func WithoutStandIns(markup string) string {
	return withStandIn.ReplaceAllString(strings.ReplaceAll(markup, standInCSS, ""), "$1")
}
