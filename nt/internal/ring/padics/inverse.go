package padics

import (
	"github.com/hasse-nt/hasse/nt/internal/matrix"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

const maxInverseDegree = 200

// InvMod returns 1/a modulo m, over the fraction field. Euclid's algorithm
// cannot tell the degree of a remainder whose digits cancel, so this solves the
// linear system Σ cⱼ·(xʲa mod m) = 1, in O(n³).
func (numbers) InvMod(a, m ring.Poly) ring.Poly {
	a, m = a.OverField(), m.OverField()
	K, n := a.Ring(), m.Degree()
	if n > maxInverseDegree {
		panic(task.Faultf("the modulus has degree %d: the limit for a p-adic inverse is %d", n, maxInverseDegree))
	}
	columns := []ring.Poly{a.Rem(m)}
	for len(columns) < n {
		columns = append(columns, columns[len(columns)-1].Shift(1).Rem(m))
	}
	one := K.PolyFromInts(1)
	system := matrix.Of(K, n, n, func(i, j int) ring.Elem { return columns[j].Coeff(i) })
	solution, ok := system.Solve(nil, matrix.Of(K, n, 1, func(i, _ int) ring.Elem { return one.Coeff(i) }))
	if !ok {
		panic(task.Faultf("%w: as far as their digits tell, the polynomial shares a factor with the modulus", ring.ErrDivisionByZero))
	}
	c := make([]ring.Elem, n)
	for j := range c {
		c[j] = solution.At(j, 0)
	}
	return K.Poly(c...)
}
