package tex

import "strings"

// Width estimates the width, in digits, of the widest line of a formula.
func Width(source string) int {
	widest, w, script, depth := 0.0, 0.0, -1, 0
	for i := 0; i < len(source); i++ {
		size := 1.0
		if script >= 0 {
			size = 0.7
		}
		switch c := source[i]; {
		case strings.HasPrefix(source[i:], `\\`):
			widest, w = max(widest, w), 0
			i++
		case strings.HasPrefix(source[i:], `\frac{`):
			top := i + len(`\frac`)
			bottom := GroupEnd(source, top)
			end := GroupEnd(source, bottom)
			w += float64(max(Width(source[top:bottom]), Width(source[bottom:end])) + 1)
			i = end - 1
		case strings.HasPrefix(source[i:], `\begin{`), strings.HasPrefix(source[i:], `\end{`):
			i = GroupEnd(source, i) - 1
		case c == '\\':
			for i+1 < len(source) && 'a' <= source[i+1]|0x20 && source[i+1]|0x20 <= 'z' {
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

// GroupEnd returns the index after the first braced group at or after start.
func GroupEnd(source string, start int) int {
	depth := 0
	for i := start; i < len(source); i++ {
		switch source[i] {
		case '\\':
			i++
		case '{':
			depth++
		case '}':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return len(source)
}

// Outside yields the places in a formula that are in no group, environment or pair of \left and \right.
func Outside(source string) func(yield func(int) bool) {
	return func(yield func(int) bool) {
		depth := 0
		for i := 0; i < len(source); i++ {
			if depth == 0 && !yield(i) {
				return
			}
			switch rest := source[i:]; {
			case rest[0] == '{', hasCommand(rest, `\begin`), hasCommand(rest, `\left`):
				depth++
			case rest[0] == '}', hasCommand(rest, `\end`), hasCommand(rest, `\right`):
				depth--
			case rest[0] == '\\':
				i++
			}
		}
	}
}

func hasCommand(source, command string) bool {
	return source[0] == '\\' && firstToken(source) == command
}
