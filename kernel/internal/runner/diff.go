package runner

import (
	"fmt"
	"slices"
	"strings"
)

const (
	maxDiffLines = 24  // shown for one cell
	maxDiffWidth = 100 // characters shown of one line
	lookAhead    = 50  // lines searched for the place where two texts agree again
)

// diff returns the lines in which two different texts differ, marked - and +.
// A long line is cut to the part where it first differs.
func diff(stored, fresh string) string {
	a, b := slices.Collect(strings.Lines(stored)), slices.Collect(strings.Lines(fresh))
	var shown []string
	for len(a)+len(b) > 0 {
		gone, added := realign(a, b)
		if gone+added == 0 {
			a, b = a[1:], b[1:]
			continue
		}
		for i := range max(gone, added) {
			switch {
			case i >= added:
				shown = append(shown, "- "+excerpt(a[i], ""))
			case i >= gone:
				shown = append(shown, "+ "+excerpt(b[i], ""))
			default:
				shown = append(shown, "- "+excerpt(a[i], b[i]), "+ "+excerpt(b[i], a[i]))
			}
		}
		a, b = a[gone:], b[added:]
	}
	if more := len(shown) - maxDiffLines; more > 0 {
		shown = append(shown[:maxDiffLines], fmt.Sprintf("and %d more lines", more))
	}
	return strings.Join(shown, "\n")
}

// realign returns the fewest lines to drop from a and b so that they begin alike.
func realign(a, b []string) (i, j int) {
	for total := range lookAhead {
		for i := range total + 1 {
			if j := total - i; i < len(a) && j < len(b) && a[i] == b[j] {
				return i, j
			}
		}
	}
	return min(len(a), lookAhead), min(len(b), lookAhead)
}

func excerpt(line, other string) string {
	runes, otherRunes := []rune(strings.TrimSuffix(line, "\n")), []rune(other)
	if other != "" && strings.TrimSpace(line) == strings.TrimSpace(other) && len(runes) <= maxDiffWidth {
		return fmt.Sprintf("%q", line) // they differ in what cannot be seen
	}
	same := 0
	for same < min(len(runes), len(otherRunes)) && runes[same] == otherRunes[same] {
		same++
	}
	prefix := ""
	if same > maxDiffWidth*2/3 && max(len(runes), len(otherRunes)) > maxDiffWidth {
		prefix, runes = "…", runes[same-maxDiffWidth/3:]
	}
	if len(runes) > maxDiffWidth {
		return prefix + string(runes[:maxDiffWidth]) + "…"
	}
	return prefix + string(runes)
}
