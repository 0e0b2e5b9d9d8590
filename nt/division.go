package nt

import (
	"fmt"

	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/mpoly"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// The generic ψₙ has about n⁴/48 terms, φₙ four times and ωₙ nine times as many.
const (
	maxGenericPsi = 40
	maxGenericMap = 24
)

func genericDivision(index Number, limit int, compute func(*task.Task, int) mpoly.Poly, opts []Option) (f MultiPoly, err error) {
	defer task.Catch(&err)
	n := mustSmall(index, "n")
	if n < -limit || n > limit {
		return f, fmt.Errorf("n = %d is too large for a polynomial in x, y, A and B: the limit is %d, but a given curve's goes much further", n, limit)
	}
	return MultiPoly{p: compute(newSettings(opts).task, n)}, nil
}

// DivisionPolynomial returns ψₙ of y² = x³ + Ax + B in Z[x, y, A, B], with y²
// replaced, for |n| ≤ 40. It vanishes at the affine points of order dividing n,
// and nP = (φₙ/ψₙ², ωₙ/ψₙ³). The doubling recurrences reach it in O(log n) products.
//
// On a given curve ψₙ is [Curve.DivisionPsi]. For even n, [Curve.DivisionPolynomial]
// has the further factor ψ₂.
func DivisionPolynomial(n Number, opts ...Option) (MultiPoly, error) {
	return genericDivision(n, maxGenericPsi, ec.GenericPsi, opts)
}

// DivisionPhi returns φₙ = xψₙ² − ψₙ₊₁ψₙ₋₁ in Z[x, y, A, B], for |n| ≤ 24.
func DivisionPhi(n Number, opts ...Option) (MultiPoly, error) {
	return genericDivision(n, maxGenericMap, ec.GenericPhi, opts)
}

// DivisionOmega returns ωₙ = (ψₙ₊₂ψₙ₋₁² − ψₙ₋₂ψₙ₊₁²)/4y in Z[x, y, A, B], for |n| ≤ 24.
func DivisionOmega(n Number, opts ...Option) (MultiPoly, error) {
	return genericDivision(n, maxGenericMap, ec.GenericOmega, opts)
}

// division returns n and a calculator for a polynomial of degree about halves·n²/2,
// unless that is past the limits.
func (E *Curve) division(index Number, halves int, opts []Option) (d *ec.Division, n int) {
	n = mustSmall(index, "n")
	degree := float64(halves) * float64(n) * float64(n) / 2
	bits := E.c.A4.Constant().CoeffBits(1)
	if E.c.Ring.Properties().Bits == 0 {
		// Each degree adds about the size of a root, and aᵢ has the weight i/2.
		perDegree := 1.0
		for i, weight := range []float64{0.5, 1, 1.5, 2, 3} {
			perDegree = max(perDegree, 1+E.c.A()[i].Constant().CoeffBits(1)/weight)
		}
		bits = degree * perDegree
	}
	ring.CheckSize(degree, bits)
	E.c.Ring.CheckProduct(degree/2, degree/2)
	return E.c.Division(newSettings(opts).task), n
}

// DivisionPolynomial returns the polynomial whose roots are the x-coordinates of
// the affine points of E[n]. As in Sage and PARI, it is ψₙ for odd n and ψₙψ₂ for
// even n. It costs a few products of its own size, and is limited to about 500 MB.
func (E *Curve) DivisionPolynomial(n Number, opts ...Option) (f Poly, err error) {
	defer task.Catch(&err)
	d, k := E.division(n, 1, opts)
	return Poly{p: d.Torsion(k)}, nil
}

// DivisionPsi returns ψₙ in x and y, where ψ₂ = 2y + a₁x + a₃.
func (E *Curve) DivisionPsi(n Number, opts ...Option) (f MultiPoly, err error) {
	defer task.Catch(&err)
	d, k := E.division(n, 1, opts)
	return linearInY(d.Psi(k)), nil
}

// DivisionPhi returns φₙ, the numerator of x(nP) = φₙ/ψₙ².
func (E *Curve) DivisionPhi(n Number, opts ...Option) (f Poly, err error) {
	defer task.Catch(&err)
	d, k := E.division(n, 2, opts)
	return Poly{p: d.Phi(k)}, nil
}

// DivisionOmega returns ωₙ in x and y, the numerator of y(nP) = ωₙ/ψₙ³, in every
// characteristic.
func (E *Curve) DivisionOmega(n Number, opts ...Option) (f MultiPoly, err error) {
	defer task.Catch(&err)
	d, k := E.division(n, 3, opts)
	return linearInY(d.Omega(k)), nil
}
