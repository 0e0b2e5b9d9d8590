package lift

import (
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
	times := func(k int64, a planes) planes { return r.sum(m, term{k, a}) }
	b2, b4, b6 := r.constant(C.a1, m), times(2, C.a4), times(4, C.a6)
	b8 := r.sum(m, term{C.a1, C.a6}, term{-1, r.mul(C.a4, C.a4, m)})
	return [3]polynomial{
		{b6, times(2, b4), b2, r.constant(4, m)},
		{b8, times(3, b6), times(3, b4), b2, r.constant(3, m)},
		{
			r.sub(r.mul(b4, b8, m), r.mul(b6, b6, m), m), r.sub(times(C.a1, b8), r.mul(b4, b6, m), m),
			times(10, b8), times(10, b6), times(5, b4), b2, r.constant(2, m),
		},
	}
}

// divisionPolynomial returns ψ_n, for odd n, in any ring that holds the seeds.
func divisionPolynomial[T any](n int, one T, seeds [3]T, mul, sub func(a, b T) T) T {
	known := map[int]T{1: one, 2: one, 3: seeds[1], 4: seeds[2]} // ψ_k, or ψ_k/ψ₂ for even k
	fourth := mul(seeds[0], seeds[0])
	var psi func(int) T
	psi = func(n int) T {
		if value, ok := known[n]; ok {
			return value
		}
		k := n / 2
		square := func(i int) T { return mul(psi(i), psi(i)) }
		if n%2 == 0 {
			known[n] = mul(psi(k), sub(mul(psi(k+2), square(k-1)), mul(psi(k-2), square(k+1))))
			return known[n]
		}
		sides := [2]T{mul(mul(psi(k+2), psi(k)), square(k)), mul(mul(psi(k-1), psi(k+1)), square(k+1))}
		sides[k%2] = mul(sides[k%2], fourth)
		known[n] = sub(sides[0], sides[1])
		return known[n]
	}
	return psi(n)
}

// kernelModP returns the coefficients of the monic h with ψ_p ≡ c·hᵖ modulo p.
func (r *ring) kernelModP(C curve) []ff.Elem {
	var seeds [3]ffpoly.Poly
	for i, seed := range r.divisionSeeds(C, 1) {
		seeds[i] = r.polyToField(seed)
	}
	p := int(r.p)
	psi := divisionPolynomial(p, ffpoly.One(r.F), seeds, ffpoly.Poly.Mul, ffpoly.Poly.Sub).Monic()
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
		psi := divisionPolynomial(int(r.p), one, r.divisionSeeds(C, m), mulMod(r.polyMul(H, H, m)), sub)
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
