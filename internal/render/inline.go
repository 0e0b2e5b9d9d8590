package render

import (
	"fmt"
	"reflect"
	"strings"

	"github.com/hasse-nt/hasse/internal/tex"
)

const (
	maxCellText   = 400  // bytes of text in one cell, enough for a point on a 521-bit curve
	maxCellLaTeX  = 2000 // a longer formula is shown as shortened text
	maxCellMarkup = 200_000
	maxDigitRun   = 32 // a longer number cannot be broken once typeset, so it is shown as text
	formulaPiece  = 24 // bytes of TeX after which a line may break
	digitPiece    = 10 // digits of such a number between two places where it may break
	maxListItems  = 200
	maxListDepth  = 3
)

// A formula is found only within one text node, so a delimiter in an element
// of its own starts none.
var textEscaper = strings.NewReplacer(
	"&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&#34;", "\n", "<br>",
	"$", "<span>$</span>", `\`, `<span>\</span>`,
)

var texEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")

// InlineHTML returns v as HTML for a line of text or a table's cell: typeset
// if it has a LaTeX method, else by its HTML method, else as escaped text.
func InlineHTML(v any) string { return inlineHTML(open(reflect.ValueOf(v))) }

// SentenceHTML is InlineHTML for running text. A formula that was broken into lines
// is joined again, so that it wraps with the words and leaves no gap after it.
func SentenceHTML(v any) string {
	if h, ok := as[latexer](open(reflect.ValueOf(v))); ok {
		tex, _ := guard("LaTeX", h.LaTeX)
		if flat := unbroken(tex); flat != "" && len(tex) <= maxCellLaTeX && longestDigitRun(tex) <= maxDigitRun {
			return formulaHTML(flat)
		}
	}
	return InlineHTML(v)
}

// unbroken joins a formula whose further lines each begin with + or −, or returns "".
func unbroken(tex string) string {
	body, ok := strings.CutPrefix(tex, `\begin{aligned}&`)
	body = strings.NewReplacer(` \\ &{} + `, " + ", ` \\ &{} - `, " - ", ` \\ &\quad {} + `, " + ", ` \\ &\quad {} - `, " - ").Replace(body)
	if body, ended := strings.CutSuffix(body, `\end{aligned}`); ok && ended && !strings.Contains(body, "&") {
		return body
	}
	return ""
}

// InlineText returns v as text of a size that suits a table's cell.
func InlineText(v any) string { return inlineText(open(reflect.ValueOf(v))) }

func inlineText(v reflect.Value) string {
	if !v.IsValid() {
		return ""
	}
	if sentence, ok := v.Interface().(Sentence); ok {
		var b strings.Builder
		for _, item := range sentence {
			b.WriteString(InlineText(item))
		}
		return b.String()
	}
	text, _ := sprint(v, maxCellText)
	return text
}

func inlineHTML(v reflect.Value) string {
	if h, ok := as[latexer](v); ok {
		tex, _ := guard("LaTeX", h.LaTeX)
		if isInteger(tex) {
			return textHTML(elide(tex, maxCellText))
		}
		if tex != "" && (len(tex) <= maxCellLaTeX && longestDigitRun(tex) <= maxDigitRun ||
			len(tex) <= maxLaTeX && !describesItself(v)) {
			return formulaHTML(tex)
		}
	} else if h, ok := as[htmler](v); ok {
		if markup, _ := guard("HTML", h.HTML); markup != "" && len(markup) <= maxCellMarkup {
			return markup
		}
	} else if isTypesetList(v, 0) {
		return listHTML(v)
	}
	return textHTML(inlineText(v))
}

// textHTML escapes text, and marks where its long numbers may break: JupyterLab
// strips the style that would allow it from a notebook that has not been run.
func textHTML(text string) string {
	var b strings.Builder
	for text != "" {
		rest := strings.TrimLeft(text, "0123456789")
		digits := text[:len(text)-len(rest)]
		if len(digits) > maxDigitRun {
			for ; len(digits) > digitPiece; digits = digits[digitPiece:] {
				b.WriteString(digits[:digitPiece] + "<wbr>")
			}
		}
		next := strings.IndexAny(rest+"0", "0123456789")
		b.WriteString(digits + textEscaper.Replace(rest[:next]))
		text = rest[next:]
	}
	return b.String()
}

// formulaHTML typesets tex in pieces, since a browser breaks lines between
// formulas but never within one.
func formulaHTML(tex string) string {
	pieces := splitFormula(tex)
	for i, piece := range pieces {
		if strings.Contains(piece, `\frac`) {
			piece = `\displaystyle ` + piece // inline fractions are too small to read
		}
		pieces[i] = "$" + texEscaper.Replace(piece) + "$"
	}
	return strings.Join(pieces, "<wbr>")
}

// splitFormula cuts a formula before signs that stand outside every group.
func splitFormula(formula string) []string {
	var pieces []string
	start, prefix := 0, ""
	for i := range tex.Outside(formula) {
		if rest := formula[i:]; i-start >= formulaPiece && (strings.HasPrefix(rest, " + ") || strings.HasPrefix(rest, " - ")) {
			pieces = append(pieces, prefix+formula[start:i])
			start, prefix = i, "{}" // keeps the sign binary
		}
	}
	return append(pieces, prefix+formula[start:])
}

func longestDigitRun(s string) int {
	longest, run := 0, 0
	for _, c := range []byte(s) {
		if run++; c < '0' || c > '9' {
			run = 0
		}
		longest = max(longest, run)
	}
	return longest
}

// isTypesetList reports whether v is a plain list whose first elements, or
// theirs, have markup.
func isTypesetList(v reflect.Value, depth int) bool {
	if !isList(v) || depth == maxListDepth || describesItself(v) {
		return false
	}
	for i := range min(v.Len(), 8) {
		if item := open(v.Index(i)); hasMarkup(item) || isTypesetList(item, depth+1) {
			return true
		}
	}
	return false
}

// listOrColumnHTML gives each element a row if the first ones are long or have
// several lines.
func listOrColumnHTML(v reflect.Value) string {
	for i := range min(v.Len(), 8) {
		item := open(v.Index(i))
		if markup := inlineHTML(item); hasMarkup(item) &&
			(len(inlineText(item)) > maxCellText/4 || strings.Contains(markup, `\begin{aligned}`) || strings.Contains(markup, "<table")) {
			column := Table{Len: v.Len(), Rest: "slice the list to see them", Row: func(i int) []any { return []any{i, cell(v.Index(i))} }}
			return column.HTML()
		}
	}
	return listHTML(v)
}

func listHTML(v reflect.Value) string {
	var b strings.Builder
	budget := maxListItems
	writeList(&b, v, 0, &budget)
	return `<span style="overflow-wrap:anywhere;line-height:1.9">` + b.String() + "</span>"
}

func writeList(b *strings.Builder, v reflect.Value, depth int, budget *int) {
	b.WriteString("[")
	for i := range v.Len() {
		if i > 0 {
			b.WriteString(", ")
		}
		if *budget--; *budget < 0 || b.Len() > maxCellMarkup {
			fmt.Fprintf(b, "… %d more: slice the list from %d on", v.Len()-i, i)
			break
		}
		switch item := open(v.Index(i)); {
		case hasMarkup(item):
			b.WriteString(inlineHTML(item))
		case isTypesetList(item, depth+1):
			writeList(b, item, depth+1, budget)
		default:
			text, _ := sprint(item, maxCellText)
			b.WriteString(textHTML(text))
		}
	}
	b.WriteString("]")
}
