package cm

// The supersingular j in characteristic p lie in GF(p²), and the isogenies of any one prime degree ℓ ≠ p connect
// them all. So they are found by a search from any one, with Φ_ℓ splitting completely at each.

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/classpoly"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// SupersingularJ returns a supersingular j in GF(p). A curve with complex multiplication by D has supersingular
// reduction where p does not split, and if −D is prime the class number is odd, which leaves a root in GF(p)
// (Bröker, "Constructing supersingular elliptic curves").
func SupersingularJ(t *task.Task, p *big.Int) *big.Int {
	if integer.Mod64(p, 4) == 3 {
		return zz.Mod(zz.Int(1728), p)
	}
	q := uint64(3)
	for q%4 != 3 || integer.Kronecker(big.NewInt(-int64(q)), p) == 1 {
		q = integer.NextPrime64(q)
	}
	F := ff.NewPrime(p)
	return F.Big(ffpoly.FromBigs(F, classpoly.Polynomial(t, -int64(q), classpoly.J, p)).Roots(t)[0])
}

// SupersingularCount returns the number of supersingular j in characteristic p.
func SupersingularCount(p int) int {
	return p/12 + [12]int{2: 1, 3: 1, 5: 1, 7: 1, 11: 2}[p%12]
}

// A Graph has the supersingular j in the order of their field, and for each the indices of its ℓ + 1 neighbours, in order.
type Graph struct {
	J          []ff.Elem
	Neighbours [][]int
}

// SupersingularGraph returns the graph of the isogenies of a prime degree l ≠ p over F = GF(p²), for p < 2³².
// It takes the roots of one polynomial of degree at most l for each pair of conjugate j.
func SupersingularGraph(t *task.Task, F ff.Field, l int) Graph {
	bar := t.Start("supersingular graph")
	defer bar.Done()
	size := SupersingularCount(int(F.Char().Int64()))
	s := &search{F: F, index: make(map[[2]uint64]int, size)}
	s.vertex(ff.FromBig(F, SupersingularJ(t, F.Char())))
	phi := classical(t.Inner(), F, l)
	// Until a vertex has its turn, its neighbours are the distinct ones that have led to it.
	for done := 0; done < len(s.J); {
		bar.Set(float64(done) / float64(size))
		roots := make([][]ff.Elem, min(len(s.J)-done, 4096))
		t.Each(len(roots), func(i int) {
			if v := done + i; s.conjugate[v] >= v {
				roots[i] = s.newNeighbours(phi, v)
			}
		})
		known := make([]int, len(roots))
		for i := range known {
			known[i] = len(s.Neighbours[done+i])
		}
		for i, list := range roots {
			if v := done + i; s.conjugate[v] >= v {
				s.complete(v, known[i], list)
			}
		}
		done += len(roots)
	}
	if len(s.J) != size {
		panic("the search did not find as many supersingular j as there are")
	}
	return s.sorted()
}

// A search is a graph that grows by pairs of conjugate vertices.
type search struct {
	Graph
	F         ff.Field
	index     map[[2]uint64]int
	conjugate []int
}

func keyOf(j ff.Elem) [2]uint64 { return [2]uint64{j[0], j[len(j)-1]} }

// vertex returns the index of j, which it adds with its conjugate if it is new.
func (s *search) vertex(j ff.Elem) int {
	if v, ok := s.index[keyOf(j)]; ok {
		return v
	}
	v, pair := len(s.J), slices.CompactFunc([]ff.Elem{j, ff.Calc{F: s.F}.Frobenius(j, 1)}, ff.Equal)
	for i, x := range pair {
		s.index[keyOf(x)] = v + i
		s.J, s.Neighbours, s.conjugate = append(s.J, x), append(s.Neighbours, nil), append(s.conjugate, v+len(pair)-1-i)
	}
	return v
}

// newNeighbours returns the roots of Φ at a vertex, but for those that are known.
func (s *search) newNeighbours(phi *equation, v int) []ff.Elem {
	known := make([]ff.Elem, len(s.Neighbours[v]))
	for i, w := range s.Neighbours[v] {
		known[i] = s.J[w]
	}
	// It is known to split, which spares the search for its linear part unless a root is repeated.
	if f := phi.at(s.J[v], known...); f.Degree() > 0 && f.GCD(f.Derivative()).Degree() == 0 {
		return f.SplitRoots(phi.t)
	}
	return phi.roots(s.J[v], known...)
}

// complete gives v and its conjugate their neighbours, from so many known ones and the other roots.
func (s *search) complete(v, known int, roots []ff.Elem) {
	list := slices.Grow(s.Neighbours[v][:known], len(roots))
	for _, j := range roots {
		list = append(list, s.vertex(j))
	}
	mirror := make([]int, len(list))
	for i, w := range list {
		mirror[i] = s.conjugate[w]
		s.tell(w, v)
		s.tell(mirror[i], s.conjugate[v])
	}
	s.Neighbours[s.conjugate[v]], s.Neighbours[v] = mirror, list
}

// tell notes that v is a neighbour of w, if w has yet to have its turn.
func (s *search) tell(w, v int) {
	if min(w, s.conjugate[w]) > min(v, s.conjugate[v]) && !slices.Contains(s.Neighbours[w], v) {
		s.Neighbours[w] = append(s.Neighbours[w], v)
	}
}

func (s *search) sorted() Graph {
	order, place := make([]int, len(s.J)), make([]int, len(s.J))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(v, w int) int { return ff.Cmp(s.F, s.J[v], s.J[w]) })
	for i, v := range order {
		place[v] = i
	}
	g := Graph{make([]ff.Elem, len(order)), make([][]int, len(order))}
	for i, v := range order {
		g.J[i], g.Neighbours[i] = s.J[v], s.Neighbours[v]
		for k, w := range g.Neighbours[i] {
			g.Neighbours[i][k] = place[w]
		}
		slices.Sort(g.Neighbours[i])
	}
	return g
}
