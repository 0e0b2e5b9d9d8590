package torsion

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// divisionRoots returns the rational x-coordinates of the points of order n,
// and perhaps of some whose order divides n.
func divisionRoots(t *task.Task, m *ecq.Model, n int) []*big.Rat {
	rational := func(a *big.Int) ring.Elem { return ring.Rational(zz.Rat(a)) }
	E := task.Must(ec.New(rational(m.A1), rational(m.A2), rational(m.A3), rational(m.A4), rational(m.A6)))
	f := E.TwoTorsion()
	if n > 2 {
		f = E.Division().F(n)
	}
	integral, _ := f.Fraction()
	return integral.RationalRoots(t)
}
