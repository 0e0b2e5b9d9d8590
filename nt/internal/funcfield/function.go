// Package funcfield is the function field of an elliptic curve over Q or a
// finite field: its functions, places, divisors and Riemann–Roch spaces.
//
// The curve is written y² + h(x)·y = g(x) throughout.
package funcfield

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// MaxDegree bounds the degree of a function that a power or a divisor asks for.
const MaxDegree = 1 << 16

// A Function is A(x) + B(x)·y. Two operands lie on the same curve.
type Function struct {
	E    *ec.Curve
	A, B ring.Frac
}

// FromFrac returns a function of x alone.
func FromFrac(E *ec.Curve, a ring.Frac) Function { return Function{E, a, E.Ring.Poly().Frac()} }

// FromPolys returns a(x) + b(x)·y.
func FromPolys(E *ec.Curve, a, b ring.Poly) Function { return Function{E, a.Frac(), b.Frac()} }

// Constant returns c as a function.
func Constant(E *ec.Curve, c ring.Elem) Function { return FromFrac(E, c.Constant().Frac()) }

// X returns the coordinate x.
func X(E *ec.Curve) Function { return FromFrac(E, E.Ring.X().Frac()) }

// Y returns the coordinate y.
func Y(E *ec.Curve) Function { return FromPolys(E, E.Ring.Poly(), E.Ring.PolyFromInts(1)) }

// IsZero reports whether f is 0.
func (f Function) IsZero() bool { return f.A.IsZero() && f.B.IsZero() }

// Equal reports whether f = g.
func (f Function) Equal(g Function) bool { return f.A.Equal(g.A) && f.B.Equal(g.B) }

// Add returns f + g.
func (f Function) Add(g Function) Function { return Function{f.E, f.A.Add(g.A), f.B.Add(g.B)} }

// AddConstant returns f + c.
func (f Function) AddConstant(c ring.Elem) Function { return f.Add(Constant(f.E, c)) }

// Neg returns −f.
func (f Function) Neg() Function { return Function{f.E, f.A.Neg(), f.B.Neg()} }

// Sub returns f − g.
func (f Function) Sub(g Function) Function { return f.Add(g.Neg()) }

// Scale returns c·f.
func (f Function) Scale(c ring.Elem) Function { return Function{f.E, f.A.Scale(c), f.B.Scale(c)} }

// Split returns the coprime a, b and monic d with f = (a + by)/d.
func (f Function) Split() (a, b, d ring.Poly) {
	common := f.A.Den().GCD(f.B.Den())
	restA, restB := f.A.Den().Div(common), f.B.Den().Div(common)
	return f.A.Num().Mul(restB), f.B.Num().Mul(restA), f.A.Den().Mul(restB)
}

func join(E *ec.Curve, a, b, d ring.Poly) Function {
	return Function{E, ring.NewFrac(a, d), ring.NewFrac(b, d)}
}

// Mul returns fg.
func (f Function) Mul(g Function) Function {
	if g.B.IsZero() {
		return Function{f.E, f.A.Mul(g.A), f.B.Mul(g.A)}
	}
	a1, b1, d1 := f.Split()
	a2, b2, d2 := g.Split()
	h, cubic := f.E.Sides()
	top := b1.Mul(b2)
	return join(f.E, a1.Mul(a2).Add(top.Mul(cubic)), a1.Mul(b2).Add(a2.Mul(b1)).Sub(top.Mul(h)), d1.Mul(d2))
}

// norm returns the product of a + by and its image under P ↦ −P.
func norm(E *ec.Curve, a, b ring.Poly) ring.Poly {
	h, g := E.Sides()
	return a.Mul(a.Sub(b.Mul(h))).Sub(b.Sqr().Mul(g))
}

// Inv returns 1/f.
func (f Function) Inv() Function {
	if f.B.IsZero() {
		return FromFrac(f.E, f.A.Inv())
	}
	a, b, d := f.Split()
	h, _ := f.E.Sides()
	return join(f.E, a.Sub(b.Mul(h)).Mul(d), b.Neg().Mul(d), norm(f.E, a, b))
}

// Div returns f/g.
func (f Function) Div(g Function) Function { return f.Mul(g.Inv()) }

// size bounds the degrees of the polynomials in f, and is 0 for a constant.
func (f Function) size() int {
	if f.B.IsZero() {
		return f.A.Degree()
	}
	return max(f.A.Degree(), f.B.Degree()+1)
}

// Pow returns fᵉ, or refuses at once a result past the limit.
func (f Function) Pow(e *big.Int) Function {
	if e.Sign() < 0 {
		f, e = f.Inv(), new(big.Int).Neg(e)
	}
	times, _ := e.Float64()
	if checkDegree(times * float64(f.size())); f.B.IsZero() {
		return FromFrac(f.E, f.A.PowBig(e))
	}
	a, b, _ := f.Split()
	ring.CheckSize(times*float64(f.size()), norm(f.E, a, b).CoeffBits(times/2))
	return ring.Power(Constant(f.E, f.E.Ring.One()), f, e, Function.Mul)
}

func checkDegree(degree float64) {
	if degree > MaxDegree {
		panic(task.Faultf("the function's degree is too large: the limit is %d", MaxDegree))
	}
}

// Derivative returns df/ω, where ω = dx/(2y + h) is the invariant differential.
func (f Function) Derivative() Function {
	h, g := f.E.Sides()
	dx := FromPolys(f.E, h, f.E.Ring.PolyFromInts(2))
	dy := FromPolys(f.E, g.Derivative(), f.E.A1.Neg().Constant())
	return Function{f.E, f.A.Derivative(), f.B.Derivative()}.Mul(dx).Add(dy.Mul(FromFrac(f.E, f.B)))
}

// Map returns f on the curve E that image takes its coefficients to.
func (f Function) Map(E *ec.Curve, image func(ring.Elem) ring.Elem) Function {
	a, b, d := f.Split()
	return join(E, a.Map(E.Ring, image), b.Map(E.Ring, image), d.Map(E.Ring, image))
}

// monic returns the multiple of f ≠ 0 whose leading term at infinity is 1.
func (f Function) monic() Function {
	a, b, _ := f.Split()
	if poleOrder(a, b)%2 == 0 {
		return f.Scale(a.Lead().Inv())
	}
	return f.Scale(b.Lead().Inv())
}

// poleOrder is that of a + by ≠ 0 at infinity, where x has order 2 and y order 3.
func poleOrder(a, b ring.Poly) int {
	if b.IsZero() {
		return 2 * a.Degree()
	}
	return max(2*a.Degree(), 2*b.Degree()+3)
}
