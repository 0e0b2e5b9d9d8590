package assist

import (
	"slices"
	"strings"
)

const maxSuggestions = 3

// nearest returns the few candidates that a misspelt name most likely means, or
// none. Case and underscores cost nothing, so Sage's j_invariant finds JInvariant.
func nearest(name string, candidates []string) []string {
	typed := fold(name)
	allowed := min(len(typed)/3, 3)
	var best []string
	for _, candidate := range candidates {
		switch d := distance(typed, fold(candidate)); {
		case candidate == name:
		case d < allowed:
			allowed, best = d, []string{candidate}
		case d == allowed:
			best = append(best, candidate)
		}
	}
	slices.Sort(best)
	best = slices.Compact(best)
	return best[:min(len(best), maxSuggestions)]
}

func fold(name string) []rune { return []rune(strings.ToLower(strings.ReplaceAll(name, "_", ""))) }

// distance counts the insertions, deletions, substitutions and swaps of neighbours that turn a into b.
func distance(a, b []rune) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			substitution := old[j]
			if a[i] != b[j] {
				substitution++
			}
			row[j+1] = min(substitution, old[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
