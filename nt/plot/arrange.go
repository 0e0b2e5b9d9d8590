package plot

import (
	"math"
	"slices"
)

// A network lists the neighbours of each vertex of a connected graph, once
// each and without loops.
type network [][]int

func (g network) distancesFrom(v int) []float64 {
	distance := slices.Repeat([]float64{-1}, len(g))
	distance[v] = 0
	for queue := []int{v}; len(queue) > 0; queue = queue[1:] {
		for _, w := range g[queue[0]] {
			if distance[w] < 0 {
				distance[w] = distance[queue[0]] + 1
				queue = append(queue, w)
			}
		}
	}
	return distance
}

func polar(radius, turns float64) xy {
	sin, cos := math.Sincos(2 * math.Pi * turns)
	return xy{radius * sin, radius * cos}
}

// spread places the vertices so that their distances in the plane come near
// those in the graph, by stress majorisation from a circle.
func (g network) spread() []xy {
	at, distance := make([]xy, len(g)), make([][]float64, len(g))
	for v := range g {
		at[v], distance[v] = polar(1, (float64(v)+0.1*float64(v%3))/float64(len(g))+0.25), g.distancesFrom(v)
	}
	for range min(300, 20_000_000/(len(g)*len(g))) {
		for v := range g {
			var sum xy
			total := 0.0
			for w, d := range distance[v] {
				dx, dy := at[v].x-at[w].x, at[v].y-at[w].y
				if length := math.Sqrt(dx*dx + dy*dy); length > 0 {
					weight := 1 / (d * d)
					sum = xy{sum.x + weight*(at[w].x+d*dx/length), sum.y + weight*(at[w].y+d*dy/length)}
					total += weight
				}
			}
			if total > 0 {
				at[v] = xy{sum.x / total, sum.y / total}
			}
		}
	}
	return at
}

// volcano shows a volcano from above: the crater is the innermost ring, each
// level lies one ring further out, and a vertex shares its sector among its children.
func (g network) volcano(level []int) []xy {
	onLevel := func(v, want int) []int {
		return slices.DeleteFunc(slices.Clone(g[v]), func(w int) bool { return level[w] != want })
	}
	crater := []int{slices.Index(level, 0)}
	for {
		next := slices.DeleteFunc(onLevel(crater[len(crater)-1], 0), func(w int) bool { return slices.Contains(crater, w) })
		if len(next) == 0 {
			break
		}
		crater = append(crater, next[0])
	}
	inner := min(0.5*float64(len(crater)-1), 1.5)
	at := make([]xy, len(g))
	var place func(v int, from, sector float64)
	place = func(v int, from, sector float64) {
		at[v] = polar(inner+float64(level[v]), from+sector/2)
		children := onLevel(v, level[v]+1)
		for i, w := range children {
			share := sector / float64(len(children))
			place(w, from+float64(i)*share, share)
		}
	}
	for i, v := range crater {
		place(v, float64(i)/float64(len(crater)), 1/float64(len(crater)))
	}
	return at
}
