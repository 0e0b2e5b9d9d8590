package torsion

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// divisionRoots returns the rational x-coordinates of the points of order n,
// and perhaps of some whose order divides n.
func divisionRoots(t *task.Task, m *ecq.Model, n int) []*big.Rat {
	E := m.Curve()
	f := E.TwoTorsion()
	if n > 2 {
		f = E.Division(t).F(n)
	}
	integral, _ := f.Fraction()
	return integral.RationalRoots(t)
}
