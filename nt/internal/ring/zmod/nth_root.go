package zmod

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/group"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/ring/units"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// NthRoot factors the modulus, and combines a root modulo each prime power.
func (k *common) NthRoot(x ring.Value, n *big.Int) (ring.Value, bool) {
	var roots, moduli []*big.Int
	for _, q := range k.primes(nil) {
		modulus := integer.Pow(q.P, q.E)
		root, ok := localRoot(zz.Mod(k.form.Lift(x), modulus), n, q)
		if !ok {
			return ring.Value{}, false
		}
		roots = append(roots, root)
		moduli = append(moduli, modulus)
	}
	root, _, _ := integer.SolveCongruences(roots, moduli)
	return k.form.FromBig(root), true
}

// localRoot returns a root of the reduced a = pᵛu modulo pᵉ. If a is not 0, then n
// must divide v, and u matters modulo pᵉ⁻ᵛ.
func localRoot(a, n *big.Int, q integer.Power) (*big.Int, bool) {
	if a.Sign() == 0 {
		return a, true
	}
	v, u := integer.Remove(a, q.P)
	if !integer.Divides(n, zz.Int(v)) {
		return nil, false
	}
	root, ok := unitRoot(u, n, integer.Power{P: q.P, E: q.E - v})
	if !ok {
		return nil, false
	}
	return zz.Mul(root, integer.Pow(q.P, int(zz.Div(zz.Int(v), n).Int64()))), true
}

// unitRoot returns a root of the unit u modulo pᵉ. The units are cyclic, except that
// modulo 2ᵉ they are ±1 times the cyclic group of those that are 1 modulo 4.
func unitRoot(u, n *big.Int, q integer.Power) (*big.Int, bool) {
	R, source := New(integer.Pow(q.P, q.E)), rand.New(rand.NewPCG(1, 1))
	order, sign := integer.Phi([]integer.Power{q}), int64(1)
	randomUnit := func() ring.Elem {
		for {
			if c := R.Random(source); c.IsUnit() {
				return c
			}
		}
	}
	if q.P.Bit(0) == 0 && q.E >= 2 {
		order = integer.Pow(q.P, q.E-2)
		randomUnit = func() ring.Elem { return R.Random(source).MulInt(4).AddInt(1) }
		if u.Bit(1) == 1 {
			sign = -1
		}
	}
	roots := group.Divide[ring.Elem](nil, units.Law{Ring: R}, R.SharedInt(u).MulInt(sign), n, order, randomUnit)
	if roots == nil || sign < 0 && n.Bit(0) == 0 {
		return nil, false
	}
	root, _ := slices.MinFunc(roots, ring.Elem.Cmp).MulInt(sign).Lift()
	return root.Int(), true
}
