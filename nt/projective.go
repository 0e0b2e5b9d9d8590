package nt

import (
	"github.com/hasse-nt/hasse/nt/internal/cubic"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A ProjectivePoint is a point (X : Y : Z) of the projective plane, scaled so
// that its last nonzero coordinate is 1.
type ProjectivePoint struct {
	_ incomparable
	v cubic.Vector
}

func projective(v cubic.Vector) ProjectivePoint { return ProjectivePoint{v: v.Normalised()} }

// Projective returns the point (X : Y : Z) over the fraction field of R.
func Projective(R Ring, X, Y, Z Number) (P ProjectivePoint, err error) {
	defer task.Catch(&err)
	return projective(toVector(R.inner().FractionField(), X, Y, Z)), nil
}

func toVector(K *ring.Ring, X, Y, Z Number) cubic.Vector {
	v := cubic.Vector{task.Must(toElem(K, X)), task.Must(toElem(K, Y)), task.Must(toElem(K, Z))}
	if v.IsZero() {
		panic(task.Faultf("(0 : 0 : 0) is not a point"))
	}
	return v
}

// Projective returns (x : y : 1), or (0 : 1 : 0) for the point at infinity.
func (P Point) Projective() ProjectivePoint {
	K := P.Curve().c.Ring
	if P.IsZero() {
		return ProjectivePoint{v: cubic.Vector{K.Zero(), K.One(), K.Zero()}}
	}
	return ProjectivePoint{v: cubic.Vector{P.p.X, P.p.Y, K.One()}}
}

func (P ProjectivePoint) inner() cubic.Vector {
	if P.v[0].Ring() == nil {
		panic(task.Faultf("the point was never set: make one with Projective, or Point of a cubic"))
	}
	return P.v
}

// Coordinates returns X, Y and Z.
func (P ProjectivePoint) Coordinates() []Element {
	v := P.inner()
	return mapSlice(v[:], element)
}

// IsAtInfinity reports whether Z = 0.
func (P ProjectivePoint) IsAtInfinity() bool { return P.inner()[2].IsZero() }

// Affine returns x = X/Z and y = Y/Z. Like [Point.X], it panics at infinity.
func (P ProjectivePoint) Affine() (x, y Element) {
	if P.IsAtInfinity() {
		panic(task.Faultf("%v is at infinity, and has no affine coordinates", P))
	}
	return element(P.v[0]), element(P.v[1])
}

// Equal reports whether P and Q are the same point.
func (P ProjectivePoint) Equal(Q ProjectivePoint) bool { return P.inner().Equal(Q.inner()) }

// String writes (X : Y : Z).
func (P ProjectivePoint) String() string {
	if P.v[0].Ring() == nil {
		return unset
	}
	return P.v.String()
}

// LaTeX typesets P.
func (P ProjectivePoint) LaTeX() string {
	if P.v[0].Ring() == nil {
		return ""
	}
	return tripleTeX(P.v[0].LaTeX(), P.v[1].LaTeX(), P.v[2].LaTeX())
}

// MarshalText makes P a string in JSON, which [Cubic.Point] reads back.
func (P ProjectivePoint) MarshalText() ([]byte, error) { return []byte(P.String()), nil }

func tripleTeX(x, y, z string) string {
	if format.Width(x)+format.Width(y)+format.Width(z) > 70 {
		return `\left(` + format.Lines(x+" :", y+" :", z) + `\right)`
	}
	return `\left(` + x + " : " + y + " : " + z + `\right)`
}
