package nt

import (
	"fmt"

	"github.com/hasse-nt/hasse/nt/internal/funcfield"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Divisor is a formal sum of points of a curve over Q or a finite field. Points
// outside the field come with all their conjugates, as one [Place].
type Divisor struct {
	_     incomparable
	curve *Curve
	d     funcfield.Divisor
}

func (E *Curve) divisor(d funcfield.Divisor) Divisor { return Divisor{curve: E, d: d} }

// Divisor returns (P₁) + (P₂) + … for the points given, or 0 for none.
func (E *Curve) Divisor(points ...Point) Divisor {
	terms := mapSlice(points, func(P Point) funcfield.Term { return funcfield.Term{Place: funcfield.PlaceOf(E.own(P)), N: 1} })
	return E.divisor(funcfield.NewDivisor(E.global("Divisor"), terms...))
}

// Divisor returns (P).
func (P Point) Divisor() Divisor { return P.Curve().Divisor(P) }

// Curve returns the curve on which D lies.
func (D Divisor) Curve() *Curve {
	if D.curve == nil {
		panic(task.Faultf("the divisor was never set: make one with Divisor of a curve, point or function"))
	}
	return D.curve
}

func (D Divisor) inner() funcfield.Divisor { return D.Curve().ownDivisor(D) }

func (E *Curve) ownDivisor(D Divisor) funcfield.Divisor {
	if !E.Equal(D.Curve()) {
		panic(task.Faultf("mixed curves: the divisor lies on %v, not on %v", D.curve, E))
	}
	return D.d
}

// Add returns D + F.
func (D Divisor) Add(F Divisor) Divisor { return D.Curve().divisor(D.d.Add(D.curve.ownDivisor(F))) }

// Sub returns D − F.
func (D Divisor) Sub(F Divisor) Divisor { return D.Add(F.Neg()) }

// Neg returns −D.
func (D Divisor) Neg() Divisor { return D.Mul(-1) }

// Mul returns nD. A multiplicity is less than 2³¹ in size.
func (D Divisor) Mul(n Number) Divisor {
	k := mustInt(n)
	if k.BitLen() > 31 {
		panic(task.Faultf("a multiplicity must be less than 2^31 in size, not %v", k))
	}
	return D.Curve().divisor(D.d.Mul(int(k.Int64())))
}

// Degree counts the points of D with their multiplicities, conjugates included.
func (D Divisor) Degree() int { return D.inner().Degree() }

// IsZero reports whether D has no point.
func (D Divisor) IsZero() bool { return len(D.inner().Terms) == 0 }

// Equal reports whether D and F have the same points and multiplicities.
func (D Divisor) Equal(F Divisor) bool { return D.Sub(F).IsZero() }

// IsEffective reports whether D ≥ 0.
func (D Divisor) IsEffective() bool { return D.inner().IsEffective() }

// Sum adds up the points of D by the group law, conjugates included. On divisors
// of degree 0 it is the isomorphism from Pic⁰ to the curve.
func (D Divisor) Sum() Point { return D.Curve().point(D.d.Sum()) }

// IsPrincipal reports whether D is the divisor of a function: whether its degree
// is 0 and its sum is O.
func (D Divisor) IsPrincipal() bool { return D.Degree() == 0 && D.Sum().IsZero() }

// IsEquivalent reports whether D − F is principal.
func (D Divisor) IsEquivalent(F Divisor) bool { return D.Sub(F).IsPrincipal() }

// Function returns the function whose divisor is D, with leading coefficient 1
// at infinity. It is a product of chords and vertical lines.
func (D Divisor) Function() (f Function, err error) {
	defer task.Catch(&err)
	if D.Degree() != 0 {
		return f, fmt.Errorf("the divisor is not principal: its degree is %d, not 0", D.Degree())
	}
	if sum := D.Sum(); !sum.IsZero() {
		return f, fmt.Errorf("the divisor is not principal: its points add up to %v, not O", sum)
	}
	_, g := D.d.Reduce()
	return D.curve.function(g), nil
}

// Dimension returns ℓ(D), the dimension of L(D), by the theorem of Riemann and Roch.
func (D Divisor) Dimension() int {
	if D.IsPrincipal() {
		return 1
	}
	return max(D.Degree(), 0)
}

// Basis returns a basis of L(D) = {f : div f + D ≥ 0} over the curve's field, by
// rising order of the pole at infinity. The dimension is limited to 500.
func (D Divisor) Basis() (basis []Function, err error) {
	defer task.Catch(&err)
	return mapSlice(D.inner().Basis(), D.curve.function), nil
}

// ChangeRing returns D over an extension of the finite field, where its places
// split into smaller ones.
func (D Divisor) ChangeRing(K Ring) (F Divisor, err error) {
	defer task.Catch(&err)
	E, site := D.Curve().overExtension(K)
	return E.divisor(D.d.Map(nil, E.c, site.Map)), nil
}

// A DivisorTerm is one place of a divisor.
type DivisorTerm struct {
	Place        Place
	Multiplicity int
}

// Terms returns the places of D by rising degree, with that at infinity last.
func (D Divisor) Terms() []DivisorTerm {
	return mapSlice(D.inner().Terms, func(t funcfield.Term) DivisorTerm { return DivisorTerm{Place{curve: D.curve, p: t.Place}, t.N} })
}

// String writes the zeros, then the poles.
func (D Divisor) String() string {
	if D.curve == nil {
		return unset
	}
	return D.d.Format().String()
}

// LaTeX typesets D.
func (D Divisor) LaTeX() string {
	if D.curve == nil {
		return ""
	}
	return D.d.Format().LaTeX()
}

// MarshalText makes D a string in JSON.
func (D Divisor) MarshalText() ([]byte, error) { return []byte(D.String()), nil }

// A Place is a point of a curve with all its conjugates over the curve's field.
// One of degree above 1 is written by its equations: {x² + 1 = 0, y = 2x}, or
// {x − 5 = 0} if it holds both points above each root.
type Place struct {
	_     incomparable
	curve *Curve
	p     funcfield.Place
}

// Degree returns the number of points in the place.
func (P Place) Degree() int { return P.p.Degree() }

// Divisor returns the place with multiplicity 1.
func (P Place) Divisor() Divisor {
	if P.curve == nil {
		panic(task.Faultf("the place was never set: take one from Terms of a divisor"))
	}
	return P.curve.divisor(funcfield.NewDivisor(P.curve.c, funcfield.Term{Place: P.p, N: 1}))
}

// MinimalPolynomial returns that of the x-coordinate of an affine place.
func (P Place) MinimalPolynomial() Poly {
	if P.p.AtInfinity() {
		panic(task.Faultf("the point at infinity has no affine coordinates"))
	}
	return Poly{p: P.p.U}
}

// Points returns the points of the place, on the curve over the least extension
// that holds them. Over Q that needs degree 1, as nt has no number fields.
func (P Place) Points() (points []Point, err error) {
	defer task.Catch(&err)
	D := P.Divisor()
	if K := P.curve.Field(); P.Degree() > 1 {
		if !K.IsFinite() {
			return nil, fmt.Errorf("the points of %v lie in a number field of degree %d, not in QQ", P, P.Degree())
		}
		D = Must(D.ChangeRing(Must(K.Extension(P.Degree()))))
	}
	return mapSlice(D.d.Terms, func(t funcfield.Term) Point { return D.curve.point(t.Place.Point()) }), nil
}

// String writes the point, or the equations of the place.
func (P Place) String() string {
	if P.curve == nil {
		return unset
	}
	return P.p.Term().Text
}

// LaTeX typesets the point, or the equations of the place.
func (P Place) LaTeX() string {
	if P.curve == nil {
		return ""
	}
	return P.p.Term().TeX
}
