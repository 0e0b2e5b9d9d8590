package tex

import (
	"regexp"
	"strings"
	"unicode"
)

// Unicode's raised and lowered characters, over the ordinary ones.
const (
	plainScripts = "0123456789+−=()nijkprmxat"
	raised       = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱʲᵏᵖʳᵐˣᵃᵗ"
	lowered      = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₙᵢⱼₖₚᵣₘₓₐₜ"
)

var (
	// A pair of braces breaks a ligature such as --.
	specials = map[rune]string{
		'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
		'^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`,
		'"': `\texttt{"}`, '`': `\textasciigrave{}`, '–': "--", '—': "---", '\u00a0': "~",
		'Ш': `\ensuremath{\mathrm{I\mkern-2mu I\mkern-2mu I}}`,
	}
	ligature = regexp.MustCompile(`--+|''+|,,+`)
	marks    = map[rune]string{'\u0302': `\hat`, '\u0303': `\tilde`, '\u0304': `\bar`}
)

// Text returns TeX that prints s as it is, in one paragraph. Mathematical characters become
// commands, since TeX's usual fonts lack them; other scripts are left to the document's.
func Text(s string) string {
	s = ligature.ReplaceAllStringFunc(s, func(run string) string { return strings.Join(strings.Split(run, ""), "\x00") })
	var b strings.Builder
	for runes := []rune(s); len(runes) > 0; {
		r := runes[0]
		formula, used := mathAt(runes)
		runes = runes[max(used, 1):]
		switch {
		case specials[r] != "":
			b.WriteString(specials[r])
		case used > 0:
			b.WriteString(`\ensuremath{` + formula + "}")
		case r == 0:
			b.WriteString("{}")
		case unicode.IsControl(r):
			b.WriteByte(' ')
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

// mathAt returns the TeX of the symbol, accented letter or run of scripts that comes first, and how many characters that is.
func mathAt(runes []rune) (formula string, used int) {
	if len(runes) > 1 && marks[runes[1]] != "" && unicode.IsLetter(runes[0]) {
		return marks[runes[1]] + "{" + Math(string(runes[0])) + "}", 2
	}
	if runes[0] < 0x80 {
		return "", 0
	}
	for sign, script := range map[string]string{"^": raised, "_": lowered} {
		var plain []rune
		for _, r := range runes {
			before, _, found := strings.Cut(script, string(r))
			if !found {
				break
			}
			plain = append(plain, []rune(plainScripts)[len([]rune(before))])
		}
		if plain != nil {
			return "{}" + sign + "{" + Math(string(plain)) + "}", len(plain)
		}
	}
	if command := symbols().command[runes[0]]; command != "" {
		return "{" + command + "}", 1
	}
	return "", 0
}

// Math writes the mathematical characters in a formula as commands, which pdfTeX needs.
func Math(formula string) string {
	var b strings.Builder
	for runes := []rune(formula); len(runes) > 0; {
		command, used := mathAt(runes)
		if used == 0 {
			b.WriteRune(runes[0])
		} else {
			b.WriteString(`\ensuremath{` + command + "}") // it may stand in a \text
		}
		runes = runes[max(used, 1):]
	}
	return b.String()
}
