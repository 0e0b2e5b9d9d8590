package sea

import (
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// divisionValues gives the division polynomials at a point P whose x-coordinate
// is a polynomial, and from them the multiples of P, with no inversion. One
// value costs O(log n) products, and the next in a row costs four.
type divisionValues struct {
	t           *task.Task
	c           *curve
	mul         func(a, b ffpoly.Poly) ffpoly.Poly
	x           ffpoly.Poly
	psi2Squared ffpoly.Poly
	// By n: fₙ, which is ψₙ or for even n ψₙ/ψ₂; fₙ²; fₙ₋₁fₙ₊₁; ψₙ²; ψₙ₋₁ψₙ₊₁.
	values, squares, crosses, psiSquares, psiCrosses map[int]ffpoly.Poly
}

// divisionValues works modulo m, or in F[x] if m is nil.
func (c *curve) divisionValues(t *task.Task, m *ffpoly.Modulus, x ffpoly.Poly) *divisionValues {
	d := &divisionValues{t: t, c: c, mul: ffpoly.Poly.Mul, x: x}
	if m != nil {
		d.mul = m.MulMod
	}
	powers := []ffpoly.Poly{ffpoly.One(c.F)}
	at := func(g ffpoly.Poly) ffpoly.Poly {
		z := ffpoly.Zero(c.F)
		for i := range g.Len() {
			if i == len(powers) {
				powers = append(powers, d.mul(powers[i-1], x))
			}
			z = z.Add(powers[i].Scale(g.Coeff(i)))
		}
		return z
	}
	one := powers[0]
	d.psi2Squared = at(c.psi2Squared)
	d.values = map[int]ffpoly.Poly{0: ffpoly.Zero(c.F), 1: one, 2: one, 3: at(c.psi3), 4: at(c.psi4)}
	d.squares, d.crosses = map[int]ffpoly.Poly{}, map[int]ffpoly.Poly{}
	d.psiSquares, d.psiCrosses = map[int]ffpoly.Poly{}, map[int]ffpoly.Poly{}
	return d
}

// value returns ψₙ, divided by ψ₂ if n is even.
func (d *divisionValues) value(n int) ffpoly.Poly {
	z, ok := d.values[n]
	if !ok {
		if k := n / 2; n%2 == 1 {
			z = d.mul(d.psiCross(k+1), d.psiSquare(k)).Sub(d.mul(d.psiCross(k), d.psiSquare(k+1)))
		} else {
			z = d.mul(d.cross(k+1), d.square(k-1)).Sub(d.mul(d.cross(k-1), d.square(k+1)))
		}
		d.values[n] = z
	}
	return z
}

func (d *divisionValues) square(n int) ffpoly.Poly {
	return memo(d.t, d.squares, n, func() ffpoly.Poly { return d.mul(d.value(n), d.value(n)) })
}

func (d *divisionValues) cross(n int) ffpoly.Poly {
	return memo(d.t, d.crosses, n, func() ffpoly.Poly { return d.mul(d.value(n-1), d.value(n+1)) })
}

func (d *divisionValues) psiSquare(n int) ffpoly.Poly {
	if n%2 == 1 {
		return d.square(n)
	}
	return memo(d.t, d.psiSquares, n, func() ffpoly.Poly { return d.mul(d.square(n), d.psi2Squared) })
}

func (d *divisionValues) psiCross(n int) ffpoly.Poly {
	if n%2 == 0 {
		return d.cross(n)
	}
	return memo(d.t, d.psiCrosses, n, func() ffpoly.Poly { return d.mul(d.cross(n), d.psi2Squared) })
}

// multiple returns x(nP) = x − ψₙ₋₁ψₙ₊₁/ψₙ² as a fraction, for n ≥ 1.
func (d *divisionValues) multiple(n int) (num, den ffpoly.Poly) {
	den = d.psiSquare(n)
	return d.mul(d.x, den).Sub(d.psiCross(n)), den
}

// ordinate returns y(nP)/y(P) = f₂ₙ/ψₙ⁴ as a fraction, on a curve with h = 0.
func (d *divisionValues) ordinate(n int) (num, den ffpoly.Poly) {
	return d.value(2 * n), d.mul(d.psiSquare(n), d.psiSquare(n))
}

func memo(t *task.Task, table map[int]ffpoly.Poly, n int, compute func() ffpoly.Poly) ffpoly.Poly {
	z, ok := table[n]
	if !ok {
		t.Check()
		z = compute()
		table[n] = z
	}
	return z
}
