package ring

import (
	"math"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// A ratPoly is num/den in lowest terms, with den > 0.
type ratPoly struct {
	num zpoly.Poly
	den *big.Int
}

// Fraction unwraps a polynomial over Z or Q as num/den in lowest terms, with
// den > 0. The caller must not change them.
func (a Poly) Fraction() (num zpoly.Poly, den *big.Int) {
	c, ok := asRatPoly(a.form())
	if !ok {
		panic(task.Faultf("the polynomial is over %s, not over ZZ or QQ", a.ring.Abridged()))
	}
	return c.num, c.den
}

// asRatPoly returns coefficients over Z or Q as a ratPoly, unless they are a list.
func asRatPoly(c coefficients) (ratPoly, bool) {
	if words, ok := c.(*wordPoly); ok {
		return words.wide(), true
	}
	a, ok := c.(ratPoly)
	return a, ok
}

// wide is asRatPoly where that cannot fail.
func wide(c coefficients) ratPoly {
	a, _ := asRatPoly(c)
	return a
}

// settled returns a in words if it fits.
func (a ratPoly) settled() coefficients {
	if !a.den.IsInt64() || !a.num.FitsWords() {
		return a
	}
	z := newWordPoly(len(a.num))
	a.num.AppendWords(z.num[:0])
	return z.coprimeOver(a.den.Int64())
}

var bigOne = big.NewInt(1)

// economicalBits returns the length up to which a common denominator of c wastes little space.
func economicalBits(c []Elem) int {
	total := 1 << 20
	for _, a := range c {
		total += 16 * 128
		if q, long := a.v.Box.(*big.Rat); long {
			total += 16 * (q.Num().BitLen() + q.Denom().BitLen())
		}
	}
	return total / max(len(c), 1)
}

// commonDenominator returns the least one, or nil if that has more than limit bits.
func commonDenominator(c []Elem, limit int) *big.Int {
	den := bigOne
	// In a series the last denominator is often a multiple of the others.
	for _, a := range slices.Backward(c) {
		if isInteger(a.v) {
			continue
		}
		task.Poll()
		if _, d := asFraction(a.v); !integer.Divides(d, den) {
			den = integer.LCM(den, d)
		}
		if den.BitLen() > limit {
			return nil
		}
	}
	return den
}

func newRatPoly(c []Elem, den *big.Int) ratPoly {
	num := make([]*big.Int, len(c))
	for i, a := range c {
		if den.BitLen() == 1 {
			num[i] = asInt(a.v)
			continue
		}
		task.Poll()
		n, d := asFraction(a.v)
		cofactor := bigint.DivExact(new(big.Int), den, d)
		num[i] = bigint.Mul(cofactor, cofactor, n)
	}
	return ratPoly{zpoly.New(num...), den}
}

func lowestTerms(num zpoly.Poly, den *big.Int) coefficients { return reduced(num, den).settled() }

func reduced(num zpoly.Poly, den *big.Int) ratPoly {
	if isOne(den) {
		return ratPoly{num, den}
	}
	g := num.Content(den)
	if den.Sign() < 0 {
		g = new(big.Int).Neg(g)
	}
	return ratPoly{num.Quo(g), exactQuotient(den, g)}
}

func isOne(n *big.Int) bool { return length(n) == 1 && n.Bits()[0] == 1 && n.Sign() > 0 }

// exactQuotient returns x/y, which may be x.
func exactQuotient(x, y *big.Int) *big.Int {
	if isOne(y) {
		return x
	}
	if inHalfWords(x, y) {
		return sharedWord(x.Int64() / y.Int64())
	}
	return bigint.DivExact(bigint.New(length(x)), x, y)
}

func inHalfWords(x, y *big.Int) bool { return x.BitLen() < 32 && y.BitLen() < 32 }

// gcdOf returns the gcd, which nobody may change.
func gcdOf(x, y *big.Int) *big.Int {
	if inHalfWords(x, y) {
		return sharedWord(gcdWord(x.Int64(), y.Int64()))
	}
	return bigint.GCD(new(big.Int), x, y)
}

// powerOf returns xᵉ for e ≥ 0, which may be x.
func powerOf(x *big.Int, e int) *big.Int {
	if isOne(x) {
		return x
	}
	return integer.Pow(x, e)
}

// times returns xy, which may be one of them.
func times(x, y *big.Int) *big.Int {
	switch {
	case isOne(x):
		return y
	case isOne(y):
		return x
	case inHalfWords(x, y):
		return sharedWord(x.Int64() * y.Int64())
	}
	return bigint.Mul(bigint.New(length(x)+length(y)), x, y)
}

// ratio returns num/den in r, and changes neither.
func (r *Ring) ratio(num, den *big.Int) Elem {
	switch {
	case isOne(den):
		return r.SharedInt(num)
	case num.BitLen() < 63 && den.BitLen() < 63:
		return Elem{r, fractionValue(num.Int64(), den.Int64())}
	}
	return Elem{r, ratValue(bigint.Frac(new(big.Int).Set(num), new(big.Int).Set(den)))}
}

func (a ratPoly) length() int            { return len(a.num) }
func (a ratPoly) isIntegral() bool       { return a.den.BitLen() == 1 }
func (a ratPoly) within(Subring) bool    { return a.isIntegral() }
func (a ratPoly) at(r *Ring, i int) Elem { return r.ratio(a.num[i], a.den) }

// combine returns a + sign·b.
func (a ratPoly) combine(b ratPoly, sign int) coefficients {
	switch {
	case a.den.Cmp(b.den) != 0:
	case sign < 0:
		return lowestTerms(a.num.Sub(b.num), a.den)
	default:
		return lowestTerms(a.num.Add(b.num), a.den)
	}
	// Only a factor of the gcd of the denominators can cancel.
	g := gcdOf(a.den, b.den)
	aRest, bRest := exactQuotient(a.den, g), exactQuotient(b.den, g)
	weights := []*big.Int{bRest, aRest}
	if sign < 0 {
		weights[1] = times(aRest, sharedWord(-1))
	}
	z := reduced(zpoly.Combination(weights, []zpoly.Poly{a.num, b.num}), g)
	return ratPoly{z.num, times(z.den, times(aRest, bRest))}.settled()
}

func (a ratPoly) add(b coefficients) coefficients { return a.combine(wide(b), 1) }
func (a ratPoly) sub(b coefficients) coefficients { return a.combine(wide(b), -1) }
func (a ratPoly) mul(b coefficients) coefficients { return a.mulTrunc(b, math.MaxInt) }
func (a ratPoly) neg() coefficients               { return ratPoly{a.num.Neg(), a.den} }
func (a ratPoly) pow(e int) coefficients          { return ratPoly{a.num.Pow(e), powerOf(a.den, e)}.settled() }
func (a ratPoly) reverse(n int) coefficients      { return ratPoly{a.num.Reverse(n), a.den} }
func (a ratPoly) trunc(n int) coefficients        { return lowestTerms(a.num.Trunc(n), a.den) }
func (a ratPoly) derivative() coefficients        { return lowestTerms(a.num.Derivative(), a.den) }

func (a ratPoly) equal(other coefficients) bool {
	b := wide(other)
	return a.den.Cmp(b.den) == 0 && a.num.Equal(b.num)
}

func (a ratPoly) mulTrunc(other coefficients, n int) coefficients {
	b := wide(other)
	return lowestTerms(a.num.MulTrunc(b.num, n), times(a.den, b.den))
}

func (a ratPoly) scale(c Elem) coefficients {
	num, den := c.Fraction()
	return lowestTerms(a.num.Scale(num), times(a.den, den))
}

func (a ratPoly) shift(k int) coefficients {
	if k >= -a.num.Valuation() {
		return ratPoly{a.num.Shift(k), a.den}
	}
	return lowestTerms(a.num.Shift(k), a.den)
}

func (a ratPoly) eval(x Elem) Elem {
	if isInteger(x.v) {
		return x.ring.ratio(a.num.Eval(asInt(x.v)), a.den)
	}
	num, den := x.Fraction()
	return x.ring.ratio(a.num.EvalFraction(num, den), times(a.den, powerOf(den, max(a.num.Degree(), 0))))
}

func (a ratPoly) compose(other coefficients) coefficients {
	b := wide(other)
	return lowestTerms(a.num.ComposeFraction(b.num, zpoly.Poly{b.den}), times(a.den, powerOf(b.den, a.num.Degree())))
}

// rem never holds a quotient that is far larger than a.
func (a ratPoly) rem(b coefficients) coefficients {
	r, scale := a.num.PseudoRem(wide(b).num.Primitive())
	return lowestTerms(r, times(scale, a.den))
}

// bezout returns the monic gcd g of a and b, neither of them 0, and the least u with ua ≡ g modulo b.
func (a ratPoly) bezout(b ratPoly) (g, u coefficients) {
	if inverse, den, ok := a.num.ShortInvMod(b.num); ok {
		return QQ.PolyFromInts(1).c, lowestTerms(inverse.Scale(a.den), den)
	}
	common, aRest, bRest := a.num.Cofactors(b.num)
	g = monicOverQ(common).c
	if bRest.Degree() == 0 {
		return g, QQ.Poly().c
	}
	inverse, den := aRest.InvMod(bRest)
	return g, lowestTerms(inverse.Scale(a.den), times(den, common.Lead()))
}

func (a ratPoly) divRem(other coefficients) (quotient, remainder coefficients) {
	b := wide(other)
	// By Gauss's lemma, an exact division by a primitive divisor needs no scaling.
	divisor := b.num.Primitive()
	q, r, scale := a.num.PseudoDivRem(divisor)
	den := times(scale, a.den)
	content := exactQuotient(b.num.Lead(), divisor.Lead())
	return lowestTerms(q.Scale(b.den), times(den, content)), lowestTerms(r, den)
}

func (a ratPoly) gcd(b Poly) Poly {
	y, _ := b.Fraction()
	if b.ring == ZZ {
		return ZZ.PolyFromZ(a.num.GCD(y).Scale(y.Content(a.num.Content(new(big.Int)))))
	}
	return monicOverQ(a.num.GCD(y))
}

// monicOverQ divides a primitive polynomial, or 0, by its positive leading coefficient.
func monicOverQ(a zpoly.Poly) Poly {
	if len(a) == 0 {
		return QQ.Poly()
	}
	return Poly{QQ, ratPoly{a, a.Lead()}.settled()}
}

func (a ratPoly) resultant(b Poly) Elem {
	y, dy := b.Fraction()
	den := times(powerOf(a.den, y.Degree()), powerOf(dy, a.num.Degree()))
	return b.ring.ratio(a.num.Resultant(y), den)
}

func (a ratPoly) isIrreducible(t *task.Task, r *Ring) bool {
	return a.factor(t, r)[0].Poly.Degree() == a.num.Degree()
}

func (a ratPoly) factor(t *task.Task, r *Ring) (factors []Factor) {
	for _, f := range a.num.Factor(t) {
		p := r.PolyFromZ(f.Poly)
		if r == QQ {
			p = monicOverQ(f.Poly)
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

// integral returns the terms aᵢxⁱ/(first + i), for first > 0.
func (a ratPoly) integral(first int) coefficients {
	num, lcm := a.num.Integral(first)
	return ratPoly{num, times(a.den, lcm)}.settled()
}
