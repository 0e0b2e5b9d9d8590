package padic

// This file computes in Z_q/(pᵏ), with no account of precision. A residue is a
// polynomial in the generator. Most are constants, which get the short cuts.

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

var (
	zero = new(big.Int)
	two  = big.NewInt(2)
	unit = zpoly.FromInts(1)
)

// A constant holds a polynomial of degree 0, and its digits if they are few, in one allocation.
type constant struct {
	list  [1]*big.Int
	value big.Int
	words [2]big.Word
}

func (c *constant) zero() *big.Int { return c.value.SetBits(c.words[:0]) }

func (c *constant) poly() zpoly.Poly {
	c.list[0] = &c.value
	return zpoly.New(c.list[:]...)
}

// mod reduces each coefficient of a.
func (m *power) mod(a zpoly.Poly) zpoly.Poly {
	switch {
	case len(a) != 1:
		return a.Mod(m.Int)
	case a[0].Sign() > 0 && a[0].Cmp(m.Int) < 0:
		return a
	}
	c := new(constant)
	m.reduce(c.zero(), a[0])
	return c.poly()
}

// mulAdd returns ab + c modulo m.
func (r *Ring) mulAdd(a, b, c zpoly.Poly, m *power) zpoly.Poly {
	task.Poll()
	if max(len(a), len(b), len(c)) <= 1 {
		z := new(constant)
		m.mulAdd(z.zero(), a.Coeff(0), b.Coeff(0), c.Coeff(0))
		return z.poly()
	}
	_, rest := a.Mul(b).Add(c).DivRemMod(r.Modulus, m.Int)
	return rest
}

func (r *Ring) mul(a, b zpoly.Poly, m *power) zpoly.Poly { return r.mulAdd(a, b, nil, m) }

// pow returns aᵉ modulo m, for e ≥ 1.
func (r *Ring) pow(a zpoly.Poly, e *big.Int, m *power) zpoly.Poly {
	z := m.mod(a)
	if len(z) == 1 {
		c := new(constant)
		m.exp(c.zero(), z[0], e)
		return c.poly()
	}
	for i, base := e.BitLen()-2, z; i >= 0; i-- {
		if z = r.mul(z, z, m); e.Bit(i) == 1 {
			z = r.mul(z, base, m)
		}
	}
	return z
}

// constants returns f as a list of residues.
func constants(f zpoly.Poly) []zpoly.Poly {
	list := make([]zpoly.Poly, len(f))
	for i, c := range f {
		list[i] = zpoly.New(c)
	}
	return list
}

// eval returns f(x) modulo m.
func (r *Ring) eval(f []zpoly.Poly, x zpoly.Poly, m *power) (z zpoly.Poly) {
	for _, c := range slices.Backward(f) {
		z = r.mulAdd(z, x, c, m)
	}
	return z
}

// newton improves x, which is right modulo p, to n digits. Given x to k digits,
// step returns it modulo any m that divides p²ᵏ.
func (r *Ring) newton(x zpoly.Poly, n int, step func(x zpoly.Poly, m *power) zpoly.Poly) zpoly.Poly {
	if n <= 1 {
		return x
	}
	return step(r.newton(x, (n+1)/2, step), r.power(n))
}

// gcdInverseBits is the length up to which Euclid's algorithm inverts faster than Newton's method.
const gcdInverseBits = 256

// inverse returns 1/a to n digits, for a unit a.
func (r *Ring) inverse(a zpoly.Poly, n int) zpoly.Poly {
	m := r.power(n)
	switch a = m.mod(a); {
	case len(a) == 1:
		c := new(constant)
		r.invert(c.zero(), a[0], n)
		return c.poly()
	case n == 1:
		z := r.residue(a)
		r.Residue.Inv(z, z)
		return r.lift(z)
	}
	return r.betterInverse(a, r.inverse(a, (n+1)/2), m)
}

// betterInverse doubles the digits of x ≈ 1/a: it returns x + x(1 − ax).
func (r *Ring) betterInverse(a, x zpoly.Poly, m *power) zpoly.Poly {
	return r.mulAdd(x, r.mulAdd(a, x.Neg(), unit, m), x, m)
}

// root lifts start, a simple root of f modulo p, to n digits. The inverse of the
// slope needs half the digits of the root, and is improved along with it.
func (r *Ring) root(f []zpoly.Poly, start ff.Elem, n int) zpoly.Poly {
	if r.Degree() == 1 {
		c := make([]*big.Int, len(f))
		for i := range c {
			c[i] = f[i].Coeff(0)
		}
		return zpoly.New(r.LiftRoot(c, r.lift(start).Coeff(0), n))
	}
	derivative := make([]zpoly.Poly, len(f)-1)
	for i := range derivative {
		derivative[i] = f[i+1].Scale(big.NewInt(int64(i + 1)))
	}
	x, known := r.lift(start), r.power(1)
	inverse := r.inverse(r.eval(derivative, x, known), 1)
	return r.newton(x, n, func(x zpoly.Poly, m *power) zpoly.Poly {
		inverse = r.betterInverse(r.eval(derivative, x, known), inverse, known)
		known = m
		return r.mulAdd(r.eval(f, x, m), inverse.Neg(), x, m)
	})
}

// unitRoot returns the e-th root of the unit a that lifts start, to n digits, for e ≥ 2 prime to p.
// Newton's method for y = 1/root needs no division: it takes y to y + y(1 − ayᵉ)/e.
func (r *Ring) unitRoot(a zpoly.Poly, e *big.Int, start ff.Elem, n int) zpoly.Poly {
	if w, ok := r.words(n); ok && e.IsUint64() {
		return wordPoly(w.root(a[0].Uint64(), e.Uint64(), r.lift(start)[0].Uint64()))
	}
	if r.Degree() == 1 {
		return zpoly.New(r.hensel(r.lift(start)[0], binomial(e), a, n))
	}
	below := new(big.Int).Sub(e, unit[0])
	h := (n + 1) / 2
	share, half, top := r.inverse(zpoly.New(e), h), r.power(h), r.power(n)
	low := half.mod(a)
	y := r.newton(r.inverse(r.lift(start), 1), h, func(y zpoly.Poly, m *power) zpoly.Poly {
		defect := r.mulAdd(m.mod(low).Neg(), r.pow(y, e, m), unit, m)
		return r.mulAdd(r.mul(y, m.mod(share), m), defect, y, m)
	})
	// The last step is taken on the root x itself, and the inverse of its slope is yᵉ⁻¹/e.
	slope := r.pow(y, below, half)
	x := r.mul(low, slope, half)
	return r.mulAdd(a.Sub(r.pow(x, e, top)), r.mul(slope, share, half), x, top)
}

// valuation returns that of a, which is integer.Infinite for 0.
func (r *Ring) valuation(a zpoly.Poly) int {
	v := integer.Infinite
	for _, c := range a {
		v = min(v, integer.Valuation(c, r.P))
		if v == 0 {
			break
		}
	}
	return v
}
