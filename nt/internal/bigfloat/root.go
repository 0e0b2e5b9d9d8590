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

// AGM returns the arithmetic-geometric mean of two positive numbers.
func AGM(a, b Real) Real {
	for {
		// With m = (a + b)/2 and d = (a − b)/2 the mean is m − d²/4m + O(d⁴/m³).
		m, d := a.Add(b).Shift(-1), a.Sub(b).Shift(-1)
		if d.Exponent() < m.exp-int(m.prec/4)-2 {
			return m.Sub(d.Square().Div(m).Shift(-2))
		}
		task.Poll()
		a, b = m, a.Mul(b).Sqrt()
	}
}
