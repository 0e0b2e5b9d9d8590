package nt

import (
	"fmt"

	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A RatFunc is a rational function of one variable over an exact field, in
// lowest terms.
//
// A [Number] argument of its methods may be a RatFunc, a [Poly], or a string in
// the same variable.
type RatFunc struct {
	_    incomparable
	f    ring.Frac
	name string // of the variable; "" is x
}

// RationalFunction returns a rational function over the fraction field of R, from
// a string such as "(x^2 + 1)/(x - 3)", a [Poly] or a constant.
func RationalFunction(R Ring, f Number) (g RatFunc, err error) {
	defer task.Catch(&err)
	K := R.inner().FractionField()
	return naturalRatFunc(K, f).over(K), nil
}

// Div returns f/g as a rational function. See [Poly.Quo] for the polynomial quotient.
func (f Poly) Div(g Number) RatFunc { return naturalRatFunc(f.inner().Ring(), f).Div(g) }

// Inv returns 1/f as a rational function.
func (f Poly) Inv() RatFunc { return naturalRatFunc(f.inner().Ring(), f).Inv() }

func (f RatFunc) inner() ring.Frac {
	if f.f.Ring() == nil {
		panic(task.Faultf("the rational function was never set: make one with RationalFunction"))
	}
	return f.f
}

func (f RatFunc) like(g ring.Frac) RatFunc { return RatFunc{f: g, name: f.name} }

func (f RatFunc) over(r *ring.Ring) RatFunc {
	if r == f.inner().Ring() {
		return f
	}
	num, den := f.f.Cleared() // so that 1/(7x + 1) reduces modulo 7
	return f.like(ring.NewFrac(task.Must(num.Convert(r)), task.Must(den.Convert(r))))
}

// pair returns f and g over the field in which they combine.
func (f RatFunc) pair(other Number) (a, b RatFunc) {
	g := naturalRatFunc(f.inner().Ring(), other)
	r := task.Must(ring.Common(f.f.Ring(), g.f.Ring()))
	return f.over(r), g.over(r)
}

func (f RatFunc) combine(other Number, op func(a, b ring.Frac) ring.Frac) RatFunc {
	f, g := f.pair(other)
	f.name = sharedVariable(f.f.Ring(), f.name, f.Degree() < 1, g.name, g.Degree() < 1)
	return f.like(op(f.f, g.f))
}

// Ring returns the field of the coefficients.
func (f RatFunc) Ring() Ring { return Ring{r: f.inner().Ring()} }

// Numerator returns the numerator that goes with the monic denominator.
func (f RatFunc) Numerator() Poly { return Poly{p: f.inner().Num(), name: f.name} }

// Denominator returns the monic denominator.
func (f RatFunc) Denominator() Poly { return Poly{p: f.inner().Den(), name: f.name} }

// Degree returns the larger degree of numerator and denominator.
func (f RatFunc) Degree() int { return f.inner().Degree() }

// IsZero reports whether f is 0.
func (f RatFunc) IsZero() bool { return f.inner().IsZero() }

// Equal reports whether f = g.
func (f RatFunc) Equal(g Number) bool { return f.Sub(g).IsZero() }

// Add returns f + g.
func (f RatFunc) Add(g Number) RatFunc { return f.combine(g, ring.Frac.Add) }

// Sub returns f − g.
func (f RatFunc) Sub(g Number) RatFunc { return f.combine(g, ring.Frac.Sub) }

// Mul returns fg.
func (f RatFunc) Mul(g Number) RatFunc { return f.combine(g, ring.Frac.Mul) }

// Div returns f/g.
func (f RatFunc) Div(g Number) RatFunc { return f.combine(g, ring.Frac.Div) }

// Mod returns the polynomial of degree less than h's that is congruent to f modulo h. It
// panics with a [*NotInvertibleError] if the denominator shares a factor with h.
func (f RatFunc) Mod(h Number) Poly {
	return f.Numerator().Mod(h).Mul(f.Denominator().PowMod(-1, h)).Mod(h)
}

// Neg returns −f.
func (f RatFunc) Neg() RatFunc { return f.like(f.inner().Neg()) }

// Inv returns 1/f.
func (f RatFunc) Inv() RatFunc { return f.like(f.inner().Inv()) }

// Pow returns fᵉ, for an integer e of either sign.
func (f RatFunc) Pow(e Number) RatFunc { return f.like(f.inner().PowBig(mustInt(e))) }

// Derivative returns f′.
func (f RatFunc) Derivative() RatFunc { return f.like(f.inner().Derivative()) }

// Compose returns f(g), in g's variable.
func (f RatFunc) Compose(g Number) RatFunc {
	f, h := f.pair(g)
	f.f.CheckCompose(h.f)
	return h.like(f.f.Compose(h.f))
}

// Eval returns f(x), or an error at a pole.
func (f RatFunc) Eval(x Number) (value Element, err error) {
	defer task.Catch(&err)
	r, a := operand(f.inner().Ring(), x)
	if !r.IsExact() || !r.FractionField().IsField() {
		return f.Numerator().Eval(x).Div(f.Denominator().Eval(x)), nil
	}
	v, ok := f.over(r).f.Eval(a)
	if !ok {
		return value, fmt.Errorf("division by zero: %v is a pole of %v", a, f)
	}
	return element(v), nil
}

// String writes f so that [RationalFunction] reads it back, and gp too.
func (f RatFunc) String() string {
	if f.f.Ring() == nil {
		return unset
	}
	return f.inner().Terms(f.f.Ring().VariableName(f.name)).String()
}

// LaTeX typesets f.
func (f RatFunc) LaTeX() string {
	if f.f.Ring() == nil {
		return ""
	}
	return f.inner().Terms(f.f.Ring().VariableName(f.name)).LaTeX()
}

// MarshalText makes f a string in JSON.
func (f RatFunc) MarshalText() ([]byte, error) { return []byte(f.String()), nil }
