package mordell

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/ecq/height"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// A Proof decides exactly whether points are independent.
//
// If they are, it has as many independent characters modulo a prime L as there
// are points. E(Q) has no point of order L, so a relation could be divided by L
// until it was non-zero modulo L, which the characters forbid.
type Proof struct {
	L          int
	Characters []Character
	Relation   []*big.Int // if not nil, Σ Relation[i]·Pᵢ has finite order
}

// Independence returns a proof for points of a curve whose torsion subgroup has
// the given order. Heights only suggest a relation; it is checked exactly.
func Independence(t *task.Task, m *ecq.Model, points []ecq.Point, torsion int) Proof {
	for l, round := uint64(2), uint(0); ; l = integer.NextPrime64(l) {
		if torsion%int(l) == 0 {
			continue
		}
		if found, kernel := characters(t, m, points, int(l)); len(kernel) == 0 {
			return Proof{L: int(l), Characters: found}
		}
		round++
		reduced := reduce(t, m, points, 128*round)
		if i := slices.IndexFunc(reduced.points, func(P ecq.Point) bool { return m.Order(P) != 0 }); i >= 0 {
			return Proof{Relation: reduced.combinations[i]}
		}
	}
}

// Basis returns LLL-reduced points that generate the same group modulo torsion.
// They are proved independent.
func Basis(t *task.Task, m *ecq.Model, points []ecq.Point, torsion int) []ecq.Point {
	var basis []ecq.Point
	for _, P := range points {
		basis = shorten(t, m, append(basis, P), 128)
	}
	for prec := uint(256); Independence(t, m, basis, torsion).Relation != nil; prec *= 2 {
		basis = shorten(t, m, basis, prec)
	}
	for i, P := range basis {
		if m.Eta(P).Sign() < 0 {
			basis[i] = m.Neg(P)
		}
	}
	return basis
}

func shorten(t *task.Task, m *ecq.Model, points []ecq.Point, prec uint) []ecq.Point {
	return slices.DeleteFunc(reduce(t, m, points, prec).points, func(P ecq.Point) bool { return m.Order(P) != 0 })
}

// A lattice is a list of points under the height pairing.
type lattice struct {
	points       []ecq.Point
	combinations [][]*big.Int // each point in terms of the first list
	gram         [][]bigfloat.Real
}

// reduce runs the LLL algorithm. A small multiple of the identity makes the
// pairing definite, and relations then appear as very short vectors. The steps
// are done on the points too, so that none grows much beyond those given.
func reduce(t *task.Task, m *ecq.Model, points []ecq.Point, prec uint) lattice {
	n := len(points)
	L := lattice{points: slices.Clone(points), gram: height.Matrix(t, m, points, prec)}
	for i := range n {
		L.gram[i][i] = L.gram[i][i].Add(bigfloat.New(1, prec).Shift(-int(prec / 2)))
		L.combinations = append(L.combinations, make([]*big.Int, n))
		for j := range n {
			L.combinations[i][j] = new(big.Int)
		}
		L.combinations[i][i].SetInt64(1)
	}
	mu, norms := make([][]bigfloat.Real, n), make([]bigfloat.Real, n)
	orthogonalize := func(k int) {
		mu[k] = make([]bigfloat.Real, k)
		for j := 0; j <= k; j++ {
			product := L.gram[k][j]
			for i := range j {
				product = product.Sub(mu[j][i].Mul(mu[k][i]).Mul(norms[i]))
			}
			if norms[k] = product; j < k {
				mu[k][j] = product.Div(norms[j])
			}
		}
	}
	for k := 0; k < n; {
		t.Check()
		orthogonalize(k)
		for j := k - 1; j >= 0; j-- {
			if q := mu[k][j].Round(); mu[k][j].Abs().Float64() > 0.51 {
				L.subtract(m, k, j, q)
				orthogonalize(k)
			}
		}
		if k == 0 || norms[k].Div(norms[k-1]).Add(mu[k][k-1].Mul(mu[k][k-1])).Float64() >= 0.99 {
			k++
		} else {
			L.swap(k-1, k)
			k--
		}
	}
	return L
}

// subtract replaces point k by point k less q times point j.
func (L lattice) subtract(m *ecq.Model, k, j int, q *big.Int) {
	L.points[k] = m.Add(L.points[k], m.Mul(zz.Neg(q), L.points[j]))
	factor := bigfloat.FromInt(q, L.gram[k][k].Prec())
	for i := range L.points {
		L.combinations[k][i] = zz.Sub(L.combinations[k][i], zz.Mul(q, L.combinations[j][i]))
		L.gram[k][i] = L.gram[k][i].Sub(factor.Mul(L.gram[j][i]))
	}
	for _, row := range L.gram {
		row[k] = row[k].Sub(factor.Mul(row[j]))
	}
}

func (L lattice) swap(i, j int) {
	L.points[i], L.points[j] = L.points[j], L.points[i]
	L.combinations[i], L.combinations[j] = L.combinations[j], L.combinations[i]
	L.gram[i], L.gram[j] = L.gram[j], L.gram[i]
	for _, row := range L.gram {
		row[i], row[j] = row[j], row[i]
	}
}
