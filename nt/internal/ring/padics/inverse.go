package padics

import (
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

const maxInverseDegree = 200

// InvMod returns 1/a modulo m, over the fraction field. Euclid's algorithm
// cannot tell the degree of a remainder whose digits cancel, so this solves the
// linear system Σ cⱼ·(xʲa mod m) = 1, in O(n³). A pivot of least valuation loses
// the fewest digits.
func (numbers) InvMod(a, m ring.Poly) ring.Poly {
	a, m = a.OverField(), m.OverField()
	K, n := a.Ring(), m.Degree()
	if n > maxInverseDegree {
		panic(task.Faultf("the modulus has degree %d: the limit for a p-adic inverse is %d", n, maxInverseDegree))
	}
	a = a.Rem(m)
	rows := make([][]ring.Elem, n)
	for range n {
		for i := range rows {
			rows[i] = append(rows[i], a.Coeff(i))
		}
		a = a.Shift(1).Rem(m)
	}
	for i := range rows {
		rows[i] = append(rows[i], K.PolyFromInts(1).Coeff(i))
	}
	for j := range n {
		best := -1
		for i := j; i < n; i++ {
			if c := rows[i][j]; !c.IsZero() && (best < 0 || c.Valuation() < rows[best][j].Valuation()) {
				best = i
			}
		}
		if best < 0 {
			panic(task.Faultf("division by zero: as far as their digits tell, the polynomial shares a factor with the modulus"))
		}
		rows[j], rows[best] = rows[best], rows[j]
		for _, row := range rows[j+1:] {
			task.Poll()
			ratio := row[j].Div(rows[j][j])
			for k := j + 1; k <= n; k++ {
				row[k] = row[k].Sub(ratio.Mul(rows[j][k]))
			}
		}
	}
	c := make([]ring.Elem, n)
	for j := n - 1; j >= 0; j-- {
		sum := rows[j][n]
		for k := j + 1; k < n; k++ {
			sum = sum.Sub(rows[j][k].Mul(c[k]))
		}
		c[j] = sum.Div(rows[j][j])
	}
	return K.Poly(c...)
}
