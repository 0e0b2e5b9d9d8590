package ring

// Polynomials as power series modulo xⁿ. Newton's iteration doubles the known terms
// with a few long products. But over Q, a function of a short polynomial satisfies a
// short recurrence, which is quicker and needs no space beyond its result.

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// maxRecurrenceTerms is the most terms of a polynomial for which a recurrence is used.
const maxRecurrenceTerms = 32

// isShort reports whether a is over Z or Q and has a few terms, but at least one.
func (a Poly) isShort() bool {
	_, ok := a.c.(packed)
	return ok && a.Degree() >= 0 && a.terms() <= maxRecurrenceTerms
}

func solve(recurrence zpoly.Recurrence, n int) Poly {
	num, den := recurrence.Solve(n)
	return Poly{QQ, ratPoly{num, den}.settled()}
}

// shortPower returns the aᵉ mod xⁿ that starts with first, for a short a with a(0) ≠ 0 and e = top/bottom.
func (a Poly) shortPower(first Elem, top, bottom *big.Int, n int) Poly {
	num, _ := a.Fraction()
	if num.Degree() == 0 {
		return first.Constant()
	}
	if times, _ := top.Float64(); isOne(bottom) && times > 0 {
		n = int(min(float64(n), times*float64(num.Degree())+1)) // the power is a polynomial
	}
	power := solve(zpoly.Power(num, top, bottom), n)
	if first.IsOne() {
		return power
	}
	return power.mulSeries(first.Constant(), n)
}

// newton extends the first term of a series to n terms. Given z, the first known
// terms, step returns the next ones, up to at most twice as many. If coefficients
// can grow, it refuses as soon as their growth tells that the limit will be passed.
func newton(first Elem, n int, step func(z Poly, known, n int) Poly) Poly {
	z, known, growth := first.Constant(), 1, zpoly.NewGrowth(n)
	for halvings := bits.Len(uint(max(n, 1)-1)) - 1; halvings >= 0; halvings-- {
		next := (n-1)>>halvings + 1
		z, known = z.Add(step(z, known, next).Shift(known)), next
		if z.ring.properties.Bits == 0 {
			growth.Note(known, z.bits())
		}
	}
	return z
}

// invSeries returns 1/a mod xⁿ, for a(0) ≠ 0.
func (a Poly) invSeries(n int) Poly {
	first := a.Coeff(0).Inv()
	switch {
	case n <= 1 || a.Degree() == 0:
		return first.Constant()
	case a.ring.IsFiniteField():
		return a.ring.PolyFromFinite(a.Finite().InvSeries(n))
	}
	return newton(first, n, func(z Poly, known, n int) Poly {
		return a.mulSeries(z, n).Shift(-known).mulSeries(z, n-known).Neg()
	})
}

// divSeries returns a/b mod xⁿ, for b(0) ≠ 0, over a ring with fractions.
func (a Poly) divSeries(b Poly, n int) Poly {
	a, b = a.Trunc(n), b.Trunc(max(n, 1))
	if bits := a.ring.properties.Bits; bits > 0 && b.Degree() > 0 {
		CheckSize(float64(n-1), float64(bits))
	}
	switch {
	case b.Degree() == 0 || n <= 0:
		return a.mulSeries(b.invSeries(1), n)
	case !a.ring.IsExact():
		return a.divByTerms(b, n)
	case b.isShort() || b.Degree() < zpoly.MaxSchoolbook && isWordPoly(b.c):
		if q := wordQuotient(a.c, b.c, n); q != nil {
			return Poly{QQ, q}
		}
		x, xDen := a.Fraction()
		y, yDen := b.Fraction()
		return solve(zpoly.Quotient(x.Scale(yDen), y.Scale(xDen)), n)
	case a.Degree() < 1:
		return a.mulSeries(b.invSeries(n), n)
	}
	// Half the inverse is enough, as the last step of Newton's iteration can be taken on the quotient.
	half := (n + 1) / 2
	inverse := b.invSeries(half)
	low := a.mulSeries(inverse, half)
	defect := a.Sub(b.mulSeries(low, n)).Shift(-half)
	return low.Add(defect.mulSeries(inverse, n-half).Shift(half))
}

// rootSeries returns the e-th root of a modulo xⁿ that starts with first. That and e ≥ 2 must be units.
func (a Poly) rootSeries(first Elem, e *big.Int, n int) Poly {
	if a.isShort() {
		return a.shortPower(first, bigOne, e, n)
	}
	if !a.ring.IsExact() {
		return a.rootByTerms(first, e, n)
	}
	share, below := a.ring.SharedInt(e).Inv(), new(big.Int).Sub(e, bigOne)
	return newton(first, n, func(z Poly, known, n int) Poly {
		slope := Power(Poly{}, z, below, func(x, y Poly) Poly { return x.mulSeries(y, n) })
		defect := a.Trunc(n).Sub(slope.mulSeries(z, n)).Shift(-known)
		return defect.divSeries(slope, n-known).Scale(share)
	})
}

// composeSeries returns a(b) mod xⁿ, for b(0) = 0.
func (a Poly) composeSeries(b Poly, n int) Poly {
	if b = b.Trunc(n); b.Degree() < 0 {
		return a.Trunc(min(n, 1))
	}
	v := b.exactZeros()
	a = a.Trunc((n-1)/v + 1)
	if z := wordComposition(a.c, b.c, n); z != nil {
		return Poly{a.ring, z}
	}
	// Halving a takes about deg b·log n products of the full length, and Brent and Kung's method 2√n.
	if length := float64(a.Degree() + 1); float64(b.Degree()-v) > 2*math.Sqrt(length) {
		return a.substitute(b, func(x, y Poly, later int) Poly { return x.mulSeries(y, n-later*v) })
	}
	squares := []Poly{b.Shift(-v)}
	for 1<<len(squares) <= a.Degree() {
		last := squares[len(squares)-1]
		squares = append(squares, last.mulSeries(last, n-v<<len(squares)))
	}
	var compose func(a Poly, n int) Poly
	compose = func(a Poly, n int) Poly {
		if a.Degree() < 1 {
			return a
		}
		level := bits.Len(uint(a.Degree())) - 1
		rest := n - v<<level
		high := compose(a.Shift(-1<<level), rest).mulSeries(squares[level], rest)
		return high.Shift(v << level).Add(compose(a.Trunc(1<<level), n))
	}
	return compose(a, n)
}
