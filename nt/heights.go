package nt

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/ecq/height"
	"github.com/hasse-nt/hasse/nt/internal/ecq/mordell"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// heightGuard is the number of bits by which a height may be below 1 and still
// have all its digits.
const heightGuard = 24

// Height returns the canonical height of a rational point, normalised as in PARI
// and Sage: lim h(x(nP))/n². It is exactly 0 at a torsion point. It factors nothing,
// needs no minimal model, and takes the option [Digits].
func (P Point) Height(opts ...Option) (h Real, err error) {
	defer task.Catch(&err)
	q, s := P.Curve().rational("Height"), newSettings(opts)
	p := s.precision()
	return p.relative(height.Of(s.task, q.model, q.in(P), p.bits+heightGuard)), nil
}

// HeightMatrix returns the pairings (ĥ(P + Q) − ĥ(P) − ĥ(Q))/2 of rational points.
// It takes the option [Digits].
func (E *Curve) HeightMatrix(points []Point, opts ...Option) (matrix [][]Real, err error) {
	defer task.Catch(&err)
	q, s := E.rational("HeightMatrix"), newSettings(opts)
	p := s.precision()
	prec := p.bits + heightGuard
	return mapSlice(height.Matrix(s.task, q.model, mapSlice(points, q.in), prec), func(row []bigfloat.Real) []Real {
		return mapSlice(row, func(x bigfloat.Real) Real { return p.absolute(x, 1-int(prec)) })
	}), nil
}

// Regulator returns the determinant of [Curve.HeightMatrix]: exactly 0 if the
// points are dependent, and 1 if there are none. It takes the option [Digits].
func (E *Curve) Regulator(points []Point, opts ...Option) (r Real, err error) {
	defer task.Catch(&err)
	q, s := E.rational("Regulator"), newSettings(opts)
	p := s.precision()
	if q.independence(s, points).Relation != nil {
		return RealNumber(0, opts...)
	}
	return p.relative(height.Regulator(s.task, q.model, mapSlice(points, q.in), p.bits)), nil
}

func (q *rationalCurve) independence(s *settings, points []Point) mordell.Proof {
	return mordell.Independence(s.task, q.model, mapSlice(points, q.in), len(q.torsion().Points))
}

// Independent reports whether rational points are independent modulo torsion.
// Either answer is proved in exact arithmetic; [Curve.IndependentSteps] shows how.
func (E *Curve) Independent(points []Point) bool {
	return E.rational("Independent").independence(newSettings(nil), points).Relation == nil
}

// An IndependenceProof shows that points are independent, or gives a relation.
//
// If a prime Modulus divides the order of E(F_p) exactly once, reduction gives a
// homomorphism E(Q) → Z/Modulus. Here Modulus does not divide the order of the
// torsion subgroup, so points whose images are independent are independent too.
type IndependenceProof struct {
	Independent bool
	Modulus     int
	Reductions  []IndependenceStep // if Independent: as many as there are points
	Relation    []*big.Int         // if not: Σ Relation[i]·points[i] has finite order
}

// An IndependenceStep holds the images of the points under one homomorphism.
type IndependenceStep struct {
	Prime  int
	Order  int // of E(F_p)
	Images []int
}

// IndependentSteps is [Curve.Independent] with its proof. It factors nothing.
func (E *Curve) IndependentSteps(points []Point, opts ...Option) (proof IndependenceProof, err error) {
	defer task.Catch(&err)
	found := E.rational("IndependentSteps").independence(newSettings(opts), points)
	return IndependenceProof{found.Relation == nil, found.L, mapSlice(found.Characters, func(c mordell.Character) IndependenceStep {
		return IndependenceStep{c.P, c.Order, c.Values}
	}), found.Relation}, nil
}

func (p IndependenceProof) table() *display.Table {
	if !p.Independent && p.Relation == nil {
		return unsetTable()
	}
	if !p.Independent {
		t := display.NewTable("Dependent: this combination has finite order", "point", "coefficient")
		for i, c := range p.Relation {
			t.Add(display.LaTeX(fmt.Sprintf("P_{%d}", i+1)), c)
		}
		return t
	}
	t := display.NewTable(fmt.Sprintf("Independent: the matrix of images is invertible modulo %d", p.Modulus),
		display.LaTeX("p"), display.LaTeX(`\#E(\mathbb{F}_p)`), fmt.Sprintf("images of the points in Z/%d", p.Modulus))
	for _, r := range p.Reductions {
		t.Add(r.Prime, r.Order, strings.Trim(fmt.Sprint(r.Images), "[]"))
	}
	t.Note = fmt.Sprintf("This proves that the rank is at least %d.", len(p.Reductions))
	return t
}

// String writes the proof as a table.
func (p IndependenceProof) String() string { return p.table().String() }

// HTML shows the proof as a table.
func (p IndependenceProof) HTML() string { return p.table().HTML() }

// ReducedBasis returns independent points of small height that generate the same
// group modulo torsion as the given rational points, by the LLL algorithm.
func (E *Curve) ReducedBasis(points []Point, opts ...Option) (basis []Point, err error) {
	defer task.Catch(&err)
	q := E.rational("ReducedBasis")
	return mapSlice(mordell.Basis(newSettings(opts).task, q.model, mapSlice(points, q.in), len(q.torsion().Points)), q.out), nil
}

const maxSearchBound = 1_000_000_000

// SearchPoints returns the affine rational points whose x has numerator and
// denominator at most bound ≤ 10⁹, one of each pair ±P, the smallest first. If the
// equation has denominators, the bound applies after they are cleared. It sieves
// 2·bound^1.5 values of x modulo small primes.
func (E *Curve) SearchPoints(bound Number, opts ...Option) (points []Point, err error) {
	defer task.Catch(&err)
	q, limit := E.rational("SearchPoints"), mustBeWithin(bound, "the bound", 1, maxSearchBound)
	return mapSlice(mordell.Search(newSettings(opts).task, q.model, int64(limit)), q.out), nil
}
