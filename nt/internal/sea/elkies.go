package sea

import (
	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/elkies"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/modpoly"
	"github.com/hasse-nt/hasse/nt/internal/ring/finite"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// provedKernelBits is the size of field up to which each kernel is tested
// against the division polynomial. Above it, a wrong one would have to pass two
// tests that each let through about one in q: that of Candidate.Kernel, and the
// existence of an eigenvalue.
const provedKernelBits = 64

func newEquation(F ff.Field, p *modpoly.Poly) *elkies.Equation {
	return elkies.NewEquation(finite.New(F, "z"), p)
}

// hasKernels reports whether Elkies's formulas lead to kernels of degree ℓ.
func hasKernels(F ff.Field, l int) bool { return elkies.Applies(F.Char(), l) }

// isogeny returns an isogeny from c that belongs to one of the roots of
// Φ(x, j), and whose image has a j-invariant other than avoid. It returns nil
// if the formulas degenerate at all the roots that it tries.
func (c *curve) isogeny(t *task.Task, e *elkies.Equation, roots []ff.Elem, avoid ff.Elem) *Isogeny {
	const tries = 4
	box := e.K.FromLimbs
	for _, f := range roots[:min(len(roots), tries)] {
		for phi := range e.Candidates(t, box(c.E.A4), box(c.E.A6), box(c.j), box(f)) {
			if ff.Equal(phi.J.Limbs(), avoid) {
				continue
			}
			if g, ok := phi.Kernel(); ok && (c.q.BitLen() > provedKernelBits || c.isSubgroup(t, e.Level, g.Finite())) {
				return &Isogeny{phi.J.Limbs(), phi.A.Limbs(), phi.B.Limbs(), phi.P1.Limbs(), g.Finite(), c}
			}
		}
	}
	return nil
}

// isSubgroup reports whether the roots of g, of degree (ℓ − 1)/2, are the
// x-coordinates of a group of order ℓ: whether g divides ψ_ℓ, and a generator
// of the units modulo ℓ permutes its roots.
func (c *curve) isSubgroup(t *task.Task, l int, g ffpoly.Poly) bool {
	m := ffpoly.NewModulus(g)
	values := c.divisionValues(t, m, ffpoly.X(c.F))
	if !m.Reduce(values.F(l)).IsZero() {
		return false
	}
	num, den := values.multiple(primitiveRoot(l))
	over, _ := m.InvMod(den)
	return m.Compose(t, g, m.MulMod(num, over)).IsZero()
}

func primitiveRoot(l int) int {
	for g := 2; ; g++ {
		order := 1
		for x := g; x != 1; x = x * g % l {
			order++
		}
		if order == l-1 {
			return g
		}
	}
}

// image returns the curve at the end of the isogeny.
func (phi *Isogeny) image() *curve { return newCurve(ecff.Short(phi.from.F, phi.A, phi.B)) }

// abscissa returns the map on x-coordinates, by Kohel's form of Vélu's formulas:
// ℓx − p₁ − 2f′g′/g − 4f·(g′/g)′ for the kernel polynomial g.
func (phi *Isogeny) abscissa() (num, den ffpoly.Poly) {
	c, g := phi.from, phi.Kernel
	g1, den := g.Derivative(), g.Sqr()
	num = ffpoly.FromElems(c.F, c.term(-1, phi.P1), c.Int(int64(2*g.Degree()+1))).Mul(den)
	num = num.Sub(c.f.Derivative().Mul(g1.Mul(g)).ScaleInt(2))
	return num.Sub(c.f.Mul(g1.Derivative().Mul(g).Sub(g1.Sqr())).ScaleInt(4)), den
}
