package mordell

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/ecq/traces"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/linalg"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Character is a homomorphism E(Q) → E(F_p) → Z/ℓ, at a prime where ℓ divides
// the order exactly once, given by its values at some points.
type Character struct {
	P, Order int
	Values   []int
}

// patience is how many characters in a row may add nothing before the search
// for more is given up.
const patience = 24

// characters returns independent characters modulo the prime ℓ, and a basis of
// the combinations of the points that they all kill. Every combination that is
// a multiple of ℓ in E(Q) lies in that kernel.
func characters(t *task.Task, m *ecq.Model, points []ecq.Point, l int) (found []Character, kernel linalg.Limbs) {
	F := ff.NewPrime(big.NewInt(int64(l)))
	kernel = linalg.IdentityLimbs(F, len(points))
	// About one prime in ℓ is usable, but none if, say, all 2-torsion is rational.
	useless, unusable := 0, 0
	for p := uint64(5); kernel.Rows > 0 && useless < patience && unusable < 8*patience*l; p = integer.NextPrime64(p) {
		t.Check()
		order := int(p) + 1 - int(traces.At(m, p).A)
		if m.Disc.Residue(p) == 0 {
			continue
		}
		unusable++
		if order%l != 0 || order%(l*l) == 0 {
			continue
		}
		c := Character{int(p), order, values(t, m, points, p, order, l)}
		var form ff.Vec
		for _, value := range c.Values {
			form = append(form, ff.Int(F, int64(value))...)
		}
		smaller := kernel.Restrict(form)
		useless++
		if smaller.Rows < kernel.Rows {
			found, kernel, useless = append(found, c), smaller, 0
		}
		unusable = 0
	}
	return found, kernel
}

// values multiplies the reduced points into the subgroup of order ℓ and takes logarithms.
func values(t *task.Task, m *ecq.Model, points []ecq.Point, p uint64, order, l int) []int {
	F := ff.NewPrime(new(big.Int).SetUint64(p))
	at := func(n *big.Int) ff.Elem { return ff.FromBig(F, n) }
	fraction := func(x *big.Rat) ff.Elem {
		inverse, _ := integer.InvMod64(integer.Mod64(x.Denom(), p), p)
		return ff.Int(F, int64(integer.MulMod64(integer.Mod64(x.Num(), p), inverse, p)))
	}
	E := ecff.New(F, at(m.A1.View()), at(m.A2.View()), at(m.A3.View()), at(m.A4.View()), at(m.A6.View()))
	logs := make([]int, len(points))
	var base ecff.Point
	for i, P := range points {
		if P.IsZero() || integer.Mod64(P.X.Denom(), p) == 0 {
			continue
		}
		if Q := E.MulInt(int64(order/l), ecff.Point{X: fraction(P.X), Y: fraction(P.Y)}); !Q.IsZero() {
			if base.IsZero() {
				base = Q
			}
			logs[i] = int(E.Log(t, Q, base, int64(l)))
		}
	}
	return logs
}
