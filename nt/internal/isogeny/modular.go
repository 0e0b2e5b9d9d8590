package isogeny

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/funcfield"
	"github.com/hasse-nt/hasse/nt/internal/modpoly"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// minModularDegree is the least prime at which ψ_ℓ, of degree (ℓ² − 1)/2, costs
// more to factor than Φ_ℓ does to use.
const minModularDegree = 11

// modularKernels finds the kernels from the roots of Φ_l(j, Y), by Elkies's
// formulas as in Schoof, Counting points on elliptic curves over finite fields,
// §7. It reports false where they would divide by zero: in small characteristic,
// at j = 0 or 1728, and at a repeated root.
func modularKernels(t *task.Task, E *ec.Curve, l int) ([]ring.Poly, bool) {
	K, j, level := E.Ring, E.J(), int64(l)
	if l < minModularDegree || K.IsFinite() && K.Char().Cmp(big.NewInt(level+2)) <= 0 {
		return nil, false
	}
	var atJ [3][]ring.Elem // Φ and its derivatives in X, at X = j
	for _, row := range task.Must(modpoly.Classical(t, l)).Rows {
		t.Check()
		f := K.PolyFromZ(zpoly.New(row...))
		for i := range atJ {
			atJ[i], f = append(atJ[i], f.Eval(j)), f.Derivative()
		}
	}
	phi, phiX, phiXX := K.Poly(atJ[0]...), K.Poly(atJ[1]...), K.Poly(atJ[2]...)
	change := E.ToShort()
	short := change.Curve(E)
	e4, e6 := short.A4.MulInt(-48), short.A6.MulInt(864)
	var kernels []ring.Poly
	for _, k := range phi.Roots(t) {
		dx, dy, shifted := phiX.Eval(k), phi.Derivative().Eval(k), k.AddInt(-1728)
		if e4.Mul(e6).Mul(dx).Mul(dy).Mul(k).Mul(shifted).IsZero() {
			return nil, false
		}
		// The derivatives of j(τ) and j(ℓτ), and the Eisenstein series at ℓτ.
		dj := j.Mul(e6).Div(e4).Neg()
		dk := dj.Mul(dx).Div(dy).Neg()
		ratio := dk.Div(k).DivInt(-level)
		f4 := ratio.Sqr().Mul(k).Div(shifted)
		f6 := f4.Mul(ratio)
		curvature := dj.Sqr().Mul(phiXX.Eval(k)).Add(dj.Mul(dk).Mul(phiX.Derivative().Eval(k)).MulInt(2)).
			Add(dk.Sqr().Mul(phi.Derivative().Derivative().Eval(k))).Div(dj.Mul(dx))
		rootSum := curvature.DivInt(-2).Add(e4.Sqr().Div(e6).Sub(f4.Sqr().Div(f6).MulInt(level)).DivInt(4)).
			Add(e6.Div(e4).Sub(ratio.MulInt(level)).DivInt(3)).MulInt(level)
		scale := K.Int(level).Sqr()
		kernel := kernelFromImage(short, f4.Mul(scale.Sqr()).DivInt(-48), f6.Mul(scale.Pow(3)).DivInt(864), rootSum, l)
		kernels = append(kernels, kernel.Compose(K.Poly(change.R.Neg(), K.One())))
	}
	return kernels, true
}

// kernelFromImage returns the kernel polynomial of the normalised isogeny of odd
// degree l from E onto y² = x³ + ax + b, given the sum of x over its kernel.
// The map x + Σ hₖ/xᵏ solves a differential equation, which gives the hₖ in turn,
// and each is linear in the next power sum of the kernel.
func kernelFromImage(E *ec.Curve, a, b, rootSum ring.Elem, l int) ring.Poly {
	K, A, B := E.Ring, E.A4, E.A6
	h := []ring.Elem{K.Zero(), A.Sub(a).DivInt(5), B.Sub(b).DivInt(7)}
	sums := []ring.Elem{K.Int(int64(l - 1)), rootSum}
	for k := int64(1); k < int64(l/2); k++ {
		if k > 2 {
			square := K.Zero()
			for i := int64(1); i <= k-2; i++ {
				square = square.Add(h[i].Mul(h[k-1-i]))
			}
			h = append(h, square.MulInt(3).DivInt(k-2).Sub(A.Mul(h[k-2]).MulInt(2*k-3)).Sub(B.Mul(h[k-3]).MulInt(2*k-6)).DivInt(2*k+3))
		}
		next := h[k].Sub(A.Mul(sums[k-1]).MulInt(2*k - 1))
		if k > 1 {
			next = next.Sub(B.Mul(sums[k-2]).MulInt(2*k - 2))
		}
		sums = append(sums, next.DivInt(2*k+1))
	}
	for i := range sums {
		sums[i] = sums[i].DivInt(2) // the kernel polynomial has one of each pair ±Q
	}
	return funcfield.FromPowerSums(K, sums[1:])
}
