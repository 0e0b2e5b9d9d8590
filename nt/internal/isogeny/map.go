// Package isogeny is the homomorphisms between elliptic curves over Q or a
// finite field.
//
// A map is kept as the expression that made it: Vélu steps, isomorphisms,
// Frobenius maps, and their sums and compositions. So it is evaluated quickly
// whatever its degree, and its rational functions are formed only on demand.
package isogeny

import (
	"math/big"
	"sync/atomic"

	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/funcfield"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/ring/finite"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// The largest degrees for which rational functions are written out.
const (
	MaxFormulaDegree         = 10_000
	MaxRationalFormulaDegree = 1000
)

// A Map is an isogeny, or the zero map. Its exported fields never change.
type Map struct {
	From, To *ec.Curve
	Degree   *big.Int
	Scale    ring.Elem // the c with φ*ω′ = c·ω, which is 0 just when φ is inseparable
	form     form

	formulas atomic.Value // of funcfield.Morphism
	dual     atomic.Value // of *Map
}

// A form is one kind of expression. Its methods receive the map that it makes.
type form interface {
	// eval maps an affine point over the field that site leads to.
	eval(m *Map, site *ring.Embedding, P ec.Point) ec.Point
	formulas(m *Map) funcfield.Morphism
	dual(c Context, m *Map) *Map
}

// A Context is the setting of work within one isogeny class.
type Context struct {
	*task.Task
	// Trace returns the trace of Frobenius, which all curves of the class share.
	// It is called only over a finite field, only when needed, but often.
	Trace func() *big.Int
}

// IsZero reports whether m is the zero map.
func (m *Map) IsZero() bool { return m.Degree.Sign() == 0 }

// Eval returns the image of P.
func (m *Map) Eval(P ec.Point) ec.Point { return m.EvalOver(finite.Extend(nil, m.From.Ring, 1), P) }

// EvalOver returns the image of a point over the field that site leads to.
func (m *Map) EvalOver(site *ring.Embedding, P ec.Point) ec.Point {
	if task.Poll(); P.IsZero() || m.IsZero() {
		return ec.Point{}
	}
	return m.form.eval(m, site, P)
}

// Over returns E over the field that site leads to.
func Over(site *ring.Embedding, E *ec.Curve) *ec.Curve {
	if site.From == site.To {
		return E
	}
	return task.Must(E.Map(site.Map))
}

// Formulas returns the rational functions of a map that is not zero.
func (m *Map) Formulas() funcfield.Morphism {
	if known, ok := m.formulas.Load().(funcfield.Morphism); ok {
		return known
	}
	limit := int64(MaxFormulaDegree)
	if m.From.Ring.IsRational() {
		limit = MaxRationalFormulaDegree
	}
	if m.IsZero() {
		panic(task.Faultf("the zero map has no affine formulas, and every point is in its kernel"))
	}
	if m.Degree.Cmp(big.NewInt(limit)) > 0 {
		panic(task.Faultf("the formulas of a map of degree %v are too large: the limit is %d", m.Degree, limit))
	}
	formulas := m.form.formulas(m)
	m.formulas.Store(formulas)
	return formulas
}

// Dual returns the map back whose composition with m is multiplication by the degree.
func (m *Map) Dual(c Context) *Map {
	if m.IsZero() {
		return Zero(m.To, m.From)
	}
	if m.dual.Load() == nil {
		dual := m.form.dual(c, m)
		dual.dual.CompareAndSwap(nil, m)
		m.dual.CompareAndSwap(nil, dual)
	}
	return m.dual.Load().(*Map)
}

// KernelPolynomial returns the monic polynomial whose simple roots are the
// x-coordinates of the kernel.
func (m *Map) KernelPolynomial(t *task.Task) ring.Poly {
	switch f := m.form.(type) {
	case *velu:
		return f.kernel
	case cyclic:
		return f.velu().kernel
	}
	return radical(t, m.Formulas().X.A.Den())
}

// radical returns the monic product of the distinct irreducible factors of a ≠ 0.
func radical(t *task.Task, a ring.Poly) ring.Poly {
	K := a.Ring()
	if !K.IsFiniteField() {
		return a.Div(a.GCD(a.Derivative())).Monic()
	}
	product := K.PolyFromInts(1)
	for _, f := range a.Finite().SquareFree(t) {
		product = product.Mul(K.PolyFromFinite(f.Poly))
	}
	return product
}

// InseparableDegree returns the power of the characteristic by which the degree
// of m ≠ 0 exceeds the size of its kernel.
func (m *Map) InseparableDegree(c Context) *big.Int {
	if m.IsZero() {
		panic(task.Faultf("the zero map has no separable or inseparable degree"))
	}
	if !m.Scale.IsZero() {
		return big.NewInt(1)
	}
	p := m.From.Ring.Char()
	e := integer.Valuation(m.Degree, p)
	if e == 1 {
		return integer.Pow(p, 1)
	}
	if f, ok := m.form.(composite); ok {
		return new(big.Int).Mul(f.outer.InseparableDegree(c), f.inner.InseparableDegree(c))
	}
	if integer.Divides(p, c.Trace()) { // supersingular: no point has order p
		return integer.Pow(p, e)
	}
	if f, ok := m.form.(linear); ok {
		return f.inseparableDegree(c, m.From.Ring.Field().Order(), integer.Pow(p, e))
	}
	// A separable map has a pole of order 2 in x at infinity.
	return big.NewInt(int64(-m.Formulas().X.Order(funcfield.Place{}) / 2))
}

// HasShortFormulas reports whether m and every map that it was made from have a
// small degree. A sum can be far smaller than its terms.
func (m *Map) HasShortFormulas() bool {
	const small = 7 // bits
	if m.Degree.BitLen() > small {
		return false
	}
	switch f := m.form.(type) {
	case composite:
		return f.outer.HasShortFormulas() && f.inner.HasShortFormulas()
	case sum:
		return f.alpha.HasShortFormulas() && f.beta.HasShortFormulas()
	case linear:
		return zz.Mul(f.a, f.a).BitLen() <= small && timesOrder(m.From, zz.Mul(f.b, f.b)).BitLen() <= small
	}
	return true
}
