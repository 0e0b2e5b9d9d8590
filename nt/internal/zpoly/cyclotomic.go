package zpoly

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// The cyclotomic polynomial Φₙ is ∏ (xᵈ − 1)^μ(n/d) over the divisors d of n.

// moebiusDivisors returns the divisors d of n with μ(n/d) = 1, and those with μ(n/d) = −1.
func moebiusDivisors(n int) (even, odd []int) {
	even = []int{n}
	for _, power := range integer.Factor64(uint64(n)) {
		p, evens, odds := int(power.P), even, odd
		for _, d := range odds {
			even = append(even, d/p)
		}
		for _, d := range evens {
			odd = append(odd, d/p)
		}
	}
	return even, odd
}

// Cyclotomic returns Φₙ, for n ≥ 1. It takes the product as a power series, up to the
// middle term: φ(n)/2 additions for each squarefree divisor of n.
func Cyclotomic(n int) Poly {
	if n == 1 {
		return FromInts(-1, 1)
	}
	even, odd := moebiusDivisors(n)
	if stride := min(slices.Min(even), slices.Min(odd)); stride > 1 {
		return Cyclotomic(n / stride).Inflate(stride)
	}
	degree := 0
	for i := range even {
		degree += even[i] - odd[i]
	}
	// Words may wrap around on the way. The first coefficient to pass 2⁶³ has n above 10⁸.
	c := make([]int64, degree+1)
	half := c[:degree/2+1]
	half[0] = 1
	for j := range even {
		task.Poll()
		for i := len(half) - 1; i >= even[j]; i-- {
			half[i] -= half[i-even[j]]
		}
		for i := odd[j]; i < len(half); i++ {
			half[i] += half[i-odd[j]]
		}
	}
	for i, value := range half {
		c[degree-i] = value
	}
	return FromInts(c...)
}

// cyclotomicValue returns Φₙ(2ᵏ).
func cyclotomicValue(n, k int) *big.Int {
	value := func(divisors []int) *big.Int {
		z, shifted := big.NewInt(1), new(big.Int)
		for _, d := range divisors {
			z.Sub(shifted.Lsh(z, uint(k*d)), z)
		}
		return z
	}
	even, odd := moebiusDivisors(n)
	z := value(even)
	return bigint.DivExact(z, z, value(odd))
}

// cyclotomicFactors divides a squarefree a by its cyclotomic factors, and returns
// them and the rest. They split far modulo every prime, but there are few to try,
// and Φₙ(2ᵏ) must divide a(2ᵏ).
func (a Poly) cyclotomicFactors(t *task.Task) (factors []Poly, rest Poly) {
	if n := a.Degree(); a.Lead().CmpAbs(a[0]) == 0 && len(a.appendSupport(nil)) == 2 {
		// The roots of xⁿ − 1 have orders that divide n; those of xⁿ + 1 divide 2n but not n.
		for d := 1; d <= 2*n; d++ {
			if 2*n%d == 0 && (n%d == 0) == (a[0].Sign() < 0) {
				factors = append(factors, Cyclotomic(d))
			}
		}
		return factors, Poly{one}
	}
	// Their product divides the reversal of a too.
	common := a.GCD(a.Reverse(len(a)))
	k, value := 0, zero
	for value.Sign() == 0 {
		k++
		value = common.Eval(new(big.Int).Lsh(one, uint(k)))
	}
	// φ(n) > n/7 for all n below 10¹³.
	totients := make([]int32, 7*common.Degree()+1)
	for n := 1; n < len(totients) && a.Degree() > 0; n++ {
		t.Check()
		totients[n] += int32(n) // the totients of the divisors of n add up to n
		for multiple := 2 * n; multiple < len(totients); multiple += n {
			totients[multiple] -= totients[n]
		}
		if int(totients[n]) > min(a.Degree(), common.Degree()) || !integer.Divides(cyclotomicValue(n, k), value) {
			continue
		}
		factor := Cyclotomic(n)
		if quotient, ok := a.DivExact(factor); ok {
			a, factors = quotient, append(factors, factor)
		}
	}
	return factors, a
}
