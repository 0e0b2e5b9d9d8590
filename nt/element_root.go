package nt

import (
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// NthRoot returns an n-th root in a's ring, for n ≥ 1, or an error if there is none.
// For n = 2 it is [Element.Sqrt], and [Poly.Roots] of xⁿ − a gives all the roots.
//
// In Z and Q it is the real root, not negative if n is even. In GF(q) it is always the
// same one, and in GF(p) the least if there are at most 256. It costs a few powers, and
// a discrete logarithm for each prime ℓ of n with ℓ² dividing q − 1, which must be below
// 2⁷². In Z/m it factors m. A p-adic root lifts that of the first digit, and loses a digit for each p in n.
func (a Element) NthRoot(n Number) (root Element, err error) {
	defer task.Catch(&err)
	degree := rootDegree(n)
	v, ok := a.inner().NthRoot(degree)
	if !ok {
		return root, fmt.Errorf("%s is not %s in %s", ring.Abridge(a.String()), ring.PowerWord(degree), a.field().Abridged())
	}
	return element(v), nil
}

func rootDegree(n Number) *big.Int {
	degree := mustInt(n)
	if degree.Sign() <= 0 {
		panic(task.Faultf("the degree of a root must be at least 1, not %v", degree))
	}
	return degree
}
