package nt

import (
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Series is a power series or Laurent series over the fractions of an exact ring, or over R or C, known
// up to a term O(xⁿ). Every operation keeps only the terms that its arguments
// determine.
//
// A [Number] argument of its methods may be a Series, or anything exact that a
// [RatFunc] takes.
type Series struct {
	_    incomparable
	s    ring.Series
	name string // of the variable; "" is x
}

// PowerSeries returns a series over the fraction field of R, from a string that
// ends with its precision: "1 + q + O(q^5)" or "1/(1 - x - x^2) + O(x^20)".
func PowerSeries(R Ring, text string) (f Series, err error) {
	defer task.Catch(&err)
	f.s, f.name, err = R.inner().FractionField().ParseSeries(text)
	return f, err
}

// Series returns the expansion of f at 0, up to O(xⁿ).
func (f RatFunc) Series(n int) Series {
	ring.CheckSize(float64(n), 0)
	return Series{s: f.inner().Series(n), name: f.name}
}

// Series returns f + O(xⁿ).
func (f Poly) Series(n int) Series { return Series{s: ring.NewSeries(f.inner(), 0, n), name: f.name} }

func (f Series) inner() ring.Series {
	if f.s.Ring() == nil {
		panic(task.Faultf("the series was never set: make one with PowerSeries"))
	}
	return f.s
}

func (f Series) like(s ring.Series) Series { return Series{s: s, name: f.name} }

func (f Series) over(r *ring.Ring) Series {
	if r == f.s.Ring() {
		return f
	}
	return f.like(ring.NewSeries(task.Must(f.s.Unit().Convert(r)), f.s.Valuation(), f.s.Precision()))
}

// pair returns f and g over one field, and whether g is a constant. An exact g is
// expanded so far that it limits neither a sum, a product nor a composition.
func (f Series) pair(other Number) (a, b Series, constant bool) {
	r := f.inner().Ring()
	g, constant := naturalSeries(r, other, func(v int) int {
		return max(f.Precision(), (f.Precision()-f.Valuation()+1)*max(v, 1)+1)
	})
	r = task.Must(ring.Common(r, g.inner().Ring()))
	return f.over(r), g.over(r), constant
}

func (f Series) combine(other Number, op func(a, b ring.Series) ring.Series) Series {
	f, g, constant := f.pair(other)
	sharedVariable(f.s.Ring(), f.name, false, g.name, constant)
	return f.like(op(f.s, g.s))
}

func (f Series) function(op func(ring.Series) ring.Series) (g Series, err error) {
	defer task.Catch(&err)
	return f.like(op(f.inner())), nil
}

// Ring returns the field of the coefficients.
func (f Series) Ring() Ring { return Ring{r: f.inner().Ring()} }

// Valuation returns the exponent of the first term, or the precision if no term is known.
func (f Series) Valuation() int { return f.inner().Valuation() }

// Precision returns the n of O(xⁿ).
func (f Series) Precision() int { return f.inner().Precision() }

// Coeff returns the coefficient of xⁱ, and panics if it is not known.
func (f Series) Coeff(i int) Element { return element(f.inner().Coeff(i)) }

// Truncate returns f + O(xⁿ).
func (f Series) Truncate(n int) Series { return f.like(f.inner().Truncate(n)) }

// Poly returns the known terms of non-negative degree.
func (f Series) Poly() Poly { return Poly{p: f.inner().Unit().Shift(f.Valuation()), name: f.name} }

// IsZero reports whether all the known terms are 0.
func (f Series) IsZero() bool { return f.inner().IsZero() }

// Equal reports whether the known terms of f and g agree.
func (f Series) Equal(g Number) bool { return f.Sub(g).IsZero() }

// Add returns f + g.
func (f Series) Add(g Number) Series { return f.combine(g, ring.Series.Add) }

// Sub returns f − g.
func (f Series) Sub(g Number) Series { return f.combine(g, ring.Series.Sub) }

// Mul returns fg.
func (f Series) Mul(g Number) Series { return f.combine(g, ring.Series.Mul) }

// Div returns f/g, by Newton's iteration, or over Q by a recurrence if g has few terms.
func (f Series) Div(g Number) Series { return f.combine(g, ring.Series.Div) }

// Neg returns −f.
func (f Series) Neg() Series { return f.like(f.inner().Neg()) }

// Inv returns 1/f.
func (f Series) Inv() Series { return f.like(f.inner().Inv()) }

// Pow returns fᵉ, for an integer e of either sign.
func (f Series) Pow(e Number) Series { return f.like(f.inner().PowBig(mustInt(e))) }

// Derivative returns f′.
func (f Series) Derivative() Series { return f.like(f.inner().Derivative()) }

// Integral returns the antiderivative with no constant term. In characteristic p
// it, Log and Exp need the precision of their result to be at most p.
func (f Series) Integral() (Series, error) { return f.function(ring.Series.Integral) }

// Log returns log f, for f = 1 + O(x).
func (f Series) Log() (Series, error) { return f.function(ring.Series.Log) }

// Exp returns exp f, for f = O(x), by Newton's iteration.
func (f Series) Exp() (Series, error) { return f.function(ring.Series.Exp) }

// Sqrt returns a square root, outside characteristic 2.
func (f Series) Sqrt() (Series, error) { return f.function(ring.Series.Sqrt) }

// NthRoot returns the n-th root that starts with [Element.NthRoot] of f's first
// coefficient. The characteristic must be prime to n.
func (f Series) NthRoot(n Number) (Series, error) {
	return f.function(func(a ring.Series) ring.Series { return a.NthRoot(rootDegree(n)) })
}

// Reverse returns the inverse under composition of f = cx + O(x²), c ≠ 0.
func (f Series) Reverse() (Series, error) { return f.function(ring.Series.Reverse) }

// Compose returns f(g) for g = O(x), in g's variable, with O(√n) products for n terms (Brent and Kung).
func (f Series) Compose(g Number) (h Series, err error) {
	defer task.Catch(&err)
	f, h, _ = f.pair(g)
	return h.like(f.s.Compose(h.s)), nil
}

// String writes f so that [PowerSeries] reads it back, and gp too.
func (f Series) String() string {
	if f.s.Ring() == nil {
		return unset
	}
	return f.inner().Terms(f.s.Ring().VariableName(f.name)).String()
}

// LaTeX typesets f.
func (f Series) LaTeX() string {
	if f.s.Ring() == nil {
		return ""
	}
	return f.inner().Terms(f.s.Ring().VariableName(f.name)).LaTeX()
}

// MarshalText makes f a string in JSON.
func (f Series) MarshalText() ([]byte, error) { return []byte(f.String()), nil }
