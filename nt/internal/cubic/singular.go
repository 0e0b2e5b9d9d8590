package cubic

import (
	"slices"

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
// Macaulay's matrix to echelon form; a row is a polynomial in which X^i·Y^j is
// the term of degree i + j·width, so the last pivots are free of Y.
func (C *Cubic) eliminate() (eliminant ring.Poly, smooth bool) {
	const width = eliminationDegree + 1
	K := C.F.Ring
	pivots := map[int]ring.Poly{}
	for _, f := range C.ideal() {
		packed := K.Poly()
		for _, term := range f.Terms {
			packed = packed.Add(term.Coeff.Constant().Shift(int(term.Exp[0] + term.Exp[1]*width)))
		}
		for i := 0; i+f.Degree() <= eliminationDegree && !f.IsZero(); i++ {
			for j := 0; i+j+f.Degree() <= eliminationDegree; j++ {
				for row := packed.Shift(i + j*width); !row.IsZero(); {
					task.Poll()
					if _, ok := pivots[row.Degree()]; !ok {
						pivots[row.Degree()] = row.Monic()
					}
					row = row.Sub(pivots[row.Degree()].Scale(row.Lead()))
				}
			}
		}
	}
	eliminant = K.Poly()
	for degree := range width {
		if row, ok := pivots[degree]; ok {
			eliminant = eliminant.GCD(row)
		}
	}
	return eliminant, len(pivots) == width*(width+1)/2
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
