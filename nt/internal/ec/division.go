package ec

import (
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Division computes the division polynomials of one curve, and remembers
// those it has met. It is not safe for concurrent use.
//
// It works with fₙ, which is ψₙ for odd n and ψₙ/ψ₂ for even n, and so is a
// polynomial in x. The doubling recurrences reach fₙ through O(log n) others,
// so the cost is that of a few products of its size.
type Division struct {
	x, a1, a2, a3, a4 ring.Poly
	psi2Squared       ring.Poly
	twiceRightSide    ring.Poly
	known             map[int]ring.Poly
	squares           map[int]ring.Poly
}

// Division returns a new calculator for E.
func (E *Curve) Division() *Division {
	var a [5]ring.Poly
	for i, c := range E.A() {
		a[i] = c.Constant()
	}
	return newDivision(E.Ring.X(), a[0], a[1], a[2], a[3], a[4])
}

// newDivision takes x and the coefficients as polynomials, so that the generic
// curve can put its own variables there.
func newDivision(x, a1, a2, a3, a4, a6 ring.Poly) *Division {
	r := x.Ring()
	horner := func(c ...ring.Poly) ring.Poly {
		z := r.Poly()
		for _, c := range c {
			z = z.Mul(x).Add(c)
		}
		return z
	}
	b2 := a1.Sqr().Add(a2.ScaleInt(4))
	b4 := a1.Mul(a3).Add(a4.ScaleInt(2))
	b6 := a3.Sqr().Add(a6.ScaleInt(4))
	b8 := b2.Mul(a6).Add(a2.Mul(a3).Sub(a1.Mul(a4)).Mul(a3)).Sub(a4.Sqr())
	one := r.PolyFromInts(1)
	return &Division{
		x: x, a1: a1, a2: a2, a3: a3, a4: a4,
		psi2Squared:    horner(one.ScaleInt(4), b2, b4.ScaleInt(2), b6),
		twiceRightSide: horner(one, a2, a4, a6).ScaleInt(2),
		squares:        map[int]ring.Poly{},
		known: map[int]ring.Poly{
			0: r.Poly(), 1: one, 2: one,
			3: horner(one.ScaleInt(3), b2, b4.ScaleInt(3), b6.ScaleInt(3), b8),
			4: horner(one.ScaleInt(2), b2, b4.ScaleInt(5), b6.ScaleInt(10), b8.ScaleInt(10),
				b2.Mul(b8).Sub(b4.Mul(b6)), b4.Mul(b8).Sub(b6.Sqr())),
		},
	}
}

// F returns fₙ: ψₙ for odd n, and ψₙ/ψ₂ for even n.
func (d *Division) F(n int) ring.Poly {
	if n < 0 {
		return d.F(-n).Neg()
	}
	f, ok := d.known[n]
	if ok {
		return f
	}
	task.Poll()
	if m := n / 2; n%2 == 0 {
		f = d.F(m).Mul(d.F(m + 2).Mul(d.square(m - 1)).Sub(d.F(m - 2).Mul(d.square(m + 1))))
	} else {
		// ψ₂ₘ₊₁ = (ψₘ₊₂ψₘ)·ψₘ² − (ψₘ₋₁ψₘ₊₁)·ψₘ₊₁², in balanced products.
		f = d.neighbours(m + 1).Mul(d.PsiSquared(m)).Sub(d.neighbours(m).Mul(d.PsiSquared(m + 1)))
	}
	d.known[n] = f
	return f
}

func (d *Division) square(n int) ring.Poly {
	if _, ok := d.squares[n]; !ok {
		d.squares[n] = d.F(n).Sqr()
	}
	return d.squares[n]
}

// timesPsi2Squared multiplies by ψ₂² if n is even.
func (d *Division) timesPsi2Squared(n int, f ring.Poly) ring.Poly {
	if n%2 == 0 {
		return f.Mul(d.psi2Squared)
	}
	return f
}

// neighbours returns ψₙ₋₁ψₙ₊₁.
func (d *Division) neighbours(n int) ring.Poly {
	return d.timesPsi2Squared(n+1, d.F(n-1)).Mul(d.F(n + 1))
}

// Torsion returns the polynomial whose roots are the x-coordinates of the
// affine points of E[n]: ψₙ for odd n, and ψₙψ₂ for even n.
func (d *Division) Torsion(n int) ring.Poly { return d.timesPsi2Squared(n, d.F(n)) }

// PsiSquared returns ψₙ².
func (d *Division) PsiSquared(n int) ring.Poly { return d.timesPsi2Squared(n, d.square(n)) }

// Psi returns u and v with ψₙ = u + vy.
func (d *Division) Psi(n int) (u, v ring.Poly) {
	if n%2 != 0 {
		return d.F(n), d.x.Ring().Poly()
	}
	return d.F(n).Mul(d.a1.Mul(d.x).Add(d.a3)), d.F(n).ScaleInt(2)
}

// Phi returns φₙ, so that x(nP) = φₙ/ψₙ².
func (d *Division) Phi(n int) ring.Poly { return d.x.Mul(d.PsiSquared(n)).Sub(d.neighbours(n)) }

// Omega returns u and v with ωₙ = u + vy, so that y(nP) = ωₙ/ψₙ³.
//
// The usual formula divides by 2. This one, which holds in every characteristic,
// comes from the addition law for nP + P: with g the right side of the equation,
//
//	ψ₂ωₙ = ψ₂yψₙ³ − (g′ − a₁y)ψₙ₊₁ψₙψₙ₋₁ + ψₙ₊₂ψₙ₋₁².
func (d *Division) Omega(n int) (u, v ring.Poly) {
	h := d.a1.Mul(d.x).Add(d.a3)
	slope := d.x.ScaleInt(3).Add(d.a2.ScaleInt(2)).Mul(d.x).Add(d.a4)
	triple := d.F(n + 1).Mul(d.F(n - 1)).Mul(d.F(n))
	cube := d.PsiSquared(n).Mul(d.F(n))
	u, v = d.F(n+2).Mul(d.square(n-1)).Sub(slope.Mul(triple)), d.a1.Mul(triple)
	// ψ₂ = 2y + h, and ψ₂y = 2g − hy.
	twiceG := d.twiceRightSide
	if n%2 == 0 {
		return u.Add(twiceG.Mul(cube)), v.Sub(h.Mul(cube))
	}
	return h.Mul(u).Add(twiceG.Mul(v)), u.ScaleInt(2).Sub(h.Mul(v)).Add(cube)
}
