package integer

import (
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// A Power64 is the prime power P^E.
type Power64 struct {
	P uint64
	E int
}

// Factor64 returns the factorisation of n ≥ 1 by increasing prime. It uses
// trial division and Brent's form of Pollard's rho, in O(n^¼) steps.
func Factor64(n uint64) []Power64 {
	primes := make([]uint64, 0, 64)
	for p := uint64(2); p < 128 && p*p <= n; p += 1 + p&1 {
		for n%p == 0 {
			primes, n = append(primes, p), n/p
		}
	}
	primes = appendPrimes64(primes, n)
	slices.Sort(primes)
	var powers []Power64
	for i, p := range primes {
		if i == 0 || p != primes[i-1] {
			powers = append(powers, Power64{P: p})
		}
		powers[len(powers)-1].E++
	}
	return powers
}

func appendPrimes64(primes []uint64, n uint64) []uint64 {
	if n <= 1 {
		return primes
	}
	if IsPrime64(n) {
		return append(primes, n)
	}
	d := Sqrt64(n)
	for c := uint64(1); d == n || n%d != 0; c++ {
		d = rho64(limb.NewMod(n), c)
	}
	return appendPrimes64(appendPrimes64(primes, d), n/d)
}

// rho64 iterates x² − c and returns a divisor above 1, which may be n itself.
func rho64(m limb.Mod, c uint64) uint64 {
	const batch = 64 // differences multiplied together for each gcd
	y := m.One
	for length := batch; ; length *= 2 {
		x := y
		for range length / batch {
			saved, product := y, m.One
			for range batch {
				y = m.Sub(m.Mul(y, y), c)
				product = m.Mul(product, m.Sub(x, y))
			}
			for GCD64(product, m.P) != 1 {
				saved = m.Sub(m.Mul(saved, saved), c)
				if d := GCD64(m.Sub(x, saved), m.P); d != 1 {
					return d
				}
			}
		}
	}
}
