package units

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Primitive returns the first generator in the order of [ring.Ring.Index], if the
// group is cyclic.
func (G Group) Primitive(t *task.Task) (ring.Elem, bool) {
	r, order := G.ring, G.Annihilator
	n, i := integer.Product(order), big.NewInt(1)
	if !G.isCyclic() {
		return ring.Elem{}, false
	}
	// The integers come first, and then the rest of each ring below. A subring of at most n elements has no unit of order n.
	sizes := sizesBelow(r)
	for _, size := range sizes {
		if n.Cmp(size) >= 0 {
			i.Set(size)
			break
		}
	}
	for {
		t.Check()
		a := r.Index(i)
		if run := runInSubfield(a, i, sizes); run != nil {
			i.Add(i, run)
			continue
		}
		if a.IsUnit() && integer.Product(Order(t, a, order)).Cmp(n) == 0 {
			return a, true
		}
		i.Add(i, big.NewInt(1))
	}
}

// isCyclic needs no generators: the parts must be cyclic, and their orders coprime.
func (G Group) isCyclic() bool {
	_, isResidues := G.ring.Kind().(ring.Residues)
	primes := 0
	for _, p := range G.parts {
		e, even := p.local.Length, p.local.P.Bit(0) == 0
		// Modulo fᵉ, the units that are 1 modulo f are cyclic only if there are p of them, or 4.
		cyclic := e == 1 || p.local.Degree == 1 && (e == 2 || e == 3 && even)
		if isResidues {
			cyclic = !even || e <= 2
		}
		if !cyclic {
			return false
		}
		primes += len(p.order)
	}
	return primes == len(G.Annihilator)
}

// sizesBelow returns the orders of the base of r, of its base and so on, down to the characteristic.
func sizesBelow(r *ring.Ring) (sizes []*big.Int) {
	for r.IsExtension() {
		r = r.Base()
		sizes = append(sizes, r.Order())
	}
	return append(sizes, r.Char())
}

// runInSubfield returns how many elements of a field, from a at index i on, are known to lie in a proper
// subfield, or nil for none. If the order of a field S below divides i, then a + S comes next.
func runInSubfield(a ring.Elem, i *big.Int, sizes []*big.Int) *big.Int {
	r := a.Ring()
	p := r.Char()
	if !integer.Divides(p, i) || !r.IsField() {
		return nil
	}
	degree := integer.Valuation(r.Order(), p)
	for _, size := range sizes {
		if !integer.Divides(size, i) {
			continue
		}
		step := integer.Valuation(size, p)
		for d := step; d < degree; d += step {
			if degree%d == 0 && integer.IsPrime(big.NewInt(int64(degree/d))) && a.Frobenius(d).Equal(a) {
				return size
			}
		}
	}
	return nil
}
