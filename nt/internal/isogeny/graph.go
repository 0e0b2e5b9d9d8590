package isogeny

import (
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// MaxVertices bounds the curves in a graph.
const MaxVertices = 2000

// An Edge is an isogeny between the curves of a Graph with these indices.
type Edge struct {
	From, To int
	Map      *Map
}

// A Graph has one curve for each isomorphism class over the field, and one edge
// for each kernel.
type Graph struct {
	Curves []*ec.Curve
	Edges  []Edge
}

// Explore returns the component of E under isogenies of the given prime degrees,
// in breadth-first order.
func Explore(c Context, E *ec.Curve, primes []int) Graph {
	g := Graph{Curves: []*ec.Curve{E}}
	byJ := map[string][]int{E.J().String(): {0}}
	// find returns the vertex of m's image, and m with its image moved there.
	find := func(m *Map) (int, *Map) {
		j := m.To.J().String()
		for _, v := range byJ[j] {
			if changes := m.To.Isomorphisms(g.Curves[v]); len(changes) > 0 {
				return v, Compose(c, Isomorphism(m.To, changes[0]), m)
			}
		}
		if len(g.Curves) == MaxVertices {
			panic(task.Faultf("the isogeny graph has more than %d curves", MaxVertices))
		}
		byJ[j], g.Curves = append(byJ[j], len(g.Curves)), append(g.Curves, m.To)
		return len(g.Curves) - 1, m
	}
	bar := c.Start("isogeny graph")
	defer bar.Done()
	for v := 0; v < len(g.Curves); v++ {
		bar.Set(-1)
		for _, l := range primes {
			c.Check()
			for _, m := range OfPrimeDegree(c.Task, g.Curves[v], l) {
				to, moved := find(m)
				g.Edges = append(g.Edges, Edge{v, to, moved})
			}
		}
	}
	return g
}

// Levels returns how far each curve lies below the crater, for the ℓ-isogenies
// of an ordinary curve. The floor is where fewer than ℓ + 1 isogenies leave.
func (g Graph) Levels(l int) []int {
	neighbours := make([][]int, len(g.Curves))
	for _, e := range g.Edges {
		neighbours[e.From] = append(neighbours[e.From], e.To)
	}
	height := slices.Repeat([]int{-1}, len(g.Curves))
	var queue []int
	for v := range height {
		if len(neighbours[v]) <= l {
			height[v], queue = 0, append(queue, v)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, w := range neighbours[queue[0]] {
			if height[w] < 0 {
				height[w], queue = height[queue[0]]+1, append(queue, w)
			}
		}
	}
	top := slices.Max(height)
	for v := range height {
		height[v] = top - height[v]
	}
	return height
}
