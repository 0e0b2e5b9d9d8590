package zpoly

import (
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// Kronecker's substitution. If the coefficients of a are below 2^(slot−1) in
// size, they are the signed digits of the integer a(2^slot). Evaluation respects
// products, so one operation on long integers does the work on polynomials.

// pack returns a(2^slot), for coefficients of at most slot bits.
func (a Poly) pack(slot int) *big.Int {
	// The digits of each sign do not overlap, so they are laid down without carries.
	n := len(a)*slot/64 + 2
	positive := make([]uint64, n)
	var negative []uint64
	for i, c := range a {
		switch c.Sign() {
		case 1:
			limb.XorShifted(positive, limb.Words(c), i*slot)
		case -1:
			if negative == nil {
				negative = make([]uint64, n)
			}
			limb.XorShifted(negative, limb.Words(c), i*slot)
		}
	}
	z := limb.View(new(big.Int), positive)
	if negative != nil {
		z.Sub(z, limb.View(new(big.Int), negative))
	}
	return z
}

// unpack returns at most n signed digits of x in the base 2^slot.
func unpack(x *big.Int, slot, n int) Poly {
	words, digit := limb.Words(x), make([]uint64, slot/64+1)
	top, mask := len(digit)-1, uint64(1)<<(slot%64)-1
	var carry uint64
	return generate(min(n, x.BitLen()/slot+2), func(z *big.Int, i int) {
		limb.ShiftDown(digit, words, i*slot)
		negative := limb.BitsAt(digit, slot-1)&1 == 1
		if negative {
			// The base less (digit + carry) is the complement plus 1 − carry.
			for j := range digit {
				digit[j] = ^digit[j]
			}
			carry = 1 - carry
		}
		digit[top] &= mask
		for j := 0; carry != 0; j++ {
			digit[j], carry = bits.Add64(digit[j], 0, carry)
		}
		if limb.View(z, digit); negative != (x.Sign() < 0) {
			z.Neg(z)
		}
		if negative {
			carry = 1
		}
	})
}

// FromValue returns the a with a(2^slot) = x whose coefficients are below 2^(slot−1) in size, if one is known to exist.
func FromValue(x *big.Int, slot int) Poly { return unpack(x, slot, x.BitLen()+1) }

// productSlot returns a slot that holds the coefficients of ab.
func productSlot(a, b Poly) int {
	return a.Bits() + b.Bits() + bits.Len(uint(min(len(a), len(b)))) + 1
}

// NthRoot returns the b with bⁿ = a ≠ 0, if there is one; for even n its leading coefficient is positive.
// It is read off the root of one value of a. On the unit circle |b|ⁿ = |a|, which bounds its coefficients.
func (a Poly) NthRoot(n int) (Poly, bool) {
	if a.Degree()%n != 0 {
		return nil, false
	}
	slot := int(a.LengthBits())/n + 3
	CheckBits(float64(len(a)) * float64(slot))
	value := a.Eval(new(big.Int).Lsh(one, uint(slot)))
	if n%2 == 0 && value.Sign() < 0 {
		return nil, false
	}
	root, exact := integer.Root(value, n)
	if !exact {
		return nil, false
	}
	b := unpack(root, slot, len(a))
	return b, b.Degree()*n == a.Degree() && b.Pow(n).Equal(a)
}
