// Package integer is elementary number theory on words and on *big.Int:
// primes, roots, congruences, residue symbols and factorisation.
//
// No function changes an argument, and every result is newly allocated.
// Names that end in 64 work on words, and allocate nothing but a result.
package integer

import (
	"math"
	"math/big"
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

// Abs64 returns |n|.
func Abs64(n int64) uint64 { return uint64(max(n, -n)) }

// Residue64 returns n mod m in [0, m).
func Residue64(n int64, m uint64) uint64 {
	r := Abs64(n)
	if r >= m {
		r %= m
	}
	if n < 0 && r != 0 {
		return m - r
	}
	return r
}

// SignedPowMod64 returns aᵉ mod m, unless e < 0 and a has no inverse.
func SignedPowMod64(a, e int64, m uint64) (power uint64, ok bool) {
	power, ok = Residue64(a, m), true
	if e < 0 {
		power, ok = InvMod64(power, m)
	}
	if ok && Abs64(e) != 1 {
		power = PowMod64(power, Abs64(e), m)
	}
	return power, ok
}

// LCM64 returns the least common multiple, which may take two words.
func LCM64(a, b uint64) *big.Int {
	hi, lo := bits.Mul64(a/max(GCD64(a, b), 1), b)
	if hi == 0 {
		return bigint.Word(lo)
	}
	return limb.Big([]uint64{lo, hi})
}

// XGCD64 returns g = gcd(a, b) = ua + vb for a, b > 0, with the cofactors of Euclid's algorithm.
func XGCD64(a, b int64) (g, u, v int64) {
	r0, r1 := uint64(a), uint64(b)
	u0, u1, v0, v1 := int64(1), int64(0), int64(0), int64(1)
	for r1 != 0 {
		q := r0 / r1
		r0, r1 = r1, r0-q*r1
		u0, u1, v0, v1 = u1, u0-int64(q)*u1, v1, v0-int64(q)*v1
	}
	return int64(r0), u0, v0
}

// ReconstructFraction64 is [ReconstructFraction] for m < 2⁶³, with the largest bound. The sign may be on d.
func ReconstructFraction64(a int64, m uint64) (n, d int64, ok bool) {
	bound := Sqrt64((m - 1) / 2)
	r0, r1 := m, Residue64(a, m)
	t0, t1 := int64(0), int64(1)
	for r1 > bound {
		q := r0 / r1
		r0, r1 = r1, r0-q*r1
		t0, t1 = t1, t0-int64(q)*t1
	}
	return int64(r1), t1, Abs64(t1) <= bound && GCD64(r1, Abs64(t1)) == 1
}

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
	if a >= n {
		a %= n
	}
	if a == 0 || a >= n>>8 {
		return limb.Mod{P: n}.Jacobi(a)
	}
	// The binary method is slow to even out the lengths. The symbol has the period 4a in n.
	return limb.Mod{P: n % (4 * a)}.Jacobi(a)
}

// Kronecker64 is [Kronecker] for words.
func Kronecker64(a, n int64) int {
	if n == 0 {
		if Abs64(a) == 1 {
			return 1
		}
		return 0
	}
	twos := bits.TrailingZeros64(uint64(n))
	if twos > 0 && a%2 == 0 {
		return 0
	}
	odd := Abs64(n) >> twos
	symbol := Jacobi64(Abs64(a), odd)
	// For a < 0 there are the factors (−1/odd) and (a/−1); and each two of n gives (a/2).
	if a < 0 && (odd%4 == 3) != (n < 0) {
		symbol = -symbol
	}
	if twos%2 == 1 && (a&7 == 3 || a&7 == 5) {
		symbol = -symbol
	}
	return symbol
}
