package integer

import "github.com/hasse-nt/hasse/nt/internal/task"

// The classes of a fundamental discriminant D < 0 are the forms (a, b, c) with
// −a < b ≤ a ≤ c, and b ≥ 0 if a = c. Given a, the b are among the roots of D modulo 4a,
// counted modulo 2a. Their number is multiplicative in a: a power of p gives 1 + (D/p),
// except that p² gives none if p divides D. While 4a² < |D| every root has c > a, so the
// roots themselves are needed only from there to 3a² = |D|.

// ClassNumber returns h(D) for a discriminant −2⁴⁰ < D < 0, in time and memory O(√|D|).
func ClassNumber(t *task.Task, D int64) int {
	fundamental := FundamentalDiscriminant64(D)
	h := int64(fundamentalClassNumber(t, fundamental))
	if fundamental == D {
		return int(h)
	}
	for _, q := range new(Factors64).Of(Sqrt64(uint64(D / fundamental))) {
		power, _ := Pow64(q.P, q.E-1)
		h *= int64(power) * (int64(q.P) - int64(Kronecker64(fundamental, int64(q.P))))
	}
	switch fundamental { // whose extra units the smaller order lacks
	case -3:
		h /= 3
	case -4:
		h /= 2
	}
	return int(h)
}

func fundamentalClassNumber(t *task.Task, D int64) (h int) {
	size := uint64(-D)
	last := Sqrt64(size / 3)
	// The sieve leaves the number of roots for each a, and the least prime of each that has any.
	count, least := make([]uint16, last+1), make([]uint32, last+1)
	for a := range count {
		count[a] = 1
	}
	primes := Primes(last)
	for i := len(primes) - 1; i >= 0; i-- {
		p := primes[i]
		factor := uint16(1 + Kronecker64(D, int64(p)))
		for a := p; a <= last; a += p {
			count[a], least[a] = count[a]*factor, uint32(p)
		}
		for a := p * p; factor == 1 && a <= last; a += p * p {
			count[a] = 0
		}
	}
	var roots []uint64
	for a := uint64(1); a <= last; a++ {
		if 4*a*a < size || count[a] == 0 {
			h += int(count[a])
			continue
		}
		t.Check()
		roots = middleCoefficients(roots[:0], size, a, least)
		for _, b := range roots {
			// A root above a stands for a negative one.
			abs := min(b, 2*a-b)
			if fourAC := abs*abs + size; fourAC > 4*a*a || fourAC == 4*a*a && b <= a {
				h++
			}
		}
	}
	return h
}

// middleCoefficients returns the b < 2a with b² + size ≡ 0 modulo 4a, in the memory of the empty list.
func middleCoefficients(list []uint64, size, a uint64, least []uint32) []uint64 {
	if a == 1 {
		return append(list, size%2)
	}
	p := uint64(least[a])
	if p == a && p > 2 {
		b, _ := SqrtMod64(Residue64(-int64(size), p), p)
		b += p * ((b ^ size) & 1)
		if b%p == 0 {
			return append(list, b)
		}
		return append(list, b, 2*p-b)
	}
	// Each root for a lies over one for a/p, and p is small.
	list = middleCoefficients(list, size, a/p, least)
	lower := len(list)
	for _, root := range list[:lower] {
		for b, step := root, 2*a/p; b < 2*a; b += step {
			if (b*b+size)%(4*a) == 0 {
				list = append(list, b)
			}
		}
	}
	return append(list[:0], list[lower:]...)
}
