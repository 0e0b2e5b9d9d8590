package nt

import (
	"fmt"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/ring/quotient"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// QuadraticCharacter returns 1 for a non-zero square of a finite field, −1 for a
// non-square, and 0 for 0. Over GF(p) it is Legendre's symbol.
func (a Element) QuadraticCharacter() int {
	return finiteField(a.field(), "QuadraticCharacter").Legendre(a.v.Limbs())
}

// MinimalPolynomial returns the minimal polynomial over [Ring.BaseRing]. In a finite field
// it is the product over the conjugates. In a [QuotientRing] over Z or an exact field it comes
// from linear algebra, and need not be irreducible.
func (a Element) MinimalPolynomial() Poly {
	if f, ok := quotient.MinimalPolynomial(a.inner()); ok {
		return Poly{p: f}
	}
	F, r := finiteField(a.field(), "MinimalPolynomial"), a.field()
	var conjugates ff.Vec
	for b := a.v; conjugates == nil || !b.Equal(a.v); b = b.Frobenius(1) {
		task.Poll()
		conjugates = append(conjugates, b.Limbs()...)
	}
	return Poly{p: task.Must(r.PolyFromFinite(ffpoly.FromRoots(F, conjugates)).Convert(r.Base()))}
}

// BatchInverse inverts non-zero elements of one finite field by Montgomery's
// trick: one inversion and 3(n − 1) multiplications.
func BatchInverse(elements []Element) (inverses []Element, err error) {
	if len(elements) == 0 {
		return nil, nil
	}
	defer task.Catch(&err)
	r := elements[0].field()
	F := finiteField(r, "BatchInverse")
	var all ff.Vec
	for i, a := range elements {
		x := task.Must(toElem(r, a))
		all = append(all, x.Limbs()...)
		if x.IsZero() {
			return nil, fmt.Errorf("division by zero: element %d is 0", i)
		}
	}
	F.VecInv(all, all)
	for i := range elements {
		inverses = append(inverses, element(r.FromLimbs(ff.At(F, all, i))))
	}
	return inverses, nil
}
