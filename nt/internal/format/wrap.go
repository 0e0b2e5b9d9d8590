package format

import (
	"fmt"
	"strings"

	"github.com/hasse-nt/hasse/internal/tex"
)

// JupyterLab never wraps a formula. A line holds about lineWidth digits, and a
// sum of more than maxLines is elided.
const (
	lineWidth = 84
	maxLines  = 14
)

// LaTeX typesets s, in several lines if it is long. Of a huge sum it keeps the
// first lines and the last term, and says how to get the rest.
func (s Sum) LaTeX() string {
	if len(s) == 0 {
		return "0"
	}
	var lines []string
	line, used, rows := "", 0, 0
	for i, t := range s {
		w := Width(t.TeX) + 2
		if used > 0 && used+w > lineWidth {
			lines = append(lines, line)
			rows += 1 + strings.Count(line, `\\`)
			line, used = "{}", 0
			if left := len(s) - 1 - i; rows >= maxLines && left > 1 && !Whole() {
				last := s[len(s)-1]
				lines = append(lines, fmt.Sprintf(`{} + \cdots \quad \text{(%d more terms: see String())}`, left))
				line += sign(last, false) + last.TeX
				break
			}
		}
		line += sign(t, i == 0) + t.TeX
		used += w
	}
	return Lines(append(lines, line)...)
}

// Width estimates the width of a formula in digits.
func Width(formula string) int { return tex.Width(formula) }

// Whole reports whether TeX is being written for a document, where nothing may be left out.
func Whole() bool { return tex.Whole() }

// Product typesets factors side by side, broken and elided as a sum is.
func Product(factors []Term) string {
	lines, rows := []string{""}, 0
	for i, f := range factors {
		if last := lines[len(lines)-1]; Width(last) > 6 && Width(last)+Width(f.TeX) > lineWidth { // a short constant stays with its factor
			if rows += 1 + strings.Count(last, `\\`); rows >= maxLines && !Whole() {
				return Lines(append(lines, fmt.Sprintf(`\cdots \quad \text{(%d more factors: see String())}`, len(factors)-i))...)
			}
			lines = append(lines, `{}\cdot `)
		}
		lines[len(lines)-1] += f.TeX + " "
	}
	return strings.TrimSpace(Lines(lines...))
}
