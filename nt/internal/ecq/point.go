package ecq

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/ecz"
	"github.com/hasse-nt/hasse/nt/internal/zint"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// A Point is an immutable rational point. The zero value is the point at infinity.
type Point struct{ X, Y *big.Rat }

// IsZero reports whether P is the point at infinity.
func (P Point) IsZero() bool { return P.X == nil }

// Compare orders points by x and then y, with the point at infinity first.
func (P Point) Compare(Q Point) int {
	switch {
	case P.IsZero() && Q.IsZero():
		return 0
	case P.IsZero():
		return -1
	case Q.IsZero():
		return 1
	}
	if c := bigint.CmpRat(P.X, Q.X); c != 0 {
		return c
	}
	return bigint.CmpRat(P.Y, Q.Y)
}

// NaiveSize returns the larger of the numerator and denominator of |x|.
func (P Point) NaiveSize() *big.Int {
	if P.X.Num().CmpAbs(P.X.Denom()) > 0 {
		return new(big.Int).Abs(P.X.Num())
	}
	return P.X.Denom()
}

func fraction(r *big.Rat) ecz.Fraction {
	num, den := zint.Parts(r)
	return ecz.Fraction{Num: num, Den: den}
}

// Integers returns P in the form in which [ecz] computes.
func (m *Model) Integers(P Point) ecz.Point {
	if P.IsZero() {
		return ecz.Point{}
	}
	return m.Point(fraction(P.X), fraction(P.Y))
}

// Rational is the inverse of [Model.Integers].
func (m *Model) Rational(P ecz.Point) Point {
	if P.IsZero() {
		return Point{}
	}
	x, y := m.Coordinates(P)
	return Point{zint.Frac(x.Num, x.Den), zint.Frac(y.Num, y.Den)}
}

// Eta returns 2y + a₁x + a₃, whose square is 4x³ + b₂x² + 2b₄x + b₆.
func (m *Model) Eta(P Point) *big.Rat {
	Q := m.Integers(P)
	return bigint.Frac(Q.H.Big(), Q.D.Pow(3).Big())
}

// line returns a₁x + a₃.
func (m *Model) line(x *big.Rat) *big.Rat {
	return bigint.AddRat(bigint.MulRat(zz.Rat(m.A1.View()), x), zz.Rat(m.A3.View()))
}

// FromEta returns the point with the given x and [Model.Eta].
func (m *Model) FromEta(x, eta *big.Rat) Point {
	return Point{x, bigint.MulRat(bigint.SubRat(eta, m.line(x)), big.NewRat(1, 2))}
}

// LiftX returns the point with this x and the larger y, if it is rational.
func (m *Model) LiftX(x *big.Rat) (Point, bool) {
	P, ok := m.Equation.LiftX(fraction(x))
	return m.Rational(P), ok
}

// Neg returns −P.
func (m *Model) Neg(P Point) Point { return m.Rational(m.Integers(P).Neg()) }

// Add returns P + Q.
func (m *Model) Add(P, Q Point) Point {
	return m.Rational(m.Equation.Add(m.Integers(P), m.Integers(Q)))
}

// Mul returns nP, within the limit of [ecz.Equation.Mul].
func (m *Model) Mul(n *big.Int, P Point) Point {
	return m.Rational(m.Equation.Mul(n, m.Integers(P)))
}

// Order returns the order of P, or 0 if it is infinite.
func (m *Model) Order(P Point) int { return m.Equation.Order(m.Integers(P)) }

// A Map is an isomorphism between two models. It multiplies 12x + b₂ by
// Scale² and 2y + a₁x + a₃ by Scale³.
type Map struct {
	From, To *Model
	Scale    *big.Rat
}

// Apply returns the image of P.
func (f Map) Apply(P Point) Point {
	if P.IsZero() {
		return P
	}
	square := bigint.MulRat(f.Scale, f.Scale)
	twelfth := func(b2 zint.Int) *big.Rat { return zz.Frac(b2.View(), zz.Int(12)) }
	x := bigint.SubRat(bigint.MulRat(square, bigint.AddRat(P.X, twelfth(f.From.B2))), twelfth(f.To.B2))
	return f.To.FromEta(x, bigint.MulRat(bigint.MulRat(square, f.Scale), f.From.Eta(P)))
}

// ApplyAll returns the images of the points.
func (f Map) ApplyAll(points []Point) []Point {
	images := make([]Point, len(points))
	for i, P := range points {
		images[i] = f.Apply(P)
	}
	return images
}

// Inverse returns the map back.
func (f Map) Inverse() Map { return Map{f.To, f.From, new(big.Rat).Inv(f.Scale)} }
