package ring

import (
	"math"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/expr"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// Limits on a polynomial or series that a few characters of input can ask for.
const (
	MaxDegree   = 1 << 24
	MaxPolyBits = zpoly.MaxBits
)

// CheckSize refuses a polynomial of the given degree whose coefficients have
// the given number of bits, before anyone computes it.
func CheckSize(degree, bits float64) {
	switch {
	case degree > MaxDegree:
		panic(task.Faultf("the degree is too large: the limit is %d", MaxDegree))
	case bits > expr.MaxBits || (degree+1)*bits > MaxPolyBits:
		panic(task.Faultf("the polynomial is too large: the limit is %d MB, and %d bits a coefficient",
			MaxPolyBits>>23, expr.MaxBits))
	}
}

// CoeffBits returns about the size of a coefficient of aᵉ.
func (a Poly) CoeffBits(e float64) float64 {
	if bits := a.ring.properties.Bits; bits > 0 {
		return float64(bits)
	}
	if c, ok := a.c.(*wordPoly); ok {
		return math.Log2(max(c.sumOfSizes(), 1)*float64(c.den)) * e
	}
	c, ok := a.c.(ratPoly)
	if !ok {
		largest := 0.0
		for _, c := range a.Coeffs() {
			largest = max(largest, c.Size())
		}
		return (largest + math.Log2(float64(max(a.Degree(), 0)+1))) * e
	}
	if c.isIntegral() {
		return c.num.LengthBits() * e
	}
	return (c.num.LengthBits() + integer.Log2(c.den)) * e
}

// bits returns about the total size of the coefficients.
func (a Poly) bits() (total int) {
	if c, ok := a.c.(*wordPoly); ok {
		for _, n := range c.num {
			total += zpoly.WordLen(n)
		}
		return total + zpoly.WordLen(c.den)
	}
	if c, ok := a.c.(ratPoly); ok {
		total, _ = c.num.Size()
		return total + c.den.BitLen()
	}
	for i := range a.c.length() {
		total += int(a.Coeff(i).Size())
	}
	return total
}

// watch returns a function to be shown the n coefficients of a result as they
// are found. It refuses as soon as their growth tells that the limit will be passed.
func (r *Ring) watch(n int) func(c Elem) {
	if r.properties.Bits > 0 {
		return func(Elem) {}
	}
	growth, terms, total := zpoly.NewGrowth(n), 0, 0
	return func(c Elem) {
		terms, total = terms+1, total+int(c.Size())
		growth.Note(terms, total)
	}
}

// MultipliesFast reports whether products of polynomials over r take less than quadratic time.
func (r *Ring) MultipliesFast() bool {
	_, fast := r.kind.(PolyMultiplier)
	return fast || r.IsFiniteField() || r.IsRational()
}

// CheckProduct refuses long factors over a ring that multiplies them term by term,
// as an inexact one does so that each coefficient keeps its own precision.
func (r *Ring) CheckProduct(degree, otherDegree float64) {
	const limit = 1 << 24
	if !r.MultipliesFast() && degree*otherDegree > limit {
		panic(task.Faultf("the product over %s is too large: the limit is %d products of terms", r.Abridged(), limit))
	}
}

// PowChecked returns aᵉ for an e ≥ 0 of any size, or refuses it at once.
func (a Poly) PowChecked(e *big.Int) Poly {
	if a.Degree() < 1 {
		return a.Lead().PowBig(e).Constant()
	}
	times, _ := e.Float64()
	a.checkPowers(times, 1)
	if half := float64(a.Degree()) * times / 2; times > 1 {
		a.ring.CheckProduct(half, half)
	}
	v, n := 0, int(e.Int64())
	if a.ring.IsExact() {
		v = a.Valuation()
	}
	return a.Shift(-v).Pow(n).Shift(v * n)
}

// checkPowers refuses a combination of so many powers of a, up to aᵉ, if it is past the limits.
func (a Poly) checkPowers(e float64, count int) {
	degree, bits := float64(a.Degree())*e, a.CoeffBits(e)
	if _, ok := a.c.(packed); !ok || a.Degree() < 1 || (degree+1)*bits <= MaxPolyBits {
		CheckSize(degree, bits)
		return
	}
	// Few powers have only coefficients of the largest size, and none but the numerators take room.
	CheckSize(degree, 0)
	CheckSize(0, bits)
	c := wide(a.c)
	if count == 1 {
		zpoly.CheckBits(c.num.PowerBits(e))
		return
	}
	terms := min(float64(count)*c.num.PowerTerms(e), degree/float64(c.num.Spacing())+1)
	zpoly.CheckBits(terms * bits)
}

// CheckCompose refuses a(b) if it is past the limits.
func (a Poly) CheckCompose(b Poly) {
	b.checkPowers(float64(max(a.Degree(), 0)), a.terms())
}

// terms returns how many coefficients take room.
func (a Poly) terms() int {
	switch c := a.c.(type) {
	case ratPoly:
		_, terms := c.num.Size()
		return terms
	case *wordPoly:
		return c.terms()
	}
	return a.c.length()
}

// MulChecked returns ab, or refuses it at once.
func (a Poly) MulChecked(b Poly) Poly {
	a.checkProduct(b, math.MaxInt)
	return a.Mul(b)
}

// mulSeries returns ab mod xⁿ, or refuses it at once.
func (a Poly) mulSeries(b Poly, n int) Poly {
	a, b = a.Trunc(n), b.Trunc(n)
	a.checkProduct(b, n)
	return a.MulTrunc(b, n)
}

// A packed form of coefficients has one denominator.
type packed interface {
	bitLens() (num, den int) // of the longest numerator, and of the denominator
}

func (a ratPoly) bitLens() (num, den int)   { return a.num.Bits(), a.den.BitLen() }
func (a *wordPoly) bitLens() (num, den int) { return a.bits, zpoly.WordLen(a.den) }

// checkProduct refuses ab mod xⁿ if it is past the limits.
func (a Poly) checkProduct(b Poly, n int) {
	if a.Degree() < 0 || b.Degree() < 0 {
		return
	}
	degree, bits := float64(min(a.Degree()+b.Degree(), n-1)), float64(a.ring.properties.Bits)
	x, isPacked := a.c.(packed)
	y, bothPacked := b.c.(packed)
	switch {
	case isPacked && bothPacked:
		xNum, xDen := x.bitLens()
		yNum, yDen := y.bitLens()
		bits = float64(xNum + yNum - 2)
		CheckSize(0, max(bits, float64(xDen+yDen-2)))
		if (degree+1)*bits > MaxPolyBits {
			// Few polynomials have only coefficients of the largest size.
			bits = zpoly.ProductBits(wide(a.c).num, wide(b.c).num, n) / (degree + 1)
		}
	case bits == 0:
		bits = a.CoeffBits(1) + b.CoeffBits(1)
	}
	CheckSize(degree, bits)
	a.ring.CheckProduct(float64(a.Degree()), float64(b.Degree()))
}
