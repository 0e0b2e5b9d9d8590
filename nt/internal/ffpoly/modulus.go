package ffpoly

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/bitpoly"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Modulus is a polynomial f prepared for arithmetic in F[x]/(f). Its methods
// take polynomials of any degree and return reduced ones. It is safe for
// concurrent use.
type Modulus struct {
	f    Poly
	ring *ff.Quotient
}

// NewModulus prepares f, of degree at least 1, at the cost of about two products.
func NewModulus(f Poly) *Modulus {
	f = f.Monic()
	return &Modulus{f, ff.NewQuotient(f.F, f.C)}
}

// Poly returns f, made monic.
func (m *Modulus) Poly() Poly { return m.f }

// Degree returns the degree of f.
func (m *Modulus) Degree() int { return m.f.Degree() }

func (m *Modulus) newResidue() ff.Vec { return ff.NewVec(m.f.F, m.Degree()) }

// Reduce returns a mod f.
func (m *Modulus) Reduce(a Poly) Poly {
	if len(a.C) < len(m.f.C) {
		return a
	}
	z := m.newResidue()
	m.ring.Reduce(z, slices.Clone(a.C))
	return New(a.F, z)
}

// MulMod returns ab mod f.
func (m *Modulus) MulMod(a, b Poly) Poly {
	z := m.newResidue()
	m.ring.Mul(z, m.Reduce(a).C, m.Reduce(b).C)
	return New(a.F, z)
}

// SqrMod returns a² mod f.
func (m *Modulus) SqrMod(a Poly) Poly {
	a = m.Reduce(a)
	return m.MulMod(a, a)
}

// A Multiplier is a residue prepared for many products, each about half the cost of MulMod.
type Multiplier struct {
	m *Modulus
	b ff.Multiplier
}

// Multiplier prepares b, at less than the cost of one MulMod.
func (m *Modulus) Multiplier(b Poly) Multiplier {
	return Multiplier{m, m.ring.Multiplier(m.Reduce(b).C)}
}

// MulMod returns a times the prepared residue, modulo f.
func (b Multiplier) MulMod(a Poly) Poly {
	z := b.m.newResidue()
	b.b.Mul(z, b.m.Reduce(a).C)
	return New(a.F, z)
}

// InvMod returns 1/a mod f. If there is none, it returns gcd(a, f) and false.
func (m *Modulus) InvMod(a Poly) (Poly, bool) {
	g, _, v := m.f.XGCD(m.Reduce(a))
	if !g.IsOne() {
		return g, false
	}
	return v, true
}

// PowMod returns aᵉ mod f, for e ≥ 0, by a sliding window.
func (m *Modulus) PowMod(t *task.Task, a Poly, e *big.Int) Poly {
	F, bits := a.F, limb.Words(e)
	if e.Sign() == 0 {
		return One(F)
	}
	if overTwo(F) {
		return unpacked(F, bitpoly.NewModulus(m.f.packed()).Pow(t, a.packed(), e))
	}
	a = m.Reduce(a)
	width := min(ff.WindowWidth(e.BitLen()), 4)
	odd := []Poly{a}
	if width > 1 {
		for square := m.Multiplier(m.SqrMod(a)); len(odd) < 1<<(width-1); {
			t.Check()
			odd = append(odd, square.MulMod(odd[len(odd)-1]))
		}
	}
	prepared := make([]*ff.Multiplier, len(odd))
	value, done := ff.Window(bits, e.BitLen()-1, width)
	z := odd[value/2].Padded(m.Degree())
	square := func() {
		t.Check()
		c := ff.Trim(F, z)
		m.ring.Mul(z, c, c)
	}
	for done > 0 {
		done--
		if square(); e.Bit(done) == 0 {
			continue
		}
		top := done
		value, done = ff.Window(bits, top, width)
		for range top - done {
			square()
		}
		if width == 1 {
			m.ring.Mul(z, ff.Trim(F, z), a.C)
			continue
		}
		if prepared[value/2] == nil {
			prepared[value/2] = new(m.ring.Multiplier(odd[value/2].C))
		}
		prepared[value/2].Mul(z, z)
	}
	return New(F, z)
}

// PowX returns xᵉ mod f, for e ≥ 0, at one square for each bit of e beyond those of the degree.
func (m *Modulus) PowX(t *task.Task, e *big.Int) Poly {
	if overTwo(m.f.F) && e.BitLen() > 2 {
		return m.PowMod(t, X(m.f.F), e)
	}
	F, z := m.f.F, m.newResidue()
	bit, start := e.BitLen()-1, 0
	for ; bit >= 0 && 2*start+int(e.Bit(bit)) < m.Degree(); bit-- {
		start = 2*start + int(e.Bit(bit))
	}
	copy(ff.At(F, z, start), F.One())
	for ; bit >= 0; bit-- {
		if t.Check(); e.Bit(bit) == 1 {
			m.ring.SqrShift(z, z)
		} else {
			m.ring.Mul(z, z, z)
		}
	}
	return New(F, z)
}

// Frobenius returns x^q mod f, where q = pᵏ is the order of the field. Where it
// is cheaper, it finds x^p and then doubles k by compositions: if x^(pⁱ) = g and
// x^(pʲ) = h, then x^(pⁱ⁺ʲ) is g(h) once the coefficients of g are raised to pʲ.
func (m *Modulus) Frobenius(t *task.Task) Poly {
	F := m.f.F
	bits := F.Char().BitLen()
	var first Poly // x^p, which the recursion reaches whenever it is needed
	var power func(k int) Poly
	power = func(k int) Poly {
		if k == 1 {
			first = m.PowX(t, F.Char())
			return first
		}
		if k/2*bits <= m.compositionCost() {
			return m.PowX(t, new(big.Int).Exp(F.Char(), big.NewInt(int64(k)), nil))
		}
		h := power(k / 2)
		if h = m.Compose(t, h.conjugate(k/2), h); k%2 == 0 {
			return h
		}
		if bits <= m.compositionCost() {
			return m.PowMod(t, h, F.Char())
		}
		return m.Compose(t, h.conjugate(1), first)
	}
	return power(F.Degree())
}

// conjugate raises each coefficient to the power pᵏ.
func (a Poly) conjugate(k int) Poly {
	z := make(ff.Vec, len(a.C))
	for i := range a.Len() {
		a.F.Frobenius(ff.At(a.F, z, i), a.Coeff(i), k)
	}
	return New(a.F, z)
}
