package nt

import (
	"fmt"
	"math"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

const (
	maxTestedBits = 1 << 17       // of a number to test or factor: 39,000 digits
	maxPrimeRange = 1_000_000_000 // the longest interval whose primes are listed
)

// testable returns n, if it is small enough for a primality test.
func testable(n *big.Int) *big.Int {
	if n.BitLen() > maxTestedBits {
		panic(task.Faultf("the number has %d bits: the limit for primality and factoring is %d", n.BitLen(), maxTestedBits))
	}
	return n
}

// taskOf returns the task of a call, and allocates nothing if there are no options.
func taskOf(opts []Option) *task.Task {
	if len(opts) == 0 {
		return nil
	}
	return newSettings(opts).task
}

// mustPrime returns x, which must be a prime.
func mustPrime(x Number) *big.Int { return checkedPrime(mustInt(x)) }

func checkedPrime(p *big.Int) *big.Int {
	if integer.IsPrimeModulus(nil, testable(p)) {
		return p
	}
	if f := integer.FactorQuickly(p); p.Cmp(big.NewInt(1)) > 0 && f.String() != p.String() {
		panic(task.Faultf("%v is not a prime: %v", p, f))
	}
	panic(task.Faultf("%v is not a prime", p))
}

// IsPrime reports whether n is a prime. The answer false is always proved, and
// true is proved below 2⁶⁴. Above that, true means that n passes the Baillie–PSW
// test, which no known composite does: it is PARI's ispseudoprime.
// [ProvePrime] gives a proof.
func IsPrime(n Number, opts ...Option) (prime bool, err error) {
	defer task.Catch(&err)
	if k, ok := positiveWord(n, opts); ok {
		return integer.IsPrime64(k), nil
	}
	return integer.IsPrimeUnder(taskOf(opts), testable(sharedInt(n))), nil
}

// IsPrimePower reports whether n is pᵏ for a prime p, as in [IsPrime], and k ≥ 1.
func IsPrimePower(n Number, opts ...Option) (power bool, err error) {
	defer task.Catch(&err)
	if k, ok := positiveWord(n, opts); ok {
		_, power = integer.PrimePower64(k)
		return power, nil
	}
	_, _, power = integer.PrimePower(taskOf(opts), testable(sharedInt(n)))
	return power, nil
}

// NextPrime returns the least prime greater than n, as in Sage. PARI's
// nextprime(n) is NextPrime(n − 1).
func NextPrime(n Number, opts ...Option) (p *big.Int, err error) {
	defer task.Catch(&err)
	if k, ok := positiveWord(n, opts); ok {
		return bigint.Word(integer.NextPrime64(k)), nil
	}
	return integer.NextPrime(taskOf(opts), testable(sharedInt(n))), nil
}

// PrevPrime returns the greatest prime less than n.
func PrevPrime(n Number, opts ...Option) (p *big.Int, err error) {
	defer task.Catch(&err)
	if k, ok := positiveWord(n, opts); ok && k > 2 {
		return bigint.Word(integer.PrevPrime64(k)), nil
	}
	bound := testable(sharedInt(n))
	p = integer.PrevPrime(taskOf(opts), bound)
	if p == nil {
		return nil, fmt.Errorf("there is no prime below %s", format.Brief(bound))
	}
	return p, nil
}

// RandomPrime returns a uniformly random prime of exactly the given number of bits.
func RandomPrime(bits int, opts ...Option) (p *big.Int, err error) {
	defer task.Catch(&err)
	t, source := taskOf(opts), task.Shared()
	mustBeWithin(bits, "the number of bits", 2, maxTestedBits)
	for low := uint64(1) << (bits - 1); bits <= 64; {
		t.Check()
		if n := low + task.Below64(source, low); integer.IsPrime64(n) {
			return bigint.Word(n), nil
		}
	}
	for low := integer.Pow(big.NewInt(2), bits-1); ; {
		t.Check()
		if n := task.Below(source, low); integer.IsPrimeUnder(t, n.Add(n, low)) {
			return n, nil
		}
	}
}

// Primes returns the primes p ≤ limit, for a limit of at most 10⁹.
func Primes(limit Number, opts ...Option) ([]int, error) { return PrimesBetween(2, limit, opts...) }

// PrimesBetween returns the primes p with lo ≤ p ≤ hi, by a segmented sieve. The
// interval lies below 2⁶³ and is at most 10⁹ long.
func PrimesBetween(lo, hi Number, opts ...Option) (primes []int, err error) {
	defer task.Catch(&err)
	from, to := primeInterval(lo, hi)
	if to-from > maxPrimeRange {
		return nil, fmt.Errorf("the interval has length %d: the limit is 10^9 for a list, but EachPrime and PrimePi need none", to-from)
	}
	return integer.ListPrimes(taskOf(opts), from, to), nil
}

// EachPrime ranges over the primes p with lo ≤ p ≤ hi in increasing order, with no list and
// in a few megabytes. The ends lie below 2⁶³.
//
//	for p := range nt.EachPrime(2, "10^12") { … }
//
//go:noinline // or every cell that calls it would instantiate iter.Seq
func EachPrime(lo, hi Number) func(yield func(p int) bool) {
	from, to := primeInterval(lo, hi)
	return func(yield func(int) bool) {
		for p := range integer.PrimesBetween(uint64(from), uint64(to)) {
			if !yield(int(p)) {
				return
			}
		}
	}
}

func primeInterval(lo, hi Number) (from, to int) {
	return max(mustBeWithin(lo, "the lower end", math.MinInt, math.MaxInt), 0), max(mustBeWithin(hi, "the upper end", math.MinInt, math.MaxInt), 0)
}

// PrimePi returns the number of primes p ≤ x, for an integer x of at most 10¹⁵. It lists none
// above √x: Legendre's recurrence takes time x^(3/4)/log x, a second near 10¹³, and 8√x bytes.
func PrimePi(x Number, opts ...Option) (count int, err error) {
	defer task.Catch(&err)
	n := sharedInt(x)
	switch {
	case n.Sign() < 0:
		return 0, nil
	case !n.IsUint64() || n.Uint64() > integer.MaxCounted:
		return 0, fmt.Errorf("primes are counted up to 10^15, and %s is more", format.Brief(n))
	}
	return integer.CountPrimes(taskOf(opts), n.Uint64()), nil
}
