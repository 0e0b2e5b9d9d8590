package ring

import (
	"math"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/expr"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Limits on a polynomial or series that a few characters of input can ask for.
const (
	MaxDegree   = 1 << 24
	MaxPolyBits = 1 << 32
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
	if !a.ring.IsRational() {
		largest := 0.0
		for _, c := range a.Coeffs() {
			largest = max(largest, c.Size())
		}
		return (largest + math.Log2(float64(max(a.Degree(), 0)+1))) * e
	}
	num, den := a.Fraction()
	length := new(big.Int)
	for _, c := range num {
		length.Add(length, new(big.Int).Abs(c))
	}
	return math.Max(0, integer.Log2(length)+integer.Log2(den)) * e
}

// CheckProduct refuses long factors over a ring that multiplies them term by term,
// as an inexact one does so that each coefficient keeps its own precision.
func (r *Ring) CheckProduct(degree, otherDegree float64) {
	const limit = 1 << 24
	_, fast := r.kind.(PolyMultiplier)
	if !fast && !r.IsFiniteField() && !r.IsRational() && degree*otherDegree > limit {
		panic(task.Faultf("the product over %s is too large: the limit is %d products of terms", r.Abridged(), limit))
	}
}

func (a Poly) checked() Poly {
	CheckSize(float64(a.Degree()), a.CoeffBits(1))
	return a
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
	bits := a.CoeffBits(1)
	if a.ring.properties.Bits == 0 {
		bits += b.CoeffBits(1)
	}
	CheckSize(float64(a.Degree()+b.Degree()), bits)
	a.ring.CheckProduct(float64(a.Degree()), float64(b.Degree()))
	return a.Mul(b)
}
