// Package cubic is plane cubic curves over Q or a finite field of any
// characteristic: their singular points, the chord and tangent law, and the
// change to Weierstrass form.
package cubic

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ecz"
	"github.com/hasse-nt/hasse/nt/internal/mpoly"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Variables returns the names of the homogeneous coordinates over K. They are
// in lower case if a generator of K has one of the capitals.
func Variables(K *ring.Ring) []string {
	if names := []string{"X", "Y", "Z"}; !slices.ContainsFunc(names, K.HasGenNamed) {
		return names
	}
	return []string{"x", "y", "z"}
}

// A Vector is a point of the projective plane, or a line. Points that this
// package returns are normalised.
type Vector [3]ring.Elem

func axis(K *ring.Ring, i int) Vector {
	v := Vector{K.Zero(), K.Zero(), K.Zero()}
	v[i] = K.One()
	return v
}

// IsZero reports whether v is no point at all.
func (v Vector) IsZero() bool { return v[0].IsZero() && v[1].IsZero() && v[2].IsZero() }

// Normalised returns the multiple of v ≠ 0 whose last nonzero coordinate is 1.
func (v Vector) Normalised() Vector {
	i := 2
	for v[i].IsZero() {
		i--
	}
	return v.scale(v[i].Inv())
}

// Equal reports whether two nonzero vectors are the same point.
func (v Vector) Equal(w Vector) bool { return v.cross(w).IsZero() }

func (v Vector) scale(c ring.Elem) Vector { return Vector{v[0].Mul(c), v[1].Mul(c), v[2].Mul(c)} }

func (v Vector) add(w Vector) Vector { return Vector{v[0].Add(w[0]), v[1].Add(w[1]), v[2].Add(w[2])} }

func (v Vector) dot(w Vector) ring.Elem {
	return v[0].Mul(w[0]).Add(v[1].Mul(w[1])).Add(v[2].Mul(w[2]))
}

// cross returns the line through two points, or the point on two lines.
func (v Vector) cross(w Vector) Vector {
	minor := func(i, j int) ring.Elem { return v[i].Mul(w[j]).Sub(v[j].Mul(w[i])) }
	return Vector{minor(1, 2), minor(2, 0), minor(0, 1)}
}

// another returns a point of the line v other than P, or a line through the
// point v other than P.
func (v Vector) another(P Vector) Vector {
	for i := 2; ; i-- {
		if w := v.cross(axis(v[0].Ring(), i)); !w.cross(P).IsZero() {
			return w.Normalised()
		}
	}
}

// Form returns the linear form with the coefficients v.
func (v Vector) Form() mpoly.Poly {
	terms := make([]mpoly.Term, 3)
	for i := range terms {
		terms[i].Exp[i], terms[i].Coeff = 1, v[i]
	}
	return mpoly.New(v[0].Ring(), Variables(v[0].Ring()), terms)
}

// String writes (X : Y : Z).
func (v Vector) String() string { return fmt.Sprintf("(%v : %v : %v)", v[0], v[1], v[2]) }

// A Cubic is F(X, Y, Z) = 0.
type Cubic struct {
	F        mpoly.Poly
	partials [3]mpoly.Poly
}

// New returns the curve of a homogeneous F of degree 3 in the Variables.
func New(F mpoly.Poly) *Cubic {
	C := &Cubic{F: F}
	for i, name := range Variables(F.Ring) {
		C.partials[i] = F.Derivative(name)
	}
	return C
}

// Contains reports whether P lies on C.
func (C *Cubic) Contains(P Vector) bool { return C.F.Eval(P[:]...).IsZero() }

func (C *Cubic) gradient(P Vector) Vector {
	return Vector{C.partials[0].Eval(P[:]...), C.partials[1].Eval(P[:]...), C.partials[2].Eval(P[:]...)}
}

// Tangent returns the tangent line at a point of C.
func (C *Cubic) Tangent(P Vector) Vector {
	line := C.gradient(P)
	if line.IsZero() {
		panic(task.Faultf("%v is a singular point: the cubic has no single tangent there", P))
	}
	return line
}

// Chord returns the line through two points of C, or the tangent if they are equal.
func (C *Cubic) Chord(P, Q Vector) Vector {
	if P.Equal(Q) {
		return C.Tangent(P).primitive()
	}
	return P.cross(Q).primitive()
}

// Third returns the third point on the chord of two smooth points, from
//
//	F(sP + tQ) = s³F(P) + s²t·∇F(P)·Q + st²·∇F(Q)·P + t³F(Q).
func (C *Cubic) Third(P, Q Vector) Vector {
	tangent := C.Tangent(P)
	s, t := C.Tangent(Q).dot(P), tangent.dot(Q)
	if P.Equal(Q) {
		Q = tangent.another(P)
		s, t = C.F.Eval(Q[:]...), C.gradient(Q).dot(P)
	}
	R := P.scale(s).add(Q.scale(t.Neg()))
	if R.IsZero() {
		panic(task.Faultf("the line %v = 0 is part of the cubic, so it has no third point", P.cross(Q).primitive().Form()))
	}
	return R.Normalised()
}

// Add returns P + Q in the group whose zero is O.
func (C *Cubic) Add(O, P, Q Vector) Vector { return C.Third(O, C.Third(P, Q)) }

// Neg returns −P in the group whose zero is O.
func (C *Cubic) Neg(O, P Vector) Vector { return C.Third(P, C.Third(O, O)) }

// Mul returns nP in the group whose zero is O. Over Q it refuses a result past
// ecz.MaxCoordinateBits once the growth of the multiples shows it.
func (C *Cubic) Mul(O Vector, n *big.Int, P Vector) Vector {
	if n.Sign() < 0 {
		n, P = new(big.Int).Neg(n), C.Neg(O, P)
	}
	small := 64 + rationalBits(O[:]...)
	for _, term := range C.F.Terms {
		small += rationalBits(term.Coeff)
	}
	Q := O
	for i := n.BitLen() - 1; i >= 0; i-- {
		task.Poll()
		if Q = C.Add(O, Q, Q); n.Bit(i) == 1 {
			Q = C.Add(O, Q, P)
		}
		if bits := rationalBits(Q[:]...); bits > 64*small && math.Ldexp(float64(bits), 2*i) > ecz.MaxCoordinateBits {
			panic(task.Faultf("the multiple is too large: its coordinates would pass the limit of %d bits", ecz.MaxCoordinateBits))
		}
	}
	return Q
}

func rationalBits(values ...ring.Elem) int {
	bits := 0
	for _, a := range values {
		if a.Ring().IsRational() {
			num, den := a.Fraction()
			bits = max(bits, num.BitLen(), den.BitLen())
		}
	}
	return bits
}

// along returns f(P + TQ) as a polynomial in T.
func along(f mpoly.Poly, P, Q Vector) ring.Poly {
	sum := f.Ring.Poly()
	for _, term := range f.Terms {
		product := term.Coeff.Constant()
		for i := range P {
			product = product.Mul(f.Ring.Poly(P[i], Q[i]).Pow(int(term.Exp[i])))
		}
		sum = sum.Add(product)
	}
	return sum
}

// commonZeros returns the rational points P + TQ at which all the forms vanish,
// or false if they vanish on the whole line.
func commonZeros(forms []mpoly.Poly, P, Q Vector) ([]Vector, bool) {
	g := forms[0].Ring.Poly()
	for _, f := range forms {
		g = g.GCD(along(f, P, Q))
	}
	if g.IsZero() {
		return nil, false
	}
	var points []Vector
	for _, root := range g.Roots(nil) {
		points = append(points, P.add(Q.scale(root)))
	}
	return points, true
}

// zerosAtInfinity is commonZeros for the whole line Z = 0.
func zerosAtInfinity(forms ...mpoly.Poly) ([]Vector, bool) {
	corner := axis(forms[0].Ring, 0)
	points, ok := commonZeros(forms, axis(forms[0].Ring, 1), corner)
	if !slices.ContainsFunc(forms, func(f mpoly.Poly) bool { return !f.Eval(corner[:]...).IsZero() }) {
		points = append(points, corner)
	}
	return points, ok
}

// AtInfinity returns the rational points with Z = 0.
func (C *Cubic) AtInfinity() []Vector {
	points, ok := zerosAtInfinity(C.F)
	if !ok {
		panic(task.Faultf("the whole line at infinity is part of the cubic"))
	}
	return points
}

// Points returns all points over a finite field, those at infinity last.
func (C *Cubic) Points() []Vector {
	K := C.F.Ring
	elements := make([]ring.Elem, K.Field().Order().Int64())
	for i := range elements {
		elements[i] = K.Index(big.NewInt(int64(i)))
	}
	var points []Vector
	onLine := func(P, Q Vector) {
		task.Poll()
		found, ok := commonZeros([]mpoly.Poly{C.F}, P, Q)
		if points = append(points, found...); !ok {
			for _, a := range elements {
				points = append(points, P.add(Q.scale(a)))
			}
		}
	}
	for _, x := range elements {
		onLine(Vector{x, K.Zero(), K.One()}, axis(K, 1))
	}
	if onLine(axis(K, 1), axis(K, 0)); C.Contains(axis(K, 0)) {
		points = append(points, axis(K, 0))
	}
	return points
}
