package periods

// Points go along the chain of isogenies in both directions: towards the node for the
// logarithm and the height, and back from it for ℘.

import (
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/ecz"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A link is a point with x ≥ 0 on y² = x(x + a²)(x + b²).
type link struct{ x, aa, bb bigfloat.Real }

// step moves to the preimage with the same z on the next curve, and reports whether
// that curve has a = b to full precision.
func (l *link) step(t *task.Task) (last bool) {
	t.Check()
	last = l.aa.Sub(l.bb).Exponent() < l.aa.Exponent()-int(l.aa.Prec()/2)
	ab, sum := l.aa.Mul(l.bb).Sqrt(), l.aa.Add(l.bb)
	root := l.x.Add(l.aa).Mul(l.x.Add(l.bb)).Sqrt()
	// This is (x + root − ab)/2, in a form that does not cancel.
	l.x = l.x.Add(l.x.Mul(l.x.Add(sum)).Div(root.Add(ab))).Shift(-1)
	l.aa, l.bb = sum.Add(ab.Shift(1)).Shift(-2), ab
	return last
}

// log returns the z in (0, π/2M] of the point.
func (l *link) log(t *task.Task) bigfloat.Real {
	for last := false; !last; {
		last = l.step(t)
	}
	mean := l.aa.Sqrt()
	return bigfloat.Complex{Re: l.x.Sqrt(), Im: mean}.Arg().Div(mean)
}

// expHeight returns exp λ. Along the chain λ = 2λ′ − log(x′ + a′²), and at its end λ = log(x + a²).
func (l *link) expHeight(t *task.Task) bigfloat.Real {
	last := l.step(t)
	shifted := l.x.Add(l.aa)
	if last {
		return shifted
	}
	return l.expHeight(t).Square().Div(shifted)
}

// place returns x = ℘ − e at an affine point, and ℘′²/4, which is the value of the cubic.
func (s *shape) place(P ecz.Point) (x, cubic bigfloat.Real) {
	prec := s.e.Prec()
	square := float(P.D, prec).Square()
	x = float(P.A, prec).Div(square).Add(s.offset()).Sub(s.e)
	cubic = float(P.H, prec).Square().Div(square.Square().Mul(square)).Shift(-2)
	// Near e the difference has cancelled, but the value of the cubic has not.
	if beta := s.aa.Shift(-2); s.isConnected() && x.Shift(1).Cmp(beta) < 0 {
		x = cubic.Div(x.Sub(beta).Square().Add(s.bb.Mul(x)))
	} else if !s.isConnected() && x.Abs().Shift(1).Cmp(s.bb) < 0 {
		x = cubic.Div(x.Add(s.aa).Mul(x.Add(s.bb)))
	}
	return x, cubic
}

// image returns the point with this x > 0 of a connected curve, on the curve with three real roots.
func (s *shape) image(x bigfloat.Real) *link {
	return &link{x.Sub(s.aa.Shift(-2)).Square().Div(x), s.aa, s.bb}
}

// Height returns the local height at infinity of a point with 2P ≠ O, plus log D² for its
// denominator. It is the λ with λ(2P) = 4λ(P) − log ℘′² that nears log x at O.
func Height(t *task.Task, m *ecq.Model, P ecz.Point, prec uint) bigfloat.Real {
	s := newShape(m, prec+guard+Loss(m))
	x, cubic := s.place(P)
	fourth := float(P.D, x.Prec()).PowInt(4)
	if s.isConnected() { // λ at the image is 2λ − log x
		return s.image(x).expHeight(t).Mul(x).Mul(fourth).WithPrec(prec + 4).Log().Shift(-1)
	}
	// The double is on the component of O.
	slopeSquared := cubic.Shift(2)
	double := link{x.Square().Sub(s.aa.Mul(s.bb)).Square().Div(slopeSquared), s.aa, s.bb}
	return double.expHeight(t).Mul(slopeSquared).Mul(fourth.Square()).WithPrec(prec + 4).Log().Shift(-2)
}

// Log returns the z with 0 ≤ Re z < W1 and Im z = 0 or Im W2/2 that maps to the point.
func (L *Lattice) Log(t *task.Task, point ecq.Point) bigfloat.Complex {
	z, P := bigfloat.Int(0, L.W1.Prec()).Complex(), L.model.Integers(point)
	if P.IsZero() {
		return z
	}
	x, cubic := L.place(P)
	// Up to W1/2, ℘ falls on the real line and rises on the other component.
	past, half := P.H.Sign() > 0, L.W1.Re.Shift(-1)
	switch {
	case x.Sign() == 0:
		z.Re = half
	case L.isConnected():
		z.Re = L.image(x).log(t)
		if x.Shift(2).Cmp(L.aa) < 0 {
			z.Re = half.Sub(z.Re)
		}
	case x.Sign() > 0:
		z.Re = (&link{x, L.aa, L.bb}).log(t)
	default:
		z.Re, z.Im, past = L.logOnOval(t, x, cubic), L.W2.Im.Shift(-1), P.H.Sign() < 0
	}
	if past {
		z.Re = L.W1.Re.Sub(z.Re)
	}
	return z
}

// logOnOval returns Re z ≤ W1/2 for −a² ≤ x ≤ −b². Adding the point at −a², whose z is W2/2,
// leads to the other component.
func (s *shape) logOnOval(t *task.Task, x, cubic bigfloat.Real) bigfloat.Real {
	left, right := x.Add(s.aa), x.Add(s.bb).Neg()
	if product := cubic.Div(x.Neg()); left.Cmp(right) < 0 {
		left = product.Div(right)
	} else {
		right = product.Div(left)
	}
	if left.Sign() == 0 {
		return left
	}
	return (&link{s.aa.Mul(right).Div(left), s.aa, s.bb}).log(t)
}

// P returns ℘(z) and ℘′(z), or ok = false if z is exactly a computed period.
func (L *Lattice) P(t *task.Task, z bigfloat.Complex) (value, slope bigfloat.Complex, ok bool) {
	z = z.Sub(L.W2.Scale(z.Im.Div(L.W2.Im).Nearest()))
	z.Re = z.Re.Sub(L.W1.Re.Mul(z.Re.Div(L.W1.Re).Nearest()))
	if z.IsZero() {
		return z, z, false
	}
	if !L.isConnected() {
		v, dv := L.root(t, z)
		return v.Square().Add(L.e.Sub(L.aa).Complex()), v.Mul(dv).Shift(1), true
	}
	// The dual isogeny at z/2 has 4x = d + c² − b² − b²c²/d, with d = v² − c².
	v, dv := L.root(t, z.Shift(-1))
	d := v.Square().Sub(L.cc.Complex())
	inverse := d.Inv()
	pole := inverse.Scale(L.bb.Mul(L.cc))
	value = d.Sub(pole).Add(L.cc.Sub(L.bb).Complex()).Shift(-2).Add(L.e.Complex())
	return value, pole.Mul(inverse).AddInt(1).Mul(v).Mul(dv).Shift(-2), true
}

// root returns v = √(x + a²) and its derivative, at a z ≠ 0 within half a period of 0.
// Along the chain v = v′ + k/v′, with k = (a² − b²)/4.
func (s *shape) root(t *task.Task, z bigfloat.Complex) (v, dv bigfloat.Complex) {
	var ks []bigfloat.Real
	aa, bb := s.aa, s.bb
	// As |v|² is at least about the first k, the last is negligible.
	for k := s.cc.Shift(-2); k.Exponent() > s.cc.Exponent()-int(aa.Prec()); {
		t.Check()
		ab := aa.Mul(bb).Sqrt()
		aa, bb = aa.Add(bb).Add(ab.Shift(1)).Shift(-2), ab
		ks, k = append(ks, k), k.Square().Div(aa).Shift(-2)
	}
	mean := aa.Sqrt()
	sin, cos := z.Re.Mul(mean).SinCos()
	sinh, cosh := z.Im.Mul(mean).SinhCosh()
	v = bigfloat.Complex{Re: sin.Mul(cosh), Im: cos.Mul(sinh)}.Inv().Scale(mean)
	dv = v.Square().Mul(bigfloat.Complex{Re: cos.Mul(cosh).Neg(), Im: sin.Mul(sinh)})
	for _, k := range slices.Backward(ks) {
		t.Check()
		inverse := v.Inv()
		term := inverse.Scale(k)
		v, dv = v.Add(term), dv.Sub(dv.Mul(term).Mul(inverse))
	}
	return v, dv
}

// X returns the x-coordinate of the real point at z, or ok = false at a period.
func (L *Lattice) X(t *task.Task, z bigfloat.Complex) (x bigfloat.Real, ok bool) {
	value, _, ok := L.P(t, z)
	return value.Re.Sub(L.offset()), ok
}
