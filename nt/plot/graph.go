package plot

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hasse-nt/hasse/nt"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

const (
	graphSide  = 520 // pixels
	ringRadius = 15  // of a vertex that has room for a label, in pixels
)

// A link is the isogenies of one degree between two vertices, with a ≤ b.
type link struct{ a, b, degree int }

// IsogenyGraph draws a graph from [nt.Curve.IsogenyGraph]. A line is an isogeny
// with its dual, and a loop is one endomorphism. A volcano is seen from above,
// with its crater in the middle. Where there is room, a vertex shows its
// j-invariant, or else its index. A line bends round any vertex in its way.
func IsogenyGraph(G nt.IsogenyGraph) (p *Plot, err error) {
	defer task.Catch(&err)
	if len(G.Curves) == 0 {
		return nil, errors.New("the graph has no curves")
	}
	g, counts := make(network, len(G.Curves)), map[link][2]int{}
	var links []link
	for _, e := range G.Edges {
		l := link{min(e.From, e.To), max(e.From, e.To), e.Degree}
		count, seen := counts[l]
		if !seen {
			links = append(links, l)
		}
		if l.a != l.b && !slices.Contains(g[l.a], l.b) {
			g[l.a], g[l.b] = append(g[l.a], l.b), append(g[l.b], l.a)
		}
		if e.From == l.a {
			count[0]++
		} else {
			count[1]++
		}
		counts[l] = count
	}
	var at []xy
	if G.Levels != nil {
		at = g.volcano(G.Levels)
	} else {
		at = g.spread()
	}
	d := newDiagram(at)
	for _, l := range links {
		task.Poll()
		// Extra automorphisms make one direction more numerous than the other.
		lines := min(counts[l][0], counts[l][1])
		if l.a == l.b {
			lines = counts[l][0]
		}
		for range lines {
			d.addLine(l)
		}
	}
	return d.plot(G), nil
}

// A diagram is a graph in pixels, about the origin.
type diagram struct {
	at     []xy
	radius float64 // of a vertex
	edges  map[int][]xy
	berth  float64              // the least distance from an edge to a vertex that is not its own
	bends  map[[2]int][]float64 // of the lines that join two vertices so far
}

func distance(a, b xy) float64 { return math.Hypot(a.x-b.x, a.y-b.y) }

func newDiagram(at []xy) *diagram {
	xs, ys, closest := emptySpan, emptySpan, 1.0
	for v, a := range at {
		xs, ys = xs.cover(a.x), ys.cover(a.y)
		for _, b := range at[:v] {
			closest = min(closest, distance(a, b))
		}
	}
	scale := min(graphSide/max(xs.hi-xs.lo, ys.hi-ys.lo), 90/closest)
	d := &diagram{radius: ringRadius, edges: map[int][]xy{}, bends: map[[2]int][]float64{}}
	for _, a := range at {
		d.at = append(d.at, xy{scale * (a.x - (xs.lo+xs.hi)/2), scale * (a.y - (ys.lo+ys.hi)/2)})
	}
	if scale*closest < 2*ringRadius+2 {
		d.radius = 0
	}
	// The discs of this radius about the vertices do not meet, so there is always a way between them.
	d.berth = min(5+d.radius*1.2, scale*closest/2-0.1)
	return d
}

func (d *diagram) plot(G nt.IsogenyGraph) *Plot {
	var layers []layer
	for i, degree := range slices.Sorted(maps.Keys(d.edges)) {
		layers = append(layers, layer{kind: line, points: d.edges[degree], colour: i, thin: d.radius == 0, name: fmt.Sprint("degree ", degree)})
	}
	note := "Each curve shows its j-invariant."
	name := func(v int) string { return G.Curves[v].J().String() }
	if slices.ContainsFunc(G.Curves, func(E *nt.Curve) bool { return len(E.J().String()) > 4 }) {
		note, name = "Each curve shows its index in Curves.", strconv.Itoa
	}
	vertices, crater := layer{kind: line, thin: true, colour: ink}, layer{kind: line, colour: 1}
	if d.radius == 0 {
		note, vertices, crater = "", layer{kind: dots, radius: 2, colour: ink}, layer{kind: dots, radius: 3.5, colour: 1}
	}
	reach := xy{60, 30}
	for _, l := range layers {
		for _, at := range l.points {
			if finite(at.x) {
				reach = xy{max(reach.x, math.Abs(at.x)), max(reach.y, math.Abs(at.y))}
			}
		}
	}
	for v, at := range d.at {
		reach = xy{max(reach.x, math.Abs(at.x)+32), max(reach.y, math.Abs(at.y)+32)}
		outline := &vertices
		if G.Levels != nil && G.Levels[v] == 0 {
			outline = &crater
		}
		if d.radius == 0 {
			outline.points = append(outline.points, at)
			continue
		}
		for i := range 33 {
			rim := polar(d.radius, float64(i)/32)
			outline.points = append(outline.points, xy{at.x + rim.x, at.y + rim.y})
		}
		outline.points = append(outline.points, gap)
		layers = append(layers, label(at, prettify(name(v)), xy{}, ink))
	}
	if G.Levels != nil {
		note += " The crater is orange."
	}
	p := newPlot(append(layers, vertices, crater)...).Size(max(int(2*reach.x)+110, 380), int(2*reach.y)+30)
	p.bare, p.note = true, strings.TrimSpace(note)
	return p
}
