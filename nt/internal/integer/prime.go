package integer

import (
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

var (
	one = big.NewInt(1)
	two = big.NewInt(2)
)

// IsPrime64 reports whether n is prime. The answer is proved: no composite
// word is a strong pseudoprime to Sinclair's seven bases, and none below 2³²
// to Jaeschke's three.
func IsPrime64(n uint64) bool {
	for _, p := range [...]uint64{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37} {
		if n%p == 0 {
			return n == p
		}
	}
	if n < 41*41 {
		return n > 1
	}
	bases := []uint64{2, 325, 9375, 28178, 450775, 9780504, 1795265022}
	if n>>32 == 0 {
		bases = []uint64{2, 7, 61}
	}
	m := limb.NewMod(n)
	for _, base := range bases {
		if !strongProbablePrime(m, m.To(base)) {
			return false
		}
	}
	return true
}

func strongProbablePrime(m limb.Mod, base uint64) bool {
	twos := bits.TrailingZeros64(m.P - 1)
	x := m.Pow(base, (m.P-1)>>twos)
	if x == m.One {
		return true
	}
	for range twos {
		if x == m.P-m.One {
			return true
		}
		x = m.Mul(x, x)
	}
	return false
}

// IsPrime reports whether n is prime. "No" is always proved, and "yes" below
// 2⁶⁴. Above, "yes" means that n passes the Baillie–PSW test, which no known
// composite does.
func IsPrime(n *big.Int) bool { return IsPrimeUnder(nil, n) }

// IsPrimeUnder is [IsPrime] as a part of the task t, which can stop it.
func IsPrimeUnder(t *task.Task, n *big.Int) bool {
	if n.Sign() < 0 || n.IsUint64() {
		return n.Sign() > 0 && IsPrime64(n.Uint64())
	}
	for p := uint64(2); p < uint64(4*n.BitLen()); p = NextPrime64(p) {
		if t.Check(); Mod64(n, p) == 0 {
			return false
		}
	}
	if n.BitLen() >= bpswFrom {
		return bpsw(t, n)
	}
	return n.ProbablyPrime(0)
}

// NextPrime returns the least prime greater than n.
func NextPrime(t *task.Task, n *big.Int) *big.Int {
	if n.Cmp(two) < 0 {
		return big.NewInt(2)
	}
	p := new(big.Int).Add(n, one)
	for p.SetBit(p, 0, 1); !IsPrimeUnder(t, p); p.Add(p, two) {
		t.Check()
	}
	return p
}

// PrevPrime returns the greatest prime less than n, or nil if n ≤ 2.
func PrevPrime(t *task.Task, n *big.Int) *big.Int {
	for p := new(big.Int).Sub(n, one); p.Cmp(two) >= 0; p.Sub(p, one) {
		if IsPrimeUnder(t, p) {
			return p
		}
		t.Check()
	}
	return nil
}

// NextPrime64 returns the least prime greater than n, for n < 2⁶⁴ − 59.
func NextPrime64(n uint64) uint64 {
	for n++; !IsPrime64(n); {
		n++
	}
	return n
}

// PrimePower returns p and k ≥ 1 with n = p^k and p prime, if there are such.
func PrimePower(t *task.Task, n *big.Int) (p *big.Int, k int, ok bool) {
	if n.Cmp(two) < 0 {
		return nil, 0, false
	}
	for q := range PrimesBetween(2, 256) {
		if Mod64(n, q) == 0 {
			p = new(big.Int).SetUint64(q)
			if k, rest := Remove(n, p); rest.Cmp(one) == 0 {
				return p, k, true
			}
			return nil, 0, false
		}
	}
	if p, k = PerfectPower(n); !IsPrimeUnder(t, p) {
		return nil, 0, false
	}
	return p, k, true
}
