package ff

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/ntt"
)

// NewPrime returns GF(p). The caller has checked that p is prime.
func NewPrime(p *big.Int) Field {
	p = new(big.Int).Set(p)
	switch {
	case p.Bit(0) == 0:
		return newTwo()
	case p.IsUint64():
		return newWord(p)
	}
	return newMulti(p)
}

// An oddPrime is a prime field of odd order.
type oddPrime interface {
	Field
	schoolbook(z, x, y Vec) // z is no longer than the product, nor y than x
	polynomials() *products
}

// products multiplies polynomials over an odd prime field, by the best method for their lengths.
type products struct {
	field oddPrime
	ring  *ntt.Ring
	thresholds
}

func (m *products) initProducts(F oddPrime) {
	m.field, m.thresholds = F, thresholdsFor(limb.Current(), F.Char().BitLen())
	m.ring = ntt.NewRing(F.Char())
}

func (m *products) polynomials() *products { return m }

// trimProduct clears the part of z past the product, and returns the rest with
// the parts of the factors that reach it, the longer first.
func trimProduct(z, x, y Vec, limbs int) (_, _, _ Vec) {
	x, y = x[:min(len(x), len(z))], y[:min(len(y), len(z))]
	if len(x) < len(y) {
		x, y = y, x
	}
	n := min(len(x)+len(y)-limbs, len(z))
	if len(y) == 0 {
		n = 0
	}
	clear(z[n:])
	return z[:n], x, y
}

func (m *products) PolyMul(z, x, y Vec) {
	w := m.field.Limbs()
	switch z, x, y = trimProduct(z, x, y, w); {
	case len(z) == 0:
	case len(y) >= m.transform*w:
		m.ring.Mul(z, x, y)
	case len(y) >= m.karatsuba*w && len(z) > len(x):
		m.karatsubaProduct(z, x, y)
	default:
		m.field.schoolbook(z, x, y)
	}
}

// karatsubaProduct does one step of Karatsuba's method.
func (m *products) karatsubaProduct(z, x, y Vec) {
	F, w, s := m.field, m.field.Limbs(), limb.Borrow()
	defer s.Return()
	h := (len(x)/w + 1) / 2 * w
	whole := s.Take(len(x) + len(y))
	if len(y) <= h {
		upper := s.Take(len(whole) - h)
		m.PolyMul(whole, x[:h], y)
		m.PolyMul(upper, x[h:], y)
		F.VecAdd(whole[h:], whole[h:], upper)
		copy(z, whole)
		return
	}
	a, b, middle := s.Copy(x[:h]), s.Copy(y[:h]), s.Take(2*h)
	F.VecAdd(a[:len(x)-h], a[:len(x)-h], x[h:])
	F.VecAdd(b[:len(y)-h], b[:len(y)-h], y[h:])
	low, high := whole[:2*h], whole[2*h:]
	m.PolyMul(middle, a, b)
	m.PolyMul(low, x[:h], y[:h])
	m.PolyMul(high, x[h:], y[h:])
	F.VecSub(middle, middle, low)
	F.VecSub(middle[:len(high)], middle[:len(high)], high)
	F.VecAdd(whole[h:3*h], whole[h:3*h], middle)
	copy(z, whole)
}
