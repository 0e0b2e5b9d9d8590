package nt

import (
	"fmt"

	"github.com/hasse-nt/hasse/nt/internal/expr"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Poly is a polynomial in one variable over a [Ring]. Products take quasi-linear
// time over Z, Q and finite fields of odd characteristic, and n^1.58 in
// characteristic 2. The degree is at most 2²⁴.
//
// A [Number] argument of its methods may be a Poly, or a string in the same variable.
type Poly struct {
	_    incomparable
	p    ring.Poly
	name string // of the variable; "" is x
}

// Polynomial returns a polynomial over R. The argument f is a string in any one
// variable, such as "x^4 + 1", a slice of coefficients with the constant term
// first, a [Poly] or a constant.
func Polynomial(R Ring, f Number) (g Poly, err error) {
	defer task.Catch(&err)
	return toPoly(R.inner(), f)
}

// Interpolate returns the polynomial in x of least degree with f(xs[i]) = ys[i], for
// two slices of numbers. It is over R if its coefficients lie there, and else over the
// fraction field. The differences of the xs must be invertible.
//
// Over an exact ring it evaluates Lagrange's formula on a tree of products, in a time
// that is quasi-linear over a finite field. Else it takes Newton's divided differences.
func Interpolate(R Ring, xs, ys any) (f Poly, err error) {
	defer task.Catch(&err)
	K := R.inner().FractionField()
	read := func(list any) []ring.Elem {
		return mapSlice(items(list), func(c Number) ring.Elem { return task.Must(toElem(K, c)) })
	}
	points, values := read(xs), read(ys)
	if len(points) != len(values) {
		return f, fmt.Errorf("there are %d points but %d values", len(points), len(values))
	}
	return Poly{p: R.r.NarrowPoly(K.Interpolate(nil, points, values))}, nil
}

func (f Poly) inner() ring.Poly {
	if f.p.Ring() == nil {
		panic(task.Faultf("the polynomial was never set: make one with Polynomial"))
	}
	return f.p
}

// like returns p in f's variable.
func (f Poly) like(p ring.Poly) Poly { return Poly{p: p, name: f.name} }

// sharedVariable returns the variable of a result over r. Only a constant may disagree.
func sharedVariable(r *ring.Ring, a string, aConstant bool, b string, bConstant bool) string {
	if bConstant || a == b {
		return a
	}
	if x, y := r.VariableName(a), r.VariableName(b); !aConstant && x != y {
		panic(task.Faultf("mixed variables: %s and %s; MultiPolynomial takes several", x, y))
	}
	return b
}

// over returns f and g over the ring in which they combine.
func (f Poly) over(other Number) (a, b Poly) {
	if g, ok := other.(Poly); ok && g.p.Ring() == f.inner().Ring() {
		return f, g
	}
	g := naturalPoly(f.inner().Ring(), other)
	x, y := ring.MeetPolys(f.p, g.p)
	return f.like(x), g.like(y)
}

// with returns f, in the ring and variable of a result, and g in that ring.
func (f Poly) with(other Number) (Poly, ring.Poly) {
	f, g := f.over(other)
	f.name = sharedVariable(f.p.Ring(), f.name, f.Degree() < 1, g.name, g.Degree() < 1)
	return f, g.p
}

func (f Poly) combine(other Number, op func(a, b ring.Poly) ring.Poly) Poly {
	f, g := f.with(other)
	return f.like(op(f.p, g))
}

// Ring returns the ring of the coefficients.
func (f Poly) Ring() Ring { return Ring{r: f.inner().Ring()} }

// Variable returns the name of the variable.
func (f Poly) Variable() string { return f.inner().Ring().VariableName(f.name) }

// checkName refuses what would not parse back as a variable over r.
func checkName(r *ring.Ring, name string) {
	if tree, err := expr.Parse(name); err != nil || len(r.Variables(tree)) != 1 || r.Variables(tree)[0] != name {
		panic(task.Faultf("%q cannot be a variable over %v: use one letter, with any digits after it", name, r))
	}
}

// Degree returns the degree, which is −1 for 0.
func (f Poly) Degree() int { return f.inner().Degree() }

// Coeff returns the coefficient of xⁱ.
func (f Poly) Coeff(i int) Element { return element(f.inner().Coeff(i)) }

// Coeffs returns all the coefficients, the constant term first.
func (f Poly) Coeffs() []Element { return mapSlice(f.inner().Coeffs(), element) }

// LeadingCoeff returns the coefficient of the highest term.
func (f Poly) LeadingCoeff() Element { return element(f.inner().Lead()) }

// IsZero reports whether f is 0.
func (f Poly) IsZero() bool { return f.inner().IsZero() }

// Equal reports whether f = g.
func (f Poly) Equal(g Number) bool {
	f, h := f.with(g)
	return f.p.Equal(h)
}

// Add returns f + g.
func (f Poly) Add(g Number) Poly { return f.combine(g, ring.Poly.Add) }

// Sub returns f − g.
func (f Poly) Sub(g Number) Poly { return f.combine(g, ring.Poly.Sub) }

// Mul returns fg.
func (f Poly) Mul(g Number) Poly { return f.combine(g, ring.Poly.MulChecked) }

// Neg returns −f.
func (f Poly) Neg() Poly { return f.like(f.inner().Neg()) }

// Pow returns fᵉ for e ≥ 0.
func (f Poly) Pow(e Number) Poly {
	n := mustInt(e)
	if n.Sign() < 0 {
		panic(task.Faultf("a negative power of a polynomial is a rational function: use Div"))
	}
	return f.like(f.inner().PowChecked(n))
}

// NthRoot returns the polynomial whose n-th power is f, or an error if there is none.
// Its leading coefficient is [Element.NthRoot] of f's. The ring must be exact, with
// no divisors of zero. It costs a few products.
func (f Poly) NthRoot(n Number) (root Poly, err error) {
	defer task.Catch(&err)
	degree := rootDegree(n)
	p, ok := f.inner().NthRoot(degree)
	if !ok {
		return root, fmt.Errorf("the polynomial is not %s over %s", ring.PowerWord(degree), f.p.Ring().Abridged())
	}
	return f.like(p), nil
}

// Sqrt returns [Poly.NthRoot] for n = 2.
func (f Poly) Sqrt() (Poly, error) { return f.NthRoot(2) }

// QuoRem returns the quotient and remainder of f by g. Over Z they are over Q,
// unless g's leading coefficient is ±1.
func (f Poly) QuoRem(g Number) (quotient, remainder Poly) {
	f, h := f.with(g)
	q, r := f.p.DivRem(h)
	return f.like(q), f.like(r)
}

// Quo returns the quotient of [Poly.QuoRem].
func (f Poly) Quo(g Number) Poly { return f.combine(g, ring.Poly.Div) }

// Mod returns the remainder of [Poly.QuoRem]. It never holds a quotient that is far larger than f, as one over Q may be.
func (f Poly) Mod(g Number) Poly { return f.combine(g, ring.Poly.Rem) }

// Monic returns f divided by its leading coefficient, over the fraction field.
func (f Poly) Monic() Poly { return f.like(f.inner().Monic()) }

// Derivative returns f′.
func (f Poly) Derivative() Poly { return f.like(f.inner().Derivative()) }

// Eval returns f(x). The value may lie in a larger ring, or in a finite field to
// which rational coefficients reduce.
func (f Poly) Eval(x Number) Element {
	r, a := operand(f.inner().Ring(), x)
	p := r.AdmitPoly(f.p)
	return element(p.Eval(task.Must(p.Ring().Convert(a))))
}

// Compose returns f(g), in g's variable.
func (f Poly) Compose(g Number) Poly {
	f, h := f.over(g)
	f.p.CheckCompose(h.p)
	return h.like(f.p.Compose(h.p))
}

// GCD returns the greatest common divisor: monic over a field, and over Z with a
// positive leading coefficient. It uses the half-gcd over finite fields, and
// combines those over Z and Q.
func (f Poly) GCD(g Number) Poly { return f.combine(g, ring.Poly.GCD) }

// A PolyBezout is the identity GCD = U·A + V·B among polynomials.
type PolyBezout struct{ GCD, U, A, V, B Poly }

// XGCD returns the monic gcd of f and g with the cofactors of least degree, over
// the fraction field.
func (f Poly) XGCD(g Number) PolyBezout {
	f, h := f.with(g)
	gcd, u, v := f.p.XGCD(h)
	return PolyBezout{f.like(gcd), f.like(u), f, f.like(v), f.like(h)}
}

// String writes the identity.
func (z PolyBezout) String() string {
	if z.GCD.p.Ring() == nil {
		return unset
	}
	return fmt.Sprintf("%v = (%v)*(%v) + (%v)*(%v)", z.GCD, z.U, z.A, z.V, z.B)
}

// LaTeX typesets the identity.
func (z PolyBezout) LaTeX() string {
	if z.GCD.p.Ring() == nil {
		return ""
	}
	product := func(u, a Poly) string {
		return format.Beside(`\left(`+u.LaTeX()+`\right)`, `\left(`+a.LaTeX()+`\right)`)
	}
	return format.Beside(z.GCD.LaTeX(), format.Beside("{} = "+product(z.U, z.A), "{} + "+product(z.V, z.B)))
}

// Resultant returns the resultant of f and g.
func (f Poly) Resultant(g Number) Element {
	f, h := f.with(g)
	return element(f.p.Resultant(h))
}

// Discriminant returns the discriminant.
func (f Poly) Discriminant() Element { return element(f.inner().Discriminant()) }

// PowMod returns fᵉ modulo m, in O(log e) products of the size of m. A negative
// e needs f and m to be coprime, and over a p-adic ring m of degree at most 200.
func (f Poly) PowMod(e, m Number) Poly {
	n := mustInt(e)
	return f.combine(m, func(a, m ring.Poly) ring.Poly { return a.PowMod(nil, n, m) })
}

// ComposeMod returns f(g) modulo m. Over an exact ring it uses Brent and Kung's
// method, with O(√n) products modulo m for f of degree n.
func (f Poly) ComposeMod(g, m Number) Poly {
	f, h := f.over(g)
	return h.combine(m, func(h, m ring.Poly) ring.Poly {
		return task.Must(f.p.Convert(m.Ring())).ComposeMod(nil, h, m)
	})
}

// ChangeRing returns f over S, by reduction or inclusion of its coefficients.
func (f Poly) ChangeRing(S Ring) (g Poly, err error) {
	defer task.Catch(&err)
	if f.inner().Ring() == ring.ZZ {
		return f.like(task.Must(f.p.Convert(S.inner()))), nil
	}
	return f.like(f.inner().Map(S.inner(), ring.Change(f.p.Ring(), S.r))), nil
}

// String writes f so that [Polynomial] reads it back, and gp too.
func (f Poly) String() string {
	if f.p.Ring() == nil {
		return unset
	}
	return fmt.Sprint(f.p.Terms(f.Variable()))
}

// LaTeX typesets f, in several lines if it is long.
func (f Poly) LaTeX() string {
	if f.p.Ring() == nil {
		return ""
	}
	return f.p.Terms(f.Variable()).LaTeX()
}

// MarshalText makes f a string in JSON, which [Polynomial] reads back.
func (f Poly) MarshalText() ([]byte, error) { return []byte(f.String()), nil }
