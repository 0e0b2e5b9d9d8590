package ecq

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/ring"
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
	if c := P.X.Cmp(Q.X); c != 0 {
		return c
	}
	return P.Y.Cmp(Q.Y)
}

// NaiveSize returns the larger of the numerator and denominator of |x|.
func (P Point) NaiveSize() *big.Int {
	if P.X.Num().CmpAbs(P.X.Denom()) > 0 {
		return new(big.Int).Abs(P.X.Num())
	}
	return P.X.Denom()
}

func add(a, b *big.Rat) *big.Rat { return new(big.Rat).Add(a, b) }
func sub(a, b *big.Rat) *big.Rat { return new(big.Rat).Sub(a, b) }
func mul(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }

// horner evaluates at x a polynomial given from the leading coefficient down.
func horner(x *big.Rat, coeffs ...*big.Int) *big.Rat {
	num, den := new(big.Int).Set(coeffs[0]), zz.Int(1)
	for _, c := range coeffs[1:] {
		den.Mul(den, x.Denom())
		num.Add(num.Mul(num, x.Num()), zz.Mul(c, den))
	}
	return zz.Frac(num, den)
}

// Eta returns 2y + a₁x + a₃, whose square is 4x³ + b₂x² + 2b₄x + b₆.
func (m *Model) Eta(P Point) *big.Rat { return add(add(P.Y, P.Y), horner(P.X, m.A1, m.A3)) }

// FromEta returns the point with the given x and [Model.Eta].
func (m *Model) FromEta(x, eta *big.Rat) Point {
	return Point{x, mul(sub(eta, horner(x, m.A1, m.A3)), big.NewRat(1, 2))}
}

// boxed returns P as a point of [Model.Curve].
func (P Point) boxed() ec.Point {
	if P.IsZero() {
		return ec.Point{}
	}
	return ec.Point{X: ring.Rational(P.X), Y: ring.Rational(P.Y)}
}

func unboxed(P ec.Point) Point {
	if P.IsZero() {
		return Point{}
	}
	return Point{P.X.Rat(), P.Y.Rat()}
}

// LiftX returns the point with this x and the larger y, if it is rational.
func (m *Model) LiftX(x *big.Rat) (Point, bool) {
	P, ok := m.Curve().LiftX(ring.Rational(x))
	return unboxed(P), ok
}

// Neg returns −P.
func (m *Model) Neg(P Point) Point { return unboxed(m.Curve().Neg(P.boxed())) }

// Add returns P + Q.
func (m *Model) Add(P, Q Point) Point { return unboxed(m.Curve().Add(P.boxed(), Q.boxed())) }

// Mul returns nP.
func (m *Model) Mul(n *big.Int, P Point) Point { return unboxed(m.Curve().Mul(n, P.boxed())) }

// Order returns the order of P, or 0 if it is infinite. By Mazur's theorem a
// finite order is at most 12; and 4x is an integer at a torsion point, which
// nearly always ends the loop at once.
func (m *Model) Order(P Point) int {
	for n, Q := 1, P; n <= 12; n, Q = n+1, m.Add(Q, P) {
		if Q.IsZero() {
			return n
		}
		if !integer.Divides(Q.X.Denom(), zz.Int(4)) {
			break
		}
	}
	return 0
}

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
	square := mul(f.Scale, f.Scale)
	x := sub(mul(square, horner(P.X, zz.Int(12), f.From.B2)), zz.Rat(f.To.B2))
	return f.To.FromEta(x.Quo(x, big.NewRat(12, 1)), mul(mul(square, f.Scale), f.From.Eta(P)))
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
