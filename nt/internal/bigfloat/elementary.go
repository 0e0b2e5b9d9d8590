package bigfloat

import (
	"math"
	"sync/atomic"

	"github.com/hasse-nt/hasse/nt/internal/task"
)

// guard is the number of extra bits that absorb the rounding inside a function.
const guard = 32

// AGM returns the arithmetic-geometric mean of two positive numbers.
func AGM(a, b Real) Real {
	// Once half of the bits agree, the arithmetic mean is right to all of them.
	for a.Sub(b).Exponent() > a.Exponent()-int(a.Prec()/2)-2 {
		task.Poll()
		a, b = a.Add(b).Shift(-1), a.Mul(b).Sqrt()
	}
	return a.Add(b).Shift(-1)
}

// A constant remembers the most precise value computed so far.
type constant struct{ best atomic.Pointer[Real] }

func (c *constant) get(prec uint, compute func(prec uint) Real) Real {
	x := c.best.Load()
	if x == nil || x.Prec() < prec+2*guard {
		x = new(compute(prec + prec/4 + 2*guard))
		c.best.Store(x)
	}
	return x.WithPrec(prec)
}

var pi, ln2 constant

// Pi returns π, by the iteration of Brent and Salamin.
func Pi(prec uint) Real {
	return pi.get(prec, func(prec uint) Real {
		a, b, t := New(1, prec), New(0.5, prec).Sqrt(), New(0.25, prec)
		for k := 0; ; k++ {
			c := a.Sub(b).Shift(-1)
			a, b, t = a.Sub(c), a.Mul(b).Sqrt(), t.Sub(c.Mul(c).Shift(k))
			if c.Exponent() < -int(prec/2) {
				return a.Mul(a).Div(t)
			}
		}
	})
}

// Ln2 returns log 2.
func Ln2(prec uint) Real {
	return ln2.get(prec, func(prec uint) Real {
		return logOfLarge(New(1, prec).Shift(int(prec))).DivInt(int(prec))
	})
}

// logOfLarge uses log x = π/(2·AGM(1, 4/x)), whose relative error is O(1/x²).
func logOfLarge(x Real) Real {
	return Pi(x.Prec()).Div(AGM(x.small(1), x.small(4).Div(x))).Shift(-1)
}

// Log returns the natural logarithm of x > 0.
func (x Real) Log() Real {
	offset := x.AddInt(-1)
	if offset.Sign() == 0 {
		return offset
	}
	prec := x.Prec() + guard + uint(max(-offset.Exponent(), 0))
	shift := int(prec)/2 + guard - x.Exponent()
	return logOfLarge(x.WithPrec(prec).Shift(shift)).Sub(Ln2(prec).MulInt(shift)).WithPrec(x.Prec())
}

// Exp returns e^x, for x < 10⁹.
func (x Real) Exp() Real { return x.Complex().Exp().Re }

// Exp returns e^z, for Re z < 10⁹, by the Taylor series at z/2^k and k squarings.
func (z Complex) Exp() Complex {
	halvings := max(z.Exponent()+int(math.Sqrt(float64(z.Prec()))), 0)
	prec := z.Prec() + guard + uint(halvings)
	w := z.WithPrec(prec).Shift(-halvings)
	sum := w.AddInt(1)
	for k, term := 2, w; term.Exponent() > -int(prec); k++ {
		term = term.Mul(w).DivInt(k)
		sum = sum.Add(term)
	}
	for range halvings {
		task.Poll()
		sum = sum.Mul(sum)
	}
	return sum.WithPrec(z.Prec())
}

// TwoPiI returns 2πi.
func TwoPiI(prec uint) Complex { return Complex{New(0, prec), Pi(prec).Shift(1)} }
