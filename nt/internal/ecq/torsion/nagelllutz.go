package torsion

import (
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

const maxCandidates = 1_000_000

// A Candidate is a value of y, with an integer x that goes with it, or nil.
type Candidate struct {
	X, Y  *big.Int
	Order int // of (X, Y); 0 if it is infinite or there is no X
}

// NagellLutz finds the torsion on the model y² = f(x) of
// [ecq.Model.CompleteSquare], where a torsion point has integer coordinates and
// y = 0 or y² divides the discriminant of f. It factors that discriminant,
// with the hints of [integer.Factor].
func NagellLutz(t *task.Task, m *ecq.Model, hints ...*big.Int) (Group, []Candidate, error) {
	cubic, onto := m.CompleteSquare()
	f := integer.Factor(t, cubic.Disc.Over(16).View(), hints...)
	count := 1
	for i := range f.Primes {
		f.Primes[i].E /= 2
		count *= f.Primes[i].E + 1
		if count > maxCandidates {
			return Group{}, nil, fmt.Errorf("the discriminant has more than %d square divisors; the default method needs none", maxCandidates)
		}
	}
	var candidates []Candidate
	var points []ecq.Point
	for _, y := range append([]*big.Int{new(big.Int)}, f.Divisors()...) {
		t.Check()
		roots := zpoly.New(zz.Sub(cubic.A6.View(), zz.Mul(y, y)), cubic.A4.View(), cubic.A2.View(), zz.Int(1)).RationalRoots(t)
		if len(roots) == 0 {
			candidates = append(candidates, Candidate{Y: y})
		}
		for _, x := range roots {
			P := ecq.Point{X: x, Y: zz.Rat(y)}
			c := Candidate{zz.Sum(x.Num()), zz.Sum(y), cubic.Order(P)}
			candidates = append(candidates, c)
			if c.Order != 0 {
				points = append(points, P)
			}
		}
	}
	return generatedBy(m, onto.Inverse().ApplyAll(points)), candidates, nil
}
