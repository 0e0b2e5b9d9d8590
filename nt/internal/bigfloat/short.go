package bigfloat

import (
	"math"
	"math/bits"
)

// ShortBits is the greatest precision at which a number lives in four words of its
// own. The bits to spare take up the truncation of sums, products and quotients.
const ShortBits = 248

// A fraction is a number in [0, 1) with 256 bits, most significant word first.
type fraction struct{ a, b, c, d uint64 }

func (x fraction) add(y fraction) (z fraction, carry uint64) {
	z.d, carry = bits.Add64(x.d, y.d, 0)
	z.c, carry = bits.Add64(x.c, y.c, carry)
	z.b, carry = bits.Add64(x.b, y.b, carry)
	z.a, carry = bits.Add64(x.a, y.a, carry)
	return z, carry
}

func (x fraction) sub(y fraction) (z fraction, borrow uint64) {
	z.d, borrow = bits.Sub64(x.d, y.d, 0)
	z.c, borrow = bits.Sub64(x.c, y.c, borrow)
	z.b, borrow = bits.Sub64(x.b, y.b, borrow)
	z.a, borrow = bits.Sub64(x.a, y.a, borrow)
	return z, borrow
}

// funnel returns the word that starts s < 64 bits into high:low.
func funnel(high, low uint64, s uint) uint64 { return high<<(s&63) | low>>1>>(^s&63) }

// shiftLeft takes s < 64.
func (x fraction) shiftLeft(s uint) fraction {
	s, t := s&63, ^s&63
	return fraction{x.a<<s | x.b>>1>>t, x.b<<s | x.c>>1>>t, x.c<<s | x.d>>1>>t, x.d << s}
}

func (x fraction) shiftRight(n uint) fraction {
	for ; n >= 64; n -= 64 {
		x = fraction{0, x.a, x.b, x.c}
	}
	s, t := n&63, ^n&63
	return fraction{x.a >> s, x.b>>s | x.a<<1<<t, x.c>>s | x.b<<1<<t, x.d>>s | x.c<<1<<t}
}

func (x fraction) trailingZeros() int {
	switch {
	case x.d != 0:
		return bits.TrailingZeros64(x.d)
	case x.c != 0:
		return 64 + bits.TrailingZeros64(x.c)
	case x.b != 0:
		return 128 + bits.TrailingZeros64(x.b)
	}
	return 192 + bits.TrailingZeros64(x.a)
}

// accumulate adds xy to the three words high:middle:low.
func accumulate(x, y, high, middle, low uint64) (_, _, _ uint64) {
	h, l := bits.Mul64(x, y)
	low, carry := bits.Add64(low, l, 0)
	middle, carry = bits.Add64(middle, h, carry)
	high, _ = bits.Add64(high, 0, carry)
	return high, middle, low
}

// mul returns xy, too small by less than 4·2⁻²⁵⁶. It sums the products of words by columns.
func (x fraction) mul(y fraction) fraction {
	d, e := bits.Mul64(x.a, y.d)
	c, d, e := accumulate(x.b, y.c, 0, d, e)
	c, d, e = accumulate(x.c, y.b, c, d, e)
	c, d, _ = accumulate(x.d, y.a, c, d, e)
	b, c, d := accumulate(x.a, y.c, 0, c, d)
	b, c, d = accumulate(x.b, y.b, b, c, d)
	b, c, d = accumulate(x.c, y.a, b, c, d)
	a, b, c := accumulate(x.a, y.b, 0, b, c)
	a, b, c = accumulate(x.b, y.a, a, b, c)
	_, a, b = accumulate(x.a, y.a, 0, a, b)
	return fraction{a, b, c, d}
}

// div returns x/y to within 2⁻²⁵⁵, for x < y and y ≥ 1/2, by long division.
func (x fraction) div(y fraction) (q fraction) {
	if y.b|y.c|y.d == 0 {
		var r uint64
		q.a, r = bits.Div64(x.a, x.b, y.a)
		q.b, r = bits.Div64(r, x.c, y.a)
		q.c, r = bits.Div64(r, x.d, y.a)
		q.d, _ = bits.Div64(r, 0, y.a)
		return q
	}
	q.a, x = x.nextDigit(y)
	q.b, x = x.nextDigit(y)
	q.c, x = x.nextDigit(y)
	q.d = x.guessDigit(y)
	return q
}

// guessDigit returns ⌊2⁶⁴x/y⌋, or up to 2 more.
func (x fraction) guessDigit(y fraction) uint64 {
	if x.a >= y.a {
		return 1<<64 - 1
	}
	q, _ := bits.Div64(x.a, x.b, y.a)
	return q
}

// nextDigit returns q and r with 2⁶⁴x = qy + r and 0 ≤ r < y.
func (x fraction) nextDigit(y fraction) (q uint64, r fraction) {
	q = x.guessDigit(y)
	var high, low fraction
	high.a, low.a = bits.Mul64(q, y.a)
	high.b, low.b = bits.Mul64(q, y.b)
	high.c, low.c = bits.Mul64(q, y.c)
	high.d, low.d = bits.Mul64(q, y.d)
	product, carry := low.add(fraction{high.b, high.c, high.d, 0})
	r, borrow := fraction{x.b, x.c, x.d, 0}.sub(product)
	for whole := x.a - high.a - carry - borrow; whole != 0; whole += carry {
		q--
		r, carry = r.add(y)
	}
	return q, r
}

// sqrt returns √x for x ≥ 1/4, to prec + 4 bits. It rises to the root y by steps of
// (x − y²)/2d, where the word d is just above the root.
func (x fraction) sqrt(prec uint32) fraction {
	half := uint64(int64(math.Sqrt(float64(int64(x.a>>1))*0x1p-63)*0x1p62)) << 1
	y, d := fraction{a: (half - 1<<12) << 1}, half+1<<12
	for _, right := range [...]uint{49, 94, 153, 212} { // √x − y < 2^−right
		if right >= uint(prec)+4 {
			break
		}
		residue, _ := x.sub(y.mul(y))
		for range (right - 1) / 64 {
			residue = fraction{residue.b, residue.c, residue.d, 0}
		}
		r := funnel(residue.a, residue.b, right-1)
		step, _ := bits.Div64(r>>2, r<<62, d)
		y, _ = y.add(fraction{a: step}.shiftRight(right - 1))
		d = y.a>>1 + 2
	}
	return y
}

// roundings holds, for each precision, half a unit in the last place and the bits that are kept.
var roundings = func() (table [ShortBits + 1]struct{ half, kept fraction }) {
	ones := fraction{1<<64 - 1, 1<<64 - 1, 1<<64 - 1, 1<<64 - 1}
	for prec := range table {
		table[prec].half = fraction{a: 1 << 63}.shiftRight(uint(prec))
		table[prec].kept, _ = ones.sub(ones.shiftRight(uint(prec)))
	}
	return table
}()

// round sets z to sign·m·2^exp, rounded to prec ≤ ShortBits bits.
func (z *Real) round(m fraction, exp int, sign int32, prec uint32) {
	for m.a == 0 {
		if m.b|m.c|m.d == 0 {
			*z = Real{prec: prec}
			return
		}
		m, exp = fraction{m.b, m.c, m.d, 0}, exp-64
	}
	s := uint(bits.LeadingZeros64(m.a))
	r := &roundings[prec]
	m, carry := m.shiftLeft(s).add(r.half)
	z.top = fraction{m.a&r.kept.a | 1<<63, m.b & r.kept.b, m.c & r.kept.c, m.d & r.kept.d} // a carry leaves 1/2
	z.exp, z.prec, z.sign = exp-int(s)+int(carry), prec, sign
	z.dropLong()
}

// addShort adds x and y with the given signs, where x has the larger exponent. Bits of y
// are dropped only if it is too small to cancel more than one bit of x.
func (z *Real) addShort(x, y *Real, xSign, ySign int32, prec uint32) {
	a, b := x.top.shiftRight(1), y.top.shiftRight(uint(x.exp-y.exp)+1)
	if xSign == ySign {
		sum, _ := a.add(b)
		z.round(sum, x.exp+1, xSign, prec)
		return
	}
	difference, borrow := a.sub(b)
	if borrow != 0 {
		difference, _ = b.sub(a)
		xSign = ySign
	}
	z.round(difference, x.exp+1, xSign, prec)
}
