package lift

import (
	"github.com/hasse-nt/hasse/nt/internal/divpoly"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
)

// A polynomial over Z_q has its least coefficient first.
type polynomial []planes

func (r *ring) polySum(a polynomial, sign int64, b polynomial, m int) polynomial {
	z := make(polynomial, max(len(a), len(b)))
	copy(z, a)
	for i, c := range b {
		z[i] = r.sum(m, term{1, z[i]}, term{sign, c})
	}
	return z
}

func (r *ring) polyMul(a, b polynomial, m int) polynomial {
	z := make(polynomial, len(a)+len(b)-1)
	for i, x := range a {
		for j, y := range b {
			z[i+j] = r.add(z[i+j], r.mul(x, y, m), m)
		}
	}
	return z
}

// polyRem returns a modulo the monic H.
func (r *ring) polyRem(a, H polynomial, m int) polynomial {
	z, d := append(polynomial(nil), a...), len(H)-1
	for ; len(z) > d; z = z[:len(z)-1] {
		top := len(z) - 1
		for i, c := range H[:d] {
			z[top-d+i] = r.sub(z[top-d+i], r.mul(z[top], c, m), m)
		}
	}
	return z
}

func (r *ring) derivative(a polynomial, m int) polynomial {
	z := make(polynomial, len(a)-1)
	for i := range z {
		z[i] = r.sum(m, term{int64(i + 1), a[i+1]})
	}
	return z
}

func (r *ring) polyToField(a polynomial) ffpoly.Poly {
	c := make([]ff.Elem, len(a))
	for i, x := range a {
		c[i] = r.toField(x)
	}
	return ffpoly.FromElems(r.F, c...)
}

// divisionSeeds returns ψ₂², ψ₃ and ψ₄/ψ₂.
func (r *ring) divisionSeeds(C curve, m int) [3]polynomial {
	Zq := divpoly.Ring[planes]{
		One: r.constant(1, 1),
		Mul: func(a, b planes) planes { return r.mul(a, b, m) },
		Sub: func(a, b planes) planes { return r.sub(a, b, m) },
	}
	times := func(a planes, k int64) planes { return r.sum(m, term{k, a}) }
	b8 := Zq.Sub(times(C.a6, C.a1), Zq.Mul(C.a4, C.a4))
	seeds := divpoly.Seeds(Zq, times, r.constant(C.a1, m), times(C.a4, 2), times(C.a6, 4), b8)
	return [3]polynomial{seeds[0], seeds[1], seeds[2]}
}

// kernelModP returns the coefficients of the monic h with ψ_p ≡ c·hᵖ modulo p.
func (r *ring) kernelModP(C curve) []ff.Elem {
	var seeds [3]ffpoly.Poly
	for i, seed := range r.divisionSeeds(C, 1) {
		seeds[i] = r.polyToField(seed)
	}
	p := int(r.p)
	polys := divpoly.Ring[ffpoly.Poly]{One: ffpoly.One(r.F), Mul: ffpoly.Poly.Mul, Sub: ffpoly.Poly.Sub}
	psi := divpoly.New(polys, seeds).F(p).Monic()
	h := make([]ff.Elem, (p+1)/2)
	for i := range h {
		h[i] = ff.Calc{F: r.F}.Frobenius(psi.Coeff(i*p), -1)
	}
	return h
}

// liftKernel lifts h to the factor H of ψ_p whose roots are unramified, by
// Satoh's form of Hensel's lemma: H ← H + (ψH′/ψ′ mod H), where p divides ψ′
// just once. It returns H after each step, with the precisions.
func (r *ring) liftKernel(C curve, h []ff.Elem, precision int) ([]polynomial, []int) {
	H := make(polynomial, len(h))
	for i, c := range h {
		H[i] = r.fromField(c)
	}
	one, ladder, steps := polynomial{r.constant(1, 1)}, doublings(precision), []polynomial{H}
	var inverse polynomial // p/ψ′ modulo H, to the precision of H
	for _, e := range ladder[1:] {
		m := r.digits(e + 1)
		mulMod := func(modulus polynomial) func(a, b polynomial) polynomial {
			return func(a, b polynomial) polynomial { return r.polyRem(r.polyMul(a, b, m), modulus, m) }
		}
		sub := func(a, b polynomial) polynomial { return r.polySum(a, -1, b, m) }
		overP := func(a polynomial) polynomial {
			a = r.polyRem(a, H, m)
			for i, c := range a {
				a[i] = r.divideByP(c)
			}
			return a
		}
		// ψ modulo H² gives both ψ and ψ′ modulo H.
		residues := divpoly.Ring[polynomial]{One: one, Mul: mulMod(r.polyMul(H, H, m)), Sub: sub}
		psi := divpoly.New(residues, r.divisionSeeds(C, m)).F(int(r.p))
		value, slope, mul := overP(psi), overP(r.derivative(psi, m)), mulMod(H)
		if inverse == nil {
			rough, _ := ffpoly.NewModulus(r.polyToField(H)).InvMod(r.polyToField(slope))
			for i := range len(H) - 1 {
				inverse = append(inverse, r.fromField(rough.Coeff(i)))
			}
		} else {
			inverse = r.polySum(inverse, 1, mul(inverse, sub(one, mul(inverse, slope))), m)
		}
		H = r.polySum(H, 1, mul(mul(value, inverse), r.derivative(H, m)), m)
		steps = append(steps, H)
	}
	return steps, ladder
}

// liftTwoTorsion is liftKernel for p = 2. The point of order 2 has x = 2z with
// 8z³ + z² + 2a₄z + a₆ = 0. Two roots agree modulo 2; the one that leads to the
// curve with invariant target is 1/target modulo 4.
func (r *ring) liftTwoTorsion(C curve, target planes, precision int) (steps []polynomial, ladder []int) {
	m := r.digits(precision + 1)
	z := r.inverse(target, m)
	for e := 2; ; e = 2*e - 1 {
		steps = append(steps, polynomial{r.sum(m, term{-2, z}), r.constant(1, 1)})
		if ladder = append(ladder, min(e, precision)); e >= precision {
			return steps, ladder
		}
		zz := r.mul(z, z, m)
		value := r.add(r.mul(r.sum(m, term{8, zz}, term{1, z}, term{2, C.a4}), z, m), C.a6, m)
		halfSlope := r.sum(m, term{12, zz}, term{1, z}, term{1, C.a4})
		z = r.sub(z, r.mul(r.divideByP(value), r.inverse(halfSlope, m), m), m)
	}
}
