package cm

// If α has the norm n in an imaginary quadratic order and π = 1 − α has a prime norm p, then π is the Frobenius of
// a curve over GF(p) with n points. Heuristically the least discriminant that has such an α is of the size of log² n
// (Bröker and Stevenhagen, "Efficient CM-constructions of elliptic curves over finite fields").

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/classpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/qform"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zint"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// PrimeFor returns a prime p such that a curve over GF(p) has n points, with its discriminant, which is the
// least possible in size. Unless n = 1, p is at least 5. It takes the factors of n.
func PrimeFor(t *task.Task, factors []integer.Power) (p *big.Int, D int64) {
	n := integer.Product(factors)
	bar := t.Start("search for a discriminant")
	defer bar.Done()
	for start, length := int64(3), int64(8); start < classpoly.MaxDiscriminant; start, length = start+length, min(2*length, 2048) {
		bar.Set(-1)
		found := make([]*big.Int, length)
		t.Each(len(found), func(i int) { found[i] = primeWith(t, n, factors, -start-int64(i)) })
		if i := slices.IndexFunc(found, func(p *big.Int) bool { return p != nil }); i >= 0 {
			return found[i], -start - int64(i)
		}
	}
	panic(task.Faultf("no discriminant down to −%d gives a curve of that order", classpoly.MaxDiscriminant))
}

// primeWith returns a p for the discriminant D, or nil.
func primeWith(t *task.Task, n *big.Int, factors []integer.Power, D int64) *big.Int {
	// An odd n needs an odd trace, and then 2 is inert.
	if n.Bit(0) == 1 && D&7 != 5 || integer.FundamentalDiscriminant64(D) != D {
		return nil
	}
	// A norm lies in the principal genus.
	if slices.ContainsFunc(classpoly.PrimeDiscriminants(D), func(d int64) bool { return integer.Kronecker(big.NewInt(d), n) < 0 }) {
		return nil
	}
	o := qform.NewOrder(zint.Of(D))
	principal := o.Identity()
	for x, y := range o.Solutions(t, principal, 1, factors) {
		trace := x.Times(2).Add(y.Mul(principal.B))
		traces := []zint.Int{trace} // of α times each unit, up to sign
		switch D {
		case -4:
			traces = append(traces, y.Times(2))
		case -3:
			traces = append(traces, trace.Add(y.Times(3)).Over(2), trace.Sub(y.Times(3)).Over(2))
		}
		for _, trace := range traces {
			for _, sign := range []int{-1, 1} {
				p := zz.Sum(n, zz.Int(1), trace.Abs().Times(sign).View())
				if (p.BitLen() > 2 || len(factors) == 0) && integer.IsPrimeUnder(t, p) {
					return p
				}
			}
		}
	}
	return nil
}
