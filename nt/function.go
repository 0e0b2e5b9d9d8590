package nt

import (
	"fmt"

	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/funcfield"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/ring/finite"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Function is a rational function on a curve over Q or a finite field, held as
// a(x) + b(x)·y in lowest terms.
//
// A [Number] argument of its methods may be a Function, a polynomial, a [RatFunc],
// or a string in x and y.
type Function struct {
	_     incomparable
	curve *Curve
	f     funcfield.Function
}

// global unwraps a curve for a question that has a method only over Q and finite fields.
func (E *Curve) global(question string) *ec.Curve {
	if K := E.c.Ring; !K.IsRational() && !K.IsFiniteField() {
		panic(task.Faultf("%s needs a curve over QQ or a finite field, not over %s", question, K.Abridged()))
	}
	return E.c
}

// extensionTo returns the embedding under which F is E over a larger field.
func (E *Curve) extensionTo(F *Curve) *ring.Embedding {
	K := E.c.Ring
	if E.Equal(F) {
		return finite.Extend(nil, K, 1)
	}
	if K.IsFiniteField() {
		if site, err := ring.NewEmbedding(nil, K, F.c.Ring); err == nil && task.Must(E.c.Map(site.Map)).Equal(F.c) {
			return site
		}
	}
	panic(task.Faultf("mixed curves: %v is not %v, nor that curve over an extension", F, E))
}

// overExtension returns E over the finite field K, which holds its own.
func (E *Curve) overExtension(K Ring) (*Curve, *ring.Embedding) {
	if E.c.Ring.Equal(K.inner()) {
		return E, E.extensionTo(E)
	}
	if !E.c.Ring.IsFiniteField() {
		panic(task.Faultf("%v is not an extension of %v", K, E.c.Ring))
	}
	F := Must(E.ChangeRing(K))
	return F, E.extensionTo(F)
}

// Function returns an element of the function field of E, such as "(y - 3)/(x - 1)".
func (E *Curve) Function(f Number) (g Function, err error) {
	defer task.Catch(&err)
	return E.function(E.toFunction(f)), nil
}

func (E *Curve) function(f funcfield.Function) Function { return Function{curve: E, f: f} }

// Curve returns the curve on which f is a function.
func (f Function) Curve() *Curve {
	if f.curve == nil {
		panic(task.Faultf("the function was never set: make one with Function of a curve"))
	}
	return f.curve
}

func (f Function) combine(g Number, op func(a, b funcfield.Function) funcfield.Function) Function {
	return f.Curve().function(op(f.f, f.curve.toFunction(g)))
}

// Add returns f + g.
func (f Function) Add(g Number) Function { return f.combine(g, funcfield.Function.Add) }

// Sub returns f − g.
func (f Function) Sub(g Number) Function { return f.combine(g, funcfield.Function.Sub) }

// Mul returns fg.
func (f Function) Mul(g Number) Function { return f.combine(g, funcfield.Function.Mul) }

// Div returns f/g.
func (f Function) Div(g Number) Function { return f.combine(g, funcfield.Function.Div) }

// Neg returns −f.
func (f Function) Neg() Function { return f.Mul(-1) }

// Inv returns 1/f.
func (f Function) Inv() Function { return f.Pow(-1) }

// Pow returns fᵉ, for an integer e of either sign.
func (f Function) Pow(e Number) Function { return f.Curve().function(f.f.Pow(mustInt(e))) }

// Equal reports whether f and g are the same function on the curve.
func (f Function) Equal(g Number) bool { return f.Curve().toFunction(g).Equal(f.f) }

// IsZero reports whether f vanishes on the whole curve.
func (f Function) IsZero() bool { return f.Equal(0) }

// IsConstant reports whether f lies in the field of the curve.
func (f Function) IsConstant() bool { return f.Degree() == 0 }

// Degree returns the number of poles of f, or of zeros, each counted with its order.
func (f Function) Degree() int {
	f.Curve()
	return f.f.Degree()
}

// Parts returns the a and b with f = a(x) + b(x)·y.
func (f Function) Parts() (a, b RatFunc) {
	f.Curve()
	return RatFunc{f: f.f.A}, RatFunc{f: f.f.B}
}

// ChangeRing returns f on its curve over an extension of the finite field.
func (f Function) ChangeRing(K Ring) (g Function, err error) {
	defer task.Catch(&err)
	F, _ := f.Curve().overExtension(K)
	return F.function(f.on(F)), nil
}

// on returns f on F, which is its curve over the same field or an extension.
func (f Function) on(F *Curve) funcfield.Function {
	if site := f.Curve().extensionTo(F); site.From != site.To {
		return f.f.Map(F.c, site.Map)
	}
	return f.f
}

// Eval returns f(P), also where numerator and denominator both vanish. The point
// may lie over an extension of the field. A pole is an error.
func (f Function) Eval(P Point) (value Element, err error) {
	defer task.Catch(&err)
	v, ok := f.on(P.Curve()).Eval(P.p)
	if !ok {
		return value, fmt.Errorf("the function has a pole of order %d at %v", -f.Ord(P), P)
	}
	return element(v), nil
}

// Ord returns the order to which f ≠ 0 vanishes at P, which is negative at a
// pole. The point may lie over an extension of the field.
func (f Function) Ord(P Point) int { return f.on(P.Curve()).Order(funcfield.PlaceOf(P.p)) }

// Divisor returns the zeros and poles of f ≠ 0. Those outside the field appear
// as places of higher degree. It factors polynomials of about the degree of f.
func (f Function) Divisor() Divisor { return f.Curve().divisor(f.f.Divisor(nil)) }

// Translate returns the function P ↦ f(P + Q).
func (f Function) Translate(Q Point) Function {
	return f.Curve().function(funcfield.Translation(f.curve.c, f.curve.own(Q)).Pullback(f.f))
}

// String writes f as one quotient in x and y, which parses back.
func (f Function) String() string {
	if f.curve == nil {
		return unset
	}
	return f.f.Terms().String()
}

// LaTeX typesets f.
func (f Function) LaTeX() string {
	if f.curve == nil {
		return ""
	}
	return f.f.Terms().LaTeX()
}

// MarshalText makes f a string in JSON.
func (f Function) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

// A Differential is f·ω, for a function f and the invariant differential
// ω = dx/(2y + a₁x + a₃).
type Differential struct {
	_ incomparable
	f Function
}

// InvariantDifferential returns ω, which has neither zeros nor poles.
func (E *Curve) InvariantDifferential() Differential {
	return Differential{f: E.function(E.toFunction(1))}
}

// Differential returns df.
func (f Function) Differential() Differential {
	return Differential{f: f.Curve().function(f.f.Derivative())}
}

// Add returns w + v.
func (w Differential) Add(v Differential) Differential { return Differential{f: w.f.Add(v.f)} }

// Sub returns w − v.
func (w Differential) Sub(v Differential) Differential { return w.Add(v.Neg()) }

// Neg returns −w.
func (w Differential) Neg() Differential { return w.Mul(-1) }

// Mul returns f·w, for a function or a constant f.
func (w Differential) Mul(f Number) Differential { return Differential{f: w.f.Mul(f)} }

// Div returns the function w/v.
func (w Differential) Div(v Differential) Function { return w.f.Div(v.f) }

// Equal reports whether w = v.
func (w Differential) Equal(v Differential) bool { return w.f.Equal(v.f) }

// IsZero reports whether w is 0.
func (w Differential) IsZero() bool { return w.f.IsZero() }

// Ord returns the order of w ≠ 0 at P.
func (w Differential) Ord(P Point) int { return w.f.Ord(P) }

// Divisor returns the zeros and poles of w ≠ 0, a canonical divisor.
func (w Differential) Divisor() Divisor { return w.f.Divisor() }

// Translate returns the pull-back of w along P ↦ P + Q, by substitution.
func (w Differential) Translate(Q Point) Differential {
	E := w.f.Curve()
	return w.pullback(E, funcfield.Translation(E.c, E.own(Q)))
}

func (w Differential) pullback(from *Curve, m funcfield.Morphism) Differential {
	return Differential{f: from.function(m.Pullback(w.f.f).Mul(m.PullbackInvariant()))}
}

func (w Differential) terms() format.Sum {
	E := w.f.curve.c
	h, _ := E.Sides()
	x, _ := w.f.Curve().c.Ring.Coordinates()
	dx := format.Sum{{Text: "d" + x, TeX: "d" + x}}
	omega := format.Quotient(dx, funcfield.FromPolys(E, h, E.Ring.PolyFromInts(2)).Terms())[0]
	return w.f.f.Terms().Times(omega)
}

// String writes w as a multiple of the invariant differential.
func (w Differential) String() string {
	if w.f.curve == nil {
		return unset
	}
	return w.terms().String()
}

// LaTeX typesets w.
func (w Differential) LaTeX() string {
	if w.f.curve == nil {
		return ""
	}
	return w.terms().LaTeX()
}
