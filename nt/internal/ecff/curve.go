// Package ecff is the group of an elliptic curve over a finite field, on flat
// limbs and in every characteristic: the group law one point or a batch at a
// time, multiples, random points, twists, and searches for orders.
package ecff

import (
	"math/big"
	"sync/atomic"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/integer"
)

// A Curve is y² + a₁xy + a₃y = x³ + a₂x² + a₄x + a₆. It is immutable.
type Curve struct {
	F                  ff.Field
	A1, A2, A3, A4, A6 ff.Elem

	hasA1, hasA2, hasA3, hasA4 bool // which coefficients are not zero

	isSimple bool         // see Simple
	change   atomic.Value // of *simplification, made on first use
}

// A simplification is the map (x, y) ↦ (x + shift, y + slope·x + offset) onto a simple curve.
type simplification struct {
	to                   *Curve
	shift, slope, offset ff.Elem
	half                 ff.Elem // 1/2
}

// New returns the curve with the given coefficients, which the caller must not
// change later. It does not check the discriminant.
func New(F ff.Field, a1, a2, a3, a4, a6 ff.Elem) *Curve {
	E := &Curve{
		F: F, A1: a1, A2: a2, A3: a3, A4: a4, A6: a6,
		hasA1: !ff.IsZero(a1), hasA2: !ff.IsZero(a2), hasA3: !ff.IsZero(a3), hasA4: !ff.IsZero(a4),
	}
	E.isSimple = E.HasChar(2) || !E.hasA1 && !E.hasA3 && (!E.hasA2 || E.HasChar(3) && !E.hasA4)
	return E
}

// Short returns y² = x³ + ax + b.
func Short(F ff.Field, a, b ff.Elem) *Curve {
	zero := ff.New(F)
	return New(F, zero, zero, zero, a, b)
}

// WithJ returns a curve whose j-invariant is j, which must not be 0 or 1728.
func WithJ(F ff.Field, j ff.Elem) *Curve {
	c := ff.Calc{F: F}
	w := c.Div(F.One(), c.Sub(c.Int(1728), j))
	return New(F, F.One(), ff.New(F), ff.New(F), c.Times(36, w), w)
}

// HasChar reports whether the characteristic of the field is p.
func (E *Curve) HasChar(p uint64) bool {
	char := E.F.Char()
	return char.IsUint64() && char.Uint64() == p
}

// simplified completes the square, and then shifts x to remove a₂ or a₄.
func (E *Curve) simplified() *simplification {
	if known, ok := E.change.Load().(*simplification); ok {
		return known
	}
	c, zero := ff.Calc{F: E.F}, ff.New(E.F)
	half := ff.FromBig(E.F, new(big.Int).Rsh(E.F.Char(), 1))
	E.F.Neg(half, half)
	change := &simplification{slope: c.Mul(E.A1, half), offset: c.Mul(E.A3, half), shift: zero, half: half}
	a2 := c.Add(E.A2, c.Sqr(change.slope))
	a4 := c.Add(E.A4, c.Mul(E.A1, change.offset))
	a6 := c.Add(E.A6, c.Sqr(change.offset))
	switch {
	case ff.IsZero(a2):
	case E.HasChar(3):
		s := c.Div(a4, a2)
		a6 = c.Add(a6, c.Mul(s, c.Sub(c.Sqr(s), a4)))
		change.shift, a4 = c.Neg(s), zero
	default:
		s := c.Div(a2, c.Int(3))
		a4 = c.Sub(a4, c.Mul(a2, s))
		a6 = c.Sub(a6, c.Mul(s, c.Add(a4, c.Sqr(s))))
		change.shift, a2 = s, zero
	}
	change.to = New(E.F, zero, a2, zero, a4, a6)
	E.change.Store(change)
	return change
}

// Simple returns an isomorphic curve: y² = x³ + a₄x + a₆ for p > 3, that or
// y² = x³ + a₂x² + a₆ for p = 3, and E itself for p = 2.
func (E *Curve) Simple() *Curve {
	if E.isSimple {
		return E
	}
	return E.simplified().to
}

// apply maps an affine point.
func (s *simplification) apply(P Point) (Q Point) {
	F := s.to.F
	scratch(F, &Q.X, &Q.Y)
	F.Add(Q.X, P.X, s.shift)
	F.Mul(Q.Y, P.X, s.slope)
	F.Add(Q.Y, Q.Y, s.offset)
	F.Add(Q.Y, Q.Y, P.Y)
	return Q
}

// undo maps any point back.
func (s *simplification) undo(Q Point) (P Point) {
	if Q.IsZero() {
		return Q
	}
	F := s.to.F
	scratch(F, &P.X, &P.Y)
	F.Sub(P.X, Q.X, s.shift)
	F.Mul(P.Y, P.X, s.slope)
	F.Add(P.Y, P.Y, s.offset)
	F.Sub(P.Y, Q.Y, P.Y)
	return P
}

// BInvariants returns b₂, b₄, b₆ and b₈.
func (E *Curve) BInvariants() (b2, b4, b6, b8 ff.Elem) {
	c := ff.Calc{F: E.F}
	b2 = c.Add(c.Sqr(E.A1), c.Times(4, E.A2))
	b4 = c.Add(c.Mul(E.A1, E.A3), c.Times(2, E.A4))
	b6 = c.Add(c.Sqr(E.A3), c.Times(4, E.A6))
	b8 = c.Sub(c.Add(c.Mul(b2, E.A6), c.Mul(E.A2, E.A3, E.A3)), c.Mul(E.A4, c.Add(c.Mul(E.A1, E.A3), E.A4)))
	return b2, b4, b6, b8
}

// invariants returns c₄ and the discriminant.
func (E *Curve) invariants() (c4, discriminant ff.Elem) {
	c := ff.Calc{F: E.F}
	b2, b4, b6, b8 := E.BInvariants()
	return c.Sub(c.Sqr(b2), c.Times(24, b4)),
		c.Sub(c.Times(9, c.Mul(b2, b4, b6)), c.Add(c.Mul(b2, b2, b8), c.Times(8, c.Mul(b4, b4, b4)), c.Times(27, c.Sqr(b6))))
}

// Discriminant returns Δ.
func (E *Curve) Discriminant() ff.Elem {
	_, discriminant := E.invariants()
	return discriminant
}

// J returns the j-invariant.
func (E *Curve) J() ff.Elem {
	c := ff.Calc{F: E.F}
	c4, discriminant := E.invariants()
	return c.Div(c.Mul(c4, c4, c4), discriminant)
}

// Sides sets h = a₁x + a₃ and f = x³ + a₂x² + a₄x + a₆, so that the points
// above x have y² + hy = f. Neither h nor f may be x.
func (E *Curve) Sides(h, f, x ff.Elem) {
	F := E.F
	F.Add(f, x, E.A2)
	F.Mul(f, f, x)
	F.Add(f, f, E.A4)
	F.Mul(f, f, x)
	F.Add(f, f, E.A6)
	copy(h, E.A1)
	if E.hasA1 {
		F.Mul(h, h, x)
	}
	F.Add(h, h, E.A3)
}

// Twist returns the quadratic twist, whose trace is the negative of E's.
func (E *Curve) Twist() *Curve {
	if !E.HasChar(2) {
		return E.Simple().twistBy(E.F.NonSquare())
	}
	// y² + hy = f + dh²
	c, d := ff.Calc{F: E.F}, ff.TraceOne(E.F)
	return New(E.F, E.A1, c.Add(E.A2, c.Mul(d, E.A1, E.A1)), E.A3, E.A4, c.Add(E.A6, c.Mul(d, E.A3, E.A3)))
}

// twistBy returns a Weierstrass form of dy² = f(x), for a simple curve in odd
// characteristic.
func (E *Curve) twistBy(d ff.Elem) *Curve {
	c := ff.Calc{F: E.F}
	dd := c.Sqr(d)
	return New(E.F, E.A1, c.Mul(E.A2, d), E.A3, c.Mul(E.A4, dd), c.Mul(E.A6, dd, d))
}

// TraceBound returns ⌊2√q⌋, Hasse's bound on the trace of Frobenius.
func TraceBound(q *big.Int) *big.Int {
	if q.BitLen() <= 62 {
		return new(big.Int).SetUint64(integer.Sqrt64(q.Uint64() << 2))
	}
	bound := new(big.Int).Lsh(q, 2)
	return bound.Sqrt(bound)
}

// Complement returns q + 1 − n: the order from the trace, or the trace from
// the order.
func Complement(q, n *big.Int) *big.Int {
	z := new(big.Int).Sub(q, n)
	return z.Add(z, one)
}

var one = big.NewInt(1)
