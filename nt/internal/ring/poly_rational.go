package ring

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// A ratPoly is num/den in lowest terms, with den > 0.
type ratPoly struct {
	num zpoly.Poly
	den *big.Int
}

func newRatPoly(c []Elem) ratPoly {
	den := big.NewInt(1)
	for _, a := range c {
		if !a.rat.IsInt() {
			den = integer.LCM(den, a.rat.Denom())
		}
	}
	num := make([]*big.Int, len(c))
	for i, a := range c {
		num[i] = new(big.Int).Quo(den, a.rat.Denom())
		num[i].Mul(num[i], a.rat.Num())
	}
	return ratPoly{zpoly.New(num...), den}
}

func lowestTerms(num zpoly.Poly, den *big.Int) ratPoly {
	g := num.Content(den)
	if den.Sign() < 0 {
		g.Neg(g)
	}
	return ratPoly{num.Quo(g), new(big.Int).Quo(den, g)}
}

func (a ratPoly) length() int { return len(a.num) }

func (a ratPoly) at(r *Ring, i int) Elem {
	if a.den.BitLen() == 1 {
		return r.BigInt(a.num[i])
	}
	return Elem{ring: r, rat: new(big.Rat).SetFrac(a.num[i], a.den)}
}

func (a ratPoly) combine(b ratPoly, op func(x, y zpoly.Poly) zpoly.Poly) ratPoly {
	den := integer.LCM(a.den, b.den)
	return lowestTerms(op(a.num.Scale(new(big.Int).Quo(den, a.den)), b.num.Scale(new(big.Int).Quo(den, b.den))), den)
}

func (a ratPoly) add(b coefficients) coefficients { return a.combine(b.(ratPoly), zpoly.Poly.Add) }
func (a ratPoly) sub(b coefficients) coefficients { return a.combine(b.(ratPoly), zpoly.Poly.Sub) }

func (a ratPoly) mul(other coefficients) coefficients {
	b := other.(ratPoly)
	return lowestTerms(a.num.Mul(b.num), zz.Mul(a.den, b.den))
}

func (a ratPoly) scale(c Elem) coefficients {
	return lowestTerms(a.num.Scale(c.rat.Num()), zz.Mul(a.den, c.rat.Denom()))
}

func (a ratPoly) shift(_ *Ring, k int) coefficients { return lowestTerms(a.num.Shift(k), a.den) }
func (a ratPoly) trunc(n int) coefficients          { return lowestTerms(a.num.Trunc(n), a.den) }
func (a ratPoly) derivative() coefficients          { return lowestTerms(a.num.Derivative(), a.den) }

func (a ratPoly) divRem(_ *Ring, other coefficients) (quotient, remainder coefficients) {
	b := other.(ratPoly)
	// By Gauss's lemma, an exact division by a primitive divisor needs no scaling.
	divisor := b.num.Primitive()
	q, r, scale := a.num.PseudoDivRem(divisor)
	den := zz.Mul(scale, a.den)
	content := new(big.Int).Quo(b.num.Lead(), divisor.Lead())
	return lowestTerms(q.Scale(b.den), zz.Mul(den, content)), lowestTerms(r, den)
}
