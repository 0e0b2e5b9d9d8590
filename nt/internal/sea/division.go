package sea

import (
	"github.com/hasse-nt/hasse/nt/internal/divpoly"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// divisionValues gives the division polynomials at a point P whose x-coordinate
// is a polynomial, and from them the multiples of P, with no inversion.
type divisionValues struct {
	sequence
	mul func(a, b ffpoly.Poly) ffpoly.Poly
	c   *curve
	x   ffpoly.Poly
}

// A sequence is a [divpoly.Sequence], hidden so that cells do not compile it again.
type sequence interface {
	F(n int) ffpoly.Poly
	PsiSquared(n int) ffpoly.Poly
	Multiple(n int, x ffpoly.Poly) (num, den ffpoly.Poly)
}

// divisionValues works modulo m, or in F[x] if m is nil.
func (c *curve) divisionValues(t *task.Task, m *ffpoly.Modulus, x ffpoly.Poly) *divisionValues {
	r := divpoly.Ring[ffpoly.Poly]{One: ffpoly.One(c.F), Sub: ffpoly.Poly.Sub, Mul: func(a, b ffpoly.Poly) ffpoly.Poly {
		if t.Check(); m == nil {
			return a.Mul(b)
		}
		return m.MulMod(a, b)
	}}
	var seeds [3]ffpoly.Poly
	powers := []ffpoly.Poly{r.One}
	for k, g := range c.seeds {
		seeds[k] = ffpoly.Zero(c.F)
		for i := range g.Len() {
			if i == len(powers) {
				powers = append(powers, r.Mul(powers[i-1], x))
			}
			seeds[k] = seeds[k].Add(powers[i].Scale(g.Coeff(i)))
		}
	}
	return &divisionValues{divpoly.New(r, seeds), r.Mul, c, x}
}

// multiple returns x(nP) as a fraction, for n ≥ 1.
func (d *divisionValues) multiple(n int) (num, den ffpoly.Poly) { return d.Multiple(n, d.x) }

// ordinate returns y(nP)/y(P) = f₂ₙ/ψₙ⁴ as a fraction, on a curve with h = 0.
func (d *divisionValues) ordinate(n int) (num, den ffpoly.Poly) {
	return d.F(2 * n), d.mul(d.PsiSquared(n), d.PsiSquared(n))
}
