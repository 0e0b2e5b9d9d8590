package bitpoly

import (
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Modulus is the ring GF(2)[x]/(f), for f of degree n ≥ 1. A residue has
// exactly Words words, and a result may overwrite an argument. It is safe for
// concurrent use, and its products allocate nothing.
type Modulus struct {
	Words   int
	TopMask uint64 // the bits in use of a residue's last word

	path  limb.Path
	n     int
	f     Poly
	tail  Poly     // f − xⁿ
	terms []int    // the exponents of a long tail with few terms, or nil
	ratio []uint64 // ⌊x²ⁿ/f⌋ − xⁿ; nil if the tail has degree at most n/2
}

// NewModulus prepares f, at the cost of about two products.
func NewModulus(f Poly) *Modulus {
	n := f.Degree()
	top := Poly{1}.Shift(n)
	m := &Modulus{Words: wordsFor(n), TopMask: ^uint64(0) >> (-n & 63), path: limb.Current(), n: n, f: f, tail: f.Add(top)}
	if 2*m.tail.Degree() > n {
		m.ratio = f.reciprocal(n).Add(top).padded(m.Words)
	}
	for i, word := range m.tail {
		for ; word != 0; word &= word - 1 {
			if m.terms = append(m.terms, 64*i+bits.TrailingZeros64(word)); len(m.terms) > min(len(m.tail)/4, 16) {
				m.terms = nil
				return m
			}
		}
	}
	return m
}

// sparse reports whether reduction takes much less time than a product.
func (m *Modulus) sparse() bool { return m.ratio == nil && (m.terms != nil || 8*len(m.tail) < m.Words) }

// residue returns a new residue, that of a.
func (m *Modulus) residue(a Poly) []uint64 { return a.Rem(m.f).padded(m.Words) }

// Mul sets z = xy. It is much quicker if x and y are the same slice.
func (m *Modulus) Mul(z, x, y []uint64) {
	w := m.Words
	var short [6 * 9]uint64
	work := short[:]
	if 6*w > len(short) {
		s := limb.Borrow()
		defer s.Return()
		work = s.Take(6 * w)
	}
	if &x[0] == &y[0] {
		m.path.CarrylessSquare(work, x[:w])
	} else {
		m.path.Carryless(work, x[:w], y[:w])
	}
	m.Reduce(z, work[:2*w], work[2*w:])
}

// Reduce sets z to the residue of the product c, which it overwrites, with 4·Words of work space.
func (m *Modulus) Reduce(z, c, work []uint64) {
	w := m.Words
	q, carry, t := work[:w], work[w:2*w], work[2*w:2*w+w+len(m.tail)]
	limb.ShiftDown(q, c, m.n)
	if m.ratio == nil {
		// The top folds down twice; the second time it is as short as the tail.
		m.mulTail(t, q)
		limb.Xor(c[:w], c, t)
		q = q[:len(m.tail)]
		limb.ShiftDown(q, t, m.n)
	} else {
		// Barrett's quotient is exact for polynomials.
		m.path.Carryless(work[2*w:], q, m.ratio)
		limb.ShiftDown(carry, work[2*w:4*w], m.n)
		limb.Xor(q, q, carry)
	}
	m.mulTail(t, q)
	limb.Xor(c[:min(len(q)+len(m.tail), w)], c, t)
	copy(z, c[:w])
	z[w-1] &= m.TopMask
}

// mulTail sets the first len(q) + len(tail) words of z to q times the tail.
func (m *Modulus) mulTail(z, q []uint64) {
	if m.terms == nil {
		m.path.Carryless(z, q, m.tail)
		return
	}
	z = z[:len(q)+len(m.tail)]
	clear(z)
	for _, exponent := range m.terms {
		limb.XorShifted(z, q, exponent)
	}
}

// Inv reports whether x is a unit, and if so sets z to its inverse. It allocates nothing once its pool is warm.
func (m *Modulus) Inv(z, x []uint64) bool {
	s := limb.Borrow()
	defer s.Return()
	room := func(a Poly) Poly { return append(s.Take(m.Words + 2)[:0], a...) }
	p, cofactor := pair{room(m.f), room(New(x[:m.Words]))}, [1]pair{{room(nil), room(Poly{1})}}
	if p.descend(0, cofactor[:]); p.a.Degree() > 0 {
		return false
	}
	clear(z[copy(z, cofactor[0].a):m.Words])
	return true
}

// Pow returns aᵉ mod f, for e ≥ 0.
func (m *Modulus) Pow(t *task.Task, a Poly, e *big.Int) Poly {
	z, base := m.residue(Poly{1}), m.residue(a)
	for i := e.BitLen() - 1; i >= 0; i-- {
		t.Check()
		if m.Mul(z, z, z); e.Bit(i) == 1 {
			m.Mul(z, z, base)
		}
	}
	return New(z)
}
