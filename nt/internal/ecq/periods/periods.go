// Package periods is the complex uniformisation C/Λ → E(C): the lattice, the
// Weierstrass function and its inverse, and the modular function j.
package periods

import (
	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

const guard = 32

// A Lattice holds the periods of dx/(2y + a₁x + a₃). Its function ℘ is
// x + b₂/12, and ℘′ is 2y + a₁x + a₃.
type Lattice struct {
	// W1 is the least positive real period. W2 has positive imaginary part, and
	// real part 0 if the discriminant is positive and W1/2 if not.
	W1, W2 bigfloat.Complex
	roots  [3]bigfloat.Complex // the values of ℘ at half periods, the least real one first
	model  *ecq.Model
}

// Of returns the lattice of m to prec bits, by the arithmetic-geometric mean.
// Close roots lose no accuracy, as their distance is taken from the discriminant.
func Of(m *ecq.Model, prec uint) *Lattice {
	prec += guard
	p, q := bigfloat.FromInt(m.C4.View(), prec).DivInt(-48), bigfloat.FromInt(m.C6.View(), prec).DivInt(-864)
	e := isolatedRoot(p, q)
	slope := e.Mul(e).MulInt(3).Add(p)
	gap := bigfloat.FromInt(m.Disc.View(), prec).Abs().Sqrt().Shift(-2).Div(slope) // between the other two roots
	period := func(a, b bigfloat.Real) bigfloat.Real {
		return bigfloat.Pi(prec).Div(bigfloat.AGM(a.Sqrt(), b.Sqrt()))
	}
	L, zero, middle := &Lattice{model: m}, bigfloat.New(0, prec), e.Neg().Shift(-1)

	if m.Disc.Sign() < 0 {
		beta := slope.Sqrt()
		plus := beta.Shift(1).Add(e.Abs().MulInt(3))
		minus := gap.Mul(gap).Div(plus)
		if e.Sign() < 0 {
			plus, minus = minus, plus
		}
		half := period(beta.Shift(2), plus)
		L.W1, L.W2 = half.Shift(1).Complex(), bigfloat.Complex{Re: half, Im: period(beta.Shift(2), minus)}
		L.roots = [3]bigfloat.Complex{e.Complex(), {Re: middle, Im: gap.Shift(-1)}, {Re: middle, Im: gap.Shift(-1).Neg()}}
		return L
	}
	upper, lower := e.Abs().MulInt(3).Sub(gap).Shift(-1), gap
	L.roots = [3]bigfloat.Complex{middle.Sub(gap.Shift(-1)).Complex(), middle.Add(gap.Shift(-1)).Complex(), e.Complex()}
	if e.Sign() < 0 {
		upper, lower = lower, upper
		L.roots[0], L.roots[2] = L.roots[2], L.roots[0]
	}
	L.W1, L.W2 = period(upper.Add(lower), upper).Complex(), bigfloat.Complex{Re: zero, Im: period(upper.Add(lower), lower)}
	return L
}

// isolatedRoot returns the real root of x³ + px + q that is farthest from 0,
// and so far from the other two. Newton's method falls to it monotonically.
func isolatedRoot(p, q bigfloat.Real) bigfloat.Real {
	if q.Sign() == 0 && p.Sign() > 0 {
		return q
	}
	scale := max(p.Exponent()/2, q.Exponent()/3) + 2
	x := bigfloat.New(1, p.Prec()).Shift(scale)
	if q.Sign() > 0 {
		x = x.Neg()
	}
	for {
		square := x.Mul(x)
		step := square.Add(p).Mul(x).Add(q).Div(square.MulInt(3).Add(p))
		if x = x.Sub(step); step.Exponent() < scale-int(p.Prec()/2)-8 {
			return x
		}
	}
}

// RealVolume returns the integral of |dx/(2y + a₁x + a₃)| over E(R): W1 times
// the number of components.
func (L *Lattice) RealVolume() bigfloat.Real {
	if L.model.Disc.Sign() > 0 {
		return L.W1.Re.Shift(1)
	}
	return L.W1.Re
}

func (L *Lattice) offset() bigfloat.Real {
	return bigfloat.FromInt(L.model.B2.View(), L.W1.Prec()).DivInt(12)
}

// LeastX returns the least x-coordinate of a real point. Its error is relative to
// 2^Size of the model, since two terms that large may cancel.
func (L *Lattice) LeastX() bigfloat.Real { return L.roots[0].Re.Sub(L.offset()) }

// Log returns the z with 0 ≤ Re z < W1 and Im z = 0 or Im W2/2 that maps to P.
// It is Carlson's integral R_F(℘ − e₁, ℘ − e₂, ℘ − e₃), found by duplication in
// O(precision) steps. Near a point of order 2 half of the bits are lost.
func (L *Lattice) Log(t *task.Task, P ecq.Point) bigfloat.Complex {
	prec := L.W1.Prec()
	if P.IsZero() {
		return bigfloat.New(0, prec).Complex()
	}
	x := bigfloat.FromRat(P.X, prec).Add(L.offset()).Complex()
	a, b, c := x.Sub(L.roots[0]), x.Sub(L.roots[1]), x.Sub(L.roots[2])
	for max(a.Sub(b).Exponent(), a.Sub(c).Exponent()) >= a.Exponent()-int(prec/2) {
		t.Check()
		ra, rb, rc := a.Sqrt(), b.Sqrt(), c.Sqrt()
		lambda := ra.Mul(rb.Add(rc)).Add(rb.Mul(rc))
		a, b, c = a.Add(lambda).Shift(-2), b.Add(lambda).Shift(-2), c.Add(lambda).Shift(-2)
	}
	z := a.Add(b).Add(c).DivInt(3).Sqrt().Inv()
	halves := z.Im.Div(L.W2.Im).Shift(1).Round().Int64()
	re := z.Re.Sub(L.W2.Re.MulInt(int(halves >> 1)))
	re = re.Sub(L.W1.Re.Mul(bigfloat.FromInt(re.Div(L.W1.Re).Round(), prec))).Abs()
	// Up to W1/2, ℘ falls on the real line and rises on the other component. So the
	// exact sign of ℘′ chooses between ±z, however close to 0 rounding has put z.
	switch slope := L.model.Eta(P).Sign(); {
	case slope == 0:
		re = L.W1.Re.Shift(-1).MulInt(int(re.Div(L.W1.Re).Shift(1).Round().Int64()))
	case (slope > 0) == (halves&1 == 0):
		re = L.W1.Re.Sub(re)
	}
	return bigfloat.Complex{Re: re, Im: L.W2.Im.Shift(-1).MulInt(int(halves & 1))}
}

// Loss returns how many bits [Lattice.Log] and [Lattice.X] may lose on m
// because two roots of its cubic are close. Log needs more precision than that.
func Loss(m *ecq.Model) uint { return uint(max(6*m.Size()-m.Disc.BitLen(), 0)) }
