// Package pairing computes the pairings of Weil and Tate by Miller's algorithm.
//
// Both rest on the function f with divisor n(P) − n(O), normalised at infinity,
// which is a product of O(log n) lines. Where a line vanishes at the point of
// evaluation, its leading coefficient there is taken. So no auxiliary point is
// drawn, and dependent points are no special case.
package pairing

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Step is the state of Miller's loop after one line.
type Step struct {
	Doubling bool
	K        *big.Int
	Multiple ec.Point  // kP
	Value    ring.Elem // at Q, of the function with divisor k(P) − (kP) − (k − 1)(O)
}

// An evaluation is a product of lines at the affine point Q.
type evaluation struct {
	E        *ec.Curve
	Q        ec.Point
	num, den ring.Elem
	met      bool // some line passed through Q, which is then a multiple of P
}

// miller evaluates f at Q, for affine P and Q with nP = O. Record may be nil.
func miller(E *ec.Curve, n *big.Int, P, Q ec.Point, record func(Step)) *evaluation {
	if K := E.Ring; K.IsFiniteField() && record == nil {
		if num, den, ok := flatMiller(E.Finite(), n, P.Finite(), Q.Finite()); ok {
			return &evaluation{num: K.FromLimbs(num), den: K.FromLimbs(den)}
		}
	}
	f := &evaluation{E: E, Q: Q, num: E.Ring.One(), den: E.Ring.One()}
	T := P
	for i := n.BitLen() - 2; i >= 0; i-- {
		task.Poll()
		f.num, f.den = f.num.Sqr(), f.den.Sqr()
		T = f.add(T, T)
		if record != nil {
			k := new(big.Int).Rsh(n, uint(i))
			record(Step{true, k.SetBit(k, 0, 0), T, f.value()})
		}
		if n.Bit(i) == 1 {
			T = f.add(T, P)
			if record != nil {
				record(Step{false, new(big.Int).Rsh(n, uint(i)), T, f.value()})
			}
		}
	}
	return f
}

func (f *evaluation) value() ring.Elem { return f.num.Div(f.den) }

// add multiplies by the function with divisor (A) + (B) − (A + B) − (O), and
// returns A + B.
func (f *evaluation) add(A, B ec.Point) ec.Point {
	E, Q := f.E, f.Q
	if A.IsZero() || B.IsZero() {
		return E.Add(A, B)
	}
	slope, ok := E.Slope(A, B)
	if !ok {
		f.num = f.num.Mul(f.vertical(A))
		return ec.Point{}
	}
	sum := E.AddAlong(slope, A, B)
	chord := Q.Y.Sub(A.Y).Sub(slope.Mul(Q.X.Sub(A.X)))
	if chord.IsZero() {
		f.met = true
		chord = E.Ring.One() // at a point of order 2 the uniformiser is y − y(Q)
		if height := Q.Y.Sub(E.Neg(Q).Y); !height.IsZero() {
			// The chord times its mirror image is −∏(x − xᵢ), and the image is −height at Q.
			chord = f.vertical(A).Mul(f.vertical(B)).Mul(f.vertical(sum)).Div(height)
		}
	}
	f.num, f.den = f.num.Mul(chord), f.den.Mul(f.vertical(sum))
	return sum
}

// vertical returns the leading coefficient of x − x(A) at Q. The uniformiser
// is x − x(Q), unless Q has order 2.
func (f *evaluation) vertical(A ec.Point) ring.Elem {
	E, Q := f.E, f.Q
	if !Q.X.Equal(A.X) {
		return Q.X.Sub(A.X)
	}
	f.met = true
	if !Q.Equal(E.Neg(Q)) {
		return E.Ring.One()
	}
	_, cubic := E.Sides()
	return cubic.Derivative().Eval(Q.X).Sub(E.A1.Mul(Q.Y)).Inv()
}

// Weil returns eₙ(P, Q) = (−1)ⁿ f_P(Q)/f_Q(P), for n ≥ 1 with nP = nQ = O.
func Weil(E *ec.Curve, n *big.Int, P, Q ec.Point) ring.Elem {
	return WeilSteps(E, n, P, Q, nil, nil)
}

// WeilSteps is Weil, and reports each step of the two loops.
func WeilSteps(E *ec.Curve, n *big.Int, P, Q ec.Point, recordP, recordQ func(Step)) ring.Elem {
	if P.IsZero() || Q.IsZero() {
		return E.Ring.One()
	}
	f, g := miller(E, n, P, Q, recordP), miller(E, n, Q, P, recordQ)
	if f.met || g.met {
		return E.Ring.One()
	}
	e := f.num.Mul(g.den).Div(f.den.Mul(g.num))
	if n.Bit(0) == 1 {
		return e.Neg()
	}
	return e
}

// Tate returns the reduced pairing f_P(Q)^((q − 1)/n) over GF(q), for nP = O and
// n dividing q − 1. The order of f_P at Q is a multiple of n, so the choice of a
// uniformiser changes its leading coefficient only by an n-th power.
func Tate(E *ec.Curve, n *big.Int, P, Q ec.Point) ring.Elem {
	if P.IsZero() || Q.IsZero() {
		return E.Ring.One()
	}
	exponent := new(big.Int).Sub(E.Ring.Field().Order(), big.NewInt(1))
	return miller(E, n, P, Q, nil).value().PowBig(exponent.Div(exponent, n))
}
