package isogeny

import (
	"math/big"
	"math/rand/v2"

	"github.com/hasse-nt/hasse/nt/internal/dlog"
	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/group"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/pairing"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/ring/finite"
	"github.com/hasse-nt/hasse/nt/internal/sylow"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// MaxFieldBits bounds the size of the extension in which a basis is sought.
const MaxFieldBits = 1 << 13

// A Basis is independent generators of E[n] over the least field that holds it.
// Q has the order of the part of n that is prime to p. So has P if E is
// supersingular, and otherwise it has order n.
type Basis struct {
	Site           *ring.Embedding
	Curve          *ec.Curve // over the extension
	P, Q           ec.Point
	OrderP, OrderQ []integer.Power
}

// TorsionBasis returns a basis of E[n] for E over a finite field, given n's primes.
func TorsionBasis(c Context, E *ec.Curve, n []integer.Power) Basis {
	var b Basis
	q, p := E.Ring.Field().Order(), E.Ring.Char()
	for _, power := range n {
		if power.P.Cmp(p) != 0 {
			b.OrderQ = append(b.OrderQ, power)
		} else if integer.Divides(p, c.Trace()) {
			continue
		}
		b.OrderP = append(b.OrderP, power)
	}
	orderP, orderQ := integer.Product(b.OrderP), integer.Product(b.OrderQ)
	random := task.Rand(0x6261736973)
	bar := c.Start("torsion basis")
	defer bar.Done()
	points := zz.Mul(orderP, orderQ)
	for k, size := range Orders(q, c.Trace()) {
		c.Check()
		if float64(k)*integer.Log2(q) > MaxFieldBits && k > 1 {
			break
		}
		// The Weil pairing puts the roots of unity in the field.
		if !integer.Divides(points, size) || !integer.Divides(orderQ, zz.Sub(integer.Pow(q, k), zz.Int(1))) {
			continue
		}
		bar.Set(-1)
		b.Site = finite.Extend(c.Task, E.Ring, k)
		b.Curve = Over(b.Site, E)
		if b.fill(c.Task, size, random) {
			return b
		}
	}
	panic(task.Faultf("E[%v] lies only in an extension of more than %d bits, which is the limit", integer.Product(n), MaxFieldBits))
}

// fill sets P and Q if b.Curve, which has the given size, holds them.
func (b *Basis) fill(t *task.Task, size *big.Int, random *rand.Rand) bool {
	E := b.Curve
	b.P, b.Q = ec.Point{}, ec.Point{}
	for _, power := range b.OrderP {
		l := power.P
		P, Q, long, short := sylow.Basis(t, E, size, l, random)
		if l.Cmp(E.Ring.Char()) != 0 {
			if short < power.E {
				return false
			}
			b.Q = E.Add(b.Q, E.Mul(integer.Pow(l, short-power.E), E.FromFinite(Q)))
		}
		b.P = E.Add(b.P, E.Mul(integer.Pow(l, long-power.E), E.FromFinite(P)))
	}
	return true
}

// Coordinates returns the a and b with R = aP + bQ, for R in E[n]. The pairing
// with P isolates b, and a is then a logarithm on the curve.
func (b Basis) Coordinates(t *task.Task, R ec.Point) (x, y *big.Int) {
	E, orderQ := b.Curve, integer.Product(b.OrderQ)
	pPart := new(big.Int).Div(integer.Product(b.OrderP), orderQ)
	withP := func(S ec.Point) ring.Elem { return pairing.Weil(E, orderQ, E.Mul(pPart, b.P), E.Mul(pPart, S)) }
	y, _ = group.Log[ff.Elem](t, ff.Units{F: E.Ring.Field()}, withP(R).Limbs(), withP(b.Q).Limbs(), b.OrderQ)
	x, _ = dlog.OnCurve(t, E.Finite(), E.Sub(R, E.Mul(y, b.Q)).Finite(), b.P.Finite(), b.OrderP)
	return x, y
}
