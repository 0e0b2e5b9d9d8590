package format

import (
	"fmt"
	"strings"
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
			if left := len(s) - 1 - i; rows >= maxLines && left > 1 {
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

// Lines sets formulas one under another, flush left.
func Lines(lines ...string) string {
	if len(lines) == 1 {
		return lines[0]
	}
	return `\begin{aligned}&` + strings.Join(lines, ` \\ &`) + `\end{aligned}`
}

// Beside joins two formulas on one line if they fit, and else on two.
func Beside(left, right string) string {
	if Width(left)+Width(right) <= lineWidth {
		return left + " " + right
	}
	return Lines(left, right)
}

// Width estimates the width, in digits, of the TeX that this package writes.
func Width(tex string) int {
	widest, w, script, depth := 0.0, 0.0, -1, 0
	for i := 0; i < len(tex); i++ {
		size := 1.0
		if script >= 0 {
			size = 0.7
		}
		switch c := tex[i]; {
		case strings.HasPrefix(tex[i:], `\\`):
			widest, w = max(widest, w), 0
			i++
		case strings.HasPrefix(tex[i:], `\frac{`):
			top := i + len(`\frac`)
			bottom := groupEnd(tex, top)
			end := groupEnd(tex, bottom)
			w += float64(max(Width(tex[top:bottom]), Width(tex[bottom:end])) + 1)
			i = end - 1
		case strings.HasPrefix(tex[i:], `\begin{`), strings.HasPrefix(tex[i:], `\end{`):
			i = groupEnd(tex, i) - 1
		case c == '\\':
			for i+1 < len(tex) && 'a' <= tex[i+1]|0x20 && tex[i+1]|0x20 <= 'z' {
				i++
			}
			w += size
		case c == '^' || c == '_':
			if script < 0 {
				script = depth
			}
		case c == '{':
			depth++
		case c == '}':
			if depth--; depth == script {
				script = -1
			}
		case c == '+' || c == '-' || c == '=':
			w += 2.4 * size
		case c != ' ' && c != '&':
			w += size
		}
	}
	return int(max(widest, w) + 0.5)
}

// groupEnd returns the index after the first braced group at or after start.
func groupEnd(tex string, start int) int {
	depth := 0
	for i := start; i < len(tex); i++ {
		switch tex[i] {
		case '{':
			depth++
		case '}':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return len(tex)
}

// Product typesets factors side by side, broken and elided as a sum is.
func Product(factors []Term) string {
	lines, rows := []string{""}, 0
	for i, f := range factors {
		if last := lines[len(lines)-1]; Width(last) > 6 && Width(last)+Width(f.TeX) > lineWidth { // a short constant stays with its factor
			if rows += 1 + strings.Count(last, `\\`); rows >= maxLines {
				return Lines(append(lines, fmt.Sprintf(`\cdots \quad \text{(%d more factors: see String())}`, len(factors)-i))...)
			}
			lines = append(lines, `{}\cdot `)
		}
		lines[len(lines)-1] += f.TeX + " "
	}
	return strings.TrimSpace(Lines(lines...))
}
