package ring

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// A ratPoly is num/den in lowest terms, with den > 0.
type ratPoly struct {
	num zpoly.Poly
	den *big.Int
}

// Fraction unwraps a polynomial over Z or Q as num/den in lowest terms, with
// den > 0. The caller must not change them.
func (a Poly) Fraction() (num zpoly.Poly, den *big.Int) {
	c, ok := a.c.(ratPoly)
	if !ok {
		panic(task.Faultf("the polynomial is over %s, not over ZZ or QQ", a.ring.Abridged()))
	}
	return c.num, c.den
}

func newRatPoly(c []Elem) ratPoly {
	den := big.NewInt(1)
	for _, a := range c {
		if !isInteger(a.v) {
			_, d := asFraction(a.v)
			den = integer.LCM(den, d)
		}
	}
	num := make([]*big.Int, len(c))
	for i, a := range c {
		if den.BitLen() == 1 {
			num[i] = asInt(a.v)
			continue
		}
		n, d := asFraction(a.v)
		cofactor := bigint.DivExact(new(big.Int), den, d)
		num[i] = bigint.Mul(cofactor, cofactor, n)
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

func (a ratPoly) length() int         { return len(a.num) }
func (a ratPoly) within(Subring) bool { return a.den.BitLen() == 1 }

func (a ratPoly) at(r *Ring, i int) Elem {
	if a.den.BitLen() == 1 {
		return r.SharedInt(a.num[i])
	}
	return Elem{r, ratValue(bigint.Frac(new(big.Int).Set(a.num[i]), new(big.Int).Set(a.den)))}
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
	num, den := c.Fraction()
	return lowestTerms(a.num.Scale(num), zz.Mul(a.den, den))
}

func (a ratPoly) shift(k int) coefficients { return lowestTerms(a.num.Shift(k), a.den) }
func (a ratPoly) trunc(n int) coefficients { return lowestTerms(a.num.Trunc(n), a.den) }
func (a ratPoly) derivative() coefficients { return lowestTerms(a.num.Derivative(), a.den) }

func (a ratPoly) divRem(other coefficients) (quotient, remainder coefficients) {
	b := other.(ratPoly)
	// By Gauss's lemma, an exact division by a primitive divisor needs no scaling.
	divisor := b.num.Primitive()
	q, r, scale := a.num.PseudoDivRem(divisor)
	den := zz.Mul(scale, a.den)
	content := new(big.Int).Quo(b.num.Lead(), divisor.Lead())
	return lowestTerms(q.Scale(b.den), zz.Mul(den, content)), lowestTerms(r, den)
}

func (a ratPoly) gcd(b Poly) Poly {
	y, _ := b.Fraction()
	if b.ring == ZZ {
		return ZZ.PolyFromZ(a.num.GCD(y).Scale(y.Content(a.num.Content(new(big.Int)))))
	}
	return QQ.PolyFromZ(a.num.GCD(y)).Monic()
}

func (a ratPoly) resultant(b Poly) Elem {
	y, dy := b.Fraction()
	den := zz.Mul(integer.Pow(a.den, y.Degree()), integer.Pow(dy, a.num.Degree()))
	return Elem{b.ring, ratValue(bigint.Frac(new(big.Int).Set(a.num.Resultant(y)), den))}
}

func (a ratPoly) isIrreducible(t *task.Task, r *Ring) bool {
	return a.factor(t, r)[0].Poly.Degree() == a.num.Degree()
}

func (a ratPoly) factor(t *task.Task, r *Ring) (factors []Factor) {
	for _, f := range a.num.Factor(t) {
		p := r.PolyFromZ(f.Poly)
		if r == QQ {
			p = p.Monic()
		}
		factors = append(factors, Factor{p, f.Exp})
	}
	return factors
}

func (a ratPoly) roots(t *task.Task, r *Ring) (roots []Elem) {
	for _, q := range a.num.RationalRoots(t) {
		if x, err := r.Rat(q); err == nil {
			roots = append(roots, x)
		}
	}
	return roots
}
