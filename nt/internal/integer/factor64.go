package integer

import (
	"math/bits"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// A Power64 is the prime power P^E.
type Power64 struct {
	P uint64
	E int
}

// Factors64 has room for the factorisation of a word, which has at most 15 primes.
type Factors64 [15]Power64

// Factor64 returns the factorisation of n ≥ 1 by increasing prime.
func Factor64(n uint64) []Power64 { return new(Factors64).Of(n) }

// Of returns the factorisation of n ≥ 1 by increasing prime, in f's memory. It uses
// a table, trial division, Brent's form of Pollard's rho, and for the largest words elliptic curves.
func (f *Factors64) Of(n uint64) []Power64 {
	powers := f[:0]
	if twos := bits.TrailingZeros64(n); twos > 0 {
		powers, n = append(powers, Power64{2, twos}), n>>twos
	}
	for rest := trialPrimes; n > 1; {
		var q *trialPrime
		if n < leastPrimeLimit {
			q = leastPrime(n)
		} else {
			rest = rest[firstTrial(rest, n):]
			if len(rest) == 0 {
				return appendRough(powers, n)
			}
			q = &rest[0]
		}
		if q == nil || !q.divides(n) {
			return append(powers, Power64{n, 1})
		}
		e := 0
		for ; q.divides(n); n *= q.inverse {
			e++
		}
		powers = append(powers, Power64{q.p, e})
	}
	return powers
}

// firstTrial returns the index of the first prime that divides n or exceeds its root, or else their number.
func firstTrial(primes []trialPrime, n uint64) int {
	for i := range primes {
		if q := &primes[i]; q.divides(n) || q.p*q.p > n {
			return i
		}
	}
	return len(primes)
}

// appendRough appends the factorisation of n > 1, which has no prime below trialLimit.
func appendRough(powers []Power64, n uint64) []Power64 {
	var room [64 / trialBits]uint64
	parts := append(room[:0], n)
	for i := 0; i < len(parts); i++ {
		for parts[i] >= trialLimit*trialLimit && !bpsw64(parts[i]) {
			d := split64(parts[i])
			parts = append(parts, parts[i]/d)
			parts[i] = d
		}
	}
	slices.Sort(parts)
	for i, p := range parts {
		if i == 0 || p != parts[i-1] {
			powers = append(powers, Power64{P: p})
		}
		powers[len(powers)-1].E++
	}
	return powers
}

// split64 returns a proper divisor of an odd composite word.
func split64(n uint64) uint64 {
	if root := Sqrt64(n); root*root == n {
		return root
	}
	m := limb.NewMod(n)
	// Each method alone can keep finding all of n, so they take turns.
	for round := uint64(1); ; round++ {
		if d := rho64(m, round); 1 < d && d < n {
			return d
		}
		for curve := range uint64(curvesInRound) {
			if d := ecm64(m, curvesInRound*round+curve); 1 < d && d < n {
				return d
			}
		}
	}
}

const curvesInRound = 16

// rho64 iterates x² − c for long enough to find most primes up to 2¹⁷, and more in
// each round c. It returns a divisor of the modulus.
func rho64(m limb.Mod, c uint64) uint64 {
	const batch = 128 // differences multiplied together for each gcd
	y := m.One
	for length := uint64(batch); length <= 2*batch*c; length *= 2 {
		x := y
		for range length / batch {
			saved, product := y, m.One
			for range batch {
				y = m.Sub(m.Mul(y, y), c)
				product = m.Mul(product, m.Sub(x, y))
			}
			if d := GCD64(product, m.P); d != m.P && d != 1 {
				return d
			}
			// All the primes came in this batch if the product is zero, so go through it again.
			for product == 0 {
				saved = m.Sub(m.Mul(saved, saved), c)
				if d := GCD64(m.Sub(x, saved), m.P); d != 1 {
					return d
				}
			}
		}
	}
	return 1
}
