package lift

// Satoh's algorithm, as in §7 of Birkedal, "Counting Points on Elliptic
// Curves", and extended to p = 2 and 3 by a curve with a₁ = 1.

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/padic"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// An Element of Z_q is its coefficients, over the modulus of the field with
// coefficients in [0, p).
type Element = []*big.Int

// An Approximation is several elements, modulo p^Precision.
type Approximation struct {
	Precision int
	Values    []Element
}

// A Conjugate is the lift Eᵢ of the conjugate of the curve by σⁱ, with the dual
// of Frobenius from it to Eᵢ₋₁.
type Conjugate struct {
	J, A4, A6   Element         // Eᵢ is y² + a₁xy = x³ + a₄x + a₆
	Kernel      []Approximation // the monic kernel polynomial, least term first, after each Newton step
	Alpha, Beta Element         // a₄ and a₆ of Vélu's quotient of Eᵢ by the kernel
	CSquared    Element         // the square of the action on the invariant differential
}

// Stages is the working of Satoh's algorithm. Elements are known modulo
// p^Working, unless they say otherwise.
type Stages struct {
	Working    int
	A1         int64           // 1 for p ≤ 3, and else 0
	Cycle      []Approximation // the n j-invariants, at the start and after each Newton step
	Conjugates []Conjugate
	Product    *big.Int // of all CSquared; the square of the unit root
	Root
}

// Satoh returns the trace of Frobenius, for a curve that Applies accepts. It
// lifts all n conjugates of the curve, with O(np² log p) products in Z_q.
func Satoh(t *task.Task, E *ecff.Curve) (*Stages, error) {
	bar := t.Start("Satoh's algorithm")
	defer bar.Done()
	F, wanted := E.F, tracePrecision(E.F)
	s := &Stages{Working: wanted}
	if E.HasChar(2) {
		s.Working++ // for the square root
	}
	if E.HasChar(2) || E.HasChar(3) {
		s.A1 = 1
	}
	precision := s.Working + 1 // lifting the kernel divides by p
	r := newRing(t, F, precision)
	m := r.digits(precision)
	r.extend(m)
	js, err := r.liftCycle(E.J(), precision, s)
	if err != nil {
		return nil, err
	}
	curves := make([]curve, r.n)
	for i, J := range js {
		curves[i] = r.curveWithJ(s.A1, J, m)
	}

	var kernel []ff.Elem // modulo p
	if r.p > 2 {
		kernel = r.kernelModP(curves[0])
	}
	product := r.constant(1, m)
	for i, C := range curves {
		bar.Set(float64(i+1) / float64(r.n+1))
		before := (i + r.n - 1) % r.n
		var kernels []polynomial
		var ladder []int
		if r.p == 2 {
			kernels, ladder = r.liftTwoTorsion(C, js[before], s.Working)
		} else {
			kernels, ladder = r.liftKernel(C, kernel, s.Working)
			for _, c := range kernel {
				F.Frobenius(c, c, 1)
			}
		}
		image := r.velu(C, kernels[len(kernels)-1], m)
		// The image is Eᵢ₋₁ again, scaled by c: c₄ has weight 4, and c₆ weight 6.
		c4, c6 := r.invariants(curves[before], m)
		imageC4, imageC6 := r.invariants(image, m)
		cSquared := r.mul(r.mul(imageC6, c4, m), r.inverse(r.mul(imageC4, c6, m), m), m)
		product = r.mul(product, cSquared, m)

		show := func(a planes) Element { return r.coefficients(a, s.Working) }
		step := Conjugate{J: show(js[i]), A4: show(C.a4), A6: show(C.a6), Alpha: show(image.a4), Beta: show(image.a6), CSquared: show(cSquared)}
		for k, H := range kernels {
			step.Kernel = append(step.Kernel, r.approximation(H, ladder[k]))
		}
		s.Conjugates = append(s.Conjugates, step)
	}
	s.Product = r.coefficients(product, s.Working)[0]
	root, err := inZp(F, s.Product, s.Working, (*padic.Elem).Sqrt)
	if err != nil {
		return nil, err
	}
	s.Root = newRoot(E, wanted, root)
	return s, nil
}

func (r *ring) approximation(values []planes, e int) Approximation {
	a := Approximation{Precision: e}
	for _, x := range values {
		a.Values = append(a.Values, r.coefficients(x, e))
	}
	return a
}

// doublings returns precisions from 1 to e that double while they can.
func doublings(e int) []int {
	var ladder []int
	for step := 1; step < e; step *= 2 {
		ladder = append(ladder, step)
	}
	return append(ladder, e)
}

// liftCycle solves Φ_p(Jᵢ, Jᵢ₊₁) = 0 with Jᵢ ≡ j^(pⁱ), around the whole cycle
// at once, by Newton's method.
func (r *ring) liftCycle(j ff.Elem, precision int, s *Stages) ([]planes, error) {
	phi, err := r.newModular(r.digits(precision))
	if err != nil {
		return nil, err
	}
	js := make([]planes, r.n)
	for i := range js {
		js[i] = r.fromField(j)
		j = ff.Calc{F: r.F}.Frobenius(j, 1)
	}
	s.Cycle = append(s.Cycle, r.approximation(js, 1))
	a, g := make([]planes, r.n), make([]planes, r.n)
	for _, e := range doublings(precision)[1:] {
		// Row i of the linear system is δᵢ₊₁ = aᵢδᵢ + gᵢ. Once around the cycle,
		// that gives δ₀ = gain·δ₀ + delta.
		m := r.digits(e)
		gain, delta := r.constant(1, m), planes(nil)
		for i, x := range js {
			xs, y := r.powers(x, int(r.p)+1, m), js[(i+1)%r.n]
			inverse := r.inverse(r.sum(m, term{-1, r.evaluate(phi.dy, xs, y, m)}), m)
			a[i] = r.mul(r.evaluate(phi.dx, xs, y, m), inverse, m)
			g[i] = r.mul(r.evaluate(phi.value, xs, y, m), inverse, m)
			gain, delta = r.mul(a[i], gain, m), r.add(r.mul(a[i], delta, m), g[i], m)
		}
		delta = r.mul(delta, r.inverse(r.sub(r.constant(1, 1), gain, m), m), m)
		for i := range js {
			js[i] = r.add(js[i], delta, m)
			delta = r.add(r.mul(a[i], delta, m), g[i], m)
		}
		if s.Cycle[len(s.Cycle)-1].Precision < s.Working {
			s.Cycle = append(s.Cycle, r.approximation(js, min(e, s.Working)))
		}
	}
	return js, nil
}

// A curve is y² + a₁xy = x³ + a₄x + a₆ over Z_q, where a₁ = b₂ is 0 or 1.
type curve struct {
	a1     int64
	a4, a6 planes
}

func (r *ring) curveWithJ(a1 int64, J planes, m int) curve {
	w := r.inverse(r.sub(r.constant(1728, m), J, m), m)
	if a1 == 1 {
		return curve{1, r.sum(m, term{36, w}), w}
	}
	k := r.mul(J, w, m)
	return curve{0, r.sum(m, term{3, k}), r.sum(m, term{2, k})}
}

func (r *ring) invariants(C curve, m int) (c4, c6 planes) {
	one := r.constant(1, 1)
	return r.sum(m, term{C.a1, one}, term{-48, C.a4}), r.sum(m, term{-C.a1, one}, term{72 * C.a1, C.a4}, term{-864, C.a6})
}

// velu returns the quotient of C by the subgroup of order p with the kernel
// polynomial H.
func (r *ring) velu(C curve, H polynomial, m int) curve {
	d := len(H) - 1
	var h [4]planes // the leading coefficients, h₀ = 1
	for i := 1; i <= min(d, 3); i++ {
		h[i] = H[d-i]
	}
	// Newton's identities give the sums of the powers of the roots.
	s1 := r.sum(m, term{-1, h[1]})
	s2 := r.sum(m, term{1, r.mul(s1, s1, m)}, term{-2, h[2]})
	var v, w planes
	if r.p == 2 {
		v = r.sum(m, term{3, s2}, term{1, r.divideByP(s1)}, term{1, C.a4})
		w = r.mul(s1, v, m)
	} else {
		s3 := r.sum(m, term{1, r.mul(s1, r.sub(s2, h[2], m), m)}, term{-3, h[3]})
		v = r.sum(m, term{6, s2}, term{C.a1, s1}, term{int64(2 * d), C.a4})
		w = r.sum(m, term{10, s3}, term{2 * C.a1, s2}, term{6, r.mul(C.a4, s1, m)}, term{int64(4 * d), C.a6})
	}
	return curve{C.a1, r.sum(m, term{1, C.a4}, term{-5, v}), r.sum(m, term{1, C.a6}, term{-C.a1, v}, term{-7, w})}
}
