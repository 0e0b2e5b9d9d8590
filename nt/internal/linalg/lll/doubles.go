package lll

import (
	"math"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/linalg"
)

// doubles is an orthogonalization in float64, by Cholesky's recurrence
//
//	rₖⱼ = ⟨bₖ, b*ⱼ⟩ = ⟨bₖ, bⱼ⟩ − Σ μⱼᵢ·rₖᵢ over i < j,  μₖⱼ = rₖⱼ/rⱼⱼ.
//
// To stay in range, its data are those of the vectors bₖ/2^exponentₖ.
type doubles struct {
	*lattice
	data []*projection
	q    big.Int
}

// A projection is the data of one vector.
type projection struct {
	mu, r    []float64
	known    int // how many of those are valid, or −1 if not even the square is
	exponent int
	square   float64 // |bₖ|²
	rest     float64 // |b*ₖ|²
}

// maxCancellation is the factor by which a scalar product may fall short of its
// terms before it is computed exactly.
const maxCancellation = 1 << 8

func newDoubles(l *lattice) *doubles {
	n := len(l.rows)
	g := &doubles{lattice: l, data: make([]*projection, n)}
	for i := range g.data {
		g.data[i] = &projection{mu: make([]float64, n), r: make([]float64, n), known: -1}
	}
	return g
}

func (g *doubles) update(k int) bool {
	p := g.data[k]
	if p.known < 0 {
		m, e := g.approximate(k, k)
		_, size := math.Frexp(m)
		p.exponent = max(0, (e+size)/2-plainBits)
		p.square, p.known = scale(m, e-2*p.exponent), 0
	}
	for j := p.known; j < k; j++ {
		other := g.data[j]
		m, e := g.approximate(k, j)
		p.r[j] = scale(m, e-p.exponent-other.exponent) - dot(other.mu[:j], p.r)
		p.mu[j] = p.r[j] / other.rest
	}
	p.known = k
	p.rest = p.square - dot(p.mu[:k], p.r)
	return !math.IsNaN(p.rest) && !math.IsInf(p.rest, 0)
}

// approximate returns ⟨bₖ, bⱼ⟩ as m·2^e, with an error that is small beside it
// or, for j < k, beside |bⱼ|².
func (g *doubles) approximate(k, j int) (m float64, e int) {
	x, y := g.rows[k].left, g.rows[j].right
	m, e = dot(x.approx, y.approx), x.exponent+y.exponent
	enough := math.Abs(m)
	if other := g.data[j]; j < k {
		enough = max(enough, scale(other.square, 2*other.exponent-e))
	}
	if x.square*y.square <= enough*enough*(maxCancellation*maxCancellation) && (j < k || m >= 0) {
		return m, e
	}
	return linalg.Leading(g.product(k, j))
}

func (g *doubles) subtract(k int) (size int) {
	p := g.data[k]
	for j := k - 1; j >= 0; j-- {
		other := g.data[j]
		gap := p.exponent - other.exponent
		mu := scale(p.mu[j], gap)
		if math.Abs(mu) <= Eta-margin {
			continue
		}
		// The factor is q·2^shift, and is taken in the scale of the data.
		taken, shift := p.mu[j], 0
		if math.Abs(mu) < 1<<wordBits {
			mu = math.RoundToEven(mu)
			taken = scale(mu, -gap)
		} else {
			fraction, e := math.Frexp(taken)
			mu, shift = fraction*(1<<53), e+gap-53
		}
		g.lattice.subtract(k, j, g.q.SetInt64(int64(mu)), uint(shift))
		size = max(size, g.q.BitLen()+shift)
		subMulFloats(p.mu[:j], other.mu, taken)
	}
	if size > 0 {
		g.settle(k)
		p.known = -1
	}
	return size
}

func subMulFloats(z, x []float64, c float64) {
	x = x[:len(z)]
	for i := range z {
		z[i] -= float64(c * x[i])
	}
}

func (g *doubles) place(k int) int {
	p := g.data[k]
	for ; k > 0; k-- {
		// p.rest is what |b*|² would be at place k, and below what it would be at k − 1.
		other := g.data[k-1]
		below := p.rest + float64(p.mu[k-1]*p.r[k-1])
		if scale(below, 2*(p.exponent-other.exponent)) >= (g.Delta+margin)*other.rest {
			return k
		}
		p.rest = p.square - dot(p.mu[:k-1], p.r)
	}
	return 0
}

func (g *doubles) move(k, place int) {
	if place == k {
		return
	}
	rotate(g.data, k, place)
	for _, p := range g.data[place:] {
		p.known = min(p.known, place)
	}
}

func (g *doubles) forget(k int) {
	for _, p := range g.data[k:] {
		p.known = -1
	}
}

func (g *doubles) inverse() linalg.Ints {
	const unit = 1 << 48
	n := len(g.rows)
	x, z := make([][]float64, n), linalg.NewInts(n, n)
	for k, p := range g.data[:n] {
		g.task.Check()
		x[k] = make([]float64, k+1)
		x[k][k] = unit
		for j, other := range g.data[:k] {
			subMulFloats(x[k][:j+1], x[j], scale(p.mu[j], p.exponent-other.exponent))
		}
		for j, c := range x[k] {
			switch {
			case math.Abs(c) < 1<<wordBits:
				z[k][j].SetInt64(int64(c))
			case math.Abs(c) <= math.MaxFloat64:
				big.NewFloat(c).Int(z[k][j])
			default:
				return nil
			}
		}
	}
	return z
}
