package plot

import (
	"math"
	"slices"
)

// An edge that ran through a third vertex would read as two edges. So it is the flattest
// parabola that keeps clear of the others; and if none does, it goes round them in arcs.

const (
	bendHeight  = 20 // pixels between the middles of two lines that join the same vertices
	largestBend = 4
)

// addLine draws one more line for l.
func (d *diagram) addLine(l link) {
	pair := [2]int{l.a, l.b}
	others := d.inTheWay(l)
	var best []xy
	chosen, fewest := 0.0, math.MaxInt
	for _, bend := range d.choices(l) {
		path := d.path(l, bend)
		met := 0
		for _, at := range others {
			if d.meets(path, at) {
				met++
			}
		}
		if met < fewest {
			best, chosen, fewest = path, bend, met
		}
		if met == 0 {
			break
		}
	}
	d.bends[pair] = append(d.bends[pair], chosen)
	for _, at := range others {
		if fewest > 0 && d.meets(best, at) {
			best = d.detour(best, at)
		}
	}
	for _, at := range best {
		if min(distance(at, d.at[l.a]), distance(at, d.at[l.b])) < d.radius {
			at = gap
		}
		d.edges[l.degree] = append(d.edges[l.degree], at)
	}
	d.edges[l.degree] = append(d.edges[l.degree], gap)
}

// choices lists the bends that keep a line apart from those between the same vertices, the best
// first. For a loop a bend is its direction, in steps round the vertex.
func (d *diagram) choices(l link) []float64 {
	used := d.bends[[2]int{l.a, l.b}]
	earlier := len(used)
	usual := float64((earlier + 1) / 2 * (1 - 2*(earlier%2)))
	if l.a == l.b {
		usual = float64(earlier)
	}
	bends := []float64{usual}
	for step := 0.25; step <= largestBend && d.radius > 0; step += 0.25 {
		bends = append(bends, usual+step, usual-step)
	}
	bends = slices.DeleteFunc(bends, func(bend float64) bool {
		return slices.ContainsFunc(used, func(other float64) bool { return math.Abs(bend-other) < 0.7 })
	})
	if len(bends) == 0 {
		return []float64{slices.Max(used) + 1}
	}
	return bends
}

// path returns a line for l, from centre to centre.
func (d *diagram) path(l link, bend float64) []xy {
	a, b := d.at[l.a], d.at[l.b]
	swing := bend * 4 * bendHeight / max(distance(a, b), 1)
	points := make([]xy, 81)
	for i := range points {
		s := float64(i) / 80
		points[i] = xy{a.x + s*(b.x-a.x) - swing*s*(1-s)*(b.y-a.y), a.y + s*(b.y-a.y) + swing*s*(1-s)*(b.x-a.x)}
		if l.a == l.b {
			turn := 0.125 + 0.29*bend
			centre, rim := polar(d.radius/2+11, turn), polar(11, turn+0.5+s)
			points[i] = xy{a.x + centre.x + rim.x, a.y + centre.y + rim.y}
		}
	}
	return points
}

// inTheWay returns the vertices that some line for l might meet.
func (d *diagram) inTheWay(l link) (others []xy) {
	reach := d.berth + d.radius/2 + 22 // of a loop
	for _, bend := range d.choices(l) {
		reach = max(reach, d.berth+math.Abs(bend)*bendHeight)
	}
	for v, at := range d.at {
		if v != l.a && v != l.b && distanceToSegment(at, d.at[l.a], d.at[l.b]) < reach {
			others = append(others, at)
		}
	}
	return others
}

func distanceToSegment(at, a, b xy) float64 {
	dx, dy := b.x-a.x, b.y-a.y
	nearest := between(a, b, min(max(((at.x-a.x)*dx+(at.y-a.y)*dy)/max(dx*dx+dy*dy, 1e-12), 0), 1))
	return math.Sqrt((at.x-nearest.x)*(at.x-nearest.x) + (at.y-nearest.y)*(at.y-nearest.y))
}

func (d *diagram) meets(path []xy, vertex xy) bool {
	for i := 1; i < len(path); i++ {
		if distanceToSegment(vertex, path[i-1], path[i]) < d.berth {
			return true
		}
	}
	return false
}

// detour replaces the part of a path that comes too near a vertex by the shorter arc round it.
func (d *diagram) detour(path []xy, vertex xy) (around []xy) {
	direction := func(at xy) float64 { return math.Atan2(at.x-vertex.x, at.y-vertex.y) / (2 * math.Pi) }
	around = []xy{path[0]}
	last := path[0]
	for i := 1; i < len(path); i++ {
		if distanceToSegment(vertex, path[i-1], path[i]) >= d.berth {
			around, last = append(around, path[i]), path[i]
			continue
		}
		// Points in the disc move out to its rim, and any leap along the rim is filled in.
		const parts = 16
		for k := 1.0; k <= parts; k++ {
			at := between(path[i-1], path[i], k/parts)
			if distance(at, vertex) >= d.berth {
				around, last = append(around, at), at
				continue
			}
			from := direction(last)
			turn := math.Remainder(direction(at)-from, 1)
			for n, step := math.Ceil(32*math.Abs(turn)), 1.0; step <= n; step++ {
				rim := polar(d.berth, from+turn*step/n)
				last = xy{vertex.x + rim.x, vertex.y + rim.y}
				around = append(around, last)
			}
		}
	}
	return around
}
