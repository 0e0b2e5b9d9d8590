package runner

import (
	"html"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/hasse-nt/hasse/internal/tex"
	"github.com/hasse-nt/hasse/kernel/internal/notebook"
)

const svg = "image/svg+xml"

var (
	plotTitle   = regexp.MustCompile(`^<svg [^>]*><title>plot\b`)
	plotWidth   = regexp.MustCompile(`^<svg [^>]*? width="([^"]*)"`)
	plotLabel   = regexp.MustCompile(`>([^<]*)</text>`)
	drawnLetter = regexp.MustCompile(`<path aria-label="([^"]*)"[^>]*>`)
	plotPlace   = regexp.MustCompile(`<text (.*?) font-size`)
	levelPlace  = regexp.MustCompile(`^x="([^"]*)" y="([^"]*)"(?: textLength="([^"]*)")?`)
	plotFont    = regexp.MustCompile(`font-(?:size|family)="([^"]*)"`)
	// What a plot adds to the symbols of a formula: rules, accents, and the separators in a matrix.
	ornament = regexp.MustCompile(`[‾→ˆ˜˙¨ˇ,;]`)
)

// isPlot reports whether a bundle was drawn by package plot.
func isPlot(data notebook.Object) bool { return plotTitle.MatchString(data.Text(svg)) }

// samePlot reports whether two plots have the same labels, and the same shapes up to
// a stretch and a shift. So the palette, fonts, line widths, margins and the legend's place are free.
func samePlot(stored, fresh string) bool {
	stored, fresh = firstLayout(stored), firstLayout(fresh)
	same := func(part *regexp.Regexp) bool { return slices.Equal(captures(part, stored), captures(part, fresh)) }
	switch {
	case !sameLabels(captures(plotLabel, stored), captures(plotLabel, fresh)):
		return false
	case isGraph(stored):
		return sameGraph(stored, fresh)
	case !sameShapes(stored, fresh):
		return false
	case same(plotOutline) && same(plotFont) && same(plotLabel):
		return samePlaces(stored, fresh) // Nothing in the layout explains a label's move.
	}
	return true
}

// firstLayout returns a plot without its second layout, for phones, and with its drawn letters and rules as text.
func firstLayout(plot string) string {
	plot, _, _ = strings.Cut(plot, `<g class="hasse-narrow"`)
	return drawnLetter.ReplaceAllString(plot, "<text>$1</text>")
}

// sameLabels reports whether two plots say the same, however that is cut into pieces. Release 0.1.0
// wrote F for 𝔽, and showed the source of a formula, of which the picture now has the meaning.
func sameLabels(stored, fresh []string) bool {
	plain := func(text string) string {
		return strings.NewReplacer(" ", "", "∗", "*").Replace(norm.NFKC.String(text))
	}
	bare := func(text string) string { return plain(ornament.ReplaceAllString(text, "")) }
	was, now := html.UnescapeString(strings.Join(stored, "")), html.UnescapeString(strings.Join(fresh, ""))
	if plain(was) == plain(now) {
		return true
	}
	var byLabel strings.Builder
	for _, label := range stored {
		byLabel.WriteString(typeset(html.UnescapeString(label)))
	}
	// A formula that holds a character such as ² was cut there, and is whole only when the labels are joined.
	return slices.ContainsFunc([]string{byLabel.String(), typeset(was)}, func(text string) bool {
		return text != was && bare(text) == bare(now)
	})
}

// typeset returns a line with the symbols of its formulas in place of their source.
func typeset(line string) string {
	var b strings.Builder
	for piece, isFormula := range tex.Pieces(line) {
		if isFormula {
			piece = symbolsOf(tex.Parse(piece))
		}
		b.WriteString(piece)
	}
	return b.String()
}

// symbolsOf keeps the order in which a plot draws them.
func symbolsOf(formula tex.List) string {
	var b strings.Builder
	for _, n := range formula {
		parts := []tex.List{n.Body, n.Second}
		switch n.Kind {
		case tex.Symbol:
			b.WriteString(n.Text)
		case tex.Root:
			slices.Reverse(parts)
		case tex.Grid:
			parts = slices.Concat(n.Rows...)
		}
		for _, part := range append(parts, n.Above, n.Below) {
			b.WriteString(symbolsOf(part))
		}
	}
	return b.String()
}

// samePlaces reports whether each label stands where it did, unless one on its line ran off the picture.
func samePlaces(stored, fresh string) bool {
	const letter = 13 // about the width and height of one, in pixels
	width := math.Inf(1)
	if match := plotWidth.FindStringSubmatch(stored); match != nil {
		width = numberIn(match[1])
	}
	was := captures(plotPlace, stored)
	var cutLines []float64
	for _, place := range was {
		if at := levelPlace.FindStringSubmatch(place); at != nil {
			if x := numberIn(at[1]); x < 0 || x+max(numberIn(at[3]), letter) > width {
				cutLines = append(cutLines, numberIn(at[2]))
			}
		}
	}
	return slices.EqualFunc(was, captures(plotPlace, fresh), func(a, b string) bool {
		from, to := levelPlace.FindStringSubmatch(a), levelPlace.FindStringSubmatch(b)
		if a == b || from == nil || to == nil || from[2] != to[2] {
			return a == b
		}
		return slices.ContainsFunc(cutLines, func(y float64) bool { return math.Abs(y-numberIn(from[2])) < letter })
	})
}

// numberIn returns 0 for a text that is no number.
func numberIn(text string) float64 {
	value, _ := strconv.ParseFloat(text, 64)
	return value
}

// captures returns all that the group of a pattern matches in a text.
func captures(pattern *regexp.Regexp, text string) (parts []string) {
	for _, match := range pattern.FindAllStringSubmatch(text, -1) {
		parts = append(parts, match[1])
	}
	return parts
}
