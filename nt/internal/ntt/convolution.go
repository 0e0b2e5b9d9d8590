package ntt

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// A long integer is the value at 2⁶⁴ of the polynomial whose coefficients are its limbs.
// So a product of integers is one of polynomials, followed by a pass for the carries.

// sumLimbs hold a coefficient of the product of two polynomials whose coefficients are limbs.
const sumLimbs = 3

// limbRings multiply such polynomials, modulo a number larger than any sum.
var limbRings [limb.IFMA + 1]struct {
	sync.Once
	*Ring
}

func limbRing() *Ring {
	r := &limbRings[limb.Current()]
	r.Do(func() {
		one := big.NewInt(1)
		r.Ring = &Ring{
			path: limb.Current(), modulus: new(big.Int).SetBit(one, 128+maxLog, 1), factor: one,
			in: limb.NewLayout(1, 2), out: limb.NewLayout(sumLimbs, 4), inputBits: 64,
		}
	})
	return r.Ring
}

// A convolution takes integers to their values modulo each prime, and products of one size back.
type convolution struct {
	*basis
	shape
	n       int // the coefficients of a product
	planes  grid
	scratch *limb.Scratch
}

// newConvolution prepares sums of the given number of products of nx by ny limbs.
func newConvolution(s *limb.Scratch, products, nx, ny int) convolution {
	b, n := limbRing().basis(products*min(nx, ny)), nx+ny-1
	return convolution{b, shapeFor(n), n, newGrid(s, b.out.Digits, chunk), s}
}

// load sets z to the values of x modulo prime i. Memory is what long products
// cost, so the limbs are cut anew for each prime, a chunk at a time.
func (c *convolution) load(z []uint64, i int, x []uint64) {
	poll(c.shape)
	q := c.primes[i]
	if p := q.p; q.path != limb.IFMA && 1<<primeBits-p < 1<<37 {
		// So near a power of two, this quotient leaves less than 4p.
		for j, w := range x {
			z[j] = w - w>>primeBits*p
		}
	} else {
		for j := 0; j < len(x); j += chunk {
			part := x[j:min(j+chunk, len(x))]
			c.in.Split(c.planes.words, c.planes.stride, part)
			c.residues(z[j:], i, c.planes.from(0, len(part)))
		}
	}
	q.forward(q.roots(c.size), z, 0, len(x), c.leaves)
}

// unload sets the first n limbs of z from the interpolated rows of x, and returns the two that follow.
func (c *convolution) unload(z []uint64, x grid) (low, high uint64) {
	if len(c.primes) == 3 && c.primes[0].path != limb.IFMA {
		return c.unloadByGarner(z, x)
	}
	sums := c.scratch.Take(sumLimbs * chunk)
	for i := 0; i < c.n; i += chunk {
		poll(c.shape)
		part := z[i:min(i+chunk, c.n)]
		c.reconstruct(c.planes, x.from(i, len(part)), c.size)
		c.out.Join(sums[:sumLimbs*len(part)], c.planes.words, c.planes.stride)
		for j := range part {
			sum := (*[sumLimbs]uint64)(sums[sumLimbs*j:])
			var carry uint64
			part[j], carry = bits.Add64(low, sum[0], 0)
			low, carry = bits.Add64(high, sum[1], carry)
			high = sum[2] + carry
		}
	}
	return low, high
}

// A garner finds the number below p₀p₁p₂/2.8 with given residues, as v₀ + p₀v₁ + p₀p₁v₂. Each
// vᵢ is, modulo pᵢ, a sum of multiples of residue i and the digits before (Garner). With so
// few primes, that is quicker than the explicit theorem.
type garner struct {
	weights [3][3]uint64 // for vᵢ: of v₀, …, then of residue i; times 2^combineShift
	p0, p1  uint64
	// With AVX2 the last digit, which is between −2 and p₂/2.8, comes out p₂ too large.
	// The amends are −p₀p₁p₂ modulo 2¹⁹² there, and else 0.
	amends [sumLimbs]uint64
}

// garner returns one that also undoes the scaling of a product through transforms of the given size.
func (b *basis) garner(size int) *garner {
	log := bits.TrailingZeros(uint(size))
	if g := b.garners[log].Load(); g != nil {
		return g
	}
	g, product := &garner{p0: b.primes[0].p, p1: b.primes[1].p}, big.NewInt(1)
	for i, q := range b.primes {
		m, w := q.mod, &g.weights[i]
		radix := m.One
		for j, below := range b.primes[:i] {
			w[j], radix = m.Neg(radix), m.Mul(radix, m.To(below.p))
		}
		w[i] = q.unscaling(log)
		scale := m.From(m.Mul(m.Inv(radix), m.Pow(m.To(2), combineShift[q.path])))
		for j := range w {
			w[j] = m.Mul(w[j], scale)
		}
		product.Mul(product, new(big.Int).SetUint64(q.p))
	}
	if b.primes[0].path == limb.AVX2 {
		limb.SetBig(g.amends[:], product.Sub(new(big.Int).Lsh(big.NewInt(1), 64*sumLimbs), product))
	}
	b.garners[log].Store(g)
	return g
}

// unloadByGarner is unload for three primes.
func (c *convolution) unloadByGarner(z []uint64, x grid) (low, high uint64) {
	g := c.garner(c.size)
	for i := 0; i < c.n; i += chunk {
		poll(c.shape)
		part := z[i:min(i+chunk, c.n)]
		digits := x.from(i, len(part))
		for k, q := range c.primes {
			q.combine(digits.row(k, limb.Pad(len(part))), digits.words, digits.stride, g.weights[k][:k+1])
		}
		low, high = g.carry(part, digits, low, high)
	}
	return low, high
}

// carry sets z to the limbs of the sum of the numbers with the digits v, each a limb higher than
// the last, and of the carry (low, high). It returns the next carry.
func (g *garner) carry(z []uint64, v grid, low, high uint64) (_, _ uint64) {
	v0, v1, v2 := v.row(0, len(z)), v.row(1, len(z)), v.row(2, len(z))
	for j := range z {
		hi, lo := limb.MulAdd(0, v1[j], v2[j], g.p1)
		middle, bottom := limb.MulAdd(0, v0[j], lo, g.p0)
		top, middle := limb.MulAdd(0, middle, hi, g.p0)
		bottom, carry := bits.Add64(bottom, g.amends[0], 0)
		middle, carry = bits.Add64(middle, g.amends[1], carry)
		top, _ = bits.Add64(top, g.amends[2], carry)
		z[j], carry = bits.Add64(low, bottom, 0)
		low, carry = bits.Add64(high, middle, carry)
		high, _ = bits.Add64(top, 0, carry)
	}
	return low, high
}

// mulByTransforms sets z, which may overwrite them, to the product of two natural numbers.
func mulByTransforms(z, x, y []uint64) {
	s := limb.Borrow()
	defer s.Return()
	c := newConvolution(s, 1, len(x), len(y))
	product := newGrid(s, len(c.primes), c.size)
	square := len(x) == len(y) && &x[0] == &y[0]
	var other []uint64
	if !square {
		other = s.Take(c.size)
	}
	for i, q := range c.primes {
		row := product.row(i, c.size)
		c.load(row, i, x)
		if square {
			other = row
		} else {
			c.load(other, i, y)
		}
		q.mul(row[:c.leaves], row, other)
		c.interpolate(row, i, c.shape)
	}
	z[c.n], _ = c.unload(z, product)
}

// mulRowsByTransforms is MulRows for numbers of at most nx limbs in the rows, and ny in the matrix.
// The eight products of two rows take twelve transforms, and not twenty-four.
func mulRowsByTransforms(rows [][2]big.Int, m [2][2]*big.Int, nx, ny int) {
	s := limb.Borrow()
	defer s.Return()
	c := newConvolution(s, 2, nx, ny)
	values, results := newGrid(s, 6, c.size), make([]grid, 2*len(rows))
	for k := range results {
		results[k] = newGrid(s, len(c.primes), c.size)
	}
	entry := func(i, j int) []uint64 { return values.row(2*i+j, c.size) }
	x, y := values.row(4, c.size), values.row(5, c.size)
	for i, q := range c.primes {
		for k := range 4 {
			c.load(entry(k/2, k%2), i, limb.Words(m[k/2][k%2]))
		}
		for k := range rows {
			c.load(x, i, limb.Words(&rows[k][0]))
			c.load(y, i, limb.Words(&rows[k][1]))
			for j := range 2 {
				sum := results[2*k+j].row(i, c.size)
				q.mul(sum[:c.leaves], x, entry(0, j))
				q.addMul(sum[:c.leaves], y, entry(1, j))
				c.interpolate(sum, i, c.shape)
			}
		}
	}
	for k, result := range results {
		z := limb.Room(&rows[k/2][k%2], c.n+2)
		z[c.n], z[c.n+1] = c.unload(z, result)
		limb.Adopt(&rows[k/2][k%2], z)
	}
}
