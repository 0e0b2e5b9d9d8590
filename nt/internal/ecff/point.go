package ecff

import (
	"math/rand/v2"

	"github.com/hasse-nt/hasse/nt/internal/ff"
)

// A Point is an affine point, or the point at infinity if X is nil. Results
// may share memory with arguments, so nobody changes a Point.
type Point struct{ X, Y ff.Elem }

// IsZero reports whether P is the point at infinity.
func (P Point) IsZero() bool { return P.X == nil }

// Equal reports whether P and Q are the same point.
func (P Point) Equal(Q Point) bool { return ff.Equal(P.X, Q.X) && ff.Equal(P.Y, Q.Y) }

// scratch fills each of the given variables with a new zero element, from one
// allocation.
func scratch(F ff.Field, elems ...*ff.Elem) {
	limbs := F.Limbs()
	all := make(ff.Vec, limbs*len(elems))
	for i, e := range elems {
		*e = all[i*limbs : (i+1)*limbs : (i+1)*limbs]
	}
}

// Contains reports whether P lies on E.
func (E *Curve) Contains(P Point) bool {
	if P.IsZero() {
		return true
	}
	var h, f ff.Elem
	scratch(E.F, &h, &f)
	E.Sides(h, f, P.X)
	E.F.Add(h, h, P.Y)
	E.F.Mul(h, h, P.Y)
	return ff.Equal(h, f)
}

// Neg returns −P.
func (E *Curve) Neg(P Point) Point {
	if P.IsZero() {
		return P
	}
	y := ff.New(E.F)
	E.otherY(y, P)
	return Point{P.X, y}
}

// otherY sets y, which is not P.Y, to the y-coordinate of −P.
func (E *Curve) otherY(y ff.Elem, P Point) {
	F := E.F
	copy(y, E.A1)
	if E.hasA1 {
		F.Mul(y, y, P.X)
	}
	F.Add(y, y, E.A3)
	F.Add(y, y, P.Y)
	F.Neg(y, y)
}

// Add returns P + Q, with one inversion.
func (E *Curve) Add(P, Q Point) Point {
	if P.IsZero() {
		return Q
	}
	if Q.IsZero() {
		return P
	}
	var sum Point
	var slope, run ff.Elem
	scratch(E.F, &sum.X, &sum.Y, &slope, &run)
	if !E.Chord(sum, slope, run, P, Q) {
		return Point{}
	}
	return sum
}

// Chord sets sum to P + Q and slope to that of the line through these affine points, unless
// the line is vertical. It overwrites run, and none of the three may overlap P or Q.
func (E *Curve) Chord(sum Point, slope, run ff.Elem, P, Q Point) (ok bool) {
	F, x, y := E.F, sum.X, sum.Y
	if ff.Equal(P.X, Q.X) {
		E.otherY(run, Q)
		F.Sub(run, P.Y, run)
		if ff.IsZero(run) {
			return false
		}
		F.Add(slope, P.X, E.A2)
		F.Add(slope, slope, slope)
		F.Add(slope, slope, P.X)
		F.Mul(slope, slope, P.X)
		F.Add(slope, slope, E.A4)
		F.Mul(y, E.A1, P.Y)
		F.Sub(slope, slope, y)
	} else {
		F.Sub(run, Q.X, P.X)
		F.Sub(slope, Q.Y, P.Y)
	}
	F.Div(slope, slope, run)
	F.Add(x, slope, E.A1)
	F.Mul(x, x, slope)
	F.Sub(x, x, E.A2)
	F.Sub(x, x, P.X)
	F.Sub(x, x, Q.X)
	F.Sub(run, x, P.X)
	F.Mul(run, run, slope)
	F.Add(run, run, P.Y)
	E.otherY(y, Point{x, run})
	return true
}

// Sub returns P − Q.
func (E *Curve) Sub(P, Q Point) Point { return E.Add(P, E.Neg(Q)) }

// LiftX returns a point with the given x-coordinate, if there is one. The only
// other is its negative.
func (E *Curve) LiftX(x ff.Elem) (Point, bool) {
	F, c := E.F, ff.Calc{F: E.F}
	var h, f, y ff.Elem
	scratch(F, &h, &f, &y)
	E.Sides(h, f, x)
	var ok bool
	switch {
	case ff.IsZero(h):
		ok = F.Sqrt(y, f)
	case E.HasChar(2):
		ok = ff.SolveQuadratic(F, y, c.Div(f, c.Sqr(h)))
		F.Mul(y, y, h)
	default:
		F.Add(f, f, f)
		F.Add(f, f, f)
		F.Sqr(y, h)
		F.Add(f, f, y)
		ok = F.Sqrt(y, f)
		F.Sub(y, y, h)
		F.Mul(y, y, E.simplified().half)
	}
	if !ok {
		return Point{}, false
	}
	return Point{x, y}, true
}

// Random returns a uniformly distributed point. Only over a field of fewer
// than 2³² elements can it be the point at infinity.
func (E *Curve) Random(r *rand.Rand) Point {
	q, x := E.F.Order(), ff.New(E.F)
	for {
		// Draw x from the projective line, and one of the two points above it.
		var P Point
		if q.BitLen() > 32 || r.Uint64N(q.Uint64()+1) != 0 {
			E.F.Random(x, r)
			var ok bool
			P, ok = E.LiftX(x)
			if !ok {
				continue
			}
		}
		if r.Uint64()&1 == 0 {
			return P
		}
		if Q := E.Neg(P); !Q.Equal(P) {
			return Q
		}
	}
}

// Sample returns a curve isomorphic to E, or to its twist, and a random point
// on that. It saves Random's square root, by twisting with the value f(x)
// itself.
func (E *Curve) Sample(r *rand.Rand, twist bool) (*Curve, Point) {
	F := E.F
	if E.HasChar(2) || F.Order().BitLen() <= 16 {
		if twist {
			E = E.Twist()
		}
		return E, E.Random(r)
	}
	want := 1
	if twist {
		want = -1
	}
	E = E.Simple()
	var x, h, f ff.Elem
	scratch(F, &x, &h, &f)
	for {
		F.Random(x, r)
		if E.Sides(h, f, x); F.Legendre(f) == want {
			F.Mul(x, x, f)
			F.Sqr(h, f)
			return E.twistBy(f), Point{x, h}
		}
	}
}
