// Package limbtest helps the tests of the arithmetic: it runs them on each
// processor path, and makes the numbers that carries go wrong on.
package limbtest

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// EachPath runs test once on each path that this processor has, with the same random numbers.
func EachPath(t *testing.T, test func(t *testing.T, r *rand.Rand)) {
	for _, path := range limb.Paths() {
		limb.Using(path, func() {
			t.Run(path.String(), func(t *testing.T) { test(t, rand.New(rand.NewPCG(1, 2))) })
		})
	}
}

// Edgy returns a number in [0, m) that is often at an end of that range, or has limbs or digits at an end of theirs.
func Edgy(r *rand.Rand, m *big.Int) *big.Int {
	z := new(big.Int)
	switch kind := r.IntN(8); kind {
	case 0:
		z.SetInt64(r.Int64N(5) - 3)
	case 1, 2, 3:
		width := []uint{64, 64, limb.DigitBits}[kind-1]
		for range m.BitLen()/int(width) + 1 {
			all := ^uint64(0) >> (64 - width)
			w := []uint64{0, 0, 1, all, all, all - 1, all/2 + 1, r.Uint64() & all}[r.IntN(8)]
			z.Or(z.Lsh(z, width), new(big.Int).SetUint64(w))
		}
		z.And(z, new(big.Int).Sub(Power(m.BitLen()), big.NewInt(1)))
	default:
		for range len(m.Bits()) + 1 {
			z.Or(z.Lsh(z, 64), new(big.Int).SetUint64(r.Uint64()))
		}
	}
	return z.Mod(z, m)
}

// Power returns 2ⁿ.
func Power(n int) *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(n)) }

var primes = map[[2]int]*big.Int{}

// PrimeBelow returns the largest prime below 2ⁿ, for n ≥ 2.
func PrimeBelow(n int) *big.Int { return nearPrime(n, -1) }

// PrimeAbove returns the least prime above 2ⁿ, for n ≥ 1.
func PrimeAbove(n int) *big.Int { return nearPrime(n, 1) }

func nearPrime(n, direction int) *big.Int {
	key := [2]int{n, direction}
	if primes[key] == nil {
		p, step := Power(n), big.NewInt(int64(2*direction))
		for p.Add(p, big.NewInt(int64(direction))); !p.ProbablyPrime(0); {
			p.Add(p, step)
		}
		primes[key] = p
	}
	return primes[key]
}

// BoundaryPrimes returns the primes on both sides of every boundary of a limb or
// of a digit up to 11 limbs, and of the sizes where kernels for one word change.
func BoundaryPrimes() (list []*big.Int) {
	for n := 2; n <= 11*64; n++ {
		if n%64 == 0 || n%limb.DigitBits == 0 || n == 2 || n == 12 || n == 16 || n == 28 || n == 31 || n == 32 || n == 50 || n == 51 || n == 63 {
			list = append(list, PrimeBelow(n), PrimeAbove(n))
		}
	}
	return list
}
