package ffpoly

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// DefaultModulus returns the default modulus of degree n ≥ 1 over the prime
// field Fp. The rule will never change: read the coefficients as integers in
// [0, p); of the monic irreducible f, take those with the least f(2), and of
// them the one with the least f(p).
//
// So f is xⁿ plus a few low terms with small coefficients, which makes reduction
// cheap. For p = 2 it is the first in lexicographic order, as in AES and in
// NIST's fields of degrees 163 and 571. The search tests about n candidates.
func DefaultModulus(t *task.Task, Fp ff.Field, n int) Poly {
	bar := t.Start("Finding an irreducible polynomial")
	defer bar.Done()
	largest := int64(1 << 24) // more than any search reaches
	if p := Fp.Char(); p.BitLen() <= 24 {
		largest = p.Int64() - 1
	}
	f, top := Zero(Fp), One(Fp).Shift(n)
	tail := make([]int64, min(n, 32))
	// search tries the tails whose coefficients up to the i-th add value at 2.
	var search func(i int, value int64) bool
	search = func(i int, value int64) bool {
		if value > largest*(2<<i-1) {
			return false
		}
		if i > 0 {
			for tail[i] = 0; tail[i] <= min(largest, value>>i); tail[i]++ {
				if search(i-1, value-tail[i]<<i) {
					return true
				}
			}
			return false
		}
		tail[0] = value
		t.Check()
		bar.Set(-1)
		f = top.Add(FromInts(Fp, tail...))
		return f.IsIrreducible(t)
	}
	for value := int64(0); !search(len(tail)-1, value); {
		value++
	}
	return f
}

// NewField returns GF(pⁿ) with the default modulus, for a prime p and n ≥ 1.
func NewField(t *task.Task, p *big.Int, n int) ff.Field {
	Fp := ff.NewPrime(p)
	if n == 1 {
		return Fp
	}
	return ff.NewExtension(Fp, DefaultModulus(t, Fp, n).C)
}
