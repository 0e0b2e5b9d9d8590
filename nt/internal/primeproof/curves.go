package primeproof

import (
	"math/big"
	"math/rand/v2"

	"github.com/hasse-nt/hasse/nt/internal/classpoly"
	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/primecert"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// patience bounds the random tries of something that succeeds at least one time in six modulo a prime.
const patience = 500

// findCurve returns a curve with the order, and a point whose multiple by s has the order q.
func (o order) findCurve(t *task.Task) *primecert.Curve {
	F, random := o.field, task.Rand(uint64(o.n.Bits()[0]))
	c, j := ff.Calc{F: F}, o.jInvariant(t, random)
	draw := func() ff.Elem {
		z := ff.New(F)
		F.Random(z, random)
		return z
	}
	wrong := map[string]bool{}
	for range patience {
		t.Check()
		a, b := ff.New(F), ff.New(F)
		switch o.d {
		case -3:
			b = draw()
		case -4:
			a = draw()
		default:
			k := c.Div(j, c.Sub(ff.Int(F, 1728), j))
			a, b = c.Mul(ff.Int(F, 3), k), c.Add(k, k)
		}
		// With λ = x³ + ax + b, the twist by λ has the point (λx, λ²), which takes no square root.
		x := draw()
		lambda := c.Add(c.Mul(x, c.Add(c.Mul(x, x), a)), b)
		P := ecff.Point{X: c.Mul(lambda, x), Y: c.Mul(lambda, lambda)}
		a, b = c.Mul(a, P.Y), c.Mul(b, c.Mul(lambda, P.Y))
		twist := o.twistOf(a, b, lambda)
		if wrong[twist] || ff.IsZero(a) && ff.IsZero(b) {
			continue
		}
		E := ecff.Short(F, a, b)
		Q := E.Mul(o.s, P)
		if Q.IsZero() {
			continue
		}
		if E.Mul(zz.Sub(o.q, zz.Int(1)), Q).Equal(E.Neg(Q)) {
			return &primecert.Curve{Trace: o.trace, Cofactor: o.s, A: F.Big(a), X: F.Big(P.X), Y: F.Big(P.Y)}
		}
		wrong[twist] = true
	}
	panic(pseudoprime(o.n))
}

// twistOf names the class of y² = x³ + ax + b, the twist by λ, among the curves with its j.
func (o order) twistOf(a, b, lambda ff.Elem) string {
	F, z := o.field, ff.New(o.field)
	switch o.d {
	case -3:
		F.Pow(z, b, zz.Div(o.n, zz.Int(6)))
	case -4:
		F.Pow(z, a, zz.Div(o.n, zz.Int(4)))
	default:
		F.SetInt64(z, int64(F.Legendre(lambda)))
	}
	return string(F.Big(z).Bytes())
}

// jInvariant returns that of a curve with complex multiplication by D, from the factor of a class polynomial for one genus.
func (o order) jInvariant(t *task.Task, random *rand.Rand) ff.Elem {
	genus := classpoly.NewGenusFactor(t, o.d)
	roots := make([]*big.Int, len(genus.Primes))
	for i, p := range genus.Primes {
		roots[i] = o.roots[p]
	}
	if f, ok := genus.Modulo(roots, o.n); ok {
		if j, ok := classpoly.JModulo(o.d, genus.Invariant, o.oneRoot(t, ffpoly.FromBigs(o.field, f), random), o.n); ok {
			return ff.FromBig(o.field, j)
		}
	}
	panic(pseudoprime(o.n))
}
