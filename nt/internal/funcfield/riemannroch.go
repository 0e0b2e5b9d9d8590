package funcfield

import (
	"github.com/hasse-nt/hasse/nt/internal/matrix"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// MaxDimension bounds the Riemann–Roch spaces whose basis is listed.
const MaxDimension = 500

// Basis returns a basis of L(D) = {f : div f + D ≥ 0}, in echelon form by rising
// order of the pole at infinity. It holds 1 if D is effective.
//
// With D = (S) + (n − 1)(O) + div g, the space is 1/g times that of the first
// two terms: the monomials that (O) allows, and the slope of the chord to −S.
func (D Divisor) Basis() []Function {
	E, K, n := D.E, D.E.Ring, D.Degree()
	if n < 0 || n == 0 && !D.Sum().IsZero() {
		return nil
	}
	if n > MaxDimension {
		panic(task.Faultf("L(D) has dimension %d: the limit is %d", n, MaxDimension))
	}
	S, g := D.Reduce()
	zero, one := K.Poly(), K.PolyFromInts(1)
	basis := []Function{Constant(E, K.One())}
	if !S.IsZero() && n >= 2 {
		basis = append(basis, join(E, E.Neg(S).Y.Neg().Constant(), one, PlaceOf(S).U))
	}
	for pole := 2; len(basis) < n; pole++ {
		if pole%2 == 0 {
			basis = append(basis, FromPolys(E, one.Shift(pole/2), zero))
		} else {
			basis = append(basis, FromPolys(E, zero, one.Shift((pole-3)/2)))
		}
	}
	inverse := g.Inv()
	for i, f := range basis {
		basis[i] = f.Mul(inverse).monic()
	}
	reduceRows(basis)
	return basis
}

// reduceRows clears the leading term at infinity of each function from the
// expansions of the later ones. The functions are monic, with rising poles.
func reduceRows(basis []Function) {
	E := basis[0].E
	den := E.Ring.PolyFromInts(1)
	for _, f := range basis {
		_, _, d := f.Split()
		den = den.Mul(d.Div(d.GCD(den)))
	}
	// Function i is (a[i] + b[i]·y)/den, and terms[i] has the first terms of a/den and b/den in 1/x.
	K, n := E.Ring, len(basis)
	a, b, terms := make([]ring.Poly, n), make([]ring.Poly, n), make([][2]ring.Poly, n)
	for i, f := range basis {
		task.Poll()
		u, v, d := f.Split()
		a[i], b[i] = u.Mul(den.Div(d)), v.Mul(den.Div(d))
		terms[i] = [2]ring.Poly{u.Shift(den.Degree()).Div(d), v.Shift(den.Degree()).Div(d)}
	}
	// The coefficients of the leading terms form a triangle, whose inverse clears them.
	weights := matrix.Of(K, n, n, func(i, j int) ring.Elem {
		half := poleOrder(a[j], b[j]) % 2
		return terms[i][half].Coeff(terms[j][half].Degree())
	}).Inverse(nil)
	for i := range basis {
		task.Poll()
		row := weights.Row(i)[:i+1]
		basis[i] = join(E, K.Combination(row, a[:i+1]), K.Combination(row, b[:i+1]), den)
	}
}
