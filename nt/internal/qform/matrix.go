package qform

import "github.com/hasse-nt/hasse/nt/internal/zint"

// A Matrix has the rows (P, Q) and (R, S).
type Matrix struct{ P, Q, R, S zint.Int }

// Identity returns the matrix that changes nothing.
func Identity() Matrix { return Matrix{P: one, S: one} }

// Mul returns mn.
func (m Matrix) Mul(n Matrix) Matrix {
	return Matrix{
		m.P.Mul(n.P).Add(m.Q.Mul(n.R)), m.P.Mul(n.Q).Add(m.Q.Mul(n.S)),
		m.R.Mul(n.P).Add(m.S.Mul(n.R)), m.R.Mul(n.Q).Add(m.S.Mul(n.S)),
	}
}

// inverse is that of a matrix of determinant 1.
func (m Matrix) inverse() Matrix { return Matrix{m.S, m.Q.Neg(), m.R.Neg(), m.P} }

func (m Matrix) bits() int { return max(m.P.BitLen(), m.Q.BitLen(), m.R.BitLen(), m.S.BitLen()) }

// A chain is a product of many small matrices. It multiplies neighbours of like size, so that
// the whole costs little more than the last product.
type chain []Matrix

func (c *chain) push(m Matrix) {
	for n := len(*c); n > 0 && (*c)[n-1].bits() <= max(m.bits(), 48); n-- {
		m, *c = (*c)[n-1].Mul(m), (*c)[:n-1]
	}
	*c = append(*c, m)
}

func (c *chain) product() Matrix {
	m := Identity()
	for i := len(*c) - 1; i >= 0; i-- {
		m = (*c)[i].Mul(m)
	}
	return m
}
