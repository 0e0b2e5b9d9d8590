package cubic

import (
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/matrix"
	"github.com/hasse-nt/hasse/nt/internal/mpoly"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// The singular points are the common zeros of F and its three derivatives; in
// characteristic 3, F does not follow from the others. In this degree their ideal
// holds every form if there is no such point, and a form free of Y if there are
// finitely many.
const eliminationDegree = 7

// eliminate returns a polynomial that vanishes at the x of every affine singular
// point, which is 0 if none is found, and whether the cubic is smooth. It brings
// Macaulay's matrix to echelon form. Its last columns are those of X^i, falling,
// so the last rows are free of Y.
func (C *Cubic) eliminate() (eliminant ring.Poly, smooth bool) {
	const width = eliminationDegree + 1
	const monomials = width * (width + 1) / 2
	K := C.F.Ring
	var rows [][]ring.Elem
	for _, f := range C.ideal() {
		for i := 0; i+f.Degree() <= eliminationDegree && !f.IsZero(); i++ {
			for j := 0; i+j+f.Degree() <= eliminationDegree; j++ {
				row := slices.Repeat([]ring.Elem{K.Zero()}, monomials)
				for _, term := range f.Terms {
					x, y := i+int(term.Exp[0]), j+int(term.Exp[1])
					row[monomials-1-x-y*width+y*(y-1)/2] = term.Coeff
				}
				rows = append(rows, row)
			}
		}
	}
	e := matrix.Of(K, len(rows), monomials, func(i, j int) ring.Elem { return rows[i][j] }).Echelon(nil)
	eliminant, form := K.Poly(), e.Matrix(len(e.Pivots))
	for i, pivot := range e.Pivots {
		if pivot >= monomials-width {
			row := form.Row(i)
			slices.Reverse(row)
			eliminant = eliminant.GCD(K.Poly(row...))
		}
	}
	return eliminant, len(e.Free) == 0
}

func (C *Cubic) ideal() []mpoly.Poly { return append([]mpoly.Poly{C.F}, C.partials[:]...) }

// IsSmooth reports whether C has no singular point, even over an extension.
func (C *Cubic) IsSmooth() bool {
	_, smooth := C.eliminate()
	return smooth
}

// SingularPoints returns the singular points that are rational over the field.
func (C *Cubic) SingularPoints() []Vector {
	K := C.F.Ring
	repeatedLine := task.Faultf("the cubic contains a line twice, and every point of that is singular")
	eliminant, _ := C.eliminate()
	distant, ok := zerosAtInfinity(C.ideal()...)
	if eliminant.IsZero() || !ok {
		panic(repeatedLine)
	}
	var points []Vector
	for _, x := range eliminant.Roots(nil) {
		found, ok := commonZeros(C.ideal(), Vector{x, K.Zero(), K.One()}, axis(K, 1))
		if !ok {
			panic(repeatedLine)
		}
		points = append(points, found...)
	}
	return slices.Concat(points, distant)
}

// Tangents returns the multiplicity of a singular point, and whether a double
// point has two distinct tangents over the algebraic closure.
func (C *Cubic) Tangents(P Vector) (multiplicity int, distinct bool) {
	// The tangent cone is Q ↦ ∇F(Q)·P, taken on a line that misses P.
	i := slices.IndexFunc(P[:], func(a ring.Elem) bool { return !a.IsZero() })
	u, v := axis(C.F.Ring, (i+1)%3), axis(C.F.Ring, (i+2)%3)
	a, c := C.gradient(u).dot(P), C.gradient(v).dot(P)
	b := C.gradient(u.add(v)).dot(P).Sub(a).Sub(c)
	if (Vector{a, b, c}).IsZero() {
		return 3, false
	}
	return 2, !b.Sqr().Equal(a.Mul(c).MulInt(4))
}
