// Package sylow finds the structure of the ℓ-part of a curve's group over a
// finite field, with proof.
package sylow

import (
	"math/big"
	"math/rand/v2"

	"github.com/hasse-nt/hasse/nt/internal/dlog"
	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/pairing"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Basis returns independent points of orders ℓᵃ and ℓᵇ, a ≥ b, that generate the
// ℓ-part of the group of a curve with the given order. The Weil pairing proves
// them independent.
func Basis(t *task.Task, curve *ec.Curve, order, l *big.Int, random *rand.Rand) (P, Q ecff.Point, a, b int) {
	E := curve.Finite()
	v, cofactor := integer.Remove(order, l)
	// height returns the h for which R has order ℓʰ, and ℓʰ⁻¹R.
	height := func(R ecff.Point) (h int, last ecff.Point) {
		for ; !R.IsZero(); h++ {
			last, R = R, E.Mul(l, R)
		}
		return h, last
	}
	var lastP, lastQ ecff.Point
	for {
		t.Check()
		Q = E.Mul(cofactor, E.Random(random))
		if b, lastQ = height(Q); b > a {
			P, Q, a, b, lastP, lastQ = Q, P, b, a, lastQ, lastP
		}
		if a == v {
			return P, ecff.Point{}, a, 0
		}
		// While the orders are too large for independent points, a multiple of P
		// shortens Q.
		for a+b > v {
			k, _ := dlog.OnCurve(t, E, lastQ, lastP, []integer.Power{{P: l, E: 1}})
			Q = E.Sub(Q, E.Mul(k.Mul(k, integer.Pow(l, a-b)), P))
			b, lastQ = height(Q)
		}
		if a+b == v && !pairing.Weil(curve, l, curve.FromFinite(lastP), curve.FromFinite(lastQ)).IsOne() {
			return P, Q, a, b
		}
	}
}
