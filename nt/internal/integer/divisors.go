package integer

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// DivisorsSize returns the number of divisors of the product of f.Primes, and about
// how many bytes their list takes. The divisors d and n/d together are as long as n.
func (f Factorization) DivisorsSize() (count, bytes float64) {
	const overhead = 64 // of a *big.Int
	count, bits := 1.0, 0.0
	for _, q := range f.Primes {
		count *= float64(q.E + 1)
		bits += float64(q.E) * Log2(q.P)
	}
	return count, count * (bits/16 + overhead)
}

// Divisors returns the positive divisors of the product of f.Primes, in increasing order.
func (f Factorization) Divisors() []*big.Int { return f.DivisorsUnder(nil) }

// DivisorsUnder is [Factorization.Divisors] as a part of the task t, which can stop it.
func (f Factorization) DivisorsUnder(t *task.Task) []*big.Int {
	if n := Product(f.Primes); n.IsUint64() {
		var powers Factors64
		for i, q := range f.Primes {
			powers[i] = Power64{q.P.Uint64(), q.E}
		}
		return Divisors64(powers[:len(f.Primes)])
	}
	list := []*big.Int{big.NewInt(1)}
	for _, q := range f.Primes {
		run := len(list)
		for i := range q.E * run {
			t.Check()
			list = append(list, zz.Mul(list[i], q.P))
		}
		list, _ = mergeRuns(list, make([]*big.Int, len(list)), run, mergeBig)
	}
	return list
}

// Divisors64 returns the divisors of a factored word, in increasing order.
func Divisors64(powers []Power64) []*big.Int {
	count := 1
	for _, q := range powers {
		count *= q.E + 1
	}
	room := make([]uint64, 2*count)
	list, spare := append(room[:0], 1), room[count:]
	for _, q := range powers {
		run := len(list)
		for i := range q.E * run {
			list = append(list, list[i]*q.P)
		}
		list, spare = mergeRuns(list, spare[:len(list)], run, mergeWords)
	}
	return bigint.Words(list)
}

// mergeRuns sorts a list that is made of increasing runs of one length. It returns
// the result, which lies in the list or the spare, and the other of the two.
func mergeRuns[T any](list, spare []T, run int, merge func(z, x, y []T)) (sorted, other []T) {
	for n := len(list); run < n; run *= 2 {
		for i := 0; i < n; i += 2 * run {
			middle, end := min(i+run, n), min(i+2*run, n)
			merge(spare[i:end], list[i:middle], list[middle:end])
		}
		list, spare = spare, list
	}
	return list, spare
}

func mergeWords(z, x, y []uint64) {
	i, j := 0, 0
	for i < len(x) && j < len(y) {
		a, b := x[i], y[j]
		z[i+j] = min(a, b)
		fromX := 0 // without a branch, which would be mispredicted half the time
		if a < b {
			fromX = 1
		}
		i, j = i+fromX, j+1-fromX
	}
	copy(z[i+j:], x[i:])
	copy(z[len(x)+j:], y[j:])
}

func mergeBig(z, x, y []*big.Int) {
	for i := range z {
		task.Poll()
		if len(x) == 0 || len(y) > 0 && y[0].Cmp(x[0]) < 0 {
			x, y = y, x
		}
		z[i], x = x[0], x[1:]
	}
}
