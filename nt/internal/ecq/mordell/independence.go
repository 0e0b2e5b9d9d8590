package mordell

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/ecq/height"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/linalg"
	"github.com/hasse-nt/hasse/nt/internal/linalg/lll"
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
		if found, kernel := characters(t, m, points, int(l)); kernel.Rows == 0 {
			return Proof{L: int(l), Characters: found}
		}
		round++
		reduced, combinations := reduce(t, m, points, 128*round)
		if i := slices.IndexFunc(reduced, func(P ecq.Point) bool { return m.Order(P) != 0 }); i >= 0 {
			return Proof{Relation: combinations[i]}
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
	reduced, _ := reduce(t, m, points, prec)
	return slices.DeleteFunc(reduced, func(P ecq.Point) bool { return m.Order(P) != 0 })
}

// reduce runs the LLL algorithm, and also returns each new point in terms of the
// old. A small multiple of the identity makes the pairing definite, and relations
// then appear as very short vectors. The steps are done on the points too, so
// that none grows much beyond those given.
func reduce(t *task.Task, m *ecq.Model, points []ecq.Point, prec uint) (reduced []ecq.Point, combinations linalg.Ints) {
	gram := height.Scaled(height.Matrix(t, m, points, prec), int(prec))
	for i, row := range gram {
		row[i] = zz.Sum(row[i], new(big.Int).Lsh(zz.Int(1), prec/2))
	}
	reduced = slices.Clone(points)
	follow := func(s lll.Step) {
		if s.Kind == lll.Swap {
			reduced[s.K], reduced[s.J] = reduced[s.J], reduced[s.K]
		} else {
			reduced[s.K] = m.Add(reduced[s.K], m.Mul(zz.Neg(s.Q), reduced[s.J]))
		}
	}
	return reduced, lll.ReduceGram(t, gram, lll.Options{Precision: prec, Observe: follow}).Transform
}
