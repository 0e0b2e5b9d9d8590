package isogeny

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/funcfield"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// Zero returns the zero map.
func Zero(from, to *ec.Curve) *Map {
	return &Map{From: from, To: to, Degree: new(big.Int), Scale: from.Ring.Zero()}
}

// An isomorphism is a change of coordinates.
type isomorphism struct{ ec.Change }

// Isomorphism returns a change of coordinates as a map from E.
func Isomorphism(E *ec.Curve, c ec.Change) *Map {
	return &Map{From: E, To: c.Curve(E), Degree: big.NewInt(1), Scale: c.U, form: isomorphism{c}}
}

func (f isomorphism) eval(_ *Map, site *ring.Embedding, P ec.Point) ec.Point {
	return ec.Change{U: site.Map(f.U), R: site.Map(f.R), S: site.Map(f.S), T: site.Map(f.T)}.Point(P)
}

func (f isomorphism) formulas(m *Map) funcfield.Morphism {
	x := funcfield.X(m.From).AddConstant(f.R.Neg())
	y := funcfield.Y(m.From).Sub(x.Scale(f.S)).AddConstant(f.T.Neg())
	return funcfield.Morphism{To: m.To, X: x.Scale(f.U.Pow(-2)), Y: y.Scale(f.U.Pow(-3))}
}

func (f isomorphism) dual(_ Context, m *Map) *Map { return Isomorphism(m.To, f.Inverse()) }

// A composite is outer∘inner.
type composite struct{ outer, inner *Map }

// Compose returns outer∘inner.
func Compose(c Context, outer, inner *Map) *Map {
	if !inner.To.Equal(outer.From) {
		panic(task.Faultf("the maps do not compose: the inner one ends on %v over %v, but the outer one starts from %v over %v",
			inner.To, inner.To.Ring, outer.From, outer.From.Ring))
	}
	f, outerLinear := outer.form.(linear)
	g, innerLinear := inner.form.(linear)
	switch {
	case outer.IsZero() || inner.IsZero():
		return Zero(inner.From, outer.To)
	case outerLinear && innerLinear:
		return f.mul(c, g, inner.From).on(c, inner.From)
	case outerLinear && f.isIdentity():
		return inner
	case innerLinear && g.isIdentity():
		return outer
	}
	return &Map{From: inner.From, To: outer.To, Degree: zz.Mul(outer.Degree, inner.Degree),
		Scale: outer.Scale.Mul(inner.Scale), form: composite{outer, inner}}
}

func (f composite) eval(_ *Map, site *ring.Embedding, P ec.Point) ec.Point {
	return f.outer.EvalOver(site, f.inner.EvalOver(site, P))
}

func (f composite) formulas(*Map) funcfield.Morphism {
	return f.outer.Formulas().After(f.inner.Formulas())
}

func (f composite) dual(c Context, _ *Map) *Map { return Compose(c, f.inner.Dual(c), f.outer.Dual(c)) }

// A sum is α + β.
type sum struct{ alpha, beta *Map }

func mustBeParallel(alpha, beta *Map) {
	if !alpha.From.Equal(beta.From) || !alpha.To.Equal(beta.To) {
		panic(task.Faultf("the maps must share their curves: one goes from %v to %v over %v, the other from %v to %v over %v",
			alpha.From, alpha.To, alpha.To.Ring, beta.From, beta.To, beta.To.Ring))
	}
}

// Add returns α + β. Its degree is deg α + deg β + tr(β̂α).
func Add(c Context, alpha, beta *Map) *Map {
	mustBeParallel(alpha, beta)
	f, alphaLinear := alpha.form.(linear)
	g, betaLinear := beta.form.(linear)
	switch {
	case alpha.IsZero():
		return beta
	case beta.IsZero():
		return alpha
	case alphaLinear && betaLinear:
		return linear{zz.Sum(f.a, g.a), zz.Sum(f.b, g.b)}.on(c, alpha.From)
	}
	return newSum(alpha, beta, zz.Sum(alpha.Degree, beta.Degree, innerProduct(c, alpha, beta)))
}

func newSum(alpha, beta *Map, degree *big.Int) *Map {
	return &Map{From: alpha.From, To: alpha.To, Degree: degree, Scale: alpha.Scale.Add(beta.Scale), form: sum{alpha, beta}}
}

func (f sum) eval(m *Map, site *ring.Embedding, P ec.Point) ec.Point {
	return Over(site, m.To).Add(f.alpha.EvalOver(site, P), f.beta.EvalOver(site, P))
}

func (f sum) formulas(*Map) funcfield.Morphism { return f.alpha.Formulas().Add(f.beta.Formulas()) }

func (f sum) dual(c Context, m *Map) *Map { return newSum(f.alpha.Dual(c), f.beta.Dual(c), m.Degree) }
