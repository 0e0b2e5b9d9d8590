package nt

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/isogeny"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// An Isogeny is a homomorphism between two curves over Q or a finite field: an
// endomorphism if they are the same, and possibly the zero map.
//
// It is kept as the steps that made it, so a map of any degree can be evaluated,
// composed, added and dualised. Its formulas are written out on demand, up to
// degree 10,000 (1000 over Q).
type Isogeny struct {
	_        incomparable
	from, to *Curve
	m        *isogeny.Map
}

// isogenyTo wraps a map from E, on the first of the known curves that is its codomain.
func (E *Curve) isogenyTo(m *isogeny.Map, known ...*Curve) Isogeny {
	for _, F := range append(known, E) {
		if F.c.Equal(m.To) {
			return Isogeny{from: E, to: F, m: m}
		}
	}
	return Isogeny{from: E, to: curve(m.To), m: m}
}

func (E *Curve) isogenyContext(s *settings) isogeny.Context {
	return isogeny.Context{Task: s.task, Trace: func() *big.Int {
		return ecff.Complement(E.c.Ring.Field().Order(), E.order(s, "Isogeny"))
	}}
}

func (phi Isogeny) context() isogeny.Context { return phi.Domain().isogenyContext(newSettings(nil)) }

// Isogeny returns the isogeny whose kernel the points generate, by Vélu's
// formulas, as a chain of steps of prime degree. It is separable and normalised.
// A step of degree ℓ costs O(ℓ) additions, and ℓ is at most 100,000. A point of order
// above 500 needs the order of the curve: to pass options, call [Curve.Count] first.
func (E *Curve) Isogeny(generators ...Point) (phi Isogeny, err error) {
	defer task.Catch(&err)
	c, points := E.global("Isogeny"), mapSlice(generators, E.own)
	multiple := big.NewInt(1)
	for _, P := range points {
		multiple = integer.LCM(multiple, E.smoothMultiple(P))
	}
	return E.isogenyTo(isogeny.FromPoints(E.isogenyContext(newSettings(nil)), c, points, integer.Factor(nil, multiple).Primes)), nil
}

var veluPrimorial = task.Lazy(func() *big.Int { return bigint.Product(integer.Primes(isogeny.MaxPrime)) })

// smoothMultiple returns a multiple of the order of P with only small primes.
func (E *Curve) smoothMultiple(P ec.Point) *big.Int {
	for n, Q := int64(1), P; n <= 6; n++ { // up to Mazur's bound
		if Q.IsZero() {
			return big.NewInt(n)
		}
		minus := E.c.Neg(Q)
		if minus.Equal(Q) {
			return big.NewInt(2 * n)
		}
		Q = E.c.Add(Q, P)
		if minus.Equal(Q) {
			return big.NewInt(2*n + 1)
		}
	}
	if !E.c.Ring.IsFiniteField() {
		panic(task.Faultf("%v has infinite order, so it lies in the kernel of no isogeny", P))
	}
	// This is cheaper than counting a large curve.
	if i := slices.IndexFunc(E.c.Multiples(500, P), ec.Point.IsZero); i >= 0 {
		return big.NewInt(int64(i + 1))
	}
	order := E.Order()
	radical := integer.GCD(order, veluPrimorial())
	smooth := integer.GCD(order, bigint.ExpMod(new(big.Int), radical, big.NewInt(int64(order.BitLen())), order))
	if !E.c.Mul(smooth, P).IsZero() {
		panic(task.Faultf("the order of %v has a prime factor above %d, the limit for Vélu's formulas", P, isogeny.MaxPrime))
	}
	return smooth
}

// IsogenyFromKernel returns the normalised isogeny whose kernel has the roots of
// a polynomial as its x-coordinates, by Kohel's formulas. The points need not be
// rational, nor the kernel cyclic. It is an error if they form no subgroup.
func (E *Curve) IsogenyFromKernel(kernel Number) (phi Isogeny, err error) {
	defer task.Catch(&err)
	c := E.global("IsogenyFromKernel")
	return E.isogenyTo(task.Must(isogeny.FromKernel(c, task.Must(toPoly(c.Ring, kernel)).p))), nil
}

// Isogenies returns one normalised isogeny for each subgroup of prime order ℓ
// that is defined over E's field; so the inseparable [Curve.FrobeniusIsogeny] is
// not among them. It finds the roots of Φ_ℓ(j, Y), or factors ψ_ℓ if ℓ is small or
// the case is special. Over a finite field, ℓ is at most 199.
func (E *Curve) Isogenies(l Number, opts ...Option) (all []Isogeny, err error) {
	defer task.Catch(&err)
	maps := isogeny.OfPrimeDegree(newSettings(opts).task, E.global("Isogenies"), mustSmall(l, "the degree"))
	return mapSlice(maps, func(m *isogeny.Map) Isogeny { return E.isogenyTo(m) }), nil
}

// Multiplication returns the endomorphism [n], for any integer n.
func (E *Curve) Multiplication(n Number) Isogeny {
	return E.isogenyTo(isogeny.Multiplication(E.global("Multiplication"), mustInt(n)))
}

// FrobeniusEndomorphism returns π: (x, y) ↦ (x^q, y^q), for a curve over GF(q).
func (E *Curve) FrobeniusEndomorphism() Isogeny {
	finiteField(E.c.Ring, "FrobeniusEndomorphism")
	return E.isogenyTo(isogeny.Frobenius(E.c))
}

// FrobeniusIsogeny returns (x, y) ↦ (xᵖ, yᵖ), of degree p, onto [Curve.Conjugate].
func (E *Curve) FrobeniusIsogeny() Isogeny {
	finiteField(E.c.Ring, "FrobeniusIsogeny")
	return E.isogenyTo(isogeny.PFrobenius(E.c))
}

// Isogeny returns m as an isogeny of degree 1, to compose or add it.
func (m Isomorphism) Isogeny() Isogeny {
	change := m.inner()
	return m.from.isogenyTo(isogeny.Isomorphism(m.from.c, change), m.to)
}

func (phi Isogeny) inner() *isogeny.Map {
	if phi.m == nil {
		panic(task.Faultf("the isogeny was never set: make one with Isogeny of a curve"))
	}
	return phi.m
}

// Domain returns the curve that the map leaves.
func (phi Isogeny) Domain() *Curve {
	phi.inner()
	return phi.from
}

// Codomain returns the curve that the map reaches.
func (phi Isogeny) Codomain() *Curve {
	phi.inner()
	return phi.to
}

// Eval returns the image of P, which may lie over an extension of the field.
func (phi Isogeny) Eval(P Point) Point {
	site, to := phi.Domain().extensionTo(P.Curve()), phi.to
	if phi.from.Equal(to) {
		to = P.curve
	} else if site.From != site.To {
		to = curve(isogeny.Over(site, to.c))
	}
	return to.point(phi.m.EvalOver(site, P.p))
}

// Degree returns the degree, which is 0 for the zero map.
func (phi Isogeny) Degree() *big.Int { return new(big.Int).Set(phi.inner().Degree) }

// IsZero reports whether every point maps to O.
func (phi Isogeny) IsZero() bool { return phi.inner().IsZero() }

// ScalingFactor returns the c for which the invariant differential of the
// codomain pulls back to c times that of the domain.
func (phi Isogeny) ScalingFactor() Element { return element(phi.inner().Scale) }

// IsSeparable reports whether the scaling factor is not 0. The kernel then has
// as many points as the degree says.
func (phi Isogeny) IsSeparable() bool { return !phi.inner().Scale.IsZero() }

// InseparableDegree returns the degree divided by the size of the kernel, a power
// of the characteristic.
func (phi Isogeny) InseparableDegree() *big.Int { return phi.inner().InseparableDegree(phi.context()) }

// SeparableDegree returns the number of points in the kernel, over the algebraic closure.
func (phi Isogeny) SeparableDegree() *big.Int {
	return new(big.Int).Div(phi.Degree(), phi.InseparableDegree())
}

// Compose returns phi∘psi: first psi, then phi.
func (phi Isogeny) Compose(psi Isogeny) Isogeny {
	return psi.Domain().isogenyTo(isogeny.Compose(psi.context(), phi.inner(), psi.m), phi.to)
}

// Add returns P ↦ phi(P) + psi(P), for two maps between the same curves.
func (phi Isogeny) Add(psi Isogeny) Isogeny {
	return phi.Domain().isogenyTo(isogeny.Add(phi.context(), phi.m, psi.inner()), phi.to)
}

// Sub returns phi − psi.
func (phi Isogeny) Sub(psi Isogeny) Isogeny { return phi.Add(psi.Neg()) }

// Neg returns −phi.
func (phi Isogeny) Neg() Isogeny { return phi.Mul(-1) }

// Mul returns [n]∘phi.
func (phi Isogeny) Mul(n Number) Isogeny { return phi.Codomain().Multiplication(n).Compose(phi) }

// Pow returns an endomorphism composed with itself n times, for n from 0 to 1000.
func (phi Isogeny) Pow(n Number) Isogeny {
	if !phi.Domain().Equal(phi.to) {
		panic(task.Faultf("only an endomorphism has powers: this map goes from %v to %v", phi.from.c, phi.to.c))
	}
	times := mustBeWithin(n, "the exponent", 0, 1000)
	if times == 0 {
		return phi.from.Multiplication(1)
	}
	power := phi
	for range times - 1 {
		power = phi.Compose(power)
	}
	return power
}

// Dual returns the isogeny back whose composition with phi is multiplication by
// the degree. Each Vélu step of degree d ≤ 10,000 costs d products of polynomials
// of that degree.
func (phi Isogeny) Dual() Isogeny {
	return phi.Codomain().isogenyTo(phi.m.Dual(phi.context()), phi.from)
}

// Equal reports whether two maps are the same over the algebraic closure. The
// answer is proved, at any degree.
func (phi Isogeny) Equal(psi Isogeny) bool { return isogeny.Equal(phi.context(), phi.m, psi.inner()) }

// Trace returns the integer α + α̂ of an endomorphism α. Unless α is a + bπ or the
// characteristic is large, it is found on points of small order in extensions.
func (phi Isogeny) Trace() *big.Int {
	if !phi.Domain().Equal(phi.to) {
		panic(task.Faultf("only an endomorphism has a trace: this map goes from %v to %v", phi.from.c, phi.to.c))
	}
	return phi.m.Trace(phi.context())
}

// KernelPolynomial returns the monic polynomial whose roots are the distinct
// x-coordinates in the kernel.
func (phi Isogeny) KernelPolynomial() Poly { return Poly{p: phi.inner().KernelPolynomial(nil)} }

// X returns the x-coordinate of the image, a function of x alone.
func (phi Isogeny) X() Function { return phi.Domain().function(phi.m.Formulas().X) }

// Y returns the y-coordinate of the image.
func (phi Isogeny) Y() Function { return phi.Domain().function(phi.m.Formulas().Y) }

// Pullback returns f∘phi, for a function f on the codomain.
func (phi Isogeny) Pullback(f Number) (g Function, err error) {
	defer task.Catch(&err)
	return phi.Domain().function(phi.m.Formulas().Pullback(phi.to.toFunction(f))), nil
}

// PullbackDifferential returns the pull-back of a differential on the codomain,
// by substituting the formulas of the map.
func (phi Isogeny) PullbackDifferential(w Differential) (v Differential, err error) {
	defer task.Catch(&err)
	phi.Codomain().toFunction(w.f)
	return w.pullback(phi.from, phi.m.Formulas()), nil
}

// PullbackDivisor returns all preimages of the points of D, each counted with the
// inseparable degree.
func (phi Isogeny) PullbackDivisor(D Divisor) (F Divisor, err error) {
	defer task.Catch(&err)
	return phi.Domain().divisor(phi.m.Formulas().PullbackDivisor(nil, phi.to.ownDivisor(D))), nil
}

// A StandardForm is the isogeny (x, y) ↦ (U/V, y·S/T), in lowest terms with V and T monic.
type StandardForm struct{ U, V, S, T Poly }

// StandardForm returns the formulas of a map between curves with a₁ = a₃ = 0.
// On others y has a further term: see [Isogeny.Y].
func (phi Isogeny) StandardForm() (form StandardForm, err error) {
	defer task.Catch(&err)
	f := phi.inner().Formulas()
	if !f.Y.A.IsZero() {
		return form, errors.New("the standard form needs curves y² = f(x); X and Y give the formulas on any curve")
	}
	return StandardForm{Poly{p: f.X.A.Num()}, Poly{p: f.X.A.Den()}, Poly{p: f.Y.B.Num()}, Poly{p: f.Y.B.Den()}}, nil
}

func (f StandardForm) table() *display.Table {
	if f.V.p.Ring() == nil {
		return unsetTable()
	}
	K := f.V.p.Ring()
	_, y := K.Coordinates()
	table := display.NewTable(display.LaTeX(mapsTo(K) + `\left(\frac{u}{v}, \frac{s}{t} ` + y + `\right)`))
	for i, p := range []Poly{f.U, f.V, f.S, f.T} {
		table.Add(display.LaTeX("uvst"[i:i+1]), p)
	}
	return table
}

// String writes the four polynomials.
func (f StandardForm) String() string { return f.table().String() }

// HTML shows the four polynomials.
func (f StandardForm) HTML() string { return f.table().HTML() }

func (phi Isogeny) kind() string {
	noun := "isogeny"
	if phi.from.Equal(phi.to) {
		noun = "endomorphism"
	}
	switch {
	case phi.IsZero():
		return "zero map"
	case phi.IsSeparable():
		return noun + " of degree"
	}
	return "inseparable " + noun + " of degree"
}

// String gives the degree and the curves.
func (phi Isogeny) String() string {
	if phi.m == nil {
		return unset
	}
	text := phi.kind()
	if !phi.IsZero() {
		text += " " + phi.m.Degree.String()
	}
	if phi.from.Equal(phi.to) {
		return fmt.Sprintf("%s on %v", text, phi.from)
	}
	return fmt.Sprintf("%s from %v to %v", text, phi.from.c, phi.to)
}

// LaTeX typesets the degree and the curves, and the formulas up to degree 5.
func (phi Isogeny) LaTeX() string {
	if phi.m == nil {
		return ""
	}
	head := `\text{` + phi.kind() + " }"
	if !phi.IsZero() {
		head = format.Beside(head, format.Int(phi.m.Degree).LaTeX())
	}
	lines := []string{head, `\text{from } ` + phi.from.LaTeX(), `\text{to } ` + phi.to.c.LaTeX()}
	if phi.from.Equal(phi.to) {
		lines = []string{head, `\text{on } ` + phi.from.LaTeX()}
	}
	if !phi.IsZero() && phi.m.Degree.Cmp(big.NewInt(5)) <= 0 && phi.m.HasShortFormulas() {
		lines = append(lines, mapsTo(phi.from.c.Ring)+`\left(`+format.Beside(phi.X().LaTeX()+`,\;`, phi.Y().LaTeX())+`\right)`)
	}
	return format.Lines(lines...)
}
