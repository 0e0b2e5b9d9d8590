package nt

import (
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// An Element is an element of a [Ring]. Make one with [Ring.Elem].
type Element struct {
	_ incomparable
	v ring.Elem
}

func element(v ring.Elem) Element { return Element{v: v} }

// field returns a's ring, and panics if a is the zero Element.
func (a Element) field() *ring.Ring { return a.inner().Ring() }

func (a Element) inner() ring.Elem {
	if a.v.Ring() == nil {
		panic(task.Faultf("the element was never set: make one with Elem or Zero of a ring"))
	}
	return a.v
}

// with returns a and b in the ring where they combine.
func (a Element) with(b Number) (x, y ring.Elem) {
	if e, ok := b.(Element); ok && e.v.Ring() == a.field() {
		return a.v, e.v
	}
	r, y := operand(a.field(), b)
	if r.Padic() != nil {
		r = holding(r, a.v.Constant())
	}
	return task.Must(r.Convert(a.v)), task.Must(r.Convert(y))
}

// Ring returns the ring that a belongs to.
func (a Element) Ring() Ring { return Ring{r: a.field()} }

// Add returns a + b.
func (a Element) Add(b Number) Element { return element(ring.Elem.Add(a.with(b))) }

// Sub returns a − b.
func (a Element) Sub(b Number) Element { return element(ring.Elem.Sub(a.with(b))) }

// Mul returns ab.
func (a Element) Mul(b Number) Element { return element(ring.Elem.Mul(a.with(b))) }

// Div returns a/b. A quotient of integers is in Q, and one of p-adic integers is
// in Q_p unless b is a unit.
func (a Element) Div(b Number) Element { return element(ring.Elem.Div(a.with(b))) }

// Quo returns the quotient of the integer a by b, rounded so that [Element.Mod] is
// not negative. It is PARI's a \ b.
func (a Element) Quo(b Number) Element { return a.euclidean(b, (*big.Int).Div) }

// Mod returns the remainder of the integer a by b, from 0 to |b| − 1.
func (a Element) Mod(b Number) Element { return a.euclidean(b, (*big.Int).Mod) }

func (a Element) euclidean(b Number, op func(z, x, y *big.Int) *big.Int) Element {
	x, y := mustInt(a), mustInt(b)
	if y.Sign() == 0 {
		panic(task.Faultf("division by zero"))
	}
	return element(ring.ZZ.BigInt(op(x, x, y)))
}

// Neg returns −a.
func (a Element) Neg() Element { return element(a.inner().Neg()) }

// Inv returns 1/a.
func (a Element) Inv() Element { return element(a.inner().Inv()) }

// Pow returns aᵉ for an integer e of either sign, by squaring and multiplying.
func (a Element) Pow(e Number) Element { return element(a.inner().PowBig(mustInt(e))) }

// Equal reports whether a = b; for p-adic numbers, whether their known digits agree.
func (a Element) Equal(b Number) bool { return ring.Elem.Equal(a.with(b)) }

// Cmp returns −1, 0 or 1 as a is less than, equal to or greater than b: by size
// in Z and Q, and in the order of [Ring.Elements] in a finite field.
func (a Element) Cmp(b Number) int { return ring.Elem.Cmp(a.with(b)) }

// IsZero reports whether a is 0; for a p-adic number, whether its known digits are.
func (a Element) IsZero() bool { return a.inner().IsZero() }

// IsSquare reports whether a is a square in its ring.
func (a Element) IsSquare() bool { return a.inner().IsSquare() }

// Sqrt returns a square root in a's ring: the non-negative one in Q, the first in
// the order of [Ring.Elements] in a finite field, and its Hensel lift in a p-adic
// ring, where p = 2 costs a digit.
func (a Element) Sqrt() (root Element, err error) {
	defer task.Catch(&err)
	v, ok := a.inner().Sqrt()
	if !ok {
		return root, fmt.Errorf("%v is not a square in %v", a, a.field())
	}
	return element(v), nil
}

// Frobenius returns aᵖ in characteristic p, and in Z_q the image under the
// automorphism that lifts that map.
func (a Element) Frobenius() Element { return element(a.inner().Frobenius(1)) }

// Norm returns the product of a's conjugates, in [Ring.BaseRing].
func (a Element) Norm() Element { return element(a.inner().Norm()) }

// Trace returns the sum of a's conjugates, in [Ring.BaseRing].
func (a Element) Trace() Element { return element(a.inner().Trace()) }

// Rat returns a rational that stands for a: itself in Z and Q, the least
// residue in GF(p), and the sum of the known digits in Q_p. It panics if a lies
// outside those, in an extension.
func (a Element) Rat() *big.Rat {
	r := a.field()
	if r.IsRational() {
		return new(big.Rat).Set(a.v.Rat())
	}
	b, err := r.Base().Convert(a.v)
	switch {
	case err != nil:
		panic(task.Faultf("%v is not in %v: Poly gives its coordinates", a, r.Base()))
	case r.IsFinite():
		return new(big.Rat).SetInt(b.Ring().Field().Big(b.Limbs()))
	}
	return a.Poly().p.Coeff(0).Rat()
}

// Lift returns [Element.Rat] as an integer, and panics if it is none.
func (a Element) Lift() *big.Int { return task.Must(toInt(a.Rat())) }

// Numerator returns that of a rational number, in lowest terms.
func (a Element) Numerator() *big.Int { return task.Must(toRat(a)).Num() }

// Denominator returns that of a rational number, in lowest terms and positive.
func (a Element) Denominator() *big.Int { return task.Must(toRat(a)).Denom() }

// Float64 returns the nearest float64 to [Element.Rat].
func (a Element) Float64() float64 {
	f, _ := a.Rat().Float64()
	return f
}

// Poly returns a as a polynomial in the generator: over GF(p) for a finite
// field, and otherwise over Q.
func (a Element) Poly() Poly {
	r := a.field()
	var f ring.Poly
	switch {
	case r.IsFinite():
		f = r.Base().Poly(mapSlice(r.Field().Coords(a.v.Limbs()), r.Base().BigInt)...)
	case r.IsRational():
		f = a.v.Constant().OverField()
	case a.IsZero():
		f = ring.QQ.Poly()
	default:
		x := a.v.Padic()
		scale := ring.QQ.BigInt(integer.Pow(r.Padic().P, max(x.Valuation(), -x.Valuation())))
		if x.Valuation() < 0 {
			scale = scale.Inv()
		}
		f = ring.QQ.PolyFromZ(x.Unit()).Scale(scale)
	}
	return Poly{p: f, name: r.GenName()}
}

// String writes a so that [Ring.Elem] reads it back, and gp too.
func (a Element) String() string {
	if a.v.Ring() == nil {
		return unset
	}
	return a.v.String()
}

// LaTeX typesets a.
func (a Element) LaTeX() string {
	if a.v.Ring() == nil {
		return ""
	}
	return a.v.LaTeX()
}
