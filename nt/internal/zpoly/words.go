package zpoly

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Words is a polynomial whose coefficients, least first, have at most [WordBits] bits.
type Words []int64

// WordBits is the length of the largest int64.
const WordBits = 63

// MaxSchoolbook is the length of the shorter factor, or of a quotient or divisor, up to which
// the schoolbook method on [Words] is the quickest.
const MaxSchoolbook = 128

// WordLen returns the number of bits of |c|.
func WordLen(c int64) int { return bits.Len64(integer.Abs64(c)) }

// FitsWords reports whether a can be had as [Words].
func (a Poly) FitsWords() bool {
	for _, c := range slices.Backward(a) {
		if words := c.Bits(); len(words) > 1 || len(words) == 1 && int64(words[0]) < 0 {
			return false
		}
	}
	return true
}

// AppendWords appends the coefficients of a, which must fit.
func (a Poly) AppendWords(z Words) Words {
	for _, c := range a {
		z = append(z, c.Int64())
	}
	return z
}

// Wide returns a as a [Poly].
func (a Words) Wide() Poly {
	c, memory := newList(len(a))
	values, words := memory.values, memory.words
	if len(values) < len(a) {
		values = make([]big.Int, len(a))
	}
	if len(words) < len(a) {
		words = make([]big.Word, len(a))
	}
	for i, k := range a {
		words[i] = big.Word(integer.Abs64(k))
		c[i] = values[i].SetBits(words[i : i+1 : i+1])
		if k < 0 {
			c[i].Neg(c[i])
		}
	}
	return New(c...)
}

// Bits returns the length of the longest coefficient.
func (a Words) Bits() int {
	var all uint64
	for _, c := range a {
		all |= integer.Abs64(c)
	}
	return bits.Len64(all)
}

// SumBits returns how many bits a sum of n > 0 terms may have beyond those of the longest.
func SumBits(n int) int { return bits.Len(uint(n - 1)) }

// AddProduct adds ab mod x^len(z) to z. Every sum must fit.
func (z Words) AddProduct(a, b Words) {
	if len(a) < len(b) {
		a, b = b, a
	}
	for j, factor := range b[:min(len(b), len(z))] {
		if factor == 0 {
			continue
		}
		part := a[:min(len(a), len(z)-j)]
		if len(part) > 4096 {
			task.Poll()
		}
		row := z[j:][:len(part)]
		for i, c := range part {
			row[i] += c * factor
		}
	}
}

// MaxWideSchoolbook is [MaxSchoolbook] for [Words.MulWide].
const MaxWideSchoolbook = 64

// MulWide returns the first n terms of ab by the schoolbook method, with sums of three words.
func (a Words) MulWide(b Words, n int) Poly {
	c, memory := newList(n)
	for k := range c {
		first, last := max(k-len(a)+1, 0), min(k, len(b)-1)
		var column [3]uint64
		column[0], column[1], column[2] = convolve(a[k-last:k-first+1], b[first:last+1])
		size, negative := sizeAndSign(column[:])
		c[k] = memory.keepLimbs(size, negative)
	}
	return New(c...)
}

// DerivativeWide returns a′.
func (a Words) DerivativeWide() Poly {
	c, memory := newList(max(len(a)-1, 0))
	for i := range c {
		high, low := bits.Mul64(integer.Abs64(a[i+1]), uint64(i+1))
		c[i] = memory.keepLimbs([]uint64{low, high}, a[i+1] < 0)
	}
	return New(c...)
}

// convolve returns Σ xᵢ·yₙ₋₁₋ᵢ in two's complement, least word first.
func convolve(x, y Words) (low, middle, high uint64) {
	y = y[:len(x)]
	for i, u := range x {
		v := y[len(y)-1-i]
		h, l := bits.Mul64(uint64(u), uint64(v))
		h -= uint64(u>>63&v + v>>63&u)
		sign := uint64(int64(h) >> 63)
		var carry uint64
		low, carry = bits.Add64(low, l, 0)
		middle, carry = bits.Add64(middle, h, carry)
		high, _ = bits.Add64(high, sign, carry)
	}
	return low, middle, high
}

// sizeAndSign takes a number in two's complement apart, in place.
func sizeAndSign(limbs []uint64) (size []uint64, negative bool) {
	sign := uint64(int64(limbs[len(limbs)-1]) >> 63)
	borrow := sign & 1
	for i, w := range limbs {
		w, borrow = bits.Sub64(w, 0, borrow)
		limbs[i] = w ^ sign
	}
	for len(limbs) > 0 && limbs[len(limbs)-1] == 0 {
		limbs = limbs[:len(limbs)-1]
	}
	return limbs, sign != 0
}

// Eval sets z to a(x) and returns z, by Horner's rule. The time is quadratic in the length of the value.
func (a Words) Eval(z *big.Int, x int64) *big.Int {
	// The value so far is its limbs plus sign·2^(64·len(limbs)), where sign is 0 or −1.
	limbs, sign, size := limb.Room(z, len(a)*WordLen(x)/64+3)[:0], int64(0), integer.Abs64(x)
	for i, carry := range slices.Backward(a) {
		if x < 0 && i%2 == 1 {
			carry = -carry
		}
		for j, w := range limbs {
			high, low := bits.Mul64(w, size)
			low, over := bits.Add64(low, uint64(carry), 0)
			limbs[j], carry = low, int64(high+over)+carry>>63
		}
		carry += sign * int64(size)
		sign = carry >> 63
		if carry != sign || len(limbs) == 0 {
			limbs = append(limbs, uint64(carry))
		}
	}
	limbs, negative := sizeAndSign(append(limbs, uint64(sign)))
	limb.Adopt(z, limbs)
	if negative {
		z.Neg(z)
	}
	return z
}

// Divide does a long division by b in place, after which the terms of a below deg b are the remainder,
// and the others the quotient. It gives up if those are not integers, or if a sum might overflow.
// The coefficients of a have fewer than [WordBits] bits.
func (a Words) Divide(b Words) bool {
	n, lead := len(b)-1, b[len(b)-1]
	room := WordBits - 1 - b.Bits() - SumBits(len(b))
	for i := len(a) - len(b); i >= 0; i-- {
		q := a[i+n]
		if q == 0 {
			continue
		}
		if lead != 1 {
			if q%lead != 0 {
				return false
			}
			q /= lead
		}
		if WordLen(q) > room {
			return false
		}
		if i%4096 == 4095 {
			task.Poll()
		}
		row := a[i:][:n]
		for j, c := range b[:n] {
			row[j] -= q * c
		}
		a[i+n] = q
	}
	return true
}

// maxCoprimeLength is the longest polynomial that [Words.SurelyCoprime] looks at.
const maxCoprimeLength = 32

const mersenne = 1<<61 - 1

// SurelyCoprime reports whether a and b, which are not 0, are short and coprime modulo 2⁶¹ − 1 with
// their degrees intact. Then they are coprime over Q. It takes no inverse and allocates nothing.
func (a Words) SurelyCoprime(b Words) bool {
	if max(len(a), len(b)) > maxCoprimeLength {
		return false
	}
	var rooms [2][maxCoprimeLength]uint64
	x, y := a.residues(rooms[0][:]), b.residues(rooms[1][:])
	if x[len(x)-1] == 0 || y[len(y)-1] == 0 {
		return false
	}
	for min(len(x), len(y)) > 1 {
		if len(x) < len(y) {
			x, y = y, x
		}
		// x becomes lead(y)·x − lead(x)·y·X^shift.
		u, v, shift := y[len(y)-1], mersenne-x[len(x)-1], len(x)-len(y)
		for i := range x {
			high, low := bits.Mul64(u, x[i])
			if i >= shift {
				high, low = limb.MulAdd(high, low, v, y[i-shift])
			}
			x[i] = foldMersenne(high<<3 | low>>61 + low&mersenne)
		}
		for len(x) > 0 && x[len(x)-1] == 0 {
			x = x[:len(x)-1]
		}
	}
	return len(x) > 0
}

func (a Words) residues(room []uint64) []uint64 {
	for i, c := range a {
		room[i] = foldMersenne(integer.Abs64(c))
		if c < 0 {
			room[i] = foldMersenne(mersenne - room[i])
		}
	}
	return room[:len(a)]
}

func foldMersenne(w uint64) uint64 {
	w = w>>61 + w&mersenne
	return min(w, w-mersenne)
}
