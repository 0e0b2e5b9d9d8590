package cubic

// Lines, maps and equations are fixed only up to scale. Over Q the functions
// here choose small integers; over a finite field there is nothing to gain.

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/mpoly"
	"github.com/hasse-nt/hasse/nt/internal/ring"
)

// content returns the positive c for which rationals, not all zero, are c times
// coprime integers.
func content(values []ring.Elem) ring.Elem {
	num, den := new(big.Int), big.NewInt(1)
	for _, a := range values {
		num, den = integer.GCD(num, a.Rat().Num()), integer.LCM(den, a.Rat().Denom())
	}
	return ring.SharedRational(bigint.Frac(num, den))
}

func (v Vector) primitive() Vector {
	if v = v.Normalised(); v[0].Ring().IsFiniteField() {
		return v
	}
	return v.scale(content(v[:]).Inv())
}

func primitiveForms(forms [3]mpoly.Poly) [3]mpoly.Poly {
	if forms[0].Ring.IsFiniteField() {
		return forms
	}
	var coefficients []ring.Elem
	for _, f := range forms {
		for _, term := range f.Terms {
			coefficients = append(coefficients, term.Coeff)
		}
	}
	scale := content(coefficients).Inv()
	return [3]mpoly.Poly{forms[0].Scale(scale), forms[1].Scale(scale), forms[2].Scale(scale)}
}

// integralScale returns a u for which every aᵢ/uⁱ is an integer, as large as
// quick factoring finds. It is 1 for an equation that is integral already.
func integralScale(E *ec.Curve) ring.Elem {
	u, a := E.Ring.One(), E.A()
	if E.Ring.IsFiniteField() {
		return u
	}
	factors := integer.FactorQuickly(content(a[:]).Rat().Denom())
	for _, f := range append(factors.Primes, factors.Composites...) {
		exponent := 0
		for i, weight := range []int{1, 2, 3, 4, 6} {
			// A part that is not split may divide a denominator only in part.
			needed := 0
			for den := a[i].Rat().Denom(); integer.GCD(den, f.P).BitLen() > 1; needed++ {
				den = new(big.Int).Div(den, integer.GCD(den, f.P))
			}
			exponent = max(exponent, (needed+weight-1)/weight)
		}
		u = u.Div(E.Ring.BigInt(f.P).Pow(exponent))
	}
	return u
}
