package ring

import (
	"errors"
	"fmt"

	"github.com/hasse-nt/hasse/nt/internal/padic"
)

// A padicPoly lists coefficients that each have their own precision. The last
// is not an exact zero.
type padicPoly []*padic.Elem

func newPadicPoly(n int, coeff func(i int) Elem) padicPoly {
	return generate(n, func(i int) *padic.Elem { return coeff(i).padic })
}

func generate(n int, coeff func(i int) *padic.Elem) padicPoly {
	a := make(padicPoly, max(n, 0))
	for i := range a {
		a[i] = coeff(i)
	}
	for len(a) > 0 && a[len(a)-1].IsExactZero() {
		a = a[:len(a)-1]
	}
	return a
}

func (a padicPoly) length() int            { return len(a) }
func (a padicPoly) at(r *Ring, i int) Elem { return Elem{ring: r, padic: a[i]} }

func (a padicPoly) add(other coefficients) coefficients {
	b := other.(padicPoly)
	if len(a) < len(b) {
		a, b = b, a
	}
	return generate(len(a), func(i int) *padic.Elem {
		if i < len(b) {
			return a[i].Add(b[i])
		}
		return a[i]
	})
}

func (a padicPoly) sub(other coefficients) coefficients {
	b := other.(padicPoly)
	return a.add(generate(len(b), func(i int) *padic.Elem { return b[i].Neg() }))
}

func (a padicPoly) mul(other coefficients) coefficients {
	b := other.(padicPoly)
	if len(a) == 0 || len(b) == 0 {
		return padicPoly{}
	}
	return generate(len(a)+len(b)-1, func(k int) *padic.Elem {
		first := max(0, k-len(b)+1)
		sum := a[first].Mul(b[k-first])
		for i := first + 1; i <= min(k, len(a)-1); i++ {
			sum = sum.Add(a[i].Mul(b[k-i]))
		}
		return sum
	})
}

func (a padicPoly) scale(c Elem) coefficients { return a.mul(padicPoly{c.padic}) }

func (a padicPoly) shift(r *Ring, k int) coefficients {
	return generate(len(a)+k, func(i int) *padic.Elem {
		if i < k {
			return r.padic.Zero()
		}
		return a[i-k]
	})
}

func (a padicPoly) trunc(n int) coefficients {
	return generate(min(n, len(a)), func(i int) *padic.Elem { return a[i] })
}

func (a padicPoly) derivative() coefficients {
	return generate(len(a)-1, func(i int) *padic.Elem { return a[i+1].MulInt(i + 1) })
}

func (a padicPoly) divRem(r *Ring, other coefficients) (quotient, remainder coefficients) {
	b := other.(padicPoly)
	inverse := b[len(b)-1].Inv()
	q := make(padicPoly, max(len(a)-len(b)+1, 0))
	remainder = a
	for i := len(q) - 1; i >= 0; i-- {
		top := i + len(b) - 1
		q[i] = Poly{r, remainder}.Coeff(top).padic.Mul(inverse)
		remainder = remainder.sub(b.mul(padicPoly{q[i]}).shift(r, i)).trunc(top)
	}
	return q, remainder
}

// HenselLift returns the p-adic root of a that is near x, by Newton's method.
// The coefficients and x must be integral, with v(a(x)) > 2·v(a′(x)). The root
// has the digits that the coefficients determine.
func (a Poly) HenselLift(x Elem) (Elem, error) {
	for _, c := range append(a.Coeffs(), x) {
		if c.padic.Valuation() < 0 {
			return Elem{}, fmt.Errorf("lifting a root needs p-adic integers, and %v is none", c)
		}
	}
	derivative := a.Derivative()
	at := func(f Poly, z *padic.Elem) *padic.Elem { return f.Eval(a.ring.FromPadic(z)).padic }
	z := x.padic.Pad()
	value, slope := at(a, z), at(derivative, z)
	if slope.IsZero() {
		return Elem{}, errors.New("the derivative vanishes there, so Hensel's lemma does not apply")
	}
	if value.Valuation() <= 2*slope.Valuation() {
		return Elem{}, fmt.Errorf("the value has valuation %d and the derivative %d, but Hensel's lemma needs v(f) > 2·v(f′)",
			value.Valuation(), slope.Valuation())
	}
	for {
		next := z.Add(value.Mul(slope.Inv()).Neg())
		// The next step would change nothing that is known.
		if value.IsZero() || next.Add(z.Neg()).IsZero() {
			return a.ring.FromPadic(next), nil
		}
		z = next.Pad()
		value, slope = at(a, z), at(derivative, z)
	}
}
