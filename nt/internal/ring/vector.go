package ring

import (
	"math"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// The operations here take many elements at once, so that over a finite field
// their inner loops run on flat limbs.

// limbs returns the limbs of elements of the finite field r.
func (r *Ring) limbs(x []Elem) ff.Vec {
	v := make(ff.Vec, 0, len(x)*r.Field().Limbs())
	for _, a := range x {
		v = r.flat.AppendLimbs(v, a.v)
	}
	return v
}

// Convolve returns Σ xᵢ·yₙ₋₁₋ᵢ, for two lists of n elements of r.
func (r *Ring) Convolve(x, y []Elem) Elem {
	if F := r.Field(); F != nil {
		v := make(ff.Vec, 0, 2*len(x)*F.Limbs())
		for _, a := range x {
			v = r.flat.AppendLimbs(v, a.v)
		}
		for _, a := range slices.Backward(y) {
			v = r.flat.AppendLimbs(v, a.v)
		}
		sum := ff.New(F)
		F.Dot(sum, v[:len(v)/2], v[len(v)/2:])
		return r.FromLimbs(sum)
	}
	sum := r.Zero()
	for i, a := range x {
		sum = sum.Add(a.Mul(y[len(y)-1-i]))
	}
	return sum
}

// Combination returns Σ weights[i]·polys[i], over r.
func (r *Ring) Combination(weights []Elem, polys []Poly) Poly {
	if F := r.Field(); F != nil {
		length := 0
		for _, a := range polys {
			length = max(length, a.c.length())
		}
		sum := ff.NewVec(F, length)
		for i, weight := range weights {
			c := polys[i].Finite().C
			F.VecAddMul(sum[:len(c)], c, weight.Limbs())
		}
		return r.PolyFromVec(sum)
	}
	if r.IsRational() {
		return Poly{r, rationalCombination(weights, polys)}
	}
	sum := r.Poly()
	for i, weight := range weights {
		sum = sum.Add(polys[i].Scale(weight))
	}
	return sum
}

// rationalCombination sums over one denominator, and cancels only at the end.
func rationalCombination(weights []Elem, polys []Poly) coefficients {
	if z := wordCombination(weights, polys); z != nil {
		return z
	}
	shares, numerators := make([]Elem, len(weights)), make([]zpoly.Poly, len(weights))
	for i, weight := range weights {
		num, den := polys[i].Fraction()
		numerators[i], shares[i] = num, weight.InFractions().Div(QQ.SharedInt(den))
	}
	scales := newRatPoly(shares, commonDenominator(shares, math.MaxInt))
	return lowestTerms(zpoly.Combination(scales.num, numerators), scales.den)
}

// Inverses returns the inverses of elements of the field r, none of them 0.
// Over a finite field they share one inversion.
func (r *Ring) Inverses(x ...Elem) []Elem {
	inverses := make([]Elem, len(x))
	if F := r.Field(); F != nil && !slices.ContainsFunc(x, Elem.IsZero) {
		v := r.limbs(x)
		F.VecInv(v, v)
		for i := range x {
			inverses[i] = r.FromLimbs(ff.At(F, v, i))
		}
		return inverses
	}
	for i, a := range x {
		inverses[i] = a.Inv()
	}
	return inverses
}

// Reciprocals returns a list with 1/k at each index 1 ≤ k ≤ n, in the field r.
func (r *Ring) Reciprocals(n int) []Elem {
	integers := make([]Elem, n+1)
	for k := range integers {
		integers[k] = r.Int(int64(max(k, 1)))
	}
	return r.Inverses(integers...)
}

// FromPowerSums returns the monic polynomial of degree n whose roots have the
// power sums p₁, …, pₙ, by Newton's identities. They divide by 1, …, n.
func (r *Ring) FromPowerSums(sums []Elem) Poly {
	c, over := []Elem{r.One()}, r.Reciprocals(len(sums))
	for k := 1; k <= len(sums); k++ {
		c = append(c, r.Convolve(c, sums[:k]).Mul(over[k]).Neg())
	}
	slices.Reverse(c)
	return r.Poly(c...)
}
