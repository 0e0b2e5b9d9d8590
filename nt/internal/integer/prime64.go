package integer

import (
	"math/bits"
	"sync/atomic"

	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// IsPrime64 reports whether n is prime. The answer is proved: the test is that of
// bpsw.go, which fails on each of Feitsma's list of the pseudoprimes to base 2 below 2⁶⁴.
func IsPrime64(n uint64) bool {
	if n%2 == 0 {
		return n == 2
	}
	if n < bitmapLimit {
		return primeBitmap()[n/128]>>(n/2%64)&1 == 1
	}
	// Divide for longer where the test that it may spare is longer.
	tried := trialPrimes[:24+24*(bits.Len64(n)/32)]
	for i := range tried {
		if tried[i].divides(n) {
			return false
		}
	}
	return bpsw64(n)
}

// bpsw64 is bpsw for an odd word above 100.
func bpsw64(n uint64) bool {
	m := limb.NewMod(n)
	return strongToBaseTwo64(m) && extraStrongLucas64(m)
}

func strongToBaseTwo64(m limb.Mod) bool {
	twos := bits.TrailingZeros64(m.P - 1)
	x := m.One
	for i := bits.Len64(m.P) - 1; i >= twos; i-- {
		x = m.Mul(x, x)
		x = m.Add(x, x&-(m.P>>(i&63)&1))
	}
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

func extraStrongLucas64(m limb.Mod) bool {
	if root := Sqrt64(m.P); root*root == m.P {
		return false
	}
	p := uint64(3)
	symbol := Jacobi64(p*p-4, m.P)
	for ; symbol == 1; symbol = Jacobi64(p*p-4, m.P) {
		p++
	}
	if symbol == 0 {
		return false
	}
	half := m.P/2 + 1 // n + 1 may not fit
	twos := bits.TrailingZeros64(half) + 1
	P, two := m.To(p), m.Add(m.One, m.One)
	v, next := m.LucasV(P, half>>(twos-1))
	if (v == two || v == m.P-two) && m.Mul(P, v) == m.Add(next, next) {
		return true
	}
	for range twos - 1 {
		if v == 0 {
			return true
		}
		v = m.Sub(m.Mul(v, v), two)
	}
	return false
}

// NextPrime64 returns the least prime greater than n, for n < 2⁶⁴ − 59.
func NextPrime64(n uint64) uint64 {
	if n < 2 {
		return 2
	}
	for n = (n + 1) | 1; !IsPrime64(n); {
		n += 2
	}
	return n
}

// PrevPrime64 returns the greatest prime less than n > 2.
func PrevPrime64(n uint64) uint64 {
	if n == 3 {
		return 2
	}
	for n = (n - 2) | 1; !IsPrime64(n); {
		n -= 2
	}
	return n
}

// lastWordPrime is the last number that IsPrimeModulus64 had to test, and accepted.
var lastWordPrime atomic.Uint64

// IsPrimeModulus64 is [IsPrimeModulus] for a word.
func IsPrimeModulus64(p uint64) bool {
	switch {
	case p < bitmapLimit:
		return IsPrime64(p)
	case p == lastWordPrime.Load():
		return true
	case !IsPrime64(p):
		return false
	}
	lastWordPrime.Store(p)
	return true
}

// PrimePower64 writes n ≥ 1 as a power of a prime, if it is one.
func PrimePower64(n uint64) (power Power64, ok bool) {
	if n%2 == 0 {
		return Power64{2, bits.TrailingZeros64(n)}, n&(n-1) == 0
	}
	tried := trialPrimes[:54] // up to 257, so that another prime has an exponent below 8
	for i := range tried {
		if q := &tried[i]; q.divides(n) {
			for power.P = q.p; q.divides(n); n *= q.inverse {
				power.E++
			}
			return power, n == 1
		}
	}
	if n == 1 || IsPrime64(n) {
		return Power64{n, 1}, n > 1
	}
	for _, k := range [...]int{2, 3, 5, 7} {
		if 8*k >= bits.Len64(n) {
			break
		}
		if root, exact := Root64(n, k); exact {
			power, ok = PrimePower64(root)
			return Power64{power.P, power.E * k}, ok
		}
	}
	return power, false
}
