package ec

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/ecz"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Point is an affine point, or the point at infinity if it has no X. Over a
// field with errors, Y may then say how well that is known: see padic.go.
type Point struct{ X, Y ring.Elem }

// IsZero reports whether P is the point at infinity.
func (P Point) IsZero() bool { return P.X.Ring() == nil }

// Equal reports whether P and Q are the same point.
func (P Point) Equal(Q Point) bool {
	if P.IsZero() || Q.IsZero() {
		return P.IsZero() == Q.IsZero()
	}
	return P.X.Equal(Q.X) && P.Y.Equal(Q.Y)
}

// Map returns the point whose coordinates are the images of P's.
func (P Point) Map(image func(ring.Elem) ring.Elem) Point {
	if P.IsZero() {
		return P
	}
	return Point{image(P.X), image(P.Y)}
}

// Finite returns P, which is over a finite field, on flat limbs.
func (P Point) Finite() ecff.Point { return ecff.Point{X: P.X.Limbs(), Y: P.Y.Limbs()} }

// FromFinite returns the point of E that P is. It keeps P's memory.
func (E *Curve) FromFinite(P ecff.Point) Point {
	if P.IsZero() {
		return Point{}
	}
	return Point{E.Ring.FromLimbs(P.X), E.Ring.FromLimbs(P.Y)}
}

// String writes (x, y), or O.
func (P Point) String() string {
	if P.IsZero() {
		return "O"
	}
	return "(" + P.X.String() + ", " + P.Y.String() + ")"
}

// LaTeX typesets P.
func (P Point) LaTeX() string {
	if P.IsZero() {
		return `\mathcal{O}`
	}
	return `\left(` + format.Beside(P.X.LaTeX()+`,\,`, P.Y.LaTeX()) + `\right)`
}

// at returns h and f such that the points above x have y² + hy = f.
func (E *Curve) at(x ring.Elem) (h, f ring.Elem) {
	return E.A1.Mul(x).Add(E.A3), x.Add(E.A2).Mul(x).Add(E.A4).Mul(x).Add(E.A6)
}

// Contains reports whether P lies on E.
func (E *Curve) Contains(P Point) bool {
	if P.IsZero() {
		return true
	}
	if E.Ring.Archimedean() != nil {
		P = E.asShown(P)
	}
	h, f := E.at(P.X)
	return P.Y.Add(h).Mul(P.Y).Equal(f)
}

// LiftX returns a point with the given x-coordinate, if there is one. The only
// other is its negative.
func (E *Curve) LiftX(x ring.Elem) (Point, bool) {
	if E.Ring.IsFiniteField() {
		C := E.Finite()
		found, ok := C.LiftX(x.Limbs())
		P, Q := E.FromFinite(found), E.FromFinite(C.Neg(found))
		if ok && Q.Y.Cmp(P.Y) < 0 {
			return Q, true
		}
		return P, ok
	}
	if E.clearsQuickly() {
		m := E.Integral()
		P, ok := m.LiftX(m.up(x, 2))
		return m.Out(P), ok
	}
	h, f := E.at(x)
	if R := E.Ring; !R.Int(2).IsUnit() { // then the square cannot be completed
		roots := R.Poly(f.Neg(), h, R.One()).Roots(nil)
		if len(roots) == 0 {
			return Point{}, false
		}
		return Point{x, roots[0]}, true
	}
	root, ok := h.Sqr().Add(f.MulInt(4)).Sqrt()
	if !ok {
		return Point{}, false
	}
	return Point{x, root.Sub(h).DivInt(2)}, true
}

// Neg returns −P.
func (E *Curve) Neg(P Point) Point {
	if P.IsZero() {
		return P
	}
	return Point{P.X, P.Y.Add(E.A1.Mul(P.X)).Add(E.A3).Neg()}
}

// Slope returns the slope of the chord through two affine points, or of the
// tangent if they are equal; false means that the line is vertical.
func (E *Curve) Slope(P, Q Point) (ring.Elem, bool) {
	if !P.X.Equal(Q.X) {
		return Q.Y.Sub(P.Y).Div(Q.X.Sub(P.X)), true
	}
	rise, run := E.tangent(P, Q)
	if run.IsZero() {
		return ring.Elem{}, false
	}
	return rise.Div(run), true
}

// tangent returns the slope as a fraction, in a form that holds for any two
// points. So it stays honest for p-adic ones that only look equal.
func (E *Curve) tangent(P, Q Point) (rise, run ring.Elem) {
	sum := P.X.Add(Q.X)
	return sum.Add(E.A2).Mul(sum).Sub(P.X.Mul(Q.X)).Add(E.A4).Sub(E.A1.Mul(P.Y)), P.Y.Sub(E.Neg(Q).Y)
}

// Add returns P + Q.
func (E *Curve) Add(P, Q Point) Point {
	if E.Ring.IsFiniteField() {
		return E.FromFinite(E.Finite().Add(P.Finite(), Q.Finite()))
	}
	if E.clearsQuickly() {
		m := E.Integral()
		return m.Out(m.Add(m.In(P), m.In(Q)))
	}
	if P.IsZero() {
		return E.addZero(Q, P)
	}
	if Q.IsZero() {
		return E.addZero(P, Q)
	}
	slope, ok := E.Slope(P, Q)
	if !ok {
		return E.cancelled(P, Q)
	}
	return E.AddAlong(slope, P, Q)
}

// AddAlong returns P + Q, given their [Curve.Slope].
func (E *Curve) AddAlong(slope ring.Elem, P, Q Point) Point {
	x := slope.Add(E.A1).Mul(slope).Sub(E.A2).Sub(P.X).Sub(Q.X)
	return E.Neg(Point{x, slope.Mul(x.Sub(P.X)).Add(P.Y)})
}

// Sub returns P − Q.
func (E *Curve) Sub(P, Q Point) Point { return E.Add(P, E.Neg(Q)) }

// MulInt returns nP.
func (E *Curve) MulInt(n int64, P Point) Point { return E.Mul(big.NewInt(n), P) }

// Mul returns nP. Where elements have no bound on their size, it refuses a result past
// [ecz.MaxCoordinateBits] as soon as the quadratic growth of the height shows it.
func (E *Curve) Mul(n *big.Int, P Point) Point {
	if E.Ring.IsFiniteField() {
		return E.FromFinite(E.Finite().Mul(n, P.Finite()))
	}
	if E.clearsQuickly() {
		m := E.Integral()
		return m.Out(m.Mul(n, m.In(P)))
	}
	if n.Sign() < 0 {
		n, P = new(big.Int).Neg(n), E.Neg(P)
	}
	if E.Ring.Properties().Finite && n.BitLen() >= minWindowBits {
		return E.mulByWindows(n, P)
	}
	var Q Point
	for i := n.BitLen() - 1; i >= 0; i-- {
		task.Poll()
		Q = E.Add(Q, Q)
		if n.Bit(i) == 1 {
			Q = E.Add(Q, P)
		}
		E.CheckGrowth(Q, n.BitLen()-i, i)
	}
	return Q
}

// minWindowBits keeps a short multiple to the chain of the textbook, which decides where an inverse fails.
const minWindowBits = 128

// mulByWindows is Mul for n > 0, with an odd multiple of P for several bits at a time.
func (E *Curve) mulByWindows(n *big.Int, P Point) (Q Point) {
	width := ff.WindowWidth(n.BitLen())
	odd, twice := []Point{P}, E.Add(P, P)
	for len(odd) < 1<<(width-1) {
		odd = append(odd, E.Add(odd[len(odd)-1], twice))
	}
	for i := n.BitLen() - 1; i >= 0; {
		task.Poll()
		value, low := 0, i
		if n.Bit(i) == 1 {
			value, low = ff.Window(limb.Words(n), i, width)
		}
		for ; i >= low; i-- {
			Q = E.Add(Q, Q)
		}
		if value > 0 {
			Q = E.Add(Q, odd[value/2])
		}
	}
	return Q
}

// CheckGrowth refuses to go on from the multiple P, reached in done doublings, if those that are
// left would take it past the limit. It never refuses where the elements have a bounded size.
func (E *Curve) CheckGrowth(P Point, done, left int) {
	K := E.Ring
	if P.IsZero() || K.Properties().Bits > 0 {
		return
	}
	// A torsion point is never much larger than the equation, except that in R[z]/(h) its
	// coefficients may have the discriminant of h below them. And where a multiple of P is
	// O but for nilpotents, nP is a polynomial in n. Both add bits in proportion to the degree.
	degree, perDegree := 1, 0.0
	for R := K; R.IsExtension(); R = R.Modulus().Ring() {
		degree *= R.Modulus().Degree()
		perDegree += R.Modulus().CoeffBits(1) + float64(done)
	}
	size := func(a ring.Elem) int {
		if K.IsRational() {
			f := fraction(a)
			return max(f.Num.BitLen(), f.Den.BitLen())
		}
		return int(a.Size())
	}
	equation := 64 + degree*int(perDegree)
	for _, a := range E.A() {
		equation += size(a)
	}
	ecz.CheckGrowth(degree*size(P.X), degree*equation, left)
}

// Multiples returns P, 2P, …, nP. Over a finite field they share inversions.
func (E *Curve) Multiples(n int, P Point) []Point {
	multiples := append(make([]Point, 0, n), P)
	if E.Ring.IsFiniteField() && n > 16 {
		C, step := E.Finite(), P.Finite()
		batch := C.NewPoints(n)
		C.NewAdder().Progression(batch, step, step)
		for i := 1; i < n; i++ {
			multiples = append(multiples, E.FromFinite(batch.At(i)))
		}
	}
	for len(multiples) < n {
		task.Poll()
		multiples = append(multiples, E.Add(multiples[len(multiples)-1], P))
	}
	return multiples[:n]
}
