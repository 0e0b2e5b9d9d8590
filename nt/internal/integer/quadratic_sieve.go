package integer

import (
	"math"
	"math/big"
	"sync"

	"github.com/hasse-nt/hasse/nt/internal/siqs"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// QuadraticSieve splits an odd n of at most [siqs.MaxBits] bits that has two distinct primes.
// If one of them is small enough for the factor base, the result has only that Divisor.
func QuadraticSieve(t *task.Task, n *big.Int) (siqs.Problem, siqs.Result) {
	problem := siqs.Problem{N: n, Multiplier: 1, Split: splitIfComposite}
	if !n.IsUint64() {
		problem.Multiplier = multiplier(n)
	}
	size := siqs.BaseSize(n.BitLen())
	for p := range PrimesBetween(3, math.MaxInt32) {
		residue := Mod64(n, p)
		if residue == 0 {
			return problem, siqs.Result{Divisor: new(big.Int).SetUint64(p)}
		}
		if root, ok := SqrtMod64(residue*uint64(problem.Multiplier)%p, p); ok {
			problem.Primes, problem.Roots = append(problem.Primes, uint32(p)), append(problem.Roots, uint32(root))
		}
		if len(problem.Primes) == size {
			break
		}
	}
	return problem, siqs.Solve(t, problem)
}

func splitIfComposite(n uint64) uint64 {
	if bpsw64(n) {
		return 0
	}
	return split64(n)
}

const (
	maxMultiplier = 400
	ratedPrimes   = 80 // that decide on the multiplier
)

// smallSymbols[i][a] is the Legendre symbol of a modulo the i-th odd prime.
var smallSymbols = sync.OnceValue(func() (symbols [ratedPrimes][]int8) {
	for i, q := range trialPrimes[:ratedPrimes] {
		for a := range max(q.p, maxMultiplier) {
			symbols[i] = append(symbols[i], int8(Jacobi64(a, q.p)))
		}
	}
	return symbols
})

// multiplier returns the squarefree k with kn ≡ 1 modulo 8 for which small primes take most
// out of y² − kn on average, less what k adds to it (Knuth and Schroeppel).
func multiplier(n *big.Int) uint32 {
	var scores [maxMultiplier / 8]float64
	first := Mod64(n, 8)
	for i, symbols := range smallSymbols() {
		p := trialPrimes[i].p
		log, symbol := math.Log(float64(p)), symbols[Mod64(n, p)]
		gains := [3]float64{0, log / float64(p), 2 * log / float64(p-1)} // by the symbol of kn
		for j := range scores {
			scores[j] += gains[1+symbol*symbols[first+8*uint64(j)]]
		}
	}
	best, most := first, math.Inf(-1)
	for j, score := range scores {
		k := first + 8*uint64(j)
		if score -= math.Log(float64(k)) / 2; score > most && Moebius64(k) != 0 {
			best, most = k, score
		}
	}
	return uint32(best)
}
