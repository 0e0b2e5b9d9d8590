package runner

import (
	"math"
	"slices"
	"strings"
)

// The result in a picture of a graph is which vertices its lines join, in which colours. Their way is layout.

// isGraph reports whether a plot has degrees in its legend, and no grid.
func isGraph(plot string) bool {
	return strings.Contains(plot, ">degree ") && !hasGrid(plot)
}

// sameGraph reports whether two pictures have the same vertices, up to a stretch and a shift, and the same edges.
func sameGraph(stored, fresh string) bool {
	wasVertices, wasEdges := graphOf(stored)
	nowVertices, nowEdges := graphOf(fresh)
	wasX, wasY := centres(wasVertices)
	nowX, nowY := centres(nowVertices)
	if !similar(wasX, nowX) || !similar(wasY, nowY) || !slices.EqualFunc(wasVertices, nowVertices, func(a, b trace) bool { return a.series == b.series }) {
		return false
	}
	// A line stops at the rim, or at the first of its points outside that.
	const reach = 23
	sameEnd := func(a trace, i int, b trace, j int) bool {
		loose := true // as the lines of the legend are
		for v := range wasX {
			was, now := math.Hypot(a.xs[i]-wasX[v], a.ys[i]-wasY[v]), math.Hypot(b.xs[j]-nowX[v], b.ys[j]-nowY[v])
			if limit := min(reach, extent(wasVertices[v].xs)+1); was < limit && now < limit {
				return true
			}
			loose = loose && was >= reach && now >= reach
		}
		return loose
	}
	return slices.EqualFunc(wasEdges, nowEdges, func(a, b trace) bool {
		return a.series == b.series && (sameEnd(a, 0, b, 0) && sameEnd(a, len(a.xs)-1, b, len(b.xs)-1) || a.isClosed() && b.isClosed())
	})
}

// graphOf sorts the shapes of a graph into its dots or rings, and its lines.
func graphOf(plot string) (nodes, edges []trace) {
	dotted := strings.Contains(plot, "h0")
	for _, t := range tracesOf(plot) {
		if len(t.xs) == 1 || !dotted && t.isClosed() {
			nodes = append(nodes, t)
		} else {
			edges = append(edges, t)
		}
	}
	return nodes, edges
}

func (t trace) isClosed() bool { return t.xs[0] == t.xs[len(t.xs)-1] && t.ys[0] == t.ys[len(t.ys)-1] }

func centres(nodes []trace) (xs, ys []float64) {
	for _, t := range nodes {
		xs, ys = append(xs, (slices.Min(t.xs)+slices.Max(t.xs))/2), append(ys, (slices.Min(t.ys)+slices.Max(t.ys))/2)
	}
	return xs, ys
}
