package ntt

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// minLimbs is, for each path, the length of two equal factors from which transforms are quickest.
var minLimbs = [...]int{limb.Generic: 4000, limb.AVX2: 280, limb.IFMA: 620}

// minDigitLimbs is the length from which limb.MulDigits beats math/big.
const minDigitLimbs = 9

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
	if len(a) > len(b) {
		a, b = b, a
	}
	// The schoolbook method costs the product of the lengths, and converting to digits or residues
	// about their sum. So the harmonic mean of the lengths decides.
	reaches := func(length int) bool { return 2*len(a)*len(b) > length*(len(a)+len(b)) }
	path := limb.Current()
	transform := reaches(minLimbs[path])
	if !transform && (path != limb.IFMA || !reaches(minDigitLimbs)) {
		return z.Mul(x, y)
	}
	negative, product := x.Sign() != y.Sign(), limb.Room(z, len(a)+len(b))
	if transform {
		mulLimbs(product, a, b)
	} else {
		limb.MulDigits(product, a, b)
	}
	if limb.Adopt(z, product); negative {
		z.Neg(z)
	}
	return z
}

// mulLimbs sets z, which may overwrite them, to the product of two natural numbers.
func mulLimbs(z, x, y []uint64) {
	s := limb.Borrow()
	defer s.Return()
	n := len(x) + len(y) - 1
	b, sh := limbRing().basis(min(len(x), len(y))), shapeFor(n)
	product, planes := newGrid(s, len(b.primes), sh.size), newGrid(s, b.out.Digits, chunk)
	square := len(x) == len(y) && &x[0] == &y[0]
	var other []uint64
	if !square {
		other = s.Take(sh.size)
	}
	for i, q := range b.primes {
		// Memory is what long products cost, so the limbs are cut anew for each prime, a chunk at a time.
		transform := func(z, x []uint64) {
			poll(sh)
			for j := 0; j < len(x); j += chunk {
				part := x[j:min(j+chunk, len(x))]
				b.in.Split(planes.words, planes.stride, part)
				b.residues(z[j:], i, planes.from(0, len(part)))
			}
			q.forward(q.roots(sh.size), z, 0, len(x), sh.leaves)
		}
		row := product.row(i, sh.size)
		if transform(row, x); square {
			other = row
		} else {
			transform(other, y)
		}
		q.mul(row[:sh.leaves], row, other)
		b.interpolate(row, i, sh)
	}

	sums := s.Take(sumLimbs * chunk)
	var low, high, carry uint64
	for i := 0; i < n; i += chunk {
		poll(sh)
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
		if copy(digit, limb.Words(c)); c.Sign() == -sign {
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
		if words = words[len(digit):]; len(digit) < slot {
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
		if z[i] = limb.View(&values[i], digit); negative != (sign < 0) {
			z[i].Neg(z[i])
		}
		if negative {
			carry = 1
		}
	}
	return z
}
