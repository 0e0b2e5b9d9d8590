package ntt

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// minLimbs is, for each path, the length of the shorter factor from which transforms beat math/big.
var minLimbs = [...]int{limb.Generic: 4700, limb.AVX2: 480, limb.IFMA: 100}

// sumLimbs hold a coefficient of the product of two polynomials whose coefficients are limbs.
const sumLimbs = 3

// limbRings multiply such polynomials, modulo a number larger than any sum.
var limbRings [limb.IFMA + 1]struct {
	sync.Once
	*Ring
}

func limbRing() *Ring {
	r := &limbRings[limb.Current()]
	r.Do(func() {
		one := big.NewInt(1)
		r.Ring = &Ring{
			path: limb.Current(), modulus: new(big.Int).SetBit(one, 128+maxLog, 1), factor: one,
			in: limb.NewLayout(1, 2), out: limb.NewLayout(sumLimbs, 4), inputBits: 64,
		}
	})
	return r.Ring
}

// MulInt sets z = xy and returns z. It takes quasi-linear time, and leaves
// short factors to math/big. The product has fewer than 2³⁶ bits.
func MulInt(z, x, y *big.Int) *big.Int {
	a, b := limb.Words(x), limb.Words(y)
	if min(len(a), len(b)) < minLimbs[limb.Current()] {
		return z.Mul(x, y)
	}
	negative := x.Sign() != y.Sign()
	if limb.View(z, mulLimbs(a, b)); negative {
		z.Neg(z)
	}
	return z
}

// mulLimbs returns the product of two natural numbers.
func mulLimbs(x, y []uint64) []uint64 {
	const chunk = 512
	s := limb.Borrow()
	defer s.Return()
	n := len(x) + len(y) - 1
	b, sh := limbRing().basis(min(len(x), len(y))), shapeFor(n)
	product := newGrid(s, len(b.primes), sh.size)
	b.multiply(s, product, x, y, sh, nil)

	z, planes, sums := make([]uint64, n+1), newGrid(s, b.out.Digits, chunk), s.Take(sumLimbs*chunk)
	var low, high, carry uint64
	for i := 0; i < n; i += chunk {
		part := z[i:min(i+chunk, n)]
		b.reconstruct(planes, product.from(i, len(part)), sh.size)
		b.out.Join(sums[:sumLimbs*len(part)], planes.words, planes.stride)
		for j := range part {
			sum := sums[sumLimbs*j:][:sumLimbs]
			part[j], carry = bits.Add64(low, sum[0], 0)
			low, carry = bits.Add64(high, sum[1], carry)
			high = sum[2] + carry
		}
	}
	z[n] = low
	return z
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
	x := pack(a, slot)
	y := x
	if len(a) != len(b) || &a[0] != &b[0] {
		y = pack(b, slot)
	}
	return unpack(MulInt(new(big.Int), x, y), len(a)+len(b)-1, slot)
}

func maxBits(a []*big.Int) (n int) {
	for _, c := range a {
		n = max(n, c.BitLen())
	}
	return n
}

// pack returns the value of a at 2^(64·slot).
func pack(a []*big.Int, slot int) *big.Int {
	positive, negative := make([]uint64, len(a)*slot), make([]uint64, len(a)*slot)
	for i, c := range a {
		if c.Sign() < 0 {
			copy(negative[i*slot:], limb.Words(c))
		} else {
			copy(positive[i*slot:], limb.Words(c))
		}
	}
	z := limb.View(new(big.Int), positive)
	return z.Sub(z, limb.View(new(big.Int), negative))
}

// unpack returns the n digits of x in base 2^(64·slot), each less than half the base in size.
func unpack(x *big.Int, n, slot int) []*big.Int {
	words := make([]uint64, n*slot)
	limb.SetBig(words, x)
	z, values := make([]*big.Int, n), make([]big.Int, n)
	var carry uint64
	for i := range z {
		digit := words[i*slot:][:slot]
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
		if z[i] = limb.View(&values[i], digit); negative != (x.Sign() < 0) {
			z[i].Neg(z[i])
		}
		if negative {
			carry = 1
		}
	}
	return z
}
