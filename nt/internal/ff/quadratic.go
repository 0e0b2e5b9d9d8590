package ff

// GF(p²) is the field of pairings and of supersingular curves, and has closed formulas. With
// z² = t₀ + t₁z, the conjugate of x₀ + x₁z is (x₀ + t₁x₁) − x₁z. An inverse is the conjugate
// over the norm, and a square root takes two in GF(p).

import (
	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// quadratic is an extension of degree 2.
type quadratic struct {
	*extension
	t0, t1 Elem
}

// wordQuadratic is one whose p fits a word, and which multiplies in registers.
type wordQuadratic struct {
	quadratic
	m limb.Mod
}

func newQuadratic(f *extension, Fp Field) Field {
	q := quadratic{f, f.ring.tail[:f.w], f.ring.tail[f.w:]}
	if m, ok := WordMod(Fp); ok {
		return &wordQuadratic{q, m}
	}
	return &q
}

// Mul is Karatsuba's method.
func (f *quadratic) Mul(z, x, y Elem) {
	Fp, w, s := f.prime, f.w, limb.Borrow()
	t := s.Take(3 * w)
	low, high, middle := t[:w], t[w:2*w], t[2*w:]
	Fp.Add(low, x[:w], x[w:])
	Fp.Add(high, y[:w], y[w:])
	Fp.Mul(middle, low, high)
	Fp.Mul(low, x[:w], y[:w])
	Fp.Mul(high, x[w:], y[w:])
	Fp.Sub(middle, middle, low)
	Fp.Sub(z[w:], middle, high)
	if !IsZero(f.t1) {
		Fp.VecAddMul(z[w:], high, f.t1)
	}
	Fp.Mul(high, high, f.t0)
	Fp.Add(z[:w], low, high)
	s.Return()
}

// conjugate sets z, which is not x, to xᵖ.
func (f *quadratic) conjugate(z, x Elem) {
	Fp, w := f.prime, f.w
	Fp.Mul(z[:w], x[w:], f.t1)
	Fp.Add(z[:w], z[:w], x[:w])
	Fp.Neg(z[w:], x[w:])
}

func (f *quadratic) Norm(z, x Elem) {
	s := limb.Borrow()
	t := s.Take(f.limbs)
	f.conjugate(t, x)
	f.self.Mul(t, t, x)
	copy(z, t[:f.w])
	s.Return()
}

func (f *quadratic) Inv(z, x Elem) {
	s := limb.Borrow()
	defer s.Return()
	conjugate, norm := s.Take(f.limbs), s.Take(f.limbs)
	f.conjugate(conjugate, x)
	f.self.Mul(norm, conjugate, x)
	f.prime.Inv(norm[:f.w], norm[:f.w])
	f.prime.VecScale(z, conjugate, norm[:f.w])
}

// Sqrt rests on r² − Tr(r)·r + N(r) = 0. For r² = x, the norm n of r is ±√N(x), and
// r = (x + n)/Tr(r) with Tr(r)² = Tr(x) + 2n.
func (f *quadratic) Sqrt(z, x Elem) bool {
	Fp, w, s := f.prime, f.w, limb.Borrow()
	defer s.Return()
	root, n, trace, t := s.Copy(x), s.Take(w), s.Take(w), s.Take(w)
	if IsZero(x[w:]) {
		f.sqrtOfPrime(root, x[:w])
		f.setSmaller(z, root)
		return true
	}
	f.Norm(n, x)
	if !Fp.Sqrt(n, n) {
		return false
	}
	// The two values of Tr(x) ± 2n have the product (x − xᵖ)², which is no square in GF(p).
	f.Trace(trace, x)
	for {
		Fp.Add(t, n, n)
		Fp.Add(t, t, trace)
		if Fp.Sqrt(t, t) {
			break
		}
		Fp.Neg(n, n)
	}
	Fp.Inv(t, t)
	Fp.Add(root[:w], root[:w], n)
	Fp.VecScale(root, root, t)
	f.setSmaller(z, root)
	return true
}

// sqrtOfPrime sets z to a root of c in GF(p). That lies in GF(p), or is such a multiple
// of 2z − t₁, whose square is the non-square t₁² + 4t₀.
func (f *quadratic) sqrtOfPrime(z, c Elem) {
	Fp, k := f.prime, Calc{f.prime}
	clear(z)
	if Fp.Sqrt(z[:f.w], c) {
		return
	}
	r := k.Div(c, k.Add(k.Sqr(f.t1), k.Times(4, f.t0)))
	Fp.Sqrt(r, r)
	Fp.Mul(z[:f.w], k.Neg(r), f.t1)
	Fp.Add(z[f.w:], r, r)
}

func (f *wordQuadratic) Add(z, x, y Elem) { z[0], z[1] = f.m.Add(x[0], y[0]), f.m.Add(x[1], y[1]) }
func (f *wordQuadratic) Sub(z, x, y Elem) { z[0], z[1] = f.m.Sub(x[0], y[0]), f.m.Sub(x[1], y[1]) }
func (f *wordQuadratic) Sqr(z, x Elem)    { f.Mul(z, x, x) }

func (f *wordQuadratic) Mul(z, x, y Elem) {
	m := f.m
	high, middle := m.Mul(x[1], y[1]), m.Add(m.Mul(x[0], y[1]), m.Mul(x[1], y[0]))
	z[0], z[1] = m.Add(m.Mul(x[0], y[0]), m.Mul(high, f.t0[0])), m.Add(middle, m.Mul(high, f.t1[0]))
}

func (f *wordQuadratic) VecMul(z, x, y Vec) {
	for i := 0; i < len(z); i += 2 {
		f.Mul(z[i:], x[i:], y[i:])
	}
}
