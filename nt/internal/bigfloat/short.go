package bigfloat

import "math/bits"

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

// roundings holds, for each precision, half a unit in the last place and the bits that are kept.
var roundings = func() (table [ShortBits + 1]struct{ half, kept fraction }) {
	ones := fraction{1<<64 - 1, 1<<64 - 1, 1<<64 - 1, 1<<64 - 1}
	for prec := range table {
		table[prec].half = fraction{a: 1 << 63}.shiftRight(uint(prec))
		table[prec].kept, _ = ones.sub(ones.shiftRight(uint(prec)))
	}
	return table
}()

// roundShort returns sign·m·2^exp, rounded to prec ≤ ShortBits bits.
func roundShort(m fraction, exp int, sign int32, prec uint32) Real {
	for m.a == 0 {
		if m.b|m.c|m.d == 0 {
			return Real{prec: prec}
		}
		m, exp = fraction{m.b, m.c, m.d, 0}, exp-64
	}
	s := uint(bits.LeadingZeros64(m.a))
	r := &roundings[prec]
	m, carry := fraction{funnel(m.a, m.b, s), funnel(m.b, m.c, s), funnel(m.c, m.d, s), m.d << (s & 63)}.add(r.half)
	m = fraction{m.a&r.kept.a | 1<<63, m.b & r.kept.b, m.c & r.kept.c, m.d & r.kept.d} // a carry leaves 1/2
	return Real{top: m, exp: exp - int(s) + int(carry), prec: prec, sign: sign}
}

// addShort returns x + y, where x has the larger exponent. Bits of y are dropped
// only if it is too small to cancel more than one bit of x.
func addShort(x, y *Real, prec uint32) Real {
	a, b := x.top.shiftRight(1), y.top.shiftRight(uint(x.exp-y.exp)+1)
	if x.sign == y.sign {
		sum, _ := a.add(b)
		return roundShort(sum, x.exp+1, x.sign, prec)
	}
	difference, borrow := a.sub(b)
	if borrow != 0 {
		difference, _ = b.sub(a)
		return roundShort(difference, x.exp+1, y.sign, prec)
	}
	return roundShort(difference, x.exp+1, x.sign, prec)
}
