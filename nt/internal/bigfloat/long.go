package bigfloat

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// wordsFor returns the number of words that hold prec bits and the one that rounds them.
func wordsFor(prec uint32) int { return int(prec/64) + 1 }

// words returns the mantissa of x ≠ 0, least word first. It must not be changed.
func (x *Real) words() []uint64 {
	if x.long != nil {
		return *x.long
	}
	return []uint64{x.top.d, x.top.c, x.top.b, x.top.a}[x.top.trailingZeros()/64:]
}

// topOf returns the first four words of m.
func topOf(m []uint64) fraction {
	var top fraction
	for _, w := range m[max(len(m)-4, 0):] {
		top = fraction{w, top.a, top.b, top.c}
	}
	return top
}

// copyWords sets z to sign·m·2^unit, rounded to prec bits. The last word of m is not 0.
func (z *Real) copyWords(m []uint64, unit int, sign int32, prec uint32) {
	if prec <= ShortBits && len(m) <= 4 {
		z.round(topOf(m), unit+64*len(m), sign, prec)
		return
	}
	dropped := max(len(m)-wordsFor(prec)-1, 0)
	z.takeWords(slices.Clone(m[dropped:]), unit+64*dropped, sign, prec)
}

// takeWords sets z to sign·m·2^unit, rounded to prec bits, in the memory of m.
func (z *Real) takeWords(m []uint64, unit int, sign int32, prec uint32) {
	for len(m) > 0 && m[len(m)-1] == 0 {
		m = m[:len(m)-1]
	}
	if len(m) == 0 {
		*z = Real{prec: prec}
		return
	}
	s := uint(bits.LeadingZeros64(m[len(m)-1]))
	exp, n := unit+64*len(m)-int(s), wordsFor(prec)
	m = m[max(len(m)-n-1, 0):]
	if s > 0 {
		shiftLeft(m, m, s)
	}
	if len(m) >= n {
		m = m[len(m)-n:]
		half := uint64(1) << (63 - prec%64)
		low, carry := bits.Add64(m[0], half, 0)
		m[0] = low &^ (half<<1 - 1)
		for i := 1; i < n && carry != 0; i++ {
			m[i], carry = bits.Add64(m[i], 0, carry)
		}
		m[n-1] |= 1 << 63 // a carry leaves 1/2
		exp += int(carry)
	}
	for m[0] == 0 {
		m = m[1:]
	}
	z.top, z.exp, z.prec, z.sign, z.long = topOf(m), exp, prec, sign, nil
	if len(m) > 4 {
		z.long = new(m)
	}
}

// shiftLeft sets z to x·2^s without the bits that leave its last word, for s < 64.
func shiftLeft(z, x []uint64, s uint) {
	var below uint64
	z = z[:len(x)]
	for i, w := range x {
		z[i], below = funnel(w, below, s), w
	}
}

// addLong adds x and y with the given signs, where x has the larger exponent.
func (z *Real) addLong(x, y *Real, xSign, ySign int32, prec uint32) {
	a, b, gap := x.words(), y.words(), x.exp-y.exp

	// The sum is made in n words below the point and one above. As in addShort, y loses
	// bits only if little can cancel.
	n := min(max(len(a), len(b)+gap/64+1), wordsFor(prec)+2)
	sum, end := make([]uint64, n+1), n-gap/64
	if s := uint(-gap) % 64; s == 0 {
		b = b[max(len(b)-end, 0):]
		copy(sum[end-len(b):], b)
	} else {
		b = b[max(len(b)-end+1, 0):]
		shiftLeft(sum[end-1-len(b):], b, s)
		sum[end-1] = y.top.a >> (64 - s)
	}

	sign, upper := xSign, sum[n-len(a):n]
	if xSign == ySign {
		sum[n] = addWords(upper, a)
	} else if subtractWords(upper, a) != 0 {
		negateWords(sum[:n])
	} else {
		sign = ySign
	}
	z.takeWords(sum, x.exp-64*n, sign, prec)
}

// addWords adds x to z and returns the carry.
func addWords(z, x []uint64) (carry uint64) {
	for ; len(x) >= 4 && len(z) >= 4; z, x = z[4:], x[4:] {
		z[0], carry = bits.Add64(z[0], x[0], carry)
		z[1], carry = bits.Add64(z[1], x[1], carry)
		z[2], carry = bits.Add64(z[2], x[2], carry)
		z[3], carry = bits.Add64(z[3], x[3], carry)
	}
	for i, w := range x {
		z[i], carry = bits.Add64(z[i], w, carry)
	}
	return carry
}

// subtractWords takes x from z and returns the borrow.
func subtractWords(z, x []uint64) (borrow uint64) {
	for ; len(x) >= 4 && len(z) >= 4; z, x = z[4:], x[4:] {
		z[0], borrow = bits.Sub64(z[0], x[0], borrow)
		z[1], borrow = bits.Sub64(z[1], x[1], borrow)
		z[2], borrow = bits.Sub64(z[2], x[2], borrow)
		z[3], borrow = bits.Sub64(z[3], x[3], borrow)
	}
	for i, w := range x {
		z[i], borrow = bits.Sub64(z[i], w, borrow)
	}
	return borrow
}

// negateWords replaces z ≠ 0 by its two's complement.
func negateWords(z []uint64) {
	for z[0] == 0 {
		z = z[1:]
	}
	z[0]--
	for i, w := range z {
		z[i] = ^w
	}
}

// minDroppedWords is how many words of a product must go, for it to pay to allocate only those that stay.
const minDroppedWords = 12

func (z *Real) mulLong(x, y *Real, prec uint32) {
	var u, v, product big.Int
	a, b := x.words(), y.words()
	unit, sign := x.exp+y.exp-64*(len(a)+len(b)), x.sign*y.sign
	if len(a)+len(b) < wordsFor(prec)+minDroppedWords {
		z.takeWords(limb.Words(bigint.Mul(&product, limb.View(&u, a), limb.View(&v, b))), unit, sign, prec)
		return
	}
	s := limb.Borrow()
	bigint.Mul(limb.Adopt(&product, s.Take(len(a)+len(b))), limb.View(&u, a), limb.View(&v, b))
	z.copyWords(limb.Words(&product), unit, sign, prec)
	s.Return()
}
