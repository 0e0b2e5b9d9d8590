package ffpoly

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// InvSeries returns 1/a mod xⁿ, for a(0) ≠ 0, by Newton's iteration.
func (a Poly) InvSeries(n int) Poly {
	if n <= 1 {
		c := ff.New(a.F)
		a.F.Inv(c, a.Coeff(0))
		return New(a.F, c).Trunc(n)
	}
	z := a.InvSeries((n + 1) / 2)
	return z.Sub(z.MulTrunc(a.MulTrunc(z, n).Sub(One(a.F)), n))
}

// DivRem returns the quotient and remainder of a by b. It panics with
// [ff.ErrDivisionByZero] if b is 0.
func (a Poly) DivRem(b Poly) (q, r Poly) {
	n := max(a.Len()-b.Degree(), 0)
	q = a.Reverse(a.Len()).MulTrunc(b.Reverse(b.Len()).InvSeries(n), n).Reverse(n)
	return q, a.Sub(q.Mul(b))
}

// Div returns the quotient of a by b.
func (a Poly) Div(b Poly) Poly { q, _ := a.DivRem(b); return q }

// Rem returns the remainder of a by b.
func (a Poly) Rem(b Poly) Poly { _, r := a.DivRem(b); return r }

// GCD returns the monic greatest common divisor, or 0 if a = b = 0.
func (a Poly) GCD(b Poly) Poly {
	for !b.IsZero() {
		a, b = b, a.Rem(b)
	}
	return a.Monic()
}

// XGCD returns g = a.GCD(b) and the u and v of least degree with ua + vb = g.
func (a Poly) XGCD(b Poly) (g, u, v Poly) {
	u, v, s, t := One(a.F), Zero(a.F), Zero(a.F), One(a.F)
	for !b.IsZero() {
		q, r := a.DivRem(b)
		a, b, u, v, s, t = b, r, s, t, u.Sub(q.Mul(s)), v.Sub(q.Mul(t))
	}
	if a.IsZero() {
		return a, a, a
	}
	c := ff.New(a.F)
	a.F.Inv(c, a.Lead())
	return a.Scale(c), u.Scale(c), v.Scale(c)
}

// A Modulus is a polynomial f prepared for arithmetic in F[x]/(f). Its methods
// take polynomials of any degree and return reduced ones. It is safe for
// concurrent use.
type Modulus struct{ f Poly }

// NewModulus prepares f, of degree at least 1.
func NewModulus(f Poly) *Modulus { return &Modulus{f.Monic()} }

// Poly returns f, made monic.
func (m *Modulus) Poly() Poly { return m.f }

// Degree returns the degree of f.
func (m *Modulus) Degree() int { return m.f.Degree() }

// Reduce returns a mod f.
func (m *Modulus) Reduce(a Poly) Poly { return a.Rem(m.f) }

// MulMod returns ab mod f.
func (m *Modulus) MulMod(a, b Poly) Poly { return m.Reduce(a.Mul(b)) }

// SqrMod returns a² mod f.
func (m *Modulus) SqrMod(a Poly) Poly { return m.MulMod(a, a) }

// InvMod returns 1/a mod f. If there is none, it returns gcd(a, f) and false.
func (m *Modulus) InvMod(a Poly) (Poly, bool) {
	g, u, _ := m.Reduce(a).XGCD(m.f)
	if !g.IsOne() {
		return g, false
	}
	return u, true
}

// PowMod returns aᵉ mod f, for e ≥ 0.
func (m *Modulus) PowMod(t *task.Task, a Poly, e *big.Int) Poly {
	z := One(a.F)
	for i := e.BitLen() - 1; i >= 0; i-- {
		t.Check()
		if z = m.SqrMod(z); e.Bit(i) == 1 {
			z = m.MulMod(z, a)
		}
	}
	return z
}

// PowX returns xᵉ mod f, for e ≥ 0.
func (m *Modulus) PowX(t *task.Task, e *big.Int) Poly { return m.PowMod(t, X(m.f.F), e) }

// Frobenius returns x^q mod f, where q is the order of the field.
func (m *Modulus) Frobenius(t *task.Task) Poly { return m.PowX(t, m.f.F.Order()) }

// A Composer holds the powers of g modulo f that Brent and Kung's composition needs.
type Composer struct {
	m *Modulus
	g Poly
}

// Composer prepares for about uses compositions with the inner polynomial g.
func (m *Modulus) Composer(t *task.Task, g Poly, uses int) *Composer { return &Composer{m, g} }

// Compose returns a(g) mod f.
func (c *Composer) Compose(t *task.Task, a Poly) Poly {
	z := Zero(a.F)
	for i := a.Degree(); i >= 0; i-- {
		t.Check()
		z = c.m.MulMod(z, c.g).Add(New(a.F, a.Coeff(i)))
	}
	return z
}

// Compose returns a(g) mod f.
func (m *Modulus) Compose(t *task.Task, a, g Poly) Poly { return m.Composer(t, g, 1).Compose(t, a) }

// Roots returns the distinct roots in the field of a ≠ 0, in the order of [ff.Cmp].
func (a Poly) Roots(t *task.Task) []ff.Elem {
	if a.Degree() < 1 {
		return nil
	}
	return a.GCD(NewModulus(a).Frobenius(t).Sub(X(a.F))).SplitRoots(t)
}

// SplitRoots is Roots for a product of distinct linear factors.
func (a Poly) SplitRoots(t *task.Task) []ff.Elem {
	F := a.F
	if a.Degree() < 1 {
		return nil
	}
	if a.Degree() == 1 {
		return []ff.Elem{a.Monic().Neg().Coeff(0)}
	}
	for m, r := NewModulus(a), task.Rand(1); ; {
		h := Random(F, a.Degree(), r)
		if F.Char().Bit(0) == 1 {
			h = m.PowMod(t, h, new(big.Int).Rsh(F.Order(), 1)).Sub(One(F))
		} else {
			for s, i := h, 1; i < F.Degree(); i++ {
				h = m.SqrMod(h).Add(s)
			}
		}
		if g := a.GCD(h); g.Degree() > 0 && g.Degree() < a.Degree() {
			roots := append(g.SplitRoots(t), a.Div(g).SplitRoots(t)...)
			slices.SortFunc(roots, func(x, y ff.Elem) int { return ff.Cmp(F, x, y) })
			return roots
		}
	}
}

// IsIrreducible reports whether a is irreducible; constants are not.
func (a Poly) IsIrreducible(t *task.Task) bool {
	if a.Degree() < 1 {
		return false
	}
	m, h := NewModulus(a), X(a.F)
	for range a.Degree() / 2 {
		if h = m.PowMod(t, h, a.F.Order()); !a.GCD(h.Sub(X(a.F))).IsOne() {
			return false
		}
	}
	return true
}

// DefaultModulus returns the default modulus of degree n over the prime field Fp.
func DefaultModulus(t *task.Task, Fp ff.Field, n int) Poly {
	for r := task.Rand(2); ; {
		if f := Random(Fp, n, r).Add(One(Fp).Shift(n)); f.IsIrreducible(t) {
			return f
		}
	}
}

// NewField returns GF(pⁿ) with the default modulus, for a prime p and n ≥ 1.
func NewField(t *task.Task, p *big.Int, n int) ff.Field {
	Fp := ff.NewPrime(p)
	if n == 1 {
		return Fp
	}
	return ff.NewExtension(Fp, DefaultModulus(t, Fp, n).C)
}
