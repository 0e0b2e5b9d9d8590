package limb

import "math/bits"

// MixAdd sets (x, y) to (m₀x + m₁y, m₂x + m₃y), for numbers of equal length and
// entries below 2⁶³, and returns the limbs that are carried out.
func MixAdd(x, y []uint64, m *[4]uint64) (carries [2]uint64) {
	mix(x, y, m, 0, &carries)
	return carries
}

// MixSub sets (x, y) to (m₀x − m₁y, m₃y − m₂x), which must fit and not be negative.
func MixSub(x, y []uint64, m *[4]uint64) {
	// Modulo a power of two, −y is its complement plus 1.
	mix(x, y, m, ^uint64(0), &[2]uint64{m[1], m[2]})
}

// mix sets (x, y) to (m₀x + m₁y′, m₂x′ + m₃y) plus the carries, where ′ flips the given bits of each limb.
func mix(x, y []uint64, m *[4]uint64, flip uint64, carries *[2]uint64) {
	y = y[:len(x)]
	if current >= AVX2 && len(x) > 0 {
		mixADX(&x[0], &y[0], len(x), m, flip, carries)
		return
	}
	c, d := carries[0], carries[1]
	for i, a := range x {
		b := y[i]
		hi, lo := MulAdd(0, c, m[0], a)
		c, x[i] = MulAdd(hi, lo, m[1], b^flip)
		hi, lo = MulAdd(0, d, m[3], b)
		d, y[i] = MulAdd(hi, lo, m[2], a^flip)
	}
	carries[0], carries[1] = c, d
}

// Rem returns the number with limbs x modulo d > 0.
func Rem(x []uint64, d uint64) (r uint64) {
	if len(x) >= 12 && d < 1<<61 {
		return remByFolding(x, d)
	}
	for i := len(x) - 1; i >= 0; i-- {
		_, r = bits.Div64(r, x[i], d)
	}
	return r
}

// remByFolding replaces the powers of 2⁶⁴ by their residues, which folds six limbs into two with no division.
func remByFolding(x []uint64, d uint64) uint64 {
	power := [6]uint64{1 % d}
	for i := 1; i < len(power); i++ {
		_, power[i] = bits.Div64(power[i-1], 0, d)
	}
	n := len(x) &^ 3
	hi, lo := uint64(0), Rem(x[n:], d)
	for ; n >= 4; n -= 4 {
		w := (*[4]uint64)(x[n-4:])
		h, l := MulAdd(0, w[0], w[1], power[1])
		h, l = MulAdd(h, l, w[2], power[2])
		h, l = MulAdd(h, l, w[3], power[3])
		h, l = MulAdd(h, l, lo, power[4])
		hi, lo = MulAdd(h, l, hi, power[5])
	}
	return bits.Rem64(hi, lo, d)
}

// DivExact sets z = x/d for an odd d that divides x. It works from the least limb,
// where the quotient is x times the inverse of d modulo 2⁶⁴. The result may overwrite x.
// For any other x it returns the c > 0 with x + c·2^(64·len(x)) = zd.
func DivExact(z, x []uint64, d uint64) (c uint64) {
	inverse := InvWord(d)
	var owed, borrow uint64
	z = z[:len(x)]
	if len(x) >= 8 {
		n := len(x) &^ 1
		owed = divExactPairs(z[:n], x, d, inverse)
		z, x = z[n:], x[n:]
	}
	for i, a := range x {
		a, borrow = bits.Sub64(a, owed, borrow)
		z[i] = a * inverse
		owed, _ = bits.Mul64(z[i], d)
	}
	return owed + borrow
}

// divExactPairs is DivExact for an even len(z). Each product waits for the one before, so two limbs go at once.
func divExactPairs(z, x []uint64, d, inverse uint64) (owed uint64) {
	high, _ := bits.Mul64(inverse, d)
	next := -high * inverse // the second limb of 1/d modulo 2¹²⁸
	x = x[:len(z)]
	for i := 1; i < len(z); i += 2 {
		a, borrow := bits.Sub64(x[i-1], owed, 0)
		b, borrow := bits.Sub64(x[i], 0, borrow)
		upper, lower := bits.Mul64(a, inverse)
		upper += a*next + b*inverse
		z[i-1], z[i] = lower, upper
		// The middle limb of the quotient times d is b, which shows whether it carried.
		top, middle := bits.Mul64(upper, d)
		_, carry := bits.Sub64(b, middle, 0)
		owed, _ = bits.Add64(top, borrow, carry)
	}
	return owed
}

// GCD returns the greatest common divisor of two words, by the binary method.
func GCD(a, b uint64) uint64 {
	a, b = max(a, b), min(a, b)
	if b == 0 {
		return a
	}
	if a>>8 > b {
		a %= b
		if a == 0 {
			return b
		}
	}
	twos := bits.TrailingZeros64(a | b)
	a >>= bits.TrailingZeros64(a)
	b >>= bits.TrailingZeros64(b)
	for a != b {
		// A difference and its negative end in as many zeros, so the count need not wait for the sign.
		d, borrow := bits.Sub64(a, b, 0)
		zeros := bits.TrailingZeros64(d)
		b += d & -borrow
		a = ((d ^ -borrow) + borrow) >> (zeros & 63)
	}
	return a << twos
}
