package integer

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// Infinite is the valuation of zero. Small multiples of it do not overflow.
const Infinite = math.MaxInt32

// Valuation returns the exponent of p ≥ 2 in n, or [Infinite] if n is zero.
func Valuation(n, p *big.Int) int {
	if v, known := shallowValuation(n, p); known {
		return v
	}
	v, _ := Remove(n, p)
	return v
}

// shallowValuation finds a valuation without long division, where one word shows it.
func shallowValuation(n, p *big.Int) (v int, known bool) {
	switch {
	case n.Sign() == 0:
		return Infinite, true
	case !p.IsUint64():
		return 0, false
	case p.Uint64() == 2:
		return int(n.TrailingZeroBits()), true
	}
	q, r := p.Uint64(), uint64(n.Bits()[0])
	if len(n.Bits()) > 1 {
		power, _ := wordPower(q)
		r = Mod64(n, power)
	}
	return Valuation64(r, q), r != 0
}

// maxPeeledLimbs is the length up to which dividing by one word after another beats squaring the divisor.
const maxPeeledLimbs = 150

// Remove writes n = p^v·rest with v as large as possible, for p ≥ 2. A long n is
// divided by p, p², p⁴, …, so a large v costs only log v divisions.
func Remove(n, p *big.Int) (v int, rest *big.Int) {
	rest = bigint.New(len(n.Bits()))
	switch v, known := shallowValuation(n, p); {
	case n.Sign() == 0:
		return Infinite, rest
	case known && p.Cmp(two) == 0:
		return v, rest.Rsh(n, uint(v))
	case known:
		power, _ := Pow64(p.Uint64(), v)
		return v, bigint.DivExact(rest, n, bigint.Word(power))
	case p.IsUint64() && p.Bit(0) == 1 && len(n.Bits()) <= maxPeeledLimbs:
		return peel(rest, n, p.Uint64()), rest
	}
	q, r := bigint.QuoRem(rest, new(big.Int), n, p)
	if r.Sign() != 0 {
		return 0, q.Set(n)
	}
	v, rest = 0, q
	if q.BitLen() >= 2*p.BitLen()-1 {
		v, rest = Remove(q, bigint.Mul(new(big.Int), p, p))
	}
	if q, _ := bigint.QuoRem(new(big.Int), r, rest, p); r.Sign() == 0 {
		return 2*v + 2, q
	}
	return 2*v + 1, rest
}

// peel sets z = n/pᵛ for n ≠ 0 and an odd p, a word's worth at a time, and returns the valuation v.
func peel(z, n *big.Int, p uint64) (v int) {
	power, k := wordPower(p)
	var buffer [maxPeeledLimbs]uint64
	x := limb.Words(z.Set(n))
	for {
		// What is left owing is −x over a power of two, modulo that power of p.
		if owed := limb.DivExact(buffer[:], x, power); owed != 0 {
			k = Valuation64(owed, p)
			break
		}
		copy(x, buffer[:])
		if x[len(x)-1] == 0 {
			x = x[:len(x)-1]
		}
		v += k
	}
	power, _ = Pow64(p, k)
	limb.DivExact(x, x, power)
	limb.Adopt(z, x)
	if n.Sign() < 0 {
		z.Neg(z)
	}
	return v + k
}

// wordPower returns pᵏ for the largest k ≥ 1 that keeps it near 2⁶¹.
func wordPower(p uint64) (power uint64, k int) {
	power, k = p, 1
	for most := 1 << 61 / p; power < most; k++ {
		power *= p
	}
	return power, k
}

// Valuation64 is [Valuation] for words.
func Valuation64(n, p uint64) (v int) {
	switch {
	case n == 0:
		return Infinite
	case p == 2:
		return bits.TrailingZeros64(n)
	}
	for ; n%p == 0; n /= p {
		v++
	}
	return v
}
