package integer

import (
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// productOver returns the product of f over the prime powers, by a balanced tree. It may change what f returns.
func productOver(powers []Power, f func(Power) *big.Int) *big.Int {
	switch len(powers) {
	case 0:
		return bigint.Word(1)
	case 1:
		return f(powers[0])
	}
	left := productOver(powers[:len(powers)/2], f)
	return bigint.Mul(left, left, productOver(powers[len(powers)/2:], f))
}

// Product multiplies out a list of powers.
func Product(powers []Power) *big.Int {
	return productOver(powers, func(q Power) *big.Int { return Pow(q.P, q.E) })
}

// Phi returns Euler's function of a product of prime powers.
func Phi(powers []Power) *big.Int {
	return productOver(powers, func(q Power) *big.Int { return zz.Mul(Pow(q.P, q.E-1), zz.Sub(q.P, one)) })
}

// Phi64 returns Euler's function of n ≥ 1.
func Phi64(n uint64) uint64 {
	phi := uint64(1)
	for _, q := range new(Factors64).Of(n) {
		phi *= q.P - 1
		for range q.E - 1 {
			phi *= q.P
		}
	}
	return phi
}

// Sigma returns the sum of the k-th powers of the divisors of a product of prime powers.
func Sigma(powers []Power, k int) *big.Int {
	return productOver(powers, func(q Power) *big.Int {
		if k == 0 {
			return zz.Int(q.E + 1)
		}
		ratio := Pow(q.P, k)
		if q.E == 1 {
			return ratio.Add(ratio, one)
		}
		sum := Pow(ratio, q.E+1)
		return bigint.DivExact(sum, sum.Sub(sum, one), ratio.Sub(ratio, one))
	})
}

// Sigma64 is [Sigma] for n ≥ 1 and a small k, by Horner's rule on limbs.
func Sigma64(n uint64, k int) *big.Int {
	var room [2][16]uint64
	sigma, sum := append(room[0][:0], 1), room[1][:0]
	for _, q := range new(Factors64).Of(n) {
		sum = append(sum[:0], sigma...)
		for range q.E {
			for left, most := k, 64/bits.Len64(q.P); left > 0; left -= most {
				power, _ := Pow64(q.P, min(left, most))
				sum = timesPlus(sum, power, nil)
			}
			sum = timesPlus(sum, 1, sigma)
		}
		sigma, sum = sum, sigma
	}
	if len(sigma) == 1 {
		return bigint.Word(sigma[0])
	}
	return limb.Big(sigma)
}

// timesPlus returns the limbs of cx + y, in the memory of x, which is no shorter than y.
func timesPlus(x []uint64, c uint64, y []uint64) []uint64 {
	var carry uint64
	for i, w := range x {
		carry, x[i] = limb.MulAdd(0, carry, w, c)
		if i < len(y) {
			carry, x[i] = limb.MulAdd(carry, x[i], y[i], 1)
		}
	}
	if carry != 0 {
		return append(x, carry)
	}
	return x
}

// Moebius64 returns μ(n), for n ≥ 1.
func Moebius64(n uint64) int {
	if n%4 == 0 || n%9 == 0 || n%25 == 0 {
		return 0
	}
	mu := 1
	for _, q := range new(Factors64).Of(n) {
		if q.E > 1 {
			return 0
		}
		mu = -mu
	}
	return mu
}

// HasSmallSquare reports whether trial division finds the square of a prime in n ≠ 0.
func HasSmallSquare(n *big.Int) bool {
	for p := range smallDivisors(n, trialLimit) {
		if Mod64(n, p*p) == 0 {
			return true
		}
	}
	return false
}

// FundamentalDiscriminant64 returns the discriminant of Q(√n), or 1 for a square, where 0 < |n| < 2⁶¹.
func FundamentalDiscriminant64(n int64) int64 {
	D := n>>63 | 1
	for _, q := range new(Factors64).Of(Abs64(n)) {
		if q.E%2 == 1 {
			D *= int64(q.P)
		}
	}
	if D&3 != 1 {
		return 4 * D
	}
	return D
}

// Factorial returns n!. Legendre's formula gives the exponent of each prime, and
// the bits of those exponents are taken from the top, with one square for each.
func Factorial(n uint64) *big.Int {
	var withBit [64][]uint64
	for p := range PrimesBetween(3, n) {
		var e uint64
		for q := n / p; q > 0; q /= p {
			e += q
		}
		for ; e != 0; e &= e - 1 {
			i := bits.TrailingZeros64(e)
			withBit[i] = append(withBit[i], p)
		}
	}
	z := big.NewInt(1)
	for i := bits.Len64(n) - 1; i >= 0; i-- {
		bigint.Mul(z, bigint.Mul(z, z, z), bigint.Product(withBit[i]))
	}
	return z.Lsh(z, uint(n)-uint(bits.OnesCount64(n)))
}
