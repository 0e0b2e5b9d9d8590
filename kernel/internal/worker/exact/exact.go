// Package exact holds the conversions that formulas need and nt has no name for.
//
// An exported notebook gets a copy of those that it uses, so it
// imports only nt and the standard library. Each fails as nt's arithmetic does.
package exact

import (
	"fmt"
	"math"
	"math/big"

	"github.com/hasse-nt/hasse/nt"
)

// Signed returns an integer that must fit a signed type of so many bits.
func Signed(x nt.Number, bits int) int64 {
	n := nt.Must(nt.Int(x))
	if !n.IsInt64() || n.Int64()<<(64-bits)>>(64-bits) != n.Int64() {
		return nt.Must(int64(0), fmt.Errorf("%s does not fit an int%d", brief(n), bits))
	}
	return n.Int64()
}

// Unsigned returns an integer that must fit an unsigned type of so many bits.
func Unsigned(x nt.Number, bits int) uint64 {
	n := nt.Must(nt.Int(x))
	if n.Sign() < 0 || n.BitLen() > bits {
		return nt.Must(uint64(0), fmt.Errorf("%s does not fit a uint%d", brief(n), bits))
	}
	return n.Uint64()
}

func brief(n *big.Int) string {
	if n.BitLen() > 128 {
		return fmt.Sprintf("a number of %d bits", n.BitLen())
	}
	return n.String()
}

// Float returns the float of 32 or 64 bits that is nearest to a rational or real number.
func Float(x nt.Number, bits int) float64 {
	a := nt.Exact(x)
	if R := a.Ring(); !R.Equal(nt.ZZ) && !R.Equal(nt.QQ) {
		nt.Must(nt.RealNumber(a)) // This refuses a residue, whose Float64 is that of a lift.
	}
	f := a.Float64()
	if math.IsInf(f, 0) || bits == 32 && math.Abs(f) > math.MaxFloat32 {
		return nt.Must(0.0, fmt.Errorf("the number is too large for a float%d: use a RealField", bits))
	}
	return f
}

// Fraction returns an integer or a fraction as a new *big.Rat.
func Fraction(x nt.Number) *big.Rat {
	a := nt.Exact(x)
	return new(big.Rat).SetFrac(a.Numerator(), a.Denominator())
}

// Inexact prepares an element to meet a float: one of Z or Q becomes a real number with a float's digits.
func Inexact(a nt.Element) nt.Element {
	if R := a.Ring(); R.Equal(nt.ZZ) || R.Equal(nt.QQ) {
		return nt.Must(nt.Must(nt.RealField(15)).Elem(a))
	}
	return a
}

// Polynomial returns a number as a constant, and a rational function as the polynomial that it must be.
func Polynomial(x nt.Number) nt.Poly {
	f, ok := x.(nt.RatFunc)
	if !ok {
		a := nt.Exact(x)
		return nt.Must(nt.Polynomial(a.Ring(), a))
	}
	if degree := f.Denominator().Degree(); degree > 0 {
		return nt.Must(nt.Poly{}, fmt.Errorf("the quotient is not a polynomial: its denominator has degree %d. Quo drops the remainder", degree))
	}
	return f.Numerator()
}

// AtMat returns f(M).
func AtMat(f nt.Poly, M nt.Mat) nt.Mat { return horner(f, M) }

// AtSeries returns f(s).
func AtSeries(f nt.Poly, s nt.Series) nt.Series { return horner(f, s) }

// AtMultiPoly returns f(g).
func AtMultiPoly(f nt.Poly, g nt.MultiPoly) nt.MultiPoly { return horner(f, g) }

// AtFunction returns f(g).
func AtFunction(f nt.Poly, g nt.Function) nt.Function { return horner(f, g) }

func horner[T interface {
	Add(nt.Number) T
	Mul(nt.Number) T
}](f nt.Poly, x T) T {
	degree := max(f.Degree(), 1)
	y := x.Mul(f.Coeff(degree))
	for i := degree - 1; i > 0; i-- {
		y = y.Add(f.Coeff(i)).Mul(x)
	}
	return y.Add(f.Coeff(0))
}

// PlusMultiplication returns phi + [n] for an endomorphism phi.
func PlusMultiplication(phi nt.Isogeny, n nt.Number) nt.Isogeny {
	return phi.Add(phi.Domain().Multiplication(n))
}

// And returns x & y for two integers.
func And(x, y nt.Number) nt.Element { return bitwise((*big.Int).And, x, y) }

// Or returns x | y for two integers.
func Or(x, y nt.Number) nt.Element { return bitwise((*big.Int).Or, x, y) }

// AndNot returns x &^ y for two integers.
func AndNot(x, y nt.Number) nt.Element { return bitwise((*big.Int).AndNot, x, y) }

func bitwise(op func(z, x, y *big.Int) *big.Int, x, y nt.Number) nt.Element {
	z := nt.Must(nt.Int(x))
	return nt.Exact(op(z, z, nt.Must(nt.Int(y))))
}

// Least returns the least of some numbers.
func Least(first nt.Number, others ...nt.Number) nt.Element {
	least := nt.Exact(first)
	for _, x := range others {
		if least.Cmp(x) > 0 {
			least = nt.Exact(x)
		}
	}
	return least
}

// Greatest returns the greatest of some numbers.
func Greatest(first nt.Number, others ...nt.Number) nt.Element {
	greatest := nt.Exact(first)
	for _, x := range others {
		if greatest.Cmp(x) < 0 {
			greatest = nt.Exact(x)
		}
	}
	return greatest
}
