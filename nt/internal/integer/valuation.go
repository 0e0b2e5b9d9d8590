package integer

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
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
		power := q
		for most := 1 << 61 / q; power < most; {
			power *= q
		}
		r = Mod64(n, power)
	}
	return Valuation64(r, q), r != 0
}

// Remove writes n = p^v·rest with v as large as possible, for p ≥ 2. It
// divides by p, p², p⁴, …, so a large v costs only log v divisions.
func Remove(n, p *big.Int) (v int, rest *big.Int) {
	rest = new(big.Int)
	switch v, known := shallowValuation(n, p); {
	case n.Sign() == 0:
		return Infinite, rest
	case known && p.Cmp(two) == 0:
		return v, rest.Rsh(n, uint(v))
	case known:
		power, _ := Pow64(p.Uint64(), v)
		return v, bigint.DivExact(rest, n, new(big.Int).SetUint64(power))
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
