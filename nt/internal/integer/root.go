package integer

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Pow returns n^k, for k ≥ 0.
func Pow(n *big.Int, k int) *big.Int {
	k = max(k, 0)
	if n.IsUint64() && k < 64 {
		if power, fits := Pow64(n.Uint64(), k); fits {
			return bigint.Word(power)
		}
	}
	return bigint.Pow(new(big.Int), n, uint(k))
}

// Mod64 returns n mod m in [0, m), without allocating.
func Mod64(n *big.Int, m uint64) uint64 { return bigint.ModWord(n, m) }

// Log2 returns log₂|n| to double precision, for n of any size.
func Log2(n *big.Int) float64 {
	shift := max(n.BitLen()-64, 0)
	return math.Log2(float64(limb.BitsAt(limb.Words(n), shift))) + float64(shift)
}

// Root returns the k-th root of n rounded towards zero, and whether it is
// exact. It needs k ≥ 1, and n ≥ 0 if k is even. It costs a few divisions of the length of n.
func Root(n *big.Int, k int) (root *big.Int, exact bool) {
	switch {
	case k == 1 || n.Sign() == 0:
		return new(big.Int).Set(n), true
	case n.IsUint64():
		r, exact := Root64(n.Uint64(), k)
		return bigint.Word(r), exact
	case k == 2:
		return bigint.ExactSqrt(bigint.New(len(n.Bits())/2+1), n)
	case n.Sign() < 0:
		root, exact = Root(new(big.Int).Neg(n), k)
		return root.Neg(root), exact
	case k >= n.BitLen():
		return big.NewInt(1), false
	}
	t := new(big.Int)
	root = nearRoot(n, k, t)
	for bigint.Pow(t, root, uint(k)).Cmp(n) > 0 {
		root.Sub(root, one)
	}
	return root, t.Cmp(n) == 0
}

// Root64 is [Root] for a word.
func Root64(n uint64, k int) (root uint64, exact bool) {
	switch {
	case k == 1 || n < 2:
		return n, true
	case k == 2:
		root = Sqrt64(n)
		return root, root*root == n
	case k >= bits.Len64(n):
		return 1, false
	}
	for root = uint64(math.Exp(math.Log(float64(n))/float64(k)) + 0.25); ; root-- {
		if power, fits := Pow64(root, k); fits && power <= n {
			return root, power == n
		}
	}
}

// Pow64 returns xᵏ and whether it fits a word, in time O(k).
func Pow64(x uint64, k int) (power uint64, fits bool) {
	power = 1
	for range k {
		var over uint64
		over, power = bits.Mul64(power, x)
		if over != 0 {
			return 0, false
		}
	}
	return power, true
}

// nearRoot returns ⌊n^(1/k)⌋ or the number after it, with t as a temporary.
func nearRoot(n *big.Int, k int, t *big.Int) *big.Int {
	size := (n.BitLen() + k - 1) / k
	if size <= 40 {
		return new(big.Int).SetUint64(uint64(math.Exp2(Log2(n)/float64(k)) + 0.25))
	}
	// Newton's step from x never goes below the root, and turns an error δ into at most kδ²/2x.
	shift := uint(size-bits.Len(uint(k))-4) / 2
	x := nearRoot(new(big.Int).Rsh(n, shift*uint(k)), k, t)
	x.Add(x, one)
	// Of the divisor x^(k−1)·2^(shift·(k−1)), the power of two is a shift.
	bigint.Quo(t, new(big.Int).Rsh(n, shift*uint(k-1)), bigint.Pow(t, x, uint(k-1)))
	x.Mul(x, big.NewInt(int64(k-1)))
	x.Add(x.Lsh(x, shift), t)
	return x.Quo(x, big.NewInt(int64(k)))
}

// squareModuli multiply to less than 2⁶¹. Only one number in 3,000 is a square modulo them all.
var squareModuli = [...]uint64{64, 63, 55, 13, 17, 19, 23, 29, 31, 37, 41}

// squareMasks have the bits of the squares modulo each.
var squareMasks, squareProduct = func() (masks [len(squareModuli)]uint64, product uint64) {
	product = 1
	for i, m := range squareModuli {
		for x := range m {
			masks[i] |= 1 << (x * x % m)
		}
		product *= m
	}
	return masks, product
}()

// SquareRoot returns √n if n is a perfect square, and otherwise nil and false.
func SquareRoot(n *big.Int) (*big.Int, bool) {
	if n.Sign() < 0 || squareMasks[0]>>(limb.BitsAt(limb.Words(n), 0)%64)&1 == 0 {
		return nil, false
	}
	r := Mod64(n, squareProduct)
	for i, m := range squareModuli {
		if squareMasks[i]>>(r%m)&1 == 0 {
			return nil, false
		}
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
	q := leastDivisor(n, trialLimit)
	if q == 0 {
		return roughPower(n)
	}
	base, k = new(big.Int).Set(n), 1
	for _, p := range Factor64(uint64(Valuation(n, bigint.Word(q)))) {
		base, k = takeRoots(base, k, p.P)
	}
	return base, k
}

// roughPower is PerfectPower for a number with no prime below trialLimit, which bounds the exponent.
func roughPower(n *big.Int) (base *big.Int, k int) {
	base, k = new(big.Int).Set(n), 1
	for p := uint64(2); trialBits*p < uint64(base.BitLen()); p = NextPrime64(p) {
		base, k = takeRoots(base, k, p)
	}
	return base, k
}

// takeRoots rewrites base^k with a base above 1 that is no p-th power.
func takeRoots(base *big.Int, k int, p uint64) (*big.Int, int) {
	for task.Poll(); mayBePower(base, p); {
		root, exact := Root(base, int(p))
		if !exact {
			break
		}
		base, k = root, k*int(p)
	}
	return base, k
}
