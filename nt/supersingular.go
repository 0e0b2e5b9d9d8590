package nt

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/cm"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/modpoly"
	"github.com/hasse-nt/hasse/nt/internal/ring/finite"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// The limits on supersingular graphs.
const (
	maxSupersingularPrime = 25_000_000
	maxSupersingularEdges = 20_000_000
	maxAdjacencyRows      = 2000
)

// SupersingularJ returns a supersingular j-invariant in GF(p), for a prime of any size. It is a root of the
// class polynomial of the first prime discriminant in which p does not split.
func SupersingularJ(p Number, opts ...Option) (j Element, err error) {
	defer task.Catch(&err)
	prime, t := mustPrime(p), taskOf(opts)
	return element(finite.Default(t, prime, 1).BigInt(cm.SupersingularJ(t, prime))), nil
}

// SupersingularJInvariants returns all the supersingular j-invariants in characteristic p, which are about p/12
// elements of GF(p²), in the order of that field. They are the vertices of a [SupersingularIsogenyGraph].
func SupersingularJInvariants(p Number, opts ...Option) (js []Element, err error) {
	defer task.Catch(&err)
	degree := 2
	if sharedInt(p).Cmp(big.NewInt(2)) == 0 {
		degree = 3
	}
	return task.Must(SupersingularIsogenyGraph(p, degree, opts...)).J, nil
}

// A SupersingularGraph has a vertex for each supersingular j-invariant in one characteristic, and from each an edge for
// every subgroup of a prime order. Unlike an [IsogenyGraph] it holds no curves or maps, and does not tell twists apart.
type SupersingularGraph struct {
	Degree     int
	J          []Element // in GF(p²), in the order of that field
	Neighbours [][]int   // for each vertex, the indices in J of the Degree + 1 roots of Φ(X, j), in order and with repeats
}

// SupersingularIsogenyGraph returns the graph of the isogenies of a prime degree ℓ ≠ p in characteristic p. It searches
// from one vertex by the roots of the modular polynomial, and checks that it has met as many as there are. A vertex costs
// half a square root for ℓ = 2, and about ℓ²·log p products in general. The limits are p ≤ 25·10⁶ and 2·10⁷ edges.
func SupersingularIsogenyGraph(p, degree Number, opts ...Option) (G SupersingularGraph, err error) {
	defer task.Catch(&err)
	prime, l, t := mustPrime(p), mustBeWithin(degree, "the degree", 2, modpoly.MaxClassical), taskOf(opts)
	switch {
	case prime.Cmp(big.NewInt(maxSupersingularPrime)) > 0:
		return G, fmt.Errorf("there are too many supersingular j-invariants to list for p = %s: the limit is p = %d, and SupersingularJ gives one for any p",
			format.Brief(prime), maxSupersingularPrime)
	case !integer.IsPrime64(uint64(l)) || int64(l) == prime.Int64():
		return G, fmt.Errorf("the degree must be a prime other than the characteristic, and %d is not", l)
	case cm.SupersingularCount(int(prime.Int64()))*(l+1) > maxSupersingularEdges:
		return G, fmt.Errorf("the graph would have more than %d edges", maxSupersingularEdges)
	}
	K := finite.Default(t, prime, 2)
	g := cm.SupersingularGraph(t, K.Field(), l)
	return SupersingularGraph{l, mapSlice(g.J, func(j ff.Elem) Element { return element(K.FromLimbs(j)) }), g.Neighbours}, nil
}

// AdjacencyMatrix returns the numbers of edges from each vertex to each, for up to 2000 vertices. It is the Brandt
// matrix of the degree, whose eigenvalues are ℓ + 1 and the coefficients a_ℓ of the newforms of weight 2 and level p.
func (G SupersingularGraph) AdjacencyMatrix() (M Mat, err error) {
	n := len(G.Neighbours)
	if n > maxAdjacencyRows {
		return M, fmt.Errorf("the graph has %d vertices: the limit for its matrix is %d", n, maxAdjacencyRows)
	}
	return MatrixOf(ZZ, n, n, func(i, j int) Number {
		edges := 0
		for _, k := range G.Neighbours[i] {
			if k == j {
				edges++
			}
		}
		return edges
	})
}

func (G SupersingularGraph) table() *display.Table {
	if len(G.J) == 0 || len(G.J) != len(G.Neighbours) {
		return unsetTable()
	}
	t := display.NewTable(fmt.Sprintf("Supersingular j-invariants in %v: %d. Degree: %d.", G.J[0].Ring(), len(G.J), G.Degree),
		"", display.LaTeX("j"), "neighbours")
	t.Rest, t.Rows = "range over J and Neighbours", make([][]any, len(G.J))
	for i, j := range G.J {
		t.Rows[i] = []any{i, j, indexList(G.Neighbours[i])}
	}
	return t
}

// An indexList is written only if its row is shown.
type indexList []int

func (l indexList) String() string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint([]int(l)), "[]"), " ", ", ")
}

// String writes a row for each vertex.
func (G SupersingularGraph) String() string { return G.table().String() }

// HTML shows a row for each vertex.
func (G SupersingularGraph) HTML() string { return G.table().HTML() }
