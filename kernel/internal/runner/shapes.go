package runner

import (
	"math"
	"regexp"
	"slices"
	"strings"
)

var (
	plotPath    = regexp.MustCompile(`<path (\w+)="([^"]*)"([^>]*) d="([^"]*)"`)
	plotOutline = regexp.MustCompile(` d="([^"]*)"`)
)

// A trace is one line, polygon or dot of a plot.
type trace struct {
	look
	xs, ys []float64
}

// A look is how a trace is drawn, without what a release may restyle.
type look struct {
	series              int // its colour's place among those of the plot
	filled, dashed, dot bool
}

func tracesOf(plot string) (traces []trace) {
	var colours []string
	for _, match := range plotPath.FindAllStringSubmatch(plot, -1) {
		paint, colour, style, outline := match[1], match[2], match[3], match[4]
		if !slices.Contains(colours, colour) {
			colours = append(colours, colour)
		}
		for _, part := range strings.Split(outline, "M")[1:] {
			corners, dot := strings.CutSuffix(part, "h0")
			t := trace{look: look{slices.Index(colours, colour), paint == "fill", strings.Contains(style, "dasharray"), dot}}
			for numbers := decimal.FindAllString(corners, -1); len(numbers) >= 2; numbers = numbers[2:] {
				t.xs, t.ys = append(t.xs, numberIn(numbers[0])), append(t.ys, numberIn(numbers[1]))
			}
			if t.xs != nil {
				traces = append(traces, t)
			}
		}
	}
	return traces
}

// frameAndLegend returns the traces of a plot's axes and data, and the looks of the samples in its legend.
func frameAndLegend(plot string) (frame []trace, legend []look) {
	const margin = 6 // half the gap between the two
	traces := tracesOf(plot)
	if len(traces) == 0 || !hasGrid(plot) {
		return traces, nil
	}
	right := slices.Max(traces[0].xs) // of the x axis, which is drawn first
	for _, t := range traces {
		if slices.Min(t.xs) > right+margin {
			legend = append(legend, t.look)
		} else {
			frame = append(frame, t)
		}
	}
	return frame, legend
}

func hasGrid(plot string) bool { return strings.Contains(plot, " opacity=") }

// sameShapes reports whether two plots draw the same data, up to a stretch and a shift.
func sameShapes(stored, fresh string) bool {
	was, wasLegend := frameAndLegend(stored)
	now, nowLegend := frameAndLegend(fresh)
	if !slices.Equal(wasLegend, nowLegend) || len(was) == 0 || len(now) == 0 {
		return slices.Equal(wasLegend, nowLegend) && len(was) == len(now)
	}
	xs, ys := vertices(was)
	us, vs := vertices(now)
	alike := func(a, b trace) bool { return a.look == b.look && len(a.xs) == len(b.xs) }
	if slices.EqualFunc(was, now, alike) && similar(xs, us) && similar(ys, vs) {
		return true
	}
	// A plot leaves out the points that would change no pixel, so in a frame of another size it keeps others.
	if math.Abs(extent(xs)-extent(us)) < 2*maxDrift && math.Abs(extent(ys)-extent(vs)) < 2*maxDrift {
		return false
	}
	const side = 1.25 // of a square, in pixels: one, and the rounding
	columns, rows := min(extent(xs), extent(us))/side, min(extent(ys), extent(vs))/side
	a, b := inked(was, columns, rows), inked(now, columns, rows)
	return borders(a, b) && borders(b, a)
}

// A spot is a square of a plot, through which a trace of some look passes.
type spot struct {
	look
	column, row int
}

// inked returns the spots of some traces, when their extent is cut into so many columns and rows.
func inked(traces []trace, columns, rows float64) map[spot]bool {
	xs, ys := vertices(traces)
	left, top := slices.Min(xs), slices.Min(ys)
	across, down := columns/max(extent(xs), 1), rows/max(extent(ys), 1)
	spots := map[spot]bool{}
	for _, t := range traces {
		for i := range t.xs {
			next := min(i+1, len(t.xs)-1)
			x, y := across*(t.xs[i]-left), down*(t.ys[i]-top)
			dx, dy := across*(t.xs[next]-t.xs[i]), down*(t.ys[next]-t.ys[i])
			steps := math.Floor(2*math.Hypot(dx, dy)) + 1
			for step := 0.0; step < steps; step++ {
				spots[spot{t.look, int(x + dx*step/steps), int(y + dy*step/steps)}] = true
			}
		}
	}
	return spots
}

// borders reports whether each spot of a is in b, or next to one that is.
func borders(a, b map[spot]bool) bool {
	for s := range a {
		found := false
		for k := 0; k < 9 && !found; k++ {
			found = b[spot{s.look, s.column + k%3 - 1, s.row + k/3 - 1}]
		}
		if !found {
			return false
		}
	}
	return true
}

func vertices(traces []trace) (xs, ys []float64) {
	for _, t := range traces {
		xs, ys = append(xs, t.xs...), append(ys, t.ys...)
	}
	return xs, ys
}

func extent(values []float64) float64 { return slices.Max(values) - slices.Min(values) }

// similar reports whether b is a, once it is stretched and shifted to the same extent.
func similar(a, b []float64) bool {
	const slack = 0.5 // of a pixel: both are rounded, and the axes keep their distance from the data
	if len(a) != len(b) || len(a) == 0 {
		return len(a) == len(b)
	}
	startA, startB := slices.Min(a), slices.Min(b)
	stretch := max(extent(a), slack) / max(extent(b), slack)
	return slices.EqualFunc(a, b, func(x, y float64) bool { return math.Abs(x-startA-stretch*(y-startB)) <= slack })
}
