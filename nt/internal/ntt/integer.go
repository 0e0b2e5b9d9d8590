package ntt

import (
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// minLimbs is, for each path, the length of two equal factors from which transforms are quickest.
var minLimbs = [...]int{limb.Generic: 4000, limb.AVX2: 640, limb.IFMA: 620}

// minDigitLimbs is the length from which limb.MulDigits beats products of whole limbs.
const minDigitLimbs = 9

// MulInt sets z = xy and returns z. It takes quasi-linear time, and leaves
// short factors to package limb or math/big. The product has fewer than 2³⁶ bits.
func MulInt(z, x, y *big.Int) *big.Int {
	a, b := limb.Words(x), limb.Words(y)
	if min(len(a), len(b)) < 2 || limb.Current() == limb.Generic && !reaches(a, b, minLimbs[limb.Generic]) {
		return z.Mul(x, y)
	}
	negative, product := x.Sign() != y.Sign(), limb.Room(z, len(a)+len(b))
	MulLimbs(product, a, b)
	limb.Adopt(z, product)
	if negative {
		z.Neg(z)
	}
	return z
}

// reaches reports whether the harmonic mean of the lengths is above the given one. That decides, as the
// schoolbook method costs the product of the lengths, and converting to digits or residues about their sum.
func reaches(x, y []uint64, length int) bool { return 2*len(x)*len(y) > length*(len(x)+len(y)) }

// MulLimbs sets the len(x)+len(y) limbs of z to xy, for factors that are not empty. The result may overwrite them.
func MulLimbs(z, x, y []uint64) {
	if len(x) < len(y) {
		x, y = y, x
	}
	switch path := limb.Current(); {
	case path == limb.Generic || reaches(x, y, minLimbs[path]):
		mulByTransforms(z, x, y)
	case path == limb.IFMA && reaches(x, y, minDigitLimbs):
		limb.MulDigits(z, y, x)
	default:
		limb.MulLong(z, x, y)
	}
}

// minRowLimbs is minLimbs for MulRows, whose products share their transforms.
var minRowLimbs = [...]int{limb.Generic: 900, limb.AVX2: 250, limb.IFMA: 400}

// MulRows multiplies each row of natural numbers, in place, by the matrix m of natural numbers on its right.
func MulRows(rows [][2]big.Int, m [2][2]*big.Int, spare *[4]big.Int) {
	var entries, factors []uint64 // the longest of each
	longest := func(z []uint64, x *big.Int) []uint64 {
		if len(x.Bits()) > len(z) {
			return limb.Words(x)
		}
		return z
	}
	for j := range 2 {
		entries = longest(longest(entries, m[0][j]), m[1][j])
		for i := range rows {
			factors = longest(factors, &rows[i][j])
		}
	}
	if reaches(entries, factors, minRowLimbs[limb.Current()]) {
		mulRowsByTransforms(rows, m, len(factors), len(entries))
		return
	}
	for i := range rows {
		for j := range spare {
			MulInt(&spare[j], &rows[i][j/2], m[j/2][j%2])
		}
		rows[i][0].Add(&spare[0], &spare[2])
		rows[i][1].Add(&spare[1], &spare[3])
	}
}

// MulPoly returns the len(a)+len(b)−1 coefficients of the product of two
// integer polynomials, least first, or none if either is empty. It multiplies
// their values at a large power of two (Kronecker's substitution), in time
// quasi-linear in the length times the largest size. A square, where a and b
// are the same slice, takes two thirds of that.
func MulPoly(a, b []*big.Int) []*big.Int {
	if len(a) == 0 || len(b) == 0 {
		return nil
	}
	slot := (maxBits(a)+maxBits(b)+bits.Len(uint(min(len(a), len(b)))))/64 + 1
	x, xSign := pack(a, slot)
	y, ySign := x, xSign
	if len(a) != len(b) || &a[0] != &b[0] {
		y, ySign = pack(b, slot)
	}
	return unpack(limb.Words(MulInt(new(big.Int), x, y)), xSign*ySign, len(a)+len(b)-1, slot)
}

func maxBits(a []*big.Int) (n int) {
	for _, c := range a {
		n = max(n, c.BitLen())
	}
	return n
}

// pack returns the size and the sign of the value of a at 2^(64·slot).
func pack(a []*big.Int, slot int) (size *big.Int, sign int) {
	for len(a) > 0 && a[len(a)-1].Sign() == 0 {
		a = a[:len(a)-1]
	}
	if len(a) == 0 {
		return new(big.Int), 0
	}
	words, sign := make([]uint64, len(a)*slot), a[len(a)-1].Sign()
	var borrow uint64
	for i, c := range a {
		digit := words[i*slot:][:slot]
		copy(digit, limb.Words(c))
		if c.Sign() == -sign {
			for j, w := range digit {
				digit[j], borrow = bits.Sub64(0, w, borrow)
			}
			continue
		}
		for j := 0; j < slot && borrow != 0; j++ {
			digit[j], borrow = bits.Sub64(digit[j], 0, borrow)
		}
	}
	return limb.View(new(big.Int), words), sign
}

// unpack returns, times sign, the n digits in base 2^(64·slot) of the number
// with the given limbs, each less than half the base in size. They take over its memory.
func unpack(words []uint64, sign, n, slot int) []*big.Int {
	z, values := make([]*big.Int, n), make([]big.Int, n)
	var carry uint64
	for i := range z {
		digit := words[:min(slot, len(words))]
		words = words[len(digit):]
		if len(digit) < slot {
			digit = append(make([]uint64, 0, slot), digit...)[:slot]
		}
		negative := int64(digit[slot-1]) < 0
		if negative {
			// base − (digit + carry) is the complement plus 1 − carry.
			for j := range digit {
				digit[j] = ^digit[j]
			}
			carry = 1 - carry
		}
		for j := 0; carry != 0; j++ {
			digit[j], carry = bits.Add64(digit[j], 0, carry)
		}
		z[i] = limb.View(&values[i], digit)
		if negative != (sign < 0) {
			z[i].Neg(z[i])
		}
		if negative {
			carry = 1
		}
	}
	return z
}
