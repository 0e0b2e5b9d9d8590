package ring

import (
	"cmp"
	"math"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// A Series is x^val·unit + O(x^prec) over the fractions of an exact ring, or over R or C. Either
// unit has a constant term and fewer than prec − val coefficients, or it is 0 and val is prec. Over
// R and C that term is not exactly 0, but may be lost in its error.
type Series struct {
	unit      Poly
	val, prec int
}

// NewSeries returns x^shift·a + O(x^prec).
func NewSeries(a Poly, shift, prec int) Series {
	a.exactOrArchimedean("a power series")
	CheckSize(max(math.Abs(float64(prec)), -float64(shift)), 0)
	if a = a.OverField().Trunc(prec - shift); a.Degree() < 0 {
		return Series{a, prec, prec}
	}
	v := a.exactZeros()
	return Series{a.Shift(-v), shift + v, prec}
}

// Series returns the Laurent series of a at 0, up to O(x^prec).
func (a Frac) Series(prec int) Series { return quotientSeries(a.num, a.den, prec) }

// quotientSeries returns num/den + O(x^prec), over a ring that has fractions.
func quotientSeries(num, den Poly, prec int) Series {
	den.exactOrArchimedean("a power series")
	if den.IsZero() {
		panic(ErrDivisionByZero)
	}
	v := den.exactZeros()
	terms := max(prec+v, 1)
	return NewSeries(num.divSeries(den.Shift(-v), terms), -v, prec)
}

// Ring returns the field of coefficients.
func (a Series) Ring() *Ring { return a.unit.ring }

// Valuation returns the exponent of the first term, or Precision if none is known.
func (a Series) Valuation() int { return a.val }

// Precision returns the n of O(xⁿ).
func (a Series) Precision() int { return a.prec }

// Unit returns the known terms, divided by x^Valuation.
func (a Series) Unit() Poly { return a.unit }

// IsZero reports whether no term is known to differ from 0.
func (a Series) IsZero() bool { return a.unit.IsZero() }

// terms is the relative precision.
func (a Series) terms() int { return a.prec - a.val }

// Coeff returns the coefficient of xⁱ, for i < Precision.
func (a Series) Coeff(i int) Elem {
	if i >= a.prec {
		panic(task.Faultf("precision exhausted: term %d of a series that is known below degree %d", i, a.prec))
	}
	return a.unit.Coeff(i - a.val)
}

// Truncate returns a + O(xⁿ).
func (a Series) Truncate(n int) Series { return NewSeries(a.unit, a.val, min(n, a.prec)) }

// Shift returns a·xᵏ.
func (a Series) Shift(k int) Series { return NewSeries(a.unit, a.val+k, a.prec+k) }

// Add returns a + b.
func (a Series) Add(b Series) Series {
	v := min(a.val, b.val)
	return NewSeries(a.unit.Shift(a.val-v).Add(b.unit.Shift(b.val-v)), v, min(a.prec, b.prec))
}

// AddConstant returns a + c.
func (a Series) AddConstant(c Elem) Series { return a.Add(NewSeries(c.Constant(), 0, a.prec)) }

// Neg returns −a.
func (a Series) Neg() Series { return Series{a.unit.Neg(), a.val, a.prec} }

// Sub returns a − b.
func (a Series) Sub(b Series) Series { return a.Add(b.Neg()) }

// Scale returns c·a.
func (a Series) Scale(c Elem) Series { return NewSeries(a.unit.Scale(c), a.val, a.prec) }

// Mul returns ab.
func (a Series) Mul(b Series) Series {
	n, v := min(a.terms(), b.terms()), a.val+b.val
	return NewSeries(a.unit.mulSeries(b.unit, n), v, v+n)
}

// Inv returns 1/a.
func (a Series) Inv() Series { return a.one().Div(a) }

// one returns 1, to the relative precision of a.
func (a Series) one() Series { return NewSeries(a.Ring().PolyFromInts(1), 0, max(a.terms(), 1)) }

// Div returns a/b.
func (a Series) Div(b Series) Series {
	if b.IsZero() {
		panic(task.Faultf("precision exhausted: a series with no known term cannot be a divisor"))
	}
	n, v := min(a.terms(), b.terms()), a.val-b.val
	return NewSeries(a.unit.divSeries(b.unit, n), v, v+n)
}

// PowBig returns aᵉ.
func (a Series) PowBig(e *big.Int) Series {
	if a.unit.isShort() && e.CmpAbs(big.NewInt(2)) > 0 {
		times, _ := e.Float64()
		CheckSize(math.Abs(times*float64(a.val)), 0)
		v := a.val * int(e.Int64())
		return NewSeries(a.unit.shortPower(a.unit.Coeff(0).PowBig(e), e, bigOne, a.terms()), v, v+a.terms())
	}
	if e.Sign() < 0 {
		a, e = a.Inv(), new(big.Int).Neg(e)
	}
	return Power(a.one(), a, e, Series.Mul)
}

// Derivative returns a′.
func (a Series) Derivative() Series {
	if a.val >= 0 && a.val <= 1 && a.Ring().IsExact() {
		return NewSeries(a.unit.Shift(a.val).Derivative(), 0, a.prec-1)
	}
	return NewSeries(a.unit.ScaleInt(int64(a.val)).Add(a.unit.Derivative().Shift(1)), a.val-1, a.prec-1)
}

// maxPackedIntegral is the precision up to which lcm(1, 2, …) is too short to dwarf any coefficients.
const maxPackedIntegral = 1024

// Integral returns the antiderivative with no constant term. It needs to divide
// by every exponent of the result.
func (a Series) Integral() Series {
	r := a.Ring()
	if p := r.Char(); p.Sign() > 0 && (a.val < -1 || p.Cmp(big.NewInt(int64(a.prec))) <= 0) {
		panic(task.Faultf("in characteristic %v only a power series below degree %v can come from integration", p, p))
	}
	if r.Char().Sign() > 0 && !r.IsFiniteField() {
		// Even where the term is 0, its exponent must be a unit for the answer to be unique.
		for k := 2; k <= a.prec; k++ {
			r.Int(int64(k)).Inv()
		}
	}
	if !a.Coeff(-1).IsZero() {
		panic(task.Faultf("a series with a term of degree −1 has no antiderivative"))
	}
	if _, ok := a.unit.c.(packed); ok && a.val >= 0 && a.prec <= maxPackedIntegral {
		return NewSeries(Poly{r, wide(a.unit.c).integral(a.val + 1)}, a.val+1, a.prec+1)
	}
	c := a.unit.Coeffs()
	exponents := make([]Elem, len(c))
	for i := range c {
		exponents[i] = r.Int(int64(cmp.Or(a.val+i+1, 1)))
	}
	for i, inverse := range r.Inverses(exponents...) {
		c[i] = c[i].Mul(inverse)
	}
	return NewSeries(r.Poly(c...), a.val+1, a.prec+1)
}

// Log returns log a, for a = 1 + O(x).
func (a Series) Log() Series {
	if a.val != 0 || !a.Coeff(0).IsOne() {
		panic(task.Faultf("the logarithm needs a series that starts with 1"))
	}
	return a.Derivative().Div(a).Integral()
}

func (a Series) mustVanish(operation string) {
	if a.val < 1 {
		panic(task.Faultf("%s needs a series with no constant or negative term", operation))
	}
}

// Exp returns exp a, for a = O(x).
func (a Series) Exp() Series {
	a.mustVanish("the exponential")
	if !a.Ring().IsExact() {
		return NewSeries(a.unit.Shift(a.val).expByTerms(a.prec), 0, a.prec)
	}
	if a.unit.isShort() {
		num, den := a.unit.Shift(a.val).Fraction()
		return NewSeries(solve(zpoly.Exponential(num, den), a.prec), 0, a.prec)
	}
	return NewSeries(newton(a.Ring().One(), a.prec, func(z Poly, known, n int) Poly {
		defect := a.Sub(NewSeries(z, 0, n).Log())
		return defect.unit.mulSeries(z, n-defect.val).Shift(defect.val - known)
	}), 0, a.prec)
}

// Sqrt returns a square root, outside characteristic 2.
func (a Series) Sqrt() Series {
	if a.Ring().HasChar(2) {
		panic(task.Faultf("the square root of a series needs a characteristic other than 2"))
	}
	return a.NthRoot(big.NewInt(2))
}

// NthRoot returns the n-th root that starts with [Elem.NthRoot] of the first
// coefficient. That coefficient and n ≥ 1 must be units.
func (a Series) NthRoot(n *big.Int) Series {
	r := a.Ring()
	switch {
	case n.Cmp(bigOne) == 0:
		return a
	case r.SharedInt(n).IsZero():
		panic(task.Faultf("in characteristic %v a series has no unique root of degree %v", r.Char(), n))
	case a.IsZero():
		panic(task.Faultf("precision exhausted: a series with no known term may not be %s", PowerWord(n)))
	}
	// Only these being units makes the first term decide.
	a.unit.Coeff(0).Mul(r.SharedInt(n)).Inv()
	first, ok := a.unit.Coeff(0).NthRoot(n)
	v, rest := new(big.Int).QuoRem(big.NewInt(int64(a.val)), n, new(big.Int))
	if !ok || rest.Sign() != 0 {
		panic(task.Faultf("the series is not %s, as its first term is none", PowerWord(n)))
	}
	return NewSeries(a.unit.rootSeries(first, n, a.terms()), 0, a.terms()).Shift(int(v.Int64()))
}

// Compose returns a(b), for b = O(x).
func (a Series) Compose(b Series) Series {
	b.mustVanish("composition")
	// The unknown terms of a's unit start at b^terms, and b's own at x^prec.
	prec := min(a.terms()*b.val, b.prec)
	z := NewSeries(a.unit.composeSeries(b.unit.Shift(b.val), prec), 0, prec)
	if a.val == 0 {
		return z
	}
	return z.Mul(b.PowBig(big.NewInt(int64(a.val))))
}

// Reverse returns the inverse under composition of a = cx + O(x²), c ≠ 0, by
// Newton's iteration. Where a(z) ≈ x, the inverse of the slope a′(z) is about z′.
func (a Series) Reverse() Series {
	if a.val != 1 || a.IsZero() {
		panic(task.Faultf("reversion needs a series that starts with a term of degree 1"))
	}
	whole := a.unit.Shift(1)
	return NewSeries(newton(a.Coeff(1).Inv(), a.terms(), func(unit Poly, known, n int) Poly {
		z := unit.Shift(1)
		defect := whole.composeSeries(z, n+1).Shift(-known - 1)
		return defect.mulSeries(z.Derivative(), n-known).Neg()
	}), 1, a.prec)
}
