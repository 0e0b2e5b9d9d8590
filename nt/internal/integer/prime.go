package integer

import (
	"math"
	"math/big"
	"sync/atomic"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

var (
	zero = new(big.Int)
	one  = big.NewInt(1)
	two  = big.NewInt(2)
)

// IsPrime reports whether n is prime. "No" is always proved, and "yes" below
// 2⁶⁴. Above, "yes" means that n passes the Baillie–PSW test, which no known
// composite does.
func IsPrime(n *big.Int) bool { return IsPrimeUnder(nil, n) }

// IsPrimeUnder is [IsPrime] as a part of the task t, which can stop it.
func IsPrimeUnder(t *task.Task, n *big.Int) bool {
	if n.Sign() < 0 || n.IsUint64() {
		return n.Sign() > 0 && IsPrime64(n.Uint64())
	}
	t.Check()
	// A trial of p spares the test once in p times, and costs less by the square of the length.
	length := uint64(min(n.BitLen(), tableLimit))
	return leastDivisor(n, min(64+length*length/128, tableLimit)) == 0 && bpsw(t, n)
}

// lastPrime is the last number that IsPrimeModulus accepted.
var lastPrime atomic.Pointer[big.Int]

// IsPrimeModulus is [IsPrimeUnder] for an argument that a loop is likely to give
// again, as p in the symbols (a/p). It remembers the last prime.
func IsPrimeModulus(t *task.Task, p *big.Int) bool {
	if p.IsUint64() {
		return IsPrimeModulus64(p.Uint64())
	}
	if last := lastPrime.Load(); last != nil && last.Cmp(p) == 0 {
		return true
	}
	if !IsPrimeUnder(t, p) {
		return false
	}
	lastPrime.Store(new(big.Int).Set(p))
	return true
}

// NextPrime returns the least prime greater than n.
func NextPrime(t *task.Task, n *big.Int) *big.Int {
	switch {
	case n.Sign() < 0:
		return bigint.Word(2)
	case n.IsUint64() && n.Uint64() < math.MaxUint64-58:
		return bigint.Word(NextPrime64(n.Uint64()))
	}
	p := new(big.Int).Add(n, one)
	for p.SetBit(p, 0, 1); !IsPrimeUnder(t, p); {
		p.Add(p, two)
	}
	return p
}

// PrevPrime returns the greatest prime less than n, or nil if n ≤ 2.
func PrevPrime(t *task.Task, n *big.Int) *big.Int {
	switch {
	case n.Cmp(two) <= 0:
		return nil
	case n.IsUint64():
		return bigint.Word(PrevPrime64(n.Uint64()))
	}
	p := new(big.Int).Sub(n, two)
	for p.SetBit(p, 0, 1); !IsPrimeUnder(t, p); {
		p.Sub(p, two)
	}
	return p
}

// PrimePower returns p and k ≥ 1 with n = p^k and p prime, if there are such.
func PrimePower(t *task.Task, n *big.Int) (p *big.Int, k int, ok bool) {
	if n.Cmp(two) < 0 {
		return nil, 0, false
	}
	if n.IsUint64() {
		q, ok := PrimePower64(n.Uint64())
		if !ok {
			return nil, 0, false
		}
		return bigint.Word(q.P), q.E, true
	}
	if q := leastDivisor(n, trialLimit); q != 0 {
		p = bigint.Word(q)
		if k, rest := Remove(n, p); rest.Cmp(one) == 0 {
			return p, k, true
		}
		return nil, 0, false
	}
	p, k = roughPower(n)
	if !IsPrimeUnder(t, p) {
		return nil, 0, false
	}
	return p, k, true
}
