package group

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// MaxPrimeBits bounds the primes in which a search is begun. One of this size
// takes hours.
const MaxPrimeBits = 72

// MaxTableBits bounds the primes that get baby steps and giant steps.
const MaxTableBits = 32

// A Specialist has a better method than a search for some primes above 2³².
type Specialist[T any] interface {
	// PrimeLog returns the logarithm to a base of prime order l, or nil if there is none, and whether it tried.
	PrimeLog(t *task.Task, target, base T, l *big.Int) (k *big.Int, tried bool)
}

// A Step is the logarithm modulo one prime power.
type Step struct {
	integer.Power
	Digits  []*big.Int // in base P, least first
	Residue *big.Int
	Rho     bool // the digits came from Pollard's rho
}

// Log returns the least k ≥ 0 with k·base = target, or nil if there is none, given the
// exact order of base.
//
// It is the method of Pohlig and Hellman. The logarithm modulo each prime power ℓᵉ of
// the order is found in digits, each digit in the subgroup of order ℓ: by baby steps
// and giant steps while the table is small, and otherwise by Pollard's rho. That cannot
// prove a point of order ℓ independent of the base, and gives up with a Fault.
func Log[T any](t *task.Task, g Group[T], target, base T, order []integer.Power) (*big.Int, []Step) {
	n := integer.Product(order)
	if !isZero(g, g.Mul(n, target)) {
		return nil, nil
	}
	log, modulus := new(big.Int), big.NewInt(1)
	var steps []Step
	for _, power := range slices.Backward(order) { // a prime past the limit is met first
		size := integer.Pow(power.P, power.E)
		cofactor := new(big.Int).Div(n, size)
		step := primePower(t, g, g.Mul(cofactor, target), g.Mul(cofactor, base), power)
		if step.Residue == nil {
			return nil, nil
		}
		steps = append(steps, step)
		log, modulus, _ = integer.CRT(log, modulus, step.Residue, size)
	}
	slices.Reverse(steps)
	return log, steps
}

func primePower[T any](t *task.Task, g Group[T], target, base T, power integer.Power) Step {
	digits := digitsOfLog(t, g, target, base, power.P, power.E)
	if digits == nil {
		return Step{}
	}
	return Step{Power: power, Digits: digits, Residue: fromDigits(digits, power.P), Rho: power.P.BitLen() > MaxTableBits}
}

// digitsOfLog returns the e digits of the logarithm to a base of order lᵉ, or nil if there
// is none. Finding first the lower half, it takes O(e log e) multiplications by l.
func digitsOfLog[T any](t *task.Task, g Group[T], target, base T, l *big.Int, e int) []*big.Int {
	t.Check()
	if e == 1 {
		if digit := primeOrder(t, g, target, base, l); digit != nil {
			return []*big.Int{digit}
		}
		return nil
	}
	half := e / 2
	cofactor := integer.Pow(l, e-half)
	low := digitsOfLog(t, g, g.Mul(cofactor, target), g.Mul(cofactor, base), l, half)
	if low == nil {
		return nil
	}
	rest := g.Add(target, g.Mul(zz.Neg(fromDigits(low, l)), base))
	high := digitsOfLog(t, g, rest, g.Mul(integer.Pow(l, half), base), l, e-half)
	if high == nil {
		return nil
	}
	return append(low, high...)
}

func fromDigits(digits []*big.Int, l *big.Int) *big.Int {
	n := new(big.Int)
	for _, digit := range slices.Backward(digits) {
		n.Add(n.Mul(n, l), digit)
	}
	return n
}

// search returns the logarithm to a base of order l, or −1.
func search[T any](t *task.Task, g Group[T], target, base T, l *big.Int) int64 {
	if searcher, ok := g.(Searcher[T]); ok {
		return searcher.Search(t, target, base, l.Int64())
	}
	if c, ok := coordinates(t, g, target, []T{base}, l); ok {
		return c[0]
	}
	return -1
}

func primeOrder[T any](t *task.Task, g Group[T], target, base T, l *big.Int) *big.Int {
	if l.BitLen() <= MaxTableBits {
		if k := search(t, g, target, base, l); k >= 0 {
			return big.NewInt(k)
		}
		return nil
	}
	for _, k := range []int64{0, 1, -1} {
		if k := big.NewInt(k); g.Equal(g.Mul(k, base), target) {
			return k.Mod(k, l)
		}
	}
	if specialist, ok := g.(Specialist[T]); ok {
		if k, tried := specialist.PrimeLog(t, target, base, l); tried {
			return k
		}
	}
	if l.BitLen() > MaxPrimeBits {
		panic(task.Faultf("the order has a prime factor of %d bits, so a logarithm would take about 2^%d steps: the limit is %d bits",
			l.BitLen(), l.BitLen()/2, MaxPrimeBits))
	}
	return rho(t, g, target, base, l)
}
