package torsion

// A rational point of order n reduces to one of order n modulo an odd prime p that divides
// neither n nor Δ, and its x is then a simple root of the division polynomial. So Newton's
// method lifts each root from F_p, with values of that polynomial and none of its coefficients.
//
// At a torsion point 4x is an integer, and a small one. If R bounds the roots of the cubic, the
// real period is at least π/√(2R), while the elliptic logarithm of x > R is at most 1/√(x − R).
// So |x| ≤ R + 2Rn²/π² < 18R for n ≤ 9.

import (
	"math"

	"github.com/hasse-nt/hasse/nt/internal/ecz"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zint"
)

// A division evaluates the division polynomials of one equation modulo an integer.
type division struct {
	modulus        zint.Int
	b2, b4, b6, b8 zint.Int
}

func newDivision(e *ecz.Equation, modulus zint.Int) division {
	return division{modulus, e.B2.Mod(modulus), e.B4.Mod(modulus), e.B6.Mod(modulus), e.B8.Mod(modulus)}
}

func (d *division) mul(a, b zint.Int) zint.Int { return a.MulMod(b, d.modulus) }

// cross returns ab − ce.
func (d *division) cross(a, b, c, e zint.Int) zint.Int {
	difference := d.mul(a, b).Sub(d.mul(c, e))
	if difference.Sign() < 0 {
		return difference.Add(d.modulus)
	}
	return difference
}

func (d *division) horner(x zint.Int, coeffs ...zint.Int) zint.Int {
	value := coeffs[0]
	for _, c := range coeffs[1:] {
		value = d.mul(x, value).Add(c)
	}
	return value.Mod(d.modulus)
}

// at returns the value at x of a polynomial with simple roots, among which are the
// x-coordinates of the points of order n. That is a prime power up to 9.
func (d *division) at(n int, x zint.Int) zint.Int {
	cubic := d.horner(x, zint.Of(4), d.b2, d.b4.Times(2), d.b6) // ψ₂²
	if n == 2 {
		return cubic
	}
	f3 := d.horner(x, zint.Of(3), d.b2, d.b4.Times(3), d.b6.Times(3), d.b8)
	if n == 3 {
		return f3
	}
	// With fₙ = ψₙ/ψ₂ for even n, f₄ + ψ₂⁴ = (6x² + b₂x + b₄)·f₃.
	fourth := d.mul(cubic, cubic)
	f4 := d.cross(d.horner(x, zint.Of(6), d.b2, d.b4), f3, cubic, cubic)
	if n == 4 {
		return f4
	}
	cube3, square4 := d.mul(d.mul(f3, f3), f3), d.mul(f4, f4)
	f5 := d.cross(f4, fourth, cube3, zint.Of(1))
	if n == 5 {
		return f5
	}
	// The rest are f₇, f₈/f₄ and f₉/f₃, with f₆ = f₃·(f₅ − f₄²).
	top, sixth := d.mul(d.mul(square4, f4), fourth), f5.Sub(square4).Mod(d.modulus)
	switch n {
	case 7:
		return d.cross(f5, cube3, top, zint.Of(1))
	case 8:
		return d.cross(sixth, cube3, f5, f5)
	}
	return d.cross(sixth, top, d.mul(f5, f5), f5)
}

// lift returns the root modulo pᵏ that is x modulo p.
func lift(t *task.Task, e *ecz.Equation, n int, x, p zint.Int, k int) zint.Int {
	if k == 1 {
		return x
	}
	half := (k + 1) / 2
	x = lift(t, e, n, x, p, half)
	t.Check()
	// The step h has h² = 0 modulo pᵏ, so f(x + h) − f(x) is h·f′(x).
	h, rest := p.Pow(half), p.Pow(k-half)
	d := newDivision(e, h.Mul(rest))
	value := d.at(n, x)
	slope := d.at(n, x.Add(h)).Sub(value).Div(h)
	return x.Add(h.Mul(slope.InvMod(rest).MulMod(rest.Sub(value.Div(h)), rest)))
}

// pointsOfOrder returns one of each pair ±P of rational points of order n, a prime power up to 9.
// The odd prime p divides neither n nor the discriminant.
func pointsOfOrder(t *task.Task, e *ecz.Equation, n int, prime uint64) (points []ecz.Point) {
	p := zint.Of(int64(prime))
	k := int(float64(e.Size()+9)/math.Log2(float64(prime))) + 1 // pᵏ > 8·18R
	modulus, residue := p.Pow(k), newDivision(e, p)
	for i := range int64(prime) {
		x := zint.Of(i)
		if residue.at(2, x).Jacobi(p) < 0 || !residue.at(n, x).IsZero() {
			continue
		}
		four := lift(t, e, n, x, p, k).Times(4).Mod(modulus)
		if four.Times(2).Cmp(modulus) > 0 {
			four = four.Sub(modulus)
		}
		P, ok := e.LiftX(ecz.Fraction{Num: four, Den: zint.Of(1)}.Scale(zint.Of(1), zint.Of(4)))
		if ok && e.Order(P) == n {
			points = append(points, P)
		}
	}
	return points
}
