package lll

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/linalg"
)

// precise is an orthogonalization at any precision, by the recurrence of
// [doubles] on exact scalar products.
type precise struct {
	*lattice
	prec             uint
	data             []*preciseProjection
	eta, delta, half *big.Float
	term, sum        *big.Float
}

type preciseProjection struct {
	mu, r        []big.Float
	known        int
	square, rest *big.Float
}

func newPrecise(l *lattice, prec uint) *precise {
	g := &precise{lattice: l, prec: prec, eta: big.NewFloat(Eta - preciseMargin), delta: big.NewFloat(l.Delta + preciseMargin), half: big.NewFloat(0.5)}
	g.term, g.sum = g.zero(), g.zero()
	for range l.rows {
		g.data = append(g.data, &preciseProjection{g.zeros(len(l.rows)), g.zeros(len(l.rows)), -1, g.zero(), g.zero()})
	}
	return g
}

func (g *precise) zero() *big.Float { return new(big.Float).SetPrec(g.prec) }

func (g *precise) zeros(n int) []big.Float {
	z := make([]big.Float, n)
	for i := range z {
		z[i].SetPrec(g.prec)
	}
	return z
}

// subMul takes xy from z. The sum goes through g.sum, as math/big allocates for one in place.
func (g *precise) subMul(z, x, y *big.Float) { z.Set(g.sum.Sub(z, g.term.Mul(x, y))) }

// subDot takes Σ xᵢyᵢ from z.
func (g *precise) subDot(z *big.Float, x, y []big.Float) {
	for i := range x {
		g.subMul(z, &x[i], &y[i])
	}
}

func (g *precise) update(k int) bool {
	p := g.data[k]
	if p.known < 0 {
		p.square.SetInt(g.product(k, k))
		p.known = 0
	}
	for j := p.known; j < k; j++ {
		g.task.Check()
		other := g.data[j]
		if other.rest.Sign() <= 0 {
			return false
		}
		g.subDot(p.r[j].SetInt(g.product(k, j)), other.mu[:j], p.r)
		p.mu[j].Quo(&p.r[j], other.rest)
	}
	p.known = k
	g.subDot(p.rest.Set(p.square), p.mu[:k], p.r)
	return true
}

func (g *precise) subtract(k int) (size int) {
	p, q, taken := g.data[k], new(big.Int), g.zero()
	for j := k - 1; j >= 0; j-- {
		mu := &p.mu[j]
		if taken.Abs(mu).Cmp(g.eta) <= 0 {
			continue
		}
		shift := max(0, mu.MantExp(nil)-int(g.prec))
		taken.SetMantExp(taken.Add(taken, g.half), -shift).Int(q)
		if mu.Sign() < 0 {
			q.Neg(q)
		}
		g.lattice.subtract(k, j, q, uint(shift))
		size = max(size, q.BitLen()+shift)
		taken.SetMantExp(taken.SetInt(q), shift)
		for i := range j {
			g.subMul(&p.mu[i], taken, &g.data[j].mu[i])
		}
	}
	if size > 0 {
		g.settle(k)
		p.known = -1
	}
	return size
}

func (g *precise) place(k int) int {
	p, below := g.data[k], g.zero()
	for ; k > 0; k-- {
		below.Add(p.rest, g.term.Mul(&p.mu[k-1], &p.r[k-1]))
		if below.Cmp(g.term.Mul(g.delta, g.data[k-1].rest)) >= 0 {
			return k
		}
		g.subDot(p.rest.Set(p.square), p.mu[:k-1], p.r)
	}
	return 0
}

func (g *precise) move(k, place int) {
	rotate(g.data, k, place)
	for _, p := range g.data[place:] {
		p.known = min(p.known, place)
	}
}

func (g *precise) forget(k int) {
	for _, p := range g.data[k:] {
		p.known = -1
	}
}

func (g *precise) inverse() linalg.Ints {
	n := len(g.rows)
	x, z := make([][]big.Float, n), linalg.NewInts(n, n)
	for k, p := range g.data[:n] {
		g.task.Check()
		x[k] = g.zeros(k + 1)
		x[k][k].SetMantExp(x[k][k].SetInt64(1), int(g.prec)-16)
		for j := range k {
			for i := range x[j] {
				g.subMul(&x[k][i], &p.mu[j], &x[j][i])
			}
		}
		for j := range x[k] {
			x[k][j].Int(z[k][j])
		}
	}
	return z
}
