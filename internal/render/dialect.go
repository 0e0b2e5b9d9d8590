package render

import (
	"html"
	"reflect"
	"regexp"
	"strings"

	"github.com/hasse-nt/hasse/internal/tex"
)

// A dialect is how one kind of document writes running text.
type dialect struct {
	text, formula func(string) string
	markdown      bool // Markdown source passes as it is
}

var htmlTag = regexp.MustCompile(`<[^<>]*>`)

// inline writes v for a sentence or a cell, by the rules of [InlineHTML].
func (d dialect) inline(v any) string {
	var b strings.Builder
	if sentence, ok := unfold(v, Shown).(Sentence); ok {
		for _, item := range sentence {
			part := d.inline(item)
			if strings.HasPrefix(part, "$") && strings.HasSuffix(b.String(), "$") {
				b.WriteString(" ") // two dollar signs would open a display
			}
			b.WriteString(part)
		}
		return b.String()
	}
	value := open(reflect.ValueOf(v))
	if formula := formulaOf(value); formula != "" && !isInteger(formula) && (len(formula) <= maxCellLaTeX || tex.Whole()) {
		// A formula drops the spaces that set it off from its neighbours.
		before, after, _ := strings.Cut(formula, strings.TrimSpace(formula))
		if strings.HasSuffix(formula, `\ `) {
			return before + d.formula(formula[len(before):]+"{}")
		}
		return before + d.formula(strings.TrimSpace(formula)) + after
	}
	if isTypesetList(value, 0) && (value.Len() <= maxListItems || tex.Whole()) {
		items := make([]string, value.Len())
		for i := range items {
			items[i] = d.inline(Sentence{listItem(value.Index(i))})
		}
		return d.text("[") + strings.Join(items, ", ") + d.text("]")
	}
	text := inlineText(value)
	if h, ok := as[markdowner](value); ok && d.markdown {
		source, _ := guard("Markdown", h.Markdown)
		return strings.NewReplacer("\n", " ", "|", `\|`).Replace(source)
	}
	if h, ok := as[htmler](value); ok && value.Kind() == reflect.String {
		source, _ := guard("HTML", h.HTML)
		text = html.UnescapeString(htmlTag.ReplaceAllString(source, ""))
	}
	return d.text(text)
}

// listItem returns an element of a list, or its text if it is a list that may hold itself.
func listItem(v reflect.Value) any {
	if item := open(v); v.Kind() == reflect.Interface && isList(item) && !hasMarkup(item) {
		return inlineText(item)
	}
	return cell(v)
}

// formulaOf returns what the LaTeX method of an opened value does, or "".
func formulaOf(v reflect.Value) string {
	h, ok := as[latexer](v)
	if !ok {
		return ""
	}
	formula, _ := guard("LaTeX", h.LaTeX)
	return formula
}
