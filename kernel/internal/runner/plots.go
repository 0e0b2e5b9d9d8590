package runner

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/notebook"
)

const svg = "image/svg+xml"

var (
	plotTitle = regexp.MustCompile(`^<svg [^>]*><title>plot\b`)
	// A release that draws other shapes or labels for the same data gives its plots a new edition. The first has none.
	plotEdition = regexp.MustCompile(`^<svg [^>]*\bdata-edition="([^"]*)"`)
	plotLabel   = regexp.MustCompile(`>([^<]*)</text>`)
)

// isPlot reports whether a bundle was drawn by package plot.
func isPlot(data notebook.Object) bool { return plotTitle.MatchString(data.Text(svg)) }

// samePlot reports whether two plots have the same labels, and the same shapes up to
// a stretch and a shift. So colours, fonts, line widths and margins are free. Plots
// of different editions cannot be compared, and count as the same.
func samePlot(stored, fresh string) bool {
	if !slices.Equal(captures(plotEdition, stored), captures(plotEdition, fresh)) {
		return true
	}
	if !slices.Equal(captures(plotLabel, stored), captures(plotLabel, fresh)) {
		return false
	}
	xs, ys := vertices(stored)
	us, vs := vertices(fresh)
	return similar(xs, us) && similar(ys, vs)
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
