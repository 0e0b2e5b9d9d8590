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
	CheckSize(float64(a.Degree())*times, a.CoeffBits(times))
	if half := float64(a.Degree()) * times / 2; times > 1 {
		a.ring.CheckProduct(half, half)
	}
	v, n := 0, int(e.Int64())
	if a.ring.IsExact() {
		v = a.Valuation()
	}
	return a.Shift(-v).Pow(n).Shift(v * n)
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

// checkProduct refuses ab mod xⁿ if it is past the limits.
func (a Poly) checkProduct(b Poly, n int) {
	if a.Degree() < 0 || b.Degree() < 0 {
		return
	}
	degree, bits := float64(min(a.Degree()+b.Degree(), n-1)), float64(a.ring.properties.Bits)
	x, isPacked := a.c.(ratPoly)
	y, bothPacked := b.c.(ratPoly)
	switch {
	case isPacked && bothPacked:
		bits = float64(x.num.Bits() + y.num.Bits() - 2)
		CheckSize(0, max(bits, float64(x.den.BitLen()+y.den.BitLen()-2)))
		if (degree+1)*bits > MaxPolyBits {
			// Few polynomials have only coefficients of the largest size.
			bits = zpoly.ProductBits(x.num, y.num, n) / (degree + 1)
		}
	case bits == 0:
		bits = a.CoeffBits(1) + b.CoeffBits(1)
	}
	CheckSize(degree, bits)
	a.ring.CheckProduct(float64(a.Degree()), float64(b.Degree()))
}
