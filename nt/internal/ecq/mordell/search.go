// Package mordell works with the group E(Q): it finds points, proves them
// independent or finds their relations, and saturates the group they generate.
package mordell

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/ecq/descent"
	"github.com/hasse-nt/hasse/nt/internal/ecq/periods"
	"github.com/hasse-nt/hasse/nt/internal/ecq/sieve"
	"github.com/hasse-nt/hasse/nt/internal/ecq/torsion"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// Search returns the affine points whose x has numerator and denominator at
// most bound, one of each pair ±P, by increasing naive height. The denominator
// of x is a square, so the sieve has 2·bound^1.5 candidates.
func Search(t *task.Task, m *ecq.Model, bound int64) []ecq.Point {
	bar := t.Start("Searching for points")
	defer bar.Done()
	least := periods.LeastX(m, 64+uint(m.Size())).Float64()
	least -= math.Abs(least) * 1e-9
	cubic := sieve.New(zz.Int(4), m.B2.View(), m.B4.Times(2).View(), m.B6.View())
	var points []ecq.Point
	for e := int64(1); e*e <= bound; e++ {
		bar.Set(float64(e) / math.Sqrt(float64(bound)))
		lo := -bound
		if edge := least*float64(e*e) - 1; edge > float64(lo) {
			lo = int64(min(edge, float64(bound)))
		}
		for x, eta := range cubic.Row(t, e*e, lo, bound) {
			points = append(points, m.FromEta(big.NewRat(x, e*e), zz.Frac(eta, big.NewInt(e*e*e))))
		}
	}
	SortBySize(points)
	return points
}

// SortBySize orders affine points by naive height.
func SortBySize(points []ecq.Point) {
	slices.SortFunc(points, func(P, Q ecq.Point) int { return cmp.Or(P.NaiveSize().Cmp(Q.NaiveSize()), P.Compare(Q)) })
}

// Find extends the known points to a reduced basis of the given rank, by
// searching up to naive height 10⁶ and by descent. It returns fewer points if
// those do not suffice, and more only if the known points span more.
func Find(t *task.Task, m *ecq.Model, T torsion.Group, rank int, known []ecq.Point, hints ...*big.Int) ([]ecq.Point, error) {
	basis := Basis(t, m, known, len(T.Points))
	include := func(points []ecq.Point) {
		for i := 0; i < len(points) && len(basis) < rank; i++ {
			basis = Basis(t, m, append(basis, points[i]), len(T.Points))
		}
	}
	for bound := int64(100); bound <= 1e6 && len(basis) < rank; bound *= 10 {
		include(Search(t, m, bound))
		if kernels := T.OfOrderTwo(m); bound == 1e4 && len(basis) < rank && len(kernels) > 0 {
			found, err := descent.Run(t, m, kernels, rank, hints...)
			if err != nil {
				return nil, err
			}
			include(found.Points)
		}
	}
	return basis, nil
}
