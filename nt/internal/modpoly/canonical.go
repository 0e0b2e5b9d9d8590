package modpoly

import (
	"math"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Canonical returns the relation between j and f = ℓ^s (η(ℓτ)/η(τ))^(2s), with
// s = CanonicalExponent(ℓ). Its degree in j is s(ℓ − 1)/12. The involution
// τ → −1/(ℓτ) takes f to ℓ^s/f.
func Canonical(t *task.Task, l int) (*Poly, error) {
	if err := checkLevel(KindCanonical, l, MaxCanonical); err != nil {
		return nil, err
	}
	return remember(t, KindCanonical, l, func() *Poly {
		return cached(KindCanonical, l, func() *Poly { return canonicalFunction(l).polynomial(t) })
	}), nil
}

// CanonicalExponent returns the least s for which 12 divides s(ℓ − 1).
func CanonicalExponent(l int) int { return 12 / int(integer.GCD64(12, uint64(l-1))) }

func canonicalFunction(l int) *function {
	s := CanonicalExponent(l)
	v := s * (l - 1) / 12
	return &function{
		kind: KindCanonical, level: l, period: 1, pole: v, last: -v, bits: smallBits(l, v),
		series: func(F ff.Field, n, m int) (g, h ffpoly.Poly) {
			g = etaQuotient(F, l, 2*s, n)
			return g, g.InvSeries(m).Scale(powerOfLevel(F, l, s))
		},
	}
}

// smallBits is near the bits of the largest coefficient of the equation of a
// function with a pole of order v.
func smallBits(l, v int) float64 { return float64(v) * (6*math.Log2(float64(l)) + 12) }
