// Package integer is elementary number theory on words and on *big.Int:
// primes, roots, congruences, residue symbols and factorisation.
//
// No function changes an argument, and every result is newly allocated.
// Names that end in 64 work on words and do not allocate.
package integer

import (
	"math"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// MulMod64 returns a·b mod m, for a, b < m.
func MulMod64(a, b, m uint64) uint64 {
	hi, lo := bits.Mul64(a, b)
	_, r := bits.Div64(hi, lo, m)
	return r
}

// PowMod64 returns a^e mod m.
func PowMod64(a, e, m uint64) uint64 { return bigint.ExpWord(a, []uint64{e}, m) }

// GCD64 returns the greatest common divisor.
func GCD64(a, b uint64) uint64 { return limb.GCD(a, b) }

// InvMod64 returns the inverse of a modulo m, and whether there is one.
func InvMod64(a, m uint64) (uint64, bool) {
	// The cofactors alternate in sign, so only their sizes are kept.
	r0, r1 := m, a%m
	s0, s1 := uint64(0), uint64(1)
	negative := true
	for r1 != 0 {
		q := r0 / r1
		r0, r1 = r1, r0-q*r1
		s0, s1 = s1, s0+q*s1
		negative = !negative
	}
	if negative && s0 != 0 {
		s0 = m - s0
	}
	return s0, r0 == 1
}

// Sqrt64 returns ⌊√n⌋.
func Sqrt64(n uint64) uint64 {
	r := min(uint64(math.Sqrt(float64(n))), math.MaxUint32)
	for r*r > n {
		r--
	}
	for r < math.MaxUint32 && (r+1)*(r+1) <= n {
		r++
	}
	return r
}

// Jacobi64 returns the Jacobi symbol (a/n), for odd n.
func Jacobi64(a, n uint64) int {
	if a == 0 || a >= n>>8 {
		return limb.Mod{P: n}.Jacobi(a % n)
	}
	// The binary method is slow to even out the lengths. The symbol has the period 4a in n.
	return limb.Mod{P: n % (4 * a)}.Jacobi(a)
}
