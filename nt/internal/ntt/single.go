package ntt

import "github.com/hasse-nt/hasse/nt/internal/limb"

// SingleBits bounds the coefficients of a product by a Single.
const SingleBits = primeBits - 1

// A Single transforms modulo one prime, for polynomials whose coefficients are
// so small that sums of products stay in [0, 2^SingleBits). The caller keeps
// the spectra, and so can use one in many products.
type Single struct {
	q           *prime
	roots       *roots
	shape       shape
	scale, zero factor
}

// NewSingle prepares products of at most n coefficients or, if cyclic, products
// modulo x^Size − 1 with Size ≥ n.
func NewSingle(n int, cyclic bool) *Single {
	q, sh := firstPrimes(limb.Current(), 1)[0], shapeFor(n)
	if cyclic {
		sh = whole(sh.size)
	}
	m := q.mod
	scale := m.Mul(m.Pow(m.To(2), productShift[q.path]), m.Inv(m.To(uint64(sh.size))))
	return &Single{q, q.roots(sh.size), sh, q.factor(scale), q.factor(0)}
}

// Size returns the length of a spectrum.
func (s *Single) Size() int { return s.shape.size }

// Forward sets z to the spectrum of x, which is not empty and may start at z.
func (s *Single) Forward(z, x []uint64) {
	s.q.forward(s.roots, z[:s.shape.size], 0, copy(z, x), s.shape.leaves)
}

// Mul sets the spectrum z to xy or, if add, to z + xy. The factors come from
// Forward, and z goes to Inverse.
func (s *Single) Mul(z, x, y []uint64, add bool) {
	if add {
		s.q.addMul(z[:s.shape.leaves], x, y)
	} else {
		s.q.mul(z[:s.shape.leaves], x, y)
	}
}

// Inverse sets c to the coefficients of the product z from the given one on. It
// destroys z.
func (s *Single) Inverse(c, z []uint64, from int) {
	q := s.q
	q.inverse(s.roots, z[:s.shape.size], 0, s.shape.leaves, true)
	part := z[from&^(limb.Lanes-1) : (from+len(c)+limb.Lanes-1)&^(limb.Lanes-1)]
	q.linear(part, part, part, s.scale, s.zero)
	p := q.p
	for i, x := range z[from:][:len(c)] {
		c[i] = min(x, x-p)
	}
}
