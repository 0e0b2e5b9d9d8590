package sea

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
)

// scalars adds to ff.Calc what the formulas here need.
type scalars struct{ ff.Calc }

func scalarsOf(F ff.Field) scalars { return scalars{ff.Calc{F: F}} }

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
	E    *ecff.Curve
	q    *big.Int
	j    ff.Elem
	h, f ffpoly.Poly
	// The square of ψ₂ = 2y + h, then ψ₃ and ψ₄/ψ₂.
	psi2Squared, psi3, psi4 ffpoly.Poly
}

func newCurve(E *ecff.Curve) *curve {
	F := E.F
	c := &curve{scalars: scalarsOf(F), E: E, q: F.Order(), j: E.J()}
	c.h, c.f = ffpoly.FromElems(F, E.A3, E.A1), ffpoly.FromElems(F, E.A6, E.A4, E.A2, F.One())
	c.psi2Squared = c.h.Sqr().Add(c.f.ScaleInt(4))
	b2, b4, b6 := c.psi2Squared.Coeff(2), c.Add(c.Mul(E.A1, E.A3), E.A4, E.A4), c.psi2Squared.Coeff(0)
	b8 := c.Add(c.Mul(b2, E.A6), c.Mul(E.A2, E.A3, E.A3), c.term(-1, E.A1, E.A3, E.A4), c.term(-1, E.A4, E.A4))
	c.psi3 = ffpoly.FromElems(F, b8, c.term(3, b6), c.term(3, b4), b2, c.Int(3))
	c.psi4 = ffpoly.FromElems(F, c.Sub(c.Mul(b4, b8), c.Mul(b6, b6)), c.Sub(c.Mul(b2, b8), c.Mul(b4, b6)),
		c.term(10, b8), c.term(10, b6), c.term(5, b4), b2, c.Int(2))
	return c
}

// special reports whether j is 0 or 1728, where curves have more automorphisms
// than ±1 and Elkies's formulas divide by zero.
func (s scalars) special(j ff.Elem) bool { return ff.IsZero(j) || ff.Equal(j, s.Int(1728)) }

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
