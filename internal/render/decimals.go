package render

import (
	"regexp"
	"strings"
)

var (
	decimal  = regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$`)
	rational = regexp.MustCompile(`^(-?)(\d+)(?:/(\d+))?$`)
)

// isNumeric reports whether a cell belongs in a column that is flush right.
func isNumeric(text string) bool {
	return len(text) <= maxPadding && strings.Trim(text, "0123456789+-−./e") == "" || text == "NaN" || text == "+Inf" || text == "-Inf"
}

// afterPoint returns what follows the whole part of a decimal: its point, digits and exponent.
func afterPoint(text string) string {
	if i := strings.IndexAny(text, ".e"); i >= 0 && decimal.MatchString(text) {
		return text[i:]
	}
	return ""
}

// padding returns the spaces that bring a cell's decimal point under the others. In HTML,
// they are those that are as wide as a point and a digit.
func (g *grid) padding(text string, column int, point, digit string) string {
	missing := g.decimals[column] - len(afterPoint(text))
	switch {
	case missing <= 0 || text == "":
		return ""
	case !strings.Contains(text, "."):
		return point + strings.Repeat(digit, missing-1)
	}
	return strings.Repeat(digit, missing)
}
