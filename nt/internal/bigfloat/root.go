package bigfloat

import (
	"math"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/task"
)

// floatBits is how many bits of a function of package math are trusted.
const floatBits = 50

// Sqrt returns √x, for x ≥ 0, at the cost of about two products.
func (x Real) Sqrt() (z Real) {
	z.sqrt(&x)
	return z
}

func (z *Real) sqrt(x *Real) {
	switch {
	case x.sign == 0:
		*z = *x
	case x.sign < 0:
		panic(task.Faultf("the square root of a negative number is not real"))
	case x.prec <= ShortBits:
		z.round(x.top.shiftRight(uint(x.exp&1)).sqrt(x.prec), (x.exp+1)>>1, 1, x.prec)
	default:
		z.sqrtLong(x)
	}
}

// Root returns the n-th root of x > 0, for 0 < n < 2³¹, by Newton's method.
func (x Real) Root(n int) Real {
	return x.root(n, x.Prec()+4).WithPrec(x.Prec())
}

func (x Real) root(n int, prec uint) Real {
	if prec <= floatBits-2 {
		f, e := x.Frexp()
		return New(math.Exp2((math.Log2(f)+float64(e%n))/float64(n)), 53).Shift(e / n)
	}
	// A step takes a relative error ε to nε²/2.
	y := x.root(n, (prec+uint(bits.Len(uint(n))))/2+2)
	power := y.WithPrec(prec + 4).PowInt(n)
	residue := x.WithPrec(prec + 4).Sub(power).WithPrec(y.Prec())
	return y.WithPrec(prec + 4).Add(residue.Div(power.WithPrec(y.Prec())).Mul(y).DivInt(n))
}

// With m = (a + b)/2 and ε = (a − b)/(a + b), the arithmetic-geometric mean is
//
//	m·(1 − ε²/4 − 5ε⁴/64 − 11ε⁶/256 − …),
//
// in which the terms that are left out come to less than ε⁸/16 for |ε| ≤ 1/2.

// AGM returns the arithmetic-geometric mean of two positive numbers.
func AGM(a, b Real) Real {
	var m, d Real
	for {
		m.add(&a, &b, 1)
		d.add(&a, &b, -1)
		switch gain := m.exp - d.Exponent() - 2; {
		case gain > int(m.prec/4):
			d.mul(&d, &d)
			d.div(&d, &m)
			return m.Sub(d.Shift(-2)).Shift(-1)
		case gain > int(m.prec/8) && m.prec > ShortBits:
			return meanFromSeries(m.Complex(), d.Complex()).Re
		}
		task.Poll()
		b.mul(&a, &b)
		b.sqrt(&b)
		a, a.exp = m, m.exp-1
	}
}

// ComplexAGM is AGM for |a − b| ≤ |a + b|/4, where each root is the one nearer to the arithmetic mean.
func ComplexAGM(a, b Complex) Complex {
	var m, d Complex
	for {
		m.SetAdd(&a, &b, 1)
		d.SetAdd(&a, &b, -1)
		if d.Exponent() < m.Exponent()-int(m.Prec()/8)-3 {
			return meanFromSeries(m, d)
		}
		task.Poll()
		b.SetMul(&a, &b)
		a, b = m.Shift(-1), b.Sqrt()
		// The right root is within 3° of the mean, so the two agree in the sign of the larger part of that.
		if a.Re.Exponent() >= a.Im.Exponent() && a.Re.sign != b.Re.sign || a.Re.Exponent() < a.Im.Exponent() && a.Im.sign != b.Im.sign {
			b = b.Neg()
		}
	}
}

// meanFromSeries returns the mean of two numbers with the given sum and difference.
func meanFromSeries(sum, difference Complex) Complex {
	if difference.IsZero() {
		return sum.Shift(-1)
	}
	// Each power of ε² leaves fewer bits to find.
	prec, gain := int(sum.Prec()), 2*(sum.Exponent()-difference.Exponent()-2)
	bitsAt := func(power int) uint { return uint(max(prec-power*gain, 0) + 8) }
	ε := difference.WithPrec(bitsAt(1)).Div(sum.WithPrec(bitsAt(1)))
	square := ε.Square()
	series := square.WithPrec(bitsAt(2))
	series = series.Mul(series.MulInt(11).AddInt(20)).WithPrec(bitsAt(1)).AddInt(64)
	return sum.Sub(series.Mul(square).Mul(sum.WithPrec(bitsAt(1))).Shift(-8)).Shift(-1).WithPrec(sum.Prec())
}
