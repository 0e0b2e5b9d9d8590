package siqs

// A relation is an edge between its two large primes, with 1 in the place of a missing one.
// Along a cycle of this graph each large prime comes twice, so a cycle is as good as a relation
// with none (Lenstra and Manasse, "Factoring with two large primes"). Each edge outside a
// spanning forest closes one cycle, and gives one row of the matrix.

import (
	"math"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/linalg/sparse"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A relation has y² − kN as the product of its large primes and the factors of its columns.
type relation struct {
	y       [maxLimbs/2 + 1]big.Word // without its sign
	columns []uint16
	large   [2]uint32
}

func (r *relation) root(z *big.Int) *big.Int { return z.SetBits(append(z.Bits()[:0], r.y[:]...)) }

type edge struct {
	*relation
	from, to int32
}

// A collection is the relations so far.
type collection struct {
	Problem
	Result
	seen            map[big.Word]bool // the low word of each y, since two polynomials may share one
	vertices        map[uint32]int32  // by large prime
	leader          []int32           // leads from a vertex to the one that stands for its tree
	forest, closing []edge
}

func newCollection(p Problem) *collection {
	return &collection{
		Problem: p, Result: Result{base: p.Primes},
		seen: make(map[big.Word]bool, 3*len(p.Primes)), vertices: make(map[uint32]int32, 2*len(p.Primes)),
	}
}

func (c *collection) rows() int    { return len(c.closing) }
func (c *collection) columns() int { return len(c.Primes) + firstOddColumn }

func (c *collection) vertex(p uint32) int32 {
	v, ok := c.vertices[p]
	if !ok {
		v = int32(len(c.leader))
		c.vertices[p], c.leader = v, append(c.leader, v)
	}
	return v
}

func (c *collection) tree(v int32) int32 {
	for c.leader[v] != v {
		c.leader[v] = c.leader[c.leader[v]]
		v = c.leader[v]
	}
	return v
}

func (c *collection) add(r *relation) {
	if c.seen[r.y[0]] {
		return
	}
	c.seen[r.y[0]] = true
	if r.large[1] == 1 {
		c.Full++
	} else {
		c.Partial++
	}
	e := edge{r, c.vertex(r.large[0]), c.vertex(r.large[1])}
	if a, b := c.tree(e.from), c.tree(e.to); a != b {
		c.leader[max(a, b)], c.forest = min(a, b), append(c.forest, e)
	} else {
		c.closing = append(c.closing, e)
	}
	c.Combined = c.rows() - c.Full
}

// progress estimates the part of the time that has passed. Full relations come at a steady
// rate, and cycles about as the square of the time.
func (c *collection) progress(wanted int) float64 {
	full, cycles := float64(c.Full), float64(c.Combined)
	return (full + math.Sqrt(full*full+4*cycles*float64(wanted))) / float64(2*wanted)
}

// cycles returns the relations of each row.
func (c *collection) cycles() [][]*relation {
	// Leaves are cut off the forest until only roots remain. The one edge that a leaf still has is the
	// exclusive or of all that it had, less those that are gone. It leads to the parent, which is cut later.
	n := len(c.leader)
	degree, up, cutAt := make([]int32, n), make([]int32, n), make([]int32, n)
	for i, e := range c.forest {
		for _, v := range [2]int32{e.from, e.to} {
			degree[v]++
			up[v] ^= int32(i)
		}
	}
	parent := func(v int32) int32 { return c.forest[up[v]].from ^ c.forest[up[v]].to ^ v }
	clock := int32(-n)
	for first := range int32(n) {
		for v := first; degree[v] == 1; v = parent(v) {
			degree[v], cutAt[v] = 0, clock
			degree[parent(v)]--
			up[parent(v)] ^= up[v]
			clock++
		}
	}
	cycles := make([][]*relation, len(c.closing))
	for i, e := range c.closing {
		cycles[i] = []*relation{e.relation}
		for a, b := e.from, e.to; a != b; a = parent(a) {
			if cutAt[a] > cutAt[b] {
				a, b = b, a
			}
			cycles[i] = append(cycles[i], c.forest[up[a]].relation)
		}
	}
	return cycles
}

// findSquare tries the products of relations that are squares, and reports whether one split N.
func (c *collection) findSquare(t *task.Task) bool {
	cycles := c.cycles()
	rows, odd := make([][]uint32, len(cycles)), make([]bool, c.columns())
	for i, cycle := range cycles {
		for _, r := range cycle {
			for _, j := range r.columns {
				odd[j] = !odd[j]
			}
		}
		rows[i] = make([]uint32, 0, len(cycle)*len(cycle[0].columns))
		for _, r := range cycle {
			for _, j := range r.columns {
				if odd[j] {
					rows[i], odd[j] = append(rows[i], uint32(j)), false
				}
			}
		}
	}
	sets := sparse.Dependencies(t, rows, c.columns())
	for k := range 64 {
		t.Check()
		c.square = c.square[:0]
		for i, word := range sets {
			if word>>k&1 == 1 {
				c.square = append(c.square, cycles[i]...)
			}
		}
		c.X, c.Z = c.squareRoots()
		c.Divisor = new(big.Int).GCD(nil, nil, new(big.Int).Sub(c.X, c.Z), c.N)
		if c.Divisor.BitLen() > 1 && c.Divisor.Cmp(c.N) != 0 {
			return true
		}
	}
	return false
}

// squareRoots returns, modulo N, the product of the y of the square and the root of the product of its values.
func (c *collection) squareRoots() (x, z *big.Int) {
	x, z = big.NewInt(1), big.NewInt(1)
	var product, quotient, word big.Int
	multiply := func(a, b *big.Int) { quotient.QuoRem(product.Mul(a, b), c.N, a) }
	exponents := make([]int, c.columns())
	var large []uint32
	for _, r := range c.square {
		multiply(x, r.root(&word))
		large = append(large, r.large[:]...)
		for _, j := range r.columns {
			exponents[j]++
		}
	}
	pending := uint64(1) // factors of z, gathered while they fit a word
	include := func(p uint32) {
		if pending >= 1<<32 {
			multiply(z, word.SetUint64(pending))
			pending = 1
		}
		pending *= uint64(p)
	}
	for j := twoColumn; j < len(exponents); j++ {
		for range exponents[j] / 2 {
			include(uint32(factorAt(c.Primes, j)))
		}
	}
	slices.Sort(large)
	for i := 0; i < len(large); i += 2 {
		include(large[i])
	}
	multiply(z, word.SetUint64(pending))
	return x, z
}
