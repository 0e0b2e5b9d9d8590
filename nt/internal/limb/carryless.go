package limb

import (
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/task"
)

// carrylessKaratsuba is the least length in words, for each path, at which Karatsuba's method wins.
var carrylessKaratsuba = [...]int{Generic: 4, AVX2: 39, IFMA: 96}

// wideCarryless is the least number of products of words that pays for the copies in carrylessWide.
const wideCarryless = 64

// Carryless sets the len(x)+len(y) words of z, which overlaps neither, to the
// product of the polynomials over GF(2) whose coefficients are the bits of x
// and y. Long ones are multiplied by Karatsuba's method.
func (p Path) Carryless(z, x, y []uint64) {
	if len(x) < len(y) {
		x, y = y, x
	}
	z = z[:len(x)+len(y)]
	switch {
	case len(y) == 0:
		clear(z)
	case len(y) >= carrylessKaratsuba[p]:
		s := Borrow()
		p.karatsuba(z, x, y, s.Take(4*len(x)+256))
		s.Return()
	case p == IFMA && len(x)*len(y) >= wideCarryless:
		carrylessWide(z, x, y)
	case p >= AVX2:
		carrylessAVX2(&z[0], &x[0], &y[0], len(x), len(y))
	default:
		clear(z)
		for i, a := range x {
			for j, b := range y {
				hi, lo := carrylessWords(a, b)
				z[i+j] ^= lo
				z[i+j+1] ^= hi
			}
		}
	}
}

// carrylessWide pads the factors as the kernel needs them.
func carrylessWide(z, x, y []uint64) {
	s := Borrow()
	nx, ny := len(x)+len(x)&1, len(y)+len(y)&1
	work := s.Take(2*(nx+ny) + 24)
	a, b, c := work[:nx+16], work[nx+16:][:ny], work[nx+ny+16:]
	clear(a[:8])
	clear(a[8+copy(a[8:], x):])
	clear(b[copy(b, y):])
	carrylessIFMA(&c[0], &a[8], &b[0], nx, ny)
	copy(z, c)
	s.Return()
}

func (p Path) karatsuba(z, x, y, work []uint64) {
	if len(x) < len(y) {
		x, y = y, x
	}
	if len(y) < carrylessKaratsuba[p] {
		p.Carryless(z, x, y)
		return
	}
	if len(y) > 1024 {
		task.Poll()
	}
	h := (len(x) + 1) / 2
	z = z[:len(x)+len(y)]
	if len(y) <= h {
		p.karatsuba(z, x[:h], y, work)
		clear(z[h+len(y):])
		p.karatsuba(work, x[h:], y, work[2*h:])
		Xor(z[h:], z[h:], work)
		return
	}
	p.karatsuba(z, x[:h], y[:h], work)
	p.karatsuba(z[2*h:], x[h:], y[h:], work)
	a, b, middle := work[:h], work[h:2*h], work[2*h:4*h]
	copy(a, x)
	copy(b, y)
	Xor(a[:len(x)-h], a, x[h:])
	Xor(b[:len(y)-h], b, y[h:])
	p.karatsuba(middle, a, b, work[4*h:])
	Xor(middle, middle, z)
	Xor(middle[:len(z)-2*h], middle, z[2*h:])
	Xor(z[h:min(3*h, len(z))], z[h:], middle)
}

// carrylessWords multiplies two words. The high half is the low half for the reversed words, reversed.
func carrylessWords(x, y uint64) (hi, lo uint64) {
	return bits.Reverse64(carrylessLow(bits.Reverse64(x), bits.Reverse64(y))) >> 1, carrylessLow(x, y)
}

// carrylessLow uses integer products of every fourth bit. Below bit 60 a column
// sums at most 15 ones, so its carries stay in the three bits that are masked out.
func carrylessLow(x, y uint64) uint64 {
	const m = 0x1111111111111111
	x0, x1, x2, x3 := x&m, x&(m<<1), x&(m<<2), x&(m<<3)
	y0, y1, y2, y3 := y&m, y&(m<<1), y&(m<<2), y&(m<<3)
	return (x0*y0^x1*y3^x2*y2^x3*y1)&m | (x0*y1^x1*y0^x2*y3^x3*y2)&(m<<1) |
		(x0*y2^x1*y1^x2*y0^x3*y3)&(m<<2) | (x0*y3^x1*y2^x2*y1^x3*y0)&(m<<3)
}

// CarrylessSquare sets the 2·len(x) words of z to the square of x, whose bits it spreads apart.
func (p Path) CarrylessSquare(z, x []uint64) {
	if p >= AVX2 && len(x) > 0 {
		_ = z[2*len(x)-1]
		carrylessSquareAVX2(&z[0], &x[0], len(x))
		return
	}
	spread := func(w uint64) uint64 {
		w = (w | w<<16) & 0x0000ffff0000ffff
		w = (w | w<<8) & 0x00ff00ff00ff00ff
		w = (w | w<<4) & 0x0f0f0f0f0f0f0f0f
		w = (w | w<<2) & 0x3333333333333333
		return (w | w<<1) & 0x5555555555555555
	}
	for i, w := range x {
		z[2*i], z[2*i+1] = spread(w&(1<<32-1)), spread(w>>32)
	}
}

// Xor fills z with the sum of x and y over GF(2).
func Xor(z, x, y []uint64) {
	x, y = x[:len(z)], y[:len(z)]
	for i := range z {
		z[i] = x[i] ^ y[i]
	}
}

// XorShifted adds x·2^shift to z over GF(2), dropping what does not fit.
func XorShifted(z, x []uint64, shift int) {
	z, up := z[shift>>6:], uint(shift&63)
	x = x[:min(len(x), len(z))]
	var carry uint64
	for i, w := range x {
		z[i] ^= w<<up | carry
		carry = w >> 1 >> (63 - up)
	}
	if len(x) < len(z) {
		z[len(x)] ^= carry
	}
}

// ShiftDown fills z with the bits of x from the given one.
func ShiftDown(z, x []uint64, bit int) {
	x, down := x[min(bit>>6, len(x)):], uint(bit&63)
	whole := max(min(len(z), len(x)-1), 0) // these words have both of their sources
	for i := range whole {
		z[i] = x[i]>>down | x[i+1]<<1<<(63-down)
	}
	if whole < len(z) {
		clear(z[whole:])
		if len(x) > 0 {
			z[whole] = x[whole] >> down
		}
	}
}

// BitLen returns the number of bits of x.
func BitLen(x []uint64) int {
	for i := len(x) - 1; i >= 0; i-- {
		if x[i] != 0 {
			return 64*i + bits.Len64(x[i])
		}
	}
	return 0
}
