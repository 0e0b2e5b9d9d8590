package bigint

// A quotient that is known to be whole can be found from its least limb upwards, as x times the
// inverse of y modulo a power of two. No digit is guessed, and the top limbs are never needed.

import (
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// maxUpwardLimbs is the most limbs, in the shorter of divisor and quotient, for which that is quickest.
const maxUpwardLimbs = 32

// DivExact sets z = x/y, where y divides x, and returns z. Its cost depends on
// the length of the quotient alone.
func DivExact(z, x, y *big.Int) *big.Int {
	negative := x.Sign()*y.Sign() < 0
	if length(y) == 1 {
		return negateIf(negative, divExactWord(z, x, lowWord(y)))
	}
	if suitsLongDivision(x, y) && min(length(y), length(x)-length(y)+1) <= maxUpwardLimbs && length(x) < 1<<16 {
		return negateIf(negative, divExactUpwards(z, x, y))
	}
	// Once y has two limbs more than the quotient, the lower ones change it by less than 2⁻⁶⁴.
	idle := max(0, min(2*length(y)-length(x)-3, length(y)-2))
	x, y = high(x, idle), high(y, idle)
	if isLong(x, y) {
		divisorFor(x, y).divide(z, nil, x)
		return negateIf(negative, z)
	}
	t := borrow()
	QuoRem(&t[0], &t[1], x, y)
	z.Set(&t[0])
	t.release()
	return negateIf(negative, z)
}

// divExactWord sets z = |x|/d, for a divisor d of x.
func divExactWord(z, x *big.Int, d uint64) *big.Int {
	twos := uint(bits.TrailingZeros64(d))
	if d>>twos == 1 {
		return z.Abs(z.Rsh(x, twos))
	}
	quotient := limb.Room(z, length(x))
	limb.DivExact(quotient, limb.Words(x), d>>twos)
	limb.Adopt(z, quotient)
	if twos > 0 {
		z.Rsh(z, twos)
	}
	return z
}

// divExactUpwards sets z = |x/y|. It needs the kernels for ADX.
func divExactUpwards(z, x, y *big.Int) *big.Int {
	twos, m := int(y.TrailingZeroBits()), length(x)-length(y)+1
	var buffer [maxUpwardLimbs]uint64
	d := buffer[:min(length(y), m)]
	for i := range d {
		d[i] = limb.BitsAt(limb.Words(y), twos+64*i)
	}
	rest := limb.Room(z, m)
	for i := range rest {
		rest[i] = limb.BitsAt(limb.Words(x), twos+64*i)
	}
	inverse := limb.InvWord(d[0])
	for i := range rest {
		// The digit clears limb i, and takes its place.
		digit, end := rest[i]*inverse, min(i+len(d), m)
		if i+1 < m {
			limb.SubWord(rest[end:], limb.SubMul(rest[i:end], d, digit))
		}
		rest[i] = digit
	}
	return limb.Adopt(z, rest)
}
