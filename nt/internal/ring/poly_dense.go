package ring

import (
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A densePoly lists coefficients in any ring. If the ring is inexact, each has its
// own precision. The last is not an exact zero.
type densePoly struct {
	over *Ring // has fractions
	c    []Value
}

// Products shorter than fastProductLength go term by term, and so do quotients
// and divisors shorter than fastDivisionLength.
const (
	fastProductLength  = 8
	fastDivisionLength = 48
)

// newDense keeps c.
func newDense(r *Ring, c []Value) densePoly {
	for len(c) > 0 && r.Elem(c[len(c)-1]).IsExactZero() {
		c = c[:len(c)-1]
	}
	return densePoly{r.fractions, c}
}

func (a densePoly) generate(n int, coeff func(i int) Value) densePoly {
	c := make([]Value, max(n, 0))
	for i := range c {
		task.Poll()
		c[i] = coeff(i)
	}
	return newDense(a.over, c)
}

func (a densePoly) length() int            { return len(a.c) }
func (a densePoly) at(r *Ring, i int) Elem { return Elem{r, a.c[i]} }

func (a densePoly) within(s Subring) bool {
	return !slices.ContainsFunc(a.c, func(x Value) bool { return !s.Holds(x) })
}

func (a densePoly) add(other coefficients) coefficients {
	b := other.(densePoly)
	if len(a.c) < len(b.c) {
		a, b = b, a
	}
	return a.generate(len(a.c), func(i int) Value {
		if i < len(b.c) {
			return a.over.kind.Add(a.c[i], b.c[i])
		}
		return a.c[i]
	})
}

func (a densePoly) sub(other coefficients) coefficients {
	b, kind := other.(densePoly), a.over.kind
	return a.generate(max(len(a.c), len(b.c)), func(i int) Value {
		switch {
		case i >= len(b.c):
			return a.c[i]
		case i >= len(a.c):
			return kind.Neg(b.c[i])
		}
		return kind.Sub(a.c[i], b.c[i])
	})
}

func (a densePoly) mul(other coefficients) coefficients {
	x, y, kind := a.c, other.(densePoly).c, a.over.kind
	if len(x) == 0 || len(y) == 0 {
		return densePoly{over: a.over}
	}
	if fast, ok := kind.(PolyMultiplier); ok && min(len(x), len(y)) >= fastProductLength {
		return newDense(a.over, fast.MulPoly(x, y))
	}
	return a.generate(len(x)+len(y)-1, func(k int) Value {
		first := max(0, k-len(y)+1)
		sum := kind.Mul(x[first], y[k-first])
		for i := first + 1; i <= min(k, len(x)-1); i++ {
			sum = kind.Add(sum, kind.Mul(x[i], y[k-i]))
		}
		return sum
	})
}

func (a densePoly) scale(c Elem) coefficients {
	return a.generate(len(a.c), func(i int) Value { return a.over.kind.Mul(a.c[i], c.v) })
}

func (a densePoly) shift(k int) coefficients {
	zero := a.over.Zero().v
	return a.generate(len(a.c)+k, func(i int) Value {
		if i < k {
			return zero
		}
		return a.c[i-k]
	})
}

func (a densePoly) trunc(n int) coefficients {
	return newDense(a.over, slices.Clone(a.c[:min(n, len(a.c))]))
}

func (a densePoly) derivative() coefficients {
	return a.generate(len(a.c)-1, func(i int) Value { return a.at(a.over, i+1).MulInt(int64(i + 1)).v })
}

func (a densePoly) divRem(other coefficients) (quotient, remainder coefficients) {
	b, kind := other.(densePoly), a.over.kind
	n := len(b.c) - 1
	inverse := kind.Inv(b.c[n])
	if len(a.c) <= n {
		return densePoly{over: a.over}, a
	}
	if _, fast := kind.(PolyMultiplier); fast && a.over.IsExact() && min(len(a.c)-n, n) >= fastDivisionLength {
		return a.divRemByInverse(b)
	}
	q, watch := make([]Value, len(a.c)-n), a.over.watch(len(a.c)-n)
	rest := a.longDivision(b, inverse, func(i int, c Value) {
		q[i] = c
		watch(Elem{a.over, c})
	})
	return newDense(a.over, q), rest
}

// rem keeps no quotient, as its coefficients may grow.
func (a densePoly) rem(b densePoly) coefficients {
	if n := len(b.c) - 1; a.over.properties.Bits == 0 && len(a.c) > 4*len(b.c) {
		return a.longDivision(b, a.over.kind.Inv(b.c[n]), func(int, Value) {})
	}
	_, r := a.divRem(b)
	return r
}

// longDivision returns the remainder, and gives the terms of the quotient to found, from the top.
func (a densePoly) longDivision(b densePoly, inverseOfLead Value, found func(i int, c Value)) densePoly {
	n, kind, rest := len(b.c)-1, a.over.kind, slices.Clone(a.c)
	for i := len(a.c) - len(b.c); i >= 0; i-- {
		task.Poll()
		q := kind.Mul(rest[i+n], inverseOfLead)
		for j, c := range b.c[:n] {
			rest[i+j] = kind.Sub(rest[i+j], kind.Mul(c, q))
		}
		rest[i+n] = Value{}
		found(i, q)
	}
	return newDense(a.over, slices.Clone(rest[:n]))
}

// divRemByInverse reverses the coefficients, which makes the quotient one of power series.
func (a densePoly) divRemByInverse(b densePoly) (quotient, remainder coefficients) {
	terms := len(a.c) - len(b.c) + 1
	series := a.reversed(len(a.c)).divSeries(b.reversed(len(b.c)), terms)
	q := series.c.(densePoly).reversed(terms).c
	return q, a.sub(q.mul(b))
}

// reversed returns xⁿ⁻¹·a(1/x).
func (a densePoly) reversed(n int) Poly {
	c := append(slices.Clone(a.c), slices.Repeat([]Value{a.over.Zero().v}, n-len(a.c))...)
	slices.Reverse(c)
	return Poly{a.over, newDense(a.over, c)}
}
