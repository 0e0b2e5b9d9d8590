package cubic

// Let T be the third point on the tangent U = 0 at the base point O. The
// coordinates x and y must have poles of orders 2 and 3 at O, and no others.
//
// If O is a flex, T = O. For a line W through O and a line V that misses it,
// x = W/U and y = V/U will do, and the change is linear. Otherwise let W be the
// tangent at T and V a line through O: then x = W/U and y = VW/U², as Nagell
// found. In either case the cubic, in the coordinates U, V and W, is already
//
//	cy² + fxy + hy + ex³ + gx² + ix + j = 0,
//
// and only x and y remain to be scaled. No step depends on the characteristic.

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/mpoly"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Model is an isomorphism from a smooth cubic to a Weierstrass curve.
type Model struct {
	Curve *ec.Curve
	// To and From give each direction by three forms in X, Y and Z. All three
	// vanish at one or two points if the base point is no flex.
	To, From [3]mpoly.Poly
	Base     Vector
	third    Vector   // T, which has x = 0
	beyond   Vector   // the third point on the tangent at T, which is (0, 0)
	image    ec.Point // of T
}

// Weierstrass returns the model that takes O to the point at infinity.
func (C *Cubic) Weierstrass(O Vector) *Model {
	if !C.IsSmooth() {
		panic(task.Faultf("the cubic is singular, so it is not an elliptic curve"))
	}
	K, T := C.F.Ring, C.Third(O, O)
	flex := T.Equal(O)
	u := C.Tangent(O).primitive()
	v, w := O.another(u).primitive(), C.Tangent(T).primitive()
	if flex {
		v, w = axis(K, 1), v
		for i := 0; v.dot(O).IsZero(); i += 2 {
			v = axis(K, i)
		}
	}
	// The point with coordinates (U, V, W) is U·columns[0] + V·columns[1] + W·columns[2].
	scale := u.dot(v.cross(w)).Inv()
	columns := [3]Vector{v.cross(w).scale(scale), w.cross(u).scale(scale), u.cross(v).scale(scale)}
	inPlane := func(U, V, W mpoly.Poly) (forms [3]mpoly.Poly) {
		for i := range forms {
			forms[i] = mpoly.Sum(U.Scale(columns[0][i]), V.Scale(columns[1][i]), W.Scale(columns[2][i]))
		}
		return forms
	}
	X, Y, Z := axis(K, 0).Form(), axis(K, 1).Form(), axis(K, 2).Form()
	G := substitute(C.F, inPlane(X, Y, Z))
	// at returns the coefficient of x^i·y^j.
	at := func(i, j int32) ring.Elem {
		if !flex {
			i += j - 1 // the equation was divided by x
		}
		return G.Coeff(mpoly.Exponents{3 - i - j, j, i})
	}
	c := at(0, 2)
	alpha := c.Div(at(3, 0)).Neg() // dividing x and y by this gives y² and x³ equal coefficients
	lead := c.Mul(alpha)
	E := task.Must(ec.New(at(1, 1).Div(c), at(2, 0).Div(c).Neg(), at(0, 1).Div(lead),
		at(1, 0).Div(lead).Neg(), at(0, 0).Div(lead.Mul(alpha)).Neg()))
	unit := integralScale(E)
	alpha, beta := alpha.Mul(unit.Sqr()), alpha.Mul(unit.Pow(3))
	m := &Model{Curve: ec.Scaling(unit).Curve(E), Base: O, third: T, beyond: C.Third(T, T)}
	U, V, W := u.Form(), v.Form().Scale(beta.Inv()), w.Form()
	if flex {
		m.To, m.From = [3]mpoly.Poly{W.Scale(alpha.Inv()), V, U}, inPlane(Z, Y.Scale(beta), X.Scale(alpha))
	} else {
		m.image = ec.Point{X: K.Zero(), Y: m.Curve.A3.Neg()}
		m.To = [3]mpoly.Poly{W.Mul(U).Scale(alpha.Inv()), W.Mul(V), U.Mul(U)}
		m.From = inPlane(X.Mul(Z).Scale(alpha), Y.Mul(Z).Scale(beta), X.Mul(X).Scale(alpha.Sqr()))
	}
	m.To, m.From = primitiveForms(m.To), primitiveForms(m.From)
	return m
}

func substitute(f mpoly.Poly, forms [3]mpoly.Poly) mpoly.Poly {
	var terms []mpoly.Poly
	for _, term := range f.Terms {
		product := mpoly.Constant(term.Coeff).In(Variables(f.Ring))
		for i, form := range forms {
			product = product.Mul(form.Pow(big.NewInt(int64(term.Exp[i]))))
		}
		terms = append(terms, product)
	}
	return mpoly.Sum(terms...)
}

func apply(forms [3]mpoly.Poly, P Vector) Vector {
	return Vector{forms[0].Eval(P[:]...), forms[1].Eval(P[:]...), forms[2].Eval(P[:]...)}
}

// Eval returns the image of any point of the cubic.
func (m *Model) Eval(P Vector) ec.Point {
	switch {
	case P.Equal(m.Base):
		return ec.Point{}
	case P.Equal(m.third):
		return m.image
	}
	Q := apply(m.To, P).Normalised()
	return ec.Point{X: Q[0], Y: Q[1]}
}

// Preimage returns the point of the cubic that maps to P.
func (m *Model) Preimage(P ec.Point) Vector {
	if P.IsZero() {
		return m.Base
	}
	if Q := apply(m.From, Vector{P.X, P.Y, m.Curve.Ring.One()}); !Q.IsZero() {
		return Q.Normalised()
	}
	return m.beyond
}
