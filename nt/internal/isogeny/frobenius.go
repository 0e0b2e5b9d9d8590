package isogeny

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/funcfield"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// maxHasseChar bounds the characteristic in which a Hasse invariant is expanded.
const maxHasseChar = 1 << 18

// A linear form is the endomorphism a + bπ, for the Frobenius π of the field.
// Over Q, b is 0.
type linear struct{ a, b *big.Int }

// Multiplication returns [n].
func Multiplication(E *ec.Curve, n *big.Int) *Map { return linear{n, new(big.Int)}.on(Context{}, E) }

// Frobenius returns (x, y) ↦ (x^q, y^q) on E over GF(q).
func Frobenius(E *ec.Curve) *Map { return linear{new(big.Int), big.NewInt(1)}.on(Context{}, E) }

func (f linear) isIdentity() bool { return f.b.Sign() == 0 && f.a.Cmp(big.NewInt(1)) == 0 }

// timesTrace returns n·tr π, and counts no points if n is 0.
func timesTrace(c Context, n *big.Int) *big.Int {
	if n.Sign() == 0 {
		return n
	}
	return zz.Mul(n, c.Trace())
}

func timesOrder(E *ec.Curve, n *big.Int) *big.Int {
	if n.Sign() == 0 {
		return n
	}
	return zz.Mul(n, E.Ring.Field().Order())
}

func (f linear) on(c Context, E *ec.Curve) *Map {
	degree := zz.Sum(zz.Mul(f.a, f.a), timesTrace(c, zz.Mul(f.a, f.b)), timesOrder(E, zz.Mul(f.b, f.b)))
	return &Map{From: E, To: E, Degree: degree, Scale: E.Ring.BigInt(f.a), form: f}
}

// mul uses π² = tπ − q.
func (f linear) mul(c Context, g linear, E *ec.Curve) linear {
	top := zz.Mul(f.b, g.b)
	return linear{zz.Sum(zz.Mul(f.a, g.a), zz.Neg(timesOrder(E, top))), zz.Sum(zz.Mul(f.a, g.b), zz.Mul(f.b, g.a), timesTrace(c, top))}
}

func (f linear) eval(m *Map, site *ring.Embedding, P ec.Point) ec.Point {
	E := Over(site, m.From)
	if f.b.Sign() == 0 {
		return E.Mul(f.a, P)
	}
	return E.Add(E.Mul(f.a, P), E.Mul(f.b, P.Map(conjugation(m.From.Ring.Degree()))))
}

func conjugation(k int) func(ring.Elem) ring.Elem {
	return func(a ring.Elem) ring.Elem { return a.Frobenius(k) }
}

func (f linear) formulas(m *Map) funcfield.Morphism {
	E := m.From
	switch {
	case f.b.Sign() == 0:
		return multiplicationFormulas(E, int(f.a.Int64()))
	case f.a.Sign() == 0:
		return multiplicationFormulas(E, int(f.b.Int64())).After(powerFormulas(E, E, E.Ring.Field().Order()))
	}
	return Multiplication(E, f.a).Formulas().Add(linear{new(big.Int), f.b}.on(Context{}, E).Formulas())
}

func multiplicationFormulas(E *ec.Curve, n int) funcfield.Morphism {
	if n < 0 {
		return multiplicationFormulas(E, -n).Neg()
	}
	d := E.Division(nil)
	psiA, psiB := d.Psi(n)
	omegaA, omegaB := d.Omega(n)
	y := funcfield.FromPolys(E, omegaA, omegaB).Mul(funcfield.FromPolys(E, psiA, psiB))
	return funcfield.Morphism{To: E, X: funcfield.FromFrac(E, ring.NewFrac(d.Phi(n), d.PsiSquared(n))),
		Y: y.Div(funcfield.FromFrac(E, d.PsiSquared(n).Sqr().Frac()))}
}

func powerFormulas(from, to *ec.Curve, e *big.Int) funcfield.Morphism {
	return funcfield.Morphism{To: to, X: funcfield.X(from).Pow(e), Y: funcfield.Y(from).Pow(e)}
}

func (f linear) dual(c Context, m *Map) *Map {
	return linear{zz.Sum(f.a, timesTrace(c, f.b)), zz.Neg(f.b)}.on(c, m.From)
}

// inseparableDegree needs an ordinary curve and the p-part of the degree. On
// the formal group, π acts as the p-adic root of T² − tT + q that is no unit.
func (f linear) inseparableDegree(c Context, q, pPart *big.Int) *big.Int {
	root := new(big.Int)
	for range pPart.BitLen() {
		inverse := zz.Sum(c.Trace(), zz.Neg(root))
		root.Mod(zz.Mul(q, inverse.ModInverse(inverse.Mod(inverse, pPart), pPart)), pPart)
	}
	return integer.GCD(zz.Sum(f.a, zz.Mul(f.b, root)), pPart)
}

// A pFrobenius is (x, y) ↦ (xᵖ, yᵖ), onto the conjugate curve.
type pFrobenius struct{}

// PFrobenius returns the Frobenius isogeny of degree p.
func PFrobenius(E *ec.Curve) *Map {
	if E.Ring.Degree() == 1 {
		return Frobenius(E)
	}
	return &Map{From: E, To: task.Must(E.Map(conjugation(1))), Degree: E.Ring.Char(), Scale: E.Ring.Zero(), form: pFrobenius{}}
}

func (pFrobenius) eval(_ *Map, _ *ring.Embedding, P ec.Point) ec.Point { return P.Map(conjugation(1)) }

func (pFrobenius) formulas(m *Map) funcfield.Morphism { return powerFormulas(m.From, m.To, m.Degree) }

func (pFrobenius) dual(c Context, m *Map) *Map {
	return &Map{From: m.To, To: m.From, Degree: m.Degree, Scale: hasseInvariant(c, m.From), form: verschiebung{}}
}

// hasseInvariant returns the scale of the Verschiebung onto E.
func hasseInvariant(c Context, E *ec.Curve) ring.Elem {
	switch p := E.Ring.Char(); {
	case E.Ring.HasChar(2):
		return E.A1
	case p.Cmp(big.NewInt(maxHasseChar)) < 0:
		return E.TwoTorsion().Pow(int(p.Int64()) / 2).Coeff(int(p.Int64()) - 1)
	case integer.Divides(p, c.Trace()):
		return E.Ring.Zero()
	}
	panic(task.Faultf("on an ordinary curve over an extension field, the dual of the p-th power map needs p < %d", maxHasseChar))
}

// A verschiebung is the dual V of a pFrobenius F, and is found from VF = [p].
type verschiebung struct{}

func (verschiebung) eval(m *Map, site *ring.Embedding, P ec.Point) ec.Point {
	return Over(site, m.To).Mul(m.Degree, P.Map(conjugation(-1)))
}

func (verschiebung) formulas(m *Map) funcfield.Morphism {
	times := Multiplication(m.To, m.Degree).Formulas()
	p, power := int(m.Degree.Int64()), funcfield.Y(m.To).Pow(m.Degree)
	descend := func(a ring.Frac) ring.Frac { return ring.NewFrac(deflate(a.Num(), p), deflate(a.Den(), p)) }
	slope := times.Y.B.Div(power.B)
	return funcfield.Morphism{To: m.To, X: funcfield.FromFrac(m.From, descend(times.X.A)),
		Y: funcfield.Function{E: m.From, A: descend(times.Y.A.Sub(slope.Mul(power.A))), B: descend(slope)}}
}

func (verschiebung) dual(_ Context, m *Map) *Map { return PFrobenius(m.To) }

// deflate returns the b with a(x) = b(xᵏ).
func deflate(a ring.Poly, k int) ring.Poly {
	var c []ring.Elem
	for i := 0; i <= a.Degree(); i += k {
		c = append(c, a.Coeff(i))
	}
	return a.Ring().Poly(c...)
}
