package tex

import (
	"iter"
	"regexp"
)

// As in pandoc, a formula has no space just inside its signs and no digit after it, so prices stay text.
var dollars = regexp.MustCompile(`\\\$|\$((?:\\.|[^\\$ ])(?:(?:\\.|[^\\$])*(?:\\.|[^\\$ ]))?)\$`)

// Pieces yields the text of a line and the formulas between its dollar signs, and tells
// of each whether it is a formula. \$ is a dollar sign.
func Pieces(line string) iter.Seq2[string, bool] {
	return func(yield func(string, bool) bool) {
		done := 0
		for _, match := range dollars.FindAllStringSubmatchIndex(line, -1) {
			start, end := match[0], match[1]
			switch {
			case match[2] < 0:
				if !yield(line[done:start]+"$", false) {
					return
				}
			case end < len(line) && '0' <= line[end] && line[end] <= '9':
				continue
			case !yield(line[done:start], false) || !yield(line[match[2]:match[3]], true):
				return
			}
			done = end
		}
		yield(line[done:], false)
	}
}
