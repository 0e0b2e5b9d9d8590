package integer

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/task"
)

// pMinusOne is Pollard's p − 1 method. Its second stage works with
// V(k) = aᵏ + a⁻ᵏ, so that one difference V(k) − V(j) tests both k + j and k − j.
func pMinusOne(t *task.Task, r *residues, b *bounds, _ int) *big.Int {
	a, scratch := slices.Clone(r.One), r.vector(1)
	for i := b.scalar.BitLen() - 1; i >= 0; i-- {
		t.Check()
		if r.Mul(a, a, a); b.scalar.Bit(i) == 1 { // the base is 3, as 2 has small order modulo 2ᵏ ± 1
			r.Add(scratch, a, a)
			r.Add(a, a, scratch)
		}
	}
	r.Sub(scratch, a, r.One)
	if d := r.divisor(scratch); d != nil {
		return d
	}

	// next returns V(m + n) from V(m), V(n) and V(m − n).
	next := func(m, n, difference []uint64) []uint64 {
		v := r.vector(1)
		r.Mul(v, m, n)
		r.Sub(v, v, difference)
		return v
	}
	V := [][]uint64{r.vector(1), slices.Clone(a)}
	r.Add(V[0], r.One, r.One)
	r.invert(V[1]) // 3 does not divide n
	r.Add(V[1], V[1], a)
	for j := 1; j < int(b.stride); j++ {
		V = append(V, next(V[j], V[1], V[j-1]))
	}
	previous, giant, product := V[0], V[b.stride], slices.Clone(r.One)
	for k := 1; k < len(b.pairs); k++ {
		t.Check()
		b.eachBaby(k, func(i int) {
			r.Sub(scratch, giant, V[b.babies[i]])
			r.Mul(product, product, scratch)
		})
		previous, giant = giant, next(giant, V[b.stride], previous)
	}
	return r.divisor(product)
}
