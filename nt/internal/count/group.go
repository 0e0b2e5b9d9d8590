package count

// The group of a curve is Z/n₁ × Z/n₂ with n₂ | n₁ and, by the Weil pairing,
// n₂ | q − 1. So only the primes of gcd(#E, q − 1) can keep it from being cyclic.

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

// A group is the points of a curve whose order is known.
type group struct {
	t      *task.Task
	boxed  *ec.Curve
	E      *ecff.Curve
	order  *big.Int
	random *rand.Rand
}

func newGroup(t *task.Task, E *ec.Curve, order *big.Int) *group {
	return &group{t, E, E.Finite(), order, task.Rand(groupStream)}
}

// SecondInvariant returns n₂, with proof, from the order of E. It factors
// gcd(#E, q − 1), which is small for most curves, but not the order.
func SecondInvariant(t *task.Task, E *ec.Curve, order *big.Int) *big.Int {
	g := newGroup(t, E, order)
	q := g.E.F.Order()
	if trace := ecff.Complement(q, order); trace.Mul(trace, trace).Cmp(new(big.Int).Lsh(q, 2)) == 0 {
		return new(big.Int).Sqrt(order) // Frobenius is an integer
	}
	n := big.NewInt(1)
	for _, f := range integer.Factor(t, integer.GCD(order, new(big.Int).Sub(q, n))).Primes {
		if f.E = integer.Valuation(order, f.P); f.E > 1 {
			_, _, b := g.sylow(f)
			n.Mul(n, integer.Pow(f.P, b))
		}
	}
	return n
}

// Generators returns independent points of orders n₁ and n₂, from the
// factorisation of the order of E.
func Generators(t *task.Task, E *ec.Curve, order []integer.Power) (P, Q ecff.Point) {
	g := newGroup(t, E, ecff.Product(order))
	for _, f := range order {
		first, second, _ := g.sylow(f)
		P, Q = g.E.Add(P, first), g.E.Add(Q, second)
	}
	return P, Q
}

// sylow returns a basis of the subgroup of order ℓᵛ, with Q of order ℓᵇ and P of
// the greater order ℓᵛ⁻ᵇ.
func (g *group) sylow(f integer.Power) (P, Q ecff.Point, b int) {
	E, l, v := g.E, f.P, f.E
	cofactor := new(big.Int).Div(g.order, integer.Pow(l, v))
	// height returns the h for which R has order ℓʰ, and ℓʰ⁻¹R.
	height := func(R ecff.Point) (h int, last ecff.Point) {
		for ; !R.IsZero(); h++ {
			last, R = R, E.Mul(l, R)
		}
		return h, last
	}
	var a int
	var lastP, lastQ ecff.Point
	for {
		g.t.Check()
		Q = E.Mul(cofactor, E.Random(g.random))
		if b, lastQ = height(Q); b > a {
			P, Q, a, b, lastP, lastQ = Q, P, b, a, lastQ, lastP
		}
		if a == v {
			return P, ecff.Point{}, 0
		}
		// While the orders are too large for independent points, a multiple of P
		// shortens Q.
		for a+b > v {
			k, _ := dlog.OnCurve(g.t, E, lastQ, lastP, []integer.Power{{P: l, E: 1}})
			Q = E.Sub(Q, E.Mul(k.Mul(k, integer.Pow(l, a-b)), P))
			b, lastQ = height(Q)
		}
		if a+b == v && !pairing.Weil(g.boxed, l, g.boxed.FromFinite(lastP), g.boxed.FromFinite(lastQ)).IsOne() {
			return P, Q, b
		}
	}
}
