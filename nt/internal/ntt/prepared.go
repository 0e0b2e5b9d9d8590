package ntt

import "github.com/hasse-nt/hasse/nt/internal/limb"

// A Prepared is a natural number with its transforms, so that a product with it takes two and
// not three. They fill six to twelve times its memory. It is safe for concurrent use.
type Prepared struct {
	basis  *basis
	shape  shape
	values grid
	limbs  int
}

// Prepare serves [Prepared.Mul] for factors of at most so many limbs.
func Prepare(y []uint64, limbs int) *Prepared { return prepare(y, shapeFor(len(y)+limbs-1)) }

// PrepareWrapped serves [Prepared.MulWrapped] for a size that is a power of two, and at least 32 and len(y).
func PrepareWrapped(y []uint64, size int) *Prepared { return prepare(y, whole(size)) }

func prepare(y []uint64, sh shape) *Prepared {
	p, s := &Prepared{basis: limbRing().basis(len(y)), shape: sh, limbs: len(y)}, limb.Borrow()
	defer s.Return()
	c, row := p.convolution(s, 0), s.Take(sh.size)
	p.values = grid{limb.Aligned(len(c.primes) * sh.leaves), sh.leaves, sh.leaves}
	for i := range c.primes {
		c.load(row, i, y)
		copy(p.values.row(i, sh.leaves), row)
	}
	return p
}

func (p *Prepared) convolution(s *limb.Scratch, n int) convolution {
	return convolution{p.basis, p.shape, n, newGrid(s, p.basis.out.Digits, chunk), s}
}

// times sets z to the first coefficients of the product with x, and returns the two limbs that they carry out.
func (p *Prepared) times(z, x []uint64) (low, high uint64) {
	s := limb.Borrow()
	defer s.Return()
	c := p.convolution(s, len(z))
	product := newGrid(s, len(c.primes), c.size)
	for i, q := range c.primes {
		row := product.row(i, c.size)
		c.load(row, i, x)
		q.mul(row[:c.leaves], row, p.values.row(i, c.leaves))
		c.interpolate(row, i, c.shape)
	}
	return c.unload(z, product)
}

// Mul sets the len(x)+len(y) limbs of z to xy, for x that is not empty.
func (p *Prepared) Mul(z, x []uint64) {
	n := len(x) + p.limbs - 1
	z[n], _ = p.times(z[:n], x)
}

// MulWrapped sets the size+2 limbs of z to a number that is xy modulo 2^(64·size) − 1, for len(x) ≤ size.
func (p *Prepared) MulWrapped(z, x []uint64) {
	n := p.shape.size
	z[n], z[n+1] = p.times(z[:n], x)
}
