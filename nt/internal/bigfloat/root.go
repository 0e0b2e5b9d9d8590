package bigfloat

import (
	"math"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/task"
)

// floatBits is how many bits of a function of package math are trusted.
const floatBits = 50

// Sqrt returns √x, for x ≥ 0, by Newton's method, at the cost of about two products.
func (x Real) Sqrt() Real {
	switch x.sign {
	case 0:
		return x
	case -1:
		panic(task.Faultf("the square root of a negative number is not real"))
	}
	half := x.exp >> 1
	root, _ := x.Shift(-2 * half).sqrt(x.Prec()+4, false)
	return root.Shift(half).WithPrec(x.Prec())
}

// sqrt returns √x and, if wanted, 1/√x, to prec bits, for 1/2 ≤ x < 2.
func (x Real) sqrt(prec uint, withInverse bool) (root, inverse Real) {
	if prec <= floatBits {
		f, e := x.Frexp()
		f = math.Sqrt(f * float64(int(1)<<e))
		return New(f, 53), New(1/f, 53)
	}
	root, inverse = x.sqrt(prec/2+2, true)
	prec += 3
	root = root.WithPrec(prec)
	residue := x.WithPrec(prec).Sub(root.Square()).WithPrec(inverse.Prec())
	root = root.Add(residue.Mul(inverse).Shift(-1))
	if withInverse {
		residue = root.Mul(inverse).AddInt(-1).WithPrec(inverse.Prec())
		inverse = inverse.WithPrec(prec).Sub(residue.Mul(inverse))
	}
	return root, inverse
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
