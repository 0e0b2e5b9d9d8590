package sea

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/divpoly"
	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
)

// scalars adds to ff.Calc what the formulas here need.
type scalars struct{ ff.Calc }

// term returns k times the product of the factors.
func (s scalars) term(k int, x ff.Elem, more ...ff.Elem) ff.Elem {
	return s.Mul(s.Int(int64(k)), x, more...)
}

func (s scalars) pow(x ff.Elem, e int) ff.Elem {
	z := ff.New(s.F)
	s.F.Pow(z, x, big.NewInt(int64(e)))
	return z
}

// dot returns Σ xᵢyᵢ over the length of the shorter vector.
func (s scalars) dot(x, y ff.Vec) ff.Elem {
	z, n := ff.New(s.F), min(len(x), len(y))
	s.F.Dot(z, x[:n], y[:n])
	return z
}

// A curve is y² + hy = f, with h = a₁x + a₃ and f = x³ + a₂x² + a₄x + a₆.
type curve struct {
	scalars
	E     *ecff.Curve
	q     *big.Int
	j     ff.Elem
	h, f  ffpoly.Poly
	seeds [3]ffpoly.Poly // ψ₂², ψ₃ and ψ₄/ψ₂
}

func newCurve(E *ecff.Curve) *curve {
	F := E.F
	c := &curve{scalars: scalars{ff.Calc{F: F}}, E: E, q: F.Order(), j: E.J()}
	c.h, c.f = ffpoly.FromElems(F, E.A3, E.A1), ffpoly.FromElems(F, E.A6, E.A4, E.A2, F.One())
	r := divpoly.Ring[ff.Elem]{One: F.One(), Mul: func(x, y ff.Elem) ff.Elem { return c.Mul(x, y) }, Sub: c.Sub}
	b2, b4, b6, b8 := E.BInvariants()
	for i, seed := range divpoly.Seeds(r, func(x ff.Elem, k int64) ff.Elem { return c.Times(k, x) }, b2, b4, b6, b8) {
		c.seeds[i] = ffpoly.FromElems(F, seed...)
	}
	return c
}

// charAbove reports whether the characteristic exceeds n.
func charAbove(F ff.Field, n int) bool { return F.Char().Cmp(big.NewInt(int64(n))) > 0 }

// pullBack returns the numerator of g(num/den).
func pullBack(g, num, den ffpoly.Poly) ffpoly.Poly {
	z, power := ffpoly.New(g.F, g.Lead()), ffpoly.One(g.F)
	for i := g.Degree() - 1; i >= 0; i-- {
		power = power.Mul(den)
		z = z.Mul(num).Add(power.Scale(g.Coeff(i)))
	}
	return z.Monic()
}
