package sea

import (
	"math"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// eigenvalue returns the λ with φP = λP on the group of odd prime order ℓ whose
// kernel polynomial is g, or 0 if there is none. It raises one polynomial to a
// power the size of q, and then needs O(√ℓ) products modulo g.
func (c *curve) eigenvalue(t *task.Task, l int, g ffpoly.Poly) int {
	m := ffpoly.NewModulus(g)
	var xq, yq ffpoly.Poly // φ(x, y) = (xq, y·yq)
	if l%4 == 3 {
		xq = m.Frobenius(t)
	} else {
		yq = m.PowMod(t, c.f, new(big.Int).Rsh(c.q, 1))
		xq = c.abscissaOfFrobenius(t, m, yq)
	}
	P, phiP := c.divisionValues(t, m, ffpoly.X(c.F)), c.divisionValues(t, m, xq)
	i, j := ratio(m, l, P, phiP)
	if i == 0 {
		return 0
	}
	lambda := i * inverse(j, l) % l
	var negated bool
	if l%4 == 3 {
		// By Gauss's lemma φ multiplies the product of y over half the group by
		// (λ/ℓ), which differs for λ and −λ (Dewaghe).
		negated = legendre(lambda, l) != c.F.Legendre(g.Resultant(c.f))
	} else {
		num, den := P.ordinate(i)
		phiNum, phiDen := phiP.ordinate(j)
		negated = !m.MulMod(m.MulMod(yq, phiNum), den).Equal(m.MulMod(num, phiDen))
	}
	if negated {
		return l - lambda
	}
	return lambda
}

// ratio returns i and a unit j modulo n with iP = ±jφP, for points of order n,
// or zeros. For prime n, Thue's lemma gives a pair with both at most about √n.
//
// Two fractions are compared without multiplying them out: the top coefficient
// of uv modulo g is a bilinear form, which after one product for v costs a dot
// product for each u. Only a pair that passes is checked in full.
func ratio(m *ffpoly.Modulus, n int, P, phiP *divisionValues) (i, j int) {
	c, d := P.c, m.Degree()
	inverseSeries := m.Poly().Reverse(d + 1).InvSeries(d)
	dual := func(v ffpoly.Poly) ff.Vec { return m.Reduce(v).Reverse(d).MulTrunc(inverseSeries, d).C }
	var nums, dens []ffpoly.Poly
	for i := 1; i <= min(int(math.Sqrt(float64(n)))+1, n/2); i++ {
		num, den := P.multiple(i)
		nums, dens = append(nums, m.Reduce(num)), append(dens, m.Reduce(den))
	}
	for j := 1; j <= n/2; j++ {
		if gcd(j, n) != 1 {
			continue
		}
		num, den := phiP.multiple(j)
		numDual, denDual := dual(num), dual(den)
		for k := range nums {
			if gcd(k+1, j*n) == 1 && ff.Equal(c.dot(nums[k].C, denDual), c.dot(dens[k].C, numDual)) &&
				m.MulMod(nums[k], den).Equal(m.MulMod(dens[k], num)) {
				return k + 1, j
			}
		}
	}
	return 0, 0
}

// abscissaOfFrobenius returns x^q modulo g, given yq = f^((q−1)/2), without a
// second power (after Gaudry and Morain). The answer W has f(W) = f·yq² and
// g(W) = 0. Writing g in base f turns the second equation into a quadratic, and
// the two together into a linear one.
func (c *curve) abscissaOfFrobenius(t *task.Task, m *ffpoly.Modulus, yq ffpoly.Poly) ffpoly.Poly {
	F, d := c.F, m.Degree()
	// Below this size the inversion costs more than the power.
	if c.q.BitLen() < 96 || d < 6 || !ff.IsZero(c.E.A2) {
		return m.Frobenius(t)
	}
	var digits [3]ff.Vec
	for rest := m.Poly(); !rest.IsZero(); {
		var digit ffpoly.Poly
		rest, digit = rest.DivRem(c.f)
		for i := range digits {
			digits[i] = append(digits[i], digit.Coeff(i)...)
		}
	}
	fq := m.MulMod(m.SqrMod(yq), c.f)
	at := m.Composer(t, fq, 1)
	var g [3]ffpoly.Poly
	for i := range g {
		g[i] = at.Compose(t, ffpoly.New(F, digits[i]))
	}
	lead := m.SqrMod(g[2])
	den, ok := m.InvMod(m.SqrMod(g[1]).Sub(m.MulMod(g[0], g[2])).Add(lead.Scale(c.E.A4)))
	if !ok {
		return m.Frobenius(t)
	}
	return m.MulMod(m.MulMod(fq.Sub(ffpoly.New(F, c.E.A6)), lead).Sub(m.MulMod(g[0], g[1])), den)
}
