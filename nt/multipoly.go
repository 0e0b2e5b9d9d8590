package nt

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/nt/internal/mpoly"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A MultiPoly is a polynomial in up to 12 named variables over an exact
// ring. A product of dense ones is one long product in a single variable. Any
// other is formed term by term, up to 2²⁴ pairs.
//
// A [Number] argument of its methods may be a MultiPoly, a [Poly] or a string.
// Its variables join those of the receiver: in the default order of
// [MultiPolynomial] if both follow it, and otherwise at the end.
type MultiPoly struct {
	_ incomparable
	p mpoly.Poly
}

// MultiPolynomial returns a polynomial over R, from a string such as
// "y^2 - x^3 - Ax - B", an equation (as left minus right), a [Poly] or a constant.
// A variable is one letter with any digits after it. Unless they are given, the
// variables are ordered x, y, z, w, X, Y, Z, W, then the rest by name.
func MultiPolynomial(R Ring, f Number, variables ...string) (g MultiPoly, err error) {
	defer task.Catch(&err)
	g = MultiPoly{p: naturalMultiPoly(R.inner(), f)}.over(R.r)
	for i, name := range variables {
		if checkName(R.r, name); slices.Contains(variables[:i], name) {
			return MultiPoly{}, fmt.Errorf("the variable %s is given twice", name)
		}
	}
	if len(variables) > 0 {
		g.p = g.p.In(slices.Clone(variables))
	}
	return g, nil
}

// A sparse polynomial drops its zeros, and would drop their precision with them.
const severalVariables = "a polynomial in several variables"

// exactRing returns r, and refuses approximate coefficients.
func exactRing(r *ring.Ring, purpose string) *ring.Ring {
	if !r.IsExact() {
		panic(task.Faultf("%s needs exact coefficients, not those of %v", purpose, r))
	}
	return r
}

func (f MultiPoly) inner() mpoly.Poly {
	if f.p.Ring == nil {
		panic(task.Faultf("the polynomial was never set: make one with MultiPolynomial"))
	}
	return f.p
}

// over returns f over r, whose generator must not be among its variables.
func (f MultiPoly) over(r *ring.Ring) MultiPoly {
	if i := slices.IndexFunc(f.inner().Vars, r.HasGenNamed); i >= 0 {
		panic(task.Faultf("%s cannot be a variable over %v, whose generator has that name", f.p.Vars[i], r))
	}
	return MultiPoly{p: f.p.Convert(r)}
}

func (f MultiPoly) combine(other Number, op func(a, b mpoly.Poly) mpoly.Poly) MultiPoly {
	g := naturalMultiPoly(f.inner().Ring, other)
	r := exactRing(task.Must(ring.Common(f.p.Ring, g.Ring)), severalVariables)
	return MultiPoly{p: op(f.over(r).p, MultiPoly{p: g}.over(r).p)}
}

// Ring returns the ring of the coefficients.
func (f MultiPoly) Ring() Ring { return Ring{r: f.inner().Ring} }

// Variables returns the names of the variables, in order.
func (f MultiPoly) Variables() []string { return slices.Clone(f.inner().Vars) }

// Degree returns the total degree, which is −1 for 0.
func (f MultiPoly) Degree() int { return f.inner().Degree() }

// DegreeIn returns the degree in one variable.
func (f MultiPoly) DegreeIn(variable string) int { return f.inner().DegreeIn(variable) }

// NumTerms returns the number of non-zero terms.
func (f MultiPoly) NumTerms() int { return len(f.inner().Terms) }

func (f MultiPoly) checkArity(n int, what string) {
	if vars := f.inner().Vars; n != len(vars) {
		panic(task.Faultf("the variables (%s) need %d %s, not %d", strings.Join(vars, ", "), len(vars), what, n))
	}
}

// Coeff returns the coefficient of the monomial with one exponent for each variable.
func (f MultiPoly) Coeff(exponents ...int) Element {
	f.checkArity(len(exponents), "exponents")
	var exp mpoly.Exponents
	for i, e := range exponents {
		exp[i] = int32(max(-1, min(e, ring.MaxDegree+1)))
	}
	return element(f.p.Coeff(exp))
}

// CoeffIn returns the coefficient of variable^e, a polynomial in the others.
func (f MultiPoly) CoeffIn(variable string, e int) MultiPoly {
	return MultiPoly{p: f.inner().CoeffIn(variable, e)}
}

// IsZero reports whether f is 0.
func (f MultiPoly) IsZero() bool { return f.inner().IsZero() }

// Equal reports whether f = g.
func (f MultiPoly) Equal(g Number) bool { return f.Sub(g).IsZero() }

// Add returns f + g.
func (f MultiPoly) Add(g Number) MultiPoly { return f.combine(g, mpoly.Poly.Add) }

// Sub returns f − g.
func (f MultiPoly) Sub(g Number) MultiPoly { return f.combine(g, mpoly.Poly.Sub) }

// Mul returns fg.
func (f MultiPoly) Mul(g Number) MultiPoly { return f.combine(g, mpoly.Poly.Mul) }

// Neg returns −f.
func (f MultiPoly) Neg() MultiPoly { return MultiPoly{p: f.inner().Neg()} }

// Pow returns fᵉ for e ≥ 0.
func (f MultiPoly) Pow(e Number) MultiPoly {
	n := mustInt(e)
	if n.Sign() < 0 {
		panic(task.Faultf("a negative power is not a polynomial"))
	}
	return MultiPoly{p: f.inner().Pow(n)}
}

// Mod returns the remainder of f by g as polynomials in one variable, in which
// g's leading coefficient must be a unit. So f.Mod("y^2 = x^3 + Ax + B", "y")
// reduces f on that curve.
func (f MultiPoly) Mod(g Number, variable string) MultiPoly {
	return f.combine(g, func(a, b mpoly.Poly) mpoly.Poly { return a.Rem(b, variable) })
}

// Resultant returns the resultant of f and g as polynomials in one variable, which it
// eliminates. The ring must be Z/n or have no divisors of zero.
//
// For dense polynomials it interpolates resultants in one variable, over Z and Q
// modulo enough primes. For sparse ones it takes Collins's subresultants.
func (f MultiPoly) Resultant(g Number, variable string) MultiPoly {
	return f.combine(g, func(a, b mpoly.Poly) mpoly.Poly { return a.Resultant(b, variable) })
}

// Discriminant returns the discriminant of f as a polynomial in one variable, by [MultiPoly.Resultant].
func (f MultiPoly) Discriminant(variable string) MultiPoly {
	return MultiPoly{p: f.inner().Discriminant(variable)}
}

// Derivative returns the partial derivative.
func (f MultiPoly) Derivative(variable string) MultiPoly {
	return MultiPoly{p: f.inner().Derivative(variable)}
}

// Subs replaces a variable by a number or a polynomial.
func (f MultiPoly) Subs(variable string, value Number) MultiPoly {
	return f.combine(value, func(a, b mpoly.Poly) mpoly.Poly { return a.Subs(variable, b) })
}

// Eval returns the value of f at one number for each variable, which may be p-adic.
func (f MultiPoly) Eval(values ...Number) Element {
	f.checkArity(len(values), "values")
	r := f.p.Ring
	for _, x := range values {
		r, _ = operand(r, x)
	}
	at := mapSlice(values, func(x Number) ring.Elem { return task.Must(toElem(r, x)) })
	return element(f.p.Convert(r).Eval(at...))
}

// Homogenize fills every term up to the total degree with a new variable.
func (f MultiPoly) Homogenize(variable string) MultiPoly {
	checkName(f.inner().Ring, variable)
	return MultiPoly{p: f.p.Homogenize(variable)}
}

// Poly returns f as a [Poly], if at most one variable occurs in it.
func (f MultiPoly) Poly() (g Poly, err error) {
	defer task.Catch(&err)
	g.p, g.name = f.inner().Univariate()
	return g, nil
}

// ChangeRing returns f over S, by reduction or inclusion of its coefficients.
func (f MultiPoly) ChangeRing(S Ring) (g MultiPoly, err error) {
	defer task.Catch(&err)
	image := ring.Change(f.inner().Ring, exactRing(S.inner(), severalVariables))
	for _, name := range f.p.Vars {
		checkName(S.r, name)
	}
	return MultiPoly{p: f.p.Map(S.r, func(t mpoly.Term) mpoly.Term { return mpoly.Term{Exp: t.Exp, Coeff: image(t.Coeff)} })}, nil
}

// String writes f so that [MultiPolynomial] reads it back, and gp too.
func (f MultiPoly) String() string {
	if f.p.Ring == nil {
		return unset
	}
	return f.inner().String()
}

// LaTeX typesets f, in several lines if it is long.
func (f MultiPoly) LaTeX() string {
	if f.p.Ring == nil {
		return ""
	}
	return f.inner().LaTeX()
}

// MarshalText makes f a string in JSON.
func (f MultiPoly) MarshalText() ([]byte, error) { return []byte(f.String()), nil }
