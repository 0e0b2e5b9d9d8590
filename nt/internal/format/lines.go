package format

import (
	"strings"

	"github.com/hasse-nt/hasse/internal/tex"
)

// A formula of several lines within another would be centred on what stands beside it, so that
// "y² =" comes level with the middle term. Its lines become lines of the outer formula instead.

const (
	beginLines, betweenLines, endLines    = `\begin{aligned}&`, ` \\ &`, `\end{aligned}`
	beginDigits, betweenDigits, endDigits = `\begin{array}{l}`, `\\`, `\end{array}`
)

// Lines sets formulas one under another, flush left.
func Lines(lines ...string) string {
	if len(lines) == 1 && (!strings.Contains(lines[0], beginDigits) || strings.HasPrefix(lines[0], beginDigits) && environmentEnd(lines[0], 0) == len(lines[0])) {
		return lines[0] // a long number alone keeps its rows
	}
	var all []string
	for _, line := range lines {
		all = append(all, linesOf(line)...)
	}
	return stack(all)
}

func stack(lines []string) string {
	if len(lines) == 1 {
		return lines[0]
	}
	return beginLines + strings.Join(lines, betweenLines) + endLines
}

// Beside joins two formulas, on one line if the end of the first and the start of the second fit on it.
func Beside(left, right string) string {
	above, below := linesOf(left), linesOf(right)
	last := above[len(above)-1]
	if room := lineWidth - Width(last); Width(below[0]) > room && strings.HasPrefix(below[0], "= ") {
		below = append(brokenWithin(below[0], room), below[1:]...) // an equation starts on the line of its left side
	}
	if Width(last)+Width(below[0]) > lineWidth {
		return stack(append(above, below...))
	}
	return stack(append(above[:len(above)-1], hang(last+" ", below)...))
}

// brokenWithin breaks a line before the last sign that leaves a first part of at most the given width, if there is one.
func brokenWithin(line string, room int) []string {
	parts := []string{line}
	for i := range tex.Outside(line) {
		if i > len("= ") && (strings.HasPrefix(line[i:], " + ") || strings.HasPrefix(line[i:], " - ")) && Width(line[:i]) <= room {
			parts = []string{line[:i], "{}" + line[i:]}
		}
	}
	return parts
}

// hang puts a head before the first of some lines, and indents the others.
func hang(head string, lines []string) []string {
	lines[0] = head + lines[0]
	for i := 1; i < len(lines) && head != ""; i++ {
		if !strings.HasPrefix(lines[i], `\quad`) {
			lines[i] = `\quad ` + lines[i]
		}
	}
	return lines
}

// linesOf takes apart the lines, and the rows of long numbers, that stand outside all brackets.
func linesOf(formula string) []string {
	lines, done := []string{""}, 0
	for i := range tex.Outside(formula) {
		var inner []string
		var end int
		switch {
		case strings.HasPrefix(formula[i:], beginLines):
			end = environmentEnd(formula, i)
			inner = splitOutside(strings.TrimSuffix(formula[i+len(beginLines):end], endLines), betweenLines)
		case strings.HasPrefix(formula[i:], beginDigits):
			end = environmentEnd(formula, i)
			inner = strings.Split(strings.TrimSuffix(formula[i+len(beginDigits):end], endDigits), betweenDigits)
			for k := 1; k < len(inner); k++ {
				inner[k] = `\quad\quad ` + inner[k]
			}
		default:
			continue
		}
		last := len(lines) - 1
		lines, done = append(lines[:last], hang(lines[last]+formula[done:i], inner)...), end
	}
	lines[len(lines)-1] += formula[done:]
	return lines
}

// environmentEnd returns the index after the environment that begins at start.
func environmentEnd(formula string, start int) int {
	for i := range tex.Outside(formula[start:]) {
		if i > 0 { // just after the backslash of \end
			return start + i + strings.Index(formula[start+i:], "}") + 1
		}
	}
	return len(formula)
}

func splitOutside(formula, separator string) (parts []string) {
	start := 0
	for i := range tex.Outside(formula) {
		if strings.HasPrefix(formula[i:], separator) {
			parts, start = append(parts, formula[start:i]), i+len(separator)
		}
	}
	return append(parts, formula[start:])
}
