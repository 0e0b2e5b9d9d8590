package integer

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Pow returns n^k, for k ≥ 0.
func Pow(n *big.Int, k int) *big.Int { return new(big.Int).Exp(n, big.NewInt(int64(k)), nil) }

// Mod64 returns n mod m in [0, m), without allocating.
func Mod64(n *big.Int, m uint64) uint64 {
	var r uint64
	words := n.Bits()
	for i := len(words) - 1; i >= 0; i-- {
		_, r = bits.Div64(r, uint64(words[i]), m)
	}
	if n.Sign() < 0 && r != 0 {
		return m - r
	}
	return r
}

// Log2 returns log₂|n| to double precision, for n of any size.
func Log2(n *big.Int) float64 {
	shift := max(n.BitLen()-64, 0)
	top, _ := new(big.Int).Rsh(n, uint(shift)).Float64()
	return math.Log2(math.Abs(top)) + float64(shift)
}

// Root returns the k-th root of n rounded towards zero, and whether it is
// exact. It needs k ≥ 1, and n ≥ 0 if k is even.
func Root(n *big.Int, k int) (root *big.Int, exact bool) {
	switch {
	case k == 1 || n.Sign() == 0:
		return new(big.Int).Set(n), true
	case k == 2:
		root = new(big.Int).Sqrt(n)
	case n.Sign() < 0:
		root, exact = Root(new(big.Int).Neg(n), k)
		return root.Neg(root), exact
	case k >= n.BitLen():
		root = big.NewInt(1)
	default:
		root = newtonRoot(n, k)
	}
	return root, Pow(root, k).Cmp(n) == 0
}

// newtonRoot descends to ⌊n^(1/k)⌋ from an estimate just above it.
func newtonRoot(n *big.Int, k int) *big.Int {
	size := Log2(n) / float64(k)
	shift := max(int(size)-40, 0)
	x := new(big.Int).SetUint64(uint64(math.Exp2(size-float64(shift))*(1+1e-6)) + 1)
	x.Lsh(x, uint(shift))
	for {
		task.Poll()
		y := new(big.Int).Quo(n, Pow(x, k-1))
		y.Add(y, new(big.Int).Mul(x, big.NewInt(int64(k-1))))
		if y.Quo(y, big.NewInt(int64(k))).Cmp(x) >= 0 {
			return x
		}
		x = y
	}
}

// SquareRoot returns √n if n is a perfect square, and otherwise nil and false.
func SquareRoot(n *big.Int) (*big.Int, bool) {
	if n.Sign() < 0 || !mayBePower(n, 2) {
		return nil, false
	}
	if root, exact := Root(n, 2); exact {
		return root, true
	}
	return nil, false
}

// mayBePower tests n for being a k-th power modulo a few primes q ≡ 1 mod k.
func mayBePower(n *big.Int, k uint64) bool {
	for q, tried := 2*k+1, 0; tried < 4; q += 2 * k {
		if IsPrime64(q) {
			tried++
			if PowMod64(Mod64(n, q), (q-1)/k, q) > 1 {
				return false
			}
		}
	}
	return true
}

// PerfectPower writes n ≥ 2 as base^k with k as large as possible.
func PerfectPower(n *big.Int) (base *big.Int, k int) {
	base, k = new(big.Int).Set(n), 1
	for p := uint64(2); p < uint64(base.BitLen()); {
		task.Poll()
		if mayBePower(base, p) {
			if root, exact := Root(base, int(p)); exact {
				base, k = root, k*int(p)
				continue
			}
		}
		p = NextPrime64(p)
	}
	return base, k
}

// Infinite is the valuation of zero. Small multiples of it do not overflow.
const Infinite = math.MaxInt32

// Valuation returns the exponent of p ≥ 2 in n, or [Infinite] if n is zero.
func Valuation(n, p *big.Int) int {
	v, _ := Remove(n, p)
	return v
}

// Remove writes n = p^v·rest with v as large as possible, for p ≥ 2. It
// divides by p, p², p⁴, …, so a large v costs only log v divisions.
func Remove(n, p *big.Int) (v int, rest *big.Int) {
	if n.Sign() == 0 {
		return Infinite, new(big.Int)
	}
	q, r := new(big.Int).QuoRem(n, p, new(big.Int))
	if r.Sign() != 0 {
		return 0, q.Set(n)
	}
	v, rest = Remove(q, new(big.Int).Mul(p, p))
	if q.QuoRem(rest, p, r); r.Sign() == 0 {
		return 2*v + 2, q
	}
	return 2*v + 1, rest
}
