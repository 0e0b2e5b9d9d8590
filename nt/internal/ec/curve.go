// Package ec is elliptic curves in general Weierstrass form over any ring with
// fractions: invariants, the group law, isomorphisms, twists and division
// polynomials. The notation is that of Silverman, The Arithmetic of Elliptic
// Curves, III.1.
package ec

import (
	"fmt"
	"sync/atomic"

	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/ecz"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Curve is y² + a₁xy + a₃y = x³ + a₂x² + a₄x + a₆. Its fields never change.
type Curve struct {
	Ring               *ring.Ring // it has fractions
	A1, A2, A3, A4, A6 ring.Elem
	B2, B4, B6, B8     ring.Elem
	C4, C6             ring.Elem
	Disc               ring.Elem // not zero

	fast atomic.Value // the *ecff.Curve or the *Integral, made on first use
}

// New returns the curve with the given coefficients, all in one ring.
func New(a1, a2, a3, a4, a6 ring.Elem) (*Curve, error) {
	var E *Curve
	if a1.Ring() == ring.QQ && a1.IsInteger() && a2.IsInteger() && a3.IsInteger() && a4.IsInteger() && a6.IsInteger() {
		a := ecz.Coeffs{A1: numerator(a1), A2: numerator(a2), A3: numerator(a3), A4: numerator(a4), A6: numerator(a6)}
		equation := a.Equation()
		E = FromIntegral(&equation)
	} else {
		E = withInvariants(a1, a2, a3, a4, a6)
	}
	if E.Disc.IsZero() {
		return nil, fmt.Errorf("%v is singular over %v: its discriminant is %v", E, E.Ring, E.Disc)
	}
	if !E.Ring.Properties().Domain {
		err := task.Try(func() { E.Disc.Inv() })
		if err != nil {
			return nil, fmt.Errorf("the discriminant of %v is no unit of %s: %w", E, E.Ring.Abridged(), err)
		}
	}
	return E, nil
}

func withInvariants(a1, a2, a3, a4, a6 ring.Elem) *Curve {
	E := &Curve{Ring: a1.Ring(), A1: a1, A2: a2, A3: a3, A4: a4, A6: a6}
	E.B2 = a1.Sqr().Add(a2.MulInt(4))
	E.B4 = a1.Mul(a3).Add(a4.MulInt(2))
	E.B6 = a3.Sqr().Add(a6.MulInt(4))
	E.B8 = E.B2.Mul(a6).Add(a2.Mul(a3).Sub(a1.Mul(a4)).Mul(a3)).Sub(a4.Sqr())
	E.C4 = E.B2.Sqr().Sub(E.B4.MulInt(24))
	E.C6 = E.B2.Mul(E.B4.MulInt(12).Sub(E.C4)).Sub(E.B6.MulInt(216))
	E.Disc = E.B2.Mul(E.B4.Mul(E.B6).MulInt(9).Sub(E.B2.Mul(E.B8))).
		Sub(E.B4.Sqr().Mul(E.B4).MulInt(8)).Sub(E.B6.Sqr().MulInt(27))
	return E
}

// Short returns y² = x³ + ax + b.
func Short(a, b ring.Elem) (*Curve, error) {
	zero := a.Ring().Zero()
	return New(zero, zero, zero, a, b)
}

// WithJ returns a curve whose j-invariant is j.
func WithJ(j ring.Elem) (*Curve, error) {
	r := j.Ring()
	zero, one, k := r.Zero(), r.One(), r.Int(1728).Sub(j)
	switch {
	case j.IsZero() && r.HasChar(2):
		return New(zero, zero, one, zero, zero)
	case k.IsZero():
		return Short(one, zero)
	case j.IsZero():
		return Short(zero, one)
	case r.HasChar(2):
		return New(one, zero, zero, zero, j.Inv())
	case r.HasChar(3):
		return New(zero, one, zero, zero, j.Inv().Neg())
	}
	return Short(j.Mul(k).MulInt(3), j.Mul(k.Sqr()).MulInt(2))
}

// A returns a₁, a₂, a₃, a₄, a₆.
func (E *Curve) A() [5]ring.Elem { return [5]ring.Elem{E.A1, E.A2, E.A3, E.A4, E.A6} }

// J returns the j-invariant.
func (E *Curve) J() ring.Elem { return E.C4.Sqr().Mul(E.C4).Div(E.Disc) }

// IsShort reports whether the equation is y² = x³ + a₄x + a₆.
func (E *Curve) IsShort() bool { return E.A1.IsZero() && E.A2.IsZero() && E.A3.IsZero() }

// Equal reports whether E and F have the same field and equation.
func (E *Curve) Equal(F *Curve) bool {
	return E == F || E.Ring.Equal(F.Ring) &&
		E.A1.Equal(F.A1) && E.A2.Equal(F.A2) && E.A3.Equal(F.A3) && E.A4.Equal(F.A4) && E.A6.Equal(F.A6)
}

// Map returns the curve whose coefficients are the images of E's.
func (E *Curve) Map(image func(ring.Elem) ring.Elem) (F *Curve, err error) {
	defer task.Catch(&err)
	return New(image(E.A1), image(E.A2), image(E.A3), image(E.A4), image(E.A6))
}

// Sides returns h = a₁x + a₃ and f = x³ + a₂x² + a₄x + a₆, so that E is y² + hy = f.
func (E *Curve) Sides() (h, f ring.Poly) {
	return E.Ring.Poly(E.A3, E.A1), E.Ring.Poly(E.A6, E.A4, E.A2, E.Ring.One())
}

// TwoTorsion returns ψ₂² = 4x³ + b₂x² + 2b₄x + b₆.
func (E *Curve) TwoTorsion() ring.Poly {
	return E.Ring.Poly(E.B6, E.B4.MulInt(2), E.B2, E.Ring.Int(4))
}

// Finite returns E, which is over a finite field, on flat limbs.
func (E *Curve) Finite() *ecff.Curve {
	if known, ok := E.fast.Load().(*ecff.Curve); ok {
		return known
	}
	C := ecff.New(E.Ring.Field(), E.A1.Limbs(), E.A2.Limbs(), E.A3.Limbs(), E.A4.Limbs(), E.A6.Limbs())
	E.fast.Store(C)
	return C
}

// FromFinite returns the curve C over r, its field.
func FromFinite(r *ring.Ring, C *ecff.Curve) *Curve {
	return task.Must(New(r.FromLimbs(C.A1), r.FromLimbs(C.A2), r.FromLimbs(C.A3), r.FromLimbs(C.A4), r.FromLimbs(C.A6)))
}

func (E *Curve) sides() (left, right format.Sum) {
	xName, yName := E.Ring.Coordinates()
	x, y := format.Power(xName, 1), format.Power(yName, 1)
	left = append(format.Sum{format.Power(yName, 2)}, E.A1.Terms().Times(x.Times(y))...)
	left = append(left, E.A3.Terms().Times(y)...)
	right = append(format.Sum{format.Power(xName, 3)}, E.A2.Terms().Times(format.Power(xName, 2))...)
	right = append(right, E.A4.Terms().Times(x)...)
	return left, append(right, E.A6.Summand()...)
}

// String returns the equation.
func (E *Curve) String() string {
	left, right := E.sides()
	return left.String() + " = " + right.String()
}

// LaTeX typesets the equation.
func (E *Curve) LaTeX() string {
	left, right := E.sides()
	return format.Beside(left.LaTeX(), "= "+right.LaTeX())
}
