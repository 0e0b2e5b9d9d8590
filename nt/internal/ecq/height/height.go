// Package height computes canonical heights of rational points, on any model
// and with no factorisation.
//
// Doubling acts on x = (x₁ : x₂) by two quartic forms δ. The height
// ĥ(P) = lim 4⁻ⁿ·log max(|x₁|, |x₂|) of 2ⁿP, in lowest terms, is the growth rate
// of δⁿ over the reals less that of the common factors. The second is found
// exactly by the method of Müller and Stoll, Computing canonical heights on
// elliptic curves in quasi-linear time.
package height

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// Of returns ĥ(P) with an absolute error below 2^−prec. It is normalised as in
// the conjecture of Birch and Swinnerton-Dyer, to be close to h(x).
func Of(t *task.Task, m *ecq.Model, P ecq.Point, prec uint) bigfloat.Real {
	if m.Order(P) != 0 {
		return bigfloat.New(0, prec)
	}
	prec += 16 + uint(bits.Len(uint(P.NaiveSize().BitLen()+12*m.Size())))
	return realGrowth(t, m, P.X, prec).WithPrec(prec).Sub(commonGrowth(t, m, P.X, prec))
}

// realGrowth returns lim 4⁻ⁿ·log max|δⁿ(x₁, x₂)|. The pair is kept near 1 by
// powers of 2, and only their exponents count in the limit.
func realGrowth(t *task.Task, m *ecq.Model, x *big.Rat, prec uint) bigfloat.Real {
	// On the scale 2^Size of x, a step cancels at most the bits by which Δ is small.
	work := prec + 32 + uint(max(6*m.Size()-m.Disc.BitLen(), 0))
	float := func(n *big.Int) bigfloat.Real { return bigfloat.FromInt(n, work) }
	b2, b4, b6, b8 := float(m.B2.View()), float(m.B4.View()), float(m.B6.View()), float(m.B8.View())
	x1, x2 := float(x.Num()), float(x.Denom())
	sum, steps := new(big.Int), int(prec/2)+1
	for range steps {
		t.Check()
		e := max(x1.Exponent(), x2.Exponent())
		sum.Add(sum.Lsh(sum, 2), zz.Int(e))
		x1, x2 = x1.Shift(-e), x2.Shift(-e)
		xx, xz, zz := x1.Mul(x1), x1.Mul(x2), x2.Mul(x2)
		b4xz, b6zz := b4.Mul(xz), b6.Mul(zz)
		x1 = xx.Mul(xx).Sub(xz.Mul(b4xz.Add(b6zz.Shift(1)))).Sub(b8.Mul(zz).Mul(zz))
		x2 = xx.Mul(xz).Shift(2).Add(zz.Mul(b2.Mul(xx).Add(b4xz.Shift(1)).Add(b6zz)))
	}
	return float(sum).Shift(2 - 2*steps).Mul(bigfloat.Ln2(work))
}

// double returns δ(x₁, x₂) modulo n.
func double(m *ecq.Model, x1, x2, n *big.Int) (*big.Int, *big.Int) {
	xx, xz, z2 := zz.Mod(zz.Mul(x1, x1), n), zz.Mod(zz.Mul(x1, x2), n), zz.Mod(zz.Mul(x2, x2), n)
	x1 = zz.Sub(zz.Mul(xx, xx), zz.Mul(z2, zz.Sum(zz.Mul(m.B4.View(), xx), zz.Term(2, m.B6.View(), xz), zz.Mul(m.B8.View(), z2))))
	x2 = zz.Sum(zz.Term(4, xx, xz), zz.Mul(z2, zz.Sum(zz.Mul(m.B2.View(), xx), zz.Term(2, m.B4.View(), xz), zz.Mul(m.B6.View(), z2))))
	return x1.Mod(x1, n), x2.Mod(x2, n)
}

// commonGrowth returns Σ 4^(−n−1)·log gₙ, where gₙ is the factor that cancels
// in the n-th doubling. Each gₙ divides Δ. At a prime p the sum is μ·log p for
// a fraction μ with denominator at most v_p(Δ), so a few terms determine it.
func commonGrowth(t *task.Task, m *ecq.Model, x *big.Rat, prec uint) bigfloat.Real {
	sum := bigfloat.New(0, prec)
	disc := new(big.Int).Abs(m.Disc.View())
	first := integer.GCD(double(m, x.Num(), x.Denom(), disc))
	// D is the part of Δ at whose primes the point is singular.
	D := integer.GCD(disc, new(big.Int).Exp(first, zz.Int(disc.BitLen()), disc))
	if D.BitLen() == 1 {
		return sum
	}
	B := valuationBound(D)
	steps := int(5*math.Log2(float64(B))/2) + 1

	common := make([]*big.Int, steps)
	x1, x2, modulus := x.Num(), x.Denom(), integer.Pow(D, steps)
	for n := range common {
		t.Check()
		x1, x2 = double(m, x1, x2, modulus)
		common[n] = integer.GCD(integer.GCD(D, x1), x2)
		x1, x2, modulus = zz.Div(x1, common[n]), zz.Div(x2, common[n]), zz.Div(modulus, D)
	}
	for _, q := range integer.CoprimeBase(common) {
		partial := new(big.Int)
		for _, g := range common {
			partial.Add(partial.Lsh(partial, 2), zz.Int(integer.Valuation(g, q)))
		}
		low := zz.Frac(partial, integer.Pow(zz.Int(4), steps))
		mu := simplest(low, new(big.Rat).Add(low, zz.Frac(zz.Int(1), integer.Pow(zz.Int(B), 4))))
		sum = sum.Add(bigfloat.FromRat(mu, prec).Mul(bigfloat.FromInt(q, prec).Log()))
	}
	return sum
}

// valuationBound returns a number, at least 2, that no valuation of n exceeds.
func valuationBound(n *big.Int) int {
	const bitsOfRest = 6
	bound := 2
	for p := range integer.PrimesBetween(2, 1<<bitsOfRest) {
		var v int
		v, n = integer.Remove(n, zz.Int(int(p)))
		bound = max(bound, v)
	}
	return max(bound, n.BitLen()/bitsOfRest)
}

// simplest returns the fraction of least denominator in [low, high], for low ≥ 0.
func simplest(low, high *big.Rat) *big.Rat {
	if low.IsInt() {
		return low
	}
	floor := zz.Rat(zz.Div(low.Num(), low.Denom()))
	if next := new(big.Rat).Add(floor, big.NewRat(1, 1)); next.Cmp(high) <= 0 {
		return next
	}
	flip := func(x *big.Rat) *big.Rat { x = new(big.Rat).Sub(x, floor); return x.Inv(x) }
	rest := simplest(flip(high), flip(low))
	return rest.Add(floor, rest.Inv(rest))
}
