package nt

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/expr"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// The limits on a list of divisors.
const (
	maxDivisors     = 1 << 22
	maxDivisorBytes = 1 << 30
)

// factorPositive factors the argument of an arithmetic function.
func factorPositive(n Number, opts []Option) integer.Factorization {
	return newSettings(opts).factor(positive(sharedInt(n), "the number"))
}

// Divisors returns the positive divisors of n ≥ 1 in increasing order, if there are
// at most 2²² and they fit in 1 GB. It factors n, as [Factor] does.
func Divisors(n Number, opts ...Option) (divisors []*big.Int, err error) {
	defer task.Catch(&err)
	if k, ok := positiveWord(n, opts); ok {
		return integer.Divisors64(new(integer.Factors64).Of(k)), nil
	}
	f := factorPositive(n, opts)
	switch count, bytes := f.DivisorsSize(); {
	case count > maxDivisors:
		return nil, fmt.Errorf("the number has more than %d divisors", maxDivisors)
	case bytes > maxDivisorBytes:
		return nil, fmt.Errorf("the %.0f divisors would take %.1f GB, and the limit is 1 GB: Factor gives their primes, and Sigma their number and sum",
			count, bytes/(1<<30))
	}
	return f.DivisorsUnder(taskOf(opts)), nil
}

// EulerPhi returns the number of units modulo n. It factors n, as [Factor] does.
func EulerPhi(n Number, opts ...Option) (phi *big.Int, err error) {
	defer task.Catch(&err)
	if k, ok := positiveWord(n, opts); ok {
		return bigint.Word(integer.Phi64(k)), nil
	}
	return integer.Phi(factorPositive(n, opts).Primes), nil
}

// Moebius returns μ(n): 0 if n has a square factor, and else −1 to the number of
// its primes. Unless it finds a square factor at once, it factors n, as [Factor] does.
func Moebius(n Number, opts ...Option) (mu int, err error) {
	defer task.Catch(&err)
	if k, ok := positiveWord(n, opts); ok {
		return integer.Moebius64(k), nil
	}
	m := testable(positive(sharedInt(n), "the number"))
	if integer.HasSmallSquare(m) {
		return 0, nil
	}
	primes := newSettings(opts).factor(m).Primes
	if slices.ContainsFunc(primes, func(q integer.Power) bool { return q.E > 1 }) {
		return 0, nil
	}
	return 1 - len(primes)%2*2, nil
}

// Sigma returns σₖ(n), the sum of the k-th powers of the divisors of n ≥ 1, for k ≥ 0.
// So k = 0 counts them. It factors n, as [Factor] does.
func Sigma(n, k Number, opts ...Option) (sum *big.Int, err error) {
	defer task.Catch(&err)
	if m, e, ok := twoWords(n, k); ok && m > 0 && 0 <= e && e <= 32 && len(opts) == 0 {
		return integer.Sigma64(uint64(m), int(e)), nil
	}
	m, e := positive(sharedInt(n), "the number"), mustBeWithin(k, "the exponent", 0, math.MaxInt32)
	if float64(e)*integer.Log2(m) > expr.MaxBits {
		return nil, expr.ErrTooLarge
	}
	return integer.Sigma(newSettings(opts).factor(m).Primes, e), nil
}
