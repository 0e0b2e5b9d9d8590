package isogeny

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/ring/finite"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// MaxDualDegree bounds the degree of one Vélu step whose dual is found.
const MaxDualDegree = 10_000

// dual is a power of Frobenius, if p divides the degree, then a Vélu step, then
// an isomorphism back to the domain.
func (f *velu) dual(c Context, m *Map) *Map {
	d, p := int(m.Degree.Int64()), m.From.Ring.Char()
	if d > MaxDualDegree {
		panic(task.Faultf("the dual of a step of degree %d takes too long: the limit is %d", d, MaxDualDegree))
	}
	back := Multiplication(m.To, big.NewInt(1))
	for rest := d; p.Sign() != 0 && integer.Divides(p, big.NewInt(int64(rest))); rest /= int(p.Int64()) {
		back = Compose(c, PFrobenius(back.To), back)
	}
	kernel := radical(c.Task, deflate(f.dualDenominator(c.Task, m.From), int(back.Degree.Int64())))
	back = Compose(c, task.Must(newVelu(back.To, kernel).on(back.To)), back)
	changes := back.To.Isomorphisms(m.From)
	if !back.Scale.IsZero() {
		changes = slices.DeleteFunc(changes, func(ch ec.Change) bool { return !ch.U.Equal(m.From.Ring.Int(int64(d))) })
	}
	if len(changes) > 1 {
		changes = closeTheLoop(c, Compose(c, back, m), changes, m.Degree)
	}
	return Compose(c, Isomorphism(back.To, changes[0]), back)
}

// dualDenominator returns the denominator V of the dual's x-coordinate, up to a
// constant. With X = u/v of degree d, the identity φ̂φ = [d] gives
// ψ_d² = vᵈ·V(X). So ψ_d²/(v·uᵈ⁻¹), a series in 1/x, is a polynomial in 1/X
// with V's coefficients, which are peeled off by d products of length d.
func (f *velu) dualDenominator(t *task.Task, E *ec.Curve) ring.Poly {
	d := f.xNum.Degree()
	atInfinity := func(a ring.Poly) ring.Series { return ring.NewSeries(reversed(a.Coeffs(), E.Ring), 0, d) }
	u, v := atInfinity(f.xNum), atInfinity(f.xDen)
	series := ring.NewSeries(E.PsiSquaredTop(d), 0, d).Div(v.Mul(u.PowBig(big.NewInt(int64(d - 1)))))
	rest, ratio := series.Unit().Shift(series.Valuation()), u.Div(v).Unit()
	bar := t.Start("dual isogeny")
	defer bar.Done()
	top := make([]ring.Elem, d)
	for i := range top {
		t.Check()
		bar.Set(float64(i) / float64(d))
		top[i] = rest.Coeff(0)
		rest = rest.Shift(-1).Mul(ratio.Trunc(d - 1 - i)).Trunc(d - 1 - i)
	}
	return reversed(top, E.Ring)
}

func reversed(c []ring.Elem, K *ring.Ring) ring.Poly {
	slices.Reverse(c)
	return K.Poly(c...)
}

// closeTheLoop keeps the change that makes the loop multiplication by d. Two
// candidates differ by an automorphism, which fixes only points killed by 12.
func closeTheLoop(c Context, loop *Map, changes []ec.Change, d *big.Int) []ec.Change {
	random := task.Rand(0x6475616c)
	for k := 1; ; k++ {
		c.Check()
		site := finite.Extend(c.Task, loop.From.Ring, k)
		E := Over(site, loop.From)
		P := E.FromFinite(E.Finite().Random(random))
		image, want := loop.EvalOver(site, P), E.Mul(d, P)
		if !E.MulInt(12, want).IsZero() {
			return slices.DeleteFunc(changes, func(ch ec.Change) bool { return !(isomorphism{ch}).eval(nil, site, image).Equal(want) })
		}
	}
}
