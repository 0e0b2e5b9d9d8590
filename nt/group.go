package nt

import (
	"math/big"
	"strings"

	"github.com/hasse-nt/hasse/nt/internal/count"
	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Group is the group of points of a curve over a finite field: Z/n₁ × Z/n₂,
// where n₂ divides both n₁ and q − 1.
type Group struct {
	curve  *Curve
	n1, n2 *big.Int
}

// Group returns the structure of the group of points over a finite field, with
// proof. It counts the points, unless the order is known, and factors
// gcd(#E, q − 1), which is small for most curves.
func (E *Curve) Group(opts ...Option) (G *Group, err error) {
	defer task.Catch(&err)
	return E.group(newSettings(opts), "Group"), nil
}

func (E *Curve) group(s *settings, question string) *Group {
	return remembered(E, structureKey, func() *Group {
		order := E.order(s, question)
		n2 := count.SecondInvariant(s.task, E.c, order, s.hints()...)
		return &Group{E, new(big.Int).Div(order, n2), n2}
	})
}

// Exponent returns the greatest order of a point over a finite field, which the
// order of every point divides.
func (E *Curve) Exponent() *big.Int { return E.group(newSettings(nil), "Exponent").Exponent() }

// Order returns n₁n₂, the number of points.
func (G *Group) Order() *big.Int { return new(big.Int).Mul(G.n1, G.n2) }

// Exponent returns n₁.
func (G *Group) Exponent() *big.Int { return new(big.Int).Set(G.n1) }

// IsCyclic reports whether n₂ = 1.
func (G *Group) IsCyclic() bool { return G.n2.BitLen() == 1 }

// Structure returns those of n₁ and n₂ that exceed 1, in that order.
func (G *Group) Structure() []*big.Int {
	var invariants []*big.Int
	for _, n := range []*big.Int{G.n1, G.n2} {
		if n.BitLen() > 1 {
			invariants = append(invariants, new(big.Int).Set(n))
		}
	}
	return invariants
}

// Generators returns independent points whose orders are [Group.Structure]. It
// must factor the order of the group, which can take long above 200 bits.
func (G *Group) Generators() []Point {
	E := G.curve
	P, Q := count.Generators(nil, E.c, E.orderFactors(newSettings(nil)))
	return mapSlice([]ecff.Point{P, Q}[:len(G.Structure())], E.flatPoint)
}

func (G *Group) write(before, after, times string) string {
	factors := mapSlice(G.Structure(), func(n *big.Int) string { return before + n.String() + after })
	if len(factors) == 0 {
		return "0"
	}
	return strings.Join(factors, times)
}

// String writes Z/n₁ × Z/n₂, without trivial factors.
func (G *Group) String() string { return G.write("Z/", "", " × ") }

// LaTeX typesets G.
func (G *Group) LaTeX() string { return G.write(`\mathbb{Z}/`, `\mathbb{Z}`, ` \times `) }
