package nt

import (
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// MultiplicativeOrder returns the least n ≥ 1 with aⁿ = 1 in a finite field. It
// has to factor q − 1; [Element.OrderFromMultiple] is the form that takes options.
func (a Element) MultiplicativeOrder() *big.Int {
	F := finiteField(a.field(), "MultiplicativeOrder")
	if a.IsZero() {
		panic(task.Faultf("0 has no multiplicative order"))
	}
	order, primes := newSettings(nil).unitGroup(F)
	return orderDividing(nil, a.v, order, primes)
}

// OrderFromMultiple returns the multiplicative order of an element of a finite field
// from a multiple of it, such as the n of a pairing. It factors only that multiple.
func (a Element) OrderFromMultiple(multiple Number, opts ...Option) (order *big.Int, err error) {
	defer task.Catch(&err)
	finiteField(a.field(), "OrderFromMultiple")
	s, M := newSettings(opts), mustPositive(multiple, "a multiple of the order")
	if !a.v.PowBig(M).IsOne() {
		return nil, fmt.Errorf("%v is not a multiple of the order of %v", M, a)
	}
	return orderDividing(s.task, a.v, M, s.factor(M).Primes), nil
}

// QuadraticCharacter returns 1 for a non-zero square of a finite field, −1 for a
// non-square, and 0 for 0. Over GF(p) it is Legendre's symbol.
func (a Element) QuadraticCharacter() int {
	return finiteField(a.field(), "QuadraticCharacter").Legendre(a.v.Limbs())
}

// MinimalPolynomial returns the minimal polynomial over GF(p) of an element of a
// finite field, as the product over its conjugates.
func (a Element) MinimalPolynomial() Poly {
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
		if all = append(all, x.Limbs()...); x.IsZero() {
			return nil, fmt.Errorf("division by zero: element %d is 0", i)
		}
	}
	F.VecInv(all, all)
	for i := range elements {
		inverses = append(inverses, element(r.FromLimbs(ff.At(F, all, i))))
	}
	return inverses, nil
}
