// Package height computes canonical heights of rational points, on any model
// and with no factorisation.
//
// Doubling acts on x = (x₁ : x₂) by two quartic forms δ. The height
// ĥ(P) = lim 4⁻ⁿ·log max(|x₁|, |x₂|) of 2ⁿP, in lowest terms, is the growth rate
// of δⁿ over the reals less that of the common factors. The first is [periods.Height].
// The second is found exactly by the method of Müller and Stoll, Computing canonical
// heights on elliptic curves in quasi-linear time.
package height

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/ecq/periods"
	"github.com/hasse-nt/hasse/nt/internal/ecz"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zint"
)

// Of returns ĥ(P) with an absolute error below 2^−prec. It is normalised as in
// the conjecture of Birch and Swinnerton-Dyer, to be close to h(x).
func Of(t *task.Task, m *ecq.Model, point ecq.Point, prec uint) bigfloat.Real {
	P := m.Integers(point)
	if m.Equation.Order(P) != 0 {
		return bigfloat.New(0, prec)
	}
	prec += 16 + uint(bits.Len(uint(point.NaiveSize().BitLen()+12*m.Size())))
	return periods.Height(t, m, P, prec).WithPrec(prec).Sub(commonGrowth(t, m, P, prec))
}

// double returns δ(x₁, x₂) modulo n.
func double(m *ecq.Model, x1, x2, n zint.Int) (zint.Int, zint.Int) {
	x1, x2 = x1.Mod(n), x2.Mod(n)
	xx, xz, zz := x1.MulMod(x1, n), x1.MulMod(x2, n), x2.MulMod(x2, n)
	// form returns z²·(ax² + 2bxz + cz²).
	form := func(a, b, c zint.Int) zint.Int {
		return zz.MulMod(xx.MulMod(a, n).Add(xz.MulMod(b, n).Times(2)).Add(zz.MulMod(c, n)), n)
	}
	b4, b6 := m.B4.Mod(n), m.B6.Mod(n)
	return xx.MulMod(xx, n).Sub(form(b4, b6, m.B8.Mod(n))).Mod(n), xx.MulMod(xz, n).Times(4).Add(form(m.B2.Mod(n), b4, b6)).Mod(n)
}

// singularPart returns the part of Δ at whose primes P is singular.
func singularPart(m *ecq.Model, P ecz.Point) zint.Int {
	disc := m.Disc.Abs()
	x1, x2 := double(m, P.A, P.D.Mod(disc).Sqr(), disc)
	part := disc.GCD(x1).GCD(x2)
	for { // each round doubles the valuations, up to those of Δ
		next := disc.GCD(part.Sqr())
		if next.Equal(part) {
			return part
		}
		part = next
	}
}

// commonGrowth returns Σ 4^(−n−1)·log gₙ, where gₙ is the factor that cancels
// in the n-th doubling. Each gₙ divides Δ. At a prime p the sum is μ·log p for
// a fraction μ with denominator at most v_p(Δ), so a few terms determine it.
func commonGrowth(t *task.Task, m *ecq.Model, P ecz.Point, prec uint) bigfloat.Real {
	sum, D := bigfloat.New(0, prec), singularPart(m, P)
	if D.IsOne() {
		return sum
	}
	B := valuationBound(D)
	steps := int(5*math.Log2(float64(B))/2) + 1

	common := make([]*big.Int, steps)
	x1, x2, modulus := P.A, P.D.Sqr(), D.Pow(steps)
	for n := range common {
		t.Check()
		x1, x2 = double(m, x1, x2, modulus)
		g := D.GCD(x1).GCD(x2)
		common[n], x1, x2, modulus = g.View(), x1.Div(g), x2.Div(g), modulus.Div(D)
	}
	// The first terms put μ between partial/4^steps and 1/B⁴ more.
	unit, width := zint.Of(4).Pow(steps), zint.Of(B).Pow(4)
	for _, q := range integer.CoprimeBase(common) {
		var partial zint.Int
		for _, g := range common {
			partial = partial.Times(4).Add(zint.Of(zint.From(g).Valuation(zint.From(q))))
		}
		num, den := simplest(partial, unit, partial.Mul(width).Add(unit), unit.Mul(width))
		sum = sum.Add(bigfloat.FromRat(zint.Frac(num, den), prec).Mul(bigfloat.FromInt(q, prec).Log()))
	}
	return sum
}

// valuationBound returns a number, at least 2, that no valuation of n exceeds.
func valuationBound(n zint.Int) int {
	const bitsOfRest = 6
	bound := 2
	for p := uint64(2); p < 1<<bitsOfRest && !n.IsOne(); p = integer.NextPrime64(p) {
		var v int
		v, n = n.Remove(zint.Of(int64(p)))
		bound = max(bound, v)
	}
	return max(bound, n.BitLen()/bitsOfRest)
}

// simplest returns the fraction of least denominator in [a/b, c/d], for a ≥ 0, by continued fractions.
func simplest(a, b, c, d zint.Int) (num, den zint.Int) {
	rest, one := a.Mod(b), zint.Of(1)
	floor := a.Sub(rest).Div(b)
	if rest.IsZero() {
		return floor, one
	}
	c = c.Sub(floor.Mul(d))
	if c.Cmp(d) >= 0 {
		return floor.Add(one), one
	}
	num, den = simplest(d, c, b, rest)
	return floor.Mul(num).Add(den), num
}
