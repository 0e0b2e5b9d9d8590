package limb

import "math/big"

// DigitBits is the size of a digit of the vector kernels, and DigitMask selects one.
const (
	DigitBits = 52
	DigitMask = 1<<DigitBits - 1
)

// Lanes is the number of words in the widest vector register.
const Lanes = 8

// Pad rounds n up to whole vector registers.
func Pad(n int) int { return (n + Lanes - 1) &^ (Lanes - 1) }

// Digits returns the n least digits of x ≥ 0.
func Digits(x *big.Int, n int) []uint64 {
	z := make([]uint64, n)
	for j := range z {
		z[j] = BitsAt(Words(x), DigitBits*j) & DigitMask
	}
	return z
}

// A Layout converts between a vector of numbers and planes, in which digit j of
// number i is word i + j·stride. So one load takes a digit of eight numbers.
type Layout struct {
	Limbs, Digits int
	cuts          []uint64 // for each digit: a byte offset, a right shift, a left shift
	seams         []uint64 // for each limb: three pairs of a plane and a shift
	ifma          bool
}

// NewLayout returns the layout for numbers that fit both the limbs and the digits.
func NewLayout(limbs, digits int) *Layout { return newLayout(limbs, digits, 0) }

// newLayout makes a Split, on the IFMA path alone, multiply by 2^shift for a multiple of 4 below 52.
func newLayout(limbs, digits, shift int) *Layout {
	l := &Layout{Limbs: limbs, Digits: digits, ifma: Current() == IFMA}
	for j := range digits {
		bit := DigitBits*j - shift
		offset := min(max(bit, 0)/8, 8*limbs-8)
		l.cuts = append(l.cuts, uint64(offset), uint64(max(bit-8*offset, 0)), uint64(max(-bit, 0)))
	}
	for i := range limbs {
		first, skip := 64*i/DigitBits, 64*i%DigitBits
		for k, shift := range []int{skip, DigitBits - skip, 2*DigitBits - skip} {
			plane := first + k
			if plane >= digits {
				plane, shift = 0, 64
			}
			l.seams = append(l.seams, uint64(plane), uint64(shift))
		}
	}
	return l
}

// Split writes the numbers x as planes, padded with zeros to whole registers.
func (l *Layout) Split(planes []uint64, stride int, x []uint64) {
	w := l.Limbs
	n := len(x) / w
	switch {
	case n == 0:
	case w == 1 && l.Digits == 1:
		clear(planes[copy(planes, x):Pad(n)])
	case l.ifma:
		_ = planes[(l.Digits-1)*stride+Pad(n)-1]
		splitIFMA(&planes[0], &x[0], &l.cuts[0], stride, n, w, l.Digits)
	case w == 1:
		low, high := planes[:Pad(n)], planes[stride:][:Pad(n)]
		for i, a := range x {
			low[i], high[i] = a&DigitMask, a>>DigitBits
		}
		clear(low[n:])
		clear(high[n:])
	default:
		for j := range l.Digits {
			plane := planes[j*stride:][:Pad(n)]
			at, shift := DigitBits*j/64, uint(DigitBits*j)%64
			next, keep := at+1, uint64(DigitMask)
			if next == w {
				next, keep = at, DigitMask&(^uint64(0)>>shift)
			}
			for i := range plane[:n] {
				plane[i] = (x[i*w+at]>>shift | x[i*w+next]<<1<<(63-shift)) & keep
			}
			clear(plane[n:])
		}
	}
}

// Join fills z with numbers from planes.
func (l *Layout) Join(z, planes []uint64, stride int) {
	w := l.Limbs
	n := len(z) / w
	switch {
	case n == 0:
	case w == 1 && l.Digits == 1:
		copy(z, planes[:n])
	case l.ifma:
		_ = planes[(l.Digits-1)*stride+Pad(n)-1]
		joinIFMA(&z[0], &planes[0], &l.seams[0], stride, n, w)
	case w == 1:
		low, high := planes[:n], planes[stride:][:n]
		for i := range z {
			z[i] = low[i] | high[i]<<DigitBits
		}
	default:
		for k := range w {
			s := l.seams[6*k:][:6]
			a, b, c := planes[int(s[0])*stride:][:n], planes[int(s[2])*stride:][:n], planes[int(s[4])*stride:][:n]
			sa, sb, sc := s[1], s[3], s[5]
			for i := range a {
				z[i*w+k] = a[i]>>sa | b[i]<<sb | c[i]<<sc
			}
		}
	}
}
