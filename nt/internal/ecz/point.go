package ecz

// With η = 2y + a₁x + a₃ the equation is η² = f(x) = 4x³ + b₂x² + 2b₄x + b₆, and a
// rational point is x = A/D², η = H/D³ with A prime to D. The formulas for a sum give
// (g²A, g³H, gD) for some g, and finding g is most of the cost. But g is largely known.
//
// Doubling is a map of degree 4 on the x-line whose two forms have a common
// factor only at bad primes, and that factor g² divides Δ. For two points,
//
//	(A₁D₂² − A₂D₁²)² = c·D(P + Q)²·D(P − Q)²,
//
// where c divides Δ (Müller and Stoll, Computing canonical heights on elliptic curves
// in quasi-linear time). So g divides Δ·D(P − Q). A ladder keeps P − Q fixed, and thus
// finds a multiple with no gcd of long numbers. A general sum takes one.

import (
	"math"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zint"
)

// A Point has x = A/D² in lowest terms and 2y + a₁x + a₃ = H/D³, with D > 0. The zero
// value is the point at infinity.
type Point struct{ A, H, D zint.Int }

// IsZero reports whether P is the point at infinity.
func (P Point) IsZero() bool { return P.D.IsZero() }

// Neg returns −P.
func (P Point) Neg() Point { return Point{P.A, P.H.Neg(), P.D} }

// Equal reports whether P and Q are the same point.
func (P Point) Equal(Q Point) bool { return P.A.Equal(Q.A) && P.H.Equal(Q.H) && P.D.Equal(Q.D) }

// A Fraction is Num/Den in lowest terms, with Den > 0.
type Fraction struct{ Num, Den zint.Int }

// Scale returns r·num/den, for coprime num and den > 0.
func (r Fraction) Scale(num, den zint.Int) Fraction {
	if num.IsOne() && den.IsOne() {
		return r
	}
	g, h := r.Num.GCD(den), r.Den.GCD(num)
	return Fraction{r.Num.Div(g).Mul(num.Div(h)), r.Den.Div(h).Mul(den.Div(g))}
}

// Point returns the point (x, y), which lies on e. Its denominators are D² and D³.
func (e *Equation) Point(x, y Fraction) Point {
	D := y.Den.Div(x.Den)
	return Point{x.Num, y.Num.Times(2).Add(e.A1.Mul(x.Num).Mul(D)).Add(e.A3.Mul(y.Den)), D}
}

// Coordinates returns x and y of an affine point.
func (e *Equation) Coordinates(P Point) (x, y Fraction) {
	square := P.D.Sqr()
	cube := square.Mul(P.D)
	return Fraction{P.A, square}, Fraction{P.H.Sub(e.A1.Mul(P.A).Mul(P.D)).Sub(e.A3.Mul(cube)).Over(2), cube}
}

// LiftX returns the point with this x and the larger y, if it is rational.
func (e *Equation) LiftX(x Fraction) (Point, bool) {
	A, z := x.Num, x.Den
	D, ok := z.Sqrt()
	if !ok {
		return Point{}, false
	}
	H, ok := A.Times(4).Add(e.B2.Mul(z)).Mul(A.Sqr()).Add(e.B4.Times(2).Mul(A).Add(e.B6.Mul(z)).Mul(z.Sqr())).Sqrt()
	if !ok {
		return Point{}, false
	}
	return Point{A, H, D}, true
}

// cancel returns the point with x = A/D² and η = H/D³, for D ≠ 0. The factor to cancel
// divides bound, which may be 0.
func cancel(A, H, D, bound zint.Int) Point {
	// With g | first | D, gcd(A, first²) = g², and that is first·second.
	first := D.GCD(bound).GCD(A)
	rest := A.Div(first)
	second := first.GCD(rest)
	g, _ := first.Div(second).Sqrt()
	g = g.Mul(second).Times(D.Sign())
	return Point{rest.Div(second), H.Div(g.Pow(3)), D.Div(g)}
}

// Double returns 2P.
func (e *Equation) Double(P Point) Point {
	if P.H.IsZero() {
		return Point{}
	}
	// The tangent has dη/dx = f′(x)/2η = slope/D.
	z, D, square := P.D.Sqr(), P.H.Mul(P.D), P.H.Sqr()
	slope := P.A.Sqr().Times(6).Add(e.B2.Mul(P.A).Add(e.B4.Mul(z)).Mul(z))
	old := P.A.Mul(square) // x(P)·D²
	A := slope.Sqr().Sub(e.B2.Mul(square).Mul(z)).Over(4).Sub(old.Times(2))
	return cancel(A, slope.Mul(old.Sub(A)).Sub(square.Sqr()), D, e.Disc)
}

// Add returns P + Q, with one gcd of numbers about as long as its x-coordinate.
func (e *Equation) Add(P, Q Point) Point { return e.add(P, Q, zint.Int{}) }

// add is Add with a multiple of Δ·D(P − Q), which may be 0.
//
//	2(x₁ − x₂)²·x₃ = (2x₁x₂ + b₄)(x₁ + x₂) + b₂x₁x₂ + b₆ − η₁η₂
//	 (x₁ − x₂)³·η₃ = η₂·G(x₁, x₂) − η₁·G(x₂, x₁),  G(s, t) = f(s) + f′(s)(t − s)/4
func (e *Equation) add(P, Q Point, bound zint.Int) Point {
	switch {
	case P.IsZero():
		return Q
	case Q.IsZero():
		return P
	case P.Equal(Q):
		return e.Double(P)
	}
	z1, z2 := P.D.Sqr(), Q.D.Sqr()
	u, v, w := P.A.Mul(z2), Q.A.Mul(z1), z1.Mul(z2) // x₁ = u/w and x₂ = v/w
	if u.Equal(v) {
		return Point{}
	}
	sum, h1, h2 := u.Add(v), P.H.Mul(P.D), Q.H.Mul(Q.D)
	high := sum.Times(2).Add(e.B2.Mul(w))
	low := e.B4.Mul(sum).Add(e.B6.Mul(w))
	A := P.A.Mul(Q.A).Mul(high).Add(w.Mul(low)).Sub(h1.Mul(h2)).Over(2)
	// polar returns 2G(a/z, t/w)·z²w, where a/z = s/w.
	polar := func(a, z, s, t zint.Int) zint.Int {
		first := a.Times(2).Mul(sum.Add(t.Times(2))).Add(e.B2.Mul(z).Mul(sum))
		return a.Mul(first).Add(z.Sqr().Mul(low.Times(2).Add(e.B4.Mul(s.Sub(t)))))
	}
	H := h2.Mul(polar(P.A, z1, u, v)).Sub(h1.Mul(polar(Q.A, z2, v, u))).Over(2)
	return cancel(A, H, u.Sub(v), bound)
}

// Mul returns nP, for the cost of a few products of its size. It refuses a result past
// [MaxCoordinateBits] as soon as the quadratic growth of the height shows it.
func (e *Equation) Mul(n *big.Int, P Point) Point {
	if n.Sign() < 0 {
		n, P = new(big.Int).Neg(n), P.Neg()
	}
	size := 64
	for _, a := range e.List() {
		size += max(a.BitLen(), 1)
	}
	// The pair is kP and (k + 1)P. Once the bits that are left are all 0, the first will do.
	low, high := Point{}, P
	bound, last := e.Disc.Mul(P.D), int(n.TrailingZeroBits())
	for i := n.BitLen() - 1; i >= 0; i-- {
		task.Poll()
		switch {
		case i < last:
			low = e.Double(low)
		case i == last:
			low = e.add(low, high, bound)
		case n.Bit(i) == 1:
			low, high = e.add(low, high, bound), e.Double(high)
		default:
			low, high = e.Double(low), e.add(low, high, bound)
		}
		CheckGrowth(max(low.A.BitLen(), 2*low.D.BitLen()-1), size, i)
	}
	return low
}

// MaxCoordinateBits bounds the x-coordinate of a multiple.
const MaxCoordinateBits = 1 << 22

// CheckGrowth refuses to double a point whose x has so many bits so many more times that
// it would pass the limit. A torsion point is never much larger than the equation.
func CheckGrowth(bits, equationBits, doublings int) {
	if bits > 16*equationBits && math.Ldexp(float64(bits), 2*doublings) > MaxCoordinateBits {
		panic(task.Faultf("the multiple is too large: its x-coordinate would pass the limit of %d bits", MaxCoordinateBits))
	}
}

// Order returns the order of P, or 0 if it is infinite. By Mazur's theorem a
// finite order is at most 12; and 4x is an integer at a torsion point, which
// nearly always ends the loop at once.
func (e *Equation) Order(P Point) int {
	if P.IsZero() {
		return 1
	}
	// The pair is (k − 1)P and kP, and no order up to 2k − 2 is left.
	before, Q := Point{}, P
	for k := 1; Q.D.Cmp(zint.Of(2)) <= 0; k++ {
		switch {
		case Q.Equal(before.Neg()):
			return 2*k - 1
		case Q.H.IsZero():
			return 2 * k
		case k == 6:
			return 0
		}
		before, Q = Q, e.Add(Q, P)
	}
	return 0
}
