// Package classpoly computes class numbers and Hilbert class polynomials of
// imaginary quadratic orders, from their reduced binary quadratic forms.
package classpoly

import (
	"math"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ball"
	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/special"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// guard is the number of bits that a coefficient has after the point.
const guard = 64

// A form is a primitive ax² + bxy + cy² with 0 ≤ b ≤ a ≤ c.
type form struct{ a, b, c int }

// classes is 1 if the form is equivalent to its opposite (a, −b, c), and else 2.
func (f form) classes() int {
	if f.b == 0 || f.b == f.a || f.a == f.c {
		return 1
	}
	return 2
}

func forms(t *task.Task, D int) (all []form) {
	for b := D & 1; 3*b*b <= -D; b += 2 {
		t.Check()
		ac := (b*b - D) / 4
		for a := max(b, 1); a*a <= ac; a++ {
			if ac%a == 0 && integer.GCD64(integer.GCD64(uint64(a), uint64(b)), uint64(ac/a)) == 1 {
				all = append(all, form{a, b, ac / a})
			}
		}
	}
	return all
}

// Hilbert returns the coefficients, the constant first, of the product of
// x − j((−b + √D)/2a) over the reduced forms of a discriminant D < 0.
func Hilbert(t *task.Task, D int) []*big.Int {
	all := forms(t, D)
	// No coefficient exceeds Π(1 + |j|), and 1 + |j(τ)| < 16·|1/q| on the fundamental domain.
	bits := 2.0 * guard
	for _, f := range all {
		bits += float64(f.classes()) * (math.Pi*math.Sqrt(float64(-D))/float64(f.a)/math.Ln2 + 4)
	}
	one := bigfloat.New(1, uint(bits))
	root, product := one.MulInt(-D).Sqrt(), []bigfloat.Real{one}
	bar := t.Start("class polynomial")
	defer bar.Done()
	for i, f := range all {
		t.Check()
		bar.Set(float64(i) / float64(len(all)))
		tau := bigfloat.Complex{Re: one.MulInt(-f.b), Im: root}.DivInt(2 * f.a)
		j := special.J(t, ball.Exact(tau.WithPrec(one.Prec()+guard))).Mid
		if f.classes() == 1 {
			product = timesMonic(product, j.Re.Neg())
		} else { // The opposite form has the conjugate j.
			product = timesMonic(product, j.Norm(), j.Re.MulInt(-2))
		}
	}
	coefficients := make([]*big.Int, len(product))
	for i, c := range product {
		coefficients[i] = c.Round()
		if miss := c.Sub(bigfloat.FromInt(coefficients[i], c.Prec())); miss.Sign() != 0 && miss.Exponent() > -guard {
			panic(task.Faultf("the class polynomial of %d did not come out integral", D))
		}
	}
	return coefficients
}

// timesMonic multiplies f by the monic polynomial with the given lower coefficients.
func timesMonic(f []bigfloat.Real, lower ...bigfloat.Real) []bigfloat.Real {
	g := make([]bigfloat.Real, len(lower), len(f)+len(lower))
	for i := range g {
		g[i] = bigfloat.New(0, f[0].Prec())
	}
	g = append(g, f...)
	for i, a := range f {
		for k, b := range lower {
			g[i+k] = g[i+k].Add(a.Mul(b))
		}
	}
	return g
}
