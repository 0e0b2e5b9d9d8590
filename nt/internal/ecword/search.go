package ecword

import (
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// This file finds a_p for p < 2²⁷ by baby steps and giant steps on
// x-coordinates alone. Any x is then a point of the curve or of its twist, so
// no square root is needed, and one inversion serves a whole search. Products
// of residues leave ten spare bits in a word, so sums are reduced once.

// A field is F_p with residues scaled by −2⁶⁴.
type field struct{ p, inverse uint64 }

// reduce returns −x/2⁶⁴ mod p in [0, p), for any word x: if qp ≡ x mod 2⁶⁴,
// then qp = h·2⁶⁴ + x.
func (f field) reduce(x uint64) uint64 {
	h, _ := bits.Mul64(x*f.inverse, f.p)
	return h
}

// invert returns 1/x by Fermat's theorem, whose two chains of products overlap.
func (f field) invert(x uint64) uint64 {
	z := x
	for e := (f.p - 2) >> 1; e != 0; e >>= 1 {
		x = f.reduce(x * x)
		product := f.reduce(z * x)
		if e&1 == 1 {
			z = product
		}
	}
	return z
}

// A point is (X : Z) on the x-line.
type point struct{ x, z uint64 }

// A curve is y² = x³ + ax + b; it stores −a and −4b.
type curve struct {
	field
	minusA, minus4B uint64
}

// add returns P + Q given D = P − Q. If D has x = 0 or z = 0, the result has z = 0.
func (c *curve) add(P, Q, D point) point {
	f := c.field
	zz := f.reduce(P.z * Q.z)
	xz, zx := P.x*Q.z, Q.x*P.z
	sum, difference := f.reduce(xz+zx), f.reduce(xz-zx+f.p*f.p)
	t := f.reduce(P.x*Q.x + c.minusA*zz)
	x := f.reduce(t*t + f.reduce(c.minus4B*zz)*sum)
	return point{f.reduce(x * D.z), f.reduce(f.reduce(difference*D.x) * difference)}
}

func (c *curve) double(P point) point {
	f := c.field
	xx, zz, xz := f.reduce(P.x*P.x), f.reduce(P.z*P.z), f.reduce(P.x*P.z)
	azz, bzz := f.reduce(c.minusA*zz), f.reduce(c.minus4B*zz)
	return point{f.reduce((xx+azz)*(xx+azz) + 2*bzz*xz), f.reduce(4*xz*(xx+f.p-azz) + zz*(f.p-bzz))}
}

// ladder returns kP and (k+1)P, for k ≥ 1.
func (c *curve) ladder(P point, k uint64) (point, point) {
	low, high := P, c.double(P)
	for i := bits.Len64(k) - 2; i >= 0; i-- {
		bit := -(k >> i & 1)
		sum := c.add(low, high, P)
		twice := c.double(point{low.x ^ (low.x^high.x)&bit, low.z ^ (low.z^high.z)&bit})
		dx, dz := (sum.x^twice.x)&bit, (sum.z^twice.z)&bit
		low, high = point{twice.x ^ dx, twice.z ^ dz}, point{sum.x ^ dx, sum.z ^ dz}
	}
	return low, high
}

const (
	maxAttempts = 64
	tableSize   = 1 << 11
)

// A searcher holds the scratch space of the search. There are at most
// √(2√p) + maxAttempts < 255 baby steps, and fewer giant steps.
type searcher struct {
	curve
	points [512]point
	prefix [512]uint64
	x      [512]uint64
	table  [tableSize]uint8 // j at about the place x(jP), or 0
}

// trace returns a_p for y² = x³ + ax + b, with a and b reduced modulo p.
// It fails with negligible probability if p > 229.
func (s *searcher) trace(p, a, b uint64) (ap int, ok bool) {
	f := field{p, limb.InvWord(p)}
	one := p - -p%p
	s.curve = curve{f, (p - a) * one % p, 4 * (p - b) * one % p}
	width := integer.Sqrt64(4 * p)
	lo, hi := p+1-width, p+1+width
	// A cubic whose discriminant is no square has one root, so the order is even.
	even := integer.Jacobi64(4*(a*a%p)*(p-a)+27*b*(p-b), p) < 0
	if even {
		lo, hi = (lo+1)/2, hi/2
	}
	steps := integer.Sqrt64((hi - lo) / 2)
	for attempt := range uint64(maxAttempts) {
		x := attempt + 3
		twist := integer.Jacobi64((x*x+a)*x+b, p)
		P := point{x * one % p, one}
		if even {
			P = s.double(P)
		}
		if n := s.onlyMultiple(P, lo, hi, steps+attempt%8); n != 0 && twist != 0 {
			if even {
				n *= 2
			}
			return twist * (int(p) + 1 - int(n)), true
		}
	}
	return 0, false
}

// onlyMultiple returns the only n in [lo, hi] with nP = O, using m baby steps.
// It returns 0 if there are several, or if a step meets a point at which the
// formulas fail; another P and another m then avoid it.
func (s *searcher) onlyMultiple(P point, lo, hi, m uint64) uint64 {
	c, stride := &s.curve, 2*m+1
	first, last := (lo+m)/stride, (hi+m)/stride
	babies := s.points[:m+1]                 // babies[i] = (i+1)P
	giants := s.points[m+1 : m+3+last-first] // giants[i] = (first+i)·stride·P

	// Steps of 2P make two chains, which the processor runs side by side.
	babies[0], babies[1] = P, c.double(P)
	babies[2], babies[3] = c.add(babies[1], P, P), c.double(babies[1])
	for i := 4; i < len(babies); i++ {
		babies[i] = c.add(babies[i-2], babies[1], babies[i-4])
	}
	G := c.add(babies[m], babies[m-1], P)
	giants[0], giants[1] = c.ladder(G, first)
	twoG := c.double(G)
	for i := 2; i < len(giants); i++ {
		if i < 4 {
			giants[i] = c.add(giants[i-1], G, giants[i-2])
		} else {
			giants[i] = c.add(giants[i-2], twoG, giants[i-4])
		}
	}
	if !s.normalize(len(babies) + len(giants)) {
		return 0
	}

	clear(s.table[:])
	for i, x := range s.x[:len(babies)] {
		slot := s.find(x)
		if *slot != 0 {
			return 0 // P has small order
		}
		*slot = uint8(i + 1)
	}
	var found uint64
	for i, x := range s.x[len(babies):][:len(giants)-1] {
		j := uint64(*s.find(x))
		if j == 0 || j > m {
			continue
		}
		// The giant is ±jP. It is −jP exactly if the next one is (stride − j)P.
		half := (stride - j) / 2
		Q := c.double(babies[half-1])
		if j%2 == 0 {
			Q = c.add(babies[half], babies[half-1], P)
		}
		n := (first+uint64(i))*stride - j
		if next := giants[i+1]; c.reduce(Q.x*next.z) == c.reduce(next.x*Q.z) {
			n += 2 * j
		}
		if lo <= n && n <= hi {
			if found != 0 {
				return 0
			}
			found = n
		}
	}
	return found
}

// normalize sets s.x to X/Z for the first n points, unless some Z is zero.
func (s *searcher) normalize(n int) bool {
	f, points := s.field, s.points[:n]
	product := points[0].z
	for i := 1; i < n; i++ {
		s.prefix[i] = f.reduce(product * points[i].x)
		product = f.reduce(product * points[i].z)
	}
	if product == 0 {
		return false
	}
	inverse := f.invert(product)
	for i := n - 1; i > 0; i-- {
		s.x[i] = f.reduce(inverse * s.prefix[i])
		inverse = f.reduce(inverse * points[i].z)
	}
	s.x[0] = f.reduce(inverse * points[0].x)
	return true
}

// find returns the slot of the baby step with this x, or the empty slot for it.
func (s *searcher) find(x uint64) *uint8 {
	for i := x; ; i++ {
		if slot := &s.table[i%tableSize]; *slot == 0 || s.x[*slot-1] == x {
			return slot
		}
	}
}
