// Package primeproof makes certificates of primality, from the factors of N − 1 where those are
// at hand, and otherwise by the method of Atkin and Morain, "Elliptic curves and primality proving".
package primeproof

import (
	"cmp"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/primecert"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// MaxBits bounds the primes that get a proof by curves. One of this size takes hours.
const MaxBits = 10_000

// Prove returns a certificate for n, which has passed [integer.IsPrime]. The hints may divide n − 1.
// It depends only on those and the seed. PARI reads no mixture of the two kinds of step, so there is none.
func Prove(t *task.Task, n *big.Int, hints []*big.Int) primecert.Certificate {
	c := primecert.Certificate{Prime: n}
	if n.IsUint64() {
		return c
	}
	if c.Steps = byFactors(t, n, hints); c.Steps != nil {
		return c
	}
	if n.BitLen() > MaxBits {
		panic(task.Faultf("the number has %d bits: the limit for a proof is %d, unless a third of N − 1 is made of small primes", n.BitLen(), MaxBits))
	}
	c.Steps = byCurves(t, n)
	return c
}

// byFactors returns the steps for n and the large primes that it needs, depth first, or nil if too little of n − 1 factors at once.
func byFactors(t *task.Task, n *big.Int, hints []*big.Int) []primecert.Step {
	powers := integer.FactorWithin(t, zz.Sub(n, zz.Int(1)), 0, hints).Primes
	// Words need no proof of their own, and each prime costs a power, so the largest powers of words come first.
	worth := func(q integer.Power) float64 {
		if !q.P.IsUint64() {
			return -integer.Log2(q.P)
		}
		return float64(q.E) * integer.Log2(q.P)
	}
	slices.SortStableFunc(powers, func(a, b integer.Power) int { return cmp.Compare(worth(b), worth(a)) })
	var used []integer.Power
	proofs, part := map[*big.Int][]primecert.Step{}, zz.Int(1)
	isEnough := func() bool { return 3*part.BitLen() >= n.BitLen() && integer.Pow(part, 3).Cmp(n) > 0 }
	for _, q := range powers {
		if isEnough() {
			break
		}
		if !q.P.IsUint64() {
			if proofs[q.P] = byFactors(t, q.P, hints); proofs[q.P] == nil {
				continue
			}
		}
		used, part = append(used, q), zz.Mul(part, integer.Pow(q.P, q.E))
	}
	if !isEnough() {
		return nil
	}
	slices.SortFunc(used, func(a, b integer.Power) int { return a.P.Cmp(b.P) })
	steps := []primecert.Step{{N: n, Factors: witnesses(t, n, used)}}
	for _, q := range used {
		steps = append(steps, proofs[q.P]...)
	}
	return steps
}

// witnesses finds for each prime p the least a that is no p-th power modulo n.
func witnesses(t *task.Task, n *big.Int, powers []integer.Power) []primecert.Factor {
	bar := t.Start("Proving a prime: witnesses")
	defer bar.Done()
	factors := make([]primecert.Factor, len(powers))
	var done atomic.Int64
	t.Each(len(powers), func(i int) {
		p, x := powers[i].P, zz.Int(1)
		a, exponent := zz.Int(1), zz.Div(n, p)
		for x.BitLen() == 1 {
			t.Check()
			if a = integer.NextPrime(t, a); p.Bit(0) == 1 || integer.Kronecker(a, n) != 1 {
				bigint.ExpModUnder(t, x, a, exponent, n)
			}
		}
		if bigint.ExpModUnder(t, new(big.Int), x, p, n).BitLen() != 1 || integer.GCD(zz.Sub(x, zz.Int(1)), n).BitLen() != 1 {
			panic(pseudoprime(n))
		}
		factors[i] = primecert.Factor{Prime: p, Witness: a}
		bar.Set(float64(done.Add(1)) / float64(len(powers)))
	})
	return factors
}

// pseudoprime is the fault for what cannot happen modulo a prime.
func pseudoprime(n *big.Int) task.Fault {
	return task.Faultf("%v passes the Baillie–PSW test, but does not behave as a prime: please report it", n)
}

// byCurves first finds all the orders, each of which gives the next number, and then their curves side by side.
func byCurves(t *task.Task, n *big.Int) []primecert.Step {
	bar := t.Start("Proving a prime")
	defer bar.Done()
	// The work that is left goes as the fourth power of the length, and the orders are two thirds of it.
	left := func(m *big.Int) float64 {
		ratio := float64(m.BitLen()) / float64(n.BitLen())
		return ratio * ratio * ratio * ratio
	}
	var chain []order
	for s, m := newSearch(t, n), n; !m.IsUint64(); m = chain[len(chain)-1].q {
		bar.Set((1 - left(m)) * 2 / 3)
		chain = append(chain, s.findOrder(m))
	}
	steps := make([]primecert.Step, len(chain))
	t.Each(len(chain), func(i int) {
		bar.Set(1 - left(chain[i].n)/3)
		steps[i] = primecert.Step{N: chain[i].n, Curve: chain[i].findCurve(t.Inner())}
	})
	return steps
}
