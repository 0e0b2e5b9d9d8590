package render

import (
	"reflect"
	"regexp"
	"strings"

	"github.com/hasse-nt/hasse/internal/tex"
)

// Tables and sentences as LaTeX, for a paper and for nbconvert. They need amsmath and amssymb,
// and longtable if they are long; all else is LaTeX's own.

// A page is what LaTeX is written for.
type page struct {
	width   float64 // of a line, in digits
	tallest int     // a table of more lines may break across pages
}

var (
	article   = page{width: 68, tallest: 30}
	nbconvert = page{width: 84}
)

const (
	columnGap   = 2.4 // in digits
	leastColumn = 16  // the type gets smaller before a column wraps at fewer digits
	// A long number stays one word in the source, and may break after any digit.
	breakDigits = `\providecommand{\breakdigits}[1]{\ifx\relax#1\else#1\allowbreak\expandafter\breakdigits\fi}`
)

// TeX returns all of v: a bare formula, or for a table or a sentence the text of a document.
func TeX(v any) (source string) {
	tex.Unabridged(func() {
		v = unfold(v, Typeset)
		if source = article.write(v, Typeset); source == "" {
			source = tex.Math(wholeFormula(open(reflect.ValueOf(v)), 0))
		}
	})
	return source
}

func wholeFormula(v reflect.Value, depth int) string {
	if formula := formulaOf(v); formula != "" {
		return formula
	}
	if isList(v) && !describesItself(v) && depth < maxListDepth {
		items := make([]string, v.Len())
		for i := range items {
			items[i] = wholeFormula(open(v.Index(i)), depth+1)
		}
		return `\left[` + strings.Join(items, `,\, `) + `\right]`
	}
	text := inlineText(v)
	if rational.MatchString(text) && strings.Contains(text, "/") {
		return rational.ReplaceAllString(text, `$1\frac{$2}{$3}`)
	}
	if decimal.MatchString(text) {
		return decimalTeX(text)
	}
	return `\text{` + tex.Text(text) + "}"
}

// write returns a table, a sentence or a sequence of them as paragraphs, and "" for any other value.
func (p page) write(v any, use Use) string {
	source := p.paragraphs(v, use)
	if strings.Contains(source, `\breakdigits`) {
		return breakDigits + "\n" + source
	}
	return source
}

func (p page) paragraphs(v any, use Use) string {
	switch u := unfold(v, use).(type) {
	case *Table:
		return p.table(u)
	case *Slider:
		return p.table(u.table())
	case Sentence:
		return p.paragraph(u)
	case Sequence:
		var b strings.Builder
		for _, item := range u {
			if source := p.paragraphs(item, use); source != "" {
				b.WriteString(source)
			} else {
				b.WriteString(p.paragraph(item))
			}
		}
		return b.String()
	}
	value := open(reflect.ValueOf(v))
	if t := tabulate(value); t != nil && formulaOf(value) == "" {
		return p.table(t)
	}
	return ""
}

func (p page) paragraph(v any) string {
	if text := latexWithin(p.width / 2).inline(v); text != "" {
		return `{\noindent\raggedright ` + text + `\par}\smallskip` + "\n"
	}
	return ""
}

var longNumber = regexp.MustCompile(`\d{16,}`)

// latexWithin returns the dialect in which what is wider than so many digits can break across lines.
func latexWithin(room float64) dialect {
	breakable := func(source string) string {
		return longNumber.ReplaceAllStringFunc(source, func(digits string) string {
			if float64(len(digits)) <= room {
				return digits
			}
			return `\breakdigits ` + digits + `\relax{}`
		})
	}
	return dialect{
		text: func(text string) string {
			if strings.HasPrefix(text, "-") && rational.MatchString(text) {
				return "$-$" + breakable(text[1:])
			}
			return breakable(tex.Text(text))
		},
		formula: func(formula string) string {
			if float64(tex.Width(formula)) > room {
				formula = breakable(flowing(formula))
			}
			if strings.Contains(formula, "&") {
				formula = "{" + formula + "}" // hides it from the table
			}
			return "$" + tex.Math(formula) + "$"
		},
	}
}

var (
	digitRows    = regexp.MustCompile(`\\begin\{array\}\{l\}[\d\\]+\\end\{array\}|\d \\\\ &\\quad\\quad \d`)
	longFraction = regexp.MustCompile(`\\frac\{(\d{9,})\}\{(\d+)\}`)
	fence        = regexp.MustCompile(`\\(left|right)\b\.?`)
	nonDigit     = regexp.MustCompile(`\D`)
	joinLines    = strings.NewReplacer(`\begin{aligned}&`, "", `\end{aligned}`, "", ` \\ &`, `\ \allowbreak `, `,\,`, `,\,\allowbreak `)
)

// flowing takes out what keeps TeX from breaking a formula where it likes: lines, and brackets that grow.
func flowing(formula string) string {
	flat := digitRows.ReplaceAllStringFunc(formula, func(rows string) string { return nonDigit.ReplaceAllString(rows, "") })
	flat = joinLines.Replace(longFraction.ReplaceAllString(flat, `$1/\allowbreak $2`))
	if strings.Contains(flat, "&") || strings.Contains(flat, `\begin`) || strings.Contains(flat, `\middle`) {
		return formula
	}
	return fence.ReplaceAllString(flat, "")
}

// decimalTeX writes 1.5e-07 with a power of ten.
func decimalTeX(text string) string {
	digits, exponent, found := strings.Cut(text, "e")
	if !found {
		return text
	}
	sign := strings.TrimPrefix(strings.TrimRight(exponent, "0123456789"), "+")
	return digits + `\cdot 10^{` + sign + strings.TrimLeft(exponent[:len(exponent)-1], "+-0") + exponent[len(exponent)-1:] + "}"
}
