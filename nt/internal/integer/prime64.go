package integer

import (
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// IsPrime64 reports whether n is prime. The answer is proved: the test is that of
// bpsw.go, which fails on each of Feitsma's list of the pseudoprimes to base 2 below 2⁶⁴.
func IsPrime64(n uint64) bool {
	if n%2 == 0 {
		return n == 2
	}
	// Divide for longer where the test that it may spare is longer.
	tried := trialPrimes[:24+24*(bits.Len64(n)/32)]
	for i := range tried {
		if tried[i].divides(n) {
			return n == tried[i].p
		}
	}
	if n < 100*100 {
		return n > 1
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
