package torsion

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/ecq/periods"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// A Trial is the real point of order N at z = W1/N + I·W1/2 + J·W2/2.
type Trial struct {
	N, I, J int
	X       bigfloat.Estimate
	Y       *big.Int // not nil if the point is rational, and X therefore an integer
}

// Doud finds the torsion on the model of [ecq.Model.CompleteSquare] from its
// uniformisation. Each cyclic group of real points has a generator at one of at
// most three places z, and is rational only if x(z) is an integer. What
// rounding suggests is checked exactly.
func Doud(t *task.Task, m *ecq.Model) (Group, []Trial) {
	const fraction = 64 // correct bits after the point
	cubic, onto := m.CompleteSquare()
	L := periods.Of(cubic, uint(cubic.Size())+periods.Loss(cubic)+fraction+16)
	var trials []Trial
	var points []ecq.Point
	try := func(n, i, j int) bool {
		t.Check()
		x, _ := L.X(t, L.W1.DivInt(n).Add(L.W1.MulInt(i).Add(L.W2.MulInt(j)).Shift(-1)))
		trial := Trial{N: n, I: i, J: j, X: bigfloat.Estimate{Complex: x.Complex(), Error: -fraction}}
		P, ok := cubic.LiftX(zz.Rat(x.Round()))
		if ok && cubic.Order(P) == n && x.Sub(bigfloat.FromRat(P.X, x.Prec())).Exponent() < -fraction/2 {
			points, trial.Y = append(points, P), zz.Sum(P.Y.Num())
		}
		trials = append(trials, trial)
		return trial.Y != nil
	}

	bound, twoComponents := Bound(m), cubic.Disc.Sign() > 0
	for n := 12; n > 2; n-- {
		if bound%n == 0 && (try(n, 0, 0) || twoComponents && n%2 == 0 && (try(n, 0, 1) || try(n, 1, 1))) {
			break
		}
	}
	if bound%2 == 0 {
		if try(2, 0, 0); twoComponents {
			try(2, 0, 1)
			try(2, 1, 1)
		}
	}
	return generatedBy(m, onto.Inverse().ApplyAll(points)), trials
}
