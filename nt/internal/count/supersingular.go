package count

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// supersingular chooses among the traces of Waterhouse's list, where t²/q is an
// integer.
func (c *counter) supersingular() error {
	var traces []*big.Int
	for k := range int64(5) {
		if t, ok := integer.SquareRoot(new(big.Int).Mul(big.NewInt(k), c.F.Order())); ok {
			traces = append(traces, t)
		}
	}
	return c.choose(withNegatives(traces...)...)
}

// IsSupersingular reports, with proof, whether the curves with invariant j are
// supersingular. It takes one multiplication of a point for almost all ordinary
// curves, and O(log p) square roots for a supersingular one.
func IsSupersingular(t *task.Task, F ff.Field, j ff.Elem) bool {
	p := F.Char()
	if D := cmDiscriminant(F, j); D != 0 {
		return !splits(D, p)
	}
	if p.BitLen() <= 2 || !ff.Equal(j, ff.Calc{F: F}.Frobenius(j, 2)) {
		return false
	}
	// Over GF(p²), Frobenius is ±p on a supersingular curve with j ≠ 0, 1728.
	K, j := generatedField(F, j)
	E, P := ecff.WithJ(K, j).Sample(task.Rand(supersingularStream), false)
	if !ff.Equal(E.Mul(p, P).X, P.X) {
		return false
	}
	if K.Degree() == 1 {
		K2, residue := ff.NewExtension(K, ffpoly.FromElems(K, ff.Calc{F: K}.Neg(K.NonSquare()), ff.New(K), K.One()).Padded(3)), j
		K, j = K2, ff.New(K2)
		K.FromPrime(j, residue)
	}
	return hasNoFloor(t, ecff.WithJ(K, j).Simple())
}

// hasNoFloor is the test of Sutherland, "Identifying supersingular elliptic
// curves". Over GF(p²), every curve that is 2-isogenous to a supersingular one
// has three points of order 2. An ordinary curve lies on a volcano, and one of
// the three walks from it reaches the floor within log₂ p + 1 steps.
func hasNoFloor(t *task.Task, E *ecff.Curve) bool {
	K, c := E.F, ff.Calc{F: E.F}
	roots := ffpoly.FromElems(K, E.A6, E.A4, E.A2, K.One()).Roots(t)
	if len(roots) < 3 {
		return false
	}
	// The quotient of y² = x(x² + ax + b) by (0, 0) has that form again, with
	// a + 6√b and 4√b(a + 2√b), once the next kernel is moved to (0, 0).
	var a, b [3]ff.Elem
	for i, e := range roots {
		a[i] = c.Times(3, e)
		b[i] = c.Add(c.Mul(a[i], e), E.A4)
	}
	root := ff.New(K)
	for range K.Char().BitLen() + 2 {
		t.Check()
		for i := range a {
			if !K.Sqrt(root, b[i]) {
				return false
			}
			a[i], b[i] = c.Add(a[i], c.Times(6, root)), c.Times(4, c.Mul(root, c.Add(a[i], root, root)))
		}
	}
	return true
}
