package quotient

// Inverses and norms come from Euclid's algorithm where that works. It needs exact
// coefficients, and may meet a divisor of zero in R though the element is a unit. Then
// they come from the matrix of the product by the element.

import (
	"errors"

	"github.com/hasse-nt/hasse/nt/internal/matrix"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// columns returns the matrix whose columns are first, first·step, first·step², …
func (k *kind) columns(first, step ring.Poly, count int) matrix.Matrix {
	matrix.CheckSize(k.Degree(), count, 0)
	list := []ring.Poly{first}
	for len(list) < count {
		task.Poll()
		list = append(list, k.modulus.Mul(list[len(list)-1], step))
	}
	return matrix.Of(k.coefficients(), k.Degree(), count, func(i, j int) ring.Elem { return list[j].Coeff(i) })
}

// productBy returns the matrix of the product by x, on the powers of the generator.
func (k *kind) productBy(x ring.Value) matrix.Matrix {
	return k.columns(k.unbox(x), k.unbox(k.Gen()), k.Degree())
}

func (k *kind) Inv(x ring.Value) ring.Value {
	var (
		inverse ring.Poly
		unit    bool
	)
	failure := task.Faultf("%w, as far as the digits tell", ring.ErrDivisionByZero)
	if k.below.IsExact() {
		err := task.Try(func() { inverse, unit = k.modulus.Inv(k.unbox(x)) })
		switch {
		case err == nil && unit:
			return box(inverse)
		case err == nil:
			panic(ring.NotInvertible{PolyFactor: inverse, Variable: k.gen, What: ring.Abridge(k.Terms(x).String())}.Fault())
		}
		failure = task.Faultf("%w", err)
		if !errors.As(err, new(ring.NotInvertible)) {
			panic(failure)
		}
	}
	one := k.coefficients().PolyFromInts(1)
	solution, ok := k.productBy(x).Solve(nil, k.columns(one, one, 1))
	if !ok {
		panic(failure)
	}
	return box(k.coefficients().Poly(solution.Transpose().Row(0)...))
}

func (k *kind) Norm(x ring.Value) ring.Value {
	if k.below.IsExact() {
		return k.h.OverField().Resultant(k.unbox(x)).Value()
	}
	return k.productBy(x).Det(nil).Value()
}

// Resultant is the determinant of Sylvester's matrix.
func (k *kind) Resultant(a, b ring.Poly) ring.Elem {
	m, n := a.Degree(), b.Degree()
	return matrix.Of(a.Ring(), m+n, m+n, func(i, j int) ring.Elem {
		if i < n {
			return a.Coeff(m + i - j)
		}
		return b.Coeff(i - j)
	}).Det(nil)
}

// MinimalPolynomial returns the monic polynomial of least degree that vanishes at a, if a is in
// a quotient ring. It refuses unless that is over an exact domain. For a modulus of degree n it takes O(n³) operations.
func MinimalPolynomial(a ring.Elem) (ring.Poly, bool) {
	k, ok := kindOf(a.Ring().Kind())
	switch {
	case !ok:
		return ring.Poly{}, false
	case !k.below.IsExact():
		panic(task.Faultf("a minimal polynomial needs exact coefficients, not those of %s", k.below.Abridged()))
	case !k.coefficients().IsField():
		panic(task.Faultf("%s has divisors of zero, so a monic polynomial of least degree that vanishes at the element need not be unique: "+
			"MinimalPolynomial needs a quotient over Z or a field", k.below.Abridged()))
	}
	K := k.coefficients()
	powers := k.columns(K.PolyFromInts(1), k.unbox(a.Value()), k.Degree()+1).Echelon(nil)
	// The first power that depends on those before it has the column 0 of Rest.
	relation := K.Poly(powers.Rest.Transpose().Row(0)...)
	return k.below.NarrowPoly(K.PolyFromInts(1).Shift(powers.Free[0]).Sub(relation)), true
}
