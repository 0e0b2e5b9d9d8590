package mordell

import (
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/ecq/periods"
	"github.com/hasse-nt/hasse/nt/internal/ecq/torsion"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// Saturate enlarges the group of independent points, within its rational span,
// until no prime up to bound divides its index. Characters rule out nearly
// every combination; each that is left is tried by division.
func Saturate(t *task.Task, m *ecq.Model, basis []ecq.Point, T torsion.Group, bound uint64) []ecq.Point {
	for l := range integer.PrimesBetween(2, bound) {
		for len(basis) > 0 {
			P, ok := newQuotient(t, m, basis, T, int(l))
			if !ok {
				break
			}
			basis = Basis(t, m, append(slices.Clone(basis), P), len(T.Points))
		}
	}
	return basis
}

// newQuotient returns a point outside the group whose multiple by ℓ is inside.
func newQuotient(t *task.Task, m *ecq.Model, basis []ecq.Point, T torsion.Group, l int) (ecq.Point, bool) {
	points := slices.Clone(basis)
	for i, P := range T.Generators {
		if T.Invariants[i]%l == 0 {
			points = append(points, P)
		}
	}
	_, kernel := characters(t, m, points, l)
	// Each line of the kernel has one vector whose last coordinate that is not 0 is 1.
	for last, lines := 0, 1; last < kernel.Rows; last, lines = last+1, lines*l {
		for digits := lines; digits < 2*lines; digits++ {
			var Q ecq.Point
			for i, P := range points {
				c := 0
				for j, rest := 0, digits; rest > 0; j, rest = j+1, rest/l {
					c += rest % l * int(kernel.F.Big(kernel.At(j, i)).Int64())
				}
				Q = m.Add(Q, m.Mul(integer.Centered(zz.Int(c), zz.Int(l)), P))
			}
			if P, ok := divide(t, m, Q, l); ok {
				return P, true
			}
		}
	}
	return ecq.Point{}, false
}

// divide returns a rational P with ℓP = Q ≠ O, if there is one. The denominator of
// x(P) divides that of x(Q), so it is found by rounding at each real solution.
func divide(t *task.Task, m *ecq.Model, Q ecq.Point, l int) (ecq.Point, bool) {
	denominator := zz.Term(4, Q.X.Denom())
	prec := 4*uint(Q.NaiveSize().BitLen()+m.Size()) + 2*periods.Loss(m) + 128
	L := periods.Of(m, prec)
	z := L.Log(t, Q)
	for i := range 2 * l {
		t.Check()
		// With imaginary part 0 or half a period, ℓw ≡ z for the real solutions w.
		w := bigfloat.Complex{Re: z.Re.Add(L.W1.Re.MulInt(i / 2)).DivInt(l), Im: L.W2.Im.Shift(-1).MulInt(i % 2)}
		x, ok := L.X(t, w)
		if !ok {
			continue
		}
		if P, ok := m.LiftX(zz.Frac(x.Mul(bigfloat.FromInt(denominator, prec)).Round(), denominator)); ok {
			for _, P := range []ecq.Point{P, m.Neg(P)} {
				if m.Mul(zz.Int(l), P).Compare(Q) == 0 {
					return P, true
				}
			}
		}
	}
	return ecq.Point{}, false
}
