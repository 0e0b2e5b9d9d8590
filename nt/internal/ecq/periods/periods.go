// Package periods is the complex uniformisation C/Λ → E(C): the lattice, the
// Weierstrass function and its inverse, and the height at infinity.
//
// All come from one chain of isogenies of degree 2 (Bost and Mestre, Moyenne
// arithmético-géométrique et périodes des courbes de genre 1 et 2). For a > b > 0, the
// curve y² = x(x + a²)(x + b²) is the image of that with the means a′ and b′ of a and b, by
// x = x′(x′ + b′²)/(x′ + a′²). The means meet quadratically at a number M, where the curve
// has a node and x + M² = M²/sin²(Mz). So n bits take O(log n) steps.
//
// A curve with three real roots has that form. One with a single real root is
// y² = x(x² + ux + β²), and maps by (x − β)²/x to the form with a² = 4β and b² = 2β + u.
package periods

import (
	"math"

	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/zint"
)

const guard = 32

// A shape places the roots of the cubic of a model, in the coordinate ℘ = x + b₂/12.
type shape struct {
	model      *ecq.Model
	e          bigfloat.Real // the greatest real root
	aa, bb, cc bigfloat.Real // a², b² and their difference, each to full relative precision
}

func float(n zint.Int, prec uint) bigfloat.Real {
	if k, ok := n.Int64(); ok {
		return bigfloat.Int(int(k), prec)
	}
	return bigfloat.FromInt(n.View(), prec)
}

// newShape loses no accuracy to close roots, as it takes their distance from the discriminant.
func newShape(m *ecq.Model, prec uint) *shape {
	p, q := float(m.C4, prec).DivInt(-48), float(m.C6, prec).DivInt(-864)
	e := isolatedRoot(p, q)
	slope := e.Square().MulInt(3).Add(p)
	gapSquared := float(m.Disc, prec).Abs().Shift(-4).Div(slope.Square()) // between the other two roots
	s := &shape{model: m, e: e}
	if s.isConnected() {
		s.aa = slope.Sqrt().Shift(2)
		s.bb = s.aa.Shift(-1).Add(e.Abs().MulInt(3))
		s.cc = gapSquared.Div(s.bb)
	} else {
		s.cc = gapSquared.Sqrt()
		s.bb = e.Abs().MulInt(3).Sub(s.cc).Shift(-1)
		s.aa = s.bb.Add(s.cc)
		if e.Sign() < 0 {
			s.e = e.Add(s.aa)
		}
	}
	if e.Sign() < 0 {
		s.bb, s.cc = s.cc, s.bb
	}
	return s
}

// isConnected reports whether the cubic has one real root.
func (s *shape) isConnected() bool { return s.model.Disc.Sign() < 0 }

func (s *shape) offset() bigfloat.Real { return float(s.model.B2, s.e.Prec()).DivInt(12) }

// isolatedRoot returns the real root of x³ + px + q that is farthest from 0, and so far
// from the other two. Newton's method falls to it monotonically.
func isolatedRoot(p, q bigfloat.Real) bigfloat.Real {
	if q.Sign() == 0 && p.Sign() > 0 {
		return q
	}
	scale := max(p.Exponent()/2, q.Exponent()/3) + 2
	a, b, x := p.Shift(-2*scale).Float64(), q.Shift(-3*scale).Float64(), 1.0
	if q.Sign() > 0 {
		x = -1
	}
	for step := 1.0; math.Abs(step) > 0x1p-40; x -= step {
		// The conversions forbid fused products, which would differ by processor.
		square := float64(x * x)
		step = (float64((square+a)*x) + b) / (float64(3*square) + a)
	}
	return polish(bigfloat.New(x, 53).Shift(scale), p, q, p.Prec())
}

// polish takes a root that is right to 40 bits to prec bits, doubling them at each step.
func polish(x, p, q bigfloat.Real, prec uint) bigfloat.Real {
	if prec <= 40 {
		return x
	}
	x = polish(x, p, q, prec/2+8).WithPrec(prec)
	square, linear := x.Square(), p.WithPrec(prec)
	return x.Sub(square.Add(linear).Mul(x).Add(q.WithPrec(prec)).Div(square.MulInt(3).Add(linear)))
}

// A Lattice holds the periods of dx/(2y + a₁x + a₃). Its function ℘ is
// x + b₂/12, and ℘′ is 2y + a₁x + a₃.
type Lattice struct {
	// W1 is the least positive real period. W2 has positive imaginary part, and
	// real part 0 if the discriminant is positive and W1/2 if not.
	W1, W2 bigfloat.Complex
	*shape
}

// Of returns the lattice of m to prec bits.
func Of(m *ecq.Model, prec uint) *Lattice {
	prec += guard
	s, pi := newShape(m, prec), bigfloat.Pi(prec)
	a := s.aa.Sqrt()
	across, up := pi.Div(bigfloat.AGM(a, s.bb.Sqrt())), pi.Div(bigfloat.AGM(a, s.cc.Sqrt()))
	if s.isConnected() {
		return &Lattice{across.Shift(1).Complex(), bigfloat.Complex{Re: across, Im: up}, s}
	}
	return &Lattice{across.Complex(), up.Complex().MulI(), s}
}

// RealVolume returns the integral of |dx/(2y + a₁x + a₃)| over E(R): W1 times
// the number of components.
func (L *Lattice) RealVolume() bigfloat.Real {
	if L.isConnected() {
		return L.W1.Re
	}
	return L.W1.Re.Shift(1)
}

// LeastX returns the least x-coordinate of a real point of m. Its error is about
// 2^(Size − prec), since two terms that large may cancel.
func LeastX(m *ecq.Model, prec uint) bigfloat.Real {
	s := newShape(m, prec+guard)
	if s.isConnected() {
		return s.e.Sub(s.offset())
	}
	return s.e.Sub(s.aa).Sub(s.offset())
}

// Loss returns how many bits the functions of a point or of z may lose on m
// because two roots of its cubic are close. They need more precision than that.
func Loss(m *ecq.Model) uint { return uint(max(6*m.Size()-m.Disc.BitLen(), 0)) }
