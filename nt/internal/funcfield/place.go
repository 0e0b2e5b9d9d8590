package funcfield

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Place is a point with all its conjugates. The zero Place is at infinity.
// Any other lies above the roots of the monic irreducible U, and has y = V(x)
// there, unless it is inert: then y is quadratic over x, and takes both values.
type Place struct {
	U, V  ring.Poly // V is reduced modulo U, and 0 if the place is inert
	Inert bool
}

// PlaceOf returns the place of a rational point.
func PlaceOf(P ec.Point) Place {
	if P.IsZero() {
		return Place{}
	}
	K := P.X.Ring()
	return Place{U: K.Poly(P.X.Neg(), K.One()), V: P.Y.Constant()}
}

// AtInfinity reports whether P is the place of O.
func (P Place) AtInfinity() bool { return P.U.Ring() == nil }

// Degree returns the number of conjugate points.
func (P Place) Degree() int {
	switch {
	case P.AtInfinity():
		return 1
	case P.Inert:
		return 2 * P.U.Degree()
	}
	return P.U.Degree()
}

// Point returns the point that a place of degree 1 is.
func (P Place) Point() ec.Point {
	if P.AtInfinity() {
		return ec.Point{}
	}
	return ec.Point{X: P.U.Coeff(0).Neg(), Y: P.V.Coeff(0)}
}

// Cmp orders points by their coordinates, then other places by degree, and
// puts infinity last.
func (P Place) Cmp(Q Place) int {
	switch {
	case P.AtInfinity() && Q.AtInfinity():
		return 0
	case P.AtInfinity():
		return 1
	case Q.AtInfinity():
		return -1
	case P.Degree() == 1 && Q.Degree() == 1:
		return cmp.Or(P.Point().X.Cmp(Q.Point().X), P.Point().Y.Cmp(Q.Point().Y))
	}
	return cmp.Or(cmp.Compare(P.Degree(), Q.Degree()), P.U.Cmp(Q.U), P.V.Cmp(Q.V))
}

// neg returns the place of the opposite points.
func (P Place) neg(E *ec.Curve) Place {
	if !P.AtInfinity() && !P.Inert {
		h, _ := E.Sides()
		P.V = P.V.Add(h).Neg().Rem(P.U)
	}
	return P
}

// ramification is the order of U at the affine P: 2 at points of order 2, else 1.
func (P Place) ramification(E *ec.Curve) int {
	if E.TwoTorsion().Rem(P.U).IsZero() {
		return 2
	}
	return 1
}

// generators returns functions that all vanish at P and at no other place.
func (P Place) generators(E *ec.Curve) []Function {
	if P.AtInfinity() {
		return []Function{X(E).Inv(), X(E).Div(Y(E))}
	}
	u := FromFrac(E, P.U.Frac())
	if P.Inert {
		return []Function{u}
	}
	return []Function{u, FromPolys(E, P.V.Neg(), E.Ring.PolyFromInts(1))}
}

// placesAbove returns the one or two places above the irreducible u.
func placesAbove(t *task.Task, E *ec.Curve, u ring.Poly) []Place {
	if u.Degree() == 1 {
		point, ok := E.LiftX(u.Coeff(0).Neg())
		if !ok {
			return []Place{{U: u, V: E.Ring.Poly(), Inert: true}}
		}
		return withOpposite(E, PlaceOf(point))
	}
	h, g := E.Sides()
	if P := (Place{U: u}); P.ramification(E) == 2 {
		// In characteristic 2 the only such u is linear.
		P.V = h.Scale(E.Ring.Int(-2).Inv()).Rem(u)
		return []Place{P}
	}
	A := fibre{u, h, g}
	split := A.splitRational
	if E.Ring.IsFiniteField() {
		split = A.splitFinite
	}
	z, ok := split(t)
	if !ok {
		return []Place{{U: u, V: E.Ring.Poly(), Inert: true}}
	}
	return withOpposite(E, Place{U: u, V: rootOf(t, z.a, z.b, u)})
}

func withOpposite(E *ec.Curve, P Place) []Place {
	return slices.CompactFunc([]Place{P, P.neg(E)}, func(P, Q Place) bool { return P.Cmp(Q) == 0 })
}

// rootOf returns the y modulo u at which a + by vanishes.
func rootOf(t *task.Task, a, b, u ring.Poly) ring.Poly {
	return a.Neg().Rem(u).Mul(b.PowMod(t, big.NewInt(-1), u)).Rem(u)
}

// A fibre is the algebra K[x, y]/(u, y² + hy − g) of an unramified u. It is a
// field if u is inert; otherwise any zero divisor shows a value of y.
type fibre struct{ u, h, g ring.Poly }

// A residue is a + by in a fibre.
type residue struct{ a, b ring.Poly }

func (A fibre) mul(z, w residue) residue {
	top := z.b.Mul(w.b)
	return residue{z.a.Mul(w.a).Add(top.Mul(A.g)).Rem(A.u), z.a.Mul(w.b).Add(z.b.Mul(w.a)).Sub(top.Mul(A.h)).Rem(A.u)}
}

// splitFinite looks for a zero divisor as Cantor and Zassenhaus do. The quadratic
// character, or the trace in characteristic 2, of a random element lies in the
// prime field if the fibre splits, and half the time differs on the two places.
func (A fibre) splitFinite(t *task.Task) (residue, bool) {
	K := A.u.Ring()
	zero, one := K.Poly(), K.PolyFromInts(1)
	pow := func(z residue, e *big.Int) residue { return ring.Power(residue{one, zero}, z, e, A.mul) }
	size := new(big.Int).Exp(K.Field().Order(), big.NewInt(int64(A.u.Degree())), nil)
	if frobenius := pow(residue{zero, one}, size); !frobenius.b.IsOne() || !frobenius.a.IsZero() {
		return residue{}, false
	}
	random := task.Rand(0x6669627265)
	draw := func() ring.Poly {
		c := make([]ring.Elem, A.u.Degree())
		for i := range c {
			c[i] = K.Random(random)
		}
		return K.Poly(c...)
	}
	for {
		t.Check()
		z := residue{draw(), draw()}
		if K.HasChar(2) {
			power := z
			for range size.BitLen() - 2 {
				power = A.mul(power, power)
				z = residue{z.a.Add(power.a), z.b.Add(power.b)}
			}
		} else {
			z = pow(z, new(big.Int).Rsh(size, 1))
			z.a = z.a.Sub(one)
		}
		if !z.b.IsZero() && A.norm(z).IsZero() {
			return z, true
		}
	}
}

func (A fibre) norm(z residue) ring.Poly {
	return z.a.Mul(z.a.Sub(z.b.Mul(A.h))).Sub(z.b.Sqr().Mul(A.g)).Rem(A.u)
}

// splitRational is Trager's method: the characteristic polynomial of an element
// that generates the fibre factors as the fibre does.
func (A fibre) splitRational(t *task.Task) (residue, bool) {
	K := A.u.Ring()
	for k := int64(1); ; k++ {
		theta := residue{K.PolyFromInts(0, k), K.PolyFromInts(1)}
		powers := []residue{{K.PolyFromInts(1), K.Poly()}}
		var traces []ring.Elem
		for i := range 2 * A.u.Degree() {
			t.Check()
			z := A.mul(powers[i], theta)
			powers = append(powers, z)
			// Σ c(xᵢ) over the roots of u is the leading coefficient of c·u′ mod u.
			c := z.a.ScaleInt(2).Sub(z.b.Mul(A.h))
			traces = append(traces, c.Mul(A.u.Derivative()).Rem(A.u).Coeff(A.u.Degree()-1))
		}
		factors := K.FromPowerSums(traces).Factor(t)
		if slices.ContainsFunc(factors, func(f ring.Factor) bool { return f.Exp > 1 }) {
			continue
		}
		z := residue{K.Poly(), K.Poly()}
		for i, c := range factors[0].Poly.Coeffs() {
			z = residue{z.a.Add(powers[i].a.Scale(c)), z.b.Add(powers[i].b.Scale(c))}
		}
		return z, len(factors) > 1
	}
}
