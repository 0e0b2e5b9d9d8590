package runner

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/hasse-nt/hasse/kernel/internal/notebook"
)

const svg = "image/svg+xml"

var (
	plotTitle   = regexp.MustCompile(`^<svg [^>]*><title>plot\b`)
	plotLabel   = regexp.MustCompile(`>([^<]*)</text>`)
	drawnLetter = regexp.MustCompile(`<path aria-label="([^"]*)"[^>]*>`)
	plotPlace   = regexp.MustCompile(`<text (.*?) font-size`)
	plotFont    = regexp.MustCompile(`font-(?:size|family)="([^"]*)"`)
	plotPath    = regexp.MustCompile(`<path (\w+)="([^"]*)"([^>]*) d="([^"]*)"`)
)

// isPlot reports whether a bundle was drawn by package plot.
func isPlot(data notebook.Object) bool { return plotTitle.MatchString(data.Text(svg)) }

// samePlot reports whether two plots have the same labels, and the same shapes up to
// a stretch and a shift. So the palette, fonts, line widths and margins are free.
func samePlot(stored, fresh string) bool {
	stored, fresh = firstLayout(stored), firstLayout(fresh)
	same := func(part *regexp.Regexp) bool { return slices.Equal(captures(part, stored), captures(part, fresh)) }
	if !sameLabels(captures(plotLabel, stored), captures(plotLabel, fresh)) {
		return false
	}
	if isGraph(stored) {
		return sameGraph(stored, fresh)
	}
	if !slices.Equal(strokes(stored), strokes(fresh)) {
		return false
	}
	xs, ys := vertices(stored)
	us, vs := vertices(fresh)
	if slices.Equal(xs, us) && slices.Equal(ys, vs) && same(plotFont) && same(plotLabel) {
		return same(plotPlace) // Nothing in the layout explains a label's move.
	}
	return similar(xs, us) && similar(ys, vs)
}

// firstLayout returns a plot without its second layout, for phones, and with its drawn letters as text.
func firstLayout(plot string) string {
	plot, _, _ = strings.Cut(plot, `<g class="hasse-narrow"`)
	return drawnLetter.ReplaceAllString(plot, "<text>$1</text>")
}

// sameLabels reports whether two plots say the same, however that is cut into pieces. Release 0.1.0
// wrote F for 𝔽, and showed the source of a formula, of which the picture now has the meaning.
func sameLabels(stored, fresh []string) bool {
	plain := func(labels []string) string {
		return strings.NewReplacer(" ", "", "∗", "*").Replace(norm.NFKC.String(strings.Join(labels, "")))
	}
	if plain(stored) == plain(fresh) {
		return true
	}
	others := slices.DeleteFunc(slices.Clone(stored), func(label string) bool { return strings.Count(label, "$") >= 2 })
	return len(others) < len(stored) && within(others, fresh, len(fresh), func(a, b string) bool { return a == b })
}

// strokes describes each path of a plot without its numbers: how its vertices
// are joined, and the first path of the same colour, which tells its series.
func strokes(plot string) (paths []string) {
	var colours []string
	for _, match := range plotPath.FindAllStringSubmatch(plot, -1) {
		paint, colour, style, joints := match[1], match[2], match[3], decimal.ReplaceAllString(match[4], "")
		colours = append(colours, colour)
		paths = append(paths, fmt.Sprint(paint, slices.Index(colours, colour), strings.Contains(style, "dasharray"), joints))
	}
	return paths
}

// captures returns all that the group of a pattern matches in a text.
func captures(pattern *regexp.Regexp, text string) (parts []string) {
	for _, match := range pattern.FindAllStringSubmatch(text, -1) {
		parts = append(parts, match[1])
	}
	return parts
}

// vertices returns the corners of a plot's shapes, and the centres of its discs.
func vertices(plot string) (xs, ys []float64) {
	for _, path := range outline.FindAllString(plot, -1) {
		for i, number := range decimal.FindAllString(strings.ReplaceAll(path, "h0", ""), -1) {
			value, _ := strconv.ParseFloat(number, 64) // the pattern admits only numbers
			if i%2 == 0 {
				xs = append(xs, value)
			} else {
				ys = append(ys, value)
			}
		}
	}
	return xs, ys
}

// similar reports whether b is a, once it is stretched and shifted to the same extent.
func similar(a, b []float64) bool {
	const slack = 0.5 // of a pixel: both are rounded, and the axes keep their distance from the data
	if len(a) != len(b) || len(a) == 0 {
		return len(a) == len(b)
	}
	startA, startB := slices.Min(a), slices.Min(b)
	stretch := max(slices.Max(a)-startA, slack) / max(slices.Max(b)-startB, slack)
	return slices.EqualFunc(a, b, func(x, y float64) bool { return math.Abs(x-startA-stretch*(y-startB)) <= slack })
}
