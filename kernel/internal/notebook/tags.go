package notebook

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// KnownTags are the tags to which Hasse gives a meaning.
var KnownTags = []string{
	"solution", "setup", "remove-cell", "remove-input", "remove-output",
	"raises-exception", "skip-execution", "timing", "parameters", "injected-parameters",
}

// A NearMiss is a tag that has no effect, but looks like one that has.
type NearMiss struct{ Tag, Meant string }

func (m NearMiss) String() string {
	return fmt.Sprintf("the tag %s has no effect: write %s", m.Tag, m.Meant)
}

var (
	separators = regexp.MustCompile(`[^\pL]+`)
	answerWord = regexp.MustCompile(`^(solutions?|soln?s?|answers?|ans|lösung(en)?|solución|soluzione|corrigé)$`)
	denial     = regexp.MustCompile(`^(no|not|non|without|section)$`)
	otherVerb  = regexp.MustCompile(`^(hide|hidden|delete|exclude|strip)`)
)

// NearMisses returns the cell's tags that seem to be known ones, misspelt or in another tool's words.
func (c *Cell) NearMisses() (misses []NearMiss) {
	for _, tag := range c.Tags() {
		if meant := resembles(strings.ToLower(strings.TrimSpace(tag))); meant != "" && !c.HasTag(meant) {
			misses = append(misses, NearMiss{tag, meant})
		}
	}
	return misses
}

func resembles(tag string) string {
	if slices.Contains(KnownTags, tag) {
		return ""
	}
	words := separators.Split(tag, -1)
	if slices.ContainsFunc(words, answerWord.MatchString) && !denial.MatchString(words[0]) {
		return "solution"
	}
	letters := otherVerb.ReplaceAllString(strings.Join(words, ""), "remove")
	if letters == "remove" {
		return "remove-cell"
	}
	for _, known := range KnownTags {
		if plain := strings.ReplaceAll(known, "-", ""); distance(letters, plain) <= len(plain)/6 {
			return known
		}
	}
	return ""
}

// distance counts the letters to add, drop, change or swap between two words (Damerau and Levenshtein).
func distance(a, b string) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			if i == 0 || j == 0 {
				d[i][j] = i + j
				continue
			}
			d[i][j] = 1 + min(d[i-1][j], d[i][j-1], d[i-1][j-1])
			if a[i-1] == b[j-1] {
				d[i][j] = min(d[i][j], d[i-1][j-1])
			}
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				d[i][j] = min(d[i][j], d[i-2][j-2]+1)
			}
		}
	}
	return d[len(a)][len(b)]
}
