package ec

// Over Q the formulas of point.go would take a gcd at every step. Package ecz takes at most
// one for a sum, on the equation with its denominators cleared.

import (
	"github.com/hasse-nt/hasse/nt/internal/ecz"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/zint"
)

// An Integral is a curve over Q as an equation over Z, on which the point (x, y) is (U²x, U³y).
type Integral struct {
	ecz.Equation
	U zint.Int
}

// Integral returns E, which is over Q, with its denominators cleared.
func (E *Curve) Integral() *Integral {
	if known, ok := E.fast.Load().(*Integral); ok {
		return known
	}
	var num, den [5]zint.Int
	for i, a := range E.A() {
		f := fraction(a)
		num[i], den[i] = f.Num, f.Den
	}
	a, u := ecz.Integral(num, den)
	m := &Integral{U: u}
	if u.IsOne() {
		at := numerator
		m.Equation = ecz.Equation{Coeffs: a, B2: at(E.B2), B4: at(E.B4), B6: at(E.B6), B8: at(E.B8), C4: at(E.C4), C6: at(E.C6), Disc: at(E.Disc)}
	} else {
		m.Equation = a.Equation()
	}
	E.fast.Store(m)
	return m
}

// FromIntegral returns e as a curve over Q.
func FromIntegral(e *ecz.Equation) *Curve {
	at := integerElem
	return &Curve{
		Ring: ring.QQ, A1: at(e.A1), A2: at(e.A2), A3: at(e.A3), A4: at(e.A4), A6: at(e.A6),
		B2: at(e.B2), B4: at(e.B4), B6: at(e.B6), B8: at(e.B8), C4: at(e.C4), C6: at(e.C6), Disc: at(e.Disc),
	}
}

// clearsQuickly reports whether E is over Q, with denominators that take no time to factor.
func (E *Curve) clearsQuickly() bool {
	if !E.Ring.IsRational() {
		return false
	}
	if E.fast.Load() != nil {
		return true
	}
	for _, a := range E.A() {
		if !a.IsInteger() && fraction(a).Den.BitLen() > 256 {
			return false
		}
	}
	return true
}

// numerator returns the integer a.
func numerator(a ring.Elem) zint.Int {
	if n, ok := a.Int64(); ok {
		return zint.Of(n)
	}
	return zint.From(a.Int())
}

func fraction(a ring.Elem) ecz.Fraction {
	if a.IsInteger() {
		return ecz.Fraction{Num: numerator(a), Den: zint.Of(1)}
	}
	num, den := a.Fraction()
	return ecz.Fraction{Num: zint.From(num), Den: zint.From(den)}
}

func integerElem(n zint.Int) ring.Elem {
	if k, ok := n.Int64(); ok {
		return ring.QQ.Int(k)
	}
	return ring.QQ.SharedInt(n.View())
}

func rationalElem(f ecz.Fraction) ring.Elem {
	if f.Den.IsOne() {
		return integerElem(f.Num)
	}
	return ring.SharedRational(zint.Frac(f.Num, f.Den))
}

// up returns Uᵏ·a.
func (m *Integral) up(a ring.Elem, k int) ecz.Fraction {
	return fraction(a).Scale(m.U.Pow(k), zint.Of(1))
}

// In returns a point of the curve on the equation.
func (m *Integral) In(P Point) ecz.Point {
	if P.IsZero() {
		return ecz.Point{}
	}
	return m.Point(m.up(P.X, 2), m.up(P.Y, 3))
}

// Out is the inverse of [Integral.In].
func (m *Integral) Out(P ecz.Point) Point {
	if P.IsZero() {
		return Point{}
	}
	x, y := m.Coordinates(P)
	return Point{rationalElem(x.Scale(zint.Of(1), m.U.Pow(2))), rationalElem(y.Scale(zint.Of(1), m.U.Pow(3)))}
}
